// Package teach runs a class's exercise on the pipeline: it hands the variants out, and marks what comes back.
package teach

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// ExerciseOptions are those that report.ExerciseOptions documents.
type ExerciseOptions struct {
	batch.Options
	// Students is the class list, or nil.
	Students *batch.Input
	Variants int
	// Settings override those of the workbook and the folder. Their language is that of Options.
	Settings exercise.Settings
	Redraw   bool
	// Earlier is the record of the variants that are issued already, for a run with an Output. Otherwise it is the folder's.
	Earlier *exercise.Record
}

// Class is what Exercise came to.
type Class struct {
	Language    wording.Language
	Drawn, Kept int
	Folder      batch.Tally
	Errors      int
}

// Exercise gives each student a variant of the input's project. Without a Class nothing was written.
func Exercise(ctx context.Context, in batch.Input, o ExerciseOptions) (*Class, error) {
	o.JSON, o.Settings.Language = nil, o.Language
	// What is said of the file as it is read waits until its Course sheet has given the language.
	var held []batch.Message
	reading := o.Options
	reading.Message = func(m batch.Message) { held = append(held, m) }
	run, err := batch.Start(ctx, []batch.Input{in}, reading)
	tellHeld := func() {
		for i := 0; o.Message != nil && i < len(held); i++ {
			o.Message(held[i])
		}
	}
	if err != nil {
		tellHeld()
		return nil, err
	}
	e := &exerciseRun{Run: run, options: o, lang: run.Outcome.Language}
	e.tally.Path = cmp.Or(o.Folder, batch.WithoutExtension(in.Path)+"-exercise")
	buildings := run.Buildings()
	if e.earlier = e.readRecord(); len(buildings) == 1 {
		e.lang = e.language(buildings[0])
		run.Outcome.Language = e.lang
		reword(held, buildings[0].Source, e.lang)
	}
	tellHeld()
	run.Message = o.Message
	if problem := o.check(e.lang, buildings, e.earlier != nil || run.Outcome.Errors > 0); problem != nil {
		return nil, batch.OptionError(e.lang, problem)
	}
	request := e.request(buildings[0])
	if run.Outcome.Errors > 0 {
		return nil, batch.ErrNoInput
	}
	e.issue, err = exercise.Draw(ctx, request)
	e.notify(batch.Notice, in.Path, e.issue.Notices)
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, err
	case err != nil:
		e.fail(in.Path, err)
		return nil, batch.ErrNoInput
	}
	if err = e.writeHandouts(ctx); e.tally.Written == 0 && err == nil {
		return nil, batch.ErrNoInput
	}
	drawn := e.issue.Drawn
	return &Class{Language: e.lang, Drawn: drawn, Kept: len(e.issue.Class()) - drawn, Folder: e.tally, Errors: run.Outcome.Errors}, err
}

// check says what is wrong with the options, and is nil if nothing is. A folder that has a class needs none to be named.
func (o *ExerciseOptions) check(lang wording.Language, buildings []batch.Ref, hasClass bool) *wording.Message {
	switch tolerance := o.Settings.TolerancePercent; {
	case o.Students != nil && o.Variants > 0, o.Students == nil && o.Variants < 1 && !hasClass:
		return wording.Say("exercise.which_class")
	case o.Variants > exercise.MaxStudents:
		return wording.Say("exercise.too_many", strconv.Itoa(exercise.MaxStudents))
	case !exercise.ArePoints(o.Settings.Points):
		return wording.Say("exercise.bad_points", lang.Text("exercise.expect_points"))
	case tolerance != 0 && !exercise.IsTolerance(tolerance):
		return wording.Say("exercise.bad_tolerance", lang.Text("exercise.expect_tolerance", strconv.Itoa(exercise.MaxTolerancePercent)))
	case len(buildings) != 1:
		return wording.Say("exercise.which_project", buildings[0].Source.Path, strconv.Itoa(len(buildings)), buildings[0].ID())
	}
	return nil
}

// exerciseRun is one run of Exercise.
type exerciseRun struct {
	*batch.Run
	options ExerciseOptions
	// lang is that of the messages.
	lang  wording.Language
	tally batch.Tally
	logo  *document.Image
	date  time.Time
	issue *exercise.Issue
	// earlier is the folder's record, or nil.
	earlier *exercise.Record
}

// language is that of the papers, which the messages follow as those of marking do.
func (e *exerciseRun) language(ref batch.Ref) wording.Language {
	file := ref.Source.File
	s, _ := exercise.ReadCourse(file, nil) // its problems are told later, in this language
	s = s.Or(exercise.Settings{Language: wording.Language(file.Building(ref.Index).Project.Info.Language.V)})
	if e.earlier != nil {
		s = s.Since(e.earlier.InWorkbook).Or(e.earlier.Settings)
	}
	return cmp.Or(e.options.Language, s.Language, e.lang)
}

// reword puts the messages about a whole file into another language.
func reword(messages []batch.Message, source *batch.Source, lang wording.Language) {
	for _, p := range slices.Concat(source.File.Errors, source.File.Warnings) {
		for i, m := range messages {
			if m == batch.MessageOf(m.Severity, source.Language, source.Path, p) {
				messages[i] = batch.MessageOf(m.Severity, lang, source.Path, p)
			}
		}
	}
}

func (e *exerciseRun) notify(severity batch.Severity, path string, problems []input.Problem) {
	for _, p := range problems {
		e.Notify(batch.MessageOf(severity, e.lang, path, p))
	}
}

func (e *exerciseRun) fail(path string, err error) {
	e.Notify(batch.Message{Language: e.lang, File: path, Text: batch.Explain(e.lang, err)})
}

// request reads everything that the teacher gave, and tells all that is wrong with it.
func (e *exerciseRun) request(ref batch.Ref) exercise.Request {
	source := ref.Source
	axes, problems := exercise.ReadVary(source.File)
	e.notify(batch.Error, source.Path, problems)
	q := exercise.Request{Axes: axes, Class: e.readClass(), Design: ref.Design, Language: e.lang}
	project := e.readProject(ref, axes)
	course, problems := exercise.ReadCourse(source.File, schema.MethodOf(project).Syllabus)
	e.notify(batch.Error, source.Path, problems)
	e.date = e.DateOf(project.Info.Date.V)
	q.Info, q.Fingerprint = project.Info, form.Fingerprint(project)
	q.InWorkbook = course.Or(exercise.Settings{Language: wording.Language(project.Info.Language.V)})

	settings := e.options.Settings
	if earlier := e.earlier; earlier != nil {
		settings = settings.Or(q.InWorkbook.Since(earlier.InWorkbook)).Or(earlier.Settings)
		switch {
		case !e.options.Redraw:
			q.Earlier = earlier
		case len(q.Class) == 0:
			for _, v := range earlier.Class() {
				q.Class = append(q.Class, v.Student)
			}
		}
	}
	q.Settings = settings.Or(q.InWorkbook).Or(exercise.Defaults(e.lang))
	q.Settings.Course, q.InWorkbook.Course = course.Course, exercise.Course{}
	return q
}

// readRecord reads what an earlier run issued, and is nil if there was none.
func (e *exerciseRun) readRecord() *exercise.Record {
	if e.Output != nil {
		return e.options.Earlier
	}
	record, err := exercise.Load(e.tally.Path)
	if err != nil && !e.options.Redraw {
		e.fail(filepath.Join(e.tally.Path, exercise.RecordName), err)
	}
	return record
}

func (e *exerciseRun) readClass() []exercise.Student {
	list := e.options.Students
	if list == nil {
		return exercise.Numbered(e.options.Variants)
	}
	e.Protect(*list)
	book, err := list.Book()
	if err != nil {
		e.fail(list.Path, err)
		return nil
	}
	class, problems, notices, err := exercise.ReadClass(book)
	e.notify(batch.Notice, list.Path, notices)
	e.notify(batch.Error, list.Path, problems)
	if err != nil {
		e.fail(list.Path, err)
	}
	return class
}

// readProject reads the teacher's own project. It need not be complete, since the Vary sheet may supply the rest.
func (e *exerciseRun) readProject(ref batch.Ref, axes []exercise.Axis) *calc.Project {
	source := ref.Source
	building := source.File.Building(ref.Index)
	skip := func(p input.Problem) bool {
		isVaried := slices.ContainsFunc(axes, func(a exercise.Axis) bool { return a.Key == p.Field })
		return isVaried || slices.Contains(source.File.Errors, p) // the file's errors have been told
	}
	e.notify(batch.Error, source.Path, slices.DeleteFunc(building.Errors, skip))
	e.notify(batch.Warning, source.Path, slices.DeleteFunc(building.Warnings, skip))
	if !task.CanSet(&building.Project) {
		sheet, cell := building.Locate(schema.MethodField.Key, 0)
		e.Notify(batch.Message{
			Language: e.lang, File: source.Path, Sheet: sheet, Cell: cell, Field: schema.MethodField.Key,
			Text: e.lang.Text("exercise.not_by_hand"),
		})
	}
	if path := building.Project.Info.Logo.V; path != "" {
		e.logo, _ = source.Logo(path) // every draw meets the same error, and tells it
	}
	return &building.Project
}
