package web

import (
	"context"
	"slices"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/text/wording"
)

// marksStem names the folder of a marking, and its workbook.
const marksStem = "marks"

func (s *Server) markPage(r *request) view {
	data := teachView{Output: s.outputView(r, "grade")}
	if s.marking != nil {
		data.Typed = s.marking.typed
	}
	if s.exercise.issued() != nil {
		data.Issued = s.exercise.folder
	}
	return view{Name: "mark", Tab: "teach", Kind: s.lang.Text("page.tab_teach"), Title: s.lang.Text("page.mark_title"), Data: data}
}

func (s *Server) startMarking(r *request) (string, error) {
	record, err := recordIn(r.files["exercise"])
	if err != nil {
		return "", err
	}
	if record == nil {
		record = s.exercise.issued()
	}
	answers := answersAmong(r.files["answers"])
	switch {
	case record == nil:
		return "", wording.Say("page.no_exercise")
	case len(answers) == 0:
		return "", wording.Say("page.no_answers")
	}
	options := teach.GradeOptions{Marks: marksStem + "/" + marksStem + ".xlsx", Worksheet: r.file("worksheet"), Earlier: r.file("marks")}
	o := &output{bundle: bundle{folder: marksStem}}
	return "mark", s.replace(r, &s.marking, o, batch.Options{Language: s.lang}, func(ctx context.Context, common batch.Options) error {
		options.Options = common
		grades, err := teach.Grade(ctx, record, answers, options)
		for i, m := range o.messages {
			o.messages[i].File = shortPath(m.File)
		}
		if grades == nil {
			return err
		}
		o.first = []string{marksStem + ".xlsx", marksStem + ".moodle.csv", marksStem + ".moodle.zip"}
		o.outcome = []*wording.Message{wording.New("cli.graded", wording.Exact(len(grades.Marks)), wording.Exact(len(grades.Missing)))}
		if len(grades.ForMoodle) > 0 {
			names := strings.ReplaceAll(strings.Join(grades.ForMoodle, ", "), `\`, "/")
			o.outcome = append(o.outcome, wording.Say("page.for_moodle", strings.ReplaceAll(names, marksStem+"/", "")))
		}
		o.marks = func(lang wording.Language) *table { return marksTable(grades.Marks, lang) }
		return err
	})
}

// shortPath names a file of Moodle's zip by who handed it in.
func shortPath(path string) string {
	if from := moodle.SubmitterOf(path); from != nil {
		return from.Name
	}
	return path
}

// answersAmong leaves out a statement that has come back with its workbook.
func answersAmong(files uploads) (answers []batch.Input) {
	for _, u := range files {
		isItsWorkbook := func(w upload) bool {
			return w.isWorkbook() && batch.WithoutExtension(w.name) == batch.WithoutExtension(u.name)
		}
		if !u.hasExtension(".pdf") || !slices.ContainsFunc(files, isItsWorkbook) {
			answers = append(answers, u.input())
		}
	}
	return answers
}

func marksTable(marks []teach.Mark, lang wording.Language) *table {
	t := &table{caption: lang.Text("page.marks"), perPage: 50, columns: []column{
		{Heading: lang.Text("exercise.column_id")}, {Heading: lang.Text("grade.file"), Minor: true},
		{Heading: lang.Text("task.points"), Right: true}, {Heading: lang.Text("grade.out_of"), Right: true},
	}}
	for _, m := range marks {
		line := row{words: m.File + " " + m.Email, cells: []document.Cell{
			{Text: m.ID}, {}, {IsNumber: true, Number: m.Score, Decimals: 2},
			{IsNumber: true, Number: m.OutOf, Decimals: wording.Decimals(m.OutOf)},
		}}
		if m.File != "" {
			line.cells[1].Text = baseName(m.File)
		}
		if status := m.Status(lang); status != "" {
			line.Problems = []problem{{IsError: true, Text: status}}
		}
		t.add(line)
	}
	return t
}
