package input

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Value is one cell read as a field's value. The field's kind says which part is set.
type Value struct {
	Blank  bool
	Number float64 // in the field's own unit
	Flag   bool
	Text   string // a choice's key, a path from the working folder, YYYY-MM-DD, or free text
	// Warning says what was assumed to read it, if anything was.
	Warning string
}

// Set puts the value into a project. For a monthly field it is that of every month.
func (v Value) Set(f *schema.Field, p *calc.Project, origin calc.Origin) {
	switch {
	case v.Blank:
	case f.Number != nil:
		*f.Number(p) = calc.Number{V: v.Number, Origin: origin}
	case f.Series != nil:
		series := f.Series(p)
		for m := range series.V {
			series.V[m], series.Origin = v.Number, origin
		}
	case f.Boolean != nil:
		*f.Boolean(p) = calc.Flag{V: v.Flag, Origin: origin}
	default:
		*f.Words(p) = calc.Text{V: v.Text, Origin: origin}
	}
}

// Value reads a cell under a heading. An error is a Fault.
func (c *Conventions) Value(h Heading, cell grid.Cell) (Value, error) {
	r := reading{Conventions: c, Heading: h, cell: cell}
	return r.value()
}

// reading is one cell being read.
type reading struct {
	*Conventions
	Heading
	cell grid.Cell
	// subject, if set, stands for the field's label in messages.
	subject string

	warning   string
	converted bool
	// total marks an irradiation that is too large for a day, and fraction a percentage of 1 or less with no sign.
	total, fraction bool
}

// isBlank reports whether a cell leaves its field unstated.
func isBlank(f *schema.Field, c grid.Cell) bool {
	switch {
	case c.Kind != grid.Text:
		return c.Kind == grid.Empty
	case f.Kind == schema.Text && f.Group == "project" && f.Key != "id":
		return isEmpty(c)
	case f.Key == "collectors", f.Key == "storage_litres":
		return isDash(c) || !isNumber(c) && sizeItWords().Has(c.Text)
	}
	return isDash(c)
}

func (r *reading) value() (v Value, err error) {
	switch kind := r.Field.Kind; {
	case isBlank(r.Field, r.cell):
		v.Blank = true
	case r.cell.Kind == grid.Broken, r.cell.Kind == grid.Text && errorValue.MatchString(r.cell.Text):
		err = r.broken()
	case isNumeric(r.Field):
		v.Number, err = r.number()
	case kind == schema.Flag:
		var ok bool
		if v.Flag, ok = parse.YesNo(CellText(r.cell)); !ok {
			err = r.refuse(r.lang.Text("input.expect_flag"))
		}
	case kind == schema.Choice:
		v.Text, err = r.choice()
	case kind == schema.Date:
		v.Text, err = r.date()
	case kind == schema.DayList:
		v.Text, err = r.dayList()
	case kind == schema.Path:
		v.Text = r.path()
	default:
		v.Text = normalText(r.cell)
	}
	v.Warning = r.warning
	return v, err
}

func normalText(c grid.Cell) string { return norm.NFC.String(CellText(c)) }

// errorValue is a spreadsheet's error as a text file holds it.
var errorValue = regexp.MustCompile(`^\s*(?:#(?:N/A|N/D|[¡¿]?(?:DIV/0|REF|VALUE|VALOR|NUM|NULL|NULO|NAME|NOMBRE|SPILL|CALC|ERROR)[!?]|##+)|Err:\d+)\s*$`)

func (r *reading) broken() error {
	if strings.HasPrefix(r.cell.Text, "=") {
		return r.fault("input.unworked", r.name(), clip(r.cell.Text))
	}
	return r.fault("input.broken", r.name(), clip(r.cell.Text))
}

func (r *reading) choice() (string, error) {
	text := CellText(r.cell)
	choices := choicesOf()[r.Field.Key]
	if choice, ok := choices.Find(text); ok {
		return choice, nil
	}
	var labels []string
	for _, choice := range r.Field.Choices {
		labels = append(labels, r.Field.ChoiceLabel(r.lang, choice))
	}
	expected := r.lang.Or(labels)
	if r.Field.Key == "use" {
		expected = r.lang.Text("input.expect_use")
	}
	spellings := slices.Concat(labels, r.Field.Choices)
	for _, lang := range wording.Languages() {
		for _, choice := range r.Field.Choices {
			spellings = append(spellings, r.Field.ChoiceLabel(lang, choice))
		}
	}
	if fuzzy.Key(text) == "hotel" {
		return "", r.refuse(r.lang.Text("input.expect_stars"))
	}
	return "", Fault(suggest(r.lang, r.refuse(expected).Error(), text, spellings))
}

// suggest ends a message with the candidate that text may be a misspelling of.
func suggest(lang wording.Language, message, text string, candidates []string) string {
	if len(text) > longestHeading {
		return message
	}
	if meant, ok := fuzzy.Closest(text, candidates); ok {
		return lang.Text("input.suggestion", message, clip(meant))
	}
	return message
}

func (r *reading) date() (string, error) {
	text := CellText(r.cell)
	// A date that has lost its format is a count of days from 1900: these are 1954 to 2118.
	if f, ok := parse.Number(text); ok && f.Unit == "" && f.Value >= 20000 && f.Value < 80000 {
		return time.Date(1899, 12, 30+int(f.Value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), nil
	}
	day, ok := parse.Date(text)
	if !ok {
		return "", r.refuse(r.lang.Text("input.expect_date"))
	}
	if date, ok := day.Certain(); ok {
		return date, nil
	}
	switch h := r.habits(); {
	case h.dayFirst && !h.monthFirst:
		return day.DayFirst, nil
	case h.monthFirst && !h.dayFirst:
		return day.MonthFirst, nil
	}
	return "", r.fault("input.two_dates", r.name(), r.found(), day.DayFirst, day.MonthFirst)
}

func (r *reading) dayList() (string, error) {
	text := CellText(r.cell)
	if r.cell.Kind == grid.Date {
		text = text[:len(time.DateOnly)]
		if t, err := time.Parse(time.DateOnly, text); err == nil && t.Day() <= 12 && t.Day() != int(t.Month()) {
			r.warn("input.took_day", r.lang.Date(t))
		}
	}
	days, bad := parse.DayList(text)
	if bad != "" {
		return "", r.fault("input.bad_day", r.name(), clip(bad))
	}
	return days, nil
}

var windowsPath = regexp.MustCompile(`^[A-Za-z]:/`)

func (r *reading) path() string {
	// Windows copies a path with quotes around it.
	path := strings.ReplaceAll(strings.Trim(CellText(r.cell), `"`), `\`, "/")
	if strings.HasPrefix(path, "/") || windowsPath.MatchString(path) {
		return filepath.FromSlash(path)
	}
	return filepath.Join(r.folder, path)
}

// name is how a message calls the field.
func (r *reading) name() string {
	if r.subject != "" {
		return r.subject
	}
	return subject(r.Field, r.Month, r.lang)
}

func subject(f *schema.Field, month int, lang wording.Language) string {
	label := f.Label(lang)
	first, size := utf8.DecodeRuneInString(label)
	if second, _ := utf8.DecodeRuneInString(label[size:]); unicode.IsLower(second) && !strings.HasPrefix(label, "Florida") {
		label = string(unicode.ToLower(first)) + label[size:]
	}
	if month > 0 {
		label = lang.Text("input.in_month", label, lang.MonthInSentence(month-1))
	}
	return lang.Text("input.subject", label)
}

// found is the cell as a message shows it.
func (r *reading) found() string {
	switch text := CellText(r.cell); {
	case r.cell.Kind == grid.Date:
		return r.lang.Text("input.found_date", text)
	case r.cell.Kind == grid.Time:
		return r.lang.Text("input.found_time")
	case r.cell.Kind == grid.Number && !r.cell.Percent:
		return r.plain(r.cell.Number)
	case isNumber(r.cell):
		return clip(text)
	default:
		return r.lang.Text("input.quoted", clip(text))
	}
}

func (r *reading) refuse(expected string) error {
	return r.fault("input.unexpected", r.name(), r.found(), expected)
}

func (r *reading) warn(key string, args ...string) {
	r.warning = r.lang.Text(key, append([]string{r.name(), r.found()}, args...)...)
}
