package unit

import "sunsheet/report/internal/text/wording"

// AsGiven is the Decimals of a number that is shown with as many decimals as it needs.
const AsGiven = -1

// Quantity is a figure that a sentence quotes, such as a rule's limit. As a typed
// argument of the wording, it lets a report restate the figure in other units.
type Quantity struct {
	// Values has one number, unless Series is set.
	Values   []float64
	Decimals int
	Unit     Unit
	// Series is the wording key that joins several numbers before their one unit, as in "5 to 70 kW".
	Series string
}

// Of makes a Quantity that is shown as it is given.
func (u Unit) Of(value float64) Quantity { return u.Rounded(value, AsGiven) }

// Rounded makes a Quantity that is shown with so many decimals.
func (u Unit) Rounded(value float64, decimals int) Quantity {
	return Quantity{Values: []float64{value}, Decimals: decimals, Unit: u}
}

// Range makes the Quantity "5 to 70 kW".
func (u Unit) Range(low, high float64) Quantity {
	return Quantity{Values: []float64{low, high}, Decimals: AsGiven, Unit: u, Series: "locale.range"}
}

// Digits joins the numbers, each as write gives it for the decimals that it is shown with.
func (q Quantity) Digits(lang wording.Language, write func(value float64, decimals int) string) string {
	numbers := make([]string, len(q.Values))
	for i, value := range q.Values {
		if q.Decimals == AsGiven {
			numbers[i] = write(value, wording.Decimals(value))
		} else {
			numbers[i] = write(value, q.Decimals)
		}
	}
	if q.Series == "" {
		return numbers[0]
	}
	return lang.Text(q.Series, numbers...)
}

// In writes the figure and its unit.
func (q Quantity) In(lang wording.Language) string {
	if q.Unit == None {
		return q.Digits(lang, lang.Number)
	}
	return q.Digits(lang, lang.Number) + " " + q.Unit.Label(lang)
}
