package input

import (
	"iter"
	"sync"

	"sunsheet/report/internal/read/parse"
)

// Conventions reads cells as one file writes them: with its decimal mark, its order of day
// and month, and its folder for paths. It is safe for concurrent use.
type Conventions struct {
	folder string
	rules  *rules
	// locale looks through the file, which is needed only once a cell has two readings.
	locale func() locale
}

// anyConventions reads a cell without the rest of its file.
var anyConventions = &Conventions{locale: func() locale { return locale{} }}

// locale is what a file's other cells prove.
type locale struct {
	// decimalMark is 0 if the file has shown neither mark, or both.
	decimalMark          byte
	dayFirst, monthFirst bool
}

func newConventions(folder string, spanish bool, texts iter.Seq[string]) *Conventions {
	return &Conventions{folder: folder, locale: sync.OnceValue(func() locale {
		var h locale
		var point, comma bool
		for text := range texts {
			f, isNumber := parse.Number(text)
			if isNumber && (f.Unit == "" || isUnit(f.Unit)) {
				point = point || !f.Ambiguous && f.Mark == '.'
				comma = comma || !f.Ambiguous && f.Mark == ','
			} else if d, ok := parse.Date(text); ok {
				h.dayFirst = h.dayFirst || d.MonthFirst == ""
				h.monthFirst = h.monthFirst || d.DayFirst == ""
			}
		}
		switch {
		case point && !comma:
			h.decimalMark = '.'
		case comma && !point:
			h.decimalMark = ','
		}
		h.dayFirst = h.dayFirst || spanish && !h.monthFirst
		return h
	})}
}
