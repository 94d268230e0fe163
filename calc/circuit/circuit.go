// Package circuit gives a first sizing of the primary circuit, to be confirmed in detailed design.
package circuit

import (
	"math"

	"sunsheet/calc/internal/limit"
)

// Rules of thumb for each m² of collector.
const (
	FlowLitresPerHourM2 = 50
	ExchangerKWPerM2    = 0.5  // least power of an external exchanger
	CoilM2PerM2         = 0.15 // least surface of a coil in the tank
)

// The allowances of a pump's head, until the products are known.
const (
	FittingsFactor = 1.3
	GlycolFactor   = 1.3
	EquipmentHeadM = 3 // the collectors and the exchanger
)

// HeadM is the head that a pump needs for a run of pipe, in metres of water.
func HeadM(pipe Pipe, runM float64) float64 {
	return FittingsFactor*GlycolFactor*pipe.LossMMPerM*runM/1000 + EquipmentHeadM
}

// LoopWallMM is the wall of a loop's pipe.
const LoopWallMM = 1

// MostInRow is how many collectors are taken to be joined side by side, until their maker's limit is known.
const MostInRow = 6

// Rows is the fewest rows that hold some collectors.
func Rows(collectors int) int { return (collectors + MostInRow - 1) / MostInRow }

// FrostMarginK is how far below the record minimum the fluid must stay liquid.
const FrostMarginK = 5

// The expansion vessel, after IDAE and ASIT, Guía 022.
const (
	Expansion         = 0.085
	MinPressureFactor = 2
	ReserveL          = 3
)

// Vessel is what the expansion vessel has to take. Pressures are gauge.
type Vessel struct {
	CircuitL, VapourL, ReserveL float64
	MinBar, MaxBar              float64
}

// PressureFactor is (Pmax + 1) / (Pmax − Pmin), and at least 2.
func (v Vessel) PressureFactor() float64 {
	return max(MinPressureFactor, (v.MaxBar+1)/(v.MaxBar-v.MinBar))
}

// Litres is the vessel's nominal volume.
func (v Vessel) Litres() float64 {
	return (Expansion*v.CircuitL + v.VapourL + v.ReserveL) * v.PressureFactor()
}

// Rows are spaced for a sun WinterSunDeg less the latitude above the horizon. Past maxRowLatitudeDeg that is too low to use.
const (
	WinterSunDeg      = 61
	maxRowLatitudeDeg = 55
)

// RowGapM is the clear distance between rows on level ground, and false where the rule gives none.
func RowGapM(lengthM, tiltDeg, latitudeDeg float64) (float64, bool) {
	if limit.Above(math.Abs(latitudeDeg), maxRowLatitudeDeg) {
		return 0, false
	}
	const radian = math.Pi / 180
	return lengthM * math.Sin(tiltDeg*radian) / math.Tan((WinterSunDeg-math.Abs(latitudeDeg))*radian), true
}
