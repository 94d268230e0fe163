package sections

import (
	"fmt"
	"math"
	"slices"

	"sunsheet/calc/collectorday"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// oneDay builds the chapters of a collector's day.
type oneDay struct {
	hand
	absorbed, ambient, loss, useful  *f.Var // hourly
	absorbedDay, usefulDay, retained *f.Var
	coldest                          *f.Var
	heat, area, count                *f.Var // nil without a demand
}

func (b *builder) day() body {
	h := hand{b, b.Design.Hand}
	d := &oneDay{hand: h}
	d.absorbed, d.ambient = h.inputs.Hours()
	chapters := []document.Section{d.hours()}
	if h.Load != nil {
		chapters = append(chapters, d.field())
	}
	fromTable := h.Load != nil && d.fromTable()
	chapters = append(chapters, d.frost())
	return body{
		kind: h.t("day.kind"), chapters: chapters, answer: d.answer(), verdict: d.freezes(),
		limits: slices.Concat(
			h.texts("day.limit_one_day", "day.limit_steady"), h.when(h.Load != nil, "day.limit_losses"),
			h.texts("day.limit_frost", "limit.rounding"),
		),
		references: slices.Concat(h.texts("hand.lecture"), h.when(fromTable, "reference.cte_2022")),
	}
}

func (d *oneDay) fromTable() bool {
	return !d.origin(schema.DailyLitres).Stated() && d.input(schema.LitresPerPerson).IsBlank()
}

// clock writes hours after midnight as 07:00.
func clock(hours float64) string {
	minutes := int(math.Round(60 * hours))
	return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
}

// hours is the chapter on what each hour yields. The best hour is worked through.
func (d *oneDay) hours() document.Section {
	c := d.chapter("day.hours_title", "day.sheet")
	var names []string
	var losses, gains []float64
	best := 0
	for i, g := range d.Day.Hours {
		start := d.used.Day.Hours[i].Start
		names, losses, gains = append(names, clock(start)+"–"+clock(start+1)), append(losses, g.LossMJM2), append(gains, g.UsefulMJM2)
		if g.UsefulMJM2 > gains[best] {
			best = i
		}
	}
	d.loss = d.result("hour_loss", "q_{L}", unit.MJPerM2, 3,
		f.Mul(d.input(schema.LossA1), f.Sub(d.input(schema.InletTemperature), d.ambient), f.Const(collectorday.MJPerWattHour)), losses...)
	gain := f.Mul(d.input(schema.HeatRemovalFactor), f.Sub(d.absorbed, d.loss))
	d.useful = d.result("hour_useful", "q_{u}", unit.MJPerM2, 3, f.Max(zero, gain), gains...)
	d.absorbedDay = d.result("absorbed_mj_m2", "S_{d}", unit.MJPerM2, max(2, d.absorbed.ShownDecimals()), f.Sum(d.absorbed), d.Day.AbsorbedMJM2)
	d.usefulDay = defined(d.result("useful_mj_m2", "Q_{u}", unit.MJPerM2, 3, f.Sum(d.useful), d.Day.UsefulMJM2))
	d.retained = d.derived("day_efficiency", "", unit.Fraction, 1, f.Ratio(d.usefulDay, d.absorbedDay))
	c.add(
		document.Facts{Vars: d.present(schema.Collector, schema.HeatRemovalFactor, schema.LossA1, schema.InletTemperature, schema.CollectorArea)},
		document.Step{Var: d.loss, Row: best, RowName: names[best], Note: d.t("day.loss_note")},
		document.Step{Var: d.useful, Row: best, RowName: names[best], Note: d.t("day.useful_note")},
		document.Table{
			Caption: d.t("day.table"), RowHeading: d.t("sheet.hour"), Rows: names, TotalLabel: d.t("day.total"),
			Columns: []document.Column{{Var: d.absorbed, Total: d.absorbedDay}, {Var: d.ambient}, {Var: d.loss}, {Var: d.useful, Total: d.usefulDay}},
		},
		document.Step{Var: d.usefulDay}, document.Step{Var: d.retained},
	)
	return c.Section
}

// field is the chapter on the area that meets the day's load.
func (d *oneDay) field() document.Section {
	c := d.chapter("day.field_title", "day.sheet")
	l := d.loadFacts(c)
	uses := demand.Uses()
	at60 := d.lookUp(schema.Use, uses, func(i int) f.Expr {
		litres, _ := demand.LitresPerPerson(uses[i])
		return f.Const(litres)
	})
	restated := f.Mul(at60, f.Optional(f.Div(f.Sub(referenceC, l.cold), f.Sub(l.hot, l.cold))))
	d.workLoad(c, &l, restated, d.t("day.use_note"))

	const mjPerKWh = 3.6
	d.heat = d.derived("load_mj", "Q", unit.MJ, 2, f.Mul(f.Const(mjPerKWh), l.kwh))
	d.area = defined(d.result("area_m2", "A", unit.SquareMetre, 2,
		f.If(f.Above(d.usefulDay, zero), f.Div(d.heat, d.usefulDay), f.Words(d.t("day.no_area"))), d.AreaM2.V))
	if !d.AreaM2.IsSet() {
		d.area.Values, d.area.Words, d.area.Unit = nil, d.t("day.no_area"), unit.None
	}
	c.add(document.Step{Var: d.heat, Note: d.t("day.mj_note")}, document.Step{Var: d.area})
	if d.count = d.wholeCollectors(c, d.area); d.count != nil {
		d.count.Formula = f.If(f.Above(d.usefulDay, zero), d.count.Formula, f.Words(d.t("day.no_area")))
	}
	return c.Section
}

func (d *oneDay) frost() document.Section {
	c := d.chapter("day.frost_title", "day.sheet")
	d.coldest = d.derived("coldest_hour", "T_{min}", unit.Celsius, f.AsGiven, f.Lowest(d.ambient))
	c.add(document.Paragraph{Text: d.t("day.frost_rule", quantity(collectorday.FrostC, 0, unit.Celsius))}, document.Step{Var: d.coldest})
	if d.Day.Frost {
		c.addProse(d.t("day.frost_text"))
	} else {
		c.addProse(d.t("day.mild_text"))
	}
	return c.Section
}

func (d *oneDay) freezes() f.Expr { return f.AtLeast(f.Const(collectorday.FrostC), d.coldest) }

func (d *oneDay) answer() []document.Block {
	text := d.t("day.yields", d.usefulDay, d.retained)
	figures := []document.Figure{{Var: d.usefulDay}, {Var: d.absorbedDay}, {Var: d.retained}, {Var: d.coldest}}
	if d.area != nil {
		litres := d.input(schema.DailyLitres)
		figures[1], figures[2] = document.Figure{Var: d.heat, Detail: d.units.Text(litres)}, document.Figure{Var: d.area}
		if d.AreaM2.IsSet() {
			text += " " + d.t("day.needs", litres, d.area)
		}
	}
	if d.count != nil {
		figures[3] = document.Figure{Var: d.count, Detail: d.t("hand.each", d.input(schema.CollectorArea))}
	}
	var starts []string
	for _, h := range d.used.Day.Hours {
		starts = append(starts, clock(h.Start))
	}
	return []document.Block{
		document.Verdict{Text: text + " " + d.t("day.coldest", d.coldest), Outcome: document.Outcome{
			Holds: d.freezes(),
			Then:  document.Statement{Text: d.t("day.frost"), Tone: document.Caution},
			Else:  document.Statement{Text: d.t("day.mild")},
		}},
		document.Figures{Items: figures},
		document.Chart{
			Caption: d.t("day.chart"), XTitle: d.t("day.hour_from"), YTitle: unit.MJPerM2.Label(d.lang), Categories: starts,
			Series: []document.Series{{Var: d.absorbed, Colour: 2}, {Var: d.useful}, {Var: d.loss, Mark: document.Dashed, Colour: 1}},
		},
	}
}
