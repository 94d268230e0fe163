package pdf

import (
	"math"
	"slices"

	"sunsheet/report/internal/model/document"
)

const pointRadius = 1.3

// drawPoints rings each named point, and puts its label in the nearest clear place inside the frame.
func (c *plot) drawPoints(p *page) {
	const pad, longestLabel = 0.7, 55
	var named []document.Point
	var taken []rect
	for _, q := range c.Points {
		at := c.pointAt(q)
		q.X, q.Y = c.xAt(at.X), c.yAt(at.Y)
		if ring := (rect{x: q.X, y: q.Y}).grown(pointRadius); ring.overlaps(c.frame) {
			named, taken = append(named, q), append(taken, ring)
		}
	}
	labels := make([][]run, len(named))
	for i, q := range named {
		labels[i] = c.wrapAtMost(3, q.Label, c.tiny.withFace(bold).withColour(c.ink), longestLabel)
		size := rect{h: heightOf(labels[i]) + pad}
		for _, line := range labels[i] {
			size.w = max(size.w, line.width+2*pad)
		}
		area := c.clearPlace(point{X: q.X, Y: q.Y}, size, taken)
		taken = append(taken, area)
		if near := nearestIn(area, point{X: q.X, Y: q.Y}); labels[i] != nil {
			p.line(q.X, q.Y, near.X, near.Y, pen{colour: c.muted, width: hairline})
		}
	}
	for i, q := range named {
		p.circle(point{X: q.X, Y: q.Y}, pointRadius, white, pen{colour: c.ink, width: 0.45})
		if area := taken[len(named)+i]; labels[i] != nil {
			p.roundedRect(area, pad, white, pen{colour: c.rule, width: hairline})
			p.lines(area.x+pad, area.y+pad/2, labels[i], document.Left)
		}
	}
}

func nearestIn(r rect, to point) point {
	return point{X: min(max(to.X, r.x), r.right()), Y: min(max(to.Y, r.y), r.bottom())}
}

// clearPlace tries places in widening rings round a point. Covering a label is far
// worse than covering a line, which is worse than standing a little way off.
func (c *plot) clearPlace(at point, size rect, taken []rect) rect {
	const overLabel, overLine, ringsApart, rings = 1000, 14, 3.5, 14
	directions := []point{{Y: -1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {Y: 1}, {X: -1, Y: 1}, {X: 1}, {X: -1}}
	best, lowest := size, math.Inf(1)
	for ring := range rings {
		distance := pointRadius + 1.4 + ringsApart*float64(ring)
		if distance > lowest {
			break
		}
		for _, d := range directions {
			area := size
			area.x = min(max(at.X+d.X*(distance+size.w/2)-size.w/2, c.frame.x), c.frame.right()-size.w)
			area.y = min(max(at.Y+d.Y*(distance+size.h/2)-size.h/2, c.frame.y), c.frame.bottom()-size.h)
			cost, around := distance, area.grown(0.5)
			if slices.ContainsFunc(taken, around.overlaps) {
				cost += overLabel
			}
			for _, line := range c.obstacles {
				if crosses(line, around) {
					cost += overLine
				}
			}
			if cost < lowest {
				best, lowest = area, cost
			}
		}
	}
	return best
}

// crosses reports whether a line passes through an area.
func crosses(line []point, area rect) bool {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if a.X > b.X {
			a, b = b, a
		}
		if b.X < area.x || a.X > area.right() {
			continue
		}
		from, to := a.Y, b.Y
		if b.X > a.X {
			slope := (b.Y - a.Y) / (b.X - a.X)
			from, to = a.Y+slope*(max(a.X, area.x)-a.X), a.Y+slope*(min(b.X, area.right())-a.X)
		}
		if min(from, to) <= area.bottom() && max(from, to) >= area.y {
			return true
		}
	}
	return false
}
