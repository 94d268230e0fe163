package input

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
)

// catalogue finds a sheet's entries by name.
type catalogue[T any] struct {
	names []string
	exact map[string]T
	// loose lists the names that differ only in case, accents or punctuation.
	loose map[string][]string
}

// looseName keeps the plus signs, which tell one model from another.
func looseName(name string) string {
	return fuzzy.Fold(name) + strings.Repeat("+", strings.Count(name, "+"))
}

func (c *catalogue[T]) add(name string, v T) {
	if c.exact == nil {
		c.exact, c.loose = map[string]T{}, map[string][]string{}
	}
	if _, taken := c.exact[name]; !taken {
		c.names, c.exact[name] = append(c.names, name), v
		c.loose[looseName(name)] = append(c.loose[looseName(name)], name)
	}
}

func (c *catalogue[T]) find(name string) (T, bool) {
	v, ok := c.exact[name]
	if ok || len(c.names) == 0 {
		return v, ok
	}
	if like := c.loose[looseName(name)]; len(like) == 1 {
		return c.exact[like[0]], true
	}
	return v, false
}

// entry is the cells of one climate or collector. It may have an id as well as a name.
type entry struct {
	names  []string
	record record
}

func (f *File) catalogueOf(entries []entry) catalogue[*values] {
	var c catalogue[*values]
	layers := make([]*values, len(entries))
	for i, e := range entries {
		layers[i] = f.Conventions.read(e.record, calc.Named)
		c.add(e.names[0], layers[i])
	}
	for i, e := range entries {
		for _, name := range e.names[1:] {
			c.add(name, layers[i])
		}
	}
	return c
}

func isEntryName(f *schema.Field) bool { return f.Identifies || f.Names != "" }

// entryMatcher matches the headings of a sheet of climates or collectors, as kind says.
func (c *candidate) entryMatcher(kind *schema.Field) matcher {
	return func(cell grid.Cell) (Heading, bool) {
		h, ok := c.loose(cell)
		if cell.Kind == grid.Text && h.rank < byMap && entryWords().Has(cell.Text) {
			return Heading{Field: kind, rank: byAlias}, true
		}
		// Among collectors, a hint such as "Area" can mean only one thing.
		return h, ok && (h.rank > byJargon || h.Field.Entry == kind.Names && (h.rank == byJargon || kind == schema.Collector))
	}
}

// readEntries reads the sheet of the climates or the collectors, as kind says.
func (f *File) readEntries(c *candidate, kind *schema.Field) []entry {
	match := c.entryMatcher(kind)
	before := len(f.Warnings)
	var entries []entry
	if t := entryTable(c.sheet, match); t != nil {
		entries = f.tabledEntries(c, t)
	} else if t := readForm(c.sheet, match).asColumns(); t != nil {
		entries = f.tabledEntries(c, t)
	} else {
		entries = f.stackedEntries(c.sheet.head(formRows), match)
	}
	warned := map[*schema.Field]bool{}
	for i := range entries {
		entries[i].record = slices.DeleteFunc(entries[i].record, func(s fieldCell) bool {
			foreign := s.Field.Entry != kind.Names
			if foreign && !s.blank() && !s.Field.IsDescriptive() && s.Field != kind && !warned[s.Field] {
				warned[s.Field] = true
				f.warn(s.at, s.Field.Key, "input.not_here", subject(s.Field, 0))
			}
			return foreign
		})
	}
	isUnread := len(entries) == 0 && len(c.sheet.rows) > 2 && len(f.Warnings) == before
	if isUnread && c.exact && !f.isOwnWorkbook() {
		f.warn(c.sheet.start(), "", "input.sheet_unclear")
	}
	return slices.DeleteFunc(entries, func(e entry) bool {
		switch filled := slices.IndexFunc(e.record, func(s fieldCell) bool { return !s.blank() }); {
		case e.names != nil || filled < 0:
		case f.Form && len(entries) == 1: // the form's own data, on a sheet apart
			f.form = append(f.form, e.record...)
		default:
			f.warn(e.record[filled].at, kind.Key, "input.entry_unnamed")
		}
		return e.names == nil
	})
}

// entryTable finds headings that have a column for the entries' names.
func entryTable(s *sheet, match matcher) *table {
	for i, row := range s.head(searchedRows).rows {
		names, others, numbers := 0, 0, 0
		for _, c := range row.Cells {
			h, ok := match(c)
			_, isMonth := monthOf(c)
			switch {
			case c.Merged:
			case ok && isEntryName(h.Field):
				names++
			case ok, isMonth && !isNumber(c), monthWords().Has(c.Text), fieldWords().Has(c.Text):
				others++
			case isNumber(c):
				numbers++
			}
		}
		if others == 0 || numbers > 0 && numbers < 11 || numbers > 0 && names == 0 {
			continue
		}
		if t := tableAt(s, i, match); names > 0 || t.inferNameColumn(match) {
			return t
		}
	}
	return nil
}

// inferNameColumn makes names of the cities, or of a first column of texts under no known heading.
func (t *table) inferNameColumn(match matcher) bool {
	if len(t.body) == 0 {
		return false
	}
	named := Heading{Field: schema.Name, rank: byName}
	first := t.body[0].Cells[0]
	_, isField := match(first)
	if _, isMonth := monthOf(first); isField || isMonth || slots(t.columns) == 0 {
		return false
	}
	if i := slices.IndexFunc(t.columns, func(c column) bool { return c.Field == schema.City }); i >= 0 {
		t.columns[i].Heading = named
		return true
	}
	switch {
	case first.Kind != grid.Text || isNumber(first):
		return false
	case int(first.Column) < t.columns[0].index:
		index := int(first.Column)
		t.columns = slices.Insert(t.columns, 0, column{Heading: named, index: index, at: cellRef{t.sheet, t.row, index}, structural: true})
	case int(first.Column) == t.columns[0].index && t.columns[0].Field == nil:
		t.columns[0].Heading = named
	default:
		return false
	}
	return true
}

// entryColumns are the columns of a table whose entries take several rows: one a month, or one a field.
type entryColumns struct {
	month, field, unit, value int
	months                    []column
}

func (t *table) entryColumns() entryColumns {
	e := entryColumns{month: -1, field: -1, unit: -1, value: -1}
	for i := range t.columns {
		c := &t.columns[i]
		month, isMonth := monthOf(textCell(c.text))
		switch {
		case c.Field != nil && isEntryName(c.Field):
			c.copied = true // two columns of names are no fault
			continue
		case unitWords().Has(c.text):
			e.unit, c.Field = c.index, nil
		case c.Field != nil:
			continue
		case monthWords().Has(c.text):
			e.month = c.index
		case fieldWords().Has(c.text), keyWords().Has(c.text):
			e.field = c.index
		case valueWords().Has(c.text):
			e.value = c.index
		case makeWords().Has(c.text):
		case isMonth:
			e.months = append(e.months, column{Heading: Heading{Month: month}, index: c.index})
		default:
			if len(t.body) > 0 && e.field < 0 {
				if _, ok := MatchHeading(t.body[0].At(c.index).Text); ok {
					e.field, c.structural = c.index, true
				}
			}
			continue
		}
		c.structural = true
	}
	if e.value >= 0 {
		e.months = append(e.months, column{index: e.value})
	}
	return e
}

func (f *File) tabledEntries(c *candidate, t *table) []entry {
	f.rules.applyMap(c, t)
	e := t.entryColumns()
	f.checkColumns(t)
	var entries []entry
	places := map[string]int{}
	current := -1
	for _, row := range t.body {
		r := t.record(row, true)
		names := t.entryNames(row, r)
		switch i, seen := places[strings.Join(names, "\n")]; {
		case names == nil && current >= 0 && (e.month >= 0 || e.field >= 0):
		case names != nil && seen:
			current = i
		default:
			current, places[strings.Join(names, "\n")] = len(entries), len(entries)
			entries = append(entries, entry{names: names})
		}
		const maxCells = 2000
		if len(entries[current].record) < maxCells {
			entries[current].record = append(entries[current].record, f.entryRow(t, e, row, r)...)
		}
	}
	return entries
}

// entryRow gives a row's cells their month or their field, where a column says which.
func (f *File) entryRow(t *table, e entryColumns, row grid.Row, r record) record {
	if h, ok := MatchHeading(row.At(e.field).Text); ok {
		h.applyNote(row.At(e.unit).Text)
		for _, c := range e.months {
			s := fieldCell{Heading: h, at: cellRef{t.sheet, row.Index, c.index}, cell: row.At(c.index)}
			if h.Field.Kind == schema.Monthly && h.Month == 0 {
				s.Month = c.Month
			}
			r = append(r, s)
		}
	} else if label := row.At(e.field); e.field >= 0 && !isEmpty(label) {
		f.warn(t.sheet.ref(row, label), "", "input.unknown_label", excerpt(CellText(label)))
	}
	if e.month < 0 {
		return r
	}
	month, ok := monthOf(row.At(e.month))
	for i := range r {
		if ok && r[i].Field.Kind == schema.Monthly && r[i].Month == 0 {
			r[i].Month = month
		}
	}
	// A row for the whole year holds no month's value.
	return slices.DeleteFunc(r, func(s fieldCell) bool { return s.Field.Kind == schema.Monthly && s.Month == 0 })
}

// namesIn lists what an entry is called, its own field's name first.
func namesIn(r record) []string {
	var names []string
	for _, f := range slices.Concat(entryNamers(), identifiers()) {
		for _, s := range r {
			if s.Field == f && !s.blank() {
				names = append(names, normalText(s.cell))
			}
		}
	}
	return names
}

// stackedEntries reads entries that are forms one under another, each begun by a line with its name or by a title.
func (f *File) stackedEntries(s *sheet, match matcher) []entry {
	var starts []int
	titles := map[int]string{}
	for i, row := range s.rows {
		h, ok := match(row.Cells[0])
		followsName := starts != nil && starts[len(starts)-1] == i-1 // as an id may
		if ok && isEntryName(h.Field) && len(row.Cells) > 1 && !followsName {
			starts = append(starts, i)
		}
	}
	for i, named := 0, starts != nil; i+1 < len(s.rows) && !named; i++ {
		row := s.rows[i]
		_, isField := match(row.Cells[0])
		_, isMonth := monthOf(row.Cells[0])
		standsAlone := len(row.Cells) == 1 || row.Cells[1].Merged
		if !isField && !isMonth && standsAlone && len(s.rows[i+1].Cells) > 1 {
			starts, titles[i] = append(starts, i), normalText(row.Cells[0])
		}
	}
	if len(starts) < 2 {
		starts, titles = []int{0}, map[int]string{0: titles[slices.Max(append(starts, 0))]}
	}
	var entries []entry
	for i, from := range starts {
		to := len(s.rows)
		if i+1 < len(starts) {
			to = starts[i+1]
		}
		r := f.formRecord(readForm(s.part(from, to), match))
		e := entry{names: namesIn(r), record: r}
		// A title over a form's only table is not a name to refer to.
		isFormsOwn := len(starts) == 1 && f.Form && !f.form.states(schema.Climate)
		if title := titles[from]; e.names == nil && title != "" && !isFormsOwn {
			e.names = []string{title}
		}
		if len(r) > 0 {
			entries = append(entries, e)
		}
	}
	return entries
}
