package report

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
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
	// Either adds to the class that the folder has, and with neither that class stays as it is.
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
	// A mark or comment that was changed by hand in the workbook that is there already is kept,
	// and so is the mark of a student whose workbook is not given again.
	Output string
	// Force is as in BuildOptions.
	Force bool
	// Worksheet is the path of Moodle's grading worksheet, which is filled in as <name>.moodle.csv beside the marks.
	Worksheet string
}

// Mark is what one returned workbook earned. A student who handed in two has two.
// One that the teacher typed for a student without a workbook has no File.
type Mark struct {
	ID    string  `json:"id"`
	File  string  `json:"file"`
	Score float64 `json:"score"`
	OutOf float64 `json:"out_of"`
	Flags Flags   `json:"flags"`
	// CopiedFrom is the id of the student whose answers the workbook holds, or is empty.
	CopiedFrom string `json:"copied_from,omitempty"`
	Email      string `json:"email,omitempty"`
}

// Flags are what the teacher should know of a Mark: copied, other_variant, double, unreadable, trivial and by_hand.
// They have spaces between them, and in JSON they are an array.
type Flags string

// List gives each flag.
func (f Flags) List() []string { return teach.Flags(f).List() }

// MarshalJSON writes the array.
func (f Flags) MarshalJSON() ([]byte, error) { return teach.Flags(f).MarshalJSON() }

// UnmarshalJSON reads the array.
func (f *Flags) UnmarshalJSON(data []byte) error {
	var list []string
	err := json.Unmarshal(data, &list)
	*f = Flags(strings.Join(list, " "))
	return err
}

// Grades is what Grade came to.
type Grades struct {
	Language Language
	// Marks are in the order of the class list.
	Marks []Mark
	// Kept counts the marks of the last marking that stay in the workbook, since their students' files were not given again.
	Kept int
	// Missing lists the ids of the students who have no mark.
	Missing []string
	// Folder is where the marks were written, and its First is their workbook.
	Folder Folder
	// ForMoodle has the paths of the filled worksheet and of the zip of feedback files, where there are any.
	ForMoodle []string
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
	if slices.ContainsFunc(g.Marks, func(m Mark) bool { return m.Flags != "" }) {
		t.Columns = append(t.Columns, Column{Heading: lang.Text("grade.status")})
	}
	for _, m := range g.Marks {
		_, file := filepath.Split(m.File)
		status := teach.Mark{Flags: teach.Flags(m.Flags), CopiedFrom: m.CopiedFrom}.Status(lang)
		cells := []string{printable.Line(m.ID), printable.Line(file), lang.Number(m.Score, 2), lang.Exact(m.OutOf), printable.Line(status)}
		t.Rows = append(t.Rows, Row{Cells: cells[:len(t.Columns)]})
	}
	return t
}

// Grade marks returned workbooks by the record that Exercise left in a folder. An answer may be a folder or a zip of them.
// What cannot be marked is passed to Options.Message, and stops nothing else.
// Without Grades nothing was marked. The error is then ErrNoInput, or says what is wrong.
func Grade(ctx context.Context, folder string, answers []string, o GradeOptions) (*Grades, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	options.Force = o.Force
	request := teach.GradeOptions{Options: options, Marks: o.Output}
	if o.Worksheet != "" {
		request.Worksheet = &batch.OnDisk(o.Worksheet)[0]
	}
	g, err := teach.GradeFolder(ctx, folder, answers, request)
	if g == nil {
		return nil, err
	}
	grades := &Grades{Language: Language(g.Language), Missing: g.Missing, Folder: Folder(g.Folder), ForMoodle: g.ForMoodle, Errors: g.Errors}
	grades.Kept = g.Kept
	for _, m := range g.Marks {
		grades.Marks = append(grades.Marks, Mark{
			ID: m.ID, File: m.File, Score: m.Score, OutOf: m.OutOf, Flags: Flags(m.Flags), CopiedFrom: m.CopiedFrom, Email: m.Email,
		})
	}
	return grades, err
}
