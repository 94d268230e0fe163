package xlsx

import (
	"math"
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/unit"
)

const bothAxes = `<c:axId val="1"/><c:axId val="2"/>`

func solid(hex string) string { return `<a:solidFill><a:srgbClr val="` + hex + `"/></a:solidFill>` }

func hairline(c colour) string { return `<a:ln w="6350">` + solid(c.hex()) + `</a:ln>` }

// lettering opens a paragraph of a chart's text.
func lettering(c colour) string {
	return `<a:lstStyle/><a:p><a:pPr><a:defRPr sz="1000" b="0">` + solid(c.hex()) + `<a:latin typeface="` + typeface + `"/></a:defRPr></a:pPr>`
}

func (p plot) isBar() bool { return p.Mark == document.Bars || p.Mark == document.Stacked }

func (c *chart) write(x *part, b *book) {
	x.put(`<c:chartSpace xmlns:c="`+chartSpace+`" xmlns:a="`+drawingSpace+`"><c:roundedCorners val="0"/>`,
		`<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:layout/>`)
	if c.X != nil {
		x.put(`<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>`)
		c.writePlots(x, func(plot) bool { return true })
		x.put(bothAxes, `</c:scatterChart>`)
	} else {
		c.writeByCategory(x)
	}
	c.writeAxes(x)
	x.put(`</c:plotArea><c:legend><c:legendPos val="b"/>`)
	for i, p := range c.plots {
		if p.Name == "" {
			x.printf(`<c:legendEntry><c:idx val="%d"/><c:delete val="1"/></c:legendEntry>`, i)
		}
	}
	x.put(`<c:overlay val="0"/></c:legend><c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart>`,
		`<c:spPr>`, solid(white.hex()), `<a:ln><a:noFill/></a:ln></c:spPr><c:txPr><a:bodyPr/>`, lettering(ink),
		`<a:endParaRPr lang="`, string(b.lang), `"/></a:p></c:txPr></c:chartSpace>`)
}

func (c *chart) writeByCategory(x *part) {
	if slices.ContainsFunc(c.plots, plot.isBar) {
		grouping, overlap, gap := "clustered", 0, 60
		if slices.ContainsFunc(c.plots, func(p plot) bool { return p.Mark == document.Stacked }) {
			grouping, overlap = "stacked", 100
		}
		if c.isSparse() {
			gap = 0
		}
		x.put(`<c:barChart><c:barDir val="col"/><c:grouping val="`, grouping, `"/><c:varyColors val="0"/>`)
		c.writePlots(x, plot.isBar)
		x.printf(`<c:gapWidth val="%d"/><c:overlap val="%d"/>`+bothAxes+`</c:barChart>`, gap, overlap)
	}
	if isLine := func(p plot) bool { return !p.isBar() }; slices.ContainsFunc(c.plots, isLine) {
		x.put(`<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>`)
		c.writePlots(x, isLine)
		x.put(`<c:marker val="1"/>`, bothAxes, `</c:lineChart>`)
	}
}

// isSparse reports whether only some categories are named, as marks along a long series.
func (c *chart) isSparse() bool { return slices.Contains(c.Categories, "") }

func (c *chart) writePlots(x *part, wanted func(plot) bool) {
	colours := theme.Colours().Series
	for i, p := range c.plots {
		if !wanted(p) {
			continue
		}
		fill, isBar := solid(string(colours[max(0, p.Colour)%len(colours)])), p.isBar() && c.X == nil
		x.printf(`<c:ser><c:idx val="%d"/><c:order val="%[1]d"/>`, i)
		x.putIf(p.Name != "", `<c:tx><c:v>`, escape(cut(oneLine(p.Name), maxShortText)), `</c:v></c:tx>`)
		switch {
		case isBar:
			x.put(`<c:spPr>`, fill, `</c:spPr><c:invertIfNegative val="0"/>`)
		case p.isPoint:
			x.put(`<c:spPr><a:ln w="19050"><a:noFill/></a:ln></c:spPr><c:marker><c:symbol val="circle"/><c:size val="8"/><c:spPr>`,
				solid(ink.hex()), hairline(ink), `</c:spPr></c:marker>`)
		default:
			x.put(`<c:spPr><a:ln w="22225">`, fill)
			x.putIf(p.Mark == document.Dashed, `<a:prstDash val="dash"/>`)
			x.put(`<a:round/></a:ln></c:spPr><c:marker><c:symbol val="none"/></c:marker>`)
		}
		if c.X != nil {
			p.x.write(x, "c:xVal")
			p.y.write(x, "c:yVal")
		} else {
			c.writeCategories(x)
			p.y.write(x, "c:val")
		}
		x.putIf(!isBar, `<c:smooth val="0"/>`)
		x.put(`</c:ser>`)
	}
}

func (c *chart) writeCategories(x *part) {
	x.printf(`<c:cat><c:strRef><c:f>%s</c:f><c:strCache><c:ptCount val="%d"/>`, escapePlain(references{}.all(c.categories)), len(c.Categories))
	for i, name := range c.Categories {
		if name != "" {
			x.put(`<c:pt idx="`)
			x.putInt(i)
			x.put(`"><c:v>`, escape(cut(name, maxShortText)), `</c:v></c:pt>`)
		}
	}
	x.put(`</c:strCache></c:strRef></c:cat>`)
}

func (n numbers) write(x *part, tag string) {
	x.printf(`<%s><c:numRef><c:f>%s</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`,
		tag, escapePlain(references{}.all(n.at)), n.at.rows)
	for i, value := range n.values {
		x.put(`<c:pt idx="`)
		x.putInt(n.skip + i)
		x.put(`"><c:v>`)
		x.putNumber(value)
		x.put(`</c:v></c:pt>`)
	}
	x.put(`</c:numCache></c:numRef></`, tag, `>`)
}

func (c *chart) writeAxes(x *part) {
	labels := func(format, rotation string) {
		x.put(`<c:numFmt formatCode="`, escape(format), `" sourceLinked="0"/><c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>`,
			`<c:spPr>`, hairline(ruled), `</c:spPr><c:txPr><a:bodyPr`, rotation, `/>`, lettering(muted), `</a:p></c:txPr>`)
	}
	title := func(text, rotation string) {
		x.putIf(text != "", `<c:title><c:tx><c:rich><a:bodyPr`, rotation, `/>`, lettering(muted),
			`<a:r><a:t>`, escapePlain(cut(oneLine(text), maxShortText)), `</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`)
	}
	const scaling, level = `<c:scaling><c:orientation val="minMax"/>`, ` rot="0" vert="horz"`
	const bottom = `</c:scaling><c:delete val="0"/><c:axPos val="b"/>`
	between := "between"
	if c.X != nil {
		between = "midCat"
		x.put(`<c:valAx><c:axId val="1"/>`, scaling)
		unitSteps := c.writeExtent(x)
		x.put(bottom)
		title(c.XTitle, "")
		labels(axisFormat(c.X), level)
		x.put(`<c:crossAx val="2"/><c:crosses val="autoZero"/><c:crossBetween val="midCat"/>`)
		x.putIf(unitSteps, `<c:majorUnit val="1"/>`)
		x.put(`</c:valAx>`)
	} else {
		x.put(`<c:catAx><c:axId val="1"/>`, scaling, bottom)
		title(c.XTitle, "")
		labels("General", level)
		x.put(`<c:crossAx val="2"/><c:crosses val="autoZero"/><c:auto val="0"/><c:lblAlgn val="ctr"/><c:lblOffset val="100"/>`)
		x.putIf(c.isSparse(), `<c:tickLblSkip val="1"/>`)
		x.put(`<c:noMultiLvlLbl val="1"/></c:catAx>`)
	}
	x.put(`<c:valAx><c:axId val="2"/>`, scaling)
	// Left to itself Excel starts the axis above zero when the bars are alike, which exaggerates their differences.
	isNegative := func(p plot) bool { return slices.Min(p.y.values) < 0 }
	x.putIf(slices.ContainsFunc(c.plots, plot.isBar) && !slices.ContainsFunc(c.plots, isNegative), `<c:min val="0"/>`)
	x.put(`</c:scaling><c:delete val="0"/><c:axPos val="l"/><c:majorGridlines><c:spPr>`, hairline(ruled), `</c:spPr></c:majorGridlines>`)
	if c.YTitle != string(unit.Percent) || c.Series[0].Var.Unit != unit.Fraction { // the labels would say it already
		title(c.YTitle, ` rot="-5400000" vert="horz"`)
	}
	labels(axisFormat(c.Series[0].Var), "")
	x.put(`<c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="`, between, `"/></c:valAx>`)
}

// writeExtent ends an axis of a few fixed whole numbers with them, and reports whether it did: it must not show halves.
func (c *chart) writeExtent(x *part) bool {
	const mostSteps = 24
	values := c.plots[0].x.values
	low, high := slices.Min(values), slices.Max(values)
	if c.X.Formula != nil || c.X.ShownDecimals() > 0 || low == high || high-low > mostSteps {
		return false
	}
	x.printf(`<c:max val="%.0f"/><c:min val="%.0f"/>`, math.Ceil(high), math.Floor(low))
	return true
}

func axisFormat(v *formula.Var) string {
	if v.Unit == unit.Fraction {
		return "0%"
	}
	return "[>=1000]#,##0;General"
}
