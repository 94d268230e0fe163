package calc

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"sunsheet/calc/internal/limit"
	"sunsheet/calc/storage"
)

const (
	// leastKWhPerM2 bounds the search: no sensible field has a m² for less yearly demand than this.
	leastKWhPerM2 = 40
	// mostCollectors is the top of that input's range.
	mostCollectors = 1_000_000
	// nearEnough is how close to the most that any field gives the nearest design comes, where the goal is out of reach.
	nearEnough = 0.9
)

// size finds the fewest collectors that give a solar share, or with a target of zero the required one, and the local minimum too.
func (p *plant) size(targetFraction float64) *Sizing {
	if p.rules.local == 0 {
		return p.sizeFor(targetFraction)
	}
	national := *p
	national.rules.local = 0
	z := national.sizeFor(targetFraction)
	local := p.sizeTo(&Sizing{GoalFraction: p.rules.local, Local: true}, true)
	onlyGoal := z.Optional && targetFraction == 0 || z.Reached && z.GoalFraction == 0
	needsMore := z.Reached && (!local.Reached || local.System.Collectors > z.System.Collectors)
	if onlyGoal || needsMore {
		return local
	}
	z.System, z.Optional = p.with(z.System.Collectors), false
	return z
}

func (p *plant) sizeFor(targetFraction float64) *Sizing {
	z := &Sizing{GoalFraction: targetFraction}
	z.Optional = p.rules.required > 0 && p.rules.sources.addAny() && limit.AtLeast(p.byOwnMethod(0).RenewableFraction, p.rules.required)
	if targetFraction == 0 {
		z.GoalFraction, z.CountsBackup = p.rules.required, p.rules.sources.addAny() && !z.Optional
	}
	return p.sizeTo(z, targetFraction == 0)
}

// sizeTo searches for a goal. One that binds must also stand the second opinion.
func (p *plant) sizeTo(z *Sizing, binds bool) *Sizing {
	share := func(s System) float64 {
		if z.CountsBackup {
			return s.RenewableFraction
		}
		return s.SolarFraction
	}
	one := p.with(1)
	most := int(min(mostCollectors, max(2, math.Ceil(one.DemandKWh/leastKWhPerM2/p.collectorM2))))

	least, cramped := min(max(1, p.fill.typed, p.rules.units), p.fill.sizable), p.fill.sizable < most
	most = max(least, min(most, p.fill.sizable))

	n := p.fill.fewest(least, most, func(n int) bool { return limit.AtLeast(share(p.byOwnMethod(n)), z.GoalFraction) })
	if binds && n <= most {
		n = p.fill.fewest(n, most, func(n int) bool { return !p.with(n).Overruled })
	}
	if z.Reached = n <= most; !z.Reached {
		n, z.OutOfRoom = p.nearest(least, most, cramped), cramped
	}
	z.System = p.with(n)
	if z.Reached {
		p.growIntoTank(z, most)
	}
	if slices.Contains(z.System.Failed(), CheckOverheating) {
		if cool := fewest(n, func(n int) bool { return !p.byOwnMethod(n).Overheating.OK() }) - 1; cool > 0 {
			s := p.with(cool)
			z.LargestCool = &s
		}
	}
	return z
}

// nearest is the field to show where the goal is out of reach: the best that there is room for, or else one that gives nearly the most.
func (p *plant) nearest(least, most int, cramped bool) int {
	share := func(n int) float64 { return p.byOwnMethod(n).SolarFraction }
	best := slices.MaxFunc(p.fill.ends(least, most), func(a, b int) int { return cmp.Compare(share(a), share(b)) })
	if cramped {
		return best
	}
	near := nearEnough * share(best)
	return min(best, p.fill.fewest(least, best, func(n int) bool { return share(n) >= near }))
}

// growIntoTank adds collectors where the tank is too large for the fewest that give the share.
func (p *plant) growIntoTank(z *Sizing, most int) {
	if !slices.Contains(z.System.Failed(), CheckStorage) {
		return
	}
	for n := z.System.Collectors + 1; n <= most; n++ {
		if areaM2 := float64(n) * p.collectorM2; storage.Within(p.tankFor(areaM2), areaM2) {
			if s := p.with(n); s.Overheating.OK() {
				z.System = s
			}
			return
		}
	}
}

// fewest is the least count from 1 to most that is enough, or most + 1. More collectors never
// give less, so it doubles and then bisects: an hourly design costs a simulated year a try.
func fewest(most int, enough func(int) bool) int {
	tooFew, high := 0, 1
	for !enough(high) {
		if high >= most {
			return most + 1
		}
		tooFew, high = high, min(most, 2*high)
	}
	return tooFew + 1 + sort.Search(high-tooFew-1, func(i int) bool { return enough(tooFew + 1 + i) })
}

// remedy finds what would make a failing system comply: a stock tank, or else another field with one.
func (p plant) remedy(failing *System) *Sizing {
	p.tank = Storage{Tanks: p.tank.Tanks}
	if s := p.with(failing.Collectors); len(s.Failed()) == 0 {
		return &Sizing{System: s, GoalFraction: p.rules.required, CountsBackup: p.rules.sources.addAny(), Reached: true}
	}
	p.fill = &fill{lots: p.fill.lots, sizable: p.fill.room, sunniest: p.fill.sunniest} // any count that there is room for
	return p.size(0)
}

// curvePoints is about how many fields the curve of share against collectors shows.
const curvePoints = 20

// curve runs from no collectors to well past the counts that the report names, or to the end of the room, and holds each of them.
func (p *plant) curve(about int, named ...int) []CurvePoint {
	room := max(1, p.fill.room)
	last := min(room, max(6, slices.Max(named)*8/5))
	step := (last + about - 1) / about
	counts := slices.Clone(named)
	for n := 0; n < last+step; n += step {
		counts = append(counts, min(n, room))
	}
	slices.Sort(counts)
	var points []CurvePoint
	for _, n := range slices.Compact(counts) {
		s := p.byOwnMethod(n)
		points = append(points, CurvePoint{Collectors: n, SolarFraction: s.SolarFraction, RenewableFraction: s.RenewableFraction})
	}
	return points
}
