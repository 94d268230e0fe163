package pdf

import (
	"math"

	"sunsheet/report/internal/model/document"
)

// plot is a chart being drawn.
type plot struct {
	*layout
	document.Chart
	traces []trace
	// count is the length of the longest series. xs is nil where the values stand over categories.
	count   int
	xs      []float64
	values  valueRange
	hasBars bool
	x, y    axis
	frame   rect
	// obstacles are the lines and the tops of bars, which labels keep clear of.
	obstacles [][]point
}

// trace is a series with its values as they are shown.
type trace struct {
	values []float64
	mark   document.Mark
	colour colour
	edge   pen
	name   run
	// nth counts the traces before it that have the same mark, so that each can look different in greyscale.
	nth int
	// key is where it stands in the legend, from the legend's top left corner.
	key point
}

func (t *trace) isBars() bool { return t.mark == document.Bars || t.mark == document.Stacked }

// at is a value, or NaN past the end of the series.
func (t *trace) at(i int) float64 {
	if i < len(t.values) && plottable(t.values[i]) {
		return t.values[i]
	}
	return math.NaN()
}

func scaled(values []float64, by float64) []float64 {
	if by == 1 {
		return values
	}
	out := make([]float64, len(values))
	for i, v := range values {
		out[i] = v * by
	}
	return out
}

const keyWidth = 6

func (l *layout) chart(chart document.Chart) box {
	const usualHeight, lowest, underLegend, forTicks, forLastTick = 62, 35, 2.6, 5, 3
	c := &plot{layout: l, Chart: chart, count: len(chart.Categories)}
	c.collect()
	c.findRanges()
	yTitle := l.shortened(c.yTitle(), l.tiny, l.width)
	xTitle := l.shortened(chart.XTitle, l.tiny, l.width)
	above, below := c.arrangeLegend(yTitle.width)+underLegend, float64(forTicks)
	if xTitle.text != "" {
		below += l.tiny.leading()
	}
	height := chart.HeightMM
	if !(height > 0) {
		height = usualHeight
	}
	height = min(max(height, lowest, above+below+lowest/2), l.tallestFigure())
	shrink, stretch := height/4, height/3
	if l.opening {
		// The chart is what makes the opening page come out full.
		shrink, stretch = 0.4*height, 0.6*height
	}
	return l.figure(strip{height: height, shrink: shrink, stretch: stretch, draw: func(p *page, top, height float64) {
		c.frame = rect{l.left, top + above, l.width, height - above - below}
		if !c.values.filled {
			p.roundedRect(rect{l.left, top, l.width, height}, cornerMM, l.band, pen{})
			p.aligned(l.left+l.width/2, top+height/2, l.line(l.lang.Text("pdf.no_data"), l.small), document.Centre)
			return
		}
		p.text(l.left, top+above-underLegend-l.tiny.leading()+l.tiny.baseline(), yTitle)
		c.drawLegend(p, top)
		if c.xs != nil {
			c.frame.w -= forLastTick
		}
		c.drawYAxis(p)
		c.drawBars(p)
		c.drawXAxis(p)
		p.aligned(c.frame.x+c.frame.w/2, c.frame.bottom()+forTicks+l.tiny.baseline(), xTitle, document.Centre)
		c.drawLines(p)
		c.drawPoints(p)
	}}, chart.Caption)
}

func (c *plot) yTitle() string {
	if c.YTitle == "" && len(c.Series) > 0 && c.Series[0].Var != nil {
		return c.Series[0].Var.Unit.Label(c.lang)
	}
	return c.YTitle
}

func (c *plot) collect() {
	marks := map[document.Mark]int{}
	for _, s := range c.Series {
		if s.Var == nil || len(s.Var.Values) == 0 {
			continue
		}
		name := s.Name
		if name == "" {
			name = s.Var.Label
		}
		c.traces = append(c.traces, trace{
			values: scaled(s.Var.Values, s.Var.Scale()), mark: s.Mark, nth: marks[s.Mark],
			colour: c.series[max(0, s.Colour)%len(c.series)], name: c.shortened(name, c.tiny.withColour(c.ink), c.width-2*keyWidth),
		})
		marks[s.Mark]++
		c.count = max(c.count, len(s.Var.Values))
	}
	if c.X != nil && len(c.X.Values) > 0 {
		c.xs = scaled(c.X.Values, c.X.Scale())
		c.count = len(c.xs)
	}
	for i := range c.traces {
		t := &c.traces[i]
		if c.isLevel(t) && t.isBars() {
			t.mark = document.Dashed
		}
		// Every second series of bars is outlined, so that it differs from its neighbours without its colour.
		if t.nth%2 == 1 {
			t.edge = pen{colour: c.muted, width: hairline}
		}
		c.hasBars = c.hasBars || t.isBars()
	}
}

// isLevel reports whether a trace is a single value that is drawn as a line across the chart, such as a limit.
func (c *plot) isLevel(t *trace) bool {
	loneBar := c.count <= 1 && t.isBars()
	return len(t.values) == 1 && !loneBar
}

func (c *plot) findRanges() {
	for i := range c.count {
		c.stack(i, func(_ int, _, to float64) { c.values.include(to) })
	}
	for _, t := range c.traces {
		for _, v := range t.values {
			c.values.include(v)
		}
	}
	if !c.values.filled {
		return
	}
	var xs valueRange
	for _, q := range c.Points {
		at := c.pointAt(q)
		c.values.include(at.Y)
		xs.include(at.X)
	}
	// Bars always stand on zero. Lines do too, unless that would flatten them.
	nearZero := c.values.low > 0 && c.values.low < c.values.high*2/3
	constant := c.values.low == c.values.high
	if c.hasBars || nearZero || constant {
		c.values.include(0)
	}
	if c.xs == nil {
		c.x = axis{low: -0.5, high: float64(c.count) - 0.5}
		return
	}
	for _, x := range c.xs {
		xs.include(x)
	}
	c.x = axisOver(xs, 12)
	if c.count > 1 && xs.high > xs.low {
		half := 0.0
		if c.hasBars {
			half = (xs.high - xs.low) / float64(c.count-1) / 2
		}
		// The axis runs on to a round number only if one is near.
		near := c.x.step / 2
		if c.x.low < xs.low-near || c.hasBars {
			c.x.low = xs.low - half
		}
		if c.x.high > xs.high+near || c.hasBars {
			c.x.high = xs.high + half
		}
	}
}

// pointAt is a named point in the values as they are shown. It is given in those of the Vars.
func (c *plot) pointAt(q document.Point) point {
	at := point{X: q.X, Y: q.Y}
	if c.X != nil {
		at.X *= c.X.Scale()
	}
	if v := c.Series[0].Var; v != nil {
		at.Y *= v.Scale()
	}
	return at
}

func (c *plot) xAt(x float64) float64 { return c.frame.x + c.frame.w*c.x.fraction(x) }
func (c *plot) yAt(y float64) float64 { return c.frame.bottom() - c.frame.h*c.y.fraction(y) }

// xOf is where the values of one row stand, or NaN if nowhere.
func (c *plot) xOf(i int) float64 {
	switch {
	case c.xs == nil:
		return c.xAt(float64(i))
	case plottable(c.xs[i]):
		return c.xAt(c.xs[i])
	}
	return math.NaN()
}

// arrangeLegend sets the keys against the right margin beside the axis title if they fit
// there, and otherwise in rows above it. It returns the height of both.
func (c *plot) arrangeLegend(titleWidth float64) float64 {
	const apart = 5
	var at point
	leading := c.tiny.leading() + 0.6
	for i := range c.traces {
		t := &c.traces[i]
		width := keyWidth + 1.5 + t.name.width
		if at.X > 0 && at.X+width > c.width {
			at = point{Y: at.Y + leading}
		}
		t.key = at
		at.X += width + apart
	}
	if at.Y > 0 || at.X+titleWidth > c.width {
		return at.Y + leading + c.tiny.leading()
	}
	for i := range c.traces {
		c.traces[i].key.X += c.width - at.X + apart
	}
	return c.tiny.leading()
}

func (c *plot) drawLegend(p *page, top float64) {
	const swatch = 2.6
	for i := range c.traces {
		t := &c.traces[i]
		x, middle := c.left+t.key.X, top+t.key.Y+c.tiny.leading()/2
		if t.isBars() {
			p.rect(rect{x + keyWidth - 1.5*swatch, middle - swatch/2, 1.5 * swatch, swatch}, t.colour, t.edge)
		} else {
			p.hline(x, middle, keyWidth, c.penFor(t))
			c.drawMarker(p, t, point{X: x + keyWidth/2, Y: middle})
		}
		p.text(x+keyWidth+1.5, top+t.key.Y+c.tiny.baseline(), t.name)
	}
}
