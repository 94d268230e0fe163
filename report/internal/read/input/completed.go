package input

import (
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// formRecord returns the cells of a form that count, and warns of the rest.
func (f *File) formRecord(fm *form) record {
	var r record
	for _, s := range fm.record {
		surer := slices.IndexFunc(fm.record, func(o fieldCell) bool { return o.slot() == s.slot() && o.rank > s.rank && !o.blank() })
		if why := f.lineMisfit(fm, s); why != nil {
			f.warn(s.at, s.Field.Key, "map.line_misfits", why)
		} else if surer < 0 || !s.Field.IsDescriptive() && s.rank > byJargon {
			r = append(r, s)
		}
	}
	lacking := func(f *schema.Field) bool { return !r.states(f) }
	const maxChecked = 200
	for _, s := range fm.unreadLabels[:min(len(fm.unreadLabels), maxChecked)] {
		if f.rules.isOwn(s.text) {
			continue
		}
		before := len(f.Warnings)
		h, isField := MatchHeading(s.text)
		if meant := nearField(s.text, lacking); isField {
			f.warn(s.at, h.Field.Key, "input.out_of_place", excerpt(s.text))
		} else if meant != nil {
			f.warn(s.at, meant.Key, "input.near_field", excerpt(s.text), wording.Plain(meant.Key), wording.Lazy(meant.Label))
		} else if s.number || fm.ofSettings {
			f.warn(s.at, "", "input.unknown_label", excerpt(s.text))
		}
		if len(f.Warnings) > before {
			f.Unread = append(f.Unread, shorten(s.text))
		}
	}
	for _, line := range fm.lines {
		isMapped := f.rules.headings[headingKey{"", mapKey(line.text)}] != nil
		if fm.sheet.name != f.main.name && (isMapped || line.Field == nil && slices.Contains(f.Unread, shorten(line.text))) {
			f.otherLines = append(f.otherLines, line)
		}
	}
	if len(fm.extras) > 0 {
		f.warn(fm.extras[0], "", "input.second_value")
	}
	if fm.cut {
		f.fail(fm.sheet.start(), "", "input.long_form")
	}
	f.used = fm.used
	return f.typedOver(r, fm.used)
}

// lineMisfit says why a line is the user's own though its label looks like a field's, or is nil. See checkTentative.
func (f *File) lineMisfit(fm *form, s fieldCell) *wording.Message {
	if c := (column{Heading: s.Heading}); !c.isTentative() || s.blank() || s.Month > 0 || fm.headed && s.rank > byJargon {
		return nil
	}
	if fm.ofSettings && s.Field.IsDescriptive() && s.rank > byJargon {
		return nil
	}
	return f.misfit(s.Heading, s.cell)
}

// typedOver takes the constants that were typed over a completed workbook's Used cells. Its
// formulas read those cells, so the workbook already shows the design that they give.
func (f *File) typedOver(r, used record) record {
	// With no formula left the sheet was pasted as values or saved as text, and nothing tells what was typed.
	if !slices.ContainsFunc(used, func(s fieldCell) bool { return s.cell.Formula }) {
		return r
	}
	for _, u := range used {
		if u.cell.Formula || u.blank() || u.Field.Kind == schema.Path {
			continue
		}
		i := slices.IndexFunc(r, func(s fieldCell) bool { return s.slot() == u.slot() })
		if i >= 0 && f.sameValue(r[i], u) {
			continue
		}
		f.warn(u.at, u.Field.Key, "input.typed_over", subject(u.Field, u.Month))
		r = replace(r, u)
		for _, other := range used {
			// The other months keep what the workbook shows for them.
			if other.Field == u.Field && !slices.ContainsFunc(r, func(s fieldCell) bool { return s.slot() == other.slot() && !s.blank() }) {
				r = replace(r, other)
			}
		}
	}
	return r
}

func (f *File) sameValue(a, b fieldCell) bool {
	if a.cell.Kind == grid.Empty {
		return false
	}
	va, errA := f.Conventions.Value(a.Heading, a.cell)
	vb, errB := f.Conventions.Value(b.Heading, b.cell)
	return errA == nil && errB == nil && va.equal(vb)
}

func replace(r record, with fieldCell) record {
	return append(slices.DeleteFunc(r, func(s fieldCell) bool { return s.slot() == with.slot() }), with)
}
