package input

import (
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// dropEmptyColumns forgets the user's own columns that hold nothing, if there are enough to slow
// down each row. The first and the last stay, since they mark the table's edges.
func (t *table) dropEmptyColumns() {
	const few = 256
	if len(t.columns) <= few {
		return
	}
	used := map[int]bool{t.columns[0].index: true, t.columns[len(t.columns)-1].index: true}
	for _, row := range t.body {
		for _, c := range row.Cells {
			used[int(c.Column)] = true
		}
	}
	t.columns = slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return c.Field == nil && !used[c.index] })
}

// dropSpareRows forgets the rows that are prepared with formulas and wait for a building.
func (f *File) dropSpareRows() {
	t := f.table
	var doubtful []cellRef
	t.body = slices.DeleteFunc(slices.Clone(t.body), func(row grid.Row) bool {
		if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return !IsEmpty(c) && !isZero(c) }) {
			return true
		}
		r := t.record(row, false)
		if !f.isSpare(r) {
			return false
		}
		// Anything but a zero, such as a broken link, may stand for a real building.
		if i := slices.IndexFunc(r, func(s fieldCell) bool { return !IsEmpty(s.cell) && !isZero(s.cell) }); i >= 0 {
			doubtful = append(doubtful, r[i].at)
		}
		return true
	})
	if doubtful != nil {
		f.warn(doubtful[0], "", "rows.spare", integer(len(doubtful)))
	}
}

// isSpare reports whether a row's fields hold only what formulas make of blanks: zeros,
// errors, a running number, or values that are the same for any building.
func (f *File) isSpare(r record) bool {
	showsBlank, hasFormula := false, false
	for _, s := range r {
		hasFormula = hasFormula || s.cell.Formula
		// A formula that could not be worked out, unlike one that gives an error, may stand for any value.
		givesError := s.cell.Formula && s.cell.Kind == grid.Broken && !strings.HasPrefix(s.cell.Text, "=")
		switch {
		case IsEmpty(s.cell):
		case isZero(s.cell), givesError:
			showsBlank = true
		case !s.cell.Formula, s.Field.GivesDemand, s.Field == schema.Name, s.Field == schema.City, s.Field == schema.Address:
			return false
		}
	}
	// With the demand among the defaults, an id is all that a building needs.
	sharesDemand := f.defaults != nil && slices.ContainsFunc(f.defaults.stated, func(f *schema.Field) bool { return f.GivesDemand })
	return showsBlank || hasFormula && !sharesDemand
}

// isZero knows what a formula shows for blank cells, also once it is saved as text.
func isZero(c grid.Cell) bool {
	if c.Kind != grid.Text {
		return c.Kind != grid.Broken && c.Number == 0
	}
	if len(c.Text) > maxHeadingBytes || c.Text == "" || c.Text[0] != '0' {
		return false
	}
	figure, ok := parse.Number(c.Text)
	return ok && figure.Value == 0 && isNumber(c)
}

// rowKind is what a row of a table's body is.
type rowKind uint8

const (
	otherRow rowKind = iota // a note, or the headings again
	totalsRow
	buildingRow
)

// pickBuildings goes through the body. Under a row of totals, only a row with figures starts the buildings again.
func (f *File) pickBuildings() {
	t := f.table
	underTotals := false
	var passed []cellRef
	for i, row := range t.body {
		if underTotals && !hasFigures(t.record(row, false)) {
			if !f.isHeader(row) && len(t.record(row, false)) > 0 {
				passed = append(passed, t.sheet.ref(row, row.Cells[0]))
			}
			continue
		}
		switch f.kindOfRow(i) {
		case totalsRow:
			underTotals = len(f.rows) > 0
		case buildingRow:
			f.rows, underTotals = append(f.rows, row), false
		}
	}
	if passed != nil {
		f.warn(passed[0], "", "rows.under_totals", integer(len(passed)))
	}
}

// hasFigures reports whether a row has a number under a numeric field, or else names both a building and its place.
func hasFigures(r record) bool {
	hasNumber := slices.ContainsFunc(r, func(s fieldCell) bool {
		return s.Field.IsNumeric() && !s.cell.Merged && (isNumber(s.cell) || s.cell.Kind == grid.Broken)
	})
	own := slices.DeleteFunc(slices.Clone(r), func(s fieldCell) bool { return s.cell.Merged || s.blank() })
	return hasNumber || len(own) > 2 && own.states(schema.City)
}

// maxOwnShown bounds the user's own columns that are shown again, since the results need room beside them.
const maxOwnShown = 1000

// limitShown leaves out of the columns to show the user's own that are too many.
func (f *File) limitShown() {
	fields := map[int]bool{}
	for _, c := range f.table.columns {
		fields[c.index] = c.Field != nil
	}
	own := 0
	f.shown = slices.DeleteFunc(f.shown, func(index int) bool {
		if fields[index] {
			return false
		}
		if own++; own == maxOwnShown+1 {
			at := cellRef{f.table.sheet, f.table.row, index}
			f.Warnings = append(f.Warnings, at.problem("", wording.New("rows.many_columns", integer(maxOwnShown))))
		}
		return own > maxOwnShown
	})
}
