package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// production is the chapter on the solar heat. The method sets produced and ratio, and gives the columns that lead to them.
func (y *yearly) production() document.Section {
	c := y.chapter("production.title", "production.sheet")
	var columns []document.Column
	switch {
	case y.by(calc.MethodBalance):
		columns = y.balance(c)
	case y.by(calc.MethodHourly):
		columns = y.hourlyProduction(c)
	default:
		columns = y.fChart(c)
	}
	usable, notBackup := y.produced, []f.Expr{}
	if y.hours != nil {
		usable, notBackup = y.hours.solar, []f.Expr{f.Optional(y.hours.unmet)}
	}

	y.solar = y.result("solar_month", "Q_{s}", unit.KWh, 1, f.Min(usable, y.demand), y.months(func(m *calc.Month) float64 { return m.SolarKWh })...)
	y.backup = y.shown("backup_month", "Q_{b}", unit.KWh, 1, f.Sub(append([]f.Expr{y.demand, y.solar}, notBackup...)...))
	y.solarKWh = defined(y.result("solar_kwh", "Q_{s,y}", unit.KWh, 1, f.Sum(y.solar), y.System.SolarKWh))
	y.share = defined(y.result("solar_fraction", "F", unit.Fraction, 2, f.Div(y.solarKWh, y.demandKWh), y.System.SolarFraction))
	y.share.Decimals = telling(100*y.System.SolarFraction, 100*y.RequiredFraction, 2)

	columns = append([]document.Column{y.column(y.demand, y.demandKWh)}, columns...)
	columns = append(columns, y.column(y.solar, y.solarKWh), y.summed(y.backup))
	if y.hours == nil {
		c.add(y.step(y.solar, y.t("production.cap_note")))
	}
	c.add(
		y.monthTable(y.t("production.table"), columns...),
		document.Step{Var: y.share},
		document.Chart{
			Caption: y.t("production.chart"), YTitle: unit.Fraction.Label(y.lang), Categories: y.lang.ShortMonths(),
			Series: []document.Series{{Var: y.ratio}, {Var: y.share, Mark: document.Dashed, Colour: 1, Name: y.t("production.year_share")}},
		},
	)
	return c.Section
}

// setProduced declares each month's uncapped production.
func (y *yearly) setProduced(formula f.Expr) {
	y.produced = y.result("produced_month", "Q_{p}", unit.KWh, 1, formula, y.months(func(m *calc.Month) float64 { return m.ProducedKWh })...)
}
