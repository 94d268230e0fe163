package xlsx

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// cell is a value with its style. With a formula, the value is the cached one.
type cell struct {
	style style
	// merged is how many further columns the cell is merged across.
	merged int

	text     string
	rich     richText
	number   float64
	isNumber bool
	// chars is the width that the value needs, where it cannot wrap.
	chars float64
	link  string
	// otherText is what else a formula may come to say, for which the row leaves room.
	otherText [2]string

	// The cell shows row index of v, if that is set. Otherwise formula, if that is set, makes its formula.
	v       *formula.Var
	index   int
	formula func(references) string
}

func textCell(text string, s style) cell { return cell{text: text, style: s} }

func (c cell) across(columns int) cell {
	c.merged = columns - 1
	return c
}

// styleAsText is the style of a cell without a formula. It keeps a text that looks like one from turning into it when it is edited.
func (c *cell) styleAsText() style {
	s := c.style
	if startsLikeFormula(c.text) && len(c.text) <= maxShortText {
		s.format = textFormat
	}
	return s
}

// row is cells side by side from column A.
type row struct {
	cells []cell
	// points is the least height, until fit makes it the height.
	points       float64
	keepWithNext bool
	// autoHeight leaves a row of one line to grow with what is typed, which only a row without merged cells can.
	autoHeight bool
	// folded hides the row in an outline group.
	folded bool
}

// sheet is a worksheet being laid out.
type sheet struct {
	book *book
	name string
	// prefix stands before a reference from another sheet.
	prefix string
	// columns are all as wide as their numbers need. The first labelColumns of them together hold a line's label.
	columns      []column
	labelColumns int
	layout       layout
	rows         []row
	// streamed is a Grid that is alone on the sheet. Its rows follow the header, and are never held in memory.
	streamed     *document.Grid
	streamedRows int

	// unprintedRows is how many rows at the top are left out of print.
	unprintedRows int

	logo        *document.Image
	charts      []chart
	validations []validation
	outcomes    []outcome
	// explained holds the Vars whose symbols the sheet has named.
	explained map[*formula.Var]bool
}

type column struct {
	chars          float64
	style          style // of the cells below the rows, if any
	folded, nested bool
}

// cellRange is a run of cells down a column.
type cellRange struct {
	sheet             *sheet
	column, row, rows int
}

// reference names the range from anywhere in the workbook.
func (a cellRange) reference() string { return references{}.all(a) }

func (a cellRange) contains(s *sheet, column, row int) bool {
	return a.sheet == s && a.column == column && a.row <= row && row < a.row+a.rows
}

func (a cellRange) place() Place {
	return Place{Sheet: a.sheet.name, Column: a.column, Row: a.row, Rows: a.rows}
}

// nextRange is the range that starts in the next row to be added.
func (s *sheet) nextRange(column, rows int) cellRange { return cellRange{s, column, len(s.rows), rows} }

// add appends a row with a copy of the cells. The pointer is good until the next one is added.
func (s *sheet) add(cells ...cell) *row {
	if s.rows == nil {
		const usualRows = 64
		s.rows = make([]row, 0, usualRows)
	}
	own := append([]cell(nil), cells...)
	for i := range own {
		// A first run that has the cell's font need not state it, and a run's font is costly to write.
		if c := &own[i]; len(c.rich) > 0 {
			c.style.font = c.rich[0].font
		}
	}
	s.rows = append(s.rows, row{cells: own})
	return &s.rows[len(s.rows)-1]
}

// addFullWidth appends a row that is one cell.
func (s *sheet) addFullWidth(c cell) *row { return s.add(c.across(len(s.columns))) }

// gap leaves space before a block, unless the row above belongs with it.
func (s *sheet) gap() {
	const points = 9
	if n := len(s.rows); n > 0 && !s.rows[n-1].keepWithNext && s.rows[n-1].cells != nil {
		s.add().points = points
	}
}

// keepTogether holds the rows from first to the last one on one page.
func (s *sheet) keepTogether(first int) {
	for i := first; i < len(s.rows)-1; i++ {
		s.rows[i].keepWithNext = true
	}
}

// keepEndsTogether lets a page end among the rows from first on, but leaves no line or two alone at either end.
func (s *sheet) keepEndsTogether(first int) {
	const fewest = 3
	for i := first; i < len(s.rows)-1; i++ {
		s.rows[i].keepWithNext = i+1-first < fewest || len(s.rows)-(i+1) < fewest
	}
}

func (s *sheet) caption(text string) {
	s.gap()
	if text != "" {
		s.addFullWidth(textCell(text, captionStyle)).keepWithNext = true
	}
}
