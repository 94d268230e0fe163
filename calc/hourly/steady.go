package hourly

import "sunsheet/calc/climate"

// SteadyYield is each month's heat, in kWh a m², from collectors whose inlet never changes, as where they heat a pool.
// The pump runs only in the hours in which they gain.
func SteadyYield(c Collector, light Sunlight, ambientC []float64, inletC float64) (kWhM2 [12]float64) {
	f := field{a1: c.LossA1, a2: c.LossA2, kWPerWm2: c.ExchangerFactor / 1000}
	month := 0
	_, end := climate.MonthHours(month)
	light.absorb(&c, func(h int, absorbedWm2 float64) {
		for h >= end {
			month++
			_, end = climate.MonthHours(month)
		}
		kWhM2[month] += max(0, f.gainKW(&conditions{absorbedWm2: absorbedWm2, ambientC: ambientC[h]}, inletC))
	})
	return kWhM2
}
