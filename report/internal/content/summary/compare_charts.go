package summary

import (
	"math"
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// seriesColours alternate dark and light, and keep the palest from being a line where that can be helped.
var seriesColours = [mostAbreast]int{3, 1, 0, 4, 2}

// chart has a series for each alternative that has values, in the same colour in every chart. One series makes no comparison.
func (c *comparison) chart(chart document.Chart, u unit.Unit, mark document.Mark, values func(*calc.Design) []float64) []document.Block {
	for i, r := range c.rows {
		if d := c.designs[r]; d != nil && d.Yearly != nil {
			if v := (&formula.Var{Label: c.nameOf(r), Unit: u, Values: values(d)}); v.Values != nil {
				chart.Series = append(chart.Series, document.Series{Var: v, Mark: mark, Colour: seriesColours[i]})
			}
		}
	}
	if len(chart.Series) < 2 {
		return nil
	}
	return []document.Block{chart}
}

func (c *comparison) sharesChart() []document.Block {
	chart := document.Chart{
		Caption: c.lang.Text("summary.chart_months"), YTitle: c.lang.Text("summary.axis_share"), Categories: c.lang.ShortMonths(),
	}
	return c.chart(chart, unit.Fraction, document.Bars, func(d *calc.Design) (shares []float64) {
		for m := range 12 {
			if shares = append(shares, math.NaN()); shareIn(d, m) != nil {
				shares[m] = *shareIn(d, m)
			}
		}
		return shares
	})
}

// tanksChart goes by weeks, since from day to day the lines would hide one another.
func (c *comparison) tanksChart() []document.Block {
	const weeks = 52
	chart := document.Chart{Caption: c.lang.Text("summary.chart_tanks"), Categories: make([]string, weeks)}
	for m, name := range c.lang.ShortMonths() {
		first, _ := climate.MonthHours(m)
		chart.Categories[first/24/7] = name
	}
	return c.chart(chart, unit.Celsius, document.Line, func(d *calc.Design) (meansC []float64) {
		year, err := d.Hours()
		if err != nil || d.Yearly.System.StorageL == 0 {
			return nil // not simulated, or without a tank
		}
		for week := range slices.Chunk(year.Days[:7*weeks], 7) {
			meansC = append(meansC, hourly.Total(week).TankMeanC)
		}
		return meansC
	})
}
