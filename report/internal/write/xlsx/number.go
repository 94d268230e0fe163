package xlsx

import (
	"math"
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

// numberFormat shows so many decimals, and if it is open also those that a changed input may bring.
func numberFormat(decimals int, open, fraction bool) string {
	const mostOpen = 6
	if open && decimals == 0 {
		if !fraction {
			return generalFormat // optional decimals alone would leave a stray point
		}
		decimals = 1
	}
	code := "#,##0"
	if decimals > 0 {
		code += "." + strings.Repeat("0", decimals)
	}
	if open {
		code += strings.Repeat("#", max(0, mostOpen-decimals))
	}
	if fraction {
		code += "%"
	}
	return code
}

// look is how a Var's numbers are shown, and how many characters they need.
type look struct {
	format string
	chars  float64
}

func (b *book) look(v *formula.Var) look {
	if len(v.Values) == 0 && v.Formula == nil { // a formula that gives words now may come to give a number
		return look{}
	}
	l, ok := b.looks[v]
	if ok {
		return l
	}
	decimals, open := v.ShownDecimals(), v.Decimals == formula.AsGiven || b.inputs[v]
	for _, x := range v.Values {
		x *= v.Scale()
		// An open format would show the tail that the report rounds away.
		open = open && math.Abs(wording.Round(x, decimals)-x) <= 1e-12*math.Abs(x)
		// Nor can it group thousands without a decimal, which only a value as given goes without.
		open = open && (decimals > 0 || math.Abs(x) < 1000 || v.Decimals == formula.AsGiven)
		l.chars = max(l.chars, numberChars(x, decimals))
	}
	l.format = numberFormat(decimals, open, v.Unit == unit.Fraction)
	if v.Unit == unit.Fraction {
		l.chars += 2
	}
	b.looks[v] = l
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

// withWords puts a relation before a number and its unit after it, and leaves the cell a number.
func (l look) withWords(relation string, v *formula.Var, lang wording.Language) look {
	u := v.Unit
	literal := func(text string) string {
		l.chars += textChars(text, bodyFont)
		return `"` + strings.ReplaceAll(cut(oneLine(text), 24), `"`, "”") + `"`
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

// fixed makes the cell for a value that no formula reads.
func fixed(c document.Cell, s style) cell {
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
