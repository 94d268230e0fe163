package calc

import "testing"

func floridaWorkedHome() Project {
	return Project{
		Rules:  Rules{Method: Give(MethodFSEC)},
		Demand: Demand{Occupants: Give(4.0)},
		Florida: Florida{
			Region: Give("central"), InsulationR: Give(16.0), System: Give("direct"), RoofPitch: Give(5.0), RatingBtuDay: Give(30000.0),
		},
	}
}

func TestFlorida(t *testing.T) {
	const only, high, low = "method: florida_only", "btu_rating: florida_high", "btu_rating: florida_low"
	const needBtuDay, requiredBtuDay = 32692.8, 32692.8 * 0.7 * 1.2
	rated := func(share float64) func(*Project) {
		return func(p *Project) { p.Florida.RatingBtuDay = Give(requiredBtuDay * share / 0.7) }
	}
	runHandCases(t, floridaWorkedHome, []handCase{
		{name: "worked case", warnings: []string{only, high}, figures: map[string][2]float64{
			"people": {4, 0}, "need": {needBtuDay, 1e-6}, "penalty": {1.2, 1e-12}, "collectors": {1, 0}, "share": {0.765, 0.0005},
			"litres": {264.98, 0.005}, "storage": {302.83, 0.005}, "demand": {needBtuDay * 365 / 3412.1416, 0.001}, "area": noFigure,
		}},
		{name: "just below the range", change: rated(0.6499), warnings: []string{only, low}},
		{name: "on its lower edge", change: rated(0.65), warnings: []string{only}},
		{name: "on its upper edge", change: rated(0.75), warnings: []string{only}},
		{name: "just above it", change: rated(0.7501), warnings: []string{only, high}},
		{name: "two collectors given", change: func(p *Project) { p.Collectors.Count = Give(2.0) },
			warnings: []string{only, high}, figures: map[string][2]float64{"collectors": {2, 0}, "share": {1, 0}}},
		{name: "money", warnings: []string{only}, change: func(p *Project) {
			rated(0.7)(p)
			p.Florida.GrossAreaFt2, p.Money = Give(40.0), Money{CostPerM2: Give(1000.0), PricePerKWh: Give(0.1)}
		}, figures: map[string][2]float64{"area": {3.716, 0.0005}, "cost": {3716.1, 0.05}, "saving": {0.07 * needBtuDay * 365 / 3412.1416, 0.001}}},
		{name: "a cost for each m² and no area", change: func(p *Project) { p.Money = Money{CostPerM2: Give(1000.0), PricePerKWh: Give(0.1)} },
			warnings: []string{only, "gross_area_ft2: cost_needs_area", high}, figures: map[string][2]float64{"cost": noFigure, "payback": noFigure}},
		{name: "bedrooms alone", change: func(p *Project) { p.Demand.Occupants, p.Florida.Bedrooms = Number{}, Give(3.0) },
			warnings: []string{only, high}, figures: map[string][2]float64{"need": {needBtuDay, 1e-6}, "people": noFigure}},
		{name: "part of a person", change: func(p *Project) { p.Demand.Occupants = Give(3.2) },
			warnings: []string{only, "occupants: whole_people", high}, figures: map[string][2]float64{"need": {needBtuDay, 1e-6}}},
		{name: "an SRCC system needs no R-value", change: func(p *Project) { p.Florida.System, p.Florida.InsulationR = Give("srcc"), Number{} },
			warnings: []string{only, high}, figures: map[string][2]float64{"need": {8.34 * 70 * 50, 1e-6}, "penalty": {1, 0}}},
		{name: "thick insulation", change: func(p *Project) { p.Florida.InsulationR = Give(24.0) },
			warnings: []string{only, "insulation_r: florida_insulation", high}, figures: map[string][2]float64{"need": {needBtuDay, 1e-6}}},
		{name: "racks on the roof", change: func(p *Project) { p.Collectors.TiltDeg = Give(45.0) },
			warnings: []string{only, "roof_pitch: tilt_and_pitch"}, figures: map[string][2]float64{"penalty": {1.32, 1e-12}}},
		{name: "the row's roof beats a shared tilt", change: func(p *Project) { p.Collectors.TiltDeg = Number{V: 45, Origin: Shared} },
			warnings: []string{only, high}, figures: map[string][2]float64{"penalty": {1.2, 1e-12}}},
		{name: "tilted at a latitude outside Florida", change: func(p *Project) { p.Florida.RoofPitch, p.Site.LatitudeDeg = Number{}, Give(39.7) },
			warnings: []string{only, "latitude: florida_latitude"}, figures: map[string][2]float64{"penalty": {1.26, 1e-12}}},
		{name: "too steep", change: func(p *Project) { p.Collectors.TiltDeg = Give(50.1) }, errors: []string{"tilt: florida_steep"}},
		{name: "too steep a roof", change: func(p *Project) { p.Florida.RoofPitch = Give(15.0) }, errors: []string{"roof_pitch: florida_steep"}},
		{name: "a north roof and no rating", change: func(p *Project) { p.Collectors.AzimuthDeg, p.Florida.RatingBtuDay = Give(180.0), Number{} },
			errors: []string{"btu_rating: missing", "azimuth: florida_north"}},
		{name: "no collectors", change: func(p *Project) { p.Collectors.Count = Give(0.0) }, errors: []string{"collectors: florida_none"}},
		{name: "nothing given", change: func(p *Project) { p.Demand, p.Florida = Demand{}, Florida{} }, errors: []string{
			"florida_region: missing", "fsec_system: missing", "occupants: no_household", "btu_rating: missing", "insulation_r: missing",
		}},
	})
}
