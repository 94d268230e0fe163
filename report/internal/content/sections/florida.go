package sections

import (
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/calc/fsec"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// worksheet builds the chapters of the Florida method. The first seven are the worksheet's seven steps.
type worksheet struct {
	hand
	gallons, tank, cold, need *f.Var
	penalty, required, number *f.Var
	count, area, share        *f.Var // area is nil where the collector's was not given
	choice                    document.Chart
}

const designShare = f.Const(fsec.DesignShare)

func (b *builder) florida() body {
	h := hand{b, b.Design.Hand}
	w := &worksheet{hand: h}
	chapters := []document.Section{w.water(), w.coldWater(), w.heat(), w.penalties(), w.rating(), w.needed(), w.field()}
	chapters = append(chapters, w.year()...)
	r := h.Florida
	w.share.Validity = f.WhileInRange
	return body{
		inRange: f.Above(b.input(schema.Collectors), zero),
		kind:    h.t("florida.kind"), answer: w.answer(), chapters: chapters, verdict: w.coversEnough(),
		limits: slices.Concat(
			h.texts("florida.limit_place", "florida.limit_range", "florida.limit_shade", "florida.limit_rows"),
			h.when(h.People.IsSet() && h.used.Florida.Bedrooms.V > 0, "florida.limit_larger"),
			h.when(r.TiltRow == fsec.MendedBand && w.region() == fsec.MendedRegion, "florida.limit_tilt"),
			h.when(h.Design.Economics != nil, "limit.money"), h.texts("limit.rounding"),
		),
		references: []string{h.t("florida.reference")},
	}
}

// withoutOverriddenTilt drops a file's shared tilt where the row's own roof pitch took its place.
// A form does not tell the two origins apart, and would read back with the tilt winning.
func withoutOverriddenTilt(typed, used *calc.Project) *calc.Project {
	if typed.Collectors.TiltDeg.Origin != calc.Shared || used.Collectors.TiltDeg.Origin != calc.Derived {
		return typed
	}
	p := *typed
	p.Collectors.TiltDeg = calc.Number{}
	return &p
}

func (w *worksheet) step(titleKey string) *chapter { return w.chapter(titleKey, "florida.sheet") }

func (w *worksheet) rating() document.Section {
	c := w.step("florida.rating_title")
	w.required = defined(w.result("rating_required", "Q_{r}", unit.BtuPerDay, 0, f.Mul(w.need, designShare, w.penalty), w.Florida.RequiredBtuDay))
	c.add(document.Step{Var: w.required, Note: w.t("florida.rating_note")})
	return c.Section
}

func (w *worksheet) needed() document.Section {
	c := w.step("florida.number_title")
	w.number = w.result("florida_number", "N", unit.None, 3, f.Div(w.required, w.input(schema.BtuRating)), w.Florida.Number)
	c.add(document.Facts{Vars: w.present(schema.Collector, schema.BtuRating, schema.GrossAreaFt2)}, document.Step{Var: w.number, Note: w.t("florida.number_note")})
	return c.Section
}

func (w *worksheet) shareOf(collectors f.Expr) (capped, uncapped f.Expr) {
	uncapped = f.Div(f.Mul(designShare, collectors), w.number)
	return f.Min(one, uncapped), uncapped
}

// field is the last step: whole collectors, and the share that they give.
func (w *worksheet) field() document.Section {
	c := w.step("florida.field_title")
	r := w.Florida
	w.count = w.input(schema.Collectors)
	w.count.Formula = f.Printed(f.Max(one, f.Floor(f.Add(w.number, f.Const(0.5)))), f.Max(one, f.Round(w.number)))
	if w.origin(schema.Collectors) == calc.Sized {
		c.add(document.Step{Var: w.count, Note: w.t("florida.count_note")})
	} else {
		c.add(document.Facts{Vars: []*f.Var{w.count}})
	}
	if w.AreaM2.IsSet() {
		w.area = w.derived("area_ft2", "A", unit.SquareFoot, 1, f.Mul(w.count, w.input(schema.GrossAreaFt2)))
		c.add(document.Step{Var: w.area})
	}
	capped, uncapped := w.shareOf(w.count)
	decimals := max(distinctDecimals(100*r.Share, 100*fsec.LowShare, 1), distinctDecimals(100*r.Share, 100*fsec.HighShare, 1))
	w.share = defined(w.result("solar_fraction", "f", unit.Fraction, decimals, simplified(capped, r.Share < 1, uncapped), r.Share))
	c.add(document.Step{Var: w.share, Note: w.t("florida.share_note")})
	w.alternatives()
	return c.Section
}

// alternatives charts the share of a few fields about the design's, against the worksheet's range.
func (w *worksheet) alternatives() {
	const fields = 4
	first := max(1, w.Florida.Collectors-1)
	var shares []f.Expr
	w.choice = document.Chart{Caption: w.t("florida.chart"), XTitle: w.count.Label, YTitle: unit.Fraction.Label(w.lang)}
	for n := first; n < first+fields; n++ {
		share, _ := w.shareOf(f.Const(n))
		shares, w.choice.Categories = append(shares, share), append(w.choice.Categories, strconv.Itoa(n))
	}
	source := w.t("florida.source")
	w.choice.Series = []document.Series{
		{Var: w.derived("curve_solar", "", unit.Fraction, 1, f.ByRow(shares...))},
		{Var: w.cited("florida_low", "", unit.Fraction, source, fsec.LowShare), Mark: document.Line, Colour: 1},
		{Var: w.cited("florida_high", "", unit.Fraction, source, fsec.HighShare), Mark: document.Dashed, Colour: 1},
	}
}

// year carries the worksheet's day to a year, and to money where prices were given.
func (w *worksheet) year() []document.Section {
	c := w.chapter("hand.year_title", "florida.sheet")
	demandKWh := defined(w.result("demand_kwh", "Q_{y}", unit.KWh, 1, f.Div(f.Mul(w.need, daysPerYear), f.Const(fsec.BtuPerKWh)), w.DemandKWh.V))
	solarKWh := defined(w.result("solar_kwh", "Q_{s}", unit.KWh, 1, f.Mul(w.share, demandKWh), w.SolarKWh.V))
	c.add(document.Step{Var: demandKWh, Note: w.t("florida.year_note")}, document.Step{Var: solarKWh})
	if w.Design.Economics == nil {
		return []document.Section{c.Section}
	}
	var areaM2 *f.Var
	if w.used.Money.CostPerM2.IsSet() {
		areaM2 = w.result("area_m2", "A_{m}", unit.SquareMetre, 3, f.Mul(w.area, f.Const(fsec.SquareMetresPerFt2)), w.AreaM2.V)
		c.add(document.Step{Var: areaM2, Note: w.t("florida.area_note")})
	}
	money, _ := w.money(solarKWh, areaM2)
	return []document.Section{c.Section, money}
}

func (w *worksheet) coversEnough() f.Expr { return f.AtLeast(w.share, f.Const(fsec.LowShare)) }

func (w *worksheet) answer() []document.Block {
	r := w.Florida
	outcome := document.Outcome{
		Holds: w.coversEnough(),
		Then:  document.Statement{Text: w.t("florida.enough"), Tone: document.Good},
		Else:  document.Statement{Text: w.t("florida.short"), Tone: document.Caution},
	}
	text := w.t("florida.covers", collectors(r.Collectors), w.tank, w.share)
	if !f.Holds(outcome.Holds, 0) {
		text += " " + w.t("florida.advice", collectors(r.Collectors+1), percent(r.ShareOf(r.Collectors+1), 1))
	}
	count := document.Figure{Var: w.count}
	if w.area != nil {
		count.Detail = w.t("answer.area", w.area)
	}
	return []document.Block{
		document.Verdict{Outcome: outcome, Text: text},
		document.Figures{Items: []document.Figure{
			count,
			{Var: w.tank, Detail: w.t("florida.for_use", w.gallons)},
			{Var: w.required, Detail: w.t("hand.each", w.input(schema.BtuRating))},
			{Var: w.share, Detail: w.t("florida.range")},
		}},
		w.choice,
	}
}
