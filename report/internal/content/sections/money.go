package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// prices holds what the money chapter works out. A figure is nil where its prices were not given.
type prices struct{ saved, cost, saving, sir, payback *f.Var }

// money is the chapter on what a year's solar heat is worth, from any method.
func (b *builder) money(solarKWh, areaM2 *f.Var) document.Section {
	section, _ := b.moneyWithFigures(solarKWh, areaM2)
	return section
}

func (b *builder) moneyWithFigures(solarKWh, areaM2 *f.Var) (document.Section, prices) {
	c := b.chapter("money.title", "money.sheet")
	e, m := b.Design.Economics, &b.used.Money
	var p prices
	efficiency := "backup_efficiency"
	if b.used.Backup.Kind.V == "heat_pump" {
		efficiency = "scop"
	}
	c.add(document.Facts{Vars: b.present("backup", efficiency, "energy_price", "cost_per_m2", "years", "discount_percent", "co2_per_kwh")})
	p.saved = b.result("saved_kwh", "E", unit.KWh, 1,
		f.Div(solarKWh, f.If(b.is("backup", "heat_pump"), b.input("scop"), b.input("backup_efficiency"))), e.SavedKWh)
	c.add(document.Step{Var: p.saved})
	if e.AnnualSaving.IsSet() {
		p.saving = b.result("annual_saving", "S", unit.Currency, 2, f.Mul(p.saved, b.input("energy_price")), e.AnnualSaving.V)
		c.add(document.Step{Var: p.saving})
	}
	if e.Cost.IsSet() {
		p.cost = b.input("installed_cost")
		p.cost.Decimals = 2
		if m.CostPerM2.IsSet() {
			p.cost.Formula = f.Mul(areaM2, b.input("cost_per_m2"))
		}
		c.add(b.givenOrWorked("installed_cost"))
	}
	if p.cost != nil && p.saving != nil {
		b.investment(c, &p)
	}
	if e.CO2Kg.IsSet() {
		c.add(document.Step{Var: b.result("co2_kg", "M", unit.Kilogram, 0, f.Mul(p.saved, b.input("co2_per_kwh")), e.CO2Kg.V)})
	}
	return c.Section, p
}

// givenOrWorked shows an input as a fact where the user stated it, and as a step where it was worked out.
func (b *builder) givenOrWorked(key string) document.Block {
	if b.inputs.Origin(key) == calc.Derived {
		return document.Step{Var: b.input(key)}
	}
	return document.Facts{Vars: []*f.Var{b.input(key)}}
}

// investment weighs the cost against the savings.
func (b *builder) investment(c *chapter, p *prices) {
	e := b.Design.Economics
	worth, years, discount := b.input("present_worth_factor"), b.input("years"), b.input("discount_percent")
	if !years.IsBlank() && !discount.IsBlank() {
		rate := b.shown("discount_rate", "i", unit.None, f.AsGiven, f.Div(discount, hundred))
		c.addIf(b.inputs.Origin("present_worth_factor") == calc.Derived && discount.Value(0) > 0, document.Step{Var: rate})
		worth.Formula = f.If(f.Above(discount, zero), f.Div(f.Sub(one, f.Div(one, f.Pow(f.Add(one, rate), years))), rate), years)
	}
	// A quotient without a divisor is said in words, in the workbook too.
	quotient := func(id, symbol string, u unit.Unit, decimals int, top f.Expr, bottom *f.Var, value calc.Number, otherwise string) *f.Var {
		v := b.result(id, symbol, u, decimals, f.If(f.Above(bottom, zero), f.Div(top, bottom), f.Words(otherwise)), value.V)
		if !value.IsSet() {
			v.Values, v.Words, v.Unit = nil, otherwise, unit.None
		}
		return v
	}
	p.payback = quotient("payback_years", "t_{p}", unit.Years, 2, p.cost, p.saving, e.PaybackYears, b.t("money.never"))
	p.sir = quotient("sir", "SIR", unit.None, 3, f.Mul(p.saving, worth), p.cost, e.SIR, b.t("money.free"))
	c.add(b.givenOrWorked("present_worth_factor"), document.Step{Var: p.sir, Note: b.t("money.sir_note")}, document.Step{Var: p.payback})
	if f.Holds(b.worthwhile(p), 0) {
		c.say(b.t("money.worthwhile"))
	} else {
		c.say(b.t("money.not_worthwhile"))
	}
}

// worthwhile holds when the savings, brought to the present, exceed the cost.
func (b *builder) worthwhile(p *prices) f.Expr {
	return f.Above(f.Mul(p.saving, b.input("present_worth_factor")), p.cost)
}
