package calc_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

// forRandomBuildings runs a property on seeded Spanish buildings whose fields are to be sized.
func forRandomBuildings(t *testing.T, property func(p calc.Project, d *calc.Design)) {
	random := rand.New(rand.NewPCG(5, 6))
	between := func(low, high float64) calc.Number { return calc.Give(low + (high-low)*random.Float64()) }
	for i := range 120 {
		p := flatsIn(climate.Capitals()[random.IntN(52)].Name)
		p.Demand = calc.Demand{DailyLitres: between(300, 15000), HotC: between(45, 65), OccupancyPercent: level(100)}
		p.Demand.OccupancyPercent.V[random.IntN(12)] = float64(50 * random.IntN(3))
		p.Collectors = calc.Collectors{
			AreaM2: between(1.5, 3), OpticalEfficiency: between(0.6, 0.85), LossA1: between(1, 6),
			TiltDeg: between(20, 60), AzimuthDeg: between(-50, 50), ShadePercent: between(0, 8),
		}
		if i%2 == 0 {
			p.Rules.Regulation, p.Site.SolarZone = calc.Give(calc.RegulationCTE2013), calc.Give([]string{"I", "II", "III", "IV", "V"}[random.IntN(5)])
		}
		if i%3 == 0 {
			p.Site.AbsorberC = calc.Give([12]float64{15, 15, 20, 20, 25, 30, 30, 30, 30, 25, 20, 15})
		}
		if i%5 == 0 {
			p.Storage.Litres = calc.Give(p.Demand.DailyLitres.V)
		}
		property(p, compute(t, p))
		if t.Failed() {
			t.Fatalf("building %d: %+v", i, p)
		}
	}
}

func TestSolarHeatLiesBetweenNothingAndTheDemand(t *testing.T) {
	forRandomBuildings(t, func(_ calc.Project, d *calc.Design) {
		for m, month := range d.Yearly.System.Months {
			if !(month.SolarKWh >= 0 && month.SolarKWh <= month.DemandKWh) {
				t.Errorf("month %d: %+v", m+1, month)
			}
		}
	})
}

// Sizing bisects, so it is held against trying every count.
func TestSizingFindsTheFewestThatPass(t *testing.T) {
	passed := 0
	forRandomBuildings(t, func(p calc.Project, d *calc.Design) {
		chosen := d.Yearly.System.Collectors
		from, to := max(0, chosen-6), chosen-1
		if d.Status == calc.Pass {
			passed++
		} else {
			to += 4
		}
		for n := from; n <= to; n++ {
			if p.Collectors.Count = calc.Give(float64(n)); compute(t, p).Status == calc.Pass {
				t.Errorf("%d collectors were chosen (%s), but %d pass", chosen, d.Status, n)
			}
		}
	})
	if passed < 60 {
		t.Errorf("only %d buildings could be sized", passed)
	}
}

func TestShareKeepsUnderScalingAndMirroring(t *testing.T) {
	forRandomBuildings(t, func(p calc.Project, d *calc.Design) {
		s := d.Yearly.System
		p.Collectors.Count, p.Storage.Litres = calc.Give(float64(s.Collectors)), calc.Give(s.StorageL)
		p.Collectors.AzimuthDeg.V *= -1
		reference.Near(t, "the mirrored share", compute(t, p).Yearly.System.SolarFraction, s.SolarFraction, 1e-9)
		p.Collectors.Count.V *= 100
		p.Storage.Litres.V *= 100
		p.Demand.DailyLitres.V *= 100
		reference.Near(t, "the scaled share", compute(t, p).Yearly.System.SolarFraction, s.SolarFraction, 1e-9)
	})
}

func TestBestTiltBeatsEveryOther(t *testing.T) {
	p := flatsIn("Burgos")
	p.Collectors.Count = calc.Give(15.0)
	best := compute(t, p).Yearly.BestTilt
	for tilt := range 91 {
		p.Collectors.TiltDeg = calc.Give(float64(tilt))
		share := compute(t, p).Yearly.System.SolarFraction
		if share > best.Fraction+1e-12 || float64(tilt) == best.TiltDeg && math.Abs(share-best.Fraction) > 1e-12 {
			t.Errorf("%d° gives %g, and the best is said to be %+v", tilt, share, best)
		}
	}
}
