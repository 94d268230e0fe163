package calc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

// failingFlats is twenty flats with too few collectors.
func failingFlats() calc.Project {
	p := flatsIn("Pontevedra")
	p.Demand.Dwellings[2].V = 20
	p.Collectors = calc.Collectors{AreaM2: calc.Give(2.2), OpticalEfficiency: calc.Give(0.76), LossA1: calc.Give(3.9), Count: calc.Give(14.0)}
	return p
}

func house(p *calc.Project, bedrooms float64) {
	p.Demand.Dwellings, p.Florida.Bedrooms, p.Collectors.Count = [7]calc.Number{}, calc.Give(bedrooms), calc.Give(0.0)
}

func TestNothingTypedLowersTheDemandOfDwellings(t *testing.T) {
	const flatsL = 20 * 4 * 28 * 0.9
	byPeople := func(p *calc.Project) { p.Demand = calc.Demand{Use: calc.Give("dwelling"), Occupants: calc.Give(72.0)} }
	simulated := func(p *calc.Project) { p.Rules.Method = calc.Give(calc.MethodHourly) }
	control := compute(t, failingFlats())
	for name, c := range map[string]struct {
		litres  float64
		warning string
		change  func(*calc.Project)
	}{
		"part empty":          {flatsL, "every_day", func(p *calc.Project) { p.Demand.OccupancyPercent = level(70) }},
		"five days":           {flatsL, "every_day", func(p *calc.Project) { p.Demand.WorkingDays = calc.Give(5.0) }},
		"twenty litres":       {flatsL, "litres_minimum", func(p *calc.Project) { p.Demand.LitresPerPerson = calc.Give(20.0) }},
		"glycol":              {flatsL, "heat_minimum", func(p *calc.Project) { p.Demand.SpecificHeatKJ = calc.Give(3.1) }},
		"under the threshold": {flatsL, "litres_minimum", func(p *calc.Project) { p.Demand.DailyLitres = calc.Give(90.0) }},
		"30 L of tepid water": {flatsL, "litres_minimum", func(p *calc.Project) {
			p.Demand.LitresPerPerson, p.Demand.HotC, p.Collectors.FChartC = calc.Give(30.0), calc.Give(40.0), calc.Give(60.0)
		}},
		"counted by people": {flatsL, "litres_minimum", func(p *calc.Project) { byPeople(p); p.Demand.LitresPerPerson = calc.Give(20.0) }},
		"people, half away": {flatsL, "every_day", func(p *calc.Project) { byPeople(p); p.Demand.OccupancyPercent = level(50) }},
		"simulated holidays": {flatsL, "every_day", func(p *calc.Project) {
			simulated(p)
			p.Hourly.Holidays, p.Demand.WorkingDays = calc.Give("01-01 01-02 12-25"), calc.Give(5.0)
		}},
		"three in four bedrooms": {140, "household_minimum", func(p *calc.Project) {
			house(p, 4)
			p.Demand.Use, p.Demand.Occupants = calc.Give("dwelling"), calc.Give(3.0)
		}},
		"heat pump at 40 °C": {flatsL, "scop_cold", func(p *calc.Project) {
			p.Collectors.Count, p.Demand.HotC = calc.Give(0.0), calc.Give(40.0)
			p.Backup = calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(3.2)}
		}},
	} {
		p := failingFlats()
		c.change(&p)
		d := compute(t, p)
		if d.Status != calc.Fail || !slices.Contains(codes(d.Warnings), c.warning) {
			t.Errorf("%s: %s with %v, want a fail with %s", name, d.Status, codes(d.Warnings), c.warning)
		}
		reference.Near(t, name+": the litres", d.Yearly.Water.DailyLitres(), c.litres, 1e-9)
		reference.Near(t, name+": the demand", d.Yearly.System.DemandKWh, control.Yearly.System.DemandKWh*c.litres/flatsL, 1e-6)
	}
}

func TestFailingDwellingsNeverPassOnALowerDemand(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 4))
	between := func(low, high float64) calc.Number { return calc.Give(low + (high-low)*random.Float64()) }
	whole := func(from, to int) calc.Number { return calc.Give(float64(from + random.IntN(to-from+1))) }
	failing := 0
	for i := range 48 {
		p := flatsIn(climate.Capitals()[random.IntN(52)].Name)
		p.Demand = calc.Demand{HotC: between(45, 60), Centralised: calc.Give(i%2 == 0)}
		if i%3 == 0 {
			p.Florida.Bedrooms = whole(3, 9)
		} else {
			p.Demand.Studios, p.Demand.Dwellings[random.IntN(7)] = whole(0, 9), whole(3, 70)
		}
		if i%4 == 0 {
			p.Rules.Regulation, p.Site.SolarZone = calc.Give(calc.RegulationCTE2013), calc.Give("IV")
		}
		sized := compute(t, p).Yearly
		p.Collectors.Count = calc.Give(float64(sized.System.Collectors - 1)) // the narrowest fail
		if compute(t, p).Status != calc.Fail {
			continue
		}
		failing++
		lowerings := []func(*calc.Demand){
			func(d *calc.Demand) {
				d.OccupancyPercent = level(100)
				d.OccupancyPercent.V[random.IntN(12)] = between(0, 99).V
			},
			func(d *calc.Demand) { d.WorkingDays = between(1, 7) },
			func(d *calc.Demand) { d.LitresPerPerson = between(1, 28) },
			func(d *calc.Demand) { d.DailyLitres = between(20, sized.Water.ReferenceLitres) },
			func(d *calc.Demand) { d.Use, d.Occupants = calc.Give("dwelling"), whole(1, 4) },
			func(d *calc.Demand) { d.SpecificHeatKJ = between(3, 4.186) },
		}
		together := p
		for n, lower := range lowerings {
			alone := p
			lower(&alone.Demand)
			lower(&together.Demand)
			for _, q := range []calc.Project{alone, together} {
				if d := compute(t, q); d.Status != calc.Fail || d.Yearly.System.DemandKWh < sized.System.DemandKWh*(1-1e-12) {
					t.Fatalf("building %d, input %d: %s on %g kWh: %+v", i, n, d.Status, d.Yearly.System.DemandKWh, q.Demand)
				}
			}
		}
	}
	if failing < 38 {
		t.Errorf("only %d buildings failed", failing)
	}
}

func TestWhoLivesInTheBuilding(t *testing.T) {
	unregulated := func(p *calc.Project) { p.Rules.Regulation = calc.Give(calc.RegulationNone) }
	for name, c := range map[string]struct {
		litres float64
		change func(*calc.Project)
	}{
		"three bedrooms":        {112, func(p *calc.Project) { house(p, 3) }},
		"twelve bedrooms":       {196, func(p *calc.Project) { house(p, 12) }},
		"six in three bedrooms": {168, func(p *calc.Project) { house(p, 3); p.Demand.Occupants = calc.Give(6.0) }},
		"two in four, no rule":  {56, func(p *calc.Project) { house(p, 4); unregulated(p); p.Demand.Occupants = calc.Give(2.0) }},
		"a hotel's bedrooms": {41 * 60, func(p *calc.Project) {
			house(p, 30)
			p.Demand.Use, p.Demand.Occupants = calc.Give("hotel_3"), calc.Give(60.0)
		}},
		"studios": {(12*1.5 + 10*3) * 28 * 0.85, func(p *calc.Project) {
			p.Demand.Studios, p.Demand.Dwellings = calc.Give(12.0), [7]calc.Number{1: calc.Give(10.0)}
		}},
		"a heater in each flat": {80 * 28, func(p *calc.Project) { p.Demand.Centralised = calc.Give(false) }},
		"more than the table":   {72 * 40, func(p *calc.Project) { p.Demand.LitresPerPerson = calc.Give(40.0) }},
		"less, with no rule":    {72 * 20, func(p *calc.Project) { unregulated(p); p.Demand.LitresPerPerson = calc.Give(20.0) }},
	} {
		p := failingFlats()
		c.change(&p)
		reference.Near(t, name, compute(t, p).Yearly.Water.DailyLitres(), c.litres, 1e-9)
	}
}

func TestOccupancyLowersOnlyTheUseBesideTheDwellings(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := failingFlats()
		flatsKWh := compute(t, p).Yearly.System.DemandKWh
		p.Rules.Method, p.Demand.Use, p.Demand.Occupants = calc.Give(method), calc.Give("gym"), calc.Give(96.0) // as many litres as the flats
		p.Demand.OccupancyPercent, p.Demand.WorkingDays = level(70), calc.Give(5.0)
		reference.Near(t, method, compute(t, p).Yearly.System.DemandKWh, flatsKWh*(1+0.7*5/7), 1e-6)
	}
}

func TestSpanishAdviceIsGivenWhereItApplies(t *testing.T) {
	hotel := func(people float64) func(*calc.Project) {
		return func(p *calc.Project) {
			p.Demand.Dwellings, p.Demand.Use, p.Demand.Occupants = [7]calc.Number{}, calc.Give("hotel_3"), calc.Give(people)
		}
	}
	at := func(hotC float64) func(*calc.Project) {
		return func(p *calc.Project) { p.Demand.HotC = calc.Give(hotC) }
	}
	singleTank := func(p *calc.Project) {
		p.Rules.Method, p.Hourly.Layout = calc.Give(calc.MethodHourly), calc.Give("single_tank")
	}
	heatPump := func(p *calc.Project) { p.Backup = calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(3.2)} }
	type changes = []func(*calc.Project)
	for i, c := range []struct {
		code    string
		want    bool
		changes changes
	}{
		{"legionella", true, changes{hotel(60), at(59)}},
		{"legionella", false, changes{hotel(60), at(60)}},
		{"legionella", false, changes{at(45)}},
		{"legionella", true, changes{hotel(60), singleTank, func(p *calc.Project) { p.Hourly.BoilerSetpointC = calc.Give(50.0) }}},
		{"mains_warm", true, changes{func(p *calc.Project) { p.Site.MainsC = level(20) }}},
		{"mains_warm", false, changes{func(p *calc.Project) { p.Site.MainsC = level(10) }}},
		{"backup_in_tank", true, changes{singleTank}},
		{"scop_cold", true, changes{heatPump, at(44.9)}},
		{"scop_cold", false, changes{heatPump, at(45)}},
		{"threshold_losses", false, changes{hotel(110)}}, // 4,961 L with the losses
		{"threshold_losses", true, changes{hotel(111)}},
		{"threshold_losses", false, changes{hotel(122)}}, // 5,002 L without them
		{"threshold_losses", true, changes{hotel(2.4)}},
	} {
		p := failingFlats()
		for _, change := range c.changes {
			change(&p)
		}
		if got := codes(compute(t, p).Warnings); slices.Contains(got, c.code) != c.want {
			t.Errorf("case %d: warned of %v; want %s to be %t", i, got, c.code, c.want)
		}
	}
}
