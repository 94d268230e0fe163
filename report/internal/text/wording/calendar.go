package wording

import (
	"strconv"
	"strings"
	"time"
)

// Month names month m, counted from 0, as a heading.
func (l Language) Month(m int) string { return l.Text("locale.month_" + strconv.Itoa(m+1)) }

// MonthInSentence names month m, counted from 0, as running text spells it.
func (l Language) MonthInSentence(m int) string {
	return l.Text("locale.month_in_sentence", l.Month(m), strings.ToLower(l.Month(m)))
}

// Months names the twelve months.
func (l Language) Months() []string {
	names := make([]string, 12)
	for m := range names {
		names[m] = l.Month(m)
	}
	return names
}

// ShortMonths gives the twelve months in three letters, for a chart's axis.
func (l Language) ShortMonths() []string {
	names := l.Months()
	for m, name := range names {
		names[m] = string([]rune(name)[:3])
	}
	return names
}

// Date writes a day with its month in words, which no reader can take for another day.
func (l Language) Date(t time.Time) string {
	month := l.Month(int(t.Month()) - 1)
	return l.Text("locale.date", strconv.Itoa(t.Day()), month, strings.ToLower(month), strconv.Itoa(t.Year()))
}
