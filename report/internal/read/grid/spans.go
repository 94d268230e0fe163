package grid

import "slices"

// Spans is a set of columns, kept as runs.
type Spans [][2]int

// Add adds the columns from first to last, which come after all those so far.
func (s *Spans) Add(first, last int) {
	switch n := len(*s) - 1; {
	case n >= 0 && first <= (*s)[n][1]+1:
		(*s)[n][1] = max((*s)[n][1], last)
	case n < sheetColumns:
		*s = append(*s, [2]int{first, last})
	}
}

// Has reports whether a column is in the set.
func (s Spans) Has(column int) bool {
	i, _ := slices.BinarySearchFunc(s, column, func(run [2]int, column int) int { return run[1] - column })
	return i < len(s) && s[i][0] <= column
}

func (b *builder) hideColumns(first, last int) {
	b.book.Sheets[b.current()].HiddenColumns.Add(first, last)
}
