package task

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Solution works every question through with the student's numbers, for print.
func (t *Task) Solution(p *Paper) *document.Document {
	doc := t.document(p, "task.kind_solution")
	opening := t.section("", t.details(p))
	if t.asksSeries() { // without tables the working is short enough to mark by
		opening.Blocks = append(opening.Blocks, t.singleAnswers())
	}
	doc.Sections = []document.Section{opening, t.section(t.lang.Text("task.data"), t.data()...)}
	for i, q := range t.questions {
		s := t.questionSection(p, i)
		s.Blocks = append(t.tablesFor(q, true), t.working(q, t.solved, func(*formula.Var) bool { return true })...)
		doc.Sections = append(doc.Sections, s)
	}
	return doc
}

// singleAnswers lists the single answers.
func (t *Task) singleAnswers() document.Grid {
	singleAnswers := document.Grid{Columns: []document.GridColumn{
		{Heading: t.lang.Text("task.column_question"), Width: 10},
		{Heading: t.lang.Text("pdf.quantity"), Width: 60},
		{Heading: t.lang.Text("task.column_answer"), Width: 22, Right: true},
	}}
	var rows [][]document.Cell
	items := t.Items()
	slices.SortStableFunc(items, func(a, b Item) int { return a.Question - b.Question })
	for _, it := range items {
		if len(it.Values) == 1 {
			rows = append(rows, []document.Cell{
				document.TextCell(t.lang.Exact(float64(it.Question + 1))), document.TextCell(it.Label),
				{Text: it.Show(t.lang, it.Values[0]), Bold: true},
			})
		}
	}
	singleAnswers.Rows = slices.Values(rows)
	return singleAnswers
}

func (t *Task) solved(v *formula.Var) document.Step {
	step := document.Step{Var: v, Note: t.explanation(v)}
	switch {
	case v == t.freeTank:
		bounds := t.tankBounds()
		step.Var, step.Note = plain(v), t.lang.Text("task.any_tank", bounds[0].In(t.lang), bounds[1].In(t.lang))
	case v.ID == schema.VerdictID:
		step.Var = &formula.Var{Label: v.Label, Words: yesOrNo(t.lang, v.Values[0])}
		step.Note = t.lang.Text("task.condition", formula.Work(v.Formula, 0, t.lang).InNumbers.Plain())
	case v.IsSeries():
		step.Row, step.RowName = t.exampleRow, t.rows[t.exampleRow]
	}
	return step
}

// Show writes one of the item's values, or a student's, with its unit.
func (it *Item) Show(lang wording.Language, value float64) string {
	if it.YesNo {
		return yesOrNo(lang, value)
	}
	return it.Var(value).Show(lang, 0)
}

func yesOrNo(lang wording.Language, value float64) string {
	if value == 0 {
		return lang.Text("locale.no")
	}
	return lang.Text("locale.yes")
}
