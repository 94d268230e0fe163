package pdf

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// legendKey is a symbol and what it stands for. Once a document has shown the two together, no legend repeats them.
type legendKey struct{ symbol, label string }

func (l *layout) explain(v *formula.Var) { l.explained[legendKey{v.Symbol, v.Label}] = true }

const stepIndent = 4

func (l *layout) step(s document.Step) box {
	const pad = 1.7
	x, width := l.left+stepIndent, l.width-2*stepIndent
	var work formula.Working
	if s.Work != nil {
		work = *s.Work
	} else if s.Var.Formula != nil {
		if work = formula.Work(s.Var.Formula, s.Row, l.lang); len(work.Legend) == 0 {
			work.InSymbols = nil // it has no symbols, and would only repeat the numbers
		}
	}
	l.explain(s.Var)
	if s.Var.Asked && !s.Var.IsSeries() {
		return l.answerBox(s, work)
	}

	b := box{above: blockGap - 0.4, below: blockGap - 0.4, isStep: true}
	b.strips = append(l.stepLabel(s), strip{height: 0.9})
	b.strips = append(b.strips, l.panel(tone{l.rule, l.band}, pad, l.equationStrips(s, work, x, width))...)
	after := append(l.legend(work.Legend, x, width), textStrips(l.wrap(s.Note, l.small, width), x)...)
	if len(after) > 0 {
		b.strips = append(append(b.strips, strip{height: 1}), after...)
	}
	return b
}

func (l *layout) equationStrips(s document.Step, work formula.Working, x, width float64) []strip {
	const betweenLines = 1.1
	var inside []strip
	for i, line := range l.equation(s, work, width) {
		up, down := extentOf(line.glyphs)
		if i > 0 {
			up += betweenLines + (up+down)/12
		}
		inside = append(inside, strip{height: up + down, draw: func(p *page, top, _ float64) {
			p.withActualText(line.plain, func() { p.math(x-line.start, top+up, line.glyphs) })
		}})
	}
	return inside
}

func (l *layout) stepLabel(s document.Step) []strip {
	const apart = 2
	lines, row := l.wrap(s.Var.Label, l.strong, l.width), l.line(s.RowName, l.body.withSize(l.strong.size).withColour(l.muted))
	if len(lines) != 1 || lines[0].width+apart+row.width > l.width {
		return textStrips(l.appendWrapped(lines, s.RowName, row.style, l.width), l.left)
	}
	return l.hanging(lines[0], l.left, lines[0].width+apart, []run{row})
}

// sidesOf lists what stands between a step's symbol and its result, leaving out what would only repeat.
func sidesOf(work formula.Working) []formula.Math {
	single := func(m formula.Math) bool {
		if len(m) != 1 {
			return len(m) == 0
		}
		return m[0].Inner == nil && m[0].Exponent == nil
	}
	var sides []formula.Math
	if work.InSymbols != nil {
		sides = append(sides, work.InSymbols)
	}
	if !single(work.InNumbers) {
		sides = append(sides, work.InNumbers)
	}
	return sides
}

// equation sets a step on one line if it fits, and otherwise with its equals signs one under another.
func (l *layout) equation(s document.Step, work formula.Working, width float64) []mathLine {
	const hang = 6
	start := func() *mathRow {
		return &mathRow{typesetter: l.typesetter, maxFraction: width * 0.8, glyphs: make([]glyph, 0, 32), plain: make([]byte, 0, 128)}
	}
	side := func(m *mathRow, math formula.Math, s *style) {
		if len(m.glyphs) > 0 || m.width > 0 {
			m.operator("=", l.formula, 0)
		}
		m.set(math, s, 0)
	}
	result := func(m *mathRow) {
		if s.Work != nil && !hasValue(s.Var, s.Row) {
			return
		}
		value := l.shortened(l.withUnit(s.Var, s.Row), l.formula.withFace(bold).withColour(l.primary), m.maxFraction)
		side(m, formula.Math{{Text: value.text}}, value.style)
		if hasValue(s.Also, s.Row) {
			side(m, formula.Math{{Text: l.withUnit(s.Also, s.Row)}}, l.formula)
		}
	}
	m := start()
	m.set(formula.Symbol(s.Var.Symbol), l.formula, 0)
	indent := max(m.width, hairline)
	var lines []mathLine
	flush := func() {
		for i, line := range m.breakLines(width, width-indent-hang) {
			if i > 0 {
				line.start -= indent + hang
			}
			lines = append(lines, line)
		}
	}
	// extend adds to the line if there is room, and otherwise starts the next under the first equals sign.
	extend := func(add func(*mathRow)) {
		before := *m
		if add(m); m.width <= width {
			return
		}
		*m = before
		flush()
		m = start()
		m.width = indent
		add(m)
	}
	sides := sidesOf(work)
	if len(sides) > 0 {
		side(m, sides[0], l.formula)
	}
	if len(sides) > 1 {
		extend(func(m *mathRow) { side(m, sides[1], l.formula); result(m) })
	} else {
		extend(result)
	}
	flush()
	return lines
}

// legend explains the symbols that the document has not shown yet, in two columns where they are short.
func (l *layout) legend(vars []*formula.Var, x, width float64) []strip {
	const apart = 2
	type entry struct {
		symbol mathRow
		text   string
	}
	var entries []entry
	var indent, longest float64
	for _, v := range vars {
		if l.explained[legendKey{v.Symbol, v.Label}] {
			continue
		}
		l.explain(v)
		e := entry{l.symbol(v.Symbol, l.caption), v.Label}
		if v.IsSeries() || !hasValue(v, 0) {
			e.text = joined(", ", e.text, v.Unit.Label(l.lang))
		} else {
			e.text = joined(": ", e.text, l.withUnit(v, 0))
		}
		entries = append(entries, e)
		indent, longest = max(indent, e.symbol.width+apart), max(longest, l.line(e.text, l.small).width)
	}
	if len(entries) == 0 {
		return nil
	}
	where := l.line(l.lang.Text("pdf.where"), l.small)
	left, width := x+where.width+apart, width-where.width-apart
	columns := 1
	if indent+longest+apart <= width/2 {
		columns = 2
	}
	var rows []strip
	for row := range slices.Chunk(entries, columns) {
		cells := make([][]strip, len(row))
		for i, e := range row {
			at := left + float64(i)*width/2
			cells[i] = append(textStrips(l.wrap(e.text, l.small, width-indent), at+indent), strip{height: 0.3})
			drawFirst(&cells[i][0], func(p *page, top, _ float64) { p.math(at, top+l.small.baseline(), e.symbol.glyphs) })
		}
		rows = append(rows, sideBySide(cells...))
	}
	drawFirst(&rows[0], func(p *page, top, _ float64) { p.text(x, top+l.small.baseline(), where) })
	return rows
}
