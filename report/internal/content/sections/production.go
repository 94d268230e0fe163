package sections

import (
	"cmp"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// production is what a method works out for each month.
type production struct {
	// produced is not capped, and ratio is it over the demand.
	produced, ratio *f.Var
	// usable and unmet are set by a method that knows the heat that was used and the demand that was not met.
	usable, unmet *f.Var
	// columns are those of the monthly table that lead to the solar heat.
	columns []document.Column
}

// productionVars is what later chapters read of the solar heat.
type productionVars struct {
	production
	solar, backup   *f.Var // monthly
	solarKWh, share *f.Var
}

// production is the chapter on the solar heat.
func (y *yearly) production(in *basis) (document.Section, productionVars) {
	c := y.chapter("production.title", "production.sheet")
	out := productionVars{production: y.method.production(y, c, in)}
	usable, notBackup := cmp.Or(out.usable, out.produced), []f.Expr{}
	if out.unmet != nil {
		notBackup = []f.Expr{f.Optional(out.unmet)}
	}

	used := f.Min(usable, in.demand)
	if lost := y.outdoorLoss(c, in); lost != nil {
		used, out.columns = positive(f.Sub(used, lost)), append(out.columns, y.summed(lost))
	}
	out.solar = y.result("solar_month", "Q_{s}", unit.KWh, 1, used, y.months(func(m *calc.Month) float64 { return m.SolarKWh })...)
	left := "backup_month"
	if y.has(schema.Recovered) {
		left = "left_month"
	}
	out.backup = y.derived(left, "Q_{b}", unit.KWh, 1, f.Sub(append([]f.Expr{in.demand, out.solar}, notBackup...)...))
	out.solarKWh = defined(y.result("solar_kwh", "Q_{s,y}", unit.KWh, 1, f.Sum(out.solar), y.System.SolarKWh))
	out.share = defined(y.result("solar_fraction", "F", unit.Fraction, 2, f.Div(out.solarKWh, in.demandKWh), y.System.SolarFraction))
	out.share.Decimals = distinctDecimals(100*y.System.SolarFraction, 100*y.RequiredFraction, 2)

	columns := append([]document.Column{y.column(in.demand, in.demandKWh)}, out.columns...)
	columns = append(columns, essentialColumn(y.column(out.solar, out.solarKWh)), essentialColumn(y.summed(out.backup)))
	if out.usable == nil {
		c.add(y.step(out.solar, y.t("production.cap_note")))
	}
	c.add(
		y.monthTable(y.t("production.table"), columns...),
		document.Step{Var: out.share},
		document.Chart{
			Caption: y.t("production.chart"), YTitle: unit.Fraction.Label(y.lang), Categories: y.lang.ShortMonths(),
			Series: []document.Series{{Var: out.ratio}, {Var: out.share, Mark: document.Dashed, Colour: 1, Name: y.t("production.year_share")}},
		},
	)
	return c.Section, out
}

// produced declares each month's uncapped production.
func (y *yearly) produced(formula f.Expr) *f.Var {
	return y.result("produced_month", "Q_{p}", unit.KWh, 1, formula, y.months(func(m *calc.Month) float64 { return m.ProducedKWh })...)
}
