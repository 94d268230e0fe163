package xlsx

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"sunsheet/report/internal/formula"
)

// Excel's limits. Those of text count UTF-16 units.
const (
	maxCellText    = 32767
	maxShortText   = 255 // prompts, typed-out lists, headers and a formula's string constants
	maxPromptTitle = 32
	maxSheetName   = 31
	maxFormula     = 8192
	maxNesting     = 64
	maxRows        = 1 << 20
	maxColumns     = 1 << 14
	maxLinks       = 65530
	maxBreaks      = 1023
	maxRowPoints   = 409
	maxColumnChars = 255
)

var looksEscaped = regexp.MustCompile(`^_x[0-9A-Fa-f]{4}`)

func isIllegal(r rune) bool {
	return r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF
}

// escape writes text as the schema's ST_Xstring, in which _xHHHH_ stands for a character that XML cannot hold.
func escape(text string) string { return escapeAs(text, true) }

// escapePlain writes text for the parts that know no _xHHHH_, such as charts and properties.
func escapePlain(text string) string { return escapeAs(text, false) }

func escapeAs(text string, coded bool) string {
	var b strings.Builder
	done := 0
	for i, r := range text {
		var instead string
		switch {
		case r > '_' && r < utf8.RuneError:
			continue
		case r == '&':
			instead = "&amp;"
		case r == '<':
			instead = "&lt;"
		case r == '>':
			instead = "&gt;"
		case r == '"':
			instead = "&quot;"
		case r == '\n':
			instead = "&#10;"
		case r == '\t':
			instead = "&#9;"
		case r == utf8.RuneError:
			instead = string(utf8.RuneError)
		case coded && (isIllegal(r) || r == '_' && strings.HasPrefix(text[i:], "_x") && looksEscaped.MatchString(text[i:])):
			instead = fmt.Sprintf("_x%04X_", r)
		case isIllegal(r):
			instead = " "
		default:
			continue
		}
		b.WriteString(text[done:i])
		b.WriteString(instead)
		_, size := utf8.DecodeRuneInString(text[i:])
		done = i + size
	}
	if done == 0 {
		return text
	}
	b.WriteString(text[done:])
	return b.String()
}

// split parts text after at most so many UTF-16 units.
func split(text string, units int) (head, rest string) {
	if len(text) > units {
		for i, r := range text {
			if units -= utf16.RuneLen(r); units < 0 {
				return text[:i], text[i:]
			}
		}
	}
	return text, ""
}

func fits(text string, units int) bool {
	_, rest := split(text, units)
	return rest == ""
}

// cut shortens text to a limit, and shows that it did.
func cut(text string, units int) string {
	if fits(text, units) {
		return text
	}
	head, _ := split(text, units-1)
	return head + "…"
}

// oneLine replaces line breaks and other control codes by spaces.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || isIllegal(r) {
			return ' '
		}
		return r
	}, text)
}

// quote writes text of any length into a formula.
func quote(text string) string {
	head, rest := split(text, maxShortText/2) // leaves room for every character to be a doubled quotation mark
	if rest == "" {
		return formula.Quote(head)
	}
	return formula.Quote(head) + "&" + quote(rest)
}

// joined puts a separator between the parts that are not empty.
func joined(separator string, parts ...string) string {
	var all string
	for _, part := range parts {
		if all != "" && part != "" {
			all += separator
		}
		all += part
	}
	return all
}
