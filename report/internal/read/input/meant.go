package input

import (
	"cmp"
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// asMeant gives a record's cells what they stand for: the map's meanings, and zero for a month that is closed.
func (c *Conventions) asMeant(r record) record {
	r = slices.Clone(r)
	for i := range r {
		r[i].cell = c.rules.translate(r[i].Field, r[i].cell)
	}
	for i, s := range r {
		if s.Month == 0 || s.cell.Kind != grid.Text || !tellsUse(s.Field) {
			continue
		}
		if dash := isDash(s.cell) && !isEmpty(s.cell); dash && r.setsMonthsApart(s.Field) || closedWords().Has(s.cell.Text) {
			r[i].closed = true
		}
	}
	return r.withLitresTemperature()
}

var closedWords = parse.Lazy("alias.closed")

// tellsUse reports whether a field says how much something is used in each month, so that a month may be closed.
func tellsUse(f *schema.Field) bool { return f.Unit == unit.Percent && f.Entry == "" }

// setsMonthsApart reports whether some month of a field holds other than a dash. A dash in every one says that it does not apply.
func (r record) setsMonthsApart(f *schema.Field) bool {
	dashes, forYear := 0, false
	for _, s := range r {
		switch {
		case s.Field != f:
		case s.Month == 0:
			forYear = !IsEmpty(s.cell)
		case isEmpty(s.cell) || !isDash(s.cell):
			return true
		default:
			dashes++
		}
	}
	return forYear && dashes < 12
}

// resolveUses reads a students' residence by the Spanish table, which counts it among residences, where the method uses that table.
func (b *Building) resolveUses() {
	if !schema.MethodOf(&b.Project).IsYearly() {
		return
	}
	for f := range b.sources {
		if cmp.Or(f.Stem, f.Key) == schema.Use.Key && f.Words(&b.Project).V == "dormitory" {
			f.Words(&b.Project).V = "residence"
		}
	}
}
