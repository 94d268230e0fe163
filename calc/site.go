package calc

import (
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/internal/towns"
)

// site fills the blanks of the site and its climate: from the weather year, then from the Spanish tables.
func (c *computation) site() Place {
	s := &c.Used.Site
	c.choice("irradiation", s.Irradiation, IrradiationLocal, IrradiationReference)
	c.siteFromWeather()
	c.location = c.locate()
	var place Place
	if c.location.province != 0 {
		place = c.siteInProvince()
	}
	c.positionFromWeather()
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
	if year == nil || year.Means == nil && !hasEveryHour(year) {
		if s.WeatherFile.IsSet() || year != nil {
			c.fail(Problem{Code: "weather_not_read", Field: "weather_file"})
		}
		return
	}
	if year.Located && !year.Reference {
		c.warnIfFar(year.Station, year.LatitudeDeg, farDeg)
		s.LatitudeDeg.fill(year.LatitudeDeg, FromWeather)
		s.LongitudeDeg.fill(year.LongitudeDeg, FromWeather)
	}
	horizontal, ambient := year.MonthlyMeans()
	s.HorizontalKWhM2Day.fill(horizontal, FromWeather)
	means := year.Means
	if means == nil || means.HasAmbient {
		s.AmbientC.fill(ambient, FromWeather)
	}
	if means != nil && means.DiffuseShare[0] > 0 && s.HorizontalKWhM2Day.Origin == FromWeather {
		s.DiffuseShare.fill(means.DiffuseShare, FromWeather)
	}
}

// positionFromWeather fills what neither the user nor the town gave. A reference climate is not made for the site, so it comes last.
func (c *computation) positionFromWeather() {
	s := &c.Used.Site
	if year := s.Weather; year != nil && year.Located {
		s.LatitudeDeg.fill(year.LatitudeDeg, FromWeather)
		s.LongitudeDeg.fill(year.LongitudeDeg, FromWeather)
	}
	s.altitudeFromWeather()
}

func (s *Site) altitudeFromWeather() {
	if year := s.Weather; year != nil && year.Located && !year.Reference && year.AltitudeM != 0 {
		s.AltitudeM.fill(year.AltitudeM, FromWeather)
	}
}

// hasOwnClimate reports whether the user's data are enough without the Spanish tables.
func (s *Site) hasOwnClimate() bool {
	return s.AmbientC.IsSet() && (s.HorizontalKWhM2Day.IsSet() || s.TiltedKWhM2Day.IsSet())
}

// siteInProvince takes the position from the town, and the climate from the province's capital.
func (c *computation) siteInProvince() Place {
	s, at := &c.Used.Site, &c.location
	capital := towns.Capital(at.province)
	place := Place{Capital: capital.Name, CapitalMainsC: capital.MainsC, CapitalAmbientC: capital.AmbientC}
	town := at.town
	if town == nil {
		town = towns.CapitalTown(at.province)
	} else if town.HasAltitude {
		s.AltitudeM.fill(town.AltitudeM, BuiltIn)
	}
	if !town.IsCapital {
		place.Town = town.String()
	}
	s.Province.fill(capital.Province, BuiltIn)
	s.LatitudeDeg.fill(town.LatitudeDeg, BuiltIn)
	s.LongitudeDeg.fill(town.LongitudeDeg, BuiltIn)
	s.altitudeFromWeather()
	s.ZoneH = Number{V: climate.LikelyZoneH(capital.LatitudeDeg, capital.LongitudeDeg), Origin: BuiltIn}
	if !s.AltitudeM.IsSet() {
		c.withoutAltitude(capital)
		return place
	}
	local := capital.At(s.AltitudeM.V)
	place.ClimateZone, place.AboveCapitalM = local.Zone, s.AltitudeM.V-capital.AltitudeM
	if coldest := slices.Min(local.MainsC[:]); coldest <= 0 && !s.MainsC.IsSet() {
		c.warn(Problem{Code: "mains_freezing", Field: "altitude", Numbers: []float64{s.AltitudeM.V, coldest}})
	}
	s.MainsC.fill(local.MainsC, BuiltIn)
	s.AmbientC.fill(local.AmbientC, BuiltIn)
	c.builtInSky(capital, local)
	return place
}

// withoutAltitude asks for it. A site with its own climate lacks only the mains, and makes do with the capital's.
func (c *computation) withoutAltitude(capital climate.Capital) {
	switch s, at := &c.Used.Site, &c.location; {
	case s.hasOwnClimate():
		if !s.MainsC.IsSet() {
			s.MainsC.fill(capital.MainsC, BuiltIn)
			c.warn(Problem{Code: "mains_of_capital", Field: "altitude", Words: []string{capital.Name},
				Numbers: []float64{capital.AltitudeM}})
		}
	case at.town != nil:
		c.fail(Problem{Code: "town_no_altitude", Field: "altitude", Words: []string{at.town.String()}})
	default:
		c.fail(Problem{Code: "no_altitude", Field: "altitude", Words: append([]string{capital.Name}, at.meant...)})
	}
}
