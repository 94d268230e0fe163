// Package collectorday works a flat-plate collector through one day, hour by hour, at a steady inlet
// temperature. It follows A. M. Abed, "Estimate Daily Water Heating Load", lecture 7.
package collectorday

import "sunsheet/calc/internal/limit"

// MJPerWattHour turns a loss in watts into the megajoules of one hour.
const MJPerWattHour = 0.0036

// FrostC is the air temperature at or below which water in a collector is taken to be at risk. It is above
// freezing because the night is colder than the hours of sun, and a plate under a clear sky colder than the air.
const FrostC = 5

// Collector is a collector and the fluid that enters it.
type Collector struct {
	HeatRemovalFactor float64
	LossWM2K          float64
	InletC            float64
}

// Hour is what one square metre of the absorber takes in during an hour, and the air around it.
type Hour struct {
	AbsorbedMJM2, AmbientC float64
}

// Gain is the heat of one hour, for each square metre.
type Gain struct {
	LossMJM2, UsefulMJM2 float64
}

// gain is the Hottel–Whillier equation. The pump stops in an hour that would lose heat:
//
//	q = max(0, FR · (S − UL · (Tin − Tamb) · 0.0036))
func (c Collector) gain(h Hour) Gain {
	loss := c.LossWM2K * (c.InletC - h.AmbientC) * MJPerWattHour
	return Gain{LossMJM2: loss, UsefulMJM2: max(0, c.HeatRemovalFactor*(h.AbsorbedMJM2-loss))}
}

// Result is a whole day, for each square metre.
type Result struct {
	Hours                    []Gain
	AbsorbedMJM2, UsefulMJM2 float64
	// Frost is set when some hour is cold enough to call for an indirect system with antifreeze.
	Frost bool
}

// Day adds up the hours.
func (c Collector) Day(hours []Hour) Result {
	r := Result{Hours: make([]Gain, len(hours))}
	for i, h := range hours {
		r.Hours[i] = c.gain(h)
		r.AbsorbedMJM2 += h.AbsorbedMJM2
		r.UsefulMJM2 += r.Hours[i].UsefulMJM2
		r.Frost = r.Frost || limit.AtLeast(FrostC, h.AmbientC)
	}
	return r
}

// AreaM2 is the field that meets a day's load, and false if the day yields nothing.
func (r Result) AreaM2(loadMJ float64) (float64, bool) {
	if r.UsefulMJM2 <= 0 {
		return 0, false
	}
	return loadMJ / r.UsefulMJM2, true
}
