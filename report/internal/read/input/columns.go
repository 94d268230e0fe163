package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// checkColumns settles which columns are read: it gives back those that only look like a field's, and keeps one for each field.
func (f *File) checkColumns(t *table) {
	f.tables = append(f.tables, t)
	if t == f.table {
		f.findParts(t)
	}
	f.readRoomsAsMeant(t)
	for i := range t.columns {
		c := &t.columns[i]
		isCounted := func(row grid.Row) bool { return isNumber(row.At(c.index)) }
		if c.Field == schema.Units && c.rank < byMap && unitsWords().Has(c.text) && slices.ContainsFunc(t.body, isCounted) {
			c.Field, c.rank = schema.Collectors, byJargon
		}
		if f.giveBackRoofSlope(t, c); c.isTentative() {
			f.checkTentative(t, c)
		}
	}
	first := map[slot]*column{}
	for _, wanted := range []rank{byMap, byName, byAlias, byJargon, byHint} {
		for i := range t.columns {
			c := &t.columns[i]
			if c.Field == nil || c.rank != wanted || c.copied {
				continue
			}
			if other := first[c.slot()]; other == nil || other.Field == nil {
				first[c.slot()] = c
			} else if f.settleRivals(t, other, c); other.Field == nil && c.Field != nil {
				first[c.slot()] = c
			}
		}
	}
}

// isTentative reports whether a column may be the office's own though its heading names a field.
func (c *column) isTentative() bool {
	return c.Field != nil && c.rank != byMap && (c.rank == byJargon || !c.Field.IsOriginal())
}

// giveBack leaves a column unread. why, if set, is the warning that names it.
func (c *column) giveBack(why *wording.Message) {
	c.lookedLike, c.why, c.Field = c.Heading, why, nil
}

// checkTentative gives back a column in which no value fits its field, or whose terse heading has nothing beside it to bear it out.
func (f *File) checkTentative(t *table, c *column) {
	var misfit *wording.Message
	for _, row := range t.body {
		cell := row.At(c.index)
		if IsEmpty(cell) || cell.Kind == grid.Broken {
			continue
		}
		why := f.misfit(c.Heading, cell)
		if why == nil && c.Field == schema.VariantOf && !t.hasRowNamed(normalText(cell)) {
			why = wording.New("input.unknown_base", subject(c.Field, 0), excerpt(cell.Text))
		}
		if why == nil {
			if c.rank == byJargon && !f.bearsOut(t, c) {
				c.giveBack(nil)
			}
			return
		}
		if misfit == nil {
			misfit = wording.New("map.no_value_fits", excerpt(c.text), cellRef{t.sheet, row.Index, c.index}, why)
		}
	}
	switch {
	case misfit == nil:
	case c.isClerical(): // "CP" is a postcode more often than a specific heat
		c.Field = nil
	default:
		c.giveBack(misfit)
	}
}

// hasRowNamed reports whether some row has an id or a name.
func (t *table) hasRowNamed(name string) bool {
	if t.rowNames == nil {
		t.rowNames = map[string]bool{}
		for _, c := range t.columns {
			for i := 0; i < len(t.body) && c.Field != nil && c.Field.Identifies; i++ {
				t.rowNames[strings.ToLower(normalText(t.body[i].At(c.index)))] = true
			}
		}
	}
	return t.rowNames[strings.ToLower(name)] || strings.HasPrefix(name, "building-")
}

// misfit says why a cell cannot be the value of a heading's field, and is nil if it may be.
func (f *File) misfit(h Heading, cell grid.Cell) *wording.Message {
	cell = f.rules.translate(h.Field, cell)
	r := cellReader{Conventions: anyConventions, Heading: h, cell: cell}
	_, why := r.value()
	switch {
	case why == nil && isNumber(cell) && slices.Contains(placeFields, h.Field.Key):
		return r.refuse(wording.New("map.expect_place"))
	case why == nil && isProse(h.Field) && (cell.Kind != grid.Text || isNumber(cell)):
		return r.refuse(wording.New("map.expect_text"))
	case why == nil, r.isQuestion, slices.Contains(twoReadings, why.Key):
		return nil
	}
	return why
}

// isProse reports whether a field is free text that a report prints.
func isProse(f *schema.Field) bool {
	return is(schema.Notes, schema.Introduction, schema.Closing, schema.Footer)(f)
}

var (
	placeFields = []string{"city", "province", "country"}
	// twoReadings are the refusals of a value that fits its field in more than one way.
	twoReadings = []string{"input.two_readings", "input.two_dates", "input.fraction_or_percent", "input.bearing", "datasheet.modifier_or_b0"}
)

// gives reports whether a table, or the defaults, give some field that passes a test.
func (f *File) gives(t *table, test func(*schema.Field) bool) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.Field != nil && test(c.Field) }) ||
		f.defaults != nil && slices.ContainsFunc(f.defaults.stated, test)
}

func is(fields ...*schema.Field) func(*schema.Field) bool {
	return func(f *schema.Field) bool { return slices.Contains(fields, f) }
}

// standsFor tests for a field, or one that gives it.
func standsFor(field *schema.Field) func(*schema.Field) bool {
	return func(f *schema.Field) bool { return f == field || f.StandsFor == field }
}

var unitsWords, powerWords = parse.Lazy("alias.heading_units"), parse.Lazy("alias.heading_power")

// bearsOut reports whether the rest of a table agrees with the reading of a terse heading.
func (f *File) bearsOut(t *table, c *column) bool {
	switch c.Field {
	case schema.ID:
		seen := map[string]bool{}
		return !slices.ContainsFunc(t.body, func(row grid.Row) bool {
			id := normalText(row.At(c.index))
			repeats := id != "" && seen[id] && id != c.lower
			seen[id] = true
			return repeats
		})
	case schema.Occupants: // beside dwellings alone, plazas are parking spaces
		return f.gives(t, is(schema.Use, schema.LitresPerPerson, schema.MethodField))
	case schema.Collectors: // where nothing else gives the demand, units are dwellings
		base, _ := cutBrackets(c.text)
		return !unitsWords().Has(base) || f.gives(t, func(f *schema.Field) bool { return f.GivesDemand })
	case schema.BackupKW: // a bare power may be that of anything
		base, _ := cutBrackets(c.text)
		return !powerWords().Has(base) || f.gives(t, is(schema.Backup))
	case schema.Collector:
		return f.gives(t, standsFor(schema.OpticalEfficiency)) || f.namesCollectors(t.body, c.index)
	}
	return true
}

// namesCollectors reports whether a column holds some name from the sheet of collectors.
func (f *File) namesCollectors(rows []grid.Row, index int) bool {
	return len(f.collectors.names) > 0 && slices.ContainsFunc(rows[:min(len(rows), formRows)], func(row grid.Row) bool {
		_, ok := f.collectors.find(normalText(f.rules.translate(schema.Collector, row.At(index))))
		return ok
	})
}

var bedWords, roomWords = parse.Lazy("alias.heading_beds"), parse.Lazy("alias.heading_rooms")

// readRoomsAsMeant knows that in a table of hotels or care homes, beds are occupants and rooms are no house's bedrooms.
func (f *File) readRoomsAsMeant(t *table) {
	use, ok := t.find(schema.Use)
	i := slices.IndexFunc(t.columns, func(c column) bool { return c.Field == schema.Bedrooms && c.rank < byMap })
	if !ok || i < 0 || f.isOwnWorkbook() {
		return
	}
	c := &t.columns[i]
	homes, others := 0, 0
	for _, row := range t.body {
		v, err := anyConventions.Value(use.Heading, f.rules.translate(schema.Use, row.At(use.index)))
		switch {
		case IsEmpty(row.At(c.index)) || v.Blank:
		case err == nil && (v.Text == "dwelling" || strings.HasPrefix(v.Text, "family")):
			homes++
		default:
			others++
		}
	}
	switch {
	case others == 0 || homes > 0:
	case bedWords().Has(c.text):
		c.Field, c.rank = schema.Occupants, byJargon
	case roomWords().Has(c.text):
		c.giveBack(nil)
	}
}

var municipalityWords = parse.Lazy("alias.heading_municipality")

// settleRivals decides between two columns for one field. first's heading is the surer, or as sure and further left.
func (f *File) settleRivals(t *table, first, second *column) {
	field := second.Field
	prefer := func(kept, left *column) {
		left.giveBack(wording.New("input.second_column", subject(field, kept.Month), excerpt(kept.text), kept.at, excerpt(left.text)))
	}
	differs, adds := compareColumns(t, first, second)
	switch {
	case field.IsDescriptive() && second.rank < byName: // such as "Project" beside "Building"
		second.Field = nil
	case first.rank > second.rank:
		prefer(first, second)
	case second.rank != byName && !differs && !adds:
		second.Field, second.repeats = nil, field
	case second.rank != byName && !differs: // beds for the hospitals, places for the hotels
	case field == schema.City && municipalityWords().Has(first.text) != municipalityWords().Has(second.text):
		if municipalityWords().Has(second.text) {
			first, second = second, first
		}
		prefer(first, second)
	case second.rank == byJargon:
		first.giveBack(wording.New("map.rivals", excerpt(first.text), excerpt(second.text), subject(field, second.Month)))
		second.giveBack(nil)
		second.named = true
	default:
		f.fail(second.at, field.Key, "input.two_columns", subject(field, second.Month), excerpt(first.text), first.at, excerpt(second.text))
		second.Field, second.repeats = nil, field
	}
}

// compareColumns reports whether two columns disagree in some row, and whether b is filled where a is not.
func compareColumns(t *table, a, b *column) (differs, adds bool) {
	for _, row := range t.body {
		x, y := row.At(a.index), row.At(b.index)
		switch {
		case IsEmpty(y):
		case IsEmpty(x):
			adds = true
		case a.convert != b.convert || mapKey(CellText(x)) != mapKey(CellText(y)):
			return true, adds
		}
	}
	return false, adds
}

// fullText is a column's heading, with the cell above it if it has two rows.
func (c *column) fullText() string {
	if c.upper == "" || c.lower == "" || c.upper == c.lower {
		return cmp.Or(c.lower, c.upper)
	}
	return c.upper + " / " + c.lower
}

// columnLetter is a column's letter, or its row's number where the sheet is read transposed.
func (s *sheet) columnLetter(index int) string {
	if s.transposed {
		return strings.TrimPrefix(grid.Address(index, 0), "A")
	}
	return strings.TrimSuffix(grid.Address(0, index), "1")
}

// nameColumns gives each column a name of its own, for a map.
func (t *table) nameColumns() {
	keys, count, seen := make([]string, len(t.columns)), map[string]int{}, map[string]int{}
	for i := range t.columns {
		keys[i] = mapKey(t.columns[i].fullText())
		count[keys[i]]++
	}
	for i := range t.columns {
		c := &t.columns[i]
		if c.name = strings.Join(strings.Fields(c.fullText()), " "); count[keys[i]] > 1 {
			seen[keys[i]]++
			c.name += " #" + strconv.Itoa(seen[keys[i]])
		}
	}
}

// unheaded makes a column of each place where some of the rows have a value under no heading. Its cell is that of the first value.
func (t *table) unheaded(rows []grid.Row) []column {
	seen := map[int32]bool{}
	for _, c := range t.columns {
		seen[int32(c.index)] = true
	}
	var columns []column
	for _, row := range rows {
		for _, cell := range row.Cells {
			if index := int(cell.Column); !seen[cell.Column] && !IsEmpty(cell) {
				seen[cell.Column] = true
				columns = append(columns, column{index: index, at: t.sheet.ref(row, cell), name: "#" + t.sheet.columnLetter(index)})
			}
		}
	}
	return columns
}

func byIndex(a, b column) int { return a.index - b.index }
