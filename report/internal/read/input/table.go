package input

import (
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// searchedRows is how many filled rows may stand above a table's headings.
const searchedRows = 100

// column is a headed column. Its Field is nil if the column is the user's own.
type column struct {
	Heading
	index int
	text  string
	at    cellRef
	// upper and lower are the cells of its heading, of which upper may be empty, and unit that of a row of units.
	upper, lower, unit string
	// name is how a map calls it, and rule what the map says, or nil.
	name string
	rule *rule
	// copied marks the rest of a heading merged over columns. structural marks a column that
	// gives the rows their month or the like, and own one that is known to be the office's.
	copied, structural, own bool
	// repeats is the field of a column that is not read because another gives the same.
	repeats *schema.Field
	// part is what the column holds if it gives a field only together with another.
	part mapping.Part
	// lookedLike is what the heading said of a column that was given back. why is its warning, and named says that another's names it.
	lookedLike Heading
	why        *wording.Message
	named      bool
}

// table is a row of headings and the rows under it.
type table struct {
	sheet   *sheet
	row     int // of the headings, or of the last row of them
	columns []column
	above   []grid.Row
	body    []grid.Row
	parts   map[mapping.Part]column
	// rowNames is filled when first needed.
	rowNames map[string]bool
}

type matcher func(grid.Cell) (Heading, bool)

// headerScore counts the fields that a row names as a table's headings do. It leaves out
// a label with its number beside it, and the headings of a form's monthly table.
func headerScore(row grid.Row, match matcher) (fields int, adjacent bool) {
	seen := map[*schema.Field]bool{}
	var previous *schema.Field
	for i, c := range row.Cells {
		h, ok := match(c)
		if !ok || h.Field.Kind == schema.Monthly && h.Month == 0 || isNumber(row.At(int(c.Column)+1)) {
			previous = nil
			continue
		}
		adjacent = adjacent || previous != nil && previous != h.Field && row.Cells[i-1].Column == c.Column-1
		seen[h.Field], previous = true, h.Field
	}
	return len(seen), adjacent
}

// labelScore is the most fields that one column names, as a form's labels do.
func labelScore(rows []grid.Row, match matcher) int {
	type label struct {
		column int32
		field  *schema.Field
	}
	seen, counts, most := map[label]bool{}, map[int32]int{}, 0
	for _, row := range rows {
		for _, c := range row.Cells {
			if h, ok := match(c); ok && !seen[label{c.Column, h.Field}] {
				seen[label{c.Column, h.Field}] = true
				counts[c.Column]++
				most = max(most, counts[c.Column])
			}
		}
	}
	return most
}

// findTable returns the table of a sheet, or nil if the sheet is more like a form or names fewer than least fields.
func findTable(s *sheet, match matcher, least int) *table {
	rows := s.head(searchedRows).rows
	at, best, together := 0, 0, false
	for i, row := range rows {
		// A row of group titles may name as many fields as the headings under it.
		if n, adjacent := headerScore(row, match); n > best || n == best && i == at+1 && adjacent {
			at, best, together = i, n, adjacent
		}
	}
	if best < least || best <= labelScore(rows[at:], match) && best > 1 {
		return nil
	}
	// Lines such as "Client" and "Date" above the headings do not make a form.
	if best < labelScore(rows, match) && (best < 3 || !together) {
		return nil
	}
	return tableAt(s, at, match)
}

// tableByShape takes the first of the rows with the most different texts for the headings, or is nil.
func tableByShape(s *sheet, match matcher) *table {
	at, most := -1, 1
	for i, row := range s.head(min(searchedRows, len(s.rows)-1)).rows {
		texts := map[string]bool{}
		for _, c := range row.Cells {
			if c.Kind == grid.Text && !isNumber(c) {
				texts[c.Text] = true
			}
		}
		if len(texts) > most {
			at, most = i, len(texts)
		}
	}
	if at < 0 {
		return nil
	}
	return tableAt(s, at, match)
}

// tableAt reads the headings in row i of the filled rows, which may take a second row and a row of units.
func tableAt(s *sheet, i int, match matcher) *table {
	first, last := i, i
	columns := columnsOf(s, grid.Row{}, s.rows[i], match)
	for _, top := range []int{i - 1, i} {
		if top < 0 || top+1 >= len(s.rows) || s.rows[top].Index+1 != s.rows[top+1].Index {
			continue
		}
		upper, lower := s.rows[top], withMonthNames(s.rows[top], s.rows[top+1])
		both := columnsOf(s, upper, lower, match)
		if gain := slots(both) - slots(columns); gain >= 2 || first == last && areTwoRowsOfHeadings(upper, lower, top < i, gain) {
			columns, first, last = both, top, top+1
		}
	}
	if last+1 < len(s.rows) && applyUnitRow(columns, s.rows[last+1]) {
		last++
	}
	return &table{sheet: s, row: s.rows[i].Index, columns: columns, above: s.rows[:first], body: s.rows[last+1:]}
}

func slots(columns []column) int {
	seen := map[slot]bool{}
	for _, c := range columns {
		if c.Field != nil {
			seen[c.slot()] = true
		}
	}
	return len(seen)
}

// numberMonths takes one monthly heading merged over twelve columns as January to December.
func numberMonths(columns []column) []column {
	for i := 0; i < len(columns); i++ {
		n := 1
		for i+n < len(columns) && columns[i+n].copied {
			n++
		}
		for m := 0; m < n && n == 12 && columns[i+m].Field.Kind == schema.Monthly && columns[i+m].Month == 0; m++ {
			columns[i+m].Month, columns[i+m].copied = m+1, false
		}
		i += n - 1
	}
	return columns
}

// applyUnitRow takes in a row that gives the columns' units, and reports whether it is one.
func applyUnitRow(columns []column, row grid.Row) bool {
	units := 0
	for _, c := range columns {
		cell := row.At(c.index)
		switch text := CellText(cell); {
		case c.Field == nil || !c.Field.IsNumeric() || IsEmpty(cell) || text == c.text:
		case isNumber(cell) || cell.Kind != grid.Text:
			return false
		case isUnit(text):
			units++
		case parse.MentionsUnit(text):
		default:
			units--
		}
		if c.names(cell) {
			return false
		}
	}
	for i := 0; i < len(columns) && units > 0; i++ {
		text := CellText(row.At(columns[i].index))
		if text == columns[i].text || text == "" {
			continue
		}
		if columns[i].unit = text; columns[i].Field != nil {
			columns[i].applyUnitCell(text)
			if !isCounted(text) {
				columns[i].text += " (" + strings.Trim(text, "()[]") + ")"
			}
		}
	}
	return units > 0
}

// names reports whether a cell names a building or its place. A row of units has at most a word such as "Unit" there.
func (c column) names(cell grid.Cell) bool {
	if c.Field == nil || !c.Field.Identifies && c.Field != schema.City || IsEmpty(cell) {
		return false
	}
	return CellText(cell) != c.text && !unitWords().Has(cell.Text) && !remarkWords().Has(cell.Text)
}

// find returns the first column of a field.
func (t *table) find(f *schema.Field) (column, bool) {
	i := slices.IndexFunc(t.columns, func(c column) bool { return c.Field == f })
	if i < 0 {
		return column{}, false
	}
	return t.columns[i], true
}

// record is a row's cells under the columns of fields, the blank ones too if blanks is set.
func (t *table) record(row grid.Row, blanks bool) record {
	r := make(record, 0, min(len(t.columns), len(row.Cells)))
	for _, c := range t.columns {
		if c.Field == nil {
			continue
		}
		if cell := row.At(c.index); blanks || cell.Kind != grid.Empty {
			if c.Field == schema.Use {
				cell = t.withStars(cell, row)
			}
			r = append(r, fieldCell{Heading: c.Heading, at: cellRef{t.sheet, row.Index, c.index}, cell: cell})
		}
	}
	return r
}
