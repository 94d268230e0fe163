package xlsx

import (
	"math"
	"strconv"
	"strings"
	"time"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

const (
	generalFormat = ""
	textFormat    = "@"
	dateFormat    = `yyyy\-mm\-dd`
)

// numberFormat shows so many decimals, and with optional also those that a changed input may bring.
func numberFormat(decimals int, optional, fraction bool) string {
	const maxDecimals = 6
	if optional && decimals == 0 {
		if !fraction {
			return generalFormat // optional decimals alone would leave a stray point
		}
		decimals = 1
	}
	code := "#,##0"
	if decimals > 0 {
		code += "." + strings.Repeat("0", decimals)
	}
	if optional {
		code += strings.Repeat("#", max(0, maxDecimals-decimals))
	}
	if fraction {
		code += "%"
	}
	return code
}

// display is how a Var's numbers are shown, and how many characters they need.
type display struct {
	format string
	chars  float64
}

func (b *book) display(v *formula.Var) display {
	if len(v.Values) == 0 && v.Formula == nil { // a formula that gives words now may come to give a number
		return display{}
	}
	l, ok := b.displays[v]
	if ok {
		return l
	}
	decimals, optional := v.ShownDecimals(), v.Decimals == formula.AsGiven || b.inputs[v]
	for _, x := range v.Values {
		x *= v.Scale()
		// Optional decimals would show the tail that the report rounds away.
		optional = optional && math.Abs(wording.Round(x, decimals)-x) <= 1e-12*math.Abs(x)
		// Nor can they group thousands without a decimal, which only a value as given goes without.
		optional = optional && (decimals > 0 || math.Abs(x) < 1000 || v.Decimals == formula.AsGiven)
		l.chars = max(l.chars, numberChars(x, decimals))
	}
	l.format = numberFormat(decimals, optional, v.Unit == unit.Fraction)
	if v.Unit == unit.Fraction {
		l.chars += 2
	}
	b.displays[v] = l
	return l
}

// numberChars is the width of a number in digits, with room for a sign and for it to grow tenfold.
func numberChars(x float64, decimals int) float64 {
	if !isFinite(x) {
		return 0
	}
	whole := 1 + math.Floor(math.Log10(max(1, math.Abs(x))))
	return whole + math.Floor(whole/3)/2 + float64(decimals) + 2
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// storable rounds to the 15 digits that Excel shows. excelize would cut the rest off, and
// make 0.299999999999999 of 0.29999999999999993. Excel has neither −0 nor subnormal numbers.
func storable(x float64) float64 {
	if math.Abs(x) < 1e-307 {
		return 0
	}
	if math.Abs(x) < 1e9 && math.Round(x*1e6)/1e6 == x { // it has no more than 15 digits
		return x
	}
	var buf [32]byte
	if rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], x, 'e', 14, 64)), 64); err == nil {
		return rounded
	}
	return x
}

// numberText writes a number into a formula.
func numberText(x float64) string {
	switch size := math.Abs(x); {
	case size < 1e-307:
		return "0"
	case size < 1e-6 || size >= 1e15:
		return strconv.FormatFloat(x, 'E', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// withUnit puts a relation before a number and its unit after it, and leaves the cell a number.
func (l display) withUnit(relation string, v *formula.Var, lang wording.Language) display {
	u := v.Unit
	literal := func(text string) string {
		l.chars += textChars(text, bodyFont)
		return `"` + strings.ReplaceAll(truncate(oneLine(text), 24), `"`, "”") + `"`
	}
	if l.format == generalFormat && math.Abs(v.Value(0)) >= 1000 {
		l.format = numberFormat(0, false, false)
	} else if l.format == generalFormat {
		l.format = "General"
	}
	if after := u.After("", lang); after != "" && u != unit.Fraction {
		l.format += literal(after)
	}
	if relation != "" {
		before := literal(relation + " ")
		l.format = before + l.format + ";" + before + `\-` + l.format
	}
	return l
}

// constantCell makes the cell for a value that no formula reads.
func constantCell(c document.Cell, s style) cell {
	if c.Tone != document.Neutral {
		s = s.toned(c.Tone)
	}
	s.bold = s.bold || c.Bold
	if c.Link != "" {
		s.colour, s.underline = primary, true
	}
	switch {
	case c.IsNumber:
		shown, decimals := c.Number, c.Decimals
		if c.Fraction {
			shown *= 100
		}
		if decimals == formula.AsGiven {
			decimals = 0
			if isFinite(shown) {
				decimals = wording.Decimals(shown)
			}
		}
		chars := numberChars(shown, decimals)
		if c.Fraction {
			chars += 2
		}
		s.format = generalFormat
		if c.Fraction || c.Decimals != formula.AsGiven {
			s.format = numberFormat(decimals, false, c.Fraction)
		}
		return cell{style: s, number: c.Number, isNumber: true, chars: chars, link: c.Link}
	case c.IsDate && c.Text == "":
		s.format = dateFormat
	case c.IsDate:
		// Spreadsheet programs disagree about earlier days, which stay text.
		if day, err := time.Parse(time.DateOnly, c.Text); err == nil && day.Year() > 1900 {
			const unixEpochSerial, secondsPerDay = 25569, 86400
			s.format = dateFormat
			return cell{style: s, number: float64(day.Unix()/secondsPerDay + unixEpochSerial), isNumber: true, chars: 10, link: c.Link}
		}
	}
	if s.format == textFormat && len(c.Text) > maxShortText {
		s.format = generalFormat // older versions of Excel fill such a cell with ###
	}
	return cell{style: s, text: c.Text, link: c.Link}
}
