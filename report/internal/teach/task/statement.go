package task

import (
	"math"
	"slices"
	"strings"

	"sunsheet/calc/collectorday"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/unit"
)

// CodeProperty is the custom document property that repeats a student's variant code.
const CodeProperty = "sunsheet_variant"

// Statement is what the student is given, on paper and as a workbook. It holds no answer.
func (t *Task) Statement(p *Paper) *document.Document {
	doc := t.document(p, "task.kind")
	doc.Properties = map[string]string{
		fileformat.KindProperty: "answers", CodeProperty: p.Code,
	}
	how := t.instructions(p)
	var signed document.Details
	if p.StudentName == "" {
		signed.Items = []document.Detail{{Label: t.lang.Text("exercise.column_name"), Text: strings.Repeat("_", 60)}}
	}
	howInWorkbook := append(slices.Clip(how), t.lang.Text("task.how_workbook"))
	opening := t.section("", t.details(p), document.Only{Medium: document.Print, Blocks: []document.Block{signed}}, t.brief(),
		document.Only{Medium: document.Print, Blocks: []document.Block{document.Note{Lines: how}}},
		document.Only{Medium: document.Workbook, Blocks: []document.Block{document.Note{Lines: howInWorkbook}}})
	doc.Sections = append([]document.Section{opening}, t.dataAndQuestions(p)...)
	return doc
}

func (t *Task) brief() document.Paragraph {
	return document.Paragraph{Text: t.lang.Text("task.brief_" + t.method.Key)}
}

func (t *Task) instructions(p *Paper) []string {
	lines := []string{t.lang.Text("task.how_tolerance", t.lang.Exact(100*p.Tolerance))}
	if t.example && t.rows != nil {
		lines = append(lines, t.lang.Text("task.how_example", t.rows[t.exampleRow]))
	}
	return lines
}

// dataAndQuestions is the body of the statement.
func (t *Task) dataAndQuestions(p *Paper) []document.Section {
	all := []document.Section{t.section(t.lang.Text("task.data"), t.data()...)}
	isGiven := func(v *formula.Var) bool { return slices.Contains(t.givens, v) }
	for i, q := range t.questions {
		s := t.questionSection(p, i)
		prompt := []document.Block{document.Paragraph{Text: t.prompt(q)}}
		s.Blocks = slices.Concat(prompt, t.tablesFor(q, false), t.working(q, t.blank, isGiven))
		all = append(all, s)
	}
	return all
}

func (t *Task) prompt(q *question) string {
	switch q.Key {
	case "compliance":
		return t.lang.Text("task.ask_compliance", schema.RegulationField.ChoiceLabel(t.lang, t.used.Rules.Regulation.V))
	case "frost":
		return t.lang.Text("day.frost_rule", unit.Celsius.After(t.lang.Exact(collectorday.FrostC), t.lang))
	}
	return t.lang.Text("task.ask_" + q.Key)
}

// blank is a step with its formula and without its result, but for the example's.
func (t *Task) blank(v *formula.Var) document.Step {
	empty := plain(v)
	empty.Decimals, empty.Values = v.ShownDecimals(), slices.Repeat([]float64{math.NaN()}, len(v.Values))
	step := document.Step{Var: empty, Note: t.hint(v), Work: &formula.Working{}}
	if !t.asked[v] || t.method.Syllabus.HasFormula(v.ID) {
		step.Work.InSymbols = t.inSymbols(v).InSymbols
	}
	switch {
	case t.asked[v]:
		empty.ID, empty.Asked, empty.Defined = answerID(v), true, true
	case !v.IsSeries():
		empty.Values = nil
	}
	if row := t.exampleRow; v.IsSeries() && t.example {
		empty.Values[row], step.Row, step.RowName = v.Values[row], row, t.rows[row]
		step.Work.InNumbers = formula.WorkKeeping(v.Formula, row, t.lang, t.isSecret).InNumbers
	}
	return step
}

// hint is the report's note on a step, which never quotes a result.
func (t *Task) hint(v *formula.Var) string {
	switch {
	case v.ID == schema.VerdictID:
		return t.lang.Text("task.yes_or_no")
	case slices.Contains(t.method.Syllabus.Percentages, v.ID):
		return t.steps[v].Note + " " + t.lang.Text("task.as_percent")
	}
	return t.steps[v].Note
}

// isSecret reports whether a single value is asked for, or follows from one that is, so that an example must not show it.
func (t *Task) isSecret(v *formula.Var) bool {
	var follows func(*formula.Var) bool
	follows = func(v *formula.Var) bool {
		return t.asked[v] || t.isWorkedOut(v) && slices.ContainsFunc(t.inSymbols(v).Legend, follows)
	}
	return !v.IsSeries() && follows(v)
}
