package calc_test

import (
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

func roofIn(city string, tiltDeg, azimuthDeg float64) calc.Project {
	p := flatsIn(city)
	p.Rules.Regulation, p.Site.SolarZone = calc.Give(calc.RegulationCTE2013), calc.Give("IV")
	p.Collectors.Count, p.Collectors.TiltDeg, p.Collectors.AzimuthDeg = calc.Give(15.0), calc.Give(tiltDeg), calc.Give(azimuthDeg)
	return p
}

func TestOrientationLossIsAgainstTheSunniestPlane(t *testing.T) {
	year := func(d *calc.Design) float64 { return 365 * climate.YearMean(d.Used.Site.TiltedKWhM2Day.V) }
	for _, city := range []string{"Madrid", "Oviedo", "Santa Cruz de Tenerife"} {
		best := 0.0
		for tiltDeg := 10.0; tiltDeg <= 50; tiltDeg++ {
			best = max(best, year(compute(t, roofIn(city, tiltDeg, 0))))
		}
		d := compute(t, roofIn(city, 55, -40))
		reference.Near(t, city, d.Yearly.Losses.Orientation, 100*(1-year(d)/best), 1e-9)
	}
}

// The short formula ignores the azimuth up to 15° of tilt, and overstates it just above.
func TestShallowRoofsAreJudgedByTheirSun(t *testing.T) {
	for _, c := range []struct {
		city                string
		tiltDeg, azimuthDeg float64
		fails               bool
	}{{"Madrid", 15, 180, true}, {"Santa Cruz de Tenerife", 16, 55, false}} {
		p := roofIn(c.city, c.tiltDeg, c.azimuthDeg)
		d := compute(t, p)
		if slices.Contains(d.Yearly.System.Failed(), calc.CheckOrientation) != c.fails {
			t.Errorf("%+v: loses %g %%", c, d.Yearly.Losses.Orientation)
		}
		p.Site.TiltedKWhM2Day = calc.Give(d.Used.Site.TiltedKWhM2Day.V)
		if y := compute(t, p).Yearly; y.BestPlane != nil || slices.Contains(y.System.Failed(), calc.CheckOrientation) == c.fails {
			t.Errorf("%+v with its irradiation typed: loses %g %%", c, y.Losses.Orientation)
		}
	}
}
