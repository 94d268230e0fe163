package xlsx

import (
	"slices"

	"sunsheet/report/internal/document"
)

// shape is the set of columns that a sheet's blocks share.
type shape uint8

const (
	// calculation has narrow columns for tables. Labels and text are merged across several.
	calculation shape = iota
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

// plan chooses a sheet's columns from what it has to hold.
func (s *sheet) plan(chapters []chapter) {
	var forms, used, results, figures, lines bool
	var gridChars []float64
	needed := 0
	for _, c := range chapters {
		for _, block := range c.blocks {
			switch block := block.(type) {
			case document.Form:
				forms = true
				for _, e := range block.Entries {
					used = used || e.Used != nil
				}
			case document.FormTable:
				results, needed = true, max(needed, 1+len(block.Columns))
			case document.Table:
				results, needed = true, max(needed, 1+len(block.Columns))
			case document.Grid:
				needed = max(needed, len(block.Columns))
				for i, c := range block.Columns {
					if i == len(gridChars) {
						gridChars = append(gridChars, 0)
					}
					gridChars[i] = max(gridChars[i], gridColumnChars(c))
				}
			case document.Figures:
				results, figures = true, true
			case document.Facts, document.Step:
				results, lines = true, true
			case document.Checks, document.Chart:
				results = true
			}
		}
	}

	var chars []float64
	s.labels = 1
	switch {
	case used:
		s.shape, chars = completedForm, []float64{36, 18, 14, 18, 20, 20}
	case forms:
		s.shape, chars = blankForm, []float64{36, 22, 14, 15, 15, 15, 15, 21}
	case gridChars != nil && !results:
		const proseChars = 90
		s.shape, chars = gridded, gridChars
		spare := float64(proseChars)
		for _, c := range chars {
			spare -= c
		}
		if spare > 0 || len(chars) == 1 {
			chars = append(chars, max(spare, numberColumnChars))
		}
	case figures && !lines && needed == 0:
		s.shape, s.labels, chars = headlines, 3, slices.Repeat([]float64{9.5}, 12)
	default:
		s.labels, chars, needed = 3, []float64{14}, max(needed, usualColumns)
	}
	for _, c := range chars {
		s.columns = append(s.columns, column{chars: c})
	}
	for len(s.columns) < needed {
		s.columns = append(s.columns, column{chars: numberColumnChars})
	}
}

// share divides the sheet's columns among items, as nearly as it can in proportion to their weights.
func (s *sheet) share(weights []float64) []int {
	total, width := 0.0, s.chars(0, len(s.columns))
	for _, w := range weights {
		total += w
	}
	spans := make([]int, len(weights))
	next, edge := 0, 0.0
	for i, w := range weights {
		edge += w / total * width
		end := next + 1
		for end < len(s.columns)-(len(weights)-1-i) && s.chars(0, end)+s.columns[end].chars/2 < edge {
			end++
		}
		spans[i], next = end-next, end
	}
	return spans
}

// chars is the width of a run of columns.
func (s *sheet) chars(first, count int) float64 {
	total := 0.0
	for _, c := range s.columns[first : first+count] {
		if !c.folded {
			total += c.chars
		}
	}
	return total
}
