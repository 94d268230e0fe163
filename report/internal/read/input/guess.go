package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fuzzy"
)

// key names the heading's field, with its month, as a map does.
func (h Heading) key() string {
	switch {
	case h.Month > 0:
		return h.Field.Key + "_" + strconv.Itoa(h.Month)
	case h.perTank:
		return string(mapping.LitresEach)
	case h.inPercent:
		return h.Field.Key + " (%)"
	}
	return h.Field.Key
}

// lacks reports whether nothing gives a field to the rows of a table.
func (f *File) lacks(t *table, field *schema.Field) bool {
	if _, ok := t.find(field); ok || t != f.table {
		return !ok
	}
	_, namesModel := t.find(schema.Collector)
	inCatalogue := namesModel && slices.ContainsFunc(f.collectors.names, func(name string) bool {
		return slices.ContainsFunc(f.collectors.exact[name].stated, standsFor(field))
	})
	return !inCatalogue && !f.gives(t, standsFor(field))
}

// guessByHeading finds the field that an unread column's heading comes near, if its values would do for it.
func (f *File) guessByHeading(t *table, c unreadColumn) Heading {
	if base, _ := cutBrackets(shorten(c.lower)); clericalWords().Has(base) {
		return Heading{}
	}
	meant := c.lookedLike
	if meant.Field == nil {
		hint, _ := matchLoosely(c.lower)
		lacks := func(field *schema.Field) bool {
			// Beside a demand that is read, "Dwellings" or "Litres" is most likely its total.
			isTotal := field == hint.Field && field.GivesDemand && f.gives(t, func(f *schema.Field) bool { return f.GivesDemand })
			return !isTotal && f.lacks(t, field)
		}
		meant.Field = cmp.Or(nearField(c.lower, lacks), nearField(c.fullText(), lacks))
	}
	// Prose would be printed, and a column that was given back without a warning had its doubts.
	if meant.Field == nil || isProse(meant.Field) || c.lookedLike.Field != nil && c.why == nil || otherSubjects().Has(c.upper) {
		return Heading{}
	}
	if f.isForeignTo(t, meant.Field) {
		return Heading{}
	}
	if meant.Field.Kind == schema.Monthly && meant.Month == 0 {
		meant.Month = monthIn(c.lower)
	}
	meant.applyStatedUnit(c.fullText())
	if meant.notTotal != "" || !f.fitsMost(meant, c.values) {
		return Heading{}
	}
	return meant
}

// isForeignTo reports whether a table is one of collectors or climates, and the field a building's.
func (f *File) isForeignTo(t *table, field *schema.Field) bool {
	isOfBuilding := func(field *schema.Field) bool {
		return field != nil && field.Entry == "" && field.Names == "" && !field.Identifies
	}
	return t != f.table && isOfBuilding(field) && slices.ContainsFunc(t.columns, func(c column) bool { return c.Field != nil && c.Field.Entry != "" })
}

func (f *File) fitsMost(h Heading, values samples) bool {
	return values.most(func(c grid.Cell) bool {
		const largestCollectorM2 = 20 // more is a floor's or a whole field's
		if v, _ := anyConventions.Value(h, c); h.Field == schema.CollectorArea && v.Number > largestCollectorM2 {
			return false
		}
		return f.misfit(h, c) == nil && (h.Field.Kind != schema.Text || h.Field.IsDescriptive() || !isNumber(c))
	})
}

// monthIn finds a month among a heading's words, and is 0 if there is none.
func monthIn(text string) int {
	for _, word := range slices.Backward(strings.Fields(fuzzy.Fold(text))) {
		if month, ok := parse.Month(word); ok {
			return month
		}
	}
	return 0
}

// guess finds the likeliest field for an unread column among those that no other column has, or none.
func (f *File) guess(t *table, c unreadColumn) Heading {
	isFree := func(h Heading) bool {
		return h.Field != nil && !slices.ContainsFunc(t.columns, func(other column) bool { return other.slot() == h.slot() })
	}
	if h := f.guessByHeading(t, c); isFree(h) && !c.named {
		return h
	}
	if h := (Heading{Field: f.guessByValues(c)}); isFree(h) && t == f.table {
		return h
	}
	return Heading{}
}

// guessByValues knows the fields whose values are unmistakable.
func (f *File) guessByValues(c unreadColumn) *schema.Field {
	if c.values.most(isNumber) {
		return nil
	}
	for _, field := range []*schema.Field{schema.Use, schema.Backup, schema.RegulationField, schema.Mounting, schema.Azimuth} {
		isWord := func(cell grid.Cell) bool { _, yesNo := parse.YesNo(cell.Text); return !yesNo && len(cell.Text) > 2 }
		if field == schema.Azimuth && slices.ContainsFunc(c.values, isNorth) { // which is a region more often than a collector's side
			continue
		}
		if c.values.most(isWord) && f.fitsMost(Heading{Field: field}, c.values) {
			return field
		}
	}
	if !c.isClerical() && c.values.most(func(cell grid.Cell) bool { _, ok := plantOf(cell.Text); return ok }) {
		return schema.Centralised
	}
	if c.values.most(func(cell grid.Cell) bool { _, ok := f.collectors.find(normalText(cell)); return ok }) {
		return schema.Collector
	}
	isCapital := func(cell grid.Cell) bool {
		name := fuzzy.Key(shorten(cell.Text))
		return slices.ContainsFunc(climate.Capitals(), func(c climate.Capital) bool { return fuzzy.Key(c.Name) == name })
	}
	if c.values.most(isCapital) {
		return schema.City
	}
	return nil
}

func isNorth(c grid.Cell) bool {
	side, ok := parse.Compass(shorten(c.Text))
	return ok && side == parse.North
}
