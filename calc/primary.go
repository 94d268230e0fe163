package calc

import (
	"sunsheet/calc/circuit"
	"sunsheet/calc/cte"
)

// Primary is the first sizing of the collector circuit, and what RITE asks of the installation.
// A thermosiphon has no flow, pipe, exchanger or vessel to size.
type Primary struct {
	FlowLitresPerHour   float64
	Pipe                circuit.Pipe
	ExchangerKW, CoilM2 float64
	Vessel              circuit.Vessel
	// LoopL is the part of the circuit's fluid that is in a loop to the dwellings' tanks. HeadM is the pump's, in metres of water.
	LoopL, HeadM float64
	// Rows is how many rows the collectors of each plane stand in.
	Rows [MostPlanes]int
	// FrostC is the temperature to protect the fluid down to, where the record minimum is given.
	FrostC Number
	// RowGapM is the clear distance between rows on the steepest plane, where the collector's length is given.
	RowGapM Number

	SolarKW float64
	// FilingKW is the backup's power, or SolarKW without one.
	FilingKW float64
	Filing   cte.Filing
	Metered  bool
}

// circuitInputs fills the blanks of the expansion vessel. A collector is taken to hold a litre a m².
func (c *computation) circuitInputs() {
	in := &c.Used.Circuit
	if c.Used.layout().natural && !c.Used.Pool.exists() {
		c.unused("circuit_unused", "pipe_length", in.PipeLengthM.Origin)
		c.unused("circuit_unused", "pressure_min", in.MinBar.Origin)
		c.unused("circuit_unused", "pressure_max", in.MaxBar.Origin)
		return
	}
	in.CollectorLitres.fill(c.Used.Collectors.AreaM2.V, Assumed)
	in.PipeLengthM.assume(c.defaults.Circuit.PipeLengthM)
	in.MinBar.assume(c.defaults.Circuit.MinBar)
	in.MaxBar.assume(c.defaults.Circuit.MaxBar)
	if in.MaxBar.V <= in.MinBar.V {
		c.fail(Problem{Code: "pressures", Field: "pressure_max", Numbers: []float64{in.MaxBar.V, in.MinBar.V}})
	}
}

func (c *computation) circuit(s *System) *Primary {
	p := &c.Used
	allM2 := s.AreaM2 + p.poolAreaM2()
	out := &Primary{SolarKW: cte.SolarKWPerM2 * allM2, Metered: cte.Metered(allM2)}
	if !p.layout().natural {
		out.sizePumped(p, s)
	}
	for plane, collectors := range s.OnPlane {
		out.Rows[plane] = circuit.Rows(collectors)
	}
	if record := p.Site.RecordMinimumC; record.IsSet() {
		out.FrostC.fill(record.V-circuit.FrostMarginK, Derived)
	}
	if k := p.Collectors; k.LengthM.IsSet() && p.Site.LatitudeDeg.IsSet() {
		steepestDeg := 0.0
		for _, l := range c.planes {
			if s.standsOn(l.Index) {
				steepestDeg = max(steepestDeg, l.TiltDeg)
			}
		}
		if gapM, ok := circuit.RowGapM(k.LengthM.V, steepestDeg, p.Site.LatitudeDeg.V); ok {
			out.RowGapM.fill(gapM, Derived)
		}
	}
	if out.FilingKW = p.Backup.PowerKW.V; out.FilingKW == 0 {
		out.FilingKW = out.SolarKW
	}
	out.Filing = cte.FilingFor(out.FilingKW)
	return out
}

func (out *Primary) sizePumped(p *Project, s *System) {
	out.FlowLitresPerHour = circuit.FlowLitresPerHourM2 * s.AreaM2
	out.ExchangerKW, out.CoilM2 = circuit.ExchangerKWPerM2*s.AreaM2, circuit.CoilM2PerM2*s.AreaM2
	out.Pipe = circuit.SmallestPipe(out.FlowLitresPerHour)
	runM := p.Circuit.PipeLengthM.V
	if l := &p.Losses; p.layout().loop == loopInPrimary && l.LoopLengthM.V > 0 {
		out.LoopL = l.LoopLengthM.V * circuit.Pipe{InnerMM: l.LoopDiameterMM.V - 2*circuit.LoopWallMM}.LitresPerM()
		runM += l.LoopLengthM.V
	}
	out.HeadM = circuit.HeadM(out.Pipe, runM)
	inCollectorsL := float64(s.Collectors) * p.Circuit.CollectorLitres.V
	inPipesL := float64(out.Pipe.Parallel) * p.Circuit.PipeLengthM.V * out.Pipe.LitresPerM()
	out.Vessel = circuit.Vessel{
		CircuitL: inCollectorsL + inPipesL + out.LoopL, VapourL: inCollectorsL, ReserveL: circuit.ReserveL,
		MinBar: p.Circuit.MinBar.V, MaxBar: p.Circuit.MaxBar.V,
	}
}
