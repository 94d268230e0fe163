package calc

import (
	"cmp"
	"math"
	"slices"

	"sunsheet/calc/climate"
)

// fill is the order in which collectors go onto the planes, so that their number alone says where each stands.
// The typed ones come first. Then the planes that were left blank fill up, and last the room that is left on
// the others, which only a remedy uses. In each of the three rounds the sunniest plane goes first.
type fill struct {
	lots []lot
	// typed is how many collectors were typed, sizable how many sizing may reach, and room how many fit in all.
	typed, sizable, room int
	// sized is true where some plane's count was left blank.
	sized    bool
	sunniest int
}

// lot is a run of collectors on one plane.
type lot struct{ plane, collectors int }

func (r Plane) room() int {
	if r.MaxCount.IsSet() {
		return int(r.MaxCount.V)
	}
	return mostCollectors
}

func newFill(k *Collectors, planes []PlaneLight) *fill {
	// Mirrored roofs differ only by rounding, and then keep the order in which they were typed.
	light := func(l PlaneLight) float64 { return math.Round(1e6 * climate.YearMean(l.ReceivedKWhM2Day)) }
	planes = slices.SortedStableFunc(slices.Values(planes), func(a, b PlaneLight) int { return cmp.Compare(light(b), light(a)) })
	f := &fill{sunniest: planes[0].Index}
	round := func(typed bool, collectors func(Plane) int) int {
		for _, l := range planes {
			if r := k.roof(l.Index); r.Count.IsSet() == typed && collectors(r) > 0 {
				f.lots, f.room = append(f.lots, lot{l.Index, collectors(r)}), f.room+collectors(r)
			}
		}
		return f.room
	}
	f.typed = round(true, func(r Plane) int { return int(r.Count.V) })
	f.sizable = round(false, Plane.room)
	round(true, func(r Plane) int { return r.room() - int(r.Count.V) })
	f.sized = k.blankCount() != ""
	return f
}

// blankCount is the key of the first count that was left to be sized, or empty.
func (k *Collectors) blankCount() string {
	for _, i := range k.roofs() {
		if !k.roof(i).Count.IsSet() {
			return numberedKey("collectors", i)
		}
	}
	return ""
}

// spread puts a number of collectors on the planes. Any beyond the room go to the sunniest.
func (f *fill) spread(collectors int) (onPlane [MostPlanes]int) {
	for _, l := range f.lots {
		n := min(collectors, l.collectors)
		onPlane[l.plane], collectors = onPlane[l.plane]+n, collectors-n
	}
	onPlane[f.sunniest] += collectors
	return onPlane
}

// shares is the part of a field on each plane. A field of none is taken to stand on the sunniest.
func (f *fill) shares(collectors int) (shares [MostPlanes]float64) {
	if collectors < 1 {
		shares[f.sunniest] = 1
		return shares
	}
	for i, n := range f.spread(collectors) {
		shares[i] = float64(n) / float64(collectors)
	}
	return shares
}

// sharesOf is shares for a field that is given by its area.
func (f *fill) sharesOf(areaM2 float64, p *Project) [MostPlanes]float64 {
	if areaM2 == 0 {
		return f.shares(0)
	}
	return f.shares(int(math.Round(areaM2 / p.Collectors.AreaM2.V)))
}

// ends lists the counts, up to most, at which the next collector would go onto another plane. The last is most.
func (f *fill) ends(least, most int) (counts []int) {
	end := 0
	for i, l := range f.lots {
		if end += l.collectors; end >= least && end < most && i+1 < len(f.lots) && f.lots[i+1].plane != l.plane {
			counts = append(counts, end)
		}
	}
	return append(counts, most)
}

// fewest is the least count from least to most that is enough, or most + 1. It searches one plane
// at a time: by a monthly method, a dark plane can take away from what the others give.
func (f *fill) fewest(least, most int, enough func(int) bool) int {
	for _, end := range f.ends(least, most) {
		tooFew := least - 1
		if n := tooFew + fewest(end-tooFew, func(more int) bool { return enough(tooFew + more) }); n <= end {
			return n
		}
		least = end + 1
	}
	return most + 1
}
