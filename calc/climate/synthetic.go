package climate

import (
	"math"

	"sunsheet/calc/solar"
)

// Normals is what a synthetic year is made from.
type Normals struct {
	LatitudeDeg float64
	// Located is true where the longitude is known. Without it the clock keeps local mean time.
	Located      bool
	LongitudeDeg float64
	// Zoned is true where the clock is known to be ZoneH ahead of UTC. Otherwise that is judged from the place.
	Zoned              bool
	ZoneH              float64
	HorizontalKWhM2Day [12]float64
	// DiffuseShare is the part of that which is diffuse, or zero to leave it to each day's clearness.
	DiffuseShare [12]float64
	AmbientC     [12]float64
}

// clearestMonth is the most of the light above the air that a month's sun is taken to deliver.
const clearestMonth = 0.85

// Synthetic makes a year that has exactly the given monthly means, in the manner of Knight,
// Klein and Duffie (Solar Energy 46, 1991): a spread of clear and dull days in a fixed order,
// each with the hourly course that is usual for its clearness. The same means give the same year.
func Synthetic(n Normals) *Year {
	y := &Year{
		Located: n.Located, LatitudeDeg: n.LatitudeDeg, LongitudeDeg: n.LongitudeDeg,
		GlobalWm2: make([]float64, HoursPerYear), DiffuseWm2: make([]float64, HoursPerYear), AmbientC: make([]float64, HoursPerYear),
	}
	if n.Located {
		if y.ZoneH = n.ZoneH; !n.Zoned {
			y.ZoneH, y.ZoneAssumed = LikelyZoneH(n.LatitudeDeg, n.LongitudeDeg), true
		}
		y.Clock.ShiftH = n.LongitudeDeg/15 - y.ZoneH
	}
	path := y.SunPath()
	var days [31]sunlitDay
	for m := range 12 {
		month := days[:int(Days(m))]
		for d := range month {
			month[d].follow(path, n.LatitudeDeg, monthStartDay[m]+d)
		}
		y.lightMonth(m, month, 1000*n.HorizontalKWhM2Day[m]*Days(m))
		if n.DiffuseShare[m] > 0 {
			y.scatterMonth(m, n.DiffuseShare[m])
		}
		y.warmMonth(m, month, n.AmbientC[m])
	}
	return y
}

// lightMonth shares a month's irradiation among its hours.
func (y *Year) lightMonth(m int, days []sunlitDay, totalWhM2 float64) {
	first, end := MonthHours(m)
	aboveAirWhM2 := 0.0
	for d := range days {
		aboveAirWhM2 += days[d].totalWhM2
	}
	sunWhM2 := min(totalWhM2, clearestMonth*aboveAirWhM2)
	if sunWhM2 > 0 {
		spread := newClearnessSpread(sunWhM2 / aboveAirWhM2)
		drawnWhM2 := 0.0
		for d := range days {
			days[d].clearness = spread.quantile((float64(dayRanks()[monthStartDay[m]+d]) + 0.5) / float64(len(days)))
			drawnWhM2 += days[d].clearness * days[d].totalWhM2
		}
		for d := range days {
			midnight := first + 24*d
			days[d].clearness *= sunWhM2 / drawnWhM2
			days[d].light(y.GlobalWm2[midnight:midnight+24], y.DiffuseWm2[midnight:midnight+24])
		}
	}
	// What the sun cannot account for, as in polar night, is twilight in the four hours round noon.
	if twilightWm2 := (totalWhM2 - sunWhM2) / Days(m) / 4; twilightWm2 > 0 {
		for midnight := first; midnight < end; midnight += 24 {
			for h := midnight + 10; h < midnight+14; h++ {
				y.GlobalWm2[h] += twilightWm2
				y.DiffuseWm2[h] += twilightWm2
			}
		}
	}
}

// scatterMonth brings a month to a diffuse share. It turns the same part of each hour's diffuse light into beam,
// or of its beam into diffuse, so that no hour has less than none of either.
func (y *Year) scatterMonth(m int, share float64) {
	first, end := MonthHours(m)
	var globalWhM2, diffuseWhM2 float64
	for h := first; h < end; h++ {
		globalWhM2 += y.GlobalWm2[h]
		diffuseWhM2 += y.DiffuseWm2[h]
	}
	wantedWhM2 := min(1, share) * globalWhM2
	for h := first; h < end; h++ {
		switch {
		case wantedWhM2 < diffuseWhM2:
			y.DiffuseWm2[h] *= wantedWhM2 / diffuseWhM2
		case wantedWhM2 > diffuseWhM2:
			y.DiffuseWm2[h] += (y.GlobalWm2[h] - y.DiffuseWm2[h]) * (wantedWhM2 - diffuseWhM2) / (globalWhM2 - diffuseWhM2)
		}
	}
}

// warmMonth gives each day Erbs, Klein and Beckman's course of the air temperature, whose swing is
// 25.8 K − 5.21 in a month of clearness K. Its waves add up to nothing over a day, which keeps the mean.
func (y *Year) warmMonth(m int, days []sunlitDay, meanC float64) {
	var course [24]float64
	for h := range course {
		t := 2 * math.Pi * (float64(h) + y.Clock.ShiftH) / 24
		course[h] = 0.4632*math.Cos(t-3.805) + 0.0984*math.Cos(2*t-0.360) + 0.0168*math.Cos(3*t-0.822) + 0.0138*math.Cos(4*t-3.513)
	}
	clearness := 0.0
	for d := range days {
		clearness += days[d].clearness / float64(len(days))
	}
	swingK := max(0, 25.8*clearness-5.21)
	first, _ := MonthHours(m)
	for d := range days {
		for h, part := range course {
			y.AmbientC[first+24*d+h] = meanC + swingK*part
		}
	}
}

// HorizontalFor finds the monthly irradiation on the horizontal that puts the given one on a plane.
// Where no sky could, it returns that of the clearest.
func HorizontalFor(latitudeDeg float64, plane solar.Plane, tiltedKWhM2Day [12]float64) [12]float64 {
	var low, high, middle [12]float64
	for m, day := range solar.MonthlyTilted(latitudeDeg, plane, low) {
		if high[m] = clearestMonth * day.ExtraterrestrialKWhM2; high[m] == 0 {
			high[m] = tiltedKWhM2Day[m] // polar night
		}
	}
	const halvings = 20
	for range halvings {
		for m := range middle {
			middle[m] = (low[m] + high[m]) / 2
		}
		for m, day := range solar.MonthlyTilted(latitudeDeg, plane, middle) {
			if day.TiltedKWhM2 < tiltedKWhM2Day[m] {
				low[m] = middle[m]
			} else {
				high[m] = middle[m]
			}
		}
	}
	return high
}
