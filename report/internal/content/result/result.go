// Package result is a building's outcome as the JSON of the public contract gives it.
//
// A nil number does not apply and is left out, while a true zero is kept. Fractions run from 0 to 1.
package result

import "sunsheet/calc"

// Error is the status of a building that has no design. The others are those of calc.
const Error calc.Status = "error"

// Record is one building. Its Warnings must not be nil, which JSON would write as null.
type Record struct {
	ID     string      `json:"id"`
	Name   string      `json:"name,omitempty"`
	File   string      `json:"file"`
	Status calc.Status `json:"status"`

	Method      string   `json:"method,omitempty"`
	Regulation  string   `json:"regulation,omitempty"`
	People      *float64 `json:"people,omitempty"`
	DailyLitres *float64 `json:"daily_litres,omitempty"`
	Collectors  *float64 `json:"collectors,omitempty"`
	AreaM2      *float64 `json:"area_m2,omitempty"`
	StorageMinL *float64 `json:"storage_min_l,omitempty"`
	StorageMaxL *float64 `json:"storage_max_l,omitempty"`
	StorageL    *float64 `json:"storage_l,omitempty"`
	ClimateZone string   `json:"climate_zone,omitempty"`
	AltitudeM   *float64 `json:"altitude_m,omitempty"`
	Latitude    *float64 `json:"latitude,omitempty"`

	DemandKWh         *float64 `json:"demand_kwh,omitempty"`
	SolarKWh          *float64 `json:"solar_kwh,omitempty"`
	SolarFraction     *float64 `json:"solar_fraction,omitempty"`
	RenewableFraction *float64 `json:"renewable_fraction,omitempty"`
	RequiredFraction  *float64 `json:"required_fraction,omitempty"`
	// LocalFraction is the regional or municipal minimum on SolarFraction.
	LocalFraction *float64 `json:"local_fraction,omitempty"`

	// Planes share out Collectors. ShadeFraction is what the skyline and the typed shade take of the year's light on them.
	Planes        []Plane  `json:"planes,omitempty"`
	ShadeFraction *float64 `json:"shade_fraction,omitempty"`

	Losses    *Losses    `json:"losses,omitempty"`
	Equipment *Equipment `json:"equipment,omitempty"`

	Pool *Pool `json:"pool,omitempty"`

	Months []Month `json:"months,omitempty"`
	// Checks bind the design. Advice is the rules of HE4 2013 where they do not.
	Checks []Check `json:"checks,omitempty"`
	Advice []Check `json:"advice,omitempty"`
	Remedy *Remedy `json:"remedy,omitempty"`
	// Margins is empty, and not nil, for a pass that nothing would undo.
	Margins       Margins        `json:"margins,omitzero"`
	SecondOpinion *SecondOpinion `json:"second_opinion,omitempty"`

	Hourly       *Hourly       `json:"hourly,omitempty"`
	Economics    *Economics    `json:"economics,omitempty"`
	Screening    *Screening    `json:"screening,omitempty"`
	FSEC         *FSEC         `json:"fsec,omitempty"`
	CollectorDay *CollectorDay `json:"collector_day,omitempty"`

	// UnreadColumns are the input's columns that hold values and were not read.
	UnreadColumns []string `json:"unread_columns,omitzero"`

	Warnings []string  `json:"warnings"`
	Errors   []Problem `json:"errors,omitempty"`
}

// Month is one month of a yearly method.
type Month struct {
	MainsC             float64  `json:"mains_c"`
	AmbientC           float64  `json:"ambient_c"`
	HorizontalKWhM2Day *float64 `json:"horizontal_kwh_m2_day,omitempty"`
	TiltedKWhM2Day     float64  `json:"tilted_kwh_m2_day"`
	DemandKWh          float64  `json:"demand_kwh"`
	ProducedKWh        float64  `json:"produced_kwh"`
	SolarKWh           float64  `json:"solar_kwh"`
	GainKWh            *float64 `json:"gain_kwh,omitempty"`
	ConvectionKWh      *float64 `json:"convection_kwh,omitempty"`
	RadiationKWh       *float64 `json:"radiation_kwh,omitempty"`
}

// Check is one rule and whether it is met.
type Check struct {
	ID string `json:"id"`
	OK bool   `json:"ok"`
}

// Remedy is the system that would make a failing design comply.
type Remedy struct {
	Collectors float64 `json:"collectors"`
	StorageL   float64 `json:"storage_l"`
}

// Hourly is the year's energy balance and the tank's temperatures.
type Hourly struct {
	CollectedKWh    float64 `json:"collected_kwh"`
	BackupKWh       float64 `json:"backup_kwh"`
	DumpedKWh       float64 `json:"dumped_kwh"`
	ForgoneKWh      float64 `json:"forgone_kwh"`
	UnmetKWh        float64 `json:"unmet_kwh"`
	TankLossKWh     float64 `json:"tank_loss_kwh"`
	StoredChangeKWh float64 `json:"stored_change_kwh"`
	TankMinC        float64 `json:"tank_min_c"`
	TankMeanC       float64 `json:"tank_mean_c"`
	TankMaxC        float64 `json:"tank_max_c"`
}

// Economics is what the solar heat is worth.
type Economics struct {
	SavedKWh     float64  `json:"saved_kwh"`
	Cost         *float64 `json:"cost,omitempty"`
	AnnualSaving *float64 `json:"annual_saving,omitempty"`
	SIR          *float64 `json:"sir,omitempty"`
	PaybackYears *float64 `json:"payback_years,omitempty"`
	CO2Kg        *float64 `json:"co2_kg,omitempty"`
	Currency     string   `json:"currency,omitempty"`
}

// Screening is what only the screening estimate gives.
type Screening struct {
	LoadKWhDay float64 `json:"load_kwh_day"`
}

// FSEC is the Florida worksheet, in its own units.
type FSEC struct {
	Gallons        float64 `json:"gallons"`
	TankGallons    float64 `json:"tank_gallons"`
	BtuNeed        float64 `json:"btu_need"`
	Penalty        float64 `json:"penalty"`
	RatingRequired float64 `json:"rating_required"`
	Number         float64 `json:"number"`
}

// CollectorDay is what only one day of a collector gives.
type CollectorDay struct {
	UsefulMJM2 float64 `json:"useful_mj_m2"`
}

// Problem is an error with its place. A part of the place that it lacks is empty.
type Problem struct {
	Sheet   string `json:"sheet"`
	Cell    string `json:"cell"`
	Field   string `json:"field"`
	Message string `json:"message"`
}

// Place writes the sheet and cell as a spreadsheet does, such as Buildings!H14.
func (p Problem) Place() string {
	if p.Sheet != "" && p.Cell != "" {
		return p.Sheet + "!" + p.Cell
	}
	return p.Sheet + p.Cell
}

// String is the message after its place.
func (p Problem) String() string {
	if p.Place() == "" {
		return p.Message
	}
	return p.Place() + ": " + p.Message
}
