package xlsx

import (
	"math"
	"strings"
)

const (
	sideMarginInches = 0.5
	endMarginInches  = 0.8
	pointsPerInch    = 72
	// Below this scale a sheet is turned, and a list is spread over several pages.
	smallestScale = 0.6
)

// page is how a sheet is printed.
type page struct {
	// down is 0 for as many pages as it takes.
	paper, across, down int
	landscape           bool
	// points is the height of the rows that a page surely holds.
	points float64
}

func (s *sheet) page() page {
	const letter, a4 = 1, 9
	p, width, height := page{paper: a4, across: 1}, 595.0, 842.0
	if s.book.doc.Letter {
		p.paper, width, height = letter, 612, 792
	}
	// On paper a digit is not rounded down to whole pixels, and takes up to 5.6 points.
	const pointsPerChar = 5.45
	content := s.chars(len(s.columns)) * pointsPerChar
	scale := func() float64 { return min(1, (width-2*sideMarginInches*pointsPerInch)/content) }
	if scale() < smallestScale && (s.shape == calculation || s.shape == gridded) {
		p.landscape, width, height = true, height, width
	}
	if s.list != nil {
		p.across = int(math.Ceil(smallestScale * 0.75 / scale()))
	}
	const surely = 0.97
	p.points = surely * (height - 2*endMarginInches*pointsPerInch) / scale()
	// A sheet that would spill a few lines onto a second page is shrunk to one.
	const mostShrunk = 1.2
	total := 0.0
	for i := range s.rows {
		total += s.rows[i].printed()
	}
	if s.list == nil && total <= mostShrunk*p.points {
		p.down, p.points = 1, total
	}
	return p
}

// breaks lists the rows that start a page. Rows that are kept together are parted only if no page could hold them.
func (s *sheet) breaks(pagePoints float64) []int {
	var starts []int
	filled := 0.0
	for first := s.unprinted; first < len(s.rows); {
		end, points := first, 0.0
		for kept := true; kept && end < len(s.rows); end++ {
			kept = s.rows[end].keep
			points += s.rows[end].printed()
		}
		whole := points <= pagePoints
		for i := first; i < end; i++ {
			needed := s.rows[i].printed()
			if i == first && whole {
				needed = points
			} else if i == first {
				needed = pagePoints / 5 // a long table does not start at the very foot
			}
			if isGap := s.rows[i].cells == nil && !s.rows[i].keep; filled > 0 && filled+needed > pagePoints && !isGap {
				starts, filled = append(starts, i), 0
			}
			filled += s.rows[i].printed()
		}
		first = end
	}
	return starts[:min(len(starts), maxBreaks)]
}

func (r *row) printed() float64 {
	if r.folded {
		return 0
	}
	return r.points
}

func (s *sheet) writePrintSetup(x *part) {
	doc, p := s.book.doc, s.page()
	orientation := "portrait"
	if p.landscape {
		orientation = "landscape"
	}
	x.printf(`<pageMargins left="%g" right="%[1]g" top="%g" bottom="%[2]g" header="0.4" footer="0.4"/>`, sideMarginInches, endMarginInches)
	x.printf(`<pageSetup paperSize="%d" fitToWidth="%d" fitToHeight="%d" orientation="%s"/>`, p.paper, p.across, p.down, orientation)
	// The colour code ends the size code, which a text that starts with a digit would otherwise run into.
	small := "&8&K" + muted.hex()
	x.put(`<headerFooter scaleWithDoc="0"><oddHeader>`, escape("&L"+small+marginText(doc.Title)+"&R"+small+"&A"), `</oddHeader><oddFooter>`,
		escape("&L"+small+marginText(joined(" · ", doc.Producer, doc.Fingerprint))+"&R"+small+s.book.lang.Text("xlsx.page", "&P", "&N")),
		`</oddFooter></headerFooter>`)
	if starts := s.breaks(p.points); len(starts) > 0 {
		x.printf(`<rowBreaks count="%d" manualBreakCount="%[1]d">`, len(starts))
		for _, row := range starts {
			x.printf(`<brk id="%d" max="%d" man="1"/>`, row, maxColumns-1)
		}
		x.put(`</rowBreaks>`)
	}
}

// marginText keeps text from being read as a header's codes, and within its limit even if every character is doubled.
func marginText(text string) string {
	return strings.ReplaceAll(cut(oneLine(text), 70), "&", "&&")
}
