package pdf

import (
	"math"
	"slices"
)

// What it costs to start a page at each kind of place. The start of a chapter is free.
// For scale, a page costs 200 more with a fifth of it empty, and 1,600 with two fifths.
const (
	costPage          = 70
	costBeforeHeading = 5
	costBetweenBlocks = 25
	costRunOn         = 45
	costStrayInPart   = 110 // a step or two before a heading
	costLowHeading    = 150 // a heading at the very foot of the page before
	costLoneStep      = 200 // one step before a table, a chart or prose
	costStray         = 450 // a step or two before the next chapter
	costAlone         = 1500
	costTorn          = 1500
	// costParted is paid only where no page could hold what belongs together.
	costParted = 1e5
)

// strayCost is that of starting a page with so little left of a chapter, or of the part under a heading, or with a single step.
func strayCost(inChapter, inPart float64, isLoneStep bool) float64 {
	const fewInChapter, fewInPart = 38, 26
	switch {
	case inChapter < fewInChapter:
		return costStray
	case isLoneStep:
		return costLoneStep
	case inPart < fewInPart:
		return costStrayInPart
	}
	return 0
}

// extent is the sum of some strips.
type extent struct{ height, shrink, stretch float64 }

func (e extent) plus(s *strip) extent {
	return extent{e.height + s.height, e.shrink + s.shrink, e.stretch + s.stretch}
}

func extentOfStrips(strips []strip) (sum extent) {
	for i := range strips {
		sum = sum.plus(&strips[i])
	}
	return sum
}

// cost is how badly the strips fill a page with some room. The last page of a run may be short, but not nearly empty.
func (e extent) cost(room float64, endsRun bool) float64 {
	const fullyShrunk, fullyStretched, perHoleCubed, nearlyEmpty, costEmpty = 40, 12, 2.5e4, 0.3, 400
	free := room - e.height
	switch {
	case free < 0:
		share := min(1, -free/e.shrink)
		return fullyShrunk * share * share
	case endsRun:
		return costEmpty * max(0, 1-e.height/room/nearlyEmpty)
	case free < e.stretch:
		return fullyStretched * free / e.stretch
	}
	hole := (free - e.stretch) / room
	return fullyStretched + perHoleCubed*hole*hole*hole
}

// pageEnds finds the breaks that cost least over all the pages, as Knuth and Plass do for the lines of a paragraph.
// It lists the item that each page ends before.
func (f *flow) pageEnds() []int {
	count := len(f.items)
	// least is the cost of all that stands before an item that starts a page, and from is where the page before starts.
	least, from := slices.Repeat([]float64{math.Inf(1)}, count+1), make([]int, count+1)
	least[0] = 0
	perPage := float64(costPage)
	if f.thrifty {
		perPage = costParted / 2
	}
	for start := range count {
		room := f.bottom - f.laterTop
		if start == 0 {
			room = f.bottom - f.top
		}
		sum := extentOfStrips(f.items[start].head).plus(&f.items[start].strip)
		for end := start + 1; ; end++ {
			endsRun := end == count || f.items[end].newPage
			cost := least[start] + perPage + sum.cost(room, endsRun)
			if !endsRun {
				cost += f.items[end].cost
			}
			if cost <= least[end] { // among equals, the earlier pages are the fuller
				least[end], from[end] = cost, start
			}
			if endsRun {
				break
			}
			if sum = sum.plus(&f.items[end].gap).plus(&f.items[end].strip); sum.height-sum.shrink > room {
				break
			}
		}
	}
	ends := []int{count}
	for end := from[count]; end > 0; end = from[end] {
		ends = append(ends, end)
	}
	slices.Reverse(ends)
	return ends
}
