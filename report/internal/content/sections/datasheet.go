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
	if field := b.referenceArea(); field != nil {
		area.Formula, area.Source = b.input(field), field.Label(b.lang)
	}
	return area
}

// referenceArea is the area of the data sheet that gave the collector's, or nil.
func (b *builder) referenceArea() *schema.Field {
	switch k := &b.used.Collectors; {
	case k.AreaM2.Origin != calc.Derived:
		return nil
	case k.AreaBasis.V == calc.AreaAperture || !k.GrossAreaM2.IsSet():
		return schema.ApertureArea
	}
	return schema.GrossArea
}

// isOnlyArea reports whether a field is the one area that was given, which no other can then contradict.
func (b *builder) isOnlyArea(field *schema.Field) bool {
	k := &b.used.Collectors
	return field == b.referenceArea() && k.GrossAreaM2.IsSet() != k.ApertureAreaM2.IsSet()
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
	if field := y.referenceArea(); field != nil {
		c.addProse(y.t("datasheet.on_" + field.Key))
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
	const secondsPerHour = f.Const(3600)
	flow := f.Mul(f.Const(2), f.Const(datasheet.FlowLitresPerHourM2), f.Const(datasheet.WaterJPerKgK))
	byBasis := []f.Expr{one, f.Div(one, f.Add(one, f.Div(f.Mul(secondsPerHour, y.linearLoss()), flow)))}
	factor := y.derived("inlet_factor", "r_{in}", unit.None, 4,
		y.lookUp(schema.CollectorBasis, []string{calc.BasisInlet, calc.BasisMean}, func(i int) f.Expr { return byBasis[i] }))
	note := y.t("datasheet.inlet_note", unit.Unit("L/h·m²").Of(datasheet.FlowLitresPerHourM2), unit.Unit("J/kg·K").Of(datasheet.WaterJPerKgK))
	c.addIf(y.used.Collectors.Basis.V == calc.BasisMean, document.Step{Var: factor, Note: note})
	return f.Optional(factor)
}
