package sections

import (
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

var lossFields = []*schema.Field{
	schema.LoopLength, schema.LoopDiameter, schema.LoopInsulation, schema.LoopHours, schema.BackupTankLitres, schema.TankClass,
}

// standingLosses works out what the loop and the backup's tanks add to each month that draws any litres.
func (y *yearly) standingLosses(c *chapter, homes dwellingVars, days, litres *f.Var) (monthly []*f.Var) {
	l := &y.used.Losses
	if !y.describesLosses() {
		return nil
	}
	y.freeze(schema.Centralised)          // it decides whether the stand-in stays
	if y.used.Demand.LossPercent.V == 0 { // "losses of 0 %" would be untrue
		y.inputs.Omit(schema.LossPercent)
	}
	c.add(document.Heading{Text: y.t("losses.title")})
	facts := y.present(lossFields...)
	if l.LoopLengthM.V > 0 || l.BackupTankLitres.V > 0 {
		facts = append(facts, y.input(schema.RoomTemperature))
	}
	c.addEssential(document.Facts{Vars: facts})
	month := func(id, symbol, note string, kWh [12]float64, watts, hours f.Expr) {
		v := y.result(id, symbol, unit.KWh, 1, f.If(f.Above(litres, zero), f.Div(f.Mul(watts, hours, days), f.Const(1000)), zero), kWh[:]...)
		c.add(y.step(v, note))
		monthly = append(monthly, v)
		y.follow(schema.RoomTemperature)
	}
	hot, room, s := y.input(schema.HotTemperature), y.input(schema.RoomTemperature), &y.Water.Standing
	if l.LoopLengthM.V > 0 {
		perMetre := y.loopPerMetre(c)
		if y.loopCarriesSolarHeat() {
			c.addEssential(document.Paragraph{Text: y.t("losses.solar_loop")})
		} else {
			watts := f.Mul(perMetre, y.input(schema.LoopLength), positive(f.Sub(hot, f.Const(2.5), room)))
			month("loop_month", "Q_{r}", y.t("losses.loop_note", unit.Kelvin.Of(2.5)), s.LoopKWh, watts, y.input(schema.LoopHours))
			y.follow(schema.LoopLength, schema.LoopDiameter, schema.LoopInsulation, schema.LoopHours)
		}
	}
	if l.BackupTankLitres.V > 0 {
		volume, note := y.input(schema.BackupTankLitres), y.t("losses.tank_note")
		label := y.derived("tank_label_loss", "S_{a}", unit.Watt, 1,
			f.If(f.Above(volume, zero), f.Add(f.Const(s.TankFixedW), f.Mul(f.Const(s.TankByVolumeW), f.Pow(volume, f.Const(0.4)))), zero))
		c.add(document.Step{Var: label, Note: y.t("losses.label_note", plain(l.TankClass.V), unit.Kelvin.Of(45))})
		watts := f.Mul(label, f.Div(positive(f.Sub(hot, room)), f.Const(45)))
		if y.heatsEachDwelling() {
			watts = f.Mul(f.Optional(f.If(f.Above(homes.dwellings, one), homes.dwellings, one)), watts)
		}
		if s.BackupTanks > 1 {
			note = y.t("losses.each_dwelling") + " " + note
		}
		month("backup_tank_month", "Q_{a}", note, s.TankKWh, watts, f.Const(24))
		y.follow(schema.BackupTankLitres)
	}
	c.add(document.Heading{Text: y.t("losses.demand")})
	return monthly
}

// loopPerMetre is ψ, by conduction through the insulation and transfer from its surface.
func (y *yearly) loopPerMetre(c *chapter) *f.Var {
	diameter, insulation := y.input(schema.LoopDiameter), y.input(schema.LoopInsulation)
	insulation.Formula = f.Bands(diameter, []f.Band{{UpTo: 35, Then: f.Const(30)}, {UpTo: 90, Then: f.Const(35)}}, f.Const(45))
	outer := y.derived("loop_outer", "D_{e}", unit.Millimetre, f.AsGiven, f.Add(diameter, f.Mul(f.Const(2), insulation)))
	perMetre := y.result("loop_per_metre", "ψ", unit.WattPerMK, 4, f.Div(f.Pi, f.Add(
		f.Div(f.Ln(f.Div(outer, diameter)), f.Mul(f.Const(2), f.Const(0.04))),
		f.Div(f.Const(1000), f.Mul(f.Const(10), outer)))), y.Water.Standing.LoopWPerMK)
	note := y.t("losses.pipe_note", unit.WattPerMK.Of(0.04), unit.WattPerM2K.Of(10))
	var byRITE string
	if !y.origin(schema.LoopInsulation).Stated() {
		byRITE = y.t("losses.insulation_note")
	}
	c.add(document.Step{Var: outer, Note: byRITE}, document.Step{Var: perMetre, Note: note})
	return perMetre
}

// heatsEachDwelling is true where there is no central plant.
func (y *yearly) heatsEachDwelling() bool {
	central := y.used.Demand.Centralised
	return central.IsSet() && !central.V || y.isThermosiphon() || y.loopCarriesSolarHeat()
}

// hasCalculatedLosses is true where a loop or a backup tank adds to the demand.
func (y *yearly) hasCalculatedLosses() bool {
	loopKWh, tanksKWh := y.Water.Standing.YearKWh()
	return loopKWh+tanksKWh > 0
}

// lossesLeftOut names the part of the losses that is neither calculated nor covered by a percentage.
func (y *yearly) lossesLeftOut() []string {
	l := &y.used.Losses
	if y.used.Demand.LossPercent.V > 0 || !y.describesLosses() {
		return nil
	}
	if !l.BackupTankLitres.IsSet() && !y.singleTank() {
		return y.texts("losses.no_tank")
	}
	return y.when(!l.LoopLengthM.IsSet(), "losses.no_loop")
}

// countsNoLosses is true where no loss of any kind was given or assumed.
func (y *yearly) countsNoLosses() bool {
	return y.used.Demand.LossPercent.V == 0 && !y.describesLosses()
}

// describesLosses is true where a loop or a backup tank was given, even as none.
func (y *yearly) describesLosses() bool {
	return y.used.Losses.LoopLengthM.IsSet() || y.used.Losses.BackupTankLitres.IsSet()
}
