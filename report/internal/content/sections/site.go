package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// site is the chapter on the place and its monthly climate.
func (y *yearly) site() document.Section {
	c := y.chapter("site.title", "site.sheet")
	y.citeTables()
	y.days = y.cited("days", "N", unit.None, y.t("origin.calendar"), each(climate.Days)...)

	facts := y.present("city", "province", "altitude", "latitude", "longitude", "solar_zone")
	if zone := y.Place.ClimateZone; zone != "" {
		v := y.cited("climate_zone", "", unit.None, y.t("origin.anejo_b"))
		v.Words = zone
		facts = append(facts, v)
	}
	facts = append(facts, y.present("climate", "winter_minimum", "record_minimum", "floors")...)
	if facts != nil {
		c.add(document.Facts{Vars: facts})
	}
	c.add(document.Paragraph{Text: y.climateSources()})

	y.received = y.result("received", "H", unit.KWhPerM2Day, 3,
		f.Mul(y.input("tilted"), f.Sub(one, f.Div(y.input("shade_percent"), hundred))), y.Place.ReceivedKWhM2Day[:]...)
	shaded := y.used.Collectors.ShadePercent.V > 0
	y.light = simplified(y.received, !shaded, y.input("tilted"))
	y.climateTable(c, shaded)

	y.altitude(c)
	y.sunGeometry(c)
	y.hourlyWeather(c)
	c.addIf(shaded, y.step(y.received, y.t("site.shade_note")))
	return c.Section
}

// climateTable shows each month's climate and the year's mean. The PDF leaves out what the design does not rest on.
func (y *yearly) climateTable(c *chapter, shaded bool) {
	all := []document.Column{y.summed(y.days)}
	printed := slices.Clone(all)
	var origins []string
	for _, v := range append(y.present("mains", "ambient", "horizontal", "tilted"), y.received) {
		mean := y.shown("year_mean", "", v.Unit, max(2, v.ShownDecimals()), f.Div(f.SumProduct(v, y.days), f.Const(365)))
		mean.ID, mean.Label = v.ID+"_mean", y.t("site.mean", v.Label)
		if v.ID == "mains" {
			y.meanMains, mean.Symbol = mean, "T_{m,y}"
		}
		all = append(all, y.column(v, mean))
		unused := v.ID == "horizontal" && y.used.Site.HorizontalKWhM2Day.Origin == calc.BuiltIn && !y.onReferenceClimate()
		if !unused && (v != y.received || shaded) {
			printed = append(printed, y.column(v, mean))
		}
		if !unused && v != y.received {
			origins = append(origins, y.t("site.origin", v.Label, v.Source))
		}
	}
	table := y.monthTable(y.t("site.table"), printed...)
	table.Footnote = strings.Join(origins, " ")
	c.addPrinted(table)
	table.Columns = all
	c.addIf(false, table)
}

// citeTables names the table behind each built-in value.
func (y *yearly) citeTables() {
	for key, source := range map[string]string{
		"mains": y.t("origin.anejo_g"), "altitude": y.t("origin.anejo_g"), "ambient": y.t("origin.da_he2"),
		"latitude": y.t("origin.ign"), "longitude": y.t("origin.ign"),
		"horizontal": y.t("origin.reference_climate", y.Place.ClimateZone),
	} {
		if y.inputs.Origin(key) == calc.BuiltIn {
			y.input(key).Source = source
		}
	}
	if y.inputs.Origin("mains") == calc.Derived {
		y.input("mains").Source = y.t("origin.mains_model")
	}
	for _, key := range []string{"mains", "ambient"} {
		if v := y.input(key); !y.inputs.Origin(key).Stated() {
			v.Decimals = min(2, v.Decimals)
		}
	}
}

// climateSources says where the climate came from, and how far it can be trusted.
func (y *yearly) climateSources() string {
	s := &y.used.Site
	var text []string
	if year := s.Weather; year != nil {
		text = append(text, y.t("site.weather", baseName(s.WeatherFile.V), year.Format))
	}
	if s.MainsC.Origin == calc.BuiltIn || s.AmbientC.Origin == calc.BuiltIn {
		text = append(text, y.t("site.capital", y.Place.Capital))
	}
	if s.MainsC.Origin == calc.Derived {
		text = append(text, y.t("site.mains_model"))
	}
	if y.onReferenceClimate() {
		text = append(text, y.t("site.reference", y.Place.ClimateZone))
	}
	if s.SolarZone.Origin == calc.Derived {
		text = append(text, y.t("site.zone_derived"))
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

// onReferenceClimate reports whether the result rests on the zone's irradiation rather than the site's.
func (y *yearly) onReferenceClimate() bool {
	s := &y.used.Site
	return s.HorizontalKWhM2Day.Origin == calc.BuiltIn && !s.TiltedKWhM2Day.Origin.Stated()
}

// baseName is a path's last part under either separator, so that a report is the same on every system.
func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

// altitude shows how the capital's temperatures were carried to the site's height.
func (y *yearly) altitude(c *chapter) {
	s, place := &y.used.Site, &y.Place
	mains, air := s.MainsC.Origin == calc.BuiltIn, s.AmbientC.Origin == calc.BuiltIn
	if place.AboveCapitalM == 0 || !mains && !air {
		return
	}
	capitalM := y.cited("capital_altitude", "z_{0}", unit.Metre, y.t("origin.anejo_g"), s.AltitudeM.V-place.AboveCapitalM)
	above := y.result("above_capital", "Δz", unit.Metre, f.AsGiven, f.Sub(y.input("altitude"), capitalM), place.AboveCapitalM)
	c.add(document.Heading{Text: y.t("site.altitude")}, document.Facts{Vars: []*f.Var{capitalM}}, document.Step{Var: above})
	var columns []document.Column
	if mains {
		base := y.cited("capital_mains", "T_{m,0}", unit.Celsius, y.t("origin.anejo_g"), place.CapitalMainsC[:]...)
		gradient := y.cited("mains_gradient", "B", "K/m", y.t("origin.anejo_g"), each(climate.MainsGradient)...)
		y.input("mains").Formula = f.Sub(base, f.Mul(gradient, above))
		c.add(y.step(y.input("mains"), y.t("site.mains_note")))
		columns = append(columns, y.column(base, nil), y.column(gradient, nil))
	}
	if air {
		base := y.cited("capital_ambient", "T_{a,0}", unit.Celsius, y.t("origin.da_he2"), place.CapitalAmbientC[:]...)
		y.input("ambient").Formula = f.If(f.Above(above, zero), f.Sub(base, f.Div(above, f.Const(climate.MetresPerKelvin))), base)
		c.add(y.step(y.input("ambient"), y.t("site.ambient_note")))
		columns = append(columns, y.column(base, nil))
	}
	c.add(y.monthTable(y.t("site.capital_table", place.Capital), columns...))
}
