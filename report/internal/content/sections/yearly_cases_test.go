package sections

import (
	"maps"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// typed is a project as field keys and their values.
type typed struct {
	numbers map[string]float64
	words   map[string]string
	monthly map[string][12]float64
}

type (
	numbers = map[string]float64
	words   = map[string]string
	monthly = map[string][12]float64
)

// over lays the values over a project. An empty word clears any field.
func (in typed) over(p calc.Project) calc.Project {
	for key, v := range in.numbers {
		if f := schema.ByKey(key); f.Series != nil {
			*f.Series(&p) = calc.Give([12]float64{v, v, v, v, v, v, v, v, v, v, v, v})
		} else {
			*f.Number(&p) = calc.Give(v)
		}
	}
	for key, v := range in.words {
		switch f := schema.ByKey(key); {
		case f.Number != nil:
			*f.Number(&p) = calc.Number{}
		case f.Boolean != nil:
			*f.Boolean(&p) = calc.Give(v == "yes")
		default:
			*f.Words(&p) = calc.Give(v)
		}
	}
	for key, v := range in.monthly {
		*schema.ByKey(key).Series(&p) = calc.Give(v)
	}
	return p
}

func valenciaFlats() calc.Project {
	return typed{
		numbers{
			"floors": 5, "latitude": 39.48, "altitude": 10, "winter_minimum": 0, "record_minimum": -8, "dwellings_2": 20, "dwellings_3": 20,
			"collector_area": 2.16, "optical_efficiency": 0.72, "loss_a1": 4.5, "collectors": 25, "tilt": 45, "azimuth": 0,
		},
		words{"name": "Block of 40 flats", "city": "Valencia", "solar_zone": "IV", "regulation": "cte2013", "collector": "Ibersolar 2122"},
		monthly{
			"mains":    {10, 11, 12, 13, 15, 17, 19, 20, 18, 16, 13, 11},
			"ambient":  {10, 11, 13, 15, 18, 22, 24, 24, 22, 18, 14, 11},
			"absorber": {15, 15, 20, 20, 25, 30, 30, 30, 30, 25, 20, 15},
			"tilted":   {2.96, 3.8, 4.76, 5.08, 5.21, 5.57, 6.08, 5.92, 5.57, 4.63, 3.67, 2.75},
		},
	}.over(calc.Project{})
}

func madridFlats() calc.Project {
	return typed{
		numbers: numbers{"dwellings_3": 24, "collector_area": 2.3, "optical_efficiency": 0.78, "loss_a1": 3.8},
		words:   words{"name": "Invented flats", "city": "Madrid"},
	}.over(calc.Project{})
}

// mountainHotel has a value in nearly every field that f-chart reads.
func mountainHotel() calc.Project {
	return typed{
		numbers{
			"altitude": 1200, "record_minimum": -17, "albedo": 0.25, "dwellings_1": 3, "occupants": 140, "hot_temperature": 50, "specific_heat": 4.18,
			"working_days": 6, "loss_percent": 12, "loss_a2": 0.012, "collectors": 30, "tilt": 35, "azimuth": -25, "shade_percent": 4,
			"collector_length": 2.05, "storage_per_m2": 70, "scop": 2.8, "backup_kw": 85, "energy_price": 0.19, "cost_per_m2": 640, "co2_per_kwh": 0.2,
		},
		words{
			"name": strings.Repeat("An invented hotel with a very long name, ", 3)[:120], "address": "1 Invented Street", "client": "Invented Hotels",
			"firm": "Invented Engineering", "city": "Cercedilla", "province": "Madrid", "use": "hotel_4", "backup": "heat_pump", "currency": "€",
			"mounting": "superposed", "notes": "An invented building.",
		},
		monthly{"occupancy": {90, 85, 70, 60, 55, 70, 95, 100, 70, 55, 20, 80}},
	}.over(madridFlats())
}

// yearlyCases take every turn in the chapters of the monthly methods.
func yearlyCases() map[string]calc.Project {
	abroad := typed{
		numbers{"latitude": 70, "daily_litres": 400, "hot_temperature": 50, "collectors": 4, "collector_length": 2, "energy_price": 0, "installed_cost": 0},
		words{"city": "Tromsø", "regulation": "none", "dwellings_3": ""},
		monthly{"horizontal": {0, 0.4, 1.6, 3.3, 4.5, 4.9, 4.4, 3, 1.6, 0.6, 0.05, 0}, "ambient": {-4, -4, -3, 1, 5, 9, 12, 11, 7, 3, -1, -3}},
	}.over(madridFlats())
	abroad.Demand.Dwellings = [7]calc.Number{}
	cases := withHourlyCases(map[string]calc.Project{
		"valencia": valenciaFlats(),
		"failing":  typed{words: words{"method": "fchart", "regulation": "cte2022"}}.over(valenciaFlats()),
		"conflict": typed{numbers{"dwellings_3": 80}, words{"solar_zone": "V", "collectors": ""}, nil}.over(valenciaFlats()),
		"sized":    madridFlats(),
		"zone":     typed{words: words{"irradiation": "reference"}}.over(madridFlats()),
		"hotel":    mountainHotel(),
		"arctic":   abroad,
		"southern": typed{numbers{"latitude": -34, "horizontal": 4.5, "ambient": 17, "target_percent": 55}, words{"city": "Sydney", "regulation": "cte2022"}, nil}.over(madridFlats()),
		"school": typed{
			numbers{"occupants": 300, "working_days": 5}, words{"dwellings_3": "", "use": "school_showers", "regulation": "cte2013", "solar_zone": "IV"},
			monthly{"occupancy": {100, 100, 100, 100, 100, 70, 10, 0, 70, 100, 100, 80}},
		}.over(madridFlats()),
		"shaded":   typed{numbers: numbers{"shade_percent": 100}}.over(madridFlats()),
		"exempt":   typed{numbers{"dwellings_1": 1, "collectors": 1}, words{"dwellings_3": "", "centralised": "no"}, nil}.over(madridFlats()),
		"biomass":  typed{numbers{"collectors": 0}, words{"backup": "biomass"}, nil}.over(madridFlats()),
		"per-head": typed{numbers{"litres_per_person": 40, "hot_temperature": 45, "storage_litres": 2200, "energy_price": 0.1}, words{"backup": "biomass"}, nil}.over(madridFlats()),
		"house":    typed{numbers{"bedrooms": 4, "occupants": 3, "litres_per_person": 20}, words{"dwellings_3": ""}, nil}.over(madridFlats()),
		"lowered": typed{numbers: numbers{
			"studios": 4, "daily_litres": 900, "occupancy": 70, "working_days": 5, "specific_heat": 3.1, "collectors": 12,
		}}.over(madridFlats()),
		"typed":     typed{numbers: numbers{"daily_litres": 4800}}.over(madridFlats()),
		"two-kinds": typed{numbers: numbers{"litres_per_person": 15, "occupants": 30, "hot_temperature": 45, "collectors": 900}}.over(madridFlats()),
	})
	maps.Copy(cases, planeCases())
	maps.Copy(cases, layoutCases())
	maps.Copy(cases, renewableCases())
	maps.Copy(cases, poolCases())
	return cases
}
