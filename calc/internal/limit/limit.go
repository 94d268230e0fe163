// Package limit compares values with limits as a person would. 25 × 2.16 is not
// quite 54 in floating point, and that dust must not decide a check.
package limit

import "math"

// dust is half of the eighth decimal, where the workbook's formulas also stop comparing.
const dust = 0.5e-8

// Above is a > b.
func Above(a, b float64) bool { return a-b >= dust }

// AtLeast is a ≥ b.
func AtLeast(a, b float64) bool { return !Above(b, a) }

// Floor is the greatest whole number that x is AtLeast.
func Floor(x float64) float64 { return math.Floor(x + dust) }

// Ceil is the least whole number that is AtLeast x.
func Ceil(x float64) float64 { return -Floor(-x) }
