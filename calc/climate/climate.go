// Package climate holds the weather that a design works in: Spain's official
// monthly tables, a model of the mains water, and years of hourly weather.
package climate

// Days is the length of a month in a year of 365 days. January is 0.
func Days(month int) float64 { return float64(monthStartDay[month+1] - monthStartDay[month]) }

// YearMean weighs each month by its days.
func YearMean(months [12]float64) float64 {
	total := 0.0
	for m, v := range months {
		total += v * Days(m)
	}
	return total / 365
}
