package cte

import "sunsheet/calc/internal/limit"

// Threshold2022L is the demand above which the 2022 edition applies (1.1).
const Threshold2022L = 100

// The least renewable share, below SmallDemandL and otherwise (3.1, paragraph 1).
const (
	SmallShare2022 = 0.60
	Share2022      = 0.70
)

// ExtensionShare is the part of a building's demand that an extension must add more than, for the edition to apply (1.1.c).
const ExtensionShare = 0.5

// Required2022 is the least renewable share of the demand with its losses, and zero where the edition does not apply.
func Required2022(litres float64) float64 {
	switch {
	case !limit.Above(litres, Threshold2022L):
		return 0
	case limit.AtLeast(litres, SmallDemandL):
		return Share2022
	}
	return SmallShare2022
}

// MinSCOP is the least seasonal performance at which an electric heat pump counts (3.1, paragraph 4).
const MinSCOP = 2.5

// MinThermalSCOP is the same for a heat pump that is driven by heat.
const MinThermalSCOP = 1.15

// MinSCOPTemperatureC is the least preparation temperature at which that performance may be found.
const MinSCOPTemperatureC = 45

// HeatPumpPart is the renewable part of an electric heat pump's heat.
func HeatPumpPart(scop float64) float64 {
	if !limit.AtLeast(scop, MinSCOP) {
		return 0
	}
	return 1 - 1/scop
}

// The renewable and the total primary energy in a kWh of wood pellets. Their ratio is the renewable part.
const (
	PelletRenewable = 1.028
	PelletTotal     = 1.113
)
