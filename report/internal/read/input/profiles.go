package input

import (
	"math"
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/text/wording"
)

// profile is a day's draw, by the hour as the sheet counts it: from 0 to 23, or from 1 to 24.
type profile struct {
	at               spot
	cells            [25]*source
	weights          [24]float64
	errors, warnings []Problem
}

func wholeHour(c grid.Cell) (int, bool) {
	h, ok := hourOf(c)
	return int(h), ok && h == math.Trunc(h)
}

// hourColumn finds the column in which most rows count the hours, and the first of those rows.
func hourColumn(s *sheet) (column, first, steps int) {
	type count struct{ first, steps, last int }
	counts := map[int32]*count{}
	for i, row := range s.rows {
		for _, c := range row.Cells {
			h, ok := wholeHour(c)
			switch n := counts[c.Column]; {
			case !ok:
			case n == nil:
				counts[c.Column] = &count{first: i, last: h}
			default:
				if h == (n.last+1)%24 || h == n.last+1 {
					n.steps++
				}
				n.last = h
			}
		}
	}
	for c, n := range counts {
		if n.steps > steps || n.steps == steps && int(c) < column {
			column, first, steps = int(c), n.first, n.steps
		}
	}
	return column, first, steps
}

// readProfiles reads profiles by column or by row, or one under another beside a column of names.
func (f *File) readProfiles(whole *sheet) {
	s := whole.head(MaxBuildings)
	column, first, steps := hourColumn(s)
	turned := s.turn()
	if c, i, n := hourColumn(turned); n > steps {
		s, column, first, steps = turned, c, i, n
	}
	const leastSteps = 5
	switch {
	case steps >= leastSteps && first > 0:
		f.profilesByHour(s, column, first)
	case len(s.rows) == 25:
		f.profilesByPlace(s)
	case len(turned.rows) == 25:
		f.profilesByPlace(turned)
	case len(whole.rows) > 1:
		f.warn(whole.start(), "profile", "input.sheet_unclear")
	}
	for _, name := range f.profiles.names {
		f.finishProfile(name, f.profiles.exact[name])
	}
}

func (f *File) putWeight(name string, hour int, at spot, cell grid.Cell) {
	p := f.profiles.exact[name]
	if p == nil {
		p = &profile{at: at}
		f.profiles.add(name, p)
	}
	if p.cells[hour] != nil && p.errors == nil {
		p.errors = append(p.errors, at.problem("profile", wording.New("input.hour_twice")))
	}
	p.cells[hour] = &source{at: at, cell: cell}
}

func (f *File) profilesByHour(s *sheet, hours, first int) {
	header := s.rows[first-1]
	if first > 1 && !slices.ContainsFunc(header.Cells, func(c grid.Cell) bool { return !isUnit(CellText(c)) }) {
		header = s.rows[first-2]
	}
	names := slices.IndexFunc(header.Cells, func(c grid.Cell) bool {
		h, ok := MatchHeading(c.Text)
		below := cellAt(s.rows[first], int(c.Column))
		return int(c.Column) != hours && (ok && (h.Field.Key == "profile" || isEntryName(h.Field)) || entryWords().Has(c.Text)) && !isNumber(below) && !isEmpty(below)
	})
	name := ""
	for _, row := range s.rows[first:] {
		hour, ok := wholeHour(cellAt(row, hours))
		if names >= 0 && !isEmpty(cellAt(row, int(header.Cells[names].Column))) {
			name = normalText(cellAt(row, int(header.Cells[names].Column)))
		}
		for i, title := range header.Cells {
			column := int(title.Column)
			switch {
			case !ok || column == hours || i == names || isEmpty(title) || title.Merged:
			case names < 0:
				f.putWeight(normalText(title), hour, spot{s, row.Index, column}, cellAt(row, column))
			case weightWords().Has(title.Text) || len(header.Cells) == 3:
				f.putWeight(name, hour, spot{s, row.Index, column}, cellAt(row, column))
			}
		}
	}
}

// profilesByPlace reads names with 24 numbers under each, from midnight.
func (f *File) profilesByPlace(s *sheet) {
	for _, title := range s.rows[0].Cells {
		for hour, row := range s.rows[1:] {
			f.putWeight(normalText(title), hour, spot{s, row.Index, int(title.Column)}, cellAt(row, int(title.Column)))
		}
	}
}

func (f *File) finishProfile(name string, p *profile) {
	cells := p.cells[:24]
	if p.cells[0] == nil {
		cells = p.cells[1:]
	}
	listed := 0
	for _, s := range p.cells {
		if s != nil {
			listed++
		}
	}
	if listed != 24 || slices.Contains(cells, nil) {
		p.errors = append(p.errors, p.at.problem("profile", wording.New("input.profile_hours", excerpt(name), integer(listed))))
		return
	}
	for hour, s := range cells {
		if isEmpty(s.cell) || isDash(s.cell) {
			if p.warnings == nil {
				p.warnings = append(p.warnings, s.at.problem("profile", wording.New("input.profile_blank", excerpt(name))))
			}
			continue
		}
		weight, unit, err := f.Conventions.Number(s.cell)
		// A weight may be on any scale, so a percentage counts as the number that is seen.
		if figure, _ := parse.Number(s.cell.Text); s.cell.Percent || figure.Unit == "%" {
			weight = parse.Tidy(100 * weight)
		}
		switch {
		case err != nil:
			p.errors = append(p.errors, s.at.problem("profile", err))
		case weight < 0 || weight > 1e12 || !isUnit(unit):
			p.errors = append(p.errors, s.at.problem("profile", wording.New("input.bad_weight", excerpt(name), excerpt(CellText(s.cell)))))
		}
		p.weights[hour] = weight
	}
}
