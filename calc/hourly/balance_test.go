package hourly

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

func everyMonth(v float64) (months [12]float64) {
	for m := range months {
		months[m] = v
	}
	return months
}

// yearAt has the same clearness all year, and so polar night at a high latitude.
func yearAt(latitudeDeg, clearness, ambientC float64) *climate.Year {
	n := climate.Normals{LatitudeDeg: latitudeDeg, AmbientC: everyMonth(ambientC)}
	for m, day := range solar.MonthlyTilted(latitudeDeg, solar.Plane{}, n.HorizontalKWhM2Day) {
		n.HorizontalKWhM2Day[m] = clearness * day.ExtraterrestrialKWhM2
	}
	return climate.Synthetic(n)
}

// trial is one system in one place.
type trial struct {
	Setup
	System
	plane solar.Plane
	sky   solar.SkyModel
}

func house() trial {
	profile, _ := BuiltInProfile("residential")
	return trial{
		Setup: Setup{
			Weather:   yearAt(40, 0.55, 14),
			Collector: Collector{OpticalEfficiency: 0.75, LossA1: 4, IncidenceB0: 0.1, ExchangerFactor: 1},
			Load: Load{
				DailyLitres: everyMonth(200), HotC: 60, MainsC: everyMonth(12), KWhPerLitreK: 0.001163,
				Calendar: Calendar{WorkingDays: 7}, Profile: profile,
			},
		},
		System: System{Layout: Preheat, AreaM2: 4, StorageL: 300, TankLossU: 1, RoomC: 20, TankMaximumC: 90, BackupKW: math.Inf(1)},
		plane:  solar.Plane{TiltDeg: 40, Albedo: 0.2},
	}
}

func (c trial) run(tb testing.TB, detail Detail) *Result {
	tb.Helper()
	var err error
	if c.Exposure, err = c.Weather.OnPlane(c.plane, c.sky); err != nil {
		tb.Fatal(err)
	}
	model, err := Prepare(c.Setup)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := model.Run(c.System, detail)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func randomTrial(r *rand.Rand) trial {
	between := func(low, high float64) float64 { return low + (high-low)*r.Float64() }
	scale := func(low, high float64) float64 { return low * math.Pow(high/low, r.Float64()) }
	sometimes := func(v, otherwise float64) float64 { return []float64{v, otherwise}[r.IntN(2)] }
	c := house()
	c.Weather = yearAt(between(-90, 90), between(0.1, 0.8), between(-25, 35))
	c.plane = solar.Plane{TiltDeg: between(0, 90), AzimuthDeg: between(-180, 180), Albedo: r.Float64()}
	c.sky = []solar.SkyModel{solar.Isotropic, solar.HDKR}[r.IntN(2)]
	c.Collector = Collector{between(0.1, 1), sometimes(between(0, 30), between(0, 4)), sometimes(between(0, 0.1), 0), r.Float64(), between(0.3, 1)}
	c.Load.HotC, c.Load.Calendar.WorkingDays = between(35, 70), between(1, 7)
	c.Load.Profile.Shifts = int(sometimes(float64(1+r.IntN(3)), 0))
	litres := scale(10, 1e5)
	for m := range 12 {
		c.Load.DailyLitres[m], c.Load.MainsC[m] = litres*max(0, between(-0.1, 1)), between(1, 30)
	}
	c.System = System{
		Layout: []Layout{Preheat, SingleTank}[r.IntN(2)], AreaM2: litres * scale(1e-3, 1), StorageL: litres * scale(0.05, 30),
		TankLossU: sometimes(between(0, 20), 0), RoomC: between(0, 35), TankMaximumC: between(70, 99),
		DumpAboveC: sometimes(between(30, 90), 0), BackupKW: sometimes(litres*scale(1e-4, 0.1), math.Inf(1)),
		BoilerPreheatC: between(0, 45), BoilerSetpointC: sometimes(between(30, 70), 0),
	}
	return c
}

// checkLaws holds every hour to the first law, taking the stored heat from
// the temperatures and not from the accounts, and to what the second allows.
func checkLaws(t *testing.T, c trial) {
	t.Helper()
	result := c.run(t, ByHour)
	coldestC := min(slices.Min(c.Load.MainsC[:]), c.RoomC) - 1e-6
	start := c.Load.Profile.DayStart()
	var errorKWh float64
	for i := range result.Hours {
		h := &result.Hours[(start+i)%climate.HoursPerYear]
		storedKWh := h.StoredChangeKWh
		if i > 0 {
			storedKWh = (h.TankC - result.Hours[(start+i-1)%climate.HoursPerYear].TankC) * c.StorageL * c.Load.KWhPerLitreK
		}
		errorKWh += math.Abs(h.CollectedKWh + h.BackupKWh + h.UnmetKWh - h.DemandKWh - h.DumpedKWh - h.TankLossKWh - storedKWh)
		if opticalKWh := h.AbsorbedWm2 * c.AreaM2 / 1000; h.CollectedKWh > opticalKWh*(1+1e-9) {
			t.Fatalf("hour %d collects %g kWh of the %g absorbed", start+i, h.CollectedKWh, opticalKWh)
		}
		if !(min(h.CollectedKWh, h.BackupKWh, h.UnmetKWh, h.DumpedKWh, h.ForgoneKWh) >= -1e-9) || h.BackupKWh > c.BackupKW ||
			!(h.TankBottomC >= coldestC && h.TankTopC <= c.TankMaximumC+1e-6 && h.TankBottomC <= h.TankTopC+1e-6) {
			t.Fatalf("hour %d is impossible: %+v\nof %+v\nand %+v", start+i, *h, c.System, c.Load)
		}
	}
	y := result.Year
	yearError := y.CollectedKWh + y.BackupKWh + y.UnmetKWh - y.DemandKWh - y.DumpedKWh - y.TankLossKWh - y.StoredChangeKWh
	if tolerance := 1e-6 * max(1, y.DemandKWh, y.CollectedKWh); !(errorKWh <= tolerance && math.Abs(yearError) <= tolerance) {
		t.Fatalf("the hours are out by %g kWh and the year by %g: %+v\nof %+v", errorKWh, yearError, y, c.System)
	}
	sum := 0.0
	for m, solarKWh := range result.MonthlySolarKWh() {
		if sum += solarKWh; solarKWh < 0 || solarKWh > result.Months[m].DemandKWh*(1+1e-12) {
			t.Fatalf("month %d has %g kWh of solar heat for a demand of %g", m+1, solarKWh, result.Months[m].DemandKWh)
		}
	}
	if want := y.SolarFraction() * y.DemandKWh; math.Abs(sum-want) > 1e-9*y.DemandKWh || sum > y.CollectedKWh*(1+1e-9) {
		t.Fatalf("the months' solar heat adds to %g kWh, want %g", sum, want)
	}
}

func TestRandomSystemsObeyTheLaws(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 8760))
	for range 120 {
		checkLaws(t, randomTrial(r))
	}
}

func TestExtremeSystemsObeyTheLaws(t *testing.T) {
	for name, change := range map[string]func(c *trial){
		"no draw":                   func(c *trial) { c.Load.DailyLitres = everyMonth(0) },
		"a tank of one litre":       func(c *trial) { c.StorageL, c.Load.DailyLitres = 1, everyMonth(20000) },
		"a field far too large":     func(c *trial) { c.AreaM2, c.DumpAboveC = 5000, 70 },
		"a vertical collector":      func(c *trial) { c.plane.TiltDeg = 90 },
		"polar night":               func(c *trial) { c.Weather = yearAt(85, 0.5, -20) },
		"the pole":                  func(c *trial) { c.Weather = yearAt(-90, 0.7, -50) },
		"a collector that is ideal": func(c *trial) { c.Collector.LossA1 = 0 },
		"no backup":                 func(c *trial) { c.BackupKW = 0 },
	} {
		for _, layout := range []Layout{Preheat, SingleTank} {
			for _, shifts := range []int{0, 3} {
				t.Run(name+"/"+string(layout), func(t *testing.T) {
					c := house()
					c.Layout, c.Load.Profile.Shifts = layout, shifts
					change(&c)
					checkLaws(t, c)
				})
			}
		}
	}
}

// BenchmarkYear is one simulated year from weather in memory, transposition included.
func BenchmarkYear(b *testing.B) {
	for _, layout := range []Layout{Preheat, SingleTank} {
		b.Run(string(layout), func(b *testing.B) {
			c := house()
			c.Layout = layout
			b.ReportAllocs()
			for b.Loop() {
				c.run(b, ByMonth)
			}
		})
	}
}
