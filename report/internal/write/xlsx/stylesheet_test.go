package xlsx_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
)

// The two grids start alike, and so share a stylesheet. The style of a later row is not known until it is written.
func TestAStyleAddedLateStaysInItsOwnWorkbook(t *testing.T) {
	endingIn := func(last document.Cell) *document.Document {
		rows := [][]document.Cell{{{Text: "First"}}, {last}}
		return oneSheet(document.Grid{Columns: []document.GridColumn{{Heading: "Value"}}, Rows: slices.Values(rows)})
	}
	before := write(t, endingIn(document.Cell{Text: "Last"}))
	for _, decimals := range []int{5, 4} {
		w := readBack(t, endingIn(document.Cell{IsNumber: true, Number: 1, Decimals: decimals}))
		same(t, []string{w.format(w.sheet("S").find("c", "r", "A3").number("s"))}, "#,##0."+strings.Repeat("0", decimals))
	}
	if !bytes.Equal(before, write(t, endingIn(document.Cell{Text: "Last"}))) {
		t.Error("a workbook depends on those written before it")
	}
}

func TestWorkbooksOfTwoColoursShareNoStylesheet(t *testing.T) {
	const own = "7A1F3D"
	hasOwn := func(doc *document.Document) bool {
		return strings.Contains(fmt.Sprint(readBack(t, doc).parts["xl/styles.xml"]), own)
	}
	coloured := usualStall()
	coloured.Colour = own
	if hasOwn(usualStall()) || !hasOwn(coloured) || hasOwn(usualStall()) {
		t.Error("a workbook has another's colours")
	}
}
