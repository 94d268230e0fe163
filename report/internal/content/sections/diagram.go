package sections

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// sketch is a Drawing in the making. Places are x and y in turn, in millimetres.
type sketch struct {
	shapes []document.Shape
	theme.Palette
}

func points(xy []float64) []document.XY {
	ps := make([]document.XY, len(xy)/2)
	for i := range ps {
		ps[i] = document.XY{X: xy[2*i], Y: xy[2*i+1]}
	}
	return ps
}

func (s *sketch) pipe(colour theme.Colour, xy ...float64) {
	s.shapes = append(s.shapes, document.Shape{Points: points(xy), Stroke: colour, WidthMM: 0.6})
}

func (s *sketch) wire(xy ...float64) {
	s.shapes = append(s.shapes, document.Shape{Points: points(xy), Stroke: s.Muted, WidthMM: 0.2, Dashed: true})
}

func (s *sketch) solid(kind document.ShapeKind, fill theme.Colour, radius float64, xy ...float64) {
	s.shapes = append(s.shapes, document.Shape{Kind: kind, Points: points(xy), Radius: radius, Stroke: s.Ink, Fill: fill, WidthMM: 0.3})
}

// arrow points along the x axis: to the right where direction is 1, and to the left where it is −1.
func (s *sketch) arrow(colour theme.Colour, x, y, direction float64) {
	s.shapes = append(s.shapes, document.Shape{
		Kind: document.Polygon, Fill: colour, Points: points([]float64{x + 1.5*direction, y, x - 1.5*direction, y - 1.3, x - 1.5*direction, y + 1.3}),
	})
}

func (s *sketch) label(text string, align document.Align, x, y float64) {
	s.shapes = append(s.shapes, document.Shape{Kind: document.Label, Points: points([]float64{x, y}), Fill: s.Ink, Text: text, Align: align})
}

// valve is the usual pair of triangles, on a level pipe.
func (s *sketch) valve(x, y float64) {
	s.solid(document.Polygon, paper, 0, x-2.5, y-1.6, x+2.5, y+1.6, x+2.5, y-1.6, x-2.5, y+1.6)
}

// coil zigzags down from a point, and returns to the same x.
func (s *sketch) coil(colour theme.Colour, x, y, width float64) {
	s.pipe(colour, x, y, x+width, y+2, x+width/6, y+4, x+width, y+6, x+width/6, y+8, x+width, y+10, x, y+12)
}

const paper = theme.Colour("FFFFFF")

// diagram draws the installation, with its main sizes.
func (y *yearly) diagram(in *basis) document.Drawing {
	s := &sketch{Palette: theme.Colours()}
	hot, cold := s.Series[4], s.Series[3]
	p := y.Circuit
	sized := func(name, size wording.Arg) string { return y.units.Label(name) + "\n" + y.units.Label(size) }

	// The primary circuit, from the collectors down to the coil and back through the pump.
	s.pipe(hot, 36, 12, 36, 8, 70, 8, 70, 42, 86, 42)
	s.pipe(cold, 86, 54, 8, 54, 8, 34, 10, 34)
	s.arrow(hot, 62, 8, 1)
	s.arrow(cold, 16, 54, -1)
	for i := range 3 {
		x := 10 + 8.5*float64(i)
		s.solid(document.Polygon, s.Primary, 0, x-2, 35, x+6, 35, x+14, 12, x+6, 12)
	}
	s.label(sized(collectors(y.System.Collectors), in.area), document.Centre, 24, 40.5)
	s.label(y.units.Label(wording.New("diagram.pipe", unit.Millimetre.Of(p.Pipe.OuterMM))), document.Left, 72, 11)
	s.pipe(hot, 44, 8, 44, 5)
	s.solid(document.Polygon, paper, 0, 42.4, 5.5, 45.6, 5.5, 44, 3, 46.5, 4.6, 46.5, 1.4, 44, 3)
	s.label(y.t("diagram.relief"), document.Left, 48.5, 4)
	s.solid(document.Circle, paper, 3.2, 58, 54)
	s.solid(document.Polygon, s.Ink, 0, 54.8, 54, 59.6, 51.3, 59.6, 56.7)
	s.label(sized(wording.New("diagram.pump"), quantity(p.FlowLitresPerHour, 0, unit.LitrePerHour)), document.Centre, 58, 62)
	s.valve(46, 54)
	s.solid(document.Polygon, s.Ink, 0, 43.5, 52.4, 46, 54, 43.5, 55.6)
	s.pipe(cold, 34, 54, 34, 58)
	s.solid(document.Box, s.Band, 2, 30.5, 58, 37.5, 67)
	s.label(sized(wording.New("diagram.vessel"), quantity(p.Vessel.Litres(), 0, unit.Litre)), document.Right, 28.5, 61.5)
	s.label(y.t("diagram.check_valve"), document.Centre, 46, 50.5)

	// The tank, filled from the mains.
	s.pipe(cold, 164, 58, 104, 58)
	s.arrow(cold, 150, 58, -1)
	s.label(y.t("diagram.mains"), document.Right, 164, 63)
	s.pipe(hot, 93, 18, 93, 8, 164, 8)
	s.arrow(hot, 163, 8, 1)
	s.label(y.units.Label(wording.New("diagram.taps", y.input(schema.HotTemperature))), document.Right, 164, 4.5)
	s.pipe(cold, 144, 58, 144, 8)
	s.valve(144, 8)
	s.label(y.t("diagram.mixer"), document.Left, 146, 15)
	s.solid(document.Box, s.Neutral.Tint, 5, 82, 18, 104, 62)
	s.pipe(hot, 82, 42, 86, 42)
	s.coil(hot, 86, 42, 13)
	s.pipe(cold, 86, 54, 82, 54)
	s.label(sized(wording.New("diagram.tank"), in.tank), document.Centre, 93, 66.5)
	y.drawBackup(s, hot)

	// The controller compares the collectors' outlet with the bottom of the tank.
	s.wire(40, 14, 58, 14, 58, 24)
	s.wire(58, 32, 58, 50.8)
	s.wire(66, 28, 76, 28, 76, 48, 82, 48)
	s.solid(document.Box, paper, 1, 50, 24, 66, 32)
	s.label(y.t("diagram.controller"), document.Centre, 58, 29)
	return document.Drawing{Caption: y.t("diagram.caption"), WidthMM: 168, HeightMM: 73, Shapes: s.shapes}
}

// drawBackup puts the backup after the tank, or beside it where it heats the same tank.
func (y *yearly) drawBackup(s *sketch, hot theme.Colour) {
	top := 2.0
	if y.Hourly != nil && y.singleTank() {
		top = 23
		s.pipe(hot, 112, 24, 100, 24)
		s.coil(hot, 100, 24, -13)
		s.pipe(hot, 100, 36, 112, 36)
	}
	s.solid(document.Box, s.Band, 1, 111, top, 137, top+14)
	text := y.t("diagram.backup")
	if kind := y.input(schema.Backup).Words; kind != "" {
		s.label(text+"\n"+kind, document.Centre, 124, top+6)
	} else {
		s.label(text, document.Centre, 124, top+8)
	}
}
