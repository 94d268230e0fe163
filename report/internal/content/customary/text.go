package customary

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// quantities finds, in a language's prose, a number or a range with whatever symbol follows it.
// Its groups are the first number of a range, the words that join it, the number, and the symbol.
var quantities = sync.OnceValue(func() map[wording.Language]*regexp.Regexp {
	all := map[wording.Language]*regexp.Regexp{}
	for _, lang := range wording.Languages() {
		number := `([-−]?\d+(?:` + regexp.QuoteMeta(lang.Text("locale.group_mark")) + `\d{3})*(?:` + regexp.QuoteMeta(lang.Text("locale.decimal_mark")) + `\d+)?)`
		all[lang] = regexp.MustCompile(`(?:` + number + `( (?:` + lang.Text("customary.range_words") + `) |–))?` + number + `[ \x{a0}]([\pL°²/·]+)`)
	}
	return all
})

// quoted finds what a message quotes from the user's file.
var quoted = regexp.MustCompile(`“[^”]*”|«[^»]*»`)

// text converts the quantities in prose. One of the document's own reads as its twin does.
// Any other, such as a regulation's limit, is followed by its original in brackets.
func (c *converter) text(s string) string { return c.restate(s, true) }

// label is text for a place with no room for brackets.
func (c *converter) label(s string) string { return c.restate(s, false) }

func (c *converter) restate(s string, withOriginal bool) string {
	if !strings.ContainsAny(s, "0123456789") {
		return s
	}
	var b strings.Builder
	done := 0
	for _, m := range quantities()[c.lang].FindAllStringSubmatchIndex(s, -1) {
		start, end, u := m[0], m[1], unit.Unit(s[m[8]:m[9]])
		to, ok := c.units[u]
		before, _ := utf8.DecodeLastRuneInString(s[:start])
		if !ok || unicode.IsLetter(before) || unicode.IsDigit(before) || c.isVerbatim(s, start, end) {
			continue
		}
		b.WriteString(s[done:start])
		done = end
		digits, own := c.number(s[m[6]:m[7]], u)
		if m[2] >= 0 {
			first, _ := c.number(s[m[2]:m[3]], u)
			digits, own = first+s[m[4]:m[5]]+digits, false
		}
		b.WriteString(to.to.After(digits, c.lang))
		if withOriginal && !own {
			b.WriteString(" (" + s[start:end] + ")")
		}
	}
	return b.String() + s[done:]
}

// number converts a number as it is written. If it is one of the document's
// own values rounded, own is true and the unrounded value is converted.
func (c *converter) number(written string, u unit.Unit) (digits string, own bool) {
	// With so many digits, a value that rounds to the same is no coincidence.
	const tellingDigits = 4
	plain := strings.NewReplacer(c.lang.Text("locale.group_mark"), "", c.lang.Text("locale.decimal_mark"), ".", "−", "-").Replace(written)
	x, _ := strconv.ParseFloat(plain, 64) // the pattern admits nothing else
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(plain, "-"), ".")
	decimals := len(fraction)
	for _, v := range c.singles {
		if v.Unit != u || wording.Round(v.Value(0), decimals) != x {
			continue
		}
		if v.Value(0) == x || v.ShownDecimals() == decimals || len(strings.Trim(whole+fraction, "0")) >= tellingDigits {
			x, own = v.Value(0), true
			break
		}
	}
	to := c.units[u]
	return c.lang.Number(to.of(x), to.decimals(decimals, to.of(x))), own
}

// isVerbatim reports whether a part of s lies within the user's own words.
func (c *converter) isVerbatim(s string, start, end int) bool {
	for _, q := range quoted.FindAllStringIndex(s, -1) {
		if q[0] < start && end < q[1] {
			return true
		}
	}
	for _, words := range c.Verbatim {
		if len(words) >= end-start && strings.Contains(s[max(0, end-len(words)):min(len(s), start+len(words))], words) {
			return true
		}
	}
	return false
}
