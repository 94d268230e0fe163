package xlsx_test

import (
	"io"
	"testing"
	"time"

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

func report(lang wording.Language) *document.Document {
	p := flats()
	return sections.Report(sections.Input{
		Project: p, Design: must(calc.Compute(*p)), Language: lang, Producer: "sunsheet test",
		Date: time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC),
	})
}

func BenchmarkReport(b *testing.B) {
	doc := report(wording.English)
	b.ReportAllocs()
	for b.Loop() {
		if err := xlsx.Write(io.Discard, doc); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(len(write(b, doc))), "B/file")
}
