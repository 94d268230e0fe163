package input

import (
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// formRows is how many filled rows of a form are read.
const formRows = 2000

// form is a sheet of labelled lines and monthly tables.
type form struct {
	sheet  *sheet
	match  matcher
	record record
	// used is a completed workbook's cells of the values used.
	used         record
	hours        *hoursTable
	unreadLabels []unreadLabel
	// ofSettings is true of the Defaults sheet, where every line is meant to be read.
	ofSettings bool
	// lines are all those with a label, whether it was read or not.
	lines []formLine
	// extras are numbers beside the lines' values, as a second building's would be.
	extras      []cellRef
	claimed     map[position]bool
	votes       map[wording.Language]int
	monthTables int
	headed      bool // by a row such as "Field, Value"
	cut         bool // short of the sheet's end
}

// formLine is a line's label and value. Its Field is nil if the label names none.
type formLine struct {
	Heading
	at    cellRef
	text  string
	value grid.Cell
}

// unreadLabel is a label that names no field, though a value stands by it.
type unreadLabel struct {
	at     cellRef
	text   string
	number bool
}

func (fm *form) claim(s *sheet, row, column int) { fm.claimed[s.position(row, column)] = true }

// unclaimed is the cell in a column, or an empty one if a table has taken it.
func (fm *form) unclaimed(row grid.Row, column int) grid.Cell {
	if column < 0 || fm.claimed[fm.sheet.position(row.Index, column)] {
		return grid.Cell{Column: int32(column)}
	}
	return row.At(column)
}

func readForm(whole *sheet, match matcher) *form {
	s := whole.head(formRows)
	fm := &form{sheet: s, match: match, claimed: map[position]bool{}, votes: map[wording.Language]int{}, cut: len(s.rows) < len(whole.rows)}
	transposed := s.transpose()
	if fm.hours = findHours(s, transposed, true); fm.hours != nil {
		fm.hours.eachCell(fm.claim)
	}
	fm.findMonths(s, false)
	fm.findMonths(transposed, true)

	first := slices.IndexFunc(s.rows, func(row grid.Row) bool { return fm.headedLayouts(row) != nil })
	if fm.headed = first >= 0; !fm.headed {
		first = len(s.rows)
	}
	layouts := fm.inferLayouts(s.rows[:first])
	for i, row := range s.rows {
		// A line whose value is the word "Value" is no row of headings.
		isLine := func(l layout) bool { h, _, ok := fm.label(row, l); return ok && h.rank >= byName }
		if next := fm.headedLayouts(row); next != nil && (i == first || !slices.ContainsFunc(layouts, isLine)) {
			layouts = next
			continue
		}
		for _, l := range layouts {
			fm.readLine(i, l)
		}
	}
	fm.findMissedFields()
	return fm
}

// label finds a line's field. The Key column wins over the label, which may have been reworded.
func (fm *form) label(row grid.Row, l layout) (h Heading, label grid.Cell, ok bool) {
	for _, column := range l.labels {
		c := fm.unclaimed(row, column)
		if h, ok = fm.match(c); ok {
			label = c
			break
		}
		if label.Kind == grid.Empty && c.Kind == grid.Text {
			label = c
		}
	}
	key := fm.unclaimed(row, l.key)
	if byKey, found := fm.match(key); found && (!ok || byKey.slot() != h.slot()) {
		if _, brackets := cutBrackets(label.Text); len(brackets) > 0 && isMeasure(brackets[len(brackets)-1]) {
			byKey.applyNote(brackets[len(brackets)-1])
		}
		h, ok = byKey, true
	} else if found {
		h.rank = max(h.rank, byName)
	}
	if label.Kind == grid.Empty {
		label = key
	}
	return h, label, ok
}

func (fm *form) readLine(i int, l layout) {
	s := fm.sheet
	row := s.rows[i]
	h, label, ok := fm.label(row, l)
	value := fm.unclaimed(row, l.value)
	if value.Merged && value.Text == label.Text { // a title across the form
		return
	}
	if label.Kind == grid.Text {
		line := formLine{at: s.ref(row, label), text: normalText(label), value: value}
		if ok {
			line.Heading = h
		}
		fm.lines = append(fm.lines, line)
	}
	if !ok {
		if label.Kind == grid.Text && !IsEmpty(value) {
			fm.unreadLabels = append(fm.unreadLabels, unreadLabel{s.ref(row, label), label.Text, isNumber(value)})
		}
		return
	}
	fm.votes[h.language]++
	if isEmpty(value) && h.rank < byName && !h.Field.IsNumeric() { // a title such as "Project"
		return
	}
	fm.claim(s, row.Index, int(label.Column))
	fm.claim(s, row.Index, l.key)
	if used := fm.unclaimed(row, l.used); l.used >= 0 {
		inOwnUnit := Heading{Field: h.Field, Month: h.Month}
		fm.used = append(fm.used, fieldCell{Heading: inOwnUnit, at: cellRef{s, row.Index, l.used}, cell: used})
	}
	if h.Field.Kind == schema.Monthly && h.Month == 0 && fm.readRun(i, h, int(label.Column), l) {
		return
	}
	line := fieldCell{Heading: h, at: cellRef{s, row.Index, l.value}, cell: value}
	fm.applyUnit(&line.Heading, row, l)
	for column := l.from; column <= l.to+1 && h.Field.IsNumeric(); column++ {
		c := fm.unclaimed(row, column)
		switch {
		case column <= int(label.Column) || column == l.value || l.aside[column] || c.Merged || !isNumber(c):
		case isEmpty(value):
			line.at.column, line.fault = column, wording.Say("input.misplaced", s.address(row.Index, l.value))
		default:
			fm.extras = append(fm.extras, s.ref(row, c))
		}
	}
	fm.record = append(fm.record, line)
	if fm.headed { // so a text there is no label, whatever it says
		fm.claim(s, row.Index, l.value)
		fm.claim(s, row.Index, l.used)
	}
}

// applyUnit takes the unit from its column or, in a form without one, from beside the value.
func (fm *form) applyUnit(h *Heading, row grid.Row, l layout) {
	if c := fm.unclaimed(row, l.unit); c.Kind == grid.Text {
		text := CellText(c)
		// A unit of money starts with the user's own word for the currency.
		if money, per, _ := strings.Cut(text, "/"); strings.HasPrefix(string(h.Field.Unit), "¤") && !isMeasure(money) {
			text = "¤/" + per
		}
		h.applyUnitCell(text)
	}
	for column := l.from; column <= l.value+1 && l.unit < 0; column++ {
		c := fm.unclaimed(row, column)
		isSymbol := column < l.value && len(c.Text) <= 1
		if column != l.value && isUnitCell(c) && !isSymbol {
			h.applyNote(c.Text)
		}
	}
}

// readRun reads a monthly field whose numbers follow it, across or down, with no months named.
func (fm *form) readRun(i int, h Heading, label int, l layout) bool {
	s := fm.sheet
	row := s.rows[i]
	var across, down record
	filled := func(c grid.Cell) bool { return isNumber(c) || c.Kind == grid.Broken }
	last := -1
	for column := l.value; column <= l.value+13; column++ {
		c := fm.unclaimed(row, column)
		across = append(across, fieldCell{Heading: h, at: cellRef{s, row.Index, column}, cell: c})
		if filled(c) && !c.Merged && (!l.aside[column] || column > l.value+5) {
			last = column - l.value
		}
	}
	for _, below := range s.rows[i+1:] {
		c := fm.unclaimed(below, label)
		if !filled(c) || len(down) > 12 {
			break
		}
		down = append(down, fieldCell{Heading: h, at: s.ref(below, c), cell: c})
	}
	run := across[:last+1]
	if len(run) < 2 {
		run = down
	} else if after := fm.unclaimed(row, l.value+len(run)); after.Kind == grid.Text && isUnit(after.Text) {
		h.applyNote(after.Text)
	}
	if len(run) < 2 {
		return false
	}
	for m := range run {
		run[m].Heading = h
		run[m].Month = m + 1
		fm.claim(s, run[m].at.row, run[m].at.column)
	}
	if len(run) > 12 {
		run = record{{Heading: h, at: run[12].at, fault: wording.Say("input.too_many_months")}}
	}
	fm.record = append(fm.record, run...)
	return true
}

// findMissedFields looks for the fields that no line has read, such as a label with its number under it.
func (fm *form) findMissedFields() {
	for i, row := range fm.sheet.rows {
		for _, c := range row.Cells {
			column := int(c.Column)
			if c = fm.unclaimed(row, column); c.Kind != grid.Text || c.Merged {
				continue
			}
			h, ok := fm.match(c)
			if label, value, cut := strings.Cut(strings.Replace(c.Text, "=", ":", 1), ":"); !ok && cut {
				if h, ok := fm.match(textCell(label)); ok && isValueOf(h.Field, textCell(value)) {
					fm.record = append(fm.record, fieldCell{Heading: h, at: fm.sheet.ref(row, c), cell: textCell(value)})
				}
			}
			if !ok || h.Field.IsDescriptive() || h.rank == byJargon {
				continue
			}
			hasNumberBelow := i+1 < len(fm.sheet.rows) && isNumber(fm.unclaimed(fm.sheet.rows[i+1], column))
			switch {
			case h.Field.Kind == schema.Monthly && h.Month == 0 && fm.readRun(i, h, column, layout{value: -20}):
			case isValueOf(h.Field, fm.unclaimed(row, column+1)), h.Field.IsNumeric() && hasNumberBelow:
				fm.unreadLabels = append(fm.unreadLabels, unreadLabel{fm.sheet.ref(row, c), c.Text, true})
			}
		}
	}
}

// mirroredLine finds the first value of a form that gives nothing because its values stand to the left of their labels.
func (f *File) mirroredLine() (cellRef, bool) {
	if slices.ContainsFunc(f.form, func(s fieldCell) bool { return !s.blank() && isValueOf(s.Field, s.cell) }) {
		return cellRef{}, false
	}
	var values []cellRef
	for _, row := range f.main.head(formRows).rows {
		for i, c := range row.Cells {
			if h, ok := MatchHeading(c.Text); ok && i > 0 && isValueOf(h.Field, row.At(int(c.Column)-1)) {
				values = append(values, f.main.ref(row, row.Cells[i-1]))
			}
		}
	}
	if len(values) < 2 {
		return cellRef{}, false
	}
	return values[0], true
}
