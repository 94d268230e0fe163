package grade

import (
	"cmp"
	"math"
	"slices"

	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
)

// outcome is how one cell fared.
type outcome uint8

const (
	example outcome = iota // worked for the student
	right
	followed // right for the student's own earlier answers
	wrong
	trivial // a value that stands in for work
	copied  // another variant's
	blank
	unreadable
	lost // the cell is no longer in the workbook
)

func (o outcome) earns() bool { return o == right || o == followed }

// mark is a cell's outcome, with the number that it was taken to hold.
type mark struct {
	outcome
	value float64
	// key is the right answer, and matched what the value was held against if it earns.
	key, matched float64
	// share is the part of the cell's points that it earns.
	share float64
}

// marking has the mark of each row of each item.
type marking [][]mark

func (m marking) at(c cell) *mark { return &m[c.item][c.row] }

func (m marking) count(outcomes ...outcome) (cells int) {
	for _, marks := range m {
		for _, k := range marks {
			if slices.Contains(outcomes, k.outcome) {
				cells++
			}
		}
	}
	return cells
}

// chain is the values that a student goes on with, by item.
type chain map[string][]float64

func (c chain) value(id string, row int) float64 { return c[id][min(max(0, row), len(c[id])-1)] }

// Where the student has no value of their own, as in the worked row, they may have gone on with any of these.
const (
	asPrinted     = iota // the worked row as it is printed
	withinLimits         // their own figures, through the method
	withoutLimits        // their own figures, through the printed formula
	chains
)

// pass is one marking of a workbook, in the order of its items.
type pass struct {
	*Marker
	// stored has the issued answers. key differs from them only after a value that the student was free to choose.
	stored task.Values
	key    chain
	isFree bool
	own    [chains]chain
}

// mark marks answers as a variant's. isTheirs, if it is not nil, tells which cells were copied.
func (m *Marker) mark(v *exercise.Variant, given answers, isTheirs func(cell) bool) marking {
	var fill filler
	void := func(c cell, k mark) outcome {
		switch {
		case k.outcome == wrong && isTheirs != nil && isTheirs(c):
			return copied
		case fill.voids(given.at(c), k), k.outcome == wrong && isTrivial(&v.Items[c.item], given[c.item], c.row, k):
			return trivial
		}
		return k.outcome
	}
	marks := m.markOnce(v, given, void)
	if fill = fillerOf(given, marks); fill.values != nil {
		marks = m.markOnce(v, given, void)
	}
	return marks
}

func (m *Marker) markOnce(v *exercise.Variant, given answers, void func(cell, mark) outcome) marking {
	p := &pass{Marker: m, key: chain{}, own: [chains]chain{{}, {}, {}}}
	p.stored = func(id string, row int) float64 { return m.keys[v][id].Value(max(0, row)) }
	marks := make(marking, len(v.Items))
	for i := range v.Items {
		it := &v.Items[i]
		marks[i] = make([]mark, len(it.Values))
		for row, key := range it.Values {
			if p.isFree {
				key = it.Follow(row, p.key.value)
			}
			k := mark{outcome: example, key: key}
			if it.IsAsked(row) {
				k = p.judge(it, row, &given[i][row], key)
				if k.outcome = void(cell{i, row}, k); given[i][row].dash && !k.earns() {
					k.outcome = blank
				}
			}
			marks[i][row] = k
			p.carry(it, row, k)
		}
	}
	return marks
}

// carry notes what later answers may follow from. Nothing follows from a value that is trivial or copied.
func (p *pass) carry(it *task.Item, row int, k mark) {
	next := [chains]float64{k.value, k.value, k.value}
	if !k.earns() && k.outcome != wrong {
		next[asPrinted], next[withinLimits] = it.Follow(row, p.own[asPrinted].value), it.Follow(row, p.own[withinLimits].value)
		next[withoutLimits] = it.FollowAsPrinted(row, p.own[withoutLimits].value, p.stored)
	}
	if k.outcome == example {
		next[asPrinted] = k.key
	}
	for i, c := range p.own {
		c[it.ID] = append(c[it.ID], next[i])
	}
	if it.Bounds != nil && k.outcome == right {
		k.key, p.isFree = k.value, true
	}
	p.key[it.ID] = append(p.key[it.ID], k.key)
}

func (p *pass) judge(it *task.Item, row int, a *answer, key float64) mark {
	k := mark{key: key}
	matches := func(want float64) bool {
		i := slices.IndexFunc(a.readings, func(v float64) bool { return p.isNear(it, v, want, key) })
		if i >= 0 {
			k.value, k.matched = a.readings[i], want
		}
		return i >= 0
	}
	isWithin := func(c chain) bool {
		least, most := it.Bounds[0].Eval(row, c.value), it.Bounds[1].Eval(row, c.value)
		i := slices.IndexFunc(a.readings, func(v float64) bool { return v >= least-it.Rounding() && v <= most+it.Rounding() })
		if i >= 0 {
			k.value, k.matched = a.readings[i], a.readings[i]
		}
		return i >= 0
	}
	follows := func(c chain) bool {
		if it.Bounds != nil {
			return isWithin(c)
		}
		return slices.ContainsFunc(it.Outcomes(row, c.value, p.stored), matches)
	}
	switch {
	case !a.found:
		k.outcome = lost
	case a.typed == "":
		k.outcome = blank
	case a.readings == nil:
		k.outcome = unreadable
	case it.Bounds != nil && isWithin(p.key), matches(key):
		k.outcome = right
	case slices.ContainsFunc(p.own[:], follows):
		k.outcome = followed
	default:
		distance := func(v float64) float64 { return math.Abs(math.Log(math.Abs(v / key))) }
		k.outcome, k.value = wrong, slices.MinFunc(a.readings, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
	}
	return k
}

// isNear reports whether a value is as good as want. key is the right answer, which the item's decimals were chosen for.
func (m *Marker) isNear(it *task.Item, value, want, key float64) bool {
	const roundingError = 1e-9 // an answer exactly on the tolerance is within it
	const shownSteps = 20
	tolerance := m.Settings.Tolerance()
	allowance := it.Allowance(want, tolerance)
	if math.Abs(want) < it.Rounding() && math.Abs(key) > shownSteps*it.Rounding() { // or 0 would follow from any tiny value
		allowance = min(allowance, tolerance*math.Abs(want))
	}
	return math.Abs(value-want) <= allowance*(1+roundingError) && !math.IsInf(want, 0)
}

// points gives each mark its share, and adds up each question's points.
func (m *Marker) points(v *exercise.Variant, marks marking) []float64 {
	for _, c := range askedCells(v.Items) {
		switch k := marks.at(c); k.outcome {
		case right:
			k.share = 1
		case followed:
			k.share = m.Settings.Carried()
		}
	}
	return m.sum(v, marks, func(cell) bool { return true })
}

// sum adds up what some of the cells earn, by question.
func (m *Marker) sum(v *exercise.Variant, marks marking, counts func(cell) bool) []float64 {
	points, worth := make([]float64, len(m.Questions)), task.CellPoints(v.Items, m.Questions)
	for _, c := range askedCells(v.Items) {
		if counts(c) {
			points[v.Items[c.item].Question] += marks.at(c).share * worth[c.item]
		}
	}
	return points
}
