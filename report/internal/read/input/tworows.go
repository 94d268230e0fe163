package input

import (
	"maps"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// areTwoRowsOfHeadings tells by their shape that two rows belong together, though they name only gain more fields than one alone.
func areTwoRowsOfHeadings(upper, lower grid.Row, lowerIsKnown bool, gain int) bool {
	if slices.ContainsFunc(upper.Cells, isNumber) || slices.ContainsFunc(lower.Cells, isNumber) {
		return false
	}
	months, spanned, titles := 0, false, 0
	for _, c := range lower.Cells {
		if isMonthName(c.Text) {
			months++
		}
		spanned = spanned || !c.Merged && upper.At(int(c.Column)).Merged
	}
	for _, c := range upper.Cells {
		if h, ok := MatchHeading(c.Text); ok && !c.Merged && isValueOf(h.Field, upper.At(int(c.Column)+1)) {
			return false // a line such as "Method, f-chart"
		}
		if !c.Merged {
			titles++
		}
	}
	if lowerIsKnown {
		// One title over all the headings is the table's.
		isGroups := titles > 1 || len(upper.Cells) < len(lower.Cells) && upper.Cells[0].Column > lower.Cells[0].Column
		return gain > 0 || isGroups && (spanned || months >= 3)
	}
	return months >= 3 || spanned && gain >= 0
}

// withMonthNames spells out twelve months that stand under one heading as initials, numbers or dates.
func withMonthNames(upper, lower grid.Row) grid.Row {
	initials := [...]string{"je", "f", "m", "a", "m", "j", "j", "a", "s", "o", "n", "d"}
	lower.Cells = slices.Clone(lower.Cells)
	for from := 0; from+len(initials) <= len(lower.Cells); from++ {
		run, months := lower.Cells[from:], 0
		for ; months < len(initials); months++ {
			c, above := run[months], upper.At(int(run[months].Column))
			if isUnderFirst := isEmpty(above) || above.Merged; isUnderFirst != (months > 0) {
				break
			}
			m, _ := monthOf(c)
			if letter := fuzzy.Key(shorten(c.Text)); m != months+1 && (len(letter) != 1 || !strings.Contains(initials[months], letter)) {
				break
			}
		}
		for m := 0; months == len(initials) && m < months; m++ {
			if !isMonthName(run[m].Text) {
				run[m] = grid.Cell{Kind: grid.Text, Text: wording.English.MonthInSentence(m), Column: run[m].Column}
			}
		}
	}
	return lower
}

// columnsOf reads headings of two rows, such as "Mains" over "Jan" to "Dec". top may be empty.
func columnsOf(s *sheet, top, bottom grid.Row, match matcher) []column {
	indexes := map[int]bool{}
	for _, c := range slices.Concat(top.Cells, bottom.Cells) {
		indexes[int(c.Column)] = indexes[int(c.Column)] || !isEmpty(c)
	}
	var columns []column
	var group grid.Cell
	for _, index := range slices.Sorted(maps.Keys(indexes)) {
		// A title runs on over the blanks to its right, unless it is merged and so shows its end.
		if above := top.At(index); !isEmpty(above) || group.Merged {
			group = above
		}
		if !indexes[index] {
			continue
		}
		c := column{index: index, upper: CellText(group), lower: CellText(bottom.At(index)), at: cellRef{s, bottom.Index, index}}
		if c.lower == "" {
			c.at.row = top.Index
		}
		c.matchHeading(match, !isEmpty(top.At(index)))
		// A heading merged over several columns has its values in the first.
		own := bottom
		if c.lower == "" {
			own = top
		}
		c.copied = len(columns) > 0 && c.Field != nil && own.At(index).Merged && own.At(index-1).Text == own.At(index).Text
		columns = append(columns, c)
		if c.lower == "" || c.lower == c.upper { // a heading of its own is no title for the next
			group = grid.Cell{}
		}
	}
	return numberMonths(columns)
}

var otherSubjects = parse.Lazy("alias.other_subject")

// matchHeading reads a column's two cells together, or else the lower alone. isUnder says that the upper stands right over it.
func (c *column) matchHeading(match matcher, isUnder bool) {
	if c.upper == "" || c.lower == "" || c.upper == c.lower {
		c.text = c.fullText()
		if h, ok := match(textCell(c.text)); ok {
			c.Heading = h
		}
		return
	}
	c.text = c.lower
	tries := []string{c.upper + " " + c.lower, c.lower}
	if isUnder && isUnit(strings.Trim(c.lower, "()[]")) {
		tries = append(tries, c.upper+" ("+c.lower+")")
	}
	for _, text := range tries {
		h, ok := match(textCell(text))
		if !ok || text == c.lower && isUnder && c.isOfAnotherSubject(h) {
			continue
		}
		c.Heading, c.text = h, text
		return
	}
}

// isOfAnotherSubject reports whether the upper cell shows that the lower is not the field that it would be alone,
// as "Uds." under "Viviendas" counts no collectors.
func (c *column) isOfAnotherSubject(h Heading) bool {
	if h.Field == schema.Notes && h.rank != byMap { // under a title such as "Internal", they are not the report's
		return true
	}
	if h.rank >= byName && !h.Field.Identifies || h.rank == byMap {
		return false
	}
	above, ok := matchLoosely(c.upper)
	return otherSubjects().Has(c.upper) || ok && h.rank == byJargon && !above.Field.IsDescriptive() && above.Field.Group != h.Field.Group
}
