package xlsx

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
)

// colour is a place in the palette. As a fill, ink means none.
type colour uint8

const (
	ink colour = iota
	muted
	primary
	accent
	ruleColour
	band
	entry
	white
	firstTone // each tone has its strong colour, then its tint
)

// palette holds a document's colours, by their places.
type palette []theme.Colour

func paletteOf(p theme.Palette) palette {
	return append(palette{
		p.Ink, p.Muted, p.Primary, p.Accent, p.Rule, p.Band, p.Entry, theme.White,
		p.Neutral.Strong, p.Neutral.Tint, p.Good.Strong, p.Good.Tint, p.Caution.Strong, p.Caution.Tint, p.Bad.Strong, p.Bad.Tint,
	}, p.Series...)
}

func (p palette) hex(c colour) string { return string(p[c]) }

// series is the colour of a chart's series, which follow the tones.
func (p palette) series(i int) string {
	series := p[tint(document.Bad)+1:]
	return string(series[max(0, i)%len(series)])
}

func strong(t document.Tone) colour { return firstTone + 2*colour(t) }
func tint(t document.Tone) colour   { return strong(t) + 1 }

const typeface = "Calibri"

type font struct {
	points                  uint8
	colour                  colour
	bold, italic, underline bool
}

type border uint8

const (
	noBorder border = iota
	ruleBelow
	accentBelow
	totalLines
	boxed
	whiteSides
	ruleLeft
)

type alignment uint8

const (
	left alignment = iota
	centre
	right
)

// style is how a cell looks. Text wraps unless it may overflow into the empty cells beside it.
type style struct {
	font
	fill      colour
	border    border
	align     alignment
	overflows bool
	// top leaves the foot of the cell to a filter's button.
	top    bool
	format string
}

var (
	bodyFont  = font{points: 10}
	smallFont = font{points: 9, colour: muted}

	bodyStyle    = style{font: bodyFont}
	smallStyle   = style{font: smallFont}
	titleStyle   = style{font: font{points: 16, colour: primary, bold: true}, border: accentBelow}
	headingStyle = style{font: font{points: 12, colour: primary, bold: true}}
	captionStyle = style{font: font{points: 10, colour: primary, bold: true}}
	headerStyle  = style{font: font{points: 10, colour: white, bold: true}, fill: primary}
	// columnStyle heads a column of numbers, and keeps its words from running into its neighbour's.
	columnStyle = style{font: headerStyle.font, fill: primary, border: ruleLeft, align: right}
	lineStyle   = style{font: bodyFont, border: ruleBelow}
	remarkStyle = style{font: smallFont, border: ruleBelow}
	entryStyle  = style{font: bodyFont, fill: entry, border: boxed}
)

func (s style) aligned(a alignment) style {
	s.align = a
	return s
}

func (s style) toned(t document.Tone) style {
	s.colour, s.fill = strong(t), tint(t)
	return s
}

func (s style) bolded() style {
	s.bold = true
	return s
}

// intern returns the place of an item in a list, to which it adds the item if need be.
func intern[T comparable](list *[]T, item T) int {
	if i := slices.Index(*list, item); i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}

// styleID adds each style to the file once.
func (b *book) styleID(s style) int {
	id, ok := b.styleIDs[s]
	if !ok {
		b.returnStyles()
		var err error
		id, err = b.file.NewStyle(s.options(b.palette))
		b.check(err)
		b.styleIDs[s] = id
	}
	return id
}

// toneID does the same for the style of a conditional format.
func (b *book) toneID(t document.Tone) int {
	id, ok := b.toneIDs[t]
	if !ok {
		b.returnStyles()
		var err error
		text := &excelize.Font{Color: b.palette.hex(strong(t))}
		id, err = b.file.NewConditionalStyle(&excelize.Style{Font: text, Fill: solid(b.palette.hex(tint(t)))})
		b.check(err)
		b.toneIDs[t] = id
	}
	return id
}

func (s style) options(p palette) *excelize.Style {
	// What is set right has no indent, which LibreOffice would give to some numbers of a row and not to others.
	align := [...]excelize.Alignment{
		left: {Horizontal: "left", Indent: 1}, centre: {Horizontal: "center"}, right: {Horizontal: "right"},
	}[s.align]
	align.Vertical, align.WrapText = "center", !s.overflows
	if s.top {
		align.Vertical = "top"
	}
	o := &excelize.Style{Font: s.font.options(p), Alignment: &align, Border: s.border.options(p)}
	if s.fill != ink {
		o.Fill = solid(p.hex(s.fill))
	}
	const builtInText = 49
	if s.format == textFormat {
		o.NumFmt = builtInText
	} else if s.format != generalFormat {
		o.CustomNumFmt = &s.format
	}
	return o
}

func solid(hex string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{hex}}
}

func (f font) options(p palette) *excelize.Font {
	o := &excelize.Font{Family: typeface, Size: float64(f.points), Color: p.hex(f.colour), Bold: f.bold, Italic: f.italic}
	if f.underline {
		o.Underline = "single"
	}
	return o
}

func (b border) options(p palette) (lines []excelize.Border) {
	const thin, medium, thick = 1, 2, 5
	line := [...]struct {
		weight int
		colour colour
		sides  string
	}{
		ruleBelow:   {thin, ruleColour, "bottom"},
		accentBelow: {medium, accent, "bottom"},
		totalLines:  {thin, primary, "top bottom"},
		boxed:       {thin, ruleColour, "left right top bottom"},
		whiteSides:  {thick, white, "left right"},
		ruleLeft:    {thin, muted, "left"},
	}[b]
	for side := range strings.FieldsSeq(line.sides) {
		lines = append(lines, excelize.Border{Type: side, Style: line.weight, Color: p.hex(line.colour)})
	}
	return lines
}
