package circuit

import (
	"math"
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestVesselOfTheGuide(t *testing.T) {
	reference.Near(t, "at 2.7 bar", Vessel{65, 40, 3, 2.7, 5.4}.Litres(), 115, 0.5)
	reference.Near(t, "at 1.5 bar", Vessel{65, 40, 3, 1.5, 5.4}.Litres(), 97, 0.5)
}

func TestSmallestPipe(t *testing.T) {
	for flow := 20.0; flow < 1e6; flow *= 1.3 {
		p := SmallestPipe(flow)
		sectionM2 := float64(p.Parallel) * math.Pi * p.InnerMM * p.InnerMM / 4e6
		reference.Near(t, "the flow carried", p.VelocityMS*sectionM2*3.6e6, flow, 1e-9*flow)
		// Where Blasius' factor holds, it is within 3 % of Prandtl's law for smooth pipe.
		if reynolds := p.VelocityMS * p.InnerMM / 1000 / viscosityM2S; reynolds > 4e3 && reynolds < 1e5 {
			friction := 0.02
			for range 20 {
				friction = math.Pow(2*math.Log10(reynolds*math.Sqrt(friction))-0.8, -2)
			}
			want := 1e6 * friction / p.InnerMM * p.VelocityMS * p.VelocityMS / (2 * 9.81)
			reference.Near(t, "the loss", p.LossMMPerM, want, 0.03*want)
		}
		for _, size := range copperMM {
			other := carry(size, flow, p.Parallel)
			if fits := other.VelocityMS < 2 && other.LossMMPerM <= 40; fits != (other.OuterMM >= p.OuterMM) {
				t.Errorf("%g L/h got %g mm, but %+v", flow, p.OuterMM, other)
			}
		}
	}
}

func TestRowGap(t *testing.T) {
	gapM, _ := RowGapM(2, 30, -16) // 1 m high, under a sun at 45°
	reference.Near(t, "the gap", gapM, 1, 1e-9)
	for latitude, want := range map[float64]bool{54.9: true, 55: true, 55.1: false, -55.1: false} {
		if _, ok := RowGapM(2, 30, latitude); ok != want {
			t.Errorf("a gap at %g° should be %t", latitude, want)
		}
	}
}
