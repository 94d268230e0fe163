package input

import (
	"cmp"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// roles are the sheets that are known by name, as in templates/wording/sheet.toml.
var roles = []string{"buildings", "project", "defaults", "climates", "collectors", "profiles", "hours", "vary", "guide", "lists"}

// maxSheets bounds the sheets of no known name that are searched.
const maxSheets = 50

// candidate is a sheet with what its name says, and once it is examined what its cells do.
type candidate struct {
	sheet    *sheet
	role     string
	exact    bool // the role's own name, and not another spelling of it
	hidden   bool
	headings headingCache
	rules    *rules

	examined bool
	table    *table
	form     *form // if there is no table
}

func listSheets(book *grid.Book, r *rules) []*candidate {
	var all []*candidate
	headings := headingCache{}
	for _, s := range book.Sheets {
		if len(s.Rows) > 0 {
			cells := &sheet{name: s.Name, rows: s.Rows, hiddenColumns: s.HiddenColumns}
			all = append(all, &candidate{sheet: cells, hidden: s.Hidden, headings: headings, rules: r})
		}
	}
	for _, role := range roles {
		for _, file := range []string{"sheet.", "alias.sheet_"} {
			words := parse.WordsOf(file + role)
			if i := slices.IndexFunc(all, func(c *candidate) bool { return c.role == "" && words.Has(c.sheet.name) }); i >= 0 {
				all[i].role, all[i].exact = role, file == "sheet."
				break
			}
		}
	}
	findCatalogues(all)
	return all
}

func (c *candidate) examine() *candidate {
	if c.examined {
		return c
	}
	c.examined = true
	least := 2
	if c.role == "buildings" {
		least = 1
	}
	if c.table = findTable(c.sheet, c.strict, least); c.table == nil {
		c.form = readForm(c.sheet, c.strict)
		c.table = c.form.asColumns()
	}
	if c.table != nil {
		c.rules.applyMap(c, c.table)
	}
	return c
}

// asColumns returns the table of a form that has a named column for each of several buildings or entries.
func (fm *form) asColumns() *table {
	if fm.headed || fm.monthTables > 0 || fm.cut {
		return nil
	}
	t := findTable(fm.sheet.transpose(), fm.match, 2)
	if t == nil {
		return nil
	}
	named := 0
	for _, row := range t.body {
		r := t.record(row, false)
		if slices.ContainsFunc(r, func(s fieldCell) bool { return isEntryName(s.Field) && !s.blank() }) &&
			slices.ContainsFunc(r, func(s fieldCell) bool { return s.Field.IsNumeric() && isNumber(s.cell) }) {
			named++
		}
	}
	if named < 2 {
		return nil
	}
	return t
}

// inputCount is how much a sheet looks like buildings: the fields of the calculation that it gives values for.
func (c *candidate) inputCount() int {
	c.examine()
	var r record
	if c.table == nil {
		r = c.form.record
	} else {
		for _, row := range c.table.body[:min(len(c.table.body), 20)] {
			r = append(r, c.table.record(row, false)...)
		}
	}
	fields := map[*schema.Field]bool{}
	for _, s := range r {
		if !s.Field.IsDescriptive() && !s.blank() && (c.table != nil || isValueOf(s.Field, s.cell)) {
			fields[s.Field] = true
		}
	}
	return len(fields)
}

// plausible reports whether a sheet has a layout at all, though it may hold no values.
func (c *candidate) plausible() bool {
	return c.examine().table != nil || len(c.form.record) > 1 || c.role == "project" && len(c.form.record) > 0
}

// chooseMain picks the sheet of the buildings: by its name, or else the first that looks much like one.
func chooseMain(all []*candidate) (*candidate, error) {
	var named, others []*candidate
	for _, role := range []string{"buildings", "project"} {
		if i := slices.IndexFunc(all, func(c *candidate) bool { return c.role == role }); i >= 0 && all[i].plausible() {
			if all[i].inputCount() > 0 || all[i].table != nil && len(all[i].table.body) > 0 {
				return all[i], nil
			}
			named = append(named, all[i])
		}
	}
	for _, c := range all[:min(len(all), maxSheets)] {
		if (c.role == "" || len(all) == 1) && c.plausible() {
			others = append(others, c)
		}
	}
	if visible := slices.DeleteFunc(slices.Clone(others), func(c *candidate) bool { return c.hidden }); len(visible) > 0 {
		others = visible
	}
	if c := likeliest(others); c != nil {
		return c, nil
	}
	if rest := slices.Concat(named, others); len(rest) > 0 {
		return rest[0], nil
	}
	return nil, wording.Say("input.no_layout")
}

// chooseByShape picks the largest sheet that is shaped like a table, for a file whose headings say too little. It may be nil.
func chooseByShape(all []*candidate) *candidate {
	var best *candidate
	for _, c := range all[:min(len(all), maxSheets)] {
		if c.hidden || c.role != "" && c.role != "buildings" && c.role != "project" {
			continue
		}
		t := tableByShape(c.sheet, c.strict)
		if t == nil {
			continue
		}
		c.rules.applyMap(c, t)
		if best == nil || cmp.Or(slots(t.columns)-slots(best.table.columns), len(t.body)-len(best.table.body)) > 0 {
			c.examined, c.table, best = true, t, c
		}
	}
	return best
}

// likeliest is the first sheet with inputs that is a table or a form in its own right, or else the first with any, or nil.
func likeliest(all []*candidate) *candidate {
	all = slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.inputCount() == 0 })
	if len(all) == 0 {
		return nil
	}
	most := 0
	for _, c := range all {
		most = max(most, c.inputCount())
	}
	for _, c := range all {
		isFullTable := c.table != nil && 2*c.inputCount() >= most
		// A sheet that holds only a monthly table goes with a form on another.
		isFullForm := c.table == nil && c.form.hasLines() && !hasBetterRival(c, all)
		if isFullTable || isFullForm {
			return c
		}
	}
	return all[0]
}

func (fm *form) hasLines() bool {
	return slices.ContainsFunc(fm.record, func(s fieldCell) bool { return s.Field.Kind != schema.Monthly && !s.blank() })
}

// hasBetterRival reports whether a table, or a form of twice the weight, has the better claim.
func hasBetterRival(c *candidate, others []*candidate) bool {
	return slices.ContainsFunc(others, func(o *candidate) bool {
		if o.table != nil {
			return 2*o.inputCount() >= c.inputCount()
		}
		return o.form.hasLines() && o.inputCount() > 2*c.inputCount()
	})
}

// language is that of most of the headings. Keys count as English.
func (c *candidate) language() wording.Language {
	votes := map[wording.Language]int{}
	if c.table == nil {
		votes = c.form.votes
	} else {
		for _, column := range c.table.columns {
			if column.Month <= 1 {
				votes[column.language]++
			}
		}
	}
	if votes[wording.Spanish] > votes[wording.English] {
		return wording.Spanish
	}
	return wording.English
}

// readOthers reads the optional sheets, and warns of any other that seems to hold inputs.
func (f *File) readOthers(all []*candidate, main *candidate) {
	completed := f.Form && len(main.form.used) > 0
	if f.Form && main.form.hours != nil {
		f.days.table = main.form.hours
	}
	var defaults record
	var climates, collectors []entry
	for i, c := range all {
		switch {
		case c == main, completed && !c.exact, c.role == "vary", c.role == "guide", c.role == "lists":
		case c.role == "defaults":
			defaults = f.readDefaults(c)
		case c.role == "climates":
			climates = f.readEntries(c, schema.Climate)
		case c.role == "collectors":
			f.collectorsSheet = cmp.Or(f.collectorsSheet, c.sheet.name)
			collectors = append(collectors, f.readEntries(c, schema.Collector)...)
		case c.role == "profiles":
			f.readProfiles(c.sheet)
		case c.role == "hours":
			f.days.sheet = c.sheet
		case !c.hidden && i < maxSheets:
			f.readUnnamedSheet(c)
		}
	}
	// The file's locale is learnt from all of these, so none is read before the last is found.
	f.records = append(f.records, defaults)
	for _, e := range slices.Concat(climates, collectors) {
		f.records = append(f.records, e.record)
	}
	if defaults != nil {
		f.defaults = f.Conventions.read(defaults, calc.Shared)
	}
	f.climates, f.collectors = f.catalogueOf(climates), f.catalogueOf(collectors)
	f.readDays()
}

// readUnnamedSheet takes a form's monthly table from a sheet of any name.
func (f *File) readUnnamedSheet(c *candidate) {
	if c.examine(); f.Form && c.table == nil && c.form.hours != nil && f.days.table == nil {
		f.days.table = c.form.hours
	}
	if c.inputCount() == 0 {
		return
	}
	repeatsForm := func(s fieldCell) bool { return !s.blank() && f.form.states(s.Field) }
	if f.Form && c.table == nil && !slices.ContainsFunc(c.form.record, repeatsForm) {
		f.form = append(f.form, f.formRecord(c.form)...)
		return
	}
	if c.table == nil || c.inputCount() > 1 {
		f.warn(c.sheet.start(), "", "input.sheet_unread", excerpt(f.main.name))
	}
}

func (f *File) readDefaults(c *candidate) record {
	var r record
	if t := c.examine().table; t == nil {
		c.form.ofSettings = true
		r = f.formRecord(c.form)
	} else {
		f.checkColumns(t)
		for _, row := range t.body[:min(len(t.body), formRows)] {
			r = append(r, t.record(row, false)...)
		}
	}
	warned := slices.ContainsFunc(f.Warnings, func(p Problem) bool { return p.Sheet == c.sheet.name })
	if len(r) == 0 && len(c.sheet.rows) > 1 && !warned {
		f.warn(c.sheet.start(), "", "input.sheet_unclear")
	}
	return slices.DeleteFunc(r, func(s fieldCell) bool {
		if s.Field == schema.ID && !s.blank() {
			f.warn(s.at, s.Field.Key, "input.not_here", subject(s.Field, 0))
		}
		return s.Field == schema.ID
	})
}

// localeSamples gives the texts that show how the file writes numbers and dates.
func (f *File) localeSamples(yield func(string) bool) {
	stops := func(r record) bool {
		return slices.ContainsFunc(r, func(s fieldCell) bool {
			return s.cell.Kind == grid.Text && (s.Field.IsNumeric() || s.Field.Kind == schema.Date) && !yield(s.cell.Text)
		})
	}
	stopped := slices.ContainsFunc(f.records, stops) || stops(f.form)
	for i := 0; !stopped && !f.Form && i < len(f.table.body); i++ {
		stopped = stops(f.table.record(f.table.body[i], false))
	}
}
