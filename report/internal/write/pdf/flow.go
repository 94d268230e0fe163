package pdf

import "iter"

// slice is a strip across the page that is never divided.
type slice struct {
	// The height may be made less by up to shrink, or more by up to stretch, to fit the page.
	height, shrink, stretch float64
	// bound keeps the slice on the same page as the next one.
	bound bool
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
	slices       []slice
	// more follows the slices of a box that is too long to hold.
	more iter.Seq[slice]
	// again heads each later page that the box runs onto.
	again []slice
	split splitting
	// A box that leads stays with the next. One that floats may wait for the next page while those after it fill this one.
	leads, floats bool
	// room is the least space in which a heading is worth starting.
	room float64
}

// carry joins another box to the last lines of one that may be divided, or to all of a short one, and reports whether it could.
func (b *box) carry(next box) bool {
	const lines, short = 3, 16
	if b.split != freely || b.more != nil || b.again != nil {
		return false
	}
	from := 0
	if len(b.slices) > short {
		from = len(b.slices) - lines
	}
	b.slices = append(append(b.slices, space(max(b.below, next.above))), next.slices...)
	bind(b.slices[from : len(b.slices)-1])
	b.below = next.below
	return true
}

// flow fills pages with boxes. A page is drawn only when it is full, so that its slices can share what is over or short.
type flow struct {
	// open starts a page, and returns the space on it.
	open        func() (p *page, top, bottom float64)
	page        *page
	top, bottom float64
	placed      []slice
	// The sums over placed.
	height, shrink, stretch float64
	// below is the space that the last box wants under it, and leading whether that box was a heading.
	below   float64
	leading bool
	waiting *box
	// squeeze uses all the give in a page before starting another.
	squeeze bool
}

func least(slices []slice) float64 {
	sum := 0.0
	for _, s := range slices {
		sum += s.height - s.shrink
	}
	return sum
}

// boundTogether counts the slices at the start that must share a page.
func boundTogether(slices []slice) int {
	for i, s := range slices {
		if !s.bound {
			return i + 1
		}
	}
	return len(slices)
}

func space(height float64) slice {
	return slice{height: height, shrink: 0.2 * height, stretch: 0.6 * height}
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
	case f.leading:
		return f.below
	}
	return max(f.below, b.above)
}

// need is the least room in which some headings and the box after them can start on this page.
func (f *flow) need(group []box) float64 {
	last := &group[len(group)-1]
	lead := 0.0
	for _, heading := range group[:len(group)-1] {
		lead += least(heading.slices) + heading.below
	}
	whole, pageHeight := lead+least(last.slices), f.bottom-f.top
	if last.split == freely || whole > pageHeight || last.split == toAvoidAHole && f.free() > pageHeight/3 {
		whole = lead + least(last.slices[:boundTogether(last.slices)])
	}
	return f.gapBefore(&group[0]) + max(whole, group[0].room)
}

// section places boxes, none of which floats past the last.
func (f *flow) section(boxes []box) {
	for len(boxes) > 0 {
		n := 1
		for n < len(boxes) && boxes[n-1].leads {
			n++
		}
		group := boxes[:n]
		boxes = boxes[n:]
		if f.waiting != nil && (group[0].leads || group[0].floats || !f.fits(f.need(group))) {
			f.turn()
		}
		if !f.fits(f.need(group)) {
			if group[0].floats {
				f.waiting = &group[0]
				continue
			}
			f.turn()
		}
		for i := range group {
			f.place(&group[i])
		}
	}
	if f.waiting != nil {
		f.turn()
	}
}

func (f *flow) place(b *box) {
	if gap := f.gapBefore(b); f.leading {
		f.add(slice{height: gap})
	} else if gap > 0 {
		f.add(space(gap))
	}
	if b.more == nil && least(b.slices) <= f.free()+f.shrink {
		f.add(b.slices...)
	} else {
		f.divide(b)
	}
	f.below, f.leading = b.below, b.leads
}

// divide runs a box over as many pages as it takes.
func (f *flow) divide(b *box) {
	started := false
	add := func(together ...slice) {
		room := f.free()
		if !started {
			room += f.shrink
		}
		if least(together) > room && len(f.placed) > 0 {
			// What waits must not come between the parts of this box.
			waiting := f.waiting
			f.waiting = nil
			f.turn()
			f.waiting = waiting
			if started {
				f.add(b.again...)
			}
		}
		f.add(together...)
		started = true
	}
	for rest := b.slices; len(rest) > 0; {
		n := boundTogether(rest)
		if least(rest[:n]) > (f.bottom-f.top)*3/4 {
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

func (f *flow) add(slices ...slice) {
	f.placed = append(f.placed, slices...)
	for _, s := range slices {
		f.height += s.height
		f.shrink += s.shrink
		f.stretch += s.stretch
	}
}

// turn starts a new page, unless this one is still empty.
func (f *flow) turn() {
	if len(f.placed) > 0 {
		f.draw()
		f.page, f.top, f.bottom = f.open()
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
	f.placed, f.height, f.shrink, f.stretch, f.leading = f.placed[:0], 0, 0, 0, false
}
