package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/screening"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// hand holds what the reports of the short methods share.
type hand struct {
	*builder
	*calc.Hand
}

const daysPerYear = f.Const(screening.DaysPerYear)

// lookUpTable adds a table with the rows that were used picked out, and prints it only if there are any.
// The workbook's copy is not marked, since the mark would not follow a change of input.
func (c *chapter) lookUpTable(t document.Table, used ...int) {
	c.addToWorkbook(t)
	if len(used) > 0 {
		t.Marked = used
		c.addPrinted(t)
	}
}

// tabled makes a column of a published table, with a fixed number of decimals.
func (h hand) tabled(id string, u unit.Unit, decimals int, source string, values ...float64) *f.Var {
	v := h.cited(id, "", u, source, values...)
	v.Decimals = decimals
	return v
}

// load is a day's hot water and the heat that it takes.
type load struct{ litres, hot, cold, kwh *f.Var }

// loadFacts states the day's water.
func (h hand) loadFacts(c *chapter) load {
	mains := h.input(schema.Mains)
	var weighted []f.Expr
	for m := range 12 {
		weighted = append(weighted, f.Mul(f.At(mains, m), f.Const(climate.Days(m))))
	}
	l := load{litres: h.input(schema.DailyLitres), hot: h.input(schema.HotTemperature)}
	l.cold = h.result("cold_c", "T_{m}", unit.Celsius, f.AsGiven, f.Printed(f.Div(f.Add(weighted...), daysPerYear), f.Const(h.Load.ColdC)), h.Load.ColdC)
	l.cold.Source = mains.Source
	if h.Load.ColdC != mains.Value(0) {
		l.cold.Source, l.cold.Decimals = h.t("hand.mean_mains"), 2
	}
	c.add(document.Facts{Vars: append(h.present(schema.Use, schema.Occupants, schema.LitresPerPerson, schema.SpecificHeat, schema.HotTemperature), l.cold)})
	return l
}

// workLoad goes from the occupants to the heat. ofUse is one occupant's litres by the method's table.
func (h hand) workLoad(c *chapter, l *load, ofUse f.Expr, note string) {
	perPerson := h.input(schema.LitresPerPerson)
	l.litres.Formula = f.Mul(h.input(schema.Occupants), f.If(f.IsBlank(perPerson), ofUse, perPerson))
	switch {
	case h.origin(schema.DailyLitres).Stated():
		c.add(document.Facts{Vars: []*f.Var{l.litres}})
	case perPerson.IsBlank():
		roundLitres(l.litres)
		c.add(document.Step{Var: l.litres, Note: note})
	default:
		c.add(document.Step{Var: l.litres})
	}
	specificHeat := h.input(schema.SpecificHeat)
	perLitre := h.result("heat_per_litre", "c", unit.KWhPerLitreK, f.AsGiven,
		f.If(f.IsBlank(specificHeat), f.Const(screening.KWhPerKgK), f.Div(specificHeat, f.Const(3600))), h.Load.KWhPerKgK)
	l.kwh = defined(h.result("load_kwh_day", "L", unit.KWhPerDay, 3, f.Mul(l.litres, perLitre, f.Sub(l.hot, l.cold)), h.Load.KWh()))
	c.add(document.Step{Var: perLitre, Note: h.t("hand.litre_note")}, document.Step{Var: l.kwh})
}

// wholeCollectors works out how many collectors make up an area. It is nil where one collector's area was not given.
func (h hand) wholeCollectors(c *chapter, area *f.Var) *f.Var {
	if !h.Collectors.IsSet() {
		return nil
	}
	count := h.result("collectors_needed", "n", unit.None, 0, f.Ceil(f.Div(area, h.areaOfOne())), h.Collectors.V)
	c.add(document.Step{Var: count})
	return count
}
