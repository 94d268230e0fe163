package calc_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

// heatPumpFlats have no collector data at all.
func heatPumpFlats(scop float64) calc.Project {
	p := flatsIn("Oviedo")
	p.Collectors, p.Backup = calc.Collectors{}, calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(scop)}
	return p
}

// The cases give a year's totals. Each is scaled to a building that needs 50 kWh on every day, under the same sun.
func TestPublishedRenewableShares(t *testing.T) {
	for _, row := range reference.Read(t, "testdata/renewable_share.csv") {
		typed := func(column string) (n calc.Number) {
			if v := row.Number(column); !math.IsNaN(v) {
				n = calc.Give(v)
			}
			return n
		}
		p := calc.Project{
			Rules: calc.Rules{Method: calc.Give(calc.MethodBalance), Regulation: calc.Give(calc.RegulationCTE2022)},
			Site: calc.Site{
				MainsC: level(10), AmbientC: level(15), AbsorberC: level(15), HorizontalKWhM2Day: level(4), TiltedKWhM2Day: level(4),
			},
			Demand:     calc.Demand{DailyLitres: calc.Give(1000.0), SpecificHeatKJ: calc.Give(3.6), LossPercent: calc.Give(0.0)},
			Collectors: calc.Collectors{Count: calc.Give(0.0)},
			Backup: calc.Backup{
				Kind: calc.Give(row["backup"]), SCOP: typed("scop"), SharePercent: typed("backup_percent"),
				DistrictRenewablePercent: typed("district_percent"),
			},
		}
		const demandKWh = 50 * 365
		scale := demandKWh / row.Number("demand_kwh")
		if solarKWh := scale * row.Number("solar_kwh"); solarKWh > 0 { // a collector at the air's temperature loses nothing
			p.Collectors = calc.Collectors{
				Count: calc.Give(1.0), AreaM2: calc.Give(solarKWh / (0.5 * 4 * 365)), OpticalEfficiency: calc.Give(0.5), LossA1: calc.Give(4.0),
			}
		}
		p.Renewables.OnSite.YearKWh = typed("pv_kwh")
		p.Renewables.OnSite.YearKWh.V *= scale
		s := compute(t, p).Yearly.System
		reference.Near(t, row["source"]+": the demand", s.DemandKWh, demandKWh, 1e-6)
		reference.Near(t, row["source"], 100*s.RenewableFraction, row.Number("share_percent"), 0.005)
	}
}

func TestAHeatPumpCountsFromItsLeastSCOPAndTemperature(t *testing.T) {
	for _, c := range []struct {
		kind               string
		scop, foundC, want float64
	}{
		{"heat_pump", 2.5, 45, 0.6}, {"heat_pump", 2.49, 60, 0}, {"heat_pump", 4, 44.9, 0},
		{"thermal_heat_pump", 1.15, 60, 0.15 / 1.15}, {"thermal_heat_pump", 1.14, 60, 0},
	} {
		p := heatPumpFlats(c.scop)
		p.Collectors.Count, p.Backup.Kind, p.Backup.SCOPTemperatureC = calc.Give(0.0), calc.Give(c.kind), calc.Give(c.foundC)
		reference.Near(t, c.kind, compute(t, p).Yearly.System.RenewableFraction, c.want, 1e-12)
	}
}

func TestABuildingWithoutCollectorsNeedsNoCollectorData(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := heatPumpFlats(3.2)
		p.Rules.Method = calc.Give(method)
		d := compute(t, p)
		if y := d.Yearly; d.Status != calc.Pass || y.System.Collectors != 0 || y.System.StorageL != 0 || len(d.Warnings) > 0 {
			t.Errorf("%s: %s with %d collectors and warnings %v", method, d.Status, y.System.Collectors, d.Warnings)
		}
		reference.Near(t, method, d.Yearly.System.RenewableFraction, 1-1/3.2, 1e-9)
		if want := (calc.Margin{Field: calc.MarginSCOP, FlipsAt: 2.49}); !slices.Contains(d.Yearly.Margins, want) {
			t.Errorf("%s: the margins are %v", method, d.Yearly.Margins)
		}

		// Three quarters of the heat must be 80 % renewable to make 60 %.
		p.Backup.SharePercent = calc.Give(75.0)
		if d = compute(t, p); d.Status != calc.Fail || d.Yearly.SCOPNeeded != 5 || !slices.Contains(codes(d.Warnings), "short_without_collectors") {
			t.Errorf("%s: %s, and a SCOP of %g is needed", method, d.Status, d.Yearly.SCOPNeeded)
		}
	}
	gas := heatPumpFlats(3)
	gas.Backup = calc.Backup{Kind: calc.Give("gas")}
	wantRefusal(t, gas, "no_collector", "collector")
}

func TestNoMonthCountsMoreThanItsDemand(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(13, 2))}
	capped := 0
	for i := range 60 {
		p := flatsIn(climate.Capitals()[d.IntN(52)].Name)
		p.Collectors.Count = d.whole(0, 30)
		p.Backup = calc.Backup{Kind: calc.Give([]string{"heat_pump", "electric"}[i%2]), SharePercent: calc.Give(min(100, d.between(30, 170).V))}
		if i%2 == 0 {
			p.Backup.SCOP = d.between(2, 5)
		}
		r := &p.Renewables
		r.OnSite.YearKWh, r.Recovered.YearKWh = d.between(0, 40000), d.between(0, 30000)
		s := compute(t, p).Yearly.System
		for m, month := range s.Months {
			counted := month.SolarKWh + month.Renewable.KWh()
			if counted > month.DemandKWh*(1+1e-12) {
				t.Fatalf("building %d, month %d: %g of %g kWh", i, m+1, counted, month.DemandKWh)
			} else if counted > 0.9999*month.DemandKWh && month.SolarKWh < month.DemandKWh {
				capped++
			}
		}
		r.OnSite.YearKWh.V, r.Recovered.YearKWh.V, p.Collectors.Count.V = 1.2*r.OnSite.YearKWh.V, 1.2*r.Recovered.YearKWh.V, p.Collectors.Count.V+1
		if more := compute(t, p).Yearly.System; more.RenewableFraction < s.RenewableFraction-1e-12 {
			t.Errorf("building %d: more of every source gives %g, not %g", i, more.RenewableFraction, s.RenewableFraction)
		}
	}
	if capped < 50 {
		t.Errorf("only %d months reach their demand", capped)
	}
}

func TestSummersElectricityDoesNotHeatWintersWater(t *testing.T) {
	p := heatPumpFlats(3)
	p.Backup, p.Collectors.Count = calc.Backup{Kind: calc.Give("electric")}, calc.Give(0.0)
	p.Renewables.OnSite.MonthKWh = calc.Give([12]float64{6: 1e6})
	s := compute(t, p).Yearly.System
	reference.Near(t, "the share", s.RenewableFraction, s.Months[6].DemandKWh/s.DemandKWh, 1e-12)
}

func TestSizingCountsEverySource(t *testing.T) {
	p := flatsIn("Oviedo")
	alone := compute(t, p).Yearly.System.Collectors
	p.Renewables.Recovered.YearKWh = calc.Give(12000.0)
	d := compute(t, p)
	p.Collectors.Count = calc.Give(float64(d.Yearly.System.Collectors - 1))
	if d.Status != calc.Pass || d.Yearly.System.Collectors >= alone || compute(t, p).Status != calc.Fail {
		t.Errorf("%d collectors with recovered heat (%s), and %d without", d.Yearly.System.Collectors, d.Status, alone)
	}
}

func TestSenselessRenewablesAreRefused(t *testing.T) {
	p := flatsIn("Oviedo")
	p.Backup = calc.Backup{Kind: calc.Give("gas"), DistrictRenewablePercent: calc.Give(50.0)}
	p.Renewables.OnSite.MonthKWh = level(100)
	p.Renewables.Recovered = calc.Energy{YearKWh: calc.Give(5000.0), MonthKWh: level(100)}
	wantRefusal(t, p, "not_district", "district_renewable_percent")
	wantRefusal(t, p, "pv_not_electric", "pv_kwh_monthly")
	wantRefusal(t, p, "months_differ", "recovered_kwh")
	p.Backup = calc.Backup{Kind: calc.Give("district")}
	wantRefusal(t, p, "no_district_share", "district_renewable_percent")
	p.Backup = calc.Backup{SharePercent: calc.Give(50.0)}
	wantRefusal(t, p, "share_of_nothing", "backup_percent")
}
