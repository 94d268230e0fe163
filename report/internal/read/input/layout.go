package input

import (
	"cmp"
	"maps"
	"slices"

	"sunsheet/report/internal/read/grid"
)

// layout says which columns of a form hold what. One that is absent is −1.
type layout struct {
	from, to               int
	labels                 []int // where to look for the label, in order
	value, unit, used, key int
	// aside marks the columns that are known to hold no input.
	aside map[int]bool
}

// headedLayouts reads a row such as "Field, Value, Unit", of which there may be several side by side.
func (fm *form) headedLayouts(row grid.Row) []layout {
	var layouts []layout
	from := 0
	for _, c := range row.Cells {
		if int(c.Column) < from || c.Merged || !valueWords().Has(fm.unclaimed(row, int(c.Column)).Text) {
			continue
		}
		if l, ok := fm.headedLayout(row, from, int(c.Column)); ok {
			layouts, from = append(layouts, l), l.to+1
		}
	}
	return layouts
}

func (fm *form) headedLayout(row grid.Row, from, value int) (layout, bool) {
	const furthest = 8
	l := layout{from: max(from, value-furthest), to: value, value: value, unit: -1, used: -1, key: -1, aside: map[int]bool{}}
	for ; l.to < value+furthest; l.to++ {
		if next := fm.unclaimed(row, l.to+1); isEmpty(next) || fieldWords().Has(next.Text) {
			break
		}
	}
	words, labelled := 0, false
	for column := l.from; column <= l.to; column++ {
		c := fm.unclaimed(row, column)
		switch text := c.Text; {
		case column == value:
			continue
		case fieldWords().Has(text):
			l.labels = slices.Insert(l.labels, 0, column)
		case keyWords().Has(text):
			l.key = column
		case unitWords().Has(text):
			l.unit = column
		case usedWords().Has(text):
			l.used = column
		case !asideWords().Has(text):
			if h, ok := fm.match(c); column < value {
				labelled = labelled || ok && !h.Field.IsNumeric() && h.rank >= byName
				l.labels = append(l.labels, column)
			}
			continue
		case column < value: // a description may be all the label that there is
			l.labels = append(l.labels, column)
		}
		l.aside[column] = true
		words++
	}
	// A building may be called Valor.
	return l, words > 1 || !labelled
}

// inferLayouts finds the columns of labels in rows that have no headings, and the column of each one's values.
func (fm *form) inferLayouts(rows []grid.Row) []layout {
	counts := map[int]int{}
	for _, row := range rows {
		for _, c := range row.Cells {
			if _, ok := fm.match(fm.unclaimed(row, int(c.Column))); ok && !c.Merged {
				counts[int(c.Column)]++
			}
		}
	}
	var layouts []layout
	for _, label := range slices.SortedFunc(maps.Keys(counts), func(a, b int) int { return cmp.Or(counts[b]-counts[a], a-b) }) {
		value, proven := fm.valueColumn(rows, label)
		overlaps := slices.ContainsFunc(layouts, func(l layout) bool { return label <= l.value && value >= l.from })
		if overlaps || layouts != nil && !proven && (counts[label] < 2 || fm.repeats(rows, label, layouts[0].from)) {
			continue
		}
		l := layout{from: label, to: value, labels: []int{label}, value: value, unit: -1, used: -1, key: -1}
		for column := label - 1; column < value; column++ {
			if column != label && fm.repeats(rows, column, label) {
				l.labels = append(l.labels, column)
			}
		}
		layouts = append(layouts, l)
	}
	return layouts
}

// valueColumn is the column that most of a column's labels have their first likely value in.
func (fm *form) valueColumn(rows []grid.Row, label int) (column int, proven bool) {
	const furthest = 5
	var votes [furthest + 1]int
	nearest := furthest
	for _, row := range rows {
		h, ok := fm.match(fm.unclaimed(row, label))
		for offset := 1; offset <= furthest && ok; offset++ {
			c := fm.unclaimed(row, label+offset)
			if isEmpty(c) || c.Merged {
				continue
			}
			if other, isLabel := fm.match(c); isLabel && !isValueOf(h.Field, c) {
				if other.Field != h.Field {
					break
				}
				continue
			}
			if nearest = min(nearest, offset); isValueOf(h.Field, c) {
				votes[offset]++
				break
			}
		}
	}
	if most := slices.Max(votes[:]); most > 0 {
		return label + slices.Index(votes[:], most), true
	}
	if nearest == furthest {
		nearest = 1
	}
	return label + nearest, false
}

// repeats reports whether a column names the same fields as another, as keys beside labels do.
func (fm *form) repeats(rows []grid.Row, column, other int) bool {
	same := 0
	for _, row := range rows {
		a, okA := fm.match(fm.unclaimed(row, column))
		b, okB := fm.match(fm.unclaimed(row, other))
		switch {
		case okA && okB && a.Field == b.Field:
			same++
		case okA && okB:
			same--
		}
	}
	return same > 0
}
