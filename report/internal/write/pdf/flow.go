package pdf

import "iter"

// strip is a band across the page that is never divided, such as a line of text or a row of a table.
type strip struct {
	// The height may be made less by up to shrink, or more by up to stretch, to fit the page.
	height, shrink, stretch float64
	// keepWithNext keeps the strip on the same page as the next one.
	keepWithNext bool
	// draw is nil for empty space.
	draw func(p *page, top, height float64)
}

// splitting says when a box may run over onto the next page. One taller than a page always does.
type splitting uint8

const (
	never splitting = iota
	toAvoidAHole
	freely
)

// box is a block that has been measured.
type box struct {
	above, below float64
	strips       []strip
	// more yields the later strips of a box that is too long to hold in memory.
	more iter.Seq[strip]
	// repeatedHead starts each later page that the box runs onto.
	repeatedHead []strip
	split        splitting
	// A heading stays on the same page as the next box.
	isHeading bool
	// A box that floats may wait for the next page while those after it fill this one.
	floats bool
	// minRoom is the least space in which a heading is worth starting.
	minRoom float64
}

func (b *box) isTable() bool { return b.repeatedHead != nil }
func (b *box) isProse() bool { return b.split == freely && !b.isTable() }

// attach keeps another box with the last lines of some prose, or with all of it if it is short, and reports whether it could.
func (b *box) attach(next box) bool {
	const lines, short = 3, 16
	if !b.isProse() || b.more != nil {
		return false
	}
	from := 0
	if len(b.strips) > short {
		from = len(b.strips) - lines
	}
	b.strips = append(append(b.strips, space(max(b.below, next.above))), next.strips...)
	keepTogether(b.strips[from : len(b.strips)-1])
	b.below = next.below
	return true
}

// flow fills pages with boxes. A page is drawn only when it is full, so that its strips can shrink or stretch to fit it.
type flow struct {
	// openPage starts a page, and returns the space on it.
	openPage    func() (p *page, top, bottom float64)
	page        *page
	top, bottom float64
	placed      []strip
	// The sums over placed.
	height, shrink, stretch float64
	// below is the space that the last box wants under it, and afterHeading whether that box was a heading.
	below        float64
	afterHeading bool
	waiting      *box
	// squeeze shrinks a page as far as it will go before starting another.
	squeeze bool
}

func minHeight(strips []strip) float64 {
	sum := 0.0
	for _, s := range strips {
		sum += s.height - s.shrink
	}
	return sum
}

// countKeptTogether counts the strips at the start that must share a page.
func countKeptTogether(strips []strip) int {
	for i, s := range strips {
		if !s.keepWithNext {
			return i + 1
		}
	}
	return len(strips)
}

func space(height float64) strip {
	return strip{height: height, shrink: 0.2 * height, stretch: 0.6 * height}
}

func (f *flow) free() float64 { return f.bottom - f.top - f.height }

// fits reports whether there is room, counting on the page to shrink unless it is full already.
func (f *flow) fits(height float64) bool {
	const nearlyFull = 6
	if f.free() < nearlyFull && !f.squeeze {
		return height <= f.free()
	}
	return height <= f.free()+f.shrink
}

func (f *flow) gapBefore(b *box) float64 {
	switch {
	case len(f.placed) == 0:
		return 0
	case f.afterHeading:
		return f.below
	}
	return max(f.below, b.above)
}

// roomNeeded is the least room in which some headings and the box after them can start on this page.
func (f *flow) roomNeeded(group []box) float64 {
	last := &group[len(group)-1]
	lead := 0.0
	for _, heading := range group[:len(group)-1] {
		lead += minHeight(heading.strips) + heading.below
	}
	whole, pageHeight := lead+minHeight(last.strips), f.bottom-f.top
	leavesHole := f.free() > pageHeight/3
	maySplit := last.split == freely || last.split == toAvoidAHole && leavesHole
	if maySplit || whole > pageHeight {
		whole = lead + minHeight(last.strips[:countKeptTogether(last.strips)])
	}
	return f.gapBefore(&group[0]) + max(whole, group[0].minRoom)
}

// section places some boxes. None of them floats past the last.
func (f *flow) section(boxes []box) {
	for len(boxes) > 0 {
		n := 1
		for n < len(boxes) && boxes[n-1].isHeading {
			n++
		}
		group := boxes[:n]
		boxes = boxes[n:]
		// A box that fits may go ahead of a figure that waits, unless it is a heading or a figure itself.
		mayOvertake := !group[0].isHeading && !group[0].floats && f.fits(f.roomNeeded(group))
		if f.waiting != nil && !mayOvertake {
			f.nextPage()
		}
		if !f.fits(f.roomNeeded(group)) {
			if group[0].floats {
				f.waiting = &group[0]
				continue
			}
			f.nextPage()
		}
		for i := range group {
			f.place(&group[i])
		}
	}
	if f.waiting != nil {
		f.nextPage()
	}
}

func (f *flow) place(b *box) {
	if gap := f.gapBefore(b); f.afterHeading {
		f.add(strip{height: gap})
	} else if gap > 0 {
		f.add(space(gap))
	}
	if b.more == nil && minHeight(b.strips) <= f.free()+f.shrink {
		f.add(b.strips...)
	} else {
		f.divide(b)
	}
	f.below, f.afterHeading = b.below, b.isHeading
}

// divide runs a box over as many pages as it takes.
func (f *flow) divide(b *box) {
	started := false
	add := func(together ...strip) {
		room := f.free()
		if !started {
			room += f.shrink
		}
		if minHeight(together) > room && len(f.placed) > 0 {
			// What waits must not come between the parts of this box.
			waiting := f.waiting
			f.waiting = nil
			f.nextPage()
			f.waiting = waiting
			if started {
				f.add(b.repeatedHead...)
			}
		}
		f.add(together...)
		started = true
	}
	for rest := b.strips; len(rest) > 0; {
		n := countKeptTogether(rest)
		if minHeight(rest[:n]) > (f.bottom-f.top)*3/4 {
			n = 1
		}
		add(rest[:n]...)
		rest = rest[n:]
	}
	if b.more != nil {
		for s := range b.more {
			add(s)
		}
	}
}

func (f *flow) add(strips ...strip) {
	f.placed = append(f.placed, strips...)
	for _, s := range strips {
		f.height += s.height
		f.shrink += s.shrink
		f.stretch += s.stretch
	}
}

// nextPage starts a new page, unless this one is still empty.
func (f *flow) nextPage() {
	if len(f.placed) > 0 {
		f.draw()
		f.page, f.top, f.bottom = f.openPage()
	}
	if b := f.waiting; b != nil {
		f.waiting = nil
		f.place(b)
	}
}

// finish draws the last page, which is left at its natural length.
func (f *flow) finish() {
	f.stretch = 0
	f.draw()
}

func (f *flow) draw() {
	var shrunk, stretched float64
	if free := f.free(); free < 0 && f.shrink > 0 {
		shrunk = min(1, -free/f.shrink)
	} else if free > 0 && f.stretch > 0 {
		stretched = min(1, free/f.stretch)
	}
	y := f.top
	for _, s := range f.placed {
		height := s.height - shrunk*s.shrink + stretched*s.stretch
		if s.draw != nil {
			s.draw(f.page, y, height)
		}
		y += height
	}
	f.placed, f.height, f.shrink, f.stretch, f.afterHeading = f.placed[:0], 0, 0, 0, false
}
