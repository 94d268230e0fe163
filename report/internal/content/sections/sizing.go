package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// sizing is the chapter that sets the design beside other fields, other tilts and the other method.
func (y *yearly) sizing(r *results, j judgement) document.Section {
	c := y.chapter("sizing.title", "sizing.sheet")
	c.addToWorkbook(document.Paragraph{Text: y.t("sizing.fixed"), Small: true})
	c.addProse(y.howSized())
	if y.Sizing != nil && y.severalPlanes() {
		c.addProse(y.t("planes.filled"))
	}
	y.curve(c, j.required)
	y.bestTilt(c)
	y.crossCheck(c, r)
	return c.Section
}

func (y *yearly) howSized() string {
	z := y.Sizing
	if z == nil {
		return y.t("sizing.given")
	}
	goal, found := percent(z.GoalFraction, f.AsGiven), system(&z.System)
	switch {
	case z.OutOfRoom:
		return y.t("planes.fullest", goal, found)
	case !z.Reached:
		return y.t("sizing.nearest", goal, found)
	case z.Optional:
		return y.t(y.ofHotWater("answer.optional")) + " " + y.t("sizing.option", goal, found)
	case !z.Found():
		return y.t("sizing.conflict", goal, found, checkNames(z.System.Failed()))
	case z.Local:
		return y.t("works.sized_local", goal, found)
	case y.used.Collectors.TargetPercent.IsSet():
		return y.t("sizing.for_target", goal, found)
	}
	return y.t(y.ofHotWater("sizing.for_rule"), found)
}

// curve charts the share against the number of collectors.
func (y *yearly) curve(c *chapter, required *f.Var) {
	points := func(id string, u unit.Unit, decimals int, of func(calc.CurvePoint) float64) *f.Var {
		v := y.result(id, "", u, decimals, nil)
		for _, p := range y.Curve {
			v.Values = append(v.Values, of(p))
		}
		return v
	}
	counts := points("curve_collectors", unit.None, 0, func(p calc.CurvePoint) float64 { return float64(p.Collectors) })
	solar := points("curve_solar", unit.Fraction, 1, func(p calc.CurvePoint) float64 { return p.SolarFraction })
	chart := document.Chart{
		Caption: y.t("sizing.chart"), XTitle: counts.Label, YTitle: unit.Fraction.Label(y.lang), X: counts,
		Series: []document.Series{{Var: solar, Mark: document.Line, Colour: 1}},
	}
	table := document.Table{
		Caption: y.t("sizing.chart"), RowHeading: y.t("sizing.field"), Columns: []document.Column{{Var: counts}, {Var: solar}},
	}
	if y.countsOthers() {
		renewable := points("curve_renewable", unit.Fraction, 1, func(p calc.CurvePoint) float64 { return p.RenewableFraction })
		chart.Series = append(chart.Series, document.Series{Var: renewable, Mark: document.Line})
		table.Columns = append(table.Columns, document.Column{Var: renewable})
	}
	if y.RequiredFraction > 0 {
		chart.Series = append(chart.Series, document.Series{Var: required, Mark: document.Dashed, Colour: 4})
	}
	if local := y.used.Rules.MinimumPercent; local.IsSet() {
		least := y.derived("local_fraction", "", unit.Fraction, f.AsGiven, f.Div(y.input(schema.MinimumPercent), hundred))
		least.ID = "local_curve"
		c.addToWorkbook(document.Facts{Vars: []*f.Var{least}})
		chart.Series = append(chart.Series, document.Series{Var: least, Mark: document.Dashed, Colour: 2})
	}
	if target := y.used.Collectors.TargetPercent; target.IsSet() {
		goal := y.result("target_fraction", "", unit.Fraction, f.AsGiven, nil, target.V/100)
		c.addToWorkbook(document.Facts{Vars: []*f.Var{goal}})
		chart.Series = append(chart.Series, document.Series{Var: goal, Mark: document.Dashed, Colour: 3})
	}

	table.Rows = make([]string, len(y.Curve))
	mark := func(s *calc.System, name string) {
		chart.Points = append(chart.Points, document.Point{
			X: float64(s.Collectors), Y: s.SolarFraction,
			Label: y.t("sizing.point", plain(name), count(s.Collectors), y.percent(s.SolarFraction)),
		})
		if row := slices.Index(counts.Values, float64(s.Collectors)); row >= 0 {
			table.Rows[row], table.Marked = name, append(table.Marked, row)
		}
	}
	mark(&y.System, y.t("sizing.design"))
	if z := y.Remedy; z != nil && z.Found() && z.System.Collectors != y.System.Collectors {
		mark(&z.System, y.t("sizing.complies"))
	}
	c.add(chart)
	c.addToWorkbook(table)
}

func (y *yearly) methodName(method string) string {
	return schema.MethodField.ChoiceLabel(y.lang, method)
}

func (y *yearly) bestTilt(c *chapter) {
	best := y.BestTilt
	if best == nil {
		return
	}
	tilt := y.result("best_tilt", "", unit.Degree, 0, nil, best.TiltDeg)
	share := y.result("best_tilt_fraction", "", unit.Fraction, 1, nil, best.Fraction)
	asBuilt := y.result("own_tilt_fraction", "", unit.Fraction, 1, nil, best.FractionAsBuilt)
	c.add(document.Heading{Text: y.t("sizing.tilt")})
	const worthTelling = 0.0005
	gain, ideal, own := best.Fraction-best.FractionAsBuilt, tilt, y.input(schema.Tilt)
	var text string
	switch {
	case ideal.In(y.lang) == own.In(y.lang):
		text = y.t("sizing.tilt_own", own)
	case gain < worthTelling:
		text = y.t("sizing.tilt_same", ideal, own)
	default:
		text = y.t("sizing.tilt_gain", ideal, quantity(100*gain, 1, unit.None), own)
	}
	if y.Place.MeanDays == nil || best.Method != y.used.Rules.Method.V {
		text += " " + y.t("sizing.tilt_basis", plain(y.input(schema.Horizontal).Source), plain(y.methodName(best.Method)))
	}
	c.addProse(text)
	c.addToWorkbook(document.Facts{Vars: []*f.Var{tilt, share, asBuilt}})
}

// crossCheck sets the other monthly method's result beside the design's own.
func (y *yearly) crossCheck(c *chapter, r *results) {
	check := y.CrossCheck
	if check == nil {
		return
	}
	if y.hours != nil {
		y.besideFChart(c, r)
		return
	}
	s := &check.System
	own, name := y.methodName(y.used.Rules.Method.V), y.methodName(check.Method)
	solar := y.result("other_solar_month", "", unit.KWh, 1, nil, each(func(m int) float64 { return s.Months[m].SolarKWh })...)
	other := y.summed(solar)
	other.Heading = name
	share := y.result("other_fraction", "", unit.Fraction, 2, nil, s.SolarFraction)
	c.add(document.Heading{Text: y.t("sizing.cross_check")})
	c.addProse(y.t("sizing.cross_check_text", plain(name), share, plain(own), r.share))
	c.add(y.monthTable(y.t("sizing.cross_check_table"),
		y.column(r.demand, r.demandKWh), document.Column{Var: r.solar, Total: r.solarKWh, Heading: own}, other))
	c.addToWorkbook(document.Facts{Vars: []*f.Var{share}})
}
