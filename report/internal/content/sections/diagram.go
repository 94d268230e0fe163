package sections

import (
	"math"

	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// diagram is the drawing of an installation, in the making.
type diagram struct {
	sketch
	*yearly
	hot, cold theme.Colour
}

// diagram draws the installation, with its main sizes.
func (y *yearly) diagram(in *basis) document.Drawing {
	colours := theme.Colours()
	d := &diagram{sketch: sketch{Palette: colours}, yearly: y, hot: colours.Series[4], cold: colours.Series[3]}
	heightMM := 73.0
	switch y.layout() {
	case hourly.Thermosiphon:
		d.drawThermosiphon(in)
	case hourly.DwellingExchangers:
		d.drawPrimary(in)
		d.drawExchangers()
		d.drawTank()
	default:
		d.drawPrimary(in)
		d.drawTaps(93, 18, 104, 58)
		d.drawTank()
		d.drawBackup()
	}
	if y.layout() == hourly.DwellingTanks {
		heightMM = 80
		d.frame(79, 0, 167, 73)
		d.label(d.t("diagram.each_dwelling"), document.Right, 167, 77)
		d.pipe(d.hot, 70, 42, 70, 48)
		d.pipe(d.cold, 73, 54, 73, 62)
		d.label(d.t("diagram.to_others"), document.Right, 77, 72)
		d.wire(70, 48, 70, 68)
		d.wire(73, 62, 73, 68)
	}
	return document.Drawing{Caption: y.t("diagram.caption"), WidthMM: 168, HeightMM: heightMM, Shapes: d.shapes}
}

func (d *diagram) sized(name, size wording.Arg) string {
	return d.units.Label(name) + "\n" + d.units.Label(size)
}

// tankSize is "2,000 L" or "2 × 1,000 L".
func (d *diagram) tankSize() wording.Arg {
	tanks := max(1, d.used.Storage.Tanks.V)
	each := quantity(d.System.StorageL/tanks, 0, unit.Litre)
	if tanks == 1 {
		return each
	}
	return wording.New("diagram.times", pieces(tanks), each)
}

// drawPrimary runs from the collectors down to the coil, and back through the pump.
func (d *diagram) drawPrimary(in *basis) {
	p := d.Circuit
	d.pipe(d.hot, 36, 12, 36, 8, 70, 8, 70, 42, 86, 42)
	d.pipe(d.cold, 86, 54, 8, 54, 8, 34, 28, 34)
	d.arrow(d.hot, 62, 8, 1)
	d.arrow(d.cold, 16, 54, -1)
	d.field(d.System.Collectors, 36, 12)
	d.label(d.sized(collectors(d.System.Collectors), in.area), document.Centre, 24, 40.5)
	d.label(d.units.Label(wording.New("diagram.pipe", unit.Millimetre.Of(p.Pipe.OuterMM))), document.Right, 68.5, 17)
	d.reliefValve(d.hot, 44, 8)
	d.label(d.t("diagram.relief"), document.Left, 48.5, 4)
	d.pump(58, 54, -1)
	d.label(d.sized(wording.New("diagram.pump"), quantity(p.FlowLitresPerHour, 0, unit.LitrePerHour)), document.Centre, 58, 62)
	d.valve(46, 54)
	d.solid(document.Polygon, d.Ink, 0, 43.5, 52.4, 46, 54, 43.5, 55.6)
	d.label(d.t("diagram.check_valve"), document.Centre, 46, 50.5)
	d.pipe(d.cold, 34, 54, 34, 58)
	d.solid(document.Box, d.Band, 2, 30.5, 58, 37.5, 67)
	d.label(d.sized(wording.New("diagram.vessel"), quantity(math.Ceil(p.Vessel.Litres()), 0, unit.Litre)), document.Right, 28.5, 61.5)

	// The controller compares the collectors' outlet with the bottom of the tank.
	d.wire(40, 14, 53, 14, 53, 24)
	d.wire(58, 32, 58, 50.8)
	d.wire(66, 28, 76, 28, 76, 48, 82, 48)
	d.solid(document.Box, paper, 1, 50, 24, 66, 32)
	d.label(d.t("diagram.controller"), document.Centre, 58, 29)
}

func (d *diagram) drawTank() {
	d.solid(document.Box, d.Neutral.Tint, 5, 82, 18, 104, 62)
	d.pipe(d.hot, 82, 42, 86, 42)
	d.coil(d.hot, 86, 42, 13)
	d.pipe(d.cold, 86, 54, 82, 54)
	d.label(d.sized(wording.New("diagram.tank"), d.tankSize()), document.Centre, 93, 66.5)
}

// drawTaps joins a tank's outlet and its inlet to the mains, the mixing valve and the taps.
func (d *diagram) drawTaps(outX, outY, inX, inY float64) {
	d.pipe(d.cold, 164, 58, inX, 58, inX, inY)
	d.arrow(d.cold, 150, 58, -1)
	d.label(d.t("diagram.mains"), document.Right, 164, 63)
	d.pipe(d.hot, outX, outY, outX, 8, 164, 8)
	d.arrow(d.hot, 163, 8, 1)
	d.label(d.units.Label(wording.New("diagram.taps", d.input(schema.HotTemperature))), document.Right, 164, 4.5)
	d.pipe(d.cold, 144, 58, 144, 8)
	d.valve(144, 8)
	d.label(d.t("diagram.mixer"), document.Right, 142.5, 20.5)
}

// drawBackup puts the backup after the tank, or beside it where it heats the same tank.
func (d *diagram) drawBackup() {
	top := 2.0
	if d.singleTank() {
		top = 23
		d.pipe(d.hot, 112, 24, 100, 24)
		d.coil(d.hot, 100, 24, -13)
		d.pipe(d.hot, 100, 36, 112, 36)
	}
	if d.used.Losses.LoopLengthM.V > 0 && !d.loopCarriesSolarHeat() {
		d.drawRecirculation(top + 14)
	}
	d.drawHeater(110, top)
}

// drawRecirculation brings water back from the taps to the backup.
func (d *diagram) drawRecirculation(backupBottom float64) {
	d.pipe(d.hot, 155, 8, 155, 44, 145.5, 44)
	d.pipe(d.hot, 142.5, 44, 118, 44, 118, backupBottom)
	d.pump(130, 44, -1)
	d.label(d.t("diagram.recirculation"), document.Centre, 128, 51.5)
}

func (d *diagram) drawHeater(left, top float64) {
	d.solid(document.Box, d.Band, 1, left-2, top, left+28, top+14)
	text := d.t("diagram.backup")
	if litres := d.used.Losses.BackupTankLitres.V; litres > 0 {
		text += ", " + d.units.Label(unit.Litre.Of(litres))
	}
	if kind := d.input(schema.Backup).Words; kind != "" {
		d.label(text+"\n"+kind, document.Centre, left+13, top+6)
	} else {
		d.label(text, document.Centre, left+13, top+8)
	}
}

// drawThermosiphon has the tank above the collectors, and nothing between them but two pipes.
func (d *diagram) drawThermosiphon(in *basis) {
	d.pipe(d.hot, 36, 34, 36, 26)
	d.pipe(d.cold, 54, 26, 54, 61, 29, 61, 29, 57)
	d.arrow(d.cold, 42, 61, -1)
	d.field(d.System.Collectors, 36, 34)
	d.label(d.sized(collectors(d.System.Collectors), in.area), document.Centre, 24, 66.5)
	d.label(d.t("diagram.natural"), document.Left, 56, 42)
	d.reliefValve(d.hot, 34, 13)
	d.label(d.t("diagram.relief"), document.Right, 30.5, 9)
	d.drawTaps(58, 13, 82, 22)
	d.pipe(d.cold, 82, 22, 66, 22)
	d.solid(document.Box, d.Neutral.Tint, 5, 26, 13, 66, 27)
	d.label(d.sized(wording.New("diagram.outdoor_tank"), d.tankSize()), document.Centre, 46, 19)
	d.drawBackup()
}

// drawExchangers runs a loop from the tank to the exchanger of one dwelling, which stands for all.
func (d *diagram) drawExchangers() {
	d.pipe(d.hot, 93, 18, 93, 8, 117, 8, 117, 28, 127, 28)
	d.pipe(d.cold, 127, 44, 113, 44, 113, 58, 104, 58)
	d.pump(106, 8, 1)
	d.label(d.t("diagram.loop_pump"), document.Centre, 106, 3)
	d.wire(117, 28, 117, 66)
	d.wire(113, 58, 113, 66)
	d.label(d.t("diagram.to_others"), document.Left, 111, 70)
	d.frame(121, 4, 167, 61)
	d.label(d.t("diagram.each_dwelling"), document.Right, 167, 65)

	d.pipe(d.cold, 164, 52, 135, 52, 135, 44, 132, 44)
	d.arrow(d.cold, 150, 52, -1)
	d.label(d.t("diagram.mains"), document.Right, 164, 57)
	d.pipe(d.hot, 132, 28, 151, 28, 151, 12, 164, 12)
	d.arrow(d.hot, 163, 12, 1)
	d.label(d.units.Label(wording.New("diagram.taps", d.input(schema.HotTemperature))), document.Right, 164, 8.5)
	d.solid(document.Box, paper, 0, 125, 25, 133, 47)
	d.shapes = append(d.shapes, document.Shape{Points: points([]float64{125, 47, 133, 25}), Stroke: d.Ink, WidthMM: 0.3})
	d.label(d.t("diagram.exchanger"), document.Left, 136.5, 42)
	d.drawHeater(137.5, 20)
}
