package csv

import (
	"math"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

func TestEachLanguageHasItsMarks(t *testing.T) {
	table := document.Grid{
		Columns: []document.GridColumn{{Heading: "a, b"}, {Heading: "c"}},
		Rows: slices.Values([][]document.Cell{
			{document.TextCell("v1.5; x"), document.NumberCell(1234.5)},
			{document.NumberCell(math.Copysign(0, -1)), document.NumberCell(1e-6)},
		}),
	}
	for lang, want := range map[wording.Language]string{
		wording.English: "\uFEFF\"a, b\",c\r\nv1.5; x,1234.5\r\n0,0.000001\r\n",
		wording.Spanish: "\uFEFFa, b;c\r\n\"v1.5; x\";1234,5\r\n0;0,000001\r\n",
	} {
		var got strings.Builder
		if err := WriteWithBOM(&got, table, lang); err != nil || got.String() != want {
			t.Errorf("%s: wrote %q with the error %v, want %q", lang, &got, err, want)
		}
	}
}
