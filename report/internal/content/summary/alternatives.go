package summary

import (
	"slices"

	"sunsheet/report/internal/content/result"
)

// mostAbreast is how many alternatives a chart has colours for.
const mostAbreast = 5

// alternatives lists each set of rows that are designs for one building, with the one that the others vary first.
func (p *Portfolio) alternatives() [][]*Row {
	rows := p.all()
	// leader is a union-find forest, so that chains and rings of rows make one set.
	leader := map[*Row]*Row{}
	find := func(r *Row) *Row {
		for leader[r] != nil {
			r = leader[r]
		}
		return r
	}
	if !slices.ContainsFunc(rows, func(r *Row) bool { return r.VariantOf != "" }) {
		return p.evidentAlternatives()
	}
	byID := map[string][]*Row{}
	for _, r := range rows {
		byID[r.ID] = append(byID[r.ID], r)
	}
	for _, r := range rows {
		if named := byID[r.VariantOf]; named != nil {
			// A form's base is in another file.
			base := named[max(0, slices.IndexFunc(named, func(other *Row) bool { return other.Source == r.Source }))]
			if a, b := find(r), find(base); a != b {
				leader[a] = b
			}
		}
	}
	others := map[*Row][]*Row{}
	for _, r := range rows {
		if first := find(r); first != r {
			others[first] = append(others[first], r)
		}
	}
	var sets [][]*Row
	for _, r := range rows {
		if others[r] != nil {
			sets = append(sets, append([]*Row{r}, others[r]...))
		}
	}
	return sets
}

// evidentAlternatives takes the designs for one set if they are few, in one place and with one demand.
func (p *Portfolio) evidentAlternatives() [][]*Row {
	const most = 8
	rows := p.where(func(r *Row) bool { return r.Status != result.Error })
	differs := func(r *Row) bool {
		return r.Site != rows[0].Site || r.DailyLitres == nil || *r.DailyLitres != *rows[0].DailyLitres
	}
	if len(rows) < 2 || len(rows) > most || slices.ContainsFunc(rows, differs) {
		return nil
	}
	return [][]*Row{rows}
}

// inGroups divides a set evenly into groups that fit across a page. Each starts with the set's first row.
func inGroups(set []*Row) [][]*Row {
	others := set[1:]
	count := (len(others) + mostAbreast - 2) / (mostAbreast - 1)
	var groups [][]*Row
	for some := range slices.Chunk(others, (len(others)+count-1)/count) {
		groups = append(groups, append([]*Row{set[0]}, some...))
	}
	return groups
}

// oncePerBuilding leaves out the alternatives after the first of each set, since only one of them will be built.
func (p *Portfolio) oncePerBuilding(sets [][]*Row) *Portfolio {
	isOther := map[*Row]bool{}
	for _, set := range sets {
		for _, r := range set[1:] {
			isOther[r] = true
		}
	}
	once := *p
	once.Rows = nil
	for _, r := range p.where(func(r *Row) bool { return !isOther[r] }) {
		once.Rows = append(once.Rows, *r)
	}
	return &once
}
