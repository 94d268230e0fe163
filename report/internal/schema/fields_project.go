package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// The fields of the group "project".
var (
	ID = projectGroup.add(Field{Key: "id", Kind: Text, Identifies: true,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.ID }})
	Name = projectGroup.add(Field{Key: "name", Kind: Text, Basic: every, Identifies: true,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Name }})
	Address = projectGroup.add(Field{Key: "address", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Address }})
	Client = projectGroup.add(Field{Key: "client", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Client }})
	Author = projectGroup.add(Field{Key: "author", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Author }})
	Licence = projectGroup.add(Field{Key: "licence", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Licence }})
	Firm = projectGroup.add(Field{Key: "firm", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Firm }})
	Logo = projectGroup.add(Field{Key: "logo", Kind: Path,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Logo }})
	ReportDate = projectGroup.add(Field{Key: "date", Kind: Date,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Date }})
	Notes = projectGroup.add(Field{Key: "notes", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Notes }})
	Floors = projectGroup.add(Field{Key: "floors", Kind: Count, Min: 1, Max: 200,
		Number: func(p *calc.Project) *calc.Number { return &p.Info.Floors }})
	Language = projectGroup.add(Field{Key: "language", Kind: Choice, Choices: []string{"en", "es"},
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Language }})
	Units = projectGroup.add(Field{Key: "units", Kind: Choice, Choices: []string{"si", "us"},
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Units }})
)

// The fields of the group "rules".
var (
	MethodField = rulesGroup.add(Field{Key: "method", Kind: Choice, Basic: every,
		Words: func(p *calc.Project) *calc.Text { return &p.Rules.Method }})
	RegulationField = rulesGroup.add(Field{Key: "regulation", Kind: Choice, Methods: yearly, Basic: yearly,
		Neutral: calc.RegulationNone,
		Words:   func(p *calc.Project) *calc.Text { return &p.Rules.Regulation }})
	Works = rulesGroup.add(Field{Key: "works", Kind: Choice, Choices: []string{calc.WorksNew, calc.WorksRenovation, calc.WorksExtension},
		Methods: yearly,
		Words:   func(p *calc.Project) *calc.Text { return &p.Rules.Works }})
	ExistingLitres = rulesGroup.add(Field{Key: "existing_litres", Kind: Quantity, Symbol: "D_{0}", Unit: unit.LitrePerDay, Max: 1e8,
		Least: 20, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Rules.ExistingLitres }})
	MinimumPercent = rulesGroup.add(Field{Key: "minimum_percent", Kind: Quantity, Unit: unit.Percent, Min: 1, Max: 100, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Rules.MinimumPercent }})
	MinimumSource = rulesGroup.add(Field{Key: "minimum_source", Kind: Text, Methods: yearly,
		Words: func(p *calc.Project) *calc.Text { return &p.Rules.MinimumSource }})
)

// The fields of the group "site".
var (
	City = siteGroup.add(Field{Key: "city", Kind: Text, Basic: yearly,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.City }})
	Province = siteGroup.add(Field{Key: "province", Kind: Text, Methods: yearly,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.Province }})
	Country = siteGroup.add(Field{Key: "country", Kind: Text, Methods: yearly,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.Country }})
	Altitude = siteGroup.add(Field{Key: "altitude", Kind: Quantity, Symbol: "z", Unit: unit.Metre, Min: -450, Max: 6000, Least: 10,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Site.AltitudeM }})
	Latitude = siteGroup.add(Field{Key: "latitude", Kind: Quantity, Symbol: "φ", Unit: unit.Degree, Min: -90, Max: 90,
		Methods: yearly | florida, Basic: balance, Notation: AsLatitude,
		Number: func(p *calc.Project) *calc.Number { return &p.Site.LatitudeDeg }})
	Longitude = siteGroup.add(Field{Key: "longitude", Kind: Quantity, Unit: unit.Degree, Min: -180, Max: 180, Methods: yearly,
		Notation: AsLongitude,
		Number:   func(p *calc.Project) *calc.Number { return &p.Site.LongitudeDeg }})
	SolarZone = siteGroup.add(Field{Key: "solar_zone", Kind: Choice, Choices: []string{"I", "II", "III", "IV", "V"},
		Methods: yearly, Basic: balance,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.SolarZone }})
	WinterMinimum = siteGroup.add(Field{Key: "winter_minimum", Kind: Quantity, Unit: unit.Celsius, Min: -70, Max: 35, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Site.WinterMinimumC }})
	RecordMinimum = siteGroup.add(Field{Key: "record_minimum", Kind: Quantity, Symbol: "T_{min}", Unit: unit.Celsius, Min: -90, Max: 35,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Site.RecordMinimumC }})
	Climate = siteGroup.add(Field{Key: "climate", Kind: Text, Names: ClimateEntry,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.Climate }})
	WeatherFile = siteGroup.add(Field{Key: "weather_file", Kind: Path, Methods: yearly, Basic: hourly,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.WeatherFile }})
	Irradiation = siteGroup.add(Field{Key: "irradiation", Kind: Choice, Choices: []string{calc.IrradiationLocal, calc.IrradiationReference},
		Methods: yearly,
		Words:   func(p *calc.Project) *calc.Text { return &p.Site.Irradiation }})
	SkyModel = siteGroup.add(Field{Key: "sky_model", Kind: Choice, Choices: []string{"isotropic", "hdkr", "file"}, Methods: yearly,
		Words: func(p *calc.Project) *calc.Text { return &p.Site.SkyModel }})
	Albedo = siteGroup.add(Field{Key: "albedo", Kind: Ratio, Symbol: "ρ", Max: 1, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Site.Albedo }})
	Mains = siteGroup.add(Field{Key: "mains", Kind: Monthly, Symbol: "T_{m}", Unit: unit.Celsius, Max: 45,
		Methods: metric, Basic: balance | screening | day,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Site.MainsC }})
	Ambient = siteGroup.add(Field{Key: "ambient", Kind: Monthly, Symbol: "T_{a}", Unit: unit.Celsius, Min: -60, Max: 50,
		Methods: yearly, Basic: balance,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Site.AmbientC }})
	Absorber = siteGroup.add(Field{Key: "absorber", Kind: Monthly, Symbol: "T_{abs}", Unit: unit.Celsius, Min: -30, Max: 150,
		Methods: monthly, Basic: balance,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Site.AbsorberC }})
	Horizontal = siteGroup.add(Field{Key: "horizontal", Kind: Monthly, Symbol: "H_{h}", Unit: unit.KWhPerM2Day, Max: 12,
		Methods: yearly,
		Series:  func(p *calc.Project) *calc.Monthly { return &p.Site.HorizontalKWhM2Day }})
	Diffuse = siteGroup.add(Field{Key: "diffuse", Kind: Monthly, Symbol: "d", Min: 0.05, Max: 1, Methods: yearly,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Site.DiffuseShare }})
	Tilted = siteGroup.add(Field{Key: "tilted", Kind: Monthly, Symbol: "H_{β}", Unit: unit.KWhPerM2Day, Max: 13,
		Methods: yearly, Basic: balance,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Site.TiltedKWhM2Day }})
)

// The fields of the group "demand".
var (
	// Dwellings counts those with one bedroom, two, and so on.
	Dwellings = demandGroup.addNumbered(7, func(i int) Field {
		f := Field{Key: "dwellings", Kind: Count, Symbol: "n", Max: 100000, Methods: yearly, NumberFirst: true, GivesDemand: true,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[i] }}
		if i < 4 {
			f.Basic = monthly
		}
		return f
	})
	Studios = demandGroup.add(Field{Key: "studios", Kind: Count, Symbol: "n_{0}", Max: 100000, Methods: yearly, GivesDemand: true,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.Studios }})
	Bedrooms = demandGroup.add(Field{Key: "bedrooms", Kind: Count, Symbol: "B", Min: 1, Max: 50, Methods: yearly | florida, Basic: florida,
		GivesDemand: true,
		Number:      func(p *calc.Project) *calc.Number { return &p.Florida.Bedrooms }})
	Centralised = demandGroup.add(Field{Key: "centralised", Kind: Flag, Methods: yearly,
		Boolean: func(p *calc.Project) *calc.Flag { return &p.Demand.Centralised }})
	Use = demandGroup.add(Field{Key: "use", Stem: "use", Ordinal: 1, Kind: Choice, Methods: metric, Basic: yearly | screening,
		Words: func(p *calc.Project) *calc.Text { return &p.Demand.Use }})
	Occupants = demandGroup.add(Field{Key: "occupants", Stem: "occupants", Ordinal: 1,
		Kind: Quantity, Symbol: "P_{u}", Max: 1e6, Basic: priced, GivesDemand: true,
		UsuallyWhole: true,
		Number:       func(p *calc.Project) *calc.Number { return &p.Demand.Occupants }})
	LitresPerPerson = demandGroup.add(Field{Key: "litres_per_person", Stem: "litres_per_person", Ordinal: 1,
		Kind: Quantity, Symbol: "d_{u}", Unit: unit.LitrePerDay, Min: 0.1,
		Max: 1000, Methods: metric,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.LitresPerPerson }})
	DailyLitres = demandGroup.add(Field{Key: "daily_litres", Kind: Quantity, Symbol: "D", Unit: unit.LitrePerDay, Max: 1e8, Least: 20,
		Methods: metric, Basic: hourly | screening | day, GivesDemand: true,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.DailyLitres }})
	LitresTemperature = demandGroup.add(Field{Key: "litres_temperature", Kind: Quantity, Symbol: "T_{p}", Unit: unit.Celsius, Min: 20,
		Max: 95, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.LitresC }})
	HotTemperature = demandGroup.add(Field{Key: "hot_temperature", Kind: Quantity, Symbol: "T_{h}", Unit: unit.Celsius, Min: 20,
		Max: 95, Methods: metric, Basic: metric,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.HotC }})
	SpecificHeat = demandGroup.add(Field{Key: "specific_heat", Kind: Quantity, Symbol: "c_{p}", Unit: unit.KJPerKgK, Min: 3, Max: 4.5,
		Methods: metric,
		Number:  func(p *calc.Project) *calc.Number { return &p.Demand.SpecificHeatKJ }})
	WorkingDays = demandGroup.add(Field{Key: "working_days", Kind: Quantity, Symbol: "w", Unit: unit.Days, Min: 1, Max: 7,
		Methods: yearly, Basic: hourly,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.WorkingDays }})
	LossPercent = demandGroup.add(Field{Key: "loss_percent", Kind: Quantity, Symbol: "p", Unit: unit.Percent, Max: 200, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Demand.LossPercent }})
	Occupancy = demandGroup.add(Field{Key: "occupancy", Kind: Monthly, Symbol: "o", Unit: unit.Percent, Max: 200, Methods: yearly,
		OddMonths: true,
		Series:    func(p *calc.Project) *calc.Monthly { return &p.Demand.OccupancyPercent }})
)
