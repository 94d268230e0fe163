package input

import (
	"cmp"
	"path/filepath"
	"slices"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// Faults gives what is wrong with building i once it is designed, by field key.
type Faults func(i int) map[string]string

// Reading says how each column was read, and lists the words that were not understood. What the map says of others is kept.
func (f *File) Reading(lang wording.Language, faults Faults) *mapping.Reading {
	s := survey{File: f, faults: faults, used: map[*rule]bool{}, places: map[wordKey]int{}}
	s.out = &mapping.Reading{Language: lang, File: filepath.Base(f.Path)}
	if f.Form {
		s.addLines(f.lines)
	} else {
		s.addTable(f.table)
	}
	for _, t := range f.tables {
		if t != f.table {
			s.addTable(t)
		}
	}
	s.addLines(f.otherLines)
	s.addAbsent()
	s.addWords()
	return s.out
}

// The most words that a map lists, and buildings that are designed to find them.
const maxWords, maxDesigns = 2000, 2000

// survey is a Reading being made.
type survey struct {
	*File
	faults Faults
	out    *mapping.Reading
	// used are the map's rules that some column has taken.
	used map[*rule]bool
	// guessed are the columns of the buildings' table with the fields that the map will propose.
	guessed []column
	// places has each word's index in the reading, or −1 if it was understood.
	places  map[wordKey]int
	designs int
}

func (s *survey) say(key string, args ...wording.Arg) string {
	return wording.New(key, args...).In(s.out.Language)
}

func (s *survey) addTable(t *table) {
	values := samplesByColumn(s.rowsOf(t))
	unread, _ := s.unreadIn(t)
	columns := slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return c.structural || c.isUnread() })
	for _, c := range unread {
		columns = append(columns, c.column)
	}
	slices.SortFunc(columns, byIndex)
	taken := map[slot]bool{}
	for i, c := range columns {
		// The months under one heading are one row of the map.
		if isMonthName(c.lower) && c.upper != "" && sharesRow(columns, i) {
			if i > 0 && columns[i-1].upper == c.upper {
				continue
			}
			c.name, c.lower, c.Month = c.upper, c.upper, 0
		}
		if len(values[c.index]) == 0 && c.rule == nil && s.isOwnWorkbook() {
			continue
		}
		var guess Heading
		if c.isUnread() {
			if guess = s.guess(t, unreadColumn{c, values[c.index]}); taken[guess.slot()] && guess.Field == schema.Collectors {
				guess.Field = schema.Planes[1].Collectors // such as those on a pergola, beside those on the roof
			}
			if taken[guess.slot()] || slices.ContainsFunc(columns, func(other column) bool { return other.slot() == guess.slot() }) {
				guess = Heading{}
			}
			taken[guess.slot()] = true
		}
		if guess.Field != nil && t == s.table {
			s.guessed = append(s.guessed, column{Heading: guess, index: c.index})
		}
		out := s.describe(c, guess, values[c.index])
		if hint, _ := matchLoosely(c.lower); out.Status == mapping.Unread && s.isForeignTo(t, hint.Field) { // a collector's cost
			out.Numbers, out.Note = false, s.say("map.status_unread")
		}
		if t != s.table {
			out.Sheet, out.Note = t.sheet.name, s.say("map.on_sheet", excerpt(t.sheet.name), wording.Plain(out.Note))
		}
		s.out.Columns = append(s.out.Columns, out)
	}
}

// sharesRow reports whether all the columns under the upper heading of column i are months that are read alike.
func sharesRow(columns []column, i int) bool {
	c := columns[i]
	return !slices.ContainsFunc(columns, func(other column) bool {
		return other.upper == c.upper && (!isMonthName(other.lower) || other.Field != c.Field || other.rule != c.rule)
	})
}

func (s *survey) describe(c column, guess Heading, values samples) mapping.Column {
	const maxExamples = 4
	out := mapping.Column{Heading: c.name, Cell: c.at.In(s.out.Language), Numbers: values.most(isNumber) && !c.isClerical() && !values.countRows()}
	for _, cell := range values[:min(len(values), maxExamples)] {
		text := shorten(CellText(cell))
		if cell.Kind == grid.Number && !cell.Percent {
			text = ungrouped(cell.Number).In(s.out.Language)
		}
		out.Examples = append(out.Examples, text)
	}
	c.Field = cmp.Or(c.Field, c.repeats)
	switch s.used[c.rule] = true; {
	case c.own:
		out.Status, out.Field, out.Note = mapping.Own, mapping.Ignore, s.say("map.status_own")
	case c.part != "":
		out.Status, out.Field, out.Note = mapping.Known, string(c.part), s.say("map.part_"+string(c.part))
	case c.Field != nil && c.rule != nil && c.rule.said.Guessed:
		out.Status, out.Field, out.Guess = mapping.Mapped, c.rule.said.Field, c.rule.said.Field
		out.Note = s.say("map.status_guessed", wording.Lazy(c.Field.Label))
	case c.Field != nil && c.rule != nil:
		out.Status, out.Field, out.Note = mapping.Mapped, c.rule.said.Field, s.say("map.status_mapped", wording.Lazy(c.Field.Label))
	case c.Field != nil:
		out.Status, out.Field, out.Note = mapping.Known, c.key(), s.say("map.status_known", wording.Lazy(c.Field.Label))
	case guess.Field != nil:
		out.Status, out.Guess, out.Note = mapping.Guessed, guess.key(), s.say("map.status_guessed", wording.Lazy(guess.Field.Label))
	case c.why != nil:
		out.Status, out.Note = mapping.Unread, wording.Sentence(c.why.In(s.out.Language))
	case out.Numbers:
		out.Status, out.Note = mapping.Unread, s.say("map.status_numbers")
	default:
		out.Status, out.Note = mapping.Unread, s.say("map.status_unread")
	}
	return out
}

// addLines lists a form's labels as a table's headings are.
func (s *survey) addLines(lines []formLine) {
	seen := map[string]bool{}
	for _, c := range s.out.Columns {
		seen[mapKey(c.Heading)] = true
	}
	for _, line := range lines {
		c := column{Heading: line.Heading, at: line.at, name: line.text, text: line.text, lower: line.text}
		if c.rule = s.rules.headings[headingKey{"", mapKey(line.text)}]; seen[mapKey(line.text)] || IsEmpty(line.value) && c.rule == nil {
			continue
		}
		seen[mapKey(line.text)], c.own = true, c.rule != nil && c.rule.Field == nil
		var guess Heading
		if c.isUnread() {
			guess = s.guessByHeading(&table{}, unreadColumn{c, samples{line.value}})
		}
		if s.form.states(guess.Field) {
			guess = Heading{}
		}
		s.out.Columns = append(s.out.Columns, s.describe(c, guess, samples{line.value}))
	}
}

// addAbsent keeps what the map says of headings that this file lacks, since one map may serve several files.
func (s *survey) addAbsent() {
	for _, said := range s.rules.source.Headings {
		if r := s.rules.headings[headingKey{mapKey(said.Sheet), mapKey(said.Text)}]; r != nil && !s.used[r] {
			s.used[r] = true
			s.out.Columns = append(s.out.Columns, mapping.Column{
				Sheet: said.Sheet, Heading: said.Text, Field: said.Field, Status: mapping.Mapped, Note: s.say("map.status_absent"),
			})
		}
	}
}

func (s *survey) addWords() {
	for _, m := range s.rules.source.Meanings {
		w := mapping.Word{Field: string(partIn(m.Field)), Value: m.Value, Means: m.Means, Note: s.say("map.status_translated")}
		if w.Field != "" && m.Means != "" {
			s.putWord(wordKey{w.Field, mapKey(m.Value)}, w)
		} else if h, fault := mappedField(m.Field); fault == nil && m.Means != "" {
			s.addWord(h.Field, w)
		}
	}
	for i := range s.Len() {
		r := s.form
		if !s.Form {
			s.addPartWords(s.rows[i])
			r = append(s.table.record(s.rows[i], false), (&table{sheet: s.main, columns: s.guessed}).record(s.rows[i], false)...)
		}
		for _, cell := range r {
			s.checkWord(i, cell)
		}
	}
	for _, r := range s.records {
		for _, cell := range r {
			s.checkWord(0, cell)
		}
	}
	order := func(w mapping.Word) int { return slices.Index(schema.All(), schema.ByKey(w.Field)) }
	slices.SortStableFunc(s.out.Words, func(a, b mapping.Word) int { return order(a) - order(b) })
}

// checkWord notes a cell of building i if it holds a word that is refused, on reading or in the design.
func (s *survey) checkWord(i int, c fieldCell) {
	isFreeText := c.Field.IsDescriptive() && c.Field.Kind != schema.Choice || c.Field.Kind == schema.Path
	if isFreeText || c.blank() || len(c.cell.Text) > maxHeadingBytes || c.Field.IsNumeric() && (c.cell.Kind != grid.Text || isNumber(c.cell)) {
		return
	}
	if c.Month > 0 && tellsUse(c.Field) && closedWords().Has(c.cell.Text) {
		return
	}
	text := normalText(c.cell)
	key := wordOf(c.Field, text)
	if _, seen := s.places[key]; !seen {
		s.places[key] = -1
		why := ""
		if _, err := s.Conventions.Value(c.Heading, c.cell); err != nil {
			why = err.In(s.out.Language)
		} else if (c.Field.Kind == schema.Text || c.Field == schema.Use) && s.designs < maxDesigns && !s.isGuessed(c) {
			s.designs++
			why = s.faults(i)[c.Field.Key]
		}
		if why != "" && len(s.out.Words) < maxWords {
			s.addWord(c.Field, mapping.Word{Value: text, Note: wording.Sentence(why)})
		}
	}
	if at := s.places[key]; at >= 0 {
		s.out.Words[at].Count++
	}
}

// isGuessed reports whether a cell's column is not read yet, so that a design knows nothing of it.
func (s *survey) isGuessed(c fieldCell) bool {
	return c.at.sheet == s.main && slices.ContainsFunc(s.guessed, func(g column) bool { return g.index == c.at.column })
}

func (s *survey) addWord(f *schema.Field, w mapping.Word) {
	w.Field, w.Choices = f.Key, choiceLabels(f, s.out.Language)
	switch {
	case f.Kind == schema.Flag:
		w.Choices = []string{s.say("map.yes"), s.say("map.no")}
	case f == schema.Collector:
		w.Choices = append(slices.Clone(s.collectors.names), s.say("input.generic"))
	case f == schema.Climate:
		w.Choices = s.climates.names
	case f == schema.Profile:
		w.Choices = append(w.Choices, s.profiles.names...)
	}
	s.places[wordOf(f, w.Value)] = len(s.out.Words)
	s.out.Words = append(s.out.Words, w)
}
