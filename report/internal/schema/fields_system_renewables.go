package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// EnergyFields are the two ways to give a calc.Energy.
type EnergyFields struct{ Year, Months *Field }

const monthlySuffix = "_monthly"

func (g Group) addEnergy(key, symbol string, of func(*calc.Project) *calc.Energy) EnergyFields {
	year := g.add(Field{Key: key, Symbol: WithSubscript(symbol, "y"), Unit: unit.KWh, Max: 1e9, Least: 30, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &of(p).YearKWh }})
	return EnergyFields{year, g.add(Field{Key: key + monthlySuffix, Kind: Monthly, Symbol: symbol, Unit: unit.KWh, Max: 1e9,
		Methods: yearly, MonthsOf: year,
		Series: func(p *calc.Project) *calc.Monthly { return &of(p).MonthKWh }})}
}

// The fields of the group "renewables".
var (
	SCOPTemperature = renewablesGroup.add(Field{Key: "scop_temperature", Kind: Quantity, Symbol: "T_{SCOP}", Unit: unit.Celsius,
		Min: 20, Max: 95, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Backup.SCOPTemperatureC }})
	BackupPercent = renewablesGroup.add(Field{Key: "backup_percent", Kind: Quantity, Symbol: "x_{b}", Unit: unit.Percent, Min: 1, Max: 100,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Backup.SharePercent }})
	DistrictRenewable = renewablesGroup.add(Field{Key: "district_renewable_percent", Kind: Quantity, Symbol: "x_{d}", Unit: unit.Percent,
		Max: 100, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Backup.DistrictRenewablePercent }})
	OnSite    = renewablesGroup.addEnergy("pv_kwh", "E_{pv}", func(p *calc.Project) *calc.Energy { return &p.Renewables.OnSite })
	Recovered = renewablesGroup.addEnergy("recovered_kwh", "E_{res}", func(p *calc.Project) *calc.Energy { return &p.Renewables.Recovered })
)
