package xlsx

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"sunsheet/report/internal/model/formula"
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

// context is where in the XML a text stands.
type context uint8

const (
	// inString is an element of the schema's type ST_Xstring, in which _xHHHH_ stands for a character that XML cannot hold.
	inString context = iota
	inAttribute
	// inPlain is an element or attribute that knows no _xHHHH_, as in charts and properties.
	inPlain
)

func escape(text string) string      { return string(appendEscaped(nil, text, inAttribute)) }
func escapePlain(text string) string { return string(appendEscaped(nil, text, inPlain)) }

// suspect marks the bytes that may start something to escape.
var suspect = func() (marks [256]bool) {
	for c := range marks {
		marks[c] = c < ' ' || c >= utf8.RuneSelf || strings.ContainsRune(`&<>"_`, rune(c))
	}
	return marks
}()

func appendEscaped(b []byte, text string, where context) []byte {
	done := 0
	for next := 0; next < len(text); {
		i := next
		if !suspect[text[i]] {
			next++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		next += size
		var instead string
		switch {
		case r == '&':
			instead = "&amp;"
		case r == '<':
			instead = "&lt;"
		case r == '>':
			instead = "&gt;"
		case r == '"' && where != inString:
			instead = "&quot;"
		case r == '\n':
			instead = "&#10;"
		case r == '\t':
			instead = "&#9;"
		case r == utf8.RuneError:
			instead = string(utf8.RuneError)
		case where != inPlain && (isIllegal(r) || strings.HasPrefix(text[i:], "_x") && looksEscaped.MatchString(text[i:])):
			instead = fmt.Sprintf("_x%04X_", r)
		case isIllegal(r):
			instead = " "
		default:
			continue
		}
		b = append(append(b, text[done:i]...), instead...)
		done = next
	}
	return append(b, text[done:]...)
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
