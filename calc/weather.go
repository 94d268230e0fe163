package calc

import (
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/internal/skyline"
	"sunsheet/calc/solar"
)

// weather is a year of hours at the site and on each plane.
type weather struct {
	year *climate.Year
	// open is the light before any shade, and behind that behind the skyline. A plane that is not described has none.
	open, behind [MostPlanes]*climate.Exposure
	shade        *skyline.Shade
}

// HasHours reports whether the site's weather is a year of hours, and not monthly means.
func (s *Site) HasHours() bool { return s.Weather != nil && s.Weather.Means == nil }

// sunFromHours reports whether the horizontal irradiation is that of a year of hours.
func (s *Site) sunFromHours() bool { return s.HasHours() && s.HorizontalKWhM2Day.Origin == FromWeather }

// HasOwnMeans reports whether the horizontal irradiation was typed, or read from a file of monthly means.
func (s *Site) HasOwnMeans() bool {
	origin := s.HorizontalKWhM2Day.Origin
	return origin.Stated() || origin == FromWeather && !s.HasHours()
}

// needsHours reports whether the irradiation on the collectors comes from a year of hours.
// A monthly method reads them only where no irradiation was typed.
func (p *Project) needsHours() bool {
	s := &p.Site
	return p.isSimulated() || s.sunFromHours() && !s.TiltedKWhM2Day.IsSet()
}

// irradiateByHour carries each hour to the collectors, and fills in the monthly means.
func (c *computation) irradiateByHour() {
	s := &c.Used.Site
	s.Albedo.assume(c.defaults.Site.Albedo)
	s.SkyModel.assume(c.defaults.Site.SkyModel)
	known := len(c.errors)
	c.choice("sky_model", s.SkyModel, string(solar.Isotropic), string(solar.HDKR), string(solar.FromFile))
	if !s.LatitudeDeg.IsSet() {
		c.fail(Problem{Code: "no_latitude_hourly", Field: "latitude"})
	}
	if len(c.errors) > known {
		return
	}
	var err error
	if c.weather, err = c.Used.weather(); err != nil {
		if s.Weather == nil || len(s.Weather.Planes) == 0 {
			c.fail(Problem{Code: "sky_no_planes", Field: "sky_model"})
		} else {
			roofs := c.Used.Collectors.roofs()
			lacking := c.Used.planeAt(roofs[slices.IndexFunc(roofs, func(i int) bool { return c.weather.open[i] == nil })])
			c.fail(Problem{Code: "sky_no_such_plane", Field: "sky_model", Numbers: []float64{lacking.TiltDeg, lacking.AzimuthDeg}})
		}
		return
	}
	tilted := c.weather.open[0].MonthlyKWhM2Day()
	if s.sunFromHours() {
		s.TiltedKWhM2Day.fill(tilted, FromWeather)
	}
	s.TiltedKWhM2Day.fill(tilted, Derived)
	c.warnOfMonths("weather_dark", "tilted", func(m int) bool { return tilted[m] == 0 && s.TiltedKWhM2Day.V[m] > 0 })
	if !s.HasHours() && s.HasOwnMeans() {
		days := s.sky().onPlane(c.Used.plane())
		c.warnOfMonths("clearness", "horizontal", func(m int) bool { return days[m].Clearness > solar.MaxClearness })
	}
}

// weather is the file's year, or else a synthetic one, brought to the monthly means that the user stated.
func (p *Project) weather() (weather, error) {
	s := &p.Site
	year := s.Weather
	switch {
	case !s.HasHours():
		year = p.syntheticYear()
	case s.AmbientC.Origin.Stated():
		year = year.WithAmbient(s.AmbientC.V)
	}
	w := weather{year: year, shade: p.Shade.skyline().Over(year)}
	for _, i := range p.Collectors.roofs() {
		open, err := s.expose(year, p.planeAt(i))
		if err != nil {
			return w, err
		}
		w.open[i], w.behind[i] = open, w.shade.Cast(open)
	}
	return w, nil
}

func (s *Site) expose(year *climate.Year, plane solar.Plane) (*climate.Exposure, error) {
	exposure, err := year.OnPlane(plane, solar.SkyModel(s.SkyModel.V))
	switch {
	case err != nil:
		return nil, err
	case s.TiltedKWhM2Day.Origin.Stated():
		exposure = exposure.ScaledTo(s.TiltedKWhM2Day.V)
	case s.HasHours() && s.HasOwnMeans():
		tilted := exposure.MonthlyKWhM2Day()
		own, _ := year.MonthlyMeans()
		for m := range tilted {
			if own[m] > 0 {
				tilted[m] *= s.HorizontalKWhM2Day.V[m] / own[m]
			}
		}
		exposure = exposure.ScaledTo(tilted)
	}
	return exposure, nil
}

func (p *Project) syntheticYear() *climate.Year {
	s := &p.Site
	k := s.sky()
	if s.TiltedKWhM2Day.Origin.Stated() && !s.HasOwnMeans() {
		k = sky{latitudeDeg: s.LatitudeDeg.V, horizontalKWhM2Day: climate.HorizontalFor(s.LatitudeDeg.V, p.plane(), s.TiltedKWhM2Day.V)}
	}
	normals := climate.Normals{
		LatitudeDeg: k.latitudeDeg, Located: s.LongitudeDeg.IsSet(), LongitudeDeg: s.LongitudeDeg.V,
		Zoned: s.ZoneH.IsSet(), ZoneH: s.ZoneH.V,
		HorizontalKWhM2Day: k.horizontalKWhM2Day, DiffuseShare: k.diffuseShare, AmbientC: s.AmbientC.V,
	}
	return climate.Synthetic(normals)
}

// hasEveryHour reports whether a year that a caller made holds every hour.
func hasEveryHour(year *climate.Year) bool {
	whole := func(hours []float64) bool { return len(hours) == climate.HoursPerYear }
	for _, plane := range year.Planes {
		if !whole(plane.TotalWm2) {
			return false
		}
	}
	return whole(year.GlobalWm2) && whole(year.DiffuseWm2) && whole(year.AmbientC) && (year.BeamNormalWm2 == nil || whole(year.BeamNormalWm2))
}
