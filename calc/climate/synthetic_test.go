package climate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc/solar"
)

func plateau() Normals {
	return Normals{
		LatitudeDeg: 40.4, Located: true, LongitudeDeg: -3.7,
		HorizontalKWhM2Day: [12]float64{2, 3, 4.2, 5.4, 6.3, 7.2, 7.4, 6.5, 5, 3.4, 2.3, 1.8},
		AmbientC:           [12]float64{6, 7, 10, 12, 16, 21, 24, 24, 20, 15, 9, 6},
	}
}

// The means here take no account of the latitude, so many are impossible there. They are kept all the same.
func TestSyntheticYearKeepsAnyMeansAtAnyLatitude(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 65))
	for latitude := -90.0; latitude <= 90; latitude += 4.5 {
		n := Normals{LatitudeDeg: latitude, Located: r.IntN(2) == 0, LongitudeDeg: 360*r.Float64() - 180}
		for m := range 12 {
			n.HorizontalKWhM2Day[m], n.AmbientC[m] = max(0, 10*r.Float64()-1), 70*r.Float64()-35
		}
		year := Synthetic(n)
		horizontal, ambient := year.MonthlyMeans()
		for m := range 12 {
			if !(math.Abs(horizontal[m]-n.HorizontalKWhM2Day[m]) < 1e-9 && math.Abs(ambient[m]-n.AmbientC[m]) < 1e-9) {
				t.Fatalf("at %g°, month %d has %g kWh/m² and %g °C, from %+v", latitude, m+1, horizontal[m], ambient[m], n)
			}
		}
		for h, global := range year.GlobalWm2 {
			if diffuse := year.DiffuseWm2[h]; !(diffuse >= 0 && diffuse <= global) {
				t.Fatalf("at %g°, hour %d has %g W/m², of which %g is diffuse", latitude, h, global, diffuse)
			}
		}
	}
}

func TestSyntheticSunStaysBelowThatAboveTheAir(t *testing.T) {
	year := Synthetic(plateau())
	path := year.SunPath()
	for h, global := range year.GlobalWm2 {
		if sun := path.At(h); global > max(0, sun.ExtraterrestrialWm2*sun.Up) {
			t.Fatalf("hour %d has %g W/m² with the sun at %+v", h, global, sun)
		}
	}
	// Madrid's clock runs an hour and a quarter ahead of its sun.
	if day := year.GlobalWm2[24*165 : 24*166]; slices.Index(day, slices.Max(day)) != 13 {
		t.Errorf("a June day does not peak between 13:00 and 14:00: %.0f", day)
	}
}

// In ten real years from 26° to 53° north, a day's irradiation over its month's mean has a
// correlation with the next day's of 0.17 to 0.46, and outside the desert a variance of 0.05 to 0.21.
func TestSyntheticDaysComeInRuns(t *testing.T) {
	n := plateau()
	year := Synthetic(n)
	var excess [365]float64
	for m := range 12 {
		for day := monthStartDay[m]; day < monthStartDay[m+1]; day++ {
			excess[day] = -1
			for _, global := range year.GlobalWm2[24*day : 24*day+24] {
				excess[day] += global / 1000 / n.HorizontalKWhM2Day[m]
			}
		}
	}
	var variance, covariance float64
	for day, e := range excess {
		variance += e * e / 365
		covariance += e * excess[(day+1)%365] / 365
	}
	if correlation := covariance / variance; correlation < 0.17 || correlation > 0.46 || variance < 0.05 || variance > 0.21 {
		t.Errorf("correlation %g, variance %g", correlation, variance)
	}
}

// A filed report has to come out the same on another machine and in a later release.
func TestTheOrderOfDaysNeverChanges(t *testing.T) {
	if got, want := dayRanks()[355:], []int{26, 3, 14, 0, 19, 29, 8, 15, 25, 30}; !slices.Equal(got, want) {
		t.Errorf("the year ends with the ranks %#v", got)
	}
}

func TestHorizontalForUndoesTheTilt(t *testing.T) {
	n := plateau()
	for _, plane := range []solar.Plane{{}, {TiltDeg: 45, Albedo: 0.2}, {TiltDeg: 90, AzimuthDeg: -90, Albedo: 0.2}} {
		var tilted [12]float64
		for m, day := range solar.MonthlyTilted(n.LatitudeDeg, plane, n.HorizontalKWhM2Day) {
			tilted[m] = day.TiltedKWhM2
		}
		for m, got := range HorizontalFor(n.LatitudeDeg, plane, tilted) {
			if math.Abs(got-n.HorizontalKWhM2Day[m]) > 1e-4 {
				t.Errorf("%+v, month %d: %g, want %g", plane, m+1, got, n.HorizontalKWhM2Day[m])
			}
		}
	}
}

func TestLikelyZone(t *testing.T) {
	for place, c := range map[string]struct{ latitude, longitude, zoneH float64 }{
		"A Coruña": {43.37, -8.4, 1}, "Melilla": {35.29, -2.94, 1}, "Las Palmas": {28.1, -15.41, 0}, "Huelva": {37.26, -6.95, 1},
		"Lisbon": {38.72, -9.14, 0}, "London": {51.5, -0.13, 0}, "Cork": {51.9, -8.47, 0}, "Amsterdam": {52.37, 4.9, 1},
		"Bergen": {60.39, 5.32, 1}, "Poznań": {52.41, 16.93, 1}, "Denver": {39.74, -104.99, -7}, "Sydney": {-33.87, 151.2, 10},
	} {
		if got := LikelyZoneH(c.latitude, c.longitude); got != c.zoneH {
			t.Errorf("%s is at UTC%+g, want %+g", place, got, c.zoneH)
		}
	}
}
