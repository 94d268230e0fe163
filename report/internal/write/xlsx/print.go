package xlsx

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

const (
	sideMarginInches = 0.5
	endMarginInches  = 0.8
	pointsPerInch    = 72
	// smallestScale prints a cell's 10 points as 7.2. A sheet that needs less is turned, and a grid is spread over several pages.
	smallestScale = 0.72
)

// page is how a sheet is printed.
type page struct {
	paper     int
	landscape bool
	// spread is true of a grid that is printed at smallestScale, over as many pages across as it takes.
	// Any other sheet is fitted to one page across, and so many down, or as many as it takes if that is 0.
	spread bool
	down   int
	// points is the height of the rows that a page is sure to hold.
	points float64
}

func (s *sheet) page() page {
	const letter, a4 = 1, 9
	p, width, height := page{paper: a4}, 595.0, 842.0
	if s.book.doc.Letter {
		p.paper, width, height = letter, 612, 792
	}
	// On paper a digit is not rounded down to whole pixels, and takes up to 5.6 points.
	const pointsPerChar = 5.45
	content := s.widthOf(s.printedColumns()) * pointsPerChar
	scale := func() float64 { return min(1, (width-2*sideMarginInches*pointsPerInch)/content) }
	if scale() < smallestScale {
		p.landscape, width, height = true, height, width
	}
	p.spread = s.streamed != nil && scale() < smallestScale
	const pageFillMargin = 0.97
	p.points = pageFillMargin * (height - 2*endMarginInches*pointsPerInch) / scale()
	// A sheet that would spill a few lines onto a second page is shrunk to one.
	maxOverflow := min(1.2, scale()/smallestScale)
	total := 0.0
	for i := range s.rows {
		total += s.rows[i].printedPoints()
	}
	if s.streamed == nil && total <= maxOverflow*p.points {
		p.down, p.points = 1, total
	}
	return p
}

func (s *sheet) printedColumns() int {
	if s.streamed != nil {
		if i := slices.IndexFunc(s.streamed.Columns, func(c document.GridColumn) bool { return c.Unprinted }); i > 0 {
			return i
		}
	}
	return len(s.columns)
}

// breaks lists the rows that start a page. Rows that are kept together are parted only if no page could hold them.
func (s *sheet) breaks(pagePoints float64) []int {
	var starts []int
	filled := 0.0
	for first := s.unprintedRows; first < len(s.rows); {
		end, points := first, 0.0
		for kept := true; kept && end < len(s.rows); end++ {
			kept = s.rows[end].keepWithNext
			points += s.rows[end].printedPoints()
		}
		whole := points <= pagePoints
		for i := first; i < end; i++ {
			needed := s.rows[i].printedPoints()
			if i == first && whole {
				needed = points
			} else if i == first {
				needed = pagePoints / 5 // a long table does not start at the very foot
			}
			isGap := s.rows[i].cells == nil && !s.rows[i].keepWithNext
			if overflows := filled > 0 && filled+needed > pagePoints; overflows && !isGap {
				starts, filled = append(starts, i), 0
			}
			filled += s.rows[i].printedPoints()
		}
		first = end
	}
	return starts[:min(len(starts), maxBreaks)]
}

func (r *row) printedPoints() float64 {
	if r.folded {
		return 0
	}
	return r.points
}

func (s *sheet) setUpPrinting() {
	b, f, p := s.book, s.book.file, s.page()
	orientation := "portrait"
	if p.landscape {
		orientation = "landscape"
	}
	setup := excelize.PageLayoutOptions{Size: &p.paper, Orientation: &orientation, FitToWidth: new(1), FitToHeight: &p.down}
	if p.spread {
		setup.FitToWidth, setup.FitToHeight, setup.AdjustTo = nil, nil, new(uint(100*smallestScale))
	}
	b.check(f.SetPageLayout(s.name, &setup))
	side, end, header := new(sideMarginInches), new(endMarginInches), new(0.4)
	b.check(f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: side, Right: side, Top: end, Bottom: end, Header: header, Footer: header,
	}))
	// The colour code ends the size code, which a text that starts with a digit would otherwise run into.
	small := "&8&K" + b.palette.hex(muted)
	producer := joined(" · ", b.doc.Producer, b.doc.Fingerprint)
	foot := marginText(producer)
	if own := b.doc.Footer; own != "" {
		foot = footerText(own, producer)
	}
	b.check(f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{
		ScaleWithDoc: new(false),
		OddHeader:    "&L" + small + marginText(b.doc.Title) + "&R" + small + "&A",
		OddFooter:    "&L" + small + foot + "&R" + small + b.lang.Text("xlsx.page", "&P", "&N"),
	}))
	for _, row := range s.breaks(p.points) {
		b.check(f.InsertPageBreak(s.name, address(0, row)))
	}

	define := func(name, cells string) {
		b.check(f.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: s.prefix + cells, Scope: s.name}))
	}
	if s != b.hiddenSheet && (s.streamed == nil || s.printedColumns() < len(s.columns)) {
		define("_xlnm.Print_Area", absolute(0, s.unprintedRows)+":"+absolute(s.printedColumns()-1, s.rowCount()-1))
	}
	switch {
	case s.streamed != nil && s.freezesColumn():
		define("_xlnm.Print_Titles", "$A:$A,"+s.prefix+"$1:$1")
	case s.streamed != nil:
		define("_xlnm.Print_Titles", "$1:$1")
	}
}

// marginText keeps text from being read as a header's codes, and within its limit even if every character is doubled.
func marginText(text string) string {
	return escapeCodes(strings.ReplaceAll(truncate(oneLine(text), 70), "&", "&&"))
}

// footerText puts the office's footer above the producer. A sheet's whole footer holds 255 characters, so a long one is cut short.
func footerText(own, producer string) string {
	const room = 190
	foot := func(text string) string {
		return escapeCodes(strings.ReplaceAll(text, "&", "&&")) + "\n" + marginText(producer)
	}
	own = oneLine(own)
	text := own
	for length := room; length > 0 && !fits(foot(text), room); length-- {
		text = truncate(own, length)
	}
	return foot(text)
}
