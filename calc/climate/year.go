package climate

import "sunsheet/calc/solar"

// HoursPerYear is the length of every simulated year: 365 days.
const HoursPerYear = 8760

// Year is a year of hourly weather on the site's standard clock. Index 0 is the
// hour from midnight to 01:00 on 1 January. Irradiances are the hour's mean.
// Many buildings may share one Year, so nothing changes it once it is made.
type Year struct {
	// Station is the place that the weather is for, as its source names it.
	Station string
	// Format names the kind of file that the year was read from, such as "EPW", or is empty.
	Format string
	// Reference marks a regulation's reference climate, which stands for a whole zone and is not the site's own.
	Reference bool
	// Located is false where the source does not say where it was measured.
	Located                   bool
	LatitudeDeg, LongitudeDeg float64
	AltitudeM                 float64
	// ZoneH is how far the clock is ahead of UTC, and ZoneAssumed that the source does not say so.
	ZoneH       float64
	ZoneAssumed bool
	// Clock places the sun in each hour.
	Clock solar.Clock
	// CorrectedMin is how much later than their stamps the hours were found to be, which Clock allows for.
	CorrectedMin int
	// DiffuseEstimated is true where the source has only the global irradiance.
	DiffuseEstimated bool

	// Means is set in place of the hours by a source that has only months. Such a year serves only for its place and its MonthlyMeans.
	Means *Means

	GlobalWm2  []float64 // on the horizontal
	DiffuseWm2 []float64 // on the horizontal
	// BeamNormalWm2 is nil where the source lacks it. It then follows from the two above.
	BeamNormalWm2 []float64
	AmbientC      []float64
	// Planes are the tilted planes that the source itself tabulates, if any.
	Planes []TabulatedPlane
}

// Means is a site's monthly weather, from January.
type Means struct {
	// Source names the database and its years, where they are known.
	Source             string
	HorizontalKWhM2Day [12]float64
	// DiffuseShare is zero where the source lacks it.
	DiffuseShare [12]float64
	AmbientC     [12]float64
	HasAmbient   bool
}

// TabulatedPlane is the hourly irradiance that a source gives for one orientation.
type TabulatedPlane struct {
	TiltDeg, AzimuthDeg float64
	TotalWm2            []float64
}

// monthStartDay is the day of the year, from 0, on which each month starts.
var monthStartDay = [13]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// MonthHours returns the index of a month's first hour and of the hour after its last. January is 0.
func MonthHours(month int) (first, end int) {
	return 24 * monthStartDay[month], 24 * monthStartDay[month+1]
}

// SunPath returns the sun's course through the year's hours.
func (y *Year) SunPath() *solar.Path { return solar.NewPath(y.LatitudeDeg, y.Clock) }

// MonthlyMeans returns each month's daily irradiation on the horizontal and its air temperature.
func (y *Year) MonthlyMeans() (horizontalKWhM2Day, ambientC [12]float64) {
	if y.Means != nil {
		return y.Means.HorizontalKWhM2Day, y.Means.AmbientC
	}
	for m := range 12 {
		first, end := MonthHours(m)
		var globalWhM2, degreeHours float64
		for h := first; h < end; h++ {
			globalWhM2 += y.GlobalWm2[h]
			degreeHours += y.AmbientC[h]
		}
		horizontalKWhM2Day[m] = perDayKWh(globalWhM2, end-first)
		ambientC[m] = degreeHours / float64(end-first)
	}
	return horizontalKWhM2Day, ambientC
}

// WithAmbient returns a year whose air temperatures are shifted, month by month, to the given means.
func (y *Year) WithAmbient(ambientC [12]float64) *Year {
	_, own := y.MonthlyMeans()
	shifted := *y
	shifted.AmbientC = make([]float64, HoursPerYear)
	for m := range 12 {
		first, end := MonthHours(m)
		for h := first; h < end; h++ {
			shifted.AmbientC[h] = y.AmbientC[h] + ambientC[m] - own[m]
		}
	}
	return &shifted
}

func perDayKWh(totalWh float64, hours int) float64 { return totalWh / 1000 * 24 / float64(hours) }
