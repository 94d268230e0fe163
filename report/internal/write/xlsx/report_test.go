package xlsx_test

import (
	"io"
	"strconv"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

// flats is an invented block of flats whose report has every chapter.
func flats() *calc.Project {
	p := &calc.Project{}
	p.Info.Name, p.Info.Author = calc.Give("Block of flats"), calc.Give("The author")
	p.Site.City = calc.Give("Valencia")
	p.Demand.Dwellings[1], p.Demand.Dwellings[2] = calc.Give(20.0), calc.Give(20.0)
	p.Collectors.AreaM2, p.Collectors.OpticalEfficiency, p.Collectors.LossA1 = calc.Give(2.16), calc.Give(0.78), calc.Give(3.8)
	p.Money.PricePerKWh, p.Money.CostPerM2, p.Money.Currency = calc.Give(0.09), calc.Give(700.0), calc.Give("€")
	return p
}

func report(p *calc.Project, lang wording.Language) *document.Document {
	return sections.Report(sections.Input{
		Project: p, Design: must(calc.Compute(*p)), Language: lang, Producer: "sunsheet test", Date: time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC),
	})
}

func BenchmarkReport(b *testing.B) {
	doc := report(flats(), wording.English)
	b.ReportAllocs()
	for b.Loop() {
		if err := xlsx.Write(io.Discard, doc); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(len(write(b, doc))), "B/file")
}

// BenchmarkExcelizeBare is the least that a report would cost through excelize:
// nine sheets of formulas and three charts, with no text, style, validation or name.
func BenchmarkExcelizeBare(b *testing.B) {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		f := excelize.NewFile()
		for i := range 9 {
			name := "Sheet" + strconv.Itoa(i+1)
			must(f.NewSheet(name))
			if i < 3 {
				check(f.AddChart(name, "H1", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$B$2:$B$13"}}}))
			}
			w := must(f.NewStreamWriter(name))
			for row := range 30 {
				c := excelize.Cell{Formula: "A1*B2", Value: 1.2345 * float64(row)}
				check(w.SetRow("A"+strconv.Itoa(row+1), []any{c, c, c, c, c, c}))
			}
			check(w.Flush())
		}
		check(f.Write(io.Discard))
		check(f.Close())
	}
}
