package input

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// shorten cuts a user's text to a length that suits a message.
func shorten(text string) string {
	const maxRunes = 60
	text = strings.Join(strings.Fields(text[:min(len(text), 8*maxRunes)]), " ")
	if runes := []rune(text); len(runes) > maxRunes {
		return string(runes[:maxRunes]) + "…"
	}
	return text
}

// excerpt is a user's text in a message.
func excerpt(text string) wording.Arg { return wording.Plain(shorten(text)) }

func integer(n int) wording.Arg { return wording.Plain(strconv.Itoa(n)) }

// ungrouped is a number without its thousands grouped, so that it can be typed back and have one reading.
type ungrouped float64

func (u ungrouped) In(lang wording.Language) string {
	v, format := float64(u), byte('f')
	if v != 0 && (math.Abs(v) >= 1e15 || math.Abs(v) < 1e-9) {
		format = 'g'
	}
	return strings.Replace(strconv.FormatFloat(parse.Tidy(v), format, -1, 64), ".", lang.Text("locale.decimal_mark"), 1)
}

func withUnit(u unit.Unit, v float64) wording.Arg {
	return wording.Lazy(func(lang wording.Language) string { return u.After(lang.Exact(v), lang) })
}

// monthName names a month, counted from 1, within a sentence.
type monthName int

func (m monthName) In(lang wording.Language) string { return lang.MonthInSentence(int(m) - 1) }

// labelInSentence is a field's label without its capital.
func labelInSentence(f *schema.Field) wording.Arg {
	return wording.Lazy(func(lang wording.Language) string {
		label := f.Label(lang)
		first, size := utf8.DecodeRuneInString(label)
		second, _ := utf8.DecodeRuneInString(label[size:])
		if word, _, _ := strings.Cut(label, " "); unicode.IsLower(second) && !properNames().Has(word) {
			return string(unicode.ToLower(first)) + label[size:]
		}
		return label
	})
}

// subject is how a sentence calls a field, or a month of it counted from 1.
func subject(f *schema.Field, month int) wording.Arg {
	label := labelInSentence(f)
	if month > 0 {
		label = wording.New("input.in_month", label, monthName(month))
	}
	return wording.New("input.subject", label)
}

// suggest ends a message with the candidate that text may be a misspelling of, if there is one in the message's language.
func suggest(message *wording.Message, text string, candidates func(wording.Language) []string) *wording.Message {
	if len(text) > maxHeadingBytes {
		return message
	}
	return wording.New("input.with_ending", message, wording.Lazy(func(lang wording.Language) string {
		if meant, ok := fuzzy.Misspelt(text, candidates(lang), fuzzy.Key); ok {
			return lang.Text("input.suggestion", "", shorten(meant))
		}
		return ""
	}))
}
