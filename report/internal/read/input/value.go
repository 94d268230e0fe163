package input

import (
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Value is one cell read as a field's value. The field's kind says which part is set.
type Value struct {
	Blank  bool
	Number float64 // in the field's own unit
	Flag   bool
	Text   string // a choice's key, a path from the working folder, YYYY-MM-DD, or free text
	// Warning says what was assumed to read it, if anything was.
	Warning *wording.Message
}

// equal reports whether two cells gave the same value, with the same warning if any.
func (v Value) equal(other Value) bool {
	if v.Warning != nil && other.Warning != nil && v.Warning.Error() == other.Warning.Error() {
		other.Warning = v.Warning
	}
	return v == other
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

// Value reads a cell under a heading. The message, if any, says why it cannot be read.
func (c *Conventions) Value(h Heading, cell grid.Cell) (Value, *wording.Message) {
	r := cellReader{Conventions: c, Heading: h, cell: cell}
	return r.value()
}

// cellReader is one cell being read.
type cellReader struct {
	*Conventions
	Heading
	cell grid.Cell
	// subject, if set, stands for the field's label in messages.
	subject wording.Arg

	warning   *wording.Message
	converted bool
	// total marks an irradiation that is too large for a day, and fraction a percentage of 1 or less with no sign.
	total, fraction bool
	// isQuestion marks a word that names several choices.
	isQuestion bool
}

// isBlank reports whether a cell leaves its field unstated.
func isBlank(f *schema.Field, c grid.Cell) bool {
	switch {
	case c.Kind != grid.Text:
		return c.Kind == grid.Empty
	case f.Kind == schema.Text && f.IsDescriptive() && f != schema.ID: // where a dash is printed as typed
		return isEmpty(c)
	case f.Sized:
		return isDash(c) || !isNumber(c) && sizeItWords().Has(c.Text)
	}
	return isDash(c)
}

func (r *cellReader) value() (v Value, err *wording.Message) {
	switch kind := r.Field.Kind; {
	case isBlank(r.Field, r.cell):
		v.Blank = true
	case r.cell.Kind == grid.Broken, r.cell.Kind == grid.Text && errorValue.MatchString(r.cell.Text):
		err = r.broken()
	case r.Field.IsNumeric():
		v.Number, err = r.number()
	case kind == schema.Flag:
		var ok bool
		if v.Flag, ok = parse.YesNo(CellText(r.cell)); !ok && r.Field == schema.Centralised {
			v.Flag, ok = plantOf(r.cell.Text)
		}
		if !ok {
			err = r.refuse(wording.New("input.expect_flag"))
		}
	case kind == schema.Choice:
		v.Text, err = r.choice()
	case kind == schema.Date:
		v.Text, err = r.date()
	case kind == schema.DayList:
		v.Text, err = r.dayList()
	case kind == schema.Path:
		v.Text = r.path()
	case r.Field.Normalise != nil:
		text, ok := r.Field.Normalise(normalText(r.cell))
		if v.Text, v.Blank = text, text == ""; !ok {
			err = r.refuse(r.expected())
		}
	default:
		v.Text = normalText(r.cell)
	}
	v.Warning = r.warning
	return v, err
}

var centralWords, individualWords = parse.Lazy("alias.central"), parse.Lazy("alias.individual")

// plantOf reads the words that say whether dwellings share their plant.
func plantOf(text string) (isCentral, ok bool) {
	isCentral = centralWords().Has(text)
	return isCentral, isCentral || individualWords().Has(text)
}

func normalText(c grid.Cell) string { return norm.NFC.String(CellText(c)) }

// errorValue is a spreadsheet's error as a text file holds it.
var errorValue = regexp.MustCompile(`^\s*(?:#(?:N/A|N/D|` +
	`[¡¿]?(?:DIV/0|REF|VALUE|VALOR|NUM|NULL|NULO|NAME|NOMBRE|SPILL|CALC|ERROR)[!?]|##+)|Err:\d+)\s*$`)

func (r *cellReader) broken() *wording.Message {
	if strings.HasPrefix(r.cell.Text, "=") {
		return wording.New("input.unworked", r.name(), excerpt(r.cell.Text))
	}
	return wording.New("input.broken", r.name(), excerpt(r.cell.Text))
}

func choiceLabels(f *schema.Field, languages ...wording.Language) []string {
	var labels []string
	for _, lang := range languages {
		for _, choice := range f.Choices {
			labels = append(labels, f.ChoiceLabel(lang, choice))
		}
	}
	return labels
}

func (r *cellReader) date() (string, *wording.Message) {
	text := CellText(r.cell)
	// A date that has lost its format is a count of days from 1900: these are 1954 to 2118.
	if f, ok := parse.Number(text); ok && f.Unit == "" && f.Value >= 20000 && f.Value < 80000 {
		return time.Date(1899, 12, 30+int(f.Value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), nil
	}
	day, ok := parse.Date(text)
	if !ok {
		return "", r.refuse(wording.New("input.expect_date"))
	}
	if date, ok := day.Certain(); ok {
		return date, nil
	}
	switch h := r.locale(); {
	case h.dayFirst && !h.monthFirst:
		return day.DayFirst, nil
	case h.monthFirst && !h.dayFirst:
		return day.MonthFirst, nil
	}
	return "", wording.New("input.two_dates", r.name(), r.found(), wording.Plain(day.DayFirst), wording.Plain(day.MonthFirst))
}

func (r *cellReader) dayList() (string, *wording.Message) {
	text := CellText(r.cell)
	if r.cell.Kind == grid.Date {
		text = text[:len(time.DateOnly)]
		if t, err := time.Parse(time.DateOnly, text); err == nil && t.Day() <= 12 && t.Day() != int(t.Month()) {
			r.warn("input.took_day", wording.Lazy(func(lang wording.Language) string { return lang.Date(t) }))
		}
	}
	days, bad := parse.DayList(text)
	if bad != "" {
		return "", wording.New("input.bad_day", r.name(), excerpt(bad))
	}
	return days, nil
}

var windowsPath = regexp.MustCompile(`^[A-Za-z]:/`)

func (r *cellReader) path() string {
	// Windows copies a path with quotes around it.
	path := strings.ReplaceAll(strings.Trim(CellText(r.cell), `"`), `\`, "/")
	if strings.HasPrefix(path, "/") || windowsPath.MatchString(path) {
		return filepath.FromSlash(path)
	}
	return filepath.Join(r.folder, path)
}

// name is how a message calls the field.
func (r *cellReader) name() wording.Arg {
	if r.subject != nil {
		return r.subject
	}
	return subject(r.Field, r.Month)
}

// found is the cell as a message shows it.
func (r *cellReader) found() wording.Arg {
	switch text := CellText(r.cell); {
	case r.cell.Kind == grid.Date:
		return wording.Say("input.found_date", text)
	case r.cell.Kind == grid.Time:
		return wording.New("input.found_time")
	case r.cell.Kind == grid.Number && !r.cell.Percent:
		return ungrouped(r.cell.Number)
	case isNumber(r.cell):
		return excerpt(text)
	default:
		return wording.New("input.quoted", excerpt(text))
	}
}

func (r *cellReader) refuse(expected wording.Arg) *wording.Message {
	return wording.New("input.unexpected", r.name(), r.found(), expected)
}

func (r *cellReader) warn(key string, args ...wording.Arg) {
	r.warning = wording.New(key, append([]wording.Arg{r.name(), r.found()}, args...)...)
}
