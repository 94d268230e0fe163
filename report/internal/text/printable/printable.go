// Package printable keeps users' text from steering a terminal.
package printable

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsControl reports whether a character would steer a terminal or reorder its text.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Line puts text on one line, and replaces its control characters.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t', r == '\u00a0':
			return ' '
		case IsControl(r):
			return '\ufffd'
		}
		return r
	}, text)
}
