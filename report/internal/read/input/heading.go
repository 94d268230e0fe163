package input

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Heading is what a column's heading, or a line's label, says of the cells that it stands over.
// Heading{Field: f} reads them in the field's own unit.
type Heading struct {
	Field *schema.Field
	// Month counts from 1. It is 0 for a field that is not monthly, and for all twelve months.
	Month int

	rank     rank
	language wording.Language
	convert  parse.Conversion
	// wrongUnit is a stated unit that cannot be converted, and remark is other text in brackets.
	wrongUnit, remark string
	// fromNorth marks an azimuth given as a bearing.
	fromNorth bool
	// litresC, if not 0, is the temperature that the heading states its litres at.
	litresC float64
	// bareModifier marks an incidence modifier whose heading does not say which figure it is.
	bareModifier bool
	// perTank marks the litres of one tank. notTotal is the text that gives any other total for one of something.
	perTank  bool
	notTotal string
	// inPercent marks a slope that is a rise in per cent.
	inPercent bool
}

// slot is what only one cell of a building may fill.
type slot struct {
	field *schema.Field
	month int
}

func (h Heading) slot() slot { return slot{h.Field, h.Month} }

const maxHeadingBytes = 160

// MatchHeading finds the field that a heading names by its key, label or alias, with any month and unit.
func MatchHeading(text string) (Heading, bool) {
	h, ok := matchLoosely(text)
	return h, ok && h.rank > byHint
}

// InUnit is the heading with a unit that is stated apart from it.
func (h Heading) InUnit(unit string) Heading {
	h.applyNote(unit)
	return h
}

// NearField finds the field that an unknown heading may have been meant for, or nil.
func NearField(text string) *schema.Field {
	return nearField(text, func(*schema.Field) bool { return true })
}

// matchLoosely also takes hints.
func matchLoosely(text string) (Heading, bool) {
	if text = parse.Trim(text); text == "" || len(text) > maxHeadingBytes {
		return Heading{}, false
	}
	if rest, celsius := cutTemperature(text); celsius != 0 {
		if h, ok := matchName(rest); ok && isLitres(h.Field) {
			h.litresC = celsius
			return h, true
		}
	}
	return matchName(text)
}

func matchName(text string) (Heading, bool) {
	base, brackets := cutBrackets(text)
	if isEnergyPrice(base) {
		return heading(name{field: schema.EnergyPrice, rank: byJargon}, 0, append(brackets, base)), true
	}
	if len(brackets) > 0 && strings.ContainsAny(brackets[0], "0123456789") { // Loss coefficient (a1)
		if n, ok := fieldNames().find(base + " " + brackets[0]); ok {
			return heading(n, 0, brackets[1:]), true
		}
	}
	month := 0
	brackets = slices.DeleteFunc(brackets, func(b string) bool {
		m, ok := parse.Month(b)
		if ok {
			month = m
		}
		return ok
	})
	n, tail, ok := nameAndUnit(base)
	if !ok && month == 0 {
		n, tail, month, ok = nameAndMonth(base)
	}
	if ok && month > 0 {
		n.field = n.field.ByMonth()
	}
	if !ok || n.field == nil {
		return Heading{}, false
	}
	if !n.field.IsNumeric() && slices.ContainsFunc(brackets, isMeasure) { // "Collector (m²)" is not its model
		return Heading{}, false
	}
	if n.field == schema.Notes && !isPlainly(n, base, brackets) {
		return Heading{}, false
	}
	if n.field == schema.DailyLitres && onePerson().Has(perWhat(n.field, text)) { // Demand (l/day per person)
		n.field, n.rank = schema.LitresPerPerson, min(n.rank, byAlias)
	}
	h := heading(n, month, append(brackets, tail))
	h.applyEach(text)
	return h, true
}

// isPlainly reports whether a heading is a field's key or label and says no more. "Notes (internal)" must not be printed.
func isPlainly(n name, base string, brackets []string) bool {
	isQualifier := func(b string) bool { return !remarkWords().Has(b) }
	return n.rank == byName && fuzzy.Key(base) == fuzzy.Key(n.text) && !slices.ContainsFunc(brackets, isQualifier)
}

func heading(n name, month int, notes []string) Heading {
	h := Heading{Field: n.field, Month: month, rank: n.rank, language: n.language}
	h.bareModifier = n.field == schema.IncidenceFactor && bareModifierWords().Has(n.text)
	h.applyNote(n.unit)
	for _, note := range notes {
		h.applyNote(note)
	}
	if h.remark != "" {
		h.rank = min(h.rank, byAlias)
	}
	return h
}

// cutBrackets takes out what stands in brackets. Those inside a unit, as in W/(m²·K), are left.
func cutBrackets(text string) (base string, brackets []string) {
	var outside, inside strings.Builder
	depth := 0
	for _, r := range width.Fold.String(text) {
		switch {
		case (r == '(' || r == '[') && (depth > 0 || !strings.HasSuffix(outside.String(), "/")):
			depth++
		case (r == ')' || r == ']') && depth > 0:
			if depth--; depth == 0 {
				brackets = append(brackets, inside.String())
				inside.Reset()
				outside.WriteByte(' ')
			}
		case depth > 0:
			inside.WriteRune(r)
		case r != '*': // marks a required field
			outside.WriteRune(r)
		}
	}
	if depth > 0 {
		brackets = append(brackets, inside.String())
	}
	return outside.String(), brackets
}

var (
	headingWord = regexp.MustCompile(`[\pL\pN\pM]+`)
	monthToken  = regexp.MustCompile(`(?i)(?:month|mes)[ _]?\d+|\d+|\pL+`)
)

// nameAndUnit finds the longest name that text starts with, if the rest is a unit of that field.
func nameAndUnit(text string) (n name, tail string, ok bool) {
	const maxWords = 10 // of a name; a sentence is spared the rest of the search
	for _, word := range slices.Backward(headingWord.FindAllStringIndex(text, maxWords)) {
		if n, ok = fieldNames().find(text[:word[1]]); !ok {
			continue
		}
		if tail = trimTail(text[word[1]:]); tail == "" {
			return n, "", true
		}
		for _, tail := range []string{tail, strings.TrimPrefix(tail, "/")} {
			if c, err := parse.Convert(tail, unitOf(n.field)); err == nil && n.field.IsNumeric() && (c.Stated || !isCounted(tail)) {
				return n, tail, true
			}
			if isSlope(n.field) && isPercent(tail) {
				return n, tail, true
			}
			if other, ok := fieldNames().find(tail); ok && other.field == n.field && strings.Contains(text, "/") { // in two languages
				return n, "", true
			}
		}
	}
	return name{}, "", false
}

func trimTail(tail string) string { return strings.Trim(tail, " \t\r\n_,;:.-–?=\u00a0") }

func nameAndMonth(text string) (n name, tail string, month int, ok bool) {
	for _, at := range monthToken.FindAllStringIndex(text, -1) {
		token := text[at[0]:at[1]]
		if digits := strings.IndexAny(token, "0123456789"); digits > 0 {
			token = token[digits:]
		}
		if month, ok = parse.Month(token); !ok {
			continue
		}
		if n, tail, ok = nameAndUnit(text[:at[0]] + " " + text[at[1]:]); ok && n.field.ByMonth() != nil {
			return n, tail, month, true
		}
	}
	return name{}, "", 0, false
}

// headingCache remembers what texts matched, since a sheet is searched more than once.
type headingCache map[string]Heading

func (hs headingCache) match(text string) Heading {
	h, seen := hs[text]
	if !seen {
		if !isNumber(textCell(text)) {
			h, _ = matchLoosely(text)
		}
		hs[text] = h
	}
	return h
}

// loose matches a cell of the sheet by the map, or else by any name, hints included.
func (c *candidate) loose(cell grid.Cell) (Heading, bool) {
	if cell.Kind != grid.Text || len(cell.Text) > maxHeadingBytes {
		return Heading{}, false
	}
	switch r := c.rules.find(c, cell.Text); {
	case r == nil:
		h := c.headings.match(cell.Text)
		return h, h.Field != nil
	case r.Field != nil:
		return r.over(cell.Text), true
	}
	return Heading{}, false
}

// strict matches a cell, but not by a hint.
func (c *candidate) strict(cell grid.Cell) (Heading, bool) {
	h, ok := c.loose(cell)
	return h, ok && h.rank > byHint
}
