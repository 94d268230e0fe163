package input

import (
	"strings"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
)

// nearField finds the field that an unknown heading may have been meant for. A misspelling counts
// always; a heading that only shares words with a field counts while lacking says that the field has no cell.
func nearField(text string, lacking func(*schema.Field) bool) *schema.Field {
	f := nearestField(text, lacking)
	if f == schema.Irradiation { // "Irradiation Jan" heads figures, and not the choice among the built-in ones
		f = schema.Horizontal
	}
	return f
}

func nearestField(text string, lacking func(*schema.Field) bool) *schema.Field {
	if len(text) > maxHeadingBytes {
		return nil
	}
	if h, ok := matchLoosely(text); ok {
		if lacking(h.Field) {
			return h.Field
		}
		return nil
	}
	base, _ := cutBrackets(text)
	withoutMonth := monthToken.ReplaceAllStringFunc(base, func(token string) string {
		if _, ok := parse.MonthName(token); ok || strings.Trim(token, "0123456789") == "" {
			return ""
		}
		return token
	})
	for _, spelling := range []string{base, withoutMonth} {
		if meant, ok := fuzzy.Closest(spelling, fieldNames().spellings); ok {
			if n, _ := fieldNames().find(meant); n.field != schema.Notes && (!n.field.IsDescriptive() || lacking(n.field)) {
				return n.field
			}
		}
	}
	words := strings.Fields(fuzzy.Fold(base))
	for size := min(len(words), 5); size > 0; size-- {
		for i := range len(words) - size + 1 {
			run := strings.Join(words[i:i+size], " ")
			n, ok := fieldNames().find(run)
			isInputName := ok && len(run) > 3 && n.rank > byHint && !n.field.IsDescriptive()
			if isInputName && lacking(n.field) {
				return n.field
			}
		}
	}
	return nil
}
