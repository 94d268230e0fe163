// Package grade marks the workbooks that students return, by the scheme in the teacher's record.
package grade

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Marker marks the workbooks of one exercise. It is safe for concurrent use.
type Marker struct {
	*exercise.Record
	byCode map[string]*exercise.Variant
}

// NewMarker prepares to mark by a record.
func NewMarker(r *exercise.Record) *Marker {
	m := &Marker{Record: r, byCode: map[string]*exercise.Variant{}}
	for _, v := range r.Variants {
		m.byCode[v.Code] = v
	}
	return m
}

// Mark marks the workbook that was returned under a path. The error is a *wording.Message.
func (m *Marker) Mark(path string, book *grid.Book) (*Script, error) {
	v := m.variantOf(book)
	switch {
	case v == nil && book.Properties[task.CodeProperty] != "":
		return nil, wording.Say("grade.other_exercise")
	case v == nil:
		return nil, wording.Say("grade.unmatched")
	}
	cells, ok := answersIn(book, v.Items)
	if !ok {
		return nil, wording.Say("grade.no_cells", v.ID)
	}
	return m.script(v, path, cells), nil
}

// variantOf goes by the code that the student sees, and failing that by the one in the file's properties.
func (m *Marker) variantOf(book *grid.Book) *exercise.Variant {
	for _, s := range book.Sheets {
		for _, row := range s.Rows {
			for _, c := range row.Cells {
				if v := m.byCode[strings.TrimSpace(c.Text)]; v != nil {
					return v
				}
			}
		}
	}
	return m.byCode[book.Properties[task.CodeProperty]]
}

// answersIn finds the cell of each row of each item: by its defined name, which follows it when rows are
// inserted, or by its labels where a program has dropped the names. It is false if no cell can be found.
func answersIn(book *grid.Book, items []task.Item) (cells [][]answer, ok bool) {
	cells = make([][]answer, len(items))
	for i, it := range items {
		cells[i] = make([]answer, len(it.Values))
		for row := range it.Values {
			name := it.ID
			if it.Rows != nil {
				name = formula.CellName(it.ID, row)
			}
			a := &cells[i][row]
			if a.cell, a.found = book.Named(name); !a.found && it.IsAsked(row) {
				a.cell, a.found = labelled(book, &it, row)
			}
			ok = ok || a.found
		}
	}
	return cells, ok
}

// answer is a student's cell.
type answer struct {
	cell  grid.Cell
	found bool
}

func labelled(book *grid.Book, it *task.Item, row int) (grid.Cell, bool) {
	holds := func(text string) func(grid.Cell) bool {
		return func(c grid.Cell) bool { return input.CellText(c) == text }
	}
	for _, s := range book.Sheets {
		for i, r := range s.Rows {
			if it.Rows == nil && holds(it.Label)(r.Cells[0]) {
				return r.At(int(r.Cells[0].Column) + valueOffset), true
			}
			at := slices.IndexFunc(r.Cells, holds(it.Heading))
			if it.Rows == nil || at < 0 || r.Cells[at].Merged || at == 0 {
				continue
			}
			// A row of units may stand under the headings.
			for _, below := range s.Rows[i+1 : min(len(s.Rows), i+2+len(it.Rows))] {
				if holds(it.Rows[row])(below.Cells[0]) {
					return below.At(int(r.Cells[at].Column)), true
				}
			}
		}
	}
	return grid.Cell{}, false
}

// valueOffset is how far a single answer stands from its label, in the workbooks that sunsheet has issued.
const valueOffset = 4
