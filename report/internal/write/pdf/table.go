package pdf

import (
	"iter"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
)

// table is what Facts, Table, Checks and Grid are all set as.
type table struct {
	caption, footnote string
	columns           []column
	// rows is ranged over more than once, and may reuse its cells.
	rows iter.Seq[row]
	// centred sets cells halfway down their rows instead of at the top.
	centred bool
	// isList is true where each row is read by itself, so that a page may end at any.
	isList bool
}

type column struct {
	heading, symbol, unit string
	align                 document.Align
	// share is the column's part of the width, where its content leaves a choice.
	share float64
}

type row struct {
	cells         []cell
	total, marked bool
}

type cell struct {
	// second stands under the text in small type.
	text, second, symbol, link string
	tone                       document.Tone
	// A number is never broken.
	number, bold, muted bool
	// An entry is an empty cell to write in, so it is tinted and makes its row taller.
	entry bool
}

type tableStyles struct{ plain, strong, muted, second, heading, link *style }

func (l *layout) tableStyles(size float64) tableStyles {
	return tableStyles{
		plain: &style{regular, size, l.ink}, strong: &style{bold, size, l.ink}, link: &style{regular, size, l.primary},
		muted: &style{regular, size * 0.94, l.muted}, second: &style{regular, size * 0.88, l.muted},
		heading: &style{bold, size * 0.94, l.primary},
	}
}

func (s tableStyles) of(c cell, r row) *style {
	switch {
	case c.bold || r.total || r.marked:
		return s.strong
	case c.link != "":
		return s.link
	case c.muted:
		return s.muted
	}
	return s.plain
}

// tableLayout sets the rows of one table.
type tableLayout struct {
	*layout
	table
	cellStyles tableStyles
	pad        float64
	widths     []float64
}

const (
	rowPad = 0.62
	// A table of up to shortTable rows is kept whole if it can be. Of a longer one, only heldRows are held at once.
	shortTable, heldRows = 32, 60
	// keptRows stay together at each end of a table that is divided.
	keptRows = 3
)

func (l *layout) tabulate(t table) box {
	needs, count := l.measureColumns(t)
	if count == 0 || len(t.columns) == 0 {
		return box{}
	}
	size, pad, widths := fitColumns(t.columns, needs, l.width)
	s := &tableLayout{l, t, l.tableStyles(size), pad, widths}
	b := box{above: blockGap + 0.6, below: blockGap + 0.6, repeatedHead: s.headings()}
	b.runsOn = count > shortTable || t.isList && count > 4*keptRows
	if t.caption != "" {
		l.tables++
		number, gap := l.lang.Text("pdf.table", strconv.Itoa(l.tables)), []strip{{height: 1.3}}
		b.strips = slices.Concat(l.captioned(number, t.caption), gap, b.repeatedHead)
		short := l.shortened(t.caption, l.styles.caption, l.width*0.7).text
		b.repeatedHead = slices.Concat(l.captioned(number, l.lang.Text("pdf.continued", short)), gap, b.repeatedHead)
	} else {
		b.strips = slices.Clone(b.repeatedHead)
	}
	keepTogether(b.strips)
	for i, r := range s.rowsBetween(0, heldRows) {
		b.strips = s.appendRow(b.strips, r)
		nearAnEnd := i < keptRows-1 || i >= count-keptRows
		b.strips[len(b.strips)-1].keepWithNext = nearAnEnd && i < count-1
	}
	var footnote []strip
	if lines := l.wrap(t.footnote, l.tiny, l.width); lines != nil {
		footnote = append([]strip{{height: 1.2, keepWithNext: true}}, textStrips(lines, l.left)...)
	}
	if count > heldRows {
		b.more = s.laterRows(count, footnote)
	} else if footnote != nil {
		b.strips[len(b.strips)-1].keepWithNext = true
		b.strips = append(b.strips, footnote...)
	}
	return b
}

// rowsBetween yields the rows from one index up to another.
func (s *tableLayout) rowsBetween(from, to int) iter.Seq2[int, row] {
	return func(yield func(int, row) bool) {
		i := 0
		for r := range s.rows {
			if i >= to || i >= from && !yield(i, r) {
				return
			}
			i++
		}
	}
}

// laterRows sets the rows past heldRows, as they are asked for, and then the footnote.
func (s *tableLayout) laterRows(count int, footnote []strip) iter.Seq[strip] {
	return func(yield func(strip) bool) {
		var set []strip
		for i, r := range s.rowsBetween(heldRows, count) {
			if set = s.appendRow(set[:0], r); i == count-1 {
				set = append(set, footnote...)
			}
			set[len(set)-1].keepWithNext = i >= count-keptRows && i < count-1
			for _, part := range set {
				if !yield(part) {
					return
				}
			}
		}
	}
}

// anchor is where in a cell that starts at x its text is aligned.
func (s *tableLayout) anchor(x float64, i int) float64 {
	switch s.columns[i].align {
	case document.Right:
		return x + s.widths[i] - s.pad
	case document.Centre:
		return x + s.widths[i]/2
	}
	return x + s.pad
}

func (s *tableLayout) inner(i int) float64 { return s.widths[i] - 2*s.pad + 1e-6 }

func (s *tableLayout) drawSymbol(p *page, x, y float64, i int, symbol mathRow) {
	if x = s.anchor(x, i); s.columns[i].align == document.Right {
		x -= symbol.width
	}
	p.math(x, y, symbol.glyphs)
}

// headings sets the headings of the columns, and under them a line of symbols and a line of units if there are any.
func (s *tableLayout) headings() []strip {
	const pad = 1.1
	type heading struct {
		lines  []run
		symbol mathRow
		unit   run
	}
	all := make([]heading, len(s.columns))
	var forText, forSymbols, forUnits float64
	for i, c := range s.columns {
		h := heading{
			s.wrapAtMost(8, c.heading, s.cellStyles.heading, s.inner(i)),
			s.symbol(c.symbol, s.cellStyles.plain), s.fitted(c.unit, s.cellStyles.second, s.inner(i)),
		}
		all[i], forText = h, max(forText, heightOf(h.lines))
		if c.symbol != "" {
			forSymbols = s.cellStyles.plain.leading() + 0.2
		}
		if c.unit != "" {
			forUnits = s.cellStyles.second.leading()
		}
	}
	if forText+forSymbols+forUnits == 0 {
		return nil
	}
	return []strip{{height: forText + forSymbols + forUnits + 2*pad, draw: func(p *page, top, height float64) {
		p.rect(rect{s.left, top, s.width, height}, s.head, pen{})
		p.hline(s.left, top+height-thinLine/2, s.width, pen{colour: s.primary, width: thinLine})
		x, y := s.left, top+pad+forText
		for i, h := range all {
			p.lines(s.anchor(x, i), y-heightOf(h.lines), h.lines, s.columns[i].align)
			s.drawSymbol(p, x, y+s.cellStyles.plain.baseline(), i, h.symbol)
			p.aligned(s.anchor(x, i), y+forSymbols+s.cellStyles.second.baseline(), h.unit, s.columns[i].align)
			x += s.widths[i]
		}
	}}}
}

// wrappedCell is a cell that has been broken into lines.
type wrappedCell struct {
	lines  []run
	symbol *mathRow
	link   string
	tint   colour
}

// appendRow sets a row as one strip, or as several if it has so many lines that it may not fit a page.
func (s *tableLayout) appendRow(to []strip, r row) []strip {
	const mostLines, inAPart, handwritingHeight = 12, 6, 7
	cells, all := make([]wrappedCell, len(r.cells)), make([]run, 0, len(r.cells)+2)
	longest, lowest := 0, s.cellStyles.plain.leading()+2*rowPad
	for i, c := range r.cells {
		set, from, textStyle := &cells[i], len(all), s.cellStyles.of(c, r)
		if c.tone != document.Neutral {
			set.tint, textStyle = s.tones[c.tone].tint, textStyle.withColour(s.tones[c.tone].strong)
		} else if c.entry {
			set.tint = s.entry
		}
		if c.number {
			all = append(all, s.fitted(c.text, textStyle, s.inner(i)))
		} else {
			all = s.appendWrapped(all, c.text, textStyle, s.inner(i))
		}
		if c.second != "" {
			all = s.appendWrapped(all, c.second, s.cellStyles.second, s.inner(i))
		}
		if c.symbol != "" {
			set.symbol = new(s.symbol(c.symbol, s.cellStyles.plain))
		}
		if c.entry {
			lowest = handwritingHeight
		}
		set.lines, set.link = all[from:], c.link
		longest = max(longest, len(set.lines))
	}
	for divided := longest > mostLines; divided && longest > inAPart; longest -= inAPart {
		part := slices.Clone(cells)
		for i := range cells {
			n := min(inAPart, len(cells[i].lines))
			part[i].lines, cells[i].lines, cells[i].symbol = cells[i].lines[:n], cells[i].lines[n:], nil
		}
		to = append(to, s.rowStrip(part, r, 0, 0))
	}
	return append(to, s.rowStrip(cells, r, lowest, rowPad))
}

// rowStrip makes a strip of cells. With padding it ends its row, and has a rule under it.
func (s *tableLayout) rowStrip(cells []wrappedCell, r row, lowest, pad float64) strip {
	if s.centred {
		pad *= 1.7
	}
	text := s.cellStyles.plain.leading()
	for _, c := range cells {
		text = max(text, heightOf(c.lines))
	}
	total, marked := r.total, r.marked
	return strip{height: max(lowest, text+2*pad), shrink: 0.8 * pad, stretch: pad / 2, draw: func(p *page, top, height float64) {
		whole := rect{s.left, top + hairline/2, s.width, height - hairline/2}
		switch {
		case total:
			p.rect(whole, s.band, pen{})
			p.hline(s.left, top, s.width, pen{colour: s.primary, width: thinLine})
		case marked:
			p.rect(whole, s.tones[document.Caution].tint, pen{})
		}
		x := s.left
		for i, c := range cells {
			s.drawCell(p, rect{x, top, s.widths[i], height}, text, i, c)
			x += s.widths[i]
		}
		if pad > 0 {
			p.hline(s.left, top+height, s.width, pen{colour: s.rule, width: hairline})
		}
	}}
}

// drawCell draws a cell in a row whose tallest text has some height.
func (s *tableLayout) drawCell(p *page, area rect, tallest float64, i int, c wrappedCell) {
	if c.tint != "" {
		p.rect(area.grown(-0.45), c.tint, pen{})
	}
	y := area.y + (area.h-tallest)/2
	if s.centred {
		y = area.y + (area.h-heightOf(c.lines))/2
	} else if len(c.lines) > 0 {
		y += s.cellStyles.plain.baseline() - c.lines[0].style.baseline()
	}
	if c.symbol != nil {
		s.drawSymbol(p, area.x, y+s.cellStyles.plain.baseline(), i, *c.symbol)
	}
	p.lines(s.anchor(area.x, i), y, c.lines, s.columns[i].align)
	if c.link != "" && len(c.lines) > 0 {
		p.linkToFile(area, c.link)
	}
}
