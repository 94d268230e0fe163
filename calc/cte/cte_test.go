package cte

import (
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestRequired2013(t *testing.T) {
	small, middle, large := [5]float64{30, 30, 40, 50, 60}, [5]float64{30, 40, 50, 60, 70}, [5]float64{30, 50, 60, 70, 70}
	for litres, want := range map[float64][5]float64{
		49.99: {}, 50: {}, 50.01: small, 4999.99: small, 5000: middle, 5000.01: middle, 9999.99: middle, 10000: middle, 10000.01: large,
	} {
		for zone, percent := range want {
			if got := Required2013(litres, zone); got != percent/100 {
				t.Errorf("%g L in zone %s requires %g, want %g %%", litres, Zones()[zone], got, percent)
			}
		}
	}
}

func TestRequired2022(t *testing.T) {
	for litres, want := range map[float64]float64{99.99: 0, 100: 0, 100.01: 0.6, 4999.99: 0.6, 5000: 0.7, 5000.01: 0.7} {
		if got := Required2022(litres); got != want {
			t.Errorf("%g L requires %g, want %g", litres, got, want)
		}
	}
}

func TestZone(t *testing.T) {
	for zone, start := range []float64{3.8, 4.2, 4.6, 5.0} {
		if below, on, above := Zone(start-0.001), Zone(start), Zone(start+0.001); below != zone || on != zone+1 || above != zone+1 {
			t.Errorf("round %g kWh/m² the zones are %d, %d and %d", start, below, on, above)
		}
	}
}

func TestHeatPumpPart(t *testing.T) {
	for scop, want := range map[float64]float64{2.49: 0, 2.5: 0.6, 2.51: 1.51 / 2.51, 4: 0.75} {
		reference.Near(t, "the renewable part", HeatPumpPart(scop), want, 1e-12)
	}
}

func TestOverheat(t *testing.T) {
	for name, c := range map[string]struct {
		produced    [12]float64
		january     float64 // its demand; the other months' is 100
		ok, protect bool
	}{
		"exactly 100 % in four months": {[12]float64{100, 100, 100, 100}, 100, true, false},
		"two months above":             {[12]float64{101, 101}, 100, true, true},
		"three months above":           {[12]float64{101, 101, 101, 100}, 100, true, true},
		"four months above":            {[12]float64{101, 101, 101, 100.01}, 100, false, true},
		"below 110 %":                  {[12]float64{109.99}, 100, true, true},
		"exactly 110 %":                {[12]float64{110}, 100, true, true},
		"above 110 %":                  {[12]float64{110.01}, 100, false, true},
		"under half the demand":        {[12]float64{100}, 49.99, true, true},
		"exactly half the demand":      {[12]float64{100}, 50, false, true},
		"over half the demand":         {[12]float64{100}, 50.01, false, true},
		"an empty month":               {[12]float64{}, 0, true, true},
	} {
		o := Overheat(c.produced, [12]float64{c.january, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100})
		if o.OK() != c.ok || o.Protect != c.protect {
			t.Errorf("%s: %+v", name, o)
		}
	}
}

func TestLosses(t *testing.T) {
	for siting, want := range map[Siting]float64{
		{40, 40, 0, 0}: 0, {40, 60, 0, 0}: 4.8, {40, 40, -40, 0}: 5.6, {-40, 40, 140, 0}: 5.6,
		{14.9, 14.9, 40, 0}: 0, {15, 15, 40, 0}: 0, {15.1, 15.1, 40, 0}: 5.6,
	} {
		reference.Near(t, "the loss", siting.Losses().Orientation, want, 1e-9)
	}
	for mounting, limits := range map[string]Losses{"general": {10, 10, 15}, "superposed": {20, 15, 30}, "integrated": {40, 20, 50}} {
		for _, past := range []float64{-0.001, 0, 0.001} {
			for _, l := range []Losses{{Orientation: limits.Orientation + past}, {Shade: limits.Shade + past}, {Total: limits.Total + past}} {
				if l.Within(LossLimits(mounting)) != (past <= 0) {
					t.Errorf("%s misjudges %+v", mounting, l)
				}
			}
		}
	}
}

func TestRITE(t *testing.T) {
	for kw, want := range map[float64]Filing{
		4.99: NoFiling, 5: MemoriaTecnica, 5.01: MemoriaTecnica, 69.99: MemoriaTecnica, 70: MemoriaTecnica, 70.01: Proyecto,
	} {
		if got := FilingFor(kw); got != want {
			t.Errorf("%g kW needs filing %d, want %d", kw, got, want)
		}
	}
	if Metered(19.99) || Metered(20) || !Metered(20.01) {
		t.Error("metering should start above 20 m², which is 14 kW")
	}
}
