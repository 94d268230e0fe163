package climate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"sunsheet/calc/solar"
)

// dayRanks orders each month's days from its dullest, 0, to its clearest. The ranks are those of a series
// in which each day keeps three tenths of the day before, which is about the persistence of real weather.
// It is worked out in whole numbers from a generator with a fixed definition, so every platform agrees.
var dayRanks = sync.OnceValue(func() *[365]int {
	source := rand.NewPCG(1, 1)
	var series [365]int64
	var level int64
	for d := range series {
		level = level*3/10 + int64(source.Uint64()>>44) - 1<<19
		series[d] = level
	}
	var ranks [365]int
	for m := range 12 {
		var days []int
		for d := monthStartDay[m]; d < monthStartDay[m+1]; d++ {
			days = append(days, d)
		}
		slices.SortStableFunc(days, func(a, b int) int { return cmp.Compare(series[a], series[b]) })
		for rank, d := range days {
			ranks[d] = rank
		}
	}
	return &ranks
})

// clearnessSpread is Bendt, Collares-Pereira and Rabl's distribution of the days' clearness
// in a month (Duffie and Beckman, section 2.9): a density e^(γK) between two limits.
type clearnessSpread struct{ least, most, gamma float64 }

func newClearnessSpread(mean float64) clearnessSpread {
	mean = min(max(mean, 0.15), 0.8) // the fits fail outside this, and the caller rescales
	s := clearnessSpread{least: 0.05, most: 0.6313 + 0.267*mean - 11.9*math.Pow(mean-0.75, 8)}
	xi := (s.most - s.least) / (s.most - mean)
	s.gamma = -1.498 + (1.184*xi-27.182*math.Exp(-1.5*xi))/(s.most-s.least)
	return s
}

// quantile is the clearness that a fraction of the days stay below.
func (s clearnessSpread) quantile(fraction float64) float64 {
	if s.gamma == 0 {
		return s.least + fraction*(s.most-s.least)
	}
	return s.least + math.Log1p(fraction*math.Expm1(s.gamma*(s.most-s.least)))/s.gamma
}

// sunlitDay is one day's sun above the air.
type sunlitDay struct {
	aboveAirWm2  [24]float64 // on the horizontal
	cosHourAngle [24]float64
	totalWhM2    float64
	sunsetRad    float64
	clearness    float64
}

func (d *sunlitDay) follow(path *solar.Path, latitudeDeg float64, dayOfYear int) {
	sinLatitude, cosLatitude := math.Sincos(latitudeDeg * math.Pi / 180)
	*d = sunlitDay{}
	var sinDeclination, cosDeclination float64
	for h := range d.aboveAirWm2 {
		sun := path.At(24*dayOfYear + h)
		if h == 0 {
			sinDeclination = sun.Up*sinLatitude - sun.South*cosLatitude
			cosDeclination = math.Sqrt(1 - sinDeclination*sinDeclination)
		}
		if sun.Up > 0 {
			d.aboveAirWm2[h] = sun.ExtraterrestrialWm2 * sun.Up
			d.cosHourAngle[h] = (sun.Up*cosLatitude + sun.South*sinLatitude) / cosDeclination
			d.totalWhM2 += d.aboveAirWm2[h]
		}
	}
	d.sunsetRad = math.Acos(max(-1, min(1, -sinLatitude*sinDeclination/(cosLatitude*cosDeclination))))
}

// light writes the hours of the day (Duffie and Beckman, section 2.13). The diffuse follows
// the light above the air, after Liu and Jordan, and the global that times Collares-Pereira and Rabl's a + b cos ω.
func (d *sunlitDay) light(globalWm2, diffuseWm2 []float64) {
	if d.totalWhM2 == 0 {
		return
	}
	shape := math.Sin(d.sunsetRad - math.Pi/3)
	a, b := 0.409+0.5016*shape, 0.6609-0.4767*shape
	weights := 0.0
	for h, aboveAir := range d.aboveAirWm2 {
		globalWm2[h] = aboveAir * max(0, a+b*d.cosHourAngle[h])
		weights += globalWm2[h]
	}
	scale := d.clearness * d.totalWhM2 / weights
	diffuse := d.clearness * dailyDiffuseShare(d.clearness, d.sunsetRad*180/math.Pi)
	for h, aboveAir := range d.aboveAirWm2 {
		globalWm2[h] *= scale
		diffuseWm2[h] = min(globalWm2[h], diffuse*aboveAir)
	}
}

// dailyDiffuseShare is Erbs, Klein and Duffie's correlation for single days (Duffie and Beckman, section 2.11).
func dailyDiffuseShare(k, sunsetDeg float64) float64 {
	if sunsetDeg <= solar.ShortDayDeg {
		k = min(k, 0.715)
		return 1 + k*(-0.2727+k*(2.4495+k*(-11.9514+k*9.3879)))
	}
	k = min(k, 0.722)
	return min(1, 1+k*(0.2832+k*(-2.5557+k*0.8448)))
}
