package sections

import (
	"math"

	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

const wattPerM2 = unit.Unit("W/m²")

// exampleHour works the model's formulas through for one hour. They are printed only, since a workbook cannot follow the hours.
func (y *yearly) exampleHour(c *chapter, in *basis, toInlet f.Expr) {
	month, h := y.bestHour()
	if h == 0 {
		return
	}
	now, before := &y.hours.Hours[h], &y.hours.Hours[h-1]
	given := func(id, label, symbol string, u unit.Unit, decimals int, value float64) *f.Var {
		v := y.simulated("example_"+id, label, symbol, u, decimals, value)
		v.Source = y.t("hourly.example_origin")
		return v
	}
	beam := given("beam", y.t("hourly.beam"), "G_{b}", wattPerM2, 1, now.Light.BeamWm2)
	sky := given("sky", y.t("hourly.sky"), "G_{d}", wattPerM2, 1, now.Light.DiffuseWm2)
	ground := given("ground", y.t("hourly.ground"), "G_{g}", wattPerM2, 1, now.Light.GroundWm2)
	angle := given("angle", y.t("hourly.angle"), "θ", unit.Degree, 1, math.Acos(min(1, now.Light.CosIncidence))*180/math.Pi)
	skyK := given("sky_modifier", y.t("hourly.sky_modifier"), "K_{d}", unit.None, 4, y.Hourly.SkyModifier)
	groundK := given("ground_modifier", y.t("hourly.ground_modifier"), "K_{g}", unit.None, 4, y.Hourly.GroundModifier)
	skyK.Source, groundK.Source = y.t("hourly.modifier_origin"), y.t("hourly.modifier_origin")
	air := given("air", y.t("hourly.air"), "T_{a}", unit.Celsius, 2, now.AmbientC)
	start := given("start", y.t("hourly.start"), "T_{0}", unit.Celsius, 2, before.TankC)
	absorbed := given("absorbed", y.t("hourly.absorbed"), "S", wattPerM2, 1, now.AbsorbedWm2)
	facts, inlet := []*f.Var{beam, sky, ground, angle, skyK, groundK, air, start}, start
	if y.severalPlanes() {
		facts = []*f.Var{beam, sky, ground, absorbed, air, start}
	}
	if !y.singleTank() {
		inlet = given("inlet", y.t("hourly.inlet"), "T_{in}", unit.Celsius, 2, before.TankBottomC)
		facts = append(facts, inlet)
	}

	beamK := y.worked("example_modifier", y.t("hourly.beam_modifier"), "K_{b}", unit.None, 4, zero)
	most := f.Div(one, f.Cos(angle))
	if full := f.Sub(one, f.Mul(y.input(schema.IncidenceB0), f.Sub(most, one))); now.Light.CosIncidence > 0 {
		held := f.If(f.Above(full, zero), f.If(f.Above(full, most), most, full), zero)
		beamK = y.worked("example_modifier", beamK.Label, beamK.Symbol, unit.None, 4, held)
	}
	optics, powerNote := []document.Block{document.Paragraph{Text: y.t("planes.example")}}, y.t("planes.example_power")
	if !y.severalPlanes() {
		absorbed.Formula = f.Mul(y.input(schema.OpticalEfficiency), toInlet, f.Add(f.Mul(beamK, beam), f.Mul(skyK, sky), f.Mul(groundK, ground)))
		optics, powerNote = []document.Block{document.Step{Var: beamK}, document.Step{Var: absorbed}}, y.t(y.ofLayout("hourly.power_note"))
	}
	rise := y.worked("example_rise", y.t("hourly.rise"), "ΔT", unit.Kelvin, 2, f.Max(zero, f.Sub(inlet, air)))
	linear := f.Mul(y.input(schema.LossA1), toInlet, rise)
	second := f.Mul(y.input(schema.LossA2), toInlet, f.Pow(rise, f.Const(2)))
	watts := f.Mul(in.area, f.Sub(absorbed, linear, f.Optional(second)), y.input(schema.ExchangerFactor))
	if perMetre := y.Water.Standing.LoopWPerMK; y.layout() == hourly.DwellingTanks && perMetre > 0 {
		watts = f.Sub(watts, f.Mul(given("loop", y.t("var.loop_per_metre"), "ψ", unit.WattPerMK, 4, perMetre), y.input(schema.LoopLength), rise))
	}
	power := y.worked("example_power", y.t("hourly.power"), "P_{c}", unit.KW, 3, f.Div(watts, f.Const(1000)))

	first, _ := climate.MonthHours(month)
	c.addPrinted(
		document.Heading{Text: y.t("hourly.example")},
		document.Paragraph{Text: y.t("hourly.example_intro", y.dayName(month, (h-first)/24), plain(clock(float64(h%24))))},
		document.Facts{Vars: facts},
	)
	c.addPrinted(append(optics, document.Step{Var: rise}, document.Step{Var: power, Note: powerNote})...)
	if y.used.Hourly.TankLossU.V > 0 {
		surface, around := y.tankSurface(in), y.input(schema.RoomTemperature)
		if y.isThermosiphon() {
			around = air
		}
		c.addPrinted(document.Step{Var: surface, Note: y.t("layout.surface_note")}, document.Step{
			Var: y.worked("example_loss", y.t("hourly.loss_power"), "P_{l}", unit.KW, 3,
				f.Div(f.Mul(y.input(schema.TankLossU), surface, f.Sub(start, around)), f.Const(1000))),
		})
	}

	heat := func(id, label, symbol string, kWh float64) f.Expr {
		return f.Optional(given(id, label, symbol, unit.KWh, 3, kWh))
	}
	net := f.Sub(
		f.Add(
			heat("collected", y.t("hourly.collected"), "Q_{c}", now.CollectedKWh),
			heat("backup", y.t("hourly.backup"), y.backupSymbol(), now.BackupKWh),
			heat("unmet", y.t("hourly.unmet"), "Q_{u}", now.UnmetKWh)),
		heat("demand", y.t("hourly.demand"), "Q", now.DemandKWh),
		heat("dumped", y.t("hourly.dumped"), "Q_{d}", now.DumpedKWh),
		heat("lost", y.t("hourly.tank_loss"), "Q_{l}", now.TankLossKWh))
	end := given("end", y.t("hourly.end"), "T_{1}", unit.Celsius, 2, now.TankC)
	end.Formula = f.Add(start, f.Div(net, f.Mul(in.tank, in.perLitre)))
	c.addPrinted(document.Step{Var: end, Note: y.t("hourly.end_note")})
}

// bestHour is the hour that collects most in the first month that both draws and collects heat, or 0 if none does.
func (y *yearly) bestHour() (month, hour int) {
	hours := y.hours.Hours
	for month = y.month; month < 12; month++ {
		first, end := climate.MonthHours(month)
		mostKWh := 0.0
		for h := max(first, y.Hourly.Profile.DayStart()+1); h < end; h++ {
			if hours[h].CollectedKWh > mostKWh {
				hour, mostKWh = h, hours[h].CollectedKWh
			}
		}
		if hour > 0 {
			break
		}
	}
	return month, hour
}

// dayName writes "15 January". Both count from 0.
func (b *builder) dayName(month, day int) wording.Arg {
	return wording.New("hourly.day", count(day+1), plain(b.lang.MonthInSentence(month)))
}
