// Package fchart is Klein, Beckman and Duffie's f-chart correlation, in the form that Spanish practice uses.
package fchart

import "math"

// The range that the correlation was fitted over, and its reference tank.
const (
	MaxX                 = 18
	maxY                 = 3
	MinLitresPerM2       = 37.5
	MaxLitresPerM2       = 300
	ReferenceLitresPerM2 = 75
)

// SecondOrderKelvin is the temperature difference at which a2 is folded into a1.
const SecondOrderKelvin = 40

// System is a collector field with its tank.
type System struct {
	AreaM2, StorageL                 float64
	OpticalEfficiency                float64
	LossA1, LossA2                   float64 // W/m²·K and W/m²·K²
	IncidenceFactor, ExchangerFactor float64
	WaterC                           float64 // Tw in the correction K2
}

// Month is the conditions that the system works in.
type Month struct {
	Days             float64
	DemandKWh        float64
	TiltedKWhM2Day   float64
	AmbientC, MainsC float64
}

// Result is a month's correlation. A month without demand has X, Y and F at zero.
type Result struct {
	K1, K2 float64
	X, Y   float64
	// CreditedY is Y, lowered where X is beyond its range.
	CreditedY float64
	// F is the share of the demand produced. It is never negative, and passes 1 in a month of surplus.
	F float64
}

// InRange reports whether X and Y lie where the correlation was fitted.
func (r Result) InRange() bool { return r.X <= MaxX && r.Y <= maxY }

// storageFactor corrects the loss ratio for a tank that does not hold 75 L per m² of collector:
//
//	K1 = (V / 75A)^−0.25
//
// Storage beyond 300 L/m² earns nothing. Without a field or a tank it is 1.
func (s System) storageFactor() float64 {
	if s.AreaM2 <= 0 || s.StorageL <= 0 {
		return 1
	}
	return math.Pow(min(s.StorageL/s.AreaM2, MaxLitresPerM2)/ReferenceLitresPerM2, -0.25)
}

// Share works out one month.
//
// Past X = 18 the polynomial turns, and would reward greater losses. There the
// month is credited only with the part of the field that brings X down to 18.
// With the same tank X grows as the area to the power 1.25, so that part is (18/X)^0.8.
// The terms in Y rise steadily at any Y, so they are only kept from giving more than is absorbed.
func (s System) Share(m Month) Result {
	r := Result{
		K1: s.storageFactor(),
		K2: (11.6 + 1.18*s.WaterC + 3.86*m.MainsC - 2.32*m.AmbientC) / (100 - m.AmbientC),
	}
	if m.DemandKWh <= 0 {
		return r
	}
	lossWm2K := s.LossA1 + SecondOrderKelvin*s.LossA2
	r.Y = s.AreaM2 * s.OpticalEfficiency * s.IncidenceFactor * s.ExchangerFactor * m.TiltedKWhM2Day * m.Days / m.DemandKWh
	r.X = s.AreaM2 * lossWm2K * s.ExchangerFactor * (100 - m.AmbientC) * 24 * m.Days * r.K1 * max(0, r.K2) / (1000 * m.DemandKWh)
	r.CreditedY = r.Y
	if r.X > MaxX {
		r.CreditedY *= math.Pow(MaxX/r.X, 0.8)
	}
	x, y := min(r.X, MaxX), r.CreditedY
	r.F = max(0, min(y, 1.029*y-0.065*x-0.245*y*y+0.0018*x*x+0.0215*y*y*y))
	return r
}
