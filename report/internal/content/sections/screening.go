package sections

import (
	"math"
	"slices"
	"strings"

	"sunsheet/calc/screening"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// estimate builds the chapters of the screening method.
type estimate struct {
	hand
	load
	prices
	area, count                *f.Var
	demandKWh, solarKWh, share *f.Var
	daySolar, dayBackup        *f.Var // in the sunniest month and on the mean day
}

func (b *builder) screening() body {
	h := hand{b, b.Design.Hand}
	e := &estimate{hand: h}
	chapters := []document.Section{e.water(), e.field(), e.year()}
	money, p := h.money(e.solarKWh, e.area)
	e.prices = p
	limits := slices.Concat(
		h.texts("screening.limit_first", "screening.limit_peak", "limit.no_losses"),
		h.when(p.saving != nil, "limit.money"),
	)
	if low, high, ok := screening.UsualEfficiency(h.used.Backup.Kind.V); ok {
		limits = append(limits, h.t("screening.limit_efficiency", wording.Exact(low), wording.Exact(high)))
	}
	c := body{
		valid: b.validScreening(),
		kind:  h.t("screening.kind"), answer: e.answer(), chapters: append(chapters, money),
		limits: append(limits, h.t("limit.rounding")), references: []string{h.t("hand.lecture")},
	}
	if p.sir != nil {
		c.verdict = h.worthwhile(&p)
	}
	return c
}

// water is the chapter on the daily load, with the lecture's two tables of uses.
func (e *estimate) water() document.Section {
	c := e.chapter("hand.load_title", "screening.sheet")
	e.load = e.loadFacts(c)
	source := e.t("hand.lecture_table")
	gallons := e.cited("use_gallons", "g", unit.GallonPerDay, source)
	litres := e.cited("family_litres", "d", unit.LitrePerDay, source)
	tables := [2]document.Table{
		{Caption: e.t("screening.buildings"), RowHeading: e.input(schema.Use).Label, Columns: []document.Column{{Var: gallons}}},
		{Caption: e.t("screening.families"), RowHeading: e.input(schema.Use).Label, Columns: []document.Column{{Var: litres}}},
	}
	consulted := !e.origin(schema.DailyLitres).Stated() && e.input(schema.LitresPerPerson).IsBlank()
	var used [2][]int
	var rates []f.Expr
	note := ""
	for _, r := range screening.Rates() {
		table, column, value := 0, gallons, r.Gallons
		rate := f.Mul(f.At(gallons, len(gallons.Values)), f.Const(screening.KgPerGallon))
		if r.Litres > 0 {
			table, column, value, rate = 1, litres, r.Litres, f.At(litres, len(litres.Values))
		}
		if consulted && r.Use == e.used.Demand.Use.V {
			used[table] = []int{len(column.Values)}
		}
		column.Values, rates = append(column.Values, value), append(rates, rate)
		tables[table].Rows = append(tables[table].Rows, e.t("screening.use_"+r.Use))
	}
	for i, t := range tables {
		c.lookUpTable(t, used[i]...)
	}
	if used[0] != nil {
		note = e.t("screening.gallon_note")
	}
	e.workLoad(c, &e.load, e.lookUp(schema.Use, screening.Uses(), func(i int) f.Expr { return rates[i] }), note)
	return c.Section
}

func (e *estimate) field() document.Section {
	c := e.chapter("screening.field_title", "screening.sheet")
	c.add(document.Facts{Vars: e.present(schema.PeakIrradiation, schema.MeanIrradiation, schema.SystemEfficiency, schema.Collector, schema.CollectorArea)})
	e.area = defined(e.result("area_m2", "A", unit.SquareMetre, 3,
		f.Div(e.kwh, f.Mul(e.input(schema.SystemEfficiency), e.input(schema.PeakIrradiation))), e.AreaM2.V))
	c.add(document.Step{Var: e.area, Note: e.t("screening.area_note")})
	e.count = e.wholeCollectors(c, e.area)
	return c.Section
}

func (e *estimate) year() document.Section {
	c := e.chapter("hand.year_title", "screening.sheet")
	efficiency, mean := e.input(schema.SystemEfficiency), e.input(schema.MeanIrradiation)
	e.demandKWh = defined(e.result("demand_kwh", "Q_{y}", unit.KWh, 1, f.Mul(e.kwh, daysPerYear), e.DemandKWh.V))
	e.solarKWh = defined(e.result("solar_kwh", "Q_{s}", unit.KWh, 1, f.Mul(e.area, mean, efficiency, daysPerYear), e.SolarKWh.V))
	e.share = defined(e.result("solar_fraction", "f", unit.Fraction, 1, f.Div(e.solarKWh, e.demandKWh), e.SolarFraction.V))

	irradiation := e.derived("day_irradiation", "", unit.KWhPerM2Day, 2, f.ByRow(e.input(schema.PeakIrradiation), mean))
	e.daySolar = e.derived("day_solar", "", unit.KWhPerDay, 2, f.Mul(e.area, irradiation, efficiency))
	e.dayBackup = e.derived("day_backup", "", unit.KWhPerDay, 2, f.Max(zero, f.Sub(e.kwh, e.daySolar)))
	c.add(document.Step{Var: e.demandKWh}, document.Step{Var: e.solarKWh}, document.Step{Var: e.share}, document.Table{
		Caption: e.t("screening.days"), RowHeading: e.t("screening.day"), Rows: e.days(),
		Columns: []document.Column{{Var: irradiation}, {Var: e.daySolar}, {Var: e.dayBackup}},
	})
	return c.Section
}

func (e *estimate) days() []string {
	return []string{e.t("screening.peak_day"), e.t("screening.mean_day")}
}

func (e *estimate) answer() []document.Block {
	area := document.Figure{Var: e.area}
	if e.count != nil {
		area.Detail = e.units.Text(collectors(int(e.Collectors.V)))
	}
	share := document.Figure{Var: e.share, Detail: e.t("answer.of_demand", quantity(e.DemandKWh.V, 0, unit.KWh))}
	text := []string{e.t("screening.covers", e.area, e.share, e.saved)}
	if e.sir == nil {
		return []document.Block{
			document.Verdict{Outcome: document.Outcome{Then: document.Statement{Text: e.t("screening.unpriced")}}, Text: text[0] + " " + e.t("screening.give_prices")},
			document.Figures{Items: []document.Figure{{Var: e.kwh}, area, {Var: e.solarKWh}, share}},
			document.Chart{
				Caption: e.t("screening.days"), YTitle: unit.KWhPerDay.Label(e.lang), Categories: e.days(),
				Series: []document.Series{{Var: e.daySolar, Mark: document.Stacked}, {Var: e.dayBackup, Mark: document.Stacked, Colour: 2}},
			},
		}
	}
	cost, saving := e.cost, e.saving
	if e.Design.Economics.PaybackYears.IsSet() {
		text = append(text, e.t("screening.pays_back", cost, saving, e.payback))
	} else {
		text = append(text, e.t("screening.never", cost))
	}
	return []document.Block{
		document.Verdict{Text: strings.Join(text, " "), Outcome: document.Outcome{
			Holds: e.worthwhile(&e.prices),
			Then:  document.Statement{Text: e.t("screening.worthwhile"), Tone: document.Good},
			Else:  document.Statement{Text: e.t("screening.not_worthwhile"), Tone: document.Caution},
		}},
		document.Figures{Items: []document.Figure{area, share, {Var: e.sir, Detail: e.t("screening.sir_limit")}, {Var: e.payback}}},
		e.paybackChart(),
	}
}

// paybackChart adds up the savings year by year against the cost, far enough to show where they cross.
func (e *estimate) paybackChart() document.Chart {
	const usualYears, mostYears, steps = 20, 100, 10
	span := min(mostYears, max(usualYears, steps*math.Ceil(e.Design.Economics.PaybackYears.V/steps)))
	var points []f.Expr
	for i := range steps + 1 {
		points = append(points, f.Const(span*float64(i)/steps))
	}
	years := e.derived("year_of_use", "", unit.Years, 0, f.ByRow(points...))
	saved := e.derived("savings_to_date", "", unit.Currency, 0, f.Mul(e.saving, years))
	return document.Chart{
		Caption: e.t("screening.chart"), XTitle: years.Label, YTitle: saved.Unit.Label(e.lang), X: years,
		Series: []document.Series{{Var: saved, Mark: document.Line}, {Var: e.cost, Mark: document.Dashed, Colour: 1}},
	}
}
