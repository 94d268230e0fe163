package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// The fields of the group "hourly".
var (
	Profile = hourlyGroup.add(Field{Key: "profile", Kind: Text,
		Choices: []string{"residential", "cte", "shifts_1", "shifts_2", "shifts_3"}, Methods: hourly, Basic: hourly,
		Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Profile }})
	Holidays = hourlyGroup.add(Field{Key: "holidays", Kind: DayList, Methods: hourly,
		Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Holidays }})
	TankMaximum = hourlyGroup.add(Field{Key: "tank_maximum", Kind: Quantity, Symbol: "T_{max}", Unit: unit.Celsius, Min: 40, Max: 99,
		Methods: hourly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.TankMaximumC }})
	DumpAbove = hourlyGroup.add(Field{Key: "dump_above", Kind: Quantity, Symbol: "T_{dump}", Unit: unit.Celsius, Min: 20, Max: 99,
		Methods: hourly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.DumpAboveC }})
	BoilerPreheat = hourlyGroup.add(Field{Key: "boiler_preheat", Kind: Quantity, Unit: unit.Celsius, Max: 95, Methods: hourly,
		Number: func(p *calc.Project) *calc.Number { return &p.Hourly.BoilerPreheatC }})
	BoilerSetpoint = hourlyGroup.add(Field{Key: "boiler_setpoint", Kind: Quantity, Unit: unit.Celsius, Min: 20, Max: 95,
		Methods: hourly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.BoilerSetpointC }})
)

// The fields of the group "screening".
var (
	PeakIrradiation = screeningGroup.add(Field{Key: "peak_irradiation", Kind: Quantity, Symbol: "I_{max}", Unit: unit.KWhPerM2Day,
		Min: 0.1, Max: 13, Methods: screening, Basic: screening, Entry: ClimateEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Screening.PeakKWhM2Day }})
	MeanIrradiation = screeningGroup.add(Field{Key: "mean_irradiation", Kind: Quantity, Symbol: "I_{mean}", Unit: unit.KWhPerM2Day,
		Min: 0.1, Max: 13, Methods: screening, Basic: screening, Entry: ClimateEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Screening.MeanKWhM2Day }})
	SystemEfficiency = screeningGroup.add(Field{Key: "system_efficiency", Kind: Ratio, Symbol: "η", Min: 0.01, Max: 1,
		Methods: screening, Basic: screening, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Screening.SystemEfficiency }})
)

// The fields of the group "florida".
var (
	FloridaRegion = floridaGroup.add(Field{Key: "florida_region", Kind: Choice, Choices: []string{"north", "central", "south"},
		Methods: florida, Basic: florida, Entry: ClimateEntry,
		Words: func(p *calc.Project) *calc.Text { return &p.Florida.Region }})
	InsulationR = floridaGroup.add(Field{Key: "insulation_r", Kind: Quantity, Symbol: "R", Max: 60, Methods: florida, Basic: florida,
		Notation: AsRValue, ImpliedUnit: "ft²·°F·h/Btu",
		Number: func(p *calc.Project) *calc.Number { return &p.Florida.InsulationR }})
	FSECSystem = floridaGroup.add(Field{Key: "fsec_system", Kind: Choice, Choices: []string{"direct", "indirect", "srcc"},
		Methods: florida, Basic: florida, Entry: CollectorEntry,
		Words: func(p *calc.Project) *calc.Text { return &p.Florida.System }})
	BackupTank = floridaGroup.add(Field{Key: "backup_tank", Kind: Flag, Methods: florida,
		Boolean: func(p *calc.Project) *calc.Flag { return &p.Florida.BackupTank }})
	BtuRating = floridaGroup.add(Field{Key: "btu_rating", Kind: Quantity, Symbol: "Q_{c}", Unit: unit.BtuPerDay, Min: 1000, Max: 500000,
		Methods: florida, Basic: florida, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Florida.RatingBtuDay }})
	GrossAreaFt2 = floridaGroup.add(Field{Key: "gross_area_ft2", Kind: Quantity, Symbol: "A_{g}", Unit: unit.SquareFoot, Min: 1,
		Max: 1000, Methods: florida, Basic: florida, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Florida.GrossAreaFt2 }})
	RoofPitch = floridaGroup.add(Field{Key: "roof_pitch", Kind: Quantity, Max: 48, Methods: florida, Basic: florida, Notation: AsPitch,
		Number: func(p *calc.Project) *calc.Number { return &p.Florida.RoofPitch }})
)

// The fields of the group "day".
var (
	HeatRemovalFactor = dayGroup.add(Field{Key: "heat_removal_factor", Kind: Ratio, Symbol: "F_{R}", Min: 0.01, Max: 1, Methods: day,
		Basic: day, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Day.HeatRemovalFactor }})
	InletTemperature = dayGroup.add(Field{Key: "inlet_temperature", Kind: Quantity, Symbol: "T_{in}", Unit: unit.Celsius, Max: 150,
		Methods: day, Basic: day,
		Number: func(p *calc.Project) *calc.Number { return &p.Day.InletC }})
)
