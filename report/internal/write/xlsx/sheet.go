package xlsx

import (
	"slices"
	"sync"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// cell is a value with its style. With a formula, the value is the cached one.
type cell struct {
	style style
	// extra is how many further columns the cell is merged across.
	extra int

	text     string
	rich     rich
	number   float64
	isNumber bool
	// chars is the width that the value needs, where it cannot wrap.
	chars float64
	link  string
	// otherText is what else a formula may come to say, for which the row leaves room.
	otherText [2]string

	// The cell shows row index of v, if that is set. Otherwise formula, if that is set, words its formula.
	v       *formula.Var
	index   int
	formula func(references) string
}

func label(text string, s style) cell { return cell{text: text, style: s} }

func (c cell) across(columns int) cell {
	c.extra = columns - 1
	return c
}

// row is cells side by side from column A.
type row struct {
	cells []cell
	// points is the least height, until fit makes it the height.
	points float64
	// keep holds the row on a page with the next.
	keep bool
	// grows leaves the row to grow with what is typed, which only a row without merged cells can.
	grows bool
	// folded hides the row in a group, which the row with folds stands above.
	folded, folds bool
}

// sheet is a worksheet being laid out.
type sheet struct {
	book *book
	name string
	// prefix stands before a reference from another sheet.
	prefix string
	// columns are all as wide as their numbers need. The first labels of them together hold a line's label.
	columns []column
	labels  int
	shape   shape
	rows    []row
	// list is a Grid that is alone on the sheet. Its rows follow the header, and are never held in memory.
	list     *document.Grid
	listRows int

	// unprinted is how many rows at the top are left out of print.
	unprinted int

	hidden      bool
	logo        *document.Image
	charts      []chart
	validations []validation
	outcomes    []outcome
	// explained holds the Vars whose symbols the sheet has named.
	explained map[*formula.Var]bool
}

type column struct {
	chars         float64
	style         *style
	folded, folds bool
}

// area is a run of cells down a column.
type area struct {
	sheet             *sheet
	column, row, rows int
}

func (a area) place() Place {
	return Place{Sheet: a.sheet.name, Column: a.column, Row: a.row, Rows: a.rows}
}

// below is the area that starts in the next row to be added.
func (s *sheet) below(column, rows int) area { return area{s, column, len(s.rows), rows} }

// add appends a row with a copy of the cells. The pointer is good until the next one is added.
func (s *sheet) add(cells ...cell) *row {
	if s.rows == nil {
		const usualRows = 64
		s.rows = make([]row, 0, usualRows)
	}
	s.rows = append(s.rows, row{cells: s.book.store.keep(cells)})
	return &s.rows[len(s.rows)-1]
}

// wide appends a row that is one cell.
func (s *sheet) wide(c cell) *row { return s.add(c.across(len(s.columns))) }

// gap leaves space before a block, unless the row above belongs with it.
func (s *sheet) gap() {
	const points = 9
	if n := len(s.rows); n > 0 && !s.rows[n-1].keep && s.rows[n-1].cells != nil {
		s.add().points = points
	}
}

// keepFrom holds the rows from first to the last one on one page.
func (s *sheet) keepFrom(first int) {
	for i := first; i < len(s.rows)-1; i++ {
		s.rows[i].keep = true
	}
}

func (s *sheet) caption(text string) {
	s.gap()
	if text != "" {
		s.wide(label(text, captionStyle)).keep = true
	}
}

// store holds the cells of a workbook. They are most of what writing one allocates, so stores are pooled.
type store struct{ cells []cell }

var stores = sync.Pool{New: func() any {
	const usualCells = 2500
	return &store{make([]cell, 0, usualCells)}
}}

func (s *store) keep(cells []cell) []cell {
	first := len(s.cells)
	switch {
	case len(cells) == 0:
		return nil
	case first+len(cells) > cap(s.cells):
		return append([]cell(nil), cells...)
	}
	s.cells = append(s.cells, cells...)
	return slices.Clip(s.cells[first:])
}

func (s *store) release() {
	clear(s.cells)
	s.cells = s.cells[:0]
	stores.Put(s)
}
