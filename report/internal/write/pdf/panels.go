package pdf

import (
	"slices"

	"sunsheet/report/internal/model/document"
)

func (l *layout) verdict(v document.Verdict) box {
	const signRadius = 2.5
	now := v.Outcome.Now()
	t, x, width := l.tones[now.Tone], l.left+panelPad+1, l.width-2*panelPad-1
	large, indent := &style{bold, 13, t.strong}, 0.0
	if now.Tone != document.Neutral {
		indent = 2*signRadius + 2
	}
	inside := keepTogether(textStrips(l.wrap(now.Text, large, width-indent), x+indent))
	if indent > 0 && len(inside) > 0 {
		drawFirst(&inside[0], func(p *page, top, height float64) {
			l.drawSign(p, now.Tone, point{X: x + signRadius, Y: top + height/2}, signRadius)
		})
	}
	if text := l.wrap(v.Text, l.body, width); text != nil {
		inside = append(append(inside, strip{height: 0.8, keepWithNext: true}), textStrips(text, x)...)
	}
	return box{above: blockGap, below: blockGap, strips: l.panel(t, 3, inside)}
}

// signStrokes draw a tick, an exclamation mark and a cross within a circle of radius 1, so that a verdict is plain in greyscale.
var signStrokes = map[document.Tone][][]point{
	document.Good:    {{{X: -0.5, Y: 0.03}, {X: -0.15, Y: 0.38}, {X: 0.5, Y: -0.35}}},
	document.Caution: {{{Y: -0.6}, {Y: 0.18}}, {{Y: 0.36}, {Y: 0.6}}},
	document.Bad:     {{{X: -0.4, Y: -0.4}, {X: 0.4, Y: 0.4}}, {{X: -0.4, Y: 0.4}, {X: 0.4, Y: -0.4}}},
}

func (l *layout) drawSign(p *page, t document.Tone, centre point, radius float64) {
	p.circle(centre, radius, l.tones[t].strong, pen{})
	for _, stroke := range signStrokes[t] {
		placed := make([]point, len(stroke))
		for i, q := range stroke {
			placed[i] = point{X: centre.X + radius*q.X, Y: centre.Y + radius*q.Y}
		}
		p.polyline(placed, pen{colour: white, width: radius / 4})
	}
}

// headlineFigures sets each figure on a card: its label, its number in large type, and its detail.
func (l *layout) headlineFigures(f document.Figures) box {
	const perRow, gutter = 4, 3
	b := box{above: blockGap, below: blockGap}
	width := (l.width+gutter)/float64(min(len(f.Items), perRow)) - gutter
	for items := range slices.Chunk(f.Items, perRow) {
		if len(b.strips) > 0 {
			b.strips = append(b.strips, strip{height: gutter})
		}
		b.strips = append(b.strips, l.cards(items, width, gutter))
	}
	return b
}

func (l *layout) cards(items []document.Figure, width, gutter float64) strip {
	const pad, beforeUnit = 3.2, 1.2
	type card struct {
		label, detail []run
		number, unit  run
	}
	inner, large := width-2*pad, l.chapter.withSize(19)
	cards := make([]card, len(items))
	var labelHeight, detailHeight float64
	for i, item := range items {
		c := &cards[i]
		c.label, c.detail = l.wrapAtMost(3, item.Var.Label, l.small, inner), l.wrapAtMost(4, item.Detail, l.tiny, inner)
		if len(item.Var.Values) > 0 {
			c.unit = l.fitted(item.Var.Unit.Label(l.lang), l.body.withColour(l.primary), inner/2)
		}
		c.number = l.fitted(l.digits(item.Var, 0), large, inner-c.unit.width-beforeUnit)
		labelHeight, detailHeight = max(labelHeight, heightOf(c.label)), max(detailHeight, heightOf(c.detail))
	}
	height := 2*pad - 1 + labelHeight + large.leading() + detailHeight
	return strip{height: height, draw: func(p *page, top, _ float64) {
		for i, c := range cards {
			x := l.left + float64(i)*(width+gutter)
			p.roundedRect(rect{x, top, width, height}, cornerMM, l.band, pen{})
			x += pad
			y := top + pad - 0.5
			p.lines(x, y, c.label, document.Left)
			y += labelHeight
			p.text(x, y+large.baseline(), c.number)
			p.text(x+c.number.width+beforeUnit, y+large.baseline(), c.unit)
			p.lines(x, y+large.leading(), c.detail, document.Left)
		}
	}}
}

// labelIndent is how far from their labels' left edge some details start.
func (l *layout) labelIndent(items []document.Detail) float64 {
	const longestLabel = 38
	widest := 0.0
	for _, item := range items {
		widest = max(widest, l.line(item.Label, l.caption).width)
	}
	return min(widest, longestLabel) + afterLabel
}

const afterLabel = 4

// labelled sets a detail's text beside its label.
func (l *layout) labelled(item document.Detail, x, indent, width float64) []strip {
	label := textStrips(l.wrapAtMost(3, item.Label, l.caption.withColour(l.muted), indent-afterLabel), x)
	text := textStrips(l.wrap(item.Text, l.caption, width-indent), x+indent)
	level := min(len(text), max(1, len(label)))
	return append([]strip{sideBySide(label, text[:level])}, text[level:]...)
}

// details sets labelled text in two columns. A long text takes the whole width.
func (l *layout) details(d document.Details) box {
	const gutter, between = 10, 0.9
	items := slices.DeleteFunc(slices.Clone(d.Items), func(item document.Detail) bool { return item.Text == "" })
	indent, half := l.labelIndent(items), (l.width-gutter)/2
	short := func(item document.Detail) bool { return len(l.wrap(item.Text, l.caption, half-indent)) <= 2 }
	b := box{above: blockGap, below: blockGap}
	for i := 0; i < len(items); i++ {
		if i > 0 {
			b.strips = append(b.strips, strip{height: between})
		}
		if i+1 < len(items) && short(items[i]) && short(items[i+1]) {
			left, right := l.labelled(items[i], l.left, indent, half), l.labelled(items[i+1], l.left+half+gutter, indent, half)
			b.strips = append(b.strips, sideBySide(left, right))
			i++
		} else {
			b.strips = append(b.strips, l.labelled(items[i], l.left, indent, l.width)...)
		}
	}
	return b
}

// sideBySide makes one strip of columns that start level.
func sideBySide(columns ...[]strip) strip {
	height := 0.0
	for _, column := range columns {
		height = max(height, minHeight(column))
	}
	return strip{height: height, draw: func(p *page, top, _ float64) {
		for _, column := range columns {
			y := top
			for _, s := range column {
				if s.draw != nil {
					s.draw(p, y, s.height)
				}
				y += s.height
			}
		}
	}}
}

// signature sets the signer's details, each on a rule, beside an empty box to sign in.
func (l *layout) signature(s document.Signature) box {
	const gutter, frameWidth, frameHeight, aboveText, underText, mostLines = 10, 76, 32, 3.6, 0.8, 8
	b := box{above: 2 * blockGap, below: blockGap, strips: keepTogether(textStrips(l.wrap(s.Statement, l.body, l.width), l.left))}
	b.company = 30 // a signature alone on a page would sign nothing
	if len(b.strips) > 0 {
		b.strips = append(b.strips, strip{height: 3, keepWithNext: true})
	}
	width, indent := l.width-frameWidth-gutter, l.labelIndent(s.Details)
	var details []strip
	for _, d := range s.Details {
		stroke := pen{colour: l.rule, width: hairline}
		if d.Text == "" {
			stroke.colour = l.muted
		}
		d.Text = l.shortened(d.Text, l.caption, mostLines*(width-indent)).text
		details = append(append(details, strip{height: aboveText}), l.labelled(d, l.left, indent, width)...)
		details = append(details, strip{height: underText, draw: func(p *page, top, height float64) {
			p.hline(l.left+indent, top+height, width-indent, stroke)
		}})
	}
	caption := l.wrapAtMost(2, s.Caption, l.tiny, frameWidth-6)
	frame := strip{height: max(frameHeight, minHeight(details)), draw: func(p *page, top, height float64) {
		p.roundedRect(rect{l.right() - frameWidth, top, frameWidth, height}, cornerMM, "", pen{colour: l.rule, width: thinLine})
		p.lines(l.right()-frameWidth/2, top+height-2-heightOf(caption), caption, document.Centre)
	}}
	b.strips = append(b.strips, sideBySide(details, []strip{frame}))
	return b
}
