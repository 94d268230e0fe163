package grade

import (
	"math"
	"slices"

	"sunsheet/report/internal/teach/task"
)

// repeats is how often a wrong value must recur to be a filler and no slip.
const repeats = 3

// isTrivial reports whether a wrong answer is far from any right one, and spares the student the work that follows:
// 0 or 1 for a single answer, or one value down a column. A factor that was forgotten and left at 1 is an honest slip.
func isTrivial(it *task.Item, column []answer, row int, k mark) bool {
	const far = 3
	least, most := slices.Min(it.Values), slices.Max(it.Values)
	if it.YesNo || k.value >= least-math.Abs(least)*(1-1.0/far) && k.value <= most+math.Abs(most)*(far-1) {
		return false
	}
	figure := column[row].figure
	if len(column) == 1 {
		return figure == 0 || math.Abs(figure) == 1
	}
	same := 0
	for _, a := range column {
		if a.readings != nil && a.figure == figure {
			same++
		}
	}
	return same >= repeats
}

// filler is what a student has typed all over a workbook.
type filler struct {
	values []float64
	// everywhere marks a workbook that has little else. A cell that the filler happens to fit then earns nothing either.
	everywhere bool
}

// fillerOf finds the values that are wrong in several different answers.
func fillerOf(given answers, marks marking) (f filler) {
	items, filled := map[float64]int{}, 0
	for i, column := range given {
		var figures []float64
		isFilled := false
		for row, a := range column {
			k := marks[i][row]
			isFilled = isFilled || a.readings != nil
			if a.readings != nil && !k.earns() && k.outcome != copied && !slices.Contains(figures, a.figure) {
				figures = append(figures, a.figure)
				items[a.figure]++
			}
		}
		if isFilled {
			filled++
		}
	}
	for figure, count := range items {
		if count >= repeats {
			f.values, f.everywhere = append(f.values, figure), f.everywhere || 2*count >= filled
		}
	}
	return f
}

func (f filler) voids(a *answer, k mark) bool {
	return a.readings != nil && (f.everywhere || k.outcome != right) && slices.Contains(f.values, a.figure)
}
