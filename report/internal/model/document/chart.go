package document

import "sunsheet/report/internal/model/formula"

// Mark is how a series is drawn.
type Mark uint8

// The marks. A chart has Bars or Stacked bars but not both, and any lines.
const (
	Bars Mark = iota
	Stacked
	Line
	Dashed
)

// Series is one set of values in a Chart. A single value is drawn level across the chart, as a limit is.
// Each needs a home in the workbook for its chart to be native and live.
type Series struct {
	Var  *formula.Var
	Mark Mark
	// Colour indexes the theme's series colours.
	Colour int
	// Name replaces the Var's label in the legend.
	Name string
}

// Point is a place on a chart that is picked out and named.
type Point struct {
	X, Y  float64 // X counts categories from 0 where the chart has them
	Label string
}

// Chart plots series that share a unit, over Categories or over the numbers of X.
type Chart struct {
	Caption        string
	XTitle, YTitle string
	// Categories has one name a value. Over a long series most are empty, and the others mark the axis.
	Categories []string
	X          *formula.Var
	Series     []Series
	Points     []Point
	// HeightMM is the printed height, or 0 for the usual one.
	HeightMM float64
}
