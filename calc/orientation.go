package calc

import "sunsheet/calc/cte"

// BestPlane is the tilt and azimuth, to a degree, on which the site's year of sun is greatest.
type BestPlane struct {
	TiltDeg, AzimuthDeg float64
	// KWhM2 is the year's irradiation on it, and AsBuiltKWhM2 that on the first plane, both before shade.
	KWhM2, AsBuiltKWhM2 float64
}

// orientationLosses finds what each plane loses against the best one. Typed tilted
// irradiation tells nothing of other planes, so there the short formula stands in and best is nil.
func (c *computation) orientationLosses() (best *BestPlane) {
	for i := range c.planes {
		l := &c.planes[i]
		l.OpenKWhM2 = c.yearOnPlane(l.TiltDeg, l.AzimuthDeg)
	}
	best = c.bestPlane()
	for i := range c.planes {
		if l := &c.planes[i]; best != nil {
			l.Losses = cte.LossesAgainst(l.OpenKWhM2, best.KWhM2, l.ShadePercent)
		} else {
			l.Losses = cte.Siting{
				LatitudeDeg: c.Used.Site.LatitudeDeg.V, TiltDeg: l.TiltDeg, AzimuthDeg: l.AzimuthDeg, ShadePercent: l.ShadePercent,
			}.Losses()
		}
	}
	return best
}

// worstLosses is the highest of each loss among the planes that a system stands on.
func worstLosses(planes []PlaneLight, s *System) *cte.Losses {
	var worst cte.Losses
	for _, l := range planes {
		if s.standsOn(l.Index) {
			worst.Orientation, worst.Shade = max(worst.Orientation, l.Losses.Orientation), max(worst.Shade, l.Losses.Shade)
			worst.Total = max(worst.Total, l.Losses.Total)
		}
	}
	return &worst
}

// bestPlane climbs to the one broad peak of the year's irradiation, in ever shorter steps.
func (c *computation) bestPlane() *BestPlane {
	if len(c.planes) == 0 || c.planes[0].OpenKWhM2 <= 0 {
		return nil
	}
	best := &BestPlane{AsBuiltKWhM2: c.planes[0].OpenKWhM2}
	tried := map[[2]float64]bool{}
	improves := func(tiltDeg, azimuthDeg float64) bool {
		plane := [2]float64{tiltDeg, azimuthDeg}
		if tiltDeg < 0 || tiltDeg > 90 || tried[plane] {
			return false
		}
		tried[plane] = true
		kWhM2 := c.yearOnPlane(tiltDeg, azimuthDeg)
		if kWhM2 <= best.KWhM2 {
			return false
		}
		best.TiltDeg, best.AzimuthDeg, best.KWhM2 = tiltDeg, azimuthDeg, kWhM2
		return true
	}
	const startTiltDeg, firstStepDeg = 32, 4
	best.AzimuthDeg = c.Used.Site.equatorDeg()
	improves(startTiltDeg, best.AzimuthDeg)
	for stepDeg := float64(firstStepDeg); stepDeg >= 1; {
		t, a := best.TiltDeg, best.AzimuthDeg
		if !improves(t+stepDeg, a) && !improves(t-stepDeg, a) && !improves(t, a+stepDeg) && !improves(t, a-stepDeg) {
			stepDeg /= 2
		}
	}
	// A field between whole degrees may beat them all.
	for _, l := range c.planes {
		if l.OpenKWhM2 > best.KWhM2 {
			best.TiltDeg, best.AzimuthDeg, best.KWhM2 = l.TiltDeg, l.AzimuthDeg, l.OpenKWhM2
		}
	}
	return best
}
