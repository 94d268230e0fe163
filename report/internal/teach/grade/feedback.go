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
func (s *Script) remarks(lang wording.Language, question int) []string {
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
	return lines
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

// markedComment is the remarks on every question, as one text.
func (s *Script) markedComment(lang wording.Language) string {
	var lines []string
	for q := range s.Points {
		if remarks := s.remarks(lang, q); remarks != nil {
			lines = append(lines, strconv.Itoa(q+1)+". "+strings.Join(remarks, " "))
		}
	}
	switch {
	case s.Path == "":
		return ""
	case lines == nil:
		return lang.Text("grade.all_right")
	case s.marking.count(blank) == len(askedCells(s.Items)):
		return lang.Text("grade.all_blank")
	case s.isCapped:
		lines = append(lines, cappedRule(lang))
	}
	return strings.Join(lines, "\n")
}

func cappedRule(lang wording.Language) string {
	return lang.Text("grade.capped", lang.Exact(100*CopiedShare))
}

// Comment is the feedback as one text: the teacher's own, if they have changed it.
func (s *Script) Comment(lang wording.Language) string {
	return cmp.Or(s.hand.comment, s.markedComment(lang))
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
	if s.hand.score != nil || len(s.hand.points) > 0 {
		return lang.Text("grade.set_by_teacher")
	}
	return strings.Join(rules, " ")
}

// Feedback is a page for the student. It names no other student, and leaves any charge of copying to the teacher.
func (m *Marker) Feedback(s *Script) *document.Document {
	lang, paper := m.Settings.Language, m.Paper(s.Variant)
	kind := strings.TrimPrefix(paper.Course+" · "+lang.Text("grade.feedback"), " · ")
	doc := &document.Document{Language: lang, Kind: kind, Title: paper.Student()}
	g := document.Grid{Columns: []document.GridColumn{
		{Heading: lang.Text("task.column_question"), Width: 24}, {Heading: lang.Text("task.points"), Width: 8, Right: true},
		{Heading: lang.Text("grade.out_of"), Width: 8, Right: true}, {Heading: lang.Text("grade.feedback"), Width: 62},
	}}
	var rows [][]document.Cell
	for i, q := range m.Questions {
		remarks := s.remarks(lang, i)
		if remarks == nil {
			remarks = []string{lang.Text("grade.all_right")}
		}
		rows = append(rows, []document.Cell{
			document.TextCell(strconv.Itoa(i+1) + ". " + q.Title), pointsCell(s.question(i)), pointsCell(q.Points),
			document.TextCell(strings.Join(remarks, " ")),
		})
	}
	g.Rows = slices.Values(rows)
	score := lang.Text("grade.score", lang.Exact(s.Score()), lang.Exact(task.Total(m.Questions)))
	doc.Sections = []document.Section{{Blocks: []document.Block{
		document.Details{Items: []document.Detail{
			{Label: lang.Text("task.code"), Text: s.Code}, {Label: lang.Text("grade.file"), Text: filepath.Base(s.Path)},
		}},
		document.Verdict{Outcome: document.Outcome{Then: document.Statement{Text: score}}, Text: m.rules(s)},
	}}}
	blocks := &doc.Sections[0].Blocks
	if s.hand.comment != "" { // in place of the remarks, which the teacher may have struck out
		g.Columns = g.Columns[:len(g.Columns)-1]
		for i, row := range rows {
			rows[i] = row[:len(g.Columns)]
		}
		*blocks = append(*blocks, document.Paragraph{Text: s.hand.comment})
	}
	*blocks = append(*blocks, g)
	return doc
}

func pointsCell(points float64) document.Cell {
	return document.Cell{IsNumber: true, Number: wording.Round(points, 10), Decimals: 2}
}
