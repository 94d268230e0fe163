package exercise

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Set is a variant worked out.
type Set struct {
	Project *calc.Project
	Design  *calc.Design
	Task    *task.Task
	// Paper is set by Issue.Set.
	Paper task.Paper
}

// newSet works givens out. lang is that of the error.
func newSet(g Givens, info calc.Info, s Settings, lang wording.Language) (*Set, error) {
	p, ok := g.Project(info)
	if !ok {
		return nil, errors.New(lang.Text("exercise.damaged_record"))
	}
	design, err := calc.Compute(p)
	var problems calc.Problems
	switch {
	case errors.As(err, &problems):
		return nil, errors.New(sections.Problem(problems[0]).In(lang))
	case err != nil:
		return nil, err
	case !task.CanSet(&design.Used):
		return nil, errors.New(lang.Text("exercise.not_by_hand"))
	}
	return &Set{Project: &p, Design: design, Task: task.New(&p, design, s.terms())}, nil
}

// Request is what the teacher asks for.
type Request struct {
	Class []Student
	Axes  []Axis
	// Info and Fingerprint are those of the teacher's project.
	Info        calc.Info
	Fingerprint string
	Design      Designer
	// Settings has every part set but the title.
	Settings, InWorkbook Settings
	// Earlier is the record of the variants that are issued already, or nil.
	Earlier *Record
	// Language is that of the messages.
	Language wording.Language
}

// Issue is a class's variants.
type Issue struct {
	*Record
	// Drawn counts the new variants.
	Drawn   int
	Notices []input.Problem
	// Frozen has the variants whose issued answers are not those that their givens come to today.
	// They are marked as they were issued, so their papers must not be written again.
	Frozen map[*Variant]bool

	info calc.Info
	// lang is that of the messages.
	lang wording.Language
}

// Draw keeps the variants that are issued already, and draws one for each newcomer. Its error is
// worded for the teacher, and of the Issue that comes with it only the Notices count.
func Draw(ctx context.Context, q Request) (*Issue, error) {
	d := &drawer{
		axes: q.Axes, design: q.Design, settings: q.Settings, lang: q.Language,
		tried: map[string]*candidate{}, taken: map[string]bool{}, spacing: wantedSpacing,
	}
	record := &Record{Source: q.source(), Settings: q.Settings, InWorkbook: q.InWorkbook}
	issue := &Issue{Record: record, Frozen: map[*Variant]bool{}, info: q.Info, lang: q.Language}
	if err := issue.keep(q, d); err != nil {
		return issue, err
	}
	kept := len(issue.Variants)
	newcomers := issue.enrol(q.Class)
	switch {
	case len(issue.Variants) == 0:
		return issue, wording.Say("exercise.which_class")
	case len(issue.Variants) > MaxStudents && newcomers != nil:
		return issue, wording.Say("exercise.too_many", strconv.Itoa(MaxStudents))
	}
	if err := issue.drawFor(ctx, d, newcomers, kept); err != nil {
		return issue, err
	}
	if err := issue.workOut(ctx, strings.Fields(d.shape)); err != nil {
		return issue, err
	}
	issue.Format = issue.format()
	return issue, issue.review(kept == 0)
}

// source is a digest of what the variants are drawn from. Class folders store it, so its text must not change.
func (q Request) source() string {
	text := fmt.Appendf(nil, "%s %d", q.Fingerprint, *q.Settings.Seed)
	for _, a := range q.Axes {
		list := make([]string, len(a.list))
		for i, v := range a.list {
			list[i] = fmt.Sprintf("{%v %v %v %v }", v.Blank, v.Number, v.Flag, v.Text)
		}
		text = fmt.Appendf(text, " %v %v %v %v %v", a.Varied, list, a.from, a.step, a.count)
	}
	sum := sha256.Sum256(text)
	return fmt.Sprintf("%x", sum[:6])
}

// keep takes over the earlier variants, unless the workbooks that were issued would stop matching them.
func (issue *Issue) keep(q Request, d *drawer) error {
	earlier := q.Earlier
	if earlier == nil {
		return nil
	}
	picked, before := q.Settings.Questions, earlier.Settings.Questions
	switch {
	case *earlier.Settings.Example != *q.Settings.Example:
		return wording.New("exercise.needs_redraw", wording.New("exercise.the_example"))
	case !slices.Equal(picked, before) && !slices.Equal(picked, earlier.keys()):
		return wording.New("exercise.needs_redraw", wording.New("exercise.the_questions"))
	case earlier.Source != issue.Source:
		issue.Source = earlier.Source
		issue.notice(wording.New("exercise.kept_as_issued"))
	}
	for _, v := range earlier.Variants {
		d.issue(answersOf(v.Items), stepsOf(v.Items))
	}
	d.shape, issue.Varied, issue.Variants = strings.Join(earlier.keys(), " "), earlier.Varied, earlier.Variants
	return nil
}

func (issue *Issue) notice(message *wording.Message) {
	issue.Notices = append(issue.Notices, input.Problem{Message: message})
}

func (issue *Issue) drawFor(ctx context.Context, d *drawer, newcomers []*Variant, kept int) error {
	lang, wanted := d.lang, strconv.Itoa(len(issue.Variants))
	switch {
	case len(newcomers) == 0:
		return nil
	case d.axes == nil && len(issue.Variants) > 1:
		return errors.New(lang.Text("exercise.no_vary", lang.Text("sheet.vary")))
	case d.combinations() < len(newcomers):
		return errors.New(lang.Text("exercise.few_combinations", lang.Text("sheet.vary"), strconv.Itoa(d.combinations()), wanted))
	}
	for _, a := range d.axes {
		if !slices.Contains(issue.Varied, a.Varied) {
			issue.Varied = append(issue.Varied, a.Varied)
		}
	}
	for _, a := range d.probe() {
		issue.Notices = append(issue.Notices, input.Problem{
			Sheet: a.Sheet, Cell: a.Cell, Field: a.Key, Message: wording.New("exercise.idle", wording.Lazy(a.Label)),
		})
	}
	for _, v := range newcomers {
		c, flaw, err := d.draw(ctx, v.ID)
		switch found := kept + issue.Drawn; {
		case err != nil:
			return err
		case c != nil:
			v.Givens, v.Hourly = c.givens, c.hourly
			issue.Drawn++
		case found == 0:
			return errors.New(lang.Text("exercise.no_variant", flaw))
		case found == kept && flaw != lang.Text("exercise.repeats"):
			return errors.New(lang.Text("exercise.cannot_add", v.ID, flaw))
		default:
			return errors.New(lang.Text("exercise.few_variants", lang.Text("sheet.vary"), strconv.Itoa(found), wanted, flaw))
		}
	}
	if d.spacing < leastSpacing {
		issue.notice(wording.New("exercise.too_alike"))
	}
	return nil
}

// workOut finds the answers of the new variants, and which of the others can be printed again on the present terms.
func (issue *Issue) workOut(ctx context.Context, keys []string) error {
	s := issue.Settings
	if issue.Questions = task.Questions(issue.Variants[0].syllabus(), keys, s.Points, s.Language); issue.Questions == nil {
		return wording.Say("exercise.points_count", strconv.Itoa(len(s.Points)), strconv.Itoa(len(keys)))
	}
	pool := recipePool{}
	for _, v := range issue.Class() {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		set, err := issue.workedOut(v)
		var items []task.Item
		if err == nil {
			items = set.Task.Items()
		}
		switch isNew := v.Items == nil; {
		case isNew && err != nil:
			return err
		case isNew:
			v.Items, v.Code = items, codeOf(v, s)
			pool.share(v.Items)
		case err != nil || !slices.Equal(set.Task.Keys(), keys) || !slices.EqualFunc(v.Items, items, task.SameAnswers):
			issue.Frozen[v] = true
			continue
		}
		for i := range items {
			v.Items[i].Reword(&items[i])
		}
		if _, err := set.opening(s, v.Student, issue.lang); err != nil {
			return err
		}
	}
	return nil
}

func (issue *Issue) workedOut(v *Variant) (*Set, error) {
	info := issue.info
	info.ID, info.Language = calc.Give(v.ID), calc.Give(string(issue.Settings.Language))
	// The project's own name and notes may quote figures that the variant has changed.
	info.Name, info.Notes = calc.Give((&task.Paper{StudentID: v.ID, StudentName: v.Name}).Student()), calc.Text{}
	return newSet(v.Givens, info, issue.Settings, issue.lang)
}

// Set works out a variant that is not Frozen. None is kept, since a class's would fill the memory. It is safe for concurrent use.
func (issue *Issue) Set(v *Variant) (*Set, error) {
	set, err := issue.workedOut(v)
	if err == nil {
		set.Paper = issue.Paper(v)
		set.Paper.Opening, err = set.opening(issue.Settings, v.Student, issue.lang)
	}
	return set, err
}

// Paper is the terms of one variant, without its opening text and what only the caller knows.
func (r *Record) Paper(v *Variant) task.Paper {
	s := r.Settings
	return task.Paper{
		Course: s.Title, StudentID: v.ID, StudentName: v.Name, Code: v.Code, Due: dueIn(s.Language, s.Due),
		Questions: r.Questions, Tolerance: s.Tolerance(), Carried: s.Carried(),
	}
}
