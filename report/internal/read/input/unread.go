package input

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

const (
	// maxUnread bounds the unread columns that are looked into, and maxNamed those that one message names.
	maxUnread = 500
	maxNamed  = 60
	// maxSamples is how many of a column's different values speak for it.
	maxSamples = 12
)

// samples is the first few different values of a column.
type samples []grid.Cell

func (s *samples) add(c grid.Cell) {
	if len(*s) < maxSamples && !IsEmpty(c) && !slices.ContainsFunc(*s, func(other grid.Cell) bool { return sameCell(c, other) }) {
		*s = append(*s, c)
	}
}

// most reports whether at least half of the values pass a test.
func (s samples) most(test func(grid.Cell) bool) bool {
	passed := 0
	for _, c := range s {
		if test(c) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(s)
}

// countRows reports whether the values run 1, 2, 3 and so on.
func (s samples) countRows() bool {
	for i, c := range s {
		if CellText(c) != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(s) > 2
}

var clericalWords = parse.Lazy("alias.clerical")

// isClerical knows the headings of money, dates, postcodes and the office's own results, which are no input of a design.
func (c *column) isClerical() bool {
	text := shorten(c.fullText())
	base, _ := cutBrackets(shorten(c.lower))
	words := strings.Fields(fuzzy.Fold(base))
	return strings.ContainsAny(text, "€£$") || clericalWords().Has(base) || len(words) > 0 && clericalWords()[words[0]]
}

// samplesByColumn goes once through the cells that are filled, so that empty columns cost nothing.
func samplesByColumn(rows []grid.Row) map[int]samples {
	all := map[int]samples{}
	for _, row := range rows {
		for _, c := range row.Cells {
			if s := all[int(c.Column)]; len(s) < maxSamples {
				s.add(c)
				all[int(c.Column)] = s
			}
		}
	}
	return all
}

// rowsOf gives the rows of a table that are read.
func (f *File) rowsOf(t *table) []grid.Row {
	if t == f.table && len(f.rows) > 0 {
		return f.rows
	}
	return t.body
}

// isUnread reports whether nothing accounts for a column.
func (c *column) isUnread() bool {
	return c.Field == nil && !c.own && !c.structural && c.repeats == nil && c.part == ""
}

// unreadColumn is a column that holds values and was not read.
type unreadColumn struct {
	column
	values samples
}

// unreadIn lists the first of a table's unread columns, and counts the rest.
func (f *File) unreadIn(t *table) (unread []unreadColumn, more int) {
	rows := f.rowsOf(t)
	values := samplesByColumn(rows)
	// In a row that overruns the headings, which is an error, what is left over is no column.
	whole := slices.DeleteFunc(slices.Clone(rows), func(row grid.Row) bool { return t == f.table && f.overrunsHeadings(row) })
	for _, c := range slices.SortedFunc(slices.Values(slices.Concat(t.columns, t.unheaded(whole))), byIndex) {
		switch isRowNumber := c.text == "" && c.index < t.columns[0].index; {
		case !c.isUnread() || len(values[c.index]) == 0 || isRowNumber:
		case len(unread) < maxUnread:
			unread = append(unread, unreadColumn{c, values[c.index]})
		default:
			more++
		}
	}
	return unread, more
}

// sayWhatWasRead names the hidden rows and columns that were used, and each column that was not read, once.
func (f *File) sayWhatWasRead() {
	for _, t := range f.tables {
		f.sayHidden(t)
		f.sayUnread(t)
		for _, c := range t.columns {
			if c.rule != nil && c.Field != nil && c.rule.said.Guessed && !slices.Contains(f.Guesses, c.rule.said) {
				f.Guesses = append(f.Guesses, c.rule.said)
			}
		}
	}
	f.sayHiddenLines()
	f.sayCancelled()
	f.sayUnusedDefaults()
}

var cancelledWords = parse.Lazy("alias.cancelled")

// sayCancelled names the buildings that are struck through or marked as cancelled, which are built like any other.
func (f *File) sayCancelled() {
	isCancelled := func(c grid.Cell) bool {
		const longest = 24
		return c.Kind == grid.Text && len(c.Text) <= longest && cancelledWords().Has(c.Text)
	}
	rows := slices.DeleteFunc(slices.Clone(f.rows), func(row grid.Row) bool { return !row.Struck && !slices.ContainsFunc(row.Cells, isCancelled) })
	if len(rows) > 0 {
		f.warnOfRows("map.cancelled", f.table.sheet, rows)
	}
}

func (f *File) sayUnread(t *table) {
	unread, more := f.unreadIn(t)
	if len(unread) == 0 {
		return
	}
	var defaulted, atStake []*schema.Field
	if t == f.table {
		defaulted = f.defaultedFields()
	}
	var loud, quiet []unreadColumn
	for _, c := range unread {
		f.Unread = append(f.Unread, shorten(c.name))
		mayBe := slices.DeleteFunc(slices.Clone(defaulted), func(field *schema.Field) bool {
			return field != c.lookedLike.Field && (!c.values.most(isNumber) || !f.fitsMost(Heading{Field: field}, c.values))
		})
		key, why := f.whyUnread(t, c)
		if c.isClerical() || c.values.countRows() {
			mayBe = nil
		} else if meant := f.guess(t, c).Field; why == nil && meant != nil && !c.values.most(isNumber) && !meant.IsDescriptive() {
			key, why = meant.Key, wording.New("map.values_of", excerpt(c.name), wording.Plain(meant.Key), wording.Lazy(meant.Label))
			if slices.Contains(defaulted, meant) || meant == schema.Centralised {
				mayBe = []*schema.Field{meant}
			}
		}
		mayBe = f.narrowDoubt(t, schema.ByKey(key), mayBe)
		switch f.InDoubt = f.InDoubt || len(mayBe) > 0; {
		case c.named:
		case t.isAmongDemand(c):
			f.InDoubt = true
			f.warn(c.at, key, "map.beside_demand", excerpt(c.name))
		case why != nil && len(mayBe) > 0:
			f.warn(c.at, key, "map.in_doubt", why, labels(mayBe))
		case why != nil:
			f.Warnings = append(f.Warnings, c.at.problem(key, why))
		case len(mayBe) > 0:
			loud, atStake = append(loud, c), append(atStake, mayBe...)
		default:
			quiet = append(quiet, c)
		}
	}
	if len(quiet) > 0 {
		f.Warnings = append(f.Warnings, quiet[0].at.problem("", listing("map.unread", quiet, more)))
	}
	if len(loud) > 0 {
		atStake = slices.DeleteFunc(defaulted, func(field *schema.Field) bool { return !slices.Contains(atStake, field) })
		f.warn(loud[0].at, "", "map.in_doubt", listing("map.unread_numbers", loud, 0), labels(atStake))
	}
}

// narrowDoubt keeps a column that seems to be one field from being blamed for the default of another.
func (f *File) narrowDoubt(t *table, meant *schema.Field, mayBe []*schema.Field) []*schema.Field {
	switch {
	case meant == nil || len(mayBe) == 0:
		return mayBe
	case slices.Contains(mayBe, meant), f.lacks(t, meant) && decidesVerdict(meant):
		return []*schema.Field{meant}
	}
	return nil
}

// isAmongDemand reports whether a column of numbers, which is no total, shares its upper heading with one that gives the demand.
func (t *table) isAmongDemand(c unreadColumn) bool {
	return c.values.most(isNumber) && !isTotalLabel(textCell(c.lower)) && t.headsDwellings(c.upper)
}

// headsDwellings reports whether an upper heading stands over some count of dwellings.
func (t *table) headsDwellings(upper string) bool {
	return upper != "" && slices.ContainsFunc(t.columns, func(c column) bool { return c.upper == upper && slices.Contains(schema.Dwellings, c.Field) })
}

// whyUnread is the warning of a column that needs one of its own, with the field that it concerns, or nil.
func (f *File) whyUnread(t *table, c unreadColumn) (key string, why *wording.Message) {
	if c.why != nil {
		return c.lookedLike.Field.Key, c.why
	}
	if isMonthName(c.lower) && c.upper == "" && !hasField(f.Warnings, "month") {
		return "month", wording.New("input.bare_month", excerpt(c.text))
	}
	if c.text == "" && c.values.most(isNumber) {
		return "", wording.New("input.no_heading")
	}
	if meant := f.guessByHeading(t, c); meant.Field != nil && !meant.Field.IsDescriptive() {
		return meant.Field.Key, wording.New("input.near_field", excerpt(c.text), wording.Plain(meant.key()), wording.Lazy(meant.Field.Label))
	}
	return "", nil
}

// listing is a message that names some columns, in the singular or the plural.
func listing(key string, columns []unreadColumn, more int) *wording.Message {
	var names wording.And
	for _, c := range columns[:min(len(columns), maxNamed)] {
		names = append(names, wording.New("input.quoted", excerpt(c.name)))
	}
	count := len(columns) + more
	if count > len(names) {
		names = append(names, wording.New("map.more", integer(count-len(names))))
	}
	if count == 1 {
		key += "_one"
	}
	return wording.New(key, names, integer(count))
}

func labels(fields []*schema.Field) wording.Arg {
	var all wording.And
	for _, f := range fields {
		all = append(all, labelInSentence(f))
	}
	return all
}

// verdictFields decide a verdict, and yet have a default.
var verdictFields = []*schema.Field{
	schema.Collectors, schema.Tilt, schema.Azimuth, schema.ShadePercent, schema.StorageLitres,
	schema.CollectorArea, schema.OpticalEfficiency, schema.LossA1,
}

// decidesVerdict reports whether a field bears on the design, as prices do not.
func decidesVerdict(f *schema.Field) bool {
	return !f.IsDescriptive() && (f.Group != schema.InstalledCost.Group || f == schema.Backup)
}

// defaultedFields lists the fields that decide a verdict, have no column, and that some of the first buildings get from nowhere else.
func (f *File) defaultedFields() []*schema.Field {
	const maxLooked = 50
	lacking := map[*schema.Field]bool{}
	for i := range min(f.Len(), maxLooked) {
		b := f.Building(i)
		for _, field := range verdictFields {
			isOfModel := slices.Contains(schema.MethodOf(&b.Project).CollectorData, field) && b.Project.Collectors.Model.IsSet()
			lacking[field] = lacking[field] || !isOfModel && b.sourceOrStandIn(field) == nil && schema.MethodOf(&b.Project).Reads(field)
		}
	}
	return slices.DeleteFunc(slices.Clone(verdictFields), func(field *schema.Field) bool {
		_, hasColumn := f.table.find(field)
		_, hasArea := f.table.parts[mapping.FieldArea]
		return hasColumn || hasArea && field == schema.Collectors || !lacking[field]
	})
}

// sayHidden names the hidden columns that were read, and the hidden rows that were built or left out.
func (f *File) sayHidden(t *table) {
	var hidden []unreadColumn
	for _, c := range t.columns {
		holdsValue := func(row grid.Row) bool { return !IsEmpty(row.At(c.index)) }
		if c.Field != nil && t.sheet.hiddenColumns.Has(c.index) && slices.ContainsFunc(f.rowsOf(t), holdsValue) {
			hidden = append(hidden, unreadColumn{column: c})
		}
	}
	if hidden != nil {
		f.Warnings = append(f.Warnings, hidden[0].at.problem("", listing("map.hidden_columns", hidden, 0)))
	}
	key, rows := "map.hidden_rows", slices.DeleteFunc(slices.Clone(f.rows), func(row grid.Row) bool { return !row.Hidden })
	if f.leftOut != nil {
		key, rows = "map.left_out", f.leftOut
	}
	if t == f.table && len(rows) > 0 {
		f.warnOfRows(key, t.sheet, rows)
	}
}

// sayHiddenLines names the hidden rows of a form that gave a value. sunsheet's own forms fold some on purpose.
func (f *File) sayHiddenLines() {
	if !f.Form || f.isOwnWorkbook() {
		return
	}
	rows := slices.DeleteFunc(slices.Clone(f.main.head(formRows).rows), func(row grid.Row) bool {
		return !row.Hidden || !slices.ContainsFunc(f.form, func(s fieldCell) bool {
			return !s.blank() && s.at.sheet.name == f.main.name && s.at.sheet.position(s.at.row, s.at.column).row == row.Index
		})
	})
	if len(rows) > 0 {
		f.warnOfRows("map.hidden_lines", f.main, rows)
	}
}

func (f *File) warnOfRows(key string, s *sheet, rows []grid.Row) {
	const maxListed = 12
	var numbers wording.And
	for _, row := range rows[:min(len(rows), maxListed)] {
		name := strings.TrimPrefix(grid.Address(row.Index, 0), "A")
		if s.transposed {
			name = strings.TrimSuffix(grid.Address(0, row.Index), "1")
		}
		numbers = append(numbers, wording.Plain(name))
	}
	if len(rows) > maxListed {
		numbers = append(numbers, wording.New("map.more", integer(len(rows)-maxListed)))
	}
	if len(rows) == 1 {
		key += "_one"
	}
	f.warn(s.ref(rows[0], rows[0].Cells[0]), "", key, numbers, integer(len(rows)))
}

// leaveOutHidden drops the buildings in hidden rows.
func (f *File) leaveOutHidden() {
	f.rows = slices.DeleteFunc(f.rows, func(row grid.Row) bool {
		if row.Hidden {
			f.leftOut = append(f.leftOut, row)
		}
		return row.Hidden
	})
}

// isMonthName reports whether a heading is only a month.
func isMonthName(text string) bool {
	_, ok := parse.MonthName(text)
	return ok
}
