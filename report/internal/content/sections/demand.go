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
	referenceLitres, perLitre *f.Var
	demand, demandKWh         *f.Var // each month's, and the year's
}

// water is the chapter on the litres a day and the heat that they take.
func (y *yearly) water(site siteVars) (document.Section, demandVars) {
	c := y.chapter("demand.title", "demand.sheet")
	d, w := &y.used.Demand, &y.Water
	fields := []*schema.Field{
		schema.Centralised, schema.Use, schema.Occupants, schema.LitresPerPerson, schema.DailyLitres, schema.HotTemperature, schema.SpecificHeat,
	}
	if d.WorkingDays.V != 7 {
		fields = append(fields, schema.WorkingDays)
	}
	if y.Hourly != nil {
		fields = append(fields, schema.Holidays, schema.Profile)
	}
	if d.LossPercent.V != 0 {
		fields = append(fields, schema.LossPercent)
	}
	c.add(document.Facts{Vars: y.present(slices.Concat(schema.Dwellings, fields)...)})

	table, ownLitres := y.litres(c)
	own := simplified(ownLitres, d.DailyLitres.IsSet(), y.input(schema.DailyLitres))
	hot, mains := y.input(schema.HotTemperature), y.input(schema.Mains)
	restated := w.OwnLitres > 0 && d.HotC.V != demand.ReferenceC
	ownAt60 := simplified(f.Mul(own, f.Div(f.Sub(hot, site.meanMains), f.Sub(referenceC, site.meanMains))), !restated, own)
	// A report with one kind of litres skips the sum of both.
	reference := simplified(f.Add(f.Optional(table), f.Optional(ownAt60)), w.OwnLitres == 0, table.Formula)
	referenceLitres := y.result("reference_litres", "D_{60}", unit.LitrePerDay, f.AsGiven, reference, w.ReferenceLitres)
	roundLitres(referenceLitres)
	needed := w.TableLitres > 0 || y.rules.spanish
	c.addIf(needed, document.Step{Var: referenceLitres, Note: y.t("demand.reference_note")})

	varies := w.TableLitres > 0 && d.HotC.V != demand.ReferenceC
	litres := y.result("hot_litres", "D_{h}", unit.LitrePerDay, 1,
		f.Add(f.Mul(simplified(table, w.OwnLitres == 0, referenceLitres), f.Div(f.Sub(referenceC, mains), f.Sub(hot, mains))), f.Optional(own)),
		w.HotLitres[:]...)
	c.addIf(varies, y.step(litres, y.t("demand.hot_litres_note")))
	daily := referenceLitres
	switch {
	case varies:
		daily = litres
	case w.TableLitres == 0 && d.DailyLitres.IsSet():
		daily = y.input(schema.DailyLitres)
	case w.TableLitres == 0:
		daily = ownLitres
	}
	out := y.heat(c, site.days, litres, daily)
	out.referenceLitres = referenceLitres
	y.drawProfile(c)
	return c.Section, out
}

// roundLitres keeps the decimals of a figure that is exact, and cuts those of one that is not.
func roundLitres(v *f.Var) { v.Decimals = min(2, v.ShownDecimals()) }

// litres works out the day's litres from the Spanish tables, at 60 °C, and from the user's own figures.
func (y *yearly) litres(c *chapter) (table, own *f.Var) {
	d, w := &y.used.Demand, &y.Water
	var counts, people []f.Expr
	for i, field := range schema.Dwellings {
		n := y.input(field)
		n.Clearable = true
		counts = append(counts, f.Optional(n))
		people = append(people, f.Optional(f.Mul(f.Const(demand.Residents()[i]), n)))
	}
	dwellings := y.result("dwellings", "n_{d}", unit.None, 0, f.Add(counts...), w.Dwellings)
	residents := y.result("residents", "P", unit.People, f.AsGiven, f.Add(people...), w.Residents)
	steps, beyond := demand.CentralisationSteps()
	var bands []f.Band
	for _, s := range steps {
		bands = append(bands, f.Band{UpTo: s.UpToDwellings, Then: f.Const(s.Factor)})
	}
	central := y.result("centralisation", "F_{c}", unit.None, 2,
		f.If(f.Is(y.input(schema.Centralised), y.t("locale.no")), one, f.Bands(dwellings, bands, f.Const(beyond))), w.Centralisation)
	fromPeople := !d.DailyLitres.IsSet()
	c.addIf(fromPeople && w.Dwellings > 0, document.Step{Var: dwellings},
		document.Step{Var: residents, Note: y.t("demand.residents_note")}, document.Step{Var: central, Note: y.t("demand.centralisation_note")})

	occupants, perPerson, typed := y.input(schema.Occupants), y.input(schema.LitresPerPerson), y.input(schema.DailyLitres)
	occupants.Clearable = true
	uses := demand.Uses()
	ofUse := y.derived("use_litres", "d_{t}", unit.LitrePerDay, 0,
		f.If(f.And(f.IsBlank(typed), f.IsBlank(perPerson), f.Above(occupants, zero)), y.lookUp(schema.Use, uses, func(i int) f.Expr {
			litres, _ := demand.LitresPerPerson(uses[i])
			return f.Const(litres)
		}), zero))
	c.addIf(ofUse.Value(0) > 0, document.Step{Var: ofUse, Note: y.t("demand.use_note")})

	inDwellings := f.Mul(residents, f.Const(demand.DwellingLitres), central)
	table = y.result("table_litres", "D_{t}", unit.LitrePerDay, f.AsGiven, f.If(
		f.And(f.IsBlank(typed), f.Or(f.IsBlank(perPerson), f.Above(occupants, zero))),
		f.Add(f.Optional(inDwellings), f.Optional(f.Mul(occupants, ofUse))), zero), w.TableLitres)
	own = y.result("own_litres", "D_{p}", unit.LitrePerDay, f.AsGiven, f.If(f.IsBlank(typed),
		f.If(f.Above(occupants, zero), f.Mul(occupants, perPerson), f.Mul(residents, perPerson, central)), typed), w.OwnLitres)
	perPerson.Clearable = true
	roundLitres(table)
	roundLitres(own)
	c.addIf(w.TableLitres > 0 && w.OwnLitres > 0, document.Step{Var: table})
	c.addIf(fromPeople && w.OwnLitres > 0, document.Step{Var: own})
	return table, own
}

// heat works out each month's demand. daily is the simplest quantity that equals litres in this design.
func (y *yearly) heat(c *chapter, monthDays, litres, daily *f.Var) (out demandVars) {
	d := &y.used.Demand
	specificHeat, occupancy, losses, mains := y.input(schema.SpecificHeat), y.input(schema.Occupancy), y.input(schema.LossPercent), y.input(schema.Mains)
	out.perLitre = y.result("heat_per_litre", "c", unit.KWhPerLitreK, f.AsGiven,
		f.If(f.IsBlank(specificHeat), f.Const(demand.WaterKWhPerLitreK), f.Div(specificHeat, f.Const(3600))), y.Water.KWhPerLitreK)
	c.add(document.Step{Var: out.perLitre})
	days, partOfWeek := y.daysDrawn(c, monthDays)

	out.demand = y.result("demand_month", "Q", unit.KWh, 1, f.Mul(
		f.Printed(litres, daily), f.Sub(y.input(schema.HotTemperature), mains), days, out.perLitre,
		f.Optional(f.Div(occupancy, hundred)), f.Optional(partOfWeek),
		f.Optional(f.Add(one, f.Div(losses, hundred))),
	), y.months(func(m *calc.Month) float64 { return m.DemandKWh })...)
	out.demandKWh = defined(y.result("demand_kwh", "Q_{y}", unit.KWh, 1, f.Sum(out.demand), y.System.DemandKWh))
	lost := y.derived("losses_month", "", unit.KWh, 1, f.Mul(out.demand, f.Div(losses, f.Add(hundred, losses))))
	c.add(y.step(out.demand, ""))

	table := func(withLitres, withOccupancy, withLosses bool) document.Table {
		columns := []document.Column{y.summed(days), y.column(mains, nil)}
		columns[0].Total.ID = "demand_days_total"
		if withLitres {
			columns = append(columns, y.column(litres, nil))
		}
		if withOccupancy {
			columns = append(columns, y.column(occupancy, nil))
		}
		columns = append(columns, y.column(out.demand, out.demandKWh))
		if withLosses {
			columns = append(columns, y.summed(lost))
		}
		return y.monthTable(y.t("demand.table"), columns...)
	}
	c.addPrinted(table(daily == litres, d.OccupancyPercent.Origin.Stated(), d.LossPercent.V > 0))
	c.addToWorkbook(table(true, true, true))
	return out
}
