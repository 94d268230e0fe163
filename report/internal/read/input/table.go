package input

import (
	"maps"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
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
	// copied marks the rest of a heading merged over columns, and settled a column that is known not to be a field's.
	copied, decided bool
}

// table is a row of headings and the rows under it.
type table struct {
	sheet   *sheet
	row     int // of the headings, or of the last row of them
	columns []column
	above   []grid.Row
	body    []grid.Row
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

// tableAt reads the headings in row i of the filled rows, which may take a second row and a row of units.
func tableAt(s *sheet, i int, match matcher) *table {
	first, last := i, i
	columns := columnsOf(s, grid.Row{}, s.rows[i], match)
	for _, top := range []int{i - 1, i} {
		if top < 0 || top+1 >= len(s.rows) || s.rows[top].Index+1 != s.rows[top+1].Index {
			continue
		}
		if both := columnsOf(s, s.rows[top], s.rows[top+1], match); slots(both) >= slots(columns)+2 {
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

// columnsOf reads headings of two rows, such as "Mains" over "Jan" to "Dec". top may be empty.
func columnsOf(s *sheet, top, bottom grid.Row, match matcher) []column {
	indexes := map[int]bool{}
	for _, c := range slices.Concat(top.Cells, bottom.Cells) {
		indexes[int(c.Column)] = indexes[int(c.Column)] || !isEmpty(c)
	}
	var columns []column
	group := ""
	for _, index := range slices.Sorted(maps.Keys(indexes)) {
		above, below := CellText(top.At(index)), CellText(bottom.At(index))
		if above != "" {
			group = above
		}
		if !indexes[index] {
			continue
		}
		c := column{index: index, text: below, at: cellRef{s, bottom.Index, index}}
		tries := []string{below}
		switch {
		case below == "":
			c.text, c.at.row, tries = above, top.Index, []string{above}
		case group != "" && group != below:
			tries = []string{group + " " + below, below}
			if above != "" && isUnit(strings.Trim(below, "()[]")) {
				tries = append(tries, above+" ("+below+")")
			}
		}
		for _, text := range tries {
			if h, ok := match(textCell(text)); ok {
				c.Heading, c.text = h, text
				break
			}
		}
		// A heading merged over several columns has its values in the first.
		mergedWithLeft := bottom.At(index).Merged && bottom.At(index-1).Text == bottom.At(index).Text
		c.copied = len(columns) > 0 && c.Field != nil && mergedWithLeft
		columns = append(columns, c)
	}
	return numberMonths(columns)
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
		if text := CellText(row.At(columns[i].index)); columns[i].Field != nil && text != columns[i].text && text != "" {
			columns[i].applyNote(text)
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

// filled reports whether a column holds a value of its own in some row.
func (t *table) filled(index int) bool {
	return slices.ContainsFunc(t.body, func(r grid.Row) bool { return !IsEmpty(r.At(index)) })
}

// record is a row's cells under the columns of fields, the blank ones too if blanks is set.
func (t *table) record(row grid.Row, blanks bool) record {
	r := make(record, 0, min(len(t.columns), len(row.Cells)))
	for _, c := range t.columns {
		if c.Field == nil {
			continue
		}
		if cell := row.At(c.index); blanks || cell.Kind != grid.Empty {
			r = append(r, fieldCell{Heading: c.Heading, at: cellRef{t.sheet, row.Index, c.index}, cell: cell})
		}
	}
	return r
}

// checkColumns settles two columns for one field, and warns of headings that are nearly a field's.
func (f *File) checkColumns(t *table) {
	first := map[slot]*column{}
	for _, wanted := range []rank{byName, byAlias, byHint} {
		for i := range t.columns {
			c := &t.columns[i]
			if c.Field == nil || c.rank != wanted || c.copied {
				continue
			}
			other := first[c.slot()]
			if other == nil {
				first[c.slot()] = c
				continue
			}
			both := []wording.Arg{subject(c.Field, c.Month), excerpt(other.text), other.at, excerpt(c.text)}
			switch {
			case c.Field.IsDescriptive() && c.rank < byName: // such as "Project" beside "Building"
			case c.rank == other.rank:
				f.fail(c.at, c.Field.Key, "input.two_columns", both...)
			case t.filled(c.index):
				f.warn(c.at, c.Field.Key, "input.second_column", both...)
			}
			c.Field, c.decided = nil, true
		}
	}
	lacking := func(f *schema.Field) bool { _, ok := t.find(f); return !ok }
	const maxChecked = 500
	for _, c := range t.columns[:min(len(t.columns), maxChecked)] {
		if c.Field != nil || c.decided {
			continue
		}
		if meant := nearField(c.text, lacking); meant != nil && t.filled(c.index) {
			f.warn(c.at, meant.Key, "input.near_field", excerpt(c.text), wording.Plain(meant.Key), wording.Lazy(meant.Label))
		} else if _, isMonth := parse.MonthName(c.text); isMonth && !hasField(f.Warnings, "month") && t.filled(c.index) {
			f.warn(c.at, "month", "input.bare_month", excerpt(c.text))
		}
	}
}
