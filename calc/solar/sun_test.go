package solar

import (
	"math"
	"testing"
)

// Reda and Andreas's example for NREL's Solar Position Algorithm: Golden, Colorado,
// on 17 October 2003 at 12:30:30, seven hours behind UTC. A typical year belongs to no calendar, hence the tolerance.
func TestSunAgreesWithNRELsExample(t *testing.T) {
	const dayOfYear = 289
	sun := NewPath(39.742476, Clock{ShiftH: -105.1786/15 + 7 + 0.5/60}).At(24*dayOfYear + 12)
	zenithDeg, azimuthDeg := math.Acos(sun.Up)/radPerDeg, math.Atan2(sun.West, sun.South)/radPerDeg
	if math.Abs(zenithDeg-50.11162) > 0.1 || math.Abs(azimuthDeg-14.34024) > 0.1 {
		t.Errorf("zenith %g°, azimuth %g°", zenithDeg, azimuthDeg)
	}
}

func TestASundialsDayIsSymmetrical(t *testing.T) {
	path := NewPath(-33, Clock{Sundial: true})
	const november = 24 * 306 // when the equation of time is greatest
	if morning, afternoon := path.At(november+9), path.At(november+14); math.Abs(morning.West+afternoon.West) > 1e-12 || morning.West >= 0 {
		t.Errorf("at 09:30 the sun is %+v, and at 14:30 %+v", morning, afternoon)
	}
}

func TestTranspositionKeepsWhatGeometryDemands(t *testing.T) {
	for _, zenithDeg := range []float64{0, 45, 80, 89, 90} {
		south, up := math.Sincos(zenithDeg * radPerDeg)
		sun := Sun{South: south, Up: up, ExtraterrestrialWm2: 1367}
		sky := SkyFromHorizontal(100+700*up, 100, sun)
		flat, northWall := NewSurface(Plane{Albedo: 0.2}), NewSurface(Plane{TiltDeg: 90, AzimuthDeg: 180, Albedo: 0.2})
		for what, c := range map[string]struct{ got, want float64 }{
			"a flat plane, isotropic": {flat.Isotropic(sky, sun).TotalWm2(), sky.GlobalWm2},
			"a flat plane, HDKR":      {flat.HDKR(sky, sun).TotalWm2(), sky.GlobalWm2},
			"a wall in its own shade": {northWall.Isotropic(sky, sun).TotalWm2(), sky.DiffuseWm2/2 + 0.1*sky.GlobalWm2},
			"a total that is split":   {flat.Split(300, sky, sun).TotalWm2(), 300},
		} {
			if !(math.Abs(c.got-c.want) < 1e-9) {
				t.Errorf("%s with the sun %g° from the zenith has %g W/m², want %g", what, zenithDeg, c.got, c.want)
			}
		}
	}
}
