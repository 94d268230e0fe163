package xlsx

import (
	"iter"
	"slices"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

func gridColumnChars(c document.GridColumn) float64 {
	if c.Width <= 0 {
		return numberColumnChars
	}
	return c.Width + paddingChars
}

// gridStyle is the style of a column's cells. Where text is typed it stays text, so that 03-04 does not become a date.
func gridStyle(c document.GridColumn) style {
	st := lineStyle
	if c.Rule != nil {
		st = entryStyle
		if !c.Rule.Bounded && !c.Right {
			st.format = textFormat
		}
	}
	if c.Right {
		st.align = right
	}
	return st
}

func gridHeader(g document.Grid) []cell {
	cells := make([]cell, len(g.Columns))
	for i, c := range g.Columns {
		cells[i] = textCell(c.Heading, headerStyle.aligned(gridStyle(c).align))
	}
	return cells
}

// gridRows yields a grid's rows and then its spare ones, each in the same slice.
func (b *book) gridRows(g document.Grid) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		cells := make([]cell, len(g.Columns))
		fill := func(values []document.Cell) bool {
			if len(values) > len(cells) {
				b.fail("a row has %d cells under %d headings", len(values), len(cells))
			}
			for i, c := range g.Columns {
				var value document.Cell
				if i < len(values) {
					value = values[i]
				}
				if cells[i] = constantCell(value, gridStyle(c)); c.AsBuilt {
					cells[i] = b.whileAsBuilt(cells[i])
				}
			}
			return yield(cells)
		}
		if g.Rows != nil {
			for values := range g.Rows {
				if !fill(values) {
					return
				}
			}
		}
		for range g.Spare {
			if !fill(nil) {
				return
			}
		}
	}
}

// grid writes a grid among other blocks. Its rows are held in memory, and its columns do not fold.
func (s *sheet) grid(g document.Grid) {
	if len(g.Columns) == 0 {
		return
	}
	s.caption(g.Caption)
	spans := slices.Repeat([]int{1}, len(g.Columns))
	if s.layout != gridded {
		weights := make([]float64, len(g.Columns))
		for i, c := range g.Columns {
			weights[i] = gridColumnChars(c)
		}
		spans = s.spans(weights)
	}
	add := func(cells []cell) {
		for i := range cells {
			cells[i] = cells[i].across(spans[i])
		}
		s.add(cells...)
	}
	header := len(s.rows)
	add(gridHeader(g))
	for cells := range s.book.gridRows(g) {
		add(cells)
	}
	s.keepTogether(header)
	column, rows := 0, len(s.rows)-header-1
	for i, c := range g.Columns {
		if c.Rule != nil && rows > 0 {
			s.validate(cellRange{s, column, header + 1, rows}, c.Heading, *c.Rule)
		}
		column += spans[i]
	}
}

// streamGrid gives a grid the whole sheet. Its columns carry their formats and rules down to the last row there is.
func (s *sheet) streamGrid(g document.Grid) {
	s.streamed, s.layout = &g, gridded
	for i, c := range g.Columns {
		col := column{chars: gridColumnChars(c), folded: c.Folded, nested: c.Nested}
		if c.Rule != nil {
			st := gridStyle(c)
			st.fill, st.border = ink, noBorder
			col.style = st
			s.validate(cellRange{s, i, 1, excelize.TotalRows - 1}, c.Heading, *c.Rule)
		}
		if c.Var != nil {
			s.book.offerHome(c.Var, cellRange{s, i, 1, len(c.Var.Values)}, inForm)
		}
		s.columns = append(s.columns, col)
	}
	for _, c := range g.CellRules {
		s.validate(cellRange{s, c.Column, 1 + c.Row, 1}, g.Columns[c.Column].Heading, c.Rule)
	}
	header := gridHeader(g)
	for i := range header {
		st := &header[i].style
		st.border, st.top = boxed, true
		if st.align == right {
			st.align = centre
		}
	}
	s.add(header...)
}
