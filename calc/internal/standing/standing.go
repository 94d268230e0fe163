// Package standing gives the heat that hot pipes and tanks lose whether or not water is drawn.
package standing

import "math"

// The insulation's conductivity, in W/m·K, and the transfer from its surface to still air, in W/m²·K.
const (
	conductivity = 0.04
	surface      = 10
)

// PipeWPerMK is what a metre of insulated pipe loses for each kelvin above the air.
func PipeWPerMK(diameterMM, insulationMM float64) float64 {
	insideM, outsideM := diameterMM/1000, (diameterMM+2*insulationMM)/1000
	return math.Pi / (math.Log(outsideM/insideM)/(2*conductivity) + 1/(surface*outsideM))
}

// InsulationMM is the least that RITE asks on an indoor hot-water pipe of some outer diameter (IT 1.2.4.2.1).
func InsulationMM(diameterMM float64) float64 {
	switch {
	case diameterMM <= 35:
		return 30
	case diameterMM <= 90:
		return 35
	}
	return 45
}

// labelRiseK is how far above the room a tank is held in its label's test.
const labelRiseK = 45

// Class is a tank's energy label. It loses at most FixedW + ByVolumeW · litres^0.4 in the test.
type Class struct{ FixedW, ByVolumeW float64 }

// ClassOf looks a class up in Regulation (EU) 812/2013, annex II. G is not there, since it has no upper limit.
func ClassOf(name string) (Class, bool) {
	class, known := map[string]Class{
		"A+": {5.5, 3.16}, "A": {8.5, 4.25}, "B": {12, 5.93}, "C": {16.66, 8.33}, "D": {21, 10.33}, "E": {26, 13.66}, "F": {31, 16.66},
	}[name]
	return class, known
}

// WPerK is what a tank of the class loses for each kelvin above the room. No litres means no tank.
func (c Class) WPerK(litres float64) float64 {
	if litres == 0 {
		return 0
	}
	return (c.FixedW + c.ByVolumeW*math.Pow(litres, 0.4)) / labelRiseK
}
