package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// siteVars is what later chapters read of the site.
type siteVars struct {
	days, received *f.Var // monthly
	// light is received, printed as the tilted irradiation where nothing shades it.
	light     f.Expr
	meanMains *f.Var
	planes    []plane
}

// site is the chapter on the place and its monthly climate.
func (y *yearly) site() (document.Section, siteVars) {
	var out siteVars
	c := y.chapter("site.title", "site.sheet")
	y.citeTables()
	out.days = y.cited("days", "N", unit.None, y.t("origin.calendar"), each(climate.Days)...)

	facts := y.present(schema.City, schema.Province, schema.Country, schema.Altitude, schema.Latitude, schema.Longitude, schema.SolarZone)
	if zone := y.Place.ClimateZone; zone != "" {
		v := y.cited("climate_zone", "", unit.None, y.t("origin.anejo_b"))
		v.Words = zone
		facts = append(facts, v)
	}
	facts = append(facts, y.present(schema.Climate, schema.Irradiation, schema.WinterMinimum, schema.RecordMinimum, schema.Floors)...)
	if facts != nil {
		c.addEssential(document.Facts{Vars: facts})
	}
	c.addEssential(document.Paragraph{Text: y.climateSources()})

	out.planes, out.received = y.sunlight(out.days)
	shaded := y.used.Collectors.ShadePercent.V > 0
	out.light = simplified(out.received, !shaded && !y.hasPlanesChapter(), y.input(schema.Tilted))
	out.meanMains = y.climateTable(c, out.days, out.received, shaded)

	y.altitude(c)
	y.sunGeometry(c)
	y.hourlyWeather(c, out.days)
	if !y.hasPlanesChapter() {
		c.addIf(shaded, y.step(out.received, y.t("site.shade_note")))
	} else if y.severalPlanes() && y.Place.MeanDays != nil {
		c.add(document.Paragraph{Text: y.t("planes.first_worked")})
	}
	return c.Section, out
}

// climateTable shows each month's climate and the year's mean. The PDF leaves out what the design does not rest on.
func (y *yearly) climateTable(c *chapter, days, received *f.Var, shaded bool) (meanMains *f.Var) {
	all := []document.Column{y.summed(days)}
	printed := slices.Clone(all)
	var origins []string
	series := y.present(schema.Mains, schema.Ambient, schema.Horizontal, schema.Tilted)
	if !y.hasPlanesChapter() {
		series = append(series, received)
	}
	for _, v := range series {
		mean := y.derived("year_mean", "", v.Unit, max(2, v.ShownDecimals()), f.Div(f.SumProduct(v, days), f.Const(365)))
		mean.ID, mean.Label = v.ID+"_mean", y.t("site.mean", plain(v.Label))
		if v.ID == schema.Mains.Key {
			meanMains, mean.Symbol = mean, "T_{m,y}"
		}
		all = append(all, y.column(v, mean))
		unused := v.ID == schema.Horizontal.Key && y.used.Site.HorizontalKWhM2Day.Origin == calc.BuiltIn && !y.onBuiltInSky()
		if !unused && (v != received || shaded) {
			column := y.column(v, mean)
			column.Essential = v.ID == schema.Mains.Key || v.ID == schema.Tilted.Key && !y.hasPlanesChapter()
			if v.ID == schema.Tilted.Key && y.severalPlanes() {
				column.Heading = y.t("planes.first_tilted")
			}
			printed = append(printed, column)
		}
		if !unused && v != received {
			origins = append(origins, y.t("site.origin", plain(v.Label), plain(v.Source)))
		}
	}
	table := y.monthTable(y.t("site.table"), printed...)
	table.Footnote = strings.Join(origins, " ")
	c.addPrinted(table)
	table.Columns = all
	c.addToWorkbook(table)
	return meanMains
}

// citeTables names the table behind each built-in value.
func (y *yearly) citeTables() {
	position, altitude, sky := y.t("origin.ign"), y.t("origin.anejo_g"), y.t("origin.pvgis", plain(y.Place.Capital))
	if y.Place.Town != "" {
		position, altitude = y.t("origin.geonames"), y.t("origin.geonames")
	}
	if y.used.Site.Irradiation.V == calc.IrradiationReference {
		sky = y.t("origin.reference_climate", plain(y.Place.ClimateZone))
	}
	for field, source := range map[*schema.Field]string{
		schema.Mains: y.t("origin.anejo_g"), schema.Altitude: altitude, schema.Ambient: y.t("origin.da_he2"),
		schema.Latitude: position, schema.Longitude: position, schema.Horizontal: sky, schema.Diffuse: sky,
	} {
		if y.origin(field) == calc.BuiltIn {
			y.input(field).Source = source
		}
	}
	if y.origin(schema.Mains) == calc.Derived {
		y.input(schema.Mains).Source = y.t("origin.mains_model")
	}
	for _, field := range []*schema.Field{schema.Mains, schema.Ambient} {
		if v := y.input(field); !y.origin(field).Stated() {
			v.Decimals = min(2, v.Decimals)
		}
	}
}

// climateSources says where the climate came from, and how far it can be trusted.
func (y *yearly) climateSources() string {
	s := &y.used.Site
	var text []string
	if year := s.Weather; year != nil {
		text = append(text, y.t("site.weather", plain(baseName(s.WeatherFile.V)), plain(year.Format)))
		if means := year.Means; means != nil {
			text = append(text, y.when(means.Source != "", "site.weather_means", plain(means.Source))...)
		}
	}
	if y.Place.Town != "" && s.AltitudeM.Origin == calc.BuiltIn {
		text = append(text, y.t("site.town", plain(y.Place.Town)))
	}
	if s.MainsC.Origin == calc.BuiltIn || s.AmbientC.Origin == calc.BuiltIn {
		text = append(text, y.t("site.capital", plain(y.Place.Capital)))
	}
	if s.MainsC.Origin == calc.Derived {
		text = append(text, y.t("site.mains_model"))
	}
	if y.onReferenceClimate() {
		text = append(text, y.t("site.reference", plain(y.Place.ClimateZone)))
	} else if y.onBuiltInSky() {
		text = append(text, y.t("site.local", plain(y.Place.Capital)))
	}
	if y.onBuiltInSky() && s.BuiltInLatitudeDeg.V != s.LatitudeDeg.V {
		text = append(text, y.t("site.sky_latitude", quantity(s.BuiltInLatitudeDeg.V, 2, unit.Degree)))
	}
	if s.SolarZone.Origin == calc.Derived {
		starts := unit.Quantity{Values: []float64{3.8, 4.2, 4.6, 5}, Decimals: 1, Unit: unit.KWhPerM2, Series: "site.zone_starts"}
		text = append(text, y.t("site.zone_derived", starts))
	}
	switch s.TiltedKWhM2Day.Origin {
	case calc.FromWeather:
		text = append(text, y.t("site.tilted_hourly"))
	case calc.Derived:
	default:
		text = append(text, y.t("site.tilted_given"))
	}
	if text == nil {
		return y.t("site.own_climate")
	}
	return strings.Join(text, " ")
}

// onBuiltInSky reports whether the result rests on built-in irradiation rather than the project's own.
func (y *yearly) onBuiltInSky() bool {
	s := &y.used.Site
	return s.HorizontalKWhM2Day.Origin == calc.BuiltIn && (y.spreadsBySun() || !y.hasNoField() && !s.TiltedKWhM2Day.Origin.Stated())
}

// onReferenceClimate reports whether that is the zone's irradiation rather than the capital's.
func (y *yearly) onReferenceClimate() bool {
	return y.onBuiltInSky() && y.used.Site.Irradiation.V == calc.IrradiationReference
}

// siteLimits says how far built-in irradiation can be trusted.
func (y *yearly) siteLimits() []string {
	if y.onReferenceClimate() {
		return y.texts("limit.reference_climate")
	}
	return y.when(y.onBuiltInSky(), "limit.local_climate")
}

// siteSources lists where the built-in position, irradiation and emission factor came from.
func (y *yearly) siteSources() []string {
	s := &y.used.Site
	placed := !y.hasNoField() && (s.LatitudeDeg.Origin == calc.BuiltIn || s.LongitudeDeg.Origin == calc.BuiltIn)
	return slices.Concat(
		y.when(y.onBuiltInSky() && !y.onReferenceClimate(), "reference.pvgis"),
		y.when(y.Place.Town == "" && placed, "reference.ign"),
		y.when(y.Place.Town != "" && (placed || s.AltitudeM.Origin == calc.BuiltIn), "reference.geonames"),
		y.when(y.Design.Economics != nil && y.origin(schema.CO2PerKWh) == calc.BuiltIn, "reference.emissions"),
	)
}

// baseName is a path's last part under either separator, so that a report is the same on every system.
func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

// altitude shows how the capital's temperatures were carried to the site's height.
func (y *yearly) altitude(c *chapter) {
	s, place := &y.used.Site, &y.Place
	mains, air := s.MainsC.Origin == calc.BuiltIn, s.AmbientC.Origin == calc.BuiltIn && !y.hasNoField()
	if place.AboveCapitalM == 0 || !mains && !air {
		return
	}
	capitalM := y.cited("capital_altitude", "z_{0}", unit.Metre, y.t("origin.anejo_g"), s.AltitudeM.V-place.AboveCapitalM)
	above := y.result("above_capital", "Δz", unit.Metre, f.AsGiven, f.Sub(y.input(schema.Altitude), capitalM), place.AboveCapitalM)
	c.add(document.Heading{Text: y.t("site.altitude")}, document.Facts{Vars: []*f.Var{capitalM}}, document.Step{Var: above})
	var columns []document.Column
	if mains {
		base := y.cited("capital_mains", "T_{m,0}", unit.Celsius, y.t("origin.anejo_g"), place.CapitalMainsC[:]...)
		gradient := y.cited("mains_gradient", "B", "K/m", y.t("origin.anejo_g"), each(climate.MainsGradient)...)
		y.input(schema.Mains).Formula = f.Sub(base, f.Mul(gradient, above))
		c.add(y.step(y.input(schema.Mains), y.t("site.mains_note")))
		columns = append(columns, y.column(base, nil), y.column(gradient, nil))
	}
	if air {
		base := y.cited("capital_ambient", "T_{a,0}", unit.Celsius, y.t("origin.da_he2"), place.CapitalAmbientC[:]...)
		y.input(schema.Ambient).Formula = f.If(f.Above(above, zero), f.Sub(base, f.Div(above, f.Const(climate.MetresPerKelvin))), base)
		c.add(y.step(y.input(schema.Ambient), y.t("site.ambient_note")))
		columns = append(columns, y.column(base, nil))
	}
	c.add(y.monthTable(y.t("site.capital_table", plain(place.Capital)), columns...))
}
