package pdf

import (
	"slices"

	"sunsheet/report/internal/model/formula"
)

// Proportions of typeset mathematics, in type sizes.
const (
	ascent      = 0.76
	descent     = 0.22
	mathAxis    = 0.33 // the height of a fraction's bar and of the middle of "="
	scriptScale = 0.72
	subDrop     = 0.2
	// smallestScript keeps an exponent's exponent legible, in points.
	smallestScript = 5.5
)

type glyphKind uint8

const (
	letters glyphKind = iota
	fractionBar
	tallBracket // the run's text says which
)

// glyph is a part of a formula, placed from the start of its baseline with y downwards.
type glyph struct {
	run
	kind           glyphKind
	x, y, up, down float64
}

// breakPoint is a place before an operator where a formula may be broken.
type breakPoint struct {
	glyph, plain int
	x            float64
	// cost is less for the operators that bind least.
	cost int
}

// mathRow is a formula being typeset on one long line.
type mathRow struct {
	*typesetter
	glyphs []glyph
	width  float64
	breaks []breakPoint
	// plain is the formula as running text.
	plain []byte
	// maxFraction is the width that no fraction may exceed.
	maxFraction float64
}

func extentOf(glyphs []glyph) (up, down float64) {
	for _, g := range glyphs {
		up, down = max(up, g.up-g.y), max(down, g.down+g.y)
	}
	return up, down
}

func shift(glyphs []glyph, dx, dy float64) {
	for i := range glyphs {
		glyphs[i].x += dx
		glyphs[i].y += dy
	}
}

func (m *mathRow) letters(text string, s *style, y float64) {
	r := m.line(text, s)
	m.glyphs = append(m.glyphs, glyph{run: r, x: m.width, y: y, up: ascent * s.em(), down: descent * s.em()})
	m.width += r.width
}

// unbreakable is the depth of what stands in a fraction or an exponent. Other depths count brackets.
const unbreakable = -1

// addPlain adds to the running text, which takes a fraction or an exponent whole and not part by part.
func (m *mathRow) addPlain(text string, depth int) {
	if depth != unbreakable {
		m.plain = append(m.plain, m.oneLine(text)...)
	}
}

func (m *mathRow) set(math formula.Math, s *style, depth int) {
	for i, a := range math {
		start := len(m.glyphs)
		switch a.Kind {
		case formula.Operator:
			m.operator(a.Text, s, depth)
		case formula.Brackets:
			m.brackets(a, s, depth)
			a.Kind, a.Text = formula.Upright, ""
		case formula.Fraction:
			if !m.fraction(a, s) {
				m.set(onOneLine(a), s, depth)
				a.Kind = formula.Upright
			}
		case formula.Variable:
			m.letters(a.Text, s.withFace(italic), 0)
			if a.Subscript == "" || a.Exponent != nil {
				m.width += 0.07 * s.em() // an italic leans into what follows
			}
		default:
			m.letters(a.Text, s, 0)
		}
		m.scripts(math[i], s, start)
		if depth != unbreakable && a.Kind != formula.Operator {
			m.addPlain(formula.Math{a}.Plain(), depth)
		}
	}
}

func (m *mathRow) operator(sign string, s *style, depth int) {
	gap, cost := 0.26*s.em(), 2*depth
	switch sign {
	case ";":
		m.letters(sign, s, 0)
		m.width += gap * 1.3
		m.addPlain("; ", depth)
		m.allowBreak(cost, depth)
		return
	case "·", "/":
		gap, cost = 0.2*s.em(), cost+1
	case "=":
		gap = 0.36 * s.em()
	}
	if s.size < 8 {
		gap /= 2
	}
	m.width += gap
	m.addPlain(" ", depth)
	m.allowBreak(cost, depth)
	m.letters(sign, s, 0)
	m.width += gap
	m.addPlain(sign+" ", depth)
}

func (m *mathRow) allowBreak(cost, depth int) {
	if depth != unbreakable {
		m.breaks = append(m.breaks, breakPoint{len(m.glyphs), len(m.plain), m.width, cost})
	}
}

// fraction stacks a quotient, unless that would be wider than a line.
func (m *mathRow) fraction(a formula.Atom, s *style) bool {
	part := s.withSize(max(s.size*0.94, min(s.size, smallestScript)))
	start, x, side, gap := len(m.glyphs), m.width, 0.18*s.em(), 0.16*s.em()
	m.set(a.Inner, part, unbreakable)
	middle, topWidth := len(m.glyphs), m.width-x
	m.width = x
	m.set(a.Below, part, unbreakable)
	bottomWidth := m.width - x
	if holdsFraction(m.glyphs[start:]) {
		side *= 2 // the main bar is the longest
	}
	width := max(topWidth, bottomWidth) + 2*side
	if width > m.maxFraction {
		m.glyphs, m.width = m.glyphs[:start], x
		return false
	}
	top, bottom, bar := m.glyphs[start:middle], m.glyphs[middle:], -mathAxis*s.em()
	_, down := extentOf(top)
	up, _ := extentOf(bottom)
	shift(top, (width-topWidth)/2, bar-gap-down)
	shift(bottom, (width-bottomWidth)/2, bar+1.3*gap+up)
	m.glyphs = append(m.glyphs, glyph{run: run{style: s, width: width}, kind: fractionBar, x: x, y: bar})
	m.width = x + width
	return true
}

func holdsFraction(glyphs []glyph) bool {
	return slices.ContainsFunc(glyphs, func(g glyph) bool { return g.kind == fractionBar })
}

// onOneLine writes a fraction with a slash, so that it can be broken.
func onOneLine(a formula.Atom) formula.Math {
	group := func(part formula.Math) formula.Atom {
		if len(part) == 1 && part[0].Kind != formula.Fraction {
			return part[0]
		}
		return formula.Atom{Kind: formula.Brackets, Text: "()", Inner: part}
	}
	return formula.Math{group(a.Inner), {Kind: formula.Operator, Text: "/"}, group(a.Below)}
}

func (m *mathRow) brackets(a formula.Atom, s *style, depth int) {
	const tallerThanType = 1.6
	half := len(a.Text) / 2
	opening, closing := a.Text[:half], a.Text[half:]
	inner := depth
	if depth != unbreakable {
		inner++
	}
	first := len(m.glyphs)
	m.letters(opening, s, 0)
	m.addPlain(opening, depth)
	m.width += 0.05 * s.em()
	m.set(a.Inner, s, inner)
	m.width += 0.05 * s.em()
	up, down := extentOf(m.glyphs[first:])
	m.letters(closing, s, 0)
	m.addPlain(closing, depth)
	if up+down > tallerThanType*s.em() {
		for _, i := range []int{first, len(m.glyphs) - 1} {
			g := &m.glyphs[i]
			g.kind, g.up, g.down = tallBracket, up+0.05*s.em(), down+0.05*s.em()
		}
	}
}

// scripts adds an atom's subscript and exponent after its glyphs, which begin at start.
func (m *mathRow) scripts(a formula.Atom, s *style, start int) {
	if a.Subscript == "" && a.Exponent == nil {
		return
	}
	script := s.withSize(max(s.size*scriptScale, min(s.size, smallestScript)))
	up, _ := extentOf(m.glyphs[start:])
	x, end := m.width, m.width
	if a.Subscript != "" {
		m.letters(a.Subscript, script, subDrop*s.em())
		end, up = m.width, up+0.1*s.em() // an exponent rises to clear it
	}
	if a.Exponent != nil {
		first := len(m.glyphs)
		m.width = x + 0.04*s.em()
		m.set(a.Exponent, script, unbreakable)
		_, down := extentOf(m.glyphs[first:])
		shift(m.glyphs[first:], 0, -(up - 0.5*s.em() + down))
	}
	m.width = max(m.width, end) + 0.03*s.em()
}

// symbol typesets a Var's symbol.
func (t *typesetter) symbol(symbol string, s *style) mathRow {
	m := mathRow{typesetter: t}
	m.set(formula.Symbol(symbol), s, unbreakable)
	return m
}

// mathLine is one line of a formula. Its glyphs begin at start.
type mathLine struct {
	glyphs       []glyph
	start, width float64
	plain        string
}

// breakLines divides the formula into a first line and later ones of the given widths.
func (m *mathRow) breakLines(first, later float64) []mathLine {
	var lines []mathLine
	from, breaks := breakPoint{}, m.breaks
	take := func(to breakPoint) {
		lines = append(lines, mathLine{m.glyphs[from.glyph:to.glyph], from.x, to.x - from.x, string(m.plain[from.plain:to.plain])})
		from = to
	}
	for width := first; m.width-from.x > width; width = later {
		// A line is not broken at its own start, nor at the equals sign after a symbol.
		for len(breaks) > 0 && breaks[0].x < from.x+width/8 {
			breaks = breaks[1:]
		}
		if len(breaks) == 0 {
			break
		}
		// A weaker operator is worth leaving a fifth of the line empty for.
		score := func(j breakPoint) float64 { return j.x - float64(j.cost)*width/5 }
		best := breaks[0]
		for _, j := range breaks {
			if j.x-from.x <= width && score(j) >= score(best) {
				best = j
			}
		}
		take(best)
	}
	take(breakPoint{glyph: len(m.glyphs), plain: len(m.plain), x: m.width})
	return lines
}

// math draws glyphs whose origin is at x on the baseline y.
func (p *page) math(x, y float64, glyphs []glyph) {
	for _, g := range glyphs {
		switch g.kind {
		case letters:
			p.text(x+g.x, y+g.y, g.run)
		case fractionBar:
			p.hline(x+g.x, y+g.y, g.width, pen{colour: g.style.colour, width: 0.055 * g.style.em()})
		case tallBracket:
			p.bracket(rect{x + g.x, y + g.y - g.up, g.width, g.up + g.down}, g.text, g.style)
		}
	}
}

// bracket draws a parenthesis as a crescent that fills a space, and any other bracket as an upright bar.
func (p *page) bracket(r rect, which string, s *style) {
	tips, belly := r.right()-0.05*r.w, r.x+0.05*r.w
	thickness := 0.1 * s.em()
	switch which {
	case "(":
	case ")":
		tips, belly, thickness = r.x+0.05*r.w, r.right()-0.05*r.w, -thickness
	default:
		p.line(r.x+r.w/2, r.y, r.x+r.w/2, r.bottom(), pen{colour: s.colour, width: 0.06 * s.em()})
		return
	}
	upper, lower := r.y+r.h/4, r.bottom()-r.h/4
	if style := p.paint(s.colour, pen{colour: s.colour, width: 0.02 * s.em()}, tips, belly, upper, lower); style != "" {
		p.pdf.MoveTo(tips, r.y)
		p.pdf.CurveBezierCubicTo(belly, upper, belly, lower, tips, r.bottom())
		p.pdf.CurveBezierCubicTo(belly+thickness, lower, belly+thickness, upper, tips, r.y)
		p.pdf.DrawPath(style)
	}
}
