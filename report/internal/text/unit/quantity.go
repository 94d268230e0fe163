package unit

import "sunsheet/report/internal/text/wording"

// AsGiven is the Decimals of a number that is shown with as many decimals as it needs.
const AsGiven = -1

// Quantity is a number with its unit. As an argument of a sentence, it lets a report restate it in other units.
type Quantity struct {
	Value    float64
	Decimals int
	Unit     Unit
}

// Of makes a Quantity that is shown as it is given.
func (u Unit) Of(value float64) Quantity { return Quantity{value, AsGiven, u} }

// Rounded makes a Quantity that is shown with so many decimals.
func (u Unit) Rounded(value float64, decimals int) Quantity { return Quantity{value, decimals, u} }

// ShownDecimals is the number of decimals that the value is written with.
func (q Quantity) ShownDecimals() int {
	if q.Decimals == AsGiven {
		return wording.Decimals(q.Value)
	}
	return q.Decimals
}

// In writes the number and its unit.
func (q Quantity) In(lang wording.Language) string {
	if q.Unit == Fraction {
		q.Value *= 100
	}
	return q.Unit.After(lang.Number(q.Value, q.ShownDecimals()), lang)
}
