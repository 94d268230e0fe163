package schema

import (
	"slices"
	"sync"

	"sunsheet/calc"
	"sunsheet/calc/demand"
	quick "sunsheet/calc/screening"
	"sunsheet/report/internal/text/unit"
)

// The sets of methods that read a field or ask for it first.
var (
	balance   = []string{calc.MethodBalance}
	hourly    = []string{calc.MethodHourly}
	screening = []string{calc.MethodScreening}
	florida   = []string{calc.MethodFSEC}
	day       = []string{calc.MethodCollectorDay}

	monthly            = []string{calc.MethodBalance, calc.MethodFChart}
	yearly             = slices.Concat(monthly, hourly)
	yearlyAndScreening = slices.Concat(yearly, screening)
	yearlyAndFlorida   = slices.Concat(yearly, florida)
	yearlyAndDay       = slices.Concat(yearly, day)
	balanceAndQuick    = slices.Concat(balance, screening, day)
	hourlyAndQuick     = slices.Concat(hourly, screening, day)
	metric             = slices.Concat(yearly, screening, day)
	notDay             = slices.Concat(yearly, screening, florida)
	every              = slices.Concat(notDay, day)
)

var fields = sync.OnceValue(func() []*Field {
	var all []*Field
	group := func(g Group, members []*Field) {
		for _, f := range members {
			f.Group = g
		}
		all = append(all, members...)
	}
	group("project", projectFields())
	group("rules", rulesFields())
	group("site", siteFields())
	group("demand", demandFields())
	group("collectors", collectorsFields())
	group("storage", storageFields())
	group("circuit", circuitFields())
	group("money", moneyFields())
	group("hourly", hourlyFields())
	group("screening", screeningFields())
	group("florida", floridaFields())
	group("day", dayFields())
	return all
})

func projectFields() []*Field {
	return []*Field{
		{Key: "id", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.ID }},
		{Key: "name", Kind: Text, Basic: every,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Name }},
		{Key: "address", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Address }},
		{Key: "client", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Client }},
		{Key: "author", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Author }},
		{Key: "licence", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Licence }},
		{Key: "firm", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Firm }},
		{Key: "logo", Kind: Path,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Logo }},
		{Key: "date", Kind: Date,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Date }},
		{Key: "notes", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Notes }},
		{Key: "floors", Kind: Count, Min: 1, Max: 200,
			Number: func(p *calc.Project) *calc.Number { return &p.Info.Floors }},
		{Key: "language", Kind: Choice, Choices: []string{"en", "es"},
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Language }},
		{Key: "units", Kind: Choice, Choices: []string{"si", "us"},
			Words: func(p *calc.Project) *calc.Text { return &p.Info.Units }},
	}
}

func rulesFields() []*Field {
	return []*Field{
		{Key: "method", Kind: Choice, Choices: every, Basic: every,
			Words: func(p *calc.Project) *calc.Text { return &p.Rules.Method }},
		{Key: "regulation", Kind: Choice, Choices: []string{calc.RegulationCTE2022, calc.RegulationCTE2013, calc.RegulationNone}, Methods: yearly, Basic: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Rules.Regulation }},
	}
}

func siteFields() []*Field {
	return []*Field{
		{Key: "city", Kind: Text, Basic: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.City }},
		{Key: "province", Kind: Text, Methods: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.Province }},
		{Key: "altitude", Kind: Quantity, Symbol: "z", Unit: unit.Metre, Min: -450, Max: 6000, Least: 10, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.AltitudeM }},
		{Key: "latitude", Kind: Quantity, Symbol: "φ", Unit: unit.Degree, Min: -90, Max: 90, Methods: yearlyAndFlorida, Basic: balance,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.LatitudeDeg }},
		{Key: "longitude", Kind: Quantity, Unit: unit.Degree, Min: -180, Max: 180, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.LongitudeDeg }},
		{Key: "solar_zone", Kind: Choice, Choices: []string{"I", "II", "III", "IV", "V"}, Methods: yearly, Basic: balance,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.SolarZone }},
		{Key: "winter_minimum", Kind: Quantity, Unit: unit.Celsius, Min: -70, Max: 35, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.WinterMinimumC }},
		{Key: "record_minimum", Kind: Quantity, Symbol: "T_{min}", Unit: unit.Celsius, Min: -90, Max: 35, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.RecordMinimumC }},
		{Key: "climate", Kind: Text,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.Climate }},
		{Key: "weather_file", Kind: Path, Methods: yearly, Basic: hourly,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.WeatherFile }},
		{Key: "sky_model", Kind: Choice, Choices: []string{"isotropic", "hdkr", "file"}, Methods: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Site.SkyModel }},
		{Key: "albedo", Kind: Ratio, Symbol: "ρ", Min: 0, Max: 1, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Site.Albedo }},
		{Key: "mains", Kind: Monthly, Symbol: "T_{m}", Unit: unit.Celsius, Min: 0, Max: 45, Methods: metric, Basic: balanceAndQuick,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Site.MainsC }},
		{Key: "ambient", Kind: Monthly, Symbol: "T_{a}", Unit: unit.Celsius, Min: -60, Max: 50, Methods: yearly, Basic: balance,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Site.AmbientC }},
		{Key: "absorber", Kind: Monthly, Symbol: "T_{abs}", Unit: unit.Celsius, Min: -30, Max: 150, Methods: monthly, Basic: balance,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Site.AbsorberC }},
		{Key: "horizontal", Kind: Monthly, Symbol: "H_{h}", Unit: unit.KWhPerM2Day, Min: 0, Max: 12, Methods: yearly,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Site.HorizontalKWhM2Day }},
		{Key: "tilted", Kind: Monthly, Symbol: "H_{β}", Unit: unit.KWhPerM2Day, Min: 0, Max: 13, Methods: yearly, Basic: balance,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Site.TiltedKWhM2Day }},
	}
}

// uses lists the Spanish table's uses, and then those that only the screening method has.
func uses() []string {
	spanish := demand.Uses()
	return append(spanish, slices.DeleteFunc(quick.Uses(), func(use string) bool { return slices.Contains(spanish, use) })...)
}

func demandFields() []*Field {
	return []*Field{
		{Key: "dwellings_1", Kind: Count, Symbol: "n_{1}", Min: 0, Max: 100000, Methods: yearly, Basic: monthly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[0] }},
		{Key: "dwellings_2", Kind: Count, Symbol: "n_{2}", Min: 0, Max: 100000, Methods: yearly, Basic: monthly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[1] }},
		{Key: "dwellings_3", Kind: Count, Symbol: "n_{3}", Min: 0, Max: 100000, Methods: yearly, Basic: monthly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[2] }},
		{Key: "dwellings_4", Kind: Count, Symbol: "n_{4}", Min: 0, Max: 100000, Methods: yearly, Basic: monthly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[3] }},
		{Key: "dwellings_5", Kind: Count, Symbol: "n_{5}", Min: 0, Max: 100000, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[4] }},
		{Key: "dwellings_6", Kind: Count, Symbol: "n_{6}", Min: 0, Max: 100000, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[5] }},
		{Key: "dwellings_7", Kind: Count, Symbol: "n_{7}", Min: 0, Max: 100000, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Dwellings[6] }},
		{Key: "centralised", Kind: Flag, Methods: yearly,
			Boolean: func(p *calc.Project) *calc.Flag { return &p.Demand.Centralised }},
		{Key: "use", Kind: Choice, Choices: uses(), Methods: metric, Basic: yearlyAndScreening,
			Words: func(p *calc.Project) *calc.Text { return &p.Demand.Use }},
		{Key: "occupants", Kind: Quantity, Symbol: "P_{u}", Min: 0, Max: 1e6, Methods: every, Basic: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.Occupants }},
		{Key: "litres_per_person", Kind: Quantity, Symbol: "d_{u}", Unit: unit.LitrePerDay, Min: 0.1, Max: 1000, Methods: metric,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.LitresPerPerson }},
		{Key: "daily_litres", Kind: Quantity, Symbol: "D", Unit: unit.LitrePerDay, Min: 0, Max: 1e8, Least: 20, Methods: metric, Basic: hourlyAndQuick,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.DailyLitres }},
		{Key: "hot_temperature", Kind: Quantity, Symbol: "T_{h}", Unit: unit.Celsius, Min: 20, Max: 95, Methods: metric, Basic: metric,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.HotC }},
		{Key: "specific_heat", Kind: Quantity, Symbol: "c_{p}", Unit: unit.KJPerKgK, Min: 3, Max: 4.5, Methods: metric,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.SpecificHeatKJ }},
		{Key: "working_days", Kind: Quantity, Symbol: "w", Unit: unit.Days, Min: 1, Max: 7, Methods: yearly, Basic: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.WorkingDays }},
		{Key: "loss_percent", Kind: Quantity, Symbol: "p", Unit: unit.Percent, Min: 0, Max: 200, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Demand.LossPercent }},
		{Key: "occupancy", Kind: Monthly, Symbol: "o", Unit: unit.Percent, Min: 0, Max: 100, Methods: yearly,
			Series: func(p *calc.Project) *calc.Monthly { return &p.Demand.OccupancyPercent }},
	}
}

func collectorsFields() []*Field {
	return []*Field{
		{Key: "collector", Kind: Text, Basic: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Collectors.Model }},
		{Key: "collector_area", Kind: Quantity, Symbol: "A_{c}", Unit: unit.SquareMetre, Min: 0.1, Max: 1000, Methods: metric, Basic: yearlyAndDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.AreaM2 }},
		{Key: "optical_efficiency", Kind: Ratio, Symbol: "η_{0}", Min: 0.01, Max: 1, Methods: yearly, Basic: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.OpticalEfficiency }},
		{Key: "loss_a1", Kind: Quantity, Symbol: "a_{1}", Unit: unit.WattPerM2K, Min: 0, Max: 30, Methods: yearlyAndDay, Basic: yearlyAndDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.LossA1 }},
		{Key: "loss_a2", Kind: Quantity, Symbol: "a_{2}", Unit: unit.WattPerM2K2, Min: 0, Max: 0.5, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.LossA2 }},
		{Key: "emissivity", Kind: Ratio, Symbol: "ε", Min: 0, Max: 1, Methods: monthly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.Emissivity }},
		{Key: "incidence_factor", Kind: Ratio, Symbol: "K_{θ}", Min: 0.3, Max: 1, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.IncidenceFactor }},
		{Key: "incidence_b0", Kind: Quantity, Symbol: "b_{0}", Min: 0, Max: 1, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.IncidenceB0 }},
		{Key: "exchanger_factor", Kind: Ratio, Symbol: "F_{x}", Min: 0.3, Max: 1, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.ExchangerFactor }},
		{Key: "fchart_temperature", Kind: Quantity, Symbol: "T_{w}", Unit: unit.Celsius, Min: 20, Max: 95, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.FChartC }},
		{Key: "collectors", Kind: Count, Symbol: "n", Min: 0, Max: 1e6, Methods: yearlyAndFlorida, Basic: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.Count }},
		{Key: "target_percent", Kind: Quantity, Unit: unit.Percent, Min: 1, Max: 100, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.TargetPercent }},
		{Key: "tilt", Kind: Quantity, Symbol: "β", Unit: unit.Degree, Min: 0, Max: 90, Methods: yearlyAndFlorida, Basic: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.TiltDeg }},
		{Key: "azimuth", Kind: Quantity, Symbol: "γ", Unit: unit.Degree, Min: -180, Max: 180, Methods: yearlyAndFlorida, Basic: yearlyAndFlorida,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.AzimuthDeg }},
		{Key: "shade_percent", Kind: Quantity, Symbol: "s", Unit: unit.Percent, Min: 0, Max: 100, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.ShadePercent }},
		{Key: "mounting", Kind: Choice, Choices: []string{"general", "superposed", "integrated"}, Methods: yearly,
			Words: func(p *calc.Project) *calc.Text { return &p.Collectors.Mounting }},
		{Key: "collector_length", Kind: Quantity, Symbol: "l", Unit: unit.Metre, Min: 0.2, Max: 20, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Collectors.LengthM }},
	}
}

func storageFields() []*Field {
	return []*Field{
		{Key: "storage_litres", Kind: Quantity, Symbol: "V", Unit: unit.Litre, Min: 1, Max: 1e9, Least: 30, Methods: yearly, Basic: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Storage.Litres }},
		{Key: "storage_per_m2", Kind: Quantity, Symbol: "v", Unit: unit.LitrePerM2, Min: 1, Max: 2000, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Storage.LitresPerM2 }},
	}
}

func circuitFields() []*Field {
	return []*Field{
		{Key: "collector_litres", Kind: Quantity, Symbol: "V_{c}", Unit: unit.Litre, Min: 0.05, Max: 5000, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Circuit.CollectorLitres }},
		{Key: "pipe_length", Kind: Quantity, Symbol: "l_{p}", Unit: unit.Metre, Min: 1, Max: 20000, Least: 10, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Circuit.PipeLengthM }},
		{Key: "pressure_min", Kind: Quantity, Symbol: "p_{min}", Unit: unit.Bar, Min: 0.1, Max: 15, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Circuit.MinBar }},
		{Key: "pressure_max", Kind: Quantity, Symbol: "p_{max}", Unit: unit.Bar, Min: 0.5, Max: 25, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Circuit.MaxBar }},
	}
}

func moneyFields() []*Field {
	return []*Field{
		{Key: "backup", Kind: Choice, Choices: []string{"gas", "electric", "oil", "propane", "heat_pump", "biomass"}, Methods: notDay, Basic: screening,
			Words: func(p *calc.Project) *calc.Text { return &p.Backup.Kind }},
		{Key: "backup_efficiency", Kind: Ratio, Symbol: "η_{b}", Min: 0.1, Max: 1.2, Methods: notDay, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Backup.Efficiency }},
		{Key: "scop", Kind: Quantity, Symbol: "SCOP", Min: 1, Max: 10, Methods: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Backup.SCOP }},
		{Key: "backup_kw", Kind: Quantity, Symbol: "P_{b}", Unit: unit.KW, Min: 0, Max: 1e6, Methods: yearly,
			Number: func(p *calc.Project) *calc.Number { return &p.Backup.PowerKW }},
		{Key: "energy_price", Kind: Quantity, Symbol: "p_{e}", Unit: unit.PricePerKWh, Min: 0, Max: 1e5, Methods: notDay, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.PricePerKWh }},
		{Key: "cost_per_m2", Kind: Quantity, Symbol: "C_{A}", Unit: unit.CurrencyPerM2, Min: 0, Max: 1e9, Least: 20, Methods: notDay, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.CostPerM2 }},
		{Key: "installed_cost", Kind: Quantity, Symbol: "C", Unit: unit.Currency, Min: 0, Max: 1e13, Least: 100, Methods: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.InstalledCost }},
		{Key: "years", Kind: Count, Symbol: "t", Unit: unit.Years, Min: 1, Max: 100, Methods: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.Years }},
		{Key: "discount_percent", Kind: Quantity, Symbol: "r", Unit: unit.Percent, Min: 0, Max: 50, Methods: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.DiscountPercent }},
		{Key: "present_worth_factor", Kind: Quantity, Symbol: "PWF", Min: 0.1, Max: 100, Methods: notDay, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.PresentWorthFactor }},
		{Key: "currency", Kind: Text, Methods: notDay, Basic: screening,
			Words: func(p *calc.Project) *calc.Text { return &p.Money.Currency }},
		{Key: "co2_per_kwh", Kind: Quantity, Symbol: "e", Unit: unit.KgPerKWh, Min: 0, Max: 2, Methods: notDay,
			Number: func(p *calc.Project) *calc.Number { return &p.Money.CO2KgPerKWh }},
	}
}

func hourlyFields() []*Field {
	return []*Field{
		{Key: "layout", Kind: Choice, Choices: []string{"preheat", "single_tank"}, Methods: hourly, Basic: hourly,
			Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Layout }},
		{Key: "profile", Kind: Text, Choices: []string{"residential", "shifts_1", "shifts_2", "shifts_3"}, Methods: hourly, Basic: hourly,
			Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Profile }},
		{Key: "holidays", Kind: DayList, Methods: hourly,
			Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Holidays }},
		{Key: "tank_loss_u", Kind: Quantity, Symbol: "U_{t}", Unit: unit.WattPerM2K, Min: 0, Max: 20, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.TankLossU }},
		{Key: "room_temperature", Kind: Quantity, Symbol: "T_{r}", Unit: unit.Celsius, Min: -20, Max: 50, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.RoomC }},
		{Key: "tank_maximum", Kind: Quantity, Symbol: "T_{max}", Unit: unit.Celsius, Min: 40, Max: 99, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.TankMaximumC }},
		{Key: "dump_above", Kind: Quantity, Symbol: "T_{dump}", Unit: unit.Celsius, Min: 20, Max: 99, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.DumpAboveC }},
		{Key: "boiler_preheat", Kind: Quantity, Unit: unit.Celsius, Min: 0, Max: 95, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.BoilerPreheatC }},
		{Key: "boiler_setpoint", Kind: Quantity, Unit: unit.Celsius, Min: 20, Max: 95, Methods: hourly,
			Number: func(p *calc.Project) *calc.Number { return &p.Hourly.BoilerSetpointC }},
	}
}

func screeningFields() []*Field {
	return []*Field{
		{Key: "peak_irradiation", Kind: Quantity, Symbol: "I_{max}", Unit: unit.KWhPerM2Day, Min: 0.1, Max: 13, Methods: screening, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Screening.PeakKWhM2Day }},
		{Key: "mean_irradiation", Kind: Quantity, Symbol: "I_{mean}", Unit: unit.KWhPerM2Day, Min: 0.1, Max: 13, Methods: screening, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Screening.MeanKWhM2Day }},
		{Key: "system_efficiency", Kind: Ratio, Symbol: "η", Min: 0.01, Max: 1, Methods: screening, Basic: screening,
			Number: func(p *calc.Project) *calc.Number { return &p.Screening.SystemEfficiency }},
	}
}

func floridaFields() []*Field {
	return []*Field{
		{Key: "florida_region", Kind: Choice, Choices: []string{"north", "central", "south"}, Methods: florida, Basic: florida,
			Words: func(p *calc.Project) *calc.Text { return &p.Florida.Region }},
		{Key: "bedrooms", Kind: Count, Min: 1, Max: 50, Methods: florida, Basic: florida,
			Number: func(p *calc.Project) *calc.Number { return &p.Florida.Bedrooms }},
		{Key: "insulation_r", Kind: Quantity, Symbol: "R", Min: 0, Max: 60, Methods: florida, Basic: florida,
			Number: func(p *calc.Project) *calc.Number { return &p.Florida.InsulationR }},
		{Key: "fsec_system", Kind: Choice, Choices: []string{"direct", "indirect", "srcc"}, Methods: florida, Basic: florida,
			Words: func(p *calc.Project) *calc.Text { return &p.Florida.System }},
		{Key: "backup_tank", Kind: Flag, Methods: florida,
			Boolean: func(p *calc.Project) *calc.Flag { return &p.Florida.BackupTank }},
		{Key: "btu_rating", Kind: Quantity, Symbol: "Q_{c}", Unit: unit.BtuPerDay, Min: 1000, Max: 500000, Methods: florida, Basic: florida,
			Number: func(p *calc.Project) *calc.Number { return &p.Florida.RatingBtuDay }},
		{Key: "gross_area_ft2", Kind: Quantity, Symbol: "A_{g}", Unit: unit.SquareFoot, Min: 1, Max: 1000, Methods: florida, Basic: florida,
			Number: func(p *calc.Project) *calc.Number { return &p.Florida.GrossAreaFt2 }},
		{Key: "roof_pitch", Kind: Quantity, Min: 0, Max: 48, Methods: florida, Basic: florida,
			Number: func(p *calc.Project) *calc.Number { return &p.Florida.RoofPitch }},
	}
}

func dayFields() []*Field {
	return []*Field{
		{Key: "heat_removal_factor", Kind: Ratio, Symbol: "F_{R}", Min: 0.01, Max: 1, Methods: day, Basic: day,
			Number: func(p *calc.Project) *calc.Number { return &p.Day.HeatRemovalFactor }},
		{Key: "inlet_temperature", Kind: Quantity, Symbol: "T_{in}", Unit: unit.Celsius, Min: 0, Max: 150, Methods: day, Basic: day,
			Number: func(p *calc.Project) *calc.Number { return &p.Day.InletC }},
	}
}
