package xlsx

import (
	"fmt"
	"slices"
	"sync"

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
	ruled
	band
	entry
	white
	firstTone // each tone has its strong colour, then its tint
)

var palette = sync.OnceValue(func() []theme.Colour {
	p := theme.Colours()
	return []theme.Colour{
		p.Ink, p.Muted, p.Primary, p.Accent, p.Rule, p.Band, p.Entry, "FFFFFF",
		p.Neutral.Strong, p.Neutral.Tint, p.Good.Strong, p.Good.Tint, p.Caution.Strong, p.Caution.Tint, p.Bad.Strong, p.Bad.Tint,
	}
})

func (c colour) hex() string { return string(palette()[c]) }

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
	parted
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
	top bool
	// literal keeps text that starts like a formula from becoming one when the cell is edited.
	literal bool
	format  string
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
	columnStyle = style{font: headerStyle.font, fill: primary, border: parted, align: right}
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

func (s style) strengthened() style {
	s.bold = true
	return s
}

// styles numbers the styles of a workbook as they are first used. Number 0 is the default.
type styles struct {
	numbers map[style]int
	list    []style
}

func (t *styles) number(s style) int {
	n, ok := t.numbers[s]
	if !ok {
		t.list = append(t.list, s)
		n = len(t.list)
		t.numbers[s] = n
	}
	return n
}

// intern returns the place of an item in a list, to which it adds the item if need be.
func intern[T comparable](list *[]T, item T) int {
	if i := slices.Index(*list, item); i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}

func (t *styles) write(x *part) {
	const firstCustomFormat, firstFreeFill = 164, 2
	// Column widths count digits of the first font, which at 11 points are pixelsPerChar wide.
	fonts := []font{{points: 11}}
	var fills []colour
	var formats []string
	const xfBytes = 240
	xfs := &part{buf: make([]byte, 0, xfBytes*len(t.list))}
	for _, s := range t.list {
		format, fill := 0, 0
		if s.format == textFormat {
			format = 49
		} else if s.format != generalFormat {
			format = firstCustomFormat + intern(&formats, s.format)
		}
		if s.fill != ink {
			fill = firstFreeFill + intern(&fills, s.fill)
		}
		// What is set right has no indent, which LibreOffice would give to some numbers of a row and not to others.
		xfs.printf(`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="%d" xfId="0"`, format, intern(&fonts, s.font), fill, s.border)
		xfs.putIf(s.literal, ` quotePrefix="1"`)
		xfs.put(` applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment `,
			[...]string{`horizontal="left" indent="1"`, `horizontal="center"`, `horizontal="right"`}[s.align])
		xfs.putIf(s.top, ` vertical="top"`)
		xfs.putIf(!s.top, ` vertical="center"`)
		xfs.putIf(!s.overflows, ` wrapText="1"`)
		xfs.put(`/></xf>`)
	}

	x.put(`<styleSheet xmlns="`, mainSpace, `">`)
	writeList(x, "numFmts", formats, func(i int, code string) {
		x.printf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustomFormat+i, escape(code))
	})
	writeList(x, "fonts", fonts, func(_ int, f font) {
		x.put(`<font>`)
		f.write(x, "", "name")
		x.put(`</font>`)
	})
	x.printf(`<fills count="%d"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>`, firstFreeFill+len(fills))
	for _, c := range fills {
		x.put(`<fill><patternFill patternType="solid"><fgColor rgb="FF`, c.hex(), `"/><bgColor indexed="64"/></patternFill></fill>`)
	}
	x.put(`</fills>`, borders(), `<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`)
	x.printf(`<cellXfs count="%d"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>%s</cellXfs>`, 1+len(t.list), xfs.buf)
	x.put(`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`)
	// A conditional format names its tone by number.
	writeList(x, "dxfs", []document.Tone{document.Neutral, document.Good, document.Caution, document.Bad}, func(_ int, t document.Tone) {
		x.put(`<dxf><font><color rgb="FF`, strong(t).hex(), `"/></font><fill><patternFill patternType="solid"><fgColor rgb="FF`,
			tint(t).hex(), `"/><bgColor rgb="FF`, tint(t).hex(), `"/></patternFill></fill></dxf>`)
	})
	x.put(`</styleSheet>`)
}

// write gives a font's properties. A run of rich text has another tag for the name, and may be raised or lowered.
func (f font) write(x *part, level level, nameTag string) {
	x.putIf(f.bold, `<b/>`)
	x.putIf(f.italic, `<i/>`)
	x.putIf(f.underline, `<u/>`)
	x.putIf(level != "", `<vertAlign val="`, string(level), `"/>`)
	x.put(`<sz val="`)
	x.putInt(int(f.points))
	x.put(`"/><color rgb="FF`, f.colour.hex(), `"/><`, nameTag, ` val="`+typeface+`"/>`)
}

// borders lists every border, in the order of their constants.
var borders = sync.OnceValue(func() string {
	side := func(name, weight string, c colour) string {
		return fmt.Sprintf(`<%s style="%s"><color rgb="FF%s"/></%[1]s>`, name, weight, c.hex())
	}
	const open = `<left/><right/>`
	x := &part{}
	writeList(x, "borders", []string{
		noBorder:    open + `<top/><bottom/>`,
		ruleBelow:   open + `<top/>` + side("bottom", "thin", ruled),
		accentBelow: open + `<top/>` + side("bottom", "medium", accent),
		totalLines:  open + side("top", "thin", primary) + side("bottom", "thin", primary),
		boxed:       side("left", "thin", ruled) + side("right", "thin", ruled) + side("top", "thin", ruled) + side("bottom", "thin", ruled),
		parted:      side("left", "thin", muted) + `<right/><top/><bottom/>`,
		whiteSides:  side("left", "thick", white) + side("right", "thick", white) + `<top/><bottom/>`,
	}, func(_ int, sides string) { x.put(`<border>`, sides, `<diagonal/></border>`) })
	return string(x.buf)
})
