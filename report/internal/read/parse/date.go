package parse

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

var monthNames = sync.OnceValue(func() map[string]int {
	names := map[string]int{"sept": 9, "set": 9, "setiembre": 9}
	for _, lang := range wording.Languages() {
		for m, name := range lang.Months() {
			key := fuzzy.Key(name)
			names[key], names[key[:3]] = m+1, m+1
		}
	}
	return names
})

// MonthName reads a month's name, whole or cut to three letters, and counts from 1.
func MonthName(text string) (int, bool) {
	const longest = 24
	if len(text) > longest {
		return 0, false
	}
	m, ok := monthNames()[fuzzy.Key(text)]
	return m, ok
}

var monthWords = Lazy("sheet.month")

// Month reads a month by its name or number, or by both as in "01 Jan", and counts from 1.
func Month(text string) (int, bool) {
	if f, ok := Number(text); ok && f.Unit == "" {
		m := int(min(max(f.Value, 0), 13))
		return m, float64(m) == f.Value && m >= 1 && m <= 12
	}
	words := strings.Fields(fuzzy.Fold(text))
	switch len(words) {
	case 1:
		return MonthName(words[0])
	case 2:
		if n, err := strconv.Atoi(words[1]); err == nil && monthWords()[words[0]] {
			return n, n >= 1 && n <= 12
		}
		n, err := strconv.Atoi(words[0])
		m, ok := MonthName(words[1])
		return m, ok && err == nil && n == m
	}
	return 0, false
}

// Day is a typed date, as YYYY-MM-DD under each order of day and month. A reading that is no date is empty.
type Day struct {
	DayFirst, MonthFirst string
}

// Certain returns the date if the text has only one reading.
func (d Day) Certain() (string, bool) {
	if d.DayFirst == "" || d.MonthFirst == "" || d.DayFirst == d.MonthFirst {
		return max(d.DayFirst, d.MonthFirst), true
	}
	return "", false
}

var (
	timeOfDay  = regexp.MustCompile(`(?i)[T ,]+\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? *(?:[ap]\.? ?m\.?)? *(?:Z|UTC|[+-]\d\d:?\d\d)?$`)
	dateToken  = regexp.MustCompile(`\d+|\pL+`)
	dateFiller = Lazy("parse.date_filler")
)

// dateParts parts text into its numbers and the month that it names, if any.
func dateParts(text string) (numbers []string, month int, ok bool) {
	for _, token := range dateToken.FindAllString(fuzzy.Fold(text), -1) {
		m, named := MonthName(token)
		switch {
		case isDigit(token[0]):
			numbers = append(numbers, token)
		case named && month == 0:
			month = m
		case !dateFiller()[token]:
			return nil, 0, false
		}
	}
	return numbers, month, true
}

// Date reads a day in the usual spellings: 2025-03-14, 14/03/25, 3/14/2025, 14 de marzo de 2025, March 14th, 2025.
func Date(text string) (Day, bool) {
	text = timeOfDay.ReplaceAllString(plain(text), "")
	n, month, ok := dateParts(text)
	if len(n) == 1 && month == 0 && len(n[0]) == 8 {
		n = []string{n[0][:4], n[0][4:6], n[0][6:]}
	}
	var d Day
	certain := func(year, month, day string) { d.DayFirst = isoDate(year, month, day); d.MonthFirst = d.DayFirst }
	switch {
	case !ok:
	case month > 0 && len(n) == 2 && len(n[0]) == 4:
		certain(n[0], strconv.Itoa(month), n[1])
	case month > 0 && len(n) == 2:
		certain(n[1], strconv.Itoa(month), n[0])
	case month > 0 || len(n) != 3:
	case len(n[0]) == 4:
		certain(n[0], n[1], n[2])
	default:
		d = Day{DayFirst: isoDate(n[2], n[1], n[0]), MonthFirst: isoDate(n[2], n[0], n[1])}
		if strings.Contains(text, ".") && d.DayFirst != "" { // those who write points put the day first
			d.MonthFirst = d.DayFirst
		}
	}
	return d, d != Day{}
}

func isoDate(year, month, day string) string {
	if len(year) == 2 {
		year = "20" + year
	}
	t, err := time.Parse("2006-1-2", year+"-"+month+"-"+day)
	if err != nil || t.Year() < 1900 || t.Year() > 2199 {
		return ""
	}
	return t.Format(time.DateOnly)
}

var (
	listItem = regexp.MustCompile(`(?i)\d{4}-\d\d?-\d\d?|\d\d?[-/.]\d\d?(?:[/.]\d{4})?|` +
		`\d\d?(?:st|nd|rd|th)?[ -](?:de )?\pL{3,}\.?|\pL{3,}\.?[ -]\d\d?(?:st|nd|rd|th)?`)
	listGap  = regexp.MustCompile(`(?i)^[\s,;]*(?:(?:and|y)\s+)?$`)
	listSpan = regexp.MustCompile(`(?i)^\s*(?:\.\.+|to|al?|hasta)\s*$`)
)

// DayList reads days of the year and spans of them, such as "01-01 25 Dec, 08-01 to 08-15",
// and writes them as MM-DD with spaces between. If it fails, bad is the part at fault.
// A day such as 05/01 is refused, because people who write strokes differ on the order.
func DayList(text string) (days, bad string) {
	text = plain(text)
	var all []string
	var previous time.Time
	end := 0
	for _, at := range listItem.FindAllStringIndex(text, -1) {
		gap, item := text[end:at[0]], text[at[0]:at[1]]
		day, ok := dayOfYear(item)
		switch {
		case end > 0 && listSpan.MatchString(gap) && ok:
			for d := previous; d.Format("01-02") != day.Format("01-02") && len(all) < 2*366; d = d.AddDate(0, 0, 1) {
				if s := d.Format("01-02"); s != "02-29" && !slices.Contains(all, s) {
					all = append(all, s)
				}
			}
		case !ok:
			return "", item
		case !listGap.MatchString(gap) || end > 0 && gap == "":
			return "", strings.TrimSpace(gap + item)
		}
		if s := day.Format("01-02"); !slices.Contains(all, s) {
			all = append(all, s)
		}
		previous, end = day, at[1]
	}
	if rest := strings.Trim(text[end:], " ,;.\n"); rest != "" {
		return "", rest
	}
	return strings.Join(all, " "), ""
}

func dayOfYear(item string) (time.Time, bool) {
	const leapYear = "2024"
	n, month, ok := dateParts(item)
	var d Day
	switch {
	case !ok:
	case month > 0 && len(n) == 1:
		d.DayFirst = isoDate(leapYear, strconv.Itoa(month), n[0])
	case len(n) == 3:
		d, _ = Date(item)
	case len(n) == 2 && strings.Contains(item, "-"):
		d.MonthFirst = isoDate(leapYear, n[0], n[1])
	case len(n) == 2:
		d = Day{DayFirst: isoDate(leapYear, n[1], n[0]), MonthFirst: isoDate(leapYear, n[0], n[1])}
	}
	iso, _ := d.Certain()
	if iso == "" {
		return time.Time{}, false
	}
	t, err := time.Parse(time.DateOnly, leapYear+iso[4:])
	return t, err == nil
}
