package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/datasheet"
	"sunsheet/calc/fchart"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// fChart works the f-chart correlation through.
func (y *yearly) fChart(c *chapter, in *basis) (out production) {
	series := func(id, symbol string, formula f.Expr, of func(*fchart.Result) float64) *f.Var {
		return y.result(id, symbol, unit.None, 4, formula, y.months(func(m *calc.Month) float64 { return of(&m.FChart) })...)
	}
	c.add(
		document.Paragraph{Text: y.t("production.fchart_intro")},
		document.Facts{Vars: []*f.Var{in.tank, y.input(schema.FChartTemperature)}},
	)
	toInlet, incidence := y.toInlet(c), y.input(schema.IncidenceFactor)
	modifier := f.If(f.Above(incidence, f.Const(datasheet.MostModifier)), f.Const(datasheet.MostModifier), incidence)
	ambient, exchanger := y.input(schema.Ambient), y.input(schema.ExchangerFactor)
	const reference, most = f.Const(fchart.ReferenceLitresPerM2), f.Const(fchart.MaxLitresPerM2)
	k1 := y.result("fchart_k1", "K_{1}", unit.None, 4, f.If(f.And(f.Above(in.area, zero), f.Above(in.tank, zero)),
		f.Pow(f.If(f.Above(f.Div(in.tank, in.area), most), f.Div(most, reference), f.Div(in.tank, f.Mul(reference, in.area))), f.Const(-0.25)),
		one), y.System.Months[0].FChart.K1)
	k2 := series("fchart_k2", "K_{2}", f.Div(
		f.Sub(f.Add(f.Const(11.6), f.Mul(f.Const(1.18), y.input(schema.FChartTemperature)), f.Mul(f.Const(3.86), y.input(schema.Mains))), f.Mul(f.Const(2.32), ambient)),
		f.Sub(hundred, ambient)), func(r *fchart.Result) float64 { return r.K2 })
	gain := series("fchart_y", "Y", f.Ratio(
		f.Mul(in.area, y.input(schema.OpticalEfficiency), toInlet, modifier, exchanger, in.light, in.days), in.demand,
	), func(r *fchart.Result) float64 { return r.Y })
	loss := series("fchart_x", "X", f.Ratio(f.Mul(
		in.area, y.linearLoss(), toInlet, exchanger,
		f.Sub(hundred, ambient), f.Const(24), in.days, k1, positive(k2),
	), f.Mul(f.Const(1000), in.demand)), func(r *fchart.Result) float64 { return r.X })

	const maxX = f.Const(fchart.MaxX)
	heldX := y.derived("fchart_x_held", "X′", unit.None, 4, f.Min(loss, maxX))
	heldY := series("fchart_y_held", "Y′", f.If(f.Above(loss, maxX), f.Mul(gain, f.Pow(f.Div(maxX, loss), f.Const(0.8))), gain),
		func(r *fchart.Result) float64 { return r.CreditedY })
	held := slices.Max(loss.Values) > fchart.MaxX
	share := func(x, y *f.Var) f.Expr { return f.Max(zero, f.Min(y, correlation(x, y))) }
	formula := simplified(share(heldX, heldY), !held, share(loss, gain))
	out.ratio = series("ratio_month", "f", formula, func(r *fchart.Result) float64 { return r.F })
	out.ratio.Unit, out.ratio.Decimals = unit.Fraction, 2
	if plain := correlation(loss, gain); f.Agrees(plain, out.ratio) {
		out.ratio.Formula = f.Printed(share(heldX, heldY), plain)
	}
	out.produced = y.produced(f.Mul(out.ratio, in.demand))

	c.add(
		y.step(gain, ""),
		document.Step{Var: k1, Note: y.t("production.k1_note")},
		y.step(k2, y.t("production.k2_note")),
		y.step(loss, strings.Join(y.when(y.used.Collectors.LossA2.V > 0, "production.a2_note"), "")),
	)
	c.addIf(held, y.step(heldX, ""), y.step(heldY, y.t("production.held_note")),
		y.monthTable(y.t("production.held_table"), y.column(heldX, nil), y.column(heldY, nil)))
	c.add(y.step(out.ratio, y.t("production.f_note")), y.step(out.produced, ""))
	out.columns = []document.Column{
		y.column(gain, nil), y.column(k2, nil), y.column(loss, nil), y.column(out.ratio, nil), y.summed(out.produced),
	}
	return out
}

// correlation is 1.029 Y − 0.065 X − 0.245 Y² + 0.0018 X² + 0.0215 Y³.
func correlation(x, y *f.Var) f.Expr {
	term := func(factor float64, v *f.Var, power f.Const) f.Expr { return f.Mul(f.Const(factor), f.Pow(v, power)) }
	return f.Add(f.Sub(f.Mul(f.Const(1.029), y), f.Mul(f.Const(0.065), x), term(0.245, y, 2)), term(0.0018, x, 2), term(0.0215, y, 3))
}
