package pdf

import (
	"math"
	"strconv"
	"sync"

	"sunsheet/report/internal/model/document"
)

type (
	point = document.XY
	rect  struct{ x, y, w, h float64 }
)

func (r rect) right() float64  { return r.x + r.w }
func (r rect) bottom() float64 { return r.y + r.h }

// grown is larger by d on every side.
func (r rect) grown(d float64) rect { return rect{r.x - d, r.y - d, r.w + 2*d, r.h + 2*d} }

func (r rect) overlaps(o rect) bool {
	return r.x < o.right() && o.x < r.right() && r.y < o.bottom() && o.y < r.bottom()
}

// pen is how a line is drawn. The zero pen draws nothing.
type pen struct {
	colour colour
	width  float64
	// dash is the lengths of dashes and gaps, in points.
	dash string
}

// link makes an area open a file or, without a path, lead to a place in the document.
type link struct {
	rect
	path string
	to   place
}

// page records what is drawn on one page as PDF operators. It writes them itself because
// fpdf, which formats each through fmt, takes longer over them than a whole report may.
type page struct {
	// content is being written, in the pooled draft until the page is sealed into body.
	content, body []byte
	draft         *[]byte
	links         []link
	logo          rect
	height        float64
	fonts         *typecase

	// The state that the operators so far have left, which need not be set again.
	fill         colour
	pen          pen
	face         face
	size         float64
	inText       bool
	textX, textY int
}

var drafts = sync.Pool{New: func() any { return new([]byte) }}

func newPage(height float64, fonts *typecase) *page {
	draft := drafts.Get().(*[]byte)
	return &page{draft: draft, content: append((*draft)[:0], "q 1 j\n"...), height: height, fonts: fonts}
}

// seal compresses what has been drawn, so that a long document takes little
// memory. What is drawn afterwards, such as page numbers, is added as it is.
func (p *page) seal() {
	p.endText()
	p.put("Q\n")
	*p.draft = p.content
	body := deflate(p.content)
	drafts.Put(p.draft)
	*p = page{body: body, links: p.links, logo: p.logo, height: p.height, fonts: p.fonts}
}

// hundredths converts to hundredths of a point. What is not a number would make the page unreadable.
func hundredths(mm float64) int {
	const farOffThePage = 1e4
	if !(math.Abs(mm) < farOffThePage) {
		return 0
	}
	return int(math.Floor(mm*(100*pointsPerMM) + 0.5))
}

func (p *page) number(n int) {
	b := p.content
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	b = strconv.AppendInt(b, int64(n/100), 10)
	if n %= 100; n != 0 {
		b = append(b, '.', byte('0'+n/10), byte('0'+n%10))
	}
	b = append(b, ' ')
	p.content = b
}

func (p *page) put(operator string) { p.content = append(p.content, operator...) }

func (p *page) at(x, y float64) {
	p.number(hundredths(x))
	p.number(hundredths(p.height - y))
}

func (p *page) endText() {
	if p.inText {
		p.put("ET\n")
		p.inText = false
	}
}

func (p *page) setFill(c colour) {
	if c != p.fill && c != "" {
		p.put(string(c))
		p.put(" rg\n")
		p.fill = c
	}
}

// text draws a run from x along the baseline y.
func (p *page) text(x, y float64, r run) {
	if r.text == "" {
		return
	}
	if !p.inText {
		p.put("BT\n")
		p.inText, p.textX, p.textY = true, 0, 0
	}
	p.setFill(r.style.colour)
	if r.style.face != p.face || r.style.size != p.size {
		p.face, p.size = r.style.face, r.style.size
		p.content = append(p.content, '/', 'F', '0'+byte(p.face), ' ')
		p.number(hundredths(r.style.em()))
		p.put("Tf\n")
	}
	toX, toY := hundredths(x), hundredths(p.height-y)
	p.number(toX - p.textX)
	p.number(toY - p.textY)
	p.textX, p.textY = toX, toY
	p.put("Td(")
	p.content = p.fonts.encode(p.content, r)
	p.put(")Tj\n")
}

// aligned draws a run with its left end, middle or right end at x.
func (p *page) aligned(x, y float64, r run, a document.Align) {
	switch a {
	case document.Centre:
		x -= r.width / 2
	case document.Right:
		x -= r.width
	}
	p.text(x, y, r)
}

// lines draws runs one under another from top, and returns where they end.
func (p *page) lines(x, top float64, lines []run, a document.Align) float64 {
	for _, r := range lines {
		p.aligned(x, top+r.style.baseline(), r, a)
		top += r.style.leading()
	}
	return top
}

func heightOf(lines []run) float64 {
	height := 0.0
	for _, r := range lines {
		height += r.style.leading()
	}
	return height
}

// readAs makes whatever is drawn until endReadAs search, copy and read aloud as some clean text.
func (p *page) readAs(text string) {
	p.endText()
	p.put("/Span<</ActualText(\xFE\xFF")
	for _, c := range text {
		if c == '\u00a0' {
			c = ' '
		}
		p.content = appendCode(p.content, c)
	}
	p.put(")>>BDC\n")
}

func (p *page) endReadAs() {
	p.endText()
	p.put("EMC\n")
}

// begin readies a path, and returns the operator that paints it.
func (p *page) begin(fill colour, stroke pen) (paint string) {
	p.endText()
	p.setFill(fill)
	if stroke.colour == "" {
		if fill == "" {
			return "n\n"
		}
		return "f\n"
	}
	if stroke.colour != p.pen.colour {
		p.put(string(stroke.colour))
		p.put(" RG\n")
	}
	if stroke.width != p.pen.width {
		p.number(hundredths(stroke.width))
		p.put("w\n")
	}
	if stroke.dash != p.pen.dash {
		p.put("[" + stroke.dash + "]0 d\n")
	}
	p.pen = stroke
	if fill == "" {
		return "S\n"
	}
	return "B\n"
}

func (p *page) moveTo(x, y float64) { p.at(x, y); p.put("m\n") }
func (p *page) lineTo(x, y float64) { p.at(x, y); p.put("l\n") }

func (p *page) curveTo(x1, y1, x2, y2, x, y float64) {
	p.at(x1, y1)
	p.at(x2, y2)
	p.at(x, y)
	p.put("c\n")
}

func (p *page) line(x1, y1, x2, y2 float64, stroke pen) {
	paint := p.begin("", stroke)
	p.moveTo(x1, y1)
	p.lineTo(x2, y2)
	p.put(paint)
}

// across draws a level line of some length.
func (p *page) across(x, y, length float64, stroke pen) { p.line(x, y, x+length, y, stroke) }

func (p *page) trace(points []point) {
	p.moveTo(points[0].X, points[0].Y)
	for _, q := range points[1:] {
		p.lineTo(q.X, q.Y)
	}
}

func (p *page) polyline(points []point, stroke pen) {
	paint := p.begin("", stroke)
	p.trace(points)
	p.put(paint)
}

func (p *page) polygon(points []point, fill colour, stroke pen) {
	paint := p.begin(fill, stroke)
	p.trace(points)
	p.put("h ")
	p.put(paint)
}

func (p *page) box(r rect, fill colour, stroke pen) {
	paint := p.begin(fill, stroke)
	p.at(r.x, r.bottom())
	p.number(hundredths(r.w))
	p.number(hundredths(r.h))
	p.put("re ")
	p.put(paint)
}

func (p *page) rounded(r rect, radius float64, fill colour, stroke pen) {
	radius = min(radius, r.w/2, r.h/2)
	if radius <= 0 {
		p.box(r, fill, stroke)
		return
	}
	// A cubic curve is nearest to a quarter circle with its control points this far from the corner.
	c := radius * (1 - 4*(math.Sqrt2-1)/3)
	left, top, right, bottom := r.x, r.y, r.right(), r.bottom()
	paint := p.begin(fill, stroke)
	p.moveTo(right-radius, top)
	p.curveTo(right-c, top, right, top+c, right, top+radius)
	p.lineTo(right, bottom-radius)
	p.curveTo(right, bottom-c, right-c, bottom, right-radius, bottom)
	p.lineTo(left+radius, bottom)
	p.curveTo(left+c, bottom, left, bottom-c, left, bottom-radius)
	p.lineTo(left, top+radius)
	p.curveTo(left, top+c, left+c, top, left+radius, top)
	p.put("h ")
	p.put(paint)
}

func (p *page) circle(centre point, radius float64, fill colour, stroke pen) {
	p.rounded(rect{x: centre.X, y: centre.Y}.grown(radius), radius, fill, stroke)
}
