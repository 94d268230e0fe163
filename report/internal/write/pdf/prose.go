package pdf

import (
	"strconv"

	"sunsheet/report/internal/model/document"
)

// textStrips makes a strip of each line, so that no line is left alone at the foot or head of a page.
func textStrips(lines []run, x float64) []strip {
	strips := make([]strip, len(lines))
	for i, r := range lines {
		firstOfSeveral, lastButOne := i == 0 && len(lines) > 1, i == len(lines)-2
		strips[i] = strip{
			height:       r.style.leading(),
			keepWithNext: firstOfSeveral || lastButOne,
			draw:         func(p *page, top, _ float64) { p.text(x, top+r.style.baseline(), r) },
		}
	}
	return strips
}

// drawFirst adds a drawing to a strip, under the strip's own.
func drawFirst(s *strip, first func(p *page, top, height float64)) {
	then := s.draw
	s.draw = func(p *page, top, height float64) {
		first(p, top, height)
		if then != nil {
			then(p, top, height)
		}
	}
}

// keepTogether keeps strips on one page with whatever follows them.
func keepTogether(strips []strip) []strip {
	for i := range strips {
		strips[i].keepWithNext = true
	}
	return strips
}

// hanging sets text beside a label, such as a bullet, that stands at x.
func (l *layout) hanging(label run, x, indent float64, lines []run) []strip {
	strips := textStrips(lines, x+indent)
	if len(strips) > 0 {
		drawFirst(&strips[0], func(p *page, top, _ float64) { p.text(x, top+lines[0].style.baseline(), label) })
	}
	return strips
}

func (l *layout) textBox(lines []run, x float64) box {
	return box{above: 2.4, below: 2.4, runsOn: true, strips: textStrips(lines, x)}
}

func (l *layout) chapterHeading(c *chapter) box {
	const ruleGap, accentLength = 1.4, 14
	number, indent := l.line(c.number, l.chapter), 0.0
	if c.number != "" {
		indent = number.width + 3.5
	}
	lines := l.wrapAtMost(4, c.title, l.chapter, l.width-indent)
	height := max(heightOf(lines), l.chapter.leading()) + ruleGap
	heading := strip{height: height, draw: func(p *page, top, _ float64) {
		c.start = l.addBookmark(joined(" ", c.number, c.title), 0, top)
		p.text(l.left, top+l.chapter.baseline(), number)
		p.lines(l.left+indent, top, lines, document.Left)
		p.hline(l.left, top+height, l.width, pen{colour: l.rule, width: hairline})
		p.hline(l.left, top+height, accentLength, pen{colour: l.accent, width: 0.7})
	}}
	return box{above: 9, below: 3.6, isHeading: true, minRoom: 40, strips: []strip{heading}}
}

func (l *layout) subheading(h document.Heading, level int) box {
	lines := textStrips(l.wrap(h.Text, l.heading, l.width), l.left)
	b := box{above: 5.5, below: 2, isHeading: true, minRoom: 26, strips: lines}
	if len(b.strips) > 0 {
		drawFirst(&b.strips[0], func(_ *page, top, _ float64) { l.addBookmark(h.Text, level, top) })
	}
	return b
}

func (l *layout) paragraph(para document.Paragraph) box {
	s := l.body
	if para.Small {
		s = l.small
	}
	return l.textBox(l.wrap(para.Text, s, l.width), l.left)
}

func (l *layout) list(list document.List) box {
	const between = 1.1
	b := box{above: 2.4, below: 2.4, runsOn: true}
	s := l.body.withSize(l.body.size - 0.5)
	label := func(int) run { return l.line("•", s.withColour(l.primary)) }
	if list.Numbered {
		label = func(n int) run { return l.line("["+strconv.Itoa(n)+"]", s.withColour(l.primary)) }
	}
	indent := label(len(list.Items)).width + 2.6
	for i, item := range list.Items {
		b.strips = append(b.strips, l.hanging(label(i+1), l.left, indent, l.wrap(item, s, l.width-indent))...)
		if n := len(b.strips); n > 0 && i < len(list.Items)-1 {
			b.strips[n-1].height += between
		}
	}
	return b
}

// panelPad is the space between a tinted panel's sides and what is in it.
const panelPad = 4.5

// panel puts strips on a tint, with a bar of its strong colour down the left. It may run over pages.
func (l *layout) panel(t tone, pad float64, inside []strip) []strip {
	// Each strip reaches under the next, or viewers show a seam between them.
	const bar, overlap = 1.1, 0.2
	if len(inside) == 0 {
		return nil
	}
	inside[len(inside)-1].keepWithNext = true
	strips := append([]strip{{height: pad, shrink: pad / 5, keepWithNext: true}}, inside...)
	strips = append(strips, strip{height: pad, shrink: pad / 5})
	for i := range strips {
		drawFirst(&strips[i], func(p *page, top, height float64) {
			p.rect(rect{l.left + bar, top, l.width - bar, height + overlap}, t.tint, pen{})
			p.rect(rect{l.left, top, bar, height + overlap}, t.strong, pen{})
		})
	}
	return strips
}

func (l *layout) note(n document.Note) box {
	const between = 0.9
	t, x, width := l.tones[n.Tone], l.left+panelPad, l.width-2*panelPad
	inside := keepTogether(textStrips(l.wrap(n.Title, l.strong.withColour(t.strong), width), x))
	bullet, indent := run{}, 0.0
	if len(n.Lines) > 1 {
		bullet, indent = l.line("•", l.caption.withColour(t.strong)), 3.2
	}
	for _, text := range n.Lines {
		if len(inside) > 0 {
			inside[len(inside)-1].height += between
		}
		inside = append(inside, l.hanging(bullet, x, indent, l.wrap(text, l.caption, width-indent))...)
	}
	return box{above: blockGap, below: blockGap, strips: l.panel(t, 2.4, inside)}
}

// captioned numbers a table or figure, and sets its caption beside the number.
func (l *layout) captioned(number, text string) []strip {
	label := l.line(number, l.caption.withFace(bold).withColour(l.primary))
	indent := label.width + 2
	return l.hanging(label, l.left, indent, l.wrap(text, l.caption, l.width-indent))
}

// figure is a picture with its caption, if it has one, underneath.
func (l *layout) figure(picture strip, caption string) box {
	b := box{above: blockGap + 1, below: blockGap + 1, strips: []strip{picture}}
	if caption != "" {
		l.figures++
		number := l.lang.Text("pdf.figure", strconv.Itoa(l.figures))
		b.strips = append(keepTogether(append(b.strips, strip{height: 1.6})), l.captioned(number, caption)...)
	}
	return b
}
