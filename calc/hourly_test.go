package calc

import (
	"errors"
	"math"
	"slices"
	"testing"

	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
)

// shiftHall is the hall of Fidorów-Kaprawy and Dudkiewicz, under the Polish ministry's monthly means for Poznań.
func shiftHall(profile string, boilerKW float64) Project {
	tilted := [12]float64{40.17, 47.46, 91.86, 116.07, 147.0, 145.84, 139.24, 121.48, 91.86, 55.74, 38.29, 22.25}
	for m := range tilted {
		tilted[m] /= climate.Days(m)
	}
	return Project{
		Rules: Rules{Method: Give(MethodHourly)},
		Site: Site{
			LatitudeDeg: Give(52.42), MainsC: Give(everyMonth(5)), TiltedKWhM2Day: Give(tilted),
			AmbientC: Give([12]float64{0.16, -1.76, 2.73, 8.26, 12.96, 16.83, 18.25, 18.38, 13.52, 7.01, 2.17, -0.14}),
		},
		Demand: Demand{Occupants: Give(210.0), LitresPerPerson: Give(50.0), HotC: Give(40.0), SpecificHeatKJ: Give(4.19), WorkingDays: Give(5.0)},
		Collectors: Collectors{
			AreaM2: Give(1.873), OpticalEfficiency: Give(0.845), LossA1: Give(4.1), Count: Give(66.0), TiltDeg: Give(45.0),
			IncidenceB0: Give(0.0), IncidenceFactor: Give(1.0), ExchangerFactor: Give(1.0),
		},
		Storage: Storage{Litres: Give(10000.0)},
		Backup:  Backup{PowerKW: Give(boilerKW)},
		Hourly: Hourly{
			Layout: Give("single_tank"), Profile: Give(profile), Holidays: Give("01-01 04-02 05-01 05-03 08-15 11-01 12-25"),
			TankLossU: Give(0.0), DumpAboveC: Give(65.0),
		},
	}
}

// hourlyFlats is a block of forty flats in Valencia, with everything that may be left blank left so.
func hourlyFlats() Project {
	p := Project{
		Rules:      Rules{Method: Give(MethodHourly)},
		Site:       Site{City: Give("Valencia")},
		Collectors: Collectors{AreaM2: Give(2.16), OpticalEfficiency: Give(0.72), LossA1: Give(4.5)},
	}
	p.Demand.Dwellings[1], p.Demand.Dwellings[2] = Give(20.0), Give(20.0)
	return p
}

func simulated(tb testing.TB, p Project) *Design {
	tb.Helper()
	d, err := Compute(p)
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

func agrees(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g within %g", what, got, want, tolerance)
	}
}

// The paper's demand and lowest temperatures do not depend on the weather. Of its shares, only the order carries over.
func TestHallOnASyntheticYear(t *testing.T) {
	lastShare := 1.0
	for _, c := range []struct {
		profile           string
		boilerKW, lowestC float64
	}{{"shifts_1", 220, 8.3}, {"shifts_2", 120, 26.6}, {"shifts_3", 120, 32.8}} {
		d := simulated(t, shiftHall(c.profile, c.boilerKW))
		y := d.Yearly
		t.Logf("%s: %.0f kWh, lowest %.2f °C, share %.1f %%, mean %.1f °C, %+.0f",
			c.profile, y.System.DemandKWh, y.Hourly.Year.TankMinC, 100*y.System.SolarFraction, y.Hourly.Year.TankMeanC, y.Hourly.Year.Balance)
		agrees(t, "demand", y.System.DemandKWh, 108643, 0.5)
		agrees(t, "f-chart's demand", y.CrossCheck.System.DemandKWh, 111515, 0.5)
		agrees(t, "f-chart's share", y.CrossCheck.System.SolarFraction, 0.614, 0.0005)
		agrees(t, "lowest temperature", y.Hourly.Year.TankMinC, c.lowestC, 0.1)
		if y.System.SolarFraction >= lastShare || len(d.Warnings) > 0 || !y.Hourly.Synthetic {
			t.Errorf("%s: share %g after %g, warnings %v", c.profile, y.System.SolarFraction, lastShare, d.Warnings)
		}
		lastShare = y.System.SolarFraction
	}
}

func TestHourlyMonthsStayWithinTheirDemandAndAddUp(t *testing.T) {
	p := shiftHall("shifts_3", 120)
	p.Hourly.TankLossU, p.Demand.LossPercent = Give(3.0), Give(10.0)
	p.Demand.OccupancyPercent = Give([12]float64{100, 90, 80, 100, 100, 50, 100, 0, 100, 100, 100, 30})
	p.Site.MainsC = Give([12]float64{5, 6, 7, 8, 9, 10, 11, 12, 11, 9, 7, 6})
	y := simulated(t, p).Yearly
	if y.System.Months[11].Hourly.SolarKWh() >= 0 {
		t.Fatal("the case is meant to have a December in which the boiler gives more than the demand")
	}
	year, days := y.Hourly.Year, y.Hourly.Calendar.WorkedDays()
	agrees(t, "share", y.System.SolarFraction, 1-(year.BackupKWh+year.UnmetKWh)/year.DemandKWh, 1e-12)
	for m, month := range y.System.Months {
		if month.SolarKWh < 0 || month.SolarKWh > month.DemandKWh || month.SolarKWh > month.ProducedKWh {
			t.Errorf("month %d: solar %g, produced %g, demand %g", m+1, month.SolarKWh, month.ProducedKWh, month.DemandKWh)
		}
		want := 10500 * (40 - p.Site.MainsC.V[m]) * 4.19 / 3600 * days[m] * p.Demand.OccupancyPercent.V[m] / 100 * 1.1
		agrees(t, "a month's demand", month.DemandKWh, want, 1e-6)
	}
}

func TestHourlyDemandIsTheMonthlyMethodsWhenEveryDayIsWorked(t *testing.T) {
	p := hourlyFlats()
	p.Demand.HotC = Give(45.0)
	y := simulated(t, p).Yearly
	for m, month := range y.System.Months {
		agrees(t, "demand", month.DemandKWh, y.CrossCheck.System.Months[m].DemandKWh, 1e-6)
	}
}

func TestHourlySizingFindsTheFewestThatPass(t *testing.T) {
	p := hourlyFlats()
	d := simulated(t, p)
	p.Collectors.Count = Give(float64(d.Yearly.System.Collectors - 1))
	fewer := simulated(t, p)
	if d.Status != Pass || fewer.Status != Fail || fewer.Yearly.Remedy.System.Collectors != d.Yearly.System.Collectors {
		t.Errorf("%d collectors: %s, and one fewer: %s", d.Yearly.System.Collectors, d.Status, fewer.Status)
	}
	if first := d.Yearly.Curve[0]; first.Collectors != 0 || first.SolarFraction != 0 {
		t.Errorf("the curve starts at %+v", first)
	}
}

func TestAnOversizedHourlyFieldOverheats(t *testing.T) {
	p := hourlyFlats()
	p.Rules.Regulation, p.Site.SolarZone = Give(RegulationCTE2013), Give("IV")
	for count, want := range map[float64][]string{27: nil, 60: {CheckOverheating}} {
		p.Collectors.Count = Give(count)
		if got := simulated(t, p).Yearly.System.Failed(); !slices.Equal(got, want) {
			t.Errorf("%g collectors fail %v, want %v", count, got, want)
		}
	}
}

func TestUnmetDemandIsNotRenewable(t *testing.T) {
	p := hourlyFlats()
	p.Collectors.Count, p.Backup = Give(2.0), Backup{Kind: Give("heat_pump"), SCOP: Give(4.0), PowerKW: Give(3.0)}
	d := simulated(t, p)
	year := d.Yearly.Hourly.Year
	// So small a field leaves the tank colder than its room, whose heat counts with the backup's.
	renewableKWh := year.CollectedKWh + 0.75*(year.DemandKWh-year.CollectedKWh-year.UnmetKWh)
	agrees(t, "renewable share", d.Yearly.System.RenewableFraction, renewableKWh/year.DemandKWh, 1e-12)
	if d.Status != Fail {
		t.Errorf("a heat pump of 3 kW for forty flats gives the status %s", d.Status)
	}
}

func TestHourlyDefaultsAreMarkedOnlyWhereUsed(t *testing.T) {
	assumed := func(v float64) Number { return Number{V: v, Origin: Assumed} }
	used := simulated(t, hourlyFlats()).Used
	want := Hourly{
		Layout: Text{V: "preheat", Origin: Assumed}, Profile: Text{V: "cte", Origin: Assumed},
		TankLossU: assumed(1), RoomC: assumed(20), TankMaximumC: assumed(90),
	}
	if used.Hourly != want || used.Collectors.IncidenceB0 != assumed(0.1) || used.Site.SkyModel.Origin != Assumed {
		t.Errorf("preheat used %+v", used.Hourly)
	}
	if h := simulated(t, shiftHall("shifts_2", 120)).Used.Hourly; h.BoilerPreheatC != assumed(35) || h.BoilerSetpointC != assumed(45) {
		t.Errorf("with shifts the boiler used %v and %v", h.BoilerPreheatC, h.BoilerSetpointC)
	}
	if h := simulated(t, shiftHall("residential", 120)).Used.Hourly; h.BoilerPreheatC.IsSet() || h.BoilerSetpointC != assumed(40) {
		t.Errorf("without shifts the boiler used %v and %v", h.BoilerPreheatC, h.BoilerSetpointC)
	}
}

func TestHourlyProblems(t *testing.T) {
	for want, change := range map[string]func(p *Project){
		"error unknown_choice":         func(p *Project) { p.Hourly.Layout = Give("two_tanks") },
		"error unknown_profile":        func(p *Project) { p.Hourly.Profile = Give("shifts_4") },
		"error empty_profile":          func(p *Project) { p.Hourly.Weights = Give([24]float64{}) },
		"error bad_holiday":            func(p *Project) { p.Hourly.Holidays = Give("01-01 25-12") },
		"error maximum_below_hot":      func(p *Project) { p.Demand.HotC = Give(95.0) },
		"error room_above_maximum":     func(p *Project) { p.Hourly.TankMaximumC, p.Hourly.RoomC = Give(45.0), Give(50.0) },
		"error setpoint_above_maximum": func(p *Project) { p.Hourly.BoilerSetpointC = Give(95.0) },
		"error preheat_above_setpoint": func(p *Project) { p.Hourly.BoilerPreheatC = Give(50.0) },
		"error no_latitude_hourly":     func(p *Project) { p.Site.LatitudeDeg = Number{} },
		"error sky_no_planes":          func(p *Project) { p.Site.SkyModel = Give("file") },
		"error weather_not_read":       func(p *Project) { p.Site.Weather = &climate.Year{} },
		"error not_finite":             func(p *Project) { p.Hourly.TankLossU = Give(math.NaN()) },
		"warning unmet_power":          func(p *Project) { p.Backup.PowerKW = Give(0.0) },
		"warning unmet_setpoint":       func(p *Project) { p.Demand.HotC = Give(60.0) },
		"warning unmet_tank":           func(p *Project) { p.Storage.Litres = Give(2000.0) },
		"warning dump_never":           func(p *Project) { p.Hourly.DumpAboveC = Give(90.0) },
		"warning dump_boiler_heat":     func(p *Project) { p.Hourly.DumpAboveC = Give(40.0) },
		"warning boiler_unused":        func(p *Project) { p.Hourly.Layout, p.Hourly.BoilerSetpointC = Give("preheat"), Give(45.0) },
		"warning backup_exceeds": func(p *Project) {
			p.Collectors.Count, p.Hourly.TankLossU, p.Hourly.RoomC = Give(0.0), Give(5.0), Give(5.0)
		},
		"warning room_heats":   func(p *Project) { p.Collectors.Count, p.Hourly.TankLossU = Give(0.0), Give(5.0) },
		"warning tank_freezes": func(p *Project) { p.Hourly.RoomC, p.Hourly.TankLossU = Give(-20.0), Give(20.0) },
		"warning sky_unused":   func(p *Project) { p.Rules.Method, p.Site.SkyModel = Give(MethodFChart), Give("hdkr") },
	} {
		p := shiftHall("shifts_1", 220)
		change(&p)
		d, err := Compute(p)
		kind, found := "error ", Problems{}
		if !errors.As(err, &found) {
			kind, found = "warning ", d.Warnings
		}
		if !slices.ContainsFunc(found, func(p Problem) bool { return kind+p.Code == want }) {
			t.Errorf("want %s, got %s%v", want, kind, found)
		}
	}
}

func TestHoursRepeatTheDesign(t *testing.T) {
	for _, p := range []Project{hourlyFlats(), shiftHall("shifts_3", 120)} {
		d := simulated(t, p)
		result, err := d.Hours()
		if err != nil || result.Year != d.Yearly.Hourly.Year || result.Year.Hours != hourly.Total(result.Days).Hours {
			t.Errorf("the hours give %+v (error %v), and the design %+v", result, err, d.Yearly.Hourly.Year)
		}
	}
}

// BenchmarkHourlyDesign is a whole building: its synthetic year, the sizing search and the curve.
func BenchmarkHourlyDesign(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		simulated(b, hourlyFlats())
	}
}
