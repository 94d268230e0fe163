package task

import (
	"math"
	"slices"
	"strings"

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
	// Bounds has the least and the most of a value that the student chooses. Values is then one such choice.
	Bounds []formula.Recipe `json:"bounds,omitempty"`
	// Former has the words that workbooks which were issued earlier have for it.
	Former []Caption `json:"former,omitempty"`
}

// Caption is the words by which an Item's cells are found in a workbook.
type Caption struct {
	Label   string   `json:"label"`
	Heading string   `json:"heading,omitempty"`
	Rows    []string `json:"rows,omitempty"`
}

// Captions lists the words that the item has been issued with, the latest first.
func (it *Item) Captions() []Caption {
	return append([]Caption{{it.Label, it.Heading, it.Rows}}, it.Former...)
}

// Reword gives an issued item the words of a later printing, and remembers its own.
func (it *Item) Reword(as *Item) {
	it.Former = slices.DeleteFunc(it.Captions(), func(c Caption) bool {
		return c.Label == as.Label && c.Heading == as.Heading && slices.Equal(c.Rows, as.Rows)
	})
	it.Label, it.Heading, it.Rows = as.Label, as.Heading, as.Rows
}

// SameAnswers reports whether two items ask for the same cells, and have the same values in them.
func SameAnswers(a, b Item) bool {
	return a.ID == b.ID && a.Question == b.Question && a.Example == b.Example && a.Unit == b.Unit &&
		slices.EqualFunc(a.Values, b.Values, func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*max(1, math.Abs(x)) })
}

// Quantity is the ID that the report has for what the item asks for.
func (it *Item) Quantity() string { return strings.TrimPrefix(it.ID, answerPrefix) }

const answerPrefix = "answer_"

// answerID is the ID of the cell in which a quantity is asked for.
func answerID(v *formula.Var) string { return answerPrefix + v.ID }

// recipe states a quantity's formula in terms of those that are open.
func (t *Task) recipe(v *formula.Var, isOpen func(*formula.Var) bool) formula.Recipe {
	return formula.NewRecipe(v.Formula, t.roles(isOpen))
}

func (t *Task) roles(isOpen func(*formula.Var) bool) func(*formula.Var) formula.Role {
	return func(v *formula.Var) formula.Role {
		switch {
		case isOpen(v):
			return formula.Open
		case t.isWorkedOut(v):
			return formula.Worked
		}
		return formula.Fixed
	}
}

// Items lists what is asked for, each after those that it follows from.
func (t *Task) Items() []Item {
	roles := t.roles(func(v *formula.Var) bool { return t.asked[v] != nil })
	stored := func(e formula.Expr) formula.Recipe {
		return formula.NewRecipe(e, roles).Renamed(func(id string) string { return answerPrefix + id })
	}
	items := make([]Item, len(t.answers))
	for i, v := range t.answers {
		item := Item{
			ID: answerID(v), Question: slices.Index(t.questions, t.asked[v]), Label: v.Label, Unit: v.Unit, Decimals: v.ShownDecimals(),
			Values: v.Values, Exact: t.method.Syllabus.IsExact(v.ID), YesNo: v.ID == schema.VerdictID, Recipe: stored(v.Formula),
		}
		if v.IsSeries() {
			item.Heading, item.Rows = t.heading(v), t.rows
		}
		if t.hasExample(v) {
			item.Example = t.exampleRow + 1
		}
		if v == t.freeTank {
			bounds := t.tankBounds()
			item.Exact, item.Bounds = false, []formula.Recipe{stored(bounds[0]), stored(bounds[1])}
		}
		items[i] = item
	}
	return items
}

// Title is what the question on a topic is called.
func Title(lang wording.Language, key string) string { return lang.Text("task.title_" + key) }

// Questions shares points among a syllabus's questions by their weights, in round figures. It takes one number for
// the whole exercise or one for each question, and is nil for any other count.
func Questions(s *schema.Syllabus, keys []string, points []float64, lang wording.Language) []Question {
	weights := make([]float64, len(keys))
	for _, topic := range s.Topics {
		if i := slices.Index(keys, topic.Key); i >= 0 {
			weights[i] = topic.Weight
		}
	}
	if len(keys) == 0 || slices.Contains(weights, 0) {
		return nil
	}
	if len(points) == 1 {
		points = apportion(points[0], weights)
	}
	if len(points) != len(keys) {
		return nil
	}
	questions := make([]Question, len(keys))
	for i, key := range keys {
		questions[i] = Question{Key: key, Title: Title(lang, key), Points: points[i]}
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

// Rounding is half of the last digit that the solution prints.
func (it *Item) Rounding() float64 {
	if it.Unit == unit.Fraction {
		return 0.5 * math.Pow10(-it.Decimals-2)
	}
	return 0.5 * math.Pow10(-it.Decimals)
}

// Allowance is how far from want an answer may be. The value that the solution prints is always within it.
func (it *Item) Allowance(want, tolerance float64) float64 {
	const dust = 0.002 // of the rounding
	rounding := it.Rounding()
	switch {
	case !it.Exact:
		return max(rounding, tolerance*math.Abs(want))
	case math.Abs(math.Remainder(want, 2*rounding)) > dust*rounding:
		return rounding
	}
	return dust * rounding
}

// OnEdge reports whether an exact answer, such as a verdict or a stock size, would flip if
// an earlier one were off by a fraction. One more among many collectors is no flip.
func OnEdge(items []Item, margin float64) bool {
	byID := ByID(items)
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

// ByID finds items by their IDs.
func ByID(items []Item) map[string]*Item {
	byID := make(map[string]*Item, len(items))
	for i := range items {
		byID[items[i].ID] = &items[i]
	}
	return byID
}

// Value is the right answer in a row. A single value stands for every row.
func (it *Item) Value(row int) float64 { return it.Values[min(row, len(it.Values)-1)] }
