package report

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// Table is text for people to read, and is safe to print. Its columns may change in any release.
type Table struct {
	Columns []Column
	Rows    []Row
	// Note explains the whole table, and may be empty.
	Note string
}

// Column heads a column of a Table. Right marks one of numbers.
type Column struct {
	Heading string
	Right   bool
}

// Row has a cell for each column. Its Note is a longer text to show under it, and may be empty.
type Row struct {
	Cells []string
	Note  string
}

func tableOf(lang wording.Language, g document.Grid) Table {
	var t Table
	for _, c := range g.Columns {
		t.Columns = append(t.Columns, Column{Heading: c.Heading, Right: c.Right})
	}
	for cells := range g.Rows {
		row := Row{Cells: make([]string, len(cells))}
		for i, c := range cells {
			row.Cells[i] = printable(c.Digits(lang))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
