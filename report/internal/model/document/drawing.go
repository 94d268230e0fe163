package document

import "sunsheet/report/internal/text/theme"

// XY is a place in a Drawing, in millimetres from its top left corner.
type XY struct{ X, Y float64 }

// ShapeKind says what a Shape's points mean.
type ShapeKind uint8

// The kinds of Shape.
const (
	Polyline ShapeKind = iota
	Polygon
	Box    // two opposite corners, rounded by Radius
	Circle // the centre, with Radius
	Label  // Text whose first baseline is at the point; it may have several lines
)

// Align says which part of a Label stands at its point.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Shape is one element of a Drawing. An empty colour is not painted; a Label is written in Fill.
type Shape struct {
	Kind         ShapeKind
	Points       []XY
	Radius       float64
	Stroke, Fill theme.Colour
	WidthMM      float64
	Dashed       bool
	Text         string
	Align        Align
	Bold         bool
}

// Drawing is a vector diagram, printed only. It is centred, and at most 170 mm wide.
type Drawing struct {
	Caption           string
	WidthMM, HeightMM float64
	Shapes            []Shape
}
