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
	howInWorkbook := append(slices.Clip(how), t.lang.Text("task.how_workbook")+" "+t.carriedRule(p))
	opening := t.section("", t.details(p), document.Only{Medium: document.Print, Blocks: []document.Block{signed}}, t.brief(p),
		document.Only{Medium: document.Print, Blocks: []document.Block{document.Note{Lines: how}}},
		document.Only{Medium: document.Workbook, Blocks: []document.Block{document.Note{Lines: howInWorkbook}}})
	doc.Sections = append([]document.Section{opening}, t.dataAndQuestions(p)...)
	for i := range doc.Sections {
		doc.Sections[i].Blocks = withoutEmptyPanels(doc.Sections[i].Blocks)
	}
	return doc
}

// withoutEmptyPanels prints as a list the steps that have neither a formula nor a box for the answer.
// A panel that holds a bare symbol looks like a place to write in.
func withoutEmptyPanels(blocks []document.Block) (out []document.Block) {
	var steps []document.Block
	var list document.List
	hasNote := false
	flush := func() {
		if steps != nil {
			out = append(out, document.Only{Medium: document.Workbook, Blocks: steps})
		}
		if len(steps) > 1 || hasNote { // a lone name is its column's heading
			out = append(out, document.Only{Medium: document.Print, Blocks: []document.Block{list}})
		}
		steps, list, hasNote = nil, document.List{}, false
	}
	for _, block := range blocks {
		s, ok := block.(document.Step)
		if !ok || s.Work.InSymbols != nil || s.Var.Asked && !s.Var.IsSeries() {
			flush()
			out = append(out, block)
			continue
		}
		name := s.Var.Label
		if s.Var.Symbol != "" {
			name += " (" + strings.ReplaceAll(formula.Symbol(s.Var.Symbol).Plain(), "_", "") + ")"
		}
		steps, list.Items = append(steps, s), append(list.Items, strings.TrimSpace(name+". "+s.Note))
		hasNote = hasNote || s.Note != ""
	}
	flush()
	return out
}

// brief opens the statement. The method's own text tells of all its standard questions.
func (t *Task) brief(p *Paper) document.Paragraph {
	if p.Opening != "" {
		return document.Paragraph{Text: p.Opening}
	}
	text := t.lang.Text("task.scene_" + t.method.Key)
	if t.terms.Questions == nil {
		text += " " + t.lang.Text("task.brief_"+t.method.Key)
	}
	return document.Paragraph{Text: text}
}

func (t *Task) carriedRule(p *Paper) string {
	switch p.Carried {
	case 0:
		return t.lang.Text("task.carried_none")
	case 1:
		return t.lang.Text("task.carried_all")
	}
	return t.lang.Text("task.carried_part", t.lang.Exact(100*p.Carried))
}

func (t *Task) instructions(p *Paper) []string {
	lines := []string{t.lang.Text("task.how_tolerance", t.lang.Exact(100*p.Tolerance))}
	isOpen := func(v *formula.Var) bool { return v.IsSeries() && !t.hasExample(v) }
	switch {
	case !slices.ContainsFunc(t.answers, t.hasExample):
	case slices.ContainsFunc(t.answers, isOpen):
		lines = append(lines, t.lang.Text("task.how_example_part", t.rows[t.exampleRow]))
	default:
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
	switch {
	case q.Key == "storage" && slices.Contains(t.terms.Questions, schema.FreeTankTopic):
		return t.lang.Text("task.ask_storage_bounds")
	case q.Key == schema.FreeTankTopic && t.terms.StockTank:
		return t.lang.Text("task.ask_stock_tank")
	}
	return t.lang.Text("task.ask_" + q.Key)
}

// blank is a step with its formula and without its result, but for the example's.
func (t *Task) blank(v *formula.Var) document.Step {
	empty := plain(v)
	empty.Decimals, empty.Values = v.ShownDecimals(), slices.Repeat([]float64{math.NaN()}, len(v.Values))
	step := document.Step{Var: empty, Note: t.hint(v), Work: &formula.Working{}}
	if !t.terms.HideFormulas && (t.asked[v] == nil || t.method.Syllabus.HasFormula(v.ID)) {
		step.Work.InSymbols = t.inSymbols(v).InSymbols
	}
	switch {
	case t.asked[v] != nil:
		empty.ID, empty.Asked, empty.Defined = answerID(v), true, true
	case !v.IsSeries():
		empty.Values = nil
	}
	if row := t.exampleRow; t.hasExample(v) {
		empty.Values[row], step.Row, step.RowName = v.Values[row], row, t.rows[row]
		if !t.terms.HideFormulas {
			step.Work.InNumbers = formula.WorkKeeping(v.Formula, row, t.lang, t.isSecret).InNumbers
		}
	}
	return step
}

// isSecret reports whether a single value is asked for, or follows from one that is, so that an example must not show it.
func (t *Task) isSecret(v *formula.Var) bool {
	return !v.IsSeries() && t.follows(v, func(read *formula.Var) bool { return t.asked[read] != nil })
}
