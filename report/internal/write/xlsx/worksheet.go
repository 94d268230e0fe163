package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// sheetWriter writes one worksheet, and gathers what must follow its rows.
type sheetWriter struct {
	*sheet
	x      *part
	next   int
	merges []string
	// linked holds the address of the cell for each of links.
	linked []string
	links  []relation
}

// write returns the sheet's relations: its links, then any drawing.
func (s *sheet) write(x *part, drawing string) []relation {
	w := sheetWriter{sheet: s, x: x}
	rows := len(s.rows) + s.listRows
	if rows > maxRows || len(s.columns) > maxColumns {
		s.book.fail("%s has more rows or columns than a sheet can hold", s.name)
		return nil
	}
	extent := "A1:" + address(len(s.columns)-1, max(1, rows)-1)
	x.put(`<worksheet xmlns="`, mainSpace, `" xmlns:r="`, relationSpace, `"><sheetPr>`,
		`<outlinePr summaryBelow="0" summaryRight="0"/><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="`, extent, `"/>`)
	w.view()
	w.columnFormats()
	x.put(`<sheetData>`)
	for i := range s.rows {
		w.row(&s.rows[i])
	}
	if s.list != nil {
		for cells := range s.book.gridRows(*s.list) {
			if w.row(&row{cells: cells, points: s.height(cells), grows: len(s.validations) > 0}); x.err != nil || s.book.err != nil {
				break
			}
		}
	}
	x.put(`</sheetData>`)
	x.putIf(s.list != nil, `<autoFilter ref="`, extent, `"/>`)
	writeList(x, "mergeCells", w.merges, func(_ int, ref string) { x.put(`<mergeCell ref="`, ref, `"/>`) })
	w.tones()
	writeList(x, "dataValidations", s.validations, func(_ int, v validation) { v.write(x) })
	if len(w.links) > 0 {
		x.put(`<hyperlinks>`)
		for i, ref := range w.linked {
			x.printf(`<hyperlink ref="%s" r:id="rId%d"/>`, ref, i+1)
			x.drain()
		}
		x.put(`</hyperlinks>`)
	}
	s.writePrintSetup(x)
	// Text that looks like a number, and formulas that differ from their neighbours, are meant.
	x.put(`<ignoredErrors><ignoredError sqref="`, extent, `" twoDigitTextYear="1" numberStoredAsText="1" formula="1" formulaRange="1"/></ignoredErrors>`)
	if drawing != "" {
		w.links = append(w.links, relation{kind: "drawing", target: drawing})
		x.printf(`<drawing r:id="rId%d"/>`, len(w.links))
	}
	x.put(`</worksheet>`)
	return w.links
}

func (w *sheetWriter) view() {
	x := w.x
	x.put(`<sheetViews><sheetView`)
	// A list to type in goes on below its prepared rows, where only gridlines show the cells.
	x.putIf(w.list == nil || len(w.validations) == 0, ` showGridLines="0"`)
	x.putIf(w.sheet == w.book.sheets[0], ` tabSelected="1"`)
	x.put(` workbookViewId="0">`)
	switch {
	case w.freezesColumn():
		x.put(`<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/><selection pane="bottomRight" activeCell="B2" sqref="B2"/>`)
	case w.list != nil:
		x.put(`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft" activeCell="A2" sqref="A2"/>`)
	}
	x.put(`</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15"`)
	x.putIf(slices.ContainsFunc(w.rows, func(r row) bool { return r.folded }), ` outlineLevelRow="1"`)
	x.putIf(slices.ContainsFunc(w.columns, func(c column) bool { return c.folded }), ` outlineLevelCol="1"`)
	x.put(`/>`)
}

// freezesColumn reports whether a list is wider than a screen, so that its first column should stay in view.
func (s *sheet) freezesColumn() bool {
	const screenChars, widestFrozen = 150, 45
	return s.list != nil && s.chars(len(s.columns)) > screenChars && !s.columns[0].folded && s.columns[0].chars < widestFrozen
}

func (w *sheetWriter) columnFormats() {
	x := w.x
	x.put(`<cols>`)
	for i, c := range w.columns {
		x.put(`<col min="`)
		x.putInt(i + 1)
		x.put(`" max="`)
		x.putInt(i + 1)
		x.put(`" width="`)
		x.putNumber(min(maxColumnChars, math.Ceil(c.chars*4)/4))
		x.put(`" customWidth="1"`)
		if c.style != nil {
			x.printf(` style="%d"`, w.book.styles.number(*c.style))
		}
		x.putIf(c.folded, ` hidden="1" outlineLevel="1"`)
		x.putIf(c.folds, ` collapsed="1"`)
		x.put(`/>`)
	}
	x.put(`</cols>`)
}

func (w *sheetWriter) row(r *row) {
	x := w.x
	x.put(`<row r="`)
	x.putInt(w.next + 1)
	x.put(`" ht="`)
	x.putNumber(r.points)
	x.put(`"`)
	x.putIf(!r.grows, ` customHeight="1"`)
	x.putIf(r.folded, ` hidden="1" outlineLevel="1"`)
	x.putIf(r.folds, ` collapsed="1"`)
	x.put(`>`)
	column := 0
	for i := range r.cells {
		c := &r.cells[i]
		if c.style.points > 0 {
			w.cell(c, column)
		}
		column += c.extra + 1
	}
	x.put(`</row>`)
	x.drain()
	w.next++
}

func (w *sheetWriter) open(column, style int) {
	x := w.x
	x.buf = appendAddress(append(x.buf, `<c r="`...), column, w.next)
	x.put(`" s="`)
	x.putInt(style)
}

func (w *sheetWriter) cell(c *cell, column int) {
	x, b := w.x, w.book
	formula := references{w.sheet}.formulaOf(c, column, w.next)
	if c.link != "" {
		formula = w.link(c, column)
	}
	st := c.style
	st.literal = formula == "" && startsLikeFormula(c.text)
	style := b.styles.number(st)
	w.open(column, style)
	switch {
	case c.isNumber:
		if !isFinite(c.number) {
			b.fail("%s is %v", w.describe(c, column), c.number)
		}
		x.put(`">`)
		w.formula(formula, c, column)
		x.put(`<v>`)
		x.putNumber(c.number)
		x.put(`</v></c>`)
	case formula != "":
		x.put(`" t="str">`)
		w.formula(formula, c, column)
		x.putString("v", c.text)
		x.put(`</c>`)
	case len(c.rich) > 0:
		x.put(`" t="inlineStr"><is>`)
		for _, r := range c.rich {
			x.put(`<r><rPr>`)
			r.font.write(x, r.level, "rFont")
			x.put(`</rPr>`)
			x.putString("t", cut(r.text, max(2, maxCellText/len(c.rich))))
			x.put(`</r>`)
		}
		x.put(`</is></c>`)
	case c.text != "":
		x.put(`" t="inlineStr"><is>`)
		x.putString("t", c.text)
		x.put(`</is></c>`)
	default:
		x.put(`"/>`)
	}
	if c.extra == 0 {
		return
	}
	w.merges = append(w.merges, address(column, w.next)+":"+address(column+c.extra, w.next))
	for i := 1; i <= c.extra && st.border != noBorder; i++ { // each cell of a merged range draws its own border
		w.open(column+i, style)
		x.put(`"/>`)
	}
}

func (w *sheetWriter) formula(text string, c *cell, column int) {
	if text == "" {
		return
	}
	if why := flaw(text); why != "" {
		w.book.fail("the formula of %s %s", w.describe(c, column), why)
	}
	w.x.putString("f", text)
}

func (w *sheetWriter) describe(c *cell, column int) string {
	where := w.name + "!" + address(column, w.next)
	if c.v != nil {
		return where + " (" + describe(c.v) + ")"
	}
	return where
}

// link makes a cell open a file. Past a sheet's limit on links it returns a formula that does the same.
func (w *sheetWriter) link(c *cell, column int) string {
	if len(w.links) < maxLinks {
		w.linked = append(w.linked, address(column, w.next))
		w.links = append(w.links, relation{kind: "hyperlink", target: linkTarget(c.link)})
		return ""
	}
	if c.isNumber {
		return ""
	}
	return "HYPERLINK(" + quote(c.link) + "," + quote(c.text) + ")"
}

// linkTarget writes a path as a relative address. Letters beyond ASCII stay as they are, as Excel leaves them.
func linkTarget(path string) string {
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

// tones colours each outcome by what it says, since a condition may not look at other sheets.
func (w *sheetWriter) tones() {
	for i, o := range w.outcomes {
		w.x.put(`<conditionalFormatting sqref="`, address(o.at.column, o.at.row), `">`)
		for j, said := range o.statements {
			w.x.printf(`<cfRule type="expression" dxfId="%d" priority="%d"><formula>%s</formula></cfRule>`,
				said.Tone, 2*i+j+1, escape(absolute(o.at.column, o.at.row)+"="+quote(said.Text)))
		}
		w.x.put(`</conditionalFormatting>`)
	}
}
