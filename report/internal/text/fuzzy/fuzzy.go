// Package fuzzy compares names as people do: without regard to case, accents or punctuation.
package fuzzy

import (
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
