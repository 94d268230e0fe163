package input

import (
	"time"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
)

// Row is the user's row of building i, to be shown again: a cell for each of the file's Headings.
func (f *File) Row(i int) []document.Cell {
	cells := make([]document.Cell, len(f.shown))
	for j, column := range f.shown {
		cells[j] = echo(cellAt(f.rows[i], column), f.Book.Separator != 0 && f.table.isNumeric(column))
	}
	return cells
}

// echo keeps a cell as it was. If numeric is set, a text that is plainly a number becomes one.
func echo(c grid.Cell, numeric bool) document.Cell {
	switch {
	case c.Kind == grid.Number:
		cell := document.NumberCell(c.Number)
		cell.Fraction = c.Percent
		return cell
	case c.Kind == grid.Date && len(c.Text) == len(time.DateOnly):
		return document.Cell{Text: c.Text, IsDate: true}
	case c.Kind == grid.Time:
		return document.TextCell(time.Time{}.Add(time.Duration(c.Number * 24 * float64(time.Hour)).Round(time.Second)).Format(time.TimeOnly))
	case c.Kind == grid.Text && numeric:
		if figure, ok := parse.Number(c.Text); ok && figure.Unit == "" && !figure.Ambiguous {
			return document.NumberCell(figure.Value)
		}
	}
	return document.TextCell(CellText(c))
}

func (t *table) isNumeric(index int) bool {
	for _, c := range t.columns {
		if c.index == index {
			return c.Field != nil && isNumeric(c.Field)
		}
	}
	return false
}
