package pdf

import (
	"math"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"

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
	dash   dash
}

type dash uint8

const (
	solid dash = iota
	dashed
	dotted
	dashDotted
)

// dashPatterns are the lengths of dashes and gaps.
var dashPatterns = [...][]float64{
	dashed:     {4 / pointsPerMM, 2.5 / pointsPerMM},
	dotted:     {1.2 / pointsPerMM, 1.6 / pointsPerMM},
	dashDotted: {6 / pointsPerMM, 2 / pointsPerMM, 1.2 / pointsPerMM, 2 / pointsPerMM},
}

// page draws on one page of a file, with fpdf's calls.
type page struct {
	file   *file
	pdf    *fpdf.Fpdf
	number int
	paper  fpdf.SizeType
	// actualTexts are those of withActualText, in order.
	actualTexts []string
	current     graphicsState
}

// graphicsState is what was last set on a page. fpdf writes each setting out even if it has not changed.
type graphicsState struct {
	fill, text colour
	pen        pen
	font       fontChoice
	size       float64
}

// reopen returns to an earlier page of the document that is being drawn.
func (p *page) reopen() {
	p.pdf.SetPage(p.number)
	p.current = graphicsState{}
}

// drawable reports whether lengths can be written. One NaN would make the whole page unreadable.
func drawable(lengths ...float64) bool {
	const farOffThePage = 1e4
	return !slices.ContainsFunc(lengths, func(mm float64) bool { return !(math.Abs(mm) < farOffThePage) })
}

func (p *page) setFill(c colour) {
	if c != "" && c != p.current.fill {
		p.pdf.SetFillColor(c.RGB())
		p.current.fill = c
	}
}

func (p *page) setPen(stroke pen) {
	old, unknown := p.current.pen, p.current.pen == pen{}
	if stroke.colour != old.colour {
		p.pdf.SetDrawColor(stroke.colour.RGB())
	}
	if unknown || stroke.width != old.width {
		p.pdf.SetLineWidth(stroke.width)
	}
	if unknown || stroke.dash != old.dash {
		p.pdf.SetDashPattern(dashPatterns[stroke.dash], 0)
	}
	p.current.pen = stroke
}

// paint sets the colours of a shape that has some lengths, and returns fpdf's style for it, or "" if there is nothing to draw.
func (p *page) paint(fill colour, stroke pen, lengths ...float64) (style string) {
	if !drawable(lengths...) || !drawable(stroke.width) {
		return ""
	}
	if fill != "" {
		p.setFill(fill)
		style = "F"
	}
	if stroke.colour != "" {
		p.setPen(stroke)
		style += "D"
	}
	return style
}

// plainSpaces lets a search for "3,332 L" find it, once its no-break space has kept it on one line.
func plainSpaces(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

// text draws a run from x along the baseline y.
func (p *page) text(x, y float64, r run) {
	if r.text == "" || !drawable(x, y, r.style.size) {
		return
	}
	// While the two colours differ, fpdf sets the text's again for every run.
	if p.setFill(r.style.colour); p.current.text != p.current.fill {
		p.pdf.SetTextColor(p.current.fill.RGB())
		p.current.text = p.current.fill
	}
	text, isUsual := cutFonts[r.style.face]().encode(plainSpaces(r.text))
	if font := (fontChoice{r.style.face, !isUsual}); font != p.current.font || r.style.size != p.current.size {
		p.pdf.SetFont(p.file.fontName(font), "", r.style.size)
		p.current.font, p.current.size = font, r.style.size
	}
	p.pdf.Text(x, y, text)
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

// withActualText makes a drawing search, copy and read aloud as some text. fpdf has no call for that,
// so the drawing is put between two settings that change nothing, which finish replaces.
func (p *page) withActualText(text string, draw func()) {
	const usualMode = 0
	p.actualTexts = append(p.actualTexts, plainSpaces(text))
	p.pdf.SetTextRenderingMode(usualMode)
	draw()
	p.pdf.SetTextRenderingMode(usualMode)
}

func (p *page) line(x1, y1, x2, y2 float64, stroke pen) {
	if p.paint("", stroke, x1, y1, x2, y2) != "" {
		p.pdf.Line(x1, y1, x2, y2)
	}
}

// hline draws a horizontal line.
func (p *page) hline(x, y, length float64, stroke pen) { p.line(x, y, x+length, y, stroke) }

func (p *page) polyline(points []point, stroke pen)             { p.path(points, false, "", stroke) }
func (p *page) polygon(points []point, fill colour, stroke pen) { p.path(points, true, fill, stroke) }

// path joins points by lines. fpdf's Polygon does not close its path, which leaves a notch at the first corner.
func (p *page) path(points []point, closed bool, fill colour, stroke pen) {
	style := p.paint(fill, stroke)
	if style == "" || slices.ContainsFunc(points, func(q point) bool { return !drawable(q.X, q.Y) }) {
		return
	}
	p.pdf.MoveTo(points[0].X, points[0].Y)
	for _, q := range points[1:] {
		p.pdf.LineTo(q.X, q.Y)
	}
	if closed {
		p.pdf.ClosePath()
	}
	p.pdf.DrawPath(style)
}

func (p *page) rect(r rect, fill colour, stroke pen) {
	if style := p.paint(fill, stroke, r.x, r.y, r.w, r.h); style != "" {
		p.pdf.Rect(r.x, r.y, r.w, r.h, style)
	}
}

func (p *page) roundedRect(r rect, radius float64, fill colour, stroke pen) {
	const allCorners = "1234"
	if radius = min(radius, r.w/2, r.h/2); radius <= 0 {
		p.rect(r, fill, stroke)
	} else if style := p.paint(fill, stroke, r.x, r.y, r.w, r.h, radius); style != "" {
		p.pdf.RoundedRect(r.x, r.y, r.w, r.h, radius, allCorners, style)
	}
}

func (p *page) circle(centre point, radius float64, fill colour, stroke pen) {
	if style := p.paint(fill, stroke, centre.X, centre.Y, radius); style != "" {
		p.pdf.Circle(centre.X, centre.Y, radius, style)
	}
}

// logo fits a logo into a space, against its right edge and halfway down it, and returns its width.
func (p *page) logo(logo *document.Image, space rect) float64 {
	if logo == nil || logo.Width <= 0 || logo.Height <= 0 {
		return 0
	}
	scale := min(space.w/float64(logo.Width), space.h/float64(logo.Height))
	w, h := scale*float64(logo.Width), scale*float64(logo.Height)
	p.pdf.ImageOptions(p.file.logoName(logo), space.right()-w, space.y+(space.h-h)/2, w, h, false, fpdf.ImageOptions{}, 0, "")
	return w
}

// linkToFile links by a relative address, since PDF/A forbids launching a file.
func (p *page) linkToFile(area rect, path string) {
	p.pdf.LinkString(area.x, area.y, area.w, area.h, addressOf(path))
}

func addressOf(path string) string { return (&url.URL{Path: filepath.ToSlash(path)}).String() }

func (p *page) linkTo(area rect, to destination) {
	link := p.pdf.AddLink()
	p.pdf.SetLink(link, to.y, to.page)
	p.pdf.Link(area.x, area.y, area.w, area.h, link)
}
