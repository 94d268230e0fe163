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
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Terms are the teacher's choices that shape a Task.
type Terms struct {
	Language wording.Language
	// Example works one row of each table for the student.
	Example      bool
	HideFormulas bool
	// StockTank asks for the method's own tank where the student would choose one.
	StockTank bool
	// Questions has the keys of the topics, in the order that they are printed. Nil is the standard ones.
	Questions []string
}

// Task is one variant of an exercise.
type Task struct {
	terms  Terms
	lang   wording.Language
	used   *calc.Project
	method *schema.Method
	*index
	// questions are in the order that they are printed, and answers in the order that they are worked out.
	questions []*question
	answers   []*formula.Var
	asked     map[*formula.Var]*question
	// leftOut are the answers of the questions that the teacher did not pick. They are data to the others.
	leftOut map[*formula.Var]bool
	// freeTank is the tank, where the student chooses it.
	freeTank *formula.Var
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

// New sets the exercise of a design whose method CanSet. A question that the design has nothing to ask for is dropped.
func New(p *calc.Project, d *calc.Design, terms Terms) *Task {
	chapters, verdict := sections.Working(sections.Input{Project: p, Design: d, Language: terms.Language})
	t := &Task{
		terms: terms, lang: terms.Language, used: &d.Used, method: schema.MethodOf(&d.Used), index: indexOf(chapters),
		asked: map[*formula.Var]*question{}, leftOut: map[*formula.Var]bool{}, placed: map[*formula.Var]bool{},
	}
	t.addOwnQuantities(verdict)
	for _, bound := range t.tankBounds() { // among the data no chapter says what they bound
		if bound != nil {
			bound.Label = t.lang.Text("task.label_" + bound.ID)
		}
	}
	for _, f := range background {
		if v := t.vars[f.Key]; v != nil {
			t.placed[v], t.givens = true, append(t.givens, v)
		}
	}
	for _, q := range t.pick() {
		for _, id := range q.IDs {
			if v := t.vars[id]; t.asked[v] == q {
				t.ask(q, v)
			}
		}
		if q.steps != nil {
			t.questions = append(t.questions, q)
		}
	}
	slices.SortStableFunc(t.questions, func(a, b *question) int {
		return slices.Index(terms.Questions, a.Key) - slices.Index(terms.Questions, b.Key)
	})
	slices.SortStableFunc(t.givens, func(a, b *formula.Var) int { return cmp.Compare(formOrder(a), formOrder(b)) })
	return t
}

// addOwnQuantities declares what an exercise may ask for and a report has no step for.
func (t *Task) addOwnQuantities(verdict formula.Expr) {
	add := func(v *formula.Var) {
		for row := range formula.Rows(v.Formula) {
			v.Values = append(v.Values, formula.Eval(v.Formula, row, (*formula.Var).Value))
		}
		t.note(v)
	}
	if verdict != nil {
		add(&formula.Var{ID: schema.VerdictID, Label: t.lang.Text("task.verdict_" + t.method.Key), Formula: verdict})
	}
	if solar, demand := t.vars["solar_month"], t.vars["demand_month"]; solar != nil && demand != nil {
		add(&formula.Var{
			ID: "share_month", Label: t.lang.Text("task.share_month"), Symbol: "F_{m}", Unit: unit.Fraction, Decimals: 2,
			Formula: formula.Ratio(solar, demand),
		})
	}
}

// pick gives each quantity to the last picked topic that asks for it, and lists those topics in the syllabus's order.
func (t *Task) pick() (picked []*question) {
	var others []*formula.Var
	for _, topic := range t.method.Syllabus.Topics {
		q := &question{Topic: topic}
		isPicked := slices.Contains(t.terms.Questions, q.Key) || t.terms.Questions == nil && q.IsStandard()
		for _, id := range q.IDs {
			switch v := t.vars[id]; {
			case !t.isWorthAsking(v):
			case isPicked:
				if t.asked[v] = q; q.Key == schema.FreeTankTopic && !t.terms.StockTank {
					t.freeTank = v
				}
			case q.IsStandard():
				others = append(others, v)
			}
		}
		if isPicked {
			picked = append(picked, q)
		}
	}
	for _, v := range others {
		t.leftOut[v] = t.asked[v] == nil
	}
	// In most months the heat used is the production, so as a datum it would give that answer away.
	if t.Asks("produced_month") || t.Asks("ratio_month") {
		delete(t.leftOut, t.vars["solar_month"])
	}
	return picked
}

// formOrder is an input's place on the form. Constants come after the inputs.
func formOrder(v *formula.Var) uint { return uint(slices.Index(schema.All(), schema.ByKey(v.ID))) }

// isWorkedOut reports whether a Var follows from its formula. An input's formula holds only while it is left blank.
func (t *Task) isWorkedOut(v *formula.Var) bool {
	if t.leftOut[v] {
		return false
	}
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
	t.placed[v] = true
	switch {
	case v == t.freeTank:
		for _, bound := range t.tankBounds() {
			t.supply(q, bound)
		}
	case v.ID == schema.VerdictID && !t.method.Syllabus.VerdictReadsData: // the earlier answers are all that it needs
	case t.method.Syllabus.HasFormula(v.ID):
		t.explain(q, v)
	default:
		t.lookUp(q, v)
	}
	// A look-up or a verdict may read, without printing it, the answer of a question that was left out.
	for _, id := range t.recipe(v, func(read *formula.Var) bool { return t.asked[read] != nil || t.leftOut[read] }).Reads() {
		if read := t.vars[id]; t.leftOut[read] && v != t.freeTank {
			t.supply(q, read)
		}
	}
	if v.IsSeries() && !t.asksSeries() {
		t.exampleRow = t.steps[v].Row
	}
	t.nameRows(v)
	q.steps, t.answers = append(q.steps, v), append(t.answers, v)
}

func (t *Task) asksSeries() bool { return slices.ContainsFunc(t.answers, (*formula.Var).IsSeries) }

func (t *Task) nameRows(v *formula.Var) {
	if table := t.tables[v]; v.IsSeries() && t.rows == nil && table != nil {
		t.rowHeading, t.rows = table.RowHeading, table.Rows
	}
}

func (t *Task) tankBounds() []*formula.Var {
	return []*formula.Var{t.vars["storage_min_l"], t.vars["storage_max_l"]}
}

// follows reports whether a Var is one that is wanted, or is worked out from one.
func (t *Task) follows(v *formula.Var, isWanted func(*formula.Var) bool) bool {
	return isWanted(v) || t.isWorkedOut(v) && slices.ContainsFunc(t.inSymbols(v).Legend, func(read *formula.Var) bool {
		return t.follows(read, isWanted)
	})
}

// followsFreeTank reports whether a Var turns on the tank that the student chooses.
func (t *Task) followsFreeTank(v *formula.Var) bool {
	return t.freeTank != nil && v != t.freeTank && t.follows(v, func(read *formula.Var) bool { return read == t.freeTank })
}

// HasOneKey is false where the right answers turn on a choice that the student makes.
func (t *Task) HasOneKey() bool { return !slices.ContainsFunc(t.answers, t.followsFreeTank) }

// hasExample reports whether one row of a Var is worked for the student.
func (t *Task) hasExample(v *formula.Var) bool {
	return t.terms.Example && v.IsSeries() && !t.followsFreeTank(v)
}

// Asks reports whether the student is to find the quantity with an ID.
func (t *Task) Asks(id string) bool { return t.asked[t.vars[id]] != nil }

// explain supplies every symbol of a formula, as a datum or by a formula of its own.
func (t *Task) explain(q *question, v *formula.Var) {
	for _, read := range t.inSymbols(v).Legend {
		t.supply(q, read)
	}
}

func (t *Task) supply(q *question, v *formula.Var) {
	if t.placed[v] || t.asked[v] != nil || v.IsBlank() {
		return
	}
	t.placed[v] = true
	switch {
	case t.consults(q, v):
	case t.isWorkedOut(v) && t.inSymbols(v).Legend != nil:
		t.explain(q, v)
		q.steps = append(q.steps, v)
	default:
		t.nameRows(v)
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
		case t.placed[read], t.asked[read] != nil:
		case schema.ByKey(read.ID) != nil, t.leftOut[read]:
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
