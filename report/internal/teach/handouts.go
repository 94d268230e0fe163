package teach

import (
	"context"
	"io"
	"path/filepath"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/write/pdf"
)

// The files that cover the whole class.
const (
	statementsName = "statements.pdf"
	solutionsName  = "solutions.pdf"
	keyName        = "key.xlsx"
	moodleName     = "moodle.xml"
)

// writeHandouts writes the record first, so that no statement exists without it.
func (e *exerciseRun) writeHandouts(ctx context.Context) error {
	path := e.tally.Path
	dirs, ok := openAll(e.Run, path, filepath.Join(path, exercise.StudentsFolder), filepath.Join(path, exercise.SolutionsFolder))
	if !ok {
		return nil
	}
	defer closeAll(dirs)
	top, students, solutions := dirs[0], dirs[1], dirs[2]
	label := outdir.Label{Source: exercise.RecordName}
	if !top.Count(&e.tally, top.Write(exercise.RecordName, label, e.issue.Write)) {
		return nil
	}
	issued := map[string]bool{}
	for _, v := range e.issue.Variants {
		issued[v.Stem] = true
	}
	for _, dir := range []*batch.Dir{students, solutions} {
		dir.MarkOutdated([]string{label.Source}, func(name string) bool { return issued[batch.WithoutExtension(name)] })
	}
	lang := e.issue.Settings.Language
	files := []batch.File{
		top.File(statementsName, e.combined(lang.Text("task.kind"), (*task.Task).Statement)),
		top.File(solutionsName, e.combined(lang.Text("task.kind_solution"), (*task.Task).Solution)),
		top.File(moodleName, batch.AsText(e.issue.Moodle)),
		top.File(keyName, batch.AsWorkbook(e.issue.Key)),
	}
	for _, v := range e.issue.Class() {
		set := e.issue.Sets[v]
		statement := func() *document.Document { return set.Task.Statement(e.paper(v)) }
		solution := func() *document.Document { return set.Task.Solution(e.paper(v)) }
		completed := func() *document.Document {
			return sections.Report(sections.Input{
				Project: set.Project, Design: set.Design, Language: lang, Date: e.date,
				Producer: e.Producer, Logo: e.logo, Folder: solutions.Path(""),
			})
		}
		files = append(files,
			students.File(v.Stem+".pdf", batch.AsPDF(statement)), students.File(v.Stem+".xlsx", batch.AsWorkbook(statement)),
			solutions.File(v.Stem+".pdf", batch.AsPDF(solution)), solutions.File(v.Stem+".xlsx", batch.AsWorkbook(completed)))
	}
	e.tally.First = top.Path(statementsName)
	return top.WriteAll(ctx, files, label, &e.tally)
}

func (e *exerciseRun) paper(v *exercise.Variant) *task.Paper {
	p := e.issue.Paper(v)
	p.Date, p.Producer, p.Logo = e.date, e.Producer, e.logo
	return &p
}

// combined renders one PDF with a document for each student.
func (e *exerciseRun) combined(title string, of func(*task.Task, *task.Paper) *document.Document) batch.Renderer {
	docs := func(yield func(*document.Document) bool) {
		for _, v := range e.issue.Class() {
			if !yield(of(e.issue.Sets[v].Task, e.paper(v))) {
				return
			}
		}
	}
	return func(w io.Writer) ([]rune, error) {
		printed, err := pdf.WriteAll(w, title, docs)
		return printed.Unprintable, err
	}
}

// openAll opens every one of some folders, or none.
func openAll(run *batch.Run, paths ...string) (dirs []*batch.Dir, ok bool) {
	for _, path := range paths {
		dir, ok := run.Open(path, run.Outcome.Language)
		if !ok {
			closeAll(dirs)
			return nil, false
		}
		dirs = append(dirs, dir)
	}
	return dirs, true
}

func closeAll(dirs []*batch.Dir) {
	for _, dir := range dirs {
		dir.Close()
	}
}
