package pdf

import (
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
)

// letterhead is the firm and its logo, which stand on white above the title band.
func (l *layout) letterhead() []strip {
	const logoWidth, logoHeight, gap = 55, 15, 4
	firm := l.wrapAtMost(2, l.doc.Firm, l.chapter.withSize(11.5), l.width-logoWidth-8)
	height := heightOf(firm)
	if l.doc.Logo != nil {
		height = logoHeight
	}
	if height == 0 {
		return nil
	}
	return []strip{{height: height + gap, draw: func(p *page, top, _ float64) {
		p.lines(l.left, top+(height-heightOf(firm))/2, firm, document.Left)
		p.logo(l.doc.Logo, rect{l.right() - logoWidth, top, logoWidth, logoHeight})
	}}}
}

func (l *layout) titleBand() box {
	const pad, stripe, between = 6.0, 0.9, 1.2
	width := l.width - 2*pad
	kind := l.wrapAtMost(2, l.doc.Kind, &style{bold, 9.5, l.accent}, width)
	var title []run
	for i, size := range []float64{21, 18, 16, 14.5, 13} {
		// The largest type is for a title of one line, and only the smallest for one of more than two.
		if title = l.wrapAtMost(8, l.doc.Title, &style{bold, size, white}, width); len(title) <= min(i+1, 2) {
			break
		}
	}
	subtitle := l.wrapAtMost(4, l.doc.Subtitle, l.body.withColour(white), width)
	parts := slices.DeleteFunc([][]run{kind, title, subtitle}, func(lines []run) bool { return lines == nil })
	b := box{below: 5, strips: l.letterhead()}
	if len(parts) == 0 {
		return b
	}
	height := 2*(pad-1) + heightOf(kind) + heightOf(title) + heightOf(subtitle) + between*float64(len(parts)-1)
	b.strips = append(b.strips, strip{height: height + stripe, draw: func(p *page, top, _ float64) {
		p.rect(rect{l.left, top, l.width, height}, l.primary, pen{})
		p.rect(rect{l.left, top + height, l.width, stripe}, l.accent, pen{})
		y := top + pad - 1
		for _, lines := range parts {
			y = p.lines(l.left+pad, y, lines, document.Left) + between
		}
	}})
	return b
}

// drawHeader heads each page after the first.
func (l *layout) drawHeader(p *page) {
	const baseline, ruleAt, logoWidth, logoHeight, apart = 15, 17.2, 28, 6.5, 6
	right := l.right()
	if width := p.logo(l.doc.Logo, rect{right - logoWidth, ruleAt - 1.2 - logoHeight, logoWidth, logoHeight}); width > 0 {
		right -= width + apart/2
	}
	kind := l.shortened(l.doc.Kind, l.tiny, l.width/2)
	p.text(l.left, baseline, l.shortened(l.doc.Title, l.tiny.withFace(bold), right-l.left-kind.width-apart))
	p.aligned(right, baseline, kind, document.Right)
	p.hline(l.left, ruleAt, l.width, pen{colour: l.rule, width: hairline})
}

// drawFooters gives every page its footer, once they can be counted.
func (l *layout) drawFooters() {
	const forPageNumber = 35
	fingerprint := ""
	if l.doc.Fingerprint != "" {
		fingerprint = l.lang.Text("pdf.fingerprint", l.doc.Fingerprint)
	}
	origin := l.shortened(joined("  ·  ", l.doc.Producer, fingerprint), l.tiny, l.width-forPageNumber)
	ruleAt, baseline, count := l.paper.Ht-15.5, l.paper.Ht-11.5, strconv.Itoa(len(l.pages))
	for i, p := range l.pages {
		p.reopen()
		p.hline(l.left, ruleAt, l.width, pen{colour: l.rule, width: hairline})
		p.text(l.left, baseline, origin)
		p.aligned(l.right(), baseline, l.line(l.lang.Text("pdf.page", strconv.Itoa(i+1), count), l.tiny), document.Right)
	}
}

// contents lists the numbered chapters in two columns. Their pages are filled in by numberContents.
func (l *layout) contents() []box {
	const gutter, forNumber, forPage, rowHeight = 10, 6.5, 8, 5.2
	numbered := slices.DeleteFunc(slices.Clone(l.chapters), func(c *chapter) bool { return c.number == "" })
	if len(numbered) == 0 {
		return nil
	}
	rows, width := (len(numbered)+1)/2, (l.width-gutter)/2
	b := box{}
	for row := range rows {
		b.strips = append(b.strips, strip{height: rowHeight, shrink: 0.7, draw: func(p *page, top, height float64) {
			for i := row; i < len(numbered); i += rows {
				c := numbered[i]
				c.listedOn, c.listed = p, rect{l.left + float64(i/rows)*(width+gutter), top, width, height}
				y := l.contentsBaseline(c)
				p.text(c.listed.x, y, l.line(c.number, l.caption.withFace(bold).withColour(l.primary)))
				p.text(c.listed.x+forNumber, y, l.shortened(c.title, l.caption, width-forNumber-forPage))
				p.hline(c.listed.x, c.listed.bottom(), width, pen{colour: l.rule, width: hairline})
			}
		}})
	}
	heading := l.textBox(l.wrap(l.lang.Text("pdf.contents"), l.heading, l.width), l.left)
	heading.above, heading.below, heading.isHeading = 4.5, 0.8, true
	return []box{heading, b}
}

func (l *layout) contentsBaseline(c *chapter) float64 {
	return c.listed.y + (c.listed.h-l.caption.leading())/2 + l.caption.baseline()
}

func (l *layout) numberContents() {
	for _, c := range l.chapters {
		if p := c.listedOn; p != nil {
			p.reopen()
			number := c.start.page - l.pages[0].number + 1
			p.aligned(c.listed.right(), l.contentsBaseline(c), l.line(strconv.Itoa(number), l.caption), document.Right)
			p.linkTo(c.listed, c.start)
		}
	}
}
