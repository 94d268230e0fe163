package weatherfile

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"sunsheet/calc"
)

func everyMonth(v float64) calc.Monthly {
	var months [12]float64
	for m := range months {
		months[m] = v
	}
	return calc.Give(months)
}

func compute(t *testing.T, p calc.Project) *calc.Design {
	t.Helper()
	d, err := calc.Compute(p)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// samHouse is the system that the System Advisor Model was run on.
func samHouse(t *testing.T, file string) calc.Project {
	t.Helper()
	return calc.Project{
		Rules:  calc.Rules{Method: calc.Give("hourly")},
		Site:   calc.Site{Weather: publicYear(t, file), MainsC: everyMonth(12)},
		Demand: calc.Demand{DailyLitres: calc.Give(200.0), SpecificHeatKJ: calc.Give(4.182)},
		Collectors: calc.Collectors{
			AreaM2: calc.Give(2.0), OpticalEfficiency: calc.Give(0.75), LossA1: calc.Give(4.0), ExchangerFactor: calc.Give(1.0),
			Count: calc.Give(2.0),
		},
		Storage: calc.Storage{Litres: calc.Give(300.0)},
		Hourly:  calc.Hourly{TankMaximumC: calc.Give(95.0)},
	}
}

// synthetic is the same project with the monthly means of its weather typed in, and no file.
func synthetic(t *testing.T, p calc.Project, tilted bool) calc.Project {
	t.Helper()
	used := compute(t, p).Used.Site
	p.Site = calc.Site{
		LatitudeDeg: calc.Give(p.Site.Weather.LatitudeDeg), LongitudeDeg: calc.Give(p.Site.Weather.LongitudeDeg),
		MainsC: used.MainsC, AmbientC: calc.Give(used.AmbientC.V),
	}
	if tilted {
		p.Site.TiltedKWhM2Day = calc.Give(used.TiltedKWhM2Day.V)
	} else {
		p.Site.HorizontalKWhM2Day = calc.Give(used.HorizontalKWhM2Day.V)
	}
	return p
}

func percent(t *testing.T, p calc.Project) float64 {
	t.Helper()
	return 100 * compute(t, p).Yearly.System.SolarFraction
}

func TestShareAgreesWithSAM(t *testing.T) {
	for _, row := range reference(t, "sam.csv") {
		p := samHouse(t, row[0])
		p.Collectors.TiltDeg, p.Collectors.AzimuthDeg = calc.Give(number(row[1])), calc.Give(number(row[2]))
		p.Site.MainsC, p.Collectors.Count = everyMonth(number(row[3])), calc.Give(number(row[4]))
		p.Storage.Litres, p.Demand.DailyLitres = calc.Give(number(row[5])), calc.Give(number(row[6]))
		system := compute(t, p).Yearly.System
		near(t, row[0]+" demand", system.DemandKWh, number(row[8]), 1)
		near(t, row[0]+" share", 100*system.SolarFraction, 100*number(row[9]), 3)
		near(t, row[0]+" share in a synthetic year", percent(t, synthetic(t, p, false)), 100*system.SolarFraction, 3)
	}
}

// The hall of Fidorów-Kaprawy and Dudkiewicz. Demand and temperatures are the paper's;
// the shares come from a second implementation of its rules on the Bydgoszcz file.
func TestFactoryHall(t *testing.T) {
	for i, c := range []struct{ boilerKW, lowestC, percentage float64 }{{220, 8.3, 57.5}, {120, 26.6, 45.6}, {120, 32.8, 40.4}} {
		p := calc.Project{
			Rules: calc.Rules{Method: calc.Give("hourly")},
			Site: calc.Site{
				Weather: publicYear(t, bydgoszczFile), LatitudeDeg: calc.Give(53.13), LongitudeDeg: calc.Give(17.97),
				SkyModel: calc.Give("file"), MainsC: everyMonth(5),
			},
			Demand: calc.Demand{DailyLitres: calc.Give(10500.0), HotC: calc.Give(40.0), SpecificHeatKJ: calc.Give(4.19),
				WorkingDays: calc.Give(5.0)},
			Collectors: calc.Collectors{
				AreaM2: calc.Give(1.873), OpticalEfficiency: calc.Give(0.845), LossA1: calc.Give(4.1), Count: calc.Give(66.0),
				TiltDeg: calc.Give(45.0), IncidenceB0: calc.Give(0.0), ExchangerFactor: calc.Give(1.0),
			},
			Storage: calc.Storage{Litres: calc.Give(10000.0)},
			Backup:  calc.Backup{PowerKW: calc.Give(c.boilerKW)},
			Hourly: calc.Hourly{
				Layout: calc.Give("single_tank"), Profile: calc.Give(fmt.Sprint("shifts_", i+1)),
				Holidays: calc.Give("01-01 04-02 05-01 05-03 08-15 11-01 12-25"), TankLossU: calc.Give(0.0), DumpAboveC: calc.Give(65.0),
			},
		}
		y := compute(t, p).Yearly
		near(t, "demand", y.System.DemandKWh, 108643, 0.5)
		near(t, "f-chart's demand", y.CrossCheck.System.DemandKWh, 111515, 0.5)
		near(t, "lowest temperature", y.Hourly.Year.TankMinC, c.lowestC, 0.1)
		near(t, "share", 100*y.System.SolarFraction, c.percentage, 2)
		near(t, "unmet", y.Hourly.Year.UnmetKWh, 0, 1e-6)
		near(t, "boiler, which the paper rounds up to 10 kW", y.Hourly.Year.BackupNeededKW, c.boilerKW-5, 5)
		near(t, "share from tilted means", percent(t, synthetic(t, p, true)), 100*y.System.SolarFraction, 3)
		near(t, "share from horizontal means", percent(t, synthetic(t, p, false)), 100*y.System.SolarFraction, 3)
	}
}

// The aim is three points. From means on the horizontal two files miss it, by less than a point.
// docs/validation.md names them, and the test fails if that list stops being true either way.
func TestSyntheticYearGivesTheFilesShare(t *testing.T) {
	const aim = 3
	for file, misses := range map[string]bool{
		phoenixFile: false, pvgisCSVFile: false, fargoFile: false, greensboroFile: false, goldenFile: false,
		miamiFile: false, halfHourFile: false, zoneD3File: false, boulderFile: true, bydgoszczFile: true,
	} {
		p := samHouse(t, file)
		p.Site.LatitudeDeg = calc.Give(p.Site.Weather.LatitudeDeg)
		want := percent(t, p)
		near(t, file+" from tilted means", percent(t, synthetic(t, p, true)), want, aim)
		got := percent(t, synthetic(t, p, false))
		t.Logf("%s from horizontal means: %.2f against %.2f", file, got, want)
		if off := math.Abs(got - want); off > aim != misses || off > aim+1 {
			t.Errorf("%s from horizontal means is %.2f points off", file, off)
		}
		// Monthly means do not say whether mornings or afternoons are the clearer. Reports quote this bound.
		p.Collectors.TiltDeg, p.Collectors.AzimuthDeg = calc.Give(30.0), calc.Give(-90.0)
		near(t, file+" on an east roof", percent(t, synthetic(t, p, false)), percent(t, p), 5)
	}
}

func TestAReferenceClimateGivesNoSolarZone(t *testing.T) {
	p := samHouse(t, zoneD3File)
	p.Rules.Regulation = calc.Give("cte2013")
	var problems calc.Problems
	if _, err := calc.Compute(p); !errors.As(err, &problems) || problems[0].Code != "no_zone" {
		t.Errorf("the error is %v", err)
	}
}
