package calc_test

import (
	"errors"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

func hotelIn(city string) calc.Project {
	return calc.Project{
		Site:       calc.Site{City: calc.Give(city)},
		Demand:     calc.Demand{Use: calc.Give("hotel_3"), Occupants: calc.Give(60.0)},
		Collectors: calc.Collectors{AreaM2: calc.Give(2.0), OpticalEfficiency: calc.Give(0.75), LossA1: calc.Give(4.0)},
	}
}

// refusal is the first problem of a project that must have one.
func refusal(t *testing.T, p calc.Project) calc.Problem {
	t.Helper()
	var problems calc.Problems
	if _, err := calc.Compute(p); !errors.As(err, &problems) {
		t.Errorf("%+v was not refused", p.Site.City)
		return calc.Problem{}
	}
	return problems[0]
}

func yearOnCollectors(d *calc.Design) float64 {
	return 365 * climate.YearMean(d.Used.Site.TiltedKWhM2Day.V)
}

// The figures are those of a second implementation.
func TestLocalSunInMadridAndOviedo(t *testing.T) {
	for city, want := range map[string]struct{ kWhM2, percent float64 }{"Madrid": {1977, 71.6}, "Oviedo": {1437, 52.5}} {
		p := flatsIn(city)
		p.Demand.Dwellings[2].V = 30
		p.Collectors = calc.Collectors{
			AreaM2: calc.Give(2.33), OpticalEfficiency: calc.Give(0.78), LossA1: calc.Give(3.7), Count: calc.Give(22.0),
			TiltDeg: calc.Give(45.0),
		}
		d := compute(t, p)
		t.Logf("%s: %.1f kWh/m², %.2f %%", city, yearOnCollectors(d), 100*d.Yearly.System.SolarFraction)
		reference.Near(t, city+"'s year", yearOnCollectors(d), want.kWhM2, want.kWhM2/100)
		reference.Near(t, city+"'s share", 100*d.Yearly.System.SolarFraction, want.percent, 0.05)

		p.Rules.Method = calc.Give(calc.MethodHourly)
		hourly := yearOnCollectors(compute(t, p))
		t.Logf("%s, hour by hour: %.1f kWh/m²", city, hourly)
		reference.Near(t, city+"'s synthetic year", hourly, want.kWhM2, want.kWhM2/100)
	}
}

func TestNoStepAtAZonesEdge(t *testing.T) {
	at := func(altitudeM float64, irradiation string) *calc.Design {
		p := hotelIn("Town A")
		p.Site.Province, p.Site.AltitudeM, p.Site.Irradiation = calc.Give("Valencia"), calc.Give(altitudeM), calc.Give(irradiation)
		return compute(t, p)
	}
	low, high := at(50, calc.IrradiationLocal).Yearly, at(51, calc.IrradiationLocal).Yearly
	if low.Place.ClimateZone == high.Place.ClimateZone || low.System.Collectors != high.System.Collectors {
		t.Errorf("%d collectors in %s, %d in %s", low.System.Collectors, low.Place.ClimateZone, high.System.Collectors,
			high.Place.ClimateZone)
	}
	reference.Near(t, "the share", high.System.SolarFraction, low.System.SolarFraction, 0.001)
	reference.Near(t, "January in zone C3", 31*at(51, calc.IrradiationReference).Used.Site.HorizontalKWhM2Day.V[0], 56.7, 1e-9)
}

func TestBuiltInSunIsCarriedAtItsOwnLatitude(t *testing.T) {
	for _, c := range []struct {
		city, irradiation string
		skyDeg, siteDeg   float64
	}{
		{"Vielha", calc.IrradiationLocal, 41.62, 42.7},
		{"A Coruña", calc.IrradiationReference, 40.683, 43.37},
		{"Arrecife", calc.IrradiationReference, 28.325, 28.96},
	} {
		for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
			p := hotelIn(c.city)
			p.Rules.Method, p.Site.Irradiation, p.Collectors.Count = calc.Give(method), calc.Give(c.irradiation), calc.Give(20.0)
			d := compute(t, p)
			s := d.Used.Site
			reference.Near(t, "the tilt", d.Used.Collectors.TiltDeg.V, c.siteDeg, 0.005)
			if h := d.Yearly.Hourly; h != nil && (h.ZoneH == 0) != (c.city == "Arrecife") {
				t.Errorf("the clock of %s is %g h ahead of UTC", c.city, h.ZoneH)
			}
			// The same figures, typed for a site at that latitude.
			p.Site = calc.Site{
				LatitudeDeg: calc.Give(c.skyDeg), HorizontalKWhM2Day: calc.Give(s.HorizontalKWhM2Day.V),
				DiffuseShare: calc.Give(s.DiffuseShare.V),
				AmbientC:     calc.Give(s.AmbientC.V),
			}
			p.Collectors.TiltDeg = d.Used.Collectors.TiltDeg
			want := yearOnCollectors(compute(t, p))
			reference.Near(t, c.city+" by "+method, yearOnCollectors(d), want, want/500)
		}
	}
}

// Under a sky that is all diffuse, a plane gets the parts of the sky and of the ground that it sees.
func TestTypedDiffuseShareReplacesTheCorrelation(t *testing.T) {
	p := hotelIn("Madrid")
	p.Rules.Method, p.Collectors.Count, p.Collectors.TiltDeg = calc.Give(calc.MethodHourly), calc.Give(20.0), calc.Give(60.0)
	p.Site.HorizontalKWhM2Day, p.Site.DiffuseShare = level(2), level(1)
	reference.Near(t, "the year", yearOnCollectors(compute(t, p)), 365*2*(0.75+0.2*0.25), 1e-6)

	p.Rules.Method.V, p.Site.DiffuseShare = calc.MethodFChart, level(0.6)
	reference.Near(t, "the share", compute(t, p).Yearly.Place.MeanDays[0].DiffuseShare, 0.6, 0)
	p.Site.DiffuseShare = calc.Monthly{}
	if compute(t, p).Used.Site.DiffuseShare.IsSet() {
		t.Error("the capital's diffuse share was put with the user's irradiation")
	}
	p.Site.TiltedKWhM2Day, p.Site.DiffuseShare, p.Site.Irradiation = level(4), level(0.6), calc.Give(calc.IrradiationReference)
	if got := codes(compute(t, p).Warnings); !slices.Contains(got, "diffuse_unused") || !slices.Contains(got, "irradiation_unused") {
		t.Errorf("the warnings are %v", got)
	}
}

func TestIrradiationThatTheSkyCannotGive(t *testing.T) {
	p := hotelIn("Madrid")
	p.Site.HorizontalKWhM2Day = level(4.3) // the year's mean; Duffie and Beckman's table 1.10.1 has 15.3 and 13.7 MJ at 40°
	if got := refusal(t, p); got.Code != "above_sky" || got.Field != "horizontal" || got.Month != 1 ||
		!slices.Equal(got.Months, []int{1, 12}) {
		t.Errorf("a yearly mean gives %+v", got)
	}
	p = hotelIn("Oviedo")
	p.Site.TiltedKWhM2Day = level(11.5)
	if got := refusal(t, p); got.Code != "above_sky" || got.Field != "tilted" {
		t.Errorf("megajoules give %+v", got)
	}
	p.Site.TiltedKWhM2Day = level(11.5 / 3.6) // more than December has on the horizontal, but not on the slope
	compute(t, p)
}

func TestCollectorsThatFaceAway(t *testing.T) {
	for _, c := range []struct {
		latitude, tilt, azimuth float64
		want                    string
	}{
		{40, 40, 180, "faces_north"}, {40, 20, -135, "faces_north"}, {-34, 30, 0, "faces_south"},
		{40, 40, 0, ""}, {40, 40, 90, ""}, {40, 0, 180, ""}, {-34, 30, 180, ""}, {2, 10, 180, ""},
	} {
		p := hotelIn("Somewhere")
		p.Site.LatitudeDeg, p.Site.HorizontalKWhM2Day, p.Site.AmbientC = calc.Give(c.latitude), level(3), level(15)
		p.Collectors.Count, p.Collectors.TiltDeg, p.Collectors.AzimuthDeg = calc.Give(20.0), calc.Give(c.tilt), calc.Give(c.azimuth)
		got := ""
		for _, w := range compute(t, p).Warnings {
			if w.Field == "azimuth" {
				got = w.Code
			}
		}
		if got != c.want {
			t.Errorf("%+v: the warning is %q", c, got)
		}
	}
}

func TestATownBringsItsProvincePositionAndAltitude(t *testing.T) {
	d := compute(t, hotelIn("Ronda"))
	if s := d.Used.Site; s.Province.V != "Málaga" || s.AltitudeM.V != 718 || s.LatitudeDeg.V != 36.74 || d.Status != calc.Pass {
		t.Errorf("%s in %s at %g m and %g°", d.Status, s.Province.V, s.AltitudeM.V, s.LatitudeDeg.V)
	}
	reference.Near(t, "the height above Málaga", d.Yearly.Place.AboveCapitalM, 718-11, 0)
	reference.Near(t, "Madrid's altitude, of Anejo G", compute(t, hotelIn("28013 Madrid")).Used.Site.AltitudeM.V, 655, 0)

	p := hotelIn("Torrent")
	p.Site.LatitudeDeg = calc.Give(41.9)
	if got := compute(t, p).Used.Site.Province.V; got != "Girona" {
		t.Errorf("Torrent at 41.9° is in %s", got)
	}
}

func withOwnClimate(p calc.Project) calc.Project {
	p.Site.TiltedKWhM2Day, p.Site.AmbientC, p.Collectors.Count = level(5), level(18), calc.Give(20.0)
	return p
}

func TestDoubtfulPlacesAreQuestionsUnlessTheClimateIsGiven(t *testing.T) {
	for city, code := range map[string]string{
		"Torrent": "namesakes", "Adeje": "town_no_altitude", "Aravaca (Madrid)": "no_altitude", "41001 Madrid": "place_contradicts",
		"Valenica": "unknown_city", "Guadalajara, México": "unknown_city",
	} {
		if got := refusal(t, hotelIn(city)); got.Code != code {
			t.Errorf("%s gives %s, want %s", city, got.Code, code)
		}
		p := withOwnClimate(hotelIn(city))
		if code != "town_no_altitude" && code != "no_altitude" {
			p.Site.MainsC = level(12)
		}
		if d, err := calc.Compute(p); err != nil || len(d.Warnings) == 0 {
			t.Errorf("%s with its own climate: the error is %v, or nothing is said", city, err)
		}
	}
}

func TestAPlaceAbroadGetsNothingSpanish(t *testing.T) {
	weather := func(latitudeDeg, longitudeDeg float64) *climate.Year {
		return climate.Synthetic(climate.Normals{
			LatitudeDeg: latitudeDeg, Located: true, LongitudeDeg: longitudeDeg, HorizontalKWhM2Day: level(3).V, AmbientC: level(12).V,
		})
	}
	for name, c := range map[string]struct {
		city  string
		place func(*calc.Site)
	}{
		"country":           {"Guadalajara", func(s *calc.Site) { s.Country, s.MainsC = calc.Give("Mexico"), level(20) }},
		"latitude":          {"Mérida", func(s *calc.Site) { s.LatitudeDeg = calc.Give(20.97) }},
		"province":          {"", func(s *calc.Site) { s.Province, s.LatitudeDeg = calc.Give("Córdoba"), calc.Give(-31.4) }},
		"namesakes":         {"Mieres", func(s *calc.Site) { s.LatitudeDeg = calc.Give(30.0) }},
		"weather":           {"Cartagena", func(s *calc.Site) { s.Weather = weather(10.4, -75.5) }},
		"weather longitude": {"Toledo", func(s *calc.Site) { s.Weather = weather(39.74, -105.18) }},
	} {
		p := hotelIn(c.city)
		c.place(&p.Site)
		if p.Site.Weather == nil {
			if got := refusal(t, p).Code; got != "abroad_no_climate" && got != "far_no_climate" {
				t.Errorf("%s, without a climate: %s", name, got)
			}
		}
		p = withOwnClimate(p)
		p.Backup.Kind = calc.Give("gas")
		d := compute(t, p)
		if d.Status != calc.Computed || d.Yearly.Place.Capital != "" || d.Used.Site.MainsC.Origin == calc.BuiltIn || d.Economics != nil {
			t.Errorf("%s: %s on the tables of %q", name, d.Status, d.Yearly.Place.Capital)
		}
	}

	p := withOwnClimate(hotelIn("Guadalajara"))
	p.Site.Country, p.Rules.Regulation = calc.Give("Mexico"), calc.Give(calc.RegulationCTE2022)
	if got := refusal(t, p).Code; got != "abroad_regulation" {
		t.Errorf("a Spanish rule in Mexico gives %s", got)
	}

	p.Site.Country, p.Site.LatitudeDeg = calc.Text{}, calc.Give(20.67)
	if d := compute(t, p); d.Yearly.Place.Capital != "" || !slices.Contains(codes(d.Warnings), "far_under_rule") {
		t.Errorf("a Spanish rule at Mexico's latitude gives %v", codes(d.Warnings))
	}

	// A reference climate's file is at 40.68° for every zone, and a longitude often lacks its sign.
	p = hotelIn("Sevilla")
	p.Site.Weather, p.Site.LongitudeDeg, p.Collectors.Count = weather(40.68, -4.13), calc.Give(5.99), calc.Give(20.0)
	p.Site.Weather.Reference = true
	if d := compute(t, p); d.Yearly.Place.Capital != "Sevilla" || d.Used.Collectors.TiltDeg.V != 37.39 {
		t.Errorf("Sevilla on a reference climate has the tables of %q, and a tilt of %g°", d.Yearly.Place.Capital,
			d.Used.Collectors.TiltDeg.V)
	}
}

func TestEmissionsGoByFuelAndElectricalSystem(t *testing.T) {
	for _, c := range []struct {
		city, backup string
		kgPerKWh     float64
	}{
		{"Madrid", "gas", 0.252}, {"Palma", "gas", 0.252}, {"Soria", "oil", 0.311}, {"Soria", "propane", 0.254}, {"Lugo", "biomass", 0.018},
		{"Madrid", "electric", 0.331}, {"Manacor", "electric", 0.932}, {"Telde", "heat_pump", 0.776}, {"Melilla", "electric", 0.721},
	} {
		p := hotelIn(c.city)
		p.Backup.Kind, p.Backup.SCOP = calc.Give(c.backup), calc.Give(3.0)
		e := compute(t, p).Economics
		reference.Near(t, c.backup+" in "+c.city, e.CO2Kg.V/e.SavedKWh, c.kgPerKWh, 1e-12)
		p.Money.CO2KgPerKWh = calc.Give(0.1)
		e = compute(t, p).Economics
		reference.Near(t, "a typed factor", e.CO2Kg.V/e.SavedKWh, 0.1, 1e-12)
	}
	if e := compute(t, hotelIn("Madrid")).Economics; e != nil {
		t.Errorf("a backup that is not named saves %+v", e)
	}
}
