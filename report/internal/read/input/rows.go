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

// takeTable picks out the rows that are buildings, and the columns to show.
func (f *File) takeTable() {
	t := f.table
	f.checkColumns(t)
	f.checkAbove(t)
	for i, row := range t.body {
		if f.isBuilding(i) {
			f.rows = append(f.rows, row)
		}
	}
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
			if isNumber(c) && int(c.Column) > t.columns[0].index && !f.spilt(row) {
				f.warn(t.sheet.spot(row, c), "", "input.no_heading")
			}
		}
	}
	f.shown = slices.Sorted(maps.Keys(texts))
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
			if next := cellAt(row, int(c.Column)+1); c.Kind == grid.Text && !isEmpty(next) && !next.Merged {
				if h, ok := MatchHeading(c.Text); ok && h.Field.Group != "project" && isValueOf(h.Field, next) {
					f.warn(t.sheet.spot(row, c), h.Field.Key, "input.above_table", excerpt(c.Text), wording.New("sheet.defaults"))
					numbers--
				}
			}
		}
		if numbers >= 2 && numbers < len(t.columns) {
			f.warn(t.sheet.spot(row, row.Cells[0]), "", "input.row_above")
			return
		}
	}
}

// isValueOf reports whether a cell has the look of a field's value. Free text has no look.
func isValueOf(f *schema.Field, c grid.Cell) bool {
	if f.Kind == schema.Choice {
		_, ok := choicesOf()[f.Key].Find(CellText(c))
		return ok
	}
	return isNumeric(f) && isNumber(c)
}

// spilt reports whether a row of a text file runs past the headings, as when a comma in a value was not quoted.
func (f *File) spilt(row grid.Row) bool {
	last := row.Cells[len(row.Cells)-1]
	return f.Book.Separator != 0 && !f.table.sheet.turned && int(last.Column) > f.table.columns[len(f.table.columns)-1].index && !isEmpty(last)
}

// isBuilding tells row i of the body from totals, notes and repeated headings.
func (f *File) isBuilding(i int) bool {
	t := f.table
	row := t.body[i]
	var own, numbers, words int
	var first grid.Cell
	for _, c := range t.columns {
		cell := cellAt(row, c.index)
		if c.Field == nil || isEmpty(cell) || isDash(cell) || cell.Merged {
			continue
		}
		if own++; own == 1 {
			first = cell
		}
		switch {
		case !isNumeric(c.Field):
			words++
		case cell.Kind != grid.Text || strings.ContainsAny(cell.Text[:min(len(cell.Text), 2)], "0123456789"):
			numbers++
		}
	}
	switch {
	case own == 0:
		if j := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return !isEmpty(c) && !isDash(c) && !c.Merged }); j >= 0 &&
			len(row.Cells) > 2 && !isTotalLabel(row.Cells[j]) && !hasField(f.Warnings, "row") {
			f.warn(t.sheet.spot(row, row.Cells[j]), "row", "input.no_fields")
		}
		return false
	case numbers == 0 && own > 1 && f.isHeader(row):
		return false
	case own == 1 && numbers == 0 && f.isNote(i, first):
		return false
	}
	return words > 1 || !f.isTotals(i, words)
}

// isHeader knows headings that are repeated further down, and refuses a second table under others.
func (f *File) isHeader(row grid.Row) bool {
	same, other := 0, 0
	for _, c := range f.table.columns {
		cell := cellAt(row, c.index)
		if c.Field == nil || cell.Kind != grid.Text {
			continue
		}
		h, ok := Heading{}, cell.Text == c.text
		if ok {
			h = c.Heading
		} else if isNumeric(c.Field) || same+other > 0 || c.index == f.table.columns[0].index && len(f.rows) < 1000 {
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
		f.fail(f.table.sheet.spot(row, row.Cells[0]), "", "input.second_table")
	}
	return same+other >= 2
}

// isNote knows a lone text that is a footnote or the title of a group of rows.
func (f *File) isNote(i int, cell grid.Cell) bool {
	t := f.table
	row := t.body[i]
	text := CellText(cell)
	first, _, _ := strings.Cut(fuzzy.Fold(text), " ")
	if next := cellAt(row, int(cell.Column)+1); next.Merged && next.Text == cell.Text || strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "```") ||
		noteWords()[first] && strings.Contains(text, ":") || totalWords().Has(text) {
		return true
	}
	// With the demand among the defaults, a name is all that a building needs.
	c := t.columns[slices.IndexFunc(t.columns, func(c column) bool { return c.index == int(cell.Column) })]
	if !isNumeric(c.Field) && f.defaults != nil && slices.ContainsFunc(f.defaults.stated, givesDemand) {
		return false
	}
	apart := i > 0 && row.Index > t.body[i-1].Index+1
	if len(f.rows) == 0 && i+1 == len(t.body) || !apart && len(strings.Fields(text)) < 7 && !strings.HasSuffix(text, ":") && !strings.HasPrefix(text, "#") {
		return false
	}
	f.warn(t.sheet.spot(row, cell), "", "input.took_note", excerpt(text))
	return true
}

func givesDemand(f *schema.Field) bool {
	return strings.HasPrefix(f.Key, "dwellings_") || f.Key == "daily_litres" || f.Key == "occupants" || f.Key == "bedrooms"
}

// isTotalLabel knows "Total" and "Total buildings", but a building may have such a name too.
func isTotalLabel(c grid.Cell) bool {
	text := strings.TrimLeft(c.Text, " *")
	if c.Kind != grid.Text || text == "" || len(text) > longestHeading {
		return false
	}
	words := strings.Fields(fuzzy.Fold(text))
	return len(words) > 0 && (totalWords().Has(text) || strings.Contains(words[0]+words[len(words)-1], "total") &&
		(totalWords()[words[0]] || totalWords()[words[len(words)-1]]))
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
		f.warn(t.sheet.spot(row, row.Cells[0]), "", "input.took_totals")
		return true
	}
	label := row.Cells[at]
	inField := slices.ContainsFunc(t.columns, func(c column) bool {
		return c.index == int(label.Column) && c.Field != nil && !isNumeric(c.Field)
	})
	switch exact := totalWords().Has(label.Text); {
	case words > 0 && !inField:
		return false
	case exact && i+3 >= len(t.body) && len(f.rows) > 0 && (last || f.columnsSummed(row) > 0):
		return true
	case !exact && (len(f.rows) < 2 || f.columnsSummed(row) == 0):
		return false
	}
	f.warn(t.sheet.spot(row, label), "", "input.took_totals")
	return true
}

// othersNamed reports whether the building before has a name or an id, so that a row with neither stands out.
func (f *File) othersNamed() bool {
	return slices.ContainsFunc(f.table.record(f.rows[len(f.rows)-1], false), func(s source) bool {
		return (s.Field.Key == "name" || s.Field.Key == "id") && !s.blank()
	})
}

// columnsSummed counts the numbers of a row that are the sum of two or more just above them.
func (f *File) columnsSummed(row grid.Row) int {
	number := func(c grid.Cell) float64 {
		if figure, ok := parse.Number(c.Text); ok && c.Kind == grid.Text {
			if figure.Ambiguous && figure.Mark != f.Conventions.habits().decimalMark {
				return figure.Grouped
			}
			return figure.Value
		}
		return c.Number
	}
	summed, others := 0, 0
	for _, c := range f.table.columns {
		total := number(cellAt(row, c.index))
		if c.Field == nil || !isNumeric(c.Field) || total == 0 {
			continue
		}
		sum, terms := 0.0, 0
		for j := len(f.rows) - 1; j >= 0 && math.Abs(sum) < math.Abs(total)*(1-1e-9); j-- {
			if v := number(cellAt(f.rows[j], c.index)); v != 0 {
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
		cells[j] = asShown(cellAt(f.rows[i], index), f.Book.Separator != 0 && f.table.isNumeric(index))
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
	return grid.Cell{Kind: grid.Text, Text: CellText(c)}
}

func (t *table) isNumeric(index int) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.index == index && c.Field != nil && isNumeric(c.Field) })
}
