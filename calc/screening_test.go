package calc

import "testing"

func denverHome() Project {
	return Project{
		Rules:     Rules{Method: Give(MethodScreening)},
		Demand:    Demand{Use: Give("residence"), Occupants: Give(4.0)},
		Screening: Screening{PeakKWhM2Day: Give(6.1), MeanKWhM2Day: Give(5.5)},
		Backup:    Backup{Kind: Give("electric"), Efficiency: Give(0.97)},
		Money:     Money{CostPerM2: Give(650.0), PricePerKWh: Give(0.084), PresentWorthFactor: Give(15.5)},
	}
}

func TestScreening(t *testing.T) {
	runHandCases(t, denverHome, []handCase{
		{name: "Denver", figures: map[string][2]float64{
			"people": {4, 0}, "litres": {605.6, 1e-9}, "load": {22.616, 0.0005}, "area": {9.269, 0.0005}, "share": {5.5 / 6.1, 1e-12},
			"saved": {7672.9, 0.05}, "cost": {6024.6, 0.05}, "saving": {644.5, 0.05}, "sir": {1.658, 0.0005}, "payback": {9.35, 0.005},
			"collectors": noFigure, "storage": noFigure,
		}},
		{name: "forty years at 3 %", figures: map[string][2]float64{"pwf": {23.11, 0.005}}, change: func(p *Project) {
			p.Money.PresentWorthFactor, p.Money.Years, p.Money.DiscountPercent = Number{}, Give(40.0), Give(3.0)
		}},
		{name: "free energy never pays back", change: func(p *Project) { p.Money.PricePerKWh = Give(0.0) },
			figures: map[string][2]float64{"saving": {0, 0}, "sir": {0, 0}, "payback": noFigure}},
		{name: "no prices", change: func(p *Project) { p.Money = Money{} },
			figures: map[string][2]float64{"saved": {7672.9, 0.05}, "cost": noFigure, "sir": noFigure}},
		{name: "whole collectors", change: func(p *Project) { p.Collectors.AreaM2 = Give(2.2) },
			figures: map[string][2]float64{"collectors": {5, 0}, "area": {9.269, 0.0005}}},
		{name: "family of four", change: func(p *Project) { p.Demand.Use, p.Demand.HotC = Give("family_medium"), Give(45.0) },
			figures: map[string][2]float64{"litres": {160, 0}, "load": {18.1 / 3.6, 0.05 / 3.6}}},
		{name: "litres alone", change: func(p *Project) { p.Demand = Demand{DailyLitres: Give(605.6)} },
			figures: map[string][2]float64{"area": {9.269, 0.0005}, "people": noFigure}},
		{name: "litres replace the use", change: func(p *Project) { p.Demand.DailyLitres = Give(100.0) },
			figures: map[string][2]float64{"litres": {100, 0}}, warnings: []string{"daily_litres: litres_replace"}},
		{name: "own litres a person", change: func(p *Project) { p.Demand.Use, p.Demand.LitresPerPerson = Give("gym"), Give(30.0) },
			figures: map[string][2]float64{"litres": {120, 0}}},
		{name: "own specific heat and monthly mains", figures: map[string][2]float64{"load": {605.6 * 0.001 * (50 - 31), 1e-9}},
			change: func(p *Project) {
				p.Demand.HotC, p.Demand.SpecificHeatKJ, p.Site.MainsC = Give(50.0), Give(3.6), Give(everyMonth(31-0.31))
				p.Site.MainsC.V[0] += 3.65 // 31 days of 365 raise the mean by 0.31
			}},
		{name: "a Spanish regulation", change: func(p *Project) { p.Rules.Regulation = Give(RegulationCTE2022) },
			warnings: []string{"regulation: regulation_unchecked"}},
		{name: "a Spanish city", change: func(p *Project) { p.Site.City = Give("Valencia") }},
		{name: "nothing given", change: func(p *Project) { p.Demand, p.Screening = Demand{}, Screening{} },
			errors: []string{"daily_litres: no_daily_load", "peak_irradiation: missing", "mean_irradiation: missing"}},
		{name: "a Spanish use", change: func(p *Project) { p.Demand.Use = Give("hotel_3") }, errors: []string{"use: use_not_screening"}},
		{name: "no occupants", change: func(p *Project) { p.Demand.Occupants = Number{} }, errors: []string{"occupants: no_occupants"}},
		{name: "no use", change: func(p *Project) { p.Demand.Use = Text{} }, errors: []string{"use: no_use"}},
		{name: "swapped irradiation", change: func(p *Project) { p.Screening.MeanKWhM2Day = Give(6.2) },
			errors: []string{"mean_irradiation: mean_above_peak"}},
		{name: "nothing to heat", change: func(p *Project) { p.Demand.HotC = Give(18.0) }, errors: []string{"hot_temperature: hot_below_mains"}},
		{name: "heat pump without its SCOP", change: func(p *Project) {
			p.Backup.Kind, p.Rules.Regulation = Give("heat_pump"), Give(RegulationCTE2022)
		}, errors: []string{"scop: no_scop"}},
	})
}
