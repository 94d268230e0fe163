// Package economics weighs what a solar system costs against the fuel that it saves.
package economics

import "math"

// PresentWorthFactor is what a saving of 1 a year is worth today, at a discount rate such as 0.03:
//
//	(1 − (1 + r)^−n) / r
func PresentWorthFactor(years, rate float64) float64 {
	if rate == 0 {
		return years
	}
	return (1 - math.Pow(1+rate, -years)) / rate
}

// Investment is a cost now against a steady saving each year.
type Investment struct {
	Cost, AnnualSaving, PresentWorthFactor float64
}

// SIR is the savings-to-investment ratio, worthwhile above 1. It is false for a system that costs nothing.
func (i Investment) SIR() (float64, bool) {
	if i.Cost <= 0 {
		return 0, false
	}
	return i.AnnualSaving * i.PresentWorthFactor / i.Cost, true
}

// PaybackYears is the simple payback, and false for a system that never pays back.
func (i Investment) PaybackYears() (float64, bool) {
	if i.AnnualSaving <= 0 {
		return 0, false
	}
	return i.Cost / i.AnnualSaving, true
}
