package task

import (
	"math"
	"slices"
	"time"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// Paper is who a Task is for, and on what terms.
type Paper struct {
	// Course heads every page.
	Course string
	// StudentID and StudentName may be the same. Code ties a returned workbook to its variant.
	StudentID, StudentName, Code string
	Questions                    []Question
	// Opening is the teacher's own text and Due the day to hand in, as they are printed. Either may be empty.
	Opening, Due string
	// Tolerance is a fraction, and so is Carried: what an answer earns that follows from a slip.
	Tolerance, Carried float64
	Date               time.Time
	Producer           string
	Logo               *document.Image
}

// Student is the student's name and id.
func (p *Paper) Student() string {
	if p.StudentName == "" || p.StudentName == p.StudentID {
		return p.StudentID
	}
	return p.StudentName + " · " + p.StudentID
}

// Total is the points of all the questions.
func Total(questions []Question) (points float64) {
	for _, q := range questions {
		points += q.Points
	}
	return points
}

// document starts the statement or the solution.
func (t *Task) document(p *Paper, kindKey string) *document.Document {
	info := &t.used.Info
	kind := t.lang.Text(kindKey)
	if p.Course != "" {
		kind = p.Course + " · " + kind
	}
	return &document.Document{
		Language: t.lang, Kind: kind, Title: p.Student(), Subtitle: t.lang.Text("task.subject_" + t.method.Key),
		Author: info.Author.V, Firm: info.Firm.V, Logo: p.Logo, Date: p.Date, Producer: p.Producer + "  ·  " + p.Code,
		Letter: info.Units.V == "us" || t.method.WorksInUS,
	}
}

func (t *Task) details(p *Paper) document.Details {
	items := []document.Detail{
		{Label: t.lang.Text("task.code"), Text: p.Code},
		{Label: t.lang.Text("task.points"), Text: t.lang.Exact(Total(p.Questions))},
	}
	if p.Due != "" {
		items = append(items, document.Detail{Label: t.lang.Text("task.due"), Text: p.Due})
	}
	return document.Details{Items: items}
}

// section starts a part of the paper. All of them share one worksheet.
func (t *Task) section(title string, blocks ...document.Block) document.Section {
	return document.Section{Title: title, Sheet: t.lang.Text("task.sheet"), Blocks: blocks}
}

func (t *Task) questionSection(p *Paper, i int) document.Section {
	q, key := p.Questions[i], "task.question"
	if q.Points == 1 {
		key = "task.question_one_point"
	}
	return t.section(t.lang.Text(key, t.lang.Exact(float64(i+1)), q.Title, t.lang.Exact(q.Points)))
}

// plain is a Var as a datum: its values in full, and nothing of how they came about.
func plain(v *formula.Var) *formula.Var {
	c := *v
	c.Formula, c.Source, c.Defined = nil, "", false
	return &c
}

// data shows the givens. Each single one has its key for a name, so that a student's formulas can use it.
func (t *Task) data() []document.Block {
	var facts document.Facts
	table := document.Table{RowHeading: t.rowHeading, Rows: t.rows}
	for _, v := range t.givens {
		given := plain(v)
		if given.Decimals = formula.AsGiven; t.leftOut[v] {
			roundAsDatum(given)
		}
		if v.IsSeries() {
			table.Columns = append(table.Columns, document.Column{Var: given, Heading: t.heading(v)})
		} else {
			given.Defined = schema.ByKey(v.ID) != nil
			facts.Vars = append(facts.Vars, given)
		}
	}
	if table.Columns == nil {
		return []document.Block{facts}
	}
	return []document.Block{facts, table}
}

// roundAsDatum cuts a result to five digits, which leaves what follows from it well within any tolerance.
func roundAsDatum(v *formula.Var) {
	const digits = 5
	largest := max(slices.Max(v.Values), -slices.Min(v.Values), 1) * v.Scale()
	v.Decimals = min(v.ShownDecimals(), max(0, digits-1-int(math.Log10(largest))))
}

// tablesFor gives the published tables that a question needs. Unless marked, they do not show which row applies.
func (t *Task) tablesFor(q *question, marked bool) []document.Block {
	var blocks []document.Block
	for _, published := range q.lookUps {
		table := withoutProvenance(*published)
		table.Columns = nil
		for _, c := range published.Columns {
			if c.Var.Formula == nil {
				table.Columns = append(table.Columns, document.Column{Var: plain(c.Var), Heading: c.Heading})
			}
		}
		if !marked {
			table.Marked = nil
		}
		blocks = append(blocks, table)
	}
	if t.shares == nil || !slices.Contains(q.steps, t.vars["required_fraction"]) {
		return blocks
	}
	if marked {
		return append(blocks, *t.shares)
	}
	return append(blocks, unmarked(*t.shares))
}

func unmarked(g document.Grid) document.Grid {
	var rows [][]document.Cell
	for row := range g.Rows {
		row = slices.Clone(row)
		for i := range row {
			row[i].Bold, row[i].Tone = false, document.Neutral
		}
		rows = append(rows, row)
	}
	g.Rows = slices.Values(rows)
	return g
}

// working lays a question's steps out, with a table after each run of monthly or hourly ones.
// show gives a quantity's step, whose Var also fills its column. A lone column has beside it those that it reads, if they are known.
func (t *Task) working(q *question, show func(*formula.Var) document.Step, isKnown func(*formula.Var) bool) []document.Block {
	var blocks []document.Block
	var columns []document.Column
	var last *formula.Var
	flush := func() {
		if len(columns) == 1 {
			for _, read := range t.inSymbols(last).Legend {
				if read.IsSeries() && isKnown(read) {
					columns = slices.Insert(columns, len(columns)-1, document.Column{Var: plain(read), Heading: t.heading(read)})
				}
			}
		}
		if columns != nil {
			blocks, columns = append(blocks, document.Table{RowHeading: t.rowHeading, Rows: t.rows, Columns: columns}), nil
		}
	}
	for _, v := range q.steps {
		step := show(v)
		switch {
		case t.asked[v] == nil && step.Work != nil && step.Work.InSymbols == nil && step.Note == "":
			continue // without its formula it would be a bare label
		case t.asked[v] == nil:
		case v.IsSeries():
			columns, last = append(columns, document.Column{Var: step.Var, Heading: t.heading(v)}), v
		default:
			flush()
		}
		blocks = append(blocks, step)
	}
	flush()
	return blocks
}
