package pdf

import (
	"math"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// valueRange is the range of some values. The zero range holds none.
type valueRange struct {
	low, high float64
	filled    bool
}

// plottable leaves out what is not a number, and what is too large to do sums with.
func plottable(x float64) bool { return math.Abs(x) < 1e15 }

func (s *valueRange) include(x float64) {
	switch {
	case !plottable(x):
	case s.filled:
		s.low, s.high = min(s.low, x), max(s.high, x)
	default:
		*s = valueRange{x, x, true}
	}
}

// axis is a scale from low to high, with a tick at each multiple of step.
type axis struct {
	low, high, step float64
	decimals        int
}

// axisOver finds round ticks that divide a range into no more than about so many parts.
func axisOver(s valueRange, parts float64) axis {
	const epsilon, narrowest = 1e-9, 1e-8
	if s.high-s.low <= narrowest*max(1, math.Abs(s.high)) {
		s.high = s.low + max(1, math.Abs(s.low)/10)
	}
	rough := (s.high - s.low) / parts
	exponent := math.Floor(math.Log10(rough))
	a := axis{}
	for _, round := range []float64{1, 2, 5, 10} {
		if a.step = round * math.Pow(10, exponent); a.step >= rough*(1-epsilon) {
			break
		}
	}
	a.decimals = max(0, -int(math.Floor(math.Log10(a.step)+epsilon)))
	a.low, a.high = a.step*math.Floor(s.low/a.step+epsilon), a.step*math.Ceil(s.high/a.step-epsilon)
	return a
}

// fraction is how far along the axis a value lies, from 0 to 1.
func (a axis) fraction(x float64) float64 { return (x - a.low) / (a.high - a.low) }

type tick struct {
	at    float64
	label string
}

func (a axis) ticks(lang wording.Language) []tick {
	const epsilon = 1e-6
	var ticks []tick
	for n := math.Ceil(a.low/a.step - epsilon); n <= a.high/a.step+epsilon; n++ {
		ticks = append(ticks, tick{n * a.step, withMinus(lang.Number(n*a.step, a.decimals))})
	}
	return ticks
}

// drawYAxis draws the level lines of the grid with their values, and narrows the frame to leave room for those.
func (c *plot) drawYAxis(p *page) {
	const apart, perTick = 1.8, 7.5
	c.y = axisOver(c.values, min(8, max(3, c.frame.h/perTick)))
	ticks := c.y.ticks(c.lang)
	labels, widest := make([]run, len(ticks)), 0.0
	for i, t := range ticks {
		labels[i] = c.line(t.label, c.tiny)
		widest = max(widest, labels[i].width)
	}
	c.frame.x, c.frame.w = c.frame.x+widest+apart, c.frame.w-widest-apart
	for _, t := range ticks {
		p.hline(c.frame.x, c.yAt(t.at), c.frame.w, pen{colour: c.rule, width: hairline})
	}
	for i, t := range ticks {
		p.aligned(c.frame.x-apart, c.yAt(t.at)+0.34*c.tiny.em(), labels[i], document.Right)
	}
}

// xTicks are the round numbers or the named categories along the foot of the chart.
func (c *plot) xTicks() []tick {
	if c.xs != nil {
		return c.x.ticks(c.lang)
	}
	var ticks []tick
	for i, name := range c.Categories {
		if name != "" {
			ticks = append(ticks, tick{float64(i), name})
		}
	}
	return ticks
}

// drawXAxis names every tick, or every second or third and so on if they would touch.
func (c *plot) drawXAxis(p *page) {
	const apart, tickLength, longest = 1.5, 1, 30
	ticks := c.xTicks()
	labels, lefts := make([]run, len(ticks)), make([]float64, len(ticks))
	for i, t := range ticks {
		labels[i] = c.shortened(t.label, c.tiny, max(longest, c.frame.w/float64(len(ticks))-apart))
		lefts[i] = min(max(c.xAt(t.at)-labels[i].width/2, c.left), c.right()-labels[i].width)
	}
	every := 1
	for i := every; i < len(ticks); i += every {
		if lefts[i] < lefts[i-every]+labels[i-every].width+apart {
			every, i = every+1, 0
		}
	}
	foot, stroke := c.frame.bottom(), pen{colour: c.muted, width: 0.2}
	p.hline(c.frame.x, c.yAt(min(max(0, c.y.low), c.y.high)), c.frame.w, stroke)
	everyBarNamed := c.hasBars && len(ticks) == c.count && every == 1
	for i := 0; i < len(ticks); i += every {
		if x := c.xAt(ticks[i].at); !everyBarNamed {
			p.line(x, foot, x, foot+tickLength, stroke)
		}
		p.text(lefts[i], foot+tickLength+0.2+c.tiny.baseline(), labels[i])
	}
}
