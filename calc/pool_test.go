package calc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

func flatsWithPool(areaM2 float64) calc.Project {
	p := flatsIn("Alicante")
	p.Pool.AreaM2 = calc.Give(areaM2)
	return p
}

func TestAPoolsDemandMatchesItsWorkedFigure(t *testing.T) {
	p := flatsWithPool(312.5)
	reference.Near(t, "the year", compute(t, p).Yearly.Pool.DemandKWh, 512460, 0.5)
	p.Pool.OpenPercent = calc.Give([12]float64{0: 100, 5: 50})
	reference.Near(t, "January and half of June", compute(t, p).Yearly.Pool.DemandKWh, 58.5*24*(31+15), 1e-6)
}

// A collector without losses, the same from every angle, passes on η0 of all the light on its plane.
func TestAPoolsIdealCollectorGivesAllThatItAbsorbs(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := flatsWithPool(300)
		k := &p.Collectors
		k.LossA1, k.IncidenceB0, k.ExchangerFactor, k.ShadePercent = calc.Give(0.0), calc.Give(0.0), calc.Give(1.0), calc.Give(7.0)
		p.Rules.Method, p.Shade.Horizon, p.Pool.Count = calc.Give(method), calc.Give("-90:25 40:10"), calc.Give(10.0)
		y := compute(t, p).Yearly
		for m, month := range y.Pool.Months {
			want := 10 * 2.3 * 0.78 * y.Place.ReceivedKWhM2Day[m] * climate.Days(m)
			reference.Near(t, method, month.SolarKWh, want, 1e-6*want)
		}
	}
}

// The second calculation is the efficiency curve, put to each hour of a weather year in which the collectors lie flat.
func TestAPoolsYieldIsTheSumOfItsHours(t *testing.T) {
	normals := climate.Normals{LatitudeDeg: 38, Located: true, HorizontalKWhM2Day: level(3.5).V, AmbientC: level(14).V}
	p := flatsWithPool(300)
	p.Site.Weather, p.Collectors.TiltDeg, p.Collectors.IncidenceB0 = climate.Synthetic(normals), calc.Give(0.0), calc.Give(0.0)
	p.Collectors.LossA2, p.Pool.WaterC = calc.Give(0.015), calc.Give(28.0)
	want := 0.0
	for h, lightWm2 := range p.Site.Weather.GlobalWm2 {
		riseK := max(0, 33-p.Site.Weather.AmbientC[h])
		want += 0.95 * max(0, 0.78*lightWm2-3.8*riseK-0.015*riseK*riseK) / 1000
	}
	got := 0.0
	for _, month := range compute(t, p).Yearly.Pool.Months {
		got += month.YieldKWhM2
	}
	reference.Near(t, "kWh a m²", got, want, 0.005*want)
}

func TestAPoolIsJudgedApartAndOneCollectorFewerFails(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(13, 3))}
	for i := range 12 {
		p := flatsIn(climate.Capitals()[d.IntN(52)].Name)
		if i%3 == 0 {
			p.Rules.Method = calc.Give(calc.MethodHourly)
		}
		if i%2 == 0 {
			p.Backup = calc.Backup{Kind: calc.Give("heat_pump"), SCOP: d.between(2.5, 3.2), SharePercent: d.between(50, 100)}
		}
		alone := compute(t, p).Yearly.System
		p.Pool = calc.Pool{AreaM2: d.between(20, 400), WaterC: d.between(24, 30)}
		p.Pool.Recovered.YearKWh = calc.Give(p.Pool.AreaM2.V * d.between(0, 100).V)
		design := compute(t, p)
		pool := design.Yearly.Pool
		if design.Status != calc.Pass || design.Yearly.System.Months != alone.Months || pool.RenewableFraction < 0.7 {
			t.Fatalf("building %d is a %s, with %d collectors for %d and a pool at %g",
				i, design.Status, design.Yearly.System.Collectors, alone.Collectors, pool.RenewableFraction)
		}
		for m, month := range pool.Months {
			if month.SolarKWh+month.Renewable.KWh() > month.DemandKWh*(1+1e-12) {
				t.Errorf("building %d, month %d: %+v", i, m+1, month)
			}
		}
		p.Pool.Count = calc.Give(float64(pool.Collectors - 1))
		fewer := compute(t, p)
		if y := fewer.Yearly; fewer.Status != calc.Fail || !slices.Equal(y.System.Failed(), []string{calc.CheckPool}) ||
			y.Pool.Needed.V != float64(pool.Collectors) || y.Remedy != nil || y.Margins != nil {
			t.Errorf("building %d with one fewer: %s, failing %v and needing %v", i, fewer.Status, y.System.Failed(), y.Pool.Needed)
		}
	}
}

func TestAPoolsMarginCountsThoughTheHotWaterHasNone(t *testing.T) {
	p := flatsWithPool(100)
	p.Backup, p.Collectors.Count = calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(2.6)}, calc.Give(0.0)
	d := compute(t, p)
	i := slices.IndexFunc(d.Yearly.Margins, func(m calc.Margin) bool { return m.Field == calc.MarginIrradiation })
	if i < 0 {
		t.Fatalf("the margins are %v", d.Yearly.Margins)
	}
	p.Pool.Count = d.Used.Pool.Count
	at := d.Yearly.Margins[i].FlipsAt
	for shade, want := range map[float64]calc.Status{at: calc.Fail, at - calc.MarginStep: calc.Pass} {
		if p.Collectors.ShadePercent = calc.Give(shade); compute(t, p).Status != want {
			t.Errorf("with %g %% less sun it is no %s", shade, want)
		}
	}
}

func TestAPoolTakesItsRoomOnTheFirstPlane(t *testing.T) {
	p := flatsWithPool(30)
	needed := compute(t, p).Yearly.Pool.Collectors
	p.Collectors.OtherPlanes[0].AzimuthDeg = calc.Give(60.0)
	for spare, want := range map[int]calc.Status{3: calc.Pass, 0: calc.Pass, -2: calc.Fail} {
		p.Collectors.MaxCount = calc.Give(float64(needed + spare))
		d := compute(t, p)
		if y := d.Yearly; d.Status != want || y.System.OnPlane[0] != max(0, spare) || y.Pool.Collectors != needed+min(0, spare) {
			t.Errorf("with %d to spare: %s, with %v and %d for the pool", spare, d.Status, y.System.OnPlane, y.Pool.Collectors)
		}
	}
	p.Pool.Count, p.Collectors.MaxCount = calc.Give(float64(needed)), calc.Give(float64(needed-2))
	wantRefusal(t, p, "pool_beyond_room", "pool_collectors")
}

func TestSenselessPoolsAreRefused(t *testing.T) {
	for code, c := range map[string]struct {
		field  string
		change func(*calc.Project)
	}{
		"no_pool":            {"pool_area", func(p *calc.Project) { p.Pool = calc.Pool{Count: calc.Give(8.0)} }},
		"pool_2013":          {"pool_area", func(p *calc.Project) { p.Rules.Regulation = calc.Give(calc.RegulationCTE2013) }},
		"pool_never_open":    {"pool_open", func(p *calc.Project) { p.Pool.OpenPercent = level(0) }},
		"pool_needs_nothing": {"pool_kwh", func(p *calc.Project) { p.Pool.Demand.YearKWh = calc.Give(0.0) }},
		"no_goal_pool":       {"pool_collectors", func(p *calc.Project) { p.Rules.Regulation = calc.Give(calc.RegulationNone) }},
	} {
		p := flatsWithPool(50)
		c.change(&p)
		wantRefusal(t, p, code, c.field)
	}
}

// The largest searches: two shaded roofs and a pool, by each method.
func BenchmarkRoofsAndPool(b *testing.B) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		p := flatsWithPool(72)
		p.Rules.Method, p.Collectors.MaxCount, p.Collectors.OtherPlanes[0].AzimuthDeg = calc.Give(method), calc.Give(55.0), calc.Give(80.0)
		p.Shade.Obstacles[0] = calc.Obstacle{HeightM: calc.Give(18.0), DistanceM: calc.Give(26.0), WidthM: calc.Give(30.0)}
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				compute(b, p)
			}
		})
	}
}

// A SCOP of 3 gives two thirds, which is enough for the flats and not for their pool.
func TestAPoolThatFallsShortWithoutCollectorsFails(t *testing.T) {
	p := flatsWithPool(50)
	p.Collectors, p.Backup = calc.Collectors{}, heatPumpFlats(3).Backup
	if d := compute(t, p); d.Status != calc.Fail || !slices.Equal(d.Yearly.System.Failed(), []string{calc.CheckPool}) {
		t.Errorf("it is %s, with %v", d.Status, d.Yearly.System.Checks)
	}
}

func TestAPoolHasAPumpedCircuitBesideThermosiphons(t *testing.T) {
	p := flatsWithPool(50)
	pumped := compute(t, p).Yearly.Pool.Circuit
	p.Hourly.Layout = calc.Give("thermosiphon")
	if got := compute(t, p).Yearly.Pool.Circuit; *got != *pumped {
		t.Errorf("got %+v, want %+v", got, pumped)
	}
}
