package calc

import (
	"sunsheet/calc/balance"
	"sunsheet/calc/cte"
	"sunsheet/calc/fchart"
	"sunsheet/calc/hourly"
	"sunsheet/calc/solar"
)

// Status is how a design fares under its regulation.
type Status string

// The statuses.
const (
	Pass     Status = "pass"
	Fail     Status = "fail"
	Computed Status = "computed" // no rule applies
)

// Design is the result of Compute. Parts that do not apply are nil.
type Design struct {
	// Used is the project with each blank that the calculation needed filled in, and marked with its origin.
	Used     Project
	Status   Status
	Warnings []Problem

	// Yearly is the result of the methods that work through a year: balance, fchart and hourly.
	Yearly *Yearly
	// Hand is the result of the others.
	Hand      *Hand
	Economics *Economics
}

// Yearly is a system designed over the twelve months.
type Yearly struct {
	Place Place
	Water Water
	// RequiredFraction is the regulation's least share, and zero where no rule applies.
	RequiredFraction float64
	// BackupRenewable is the part of the backup's heat that the 2022 edition counts as renewable.
	BackupRenewable float64
	// SCOPNeeded is the least at which the heat pump makes this design comply, to a hundredth. It is zero where there is none.
	SCOPNeeded float64
	// Losses are those of orientation and shade, under either Spanish edition: of each, the worst on a plane with collectors.
	Losses *cte.Losses
	// BestPlane is what Losses were measured against. It is nil where the tilted irradiation was typed.
	BestPlane *BestPlane

	System System
	// Hourly is set under the hourly method.
	Hourly *Simulation
	// Sizing is set when the number of collectors was left blank.
	Sizing *Sizing
	// Remedy is set when the hot water fails, unless there are no collector data to find one with.
	Remedy *Sizing
	// Curve is the solar share of smaller and larger fields, the design's among them.
	Curve []CurvePoint

	// Under2022 is how a 2013 design fares under the edition in force.
	Under2022 *Outlook
	// CrossCheck is the same system by another monthly method.
	CrossCheck *CrossCheck
	BestTilt   *BestTilt
	Circuit    *Primary

	// SecondOpinion is an f-chart design's own field and tank, simulated.
	SecondOpinion *CrossCheck
	// Margins are the doubtful values that would turn a pass into a fail.
	Margins []Margin

	// Planes are those that were described, with or without collectors. Skyline is nil where there is none.
	Planes  []PlaneLight
	Skyline []SkyPoint
	// ShadeFraction is the part of the year's light on the collectors that shade takes.
	ShadeFraction float64

	// Pool is set where there is a covered one. Its check is the last of System.Checks.
	Pool *PoolDesign
}

// Place is what was found out about the site.
type Place struct {
	// Capital names the provincial capital whose tables were used, and is empty outside Spain.
	Capital string
	// Town names the town, other than a capital, whose position and altitude are built in.
	Town string
	// AboveCapitalM is the site's height above that capital. CapitalMainsC and CapitalAmbientC are the capital's own.
	AboveCapitalM                  float64
	CapitalMainsC, CapitalAmbientC [12]float64
	// ClimateZone is the zone of Anejo B, such as "B3". It is empty where the altitude is not known.
	ClimateZone string
	// MeanDays is the sun's geometry, where the tilted irradiation was derived from monthly horizontal means.
	MeanDays *[12]solar.MeanDay
	// MeanHorizontalKWhM2Day is the year's mean, where the horizontal irradiation is known.
	MeanHorizontalKWhM2Day float64
	// TiltedKWhM2Day and ReceivedKWhM2Day are the collectors' mean irradiation by area, before and after shade.
	TiltedKWhM2Day, ReceivedKWhM2Day [12]float64
}

// Water is the building's draw.
type Water struct {
	Dwellings, Residents, Centralisation float64
	// People is the residents and the occupants of each use.
	People float64
	// TableLitres come from the Spanish tables, at 60 °C. OwnLitres are the user's, at the temperature that they are stated at.
	TableLitres, OwnLitres float64
	// ReferenceLitres is both together at 60 °C, which the regulation's thresholds go by.
	ReferenceLitres float64
	// MeanMainsC is the year's mean, at which OwnLitres are restated.
	MeanMainsC   float64
	KWhPerLitreK float64
	// HotLitres is each month's daily draw at the hot temperature.
	HotLitres [12]float64

	// House is true of one dwelling described by its bedrooms, and DwellingsOnly where nobody but residents draws water.
	House, DwellingsOnly bool
	// Held is true where the regulation holds dwellings to its least demand, which is MinimumLitres a day at 60 °C.
	Held          bool
	MinimumLitres float64
	// EveryDayLitres is the part of HotLitres that neither the occupancy nor the working days lower.
	EveryDayLitres [12]float64

	Standing Standing
}

// DailyLitres is the demand as the user would state it: as typed if it was, and otherwise at 60 °C.
func (w Water) DailyLitres() float64 {
	if w.TableLitres == 0 {
		return w.OwnLitres
	}
	return w.ReferenceLitres
}

// System is one field and tank, worked through the year.
type System struct {
	Collectors               int
	AreaM2, StorageL         float64
	StorageMinL, StorageMaxL float64
	Months                   [12]Month
	// SolarKWh adds up the months' capped values.
	DemandKWh, SolarKWh float64
	SolarFraction       float64
	// RenewableFraction adds each month's Renewable to SolarFraction.
	RenewableFraction float64
	Overheating       cte.Overheating
	// Checks are the rules that bind the design. Advice are those that would bind it under the 2013 edition.
	Checks, Advice []Check
	// Overruled is true where f-chart meets a check outside its range of storage, and the simulation does not.
	Overruled bool
	// OnPlane is how many of the collectors stand on each plane.
	OnPlane [MostPlanes]int
}

// Month is one month of a System. Only the result of the System's own method is set.
type Month struct {
	// DemandKWh includes losses. ProducedKWh is not capped, and SolarKWh is capped at the demand.
	DemandKWh, ProducedKWh, SolarKWh float64
	Balance                          balance.Result
	FChart                           fchart.Result
	Renewable                        Renewable
	// Hourly is the simulated month. Its surplus is part of ProducedKWh, but not of SolarKWh.
	Hourly hourly.Period
	// OutdoorKWh is what a monthly method takes off SolarKWh, for tanks that stand outdoors.
	OutdoorKWh float64
}

// usedKWh is the month's solar heat.
func (m *Month) usedKWh() float64 {
	return max(0, min(m.ProducedKWh-m.Hourly.SurplusKWh(), m.DemandKWh)-m.OutdoorKWh)
}

// The rules, for Check.ID.
const (
	CheckShare       = "share"
	CheckStorage     = "storage"
	CheckOverheating = "overheating"
	CheckOrientation = "orientation"
	CheckUnits       = "units"
	CheckLocal       = "local"
)

// Check is one rule and whether it is met.
type Check struct {
	ID string
	OK bool
}

// Failed lists the binding rules that the system breaks.
func (s *System) Failed() []string {
	var ids []string
	for _, c := range s.Checks {
		if !c.OK {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// Sizing is the outcome of a search for the fewest collectors.
type Sizing struct {
	// System is the smallest that meets the goal and every check, or else the nearest to it.
	System System
	// GoalFraction is the share searched for. It is of solar heat alone unless CountsBackup.
	GoalFraction float64
	CountsBackup bool
	// Optional is set when the backup alone complies, so that no collectors are required.
	Optional bool
	// Reached is false when no field of a sensible size gives the share.
	Reached bool
	// LargestCool is set when System overheats: the largest field that does not, if there is one.
	LargestCool *System
	// OutOfRoom is true where the share is not Reached with all the collectors that the planes have room for.
	OutOfRoom bool
	// Local is true where the goal is the local minimum, because that needs more collectors than any other.
	Local bool
}

// Found reports whether the search met its goal and every check.
func (s *Sizing) Found() bool { return s.Reached && len(s.System.Failed()) == 0 }

// CurvePoint is the share that a number of collectors gives.
type CurvePoint struct {
	Collectors                       int
	SolarFraction, RenewableFraction float64
}

// Outlook is the same system under another regulation.
type Outlook struct {
	LossPercent      float64
	RequiredFraction float64
	System           System
	Remedy           *Sizing
}

// CrossCheck is the same system by another method.
type CrossCheck struct {
	Method string
	System System
}

// BestTilt is the whole-degree tilt that gives the field its greatest solar share.
// Both shares come from the monthly horizontal irradiation, by Method.
type BestTilt struct {
	Method                    string
	TiltDeg                   float64
	Fraction, FractionAsBuilt float64
}
