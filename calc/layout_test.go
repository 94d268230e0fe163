package calc_test

import (
	"math"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func laidOut(p calc.Project, layout string, loopM float64) calc.Project {
	p.Rules.Method, p.Hourly.Layout, p.Losses.LoopLengthM = calc.Give(calc.MethodHourly), calc.Give(layout), calc.Give(loopM)
	return p
}

var layouts = []string{"preheat", "single_tank", "thermosiphon", "dwelling_exchangers", "dwelling_tanks"}

// By hand: ψ is 0.2033 W/m·K under 30 mm, and the tank loses 134.3 W in its test.
func TestLossesMatchTheirWorkedFigures(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := flatsIn("Madrid")
		p.Rules.Method, p.Demand.Dwellings[2] = calc.Give(method), calc.Give(20.0)
		p.Losses = calc.Losses{LoopLengthM: calc.Give(120.0), BackupTankLitres: calc.Give(750.0)}
		y := compute(t, p).Yearly
		loopKWh, tankKWh := y.Water.Standing.YearKWh()
		near(t, "the loop's loss", loopKWh, 8015, 0.5)
		near(t, "the tank's loss", tankKWh, 1046, 0.5)
		near(t, "the demand at the taps", y.System.DemandKWh-loopKWh-tankKWh, 40196, 0.5)
	}
}

func TestTheStandInStaysUntilTheGreaterLossIsDescribed(t *testing.T) {
	loop, tank := calc.Give(60.0), calc.Give(100.0)
	for name, c := range map[string]struct {
		central        bool
		losses         calc.Losses
		percent, tanks float64
	}{
		"a central tank":        {true, calc.Losses{BackupTankLitres: tank}, 10, 1},
		"a central loop":        {true, calc.Losses{LoopLengthM: loop}, 0, 0},
		"no central loop":       {true, calc.Losses{LoopLengthM: calc.Give(0.0)}, 0, 0},
		"a loop and own heater": {false, calc.Losses{LoopLengthM: loop}, 10, 0},
		"own tanks":             {false, calc.Losses{BackupTankLitres: tank}, 0, 24},
		"instantaneous heaters": {false, calc.Losses{BackupTankLitres: calc.Give(0.0)}, 0, 0},
	} {
		p := flatsIn("Madrid")
		p.Demand.Centralised, p.Losses = calc.Give(c.central), c.losses
		d := compute(t, p)
		near(t, name+": the stand-in", d.Used.Demand.LossPercent.V, c.percent, 0)
		_, tanksKWh := d.Yearly.Water.Standing.YearKWh()
		near(t, name+": the tanks' loss", tanksKWh, c.tanks*(16.66+8.33*math.Pow(100, 0.4))*40/45*8.76, 1e-6)
	}
}

func TestStandingLossesIgnoreOccupancyButStopInAClosedMonth(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := hotelIn("Sevilla")
		p.Rules.Method, p.Losses.LoopLengthM, p.Demand.LossPercent = calc.Give(method), calc.Give(120.0), calc.Give(5.0)
		full := compute(t, p).Yearly
		p.Demand.OccupancyPercent = level(50)
		p.Demand.OccupancyPercent.V[0] = 0
		half := compute(t, p).Yearly
		marchKWh := 8015.0 * 31 / 365
		near(t, "a closed January", half.System.Months[0].DemandKWh, 0, 0)
		near(t, "March at half", half.System.Months[2].DemandKWh, (full.System.Months[2].DemandKWh-marchKWh)/2+marchKWh, 0.1)
	}
}

func TestEveryLayoutsBalanceCloses(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		p.Collectors.Count, p.Rules.Regulation = d.whole(4, 40), calc.Give(calc.RegulationNone)
		for _, layout := range layouts {
			y := compute(t, laidOut(p, layout, d.between(0, 300).V)).Yearly.Hourly.Year
			near(t, layout+": the heat out", y.DemandKWh+y.DumpedKWh+y.TankLossKWh+y.StoredChangeKWh,
				y.CollectedKWh+y.BackupKWh+y.UnmetKWh, 1e-6*y.DemandKWh)
		}
	})
}

func TestIdealExchangersAndOneTankEqualPreheat(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		p.Collectors.Count, p.Demand.Centralised, p.Storage.Tanks = d.whole(4, 40), calc.Give(false), calc.Give(1.0)
		want := solarShare(t, laidOut(p, "preheat", 0))
		near(t, "one dwelling tank", solarShare(t, laidOut(p, "dwelling_tanks", 0)), want, 1e-12)
		if got := solarShare(t, laidOut(p, "dwelling_exchangers", 0)); got >= want {
			t.Errorf("real exchangers give %g, and none %g", got, want)
		}
		p.Hourly.DwellingEffectiveness = calc.Give(1.0)
		near(t, "ideal exchangers", solarShare(t, laidOut(p, "dwelling_exchangers", 0)), want, 1e-12)
	})
}

func TestALongerLoopAndMoreTanksNeverHelp(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		p.Collectors.Count, p.Storage.Litres = d.whole(12, 30), calc.Give(3000.0)
		p.Rules.Regulation = calc.Give(calc.RegulationNone)
		shortM := d.between(0, 150).V
		for _, layout := range []string{"preheat", "dwelling_exchangers", "dwelling_tanks"} {
			short, long := laidOut(p, layout, shortM), laidOut(p, layout, shortM+d.between(5, 200).V)
			if layout == "preheat" {
				short.Rules.Method, long.Rules.Method = p.Rules.Method, p.Rules.Method
			}
			if a, b := solarShare(t, short), solarShare(t, long); b >= a {
				t.Errorf("%s: a longer loop gives %g for %g", layout, b, a)
			}
		}
		p.Hourly.Layout = calc.Give("thermosiphon")
		many := solarShare(t, p)
		p.Storage.Tanks = calc.Give(1.0)
		if one := solarShare(t, p); many > one {
			t.Errorf("24 tanks give %g, and one %g", many, one)
		}
	})
}

// A loop that carries solar heat can lose no more than it would at the tank's maximum, and is no part of the demand.
func TestASolarLoopsLossIsBounded(t *testing.T) {
	for _, layout := range []string{"dwelling_exchangers", "dwelling_tanks"} {
		p := flatsIn("Getafe")
		p.Collectors.Count = calc.Give(20.0)
		without, with := compute(t, laidOut(p, layout, 0)).Yearly, compute(t, laidOut(p, layout, 120)).Yearly
		near(t, "the demand", with.System.DemandKWh, without.System.DemandKWh, 1e-6)
		lostKWh, missedKWh := with.Hourly.Year.LoopLossKWh, without.System.SolarKWh-with.System.SolarKWh
		if missedKWh <= 0 || missedKWh > lostKWh || lostKWh > 8015*70/37.5 {
			t.Errorf("%s: the loop loses %g kWh, and the taps %g", layout, lostKWh, missedKWh)
		}
	}
}

// A cylinder of 300 L, twice as high as wide, has 2.604 m².
func TestAThermosiphonLosesItsTanksHeatOutdoors(t *testing.T) {
	p := flatsIn("Burgos")
	house(&p, 4)
	p.Collectors.Count, p.Storage.Litres = calc.Give(2.0), calc.Give(300.0)
	indoors := compute(t, p)
	p.Hourly.Layout = calc.Give("thermosiphon")
	outdoors := compute(t, p)
	for m, month := range outdoors.Yearly.System.Months {
		lostKWh := 2.604 * max(0, 20-indoors.Used.Site.AmbientC.V[m]) * 24 * climate.Days(m) / 1000
		near(t, "a month's solar heat", month.SolarKWh, indoors.Yearly.System.Months[m].SolarKWh-lostKWh, 0.01)
	}
	if got, limit := outdoors.Yearly.SecondOpinion.System.SolarFraction, indoors.Yearly.SecondOpinion.System.SolarFraction; got > limit-0.02 {
		t.Errorf("simulated outdoors it gives %g, and indoors %g", got, limit)
	}
	if c := outdoors.Yearly.Circuit; c.FlowLitresPerHour != 0 || c.HeadM != 0 {
		t.Errorf("it has a pump: %+v", c)
	}
}

func TestOneCollectorFewerThanWasSizedFailsInEveryLayout(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		p = laidOut(p, layouts[d.IntN(len(layouts))], d.between(0, 100).V)
		if d.IntN(2) == 0 {
			p.Rules.MinimumPercent = d.whole(50, 70)
		}
		sized := compute(t, p)
		p.Collectors.Count = calc.Give(float64(sized.Yearly.System.Collectors - 1))
		if fewer := compute(t, p); sized.Status != calc.Pass || fewer.Status != calc.Fail {
			t.Errorf("%s: sized it is %s, and with one fewer %s", p.Hourly.Layout.V, sized.Status, fewer.Status)
		}
	})
}

func TestSenselessLayoutsAreRefused(t *testing.T) {
	flats := func(layout string, change func(*calc.Project)) calc.Project {
		p := laidOut(flatsIn("Getafe"), layout, 50)
		change(&p)
		return p
	}
	wantRefusal(t, flats("dwelling_tanks", func(p *calc.Project) { p.Rules.Method.V = calc.MethodFChart }), "layout_simulated", "layout")
	wantRefusal(t, flats("dwelling_tanks", func(p *calc.Project) { p.Losses = calc.Losses{} }), "layout_no_loop", "loop_length")
	wantRefusal(t, flats("thermosiphon", func(p *calc.Project) { p.Demand.Centralised = calc.Give(true) }), "layout_not_central", "centralised")
	wantRefusal(t, flats("thermosiphon", func(p *calc.Project) { p.Hourly.DumpAboveC = calc.Give(70.0) }), "layout_no_pump", "dump_above")
	wantRefusal(t, flats("single_tank", func(p *calc.Project) { p.Storage.Tanks = calc.Give(2.0) }), "layout_one_tank", "layout")
	wantRefusal(t, flats("dwelling_exchangers", func(p *calc.Project) { p.Collectors.Count = calc.Give(0.0) }), "layout_no_collectors", "layout")
	wantRefusal(t, laidOut(hotelIn("Getafe"), "dwelling_exchangers", 50), "layout_no_dwellings", "layout")

	d := compute(t, flats("dwelling_tanks", func(p *calc.Project) { p.Rules.Method, p.Losses.LoopHours = calc.Text{}, calc.Give(8.0) }))
	if d.Yearly.Hourly == nil || d.Yearly.Water.Centralisation != 1 || !slices.Contains(codes(d.Warnings), "hours_unused") {
		t.Errorf("without a method: %s, a factor of %g and %v", d.Used.Rules.Method.V, d.Yearly.Water.Centralisation, d.Warnings)
	}
}

func TestEachThermosiphonGetsACollector(t *testing.T) {
	p := flatsIn("Sevilla")
	p.Hourly.Layout = calc.Give("thermosiphon")
	near(t, "the collectors of 24 units", float64(compute(t, p).Yearly.System.Collectors), 24, 0)
	p.Collectors.Count = calc.Give(23.0)
	if failed := compute(t, p).Yearly.System.Failed(); !slices.Equal(failed, []string{calc.CheckUnits}) {
		t.Errorf("23 collectors fail on %v", failed)
	}
}

func TestUnusuallyFavourableValuesAreNamed(t *testing.T) {
	p := flatsIn("Madrid")
	p.Site.Albedo, p.Hourly.RoomC, p.Demand.HotC, p.Collectors.FChartC = calc.Give(1.0), calc.Give(50.0), calc.Give(30.0), calc.Give(20.0)
	var named []string
	for _, w := range compute(t, p).Warnings {
		if w.Code == "favourable" {
			named = append(named, w.Field)
		}
	}
	if !slices.Equal(named, []string{"albedo", "room_temperature", "hot_temperature", "fchart_temperature"}) {
		t.Errorf("only %v are named", named)
	}
}
