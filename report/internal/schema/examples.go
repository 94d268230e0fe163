package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/wording"
)

// The examples that templates start with. All their figures are invented.

func number(v float64) calc.Number { return calc.Give(v) }

func named(lang wording.Language, key string) calc.Info {
	return calc.Info{Name: calc.Give(lang.Text(key))}
}

func flatsExample(lang wording.Language) calc.Project {
	return calc.Project{
		Info:   named(lang, "starter.example_flats"),
		Site:   calc.Site{City: calc.Give("Sevilla")},
		Demand: calc.Demand{Dwellings: [7]calc.Number{1: number(8), 2: number(12)}},
		Losses: calc.Losses{LoopLengthM: number(80), BackupTankLitres: number(500)},
		Collectors: calc.Collectors{
			Model: calc.Give(lang.Text("starter.example_collector")), AreaM2: number(2.3), OpticalEfficiency: number(0.77),
			LossA1: number(3.8), Basis: calc.Give(calc.BasisMean),
		},
	}
}

func balanceExample(lang wording.Language) calc.Project {
	p := flatsExample(lang)
	p.Rules.Regulation = calc.Give(calc.RegulationCTE2013)
	p.Site = calc.Site{
		Climate:     calc.Give(lang.Text("starter.example_climate")),
		LatitudeDeg: number(38), SolarZone: calc.Give("IV"),
		MainsC:         calc.Give([12]float64{11, 11, 12, 14, 16, 18, 20, 20, 19, 16, 13, 11}),
		AmbientC:       calc.Give([12]float64{11, 12, 14, 16, 19, 23, 26, 26, 24, 19, 15, 12}),
		AbsorberC:      calc.Give([12]float64{17, 18, 21, 23, 27, 31, 35, 35, 32, 26, 21, 18}),
		TiltedKWhM2Day: calc.Give([12]float64{3.6, 4.3, 5, 5.3, 5.5, 5.8, 6.1, 6, 5.6, 4.8, 3.8, 3.3}),
	}
	p.Collectors.TiltDeg, p.Collectors.Basis, p.Losses = number(45), calc.Text{}, calc.Losses{}
	return p
}

func hourlyExample(lang wording.Language) calc.Project {
	p := flatsExample(lang)
	p.Info = named(lang, "starter.example_hotel")
	p.Demand = calc.Demand{Use: calc.Give("hotel_3"), Occupants: number(50)}
	p.Hourly = calc.Hourly{Layout: calc.Give("preheat"), Profile: calc.Give("residential")}
	return p
}

func screeningExample(lang wording.Language) calc.Project {
	return calc.Project{
		Info:      named(lang, "starter.example_hall"),
		Demand:    calc.Demand{Use: calc.Give("dormitory"), Occupants: number(60)},
		Screening: calc.Screening{PeakKWhM2Day: number(6.4), MeanKWhM2Day: number(5.2)},
		Backup:    calc.Backup{Kind: calc.Give("electric"), Efficiency: number(0.95)},
		Money:     calc.Money{PricePerKWh: number(0.16), CostPerM2: number(700), Currency: calc.Give("€")},
	}
}

func floridaExample(lang wording.Language) calc.Project {
	return calc.Project{
		Info: named(lang, "starter.example_house"), Demand: calc.Demand{Occupants: number(5)},
		Collectors: calc.Collectors{AzimuthDeg: number(0)},
		Florida: calc.Florida{
			Region: calc.Give("north"), InsulationR: number(16), System: calc.Give("indirect"),
			RatingBtuDay: number(20000), GrossAreaFt2: number(26), RoofPitch: number(6),
		},
	}
}

func dayExample(lang wording.Language) calc.Project {
	var hours []calc.DayHour
	ambientC := []float64{8, 10, 12, 14, 15, 16, 15, 14}
	for i, absorbed := range []float64{0.8, 1.6, 2.3, 2.7, 2.7, 2.3, 1.6, 0.8} {
		hours = append(hours, calc.DayHour{Start: float64(8 + i), AbsorbedMJM2: absorbed, AmbientC: ambientC[i]})
	}
	return calc.Project{
		Info:       named(lang, "starter.example_day"),
		Site:       calc.Site{MainsC: calc.Give([12]float64{15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15})},
		Demand:     calc.Demand{DailyLitres: number(200), HotC: number(50)},
		Collectors: calc.Collectors{AreaM2: number(2), LossA1: number(4.5)},
		Day:        calc.Day{HeatRemovalFactor: number(0.85), InletC: number(30), Hours: hours},
	}
}
