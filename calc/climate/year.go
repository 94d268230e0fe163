package climate

// HoursPerYear is the length of every simulated year: 365 days.
const HoursPerYear = 8760

// Year is a year of hourly weather on the site's standard clock. Index 0 is the
// hour from midnight to 01:00 on 1 January. Irradiances are the hour's mean.
type Year struct {
	// Station is the place that the weather is for, as its source names it.
	Station string
	// Located is false where the source does not say where it was measured.
	Located                   bool
	LatitudeDeg, LongitudeDeg float64
	AltitudeM                 float64

	GlobalWm2  []float64 // on the horizontal
	DiffuseWm2 []float64 // on the horizontal
	AmbientC   []float64
}
