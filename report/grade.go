package report

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/grade"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// GradeOptions is what Grade takes. Of Options, Only is not used, Language is
// that of the messages alone, and JSON receives the Marks as one array.
type GradeOptions struct {
	Options
	// Output is the path of the marks workbook, and by default marks.xlsx in the teacher's folder.
	// Each student's page of feedback goes to a folder <name>-feedback beside it.
	Output string
	// Force is as in BuildOptions.
	Force bool
}

// Mark is what one returned workbook earned. A student who handed in two has two.
type Mark struct {
	ID    string  `json:"id"`
	File  string  `json:"file"`
	Score float64 `json:"score"`
	OutOf float64 `json:"out_of"`
}

// Grades is what Grade came to.
type Grades struct {
	Language Language
	// Marks are in the order of the class list.
	Marks []Mark
	// Missing lists the ids of the students who have no mark.
	Missing []string
	// Folder is where the marks were written, and its First is their workbook.
	Folder Folder
	// Errors counts the files that could not be marked or written, and the double submissions.
	Errors int
}

// Table has a row for each mark.
func (g *Grades) Table() Table {
	lang := g.Language.wording()
	t := Table{Columns: []Column{{Heading: lang.Text("exercise.column_id")}, {Heading: lang.Text("grade.file")}}}
	t.Columns = append(t.Columns, Column{Heading: lang.Text("task.points"), Right: true}, Column{Heading: lang.Text("grade.out_of"), Right: true})
	for _, m := range g.Marks {
		t.Rows = append(t.Rows, Row{Cells: []string{printable(m.ID), printable(filepath.Base(m.File)), lang.Number(m.Score, 2), lang.Exact(m.OutOf)}})
	}
	return t
}

// Grade marks returned workbooks by the record that Exercise left in a folder. An answer may be a folder of them.
// What cannot be marked is passed to Options.Message, and stops nothing else.
// Without Grades nothing was marked. The error is then ErrNoInput, or says what is wrong.
func Grade(ctx context.Context, folder string, answers []string, o GradeOptions) (*Grades, error) {
	if err := errors.Join(o.Language.check(), o.Fallback.check()); err != nil {
		return nil, err
	}
	record, err := exercise.Load(folder)
	if record == nil {
		err = cmp.Or(err, error(wording.Say("grade.no_record", exercise.RecordName)))
		return nil, errors.New(Message{File: folder, Text: explain(o.fallback().wording(), err)}.String())
	}
	lang := cmp.Or(o.Language, Language(record.Settings.Language))
	if o.Output = cmp.Or(o.Output, filepath.Join(folder, "marks.xlsx")); !strings.EqualFold(filepath.Ext(o.Output), ".xlsx") {
		return nil, errors.New(lang.Text("grade.not_xlsx", o.Output))
	}
	m := &marking{
		batch: &batch{Options: o.Options, outcome: Outcome{Language: lang}}, options: o, lang: lang.wording(),
		Round: grade.Round{Marker: grade.NewMarker(record), Feedback: map[*grade.Script]string{}}, files: returned(answers, o.Output),
	}
	if err := inOrder(ctx, m.files, m.jobs(), m.mark, m.take); err != nil {
		return nil, err
	}
	if len(m.Scripts) == 0 {
		return nil, errors.New(lang.Text("grade.nothing"))
	}
	grades := m.review()
	err = m.write(ctx, &grades.Folder)
	if grades.Errors = m.outcome.Errors; o.JSON != nil && err == nil {
		out := json.NewEncoder(o.JSON)
		out.SetIndent("", "  ")
		err = out.Encode(grades.Marks)
	}
	return grades, err
}

// returned lists the files handed in. Of a folder it leaves out hidden files,
// earlier marks, and a statement that has come back with its workbook.
func returned(answers []string, output string) []string {
	var files []string
	marks, _ := os.Stat(output)
	for _, answer := range answers {
		if info, err := os.Stat(answer); err != nil || !info.IsDir() {
			files = append(files, answer)
			continue
		}
		// The final separator has a link to a folder followed.
		_ = filepath.WalkDir(answer+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			name, isTop := filepath.Base(path), filepath.Clean(path) == filepath.Clean(answer)
			isClutter := !isTop && (name[0] == '.' || strings.HasPrefix(name, "~$") || name == "__MACOSX" || name == feedbackFolder(output))
			switch info, _ := os.Stat(path); {
			case err == nil && entry.IsDir() && isClutter:
				return fs.SkipDir
			case err != nil, !entry.IsDir() && !isClutter && !os.SameFile(info, marks):
				files = append(files, path)
			}
			return nil
		})
	}
	stems := map[string]int{}
	for _, path := range files {
		stems[withoutExtension(path)]++
	}
	return distinct(slices.DeleteFunc(files, func(path string) bool {
		return strings.EqualFold(filepath.Ext(path), ".pdf") && stems[withoutExtension(path)] > 1
	}))
}

func feedbackFolder(output string) string {
	return withoutExtension(filepath.Base(output)) + "-feedback"
}

// marking is one run of Grade.
type marking struct {
	*batch
	grade.Round
	options GradeOptions
	lang    wording.Language
	files   []string
}

type marked struct {
	path   string
	script *grade.Script
	err    error
}

func (m *marking) mark(path string) marked {
	result := marked{path: path}
	result.err = survive(func() (err error) {
		result.script, err = m.Mark(path)
		return err
	})
	return result
}

func (m *marking) take(result marked) {
	if result.err != nil {
		m.problem(Error, result.path, exercise.Student{}, result.err)
	} else {
		m.Scripts = append(m.Scripts, result.script)
	}
}

// problem tells the teacher now, and again in the marks workbook.
func (m *marking) problem(severity Severity, file string, s exercise.Student, what error) {
	m.say(Message{Severity: severity, Language: Language(m.lang), File: cmp.Or(file, s.ID), Text: explain(m.lang, what)})
	m.Problems = append(m.Problems, grade.Problem{File: file, Student: s, Text: explain(m.Settings.Language, what)})
}

// review puts the scripts in the order of the class, and finds what needs the teacher's eye.
func (m *marking) review() *Grades {
	grades := &Grades{Language: Language(m.lang)}
	of, owners := m.Of(), map[string]*exercise.Variant{}
	for _, v := range m.Variants {
		owners[strings.ToLower(v.Stem)] = v
	}
	m.Scripts = nil
	for _, v := range m.Variants {
		if of[v] == nil && !v.Left {
			grades.Missing = append(grades.Missing, v.ID)
			m.problem(Warning, "", v.Student, wording.Say("grade.missing"))
		}
		for _, s := range of[v] {
			if s.Double = len(of[v]) > 1; s.Double {
				m.problem(Error, s.Path, v.Student, wording.Say("grade.double", v.ID, strconv.Itoa(len(of[v]))))
			}
			if named := owners[strings.ToLower(withoutExtension(filepath.Base(s.Path)))]; named != nil && named != v {
				m.problem(Notice, s.Path, v.Student, wording.Say("grade.misnamed", named.ID, v.ID))
			}
			if s.Lost() > 0 {
				m.problem(Notice, s.Path, v.Student, wording.Say("grade.cells_lost", strconv.Itoa(s.Lost())))
			}
			m.Scripts = append(m.Scripts, s)
			grades.Marks = append(grades.Marks, Mark{ID: v.ID, File: s.Path, Score: s.Score(), OutOf: wording.Round(task.Total(m.Questions), 2)})
		}
	}
	return grades
}

func (m *marking) write(ctx context.Context, into *Folder) error {
	output := m.options.Output
	into.Path = filepath.Dir(output)
	dirs, ok := m.open(outdir.Options{Inputs: m.files, Force: m.options.Force}, into.Path, filepath.Join(into.Path, feedbackFolder(output)))
	defer closeAll(dirs)
	if !ok {
		return nil
	}
	today := day(time.Now())
	dated := func(doc *document.Document) *document.Document {
		doc.Date, doc.Producer = today, producer()
		return doc
	}
	stems := make([]string, len(m.Scripts))
	for i, s := range m.Scripts {
		stems[i] = s.Stem
	}
	var files []file
	current := map[string]bool{}
	for i, stem := range outdir.Stems(stems) {
		s, name := m.Scripts[i], stem+".pdf"
		m.Feedback[s], current[name] = feedbackFolder(output)+"/"+name, true
		files = append(files, file{dirs[1], name, asPDF(func() *document.Document { return dated(m.Marker.Feedback(s)) })})
	}
	label := outdir.Label{Source: filepath.Base(output)}
	m.retireOthers(dirs[1], label.Source, func(name string) bool { return current[name] })
	into.First = output
	files = append(files, file{dirs[0], filepath.Base(output), asWorkbook(func() *document.Document { return dated(m.Workbook()) })})
	return m.writeAll(ctx, files, label, into)
}
