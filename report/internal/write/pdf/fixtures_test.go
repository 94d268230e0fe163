package pdf

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

const (
	longName = "Comunidad de Propietarios del Conjunto Residencial Los Almendros del Mediterráneo, fase segunda, bloques 3, 4 y 5 (anexo)"
	sentence = "Every word of this invented sentence has to stay between the margins. "
)

var someDay = time.Date(2026, time.March, 9, 0, 0, 0, 0, time.UTC)

// flats is an invented block of 40 dwellings.
func flats() calc.Project {
	var p calc.Project
	p.Info = calc.Info{
		Name: calc.Give("Invented block of flats"), Address: calc.Give("Calle del Ejemplo 12, Valencia"),
		Client: calc.Give("Example client"), Author: calc.Give("Example author"), Firm: calc.Give("Example Engineering"),
	}
	p.Site.City, p.Site.SolarZone = calc.Give("Valencia"), calc.Give("IV")
	p.Site.TiltedKWhM2Day = calc.Give([12]float64{3, 3.8, 4.7, 5.2, 5.5, 5.8, 6, 5.8, 5.2, 4.4, 3.4, 2.8})
	p.Demand.Dwellings[1], p.Demand.Dwellings[2] = calc.Give(20.0), calc.Give(20.0)
	p.Collectors = calc.Collectors{AreaM2: calc.Give(2.16), OpticalEfficiency: calc.Give(0.76), LossA1: calc.Give(3.9)}
	p.Backup.Kind = calc.Give("gas")
	p.Money.PricePerKWh, p.Money.CostPerM2, p.Money.Currency = calc.Give(0.09), calc.Give(650.0), calc.Give("€")
	return p
}

func reportOf(tb testing.TB, p calc.Project, lang wording.Language) *document.Document {
	tb.Helper()
	design, err := calc.Compute(p)
	if err != nil {
		tb.Fatal(err)
	}
	return sections.Report(sections.Input{Project: &p, Design: design, Language: lang, Date: someDay, Producer: "sunsheet 1.0.0"})
}

// balanceReport is the longest kind of report, in Spanish, with a long name and a logo.
func balanceReport(tb testing.TB) *document.Document {
	tb.Helper()
	p := flats()
	p.Info.Name, p.Rules.Regulation = calc.Give(longName), calc.Give(calc.RegulationCTE2013)
	p.Site.AbsorberC = calc.Give([12]float64{30, 32, 35, 38, 42, 46, 50, 50, 46, 40, 34, 30})
	p.Collectors.Emissivity = calc.Give(0.1)
	doc := reportOf(tb, p, wording.Spanish)
	doc.Logo = logoOf(tb, emblem(600, 200))
	return doc
}

// emblem is a disc and a bar on a transparent ground.
func emblem(w, h int) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, w, h))
	for y := range h {
		for x := range w {
			if math.Hypot(float64(x-h/2), float64(y-h/2)) < float64(h)/2 || x > h*6/5 && y > h/3 && y < 2*h/3 {
				picture.SetNRGBA(x, y, color.NRGBA{R: 200, G: 60, B: 40, A: 255})
			}
		}
	}
	return picture
}

func documentOf(blocks ...document.Block) *document.Document {
	return &document.Document{
		Language: wording.English, Kind: "Test sheet", Title: "Sample", Date: someDay, Producer: "sunsheet test",
		Sections: []document.Section{{Title: "Blocks", Numbered: true, Blocks: blocks}},
	}
}

func scalar(label, symbol string, u unit.Unit, decimals int, value float64) *f.Var {
	return &f.Var{Label: label, Symbol: symbol, Unit: u, Decimals: decimals, Values: []float64{value}}
}

func series(label string, n int, at func(x float64) float64) *f.Var {
	v := &f.Var{Label: label, Symbol: "Q_{s}", Unit: unit.KWh, Decimals: 1}
	for i := range n {
		v.Values = append(v.Values, at(float64(i)))
	}
	return v
}

func worked(label string, e f.Expr) document.Step {
	v := scalar(label, "R_{out}", unit.KWh, 2, f.Eval(e, 0, (*f.Var).Value))
	v.Formula = e
	return document.Step{Var: v}
}

func monthlyTable(columns int) document.Table {
	t := document.Table{
		Caption: "Monthly figures", RowHeading: "Month", Rows: wording.English.Months(), TotalLabel: "Year", Marked: []int{6},
	}
	for c := range columns {
		v := series("Radiation losses of the absorber", 12, func(x float64) float64 { return 12345.6*float64(c) - 100*x })
		t.Columns = append(t.Columns, document.Column{Var: v, Total: scalar("", "", unit.KWh, 1, 1234567.8)})
	}
	return t
}

func longGrid(rows int) document.Grid {
	return document.Grid{
		Caption: "Buildings",
		Columns: []document.GridColumn{
			{Heading: "Identifier"}, {Heading: "Name", Width: 30}, {Heading: "Share", Right: true}, {Heading: "Status"},
		},
		Rows: func(yield func([]document.Cell) bool) {
			cells := make([]document.Cell, 4)
			for i := range rows {
				cells[0] = document.Cell{Text: fmt.Sprintf("row-%d", i), Link: fmt.Sprintf("my reports/%d #é.pdf", i)}
				cells[1] = document.TextCell("Block of flats")
				cells[2] = document.Cell{Number: 0.125, IsNumber: true, Fraction: true}
				cells[3] = document.Cell{Text: "Done", Tone: document.Tone(i % 4)}
				if !yield(cells) {
					return
				}
			}
		},
	}
}

func awkwardSteps() []document.Block {
	a, b := scalar("Absorber temperature", "T_{abs}", unit.Celsius, 1, 45), scalar("Efficiency", "η_{0}", unit.Fraction, 1, 0.76)
	months := series("Monthly heat", 12, func(x float64) float64 { return 123456.7 + x })
	nested := f.Div(f.Add(a, f.Div(b, f.Const(3))), f.Pow(a, f.Const(2)))
	long := f.Add(slices.Repeat([]f.Expr{f.Mul(a, b, f.Const(1234.5678))}, 9)...)
	return []document.Block{
		worked("Nested", f.Mul(f.Const(5.67e-8), f.Pow(nested, f.Const(-0.25)), f.Abs(f.Div(a, b)))),
		worked("Long sum", f.Mul(b, f.Sum(months))),
		worked("Wide fraction", f.Div(long, f.Max(a, f.Div(a, b)))),
		document.Step{Var: scalar("Looked up", "", unit.Litre, 0, 3000), Also: scalar("", "", unit.Gallon, 0, 793), Note: sentence},
	}
}

func awkwardCharts() []document.Block {
	wave := func(period, height float64) func(float64) float64 {
		return func(x float64) float64 { return height * (math.Sin(2*math.Pi*x/period) + 0.3*math.Sin(x)) }
	}
	level := func(value float64) func(float64) float64 { return func(float64) float64 { return value } }
	months := wording.English.ShortMonths()
	marks := func(n int) []string {
		names := make([]string, n)
		for m, name := range months {
			names[m*n/12] = name
		}
		return names
	}
	gaps := series("With gaps", 12, wave(12, 0.04))
	gaps.Values[3], gaps.Values[5] = math.NaN(), math.Inf(1)
	return []document.Block{
		document.Chart{Caption: "Bars and lines", Categories: months, Series: []document.Series{
			{Var: series("First", 12, wave(12, 900))}, {Var: series("Second", 12, wave(7, 500)), Colour: 2},
			{Var: series("Third", 12, wave(9, 700)), Mark: document.Line, Colour: 1},
			{Var: series("Fourth", 12, wave(20, 700)), Mark: document.Line, Colour: 4},
			{Var: series("Limit", 1, level(1000)), Mark: document.Dashed, Colour: 1},
		}},
		document.Chart{Caption: "Days", Categories: marks(365), Series: []document.Series{
			{Var: series(sentence, 365, wave(730, 50)), Mark: document.Stacked},
			{Var: series(sentence, 365, level(20)), Mark: document.Stacked, Colour: 2},
		}},
		document.Chart{Caption: "Hours", Categories: marks(8760), Series: []document.Series{
			{Var: series("Tank", 8760, wave(8760, 40)), Mark: document.Line, Colour: 1},
		}},
		document.Chart{
			Caption: "Crowded points", XTitle: "Collectors", X: series("", 40, func(x float64) float64 { return x + 1 }),
			Series: []document.Series{{Var: series("Share", 40, math.Sqrt), Mark: document.Line, Colour: 3}},
			Points: []document.Point{
				{X: 40, Y: 6.24, Label: "At the right edge"}, {X: 39, Y: 6.16, Label: "Beside that one"},
				{X: 38, Y: 6.08, Label: "And another"}, {X: 1, Y: 0, Label: "In the corner"}, {X: math.NaN(), Label: "Nowhere"},
			},
		},
		document.Chart{Caption: "Gaps", Categories: slices.Repeat([]string{sentence}, 12), HeightMM: 40, Series: []document.Series{
			{Var: gaps, Mark: document.Line},
		}},
		document.Chart{Caption: "Zero", Categories: months, HeightMM: 40, Series: []document.Series{
			{Var: series("Nothing", 12, level(0))},
		}},
		document.Chart{Caption: "Not numbers", HeightMM: 40, Series: []document.Series{{Var: series("Unknown", 12, level(math.NaN()))}}},
		document.Chart{HeightMM: 40},
	}
}

// gallery has every block, each with the most awkward content that it must bear.
func gallery() *document.Document {
	word, prose := strings.Repeat("Unbroken", 40), strings.Repeat(sentence, 5)
	toFill := monthlyTable(3)
	toFill.Columns[1].Var.Values, toFill.Columns[1].Total.Values, toFill.Footnote = nil, nil, prose
	fails := document.Outcome{Then: document.Statement{Text: "Does not comply", Tone: document.Bad}}
	big := scalar(sentence, "V_{max}", unit.KWhPerM2Day, 2, -123456789012.5)
	doc := documentOf(slices.Concat([]document.Block{
		document.Details{Items: []document.Detail{
			{Label: "Client", Text: prose}, {Label: sentence, Text: word}, {Label: "Date", Text: "Today"},
		}},
		document.Verdict{Outcome: fails, Text: prose},
		document.Figures{Items: slices.Repeat([]document.Figure{{Var: big, Detail: sentence}}, 4)},
		document.Heading{Text: prose}, document.Paragraph{Text: word + "\n\n" + prose},
		document.List{Items: []string{prose, word}, Numbered: true},
		document.Note{Tone: document.Caution, Title: "Taller than a page", Lines: slices.Repeat([]string{prose}, 25)},
		document.Facts{Caption: prose, Vars: []*f.Var{big, {Label: "Notes", Words: prose, Source: word}}},
		monthlyTable(10), toFill,
		document.Checks{Items: []document.Check{{Title: sentence, Clause: prose, Value: big, Limit: big, Relation: "≥", Outcome: fails}}},
		document.Grid{Columns: []document.GridColumn{{Heading: word}, {Heading: "Notes"}}, Rows: slices.Values([][]document.Cell{
			{document.TextCell(word), document.TextCell(strings.Repeat(prose, 16))}, {},
		})},
		longGrid(70), document.Form{Title: "Only in workbooks"},
	}, awkwardSteps(), awkwardCharts(), []document.Block{
		document.Drawing{Caption: "Shapes", WidthMM: 100, HeightMM: 30, Shapes: []document.Shape{
			{Kind: document.Box, Points: []point{{X: 40, Y: 30}, {}}, Radius: 3, Stroke: "17405C", Dashed: true},
			{Kind: document.Circle, Points: []point{{X: 60, Y: 15}}, Radius: 8, Fill: "E8A020"},
			{Kind: document.Polygon, Points: []point{{X: 80, Y: 30}, {X: 90}, {X: 100, Y: 30}}, Fill: "B8C7D3", Stroke: "17405C"},
			{Kind: document.Label, Points: []point{{X: 20, Y: 14}}, Text: "Two\nlines", Align: document.Centre, Fill: "1F2933"},
			{Kind: document.Polyline},
		}},
		document.Signature{Statement: prose, Caption: "Stamp", Details: []document.Detail{{Label: "Name", Text: word}, {Label: "Place"}}},
	})...)
	doc.Title, doc.Subtitle, doc.Firm = prose, prose, prose
	return doc
}
