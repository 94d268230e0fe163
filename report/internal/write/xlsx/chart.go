package xlsx

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// chart is a Chart with its rows, and once every Var has its home, with the cells that it plots.
type chart struct {
	document.Chart
	row, rows int
	series    []series
}

// series is a Series with its cells. That of a Point has no Var, and is a single marker.
type series struct {
	document.Series
	x, y       cellRange
	isNegative bool
}

func (s *sheet) chart(c document.Chart) {
	if len(c.Series) == 0 {
		return
	}
	// A sheet is wider than the report's page and is printed smaller.
	const usualMM, minMM, pointsPerMM, enlargement, rowPoints = 70, 50, 72 / 25.4, 1.3, 15
	s.caption(c.Caption)
	rows := int(math.Ceil(max(minMM, cmp.Or(c.HeightMM, usualMM)) * pointsPerMM * enlargement / rowPoints))
	s.charts = append(s.charts, chart{Chart: c, row: len(s.rows), rows: rows})
	for i := range rows {
		*s.add() = row{points: rowPoints, keepWithNext: i < rows-1}
	}
	s.rows[len(s.rows)-1].cells = []cell{} // not a gap
}

// bind finds the cells that a chart plots.
func (b *book) bind(c *chart) {
	length := max(1, len(c.Categories))
	for _, s := range c.Series {
		length = max(length, len(s.Var.Values))
	}
	var x cellRange
	if c.X != nil {
		length = max(length, len(c.X.Values))
		x = b.plottedCells(c.X, length)
	} else {
		c.Categories = slices.Clone(c.Categories)
		for i := len(c.Categories); i < length; i++ {
			c.Categories = append(c.Categories, strconv.Itoa(i+1))
		}
		x = b.hideList(c.Categories)
	}
	for _, s := range c.Series {
		s.Name = cmp.Or(s.Name, s.Var.Label)
		isNegative := slices.ContainsFunc(s.Var.Values, func(y float64) bool { return y < 0 })
		c.series = append(c.series, series{Series: s, x: x, y: b.plottedCells(s.Var, length), isNegative: isNegative})
	}
	for _, p := range c.Points {
		marker := series{Series: document.Series{Mark: document.Line, Name: p.Label}, x: x, isNegative: p.Y < 0}
		if c.X != nil {
			marker.x, marker.y = b.hideNumber(p.X, 0), b.hideNumber(p.Y, 0)
		} else {
			marker.y = b.hideNumber(p.Y, min(length-1, max(0, int(math.Round(p.X)))))
		}
		c.series = append(c.series, marker)
	}
}

// plottedCells gives the cells of a Var. A single value is repeated to a length on the hidden sheet, where a Var without a home goes too.
func (b *book) plottedCells(v *formula.Var, length int) cellRange {
	if v.IsSeries() {
		length = len(v.Values)
		if h := b.homes[v]; h != nil && h.rows == length {
			return h.cellRange
		}
	}
	cells := make([]cell, length)
	for i := range cells {
		cells[i] = b.valueCell(v, i, bodyStyle)
	}
	at := b.hideCells(cells)
	b.offerHome(v, at, inHeadline)
	return at
}

// hideNumber puts a number on the hidden sheet, below some empty cells.
func (b *book) hideNumber(x float64, empty int) cellRange {
	return b.hideCells(append(make([]cell, empty), constantCell(document.NumberCell(x), bodyStyle)))
}
