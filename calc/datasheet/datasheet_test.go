package datasheet

import (
	"math"
	"testing"
)

// The fluid's mean lies half its rise above the inlet, and a linear curve must give the same heat on either.
func TestBothBasesGiveTheSameHeat(t *testing.T) {
	const sunWm2, inletAboveAirK, flowWm2K = 800, 30, 50 * 4186 / 3600.0
	mean := Curve{OpticalEfficiency: 0.8, LossA1: 4.2}
	inlet := mean.AtInlet()
	heatWm2 := inlet.OpticalEfficiency*sunWm2 - inlet.LossA1*inletAboveAirK
	if onMean := mean.OpticalEfficiency*sunWm2 - mean.LossA1*(inletAboveAirK+heatWm2/flowWm2K/2); math.Abs(onMean-heatWm2) > 1e-9 {
		t.Errorf("the inlet's curve gives %g W/m², and the mean's %g", heatWm2, onMean)
	}
}

func TestModifierAt50(t *testing.T) {
	for _, b0 := range []float64{-0.36, 0, 0.1, 0.38} {
		want := 1 - b0*(1/math.Cos(50*math.Pi/180)-1)
		if math.Abs(ModifierAt50(b0)-want) > 1e-4 || math.Abs(B0(want)-b0) > 1e-4 {
			t.Errorf("b0 %g gives %g, and %g gives b0 %g", b0, ModifierAt50(b0), want, B0(want))
		}
	}
}
