// Package fuzzy compares names as people do: without regard to case, accents or punctuation.
package fuzzy

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
	"golang.org/x/text/unicode/norm"
)

// Fold reduces text to its words, in lower case, without accents and one space apart.
// Stars are kept, because they are all that tells one class of hotel from another.
func Fold(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	gap := false
	for _, r := range norm.NFKD.String(text) {
		if r == '★' {
			r = '*'
		}
		switch {
		case r >= utf8.RuneSelf && unicode.In(r, unicode.Mn, unicode.Cf):
		case r == '+' && !gap && strings.HasSuffix(" "+strings.TrimRight(b.String(), "+"), " a"): // an energy class
			b.WriteRune(r)
		case r == '*' || unicode.IsLetter(r) || unicode.IsDigit(r):
			if gap && b.Len() > 0 {
				b.WriteByte(' ')
			}
			gap = false
			b.WriteRune(unicode.ToLower(r))
		default:
			gap = true
		}
	}
	return b.String()
}

// Key is Fold without the spaces, so that "LossA1" and "loss_a1" are one name.
func Key(text string) string { return strings.ReplaceAll(Fold(text), " ", "") }

// Closest returns the candidate that word is most likely a misspelling of, the
// first among equals, and false if none is near enough to suggest.
func Closest(word string, candidates []string) (string, bool) {
	typed := Key(word)
	length := utf8.RuneCountInString(typed)
	best, least := "", allowedTypos(length)+1
	for _, candidate := range candidates {
		other := Key(candidate)
		if gap := utf8.RuneCountInString(other) - length; max(gap, -gap) >= least {
			continue
		}
		// Two neighbours swapped count as one typo.
		if d := edlib.OSADamerauLevenshteinDistance(typed, other); d < least {
			best, least = candidate, d
		}
	}
	return best, best != "" && length > 0
}

// Misspelt is Closest for values that change a result. meaning says what a candidate stands for. It suggests
// none that has other figures or stars than word, and none if candidates of two meanings are near enough.
func Misspelt(word string, candidates []string, meaning func(candidate string) string) (string, bool) {
	marks := figures(word)
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return figures(c) != marks })
	best, ok := Closest(word, candidates)
	if !ok {
		return "", false
	}
	meant := meaning(best)
	if _, rival := Closest(word, slices.DeleteFunc(candidates, func(c string) bool { return meaning(c) == meant })); rival {
		return "", false
	}
	return best, true
}

// figures are the digits, stars and Roman numerals of a text, which no slip of spelling changes.
func figures(text string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(Fold(text)) {
		isNumeral := strings.Trim(word, "ivx") == ""
		for _, r := range word {
			if isNumeral || r == '*' || unicode.IsDigit(r) {
				b.WriteRune(r)
			}
		}
	}
	return b.String()
}

// allowedTypos is how many typos a word of that length may hold and still be recognised.
func allowedTypos(length int) int {
	switch {
	case length < 4:
		return 0
	case length < 8:
		return 1
	case length < 16:
		return 2
	}
	return 3
}
