package xlsx

import (
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetWriter streams one worksheet. Only excelize's StreamWriter gives a formula a cached value of the right type.
type sheetWriter struct {
	*sheet
	stream *excelize.StreamWriter
	row    int // the one being written
	links  int
	// cells and values hold the row, and are reused. A value is nil or points into cells.
	cells  []excelize.Cell
	values []any
}

// write keeps the order that the StreamWriter needs: the sheet's properties before
// it starts, columns and panes before the first row, and all else before Flush.
func (s *sheet) write() {
	b, f := s.book, s.book.file
	s.fit()
	if s.rowCount() > excelize.TotalRows || len(s.columns) > excelize.MaxColumns {
		b.fail("%s has more rows or columns than a sheet can hold", s.name)
		return
	}
	b.check(f.SetSheetProps(s.name, &excelize.SheetPropsOptions{
		FitToPage: new(!s.page().spread), OutlineSummaryBelow: new(false), OutlineSummaryRight: new(false), DefaultRowHeight: new(minRowPoints),
	}))
	b.check(f.SetSheetDimension(s.name, s.extent(0, len(s.columns))))
	// A grid to type in goes on below its prepared rows, where only gridlines show the cells.
	b.check(f.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(s.isEntryGrid())}))
	stream, err := f.NewStreamWriter(s.name)
	if b.check(err); err != nil {
		return
	}
	w := sheetWriter{sheet: s, stream: stream, cells: make([]excelize.Cell, len(s.columns)), values: make([]any, len(s.columns))}
	w.setColumns()
	if s.streamed != nil {
		w.freezeHeadings()
		b.check(f.AutoFilter(s.name, s.extent(0, len(s.columns)), nil))
	}
	w.writeRows()
	s.addValidations()
	s.addConditionalFormats()
	s.ignoreErrors()
	s.setUpPrinting()
	s.addCharts()
	s.addLogo()
	b.check(stream.Flush())
}

func (s *sheet) rowCount() int { return max(1, len(s.rows)+s.streamedRows) }

// extent is the range of all rows, from one column to just before another.
func (s *sheet) extent(from, to int) string {
	return address(from, 0) + ":" + address(to-1, s.rowCount()-1)
}

func (s *sheet) isEntryGrid() bool { return s.streamed != nil && len(s.validations) > 0 }

// freezesColumn reports whether a grid is wider than a screen, so that its first column should stay in view.
func (s *sheet) freezesColumn() bool {
	const screenChars, widestFrozen = 150, 45
	first := s.columns[0]
	return s.widthOf(len(s.columns)) > screenChars && !first.folded && first.chars < widestFrozen
}

func (w *sheetWriter) freezeHeadings() {
	panes := excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if w.freezesColumn() {
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, "B2", "bottomRight"
	}
	panes.Selection = []excelize.Selection{{Pane: panes.ActivePane, ActiveCell: panes.TopLeftCell, SQRef: panes.TopLeftCell}}
	w.book.check(w.stream.SetPanes(&panes))
}

// width is what the file says of a column, in quarters of a character.
func (c column) width() float64 { return min(excelize.MaxColumnWidth, math.Ceil(c.chars*4)/4) }

// setColumns goes from right to left, since excelize lists first the columns that were set
// last and Excel wants them in order. Each call copies all columns, so equal ones are set together.
func (w *sheetWriter) setColumns() {
	b := w.book
	for last := len(w.columns); last > 0; {
		first, c := last, w.columns[last-1]
		for first > 1 && w.columns[first-2] == c {
			first--
		}
		level := uint8(1)
		if c.nested {
			level++
		}
		for i := first; c.folded && i <= last; i++ {
			b.check(w.stream.SetColOutlineLevel(i, level))
		}
		if c.folded {
			b.check(w.stream.SetColVisible(first, last, false))
		}
		if c.style != (style{}) {
			b.check(w.stream.SetColStyle(first, last, b.styleID(c.style)))
		}
		b.check(w.stream.SetColWidth(first, last, c.width()))
		last = first - 1
	}
}

func (w *sheetWriter) writeRows() {
	for _, r := range w.rows {
		w.writeRow(r)
	}
	if w.streamed == nil {
		return
	}
	for cells := range w.book.gridRows(*w.streamed) {
		r := row{cells: cells, points: w.height(cells), autoHeight: w.isEntryGrid()}
		if w.writeRow(r); w.book.err != nil {
			return
		}
	}
}

func (w *sheetWriter) writeRow(r row) {
	clear(w.values)
	column := 0
	for i := range r.cells {
		c := &r.cells[i]
		if c.style != (style{}) {
			w.setCell(c, column)
		}
		column += c.merged + 1
	}
	// A row with a height does not grow, but not every program fits a row without one to the text that it starts with.
	var options excelize.RowOpts
	if !r.autoHeight || r.points > minRowPoints {
		options.Height = r.points
	}
	if r.folded {
		options.Hidden, options.OutlineLevel = true, 1
	}
	w.book.check(w.stream.SetRow(address(0, w.row), w.values[:column], options))
	w.row++
}

func (w *sheetWriter) setCell(c *cell, column int) {
	b, st := w.book, c.style
	formula := references{w.sheet}.formulaOf(c, column, w.row)
	if c.link != "" {
		formula = w.link(c, column)
	}
	if why := formulaProblem(formula); why != "" {
		b.fail("the formula of %s %s", w.describe(c, column), why)
	}
	if formula == "" {
		st = c.styleAsText()
	}
	out := excelize.Cell{StyleID: b.styleID(st), Formula: escapeCodes(formula)}
	switch text := truncate(c.text, excelize.TotalCellChars); {
	case c.isNumber && !isFinite(c.number):
		b.fail("%s is %v", w.describe(c, column), c.number)
	case c.isNumber:
		out.Value = storable(c.number)
	case formula != "":
		out.Value = text
	case c.rich.isPlain(st.font):
		out.Value = truncate(c.rich[0].text, excelize.TotalCellChars)
	case len(c.rich) > 0:
		out.Value = c.rich.inCell(st.font, b.palette)
	case hasCode(text):
		out.Value = richText{{text: text, font: st.font}}.options(b.palette)
	case text != "":
		out.Value = text
	}
	w.cells[column], w.values[column] = out, &w.cells[column]
	if c.merged == 0 {
		return
	}
	b.check(w.stream.MergeCell(address(column, w.row), address(column+c.merged, w.row)))
	for i := column + 1; i <= column+c.merged && st.border != noBorder; i++ { // each cell of a merged range draws its own border
		w.cells[i], w.values[i] = excelize.Cell{StyleID: out.StyleID}, &w.cells[i]
	}
}

func (w *sheetWriter) describe(c *cell, column int) string {
	where := w.name + "!" + address(column, w.row)
	if c.v != nil {
		return where + " (" + describe(c.v) + ")"
	}
	return where
}

// link makes a cell open a file. excelize holds a sheet's links in memory and
// searches them all for each new one, so past maxLinks it returns a formula that does the same.
func (w *sheetWriter) link(c *cell, column int) (formula string) {
	const maxLinks = 2000
	if w.links++; w.links <= maxLinks {
		w.book.check(w.book.file.SetCellHyperLink(w.name, address(column, w.row), LinkTarget(c.link), "External"))
	} else if !c.isNumber {
		formula = "HYPERLINK(" + quote(c.link) + "," + quote(c.text) + ")"
	}
	return formula
}

// LinkTarget writes a path as a relative address. Letters beyond ASCII stay as they are, as Excel leaves them.
func LinkTarget(path string) string {
	var b strings.Builder
	for _, r := range strings.ReplaceAll(path, `\`, "/") {
		if r <= ' ' || strings.ContainsRune("\"#%:<>?[]^`{|}\x7f", r) {
			fmt.Fprintf(&b, "%%%02X", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// addConditionalFormats colours each outcome by what it says, since a condition may not look at other sheets.
func (s *sheet) addConditionalFormats() {
	for _, o := range s.outcomes {
		var rules []excelize.ConditionalFormatOptions
		for _, statement := range o.statements {
			rules = append(rules, excelize.ConditionalFormatOptions{
				Type: "formula", Format: new(s.book.toneID(statement.Tone)),
				Criteria: escapeCodes(absolute(o.at.column, o.at.row) + "=" + quote(statement.Text)),
			})
		}
		s.book.check(s.book.file.SetConditionalFormat(s.name, address(o.at.column, o.at.row), rules))
	}
}

// ignoreErrors turns off Excel's green corners for text that looks like a number, and from the first column
// of formulas on, for a formula that differs from its neighbours. Excel takes only one such rule for a cell.
func (s *sheet) ignoreErrors() {
	b, textColumns := s.book, len(s.columns)
	switch s.layout {
	case calculation, headlines:
		textColumns = 1
	case completedForm:
		textColumns = usedColumn
	case blankForm, gridded:
	}
	b.check(b.file.AddIgnoredErrors(s.name, s.extent(0, textColumns), excelize.IgnoredErrorsNumberStoredAsText))
	if textColumns < len(s.columns) {
		b.check(b.file.AddIgnoredErrors(s.name, s.extent(textColumns, len(s.columns)), excelize.IgnoredErrorsFormula))
	}
}
