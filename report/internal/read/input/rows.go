package input

import (
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// readTable picks out the rows that are buildings, and the columns to show.
func (f *File) readTable() {
	t := f.table
	f.fillDittos()
	f.checkColumns(t)
	f.checkAbove(t)
	t.dropEmptyColumns()
	f.dropSpareRows()
	f.pickBuildings()
	texts := map[int]string{}
	for _, c := range t.columns {
		texts[c.index] = c.text
	}
	for _, row := range f.rows {
		for _, c := range row.Cells {
			if _, ok := texts[int(c.Column)]; ok || isEmpty(c) {
				continue
			}
			texts[int(c.Column)] = ""
		}
	}
	f.shown = slices.Sorted(maps.Keys(texts))
	f.limitShown()
	for _, index := range f.shown {
		f.Headings = append(f.Headings, texts[index])
	}
}

// checkAbove warns of data above the headings, where only a title is expected.
func (f *File) checkAbove(t *table) {
	for _, row := range t.above {
		numbers := 0
		for _, c := range row.Cells {
			if isNumber(c) && !c.Merged {
				numbers++
			}
			if next := row.At(int(c.Column) + 1); c.Kind == grid.Text && !isEmpty(next) && !next.Merged {
				if h, ok := MatchHeading(c.Text); ok && !h.Field.IsDescriptive() && isValueOf(h.Field, next) {
					f.warn(t.sheet.ref(row, c), h.Field.Key, "input.above_table", excerpt(c.Text), wording.New("sheet.defaults"))
					numbers--
				}
			}
		}
		if numbers >= 2 && numbers < len(t.columns) {
			f.warn(t.sheet.ref(row, row.Cells[0]), "", "input.row_above")
			return
		}
	}
}

// isValueOf reports whether a cell has the look of a field's value. Free text has no look.
func isValueOf(f *schema.Field, c grid.Cell) bool {
	if f.Kind == schema.Choice {
		_, ok := fieldNames().choices[f].Find(CellText(c))
		return ok
	}
	return f.IsNumeric() && isNumber(c)
}

// overrunsHeadings reports whether a row of a text file runs past the headings, as when a comma in a value was not quoted.
func (f *File) overrunsHeadings(row grid.Row) bool {
	last := row.Cells[len(row.Cells)-1]
	isPastHeadings := int(last.Column) > f.table.columns[len(f.table.columns)-1].index && !isEmpty(last)
	return f.Book.Separator != 0 && !f.table.sheet.transposed && isPastHeadings
}

// kindOfRow tells a building in row i of the body from totals, notes and repeated headings.
func (f *File) kindOfRow(i int) rowKind {
	t := f.table
	row := t.body[i]
	var own, numbers, words int
	var first grid.Cell
	for _, c := range t.columns {
		cell := row.At(c.index)
		if c.Field == nil || IsEmpty(cell) || cell.Merged {
			continue
		}
		if own++; own == 1 {
			first = cell
		}
		switch {
		case !c.Field.IsNumeric():
			words++
		case cell.Kind != grid.Text || strings.ContainsAny(cell.Text[:min(len(cell.Text), 2)], "0123456789"):
			numbers++
		}
	}
	switch {
	case own == 0:
		f.warnOfNoFields(row)
		return otherRow
	case numbers == 0 && own > 1 && f.isHeader(row):
		return otherRow
	case own == 1 && numbers == 0 && totalWords().Has(CellText(first)):
		return totalsRow
	case own == 1 && numbers == 0 && f.isNote(i, first):
		return otherRow
	case words <= 1 && row.SumsAbove && len(f.rows) > 0:
		if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return totalWords().Has(c.Text) }) {
			f.warn(t.sheet.ref(row, row.Cells[0]), "", "input.took_totals")
		}
		return totalsRow
	case words <= 1 && f.isTotals(i, words):
		return totalsRow
	}
	return buildingRow
}

// warnOfNoFields tells of the first row that is filled only in the office's own columns.
func (f *File) warnOfNoFields(row grid.Row) {
	j := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return !IsEmpty(c) && !c.Merged })
	if j >= 0 && len(row.Cells) > 2 && !isTotalLabel(row.Cells[j]) && !hasField(f.Warnings, "row") {
		f.warn(f.table.sheet.ref(row, row.Cells[j]), "row", "input.no_fields")
	}
}

// isHeader knows headings that are repeated further down, and refuses a second table under others.
func (f *File) isHeader(row grid.Row) bool {
	same, other := 0, 0
	for _, c := range f.table.columns {
		cell := row.At(c.index)
		if c.Field == nil || cell.Kind != grid.Text {
			continue
		}
		h, ok := Heading{}, cell.Text == c.text
		if ok {
			h = c.Heading
		} else if c.Field.IsNumeric() || same+other > 0 || c.index == f.table.columns[0].index && len(f.rows) < 1000 {
			h, ok = MatchHeading(cell.Text)
		}
		switch {
		case ok && h.slot() == c.slot() && (h.convert == c.convert || !h.convert.Stated):
			same++
		case ok:
			other++
		}
	}
	if same+other >= 2 && other > 0 {
		f.fail(f.table.sheet.ref(row, row.Cells[0]), "", "input.second_table")
	}
	return same+other >= 2
}

// isNote knows a lone text that is a footnote or the title of a group of rows.
func (f *File) isNote(i int, cell grid.Cell) bool {
	t := f.table
	row := t.body[i]
	text := CellText(cell)
	next := row.At(int(cell.Column) + 1)
	isMergedAcross := next.Merged && next.Text == cell.Text
	if isMergedAcross || isMarkedAsNote(text) {
		return true
	}
	// With the demand among the defaults, a name is all that a building needs.
	c := t.columns[slices.IndexFunc(t.columns, func(c column) bool { return c.index == int(cell.Column) })]
	givesDemand := func(f *schema.Field) bool { return f.GivesDemand }
	if !c.Field.IsNumeric() && f.defaults != nil && slices.ContainsFunc(f.defaults.stated, givesDemand) {
		return false
	}
	isOnlyRow := len(f.rows) == 0 && i+1 == len(t.body)
	followsGap := i > 0 && row.Index > t.body[i-1].Index+1
	looksLikeName := len(strings.Fields(text)) < 7 && !strings.HasSuffix(text, ":") && !strings.HasPrefix(text, "#")
	if isOnlyRow || looksLikeName && !followsGap {
		return false
	}
	f.warn(t.sheet.ref(row, cell), "", "input.took_note", excerpt(text))
	return true
}

// isMarkedAsNote knows text that starts as a footnote, a comment or "Note:" does.
func isMarkedAsNote(text string) bool {
	first, _, _ := strings.Cut(fuzzy.Fold(text), " ")
	hasMark := strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "```")
	return hasMark || noteWords()[first] && strings.Contains(text, ":")
}

// isTotalLabel knows "Total" and "Total buildings", but a building may have such a name too.
func isTotalLabel(c grid.Cell) bool {
	text := strings.TrimLeft(c.Text, " *")
	if c.Kind != grid.Text || text == "" || len(text) > maxHeadingBytes {
		return false
	}
	words := strings.Fields(fuzzy.Fold(text))
	if len(words) == 0 {
		return false
	}
	first, last := words[0], words[len(words)-1]
	return totalWords().Has(text) || totalWords()[first] || strings.Contains(last, "total") && totalWords()[last]
}

// isTotals knows a row of totals or subtotals, which has at most one text among the fields: its label.
func (f *File) isTotals(i, words int) bool {
	t := f.table
	row := t.body[i]
	at := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return c.Kind == grid.Text && !isNumber(c) && isTotalLabel(c) })
	last := i+1 == len(t.body)
	if at < 0 {
		if words > 0 || !last || len(f.rows) < 2 || f.columnsSummed(row) < 1 || !f.othersNamed() {
			return false
		}
		f.warn(t.sheet.ref(row, row.Cells[0]), "", "input.took_totals")
		return true
	}
	label := row.Cells[at]
	inField := slices.ContainsFunc(t.columns, func(c column) bool {
		return c.index == int(label.Column) && c.Field != nil && !c.Field.IsNumeric()
	})
	switch exact := totalWords().Has(label.Text); {
	case words > 0 && !inField:
		return false
	case exact && i+3 >= len(t.body) && len(f.rows) > 0 && (last || f.columnsSummed(row) > 0):
		return true
	case !exact && (len(f.rows) == 0 || f.columnsSummed(row) == 0 && !f.lacksPlace(row)):
		return false
	}
	f.warn(t.sheet.ref(row, label), "", "input.took_totals")
	return true
}

// lacksPlace reports whether a row has no town, where the building before has one and no default would stand in.
func (f *File) lacksPlace(row grid.Row) bool {
	c, ok := f.table.find(schema.City)
	isDefault := f.defaults != nil && slices.Contains(f.defaults.stated, schema.City)
	return ok && !isDefault && IsEmpty(row.At(c.index)) && !IsEmpty(f.rows[len(f.rows)-1].At(c.index))
}

// othersNamed reports whether the building before has a name or an id, so that a row with neither stands out.
func (f *File) othersNamed() bool {
	before := f.table.record(f.rows[len(f.rows)-1], false)
	return slices.ContainsFunc(before, func(s fieldCell) bool { return s.Field.Identifies && !s.blank() })
}

// columnsSummed counts the numbers of a row that are the sum of two or more just above them.
func (f *File) columnsSummed(row grid.Row) int {
	number := func(c grid.Cell) float64 {
		if figure, ok := parse.Number(c.Text); ok && c.Kind == grid.Text {
			if figure.Ambiguous && figure.Mark != f.Conventions.locale().decimalMark {
				return figure.Grouped
			}
			return figure.Value
		}
		return c.Number
	}
	summed, others := 0, 0
	for _, c := range f.table.columns {
		total := number(row.At(c.index))
		if c.Field == nil || !c.Field.IsNumeric() || total == 0 {
			continue
		}
		sum, terms := 0.0, 0
		for j := len(f.rows) - 1; j >= 0 && math.Abs(sum) < math.Abs(total)*(1-1e-9); j-- {
			if v := number(f.rows[j].At(c.index)); v != 0 {
				sum, terms = sum+v, terms+1
			}
		}
		switch {
		case math.Abs(sum-total) > 1e-9*math.Abs(total):
			others++
		case terms > 1:
			summed++
		}
	}
	if others > summed {
		return 0
	}
	return summed
}

// Row is the user's row of building i, to be shown again: a cell for each of the file's Headings.
// Each is a Number, a Date without a time of day, or Text.
func (f *File) Row(i int) []grid.Cell {
	cells := make([]grid.Cell, len(f.shown))
	for j, index := range f.shown {
		cells[j] = asShown(f.rows[i].At(index), f.Book.Separator != 0 && f.table.isNumeric(index))
	}
	return cells
}

// asShown keeps a cell as it was. If numeric is set, a text that is plainly a number becomes one.
func asShown(c grid.Cell, numeric bool) grid.Cell {
	switch {
	case c.Kind == grid.Number, c.Kind == grid.Date && len(c.Text) == len(time.DateOnly):
		return c
	case c.Kind == grid.Time:
		sinceMidnight := time.Duration(c.Number * 24 * float64(time.Hour)).Round(time.Second)
		return grid.Cell{Kind: grid.Text, Text: time.Time{}.Add(sinceMidnight).Format(time.TimeOnly)}
	case c.Kind == grid.Text && numeric:
		if figure, ok := parse.Number(c.Text); ok && figure.Unit == "" && !figure.Ambiguous {
			return grid.Cell{Kind: grid.Number, Number: figure.Value}
		}
	}
	return textCell(CellText(c))
}

func (t *table) isNumeric(index int) bool {
	i, ok := slices.BinarySearchFunc(t.columns, index, func(c column, index int) int { return c.index - index })
	return ok && t.columns[i].Field != nil && t.columns[i].Field.IsNumeric()
}
