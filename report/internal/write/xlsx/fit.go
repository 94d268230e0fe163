package xlsx

import (
	"math"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// Excel fits neither merged cells nor anything in a file that it opens, so sizes are worked out here.
const (
	pixelsPerChar  = 7
	pointsPerPixel = 0.75
	// marginChars is what a cell's margins take of its width, and paddingChars what they do with an indent.
	marginChars, paddingChars = 1, 2.2
	minRowPoints              = 16.5
)

// asciiWidths holds the widths of the typeface's characters in digits, by class and rounded up.
var asciiWidths = func() (widths [128]float64) {
	for i := range widths {
		widths[i] = 1.04
	}
	for characters, width := range map[string]float64{
		"', .:;Iijl`": 0.5, "!()-J[]frt{}": 0.68, `"/\csz`: 0.82, "0123456789aegkvxyEFLSTYZ": 0.98,
		"ABCKPRVX": 1.12, "DGHNOQU&": 1.3, "%mw": 1.55, "MW@": 1.76,
	} {
		for _, c := range characters {
			widths[c] = width
		}
	}
	return widths
}()

func runeWidth(r rune) float64 {
	const firstWideScript = 0x2E80
	switch {
	case r < unicode.MaxASCII:
		return asciiWidths[r]
	case r == '\u00a0' || r == '·':
		return asciiWidths[' ']
	case r >= firstWideScript:
		return 2.2
	case r == '—' || unicode.IsUpper(r):
		return 1.4
	}
	return 1.04
}

// scale turns digits of a font into a column's characters, with a little to spare for other programs' rendering.
func (f font) scale() float64 {
	if f.bold {
		return float64(f.points) * 0.103
	}
	return float64(f.points) * 0.099
}

func (s style) padding() float64 {
	if s.align == left {
		return paddingChars
	}
	return marginChars
}

func textChars(text string, f font) float64 {
	width := 0.0
	for _, r := range text {
		width += runeWidth(r)
	}
	return width * f.scale()
}

// lineBreaker follows text as a cell of some width breaks it into lines.
type lineBreaker struct {
	width, line, word, longestWord float64
	breaks                         int
}

func (w *lineBreaker) add(text string, scale float64) {
	for _, r := range text {
		width := runeWidth(r) * scale
		switch r {
		case '\n':
			w.breaks, w.line, w.word = w.breaks+1, 0, 0
		case ' ':
			w.line, w.word = w.line+w.word+width, 0
		default:
			w.word += width
			w.longestWord = max(w.longestWord, w.word)
			if w.line > 0 && w.line+w.word > w.width {
				w.breaks, w.line = w.breaks+1, 0
			}
			if w.word > w.width {
				w.breaks, w.word = w.breaks+1, width
			}
		}
	}
}

func (c *cell) wrap(width float64) lineBreaker {
	w := lineBreaker{width: width}
	w.add(c.text, c.style.scale())
	for _, r := range c.rich {
		if r.script == "" {
			w.add(r.text, r.font.scale())
		} else {
			w.add(r.text, r.font.scale()*0.7)
		}
	}
	for _, text := range c.otherText {
		other := lineBreaker{width: width}
		other.add(text, c.style.scale())
		w.breaks = max(w.breaks, other.breaks)
	}
	return w
}

// fit widens the columns until no number is hidden, and then makes each row as tall as its text.
func (s *sheet) fit() {
	for _, r := range s.rows {
		s.widen(r.cells)
	}
	if s.streamed != nil {
		for cells := range s.book.gridRows(*s.streamed) {
			s.widen(cells)
			s.streamedRows++
		}
	}
	for i := range s.rows {
		if r := &s.rows[i]; r.cells != nil {
			r.points = max(r.points, s.height(r.cells))
		}
	}
}

func (s *sheet) widen(cells []cell) {
	column := 0
	for i := range cells {
		c := &cells[i]
		needed := c.chars * c.style.scale()
		isHeading, isSymbol := c.style.fill == primary, c.rich != nil && c.merged == 0
		if isHeading || isSymbol {
			// Their words are not broken, within reason.
			const maxChars = 24
			needed = min(maxChars, c.wrap(math.Inf(1)).longestWord)
		}
		if needed > 0 {
			columns := s.columns[column : column+c.merged+1]
			short := needed + c.style.padding()
			for _, col := range columns {
				short -= col.chars
			}
			for j := 0; short > 0 && j < len(columns); j++ {
				columns[j].chars = min(excelize.MaxColumnWidth, columns[j].chars+short/float64(len(columns)))
			}
		}
		column += c.merged + 1
	}
}

func (s *sheet) height(cells []cell) float64 {
	const leading, margins, filterButton = 1.3, 3.5, 13
	points, column := minRowPoints, 0
	for i := range cells {
		c := &cells[i]
		lines, width := 1, 0.0
		for _, col := range s.columns[column : column+c.merged+1] {
			width += col.chars
		}
		wraps := !c.style.overflows && !c.isNumber
		foldedAway := s.columns[column].folded && !c.style.top // such a cell does not make its row tall, unless it is the heading
		if wraps && !foldedAway {
			lines += c.wrap(max(1, width-c.style.padding())).breaks
		}
		size := c.style.points
		if len(c.rich) > 0 {
			size = c.rich[0].font.points
		}
		needed := float64(lines)*float64(size)*leading + margins
		if c.style.top {
			needed += filterButton
		}
		if c.hasScripts() {
			needed += float64(min(lines, 3)) * 1.5
		}
		points = max(points, needed)
		column += c.merged + 1
	}
	return min(excelize.MaxRowHeight, math.Ceil(points/pointsPerPixel-1e-9)*pointsPerPixel)
}

func (c *cell) hasScripts() bool {
	for _, r := range c.rich {
		if r.script != "" {
			return true
		}
	}
	return false
}
