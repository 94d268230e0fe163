package report

import (
	"context"
	"io"
	"iter"
	"path/filepath"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/write/pdf"
)

// The files that speak for the whole class.
const (
	statementsName = "statements.pdf"
	solutionsName  = "solutions.pdf"
	keyName        = "key.xlsx"
	moodleName     = "moodle.xml"
)

// write writes the record first, so that no statement exists without it.
func (c *course) write(ctx context.Context) error {
	dirs, ok := c.open(outdir.Options{Inputs: c.inputs, Force: c.options.Force},
		c.Path, filepath.Join(c.Path, exercise.StudentsFolder), filepath.Join(c.Path, exercise.SolutionsFolder))
	defer closeAll(dirs)
	if !ok {
		return nil
	}
	top, students, solutions := dirs[0], dirs[1], dirs[2]
	stamp := outdir.Label{Source: exercise.RecordName}
	if !c.count(&c.Folder, c.source.lang, top.Write(exercise.RecordName, stamp, c.issue.Write)) {
		return nil
	}
	issued := map[string]bool{}
	for _, v := range c.issue.Variants {
		issued[v.Stem] = true
	}
	for _, dir := range dirs[1:] {
		c.retireOthers(dir, stamp.Source, func(name string) bool { return issued[withoutExtension(name)] })
	}
	lang := c.issue.Settings.Language
	files := []file{
		{top, statementsName, c.bound(lang.Text("task.kind"), (*task.Task).Statement)},
		{top, solutionsName, c.bound(lang.Text("task.kind_solution"), (*task.Task).Solution)},
		{top, moodleName, asText(c.issue.Moodle)},
		{top, keyName, asWorkbook(c.issue.Key)},
	}
	for _, v := range c.issue.Class() {
		set := c.issue.Sets[v]
		statement := func() *document.Document { return set.Task.Statement(c.paper(v)) }
		files = append(files,
			file{students, v.Stem + ".pdf", asPDF(statement)},
			file{students, v.Stem + ".xlsx", asWorkbook(statement)},
			file{solutions, v.Stem + ".pdf", asPDF(func() *document.Document { return set.Task.Solution(c.paper(v)) })},
			file{solutions, v.Stem + ".xlsx", asWorkbook(func() *document.Document {
				return sections.Report(sections.Input{
					Project: set.Project, Design: set.Design, Language: lang, Date: c.date, Producer: producer(), Logo: c.logo, Folder: solutions.Path(""),
				})
			})})
	}
	c.First = top.Path(statementsName)
	return c.writeAll(ctx, files, stamp, &c.Folder)
}

func (c *course) paper(v *exercise.Variant) *task.Paper {
	p := c.issue.Paper(v)
	p.Date, p.Producer, p.Logo = c.date, producer(), c.logo
	return &p
}

// bound writes one PDF with a document for each student.
func (c *course) bound(title string, of func(*task.Task, *task.Paper) *document.Document) filler {
	var docs iter.Seq[*document.Document] = func(yield func(*document.Document) bool) {
		for _, v := range c.issue.Class() {
			if !yield(of(c.issue.Sets[v].Task, c.paper(v))) {
				return
			}
		}
	}
	return func(w io.Writer) ([]rune, error) {
		printed, err := pdf.WriteAll(w, title, docs)
		return printed.Unprintable, err
	}
}
