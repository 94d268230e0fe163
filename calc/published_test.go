package calc_test

import (
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/internal/reference"
)

// valencia is the published block of flats, by the heat balance under the 2013 edition.
func valencia(tb testing.TB) calc.Project {
	rows := reference.Read(tb, "testdata/valencia.csv")
	monthly := func(column string) calc.Monthly { return calc.Give(reference.Monthly(rows, column)) }
	return calc.Project{
		Rules: calc.Rules{Regulation: calc.Give(calc.RegulationCTE2013)},
		Site: calc.Site{
			LatitudeDeg: calc.Give(39.48), SolarZone: calc.Give("IV"),
			MainsC: monthly("mains_c"), AmbientC: monthly("ambient_c"), AbsorberC: monthly("absorber_c"), TiltedKWhM2Day: monthly("tilted_kwh_m2_day"),
		},
		Demand: calc.Demand{Dwellings: [7]calc.Number{1: calc.Give(20.0), 2: calc.Give(20.0)}},
		Collectors: calc.Collectors{
			AreaM2: calc.Give(2.16), OpticalEfficiency: calc.Give(0.72), LossA1: calc.Give(4.5), Count: calc.Give(25.0), TiltDeg: calc.Give(45.0),
		},
	}
}

func compute(tb testing.TB, p calc.Project) *calc.Design {
	tb.Helper()
	d, err := calc.Compute(p)
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

func wantSystem(t *testing.T, s calc.System, collectors int, storageL, percent, tolerance float64) {
	t.Helper()
	t.Logf("%d collectors, %g L, %.2f %%", s.Collectors, s.StorageL, 100*s.SolarFraction)
	if s.Collectors != collectors || s.StorageL != storageL {
		t.Errorf("%d collectors and %g L, want %d and %g", s.Collectors, s.StorageL, collectors, storageL)
	}
	reference.Near(t, "the share", 100*s.SolarFraction, percent, tolerance)
}

func TestValenciaPublishedTable(t *testing.T) {
	d := compute(t, valencia(t))
	y := d.Yearly
	for m, row := range reference.Read(t, "testdata/valencia.csv") {
		month := y.System.Months[m]
		for column, got := range map[string]float64{
			"demand_kwh": month.DemandKWh, "gain_kwh": month.Balance.GainKWh, "convection_kwh": month.Balance.ConvectionKWh,
			"radiation_kwh": month.Balance.RadiationKWh, "produced_kwh": month.ProducedKWh,
		} {
			reference.Near(t, column+" of month "+row["month"], got, row.Number(column), 0.0005)
		}
		reference.Near(t, "the share of month "+row["month"], 100*month.ProducedKWh/month.DemandKWh, row.Number("solar_percent"), 0.5)
	}
	got := []float64{y.Water.People, y.Water.DailyLitres(), y.System.AreaM2, y.RequiredFraction, y.System.StorageMinL, y.System.StorageMaxL}
	for i, want := range []float64{140, 3332, 54, 0.5, 2700, 9720} {
		reference.Near(t, "a headline figure", got[i], want, 1e-9)
	}
	reference.Near(t, "the demand", y.System.DemandKWh, 64206.8, 0.05)
	reference.Near(t, "the solar heat", y.System.SolarKWh, 36699.3, 0.05)
	wantSystem(t, y.System, 25, 3000, 57.16, 0.005)
	if d.Status != calc.Pass || len(y.System.Checks) != 4 || d.Warnings != nil {
		t.Errorf("status %s, checks %v, warnings %v", d.Status, y.System.Checks, d.Warnings)
	}
	if !slices.Equal(y.Under2022.System.Failed(), []string{calc.CheckShare}) {
		t.Errorf("under 2022 it fails %v, want the share", y.Under2022.System.Failed())
	}
	wantSystem(t, y.CrossCheck.System, 25, 3000, 55.59, 0.005)
}

func TestValenciaSized(t *testing.T) {
	p := valencia(t)
	p.Collectors.Count = calc.Number{}
	wantSystem(t, compute(t, p).Yearly.System, 22, 2500, 50.3, 0.05)

	p.Rules = calc.Rules{Method: calc.Give(calc.MethodFChart), Regulation: calc.Give(calc.RegulationCTE2022)}
	wantSystem(t, compute(t, p).Yearly.System, 31, 4000, 60.6, 0.05)

	p.Collectors.Count = calc.Give(25.0)
	d := compute(t, p)
	if d.Status != calc.Fail || !d.Yearly.Remedy.Found() {
		t.Fatalf("status %s, remedy %+v", d.Status, d.Yearly.Remedy)
	}
	wantSystem(t, d.Yearly.Remedy.System, 31, 4000, 60.6, 0.05)
}

func TestFChartPublishedCases(t *testing.T) {
	months := reference.Read(t, "testdata/fchart_months.csv")
	for i, c := range reference.Read(t, "testdata/fchart_cases.csv") {
		rows := months[12*i:]
		monthly := func(column string) calc.Monthly { return calc.Give(reference.Monthly(rows, column)) }
		number := func(column string) calc.Number { return calc.Give(c.Number(column)) }
		system := compute(t, calc.Project{
			Site:   calc.Site{MainsC: monthly("mains_c"), AmbientC: monthly("ambient_c"), TiltedKWhM2Day: monthly("tilted_kwh_m2_day")},
			Demand: calc.Demand{DailyLitres: number("daily_litres"), HotC: number("hot_temperature"), SpecificHeatKJ: number("specific_heat")},
			Collectors: calc.Collectors{
				Count: calc.Give(1.0), AreaM2: number("area_m2"), OpticalEfficiency: number("optical_efficiency"), LossA1: number("loss_a1"),
				IncidenceFactor: number("incidence_factor"), ExchangerFactor: number("exchanger_factor"),
			},
			Storage: calc.Storage{Litres: number("storage_litres")},
		}).Yearly.System
		producedKWh, worst := 0.0, 0.0
		for m, month := range system.Months {
			want := rows[m].Number("f_uncapped")
			reference.Near(t, c["case"]+": f", month.FChart.F, want, 0.006)
			reference.Near(t, c["case"]+": the demand", month.DemandKWh, rows[m].Number("demand_kwh"), 0.01)
			producedKWh, worst = producedKWh+month.ProducedKWh, max(worst, month.FChart.F-want, want-month.FChart.F)
		}
		t.Logf("%s: %.1f %% uncapped against %s %%; a month's f differs by at most %.4f",
			c["case"], 100*producedKWh/system.DemandKWh, c["published_percent_uncapped"], worst)
	}
}

func BenchmarkSizing(b *testing.B) {
	p := flatsIn("Madrid")
	for b.Loop() {
		compute(b, p)
	}
}
