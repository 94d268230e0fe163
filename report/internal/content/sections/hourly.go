package sections

import (
	"fmt"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// simulate fetches the days and hours of an hourly design, and is nil for any other.
func (y *yearly) simulate() *hourly.Result {
	if y.Hourly == nil {
		return nil
	}
	result, err := y.Design.Hours()
	if err != nil {
		panic(fmt.Sprintf("a year that calc has simulated fails the second time: %v", err))
	}
	return result
}

// simulated makes a result of the simulation, which no formula of the workbook can follow.
func (y *yearly) simulated(id, label, symbol string, u unit.Unit, decimals int, values ...float64) *f.Var {
	return &f.Var{
		ID: "hourly_" + id, Label: label, Symbol: symbol, Unit: u, Decimals: decimals, Values: values,
		Source: y.t("hourly.origin"), Validity: f.AsBuilt,
	}
}

// worked makes a quantity that follows from others, with the value that its formula gives.
func (y *yearly) worked(id, label, symbol string, u unit.Unit, decimals int, formula f.Expr) *f.Var {
	v := &f.Var{ID: "hourly_" + id, Label: label, Symbol: symbol, Unit: u, Decimals: decimals, Formula: formula}
	for row := range f.Rows(formula) {
		v.Values = append(v.Values, f.Eval(formula, row, (*f.Var).Value))
	}
	return v
}

// hourlyProduction describes the model and gives the year's energy balance.
func (y *yearly) hourlyProduction(c *chapter, in *basis) production {
	c.add(document.Paragraph{Text: y.t("hourly.intro") + " " + y.layoutText()})
	c.addEssential(document.Facts{Vars: y.present(y.controlFields()...)})
	y.exampleHour(c, in, y.toInlet(c))
	c.add(document.Heading{Text: y.t("hourly.balance")})
	return y.energyBalance(c, in)
}

func (y *yearly) layoutText() string {
	switch {
	case !y.singleTank():
		return y.t(y.ofLayout("hourly.preheat"))
	case y.Hourly.Profile.Shifts > 0:
		return y.t("hourly.single_tank") + " " + y.t("hourly.boiler_shifts")
	}
	return y.t("hourly.single_tank") + " " + y.t("hourly.boiler_holds")
}

func (y *yearly) controlFields() []*schema.Field {
	fields := []*schema.Field{
		schema.Layout, schema.StorageLitres, schema.Tanks, schema.TankLossU, schema.TankMaximum, schema.DumpAbove,
	}
	if !y.isThermosiphon() {
		fields = slices.Insert(fields, 4, schema.RoomTemperature)
	}
	if y.layout() == hourly.DwellingExchangers {
		fields = append(fields, schema.DwellingEffectiveness)
	}
	if y.singleTank() && y.Hourly.Profile.Shifts > 0 {
		fields = append(fields, schema.BoilerPreheat)
	}
	if y.singleTank() {
		fields = append(fields, schema.BoilerSetpoint)
	}
	return fields
}

// carries reports whether the backup gave more than some month's demand. That month passes its excess on.
func (y *yearly) carries() bool {
	return slices.ContainsFunc(y.System.Months[:], func(m calc.Month) bool { return m.Hourly.SolarKWh() < -1e-9 })
}

// roomHeats reports whether the year needed less backup than the collectors account for.
func (y *yearly) roomHeats() bool { return y.Hourly.Year.SolarKWh() > y.Hourly.Year.CollectedKWh }

// followsBackup reports whether each month's solar heat is simply the demand that needed no backup.
func (y *yearly) followsBackup() bool { return !y.carries() && !y.roomHeats() }

// backupSymbol is that of the backup's heat in the other chapters, unless their months differ from the simulated ones.
func (y *yearly) backupSymbol() string {
	if !y.followsBackup() {
		return "Q_{aux}"
	}
	return "Q_{b}"
}

// energyBalance accounts for every kWh, and draws each month's solar heat and production from the accounts.
func (y *yearly) energyBalance(c *chapter, in *basis) (out production) {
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
	demandKWh.Symbol, demand.Total.Symbol = in.demand.Symbol, in.demandKWh.Symbol

	table := y.monthTable(y.t("hourly.balance_table"), collected, backup, unmet, demand, dumped, lost, stored, forgone)
	table.Footnote = y.t("hourly.balance_note")
	if y.Hourly.Year.LoopLossKWh > 0 {
		_, loop := flow("loop_loss", y.t("layout.loop_loss"), "Q_{r}", func(p *hourly.Period) float64 { return p.LoopLossKWh })
		table.Columns = append(table.Columns, essentialColumn(loop))
		table.Footnote += " " + y.t(y.layoutWording().loopNote)
	}
	c.add(table,
		document.Step{Var: y.worked("heat_in", y.t("hourly.heat_in"), "Q_{in}", unit.KWh, 1, f.Add(collected.Total, backup.Total, unmet.Total))},
		document.Step{
			Var:  y.worked("heat_out", y.t("hourly.heat_out"), "Q_{out}", unit.KWh, 1, f.Add(demand.Total, dumped.Total, lost.Total, stored.Total)),
			Note: y.t("hourly.closure_note"),
		})

	out.unmet = unmetKWh
	out.usable = y.simulated("solar", y.t("var.solar_month"), "Q_{s}", unit.KWh, 1, y.months(func(m *calc.Month) float64 { return m.SolarKWh })...)
	c.add(document.Heading{Text: y.t("hourly.solar")})
	if y.followsBackup() {
		out.usable.Formula, out.usable.Source = f.Sub(demandKWh, backupKWh, unmetKWh), ""
		c.add(y.step(out.usable, y.t("hourly.solar_note")))
	} else {
		text := slices.Concat(y.when(y.carries(), "hourly.solar_carried"), y.when(y.roomHeats(), "hourly.solar_collected"))
		c.add(document.Paragraph{Text: strings.Join(text, " ")})
	}
	out.produced = y.produced(f.Add(out.usable, dumpedKWh, forgoneKWh))
	out.ratio = y.derived("ratio_month", "f", unit.Fraction, 2, f.Ratio(out.produced, in.demand))
	c.add(y.step(out.produced, y.t("hourly.produced_note")), y.step(out.ratio, ""))
	c.addToWorkbook(y.monthTable(y.t("hourly.solar_table"), y.summed(out.usable)))
	out.columns = []document.Column{y.summed(out.produced), {Var: out.ratio}}
	return out
}

// hourlyLimits says what the simulation leaves out.
func (y *yearly) hourlyLimits() []string {
	const legionellaC = 60
	return slices.Concat(
		y.texts(y.ofLayout("hourly.limit_model")),
		y.when(y.Hourly.Synthetic, "hourly.limit_synthetic"),
		y.when(!y.Hourly.Synthetic, "hourly.limit_one_year"),
		y.when(y.drawsBy("residential"), "hourly.limit_profile"),
		y.when((y.used.Demand.LossPercent.V > 0 || y.hasCalculatedLosses()) && y.used.Hourly.TankLossU.V > 0, "hourly.limit_losses"),
		y.when(y.singleTank() && y.used.Hourly.BoilerSetpointC.V < legionellaC, "hourly.limit_legionella", unit.Celsius.Of(legionellaC)),
	)
}

// hourlySources lists what the simulation and its weather draw on.
func (y *yearly) hourlySources() []string {
	fromHours := y.used.Site.TiltedKWhM2Day.Origin == calc.FromWeather
	return slices.Concat(
		y.when(!y.hasNoField() && (y.Hourly != nil || fromHours || y.used.Collectors.Basis.V == calc.BasisMean), "hourly.reference_duffie"),
		y.when(y.Hourly != nil && y.singleTank(), "hourly.reference_hall"),
		y.when(y.Hourly != nil && y.Hourly.Synthetic, "hourly.reference_knight"),
	)
}
