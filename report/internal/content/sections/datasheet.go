package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/datasheet"
	"sunsheet/calc/fchart"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// curveAtInlet is what f-chart and the simulation read of a collector beyond the area, η0 and a1.
var curveAtInlet = []*schema.Field{schema.LossA2, schema.CollectorBasis, schema.IncidenceFactor, schema.IncidenceB0, schema.ExchangerFactor}

// areaOfOne is the area of one collector, which follows the data sheet's areas where it was taken from them.
func (b *builder) areaOfOne() *f.Var {
	area := b.input(schema.CollectorArea)
	if b.origin(schema.CollectorArea) != calc.Derived {
		return area
	}
	gross, aperture := b.input(schema.GrossArea), b.input(schema.ApertureArea)
	field, chosen := schema.GrossArea, gross
	if b.onAperture() {
		field, chosen = schema.ApertureArea, aperture
	}
	inferred := f.If(f.IsBlank(gross), aperture,
		f.If(f.Or(f.IsBlank(aperture), f.AtLeast(aperture, gross), f.Above(b.input(schema.BeamEfficiency), zero)), gross, f.Unknown()))
	stated := b.lookUp(schema.AreaBasis, []string{calc.AreaGross, calc.AreaAperture}, func(i int) f.Expr { return []f.Expr{gross, aperture}[i] })
	area.Formula, area.Source = f.Printed(f.If(f.IsBlank(b.input(schema.AreaBasis)), inferred, stated), chosen), field.Label(b.lang)
	return area
}

// onAperture reports whether an area that was taken from the data sheet's is its aperture.
func (b *builder) onAperture() bool {
	k := &b.used.Collectors
	return k.AreaBasis.V == calc.AreaAperture || !k.GrossAreaM2.IsSet()
}

// dataSheetFacts lists the collector's figures as they were typed or assumed. Those that are worked out get a step.
func (y *yearly) dataSheetFacts() []*f.Var {
	fields := []*schema.Field{
		schema.Collector, schema.GrossArea, schema.ApertureArea, schema.AreaBasis, schema.CollectorArea,
		schema.BeamEfficiency, schema.DiffuseModifier, schema.OpticalEfficiency, schema.LossA1,
	}
	var facts []*f.Var
	for _, field := range append(fields, y.method.collector...) {
		switch origin := y.origin(field); {
		case origin == calc.Blank, origin == calc.Derived && field != schema.CollectorArea:
		case origin == calc.Assumed && field == y.method.unreadModifier:
		default:
			facts = append(facts, y.input(field))
		}
	}
	return facts
}

// restateDataSheet works the collector's figures into the forms that the method takes.
func (y *yearly) restateDataSheet(c *chapter) {
	if y.origin(schema.CollectorArea) == calc.Derived {
		key := "datasheet.on_gross"
		if y.onAperture() {
			key = "datasheet.on_aperture"
		}
		c.addProse(y.t(key))
	}
	restate := func(field *schema.Field, formula f.Expr, note string) {
		if y.origin(field) != calc.Derived {
			return
		}
		v := y.input(field)
		v.Formula, v.Decimals = formula, 4
		if field == schema.OpticalEfficiency || y.method.unreadModifier != nil && field != y.method.unreadModifier {
			c.addPrinted(document.Step{Var: v, Note: note})
		}
	}
	const excess = f.Const(datasheet.ExcessAt50)
	light := f.Add(f.Const(datasheet.BeamShare), f.Mul(f.Const(datasheet.DiffuseShare), y.input(schema.DiffuseModifier)))
	restate(schema.OpticalEfficiency, f.Mul(y.input(schema.BeamEfficiency), light),
		y.t("datasheet.beam_note", percent(datasheet.BeamShare, 0), percent(datasheet.DiffuseShare, 0)))
	// Only one of the two has a formula, or the workbook would hold a circle.
	restate(schema.IncidenceFactor, f.Sub(one, f.Mul(excess, y.input(schema.IncidenceB0))), y.t("datasheet.modifier_note"))
	restate(schema.IncidenceB0, f.Div(f.Sub(one, y.input(schema.IncidenceFactor)), excess), y.t("datasheet.modifier_note"))
}

// linearLoss is a1 with a2 folded into it.
func (y *yearly) linearLoss() f.Expr {
	return f.Add(y.input(schema.LossA1), f.Optional(f.Mul(f.Const(fchart.SecondOrderKelvin), y.input(schema.LossA2))))
}

// toInlet adds the factor that refers the collector's curve to the inlet. It is printed only where it is not 1.
func (y *yearly) toInlet(c *chapter) f.Expr {
	flow := f.Div(f.Mul(f.Const(2), f.Const(datasheet.FlowLitresPerHourM2), f.Const(datasheet.WaterJPerKgK)), f.Const(3600))
	byBasis := []f.Expr{one, f.Div(one, f.Add(one, f.Div(y.linearLoss(), flow)))}
	factor := y.derived("inlet_factor", "r_{in}", unit.None, 4,
		y.lookUp(schema.CollectorBasis, []string{calc.BasisInlet, calc.BasisMean}, func(i int) f.Expr { return byBasis[i] }))
	note := y.t("datasheet.inlet_note", unit.Unit("L/h·m²").Of(datasheet.FlowLitresPerHourM2))
	c.addIf(y.used.Collectors.Basis.V == calc.BasisMean, document.Step{Var: factor, Note: note})
	return f.Optional(factor)
}
