package xlsx

import (
	_ "image/jpeg" // excelize reads the logo's size
	_ "image/png"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// The logo is fitted into a box in the top right corner.
const logoWidthPixels, logoHeightPixels = 160, 64

func (s *sheet) addLogo() {
	if s.logo == nil {
		return
	}
	scale := min(logoWidthPixels/float64(s.logo.Width), logoHeightPixels/float64(s.logo.Height))
	column, offset := len(s.columns), -float64(s.logo.Width)*scale
	for offset < 0 && column > 0 {
		column--
		offset += s.columns[column].chars * pixelsPerChar
	}
	picture := excelize.Picture{Extension: ".png", File: s.logo.Data, Format: &excelize.GraphicOptions{
		Name: "Logo", AltText: shortLine(s.book.doc.Firm), Positioning: "oneCell", LockAspectRatio: true,
		OffsetX: int(max(0, offset)), ScaleX: scale, ScaleY: scale,
	}}
	if s.logo.JPEG {
		picture.Extension = ".jpeg"
	}
	s.book.check(s.book.file.AddPictureFromBytes(s.name, address(column, 0), &picture))
}

// addCharts lays each chart over its rows, across the sheet.
func (s *sheet) addCharts() {
	// excelize finds a chart's last cell from its size in pixels, of which it counts so many
	// to a character and to a default row.
	const charPixels, rowPixels = 8, 20
	p, width := s.book.palette, 0.0
	for _, c := range s.columns {
		width += c.width() * charPixels
	}
	for _, c := range s.charts {
		layers := c.layers(p, excelize.Chart{
			Dimension: excelize.ChartDimension{Width: uint(width), Height: uint(c.rows * rowPixels)},
			Format:    excelize.GraphicOptions{AltText: shortLine(c.Caption)},
			Legend:    excelize.ChartLegend{Position: "bottom", Font: p.chartFont(ink)},
			Fill:      solid(p.hex(white)), Border: excelize.LineOptions{Type: excelize.LineNone},
			XAxis: c.xAxis(p), YAxis: c.yAxis(p), VaryColors: new(false),
		})
		if len(c.series) == 1 { // without a title, Excel would make one of the series' name
			layers[0].Title = p.chartTitle(" ")
			layers[0].Title.Overlay = true
		}
		s.book.check(s.book.file.AddChart(s.name, address(0, c.row), layers[0], layers[1:]...))
	}
}

// layers sorts the series into a chart of bars and one of lines, and leaves out the one that is empty.
func (c *chart) layers(p palette, base excelize.Chart) []*excelize.Chart {
	bars, lines := base, base
	bars.Type, bars.GapWidth, lines.Type = excelize.Col, new(uint(60)), excelize.Line
	if c.isSparse() {
		bars.GapWidth = new(uint(0))
	}
	if c.X != nil {
		lines.Type = excelize.Scatter
	}
	for _, s := range c.series {
		if s.Mark == document.Stacked {
			bars.Type = excelize.ColStacked
		}
		if s.isBar() && c.X == nil {
			bars.Series = append(bars.Series, s.options(p))
		} else {
			lines.Series = append(lines.Series, s.options(p))
		}
	}
	return slices.DeleteFunc([]*excelize.Chart{&bars, &lines}, func(layer *excelize.Chart) bool { return layer.Series == nil })
}

func (s series) isBar() bool { return s.Mark == document.Bars || s.Mark == document.Stacked }

func (s series) options(p palette) excelize.ChartSeries {
	name := formula.Quote(truncate(oneLine(s.Name), maxShortText/2)) // excelize takes a formula, here one constant
	o := excelize.ChartSeries{
		Name: name, Categories: s.x.reference(), Values: s.y.reference(),
		Fill:   solid(p.series(s.Colour)),
		Line:   excelize.LineOptions{Type: excelize.LineSolid, Width: 1.75},
		Marker: excelize.ChartMarker{Symbol: "none"},
	}
	if s.Mark == document.Dashed {
		o.Line.Dash = excelize.LineDashDash
	}
	if s.Var == nil {
		o.Line.Type = excelize.LineNone
		o.Fill = solid(p.hex(ink))
		o.Marker = excelize.ChartMarker{Symbol: "circle", Size: 8, Fill: o.Fill, Border: excelize.LineOptions{Type: excelize.LineNone}}
	}
	return o
}

// isSparse reports whether only some categories are named, as marks along a long series.
func (c *chart) isSparse() bool { return slices.Contains(c.Categories, "") }

func (c *chart) xAxis(p palette) excelize.ChartAxis {
	axis := p.chartAxis(c.XTitle)
	if c.isSparse() {
		axis.TickLabelSkip = 1
	}
	if c.X == nil {
		return axis
	}
	axis.NumFmt = axisFormat(c.X)
	// An axis of a few fixed whole numbers ends with them. Its step cannot be set, and a shorter axis would show halves.
	const minSteps, maxSteps = 6, 24
	low, high := math.Floor(slices.Min(c.X.Values)), math.Ceil(slices.Max(c.X.Values))
	if isCount := c.X.Formula == nil && c.X.ShownDecimals() == 0; isCount && high-low <= maxSteps {
		axis.Minimum, axis.Maximum = &low, new(max(high, low+minSteps))
	}
	return axis
}

func (c *chart) yAxis(p palette) excelize.ChartAxis {
	first, title := c.Series[0].Var, c.YTitle
	if first.Unit == unit.Fraction && title == string(unit.Percent) {
		title = "" // the labels say it already
	}
	axis := p.chartAxis(title)
	axis.NumFmt, axis.MajorGridLines = axisFormat(first), true
	// Left to itself Excel starts the axis above zero when the bars are alike, which exaggerates their differences.
	if slices.ContainsFunc(c.series, series.isBar) && !slices.ContainsFunc(c.series, func(s series) bool { return s.isNegative }) {
		axis.Minimum = new(0.0)
	}
	return axis
}

func (p palette) chartAxis(title string) excelize.ChartAxis {
	return excelize.ChartAxis{Title: p.chartTitle(title), Font: *p.chartFont(muted), TickLabelPosition: excelize.ChartTickLabelLow}
}

func (p palette) chartTitle(text string) excelize.ChartTitle {
	if text == "" {
		return excelize.ChartTitle{}
	}
	return excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: shortLine(text), Font: p.chartFont(muted)}}}
}

func (p palette) chartFont(c colour) *excelize.Font { return font{points: 10, colour: c}.options(p) }

func axisFormat(v *formula.Var) excelize.ChartNumFmt {
	if v.Unit == unit.Fraction {
		return excelize.ChartNumFmt{CustomNumFmt: "0%"}
	}
	return excelize.ChartNumFmt{CustomNumFmt: "[>=1000]#,##0;General"}
}
