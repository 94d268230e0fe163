package sections

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"sunsheet/calc"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/unit"
)

// skyline describes the horizon and the obstacles, and draws them against the sun's paths.
func (y *yearly) skyline(c *chapter, planes []plane) {
	c.add(document.Heading{Text: y.t("shade.skyline")})
	var items []string
	var steps []document.Block
	if horizon := y.used.Shade.Horizon.V; horizon != "" {
		const mostPrinted = 40
		if n := strings.Count(horizon, ":"); n > mostPrinted {
			items = append(items, y.t("shade.horizon_long", count(n)))
		} else {
			items = append(items, y.t("shade.horizon", plain(strings.Join(strings.Fields(strings.TrimPrefix(horizon, "'")), " "))))
		}
	}
	for i, o := range schema.Obstacles {
		height, distance, width := y.input(o.Height), y.input(o.Distance), y.input(o.Width)
		if height.Value(0) == 0 {
			continue
		}
		top := y.derived("obstacle_top", "α_{o}", unit.Degree, 1, f.Atan(f.Div(height, distance)))
		half := y.derived("obstacle_half_angle", "Δγ", unit.Degree, 1, f.Atan(f.Div(width, f.Mul(f.Const(2), distance))))
		azimuth := y.input(o.Azimuth)
		items = append(items, y.t("shade.obstacle", count(i+1), direction(azimuth.Value(0)), azimuth, height, distance, width, top, half))
		if steps == nil {
			steps = []document.Block{document.Step{Var: top, Note: y.t("shade.top_note")}, document.Step{Var: half}}
		}
	}
	c.addPrinted(essential(document.List{Items: items}), ifRoom(y.sunPaths()))
	c.add(steps...)
	c.add(document.Paragraph{Text: y.t("shade.model") + " " + y.t(y.shadeHours())})
	var hidden []*f.Var
	for _, p := range planes {
		v := y.ofPlane(p.PlaneLight, y.result("hidden_sky", "", unit.Fraction, 1, nil, p.HiddenSky))
		v.Source = y.t("origin.derived")
		hidden = append(hidden, v)
	}
	c.add(document.Facts{Vars: hidden})
	c.addToWorkbook(document.Paragraph{Text: y.t("shade.fixed"), Small: true})
}

// shadeHours is the key of the sentence on the hours that the losses were found in.
func (y *yearly) shadeHours() string {
	switch {
	case y.Hourly != nil:
		return "shade.simulated"
	case y.used.Site.HasHours():
		return "shade.from_file"
	}
	return "shade.from_synthetic"
}

// The plot of the sun-path diagram, in millimetres.
const (
	skyLeft, skyRight = 11.0, 165.0
	skyTop, skyBottom = 5.0, 77.0
)

// skyChart is the sky as it is seen when facing the equator, with the azimuth across and the elevation up.
type skyChart struct {
	sketch
	latitudeDeg, centreDeg float64
	// halfDeg is how far it reaches to each side of the centre.
	halfDeg float64
}

// pathDays are the 21st of each month from December to June, counted from 0. The other months repeat their paths.
var pathDays = [...]int{354, 20, 51, 79, 110, 140, 171}

// sun is its place on a day, at a solar time.
func (s *skyChart) sun(day int, hour float64) calc.SkyPoint {
	at := solar.NewPath(s.latitudeDeg, solar.Clock{ShiftH: hour - 12.5, Sundial: true}).At(24*day + 12)
	return calc.SkyPoint{AzimuthDeg: math.Atan2(at.West, at.South) * 180 / math.Pi, ElevationDeg: math.Asin(min(1, at.Up)) * 180 / math.Pi}
}

func (s *skyChart) offDeg(p calc.SkyPoint) float64 {
	return math.Remainder(p.AzimuthDeg-s.centreDeg, 360)
}

func (s *skyChart) at(offDeg, elevationDeg float64) document.XY {
	return document.XY{X: skyLeft + (skyRight-skyLeft)*(offDeg+s.halfDeg)/(2*s.halfDeg), Y: skyBottom - (skyBottom-skyTop)*elevationDeg/90}
}

// trace joins points of the sky. It stops at the horizon, and where the line leaves one side to come back on the other.
func (s *skyChart) trace(style document.Shape, line []calc.SkyPoint) {
	flush := func() {
		if len(style.Points) > 1 {
			s.shapes = append(s.shapes, style)
		}
		style.Points = nil
	}
	for i, p := range line {
		if i > 0 {
			before := line[i-1]
			if math.Abs(s.offDeg(p)-s.offDeg(before)) > 170 {
				flush()
			} else if before.ElevationDeg*p.ElevationDeg < 0 {
				part := before.ElevationDeg / (before.ElevationDeg - p.ElevationDeg)
				style.Points = append(style.Points, s.at(s.offDeg(before)+part*(s.offDeg(p)-s.offDeg(before)), 0))
			}
		}
		if p.ElevationDeg < 0 {
			flush()
		} else {
			style.Points = append(style.Points, s.at(s.offDeg(p), p.ElevationDeg))
		}
	}
	flush()
}

// sunPaths draws the skyline under the sun's path in each month.
func (y *yearly) sunPaths() document.Drawing {
	site := &y.used.Site
	s := &skyChart{sketch: sketch{Palette: theme.Colours()}, latitudeDeg: site.LatitudeDeg.V, halfDeg: 120}
	if s.latitudeDeg < 0 {
		s.centreDeg = 180
	}
	const stepsPerHour = 6
	var paths [len(pathDays)][]calc.SkyPoint
	for i, day := range pathDays {
		for step := range 24*stepsPerHour + 1 {
			paths[i] = append(paths[i], s.sun(day, float64(step)/stepsPerHour))
		}
	}
	for _, p := range slices.Concat(slices.Concat(paths[:]...), y.Skyline) {
		if p.ElevationDeg > 0 {
			s.halfDeg = max(s.halfDeg, min(180, 15*math.Ceil((math.Abs(s.offDeg(p))+3)/15)))
		}
	}
	s.silhouette(y.Skyline)
	y.skyAxes(s)
	for hour := range 24 {
		var line []calc.SkyPoint
		for _, path := range paths {
			line = append(line, path[hour*stepsPerHour])
		}
		s.trace(document.Shape{Stroke: s.Muted, WidthMM: 0.2, Dashed: true}, line)
	}
	for _, path := range paths {
		s.trace(document.Shape{Stroke: s.Accent, WidthMM: 0.5}, path)
	}
	y.namePaths(s)
	return document.Drawing{Caption: y.t("shade.diagram"), WidthMM: 168, HeightMM: 91, Shapes: s.shapes}
}

func (s *skyChart) silhouette(skyline []calc.SkyPoint) {
	seen := slices.DeleteFunc(slices.Clone(skyline), func(p calc.SkyPoint) bool { return math.Abs(s.offDeg(p)) > s.halfDeg })
	slices.SortStableFunc(seen, func(a, b calc.SkyPoint) int { return cmp.Compare(s.offDeg(a), s.offDeg(b)) })
	shape := document.Shape{Kind: document.Polygon, Fill: s.Series[2], Stroke: s.Primary, WidthMM: 0.3}
	shape.Points = append(shape.Points, s.at(-s.halfDeg, 0))
	for _, p := range seen {
		shape.Points = append(shape.Points, s.at(s.offDeg(p), p.ElevationDeg))
	}
	shape.Points = append(shape.Points, s.at(s.halfDeg, 0))
	s.shapes = append(s.shapes, shape)
}

func (y *yearly) skyAxes(s *skyChart) {
	rule := func(from, to document.XY) {
		s.shapes = append(s.shapes, document.Shape{Points: []document.XY{from, to}, Stroke: s.Rule, WidthMM: 0.15})
	}
	degrees := func(deg float64) string {
		return strings.Replace(quantity(deg, 0, unit.Degree).In(y.lang), "-", "−", 1)
	}
	for deg := 0.0; deg <= 90; deg += 10 {
		left := s.at(-s.halfDeg, deg)
		rule(left, s.at(s.halfDeg, deg))
		s.label(degrees(deg), document.Right, left.X-1.5, left.Y+1)
	}
	for off := -30 * math.Floor(s.halfDeg/30); off <= s.halfDeg; off += 30 {
		foot, azimuthDeg := s.at(off, 0), math.Remainder(off+s.centreDeg, 360)
		rule(foot, s.at(off, 90))
		text := degrees(azimuthDeg)
		if math.Mod(off, 90) == 0 && math.Abs(off) < 180 {
			text += "\n" + direction(azimuthDeg).In(y.lang)
		}
		s.label(text, document.Centre, foot.X, foot.Y+4)
	}
	s.shapes = append(s.shapes, document.Shape{
		Kind: document.Box, Points: points([]float64{skyLeft, skyTop, skyRight, skyBottom}), Stroke: s.Muted, WidthMM: 0.2,
	})
	s.label(y.t("shade.elevation"), document.Left, 2, skyTop-2.5)
	s.label(y.t("shade.azimuth"), document.Centre, (skyLeft+skyRight)/2, skyBottom+12.5)
}

// namePaths writes the hours outside the summer's path, and the dates of the solstices and equinoxes under their paths.
func (y *yearly) namePaths(s *skyChart) {
	summer := pathDays[len(pathDays)-1]
	if s.latitudeDeg < 0 {
		summer = pathDays[0]
	}
	for hour := 1; hour < 24; hour++ {
		if p := s.sun(summer, float64(hour)); p.ElevationDeg > 2 && p.ElevationDeg < 86 && math.Abs(s.offDeg(p)) < 170 {
			at, align, side := s.at(s.offDeg(p), p.ElevationDeg), document.Centre, 0.0
			if hour != 12 {
				if align, side = document.Left, 1; s.offDeg(p) < 0 {
					align, side = document.Right, -1
				}
			}
			s.label(strconv.Itoa(hour)+" h", align, at.X+side*0.8, at.Y-1.2)
		}
	}
	for i, key := range []string{"shade.december", "shade.equinoxes", "shade.june"} {
		day := pathDays[3*i]
		if p := s.sun(day, 12); p.ElevationDeg > 5 && p.ElevationDeg < 82 && math.Abs(s.offDeg(p)) < 90 {
			at := s.at(0, p.ElevationDeg)
			if at.Y += 3.6; day == summer { // the next path is close below
				at.Y -= 8.6
			}
			halfMM := 0.8 + 0.72*float64(utf8.RuneCountInString(y.t(key)))
			s.shapes = append(s.shapes,
				document.Shape{Kind: document.Box, Points: points([]float64{at.X - halfMM, at.Y - 2.6, at.X + halfMM, at.Y + 0.9}), Fill: paper},
				document.Shape{Kind: document.Label, Points: []document.XY{at}, Fill: s.Ink, Text: y.t(key), Align: document.Centre, Bold: true},
			)
		}
	}
}
