package input

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// A part is a column that is no field, but gives one together with another column. See mapping.Parts.

// partHeadings finds a part by the words of its heading.
func partHeadings(v *vocabulary) map[string]mapping.Part {
	all := map[string]mapping.Part{}
	for _, p := range mapping.Parts() {
		for _, lang := range wording.Languages() {
			for _, text := range parse.Spellings("alias.part_"+string(p), lang) {
				all[v.sortedWords(text)] = p
			}
		}
	}
	return all
}

// partNamed is the part that a column's heading names, or empty.
func (c *column) partNamed() mapping.Part {
	if len(c.fullText()) > maxHeadingBytes || otherSubjects().Has(c.upper) {
		return ""
	}
	v := fieldNames()
	find := func(text string) mapping.Part {
		base, brackets := cutBrackets(text)
		if slices.ContainsFunc(brackets, func(b string) bool { return !isUnit(b) }) {
			return ""
		}
		return v.parts[v.sortedWords(base)]
	}
	return cmp.Or(find(c.fullText()), find(c.lower))
}

// partByPlace knows the total that stands under one heading with the dwellings of each size.
func (t *table) partByPlace(c *column) mapping.Part {
	if isTotalLabel(textCell(c.lower)) && t.headsDwellings(c.upper) {
		return mapping.Dwellings
	}
	return ""
}

// findParts takes the columns whose headings name a part, where the table has what that part goes with.
func (f *File) findParts(t *table) {
	named := map[mapping.Part]*column{}
	for i := range t.columns {
		c := &t.columns[i]
		if c.part != "" {
			named[c.part] = c
		} else if c.rule == nil && (c.Field == nil || c.rank == byJargon) {
			if p := cmp.Or(c.partNamed(), t.partByPlace(c)); p != "" && named[p] == nil {
				named[p] = c
			}
		}
	}
	has := func(p mapping.Part, fields ...*schema.Field) bool {
		return slices.ContainsFunc(t.columns, func(c column) bool { return c.index != named[p].index && slices.Contains(fields, c.Field) })
	}
	t.parts = map[mapping.Part]column{}
	for p, c := range named {
		isRead := c.part != ""
		switch p {
		case mapping.Dwellings:
			isRead = isRead || named[mapping.BedroomsEach] != nil || has(p, schema.Bedrooms) || has(p, schema.Dwellings...)
		case mapping.BedroomsEach:
			isRead = isRead || named[mapping.Dwellings] != nil
		case mapping.Stars:
			isRead = isRead || has(p, schema.Use)
		case mapping.FieldArea:
			isRead = true
		case mapping.LitresEach:
			if has(p, schema.Tanks) && !has(p, schema.StorageLitres) {
				c.Heading = Heading{Field: schema.StorageLitres, rank: byJargon, perTank: true}
				c.applyStatedUnit(c.fullText())
			}
		}
		if isRead {
			c.part, c.Field = p, nil
			t.parts[p] = *c
		}
	}
}

// withStars adds a row's class to a use that needs one, as "Hotel" does.
func (t *table) withStars(use grid.Cell, row grid.Row) grid.Cell {
	c, ok := t.parts[mapping.Stars]
	if !ok || use.Kind != grid.Text || IsEmpty(row.At(c.index)) {
		return use
	}
	names, both := fieldNames().choices[schema.Use], use
	if both.Text += " " + CellText(row.At(c.index)); isNumber(row.At(c.index)) {
		both.Text += "*"
	}
	_, isWhole := names.Find(both.Text)
	if _, isEnough := names.Find(use.Text); isWhole || !isEnough && names.meaning(use.Text) != "" {
		return both
	}
	return use
}

// likeOf is a field that reads a part's numbers.
func likeOf(p mapping.Part) *schema.Field {
	if p != mapping.FieldArea {
		return schema.Dwellings[0]
	}
	ofAll := *schema.CollectorArea
	ofAll.Min, ofAll.Max = 0, ofAll.Max*schema.Collectors.Max
	return &ofAll
}

// readPart reads a row's cell in the column of a part that holds numbers.
func (f *File) readPart(c column, row grid.Row) (fieldCell, Value, *wording.Message) {
	s := fieldCell{Heading: Heading{Field: likeOf(c.part)}, at: cellRef{f.table.sheet, row.Index, c.index}, cell: row.At(c.index)}
	if means, ok := f.rules.meanings[wordKey{string(c.part), mapKey(shorten(CellText(s.cell)))}]; ok {
		s.cell = textCell(means)
	}
	if s.applyStatedUnit(c.fullText()); c.part == mapping.BedroomsEach {
		s.notTotal = ""
	}
	r := cellReader{Conventions: f.Conventions, Heading: s.Heading, cell: s.cell, subject: wording.New("input.quoted", excerpt(c.name))}
	v, err := r.value()
	return s, v, err
}

// partCell is the building's cell in a part's column. It is false for a blank, and for a zero that counts nothing.
func (b *Building) partCell(p mapping.Part) (fieldCell, float64, bool) {
	c, ok := b.file.table.parts[p]
	if !ok {
		return fieldCell{}, 0, false
	}
	s, v, err := b.file.readPart(c, b.file.rows[b.index])
	if err != nil {
		b.Errors = append(b.Errors, s.at.problem(s.Field.Key, err))
	}
	return s, v.Number, err == nil && !v.Blank && (v.Number > 0 || p == mapping.BedroomsEach)
}

// addPartWords lists the words that stand among a part's numbers.
func (s *survey) addPartWords(row grid.Row) {
	for _, p := range mapping.Parts() {
		c, ok := s.table.parts[p]
		cell := row.At(c.index)
		if !ok || p == mapping.Stars || cell.Kind != grid.Text || isNumber(cell) {
			continue
		}
		text := shorten(CellText(cell))
		key := wordKey{string(p), mapKey(text)}
		if _, _, err := s.readPart(c, row); err != nil && len(s.out.Words) < maxWords {
			s.putWord(key, mapping.Word{Field: string(p), Value: text, Note: wording.Sentence(err.In(s.out.Language))})
		}
		if at, ok := s.places[key]; ok {
			s.out.Words[at].Count++
		}
	}
}

// putWord adds a word, unless it is there.
func (s *survey) putWord(key wordKey, w mapping.Word) {
	if _, ok := s.places[key]; !ok {
		s.places[key], s.out.Words = len(s.out.Words), append(s.out.Words, w)
	}
}

// partIn is the part that a map's row names, or empty. The litres of each tank are read as their field is: see mappedField.
func partIn(field string) mapping.Part {
	if p := mapping.Part(strings.ToLower(withoutLabel(field))); slices.Contains(mapping.Parts(), p) && p != mapping.LitresEach {
		return p
	}
	return ""
}

// withDwellings counts a row's dwellings by their number and their bedrooms, or holds their total against the counts that it has.
func (b *Building) withDwellings(r record) record {
	total, count, ok := b.partCell(mapping.Dwellings)
	if !ok {
		return r
	}
	f, sum := b.file, 0.0
	for _, s := range r {
		if s.Field == schema.Studios || slices.Contains(schema.Dwellings, s.Field) {
			v, _ := f.Conventions.Value(s.Heading, f.rules.translate(s.Field, s.cell))
			sum += v.Number
		}
	}
	if sum > 0 {
		if sum != count {
			b.Warnings = append(b.Warnings, total.at.problem("", wording.New("rows.dwellings_differ", ungrouped(count), ungrouped(sum))))
		}
		return r
	}
	rooms, bedrooms, isEach := b.partCell(mapping.BedroomsEach)
	if !isEach {
		if rooms, _ = r.find(schema.Bedrooms, 0); !r.states(schema.Bedrooms) {
			b.Warnings = append(b.Warnings, total.at.problem("", wording.New("rows.dwellings_uncounted", ungrouped(count))))
			return r
		}
		if count == 1 {
			return r
		}
		// Fewer bedrooms than dwellings cannot be those of them all.
		bedrooms, _, _ = f.Conventions.Number(rooms.cell)
		isEach = bedrooms >= 1 && bedrooms < count && bedrooms <= float64(len(schema.Dwellings)) && bedrooms == math.Trunc(bedrooms)
	}
	r = slices.DeleteFunc(r, func(s fieldCell) bool { return s.Field == schema.Bedrooms })
	total.Field = schema.Dwellings[min(max(int(bedrooms), 1), len(schema.Dwellings))-1]
	switch {
	case !isEach:
		b.Errors = append(b.Errors, rooms.at.problem(total.Field.Key, wording.New("rows.bedrooms_of_all", ungrouped(count), excerpt(CellText(rooms.cell)))))
	case r.states(schema.Occupants) || r.states(schema.DailyLitres):
		b.Warnings = append(b.Warnings, total.at.problem("", wording.New("rows.dwellings_add", ungrouped(count))))
	}
	return append(slices.DeleteFunc(r, func(s fieldCell) bool { return s.Field == total.Field }), total)
}

// countFromArea takes the whole collectors that fit the field's area, or holds that area against the building's own count.
func (b *Building) countFromArea() {
	if b.file.Form {
		return
	}
	s, area, ok := b.partCell(mapping.FieldArea)
	if !ok {
		return
	}
	each := b.areaOfOne()
	if source := b.sources[schema.Collectors]; source != nil && source != b.file.defaults {
		counted := 0.0
		for _, plane := range schema.Planes {
			counted += each * plane.Collectors.Number(&b.Project).V
		}
		const grossOverAperture = 0.15 // by which the two may differ in good faith
		if counted > 0 && math.Abs(area/counted-1) > grossOverAperture {
			b.Warnings = append(b.Warnings, s.at.problem("", wording.New("rows.area_differs", ungrouped(area), ungrouped(parse.Tidy(counted)))))
		}
		return
	}
	// An area that was rounded for show still stands for its last collector.
	const rounding = 0.1
	count := math.Floor(area/each + rounding)
	if each == 0 || count < 1 || count > schema.Collectors.Max {
		b.Errors = append(b.Errors, s.at.problem(schema.Collectors.Key, wording.New("rows.area_uncounted", ungrouped(area))))
		return
	}
	s.Field, s.cell = schema.Collectors, textCell(strconv.Itoa(int(count)))
	*schema.Collectors.Number(&b.Project), b.sources[schema.Collectors] = calc.Give(count), &values{record: record{s}}
	if area/each-count > rounding {
		b.Warnings = append(b.Warnings, s.at.problem(s.Field.Key, wording.New("rows.area_rounded", ungrouped(area), ungrouped(count), ungrouped(each))))
	}
}

// areaOfOne is the area of a collector, or 0 if none is stated or it is not clear which.
func (b *Building) areaOfOne() float64 {
	p := &b.Project
	area, gross, aperture := schema.CollectorArea.Number(p).V, p.Collectors.GrossAreaM2.V, p.Collectors.ApertureAreaM2.V
	switch basis := p.Collectors.AreaBasis.V; {
	case area > 0:
		return area
	case basis == calc.AreaGross || aperture == 0:
		return gross
	case basis == calc.AreaAperture || gross == 0:
		return aperture
	}
	return 0
}
