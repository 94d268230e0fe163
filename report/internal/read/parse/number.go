// Package parse reads values as people type them, in English and Spanish. It knows
// nothing of cells or fields, and where text has two readings it returns both.
package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Figure is a typed number with whatever unit stands beside it.
type Figure struct {
	Value float64
	// Ambiguous marks text such as 1.500, whose mark may be decimal, which gives
	// Value, or may part the thousands, which gives Grouped.
	Ambiguous bool
	Grouped   float64
	// Mark is the mark in doubt, or else the decimal mark that the text proves, or 0.
	Mark byte
	Unit string
}

// Trim removes the spaces and invisible characters around text.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r >= '\u200e' && r <= '\u200f' || r >= '\u202a' && r <= '\u202e'
	})
}

// plain replaces the typographic forms of digits, signs and spaces by those of a keyboard.
func plain(text string) string {
	if strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) < 0 {
		return strings.TrimSpace(text)
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == '−', unicode.Is(unicode.Pd, r):
			return '-'
		case strings.ContainsRune("’‘´′", r):
			return '\''
		case strings.ContainsRune("”“″", r):
			return '"'
		case r == 'º', r == '˚':
			return '°'
		}
		return r
	}, width.Fold.String(Trim(text)))
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// Number reads text such as -3, 1.234,5, 1e3, $650 or 2,16 m². It leaves the unit to Convert.
func Number(text string) (Figure, bool) {
	rest, negative, signed := cutSign(plain(text))
	currency, rest := cutCurrency(rest)
	if !signed {
		rest, negative, _ = cutSign(rest)
	}
	end := digitsEnd(rest)
	f, digits, ok := readMarks(rest[:end])
	if !ok {
		return Figure{}, false
	}
	exponent := exponentPattern.FindString(rest[end:])
	rest = rest[end+len(exponent):]
	var err error
	if f.Value, err = strconv.ParseFloat(digits+exponent, 64); err != nil {
		return Figure{}, false
	}
	if f.Ambiguous = f.Ambiguous && exponent == ""; f.Ambiguous {
		f.Grouped = math.Round(f.Value * 1000)
	}
	if negative {
		f.Value, f.Grouped = 0-f.Value, 0-f.Grouped // unlike negation, this never gives −0
	}
	if rest = strings.TrimSpace(rest); rest == "." || rest == "," { // 45. is 45
		rest = ""
	}
	if rest != "" && (isDigit(rest[0]) || strings.IndexByte(".,+-", rest[0]) >= 0) {
		return Figure{}, false
	}
	f.Unit = currency + rest
	return f, true
}

func cutSign(text string) (rest string, negative, signed bool) {
	if text == "" || text[0] != '-' && text[0] != '+' {
		return text, false, false
	}
	return strings.TrimLeft(text[1:], " "), text[0] == '-', true
}

func cutCurrency(text string) (currency, rest string) {
	end := strings.IndexAny(text, "0123456789+-.,")
	if end < 1 {
		return "", text
	}
	if currency = strings.TrimSpace(text[:end]); !isCurrency(strings.ToLower(currency)) {
		return "", text
	}
	return currency, text[end:]
}

// digitsEnd finds the end of the digits, and of the marks that stand before digits.
func digitsEnd(text string) int {
	i := 0
	for i < len(text) && (isDigit(text[i]) || strings.IndexByte(".,' ", text[i]) >= 0 && i+1 < len(text) && isDigit(text[i+1])) {
		i++
	}
	return i
}

var exponentPattern = regexp.MustCompile(`^[eE][-+]?\d+`)

// readMarks decides which marks group thousands, and rewrites the digits for strconv.
// An apostrophe groups in Switzerland and is a decimal mark in Spanish handwriting.
func readMarks(text string) (f Figure, digits string, ok bool) {
	last := strings.LastIndexAny(text, ".,' ")
	if last < 0 {
		return f, text, text != ""
	}
	mark, whole, fraction := text[last], text[:last], text[last+1:]
	first := strings.IndexAny(text, ".,' ")
	group := text[first]
	switch {
	case first == last && mark != ' ':
		f.Mark = mark
		f.Ambiguous = len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0'
		if mark == '.' {
			return f, text, true
		}
		return f, whole + "." + fraction, whole != "" || mark == ','
	case group == mark:
		f.Mark = decimalMarks[group]
		digits, ok = ungroup(text, group)
		return f, digits, ok
	}
	f.Mark = mark
	digits, ok = ungroup(whole, group)
	return f, digits + "." + fraction, ok && mark != ' '
}

// decimalMarks gives the decimal mark that a mark between thousands proves, if any.
var decimalMarks = map[byte]byte{'.': ',', ',': '.'}

func ungroup(text string, mark byte) (string, bool) {
	groups := strings.Split(text, string(mark))
	for i, g := range groups {
		if g == "" || strings.Trim(g, "0123456789") != "" || len(g) > 3 || i > 0 && len(g) < 3 || i == 0 && g[0] == '0' {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// Tidy drops the noise that arithmetic leaves in the last digits, so that 140 °F is exactly 60 °C.
func Tidy(v float64) float64 {
	var buf [32]byte
	tidy, err := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], v, 'e', 13, 64)), 64)
	if err != nil {
		return v
	}
	return tidy
}
