package report

import (
	"context"
	"path/filepath"
	"time"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/text/printable"
)

// ExerciseOptions describes a class and its exercise. Of Options, JSON is not used, and Only picks the project from a table.
//
// A setting that is left zero is that of the workbook's Course sheet, or else the default that
// its comment gives. A folder remembers its settings, until they are set anew in either place.
type ExerciseOptions struct {
	Options
	// Folder is the teacher's. If it is empty, it is <name>-exercise beside the input.
	Folder string
	// Students is the path of a class list. Without one, Variants is how many to number.
	Students string
	Variants int
	// Title is the course's.
	Title string
	// Points is one number for the whole exercise (10), or one for each question.
	Points []float64
	// TolerancePercent is how far off a right answer may be (1).
	TolerancePercent float64
	// Example says whether one row of each table is worked for the student (true).
	Example *bool
	// Seed chooses the variants (1).
	Seed *uint64
	// Redraw forgets the variants that the folder has issued.
	Redraw bool
	// Date and Force are as in BuildOptions.
	Date  time.Time
	Force bool
}

// Class is what Exercise came to.
type Class struct {
	Language Language
	// Drawn counts the new variants, and Kept those that were issued before.
	Drawn, Kept int
	Folder      Folder
	// Errors counts the files that could not be written.
	Errors int
}

// Exercise gives each student a variant of a workbook's project, as its Vary sheet describes. It writes their
// statements and answer workbooks, the solutions, a key, a Moodle quiz, and the record that Grade marks by.
// Without a Class nothing was written. Its error is then ErrNoInput, or says what is wrong.
func Exercise(ctx context.Context, file string, o ExerciseOptions) (*Class, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	options.Folder, options.Date, options.Force = o.Folder, o.Date, o.Force
	request := teach.ExerciseOptions{Options: options, Variants: o.Variants, Redraw: o.Redraw, Settings: exercise.Settings{
		Title: o.Title, Points: o.Points, TolerancePercent: o.TolerancePercent, Example: o.Example, Seed: o.Seed,
	}}
	if o.Students != "" {
		request.Students = &batch.OnDisk(o.Students)[0]
	}
	c, err := teach.Exercise(ctx, batch.OnDisk(file)[0], request)
	if c == nil {
		return nil, err
	}
	return &Class{Language: Language(c.Language), Drawn: c.Drawn, Kept: c.Kept, Folder: Folder(c.Folder), Errors: c.Errors}, err
}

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
	t := Table{Columns: []Column{
		{Heading: lang.Text("exercise.column_id")}, {Heading: lang.Text("grade.file")},
		{Heading: lang.Text("task.points"), Right: true}, {Heading: lang.Text("grade.out_of"), Right: true},
	}}
	for _, m := range g.Marks {
		id, file := printable.Line(m.ID), printable.Line(filepath.Base(m.File))
		t.Rows = append(t.Rows, Row{Cells: []string{id, file, lang.Number(m.Score, 2), lang.Exact(m.OutOf)}})
	}
	return t
}

// Grade marks returned workbooks by the record that Exercise left in a folder. An answer may be a folder of them.
// What cannot be marked is passed to Options.Message, and stops nothing else.
// Without Grades nothing was marked. The error is then ErrNoInput, or says what is wrong.
func Grade(ctx context.Context, folder string, answers []string, o GradeOptions) (*Grades, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	options.Force = o.Force
	g, err := teach.GradeFolder(ctx, folder, answers, o.Output, options)
	if g == nil {
		return nil, err
	}
	grades := &Grades{Language: Language(g.Language), Missing: g.Missing, Folder: Folder(g.Folder), Errors: g.Errors}
	for _, m := range g.Marks {
		grades.Marks = append(grades.Marks, Mark(m))
	}
	return grades, err
}
