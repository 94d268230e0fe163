// Package screening makes a first estimate of a solar water heater from two figures of irradiation.
// It follows A. M. Abed, "Estimate Daily Water Heating Load", lecture 7.
package screening

// KWhPerKgK is the specific heat of water, as the lecture has it.
const KWhPerKgK = 0.001167

// DaysPerYear turns a day's figures into a year's.
const DaysPerYear = 365

// Load is a day's hot water.
type Load struct {
	Kg          float64
	HotC, ColdC float64
	KWhPerKgK   float64
}

// KWh is the heat that the day's water takes:
//
//	L = M · c · (Thot − Tcold)
func (l Load) KWh() float64 { return l.Kg * l.KWhPerKgK * (l.HotC - l.ColdC) }

// System is a solar water heater of one overall efficiency, under a site's daily irradiation.
type System struct {
	LoadKWhDay                 float64
	Efficiency                 float64
	PeakKWhM2Day, MeanKWhM2Day float64
}

// Result is the field and its year.
type Result struct {
	AreaM2              float64
	DemandKWh, SolarKWh float64
}

// Estimate sizes the field to meet the load in the sunniest month, so that none of its heat is wasted:
//
//	A = L / (η · Imax)        E = A · Imean · η · 365
func (s System) Estimate() Result {
	areaM2 := s.LoadKWhDay / (s.Efficiency * s.PeakKWhM2Day)
	return Result{
		AreaM2:    areaM2,
		DemandKWh: s.LoadKWhDay * DaysPerYear,
		SolarKWh:  areaM2 * s.MeanKWhM2Day * s.Efficiency * DaysPerYear,
	}
}
