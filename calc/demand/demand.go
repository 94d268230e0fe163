// Package demand works out how much hot water a building draws, and the heat that it takes.
package demand

// ReferenceC is the temperature that the Spanish tables state their litres at.
const ReferenceC = 60

// WaterKWhPerLitreK is the heat that warms a litre of water by one kelvin.
const WaterKWhPerLitreK = 0.001163

// Residents is how many people live in a dwelling of one to seven or more bedrooms (DB-HE, Anejo F, table a).
func Residents() [7]float64 { return [7]float64{1.5, 3, 4, 5, 6, 6, 7} }

// ResidentsOf is how many people live in one dwelling. A studio counts as one bedroom.
func ResidentsOf(bedrooms int) float64 {
	residents := Residents()
	return residents[min(max(bedrooms, 1), len(residents))-1]
}

// Step is one line of the table of centralisation factors.
type Step struct{ UpToDwellings, Factor float64 }

// CentralisationSteps is DB-HE, Anejo F, table b, and the factor past its last step.
func CentralisationSteps() (steps []Step, beyond float64) {
	return []Step{{3, 1}, {10, 0.95}, {20, 0.90}, {50, 0.85}, {75, 0.80}, {100, 0.75}}, 0.70
}

// Centralisation allows for dwellings on one plant not all drawing their full demand on one day.
func Centralisation(dwellings float64) float64 {
	steps, beyond := CentralisationSteps()
	for _, s := range steps {
		if dwellings <= s.UpToDwellings {
			return s.Factor
		}
	}
	return beyond
}

// Restate gives the litres at toC that hold the same heat as litres at fromC:
//
//	D(to) = D(from) · (from − mains) / (to − mains)
func Restate(litres, fromC, toC, mainsC float64) float64 {
	return litres * (fromC - mainsC) / (toC - mainsC)
}

// Draw is a month's use of hot water.
type Draw struct {
	LitresPerDay float64
	HotC, MainsC float64
	Days         float64
	KWhPerLitreK float64
	// InUse is the share of the month's days at full demand: occupancy times working days over seven.
	InUse float64
	// Losses is what distribution, storage and recirculation add, as a share of the heat at the taps.
	Losses float64
}

// KWh is the month's demand with its losses.
func (d Draw) KWh() float64 {
	return d.LitresPerDay * (d.HotC - d.MainsC) * d.Days * d.KWhPerLitreK * d.InUse * (1 + d.Losses)
}
