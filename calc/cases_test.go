package calc_test

import (
	"errors"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/internal/reference"
)

// flatsIn is what a consultant types: a city, the dwellings and a collector.
func flatsIn(city string) calc.Project {
	return calc.Project{
		Site:       calc.Site{City: calc.Give(city)},
		Demand:     calc.Demand{Dwellings: [7]calc.Number{2: calc.Give(24.0)}},
		Collectors: calc.Collectors{AreaM2: calc.Give(2.3), OpticalEfficiency: calc.Give(0.78), LossA1: calc.Give(3.8)},
	}
}

func level(v float64) calc.Monthly { return calc.Give([12]float64{v, v, v, v, v, v, v, v, v, v, v, v}) }

func codes(problems []calc.Problem) (all []string) {
	for _, p := range problems {
		all = append(all, p.Code)
	}
	return all
}

func TestDoubtfulDataIsRefusedOrFlagged(t *testing.T) {
	under2013 := func(p *calc.Project) { p.Rules.Regulation = calc.Give(calc.RegulationCTE2013) }
	for _, c := range []struct {
		code   string
		refuse bool
		change func(*calc.Project)
	}{
		{"unknown_city", true, func(p *calc.Project) { p.Site.City.V = "Aravaca" }},
		{"unknown_province", true, func(p *calc.Project) { p.Site.Province = calc.Give("Atlantis") }},
		{"no_altitude", true, func(p *calc.Project) { p.Site.City.V, p.Site.Province = "Aravaca", calc.Give("Madrid") }},
		{"no_climate", true, func(p *calc.Project) { p.Site.City = calc.Text{} }},
		{"no_zone", true, under2013},
		{"no_zone", true, func(p *calc.Project) { under2013(p); p.Site.TiltedKWhM2Day = level(5) }},
		{"no_demand", true, func(p *calc.Project) { p.Demand = calc.Demand{} }},
		{"no_use", true, func(p *calc.Project) { p.Demand.Occupants = calc.Give(10.0) }},
		{"no_occupants", true, func(p *calc.Project) { p.Demand.Use = calc.Give("gym") }},
		{"never_occupied", true, func(p *calc.Project) { p.Demand.OccupancyPercent = level(0) }},
		{"hot_below_mains", true, func(p *calc.Project) { p.Demand.HotC, p.Site.MainsC = calc.Give(30.0), level(30) }},
		{"no_collector", true, func(p *calc.Project) { p.Collectors = calc.Collectors{} }},
		{"no_scop", true, func(p *calc.Project) { p.Backup.Kind = calc.Give("heat_pump") }},
		{"no_goal", true, func(p *calc.Project) { p.Rules.Regulation = calc.Give(calc.RegulationNone) }},
		{"no_goal_exempt", true, func(p *calc.Project) { p.Demand = calc.Demand{DailyLitres: calc.Give(100.0)} }},
		{"missing", true, func(p *calc.Project) { p.Rules.Method = calc.Give(calc.MethodBalance) }},
		{"unknown_choice", true, func(p *calc.Project) { p.Rules.Regulation = calc.Give("cte2006") }},
		{"pressures", true, func(p *calc.Project) { p.Circuit.MaxBar = calc.Give(1.5) }},
		{"not_finite", true, func(p *calc.Project) { p.Collectors.AreaM2.V = 0 }},

		{"generic_collector", false, func(p *calc.Project) { p.Collectors = calc.Collectors{Model: calc.Give("Genérico")} }},
		{"zone_low", false, func(p *calc.Project) {
			under2013(p)
			p.Site.SolarZone, p.Site.HorizontalKWhM2Day = calc.Give("I"), calc.Give([12]float64{2, 3, 4, 5, 6, 7, 7, 6, 5, 3, 2, 2})
		}},
		{"mains_freezing", false, func(p *calc.Project) { p.Site.AltitudeM = calc.Give(2200.0) }},
		{"latitude_far", false, func(p *calc.Project) { p.Site.Country, p.Site.LatitudeDeg = calc.Give("Spain"), calc.Give(37.0) }},
		{"scop_low", false, func(p *calc.Project) { p.Backup = calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(2.49)} }},
		{"litres_replace", false, func(p *calc.Project) { p.Demand.DailyLitres = calc.Give(2900.0) }},
		{"fchart_range", false, func(p *calc.Project) { p.Collectors.Count = calc.Give(200.0) }},
		{"fchart_storage", false, func(p *calc.Project) { p.Collectors.Count, p.Storage.Litres = calc.Give(20.0), calc.Give(300.0) }},
		{"target_missed", false, func(p *calc.Project) {
			p.Collectors.Count, p.Collectors.TargetPercent = calc.Give(2.0), calc.Give(80.0)
		}},
	} {
		p := flatsIn("Madrid")
		c.change(&p)
		d, err := calc.Compute(p)
		var found calc.Problems
		if errors.As(err, &found) != c.refuse {
			t.Errorf("%s: the error is %v", c.code, err)
			continue
		}
		if !c.refuse {
			found = d.Warnings
		}
		if !slices.Contains(codes(found), c.code) {
			t.Errorf("found %v, want %s", codes(found), c.code)
		}
	}
}

func TestMixedUsesAdd(t *testing.T) {
	p := flatsIn("Sevilla")
	p.Demand.Use, p.Demand.Occupants = calc.Give("gym"), calc.Give(50.0)
	w := compute(t, p).Yearly.Water
	reference.Near(t, "the litres", w.DailyLitres(), 24*4*28*0.85+50*21, 1e-9)
	reference.Near(t, "the people", w.People, 146, 0)
}

func TestHotTemperatureLeavesTheTablesHeatUnchanged(t *testing.T) {
	p := flatsIn("Lugo")
	at60 := compute(t, p).Yearly
	p.Demand.HotC = calc.Give(45.0)
	at45 := compute(t, p).Yearly
	reference.Near(t, "the demand", at45.System.DemandKWh, at60.System.DemandKWh, 1e-6)
	reference.Near(t, "the litres at 60 °C", at45.Water.ReferenceLitres, at60.Water.ReferenceLitres, 0)
}

func TestRenewableBackup(t *testing.T) {
	for _, c := range []struct {
		backup calc.Backup
		want   calc.Status
	}{
		{calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(2.49)}, calc.Fail},
		{calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(2.5)}, calc.Pass}, // exactly the 60 % required
		{calc.Backup{Kind: calc.Give("biomass")}, calc.Pass},
		{calc.Backup{Kind: calc.Give("electric")}, calc.Fail},
	} {
		p := flatsIn("Madrid")
		p.Backup, p.Collectors.Count = c.backup, calc.Give(0.0)
		if got := compute(t, p).Status; got != c.want {
			t.Errorf("%+v alone: %s, want %s", c.backup, got, c.want)
		}
		// Where the backup is enough, the field is an option that meets the share by itself.
		p.Collectors.Count = calc.Number{}
		if y := compute(t, p).Yearly; y.Sizing.Optional != (c.want == calc.Pass) || y.System.SolarFraction < 0.6 {
			t.Errorf("%+v sized: %+v", c.backup, y.Sizing)
		}
	}

	p := flatsIn("Madrid")
	p.Demand.Dwellings[2].V, p.Backup = 100, calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(2.5)}
	s := compute(t, p).Yearly.System // 70 % is required: a quarter by the sun, and 60 % of the rest
	reference.Near(t, "the solar share", s.SolarFraction, 0.255, 0.005)
	reference.Near(t, "the renewable share", s.RenewableFraction, s.SolarFraction+0.6*(1-s.SolarFraction), 1e-12)
}

func TestConflictingChecksShowTheNearestDesign(t *testing.T) {
	p := valencia(t)
	p.Site.SolarZone.V, p.Demand.Dwellings[2].V, p.Collectors.Count = "V", 80, calc.Number{}
	d := compute(t, p)
	z := d.Yearly.Sizing
	if d.Status != calc.Fail || !z.Reached || !slices.Equal(z.System.Failed(), []string{calc.CheckOverheating}) {
		t.Fatalf("status %s, failing %v", d.Status, z.System.Failed())
	}
	if !slices.Equal(z.LargestCool.Failed(), []string{calc.CheckShare}) {
		t.Errorf("the largest cool field fails %v", z.LargestCool.Failed())
	}
}

func TestGivenTankGrowsTheField(t *testing.T) {
	p := valencia(t)
	p.Collectors.Count, p.Storage.Litres = calc.Number{}, calc.Give(9000.0)
	if d := compute(t, p); d.Status != calc.Pass || d.Yearly.System.Collectors != 24 { // 9,000 L is 181 L/m² of 23
		t.Errorf("%s with %d collectors", d.Status, d.Yearly.System.Collectors)
	}
}
