package grade

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// remarks says in a few sentences where a question's points went, and is empty for one that is all right.
func (s *Script) remarks(lang wording.Language, question int) string {
	if s.IsKept() {
		return s.kept.remarksOn(question)
	}
	var lines, carriedOn, foreign, left []string
	for i, marks := range s.marking {
		it := &s.Items[i]
		if it.Question != question {
			continue
		}
		rows := func(outcomes ...outcome) (found []int) {
			for row, k := range marks {
				if slices.Contains(outcomes, k.outcome) {
					found = append(found, row)
				}
			}
			return found
		}
		if faulty := rows(wrong, trivial, unreadable, lost); faulty != nil {
			lines = append(lines, s.fault(lang, cell{i, faulty[0]}, len(faulty)))
		}
		if rows(followed) != nil {
			carriedOn = append(carriedOn, it.Label)
		}
		if rows(copied) != nil {
			foreign = append(foreign, it.Label)
		}
		if blanks := rows(blank); blanks != nil {
			left = append(left, withRows(it, blanks))
		}
	}
	list := func(key string, labels []string) {
		if labels != nil {
			lines = append(lines, wording.Sentence(lang.Text(key, strings.Join(labels, "; "))))
		}
	}
	list("grade.followed", carriedOn)
	list("grade.foreign", foreign)
	list("grade.blank", left)
	return strings.Join(strings.FieldsFunc(strings.Join(lines, " "), func(r rune) bool { return r == '\n' }), " ")
}

// withRows is an item's label, and the names of some rows unless they are all that it asks for.
func withRows(it *task.Item, rows []int) string {
	if len(rows) == len(it.Values)-min(1, it.Example) {
		return it.Label
	}
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = it.Rows[row]
	}
	return it.Label + " (" + strings.Join(names, ", ") + ")"
}

// fault words an item's first wrong cell, and counts the others.
func (s *Script) fault(lang wording.Language, c cell, count int) string {
	it, k := &s.Items[c.item], s.marking.at(c)
	name, key := cellName(it, c.row), it.Show(lang, k.key)
	if it.Bounds != nil {
		key = lang.Text("grade.within_bounds", key)
	}
	var text string
	switch k.outcome {
	case wrong:
		text = lang.Text("grade.wrong", name, key, shownAsTyped(lang, it, k.value))
	case trivial:
		text = lang.Text("grade.trivial", name, key, clip(s.answers.at(c).typed, quoted))
	case unreadable:
		text = lang.Text("grade.unreadable", name, key, clip(s.answers.at(c).typed, quoted))
	default:
		text = lang.Text("grade.lost", name, key)
	}
	if count > 1 {
		text += " " + lang.Text("grade.more_wrong", strconv.Itoa(count))
	}
	return text
}

// shownAsTyped keeps enough decimals that a wrong answer never looks like the right one.
func shownAsTyped(lang wording.Language, it *task.Item, value float64) string {
	const spare = 2
	shown := *it
	shown.Decimals = max(it.Decimals, min(it.Decimals+spare, wording.Decimals(value*it.Var().Scale())))
	return shown.Show(lang, value)
}

// standing is the remarks on a question that the teacher's changes leave standing. Points that were typed overrule theirs.
// A score overrules all of them if it is full, or if the workbook was put to the teacher to judge.
func (s *Script) standing(lang wording.Language, question int) string {
	_, isSet := s.hand.points[question]
	isInDoubt := func(flag string) bool { return flag != "by_hand" && flag != "double" }
	switch score := s.hand.score; {
	case score != nil && (isSet || *score >= s.outOf || slices.ContainsFunc(s.Flags(), isInDoubt)):
		return ""
	case isSet:
		return lang.Text("grade.points_by_teacher")
	}
	return s.remarks(lang, question)
}

// numbered has a line for each question with remarks.
func (s *Script) numbered(lang wording.Language, remarksOn func(wording.Language, int) string) (lines []string) {
	for q := range s.Points {
		if remarks := remarksOn(lang, q); remarks != "" {
			lines = append(lines, strconv.Itoa(q+1)+". "+remarks)
		}
	}
	return lines
}

// markedComment is the remarks on every question, as one text.
func (s *Script) markedComment(lang wording.Language) string {
	lines := s.numbered(lang, s.remarks)
	switch {
	case s.Path == "":
		return ""
	case s.IsKept():
		return s.kept.remarks
	case lines == nil:
		return lang.Text("grade.all_right")
	case s.marking.count(blank) == len(askedCells(s.Items)):
		return lang.Text("grade.all_blank")
	case s.isCapped:
		lines = append(lines, cappedRule(lang))
	}
	return strings.Join(lines, "\n")
}

// standingComment is what the teacher's changes to the points leave of markedComment.
func (s *Script) standingComment(lang wording.Language) string {
	if s.Path == "" || !s.hand.hasPoints() {
		return s.markedComment(lang)
	}
	return strings.Join(append([]string{lang.Text("grade.set_by_teacher")}, s.numbered(lang, s.standing)...), "\n")
}

// withScore is the script with a score that the teacher has set, or as it is for nil.
func (s *Script) withScore(score *float64) *Script {
	changed := *s
	changed.hand.score = cmp.Or(score, s.hand.score)
	return &changed
}

func cappedRule(lang wording.Language) string {
	return lang.Text("grade.capped", lang.Exact(100*CopiedShare))
}

// Comment is the feedback as one text: the teacher's own, if they have changed it.
func (s *Script) Comment(lang wording.Language) string {
	return cmp.Or(s.hand.comment, s.standingComment(lang))
}

// rules says how the mark came about.
func (m *Marker) rules(s *Script) string {
	lang := m.Settings.Language
	rules := []string{lang.Text("grade.how", lang.Exact(m.Settings.TolerancePercent))}
	if carried := m.Settings.Carried(); carried < 1 {
		rules = []string{lang.Text("grade.how_part", lang.Exact(m.Settings.TolerancePercent), lang.Exact(100*carried))}
	}
	if s.isCapped {
		rules = append(rules, cappedRule(lang))
	}
	if s.hand.hasPoints() {
		return lang.Text("grade.set_by_teacher")
	}
	return strings.Join(rules, " ")
}

// Feedback is a page for the student. It names no other student, and leaves any charge of copying to the teacher.
func (m *Marker) Feedback(s *Script) *document.Document {
	s = s.withScore(s.inMoodle)
	lang, paper := m.Settings.Language, m.Paper(s.Variant)
	kind := strings.TrimPrefix(paper.Course+" · "+lang.Text("grade.feedback"), " · ")
	doc := &document.Document{Language: lang, Kind: kind, Title: paper.Student()}
	score := lang.Text("grade.score", lang.Exact(s.Score()), lang.Exact(task.Total(m.Questions)))
	doc.Sections = []document.Section{{Blocks: []document.Block{
		document.Details{Items: []document.Detail{
			{Label: lang.Text("task.code"), Text: s.Code}, {Label: lang.Text("grade.file"), Text: filepath.Base(s.Path)},
		}},
		document.Verdict{Outcome: document.Outcome{Then: document.Statement{Text: score}}, Text: m.rules(s)},
	}}}
	blocks := &doc.Sections[0].Blocks
	if s.hand.comment != "" {
		*blocks = append(*blocks, document.Paragraph{Text: s.hand.comment})
	}
	if g, ok := m.byQuestion(s); ok {
		*blocks = append(*blocks, g)
	}
	return doc
}

// byQuestion has the points, unless the teacher has set a score that they would not add up to,
// and the remarks, unless the teacher's comment takes their place. It is false where nothing is left.
func (m *Marker) byQuestion(s *Script) (document.Grid, bool) {
	lang, hasPoints, hasRemarks := m.Settings.Language, s.hand.score == nil, s.hand.comment == ""
	columns := []document.GridColumn{{Heading: lang.Text("task.column_question"), Width: 24}}
	if hasPoints {
		columns = append(columns, document.GridColumn{Heading: lang.Text("task.points"), Width: 8, Right: true},
			document.GridColumn{Heading: lang.Text("grade.out_of"), Width: 8, Right: true})
	}
	if hasRemarks {
		columns = append(columns, document.GridColumn{Heading: lang.Text("grade.feedback"), Width: 62})
	}
	var rows [][]document.Cell
	for i, q := range m.Questions {
		row, remarks := []document.Cell{document.TextCell(strconv.Itoa(i+1) + ". " + q.Title)}, s.standing(lang, i)
		switch {
		case !hasPoints && (!hasRemarks || remarks == ""):
			continue
		case hasPoints:
			row = append(row, pointsCell(s.question(i)), pointsCell(q.Points))
		}
		if remarks == "" && s.Points[i] < dust { // a blank workbook that is kept has one remark for all its questions
			remarks = s.markedComment(lang)
		}
		rows = append(rows, append(row, document.TextCell(cmp.Or(remarks, lang.Text("grade.all_right"))))[:len(columns)])
	}
	return document.Grid{Columns: columns, Rows: slices.Values(rows)}, rows != nil
}

func pointsCell(points float64) document.Cell {
	return document.Cell{IsNumber: true, Number: wording.Round(points, 10), Decimals: 2}
}
