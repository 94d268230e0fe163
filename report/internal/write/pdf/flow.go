package pdf

import (
	"iter"
	"slices"
)

// strip is a band across the page that is never divided, such as a line of text or a row of a table.
type strip struct {
	// The height may be made less by up to shrink, or more by up to stretch, to fit the page.
	height, shrink, stretch float64
	// keepWithNext keeps the strip on the same page as the next one.
	keepWithNext bool
	// draw is nil for empty space.
	draw func(p *page, top, height float64)
}

// box is a block that has been measured.
type box struct {
	above, below float64
	strips       []strip
	// more yields the later strips of a box that is too long to hold in memory.
	more iter.Seq[strip]
	// repeatedHead starts each later page that the box runs onto.
	repeatedHead []strip
	// runsOn is true of a box that reads as well over two pages as on one, such as prose or a long list of buildings.
	runsOn bool
	// A heading stays on the same page as the next box.
	isHeading bool
	// A step should not start a page unless another follows it.
	isStep bool
	// minRoom is the least space in which a heading is worth starting.
	minRoom float64
	// company is how much of what comes before should share the box's page.
	company float64
}

func (b *box) isProse() bool { return b.runsOn && b.repeatedHead == nil }

func minHeight(strips []strip) float64 {
	sum := 0.0
	for _, s := range strips {
		sum += s.height - s.shrink
	}
	return sum
}

func space(height float64) strip {
	return strip{height: height, shrink: 0.2 * height, stretch: 0.6 * height}
}

// item is a strip in its place in the document.
type item struct {
	strip
	// gap stands above it, unless it starts a page. Then head does.
	gap  strip
	head []strip
	// cost is that of starting a page with it, and newPage says that it must.
	cost    float64
	newPage bool
}

// flow fills pages with boxes. It chooses the breaks of many pages together (breaks.go), and then draws those pages.
type flow struct {
	// openPage starts a page. It is nil where the pages are only counted.
	openPage func() *page
	// top is that of the next page, and laterTop that of the others.
	top, laterTop, bottom float64
	pages                 int
	// thrifty takes as few pages as it can. tore is set once a page has started where none should.
	thrifty, tore bool

	items []item
	// last is the box before, and newPage is set once the next is to start a page.
	last    *box
	newPage bool
}

// section adds a chapter's boxes, and prices each place where a page could start.
func (f *flow) section(boxes []box) {
	// What is left after each box: of the chapter, and before its next heading.
	inChapter, inPart := make([]float64, len(boxes)), make([]float64, len(boxes))
	for i := len(boxes) - 1; i > 0; i-- {
		b := &boxes[i]
		height := b.above + minHeight(b.strips)
		if inChapter[i-1] = inChapter[i] + height; !b.isHeading {
			inPart[i-1] = inPart[i] + height
		}
	}
	wanted := 0.0 // the room that the last heading still asks for
	for i := range boxes {
		b := &boxes[i]
		f.keepCompany(b.company)
		left := minHeight(b.strips)
		for j, s := range b.strips {
			it := item{strip: s, cost: b.costWithin(), head: b.repeatedHead}
			if j == 0 {
				it = f.firstItem(b, i == 0)
			}
			if opens := j == 0 && (i == 0 || b.isHeading); !opens && b.more == nil {
				isLoneStep := b.isStep && (i+1 == len(boxes) || !boxes[i+1].isStep)
				it.cost += strayCost(inChapter[i]+left, inPart[i]+left, isLoneStep)
			}
			if wanted > 0 && (j > 0 || !b.isHeading) {
				it.cost += costLowHeading
			}
			if j == 0 {
				wanted = max(wanted, b.minRoom)
			}
			f.add(it)
			left, wanted = left-(s.height-s.shrink), wanted-s.height-it.gap.height
		}
		if b.more != nil {
			for s := range b.more {
				f.add(item{strip: s, cost: b.costWithin(), head: b.repeatedHead})
			}
		}
		f.last = b
	}
}

func (b *box) costWithin() float64 {
	if b.runsOn {
		return costRunOn
	}
	return costTorn
}

func (f *flow) firstItem(b *box, opensChapter bool) item {
	it := item{strip: b.strips[0], newPage: f.newPage}
	f.newPage = false
	switch last := f.last; {
	case last == nil:
	case last.isHeading:
		it.gap, it.cost = strip{height: last.below}, costParted
	default:
		it.gap = space(max(last.below, b.above))
		switch {
		case opensChapter:
		case b.isHeading:
			it.cost = costBeforeHeading
		default:
			it.cost = costBetweenBlocks
		}
	}
	return it
}

// keepCompany makes it costly to start a page within some height of the end of the items.
func (f *flow) keepCompany(height float64) {
	if height <= 0 || len(f.items) == 0 {
		return
	}
	f.items[len(f.items)-1].keepWithNext = true
	for i := len(f.items) - 1; i >= 0; i-- {
		it := &f.items[i]
		if height -= it.height; height <= 0 {
			return
		}
		it.cost, height = it.cost+costAlone, height-it.gap.height
	}
}

func (f *flow) add(it item) {
	// So many strips fill dozens of pages, and the last few have no say in where the first ones end.
	const mostHeld, undecidedPages = 3000, 3
	if n := len(f.items); n > 0 && f.items[n-1].keepWithNext {
		it.cost += costParted
	}
	if f.items = append(f.items, it); len(f.items) >= mostHeld {
		ends := f.pageEnds()
		f.draw(ends[:max(1, len(ends)-undecidedPages)], false)
	}
}

// fitsOnePage reports whether all that was added can be the first page.
func (f *flow) fitsOnePage() bool {
	var sum extent
	for _, it := range f.items {
		sum = sum.plus(&it.gap).plus(&it.strip)
	}
	return f.pages == 0 && sum.height-sum.shrink <= f.bottom-f.top
}

// finish draws the pages that are left.
func (f *flow) finish() { f.draw(f.pageEnds(), true) }

// draw draws the pages that end before some items, and lets go of what is on them.
func (f *flow) draw(ends []int, finished bool) {
	if len(f.items) == 0 {
		f.items = []item{{}} // an empty document has a page
		ends = []int{1}
	}
	start := 0
	var strips []strip
	for _, end := range ends {
		if f.openPage != nil {
			strips = strips[:0]
			for i, it := range f.items[start:end] {
				if i == 0 {
					strips = append(append(strips, it.head...), it.strip)
				} else {
					strips = append(strips, it.gap, it.strip)
				}
			}
			f.drawPage(strips, finished && end == len(f.items))
		}
		f.tore = f.tore || f.items[start].cost >= costTorn && !f.items[start].newPage
		start, f.top = end, f.laterTop
		f.pages++
	}
	f.items = slices.Delete(f.items, 0, start)
}

// drawPage shrinks or stretches strips to fit a page. The last page is left at its natural length.
func (f *flow) drawPage(strips []strip, last bool) {
	sum := extentOfStrips(strips)
	var shrunk, stretched float64
	if free := f.bottom - f.top - sum.height; free < 0 && sum.shrink > 0 {
		shrunk = min(1, -free/sum.shrink)
	} else if free > 0 && sum.stretch > 0 && !last {
		stretched = min(1, free/sum.stretch)
	}
	p, y := f.openPage(), f.top
	for _, s := range strips {
		height := s.height - shrunk*s.shrink + stretched*s.stretch
		if s.draw != nil {
			s.draw(p, y, height)
		}
		y += height
	}
}
