// Package formula states a calculation once and gives it three forms: a
// spreadsheet formula, typeset mathematics, and a function that can be evaluated.
//
// The values of a result come from calc and not from its formula, so
// recalculating a workbook checks one against the other.
package formula

import (
	"strconv"

	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// AsGiven is the Decimals of a Var that shows as many decimals as the values need.
const AsGiven = unit.AsGiven

// Var is a quantity that a document shows: one value, or a series with one value a row.
// Vars are compared by address.
type Var struct {
	// ID is the same for this quantity in every document and language, and distinct within a document.
	ID string
	// Defined makes ID a defined name of the workbook.
	Defined bool
	Label   string
	// Symbol is a base with an optional subscript, such as "T_{abs}".
	Symbol   string
	Unit     unit.Unit
	Decimals int
	Values   []float64
	// Words is the value of a Var that holds text, which then has no Values.
	// A Var with neither is blank, and counts as zero.
	Words string
	// Clearable marks an input that counts as zero if the user empties its cell.
	Clearable bool
	// Asked marks a quantity that the reader fills in. Each value that is NaN is an empty cell,
	// and if it is Defined each such cell of a series has a name of its own: see CellName.
	Asked bool
	// Formula is how the values follow from other Vars. Nil marks a plain value.
	Formula Expr
	// Validity is how long the values stay right in a workbook. What is worked from them lasts no longer.
	Validity Validity
	// Source says where a plain value came from.
	Source string
}

// Validity says which changes of its inputs a workbook's figure survives. Each survives fewer than the one before.
type Validity uint8

// The validities. See document.Guard for their conditions.
const (
	Always       Validity = iota // an input, or a figure from a table
	WhileLive                    // only inputs that the formulas follow are changed
	WhileSized                   // the sizes that were searched for still hold
	WhileInRange                 // the method is still used within its range
	AsBuilt                      // nothing is changed
)

// IsSeries reports whether the Var has one value a row.
func (v *Var) IsSeries() bool { return len(v.Values) > 1 }

// CellName names one cell of a series by its row, which it counts from 1.
func CellName(id string, row int) string { return id + "_" + strconv.Itoa(row+1) }

// IsBlank reports whether the Var has neither numbers nor words.
func (v *Var) IsBlank() bool { return len(v.Values) == 0 && v.Words == "" }

// Value is the value in a row. A single value stands for every row.
func (v *Var) Value(row int) float64 {
	switch len(v.Values) {
	case 0:
		return 0
	case 1:
		return v.Values[0]
	}
	return v.Values[row]
}

// Scale is what the values are multiplied by to be shown: 100 for a fraction, else 1.
func (v *Var) Scale() float64 {
	if v.Unit == unit.Fraction {
		return 100
	}
	return 1
}

// ShownDecimals is the number of decimals that every value is shown with.
func (v *Var) ShownDecimals() int {
	if v.Decimals != AsGiven {
		return v.Decimals
	}
	most := 0
	for _, x := range v.Values {
		most = max(most, wording.Decimals(x*v.Scale()))
	}
	return most
}

// Digits writes the value in a row without its unit.
func (v *Var) Digits(lang wording.Language, row int) string {
	if len(v.Values) == 0 {
		return v.Words
	}
	return lang.Number(v.Value(row)*v.Scale(), v.ShownDecimals())
}

// Show writes the value in a row with its unit.
func (v *Var) Show(lang wording.Language, row int) string {
	if len(v.Values) == 0 {
		return v.Words
	}
	return v.Unit.After(v.Digits(lang, row), lang)
}

// In writes a single value with its unit, so that a Var can be an argument of a sentence.
func (v *Var) In(lang wording.Language) string { return v.Show(lang, 0) }
