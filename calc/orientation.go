package calc

import "sunsheet/calc/cte"

// BestPlane is the tilt and azimuth, to a degree, on which the site's year of sun is greatest.
type BestPlane struct {
	TiltDeg, AzimuthDeg float64
	// KWhM2 is the year's irradiation on it, and AsBuiltKWhM2 that on the collectors, both before shade.
	KWhM2, AsBuiltKWhM2 float64
}

// orientationLosses finds what the field loses against the best plane. Typed tilted
// irradiation tells nothing of other planes, so there the short formula stands in and best is nil.
func (c *computation) orientationLosses() (losses cte.Losses, best *BestPlane) {
	k, latitudeDeg := &c.Used.Collectors, c.Used.Site.LatitudeDeg.V
	if best = c.bestPlane(); best != nil {
		return cte.LossesAgainst(best.AsBuiltKWhM2, best.KWhM2, k.ShadePercent.V), best
	}
	return cte.Siting{LatitudeDeg: latitudeDeg, TiltDeg: k.TiltDeg.V, AzimuthDeg: k.AzimuthDeg.V, ShadePercent: k.ShadePercent.V}.Losses(), nil
}

// bestPlane climbs to the one broad peak of the year's irradiation, in ever shorter steps.
func (c *computation) bestPlane() *BestPlane {
	k := &c.Used.Collectors
	asBuilt, known := c.yearOnPlane(k.TiltDeg.V, k.AzimuthDeg.V)
	if !known || asBuilt <= 0 {
		return nil
	}
	best := &BestPlane{AsBuiltKWhM2: asBuilt}
	tried := map[[2]float64]bool{}
	improves := func(tiltDeg, azimuthDeg float64) bool {
		plane := [2]float64{tiltDeg, azimuthDeg}
		if tiltDeg < 0 || tiltDeg > 90 || tried[plane] {
			return false
		}
		tried[plane] = true
		kWhM2, _ := c.yearOnPlane(tiltDeg, azimuthDeg)
		if kWhM2 <= best.KWhM2 {
			return false
		}
		best.TiltDeg, best.AzimuthDeg, best.KWhM2 = tiltDeg, azimuthDeg, kWhM2
		return true
	}
	const startTiltDeg, firstStepDeg = 32, 4
	if c.Used.Site.LatitudeDeg.V < 0 {
		best.AzimuthDeg = 180
	}
	improves(startTiltDeg, best.AzimuthDeg)
	for stepDeg := float64(firstStepDeg); stepDeg >= 1; {
		t, a := best.TiltDeg, best.AzimuthDeg
		if !improves(t+stepDeg, a) && !improves(t-stepDeg, a) && !improves(t, a+stepDeg) && !improves(t, a-stepDeg) {
			stepDeg /= 2
		}
	}
	// A field between whole degrees may beat them all.
	if asBuilt > best.KWhM2 {
		best.TiltDeg, best.AzimuthDeg, best.KWhM2 = k.TiltDeg.V, k.AzimuthDeg.V, asBuilt
	}
	return best
}
