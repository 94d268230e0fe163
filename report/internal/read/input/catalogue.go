package input

import (
	"math"
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// entryKind is the kind of entry that the sheet holds, if any.
func (c *candidate) entryKind() schema.Entry {
	switch c.role {
	case "climates":
		return schema.ClimateEntry
	case "collectors":
		return schema.CollectorEntry
	}
	return ""
}

// findCatalogues knows a sheet of collectors whatever its name: it gives their efficiency, and no building's place or demand.
func findCatalogues(all []*candidate) {
	for _, c := range all[:min(len(all), maxSheets)] {
		isElsewhere := func(other *candidate) bool {
			return other != c && (other.role == "" || other.role == "buildings" || other.role == "project")
		}
		if c.role != "" || !slices.ContainsFunc(all, isElsewhere) {
			continue
		}
		c.role = "collectors"
		names := c.collectorNames()
		if !slices.ContainsFunc(all, func(other *candidate) bool { return other != c && len(names) > 0 && other.refersTo(names) }) {
			c.role = ""
		}
	}
}

// collectorNames lists the models of a sheet that reads as a table of collectors, across or down.
func (c *candidate) collectorNames() map[string]bool {
	match := c.entryMatcher(schema.Collector)
	t := entryTable(c.sheet, match)
	if t == nil {
		t = entryTable(c.sheet.head(searchedRows).transpose(), match)
	}
	if t == nil {
		return nil
	}
	c.rules.applyMap(c, t)
	has := func(test func(*schema.Field) bool) bool {
		return slices.ContainsFunc(t.columns, func(c column) bool { return c.Field != nil && test(c.Field) })
	}
	isOfBuilding := func(f *schema.Field) bool { return f.GivesDemand || f == schema.City || f == schema.Use }
	if has(isOfBuilding) || !has(is(schema.OpticalEfficiency, schema.BeamEfficiency, schema.LossA1, schema.BtuRating)) {
		return nil
	}
	names := map[string]bool{}
	for _, row := range t.body[:min(len(t.body), formRows)] {
		for _, name := range t.entryNames(row, t.record(row, false)) {
			names[looseName(name)] = true
		}
	}
	return names
}

// refersTo reports whether a sheet holds one of some names, or has a place for a collector's.
func (c *candidate) refersTo(names map[string]bool) bool {
	return c.entryKind() == "" && slices.ContainsFunc(c.sheet.head(formRows).rows, func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
			if cell.Kind != grid.Text || len(cell.Text) > maxHeadingBytes {
				return false
			}
			h, _ := c.strict(cell)
			return names[looseName(cell.Text)] || h.Field == schema.Collector && len(row.Cells) > 1
		})
	})
}

// entryNames lists what a row's entry is called: by its model, and by its make and model.
func (t *table) entryNames(row grid.Row, r record) []string {
	names := namesIn(r)
	if i := slices.IndexFunc(t.columns, func(c column) bool { return c.Field == nil && makeWords().Has(c.text) }); i >= 0 && names != nil {
		if brand := row.At(t.columns[i].index); !IsEmpty(brand) {
			names = append(names, normalText(brand)+" "+names[0])
		}
	}
	return names
}

// checkAgainstCatalogue warns of a building's own figures that differ from those of the collector that it names.
func (b *Building) checkAgainstCatalogue(own *values) {
	model := b.Project.Collectors.Model.V
	entry, _ := b.file.collectors.find(model)
	for _, f := range own.stated {
		if f.Number == nil || f.Entry != schema.CollectorEntry {
			continue
		}
		var listed []float64
		for _, other := range entry.stated {
			if standsFor(f)(other) && other.Number(&entry.project).IsSet() {
				listed = append(listed, other.Number(&entry.project).V)
			}
		}
		typed := f.Number(&own.project)
		if typed.IsSet() && listed != nil && !slices.ContainsFunc(listed, func(v float64) bool { return math.Abs(v-typed.V) < 1e-9 }) {
			b.warn(f, wording.New("input.contradicts_entry", subject(f, 0), withUnit(f.Unit, typed.V), excerpt(model), withUnit(f.Unit, listed[0])))
		}
	}
}
