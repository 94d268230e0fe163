// Package fuzzy compares names as people do: without regard to case, accents or punctuation.
package fuzzy

import (
	"strings"
	"unicode"
	"unicode/utf8"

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
	typed := []rune(Key(word))
	best, least := "", slips(len(typed))+1
	for _, candidate := range candidates {
		other := []rune(Key(candidate))
		if max(len(typed)-len(other), len(other)-len(typed)) >= least {
			continue
		}
		if d := distance(typed, other); d < least {
			best, least = candidate, d
		}
	}
	return best, best != "" && len(typed) > 0
}

// slips is how many typing slips a word of that length may hold and still be recognised.
func slips(length int) int {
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

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
