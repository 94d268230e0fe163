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

// dwellingVars is who lives in the building, and what HE4's least demand for them does to the user's figures.
type dwellingVars struct {
	dwellings, residents *f.Var
	others               otherUses
	central              f.Expr
	// occupants are those who are not counted among the residents.
	occupants f.Expr
	// takesDaily and takesPerPerson hold where the litres a day, and a person, are typed and not set aside.
	takesDaily, takesPerPerson f.Expr
	// held holds where there are dwellings, and only where they are alone. Like minimum, they are nil outside HE4.
	held, only f.Expr
	minimum    *f.Var
}

func (h dwellingVars) ifHeld(then, otherwise f.Expr) f.Expr {
	if h.held == nil {
		return otherwise
	}
	return f.If(h.held, then, otherwise)
}

func not(condition f.Expr) f.Expr { return f.Above(one, f.If(condition, one, zero)) }

// dwellings counts the dwellings and their residents. to60 restates typed litres at 60 °C.
func (y *yearly) dwellings(c *chapter, to60 f.Expr) (h dwellingVars) {
	w := &y.Water
	if w.Held {
		c.addProse(y.t("demand.held", unit.Litre.Of(demand.DwellingLitres), atReference))
	}
	var counts, people []f.Expr
	for bedrooms, field := range slices.Concat([]*schema.Field{schema.Studios}, schema.Dwellings) {
		n := y.input(field)
		n.Clearable = true
		counts = append(counts, f.Optional(n))
		people = append(people, f.Optional(f.Mul(f.Const(demand.ResidentsOf(bedrooms)), n)))
	}
	bedrooms, occupants := y.input(schema.Bedrooms), y.input(schema.Occupants)
	bedrooms.Clearable, occupants.Clearable = true, true
	isDwelling, noUse := y.is(schema.Use, "dwelling"), f.IsBlank(y.input(schema.Use))
	house := y.derived("house", "", unit.None, 0,
		f.If(f.And(f.Above(bedrooms, zero), f.AtLeast(zero, f.Add(counts...)), f.Or(isDwelling, noUse)), one, zero))
	isHouse := f.Above(house, zero)
	c.addToWorkbook(document.Step{Var: house})

	dwellings := y.result("dwellings", "n_{d}", unit.None, 0, f.If(isHouse, one, f.Add(counts...)), w.Dwellings)
	h.dwellings, h.others = dwellings, y.otherUses()
	h.residents = y.result("residents", "P", unit.People, f.AsGiven, f.If(isHouse, y.household(), f.Add(people...)), w.Residents)
	central := y.centralisation(dwellings)
	h.central = central
	if w.House {
		h.central = f.Optional(central)
	}
	h.occupants = f.If(isHouse, zero, occupants)
	h.takesDaily, h.takesPerPerson = not(f.IsBlank(y.input(schema.DailyLitres))), not(f.IsBlank(y.input(schema.LitresPerPerson)))
	if y.rules.holdsDwellings {
		h.held = f.Or(f.Above(dwellings, zero), isDwelling)
		if h.others.residents != nil {
			h.held = f.Above(one, zero)
		}
		h.only = f.And(h.held, f.Or(isDwelling, f.And(noUse, f.AtLeast(zero, h.occupants))))
		y.holdToMinimum(&h, isDwelling, to60)
		if h.others.anyOthers {
			h.only = f.Above(zero, one)
		}
	}

	// Typed litres that stand are shown beside the minimum that they had to reach.
	typed := f.Holds(h.takesDaily, 0)
	shown := w.Dwellings > 0 && (!typed || w.Held)
	residentsNote, centralNote := y.t("demand.residents_note"), "demand.centralisation_note"
	if y.used.Demand.Studios.V > 0 {
		residentsNote += " " + y.t("demand.studios_note")
	}
	if y.heatsEachDwelling() {
		centralNote = "demand.individual_note"
	}
	c.addIf(shown && !w.House, document.Step{Var: dwellings})
	c.addIf(shown, document.Step{Var: h.residents, Note: residentsNote})
	c.addIf(shown && !w.House, document.Step{Var: central, Note: y.t(centralNote)})
	if h.minimum != nil {
		c.addIf(typed && w.MinimumLitres > 0, document.Step{Var: h.minimum})
	}
	return h
}

// household is the people of one house.
func (y *yearly) household() f.Expr {
	var bands []f.Band
	table := demand.Residents()
	for i, residents := range table[:len(table)-1] {
		bands = append(bands, f.Band{UpTo: float64(i + 1), Then: f.Const(residents)})
	}
	byBedrooms, occupants := f.Bands(y.input(schema.Bedrooms), bands, f.Const(table[len(table)-1])), y.input(schema.Occupants)
	if y.rules.holdsDwellings {
		return f.If(f.Above(occupants, byBedrooms), occupants, byBedrooms)
	}
	return f.If(f.Above(occupants, zero), occupants, byBedrooms)
}

func (y *yearly) centralisation(dwellings *f.Var) *f.Var {
	steps, beyond := demand.CentralisationSteps()
	var bands []f.Band
	for _, s := range steps {
		bands = append(bands, f.Band{UpTo: s.UpToDwellings, Then: f.Const(s.Factor)})
	}
	return y.result("centralisation", "F_{c}", unit.None, 2,
		f.If(f.Is(y.input(schema.Centralised), y.t("locale.no")), one, f.Bands(dwellings, bands, f.Const(beyond))), y.Water.Centralisation)
}

// holdToMinimum sets aside typed litres that are under those of Anejo F.
func (y *yearly) holdToMinimum(h *dwellingVars, isDwelling, to60 f.Expr) {
	const each = f.Const(demand.DwellingLitres)
	h.minimum = y.result("minimum_litres", "D_{min}", unit.LitrePerDay, f.AsGiven,
		plus(f.Add(f.Optional(f.Mul(h.residents, each, h.central)), f.Optional(f.If(isDwelling, f.Mul(h.occupants, each), zero))),
			h.others.residents),
		y.Water.MinimumLitres)
	roundLitres(h.minimum)
	daily, perPerson := y.input(schema.DailyLitres), y.input(schema.LitresPerPerson)
	daily.Clearable, perPerson.Clearable = true, true
	h.takesDaily = f.And(h.takesDaily, f.AtLeast(f.Mul(daily, to60), h.minimum))
	h.takesPerPerson = f.And(h.takesPerPerson, f.Or(not(h.only), f.AtLeast(f.Mul(perPerson, to60), each)))
}

// everyDayLitres is the part of the litres at the hot temperature that HE4 takes to be drawn all year.
func (y *yearly) everyDayLitres(h dwellingVars, litres *f.Var) *f.Var {
	mains := y.input(schema.Mains)
	toHot := f.Optional(f.Div(f.Sub(referenceC, mains), f.Sub(y.input(schema.HotTemperature), mains)))
	least := f.Mul(f.Printed(h.minimum, h.minimum.Formula), toHot)
	return y.result("every_day_litres", "D_{v}", unit.LitrePerDay, 1,
		f.If(f.Or(h.only, f.Above(least, litres)), litres, least), y.Water.EveryDayLitres[:]...)
}

// setAside reports whether a typed value plays no part in the demand.
func (y *yearly) setAside(field *schema.Field) bool {
	codes := []string{"bedrooms_unused", "household_minimum", "litres_minimum", "heat_minimum", "every_day"}
	return slices.ContainsFunc(y.Design.Warnings, func(p calc.Problem) bool { return p.Field == field.Key && slices.Contains(codes, p.Code) })
}
