// Package fsec is the Florida Solar Energy Center's worksheet for sizing a home's solar water
// heater (FSEC-GP-10-83, revised 1992). It works in US units, and holds only in Florida.
package fsec

import (
	"errors"
	"math"

	"sunsheet/calc/internal/limit"
)

// The worksheet's constants.
const (
	BtuPerGallonF = 8.34
	HotF          = 122
	// DesignShare is what the worksheet sizes for. Its estimate holds from LowShare to HighShare.
	DesignShare = 0.70
	LowShare    = 0.65
	HighShare   = 0.75
	// PitchRun is the run over which a roof's rise is stated.
	PitchRun = 12
)

// The roofs that the worksheet has no factor for.
var (
	ErrTooSteep   = errors.New("fsec: the tilt is beyond the table")
	ErrFacesNorth = errors.New("fsec: the collectors face north")
)

// Home is what the worksheet asks for.
type Home struct {
	// People or Bedrooms may be zero. Given both, the larger use counts.
	People, Bedrooms int
	Region           Region
	System           System
	// BackupTank is whether an SRCC system feeds a separate tank.
	BackupTank          bool
	InsulationR         float64
	TiltDeg, AzimuthDeg float64
	RatingBtuDay        float64 // of one collector
	// Collectors is zero to take the worksheet's own number.
	Collectors int
}

// HasStandby reports whether the tank's loss has to be added. An SRCC rating counts that of the system's own tank.
func (h Home) HasStandby() bool { return h.System != SRCC || h.BackupTank }

// Result is the worksheet filled in.
type Result struct {
	Gallons, TankGallons float64
	ColdF, Standby       float64
	NeedBtuDay           float64
	// Penalty is the product of the three factors.
	SystemFactor, TiltFactor, OrientationFactor, Penalty float64
	RequiredBtuDay                                       float64
	// Number is the collectors needed, before rounding.
	Number     float64
	Collectors int
	// Share is capped at 1.
	Share float64
	// TankRow, TiltRow and FacingRow are the rows used of Tanks, TiltBands and Facings.
	TankRow, TiltRow, FacingRow int
}

// Work fills the worksheet in. Its error is ErrTooSteep, ErrFacesNorth or both.
func (h Home) Work() (Result, error) {
	var r Result
	var tooSteep, facesNorth error
	var ok bool
	if r.TiltRow, ok = TiltBandOf(h.TiltDeg); !ok {
		tooSteep = ErrTooSteep
	}
	if r.FacingRow, ok = facingOf(h.AzimuthDeg); !ok {
		facesNorth = ErrFacesNorth
	}
	if err := errors.Join(tooSteep, facesNorth); err != nil {
		return Result{}, err
	}

	r.Gallons = max(ByPeople().For(h.People), ByBedrooms().For(h.Bedrooms))
	r.TankGallons, r.TankRow = tankFor(r.Gallons)
	r.ColdF, r.Standby = ColdF()[h.Region], 1
	if h.HasStandby() {
		r.Standby, _ = Standby(h.InsulationR)
	}
	r.NeedBtuDay = BtuPerGallonF * r.Gallons * (HotF - r.ColdF) * r.Standby

	r.SystemFactor = SystemFactors()[h.System]
	r.TiltFactor = TiltBands()[r.TiltRow].Factors[h.Region]
	r.OrientationFactor = Facings()[r.FacingRow].Factor
	r.Penalty = r.SystemFactor * r.TiltFactor * r.OrientationFactor

	r.RequiredBtuDay = r.NeedBtuDay * DesignShare * r.Penalty
	r.Number = r.RequiredBtuDay / h.RatingBtuDay
	if r.Collectors = h.Collectors; r.Collectors == 0 {
		r.Collectors = max(1, int(limit.Floor(r.Number+0.5)))
	}
	r.Share = r.ShareOf(r.Collectors)
	return r, nil
}

// ShareOf is the solar share that a number of the same collectors would give.
func (r Result) ShareOf(collectors int) float64 {
	return min(1, DesignShare*float64(collectors)/r.Number)
}

// PitchDeg is the tilt of a roof that rises so much in 12.
func PitchDeg(rise float64) float64 { return math.Atan(rise/PitchRun) * 180 / math.Pi }
