package task

import (
	"math"
	"slices"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Question is a question with what it is worth. Like Item it is stored, and must stay readable.
type Question struct {
	Key    string  `json:"key"`
	Title  string  `json:"title"`
	Points float64 `json:"points"`
}

// Item is a quantity that is asked for: one cell, or a column of them.
type Item struct {
	// ID is also the defined name of its cell. That of a column's cell is formula.CellName.
	ID string `json:"id"`
	// Question counts from 0.
	Question int       `json:"question"`
	Label    string    `json:"label"`
	Unit     unit.Unit `json:"unit,omitempty"`
	Decimals int       `json:"decimals"`
	Values   []float64 `json:"values"`
	// Heading stands over a column, and Rows names its cells.
	Heading string   `json:"heading,omitempty"`
	Rows    []string `json:"rows,omitempty"`
	// Example is the row, from 1, that is worked for the student and earns nothing.
	Example int `json:"example,omitempty"`
	// Exact marks a count or a look-up, which has no tolerance. YesNo is 1 or 0.
	Exact bool `json:"exact,omitempty"`
	YesNo bool `json:"yes_no,omitempty"`
	// Recipe works it out from earlier Items.
	Recipe formula.Recipe `json:"recipe"`
}

// answerID is the ID of the cell in which a quantity is asked for.
func answerID(v *formula.Var) string { return "answer_" + v.ID }

// Items lists what is asked for, in order.
func (t *Task) Items() []Item {
	role := func(v *formula.Var) formula.Role {
		switch {
		case t.asked[v]:
			return formula.Open
		case t.isWorkedOut(v):
			return formula.Worked
		}
		return formula.Fixed
	}
	var items []Item
	for i, q := range t.questions {
		for _, v := range q.steps {
			if !t.asked[v] {
				continue
			}
			item := Item{
				ID: answerID(v), Question: i, Label: v.Label, Unit: v.Unit, Decimals: v.ShownDecimals(), Values: v.Values,
				Exact: t.method.Syllabus.IsExact(v.ID), YesNo: v.ID == schema.VerdictID,
				Recipe: formula.NewRecipe(v.Formula, role).Renamed(func(id string) string { return answerID(&formula.Var{ID: id}) }),
			}
			if v.IsSeries() {
				item.Heading, item.Rows = t.heading(v), t.rows
				if t.example {
					item.Example = t.exampleRow + 1
				}
			}
			items = append(items, item)
		}
	}
	return items
}

// Questions shares points among the questions by their weights, in round figures. It takes one number for
// the whole exercise or one for each question, and is nil for any other count.
func (t *Task) Questions(points []float64) []Question {
	questions := make([]Question, len(t.questions))
	weights := make([]float64, len(questions))
	for i, q := range t.questions {
		questions[i], weights[i] = Question{Key: q.Key, Title: t.lang.Text("task.title_" + q.Key)}, q.Weight
	}
	if len(points) == 1 {
		points = apportion(points[0], weights)
	}
	if len(points) != len(questions) {
		return nil
	}
	for i := range questions {
		questions[i].Points = points[i]
	}
	return questions
}

// apportion splits a total into quarters of a point or the like, and gives the heaviest part what rounding leaves over.
func apportion(total float64, weights []float64) []float64 {
	const leastSteps = 40
	step, sum := math.Pow10(int(math.Floor(math.Log10(total/leastSteps)))), 0.0
	if step == 0.1 && total/leastSteps >= 0.25 {
		step = 0.25
	}
	for _, w := range weights {
		sum += w
	}
	parts, left := make([]float64, len(weights)), total
	for i, w := range weights {
		parts[i] = wording.Round(step*math.Round(total*w/sum/step), 10)
		left -= parts[i]
	}
	heaviest := slices.Index(weights, slices.Max(weights))
	parts[heaviest] = wording.Round(parts[heaviest]+left, 10)
	return parts
}

// Var is the item's values, to be shown.
func (it *Item) Var(values ...float64) *formula.Var {
	return &formula.Var{Label: it.Label, Unit: it.Unit, Decimals: it.Decimals, Values: values}
}

// IsAsked reports whether the student fills in a row.
func (it *Item) IsAsked(row int) bool { return row+1 != it.Example }

// weight is that of one cell. A month repeats a step, so it counts for less than a step of its own.
func (it *Item) weight() float64 {
	if len(it.Values) > 1 {
		return 1
	}
	return 4
}

// CellPoints is what one cell of each item is worth.
func CellPoints(items []Item, questions []Question) []float64 {
	weights := make([]float64, len(questions))
	for _, it := range items {
		weights[it.Question] += it.weight() * float64(len(it.Values)-min(1, it.Example))
	}
	points := make([]float64, len(items))
	for i, it := range items {
		points[i] = questions[it.Question].Points * it.weight() / weights[it.Question]
	}
	return points
}

// Allowance is how far from want an answer may be. It is never less than the rounding of the printed solution.
func (it *Item) Allowance(want, tolerance float64) float64 {
	rounding := 0.5 * math.Pow10(-it.Decimals) / it.Var().Scale()
	if it.Exact {
		return rounding
	}
	return max(rounding, tolerance*math.Abs(want))
}

// OnEdge reports whether an exact answer, such as a verdict or a stock size, would flip if
// an earlier one were off by a fraction. One more among many collectors is no flip.
func OnEdge(items []Item, margin float64) bool {
	byID := map[string]*Item{}
	for i := range items {
		byID[items[i].ID] = &items[i]
	}
	for _, it := range items {
		for _, moved := range it.Recipe.Reads() {
			for _, factor := range []float64{1 - margin, 1 + margin} {
				if !it.Exact || byID[moved].Exact {
					continue
				}
				got := it.Recipe.Eval(0, func(id string, row int) float64 {
					if id == moved {
						return factor * byID[id].Value(row)
					}
					return byID[id].Value(row)
				})
				if !(math.Abs(got-it.Values[0]) <= 3*margin*it.Values[0]) {
					return true
				}
			}
		}
	}
	return false
}

// Value is the right answer in a row. A single value stands for every row.
func (it *Item) Value(row int) float64 { return it.Values[min(row, len(it.Values)-1)] }
