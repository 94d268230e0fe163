package sections

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

func hourlyHall() calc.Project {
	return typed{
		numbers{
			"latitude": 52.42, "longitude": 16.83, "mains": 5, "occupants": 210, "litres_per_person": 50, "hot_temperature": 40, "specific_heat": 4.19,
			"working_days": 5, "collector_area": 1.873, "optical_efficiency": 0.845, "loss_a1": 4.1, "incidence_b0": 0, "incidence_factor": 1,
			"exchanger_factor": 1, "collectors": 66, "tilt": 45, "storage_litres": 10000, "backup_kw": 120, "tank_loss_u": 0, "dump_above": 65,
		},
		words{"name": "Hall with three shifts", "method": "hourly", "layout": "single_tank", "profile": "shifts_3", "holidays": "01-01 04-02 05-01 05-03 08-15 11-01 12-25"},
		monthly{
			"ambient": {0.16, -1.76, 2.73, 8.26, 12.96, 16.83, 18.25, 18.38, 13.52, 7.01, 2.17, -0.14},
			"tilted":  {1.296, 1.695, 2.963, 3.869, 4.742, 4.861, 4.492, 3.919, 3.062, 1.798, 1.276, 0.718},
		},
	}.over(calc.Project{})
}

// withHourlyCases adds cases that take every turn in the chapters of the hourly method and of weather files.
func withHourlyCases(cases map[string]calc.Project) map[string]calc.Project {
	byHour := typed{words: words{"method": "hourly"}}
	measured := typed{numbers{"collectors": 14}, words{"city": "", "weather_file": "invented.epw", "sky_model": "hdkr"}, nil}.over(madridFlats())
	measured.Site.Weather = climate.Synthetic(climate.Normals{
		LatitudeDeg: -34, Located: true, LongitudeDeg: -58.5,
		HorizontalKWhM2Day: [12]float64{7, 6.2, 5, 3.8, 2.8, 2.2, 2.4, 3.2, 4.4, 5.4, 6.5, 7},
		AmbientC:           [12]float64{25, 24, 22, 18, 15, 12, 11, 13, 15, 18, 21, 23},
	})
	measured.Site.Weather.Station, measured.Site.Weather.Format, measured.Site.Weather.ZoneAssumed = "Invented Airport", "EPW", false
	hotel := typed{
		numbers{"backup_kw": 12, "working_days": 5.5, "dump_above": 75, "dwellings_1": 0, "tank_loss_u": 8},
		words{"method": "hourly", "layout": "single_tank", "profile": "Mornings"},
		monthly{ // November is closed and dull, so the boiler only makes up the tank's loss
			"occupancy": {90, 85, 70, 60, 55, 70, 95, 100, 70, 55, 0, 80}, "horizontal": {1.8, 2.5, 3.6, 4.5, 5.5, 6, 6.3, 5.6, 4.2, 3, 0.3, 1.6},
		},
	}.over(mountainHotel())
	hotel.Hourly.Weights = calc.Give([24]float64{6: 2, 7: 5, 8: 4, 9: 1, 19: 2, 20: 2})
	maps.Copy(cases, map[string]calc.Project{
		"hourly-hall":     hourlyHall(),
		"hourly-flats":    byHour.over(madridFlats()),
		"hourly-hotel":    hotel,
		"hourly-measured": typed{numbers{"ambient": 16}, byHour.words, nil}.over(measured),
		"hourly-hot":      typed{numbers{"collectors": 60}, byHour.words, nil}.over(valenciaFlats()),
		"hourly-none":     byHour.over(cases["biomass"]),
		"hourly-arctic":   byHour.over(cases["arctic"]),
		"measured":        measured,
		"keymark":         keymarkHotel(),
		"hourly-keymark":  byHour.over(fromCatalogue(keymarkHotel())),
	})
	return cases
}

func TestHourlyReportsSayWhatMatters(t *testing.T) {
	cases := yearlyCases()
	for name, says := range map[string][]string{
		"hourly-hall":     {"The year is synthetic", "108,643.2", "111,515.1", "32.8", "counted from 07:00", "A winter week", "Backup power needed", "Legionella"},
		"hourly-flats":    {"The year is synthetic", "three layers", "UTC+1", "Anejo D, table c"},
		"hourly-hotel":    {"went unmet", "the backup has 12 kW", "the excess comes off the months that follow"},
		"hourly-measured": {"Invented Airport", "adjusted, month by month", "comes from no standard", "Klucher", "UTC−4", "A winter week"},
		"hourly-hot":      {"Does not comply", "overheating"},
		"measured":        {"Invented Airport", "Klucher"},
	} {
		text := printedText(t, reportOf(t, cases[name], wording.English))
		for _, want := range says {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
		if cases[name].Site.Weather != nil && strings.Contains(text, "synthetic") {
			t.Errorf("%s has a weather file, but speaks of a synthetic year", name)
		}
	}
}

func TestDailyValuesAddUpToTheYear(t *testing.T) {
	doc := reportOf(t, hourlyHall(), wording.English)
	sheet := doc.Sections[slices.IndexFunc(doc.Sections, func(s document.Section) bool { return s.Sheet == "Daily values" })]
	days, demandKWh := 0, 0.0
	for row := range sheet.Blocks[0].(document.Grid).Rows {
		days, demandKWh = days+1, demandKWh+row[3].Number
	}
	if days != 365 || wording.Round(demandKWh, 0) != 108643 {
		t.Errorf("%d days with a demand of %g kWh", days, demandKWh)
	}
}
