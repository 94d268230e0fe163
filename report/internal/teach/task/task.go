// Package task turns one design into an exercise: its questions, the data that they
// need, the worked solution, and the scheme that answers are marked by.
//
// It takes every formula and figure from the design's report, so the two cannot disagree.
package task

import (
	"cmp"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Task is one variant of an exercise.
type Task struct {
	lang    wording.Language
	used    *calc.Project
	method  *schema.Method
	example bool
	*index
	questions []*question
	asked     map[*formula.Var]bool
	// givens are the data. placed also holds what is asked or explained.
	givens []*formula.Var
	placed map[*formula.Var]bool
	// rows names the rows of the series, and exampleRow is the one that is worked through.
	rowHeading string
	rows       []string
	exampleRow int
}

type question struct {
	schema.Topic
	// lookUps are the published tables that it needs.
	lookUps []*document.Table
	// steps are what it asks for, each after any formula that it builds on.
	steps []*formula.Var
}

// CanSet reports whether a project's method can be worked by hand.
func CanSet(p *calc.Project) bool { return schema.MethodOf(p).Syllabus != nil }

// background lists the inputs that a statement shows to set the scene, though no formula may read them.
var background = []*schema.Field{schema.City, schema.Use, schema.Collector}

// New sets the exercise of a design whose method CanSet. With example, one row of each table is worked for the student.
func New(p *calc.Project, d *calc.Design, lang wording.Language, example bool) *Task {
	chapters, verdict := sections.Working(sections.Input{Project: p, Design: d, Language: lang})
	t := &Task{
		lang: lang, used: &d.Used, method: schema.MethodOf(&d.Used), example: example, index: indexOf(chapters),
		asked: map[*formula.Var]bool{}, placed: map[*formula.Var]bool{},
	}
	if verdict != nil {
		t.note(&formula.Var{
			ID: schema.VerdictID, Label: lang.Text("task.verdict_" + t.method.Key), Formula: verdict,
			Values: []float64{formula.Eval(verdict, 0, (*formula.Var).Value)},
		})
	}
	for _, f := range background {
		if v := t.vars[f.Key]; v != nil {
			t.placed[v], t.givens = true, append(t.givens, v)
		}
	}
	for _, topic := range t.method.Syllabus.Topics {
		q := &question{Topic: topic}
		for _, id := range topic.IDs {
			if v := t.vars[id]; t.isWorthAsking(v) {
				t.ask(q, v)
			}
		}
		if q.steps != nil {
			t.questions = append(t.questions, q)
		}
	}
	slices.SortStableFunc(t.givens, func(a, b *formula.Var) int { return cmp.Compare(formOrder(a), formOrder(b)) })
	return t
}

// formOrder is an input's place on the form. Constants come after the inputs.
func formOrder(v *formula.Var) uint { return uint(slices.Index(schema.All(), schema.ByKey(v.ID))) }

// isWorkedOut reports whether a Var follows from its formula. An input's formula holds only while it is left blank.
func (t *Task) isWorkedOut(v *formula.Var) bool {
	if f := schema.ByKey(v.ID); f != nil {
		origin := f.Origin(t.used)
		return v.Formula != nil && (origin == calc.Derived || origin == calc.Sized)
	}
	return v.Formula != nil
}

func (t *Task) inSymbols(v *formula.Var) formula.Working {
	return formula.InSymbols(v.Formula, t.steps[v].Row, t.lang)
}

func (t *Task) isWorthAsking(v *formula.Var) bool {
	switch {
	case v == nil || len(v.Values) == 0 || !t.isWorkedOut(v):
		return false
	case v.ID == "saved_kwh" && t.used.Money.CO2KgPerKWh.Origin == calc.BuiltIn: // naming a backup sets no question on money
		m := &t.used.Money
		return m.PricePerKWh.IsSet() || m.InstalledCost.IsSet()
	case v.ID == "renewable_fraction": // without a renewable backup it is the solar share again
		return t.vars["backup_renewable"] != nil
	case !t.method.Syllabus.HasFormula(v.ID):
		return true
	}
	w := t.inSymbols(v)
	isAnother := len(w.InSymbols) == 1 && w.InSymbols[0].Inner == nil
	return w.Legend != nil && !isAnother
}

func (t *Task) ask(q *question, v *formula.Var) {
	t.asked[v], t.placed[v] = true, true
	switch {
	case v.ID == schema.VerdictID && !t.method.Syllabus.VerdictReadsData: // the earlier answers are all that it needs
	case t.method.Syllabus.HasFormula(v.ID):
		t.explain(q, v)
	default:
		t.lookUp(q, v)
	}
	if table := t.tables[v]; v.IsSeries() && t.rows == nil && table != nil {
		t.rowHeading, t.rows, t.exampleRow = table.RowHeading, table.Rows, t.steps[v].Row
	}
	q.steps = append(q.steps, v)
}

// explain supplies every symbol of a formula, as a datum or by a formula of its own.
func (t *Task) explain(q *question, v *formula.Var) {
	for _, read := range t.inSymbols(v).Legend {
		t.supply(q, read)
	}
}

func (t *Task) supply(q *question, v *formula.Var) {
	if t.placed[v] || v.IsBlank() {
		return
	}
	t.placed[v] = true
	switch {
	case t.consults(q, v):
	case t.isWorkedOut(v) && t.inSymbols(v).Legend != nil:
		t.explain(q, v)
		q.steps = append(q.steps, v)
	default:
		t.givens = append(t.givens, v)
	}
}

// consults reports whether a Var is a column of a published table, which the question then shows.
func (t *Task) consults(q *question, v *formula.Var) bool {
	table := t.tables[v]
	if table == nil || table.Marked == nil {
		return false
	}
	if !slices.Contains(q.lookUps, table) {
		q.lookUps = append(q.lookUps, table)
	}
	return true
}

// lookUp supplies the tables that a value is read from, and the inputs that choose their rows.
func (t *Task) lookUp(q *question, v *formula.Var) {
	for _, read := range formula.Reads(formula.AsPrinted(v.Formula)) {
		switch {
		case t.placed[read]:
		case schema.ByKey(read.ID) != nil:
			t.supply(q, read)
		case read.Formula != nil:
			t.lookUp(q, read)
		default:
			t.consults(q, read)
		}
	}
}

// Keys lists the keys of the questions.
func (t *Task) Keys() []string {
	keys := make([]string, len(t.questions))
	for i, q := range t.questions {
		keys[i] = q.Key
	}
	return keys
}
