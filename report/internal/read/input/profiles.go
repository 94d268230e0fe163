package input

import (
	"math"
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// profile is a day's draw, by the hour as the sheet counts it: from 0 to 23, or from 1 to 24.
type profile struct {
	at               cellRef
	cells            [25]*fieldCell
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

func (p *profile) fail(at cellRef, message *wording.Message) {
	p.errors = append(p.errors, at.problem(schema.Profile.Key, message))
}

// readProfiles reads profiles by column or by row, or one under another beside a column of names.
func (f *File) readProfiles(whole *sheet) {
	s := whole.head(MaxBuildings)
	column, first, steps := hourColumn(s)
	transposed := s.transpose()
	if c, i, n := hourColumn(transposed); n > steps {
		s, column, first, steps = transposed, c, i, n
	}
	const minSteps = 5
	switch {
	case steps >= minSteps && first > 0:
		f.profilesByHour(s, column, first)
	case len(s.rows) == 25:
		f.profilesByPosition(s)
	case len(transposed.rows) == 25:
		f.profilesByPosition(transposed)
	case len(whole.rows) > 1:
		f.warn(whole.start(), schema.Profile.Key, "input.sheet_unclear")
	}
	for _, name := range f.profiles.names {
		f.finishProfile(name, f.profiles.exact[name])
	}
}

func (f *File) putWeight(name string, hour int, at cellRef, cell grid.Cell) {
	p := f.profiles.exact[name]
	if p == nil {
		p = &profile{at: at}
		f.profiles.add(name, p)
	}
	if p.cells[hour] != nil && p.errors == nil {
		p.fail(at, wording.New("input.hour_twice"))
	}
	p.cells[hour] = &fieldCell{at: at, cell: cell}
}

func (f *File) profilesByHour(s *sheet, hours, first int) {
	header := s.rows[first-1]
	if first > 1 && !slices.ContainsFunc(header.Cells, func(c grid.Cell) bool { return !isUnit(CellText(c)) }) {
		header = s.rows[first-2]
	}
	names := slices.IndexFunc(header.Cells, func(c grid.Cell) bool {
		h, ok := MatchHeading(c.Text)
		below := s.rows[first].At(int(c.Column))
		headsNames := ok && (h.Field == schema.Profile || isEntryName(h.Field)) || entryWords().Has(c.Text)
		return int(c.Column) != hours && headsNames && !isNumber(below) && !isEmpty(below)
	})
	name := ""
	for _, row := range s.rows[first:] {
		hour, ok := wholeHour(row.At(hours))
		if names >= 0 && !isEmpty(row.At(int(header.Cells[names].Column))) {
			name = normalText(row.At(int(header.Cells[names].Column)))
		}
		for i, title := range header.Cells {
			column := int(title.Column)
			switch {
			case !ok || column == hours || i == names || isEmpty(title) || title.Merged:
			case names < 0:
				f.putWeight(normalText(title), hour, cellRef{s, row.Index, column}, row.At(column))
			case weightWords().Has(title.Text) || len(header.Cells) == 3:
				f.putWeight(name, hour, cellRef{s, row.Index, column}, row.At(column))
			}
		}
	}
}

// profilesByPosition reads names with 24 numbers under each, from midnight.
func (f *File) profilesByPosition(s *sheet) {
	for _, title := range s.rows[0].Cells {
		for hour, row := range s.rows[1:] {
			f.putWeight(normalText(title), hour, cellRef{s, row.Index, int(title.Column)}, row.At(int(title.Column)))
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
		p.fail(p.at, wording.New("input.profile_hours", excerpt(name), integer(listed)))
		return
	}
	for hour, s := range cells {
		if IsEmpty(s.cell) {
			if p.warnings == nil {
				p.warnings = append(p.warnings, s.at.problem(schema.Profile.Key, wording.New("input.profile_blank", excerpt(name))))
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
			p.fail(s.at, err)
		case weight < 0 || weight > 1e12 || !isUnit(unit):
			p.fail(s.at, wording.New("input.bad_weight", excerpt(name), excerpt(CellText(s.cell))))
		}
		p.weights[hour] = weight
	}
}
