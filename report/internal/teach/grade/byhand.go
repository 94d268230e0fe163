package grade

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// The marks workbook has each mark twice: on its first sheet for the teacher to change, and on its last as it was worked out.
// What differs between them on the next marking was changed by hand. The last has these columns, with the questions after them.
const (
	idColumn = iota
	fileColumn
	scoreColumn
	// sumColumn has the sum of the questions as the teacher had left them, which the score was unless it was changed too.
	sumColumn
	commentColumn
	questionColumns
)

// changes are what a teacher has typed over.
type changes struct {
	score   *float64
	points  map[int]float64
	comment string
}

func (c changes) hasPoints() bool { return c.score != nil || len(c.points) > 0 }
func (c changes) any() bool       { return c.hasPoints() || c.comment != "" }

// dust is the most by which points differ that are the same.
const dust = 1e-6

// earlierRow is a row of the last marks workbook.
type earlierRow struct {
	id, file string
	changes
	// marked is as it was worked out. sum takes in the questions that were changed, and markedComment all the changes.
	marked, sum   float64
	markedComment string
	// setScore is what the teacher had typed for the score at the last marking, and inMoodle what they had given there.
	setScore, inMoodle *float64
	last               lastMarking
	// shown has the points of each question on the first sheet, changed or not.
	shown map[int]float64
}

// Earlier is the last marks workbook.
type Earlier struct {
	rows            []*earlierRow
	slips, problems listed
}

// asMarked is the last sheet.
func (r *Round) asMarked() document.Grid {
	lang := r.Settings.Language
	columns := append([]document.GridColumn{
		idColumn: {Heading: lang.Text("exercise.column_id"), Width: 14}, fileColumn: {Heading: lang.Text("grade.file"), Width: 24},
		scoreColumn: r.scoreColumn(), sumColumn: number(lang.Text("grade.sum")), commentColumn: {Heading: lang.Text("grade.feedback"), Width: 90},
	}, r.questionColumns()...)
	scripts := slices.DeleteFunc(slices.Clone(r.Scripts), func(s *Script) bool { return s.Path == "" })
	rows := make([][]document.Cell, len(scripts))
	for i, s := range scripts {
		rows[i] = []document.Cell{
			idColumn: document.TextCell(s.ID), fileColumn: document.TextCell(s.File()), scoreColumn: pointsCell(total(s.Points)),
			sumColumn: pointsCell(s.sum()), commentColumn: document.TextCell(s.standingComment(lang)),
		}
		for _, p := range s.Points {
			rows[i] = append(rows[i], pointsCell(p))
		}
	}
	for _, later := range laterColumns {
		cells := make([]document.Cell, len(scripts))
		for i, s := range scripts {
			cells[i] = later.cell(r, s)
		}
		if first := slices.IndexFunc(cells, func(c document.Cell) bool { return c.IsNumber || c.Text != "" }); first >= 0 {
			column := number(lang.Text(later.key))
			if !cells[first].IsNumber {
				column.Width, column.Right = 60, false
			}
			columns = append(columns, column)
			for i, c := range cells {
				rows[i] = append(rows[i], c)
			}
		}
	}
	return document.Grid{Columns: columns, Rows: slices.Values(rows)}
}

// File names a workbook among a student's. Two in different folders often have the same name, so the folder's is added to a double's.
func (s *Script) File() string {
	switch name := filepath.Base(s.Path); {
	case s.Path == "":
		return ""
	case s.IsKept():
		return s.Path
	case s.Double:
		return filepath.Base(filepath.Dir(s.Path)) + "/" + name
	default:
		return name
	}
}

var marksWords, asMarkedWords = parse.Lazy("grade.marks"), parse.Lazy("grade.as_marked")

// ReadEarlier finds what the teacher has changed in a marks workbook. It is nil for a workbook that does not show it.
// With a problem, a change would be lost.
func (m *Marker) ReadEarlier(book *grid.Book) (*Earlier, []input.Problem) {
	sheet := func(names parse.Words) []grid.Row {
		if i := slices.IndexFunc(book.Sheets, func(s grid.Sheet) bool { return names.Has(s.Name) }); i >= 0 {
			return book.Sheets[i].Rows
		}
		return nil
	}
	marks, asMarked := sheet(marksWords()), sheet(asMarkedWords())
	if marks == nil || asMarked == nil {
		return nil, nil
	}
	r := &earlierReader{Marker: m, headings: asMarked[0], asMarked: map[[2]string][]grid.Row{}}
	r.sheet = book.Sheets[slices.IndexFunc(book.Sheets, func(s grid.Sheet) bool { return marksWords().Has(s.Name) })].Name
	// The teacher may have sorted the rows, and added rows and columns.
	header := slices.IndexFunc(marks, func(row grid.Row) bool {
		r.header = row
		return r.column(idColumn) >= 0 && r.column(fileColumn) >= 0 && r.column(scoreColumn) >= 0
	})
	if header < 0 {
		return nil, nil
	}
	for _, row := range asMarked[1:] {
		key := [2]string{input.CellText(row.At(idColumn)), input.CellText(row.At(fileColumn))}
		r.asMarked[key] = append(r.asMarked[key], row)
	}
	earlier := &Earlier{slips: listedIn(sheet(slipsWords())), problems: listedIn(sheet(problemsWords()))}
	for _, row := range marks[header+1:] {
		if id := input.CellText(row.At(r.column(idColumn))); m.byID[id] != nil {
			earlier.rows = append(earlier.rows, r.row(id, row))
		}
	}
	return earlier, r.problems
}

type earlierReader struct {
	*Marker
	sheet string
	// headings are those of the last sheet, and header those of the first.
	headings, header grid.Row
	asMarked         map[[2]string][]grid.Row
	problems         []input.Problem
}

// column is where the first sheet has one of the last sheet's columns, or −1.
func (r *earlierReader) column(inLast int) int {
	for _, c := range r.header.Cells {
		if c.Text == r.headings.At(inLast).Text {
			return int(c.Column)
		}
	}
	return -1
}

func (r *earlierReader) row(id string, row grid.Row) *earlierRow {
	e := &earlierRow{id: id, file: input.CellText(row.At(r.column(fileColumn))), shown: map[int]float64{}}
	e.points = map[int]float64{}
	var marked grid.Row
	if key := [2]string{id, e.file}; len(r.asMarked[key]) > 0 {
		marked, r.asMarked[key] = r.asMarked[key][0], r.asMarked[key][1:]
	}
	e.marked, e.sum, e.markedComment = marked.At(scoreColumn).Number, marked.At(sumColumn).Number, marked.At(commentColumn).Text
	if marked.Cells != nil {
		e.last = r.lastMarking(r.byID[id], row, marked)
		e.last.remarks = cmp.Or(e.last.remarks, e.markedComment)
		e.setScore, e.inMoodle = numberIfAny(under(r.headings, marked, "grade.set_score")), numberIfAny(under(r.headings, marked, "grade.in_moodle"))
	}
	for i, q := range r.Questions {
		if p, changed := r.changed(row, questionColumns+i, marked.At(questionColumns+i), q.Points); changed {
			e.points[i], e.shown[i] = p, p
		} else if c := marked.At(questionColumns + i); c.Kind == grid.Number {
			e.shown[i] = c.Number
		}
	}
	// Without a workbook, a score that is only the sum of the questions is no change of its own.
	score, changed := r.changed(row, scoreColumn, marked.At(sumColumn), task.Total(r.Questions))
	if changed && (marked.Cells != nil || len(e.points) == 0 || score != total(slices.Collect(maps.Values(e.points)))) {
		e.score = new(wording.Round(score, 2))
	}
	if comment := input.CellText(row.At(r.column(commentColumn))); !slices.Equal(strings.Fields(comment), strings.Fields(e.markedComment)) {
		e.comment = comment
	}
	return e
}

// changed reads points that differ from those that were written. An empty cell asks for them to be worked out again.
func (r *earlierReader) changed(row grid.Row, inLast int, written grid.Cell, most float64) (points float64, changed bool) {
	c := row.At(r.column(inLast))
	figure, ok := parse.Number(input.CellText(c))
	switch points = figure.Value; {
	case input.IsEmpty(c), ok && written.Kind == grid.Number && max(points-written.Number, written.Number-points) < dust:
		return 0, false
	case !ok || figure.Unit != "" || points < 0 || points > most+dust:
		r.problems = append(r.problems, input.Problem{
			Sheet: r.sheet, Cell: grid.Address(row.Index, int(c.Column)),
			Message: wording.New("grade.bad_hand_mark", wording.Plain(clip(input.CellText(c), quoted)), wording.Exact(most)),
		})
	}
	return points, true
}

// keepChanges gives each script what the teacher changed in its row. A student with no workbook this time keeps the whole row.
func (r *Round) keepChanges(earlier *Earlier) {
	of := r.Of()
	var unmatched []*earlierRow
	take := func(e *earlierRow, isIts func(*Script) bool) bool {
		v := r.byID[e.id]
		i := slices.IndexFunc(of[v], func(s *Script) bool { return s.earlier == nil && isIts(s) })
		if i >= 0 {
			of[v][i].take(e)
		}
		return i >= 0
	}
	for _, e := range earlier.rows {
		if !take(e, func(s *Script) bool { return s.File() == e.file }) {
			unmatched = append(unmatched, e)
		}
	}
	// A file has another name once it is a double, or is one no more.
	unmatched = slices.DeleteFunc(unmatched, func(e *earlierRow) bool {
		return take(e, func(s *Script) bool { return filepath.Base(s.Path) == filepath.Base(e.file) })
	})
	for _, e := range unmatched {
		switch v := r.byID[e.id]; {
		case take(e, func(*Script) bool { return true }):
		case of[v] == nil && e.last.isCurrent:
			r.keep(v, e)
		case of[v] == nil && e.last.points != nil && !e.any():
			r.Stale = append(r.Stale, v.ID)
		case !e.any():
		case of[v] != nil: // the teacher has removed one of two workbooks
			of[v][0].notes = append(of[v][0].notes, Note{Message: wording.Say("grade.hand_dropped", e.file)})
		default:
			r.keepAlone(v, e)
		}
	}
	r.keepLists(earlier)
}

// keepAlone keeps the whole of a changed row, since its workbook is not there to be marked again.
func (r *Round) keepAlone(v *exercise.Variant, e *earlierRow) {
	s := &Script{Variant: v, Points: make([]float64, len(r.Questions)), earlier: e, hand: e.changes}
	s.hand.points, s.hand.comment = e.shown, cmp.Or(e.comment, e.markedComment)
	r.Scripts = append(r.Scripts, s)
}

func (s *Script) take(e *earlierRow) {
	s.earlier, s.hand, s.inMoodle = e, e.changes, e.inMoodle
	if now := total(s.Points); e.hasPoints() && now != e.marked {
		message := wording.New("grade.hand_outdated", wording.Exact(s.Score()), wording.Exact(e.marked), wording.Exact(now))
		s.notes = append(s.notes, Note{Message: message})
	}
}
