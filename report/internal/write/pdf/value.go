package pdf

import (
	"math"

	"sunsheet/report/internal/model/formula"
)

// hasValue reports whether there is anything to print for a row.
func hasValue(v *formula.Var, row int) bool {
	switch {
	case v == nil, v.IsSeries() && row >= len(v.Values):
		return false
	case len(v.Values) == 0:
		return v.Words != ""
	}
	return finite(v.Value(row))
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// digits is a value as the workbook shows it, or nothing where there is no value.
func (l *layout) digits(v *formula.Var, row int) string {
	switch {
	case !hasValue(v, row):
		return ""
	case len(v.Values) == 0:
		return v.Words
	}
	return withMinus(v.Digits(l.lang, row))
}

// withUnit is digits followed by their unit.
func (l *layout) withUnit(v *formula.Var, row int) string {
	digits := l.digits(v, row)
	if digits == "" || len(v.Values) == 0 {
		return digits
	}
	return v.Unit.After(digits, l.lang)
}
