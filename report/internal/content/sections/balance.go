package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/balance"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// balance works the monthly heat balance through.
func (y *yearly) balance(c *chapter, in *basis) (out production) {
	absorber, ambient := y.input(schema.Absorber), y.input(schema.Ambient)
	perWatt := y.derived("kwh_per_watt", "k", "kWh/W", f.AsGiven, f.Mul(f.Const(balance.SecondsPerDay), in.days, f.Const(balance.KWhPerJoule)))
	fourth := func(celsius *f.Var) f.Expr { return f.Pow(f.Add(celsius, f.Const(balance.KelvinAtZero)), f.Const(4)) }

	gain := y.result("gain_month", "Q_{g}", unit.KWh, 1, f.Mul(y.input(schema.OpticalEfficiency), in.light, in.area, in.days),
		y.months(func(m *calc.Month) float64 { return m.Balance.GainKWh })...)
	convection := y.result("convection_month", "Q_{c}", unit.KWh, 1, f.Mul(y.input(schema.LossA1), f.Sub(absorber, ambient), in.area, perWatt),
		y.months(func(m *calc.Month) float64 { return m.Balance.ConvectionKWh })...)
	radiation := y.result("radiation_month", "Q_{r}", unit.KWh, 1,
		f.Mul(y.input(schema.Emissivity), f.Const(balance.StefanBoltzmann), f.Sub(fourth(absorber), fourth(ambient)), in.area, perWatt),
		y.months(func(m *calc.Month) float64 { return m.Balance.RadiationKWh })...)
	net := f.Sub(gain, convection, radiation)
	out.produced = y.produced(f.Max(zero, f.Min(gain, net)))
	out.produced.Formula = simplified(out.produced.Formula, f.Agrees(f.Max(zero, net), out.produced), f.Max(zero, net))
	out.ratio = y.derived("ratio_month", "f", unit.Fraction, 1, f.Ratio(out.produced, in.demand))
	produced := y.summed(out.produced)

	c.add(
		document.Paragraph{Text: y.t("production.balance_intro")},
		y.step(gain, ""),
		y.step(perWatt, y.t("production.per_watt_note")),
		y.step(convection, ""),
		y.step(radiation, y.t("production.radiation_note")),
		y.step(out.produced, ""),
		y.monthTable(y.t("production.balance_table"),
			y.column(absorber, nil), y.column(ambient, nil), y.column(perWatt, nil),
			y.summed(gain), y.summed(convection), y.summed(radiation), produced),
		y.step(out.ratio, ""),
	)
	out.columns = []document.Column{produced, y.column(out.ratio, nil)}
	return out
}
