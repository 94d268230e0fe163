package climate

import (
	"math"
	"slices"
)

// ModelMains estimates each month's mains temperature from the air's, after Burch and
// Christensen (2007). Their model is in °F, with T the year's mean air temperature:
//
//	mains = T + 6 + ratio · (hottest month − coldest)/2 · sin(0.986 · (day − 15 − lag) − 90°)
//	ratio = 0.4 + 0.01 (T − 44)      lag = 35 − (T − 44)
//
// The seasons are reversed south of the equator, and water in a pipe is never below freezing.
func ModelMains(ambientC [12]float64, southern bool) (mainsC [12]float64) {
	meanC := YearMean(ambientC)
	aboveF := meanC*1.8 + 32 - 44
	ratio, lagDays := 0.4+0.01*aboveF, 35-aboveF
	swingK := ratio * (slices.Max(ambientC[:]) - slices.Min(ambientC[:])) / 2
	if southern {
		swingK = -swingK
	}
	for m := range mainsC {
		for day := monthStartDay[m] + 1; day <= monthStartDay[m+1]; day++ {
			mainsC[m] += math.Sin((0.986*(float64(day)-15-lagDays) - 90) * math.Pi / 180)
		}
		mainsC[m] = max(0, meanC+6/1.8+swingK*mainsC[m]/Days(m))
	}
	return mainsC
}
