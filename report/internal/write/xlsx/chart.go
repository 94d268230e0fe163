package xlsx

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// chart is a Chart with its place, and once every Var has its home, with the cells that it plots.
type chart struct {
	document.Chart
	row, rows  int
	categories area
	plots      []plot
}

// plot is one series of a chart. That of a Point is a single marker.
type plot struct {
	document.Series
	isPoint bool
	x, y    numbers
}

// numbers are cells with their cached values. The first skip of them are empty.
type numbers struct {
	at     area
	skip   int
	values []float64
}

func (s *sheet) chart(c document.Chart) {
	if len(c.Series) == 0 {
		return
	}
	// A sheet is wider than the report's page and is printed smaller.
	const usualMM, leastMM, pointsPerMM, enlargement, rowPoints = 70, 50, 72 / 25.4, 1.3, 15
	s.caption(c.Caption)
	rows := int(math.Ceil(max(leastMM, cmp.Or(c.HeightMM, usualMM)) * pointsPerMM * enlargement / rowPoints))
	s.charts = append(s.charts, chart{Chart: c, row: len(s.rows), rows: rows})
	for i := range rows {
		*s.add() = row{points: rowPoints, keep: i < rows-1}
	}
	s.rows[len(s.rows)-1].cells = []cell{} // not a gap
}

// bind finds the cells that a chart plots.
func (b *book) bind(c *chart) {
	length := max(1, len(c.Categories))
	for _, s := range c.Series {
		length = max(length, len(s.Var.Values))
	}
	var x numbers
	if c.X != nil {
		length = max(length, len(c.X.Values))
		x = b.plotted(c.X, length)
	} else {
		c.Categories = slices.Clone(c.Categories)
		for i := len(c.Categories); i < length; i++ {
			c.Categories = append(c.Categories, strconv.Itoa(i+1))
		}
		c.categories = b.backWords(c.Categories)
	}
	for _, s := range c.Series {
		s.Name = cmp.Or(s.Name, s.Var.Label)
		c.plots = append(c.plots, plot{Series: s, x: x, y: b.plotted(s.Var, length)})
	}
	for _, p := range c.Points {
		marker := plot{Series: document.Series{Mark: document.Line, Name: p.Label}, isPoint: true}
		if c.X != nil {
			marker.x, marker.y = b.backNumber(p.X, 0), b.backNumber(p.Y, 0)
		} else {
			marker.y = b.backNumber(p.Y, min(length-1, max(0, int(math.Round(p.X)))))
		}
		c.plots = append(c.plots, marker)
	}
}

// plotted gives a Var as so many cells. A single value is repeated on the hidden sheet, which is also the home of last resort.
func (b *book) plotted(v *formula.Var, length int) numbers {
	if h := b.homes[v]; h != nil && h.rows == len(v.Values) && v.IsSeries() {
		return numbers{at: h.area, values: v.Values}
	}
	if v.IsSeries() {
		length = len(v.Values)
	}
	cells, values := make([]cell, length), make([]float64, length)
	for i := range cells {
		cells[i], values[i] = b.value(v, i, bodyStyle), v.Value(i)
	}
	at := b.back(cells)
	b.claim(v, at, inHeadline)
	return numbers{at: at, values: values}
}

func (b *book) backNumber(x float64, skip int) numbers {
	return numbers{at: b.back(append(make([]cell, skip), fixed(document.NumberCell(x), bodyStyle))), skip: skip, values: []float64{x}}
}
