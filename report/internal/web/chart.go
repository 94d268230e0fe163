package web

import (
	"math"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

// chart is a document's chart as shapes. Places are in per cent of the plot, from its top left corner,
// so that the browser can stretch it and leave its text at one size.
type chart struct {
	document.Chart
	Legend       []legendEntry
	Levels, Axis []tick
	Bars         []bar
	Lines        []segment
	// Rows are its numbers, for those who cannot see it.
	Rows [][]string
}

type percent float64

func (p percent) String() string { return strconv.FormatFloat(float64(p), 'f', 2, 64) + "%" }

type legendEntry struct {
	Name           string
	Colour         int
	IsLine, Dashed bool
}

type tick struct {
	At   percent
	Text string
}

type bar struct {
	X, Y, Width, Height percent
	Colour              int
	Title               string
}

type segment struct {
	X1, Y1, X2, Y2 percent
	Colour         int
	Dashed         bool
}

// scale runs from 0, or below, over some round steps.
type scale struct{ low, high, step float64 }

func (s scale) y(value float64) percent { return percent(100 * (s.high - value) / (s.high - s.low)) }

func scaleOf(c document.Chart, places int) scale {
	const maxSteps = 6
	var low, high float64
	for i := range places {
		stack := 0.0
		for _, s := range c.Series {
			value := s.Var.Value(i) * s.Var.Scale()
			if s.Mark == document.Stacked {
				stack += value
			}
			low, high = min(low, value), max(high, value, stack)
		}
	}
	if high == low {
		high = 1
	}
	step := math.Pow10(int(math.Floor(math.Log10((high - low) / maxSteps))))
	for _, times := range []float64{1, 2, 5, 10} {
		if (high-low)/(times*step) <= maxSteps {
			step *= times
			break
		}
	}
	return scale{math.Floor(low/step) * step, math.Ceil(high/step) * step, step}
}

func newChart(c document.Chart, lang wording.Language) *chart {
	const maxLabels = 12
	names := c.Categories
	if c.X != nil { // whose values are evenly spaced on a first page
		for i := range c.X.Values {
			names = append(names, c.X.Digits(lang, i))
		}
	}
	out, y, slot := &chart{Chart: c}, scaleOf(c, len(names)), 100/percent(len(names))
	for n := math.Round(y.low / y.step); n <= math.Round(y.high/y.step); n++ {
		out.Levels = append(out.Levels, tick{y.y(n * y.step), lang.Number(n*y.step, wording.Decimals(y.step))})
	}
	for i, name := range names {
		if every := (len(names)-1)/maxLabels + 1; i%every == 0 {
			out.Axis = append(out.Axis, tick{(percent(i) + 0.5) * slot, name})
		}
		out.Rows = append(out.Rows, []string{name})
	}
	sideBySide := 0
	for _, s := range c.Series {
		if s.Mark == document.Bars {
			sideBySide++
		}
	}
	const filled = 0.68
	width, left, stacks := slot*filled/percent(max(1, sideBySide)), slot*(1-filled)/2, make([]float64, len(names))
	for _, s := range c.Series {
		entry := legendEntry{s.Name, s.Colour % len(theme.Colours().Series), s.Mark >= document.Line, s.Mark == document.Dashed}
		if entry.Name == "" {
			entry.Name = s.Var.Label
		}
		out.Legend = append(out.Legend, entry)
		for i, name := range names {
			value, x := s.Var.Value(i)*s.Var.Scale(), percent(i)*slot
			out.Rows[i] = append(out.Rows[i], s.Var.Show(lang, i))
			if !entry.IsLine {
				from, to := y.y(stacks[i]), y.y(stacks[i]+value)
				title := name + " · " + entry.Name + ": " + s.Var.Show(lang, i)
				out.Bars = append(out.Bars, bar{x + left, min(from, to), width, max(from, to) - min(from, to), entry.Colour, title})
			} else if i > 0 {
				before := y.y(s.Var.Value(i-1) * s.Var.Scale())
				out.Lines = append(out.Lines, segment{x - slot/2, before, x + slot/2, y.y(value), entry.Colour, entry.Dashed})
			}
			if s.Mark == document.Stacked {
				stacks[i] += value
			}
		}
		if s.Mark == document.Bars {
			left += width
		}
	}
	return out
}
