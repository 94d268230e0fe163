package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// The fields of the group "pool".
var (
	PoolArea = poolGroup.add(Field{Key: "pool_area", Kind: Quantity, Symbol: "S_{v}", Unit: unit.SquareMetre, Max: 20000,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Pool.AreaM2 }})
	PoolTemperature = poolGroup.add(Field{Key: "pool_temperature", Kind: Quantity, Symbol: "T_{v}", Unit: unit.Celsius, Min: 18, Max: 42,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Pool.WaterC }})
	PoolCollectors = poolGroup.add(Field{Key: "pool_collectors", Kind: Count, Symbol: "n_{v}", Max: 1e6,
		Methods: yearly, Sized: true,
		Number: func(p *calc.Project) *calc.Number { return &p.Pool.Count }})
	PoolOpen = poolGroup.add(Field{Key: "pool_open", Kind: Monthly, Symbol: "o_{v}", Unit: unit.Percent, Max: 100,
		Methods: yearly, OddMonths: true,
		Series: func(p *calc.Project) *calc.Monthly { return &p.Pool.OpenPercent }})
	PoolDemand    = poolGroup.addEnergy("pool_kwh", "E_{v}", func(p *calc.Project) *calc.Energy { return &p.Pool.Demand })
	PoolRecovered = poolGroup.addEnergy("pool_recovered_kwh", "E_{res,v}", func(p *calc.Project) *calc.Energy { return &p.Pool.Recovered })
)
