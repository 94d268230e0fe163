package xlsx_test

import (
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/xlsx"
)

func grid(rows int) document.Grid {
	towns := make([]string, 100)
	for i := range towns {
		towns[i] = "Town " + strconv.Itoa(i)
	}
	return document.Grid{
		Spare: 2,
		Columns: []document.GridColumn{
			{Heading: "Id", Rule: &document.Rule{Help: strings.Repeat("Help. ", 100)}},
			{Heading: "A heading that is longer than a prompt's title may be",
				Rule: &document.Rule{Choices: towns, Open: true, Help: "A town."}},
			{Heading: "Count", Right: true, Folded: true, Rule: &document.Rule{Bounded: true, Whole: true, Min: 1, Max: 9}},
			{Heading: "Kind", Rule: &document.Rule{Choices: []string{"yes", "no"}, Refusal: "Choose."}},
			{Heading: "File"},
		},
		Rows: func(yield func([]document.Cell) bool) {
			row := []document.Cell{{Text: "03-04"}, {Text: "Town 1"}, {}, {Text: "no", Tone: document.Bad},
				{Text: "PDF", Link: "a b#1ñ.pdf"}}
			for i := range rows {
				if row[2] = document.NumberCell(float64(i)); !yield(row) {
					return
				}
			}
		},
	}
}

func TestLoneGrid(t *testing.T) {
	w := readBack(t, oneSheet(grid(3)))
	sheet := w.sheet("S")
	same(t, w.rows("S")[3:], "03-04|Town 1|2|no|PDF", "", "")
	if pane := sheet.first("pane"); pane.get("state") != "frozen" || pane.number("ySplit") != 1 {
		t.Errorf("panes: %v", pane.Attributes)
	}
	link := w.parts["xl/worksheets/_rels/sheet1.xml.rels"].find("Relationship", "Id", sheet.find("hyperlink", "ref", "E2").get("id"))
	same(t, []string{link.get("Target"), sheet.first("autoFilter").get("ref")}, "a%20b%231ñ.pdf", "$A$1:$E$6")
	columns := sheet.all("col")
	if !columns[2].is("hidden") || columns[2].number("outlineLevel") != 1 || columns[3].is("hidden") {
		t.Errorf("the third column alone should be folded: %v", columns)
	}
	if format := sheet.first("sheetFormatPr"); format.number("outlineLevelCol") != 1 {
		t.Errorf("the depth of the folds is not stated: %v", format.Attributes)
	}
	formatOf := func(cell string) string { return w.format(sheet.find("c", "r", cell).number("s")) }
	same(t, []string{formatOf("A2"), formatOf("A6"), w.format(columns[0].number("style")), formatOf("C6")}, "@", "@", "@", "General")

	var got []string
	for _, v := range sheet.all("dataValidation") {
		got = append(got, fmt.Sprint(v.get("sqref"), " ", v.get("type"), " ", v.first("formula1").Text, " ", v.first("formula2").Text,
			" ", v.is("showErrorMessage")))
	}
	same(t, got, "A2:A1048576    false", "B2:B1048576 list 'Lists'!$A$1:$A$100  false", "C2:C1048576 whole 1 9 true",
		`D2:D1048576 list "yes,no"  true`)
	same(t, []string{w.index().find("sheet", "name", "Lists").get("state"), w.rows("Lists")[99]}, "hidden", "Town 99")
}

func TestEveryRowOfALongGridHasItsLink(t *testing.T) {
	sheet := readBack(t, oneSheet(grid(2001))).sheet("S")
	last := sheet.find("c", "r", "E2002")
	same(t, []string{strconv.Itoa(len(sheet.all("hyperlink"))), last.formula(), last.value()},
		"2000", `HYPERLINK("a b#1ñ.pdf","PDF")`, "PDF")
}

// BenchmarkLongGrid also reports the memory in use at the last row.
func BenchmarkLongGrid(b *testing.B) {
	g := grid(100_000)
	rows := g.Rows
	var memory runtime.MemStats
	g.Rows = func(yield func([]document.Cell) bool) {
		rows(yield)
		runtime.GC()
		runtime.ReadMemStats(&memory)
	}
	b.ReportAllocs()
	for b.Loop() {
		if err := xlsx.Write(io.Discard, oneSheet(g)); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-live")
}
