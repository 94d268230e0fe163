package pdf

import (
	"io"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

func BenchmarkWrite(b *testing.B) {
	for _, c := range []struct {
		name string
		doc  *document.Document
	}{
		{"report", reportOf(b, flats(), wording.English)},
		{"logo", balanceReport(b)},
		{"10000 rows", documentOf(longGrid(10000))},
	} {
		b.Run(c.name, func(b *testing.B) {
			data, result := bytesOf(b, c.doc)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Write(io.Discard, c.doc); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(result.Pages), "pages")
			b.ReportMetric(float64(len(data))/1000, "kB")
		})
	}
}
