package calc

import (
	"math"

	"sunsheet/calc/solar"
)

// orient fills the blanks of how the collectors stand.
func (c *computation) orient() {
	s, k := &c.Used.Site, &c.Used.Collectors
	k.AzimuthDeg.fill(s.equatorDeg(), Assumed)
	if s.LatitudeDeg.IsSet() {
		k.TiltDeg.fill(math.Abs(s.LatitudeDeg.V), Assumed)
	}
	if s.HorizontalKWhM2Day.IsSet() {
		s.Albedo.assume(c.defaults.Site.Albedo)
	}
	c.orientPlanes()
	c.shadeInputs()
}

// irradiate finds the monthly irradiation on the collectors, before and after shade.
func (c *computation) irradiate(place *Place) {
	s := &c.Used.Site
	c.doubtSkyInputs()
	c.warnIfFacingAway(c.Used.plane(), "azimuth")
	c.withinSky("horizontal", s.HorizontalKWhM2Day, solar.Plane{})
	c.withinSky("tilted", s.TiltedKWhM2Day, c.Used.plane())
	c.needOneFacing()
	byHour := c.Used.needsHours()
	switch {
	case byHour:
		c.irradiateByHour()
	case s.TiltedKWhM2Day.IsSet():
	case !s.LatitudeDeg.IsSet():
		c.fail(Problem{Code: "no_latitude", Field: "latitude"})
	default:
		days := s.sky().onPlane(c.Used.plane())
		place.MeanDays = &days
		s.TiltedKWhM2Day.fill(tilted(days), Derived)
		c.warnOfMonths("clearness", "horizontal", func(m int) bool { return days[m].OutOfRange })
		c.warnOfMonths("low_sun", "horizontal", func(m int) bool { return days[m].LowSun })
	}
	if !byHour && !c.failed() {
		c.hoursForShade()
	}
	if !c.failed() {
		c.irradiatePlanes(place, byHour)
	}
}

// withinSky refuses typed irradiation that would be too much even without the air, on its plane and on the horizontal.
func (c *computation) withinSky(key string, typed Monthly, plane solar.Plane) {
	// Twilight reaches the ground while the sun is below the horizon, as in polar night.
	const twilightKWhM2Day = 0.05
	latitude := c.Used.Site.LatitudeDeg
	fromMonthlyFile := typed.Origin == FromWeather && !c.Used.Site.HasHours()
	if !typed.Origin.Stated() && !fromMonthlyFile || !latitude.IsSet() {
		return
	}
	onPlane, level := solar.MonthlyExtraterrestrial(latitude.V, plane), solar.MonthlyExtraterrestrial(latitude.V, solar.Plane{})
	p := Problem{Code: "above_sky", Field: key}
	for m, kWhM2 := range typed.V {
		if most := max(onPlane[m], level[m], twilightKWhM2Day); kWhM2 > most {
			if p.Months = append(p.Months, m+1); p.Month == 0 {
				p.Month, p.Numbers = m+1, []float64{kWhM2, most, latitude.V}
			}
		}
	}
	if p.Month != 0 {
		c.fail(p)
	}
}

// warnIfFacingAway reports collectors that face the pole, as when a compass bearing was typed for the azimuth.
func (c *computation) warnIfFacingAway(plane solar.Plane, key string) {
	// Within these of level or of the equator, it matters little where they face. awayDeg is halfway from west to north-west.
	const levelDeg, equatorialDeg, awayDeg = 5, 10, 112.5
	latitudeDeg := c.Used.Site.LatitudeDeg.V
	code, equatorDeg := "faces_north", 0.0
	if latitudeDeg < 0 {
		code, equatorDeg = "faces_south", 180
	}
	offDeg := math.Abs(math.Remainder(plane.AzimuthDeg-equatorDeg, 360))
	if plane.TiltDeg > levelDeg && math.Abs(latitudeDeg) > equatorialDeg && offDeg > awayDeg {
		c.warn(Problem{Code: code, Field: key, Numbers: []float64{plane.AzimuthDeg}})
	}
}

func tilted(days [12]solar.MeanDay) (kwhM2Day [12]float64) {
	for m, d := range days {
		kwhM2Day[m] = d.TiltedKWhM2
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
