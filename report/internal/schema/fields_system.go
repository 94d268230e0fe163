package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// The fields of the group "collectors".
var (
	Collector = collectorsGroup.add(Field{Key: "collector", Kind: Text, Basic: yearly, Names: CollectorEntry,
		Words: func(p *calc.Project) *calc.Text { return &p.Collectors.Model }})
	CollectorArea = collectorsGroup.add(Field{Key: "collector_area", Kind: Quantity, Symbol: "A_{c}", Unit: unit.SquareMetre, Min: 0.1,
		Max: 1000, Methods: metric, Basic: yearly | day,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.AreaM2 }})
	GrossArea = collectorsGroup.add(Field{Key: "gross_area", Kind: Quantity, Symbol: "A_{G}", Unit: unit.SquareMetre, Min: 0.1, Max: 30,
		Methods: metric, StandsFor: CollectorArea,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.GrossAreaM2 }})
	ApertureArea = collectorsGroup.add(Field{Key: "aperture_area", Kind: Quantity, Symbol: "A_{a}", Unit: unit.SquareMetre, Min: 0.1,
		Max: 1000, Methods: metric, StandsFor: CollectorArea,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.ApertureAreaM2 }})
	AreaBasis = collectorsGroup.add(Field{Key: "area_basis", Kind: Choice, Choices: []string{calc.AreaGross, calc.AreaAperture},
		Methods: metric,
		Words:   func(p *calc.Project) *calc.Text { return &p.Collectors.AreaBasis }})
	OpticalEfficiency = collectorsGroup.add(Field{Key: "optical_efficiency", Kind: Ratio, Symbol: "η_{0}", Min: 0.01, Max: 1,
		Methods: yearly, Basic: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.OpticalEfficiency }})
	BeamEfficiency = collectorsGroup.add(Field{Key: "beam_efficiency", Kind: Ratio, Symbol: "η_{0,b}", Min: 0.01, Max: 1,
		Methods: yearly, StandsFor: OpticalEfficiency,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.BeamEfficiency }})
	DiffuseModifier = collectorsGroup.add(Field{Key: "diffuse_modifier", Kind: Ratio, Symbol: "K_{θ,d}", Min: 0.3, Max: 2,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.DiffuseModifier }})
	LossA1 = collectorsGroup.add(Field{Key: "loss_a1", Kind: Quantity, Symbol: "a_{1}", Unit: unit.WattPerM2K, Max: 30,
		Methods: yearly | day, Basic: yearly | day,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.LossA1 }})
	LossA2 = collectorsGroup.add(Field{Key: "loss_a2", Kind: Quantity, Symbol: "a_{2}", Unit: unit.WattPerM2K2, Max: 0.5,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.LossA2 }})
	CollectorBasis = collectorsGroup.add(Field{Key: "collector_basis", Kind: Choice, Choices: []string{calc.BasisInlet, calc.BasisMean},
		Methods: yearly,
		Words:   func(p *calc.Project) *calc.Text { return &p.Collectors.Basis }})
	Emissivity = collectorsGroup.add(Field{Key: "emissivity", Kind: Ratio, Symbol: "ε", Max: 1, Methods: monthly,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.Emissivity }})
	IncidenceFactor = collectorsGroup.add(Field{Key: "incidence_factor", Kind: Ratio, Symbol: "K_{θ}", Min: 0.3, Max: 2,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.IncidenceFactor }})
	IncidenceB0 = collectorsGroup.add(Field{Key: "incidence_b0", Kind: Quantity, Symbol: "b_{0}", Min: -2, Max: 1,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.IncidenceB0 }})
	ExchangerFactor = collectorsGroup.add(Field{Key: "exchanger_factor", Kind: Ratio, Symbol: "F_{x}", Min: 0.3, Max: 1,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.ExchangerFactor }})
	FChartTemperature = collectorsGroup.add(Field{Key: "fchart_temperature", Kind: Quantity, Symbol: "T_{w}", Unit: unit.Celsius,
		Min: 20, Max: 95, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.FChartC }})
	Collectors = collectorsGroup.add(Field{Key: "collectors", Stem: "collectors", Ordinal: 1,
		Kind: Count, Symbol: "n", Max: 1e6, Methods: yearly | florida,
		Basic: yearly, Sized: true,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.Count }})
	TargetPercent = collectorsGroup.add(Field{Key: "target_percent", Kind: Quantity, Unit: unit.Percent, Min: 1, Max: 100,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.TargetPercent }})
	Tilt = collectorsGroup.add(Field{Key: "tilt", Stem: "tilt", Ordinal: 1,
		Kind: Quantity, Symbol: "β", Unit: unit.Degree, Max: 90,
		Methods: yearly | florida, Basic: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.TiltDeg }})
	Azimuth = collectorsGroup.add(Field{Key: "azimuth", Stem: "azimuth", Ordinal: 1,
		Kind: Quantity, Symbol: "γ", Unit: unit.Degree, Min: -180, Max: 180,
		Methods: yearly | florida, Basic: yearly | florida, Notation: AsAzimuth,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.AzimuthDeg }})
	ShadePercent = collectorsGroup.add(Field{Key: "shade_percent", Stem: "shade_percent", Ordinal: 1,
		Kind: Quantity, Symbol: "s", Unit: unit.Percent, Max: 100,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.ShadePercent }})
	Mounting = collectorsGroup.add(Field{Key: "mounting", Kind: Choice, Choices: []string{"general", "superposed", "integrated"},
		Methods: yearly,
		Words:   func(p *calc.Project) *calc.Text { return &p.Collectors.Mounting }})
	CollectorLength = collectorsGroup.add(Field{Key: "collector_length", Kind: Quantity, Symbol: "l", Unit: unit.Metre, Min: 0.2, Max: 20,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Collectors.LengthM }})
)

// The fields of the group "storage".
var (
	StorageLitres = storageGroup.add(Field{Key: "storage_litres", Kind: Quantity, Symbol: "V", Unit: unit.Litre, Min: 1, Max: 1e9,
		Least: 30, Methods: yearly, Basic: yearly, Sized: true,
		Number: func(p *calc.Project) *calc.Number { return &p.Storage.Litres }})
	StoragePerM2 = storageGroup.add(Field{Key: "storage_per_m2", Kind: Quantity, Symbol: "v", Unit: unit.LitrePerM2, Min: 1, Max: 2000,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Storage.LitresPerM2 }})
	Layout = storageGroup.add(Field{Key: "layout", Kind: Choice,
		Choices: []string{"preheat", "single_tank", "thermosiphon", "dwelling_exchangers", "dwelling_tanks"}, Methods: yearly,
		Basic: hourly,
		Words: func(p *calc.Project) *calc.Text { return &p.Hourly.Layout }})
	Tanks = storageGroup.add(Field{Key: "tanks", Kind: Count, Symbol: "n_{a}", Min: 1, Max: 100000, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Storage.Tanks }})
	TankLossU = storageGroup.add(Field{Key: "tank_loss_u", Kind: Quantity, Symbol: "U_{t}", Unit: unit.WattPerM2K, Max: 20,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.TankLossU }})
	DwellingEffectiveness = storageGroup.add(Field{Key: "dwelling_effectiveness", Kind: Ratio, Symbol: "ε_{d}", Min: 0.1, Max: 1,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.DwellingEffectiveness }})
)

// The fields of the group "circuit".
var (
	CollectorLitres = circuitGroup.add(Field{Key: "collector_litres", Kind: Quantity, Symbol: "V_{c}", Unit: unit.Litre, Min: 0.05,
		Max: 5000, Methods: yearly, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Circuit.CollectorLitres }})
	PipeLength = circuitGroup.add(Field{Key: "pipe_length", Kind: Quantity, Symbol: "l_{p}", Unit: unit.Metre, Min: 1, Max: 20000,
		Least: 10, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Circuit.PipeLengthM }})
	PressureMin = circuitGroup.add(Field{Key: "pressure_min", Kind: Quantity, Symbol: "p_{min}", Unit: unit.Bar, Min: 0.1, Max: 15,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Circuit.MinBar }})
	PressureMax = circuitGroup.add(Field{Key: "pressure_max", Kind: Quantity, Symbol: "p_{max}", Unit: unit.Bar, Min: 0.5, Max: 25,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Circuit.MaxBar }})
)

// The fields of the group "money".
var (
	Backup = moneyGroup.add(Field{Key: "backup", Kind: Choice,
		Choices: []string{"gas", "electric", "oil", "propane", "heat_pump", "biomass", "thermal_heat_pump", "district"},
		Methods: priced, Basic: screening,
		Words: func(p *calc.Project) *calc.Text { return &p.Backup.Kind }})
	BackupEfficiency = moneyGroup.add(Field{Key: "backup_efficiency", Kind: Ratio, Symbol: "η_{b}", Min: 0.1, Max: 1.2,
		Methods: priced, Basic: screening,
		Number: func(p *calc.Project) *calc.Number { return &p.Backup.Efficiency }})
	SCOP = moneyGroup.add(Field{Key: "scop", Kind: Quantity, Symbol: "SCOP", Min: 1, Max: 10, Methods: priced,
		Number: func(p *calc.Project) *calc.Number { return &p.Backup.SCOP }})
	BackupKW = moneyGroup.add(Field{Key: "backup_kw", Kind: Quantity, Symbol: "P_{b}", Unit: unit.KW, Max: 1e6, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Backup.PowerKW }})
	EnergyPrice = moneyGroup.add(Field{Key: "energy_price", Kind: Quantity, Symbol: "p_{e}", Unit: unit.PricePerKWh, Max: 1e5,
		Methods: priced, Basic: screening,
		Number: func(p *calc.Project) *calc.Number { return &p.Money.PricePerKWh }})
	CostPerM2 = moneyGroup.add(Field{Key: "cost_per_m2", Kind: Quantity, Symbol: "C_{A}", Unit: unit.CurrencyPerM2, Max: 1e9, Least: 20,
		Methods: priced, Basic: screening, Entry: CollectorEntry,
		Number: func(p *calc.Project) *calc.Number { return &p.Money.CostPerM2 }})
	InstalledCost = moneyGroup.add(Field{Key: "installed_cost", Kind: Quantity, Symbol: "C", Unit: unit.Currency, Max: 1e13, Least: 100,
		Methods: priced,
		Number:  func(p *calc.Project) *calc.Number { return &p.Money.InstalledCost }})
	Years = moneyGroup.add(Field{Key: "years", Kind: Count, Symbol: "t", Unit: unit.Years, Min: 1, Max: 100, Methods: priced,
		Number: func(p *calc.Project) *calc.Number { return &p.Money.Years }})
	DiscountPercent = moneyGroup.add(Field{Key: "discount_percent", Kind: Quantity, Symbol: "r", Unit: unit.Percent, Max: 50,
		Methods: priced,
		Number:  func(p *calc.Project) *calc.Number { return &p.Money.DiscountPercent }})
	PresentWorthFactor = moneyGroup.add(Field{Key: "present_worth_factor", Kind: Quantity, Symbol: "PWF", Min: 0.1, Max: 100,
		Methods: priced, Basic: screening,
		Number: func(p *calc.Project) *calc.Number { return &p.Money.PresentWorthFactor }})
	Currency = moneyGroup.add(Field{Key: "currency", Kind: Text, Methods: priced, Basic: screening,
		Words: func(p *calc.Project) *calc.Text { return &p.Money.Currency }})
	CO2PerKWh = moneyGroup.add(Field{Key: "co2_per_kwh", Kind: Quantity, Symbol: "e", Unit: unit.KgPerKWh, Max: 2, Methods: priced,
		Number: func(p *calc.Project) *calc.Number { return &p.Money.CO2KgPerKWh }})
)
