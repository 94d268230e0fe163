package economics

import (
	"math"
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestPresentWorthFactorAddsUpTheDiscountedYears(t *testing.T) {
	for _, rate := range []float64{0, 0.03, 0.2} {
		sum := 0.0
		for year := 1.0; year <= 40; year++ {
			sum += math.Pow(1+rate, -year)
		}
		reference.Near(t, "the factor", PresentWorthFactor(40, rate), sum, 1e-9)
	}
}
