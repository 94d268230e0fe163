package input

import (
	"cmp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// MapError lists the faults of a map, each with its cell in the map.
type MapError []Problem

func (e MapError) Error() string { return e[0].Message.Error() }

// rules is a map that has been checked. The zero rules change nothing.
type rules struct {
	source   mapping.Map
	headings map[headingKey]*rule
	meanings map[wordKey]string
}

// headingKey holds a sheet's name, or none, and a heading, as mapKey spells them.
type headingKey struct{ sheet, text string }

type wordKey struct{ stem, text string }

// rule is how a map reads a column. Its Field is nil for a part, and for the office's own.
type rule struct {
	Heading
	part mapping.Part
	said mapping.Heading
}

// mapKey disregards case, accents and punctuation, but keeps the signs that may be all that tells two texts apart.
func mapKey(text string) string {
	signs := strings.Map(func(r rune) rune {
		if strings.ContainsRune("%€$£+<>#?", r) {
			return r
		}
		return -1
	}, text)
	if strings.HasPrefix(strings.TrimPrefix(text, "'"), "-") {
		signs += "-"
	}
	return cmp.Or(fuzzy.Fold(text)+signs, parse.Trim(text))
}

// wordOf is the key of a text among a field's words. Numbered fields share theirs.
func wordOf(f *schema.Field, text string) wordKey {
	return wordKey{cmp.Or(f.Stem, f.Key), mapKey(text)}
}

func withoutLabel(field string) string {
	key, _, _ := strings.Cut(field, mapping.LabelMark)
	return parse.Trim(key)
}

var ignoreWords = parse.Lazy("alias.map_ignore")

func newRules(m *mapping.Map) (*rules, error) {
	r := &rules{headings: map[headingKey]*rule{}, meanings: map[wordKey]string{}}
	if m == nil {
		return r, nil
	}
	if r.source = *m; len(m.Headings)+len(m.Meanings) > 2*maxMapRows {
		return nil, MapError{{Message: ErrMapTooLarge}}
	}
	const maxFaults = 20
	var faults MapError
	note := func(cell string, fault *wording.Message) bool {
		if fault != nil {
			faults = append(faults, Problem{Cell: cell, Message: fault})
		}
		return len(faults) < maxFaults
	}
	for _, h := range m.Headings {
		if !note(h.Cell, r.addHeading(h)) {
			return nil, faults
		}
	}
	for _, w := range m.Meanings {
		if !note(w.Cell, r.addMeaning(w)) {
			break
		}
	}
	if faults != nil {
		return nil, faults
	}
	return r, nil
}

// mappedField reads the field of a map's row.
func mappedField(text string) (Heading, *wording.Message) {
	if key, note, _ := strings.Cut(withoutLabel(text), " "); strings.EqualFold(key, string(mapping.LitresEach)) {
		h, fault := mappedField(schema.StorageLitres.Key + " " + note)
		h.perTank = true
		return h, fault
	}
	h, ok := MatchHeading(withoutLabel(text))
	switch {
	case ok && h.wrongUnit == "":
		return h, nil
	case ok:
		return h, (&cellReader{Heading: h}).unitFault(h.wrongUnit)
	}
	unknown := wording.New("map.unknown_field", excerpt(text))
	if meant := NearField(text); meant != nil {
		return h, wording.New("input.suggestion", unknown, wording.Plain(meant.Key))
	}
	return h, unknown
}

func (r *rules) addHeading(said mapping.Heading) *wording.Message {
	if said.Field == "" {
		return nil
	}
	this := &rule{said: said, part: partIn(said.Field)}
	if this.part == "" && !ignoreWords().Has(withoutLabel(said.Field)) {
		var fault *wording.Message
		if this.Heading, fault = mappedField(said.Field); fault != nil {
			return fault
		}
	}
	key := headingKey{mapKey(said.Sheet), mapKey(said.Text)}
	if first := r.headings[key]; first != nil && (first.slot() != this.slot() || first.part != this.part) {
		return wording.New("map.twice", excerpt(said.Text), excerpt(first.said.Field), excerpt(said.Field))
	}
	r.headings[key] = this
	return nil
}

func (r *rules) addMeaning(said mapping.Meaning) *wording.Message {
	if said.Means == "" {
		return nil
	}
	if p := partIn(said.Field); p != "" { // checked where it is used
		r.meanings[wordKey{string(p), mapKey(said.Value)}] = said.Means
		return nil
	}
	h, fault := mappedField(said.Field)
	if fault != nil {
		return fault
	}
	// A number is checked with its column, whose heading may give a unit.
	if _, fault = anyConventions.Value(h, textCell(said.Means)); fault != nil && (!h.Field.IsNumeric() || !isNumber(textCell(said.Means))) {
		return fault
	}
	key := wordOf(h.Field, said.Value)
	if first, ok := r.meanings[key]; ok && first != said.Means {
		return wording.New("map.twice", excerpt(said.Value), excerpt(first), excerpt(said.Means))
	}
	r.meanings[key] = said.Means
	return nil
}

// translate puts what the map says that a cell means in its place.
func (r *rules) translate(f *schema.Field, c grid.Cell) grid.Cell {
	if r == nil || len(r.meanings) == 0 || c.Kind == grid.Empty || len(c.Text) > maxHeadingBytes {
		return c
	}
	if means, ok := r.meanings[wordOf(f, CellText(c))]; ok {
		return grid.Cell{Kind: grid.Text, Text: means, Column: c.Column, Merged: c.Merged}
	}
	return c
}

// find returns the rule for a heading on a sheet, or nil. On a sheet of entries, a rule
// that names no sheet holds only for what such an entry may have: the rest are for the buildings.
func (r *rules) find(s *candidate, text string) *rule {
	if len(r.headings) == 0 || text == "" {
		return nil
	}
	key := mapKey(text)
	if own := r.headings[headingKey{mapKey(s.sheet.name), key}]; own != nil {
		return own
	}
	general, kind := r.headings[headingKey{"", key}], s.entryKind()
	if general != nil && kind != "" && (general.Field == nil || general.Field.Entry != kind && general.Field.Names != kind) {
		return nil
	}
	return general
}

// isOwn reports whether the map calls a form's label the office's own.
func (r *rules) isOwn(label string) bool {
	rule := r.headings[headingKey{"", mapKey(label)}]
	return rule != nil && rule.Field == nil && rule.part == ""
}

func (r *rule) givesUnit() bool {
	return r.convert.Stated || r.fromNorth || r.inPercent || strings.Contains(r.said.Field, "(")
}

// settleMeasure lets the map say what the figures are of, where it does.
func (r *rule) settleMeasure(h *Heading) {
	if r.givesUnit() || r.perTank {
		h.perTank, h.notTotal, h.inPercent = r.perTank, r.notTotal, r.inPercent
	}
}

// over is how the rule reads the cells under a heading. The heading's unit holds unless the map gives one.
func (r *rule) over(text string) Heading {
	h, known := matchLoosely(text)
	if !known || h.Field != r.Field {
		h = Heading{Field: r.Field, language: h.language}
		h.applyStatedUnit(text)
	}
	r.settleMeasure(&h)
	// "(total)" says nothing of the unit.
	if _, notes := cutBrackets(withoutLabel(r.said.Field)); r.givesUnit() && !slices.ContainsFunc(notes, totalWords().Has) {
		h.convert, h.fromNorth, h.wrongUnit = r.convert, r.fromNorth, ""
	}
	h.Month, h.litresC = cmp.Or(r.Month, h.Month), cmp.Or(r.litresC, h.litresC)
	h.rank, h.remark = byMap, ""
	return h
}

// applyStatedUnit takes the unit from a heading whose name is not known: what is in brackets, or else its last words.
func (h *Heading) applyStatedUnit(text string) {
	if isLitres(h.Field) {
		text, h.litresC = cutTemperature(text)
	}
	h.applyEach(text)
	base, brackets := cutBrackets(text)
	for _, note := range brackets {
		h.applyNote(note)
	}
	words := strings.Fields(base)
	for i := 1; i < len(words) && brackets == nil; i++ {
		tail := strings.Join(words[i:], " ")
		if c, err := parse.Convert(tail, unitOf(h.Field)); err == nil && c.Stated && len(tail) > 1 || tail == "%" {
			h.applyNote(tail)
			return
		}
	}
}

// applyMap reads a table's columns as the map says.
func (r *rules) applyMap(s *candidate, t *table) {
	if t.nameColumns(); len(r.headings) == 0 {
		return
	}
	t.columns = append(t.columns, slices.DeleteFunc(t.unheaded(t.body), func(c column) bool { return r.find(s, c.name) == nil })...)
	slices.SortFunc(t.columns, byIndex)
	for i := range t.columns {
		c := &t.columns[i]
		month, isMonth := parse.MonthName(c.lower)
		names := []string{c.name, c.fullText(), c.lower}
		if isMonth || isUnit(strings.Trim(c.lower, "()[]")) {
			names = append(names, c.upper)
		}
		at := slices.IndexFunc(names, func(name string) bool { return r.find(s, name) != nil })
		if at < 0 {
			continue
		}
		if c.rule = r.find(s, names[at]); c.rule.Field == nil {
			c.Field, c.part, c.own = nil, c.rule.part, c.rule.part == ""
			continue
		}
		before := c.Heading
		if c.Heading = c.rule.over(c.fullText()); before.Field == c.Field && before.rank < byMap && !c.rule.convert.Stated {
			c.convert, c.fromNorth = before.convert, before.fromNorth || c.fromNorth
		}
		if !c.convert.Stated {
			c.applyUnitCell(c.unit)
			c.rule.settleMeasure(&c.Heading)
		}
		if c.Field.Kind == schema.Monthly && c.Month == 0 {
			c.Month = cmp.Or(month, before.Month)
		}
	}
}
