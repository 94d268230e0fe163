package grade

import (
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
	var lines, carriedOn, left []string
	for i := range s.Items {
		it := &s.Items[i]
		if it.Question != question {
			continue
		}
		rows := func(outcomes ...outcome) (names []string, first int) {
			for row, k := range slices.Backward(s.marks[i]) {
				if slices.Contains(outcomes, k.outcome) {
					names, first = append(names, strings.Join(it.Rows[min(row, len(it.Rows)):min(row+1, len(it.Rows))], "")), row
				}
			}
			slices.Reverse(names)
			return names, first
		}
		if names, first := rows(wrong, unreadable, lost); names != nil {
			lines = append(lines, s.fault(lang, i, first, len(names)))
		}
		if names, _ := rows(followed); names != nil {
			carriedOn = append(carriedOn, it.Label)
		}
		if names, _ := rows(blank); len(names) == len(it.Values)-min(1, it.Example) {
			left = append(left, it.Label)
		} else if names != nil {
			left = append(left, it.Label+" ("+strings.Join(names, ", ")+")")
		}
	}
	if carriedOn != nil {
		lines = append(lines, wording.Sentence(lang.Text("grade.followed", strings.Join(carriedOn, "; "))))
	}
	if left != nil {
		lines = append(lines, wording.Sentence(lang.Text("grade.blank", strings.Join(left, "; "))))
	}
	return lines
}

// fault words an item's first wrong cell, and counts the others.
func (s *Script) fault(lang wording.Language, item, row, count int) string {
	it, k := &s.Items[item], s.marks[item][row]
	name, key := it.Label, it.Show(lang, it.Values[row])
	if it.Rows != nil {
		name += " (" + it.Rows[row] + ")"
	}
	var text string
	switch k.outcome {
	case wrong:
		text = lang.Text("grade.wrong", name, key, shownAsTyped(lang, it, k.value))
	case unreadable:
		const longest = 40
		typed := []rune(k.typed)
		text = lang.Text("grade.unreadable", name, key, string(typed[:min(len(typed), longest)]))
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

// comment is the remarks on every question, as one text.
func (s *Script) comment(lang wording.Language) string {
	var lines []string
	for q := range s.Points {
		if remarks := s.remarks(lang, q); remarks != nil {
			lines = append(lines, strconv.Itoa(q+1)+". "+strings.Join(remarks, " "))
		}
	}
	switch {
	case lines == nil:
		return lang.Text("grade.all_right")
	case !slices.ContainsFunc(slices.Concat(s.marks...), func(k mark) bool { return k.outcome != blank && k.outcome != example }):
		return lang.Text("grade.all_blank")
	}
	return strings.Join(lines, "\n")
}

// Feedback is a page for the student.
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
			document.TextCell(strconv.Itoa(i+1) + ". " + q.Title), pointsCell(s.Points[i]), pointsCell(q.Points),
			document.TextCell(strings.Join(remarks, " ")),
		})
	}
	g.Rows = slices.Values(rows)
	score := lang.Text("grade.score", lang.Exact(s.Score()), lang.Exact(task.Total(m.Questions)))
	how := lang.Text("grade.how", lang.Exact(m.Settings.TolerancePercent))
	doc.Sections = []document.Section{{Blocks: []document.Block{
		document.Details{Items: []document.Detail{
			{Label: lang.Text("task.code"), Text: s.Code}, {Label: lang.Text("grade.file"), Text: filepath.Base(s.Path)},
		}},
		document.Verdict{Outcome: document.Outcome{Then: document.Statement{Text: score}}, Text: how},
		g,
	}}}
	return doc
}

func pointsCell(points float64) document.Cell {
	return document.Cell{IsNumber: true, Number: wording.Round(points, 10), Decimals: 2}
}
