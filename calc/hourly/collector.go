package hourly

import (
	"math"

	"sunsheet/calc/solar"
)

// Collector is a collector's test figures, for Hottel, Whillier and Bliss's equation:
//
//	Q = A (η0 K(θ) G − a1 ΔT − a2 ΔT²) · exchanger factor
//
// ΔT is the inlet less the air, and not below 0: heat from the air is not solar, so there is no gain without light.
type Collector struct {
	OpticalEfficiency float64
	LossA1            float64 // W/m²·K
	LossA2            float64 // W/m²·K²
	IncidenceB0       float64
	ExchangerFactor   float64 // 1 for no exchanger
}

// modifier is K(θ) = 1 − b0 (1/cos θ − 1), not below 0. Tubes have a negative b0, and K cos θ then stays within 1.
func (c *Collector) modifier(cosIncidence float64) float64 {
	if cosIncidence <= 0 {
		return 0
	}
	return greater(0, lesser(1/cosIncidence, 1-c.IncidenceB0*(1/cosIncidence-1)))
}

// ScatteredModifiers returns K for light from the sky and from the ground, each at
// Brandemuehl and Beckman's equivalent angle (Duffie and Beckman, section 5.4).
func (c *Collector) ScatteredModifiers(plane solar.Plane) (sky, ground float64) {
	tilt := plane.TiltDeg
	skyDeg := 59.7 - 0.1388*tilt + 0.001497*tilt*tilt
	groundDeg := 90 - 0.5788*tilt + 0.002693*tilt*tilt
	return c.modifier(math.Cos(skyDeg * math.Pi / 180)), c.modifier(math.Cos(groundDeg * math.Pi / 180))
}

// stagnationRiseK is the ΔT at which the losses take all that is absorbed.
func (c *Collector) stagnationRiseK(absorbedWm2 float64) float64 {
	if absorbedWm2 <= 0 {
		return 0
	}
	if c.LossA2 == 0 { // +Inf for a collector without losses
		return absorbedWm2 / c.LossA1
	}
	return 2 * absorbedWm2 / (c.LossA1 + math.Sqrt(c.LossA1*c.LossA1+4*c.LossA2*absorbedWm2))
}

// field is the collectors of one run.
type field struct {
	a1, a2   float64
	kWPerWm2 float64             // the area and the exchanger factor
	shares   [MostPlanes]float64 // of the area, on each plane
}

// gainKW is Q, negative where the collectors would cool the water.
func (f *field) gainKW(at *conditions, inletC float64) float64 { return f.curve(at, 1).at(inletC) }

// curve is Q in one hour against the inlet, in some unit of heat.
type curve struct{ ambientC, absorbed, a1, a2 float64 }

// curve multiplies the constants out, since each of an hour's steps must wait for the one before.
func (f *field) curve(at *conditions, perKW float64) curve {
	perWm2 := f.kWPerWm2 * perKW
	return curve{at.ambientC, perWm2 * at.absorbedWm2, perWm2 * f.a1, perWm2 * f.a2}
}

func (c curve) at(inletC float64) float64 {
	rise := greater(0, inletC-c.ambientC)
	return c.absorbed - c.a1*rise - c.a2*rise*rise
}
