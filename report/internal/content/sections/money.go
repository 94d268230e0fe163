package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// prices holds what the money chapter works out. A figure is nil where its prices were not given.
type prices struct{ saved, cost, saving, sir, payback *f.Var }

// money is the chapter on what a year's solar heat is worth, from any method.
func (b *builder) money(solarKWh, areaM2 *f.Var) (document.Section, prices) {
	c := b.chapter("money.title", "money.sheet")
	e, m := b.Design.Economics, &b.used.Money
	if !e.AnnualSaving.IsSet() && !e.Cost.IsSet() && e.CO2Kg.IsSet() {
		c.Title = b.t("money.title_emissions")
	}
	var p prices
	efficiency := schema.BackupEfficiency
	if b.used.Backup.Kind.V == "heat_pump" {
		efficiency = schema.SCOP
	}
	if m.CO2KgPerKWh.Origin == calc.BuiltIn {
		b.input(schema.CO2PerKWh).Source = b.t("origin.emissions")
	}
	c.add(document.Facts{Vars: b.present(
		schema.Backup, efficiency, schema.EnergyPrice, schema.CostPerM2, schema.Years, schema.DiscountPercent, schema.CO2PerKWh,
	)})
	if !m.Currency.IsSet() && (e.Cost.IsSet() || e.AnnualSaving.IsSet()) {
		c.add(document.Paragraph{Text: b.t("money.no_currency"), Small: true})
	}
	p.saved = b.result("saved_kwh", "E", unit.KWh, 1,
		f.Div(solarKWh, f.If(b.is(schema.Backup, "heat_pump"), b.input(schema.SCOP), b.input(schema.BackupEfficiency))), e.SavedKWh)
	c.add(document.Step{Var: p.saved})
	if e.AnnualSaving.IsSet() {
		p.saving = b.result("annual_saving", "S", unit.Currency, 2, f.Mul(p.saved, b.input(schema.EnergyPrice)), e.AnnualSaving.V)
		c.add(document.Step{Var: p.saving})
	}
	if e.Cost.IsSet() {
		p.cost = b.input(schema.InstalledCost)
		p.cost.Decimals = 2
		if m.CostPerM2.IsSet() {
			p.cost.Formula = f.Mul(areaM2, b.input(schema.CostPerM2))
		}
		c.add(b.givenOrWorked(schema.InstalledCost))
	}
	if p.cost != nil && p.saving != nil {
		b.investment(c, &p)
	}
	if e.CO2Kg.IsSet() {
		c.add(document.Step{Var: b.result("co2_kg", "M", unit.Kilogram, 0, f.Mul(p.saved, b.input(schema.CO2PerKWh)), e.CO2Kg.V)})
	}
	return c.Section, p
}

// givenOrWorked shows an input as a fact where the user stated it, and as a step where it was worked out.
func (b *builder) givenOrWorked(field *schema.Field) document.Block {
	if b.origin(field) == calc.Derived {
		return document.Step{Var: b.input(field)}
	}
	return document.Facts{Vars: []*f.Var{b.input(field)}}
}

// investment weighs the cost against the savings.
func (b *builder) investment(c *chapter, p *prices) {
	e := b.Design.Economics
	worth, years, discount := b.input(schema.PresentWorthFactor), b.input(schema.Years), b.input(schema.DiscountPercent)
	if !years.IsBlank() && !discount.IsBlank() {
		rate := b.derived("discount_rate", "i", unit.None, f.AsGiven, f.Div(discount, hundred))
		c.addIf(b.origin(schema.PresentWorthFactor) == calc.Derived && discount.Value(0) > 0, document.Step{Var: rate})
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
	c.add(b.givenOrWorked(schema.PresentWorthFactor), document.Step{Var: p.sir, Note: b.t("money.sir_note")}, document.Step{Var: p.payback})
	if f.Holds(b.worthwhile(p), 0) {
		c.addProse(b.t("money.worthwhile"))
	} else {
		c.addProse(b.t("money.not_worthwhile"))
	}
}

// worthwhile holds when the savings, brought to the present, exceed the cost.
func (b *builder) worthwhile(p *prices) f.Expr {
	return f.Above(f.Mul(p.saving, b.input(schema.PresentWorthFactor)), p.cost)
}
