package xlsx

import (
	"slices"

	"sunsheet/report/internal/model/document"
)

// layout is the set of columns that a sheet's blocks share.
type layout uint8

const (
	// calculation has narrow columns for tables. Labels and text are merged across several.
	calculation layout = iota
	// headlines has twelve equal columns, which two, three or four figures share evenly.
	headlines
	completedForm
	blankForm
	// gridded has the columns of its grids, with nothing but prose around them.
	gridded
)

const (
	numberColumnChars = 11.5
	usualColumns      = 10
)

// contents is what a sheet has to hold, as far as that shapes it.
type contents struct {
	forms, used, results, figures, lines bool
	gridChars                            []float64
	columns                              int
}

func (n *contents) note(block document.Block) {
	switch block := block.(type) {
	case document.Form:
		n.forms = true
		n.used = n.used || slices.ContainsFunc(block.Entries, func(e document.Entry) bool { return e.Used != nil })
	case document.FormTable:
		n.results, n.columns = true, max(n.columns, 1+len(block.Columns))
	case document.Table:
		n.results, n.columns = true, max(n.columns, 1+len(block.Columns))
	case document.Grid:
		n.columns = max(n.columns, len(block.Columns))
		for i, c := range block.Columns {
			if i == len(n.gridChars) {
				n.gridChars = append(n.gridChars, 0)
			}
			n.gridChars[i] = max(n.gridChars[i], gridColumnChars(c))
		}
	case document.Figures:
		n.results, n.figures = true, true
	case document.Facts, document.Step:
		n.results, n.lines = true, true
	case document.Checks, document.Chart:
		n.results = true
	}
}

func (s *sheet) chooseColumns(chapters []chapter) {
	var n contents
	for _, c := range chapters {
		for _, block := range c.blocks {
			n.note(block)
		}
	}
	var chars []float64
	s.labelColumns = 1
	switch {
	case n.used:
		s.layout, chars = completedForm, []float64{36, 18, 14, 18, 20, 20}
	case n.forms:
		s.layout, chars = blankForm, []float64{36, 22, 14, 15, 15, 15, 15, 21}
	case n.gridChars != nil && !n.results:
		const proseChars = 90
		s.layout, chars = gridded, n.gridChars
		spare := float64(proseChars)
		for _, c := range chars {
			spare -= c
		}
		if spare > 0 || len(chars) == 1 {
			chars = append(chars, max(spare, numberColumnChars))
		}
	case n.figures && !n.lines && n.columns == 0:
		s.layout, s.labelColumns, chars = headlines, 3, slices.Repeat([]float64{9.5}, 12)
	default:
		s.labelColumns, chars, n.columns = 3, []float64{14}, max(n.columns, usualColumns)
	}
	for _, c := range chars {
		s.columns = append(s.columns, column{chars: c})
	}
	for len(s.columns) < n.columns {
		s.columns = append(s.columns, column{chars: numberColumnChars})
	}
}

// spans divides the sheet's columns among items, as nearly as it can in proportion to their weights.
func (s *sheet) spans(weights []float64) []int {
	total, width := 0.0, s.widthOf(len(s.columns))
	for _, w := range weights {
		total += w
	}
	spans := make([]int, len(weights))
	next, edge := 0, 0.0
	for i, w := range weights {
		edge += w / total * width
		end := next + 1
		for end < len(s.columns)-(len(weights)-1-i) && s.widthOf(end)+s.columns[end].chars/2 < edge {
			end++
		}
		spans[i], next = end-next, end
	}
	return spans
}

// widthOf is the width of the first columns, without those that are folded.
func (s *sheet) widthOf(count int) float64 {
	total := 0.0
	for _, c := range s.columns[:count] {
		if !c.folded {
			total += c.chars
		}
	}
	return total
}

// columnsFor is how many of the first columns a label needs, up to a limit.
func (s *sheet) columnsFor(chars float64, limit int) int {
	count := 1
	for count < limit && s.widthOf(count) < chars+paddingChars {
		count++
	}
	return count
}
