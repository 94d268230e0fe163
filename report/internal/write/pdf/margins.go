package pdf

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
)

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

// forPageNumber is the width that the foot of a page keeps for its number.
const forPageNumber = 42

// footerLines sets the office's footer. One with too many lines is run together.
func (l *layout) footerLines() []run {
	const mostLines = 5
	lines := l.wrap(l.doc.Footer, l.tiny, l.width)
	if len(lines) > mostLines {
		lines = l.wrap(strings.Join(strings.Fields(l.doc.Footer), " "), l.tiny, l.width)
	}
	return lines
}

// drawFooters gives every page its footer, once they can be counted.
func (l *layout) drawFooters() {
	fingerprint := ""
	if l.doc.Fingerprint != "" {
		fingerprint = l.lang.Text("pdf.fingerprint", l.doc.Fingerprint)
	}
	origin := l.shortened(joined("  ·  ", l.doc.Producer, fingerprint), l.tiny, l.width-forPageNumber)
	ruleAt, baseline, count := l.bottom+4.5, l.paper.Ht-11.5, strconv.Itoa(len(l.pages))
	for i, p := range l.pages {
		p.reopen()
		isCover := i == 0 && l.cover
		if !isCover || l.footer != nil {
			p.hline(l.left, ruleAt, l.width, pen{colour: l.rule, width: hairline})
			p.lines(l.left, ruleAt+1.3, l.footer, document.Left)
		}
		if !isCover {
			p.text(l.left, baseline, origin)
			p.aligned(l.right(), baseline, l.line(l.lang.Text("pdf.page", strconv.Itoa(i+1), count), l.tiny), document.Right)
		}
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
