package pdf

import (
	"slices"

	"sunsheet/report/internal/model/document"
)

// letterhead is the firm and its logo, on white.
func (l *layout) letterhead(logoWidth, logoHeight, size float64) []strip {
	const gap = 4
	firm := l.wrapAtMost(3, l.doc.Firm, l.chapter.withSize(size), l.width-logoWidth-8)
	height := heightOf(firm)
	if l.doc.Logo != nil {
		height = max(height, logoHeight)
	}
	if height == 0 {
		return nil
	}
	return []strip{{height: height + gap, draw: func(p *page, top, _ float64) {
		p.lines(l.left, top+(height-heightOf(firm))/2, firm, document.Left)
		p.logo(l.doc.Logo, rect{l.right() - logoWidth, top, logoWidth, height})
	}}}
}

// titleLines sets the kind, the title and the subtitle, so many times as large as in the title band, and measures them.
func (l *layout) titleLines(width, times float64) (strips []strip, height float64) {
	var title []run
	for i, size := range []float64{21, 18, 16, 14.5, 13} {
		// The largest type is for a title of one line, and only the smallest for one of more than two.
		if title = l.wrapAtMost(8, l.doc.Title, &style{bold, size * times, l.onTitle}, width); len(title) <= min(i+1, 2) {
			break
		}
	}
	x := l.left + (l.width-width)/2
	for _, lines := range [][]run{
		l.wrapAtMost(4, l.doc.Kind, &style{bold, 9.5 * times, l.kindOnTitle}, width),
		title,
		l.wrapAtMost(4, l.doc.Subtitle, &style{regular, 9.5 * times, l.onTitle}, width),
	} {
		if strips != nil && lines != nil {
			strips = append(strips, strip{height: 1.2 * times * times})
		}
		strips = append(strips, textStrips(lines, x)...)
	}
	return strips, minHeight(strips)
}

// titleBand heads the first page of a document without a cover.
func (l *layout) titleBand() box {
	const side, pad, stripe = 6.0, 5.0, 0.9
	b := box{below: 5, strips: l.letterhead(55, 15, 11.5)}
	if lines, height := l.titleLines(l.width-2*side, 1); lines != nil {
		height += 2 * pad
		b.strips = append(b.strips, strip{height: height + stripe, draw: func(p *page, top, _ float64) {
			p.rect(rect{l.left, top, l.width, height}, l.title, pen{})
			p.rect(rect{l.left, top + height, l.width, stripe}, l.accent, pen{})
			sideBySide(lines).draw(p, top+pad, height)
		}})
	}
	return b
}

// sharedCover is the cover of a document with a page limit, which also carries the first section. Its colour takes the room that is left.
func (l *layout) sharedCover() box {
	const pad, stripe, mostGrowth = 9, 2, 110
	lines, least := l.titleLines(l.width, coverType)
	band := strip{height: least + 2*pad + stripe, stretch: mostGrowth, draw: func(p *page, top, height float64) {
		l.drawCoverBand(p, rect{0, top, l.paper.Wd, height - stripe}, lines)
	}}
	return box{below: 8, strips: append(l.letterhead(72, 20, 15), strip{height: 3, stretch: 8, keepWithNext: true}, band)}
}

// coverType is how many times as large a cover's type is as the title band's.
const coverType = 1.45

// drawCoverBand centres the title's lines on the office's colour, with a stripe under it.
func (l *layout) drawCoverBand(p *page, band rect, lines []strip) {
	const stripe = 2
	p.rect(band, l.title, pen{})
	p.rect(rect{0, band.bottom(), band.w, stripe}, l.accent, pen{})
	sideBySide(lines).draw(p, band.y+(band.h-minHeight(lines))/2, 0)
}

// drawCover gives a page to the letterhead, the title on the office's colour, and the details.
func (l *layout) drawCover(p *page) {
	const top, pad, between, mostLines = 22, 14, 2.2, 3
	l.addBookmark(l.lang.Text("pdf.cover"), 0, 0)
	sideBySide(l.letterhead(72, 24, 15)).draw(p, top, 0)

	lines, height := l.titleLines(l.width, coverType)
	band := rect{0, 0.27 * l.paper.Ht, l.paper.Wd, max(0.3*l.paper.Ht, height+2*pad)}
	l.drawCoverBand(p, band, lines)

	items := slices.DeleteFunc(slices.Clone(l.doc.CoverDetails), func(d document.Detail) bool { return d.Text == "" })
	text := l.body.withSize(10.5)
	y, indent := band.bottom()+pad, 1.25*l.labelIndent(items)+afterLabel
	for _, item := range items {
		value := l.wrapAtMost(mostLines, item.Text, text, l.width-indent)
		if y+heightOf(value) > l.bottom {
			break // the details are in the document too
		}
		p.text(l.left, y+text.baseline(), l.fitted(item.Label, text.withColour(l.muted), indent-afterLabel))
		y = p.lines(l.left+indent, y, value, document.Left) + between
	}
}
