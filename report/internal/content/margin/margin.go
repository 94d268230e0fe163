// Package margin words how firmly a design passes. It is for the designer, and no part of a report.
package margin

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// SparePercent is how much less sun a pass can bear: all of it, if the pass does not rest on the sun.
func SparePercent(margins []calc.Margin) float64 {
	if i := slices.IndexFunc(margins, func(m calc.Margin) bool { return m.Field == calc.MarginIrradiation }); i >= 0 {
		return lastPassing(margins[i])
	}
	return 100
}

func lastPassing(m calc.Margin) float64 { return wording.Round(m.FlipsAt-calc.MarginStep, 1) }

// Clauses says how far a pass holds, and then what else would undo it.
func Clauses(margins []calc.Margin) []*wording.Message {
	var holds, fails wording.Or
	for _, m := range margins {
		key := "margin." + m.Field
		if m.Further {
			key = "margin.further_losses"
		}
		if m.Field == calc.MarginIrradiation && lastPassing(m) == 0 {
			key = "margin.no_less_sun"
		}
		switch m.Field {
		case calc.MarginIrradiation, calc.MarginLosses:
			holds = append(holds, wording.New(key, unit.Percent.Of(lastPassing(m))))
		case calc.MarginSCOP:
			holds = append(holds, wording.New(key, unit.None.Rounded(m.FlipsAt+0.01, 2)))
		case calc.MarginThreshold:
			fails = append(fails, wording.New(key, unit.LitrePerDay.Rounded(m.FlipsAt, 0)))
		default:
			fails = append(fails, wording.New(key, unit.Celsius.Of(m.FlipsAt)))
		}
	}
	clauses := []*wording.Message{wording.New("margin.holds", holds)}
	if holds == nil {
		clauses[0] = wording.New("margin.firm")
	}
	if fails != nil {
		clauses = append(clauses, wording.New("margin.fails", fails))
	}
	return clauses
}
