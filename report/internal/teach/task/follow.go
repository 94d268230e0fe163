package task

import (
	"math"
	"slices"

	"sunsheet/calc/fchart"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// Values gives the value of an Item in a row.
type Values func(id string, row int) float64

// A statement prints a formula as it applies to the right answers. A slip may take it past limits that the right answers
// never reach, and the student may then keep to them or not. The limits are not stored, so that they hold for every record.
const (
	lossRatioID = answerPrefix + "fchart_x"
	gainRatioID = answerPrefix + "fchart_y"
	shareID     = answerPrefix + "ratio_month"
	tankRatioID = answerPrefix + "fchart_k1"
)

// Follow is what the method makes of earlier values, with all its limits.
func (it *Item) Follow(row int, value Values) float64 {
	switch {
	case it.isCorrelation():
		const heldExponent = 0.8
		x, y := value(lossRatioID, row), value(gainRatioID, row)
		if x > fchart.MaxX {
			x, y = fchart.MaxX, y*math.Pow(fchart.MaxX/x, heldExponent)
		}
		return it.correlate(row, x, y, value)
	case it.Quantity() == "solar_fraction":
		return min(1, it.Recipe.Eval(row, value))
	}
	return it.Recipe.Eval(row, value)
}

func (it *Item) isCorrelation() bool {
	return it.ID == shareID && slices.Contains(it.Recipe.Reads(), lossRatioID) && slices.Contains(it.Recipe.Reads(), gainRatioID)
}

// correlate is the f-chart share at other ratios, kept between 0 and Y.
func (it *Item) correlate(row int, x, y float64, value Values) float64 {
	return max(0, min(y, it.Recipe.Eval(row, func(id string, row int) float64 {
		switch id {
		case lossRatioID:
			return x
		case gainRatioID:
			return y
		}
		return value(id, row)
	})))
}

// FollowAsPrinted is what the statement's formula makes of earlier values. key has the right ones, for which it was printed.
func (it *Item) FollowAsPrinted(row int, value, key Values) float64 {
	if it.Exact {
		return it.Recipe.Eval(row, value)
	}
	return printedCase(it.Recipe, row, key).Eval(row, value)
}

// printedCase is a recipe with only the branch of each condition that the right answers take.
func printedCase(r formula.Recipe, row int, key Values) formula.Recipe {
	if r.Op == "if" && len(r.Of) == 3 {
		if r.Of[0].Eval(row, key) != 0 {
			return printedCase(r.Of[1], row, key)
		}
		return printedCase(r.Of[2], row, key)
	}
	if r.Rows == 0 { // the terms of a sum each have their own row
		r.Of = slices.Clone(r.Of)
		for i, part := range r.Of {
			r.Of[i] = printedCase(part, row, key)
		}
	}
	return r
}

// Outcomes lists every result that earlier values may rightly lead to: with the method's limits, without them, or with some.
func (it *Item) Outcomes(row int, value, key Values) []float64 {
	bare := it.FollowAsPrinted(row, value, key)
	all := []float64{it.Follow(row, value), it.Recipe.Eval(row, value), bare, max(0, bare)}
	switch {
	case it.isCorrelation():
		const maxGainRatio = 3
		x, y := value(lossRatioID, row), value(gainRatioID, row)
		all = append(all, it.correlate(row, x, y, value), it.correlate(row, min(x, fchart.MaxX), min(y, maxGainRatio), value))
	case it.ID == tankRatioID:
		all = append(all, min(bare, math.Pow(fchart.MinLitresPerM2/fchart.ReferenceLitresPerM2, -0.25)))
	}
	if it.Unit == unit.Fraction {
		for _, share := range all {
			all = append(all, min(1, share))
		}
	}
	return all
}
