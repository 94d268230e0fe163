package report

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/text/wording"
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
	o.JSON = nil
	b, err := start(ctx, []string{file}, o.Options)
	if err != nil {
		return nil, err
	}
	c := &course{batch: b, options: o, source: b.sources[0], inputs: []string{file, o.Students}}
	c.Path = cmp.Or(o.Folder, withoutExtension(file)+"-exercise")
	request, err := c.request()
	if err != nil {
		return nil, err
	}
	c.issue, err = exercise.Draw(ctx, request)
	if c.report(Notice, file, c.issue.Notices); err != nil {
		return nil, c.refuse(ctx, err)
	}
	if err = c.write(ctx); c.Written == 0 && err == nil {
		return nil, ErrNoInput
	}
	return &Class{
		Language: b.outcome.Language, Drawn: c.issue.Drawn, Kept: len(request.Class) - c.issue.Drawn, Folder: c.Folder, Errors: b.outcome.Errors,
	}, err
}

// course is one run of Exercise.
type course struct {
	*batch
	Folder
	options ExerciseOptions
	source  *source
	inputs  []string
	logo    *document.Image
	date    time.Time
	issue   *exercise.Issue
}

func (c *course) report(severity Severity, file string, problems []input.Problem) {
	for _, p := range problems {
		m := c.source.message(severity, "", p)
		m.File = file
		c.say(m)
	}
}

// refuse tells why no exercise can be set.
func (c *course) refuse(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return err
	}
	c.report(Error, c.source.path, []input.Problem{{Message: explain(c.source.lang, err)}})
	return ErrNoInput
}

// request reads everything that the teacher gave, and tells all that is wrong with it.
func (c *course) request() (q exercise.Request, err error) {
	o, s, lang := c.options, c.source, c.outcome.Language
	places := c.buildings(c.sources)
	switch {
	case (o.Students == "") == (o.Variants < 1):
		return q, errors.New(lang.Text("exercise.which_class"))
	case o.Variants > exercise.MaxStudents:
		return q, errors.New(lang.Text("exercise.too_many", strconv.Itoa(exercise.MaxStudents)))
	case !exercise.ArePoints(o.Points):
		return q, errors.New(lang.Text("exercise.bad_points", lang.Text("exercise.expect_points")))
	case o.TolerancePercent != 0 && !exercise.IsTolerance(o.TolerancePercent):
		return q, errors.New(lang.Text("exercise.bad_tolerance", lang.Text("exercise.expect_tolerance", strconv.Itoa(exercise.MaxTolerancePercent))))
	case len(places) != 1:
		return q, errors.New(lang.Text("exercise.which_project", s.path, strconv.Itoa(len(places)), places[0].id()))
	}
	var problems []input.Problem
	q.Axes, problems = exercise.ReadVary(s.file)
	c.report(Error, s.path, problems)
	ofCourse, problems := exercise.ReadCourse(s.file)
	c.report(Error, s.path, problems)
	q.Class = c.class()
	project := c.project(places[0], q.Axes)

	chosen := exercise.Settings{
		Title: o.Title, Language: wording.Language(o.Language), Points: o.Points, TolerancePercent: o.TolerancePercent, Example: o.Example, Seed: o.Seed,
	}
	q.InWorkbook = ofCourse.Or(exercise.Settings{Language: wording.Language(project.Info.Language.V)})
	if q.Earlier, err = exercise.Load(c.Path); err != nil && !o.Redraw {
		c.report(Error, filepath.Join(c.Path, exercise.RecordName), []input.Problem{{Message: explain(s.lang, err)}})
	}
	if q.Earlier != nil {
		chosen = chosen.Or(q.InWorkbook.Since(q.Earlier.InWorkbook)).Or(q.Earlier.Settings)
	}
	if o.Redraw {
		q.Earlier = nil
	}
	if c.outcome.Errors > 0 {
		return q, ErrNoInput
	}
	c.date = dateOf(o.Date, project.Info.Date.V, day(time.Now()))
	q.Settings, q.Info, q.Fingerprint, q.Language = chosen.Or(q.InWorkbook).Or(exercise.Usual(s.lang)), project.Info, form.Fingerprint(project), s.lang
	q.Design = func(changes *calc.Project) (*calc.Design, error) {
		j := c.work(places[0], changes)
		if j.design == nil {
			return nil, errors.New(j.row.Errors[0].String())
		}
		return j.design, nil
	}
	return q, nil
}

func (c *course) class() []exercise.Student {
	path := c.options.Students
	if path == "" {
		return exercise.Numbered(c.options.Variants)
	}
	class, problems, notices, err := exercise.ReadClass(path, c.source.lang)
	if err != nil {
		problems = append(problems, input.Problem{Message: explain(c.source.lang, err)})
	}
	c.report(Notice, path, notices)
	c.report(Error, path, problems)
	return class
}

// project reads the teacher's own project. It need not be whole, since the Vary sheet may supply the rest.
func (c *course) project(at place, axes []exercise.Axis) *calc.Project {
	building := at.source.file.Building(at.index)
	moot := func(p input.Problem) bool {
		return slices.Contains(at.source.file.Errors, p) || slices.ContainsFunc(axes, func(a exercise.Axis) bool { return a.Key == p.Field })
	}
	c.report(Error, at.source.path, slices.DeleteFunc(building.Errors, moot))
	c.report(Warning, at.source.path, slices.DeleteFunc(building.Warnings, moot))
	if building.Project.Rules.Method.V == calc.MethodHourly {
		sheet, cell := building.Locate("method", 0)
		c.report(Error, at.source.path, []input.Problem{{Sheet: sheet, Cell: cell, Field: "method", Message: at.source.lang.Text("exercise.not_by_hand")}})
	}
	if path := building.Project.Info.Logo.V; path != "" {
		c.logo, _ = c.logos.read(path) // every draw meets the same error, and tells it
	}
	return &building.Project
}
