package input

import (
	"regexp"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// fieldCell is a cell with what its heading says of it.
type fieldCell struct {
	Heading
	at   cellRef
	cell grid.Cell
	// fault, if set, is why the cell cannot be trusted whatever it holds. The field's name comes before its arguments.
	fault *wording.Message
	// closed marks a month that a dash or a word says is without use.
	closed bool
}

func (s fieldCell) blank() bool { return s.fault == nil && !s.closed && isBlank(s.Field, s.cell) }

// record is the cells of one building, of one named entry or of the defaults. Blank ones tell where a value would be typed.
type record []fieldCell

// find returns the best cell for a field: a filled one before a blank, and that of the month before another.
func (r record) find(f *schema.Field, month int) (best fieldCell, ok bool) {
	most := 0
	for _, s := range r {
		if s.Field != f {
			continue
		}
		score := 1
		if s.Month == month {
			score++
		}
		if !s.blank() {
			score += 2
		}
		if score > most {
			best, most = s, score
		}
	}
	return best, most > 0
}

// states reports whether some cell gives the field.
func (r record) states(f *schema.Field) bool {
	return slices.ContainsFunc(r, func(s fieldCell) bool { return s.Field == f && !s.blank() })
}

// values is a record once it is read. A field with an error is blank in project.
type values struct {
	record           record
	project          calc.Project
	errors, warnings []Problem
	// stated lists the fields that have a value or an error.
	stated []*schema.Field
}

func (c *Conventions) read(r record, origin calc.Origin) *values {
	r = c.asMeant(r)
	l := &values{record: r}
	for i, s := range r {
		switch {
		case s.blank():
		case slices.Contains(l.stated, s.Field):
			if s.Field.Series == nil {
				first, _ := r[:i].find(s.Field, 0)
				l.repeated(c, first, s)
			}
		case s.Field.Series != nil:
			l.stated = append(l.stated, s.Field)
			l.readSeries(c, r[i:], origin)
		default:
			l.stated = append(l.stated, s.Field)
			if v, _, ok := l.value(c, s); ok {
				v.Set(s.Field, &l.project, origin)
			}
		}
	}
	return l
}

func (l *values) fail(s fieldCell, message *wording.Message) {
	l.errors = append(l.errors, s.at.problem(s.Field.Key, message))
}

func (l *values) warn(s fieldCell, message *wording.Message) {
	l.warnings = append(l.warnings, s.at.problem(s.Field.Key, message))
}

func (l *values) value(c *Conventions, s fieldCell) (Value, cellReader, bool) {
	r := cellReader{Conventions: c, Heading: s.Heading, cell: s.cell}
	if s.fault != nil {
		l.fail(s, wording.New(s.fault.Key, append([]wording.Arg{r.name()}, s.fault.Args...)...))
		return Value{}, r, false
	}
	v, err := r.value()
	if s.closed {
		if v, err = (Value{}), nil; isDash(s.cell) {
			v.Warning = wording.New("map.dash_is_closed", subject(s.Field, 0))
		}
	}
	switch {
	case err != nil:
		l.fail(s, err)
	case v.Warning != nil && (s.Month == 0 || !hasField(l.warnings, s.Field.Key)):
		l.warn(s, v.Warning)
	}
	return v, r, err == nil
}

func hasField(problems []Problem, key string) bool {
	return slices.ContainsFunc(problems, func(p Problem) bool { return p.Field == key })
}

// repeated refuses a second cell for a field, unless it says what the first does.
func (l *values) repeated(c *Conventions, first, second fieldCell) {
	a, errA := c.Value(first.Heading, first.cell)
	b, errB := c.Value(second.Heading, second.cell)
	if first.at != second.at && (errA != nil || errB != nil || !a.equal(b)) {
		l.fail(second, wording.New("input.given_twice", subject(second.Field, second.Month), first.at))
	}
}

var listSeparator = regexp.MustCompile(`\s*[;|/]\s*|,?\s+`)

// splitMonths parts a cell that lists the twelve months.
func splitMonths(s fieldCell) []fieldCell {
	if s.cell.Kind != grid.Text || s.Month > 0 || len(s.cell.Text) < 23 {
		return nil
	}
	text := strings.Trim(parse.Trim(s.cell.Text), "[]")
	parts := listSeparator.Split(text, 14)
	if len(parts) == 1 {
		parts = strings.Split(text, ",")
	}
	if len(parts) != 12 {
		return nil
	}
	months := make([]fieldCell, 12)
	for m := range months {
		months[m] = s
		months[m].Month, months[m].cell.Text = m+1, parts[m]
	}
	return months
}

// cellsByMonth sorts out the filled cells of the monthly field that r starts with: one for all months, then one for each.
func (l *values) cellsByMonth(c *Conventions, r record) (cells [13]*fieldCell) {
	put := func(s *fieldCell) {
		if first := cells[s.Month]; first != nil {
			l.repeated(c, *first, *s)
		} else {
			cells[s.Month] = s
		}
	}
	for i := range r {
		if r[i].Field != r[0].Field || r[i].blank() {
			continue
		}
		months := splitMonths(r[i])
		for m := range months {
			put(&months[m])
		}
		if months == nil {
			put(&r[i])
		}
	}
	return cells
}

func (l *values) readSeries(c *Conventions, r record, origin calc.Origin) {
	first, before := r[0], len(l.errors)
	cells := l.cellsByMonth(c, r)
	series := calc.Monthly{Origin: origin}
	var missing []int
	var fraction *fieldCell
	totals, fractions := 0, false
	for m, s := range cells {
		if s == nil {
			missing = append(missing, m)
			continue
		}
		v, how, ok := l.value(c, *s)
		if fractions = fractions || how.fraction; how.fraction && v.Number < 1 && fraction == nil {
			fraction = s
		}
		if how.total {
			// One message tells of a whole column of totals.
			if totals++; totals > 1 {
				l.errors = l.errors[:len(l.errors)-1]
			}
		}
		for month := 1; month <= 12 && ok; month++ {
			if m == month || m == 0 {
				series.V[month-1] = v.Number
			}
		}
	}
	name := subject(first.Field, 0)
	switch {
	case cells[0] == nil && len(missing) > 1:
		l.missingMonths(first, missing[1:])
	case cells[0] != nil && len(missing) < 12 && !first.Field.OddMonths:
		l.warn(*cells[0], wording.New("input.months_win", name, integer(12-len(missing))))
	}
	switch {
	case len(l.errors) > before:
	case fractions && slices.Max(series.V[:]) <= 1:
		l.fail(first, wording.New("input.fractions", name, wording.Plain(first.Field.Key)))
	case fraction != nil:
		v := series.V[max(fraction.Month-1, 0)]
		l.fail(*fraction, wording.New("input.small_month", subject(first.Field, fraction.Month), ungrouped(v), ungrouped(100*v)))
	}
	if len(l.errors) == before {
		*first.Field.Series(&l.project) = series
	}
}

func (l *values) missingMonths(first fieldCell, missing []int) {
	var names wording.And
	for _, m := range missing {
		names = append(names, monthName(m))
	}
	if i := slices.IndexFunc(l.record, func(s fieldCell) bool { return s.slot() == slot{first.Field, missing[0]} }); i >= 0 {
		first = l.record[i]
	}
	l.fail(first, wording.New("input.missing_months", subject(first.Field, 0), integer(12-len(missing)), names))
}

// copyField copies a field's value with its origin.
func copyField(f *schema.Field, to, from *calc.Project) {
	switch {
	case f.Number != nil:
		*f.Number(to) = *f.Number(from)
	case f.Series != nil:
		*f.Series(to) = *f.Series(from)
	case f.Boolean != nil:
		*f.Boolean(to) = *f.Boolean(from)
	default:
		*f.Words(to) = *f.Words(from)
	}
}
