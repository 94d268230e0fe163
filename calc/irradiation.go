package calc

import (
	"math"

	"sunsheet/calc/solar"
)

// orient fills the blanks of how the collectors stand.
func (c *computation) orient() {
	s, k := &c.Used.Site, &c.Used.Collectors
	k.ShadePercent.assume(c.defaults.Collectors.ShadePercent)
	if s.LatitudeDeg.V < 0 {
		k.AzimuthDeg.fill(180, Assumed)
	}
	k.AzimuthDeg.fill(0, Assumed)
	if s.LatitudeDeg.IsSet() {
		k.TiltDeg.fill(math.Abs(s.LatitudeDeg.V), Assumed)
	}
	if s.HorizontalKWhM2Day.IsSet() {
		s.Albedo.assume(c.defaults.Site.Albedo)
	}
}

func (p *Project) plane() solar.Plane {
	return solar.Plane{TiltDeg: p.Collectors.TiltDeg.V, AzimuthDeg: p.Collectors.AzimuthDeg.V, Albedo: p.Site.Albedo.V}
}

// irradiate finds the monthly irradiation on the collectors, before and after shade.
func (c *computation) irradiate(place *Place) {
	s := &c.Used.Site
	c.doubtSkyModel()
	switch {
	case c.Used.needsHours():
		c.irradiateByHour()
	case s.TiltedKWhM2Day.IsSet():
	case !s.LatitudeDeg.IsSet():
		c.fail(Problem{Code: "no_latitude", Field: "latitude"})
	default:
		days := solar.MonthlyTilted(s.LatitudeDeg.V, c.Used.plane(), s.HorizontalKWhM2Day.V)
		place.MeanDays = &days
		s.TiltedKWhM2Day.fill(tilted(days), Derived)
		c.warnOfMonths("clearness", "horizontal", func(m int) bool { return days[m].OutOfRange })
		c.warnOfMonths("low_sun", "horizontal", func(m int) bool { return days[m].LowSun })
	}
	place.ReceivedKWhM2Day = c.Used.shaded(s.TiltedKWhM2Day.V)
}

func tilted(days [12]solar.MeanDay) (kwhM2Day [12]float64) {
	for m, d := range days {
		kwhM2Day[m] = d.TiltedKWhM2
	}
	return kwhM2Day
}

func (p *Project) shaded(kwhM2Day [12]float64) [12]float64 {
	for m := range kwhM2Day {
		kwhM2Day[m] *= 1 - p.Collectors.ShadePercent.V/100
	}
	return kwhM2Day
}

// warnOfMonths gives one warning for all the months in which something is doubtful.
func (c *computation) warnOfMonths(code, key string, doubtful func(m int) bool) {
	var months []int
	for m := range 12 {
		if doubtful(m) {
			months = append(months, m+1)
		}
	}
	if months != nil {
		c.warn(Problem{Code: code, Field: key, Months: months})
	}
}
