package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/circuit"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// poolVars is the pool's chapter, and what others read of it.
type poolVars struct {
	section document.Section
	// area is nil where the pool has no collectors.
	area, share, demandKWh *f.Var
	checks                 []document.Check
}

func (y *yearly) poolHasField() bool { return y.Pool != nil && y.Pool.Collectors > 0 }

// withPool is the chapter on the regulation, and then the pool's if there is one.
func (j judgement) withPool(compliance document.Section) []document.Section {
	if j.pool == nil {
		return []document.Section{compliance}
	}
	return []document.Section{compliance, j.pool.section}
}

func (y *yearly) poolMonths(of func(*calc.PoolMonth) float64) []float64 {
	return each(func(m int) float64 { return of(&y.Pool.Months[m]) })
}

// poolStep works a monthly quantity through for the first month in which the pool needs heat.
func (y *yearly) poolStep(v *f.Var, note string) document.Step {
	month := slices.IndexFunc(y.Pool.Months[:], func(m calc.PoolMonth) bool { return m.DemandKWh > 0 })
	return document.Step{Var: v, Row: month, RowName: y.lang.Month(month), Note: note}
}

// pool is the chapter on a covered pool, and nil where there is none.
func (y *yearly) pool(days *f.Var) *poolVars {
	d := y.Pool
	if d == nil {
		return nil
	}
	c, out := y.chapter("pool.title", "pool.sheet"), &poolVars{}
	judged, open := d.RequiredFraction > 0, y.input(schema.PoolOpen)
	if judged {
		c.add(document.Paragraph{Text: y.t("pool.rule")})
	}
	c.addEssential(document.Facts{Vars: y.present(
		schema.PoolArea, schema.PoolTemperature, schema.PoolDemand.Year, schema.PoolRecovered.Year, schema.PoolCollectors,
	)})
	y.follow(schema.PoolOpen)
	openDays := f.Mul(days, f.Div(open, hundred))
	demand := y.poolDemand(c, days, openDays)
	out.demandKWh = y.result("pool_demand_kwh", "Q_{v,y}", unit.KWh, 1, f.Sum(demand), d.DemandKWh)
	columns := []document.Column{y.column(demand, out.demandKWh)}
	if y.origin(schema.PoolOpen).Stated() {
		columns = slices.Insert(columns, 0, y.column(open, nil))
	}

	left, solarKWh := f.Expr(demand), f.Optional(zero)
	if y.poolHasField() {
		field := y.poolField(c, out, demand)
		columns, left, solarKWh = append(columns, field...), f.Sub(demand, field[1].Var), field[1].Total
	}
	var others []document.Column
	if judged {
		l := heatLoad{isPool: true, left: left, recovered: schema.PoolRecovered, recoveredBy: openDays, month: y.poolStep(nil, "").Row}
		for m := range l.months {
			l.months[m] = d.Months[m].Renewable
		}
		others = y.otherRenewables(c, l, days)
	}
	if !y.poolHasField() && others == nil {
		solarKWh = zero
	}
	out.share = y.result("pool_fraction", "F_{v}", unit.Fraction, distinctDecimals(100*d.RenewableFraction, 100*d.RequiredFraction, 2),
		shareOf(solarKWh, out.demandKWh, others), d.RenewableFraction)
	c.add(ifRoom(y.monthTable(y.t("pool.table"), slices.Concat(columns, others)...)))
	c.addEssential(document.Step{Var: out.share})
	if y.poolHasField() {
		y.poolSizing(c, out.area)
	}
	if judged {
		clause := y.t("pool.clause")
		required := y.cited("pool_required", "", unit.Fraction, clause, d.RequiredFraction)
		out.checks = []document.Check{y.check(calc.CheckPool, y.t("pool.check"), clause, out.share, atLeast, required, true)}
	}
	out.section = c.Section
	return out
}

// poolDemand is each month's, as it was given or by the rule of practice.
func (y *yearly) poolDemand(c *chapter, days *f.Var, openDays f.Expr) *f.Var {
	values := y.poolMonths(func(m *calc.PoolMonth) float64 { return m.DemandKWh })
	if y.has(schema.PoolDemand) {
		c.addEssential(document.Paragraph{Text: y.t("pool.own_demand")})
		given := y.monthlyEnergy(c, schema.PoolDemand, openDays, y.poolStep(nil, "").Row, y.t("renewable.by_days"))
		return y.result("pool_demand_month", "Q_{v}", unit.KWh, 1, given, values...)
	}
	y.follow(schema.PoolArea)
	waterC := y.input(schema.PoolTemperature)
	perM2 := y.derived("pool_per_m2", "q_{v}", wattPerM2, 1,
		f.Add(f.Sub(f.Const(130), f.Mul(f.Const(3), waterC)), f.Mul(f.Const(0.2), f.Pow(waterC, f.Const(2)))))
	demand := y.result("pool_demand_month", "Q_{v}", unit.KWh, 1, f.Div(f.Mul(
		y.input(schema.PoolArea), perM2, f.Const(24), days, f.Optional(f.Div(y.input(schema.PoolOpen), hundred))), f.Const(1000)), values...)
	c.addEssential(document.Step{Var: perM2, Note: y.t("pool.estimate")})
	c.add(y.poolStep(demand, ""))
	return demand
}

// poolField works out the pool's solar heat, and gives the columns of the yield and of that heat.
func (y *yearly) poolField(c *chapter, out *poolVars, demand *f.Var) []document.Column {
	// The yield comes from the hours, which no formula follows.
	y.freeze(schema.OpticalEfficiency, schema.BeamEfficiency, schema.DiffuseModifier, schema.LossA1, schema.LossA2, schema.CollectorBasis,
		schema.IncidenceFactor, schema.IncidenceB0, schema.ExchangerFactor, schema.Ambient, schema.ShadePercent)
	y.follow(schema.PoolCollectors)
	yield := y.result("pool_yield", "y_{v}", unit.KWhPerM2, 2, nil, y.poolMonths(func(m *calc.PoolMonth) float64 { return m.YieldKWhM2 })...)
	yield.Source, yield.Validity = y.t("hourly.origin"), f.WhileLive
	out.area = y.result("pool_area_m2", "A_{v}", unit.SquareMetre, 2, f.Mul(y.input(schema.PoolCollectors), y.areaOfOne()), y.Pool.AreaM2)
	solar := y.result("pool_solar_month", "Q_{s,v}", unit.KWh, 1,
		f.Min(f.Mul(out.area, yield, f.Optional(f.Div(y.input(schema.PoolOpen), hundred))), demand),
		y.poolMonths(func(m *calc.PoolMonth) float64 { return m.SolarKWh })...)
	hours := "pool.synthetic_hours"
	if y.used.Site.HasHours() {
		hours = "pool.file_hours"
	}
	c.add(document.Paragraph{Text: y.t("pool.field", unit.Kelvin.Of(5)) + " " + y.t(hours)},
		document.Step{Var: out.area}, y.poolStep(solar, y.t("production.cap_note")))
	column := y.summed(solar)
	column.Total.Symbol = "Q_{s,v,y}"
	return []document.Column{y.summed(yield), column}
}

// poolSizing says how the field was chosen, and sizes its circuit by the rules of the hot water's.
func (y *yearly) poolSizing(c *chapter, area *f.Var) {
	c.add(document.Heading{Text: y.t("pool.circuit")})
	text := slices.Concat(
		y.when(y.origin(schema.PoolCollectors) == calc.Sized && y.Pool.Needed.IsSet(), "pool.sized"),
		y.texts("pool.circuit_text"),
		y.when(y.poolOverheats(), "pool.surplus"),
		y.when(y.underRITE() && y.Circuit == nil && cte.Metered(y.Pool.AreaM2), "rite.metered", unit.KW.Of(cte.MeterAboveKW)),
	)
	c.addProse(strings.Join(text, " "))
	if !y.isPumped() {
		c.add(document.Facts{Vars: y.present(schema.CollectorLitres, schema.PipeLength, schema.PressureMin, schema.PressureMax)})
		y.freeze(schema.CollectorLitres, schema.PressureMin, schema.CollectorArea) // no formula follows them into the circuit
	}
	c.add(
		document.Step{Var: y.derived("pool_flow", "q", unit.LitrePerHour, 0, f.Mul(f.Const(circuit.FlowLitresPerHourM2), area))},
		document.Step{Var: y.derived("pool_exchanger_kw", "P_{x}", unit.KW, 1, f.Mul(f.Const(circuit.ExchangerKWPerM2), area))},
	)
}

// poolOverheats reports whether the pool's field gives more than the pool takes in some month, or while it is closed.
func (y *yearly) poolOverheats() bool {
	return y.poolHasField() && slices.ContainsFunc(y.Pool.Months[:], func(m calc.PoolMonth) bool { return y.Pool.AreaM2*m.YieldKWhM2 > m.DemandKWh })
}

// ofHotWater is the key of a sentence that a pool would make ambiguous.
func (y *yearly) ofHotWater(key string) string {
	if y.Pool != nil {
		return "pool.instead." + key
	}
	return key
}

// noCollectors says that the hot water has none.
func (y *yearly) noCollectors() string {
	if y.poolHasField() {
		return y.t("pool.only_pool")
	}
	return y.t("answer.no_collectors")
}

// poolStanding says on the first page how the pool fares, and what would mend it.
func (y *yearly) poolStanding() []string {
	d := y.Pool
	if d == nil {
		return nil
	}
	field := wording.Arg(wording.New("pool.without_collectors"))
	if d.Collectors > 0 {
		field = wording.New("pool.with_own", collectors(d.Collectors))
	}
	share := percentAgainst(d.RenewableFraction, d.RequiredFraction)
	if d.RequiredFraction == 0 {
		return []string{y.t("pool.covers", field, share)}
	}
	return []string{y.t("pool.stands", field, share, percent(d.RequiredFraction, 0))}
}

func (y *yearly) poolRemedy() []string {
	switch {
	case !slices.Contains(y.System.Failed(), calc.CheckPool):
		return nil
	case y.Pool.Needed.IsSet():
		return []string{y.t("pool.remedy", collectors(int(y.Pool.Needed.V)))}
	}
	return y.when(y.used.Collectors.AreaM2.IsSet(), "pool.out_of_reach")
}

// poolFigures is the first page's second row of figures.
func (y *yearly) poolFigures(p *poolVars) document.Figures {
	share := y.headline(p.share)
	share.Decimals = distinctDecimals(100*y.Pool.RenewableFraction, 100*y.Pool.RequiredFraction, 1)
	items := []document.Figure{{Var: y.headline(p.demandKWh)}, {Var: share}}
	if y.Pool.RequiredFraction > 0 {
		items[1].Detail = y.t("answer.needs", percent(y.Pool.RequiredFraction, 0))
	}
	if p.area != nil {
		items = slices.Insert(items, 0, document.Figure{Var: y.headline(y.input(schema.PoolCollectors)), Detail: y.t("answer.area", p.area)})
	}
	return document.Figures{Items: items}
}

func (y *yearly) poolLimits() []string {
	return slices.Concat(
		y.when(y.Pool != nil && !y.has(schema.PoolDemand), "pool.limit_demand"),
		y.when(y.poolHasField(), "pool.limit_field"),
		y.when(y.poolHasField() && y.Design.Economics != nil, "pool.limit_money"),
	)
}

// addPool lists the pool's own equipment.
func (l *itemList) addPool() {
	if !l.poolHasField() {
		return
	}
	d, e := l.Pool, result.PoolEquipmentOf(l.Pool, l.used)
	l.add("pool.item_collectors", count(d.Collectors), l.used.Collectors.Model.V,
		l.t("schedule.each", unit.SquareMetre.Of(l.used.Collectors.AreaM2.V)), l.inRows(d.Collectors, d.Circuit.Rows[0]))
	l.add("pool.item_exchanger", pieces(1), l.t("pool.item_exchanger_text", quantity(d.Circuit.ExchangerKW, 1, unit.KW)))
	l.add("pool.item_pump", pieces(1), l.t("schedule.pump_text", quantity(e.FlowLH, 0, unit.LitrePerHour), quantity(e.HeadM, 1, unit.Metre)))
	l.add("pool.item_vessel", pieces(1), l.t("schedule.at_least", quantity(e.VesselL, 0, unit.Litre)))
	l.add("pool.item_pipe", unit.Metre.Of(e.PipeM), l.t("schedule.copper", unit.Millimetre.Of(e.PipeMM)))
	l.add("pool.item_fluid", quantity(e.FluidL, 0, unit.Litre), l.t("schedule.fluid_text"))
}
