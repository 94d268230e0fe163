package xlsx

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"

	"sunsheet/report/internal/model/formula"
)

// Excel's limits, beyond those that excelize names. Those of text count UTF-16 units.
const (
	maxShortText = 255 // prompts, typed-out lists, headers and a formula's string constants
	maxFormula   = 8192
	maxNesting   = 64
	maxBreaks    = 1023
)

// characterCode matches the start of _xHHHH_, which in a workbook's XML stands for one character.
var characterCode = regexp.MustCompile(`_x[0-9A-Fa-f]{4}`)

func hasCode(text string) bool {
	return strings.Contains(text, "_x") && characterCode.MatchString(text)
}

// escapeCodes keeps text from being read as a character's code. excelize sees to that only in a cell's value.
func escapeCodes(text string) string {
	if !hasCode(text) {
		return text
	}
	return characterCode.ReplaceAllString(text, "_x005F$0")
}

func startsLikeFormula(text string) bool {
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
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

// truncate shortens text to a limit, and shows that it did.
func truncate(text string, units int) string {
	if fits(text, units) {
		return text
	}
	head, _ := split(text, units-1)
	return head + "…"
}

// oneLine replaces line breaks and other control codes by spaces.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

// shortLine makes text fit for a title, a name or a property.
func shortLine(text string) string { return truncate(oneLine(text), maxShortText) }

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
