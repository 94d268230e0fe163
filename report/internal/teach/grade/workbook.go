package grade

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
)

// Problem is a file that could not be marked or needs a look, or with no File a student who handed nothing in.
type Problem struct {
	File string
	exercise.Student
	Text string
}

// Round is the marking of what a class handed in.
type Round struct {
	*Marker
	Scripts  []*Script
	Problems []Problem
	// Feedback gives the path of each script's page, from the marks workbook.
	Feedback map[*Script]string
}

// Of lists each variant's scripts.
func (r *Round) Of() map[*exercise.Variant][]*Script {
	of := map[*exercise.Variant][]*Script{}
	for _, s := range r.Scripts {
		of[s.Variant] = append(of[s.Variant], s)
	}
	return of
}

// Workbook holds the marks, the class's statistics, every answer that lost points, and any problems.
func (r *Round) Workbook() *document.Document {
	lang := r.Settings.Language
	doc := r.Document("marks", "grade.marks")
	add := func(sheetKey string, g document.Grid) {
		doc.Sections = append(doc.Sections, document.Section{Sheet: lang.Text(sheetKey), Blocks: []document.Block{g}})
	}
	add("grade.marks", r.marks())
	add("grade.statistics", r.statistics())
	add("grade.answers", r.slips())
	if r.Problems != nil {
		var rows [][]document.Cell
		for _, p := range r.Problems {
			rows = append(rows, append(p.Cells(), document.TextCell(p.File), document.TextCell(p.Text)))
		}
		add("grade.problems", document.Grid{Rows: slices.Values(rows), Columns: append(exercise.StudentColumns(lang),
			document.GridColumn{Heading: lang.Text("grade.file"), Width: 36},
			document.GridColumn{Heading: lang.Text("grade.problem"), Width: 70})})
	}
	return doc
}

func number(heading string) document.GridColumn {
	return document.GridColumn{Heading: heading, Width: 12, Right: true}
}

// marks has a row for each script, and an empty one for each student who handed nothing in.
func (r *Round) marks() document.Grid {
	lang, total := r.Settings.Language, task.Total(r.Questions)
	columns := append(exercise.StudentColumns(lang),
		document.GridColumn{Heading: lang.Text("grade.status"), Width: 16}, number(lang.Text("grade.total", lang.Exact(total))))
	for i, q := range r.Questions {
		columns = append(columns, number(strconv.Itoa(i+1)+". "+q.Title+" ("+lang.Exact(q.Points)+")"))
	}
	columns = append(columns, document.GridColumn{Heading: lang.Text("grade.file"), Width: 24},
		document.GridColumn{Heading: lang.Text("grade.page"), Width: 18},
		document.GridColumn{Heading: lang.Text("grade.feedback"), Width: 90})
	var rows [][]document.Cell
	of := r.Of()
	for _, v := range r.Variants {
		if of[v] == nil && !v.Left {
			rows = append(rows, append(v.Cells(), document.Cell{Text: lang.Text("grade.status_missing"), Tone: document.Bad}))
		}
		for _, s := range of[v] {
			status := document.TextCell(lang.Text("grade.status_marked"))
			if s.Double {
				status = document.Cell{Text: lang.Text("grade.status_double"), Tone: document.Caution}
			}
			row := append(v.Cells(), status, document.Cell{IsNumber: true, Number: s.Score(), Decimals: 2, Bold: true})
			for _, p := range s.Points {
				row = append(row, pointsCell(p))
			}
			page := document.Cell{}
			if path := r.Feedback[s]; path != "" {
				page = document.Cell{Text: filepath.Base(path), Link: path}
			}
			rows = append(rows, append(row, document.TextCell(filepath.Base(s.Path)), page, document.TextCell(s.comment(lang))))
		}
	}
	return document.Grid{Columns: columns, Rows: slices.Values(rows)}
}

// Counted lists the scripts that the statistics cover: those of the students who handed in just one.
func (r *Round) Counted() []*Script {
	return slices.DeleteFunc(slices.Clone(r.Scripts), func(s *Script) bool { return s.Double })
}

func (r *Round) statistics() document.Grid {
	lang, scripts := r.Settings.Language, r.Counted()
	columns := []document.GridColumn{{Heading: lang.Text("task.column_question"), Width: 32}}
	for _, key := range []string{
		"grade.out_of", "grade.scripts", "grade.mean", "grade.mean_share",
		"grade.median", "grade.deviation", "grade.lowest", "grade.highest", "grade.full",
	} {
		columns = append(columns, number(lang.Text(key)))
	}
	row := func(title string, outOf float64, of func(*Script) float64) []document.Cell {
		cells := []document.Cell{document.TextCell(title), pointsCell(outOf), document.NumberCell(float64(len(scripts)))}
		if len(scripts) == 0 {
			return cells
		}
		points := make([]float64, len(scripts))
		full := 0.0
		for i, s := range scripts {
			if points[i] = of(s); points[i] > outOf-1e-9 {
				full++
			}
		}
		slices.Sort(points)
		mean, deviation := meanAndDeviation(points)
		return append(cells, pointsCell(mean), document.Cell{IsNumber: true, Number: mean / outOf, Fraction: true},
			pointsCell((points[len(points)/2]+points[(len(points)-1)/2])/2), pointsCell(deviation),
			pointsCell(points[0]), pointsCell(points[len(points)-1]), document.NumberCell(full))
	}
	var rows [][]document.Cell
	for i, q := range r.Questions {
		rows = append(rows, row(strconv.Itoa(i+1)+". "+q.Title, q.Points, func(s *Script) float64 { return s.Points[i] }))
	}
	whole := row(lang.Text("grade.whole"), task.Total(r.Questions), (*Script).Score)
	for i := range whole {
		whole[i].Bold = true
	}
	return document.Grid{Columns: columns, Rows: slices.Values(append(rows, whole))}
}

// meanAndDeviation takes the values for the whole population.
func meanAndDeviation(values []float64) (mean, deviation float64) {
	for _, v := range values {
		mean += v / float64(len(values))
	}
	for _, v := range values {
		deviation += (v - mean) * (v - mean) / float64(len(values))
	}
	return mean, math.Sqrt(deviation)
}

// slips lists each answer that was given and is not the key's, so that a teacher can check a mark or answer an appeal.
func (r *Round) slips() document.Grid {
	lang := r.Settings.Language
	words := map[outcome]document.Cell{
		followed:   {Text: lang.Text("grade.outcome_followed"), Tone: document.Good},
		wrong:      {Text: lang.Text("grade.outcome_wrong"), Tone: document.Bad},
		unreadable: {Text: lang.Text("grade.outcome_unreadable"), Tone: document.Caution},
		lost:       {Text: lang.Text("grade.outcome_lost"), Tone: document.Caution},
	}
	columns := append(exercise.StudentColumns(lang), document.GridColumn{Heading: lang.Text("pdf.quantity"), Width: 50},
		number(lang.Text("task.column_answer")), number(lang.Text("exercise.key")),
		document.GridColumn{Heading: lang.Text("grade.status"), Width: 18}, number(lang.Text("grade.points_lost")))
	return document.Grid{Columns: columns, Rows: func(yield func([]document.Cell) bool) {
		for _, s := range r.Scripts {
			points := task.CellPoints(s.Items, r.Questions)
			for i, marks := range s.marks {
				it := &s.Items[i]
				for row, k := range marks {
					status, listed := words[k.outcome]
					given, forfeit := exercise.AnswerCell(lang, it, k.value), points[i]
					if k.outcome == unreadable || k.outcome == lost {
						given = document.TextCell(k.typed)
					} else if k.earns() {
						forfeit = 0
					}
					if listed && !yield(append(s.Cells(), document.TextCell(exercise.CellHeading(lang, it, row)),
						given, exercise.AnswerCell(lang, it, it.Values[row]), status, pointsCell(forfeit))) {
						return
					}
				}
			}
		}
	}}
}
