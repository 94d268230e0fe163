package teach_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/grade"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
)

// script is a student's answers by item and row. Whole classes of them are marked without any file.
type script map[string][]float64

// slip changes what a student finds for a cell. value gives their earlier answers.
type slip func(right float64, row int, value task.Values) float64

// work solves a variant, carrying on from each answer as it was written.
func work(v *exercise.Variant, digits int, slips map[string]slip) script {
	s := script{}
	value := func(id string, row int) float64 { return s[id][min(max(0, row), len(s[id])-1)] }
	for _, it := range v.Items {
		for row, x := range it.Values {
			if it.IsAsked(row) {
				if x = it.Follow(row, value); slips[it.ID] != nil {
					x = slips[it.ID](x, row, value)
				}
			}
			s[it.ID] = append(s[it.ID], e2e.Must(strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)))
		}
	}
	return s
}

// randomSlips makes up to three. One kind misreads the data of a step as a classmate's, and so meets their figure.
func randomSlips(random *rand.Rand, v *exercise.Variant, class []*exercise.Variant) map[string]slip {
	slips, misread := map[string]slip{}, false
	for range 1 + random.IntN(3) {
		it := &v.Items[random.IntN(len(v.Items))]
		theirs, oneRow := task.ByID(class[random.IntN(len(class))].Items)[it.ID], random.IntN(len(it.Values))
		factor, step := []float64{0.1, 10, 0.7 + 0.6*random.Float64(), 0.5 + random.Float64()}[random.IntN(4)], float64(2*random.IntN(2)-1)
		switch kind := random.IntN(3); {
		case it.YesNo:
			slips[it.ID] = func(x float64, _ int, _ task.Values) float64 { return 1 - x }
		case kind == 0 && theirs != nil && !misread:
			slips[it.ID], misread = func(_ float64, row int, value task.Values) float64 {
				if slices.Equal(theirs.Recipe.Reads(), it.Recipe.Reads()) {
					return theirs.Follow(row, value)
				}
				return theirs.Value(row)
			}, true
		case it.Exact && it.Decimals == 0:
			slips[it.ID] = func(x float64, _ int, _ task.Values) float64 { return x + step }
		default:
			slips[it.ID] = func(x float64, row int, _ task.Values) float64 {
				if kind == 1 || row == oneRow {
					return x * factor
				}
				return x
			}
		}
	}
	return slips
}

// book is a variant's workbook with a script in it.
func (s script) book(v *exercise.Variant) *grid.Book {
	book := &grid.Book{Sheets: []grid.Sheet{{Name: "S"}}, Names: map[string]string{}, Properties: map[string]string{task.CodeProperty: v.Code}}
	rows := &book.Sheets[0].Rows
	for _, it := range v.Items {
		for row, x := range s[it.ID] {
			name := it.ID
			if it.Rows != nil {
				name = formula.CellName(name, row)
			}
			if !math.IsNaN(x) && !math.IsInf(x, 0) {
				x *= it.Var().Scale()
				cell := grid.Cell{Kind: grid.Number, Number: x, Text: strconv.FormatFloat(x, 'f', -1, 64)}
				*rows = append(*rows, grid.Row{Index: len(*rows), Cells: []grid.Cell{cell}})
				book.Names[name] = "S!$A$" + strconv.Itoa(len(*rows))
			}
		}
	}
	return book
}

// markAll marks a script for each variant but those whose script is nil.
func markAll(record *exercise.Record, scripts []script) []*grade.Script {
	round := grade.Round{Marker: grade.NewMarker(record)}
	for i, s := range scripts {
		if s != nil {
			round.Scripts = append(round.Scripts, e2e.Must(round.Mark("a.xlsx", nil, s.book(record.Variants[i]))))
		}
	}
	round.Review(nil)
	return round.Scripts
}

func recordOf(tb testing.TB, sample string, variants int) *exercise.Record {
	return e2e.Must(exercise.Load(issueOnly(tb, `exercise\.json`, e2e.Sample(tb, sample), teach.ExerciseOptions{Variants: variants})))
}

func TestHonestSlipsAreNeverCalledCopying(t *testing.T) {
	t.Parallel()
	const students = 200
	rounds := 2
	if testenv.Thorough() {
		rounds = 10
	}
	for sample := range exercises {
		t.Run(sample, func(t *testing.T) {
			t.Parallel()
			record, lost := recordOf(t, sample, students), 0
			for seed := range rounds {
				random, slips := rand.New(rand.NewPCG(uint64(seed/2), 0)), randomSlips
				if seed%2 == 1 {
					slips = smallSlips
				}
				var scripts []script
				for _, v := range record.Variants {
					scripts = append(scripts, work(v, 4+random.IntN(4), slips(random, v, record.Variants)))
				}
				for i, s := range markAll(record, scripts) {
					if s.Score() < 10 {
						lost++
					}
					if s.CopiedFrom() != "" {
						t.Errorf("with seed %d, %s is said to have copied from %s: %v", seed, s.ID, s.CopiedFrom(), scripts[i])
					}
				}
			}
			if lost < students*rounds*3/4 {
				t.Errorf("only %d workbooks lost points, so the slips prove little", lost)
			}
		})
	}
}

func TestOneStudentsAnswersInEveryWorkbook(t *testing.T) {
	t.Parallel()
	const students = 30
	for sample := range exercises {
		t.Run(sample, func(t *testing.T) {
			t.Parallel()
			record, random := recordOf(t, sample, students), rand.New(rand.NewPCG(1, 0))
			for source, v := range record.Variants[:map[bool]int{false: 3, true: students}[testenv.Thorough()]] {
				var slips map[string]slip
				if source%3 == 1 {
					slips = map[string]slip{v.Items[1+random.IntN(len(v.Items)-2)].ID: func(x float64, _ int, _ task.Values) float64 { return 1.37 * x }}
				}
				scripts := slices.Repeat([]script{work(v, 5, slips)}, students)
				alone := markAll(record, append(make([]script, source), scripts[0]))[0].Score()
				if source%3 == 2 { // the source has handed nothing in
					scripts[source] = nil
				}
				for _, s := range markAll(record, scripts) {
					got := fmt.Sprintf("%s scores %v with the answers of %s, and is said to be from %q", s.ID, s.Score(), v.ID, s.CopiedFrom())
					if s.Variant == v && (s.Score() != alone || s.Flags() != nil) || s.Variant != v && (s.Score() > 3.5 || s.CopiedFrom() != v.ID) {
						t.Error(got)
					}
				}
			}
		})
	}
}

func TestOneFigureInEveryCellEarnsNextToNothing(t *testing.T) {
	t.Parallel()
	for sample := range exercises {
		record := recordOf(t, sample, 8)
		for _, figure := range []float64{0, 1, 2, 100} {
			var scripts []script
			for _, v := range record.Variants {
				s := script{}
				for _, it := range v.Items {
					s[it.ID] = slices.Repeat([]float64{figure / it.Var().Scale()}, len(it.Values))
				}
				scripts = append(scripts, s)
			}
			for _, s := range markAll(record, scripts) {
				if s.Score() > 0.5 || s.CopiedFrom() != "" {
					t.Errorf("%s: %v everywhere earns %s %v, with the flags %v", sample, figure, s.ID, s.Score(), s.Flags())
				}
			}
		}
	}
}
