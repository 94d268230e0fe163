package schema

import (
	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// The fields of the group "losses".
var (
	LoopLength = lossesGroup.add(Field{Key: "loop_length", Kind: Quantity, Symbol: "l_{r}", Unit: unit.Metre, Max: 50000, Least: 5,
		Methods: yearly, Basic: fChart | hourly,
		Number: func(p *calc.Project) *calc.Number { return &p.Losses.LoopLengthM }})
	LoopDiameter = lossesGroup.add(Field{Key: "loop_diameter", Kind: Quantity, Symbol: "D_{r}", Unit: unit.Millimetre, Min: 8, Max: 300,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Losses.LoopDiameterMM }})
	LoopInsulation = lossesGroup.add(Field{Key: "loop_insulation", Kind: Quantity, Symbol: "e_{r}", Unit: unit.Millimetre, Max: 200,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Losses.LoopInsulationMM }})
	LoopHours = lossesGroup.add(Field{Key: "loop_hours", Kind: Quantity, Symbol: "t_{r}", Unit: unit.Hour, Min: 1, Max: 24,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Losses.LoopHours }})
	BackupTankLitres = lossesGroup.add(Field{Key: "backup_tank_litres", Kind: Quantity, Symbol: "V_{a}", Unit: unit.Litre, Max: 1e6,
		Least: 10, Methods: yearly, Basic: fChart | hourly,
		Number: func(p *calc.Project) *calc.Number { return &p.Losses.BackupTankLitres }})
	TankClass = lossesGroup.add(Field{Key: "tank_class", Kind: Choice, Choices: []string{"A+", "A", "B", "C", "D", "E", "F"},
		Methods: yearly,
		Words:   func(p *calc.Project) *calc.Text { return &p.Losses.TankClass }})
	RoomTemperature = lossesGroup.add(Field{Key: "room_temperature", Kind: Quantity, Symbol: "T_{r}", Unit: unit.Celsius, Min: -20, Max: 50,
		Methods: yearly,
		Number:  func(p *calc.Project) *calc.Number { return &p.Hourly.RoomC }})
)
