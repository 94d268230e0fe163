package solar

import (
	"math"
	"sync"
)

const (
	yearDays     = 365
	radPerDeg    = math.Pi / 180
	radPerHour   = math.Pi / 12
	meanSolarWm2 = 1367 // above the air, at the Earth's mean distance
)

// Clock ties the hours of a year to the sun. The hour with index i, from 0 at
// the first midnight, has its sun at the solar time
//
//	i + 0.5 + ShiftH + equation of time
//
// The zero Clock is local mean time with the sun at mid-hour.
type Clock struct {
	// ShiftH is longitude/15 less the time zone, plus how long after mid-hour the sun was sampled.
	ShiftH float64
	// Sundial is true where the hours are in true solar time, which needs no equation of time.
	Sundial bool
}

// Sun is the unit vector towards the sun.
type Sun struct {
	South, West float64
	// Up is the cosine of the zenith angle, negative at night.
	Up float64
	// ExtraterrestrialWm2 is the irradiance above the air on a plane that faces the sun.
	ExtraterrestrialWm2 float64
}

// orbitDay is where the Earth stands at noon of one day.
type orbitDay struct {
	sinDeclination, cosDeclination float64
	sinEquation, cosEquation       float64 // of the equation of time, as an angle
	extraterrestrialWm2            float64
}

// orbit follows the Astronomical Almanac's low-precision formulas (0.01°) through 2010,
// a year halfway between leap years, since a typical year belongs to no calendar.
var orbit = sync.OnceValue(func() *[yearDays]orbitDay {
	const firstNoon = 3653 // days from the epoch J2000
	var days [yearDays]orbitDay
	for i := range days {
		n := float64(firstNoon + i)
		meanLongitude := (280.460 + 0.9856474*n) * radPerDeg
		anomaly := (357.528 + 0.9856003*n) * radPerDeg
		longitude := meanLongitude + (1.915*math.Sin(anomaly)+0.020*math.Sin(2*anomaly))*radPerDeg
		obliquity := (23.439 - 4e-7*n) * radPerDeg
		ascension := math.Atan2(math.Cos(obliquity)*math.Sin(longitude), math.Cos(longitude))
		distanceAU := 1.00014 - 0.01671*math.Cos(anomaly) - 0.00014*math.Cos(2*anomaly)

		d := &days[i]
		d.sinDeclination, d.cosDeclination = math.Sincos(math.Asin(math.Sin(obliquity) * math.Sin(longitude)))
		d.sinEquation, d.cosEquation = math.Sincos(meanLongitude - ascension)
		d.extraterrestrialWm2 = meanSolarWm2 / (distanceAU * distanceAU)
	}
	return &days
})

// Path is the sun's course over one place through a year of 365 days.
// It holds every sine that it needs, so that a position costs a few products.
type Path struct {
	sinLatitude, cosLatitude float64
	sinHour, cosHour         [24]float64
	sundial                  bool
	days                     *[yearDays]orbitDay
}

// NewPath returns the sun's course at a latitude, for hours told by clock.
func NewPath(latitudeDeg float64, clock Clock) *Path {
	p := &Path{sundial: clock.Sundial, days: orbit()}
	p.sinLatitude, p.cosLatitude = math.Sincos(latitudeDeg * radPerDeg)
	for h := range p.sinHour {
		p.sinHour[h], p.cosHour[h] = math.Sincos((float64(h) + 0.5 + clock.ShiftH - 12) * radPerHour)
	}
	return p
}

// At returns the sun in an hour of the year, from 0 to 8,759. With φ the
// latitude, δ the declination and ω the hour angle:
//
//	cos θz = sin φ sin δ + cos φ cos δ cos ω
func (p *Path) At(hour int) Sun {
	d := &p.days[hour/24]
	sin, cos := p.sinHour[hour%24], p.cosHour[hour%24]
	if !p.sundial {
		sin, cos = sin*d.cosEquation+cos*d.sinEquation, cos*d.cosEquation-sin*d.sinEquation
	}
	return Sun{
		South:               p.sinLatitude*d.cosDeclination*cos - p.cosLatitude*d.sinDeclination,
		West:                d.cosDeclination * sin,
		Up:                  p.cosLatitude*d.cosDeclination*cos + p.sinLatitude*d.sinDeclination,
		ExtraterrestrialWm2: d.extraterrestrialWm2,
	}
}
