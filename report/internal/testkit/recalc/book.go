package recalc

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/write/xlsx"
)

// tolerance is relative, and allows only for another order of floating-point operations.
const tolerance = 1e-9

// Book is a workbook that has been recalculated.
type Book struct {
	tb                    testing.TB
	places                xlsx.Directory
	written, recalculated cells
}

// cells holds a workbook's unformatted values by sheet and address, such as Project!B4. Empty cells are left out.
type cells map[string]string

// Text is what a cell holds, unformatted.
func (b *Book) Text(sheet, cell string) string { return b.recalculated[sheet+"!"+cell] }

// Has reports whether any cell holds a text.
func (b *Book) Has(text string) bool {
	return slices.Contains(slices.Collect(maps.Values(b.recalculated)), text)
}

// Words is what the home of the Var with an ID holds, be it text, an error value or nothing.
func (b *Book) Words(id string) string {
	b.tb.Helper()
	p := b.place(id)
	return b.Text(p.Sheet, p.Cell(0))
}

// Number is the value in a row of the Var with an ID. The test fails if it is no number.
func (b *Book) Number(id string, row int) float64 {
	b.tb.Helper()
	p := b.place(id)
	x, err := strconv.ParseFloat(b.Text(p.Sheet, p.Cell(row)), 64)
	if err != nil {
		b.tb.Fatalf("%s: %v", id, err)
	}
	return x
}

func (b *Book) place(id string) xlsx.Place {
	b.tb.Helper()
	p, ok := b.places.IDs[id]
	if !ok {
		b.tb.Fatalf("the workbook has no %q", id)
	}
	return p
}

// Difference is a cell that does not hold what it should. Var is nil in a cell that is no home.
type Difference struct {
	Var             *formula.Var
	Cell, Got, Want string
}

func (d Difference) String() string {
	if d.Var != nil {
		d.Cell += " (" + d.Var.ID + ")"
	}
	return fmt.Sprintf("%s is %q, want %q", d.Cell, d.Got, d.Want)
}

// Differences holds every Var of a document against the workbook. After an edit, want is the
// document that the changed inputs give: its Vars are found by ID, and those without a match are passed over.
func (b *Book) Differences(want *document.Document) []Difference {
	b.tb.Helper()
	var all []Difference
	compared := 0
	for v := range xlsx.Places(want).Vars {
		p, ok := b.places.Vars[v]
		if !ok {
			p, ok = b.places.IDs[v.ID]
		}
		if ok && v.IsSeries() && len(v.Values) != p.Rows {
			all = append(all, Difference{Var: v, Cell: p.Sheet + "!" + p.Cell(0), Got: b.Text(p.Sheet, p.Cell(0)), Want: "another length"})
			continue
		}
		for row := 0; ok && row < p.Rows; row++ {
			d := Difference{Var: v, Cell: p.Sheet + "!" + p.Cell(row), Got: b.Text(p.Sheet, p.Cell(row)), Want: v.Words}
			if len(v.Values) > 0 {
				d.Want = strconv.FormatFloat(v.Value(row), 'g', -1, 64)
			}
			if compared++; !agree(d.Got, d.Want) {
				all = append(all, d)
			}
		}
	}
	if compared == 0 {
		b.tb.Fatal("the documents have no Var in common")
	}
	slices.SortFunc(all, func(a, b Difference) int { return cmp.Compare(a.Cell, b.Cell) })
	return all
}

// Changes lists every cell that no longer holds what was written: verdicts, origins and references as well as homes.
// Without edits there should be none.
func (b *Book) Changes() []Difference {
	either := maps.Clone(b.written)
	maps.Copy(either, b.recalculated)
	var all []Difference
	for _, cell := range slices.Sorted(maps.Keys(either)) {
		if got, want := b.recalculated[cell], b.written[cell]; !agree(got, want) {
			all = append(all, Difference{Cell: cell, Got: got, Want: want})
		}
	}
	return all
}

func agree(got, want string) bool {
	x, gotErr := strconv.ParseFloat(got, 64)
	y, wantErr := strconv.ParseFloat(want, 64)
	return got == want || gotErr == nil && wantErr == nil && math.Abs(x-y) <= tolerance*max(1, math.Abs(y))
}
