// Package datasheet restates the figures of a collector's data sheet in the forms that the methods take.
package datasheet

import "sunsheet/calc/fchart"

// The flow at which a curve is referred to the inlet, and the specific heat of its water.
const (
	FlowLitresPerHourM2 = 50
	WaterJPerKgK        = 4186
)

// Curve is a collector's efficiency: η = η0 − a1 ΔT/G − a2 ΔT²/G.
type Curve struct {
	OpticalEfficiency float64
	LossA1, LossA2    float64 // W/m²·K and W/m²·K²
}

// LossWm2K is a1 with a2 folded into it.
func (c Curve) LossWm2K() float64 { return c.LossA1 + fchart.SecondOrderKelvin*c.LossA2 }

// inletFactor refers a curve from the mean fluid temperature to the inlet's (Duffie and Beckman, section 6.19):
//
//	1 / (1 + (a1 + 40 a2) / (2 ṁ c))
func (c Curve) inletFactor() float64 {
	const flowWm2K = FlowLitresPerHourM2 * WaterJPerKgK / 3600.0
	return 1 / (1 + c.LossWm2K()/(2*flowWm2K))
}

// AtInlet is a curve on the mean fluid temperature, referred to the inlet's.
func (c Curve) AtInlet() Curve {
	factor := c.inletFactor()
	return Curve{factor * c.OpticalEfficiency, factor * c.LossA1, factor * c.LossA2}
}

// The shares of beam and diffuse light at which a Solar Keymark sheet states its power.
const (
	BeamShare    = 0.85
	DiffuseShare = 0.15
)

// OpticalEfficiency is η0 from the efficiency for beam light and the modifier for diffuse light: η0,b (0.85 + 0.15 Kd).
func OpticalEfficiency(beamEfficiency, diffuseModifier float64) float64 {
	return beamEfficiency * (BeamShare + DiffuseShare*diffuseModifier)
}

// ExcessAt50 is 1/cos θ − 1 at 50°, the angle at which data sheets give the incidence modifier.
const ExcessAt50 = 0.5557

// The bounds of a modifier at 50°. Below the first a figure is more likely b0, and past the second K cos θ would pass 1.
const (
	LeastUsualModifier = 0.6
	MostModifier       = 1 + ExcessAt50
)

// ModifierAt50 is K(50°) = 1 − 0.5557 b0.
func ModifierAt50(b0 float64) float64 { return 1 - ExcessAt50*b0 }

// B0 is the coefficient that gives a modifier at 50°.
func B0(modifierAt50 float64) float64 { return (1 - modifierAt50) / ExcessAt50 }
