package exercise

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Set is a variant worked out.
type Set struct {
	Project *calc.Project
	Design  *calc.Design
	Task    *task.Task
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
	return &Set{Project: &p, Design: design, Task: task.New(&p, design, s.Language, *s.Example)}, nil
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
	// Sets has one for each variant of the class.
	Sets map[*Variant]*Set
	// Drawn counts the new variants.
	Drawn   int
	Notices []input.Problem
}

// Draw keeps the variants that are issued already, and draws one for each newcomer. Its error is
// worded for the teacher, and of the Issue that comes with it only the Notices count.
func Draw(ctx context.Context, q Request) (*Issue, error) {
	lang := q.Language
	d := &drawer{axes: q.Axes, design: q.Design, settings: q.Settings, lang: lang, tried: map[string]*candidate{}, taken: map[string]bool{}}
	record := &Record{Format: recordFormat, Source: q.source(), Settings: q.Settings, InWorkbook: q.InWorkbook}
	issue := &Issue{Record: record, Sets: map[*Variant]*Set{}}
	byID := issue.keep(q, d)
	for _, a := range q.Axes {
		if !slices.Contains(issue.Varied, a.Varied) {
			issue.Varied = append(issue.Varied, a.Varied)
		}
	}
	var newcomers, stems []string
	for _, v := range byID {
		stems = append(stems, v.Stem)
	}
	for _, s := range q.Class {
		if byID[s.ID] == nil {
			newcomers = append(newcomers, s.ID)
		}
	}
	// Where two would get the same variant, the order of the list must not decide.
	slices.Sort(newcomers)
	if err := issue.drawFor(ctx, d, newcomers, outdir.Stems(newcomers, stems...), byID); err != nil {
		return issue, err
	}
	for _, s := range q.Class {
		v := byID[s.ID]
		v.Student, v.Left = s, false
		issue.Variants = append(issue.Variants, v)
		delete(byID, s.ID)
	}
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		byID[id].Left = true
		issue.Variants = append(issue.Variants, byID[id])
	}
	return issue, issue.set(q)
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

// keep takes over the earlier variants, by id.
func (issue *Issue) keep(q Request, d *drawer) map[string]*Variant {
	byID := map[string]*Variant{}
	earlier := q.Earlier
	if earlier == nil {
		return byID
	}
	for _, v := range earlier.Variants {
		byID[v.ID], d.taken[answersOf(v.Items)] = v, true
	}
	var keys []string
	for _, question := range earlier.Questions {
		keys = append(keys, question.Key)
	}
	d.shape, issue.Varied = strings.Join(keys, " "), earlier.Varied
	if earlier.Source != issue.Source {
		issue.Source = earlier.Source
		issue.notice(wording.New("exercise.kept_as_issued"))
	}
	if *earlier.Settings.Example != *q.Settings.Example {
		issue.notice(wording.New("exercise.example_changed"))
	}
	return byID
}

func (issue *Issue) notice(message *wording.Message) {
	issue.Notices = append(issue.Notices, input.Problem{Message: message})
}

func (issue *Issue) drawFor(ctx context.Context, d *drawer, ids, stems []string, byID map[string]*Variant) error {
	lang, wanted := d.lang, strconv.Itoa(len(ids)+len(byID))
	switch {
	case len(ids) == 0:
		return nil
	case d.axes == nil && len(ids)+len(byID) > 1:
		return errors.New(lang.Text("exercise.no_vary", lang.Text("sheet.vary")))
	case d.combinations() < len(ids):
		return errors.New(lang.Text("exercise.few_combinations", lang.Text("sheet.vary"), strconv.Itoa(d.combinations()), wanted))
	}
	for _, a := range d.probe() {
		issue.Notices = append(issue.Notices, input.Problem{
			Sheet: a.Sheet, Cell: a.Cell, Field: a.Key, Message: wording.New("exercise.idle", wording.Lazy(schema.ByKey(a.Key).Label)),
		})
	}
	for i, id := range ids {
		givens, flaw, err := d.draw(ctx, id)
		switch {
		case err != nil:
			return err
		case flaw != "" && len(byID) == 0:
			return errors.New(lang.Text("exercise.no_variant", flaw))
		case flaw != "":
			return errors.New(lang.Text("exercise.few_variants", lang.Text("sheet.vary"), strconv.Itoa(len(byID)), wanted, flaw))
		}
		byID[id] = &Variant{Student: Student{ID: id}, Stem: stems[i], Givens: givens}
		issue.Drawn++
	}
	return nil
}

// set works out each variant of the class, on the present terms.
func (issue *Issue) set(q Request) error {
	for _, v := range issue.Class() {
		info := q.Info
		info.ID, info.Language = calc.Give(v.ID), calc.Give(string(q.Settings.Language))
		// The project's own name and notes may quote figures that the variant has changed.
		info.Name, info.Notes = calc.Give((&task.Paper{StudentID: v.ID, StudentName: v.Name}).Student()), calc.Text{}
		set, err := newSet(v.Givens, info, q.Settings, q.Language)
		if err != nil {
			return err
		}
		issue.Sets[v], v.Items, v.Code = set, set.Task.Items(), codeOf(v, *q.Settings.Example)
		if issue.Questions = set.Task.Questions(q.Settings.Points); issue.Questions == nil {
			given, wanted := strconv.Itoa(len(q.Settings.Points)), strconv.Itoa(len(set.Task.Keys()))
			return errors.New(q.Language.Text("exercise.points_count", given, wanted))
		}
	}
	return nil
}

// Paper is the terms of one variant, without what only the caller knows.
func (r *Record) Paper(v *Variant) task.Paper {
	return task.Paper{
		Course: r.Settings.Title, StudentID: v.ID, StudentName: v.Name, Code: v.Code,
		Questions: r.Questions, Tolerance: r.Settings.Tolerance(),
	}
}
