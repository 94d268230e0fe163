package calc

import "testing"

func dayHomework() Project {
	p := Project{
		Rules:      Rules{Method: Give(MethodCollectorDay)},
		Demand:     Demand{DailyLitres: Give(500.0), HotC: Give(50.0)},
		Collectors: Collectors{LossA1: Give(6.2)},
		Day:        Day{HeatRemovalFactor: Give(0.747), InletC: Give(35.0)},
	}
	for hour := range 5 {
		p.Day.Hours = append(p.Day.Hours, DayHour{Start: float64(10 + hour), AbsorbedMJM2: 2.85, AmbientC: 2})
	}
	return p
}

func TestCollectorDay(t *testing.T) {
	runHandCases(t, dayHomework, []handCase{
		{name: "homework", figures: map[string][2]float64{
			"yield": {7.894, 0.0005}, "area": {8.5, 0.05}, "litres": {500, 0}, "collectors": noFigure, "demand": noFigure,
		}},
		{name: "whole collectors", change: func(p *Project) { p.Collectors.AreaM2 = Give(2.0) }, figures: map[string][2]float64{"collectors": {5, 0}}},
		{name: "no demand", change: func(p *Project) { p.Demand = Demand{} },
			figures: map[string][2]float64{"yield": {7.894, 0.0005}, "area": noFigure, "litres": noFigure}},
		{name: "family of four", change: func(p *Project) {
			p.Demand = Demand{Occupants: Give(4.0), LitresPerPerson: Give(40.0), HotC: Give(45.0)}
		}, figures: map[string][2]float64{"litres": {160, 0}, "load": {18.1 / 3.6, 0.05 / 3.6}}},
		{name: "a Spanish use holds its heat at any temperature", change: func(p *Project) {
			p.Demand = Demand{Occupants: Give(10.0), Use: Give("gym"), HotC: Give(45.0)}
		}, figures: map[string][2]float64{"load": {210 * 0.001167 * (60 - 18), 1e-9}}},
		{name: "too hot to gain", change: func(p *Project) { p.Day.InletC = Give(140.0) },
			warnings: []string{"inlet_temperature: no_yield"}, figures: map[string][2]float64{"yield": {0, 0}, "area": noFigure}},
		{name: "half hours", change: func(p *Project) { p.Day.Hours[0].Start = 13.5 }, errors: []string{"method: hours_overlap"}},
		{name: "nothing given", change: func(p *Project) { p.Day, p.Collectors = Day{}, Collectors{} }, errors: []string{
			"heat_removal_factor: missing", "loss_a1: missing", "inlet_temperature: missing", "method: no_hours",
		}},
	})
}
