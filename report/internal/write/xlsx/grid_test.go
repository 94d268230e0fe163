package xlsx_test

import (
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/xlsx"
)

func list(rows int) document.Grid {
	towns := make([]string, 100)
	for i := range towns {
		towns[i] = "Town " + strconv.Itoa(i)
	}
	return document.Grid{
		Spare: 2,
		Columns: []document.GridColumn{
			{Heading: "Id", Rule: &document.Rule{Help: strings.Repeat("Help. ", 100)}},
			{Heading: "A heading that is longer than a prompt's title may be", Rule: &document.Rule{Choices: towns, Open: true, Help: "A town."}},
			{Heading: "Count", Right: true, Folded: true, Rule: &document.Rule{Bounded: true, Whole: true, Min: 1, Max: 9}},
			{Heading: "Kind", Rule: &document.Rule{Choices: []string{"yes", "no"}, Refusal: "Choose."}},
			{Heading: "File"},
		},
		Rows: func(yield func([]document.Cell) bool) {
			row := []document.Cell{{Text: "03-04"}, {Text: "Town 1"}, {}, {Text: "no", Tone: document.Bad}, {Text: "PDF", Link: "a b#1ñ.pdf"}}
			for i := range rows {
				if row[2] = document.NumberCell(float64(i)); !yield(row) {
					return
				}
			}
		},
	}
}

func TestLoneGrid(t *testing.T) {
	f := readBack(t, oneSheet(list(3)))
	rows := must(f.GetRows("S"))
	if len(rows) != 4 || rows[0][0] != "Id" || !slices.Equal(rows[3], []string{"03-04", "Town 1", "2", "no", "PDF"}) {
		t.Errorf("rows: %q", rows)
	}
	if panes := must(f.GetPanes("S")); !panes.Freeze || panes.YSplit != 1 {
		t.Errorf("panes: %+v", panes)
	}
	if _, target, _ := f.GetCellHyperLink("S", "E2"); target != "a%20b%231ñ.pdf" {
		t.Errorf("link: %s", target)
	}
	if must(f.GetColVisible("S", "C")) || must(f.GetColOutlineLevel("S", "C")) != 1 {
		t.Error("the folded column shows")
	}
	const text = 49
	for cell, isText := range map[string]bool{"A2": true, "A6": true, "A5000": true, "C6": false} {
		if format := must(f.GetStyle(must(f.GetCellStyle("S", cell)))).NumFmt; format == text != isText {
			t.Errorf("%s has format %d", cell, format)
		}
	}

	var got []string
	for _, v := range must(f.GetDataValidations("S")) {
		got = append(got, strings.Join([]string{v.Sqref, v.Type, v.Formula1, v.Formula2, strconv.FormatBool(v.ShowErrorMessage)}, " "))
	}
	want := []string{
		"A2:A1048576 none   false", "B2:B1048576 list 'Lists'!$A$1:$A$100  false", "C2:C1048576 whole 1 9 true", `D2:D1048576 list "yes,no"  true`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("validations: %q", got)
	}
	if must(f.GetSheetVisible("Lists")) || must(f.GetCellValue("Lists", "A100")) != "Town 99" {
		t.Error("the long list is not on a hidden sheet")
	}
}

// BenchmarkLongGrid also reports the memory in use at the last row.
func BenchmarkLongGrid(b *testing.B) {
	g := list(100_000)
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
