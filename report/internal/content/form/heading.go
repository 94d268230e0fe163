package form

import (
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// AllMonths is the month of a column that is not one month of a series.
const AllMonths = -1

// Heading heads a table's column for a field, or for one month of it, from 0.
func Heading(f *schema.Field, month int, lang wording.Language) string {
	label := f.Label(lang)
	if month != AllMonths {
		label += " " + lang.MonthInSentence(month)
	}
	return withUnit(label, f, lang)
}
