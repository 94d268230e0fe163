package sections

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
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

// pump points along the x axis, as arrow does.
func (s *sketch) pump(x, y, direction float64) {
	s.solid(document.Circle, paper, 3.2, x, y)
	s.solid(document.Polygon, s.Ink, 0, x+3.2*direction, y, x-1.6*direction, y-2.7, x-1.6*direction, y+2.7)
}

// reliefValve stands on a pipe or a tank.
func (s *sketch) reliefValve(colour theme.Colour, x, y float64) {
	s.pipe(colour, x, y, x, y-3)
	s.solid(document.Polygon, paper, 0, x-1.6, y-2.5, x+1.6, y-2.5, x, y-5, x+2.5, y-3.4, x+2.5, y-6.6, x, y-5)
}

// field is up to three collectors, below and to the left of their outlet.
func (s *sketch) field(collectors int, x, y float64) {
	for i := range min(3, collectors) {
		left := x - 3 - 8.5*float64(i)
		s.solid(document.Polygon, s.Primary, 0, left-8, y+23, left, y+23, left+8, y, left, y)
	}
}

// frame marks a part that is repeated.
func (s *sketch) frame(left, top, right, bottom float64) {
	s.wire(left, top, right, top, right, bottom, left, bottom, left, top)
}
