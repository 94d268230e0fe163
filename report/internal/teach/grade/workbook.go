package grade

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Problem is a file that could not be marked or needs a look, or with no File a student who handed nothing in.
type Problem struct {
	// Place is a sheet and cell in the File, or empty.
	File, Place string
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
	// Stale has the students whose last marks could not be kept, since the exercise has changed.
	Stale []string
}

// Of lists each variant's scripts.
func (r *Round) Of() map[*exercise.Variant][]*Script {
	of := map[*exercise.Variant][]*Script{}
	for _, s := range r.Scripts {
		of[s.Variant] = append(of[s.Variant], s)
	}
	return of
}

// Review holds the scripts against each other and against the last marks workbook, which may be nil, and puts them in the class's order.
func (r *Round) Review(earlier *Earlier) {
	r.findCopies()
	for _, scripts := range r.Of() {
		// A student loses nothing by a workbook of theirs that somebody else handed in.
		confirmed := 0
		for _, s := range scripts {
			confirmed += rank(s.isConfirmed)
		}
		for _, s := range scripts {
			s.Double = len(scripts) > 1 && (!s.isConfirmed || confirmed > 1)
		}
	}
	if earlier != nil {
		r.keepChanges(earlier)
	}
	of := r.Of()
	r.Scripts = nil
	for _, v := range r.Variants {
		r.Scripts = append(r.Scripts, of[v]...)
	}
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
		columns, cellsOf := r.StudentColumns()
		var rows [][]document.Cell
		for _, p := range r.Problems {
			text := strings.TrimPrefix(p.Place+": "+p.Text, ": ")
			rows = append(rows, append(cellsOf(p.Student), document.TextCell(p.File), document.TextCell(text)))
		}
		add("grade.problems", document.Grid{Rows: slices.Values(rows), Columns: append(columns,
			document.GridColumn{Heading: lang.Text("grade.file"), Width: 36},
			document.GridColumn{Heading: lang.Text("grade.problem"), Width: 90})})
	}
	add("grade.as_marked", r.asMarked())
	return doc
}

func number(heading string) document.GridColumn {
	return document.GridColumn{Heading: heading, Width: 12, Right: true}
}

func (r *Round) scoreColumn() document.GridColumn {
	lang := r.Settings.Language
	return number(lang.Text("grade.total", lang.Exact(task.Total(r.Questions))))
}

func (r *Round) questionColumns() (columns []document.GridColumn) {
	for i, q := range r.Questions {
		columns = append(columns, number(strconv.Itoa(i+1)+". "+q.Title+" ("+r.Settings.Language.Exact(q.Points)+")"))
	}
	return columns
}

// marks has a row for each script, and an empty one for each student who handed nothing in.
func (r *Round) marks() document.Grid {
	lang := r.Settings.Language
	columns, cellsOf := r.StudentColumns()
	columns = append(columns, document.GridColumn{Heading: lang.Text("grade.status"), Width: 22}, r.scoreColumn())
	columns = append(append(columns, r.questionColumns()...), document.GridColumn{Heading: lang.Text("grade.file"), Width: 24},
		document.GridColumn{Heading: lang.Text("grade.page"), Width: 18},
		document.GridColumn{Heading: lang.Text("grade.feedback"), Width: 90})
	var rows [][]document.Cell
	of := r.Of()
	for _, v := range r.Variants {
		if of[v] == nil && !v.Left {
			rows = append(rows, append(cellsOf(v.Student), document.Cell{Text: lang.Text("grade.status_missing"), Tone: document.Bad}))
		}
		for _, s := range of[v] {
			rows = append(rows, append(cellsOf(v.Student), r.markCells(s)...))
		}
	}
	return document.Grid{Columns: columns, Rows: slices.Values(rows)}
}

func (r *Round) markCells(s *Script) []document.Cell {
	lang := r.Settings.Language
	status := document.TextCell(lang.Text("grade.status_marked"))
	if s.Flags() != nil {
		status = document.Cell{Text: FlagsIn(lang, s.Flags(), s.CopiedFrom()), Tone: document.Caution}
	}
	byHand := func(c document.Cell, isChanged bool) document.Cell {
		if isChanged {
			c.Tone = document.Caution
		}
		return c
	}
	row := []document.Cell{status, byHand(document.Cell{IsNumber: true, Number: s.Score(), Decimals: 2, Bold: true}, s.hand.score != nil)}
	for i := range s.Points {
		_, isChanged := s.hand.points[i]
		if isChanged || s.Path != "" {
			row = append(row, byHand(pointsCell(s.question(i)), isChanged))
		} else {
			row = append(row, document.Cell{})
		}
	}
	page := document.Cell{}
	if path := r.Feedback[s]; path != "" {
		page = document.Cell{Text: filepath.Base(path), Link: path}
	}
	return append(row, document.TextCell(s.File()), page, byHand(document.TextCell(s.Comment(lang)), s.hand.comment != ""))
}

// FlagsIn words a mark's flags.
func FlagsIn(lang wording.Language, flags []string, copiedFrom string) string {
	var words []string
	for _, flag := range flags {
		if key := "grade.flag_" + flag; wording.Has(key) {
			words = append(words, lang.Text(key, copiedFrom))
		}
	}
	return strings.Join(words, "; ")
}

// Counted lists the scripts that the statistics cover: all but the doubles that the teacher has yet to settle.
func (r *Round) Counted() []*Script {
	return slices.DeleteFunc(slices.Clone(r.Scripts), func(s *Script) bool { return !s.IsSettled() })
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
		rows = append(rows, row(strconv.Itoa(i+1)+". "+q.Title, q.Points, func(s *Script) float64 { return s.question(i) }))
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

// outcomeWords has the outcomes that are listed among the slips.
var outcomeWords = map[outcome]struct {
	key  string
	tone document.Tone
}{
	followed:   {"grade.outcome_followed", document.Good},
	wrong:      {"grade.outcome_wrong", document.Bad},
	right:      {"grade.outcome_common", document.Caution},
	trivial:    {"grade.outcome_trivial", document.Bad},
	copied:     {"grade.outcome_copied", document.Bad},
	unreadable: {"grade.outcome_unreadable", document.Caution},
	lost:       {"grade.outcome_lost", document.Caution},
}

// slips lists each answer that was given and is not the key's, so that a teacher can check a mark or answer an appeal.
func (r *Round) slips() document.Grid {
	lang := r.Settings.Language
	columns, cellsOf := r.StudentColumns()
	columns = append(columns, document.GridColumn{Heading: lang.Text("pdf.quantity"), Width: 50},
		number(lang.Text("task.column_answer")), number(lang.Text("exercise.key")),
		document.GridColumn{Heading: lang.Text("grade.status"), Width: 22}, number(lang.Text("grade.points_lost")))
	return document.Grid{Columns: columns, Rows: func(yield func([]document.Cell) bool) {
		for _, s := range r.Scripts {
			for _, cells := range s.keptSlips {
				if !yield(append(cellsOf(s.Student), cells...)) {
					return
				}
			}
			points := task.CellPoints(s.Items, r.Questions)
			for i, marks := range s.marking {
				it := &s.Items[i]
				for row, k := range marks {
					words, isListed := outcomeWords[k.outcome]
					if !isListed || k.outcome == right && k.share == 1 {
						continue
					}
					given, status := exercise.AnswerCell(lang, it, k.value), document.Cell{Text: lang.Text(words.key), Tone: words.tone}
					if k.outcome == unreadable || k.outcome == lost {
						given = document.TextCell(s.answers[i][row].typed)
					}
					if !yield(append(cellsOf(s.Student), document.TextCell(exercise.CellHeading(lang, it, row)),
						given, exercise.AnswerCell(lang, it, k.key), status, pointsCell((1-k.share)*points[i]))) {
						return
					}
				}
			}
		}
	}}
}
