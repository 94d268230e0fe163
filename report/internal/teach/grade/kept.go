package grade

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/text/wording"
)

// A student whose workbook is not given again keeps the last marking. It is read back from the marks workbook,
// which holds enough to write their rows, their page and their part of Moodle's files again.

// lastMarking is what the marks workbook holds of one returned workbook.
type lastMarking struct {
	// points and remarks are as they were worked out. points is nil for a mark that was given without a workbook.
	points  []float64
	remarks string
	// status is the flags in words, and from who handed it in to Moodle.
	status string
	from   *moodle.Submitter
	// isCurrent is false once the variant, the points or the rules of marking have changed.
	isCurrent bool
}

// laterColumns follow the questions on the last sheet, where any row needs them.
var laterColumns = []struct {
	key  string
	cell func(*Round, *Script) document.Cell
}{
	{"grade.terms", func(r *Round, s *Script) document.Cell {
		return document.TextCell(r.terms(r.Settings.Language, s.Variant))
	}},
	{"grade.set_score", func(_ *Round, s *Script) document.Cell { return pointsIfAny(s.hand.score) }},
	{"grade.in_moodle", func(_ *Round, s *Script) document.Cell { return pointsIfAny(s.inMoodle) }},
	{"grade.submission", func(_ *Round, s *Script) document.Cell {
		if s.From == nil {
			return document.Cell{}
		}
		return document.TextCell(s.From.Prefix())
	}},
	{"grade.unchanged_remarks", func(r *Round, s *Script) document.Cell {
		if !s.hand.hasPoints() {
			return document.Cell{}
		}
		return document.TextCell(s.markedComment(r.Settings.Language))
	}},
}

func pointsIfAny(points *float64) document.Cell {
	if points == nil {
		return document.Cell{}
	}
	return pointsCell(*points)
}

// terms says what a workbook was marked by, beside the points in the headings.
func (m *Marker) terms(lang wording.Language, v *exercise.Variant) string {
	return lang.Text("grade.terms_text", v.Code, lang.Exact(m.Settings.TolerancePercent), lang.Exact(100*m.Settings.Carried()))
}

func inAnyLanguage(is func(wording.Language) bool) bool {
	return slices.ContainsFunc(wording.Languages(), is)
}

// under is a row's cell below the heading with a wording key, and is empty if there is no such heading.
func under(headings, row grid.Row, key string) grid.Cell {
	for _, c := range headings.Cells {
		if inAnyLanguage(func(lang wording.Language) bool { return c.Text == lang.Text(key) }) {
			return row.At(int(c.Column))
		}
	}
	return grid.Cell{}
}

func numberIfAny(c grid.Cell) *float64 {
	if c.Kind != grid.Number {
		return nil
	}
	return &c.Number
}

// lastMarking reads a workbook's rows on the first sheet and on the last.
func (r *earlierReader) lastMarking(v *exercise.Variant, row, marked grid.Row) lastMarking {
	terms := under(r.headings, marked, "grade.terms").Text
	l := lastMarking{
		remarks: under(r.headings, marked, "grade.unchanged_remarks").Text, status: under(r.header, row, "grade.status").Text,
		from:      moodle.SubmitterOf(under(r.headings, marked, "grade.submission").Text),
		isCurrent: terms == "" || inAnyLanguage(func(lang wording.Language) bool { return terms == r.terms(lang, v) }),
	}
	for i, q := range r.Questions {
		p := marked.At(questionColumns + i).Number
		l.points = append(l.points, p)
		l.isCurrent = l.isCurrent && p >= 0 && p <= q.Points+dust && inAnyLanguage(func(lang wording.Language) bool {
			return strings.HasSuffix(r.headings.At(questionColumns+i).Text, "("+lang.Exact(q.Points)+")")
		})
	}
	l.isCurrent = l.isCurrent && slices.IndexFunc(r.headings.Cells, func(c grid.Cell) bool {
		return strings.HasPrefix(c.Text, strconv.Itoa(len(r.Questions)+1)+". ")
	}) < 0
	return l
}

// flag reports whether the status has a flag, and gives the name in it.
func (l *lastMarking) flag(key string) (name string, ok bool) {
	const slot = "NAME"
	for _, words := range strings.Split(l.status, "; ") {
		for _, lang := range wording.Languages() {
			before, after, _ := strings.Cut(lang.Text("grade.flag_"+key, slot), slot)
			if rest, ok := strings.CutPrefix(words, before); ok && strings.HasSuffix(rest, after) {
				return strings.TrimSuffix(rest, after), true
			}
		}
	}
	return "", false
}

// remarksOn finds a question's line among the remarks.
func (l *lastMarking) remarksOn(question int) string {
	for line := range strings.SplitSeq(l.remarks, "\n") {
		if remarks, ok := strings.CutPrefix(line, strconv.Itoa(question+1)+". "); ok {
			return remarks
		}
	}
	return ""
}

// keep takes a row over as it was marked, with what the teacher has changed in it.
func (r *Round) keep(v *exercise.Variant, e *earlierRow) {
	s := &Script{Variant: v, Path: e.file, From: e.last.from, Points: e.last.points, outOf: r.OutOf(), kept: &e.last}
	_, s.Double = e.last.flag("double")
	s.isCapped = inAnyLanguage(func(lang wording.Language) bool { return strings.HasSuffix(e.last.remarks, cappedRule(lang)) })
	s.take(e)
	r.Scripts = append(r.Scripts, s)
}

// IsKept reports whether the mark is that of the last marking, and its workbook was not given again.
func (s *Script) IsKept() bool { return s.kept != nil }

// RepeatsLast reports whether every mark and comment that the last marking worked out is worked out the same.
func (r *Round) RepeatsLast() bool {
	return r.Stale == nil && !slices.ContainsFunc(r.Scripts, func(s *Script) bool {
		e := s.earlier
		return e != nil && e.last.points != nil &&
			(total(s.Points) != e.marked || s.markedComment(r.Settings.Language) != e.last.remarks)
	})
}

// listed has the rows of the sheet of slips or of problems, by student.
type listed struct {
	headings grid.Row
	rows     map[string][]grid.Row
}

var slipsWords, problemsWords = parse.Lazy("grade.answers"), parse.Lazy("grade.problems")

func listedIn(rows []grid.Row) listed {
	l := listed{rows: map[string][]grid.Row{}}
	if rows != nil {
		l.headings, rows = rows[0], rows[1:]
	}
	for _, row := range rows {
		id := input.CellText(under(l.headings, row, "exercise.column_id"))
		l.rows[id] = append(l.rows[id], row)
	}
	return l
}

// keepLists takes over the slips and the problems of the students whose marks are kept.
func (r *Round) keepLists(earlier *Earlier) {
	of, slips, problems := r.Of(), earlier.slips, earlier.problems
	for _, v := range r.Variants {
		if of[v] == nil || !of[v][0].IsKept() {
			continue
		}
		for _, row := range problems.rows[v.ID] {
			file, text := under(problems.headings, row, "grade.file").Text, under(problems.headings, row, "grade.problem").Text
			if !slices.ContainsFunc(r.Problems, func(p Problem) bool { return p.File == file && p.Text == text }) {
				r.Problems = append(r.Problems, Problem{File: file, Student: v.Student, Text: text})
			}
		}
		decimals := map[string]int{}
		for _, c := range askedCells(v.Items) {
			decimals[exercise.CellHeading(r.Settings.Language, &v.Items[c.item], c.row)] = v.Items[c.item].Decimals
		}
		for _, row := range slips.rows[v.ID] {
			of[v][0].keptSlips = append(of[v][0].keptSlips, keptSlip(slips.headings, row, decimals))
		}
	}
}

func keptSlip(headings, row grid.Row, decimals map[string]int) []document.Cell {
	name := under(headings, row, "pdf.quantity").Text
	figure := func(key string) document.Cell {
		c := under(headings, row, key)
		if c.Kind == grid.Number {
			return document.Cell{IsNumber: true, Number: c.Number, Decimals: decimals[name]}
		}
		return document.TextCell(c.Text)
	}
	status := document.TextCell(under(headings, row, "grade.status").Text)
	for _, words := range outcomeWords {
		if inAnyLanguage(func(lang wording.Language) bool { return status.Text == lang.Text(words.key) }) {
			status.Tone = words.tone
		}
	}
	lost := pointsCell(under(headings, row, "grade.points_lost").Number)
	return []document.Cell{document.TextCell(name), figure("task.column_answer"), figure("exercise.key"), status, lost}
}
