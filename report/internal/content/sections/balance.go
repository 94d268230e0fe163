package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/balance"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// balance works the monthly heat balance through.
func (y *yearly) balance(c *chapter) []document.Column {
	absorber, ambient := y.input("absorber"), y.input("ambient")
	perWatt := y.shown("kwh_per_watt", "k", "kWh/W", f.AsGiven, f.Mul(f.Const(balance.SecondsPerDay), y.days, f.Const(balance.KWhPerJoule)))
	fourth := func(celsius *f.Var) f.Expr { return f.Pow(f.Add(celsius, f.Const(balance.KelvinAtZero)), f.Const(4)) }

	gain := y.result("gain_month", "Q_{g}", unit.KWh, 1, f.Mul(y.input("optical_efficiency"), y.light, y.area, y.days),
		y.months(func(m *calc.Month) float64 { return m.Balance.GainKWh })...)
	convection := y.result("convection_month", "Q_{c}", unit.KWh, 1, f.Mul(y.input("loss_a1"), f.Sub(absorber, ambient), y.area, perWatt),
		y.months(func(m *calc.Month) float64 { return m.Balance.ConvectionKWh })...)
	radiation := y.result("radiation_month", "Q_{r}", unit.KWh, 1,
		f.Mul(y.input("emissivity"), f.Const(balance.StefanBoltzmann), f.Sub(fourth(absorber), fourth(ambient)), y.area, perWatt),
		y.months(func(m *calc.Month) float64 { return m.Balance.RadiationKWh })...)
	y.setProduced(f.Max(zero, f.Sub(gain, convection, radiation)))
	y.ratio = y.shown("ratio_month", "f", unit.Fraction, 1, f.Ratio(y.produced, y.demand))
	produced := y.summed(y.produced)

	c.add(
		document.Paragraph{Text: y.t("production.balance_intro")},
		y.step(gain, ""),
		y.step(perWatt, y.t("production.per_watt_note")),
		y.step(convection, ""),
		y.step(radiation, y.t("production.radiation_note")),
		y.step(y.produced, ""),
		y.monthTable(y.t("production.balance_table"),
			y.column(absorber, nil), y.column(ambient, nil), y.column(perWatt, nil),
			y.summed(gain), y.summed(convection), y.summed(radiation), produced),
		y.step(y.ratio, ""),
	)
	return []document.Column{produced, y.column(y.ratio, nil)}
}
