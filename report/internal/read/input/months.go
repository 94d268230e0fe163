package input

import (
	"slices"
	"strconv"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
)

// monthOf reads a cell of a column of months. A spreadsheet makes a date of "Jan-25".
func monthOf(c grid.Cell) (int, bool) {
	switch c.Kind {
	case grid.Date:
		m, err := strconv.Atoi(c.Text[5:7])
		return m, err == nil
	case grid.Text, grid.Number:
		return parse.Month(shorten(CellText(c)))
	}
	return 0, false
}

// monthRun is a column of months in the rows from first up to end, under a row of headings.
type monthRun struct {
	sheet                      *sheet
	column, header, first, end int
}

// findMonths reads the monthly tables whose months run down a sheet. across says that the sheet was transposed for it.
func (fm *form) findMonths(s *sheet, across bool) {
	isHeader := make([]bool, len(s.rows))
	for i, row := range s.rows {
		isHeader[i] = slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { _, ok := fm.monthly(c); return ok })
		for _, c := range row.Cells {
			if _, ok := monthOf(c); !ok || c.Merged || fm.claimed[s.position(row.Index, int(c.Column))] {
				continue
			}
			if run, ok := fm.runAt(s, i, int(c.Column), isHeader); ok {
				fm.readMonths(run, across)
			}
		}
	}
}

func (fm *form) monthly(c grid.Cell) (Heading, bool) {
	h, ok := fm.match(c)
	return h, ok && h.Field.Kind == schema.Monthly && h.Month == 0
}

func (fm *form) runAt(s *sheet, first, column int, isHeader []bool) (monthRun, bool) {
	const longest, furthest = 24, 6
	run := monthRun{sheet: s, column: column, header: first - 1, first: first, end: first}
	inOrder := true
	for ; run.end < min(len(s.rows), first+longest); run.end++ {
		c := s.rows[run.end].At(column)
		m, ok := monthOf(c)
		if !ok {
			break
		}
		inOrder = inOrder && (m == run.end-first+1 || !isNumber(c))
	}
	for ; run.header >= max(0, first-furthest); run.header-- {
		if !isHeader[run.header] {
			continue
		}
		title := s.rows[run.header].At(column)
		if monthWords().Has(title.Text) || monthUsedWords().Has(title.Text) {
			return run, true
		}
		// Numbers with no heading are months only if they count through the year.
		if _, isField := fm.monthly(title); isNumber(s.rows[first].At(column)) {
			return run, !isField && inOrder && run.end-first >= 11
		}
		return run, run.end-first >= 3
	}
	return run, false
}

// owns reports whether the column of a heading belongs to the run. touching says that no gap parts the two.
func (run monthRun) owns(column int, touching bool) bool {
	numbers := 0
	for i, row := range run.sheet.rows[run.first:run.end] {
		if c := row.At(column); isNumber(c) || c.Kind == grid.Broken {
			numbers += min(i+1, 2) // a number in the first month alone may be a line's value
		}
	}
	return touching || numbers >= 2
}

func (fm *form) readMonths(run monthRun, across bool) {
	s := run.sheet
	header := s.rows[run.header]
	used := monthUsedWords().Has(header.At(run.column).Text)
	isTitle := func(c grid.Cell) bool { return monthWords().Has(c.Text) || monthUsedWords().Has(c.Text) }
	fm.monthTables++
	fm.claim(s, header.Index, run.column)
	for _, row := range s.rows[run.first:run.end] {
		fm.claim(s, row.Index, run.column)
	}
	// A completed workbook ends the table with each column's origin, which may read like a field.
	if run.end < len(s.rows) && originWords().Has(s.rows[run.end].At(run.column).Text) {
		for _, c := range s.rows[run.end].Cells {
			fm.claim(s, s.rows[run.end].Index, int(c.Column))
		}
	}
	edge := run.column
	for _, c := range header.Cells {
		column := int(c.Column)
		if column > run.column && isTitle(c) && !c.Merged {
			break
		}
		h, ok := fm.monthly(c)
		_, isField := fm.match(c)
		touching := column == edge+1 && (ok || !isField)
		if touching {
			edge = column
		}
		switch {
		case column == run.column || c.Merged || !run.owns(column, touching && ok):
		case ok && !fm.claimed[s.position(s.rows[run.first].Index, column)]:
			fm.readMonthColumn(run, h, column, used)
			if !across { // a line may also have a value of its own before its months
				fm.claim(s, header.Index, column)
			}
		case touching && !used && c.Kind == grid.Text && !asideWords().Has(c.Text):
			fm.unreadLabels = append(fm.unreadLabels, unreadLabel{s.ref(header, c), c.Text, true})
			fm.claim(s, header.Index, column)
			for _, row := range s.rows[run.first:run.end] {
				fm.claim(s, row.Index, column)
			}
		}
	}
}

func (fm *form) readMonthColumn(run monthRun, h Heading, column int, used bool) {
	s := run.sheet
	fm.votes[h.language]++
	// The unit may stand between the heading and January, or after December.
	for _, row := range slices.Concat(s.rows[run.header+1:run.first], s.rows[run.end:min(run.end+1, len(s.rows))]) {
		if c := row.At(column); isUnitCell(c) {
			h.applyNote(c.Text)
		}
	}
	for _, row := range s.rows[run.first:run.end] {
		h.Month, _ = monthOf(row.At(run.column))
		cell := fieldCell{Heading: h, at: cellRef{s, row.Index, column}, cell: row.At(column)}
		if fm.claim(s, row.Index, column); used {
			fm.used = append(fm.used, cell)
		} else {
			fm.record = append(fm.record, cell)
		}
	}
}
