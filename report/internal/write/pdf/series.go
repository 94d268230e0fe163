package pdf

import (
	"math"

	"sunsheet/report/internal/model/document"
)

const (
	// finest is the least width worth drawing. Closer values are reduced to their extremes.
	finest = 0.25
	// mostMarked is the longest series whose values each get a marker.
	mostMarked = 53
)

// stack gives the foot and the head of each bar in a row, by the index of its trace.
// Stacked bars pile up from zero, the negative ones downwards.
func (c *plot) stack(row int, bar func(trace int, from, to float64)) {
	var above, below float64
	for i := range c.traces {
		t := &c.traces[i]
		switch v := t.at(row); {
		case !t.isBars() || math.IsNaN(v):
		case t.mark == document.Bars:
			bar(i, 0, v)
		case v < 0:
			bar(i, below, below+v)
			below += v
		default:
			bar(i, above, above+v)
			above += v
		}
	}
}

func (c *plot) drawBars(p *page) {
	const narrowestApart, widest, filled = 1.5, 16, 0.7
	if !c.hasBars {
		return
	}
	slot := c.frame.w / float64(c.count)
	if slot < narrowestApart {
		c.drawAreas(p, slot)
		return
	}
	abreast := 1
	for _, t := range c.traces {
		if t.mark == document.Bars {
			abreast = t.nth + 1
		}
	}
	width := min(widest, slot*filled/float64(abreast))
	for row := range c.count {
		c.stack(row, func(i int, from, to float64) {
			t, x := &c.traces[i], c.xOf(row)-width*float64(abreast)/2
			if t.mark == document.Bars {
				x += width * float64(t.nth)
			}
			if from != to && !math.IsNaN(x) {
				bar := rect{x, c.yAt(max(from, to)), width, math.Abs(c.yAt(to) - c.yAt(from))}
				p.rect(bar.grown(-min(t.edge.width, bar.h)/2), t.colour, t.edge)
				c.obstacles = append(c.obstacles, []point{{X: bar.x, Y: bar.y}, {X: bar.right(), Y: bar.y}})
			}
		})
	}
}

// drawAreas draws bars that are too many to stand apart as one stepped shape for each series.
func (c *plot) drawAreas(p *page, slot float64) {
	heads, feet := make([][]point, len(c.traces)), make([][]point, len(c.traces))
	each := int(math.Ceil(finest / slot))
	for first := 0; first < c.count; first += each {
		last := min(first+each, c.count) - 1
		left, right := c.xOf(first)-slot/2, c.xOf(last)+slot/2
		if math.IsNaN(left + right) {
			continue
		}
		from, to := make([]float64, len(c.traces)), make([]float64, len(c.traces))
		c.stack(c.tallest(first, last), func(i int, foot, head float64) { from[i], to[i] = foot, head })
		for i := range c.traces {
			heads[i], feet[i] = stepTo(heads[i], left, right, c.yAt(to[i])), stepTo(feet[i], left, right, c.yAt(from[i]))
		}
	}
	for i, t := range c.traces {
		if t.isBars() && len(heads[i]) > 0 {
			for j := len(feet[i]) - 1; j >= 0; j-- {
				heads[i] = append(heads[i], feet[i][j])
			}
			p.polygon(heads[i], t.colour, pen{})
		}
	}
}

func stepTo(outline []point, left, right, y float64) []point {
	if n := len(outline); n > 0 && outline[n-1].Y == y {
		outline[n-1].X = right
		return outline
	}
	return append(outline, point{X: left, Y: y}, point{X: right, Y: y})
}

// tallest is the row, from first to last, whose bars reach furthest from zero.
func (c *plot) tallest(first, last int) int {
	best, reach := first, 0.0
	for row := first; row <= last; row++ {
		c.stack(row, func(_ int, _, to float64) {
			if math.Abs(to) > reach {
				best, reach = row, math.Abs(to)
			}
		})
	}
	return best
}

func (c *plot) penFor(t *trace) pen {
	stroke := pen{colour: t.colour, width: 0.55}
	if c.isLevel(t) {
		stroke.width = 0.4
	} else if c.count > 100 {
		stroke.width = thinLine
	}
	if patterns := []dash{dashed, dotted, dashDotted}; t.mark == document.Dashed {
		stroke.dash = patterns[t.nth%len(patterns)]
	}
	return stroke
}

func (c *plot) drawLines(p *page) {
	for i := range c.traces {
		t := &c.traces[i]
		if t.isBars() {
			continue
		}
		for _, line := range c.linesOf(t) {
			c.obstacles = append(c.obstacles, line)
			p.polyline(line, c.penFor(t))
			if len(line) == 1 {
				p.circle(line[0], c.penFor(t).width, t.colour, pen{})
			}
			for _, q := range line {
				c.drawMarker(p, t, q)
			}
		}
	}
}

// linesOf traces a series, broken wherever a value is missing.
func (c *plot) linesOf(t *trace) [][]point {
	if y := c.yAt(t.at(0)); c.isLevel(t) && !math.IsNaN(y) {
		return [][]point{{{X: c.frame.x, Y: y}, {X: c.frame.right(), Y: y}}}
	}
	var lines [][]point
	var line []point
	for i := range c.count + 1 {
		if i < c.count {
			if q := (point{X: c.xOf(i), Y: c.yAt(t.at(i))}); !math.IsNaN(q.X + q.Y) {
				line = append(line, q)
				continue
			}
		}
		if line != nil {
			lines, line = append(lines, thinned(line)), nil
		}
	}
	return lines
}

// thinned keeps only the highest and lowest of the points that are too close across the page to tell apart.
func thinned(line []point) []point {
	kept := line[:0]
	for first := 0; first < len(line); {
		low, high, next := first, first, first+1
		for ; next < len(line) && math.Abs(line[next].X-line[first].X) < finest; next++ {
			if line[next].Y < line[low].Y {
				low = next
			} else if line[next].Y > line[high].Y {
				high = next
			}
		}
		if kept = append(kept, line[min(low, high)]); low != high {
			kept = append(kept, line[max(low, high)])
		}
		first = next
	}
	return kept
}

// drawMarker marks a value of a short solid line, with a different shape for each such line.
func (c *plot) drawMarker(p *page, t *trace, at point) {
	const r = 0.85
	if t.mark != document.Line || c.count > mostMarked || c.isLevel(t) {
		return
	}
	edge := pen{colour: white, width: hairline}
	switch t.nth % 4 {
	case 0:
		p.circle(at, r, t.colour, edge)
	case 1:
		p.rect(rect{x: at.X, y: at.Y}.grown(0.9*r), t.colour, edge)
	case 2:
		p.polygon([]point{{X: at.X, Y: at.Y - 1.4*r}, {X: at.X + 1.3*r, Y: at.Y + r}, {X: at.X - 1.3*r, Y: at.Y + r}}, t.colour, edge)
	default:
		p.circle(at, 0.8*r, white, pen{colour: t.colour, width: thinLine})
	}
}
