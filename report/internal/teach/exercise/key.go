package exercise

import (
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// The teacher's folder holds these, with a PDF and a workbook for each variant.
const (
	StudentsFolder  = "students"
	SolutionsFolder = "solutions"
)

// Document starts one of the teacher's workbooks. kind is its fileformat.KindProperty.
func (r *Record) Document(kind, titleKey string) *document.Document {
	lang := r.Settings.Language
	return &document.Document{
		Language: lang, Kind: lang.Text(titleKey), Title: r.Settings.Title, Landscape: true,
		Properties: map[string]string{fileformat.KindProperty: kind},
	}
}

func (r *Record) hasEmails() bool {
	return slices.ContainsFunc(r.Variants, func(v *Variant) bool { return v.Email != "" })
}

// StudentColumns head the cells that a function gives for a Student: the id, the name, and the e-mail address if the class has any.
func (r *Record) StudentColumns() ([]document.GridColumn, func(Student) []document.Cell) {
	lang, count := r.Settings.Language, 2
	if r.hasEmails() {
		count++
	}
	columns := []document.GridColumn{
		{Heading: lang.Text("exercise.column_id"), Width: 14}, {Heading: lang.Text("exercise.column_name"), Width: 26},
		{Heading: lang.Text("exercise.column_email"), Width: 26},
	}
	return columns[:count], func(s Student) []document.Cell {
		return []document.Cell{document.TextCell(s.ID), document.TextCell(s.Name), document.TextCell(s.Email)}[:count]
	}
}

// answerCell is a row of an Item.
type answerCell struct {
	id  string
	row int
}

// Key is a workbook with a row for each student: the givens that vary, the single answers, and then those of the tables.
func (issue *Issue) Key() *document.Document {
	lang, class := issue.Settings.Language, issue.Class()
	columns, cellsOf := issue.StudentColumns()
	g := document.Grid{Columns: append(columns,
		document.GridColumn{Heading: lang.Text("task.code"), Width: 13},
		document.GridColumn{Heading: lang.Text("task.kind_solution"), Width: 20})}
	for _, varied := range issue.Varied {
		f, heading := varied.field(), varied.Label(lang)
		if varied.Month > 0 {
			heading += ", " + lang.MonthInSentence(varied.Month-1)
		}
		g.Columns = append(g.Columns, document.GridColumn{Heading: withUnit(heading, f.Unit, lang), Width: 14, Right: f.Words == nil})
	}
	places := map[answerCell]int{}
	for _, series := range []bool{false, true} {
		for _, v := range class {
			for _, it := range v.Items {
				for row := 0; row < len(it.Values) && series == (it.Rows != nil); row++ {
					if at := (answerCell{it.ID, row}); places[at] == 0 {
						places[at] = len(g.Columns)
						g.Columns = append(g.Columns, document.GridColumn{Heading: CellHeading(lang, &it, row), Width: 15, Right: true})
					}
				}
			}
		}
	}
	g.Rows = func(yield func([]document.Cell) bool) {
		for _, v := range class {
			if !yield(issue.keyRow(v, cellsOf(v.Student), places, len(g.Columns))) {
				return
			}
		}
	}
	doc := issue.Document("key", "exercise.key")
	doc.Sections = []document.Section{{Sheet: lang.Text("exercise.key"), Blocks: []document.Block{g}}}
	return doc
}

func (issue *Issue) keyRow(v *Variant, cells []document.Cell, places map[answerCell]int, columns int) []document.Cell {
	lang := issue.Settings.Language
	solution := document.Cell{Text: v.Stem + ".pdf", Link: SolutionsFolder + "/" + v.Stem + ".pdf"}
	cells = append(cells, document.TextCell(v.Code), solution)
	project, _ := v.Givens.Project(calc.Info{})
	for _, varied := range issue.Varied {
		var cell document.Cell
		if f := schema.ByKey(varied.Key); f != nil {
			cell = form.Cell(f, &project, max(0, varied.Month-1), lang)
		} else if drawn, ok := v.Hourly[varied.Key]; ok {
			cell = document.NumberCell(drawn)
		}
		cells = append(cells, cell)
	}
	cells = slices.Grow(cells, columns)[:columns]
	for _, it := range v.Items {
		for row, value := range it.Values {
			cells[places[answerCell{it.ID, row}]] = AnswerCell(lang, &it, value)
		}
	}
	return cells
}

// AnswerCell shows a value of an Item in the unit that it is asked in.
func AnswerCell(lang wording.Language, it *task.Item, value float64) document.Cell {
	if it.YesNo {
		return document.TextCell(it.Show(lang, value))
	}
	return document.Cell{IsNumber: true, Number: value * it.Var().Scale(), Decimals: it.Decimals}
}

// CellHeading names one answer: its question, quantity, row and unit.
func CellHeading(lang wording.Language, it *task.Item, row int) string {
	heading := strconv.Itoa(it.Question+1) + ". " + it.Label
	if it.Rows != nil {
		heading += ", " + it.Rows[row]
	}
	return withUnit(heading, it.Unit, lang)
}

func withUnit(heading string, u unit.Unit, lang wording.Language) string {
	if label := u.Label(lang); label != "" {
		return heading + " (" + label + ")"
	}
	return heading
}
