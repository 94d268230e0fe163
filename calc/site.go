package calc

import (
	"math"
	"slices"

	"sunsheet/calc/climate"
)

// farDeg is the difference of latitude past which two sources cannot mean the same place.
const farDeg = 1.5

// site fills the blanks of the site and its climate: from the weather year, then from the Spanish tables.
func (c *computation) site() Place {
	s := &c.Used.Site
	c.siteFromWeather()
	var place Place
	if capital, ok := c.capital(); ok {
		place = c.siteFromCapital(capital)
	}
	if c.failed() {
		return place
	}
	switch sunKnown := s.HorizontalKWhM2Day.IsSet() || s.TiltedKWhM2Day.IsSet(); {
	case !sunKnown && !s.AmbientC.IsSet():
		c.fail(Problem{Code: "no_climate", Field: "city"})
	case !sunKnown:
		c.fail(Problem{Code: "no_irradiation", Field: "horizontal"})
	case !s.AmbientC.IsSet():
		c.need("ambient", false)
	case !s.MainsC.IsSet() && !s.LatitudeDeg.IsSet():
		c.fail(Problem{Code: "no_mains", Field: "mains"})
	case !s.MainsC.IsSet():
		s.MainsC.fill(climate.ModelMains(s.AmbientC.V, s.LatitudeDeg.V < 0), Derived)
	}
	place.MeanHorizontalKWhM2Day = climate.YearMean(s.HorizontalKWhM2Day.V)
	return place
}

func (c *computation) siteFromWeather() {
	s := &c.Used.Site
	year := s.Weather
	if year == nil || !hasEveryHour(year) {
		if s.WeatherFile.IsSet() || year != nil {
			c.fail(Problem{Code: "weather_not_read", Field: "weather_file"})
		}
		return
	}
	if year.Located {
		c.warnIfFar(year.Station, year.LatitudeDeg)
		s.LatitudeDeg.fill(year.LatitudeDeg, FromWeather)
		s.LongitudeDeg.fill(year.LongitudeDeg, FromWeather)
	}
	horizontal, ambient := year.MonthlyMeans()
	s.HorizontalKWhM2Day.fill(horizontal, FromWeather)
	s.AmbientC.fill(ambient, FromWeather)
}

func (c *computation) warnIfFar(name string, latitudeDeg float64) {
	if own := c.Used.Site.LatitudeDeg; own.IsSet() && math.Abs(own.V-latitudeDeg) > farDeg {
		c.warn(Problem{Code: "latitude_far", Field: "latitude", Words: []string{name}, Numbers: []float64{own.V, latitudeDeg}})
	}
}

// hasOwnClimate reports whether the user's data are enough without the Spanish tables.
func (s *Site) hasOwnClimate() bool {
	return s.AmbientC.IsSet() && (s.HorizontalKWhM2Day.IsSet() || s.TiltedKWhM2Day.IsSet())
}

// capital finds the provincial capital whose tables apply. With a climate of its
// own, a site's city and province may be anywhere, and are then only its address.
func (c *computation) capital() (climate.Capital, bool) {
	s := &c.Used.Site
	city, isCapital := climate.FindCapital(s.City.V)
	province, inSpain := climate.FindProvince(s.Province.V)
	switch {
	case s.Province.IsSet() && !inSpain:
		c.unknownPlace("province", s.Province.V)
		return climate.Capital{}, false
	case isCapital && (!inSpain || city.Name == province.Name):
		s.Province.fill(city.Province, BuiltIn)
		s.AltitudeM.fill(city.AltitudeM, BuiltIn)
		return city, true
	case isCapital:
		c.warn(Problem{Code: "city_elsewhere", Field: "province", Words: []string{s.City.V, city.Province, province.Province}})
	case s.City.IsSet() && !inSpain:
		c.unknownPlace("city", s.City.V)
	}
	return province, inSpain
}

func (c *computation) unknownPlace(key, name string) {
	switch {
	case !c.Used.Site.hasOwnClimate():
		c.fail(Problem{Code: "unknown_" + key, Field: key, Words: []string{name}})
	case !c.Used.Rules.Regulation.IsSet():
		c.warn(Problem{Code: "outside_spain", Field: key, Words: []string{name}})
	}
}

func (c *computation) siteFromCapital(capital climate.Capital) Place {
	s := &c.Used.Site
	c.warnIfFar(capital.Name, capital.LatitudeDeg)
	s.LatitudeDeg.fill(capital.LatitudeDeg, BuiltIn)
	s.LongitudeDeg.fill(capital.LongitudeDeg, BuiltIn)
	place := Place{Capital: capital.Name, CapitalMainsC: capital.MainsC, CapitalAmbientC: capital.AmbientC}
	if !s.AltitudeM.IsSet() {
		if !s.hasOwnClimate() || !s.MainsC.IsSet() {
			c.fail(Problem{Code: "no_altitude", Field: "altitude", Words: []string{capital.Name}})
		}
		return place
	}
	local := capital.At(s.AltitudeM.V)
	place.ClimateZone, place.AboveCapitalM = local.Zone, s.AltitudeM.V-capital.AltitudeM
	if coldest := slices.Min(local.MainsC[:]); coldest <= 0 && !s.MainsC.IsSet() {
		c.warn(Problem{Code: "mains_freezing", Field: "altitude", Numbers: []float64{s.AltitudeM.V, coldest}})
	}
	s.MainsC.fill(local.MainsC, BuiltIn)
	s.AmbientC.fill(local.AmbientC, BuiltIn)
	s.HorizontalKWhM2Day.fill(local.HorizontalKWhM2Day, BuiltIn)
	return place
}
