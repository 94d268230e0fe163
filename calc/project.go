package calc

import "sunsheet/calc/climate"

// The methods, for Rules.Method.
const (
	MethodBalance      = "balance"
	MethodFChart       = "fchart"
	MethodHourly       = "hourly"
	MethodFSEC         = "fsec"
	MethodScreening    = "screening"
	MethodCollectorDay = "collector_day"
)

// The regulations, for Rules.Regulation.
const (
	RegulationCTE2013 = "cte2013"
	RegulationCTE2022 = "cte2022"
	RegulationNone    = "none"
)

// The built-in irradiations, for Site.Irradiation.
const (
	IrradiationLocal     = "local"
	IrradiationReference = "reference"
)

// Project is one building as its user describes it. Most values may be left blank.
// Choices are spelt as in the input workbooks, and docs/fields.md gives each value's range.
type Project struct {
	Info       Info
	Rules      Rules
	Site       Site
	Demand     Demand
	Collectors Collectors
	Storage    Storage
	Circuit    Circuit
	Backup     Backup
	Renewables Renewables
	Pool       Pool
	Money      Money
	Hourly     Hourly
	Screening  Screening
	Florida    Florida
	Day        Day
	Shade      Shade
	Losses     Losses
}

// Info identifies the project. It plays no part in the calculation.
type Info struct {
	ID, Name, Address, Client Text
	Author, Licence, Firm     Text
	Logo                      Text // a file's path
	Date                      Text // YYYY-MM-DD
	Notes                     Text
	Floors                    Number
	Language                  Text // "en" or "es"
	Units                     Text // "si" or "us"

	// The rest dress the documents.
	ReportTitle, Footer   Text
	ReportLength          Text // "full" or "short"
	Cover                 Flag
	Colour                Text // such as "#1B5E20"
	Introduction, Closing Text
	VariantOf             Text // the ID of the project that this is an alternative to
}

// Rules chooses the calculation and what its result is held against.
type Rules struct {
	Method, Regulation Text
	// Works is WorksNew where it is blank. An extension's Demand is its increase over ExistingLitres, a day at 60 °C.
	Works          Text
	ExistingLitres Number
	// MinimumPercent is a regional or municipal minimum on the solar share, and MinimumSource its name.
	MinimumPercent Number
	MinimumSource  Text
}

// Site is the place and its climate.
type Site struct {
	City, Province, Country        Text
	AltitudeM                      Number
	LatitudeDeg, LongitudeDeg      Number // north and east are positive
	SolarZone                      Text   // "I" to "V"
	WinterMinimumC, RecordMinimumC Number
	Climate                        Text // the name of the entry that Named values came from
	WeatherFile                    Text // the path that Weather was read from
	Weather                        *climate.Year
	Irradiation                    Text // which of the built-in ones
	SkyModel                       Text // "isotropic", "hdkr" or "file"
	Albedo                         Number

	MainsC, AmbientC, AbsorberC        Monthly
	HorizontalKWhM2Day, TiltedKWhM2Day Monthly
	// DiffuseShare is the part of HorizontalKWhM2Day that is diffuse.
	DiffuseShare Monthly

	// These two are no inputs. Compute fills them for a Spanish site: the latitude that
	// the built-in irradiation was made for, and how far the clock is ahead of UTC.
	BuiltInLatitudeDeg, ZoneH Number
}

// Demand is who draws hot water, and how much.
type Demand struct {
	Dwellings        [7]Number // how many have one bedroom, two, and so on to seven or more
	Studios          Number    // dwellings without a bedroom, which count as having one
	Centralised      Flag
	Use              Text
	Occupants        Number
	LitresPerPerson  Number // at LitresC, in place of the table's
	DailyLitres      Number // at LitresC, in place of dwellings and use
	LitresC          Number // what those litres are stated at; blank for HotC
	HotC             Number
	SpecificHeatKJ   Number // per kg and kelvin
	WorkingDays      Number // a week
	LossPercent      Number
	OccupancyPercent Monthly
	OtherUses        [MostUses - 1]Use
}

// Collectors is the model of collector, and the field made of it.
type Collectors struct {
	Model             Text
	AreaM2            Number // of one collector
	OpticalEfficiency Number
	LossA1            Number // W/m²·K
	LossA2            Number // W/m²·K²
	Emissivity        Number
	IncidenceFactor   Number
	IncidenceB0       Number
	ExchangerFactor   Number
	FChartC           Number // the water temperature in f-chart's correction K2
	Count             Number // blank to have the field sized
	TargetPercent     Number
	TiltDeg           Number
	AzimuthDeg        Number // 0 is south, east is negative
	ShadePercent      Number
	Mounting          Text // "general", "superposed" or "integrated"
	LengthM           Number

	// Basis is the fluid temperature that η0, a1 and a2 refer to: BasisInlet or BasisMean.
	Basis Text
	// BeamEfficiency (η0,b) and DiffuseModifier (Kd) give a blank OpticalEfficiency.
	BeamEfficiency, DiffuseModifier Number
	// GrossAreaM2 or ApertureAreaM2 gives a blank AreaM2. AreaBasis says which: AreaGross or AreaAperture.
	GrossAreaM2, ApertureAreaM2 Number
	AreaBasis                   Text

	// Count, TiltDeg, AzimuthDeg and ShadePercent are those of the first plane, which has room for MaxCount.
	MaxCount    Number
	OtherPlanes [MostPlanes - 1]Plane
}

// Storage is the solar tank.
type Storage struct {
	Litres      Number // blank to have a stock size picked
	LitresPerM2 Number
	Tanks       Number // how many equal ones share Litres
}

// Circuit is what the expansion vessel of the primary circuit is sized from.
type Circuit struct {
	CollectorLitres Number // the fluid in one collector; blank for 1 L a m²
	PipeLengthM     Number // flow and return together
	MinBar, MaxBar  Number // gauge pressures at the vessel: cold fill, and the highest in service
}

// Backup is the heater that supplies what the sun does not.
type Backup struct {
	Kind       Text // "gas", "electric", "oil", "propane", "heat_pump", "thermal_heat_pump", "biomass" or "district"
	Efficiency Number
	SCOP       Number
	PowerKW    Number

	// SCOPTemperatureC is that of the water at which SCOP was found; blank for the hot temperature.
	SCOPTemperatureC Number
	// SharePercent is its part of what solar and recovered heat leave. The rest is not renewable.
	SharePercent             Number
	DistrictRenewablePercent Number
}

// Money holds the prices, all in one currency.
type Money struct {
	PricePerKWh        Number
	CostPerM2          Number
	InstalledCost      Number
	Years              Number
	DiscountPercent    Number
	PresentWorthFactor Number
	Currency           Text
	CO2KgPerKWh        Number
}

// Hourly holds the layout, the tank's surroundings, and what only the hourly method needs.
type Hourly struct {
	Layout  Text // a hourly.Layout
	Profile Text // "residential", "cte", "shifts_1" to "shifts_3", or the name of Weights
	// Weights is the user's own draw profile from midnight, on any scale.
	Weights         Value[[24]float64]
	Holidays        Text   // MM-DD, separated by spaces
	TankLossU       Number // W/m²·K
	RoomC           Number
	TankMaximumC    Number
	DumpAboveC      Number
	BoilerPreheatC  Number
	BoilerSetpointC Number
	// DwellingEffectiveness is that of each dwelling's exchanger.
	DwellingEffectiveness Number
}

// Screening holds what only the screening method needs.
type Screening struct {
	PeakKWhM2Day, MeanKWhM2Day Number
	SystemEfficiency           Number
}

// Florida holds what only the Florida worksheet needs.
type Florida struct {
	Region       Text   // "north", "central" or "south"
	Bedrooms     Number // the yearly methods also read it, as one house
	InsulationR  Number
	System       Text // "direct", "indirect" or "srcc"
	BackupTank   Flag
	RatingBtuDay Number
	GrossAreaFt2 Number
	RoofPitch    Number // rise in 12
}

// Day holds what only the one-day collector method needs.
type Day struct {
	HeatRemovalFactor Number
	InletC            Number
	Hours             []DayHour
}

// DayHour is one hour of a collector's day.
type DayHour struct {
	Start        float64 // hours after midnight
	AbsorbedMJM2 float64
	AmbientC     float64
}
