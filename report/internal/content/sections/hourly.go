package sections

import (
	"fmt"
	"math"
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// simulation is what the chapters of an hourly design share.
type simulation struct {
	*hourly.Result
	solar, unmet *f.Var // monthly
}

// simulate fetches the days and hours of an hourly design, and is nil for any other.
func (y *yearly) simulate() *simulation {
	if y.Hourly == nil {
		return nil
	}
	result, err := y.Design.Hours()
	if err != nil {
		panic(fmt.Sprintf("a year that calc has simulated fails the second time: %v", err))
	}
	return &simulation{Result: result}
}

// simulated makes a result of the simulation, which no formula of the workbook can follow.
func (y *yearly) simulated(id, label, symbol string, u unit.Unit, decimals int, values ...float64) *f.Var {
	return &f.Var{ID: "hourly_" + id, Label: label, Symbol: symbol, Unit: u, Decimals: decimals, Values: values, Source: y.t("hourly.origin")}
}

// worked makes a quantity that follows from others, with the value that its formula gives.
func (y *yearly) worked(id, label, symbol string, u unit.Unit, decimals int, formula f.Expr) *f.Var {
	v := &f.Var{ID: "hourly_" + id, Label: label, Symbol: symbol, Unit: u, Decimals: decimals, Formula: formula}
	for row := range f.Rows(formula) {
		v.Values = append(v.Values, f.Eval(formula, row, (*f.Var).Value))
	}
	return v
}

func (y *yearly) singleTank() bool { return y.used.Hourly.Layout.V == string(hourly.SingleTank) }

// hourlyProduction describes the model and gives the year's energy balance.
func (y *yearly) hourlyProduction(c *chapter) []document.Column {
	c.addIf(false, y.staleness())
	c.add(document.Paragraph{Text: y.t("hourly.intro") + " " + y.layoutText()})
	c.add(document.Facts{Vars: y.present(y.controlKeys()...)})
	y.exampleHour(c)
	c.add(document.Heading{Text: y.t("hourly.balance")})
	return y.energyBalance(c)
}

func (y *yearly) layoutText() string {
	switch {
	case !y.singleTank():
		return y.t("hourly.preheat")
	case y.Hourly.Profile.Shifts > 0:
		return y.t("hourly.single_tank") + " " + y.t("hourly.boiler_shifts")
	}
	return y.t("hourly.single_tank") + " " + y.t("hourly.boiler_holds")
}

func (y *yearly) controlKeys() []string {
	keys := []string{"layout", "storage_litres", "tank_loss_u", "room_temperature", "tank_maximum", "dump_above"}
	if y.singleTank() && y.Hourly.Profile.Shifts > 0 {
		keys = append(keys, "boiler_preheat")
	}
	if y.singleTank() {
		keys = append(keys, "boiler_setpoint")
	}
	return keys
}

// carries reports whether the backup gave more than some month's demand. That month passes its excess on.
func (y *yearly) carries() bool {
	return slices.ContainsFunc(y.System.Months[:], func(m calc.Month) bool { return m.Hourly.SolarKWh() < -1e-9 })
}

// backupSymbol is that of the backup's heat in the other chapters, unless their months differ from the simulated ones.
func (y *yearly) backupSymbol() string {
	if y.carries() {
		return "Q_{aux}"
	}
	return "Q_{b}"
}

// energyBalance accounts for every kWh, and draws each month's solar heat and production from the accounts.
func (y *yearly) energyBalance(c *chapter) []document.Column {
	flow := func(id, label, symbol string, of func(*hourly.Period) float64) (*f.Var, document.Column) {
		v := y.simulated(id, label, symbol, unit.KWh, 1, y.months(func(m *calc.Month) float64 { return of(&m.Hourly) })...)
		column := y.summed(v)
		column.Total.Symbol = symbol[:len(symbol)-1] + ",y}"
		return v, column
	}
	_, collected := flow("collected", y.t("hourly.collected"), "Q_{c}", func(p *hourly.Period) float64 { return p.CollectedKWh })
	backupKWh, backup := flow("backup", y.t("hourly.backup"), y.backupSymbol(), func(p *hourly.Period) float64 { return p.BackupKWh })
	unmetKWh, unmet := flow("unmet", y.t("hourly.unmet"), "Q_{u}", func(p *hourly.Period) float64 { return p.UnmetKWh })
	demandKWh, demand := flow("demand", y.t("hourly.demand"), "Q_{}", func(p *hourly.Period) float64 { return p.DemandKWh })
	dumpedKWh, dumped := flow("dumped", y.t("hourly.dumped"), "Q_{d}", func(p *hourly.Period) float64 { return p.DumpedKWh })
	_, lost := flow("tank_loss", y.t("hourly.tank_loss"), "Q_{l}", func(p *hourly.Period) float64 { return p.TankLossKWh })
	_, stored := flow("stored", y.t("hourly.stored"), "ΔQ_{t}", func(p *hourly.Period) float64 { return p.StoredChangeKWh })
	forgoneKWh, forgone := flow("forgone", y.t("hourly.forgone"), "Q_{f}", func(p *hourly.Period) float64 { return p.ForgoneKWh })
	demandKWh.Symbol, demand.Total.Symbol = y.demand.Symbol, y.demandKWh.Symbol

	table := y.monthTable(y.t("hourly.balance_table"), collected, backup, unmet, demand, dumped, lost, stored, forgone)
	table.Footnote = y.t("hourly.balance_note")
	c.add(table,
		document.Step{Var: y.worked("heat_in", y.t("hourly.heat_in"), "Q_{in}", unit.KWh, 1, f.Add(collected.Total, backup.Total, unmet.Total))},
		document.Step{
			Var:  y.worked("heat_out", y.t("hourly.heat_out"), "Q_{out}", unit.KWh, 1, f.Add(demand.Total, dumped.Total, lost.Total, stored.Total)),
			Note: y.t("hourly.closure_note"),
		})

	s := y.hours
	s.unmet = unmetKWh
	s.solar = y.simulated("solar", y.t("var.solar_month"), "Q_{s}", unit.KWh, 1, y.months(func(m *calc.Month) float64 { return m.SolarKWh })...)
	c.add(document.Heading{Text: y.t("hourly.solar")})
	if !y.carries() {
		s.solar.Formula, s.solar.Source = f.Sub(demandKWh, backupKWh, unmetKWh), ""
		c.add(y.step(s.solar, y.t("hourly.solar_note")))
	} else {
		c.add(document.Paragraph{Text: y.t("hourly.solar_carried")})
	}
	y.setProduced(f.Add(s.solar, dumpedKWh, forgoneKWh))
	y.ratio = y.shown("ratio_month", "f", unit.Fraction, 2, f.Ratio(y.produced, y.demand))
	c.add(y.step(y.produced, y.t("hourly.produced_note")), y.step(y.ratio, ""))
	c.addIf(false, y.monthTable(y.t("hourly.solar_table"), y.summed(s.solar)))
	return []document.Column{y.summed(y.produced), {Var: y.ratio}}
}

// hourlyAnswer completes the first page: the workbook's warning of stale results, and the chart's unmet demand.
func (y *yearly) hourlyAnswer(blocks []document.Block) []document.Block {
	for i, block := range blocks {
		if chart, ok := block.(document.Chart); ok && y.Hourly.Year.HoursUnmet > 0 {
			chart.Series = append(chart.Series, document.Series{Var: y.hours.unmet, Mark: document.Stacked, Colour: 4})
			blocks[i] = chart
		}
	}
	return slices.Insert(blocks, 1, document.Block(document.Only{Medium: document.Workbook, Blocks: []document.Block{y.staleness()}}))
}

// staleness is a banner that says, in a workbook, whether the inputs are still those that were simulated.
func (y *yearly) staleness() document.Verdict {
	y.input("dump_above").Clearable, y.input("backup_kw").Clearable = true, true
	var same []f.Expr
	unchanged := func(e f.Expr) {
		was := f.Eval(e, 0, (*f.Var).Value)
		same = append(same, f.AtLeast(f.Const(1e-6*max(1, math.Abs(was))), f.Abs(f.Sub(e, f.Const(was)))))
	}
	for _, key := range slices.Concat(y.controlKeys(), []string{
		"hot_temperature", "working_days", "optical_efficiency", "loss_a1", "loss_a2", "incidence_b0", "exchanger_factor",
		"latitude", "longitude", "tilt", "azimuth", "albedo", "sky_model", "profile", "holidays", "backup_kw",
	}) {
		const longestInAFormula = 250
		switch v := y.input(key); {
		case v.IsBlank():
			same = append(same, f.IsBlank(v))
		case v.Words == "":
			unchanged(v)
		case len(v.Words) <= longestInAFormula:
			same = append(same, f.Is(v, v.Words))
		}
	}
	for _, e := range []f.Expr{y.area, y.demandKWh, f.Sum(y.received), f.Sum(y.input("ambient"))} {
		unchanged(e)
	}
	return document.Verdict{Outcome: document.Outcome{
		Holds: f.And(same...),
		Then:  document.Statement{Text: y.t("hourly.current")},
		Else:  document.Statement{Text: y.t("hourly.stale"), Tone: document.Bad},
	}}
}

// hourlyLimits says what the simulation leaves out.
func (y *yearly) hourlyLimits() []string {
	if y.Hourly == nil {
		return nil
	}
	const legionellaC = 60
	return y.those(
		when{true, "hourly.limit_model"},
		when{y.Hourly.Synthetic, "hourly.limit_synthetic"},
		when{!y.Hourly.Synthetic, "hourly.limit_one_year"},
		when{y.Hourly.Profile.Shifts == 0 && !y.used.Hourly.Weights.IsSet(), "hourly.limit_profile"},
		when{y.used.Demand.LossPercent.V > 0 && y.used.Hourly.TankLossU.V > 0, "hourly.limit_losses"},
		when{y.singleTank() && y.used.Hourly.BoilerSetpointC.V < legionellaC, "hourly.limit_legionella"},
	)
}

// hourlySources lists what the simulation and its weather draw on.
func (y *yearly) hourlySources() []string {
	return y.those(
		when{y.Hourly != nil || y.used.Site.TiltedKWhM2Day.Origin == calc.FromWeather, "hourly.reference_duffie"},
		when{y.Hourly != nil && y.singleTank(), "hourly.reference_hall"},
		when{y.Hourly != nil && y.Hourly.Synthetic, "hourly.reference_knight"},
	)
}
