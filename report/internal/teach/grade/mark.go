package grade

import (
	"math"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// outcome is how one cell fared.
type outcome uint8

const (
	example outcome = iota // worked for the student
	right
	followed // right for the student's own earlier answers
	wrong
	blank
	unreadable
	lost // the cell is no longer in the workbook
)

func (o outcome) earns() bool { return o == right || o == followed }

// mark is a cell's outcome, with the number that it was taken to hold.
type mark struct {
	outcome
	value float64
	typed string
}

// Script is one returned workbook, marked.
type Script struct {
	*exercise.Variant
	Path string
	// Double marks one of several workbooks of the same student.
	Double bool
	// Points has those of each question.
	Points []float64
	marks  [][]mark
}

// Score is the sum of the points, to two decimals.
func (s *Script) Score() (score float64) {
	for _, p := range s.Points {
		score += p
	}
	return wording.Round(score, 2)
}

// Lost counts the answer cells that the workbook no longer has.
func (s *Script) Lost() (cells int) {
	for _, marks := range s.marks {
		for _, m := range marks {
			if m.outcome == lost {
				cells++
			}
		}
	}
	return cells
}

// carried is the values that a student goes on with, by item.
type carried map[string][]float64

func (c carried) value(id string, row int) float64 { return c[id][min(max(0, row), len(c[id])-1)] }

func (m *Marker) script(v *exercise.Variant, path string, cells [][]answer) *Script {
	s := &Script{Variant: v, Path: path, Points: make([]float64, len(m.Questions)), marks: make([][]mark, len(v.Items))}
	points := task.CellPoints(v.Items, m.Questions)
	// A total may take the example's row as it is printed, or as the student's own figures give it.
	asPrinted, reworked := carried{}, carried{}
	for i := range v.Items {
		it := &v.Items[i]
		for row, key := range it.Values {
			expected := [2]float64{it.Recipe.Eval(row, asPrinted.value), it.Recipe.Eval(row, reworked.value)}
			k := mark{outcome: example}
			if it.IsAsked(row) {
				k = m.judge(it, cells[i][row], key, expected)
			}
			switch {
			case k.outcome == example:
				expected[0] = key
			// Nothing follows from a zero, or a sheet of zeros would be right throughout.
			case k.earns() || k.outcome == wrong && k.value != 0:
				expected = [2]float64{k.value, k.value}
			}
			asPrinted[it.ID], reworked[it.ID] = append(asPrinted[it.ID], expected[0]), append(reworked[it.ID], expected[1])
			if s.marks[i] = append(s.marks[i], k); k.earns() {
				s.Points[it.Question] += points[i]
			}
		}
	}
	return s
}

func (m *Marker) judge(it *task.Item, a answer, key float64, expected [2]float64) mark {
	k := mark{typed: input.CellText(a.cell)}
	readings := readingsOf(it, a.cell)
	matches := func(want float64) bool {
		const roundingError = 1e-9 // an answer exactly on the tolerance is within it
		allowance := it.Allowance(want, m.Settings.Tolerance()) * (1 + roundingError)
		i := slices.IndexFunc(readings, func(v float64) bool { return math.Abs(v-want) <= allowance })
		if i >= 0 {
			k.value = readings[i]
		}
		return i >= 0 && !math.IsInf(want, 0)
	}
	switch {
	case !a.found:
		k.outcome = lost
	case input.IsEmpty(a.cell):
		k.outcome = blank
	case readings == nil:
		k.outcome = unreadable
	case matches(key):
		k.outcome = right
	case matches(expected[0]), matches(expected[1]):
		k.outcome = followed
	default:
		distance := func(v float64) float64 { return math.Abs(math.Log(math.Abs(v / key))) }
		if k.outcome, k.value = wrong, readings[0]; len(readings) > 1 {
			k.value = slices.MinFunc(readings, func(a, b float64) int { return int(math.Copysign(1, distance(a)-distance(b))) })
		}
	}
	return k
}

// readingsOf lists the numbers that a cell may mean, in the item's own unit. The student has the
// benefit of any doubt: 1.500 may be either of its readings, and a share may be 57.2 or 0.572.
func readingsOf(it *task.Item, c grid.Cell) []float64 {
	if it.YesNo {
		switch yes, ok := parse.YesNo(input.CellText(c)); {
		case !ok:
			return nil
		case yes:
			return []float64{1}
		}
		return []float64{0}
	}
	figure, ok := parse.Figure{Value: c.Number}, c.Kind == grid.Number || c.Kind == grid.Date && c.Formula
	if c.Kind == grid.Text {
		figure, ok = parse.Number(c.Text)
	}
	if !ok {
		return nil
	}
	numbers := []float64{figure.Value}
	if figure.Ambiguous {
		numbers = append(numbers, figure.Grouped)
	}
	var readings []float64
	conversion, err := parse.Convert(figure.Unit, it.Unit)
	for _, v := range numbers {
		switch {
		case figure.Unit == "%":
			readings = append(readings, v/100)
		case it.Unit == unit.Fraction && figure.Unit == "" && !c.Percent:
			readings = append(readings, v/100, v)
		case figure.Unit == "" || isOwnUnit(figure.Unit, it.Unit):
			readings = append(readings, v)
		case err == nil:
			readings = append(readings, conversion.Apply(v, 0))
		}
	}
	return readings
}

func isOwnUnit(typed string, u unit.Unit) bool {
	return slices.ContainsFunc(wording.Languages(), func(lang wording.Language) bool { return strings.EqualFold(typed, u.Label(lang)) })
}
