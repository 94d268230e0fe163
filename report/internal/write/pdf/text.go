package pdf

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// placeholder is printed for a character that the font lacks.
const placeholder = '□'

// typesetter makes text printable and measures it. All text goes through it, since fpdf panics on an emoji or invalid UTF-8.
type typesetter struct {
	// missing holds the characters that the font lacked.
	missing map[rune]bool
}

// run is printable text on one line. Only a typesetter makes one, so nothing else reaches a page.
type run struct {
	text  string
	style *style
	width float64
}

func heightOf(lines []run) float64 {
	height := 0.0
	for _, r := range lines {
		height += r.style.leading()
	}
	return height
}

// clean returns text that holds only line feeds and characters of the font.
func (t *typesetter) clean(text string) string {
	printable := &fontMetrics().printable
	for _, r := range text {
		if r >= runeLimit || !printable[r] || isCombining(r) {
			return t.repair(text)
		}
	}
	return text
}

func isCombining(r rune) bool {
	const firstMark = 0x300 // spares most letters the look-up
	return r >= firstMark && unicode.IsMark(r)
}

// lookAlikes stand for characters that have no compatible form in the font.
var lookAlikes = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n",
	"\u202f", "\u00a0", "\u2010", "-", "\u2011", "-", "⋅", "·")

func (t *typesetter) repair(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(lookAlikes.Replace(strings.ToValidUTF8(text, string(utf8.RuneError)))) {
		switch {
		case r == '\n' || canPrint(r):
			b.WriteRune(r)
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
		default:
			b.WriteString(t.substitute(r))
		}
	}
	return b.String()
}

// substitute spells a character in plainer ones, as ℃ is °C, or else reports it.
func (t *typesetter) substitute(r rune) string {
	if plain := norm.NFKC.String(string(r)); !strings.ContainsFunc(plain, func(r rune) bool { return !canPrint(r) }) {
		return plain
	}
	if t.missing == nil {
		t.missing = map[rune]bool{}
	}
	t.missing[r] = true
	return string(placeholder)
}

func (t *typesetter) unprintable() []rune { return slices.Sorted(maps.Keys(t.missing)) }

func (t *typesetter) oneLine(text string) string { return strings.ReplaceAll(t.clean(text), "\n", " ") }

// line sets text on one line, however long.
func (t *typesetter) line(text string, s *style) run {
	text = t.oneLine(text)
	advance, sum := &fontMetrics().advance[s.face], 0
	for _, r := range text {
		sum += int(advance[r])
	}
	return run{text, s, float64(sum) * s.em() / 1000}
}

// shortened sets text on one line, with an ellipsis in place of what does not fit.
func (t *typesetter) shortened(text string, s *style, width float64) run {
	whole := t.line(text, s)
	if whole.width <= width {
		return whole
	}
	first, _ := firstLine(whole.text, s, width-s.em())
	return t.line(strings.TrimRight(first.text, ",;:.-– ")+"…", s)
}

// fitted sets text on one line, in smaller type if it must.
func (t *typesetter) fitted(text string, s *style, width float64) run {
	r := t.line(text, s)
	if r.width > width {
		r.style, r.width = s.withSize(s.size*width/r.width), width
	}
	return r
}

// wrap breaks text into lines. Empty text has none.
func (t *typesetter) wrap(text string, s *style, width float64) []run {
	return t.appendWrapped(nil, text, s, width)
}

// wrapAtMost wraps text, and ends it with an ellipsis if it needs more lines than it may have.
func (t *typesetter) wrapAtMost(count int, text string, s *style, width float64) []run {
	lines := t.wrap(text, s, width)
	if len(lines) > count {
		lines[count-1] = t.shortened(lines[count-1].text+" …", s, width)
		return lines[:count]
	}
	return lines
}

func (t *typesetter) appendWrapped(lines []run, text string, s *style, width float64) []run {
	for rest := strings.Trim(t.clean(text), " \n"); rest != ""; {
		var line run
		line, rest = firstLine(rest, s, width)
		lines = append(lines, line)
	}
	return lines
}

// firstLine takes as much clean text as fits. It breaks at a space, failing that
// after a hyphen or the like, and failing that anywhere.
func firstLine(text string, s *style, width float64) (line run, rest string) {
	const slack = 1e-6 // text measured to fit exactly must fit
	type position struct{ index, sum int }
	advance, scale := &fontMetrics().advance[s.face], s.em()/1000
	limit := int(width/scale + slack)
	var space, hyphen position
	sum := 0
	for i, r := range text {
		if r == '\n' {
			return run{text[:i], s, float64(sum) * scale}, text[i+1:]
		}
		if r == ' ' && mayBreakAt(text, i) {
			space = position{i, sum}
		}
		if i > 0 && sum+int(advance[r]) > limit {
			at := position{i, sum}
			if space.index > 0 {
				at = space
			} else if hyphen.sum > limit/3 {
				at = hyphen
			}
			rest = strings.TrimPrefix(strings.TrimLeft(text[at.index:], " "), "\n")
			return run{text[:at.index], s, float64(at.sum) * scale}, rest
		}
		sum += int(advance[r])
		if r == '-' || r == '/' || r == '\\' || r == '_' {
			hyphen = position{i + 1, sum}
		}
	}
	return run{text, s, float64(sum) * scale}, ""
}

// mayBreakAt reports whether a line may end before the space at an index.
func mayBreakAt(text string, space int) bool {
	endsWord := space > 0 && text[space-1] != ' '
	return endsWord && !withinQuantity(text, space)
}

// withinQuantity reports whether the space at an index stands between a number and a common unit.
func withinQuantity(text string, space int) bool {
	if before := text[space-1]; before < '0' || before > '9' {
		return false
	}
	after := text[space+1:]
	if end := strings.IndexAny(after, " ,.;:/)\n"); end >= 0 {
		after = after[:end]
	}
	switch after {
	case "%", "°C", "°F", "K", "L", "m", "m²", "kW", "kWh", "W":
		return true
	}
	return false
}

// longest measures the longest word and the longest line of a text.
func (t *typesetter) longest(text string, s *style) (word, line float64) {
	advance := &fontMetrics().advance[s.face]
	var inWord, inLine, longestWord, longestLine int
	for _, r := range t.clean(text) {
		inWord += int(advance[r])
		inLine += int(advance[r])
		switch r {
		case '\n':
			inWord, inLine = 0, 0
		case ' ':
			inWord = 0
		}
		longestWord, longestLine = max(longestWord, inWord), max(longestLine, inLine)
	}
	return float64(longestWord) * s.em() / 1000, float64(longestLine) * s.em() / 1000
}

// withMinus gives a negative number a true minus sign.
func withMinus(number string) string {
	if digits, negative := strings.CutPrefix(number, "-"); negative {
		return "−" + digits
	}
	return number
}
