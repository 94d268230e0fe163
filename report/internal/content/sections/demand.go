package sections

import (
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

const referenceC = f.Const(demand.ReferenceC)

// water is the chapter on the litres a day and the heat that they take.
func (y *yearly) water() document.Section {
	c := y.chapter("demand.title", "demand.sheet")
	d, w := &y.used.Demand, &y.Water
	keys := []string{"centralised", "use", "occupants", "litres_per_person", "daily_litres", "hot_temperature", "specific_heat"}
	if d.WorkingDays.V != 7 {
		keys = append(keys, "working_days")
	}
	if y.Hourly != nil {
		keys = append(keys, "holidays", "profile")
	}
	if d.LossPercent.V != 0 {
		keys = append(keys, "loss_percent")
	}
	c.add(document.Facts{Vars: y.present(slices.Concat(dwellingKeys(), keys)...)})

	table, ownLitres := y.litres(c)
	own := simplified(ownLitres, d.DailyLitres.IsSet(), y.input("daily_litres"))
	hot, mains := y.input("hot_temperature"), y.input("mains")
	restated := w.OwnLitres > 0 && d.HotC.V != demand.ReferenceC
	ownAt60 := simplified(f.Mul(own, f.Div(f.Sub(hot, y.meanMains), f.Sub(referenceC, y.meanMains))), !restated, own)
	// A report with one kind of litres skips the sum of both.
	reference := simplified(f.Add(f.Optional(table), f.Optional(ownAt60)), w.OwnLitres == 0, table.Formula)
	y.referenceLitres = y.result("reference_litres", "D_{60}", unit.LitrePerDay, f.AsGiven, reference, w.ReferenceLitres)
	roundLitres(y.referenceLitres)
	needed := w.TableLitres > 0 || !y.under(calc.RegulationNone)
	c.addIf(needed, document.Step{Var: y.referenceLitres, Note: y.t("demand.reference_note")})

	varies := w.TableLitres > 0 && d.HotC.V != demand.ReferenceC
	litres := y.result("hot_litres", "D_{h}", unit.LitrePerDay, 1,
		f.Add(f.Mul(simplified(table, w.OwnLitres == 0, y.referenceLitres), f.Div(f.Sub(referenceC, mains), f.Sub(hot, mains))), f.Optional(own)),
		w.HotLitres[:]...)
	c.addIf(varies, y.step(litres, y.t("demand.hot_litres_note")))
	daily := y.referenceLitres
	switch {
	case varies:
		daily = litres
	case w.TableLitres == 0 && d.DailyLitres.IsSet():
		daily = y.input("daily_litres")
	case w.TableLitres == 0:
		daily = ownLitres
	}
	y.heat(c, litres, daily)
	y.drawProfile(c)
	return c.Section
}

func dwellingKeys() []string {
	var keys []string
	for i := range (calc.Demand{}).Dwellings {
		keys = append(keys, "dwellings_"+strconv.Itoa(i+1))
	}
	return keys
}

// roundLitres keeps the decimals of a figure that is exact, and cuts those of one that is not.
func roundLitres(v *f.Var) { v.Decimals = min(2, v.ShownDecimals()) }

// litres works out the day's litres from the Spanish tables, at 60 °C, and from the user's own figures.
func (y *yearly) litres(c *chapter) (table, own *f.Var) {
	d, w := &y.used.Demand, &y.Water
	var counts, people []f.Expr
	for i, key := range dwellingKeys() {
		n := y.input(key)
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
		f.If(f.Is(y.input("centralised"), y.t("locale.no")), one, f.Bands(dwellings, bands, f.Const(beyond))), w.Centralisation)
	fromPeople := !d.DailyLitres.IsSet()
	c.addIf(fromPeople && w.Dwellings > 0, document.Step{Var: dwellings},
		document.Step{Var: residents, Note: y.t("demand.residents_note")}, document.Step{Var: central, Note: y.t("demand.centralisation_note")})

	occupants, perPerson, typed := y.input("occupants"), y.input("litres_per_person"), y.input("daily_litres")
	occupants.Clearable = true
	uses := demand.Uses()
	ofUse := y.shown("use_litres", "d_{t}", unit.LitrePerDay, 0,
		f.If(f.And(f.IsBlank(typed), f.IsBlank(perPerson), f.Above(occupants, zero)), y.lookUp("use", uses, func(i int) f.Expr {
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
func (y *yearly) heat(c *chapter, litres, daily *f.Var) {
	d := &y.used.Demand
	specificHeat, occupancy, losses, mains := y.input("specific_heat"), y.input("occupancy"), y.input("loss_percent"), y.input("mains")
	y.perLitre = y.result("heat_per_litre", "c", unit.KWhPerLitreK, f.AsGiven,
		f.If(f.IsBlank(specificHeat), f.Const(demand.WaterKWhPerLitreK), f.Div(specificHeat, f.Const(3600))), y.Water.KWhPerLitreK)
	c.add(document.Step{Var: y.perLitre})
	days, partOfWeek := y.daysDrawn(c)

	y.demand = y.result("demand_month", "Q", unit.KWh, 1, f.Mul(
		f.Printed(litres, daily), f.Sub(y.input("hot_temperature"), mains), days, y.perLitre,
		f.Optional(f.Div(occupancy, hundred)), f.Optional(partOfWeek),
		f.Optional(f.Add(one, f.Div(losses, hundred))),
	), y.months(func(m *calc.Month) float64 { return m.DemandKWh })...)
	y.demandKWh = defined(y.result("demand_kwh", "Q_{y}", unit.KWh, 1, f.Sum(y.demand), y.System.DemandKWh))
	lost := y.shown("losses_month", "", unit.KWh, 1, f.Mul(y.demand, f.Div(losses, f.Add(hundred, losses))))
	c.add(y.step(y.demand, ""))

	table := func(withLitres, withOccupancy, withLosses bool) document.Table {
		columns := []document.Column{y.summed(days), y.column(mains, nil)}
		columns[0].Total.ID = "demand_days_total"
		if withLitres {
			columns = append(columns, y.column(litres, nil))
		}
		if withOccupancy {
			columns = append(columns, y.column(occupancy, nil))
		}
		columns = append(columns, y.column(y.demand, y.demandKWh))
		if withLosses {
			columns = append(columns, y.summed(lost))
		}
		return y.monthTable(y.t("demand.table"), columns...)
	}
	c.addPrinted(table(daily == litres, d.OccupancyPercent.Origin.Stated(), d.LossPercent.V > 0))
	c.addIf(false, table(true, true, true))
}
