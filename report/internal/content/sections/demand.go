package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

const referenceC = f.Const(demand.ReferenceC)

// atReference is the temperature that the Spanish tables give their litres at.
var atReference = unit.Celsius.Of(demand.ReferenceC)

// demandVars is what later chapters read of the demand.
type demandVars struct {
	dwellings, referenceLitres, perLitre *f.Var
	demand, demandKWh                    *f.Var // each month's, and the year's
}

// water is the chapter on the litres a day and the heat that they take.
func (y *yearly) water(site siteVars) (document.Section, demandVars) {
	c := y.chapter("demand.title", "demand.sheet")
	d, w := &y.used.Demand, &y.Water
	fields := slices.Concat(
		[]*schema.Field{schema.Studios, schema.Bedrooms, schema.Centralised, schema.Use, schema.Occupants, schema.LitresPerPerson},
		otherUseFields(),
		[]*schema.Field{schema.DailyLitres, schema.LitresTemperature, schema.HotTemperature, schema.SpecificHeat},
	)
	if d.WorkingDays.V != 7 {
		fields = append(fields, schema.WorkingDays)
	}
	if y.Hourly != nil {
		fields = append(fields, schema.Holidays, schema.Profile)
	}
	if d.LossPercent.V != 0 {
		fields = append(fields, schema.LossPercent)
	}
	fields = slices.Concat(schema.Dwellings, fields)
	c.addPrinted(essential(document.Facts{Vars: y.present(slices.DeleteFunc(slices.Clone(fields), y.setAside)...)}))
	c.addToWorkbook(document.Facts{Vars: y.present(fields...)})

	hot, mains, ownC := y.input(schema.HotTemperature), y.input(schema.Mains), y.ownLitresC()
	to60 := f.Div(f.Sub(ownC, site.meanMains), f.Sub(referenceC, site.meanMains))
	homes := y.dwellings(c, to60)
	table, ownLitres := y.litres(c, homes)
	typed := f.Holds(homes.takesDaily, 0)
	own := simplified(ownLitres, typed, y.input(schema.DailyLitres))
	restated := w.OwnLitres > 0 && ownC.Value(0) != demand.ReferenceC
	ownAt60 := simplified(f.Mul(own, to60), !restated, own)
	// A report with one kind of litres skips the sum of both.
	reference := simplified(f.Add(f.Optional(table), f.Optional(ownAt60)), w.OwnLitres == 0, table.Formula)
	referenceLitres := y.result("reference_litres", "D_{60}", unit.LitrePerDay, f.AsGiven, reference, w.ReferenceLitres)
	roundLitres(referenceLitres)
	needed := w.TableLitres > 0 || y.rules.spanish
	c.addIf(needed, essential(document.Step{Var: referenceLitres, Note: y.t("demand.reference_note")}))

	varies := w.TableLitres > 0 && d.HotC.V != demand.ReferenceC || w.OwnLitres > 0 && ownC.Value(0) != d.HotC.V
	toHot := func(fromC f.Expr) f.Expr { return f.Div(f.Sub(fromC, mains), f.Sub(hot, mains)) }
	tableAtHot := f.Mul(simplified(table, w.OwnLitres == 0, referenceLitres), toHot(referenceC))
	if d.LitresC.IsSet() {
		tableAtHot, own = f.Optional(tableAtHot), f.Mul(own, toHot(ownC))
	}
	litres := y.result("hot_litres", "D_{h}", unit.LitrePerDay, 1, f.Add(tableAtHot, f.Optional(own)), w.HotLitres[:]...)
	c.addIf(varies, y.step(litres, y.t("demand.hot_litres_note")))
	daily := referenceLitres
	switch {
	case varies:
		daily = litres
	case typed:
		daily = y.input(schema.DailyLitres)
	case w.TableLitres == 0:
		daily = ownLitres
	}
	out := y.heat(c, homes, site.days, litres, daily)
	out.dwellings, out.referenceLitres = homes.dwellings, referenceLitres
	y.drawProfile(c)
	return c.Section, out
}

// ownLitresC is the temperature that the user's own litres are stated at.
func (y *yearly) ownLitresC() *f.Var {
	if y.used.Demand.LitresC.IsSet() {
		return y.input(schema.LitresTemperature)
	}
	return y.input(schema.HotTemperature)
}

// roundLitres keeps the decimals of a figure that is exact, and cuts those of one that is not.
func roundLitres(v *f.Var) { v.Decimals = min(2, v.ShownDecimals()) }

// litres works out the day's litres from the Spanish tables, at 60 °C, and from the user's own figures.
func (y *yearly) litres(c *chapter, homes dwellingVars) (table, own *f.Var) {
	w := &y.Water
	occupants, perPerson := homes.occupants, y.input(schema.LitresPerPerson)
	perPerson.Clearable = true
	// A choice between typed and tabulated litres, in the order in which they win.
	either := func(typed, perHead, tabulated f.Expr, others ...f.Expr) f.Expr {
		return f.If(homes.takesDaily, typed, plus(f.If(homes.takesPerPerson, perHead, tabulated), others))
	}
	uses := demand.Uses()
	ofUse := y.derived("use_litres", "d_{t}", unit.LitrePerDay, 0,
		either(zero, zero, f.If(f.Above(occupants, zero), y.lookUp(schema.Use, uses, func(i int) f.Expr {
			litres, _ := demand.LitresPerPerson(uses[i])
			return f.Const(litres)
		}), zero)))
	c.addIf(ofUse.Value(0) > 0, document.Step{Var: ofUse, Note: y.t("demand.use_note")})

	inDwellings := f.Mul(homes.residents, f.Const(demand.DwellingLitres), homes.central)
	table = y.result("table_litres", "D_{t}", unit.LitrePerDay, f.AsGiven, either(
		zero, f.If(f.Above(occupants, zero), inDwellings, zero),
		f.Add(f.Optional(inDwellings), f.Optional(f.Mul(occupants, ofUse))), homes.others.table...), w.TableLitres)
	own = y.result("own_litres", "D_{p}", unit.LitrePerDay, f.AsGiven, either(
		y.input(schema.DailyLitres),
		f.If(f.Above(occupants, zero), f.Mul(occupants, perPerson), f.Mul(homes.residents, perPerson, homes.central)),
		zero, homes.others.own...), w.OwnLitres)
	y.useTable(c, homes)
	roundLitres(table)
	roundLitres(own)
	c.addIf(w.TableLitres > 0 && w.OwnLitres > 0, document.Step{Var: table})
	c.addIf(!f.Holds(homes.takesDaily, 0) && w.OwnLitres > 0, document.Step{Var: own})
	return table, own
}

// heat works out each month's demand. daily is the simplest quantity that equals litres in this design.
func (y *yearly) heat(c *chapter, homes dwellingVars, monthDays, litres, daily *f.Var) (out demandVars) {
	d, w := &y.used.Demand, &y.Water
	specificHeat, occupancy := y.input(schema.SpecificHeat), y.input(schema.Occupancy)
	losses, mains := y.input(schema.LossPercent), y.input(schema.Mains)
	const ofWater = f.Const(demand.WaterKWhPerLitreK)
	typed := f.Div(specificHeat, f.Const(3600))
	out.perLitre = y.result("heat_per_litre", "c", unit.KWhPerLitreK, f.AsGiven, f.If(f.IsBlank(specificHeat), ofWater,
		homes.ifHeld(f.If(f.Above(f.Const(3600*ofWater), specificHeat), ofWater, typed), typed)), w.KWhPerLitreK)
	c.add(document.Step{Var: out.perLitre})
	days, partOfWeek := y.daysDrawn(c, monthDays)

	rise := f.Sub(y.input(schema.HotTemperature), mains)
	inUse := []f.Expr{f.Optional(f.Div(occupancy, hundred)), f.Optional(partOfWeek)}
	heatOf := func(perDay f.Expr, lowered ...f.Expr) f.Expr {
		withLosses := f.Optional(f.Add(one, f.Div(losses, hundred)))
		return f.Mul(slices.Concat([]f.Expr{perDay, rise, days, out.perLitre}, lowered, []f.Expr{withLosses})...)
	}
	shown := f.Printed(litres, daily)
	heat, drawn := heatOf(shown, inUse...), f.Mul(append([]f.Expr{litres}, inUse...)...)
	var everyDay *f.Var
	partly := w.Held && !w.DwellingsOnly && (d.WorkingDays.V < 7 || slices.Min(d.OccupancyPercent.V[:]) < 100)
	if homes.held != nil {
		everyDay = y.everyDayLitres(homes, litres)
		c.addIf(partly, y.step(everyDay, y.t("demand.every_day_note")))
		rest := f.Mul(append([]f.Expr{f.Sub(shown, everyDay)}, inUse...)...)
		drawn = f.Add(everyDay, rest)
		switch general := heatOf(drawn); {
		case partly:
			heat = general
		case w.Held:
			heat = f.Printed(general, heatOf(shown))
		default:
			heat = f.Printed(general, heat)
		}
	}
	monthLitres := y.summed(y.derived("month_litres", "", unit.Litre, 0, f.Mul(drawn, days)))
	standing := y.standingLosses(c, homes, monthDays, monthLitres.Var)
	for _, lost := range standing {
		heat = f.Add(heat, lost)
	}
	out.demand = y.result("demand_month", "Q", unit.KWh, 1, heat, y.months(func(m *calc.Month) float64 { return m.DemandKWh })...)
	out.demandKWh = defined(y.result("demand_kwh", "Q_{y}", unit.KWh, 1, f.Sum(out.demand), y.System.DemandKWh))
	id, drawnKWh := "losses_month", f.Expr(out.demand)
	for _, lost := range standing {
		id, drawnKWh = "other_losses_month", f.Sub(drawnKWh, lost)
	}
	lost := y.derived(id, "", unit.KWh, 1, f.Mul(drawnKWh, f.Div(losses, f.Add(hundred, losses))))
	c.add(y.step(out.demand, y.lossesNote()))

	table := func(withLitres, withOccupancy, withEveryDay, withLosses bool) document.Table {
		columns := []document.Column{y.summed(days), y.column(mains, nil)}
		columns[0].Total.ID = "demand_days_total"
		if withLitres {
			columns = append(columns, y.column(litres, nil))
		}
		if withEveryDay {
			columns = append(columns, y.column(everyDay, nil))
		}
		if withOccupancy {
			columns = append(columns, essentialColumn(y.column(occupancy, nil)))
		}
		columns = append(columns, essentialColumn(monthLitres), essentialColumn(y.column(out.demand, out.demandKWh)))
		for _, v := range standing {
			columns = append(columns, essentialColumn(y.summed(v)))
		}
		if withLosses {
			columns = append(columns, essentialColumn(y.summed(lost)))
		}
		return y.monthTable(y.t("demand.table"), columns...)
	}
	c.addPrinted(table(daily == litres, d.OccupancyPercent.Origin.Stated() && !y.setAside(schema.Occupancy), partly, d.LossPercent.V > 0))
	c.addToWorkbook(table(true, true, everyDay != nil, true))
	return out
}

// lossesNote says where losses that nobody gave come from.
func (y *yearly) lossesNote() string {
	if !y.lossesStandIn() {
		return ""
	}
	return y.t("demand.losses_note")
}

func (y *yearly) lossesStandIn() bool {
	losses := y.used.Demand.LossPercent
	return losses.Origin == calc.Assumed && losses.V > 0
}
