package batch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/weatherfile"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/json"
)

// job is a building being worked on.
type job struct {
	jobResult
	building *input.Building
	// design is nil for a building with errors.
	design         *calc.Design
	logo           *document.Image
	weatherNotices []*wording.Message
}

// jobResult is the little that is kept of a job.
type jobResult struct {
	ref      Ref
	row      summary.Row
	json     json.Element
	messages []Message
	notes    printedNotes
	files    writeResult
}

// Design designs the building with some of its inputs changed. The error is its first, in the source's language.
func (ref Ref) Design(changes *calc.Project) (*calc.Design, error) {
	j := startJob(ref, changes)
	if j.design == nil {
		return nil, errors.New(j.row.Errors[0].String())
	}
	return j.design, nil
}

// startJob reads and designs a building. changes may be nil.
func startJob(ref Ref, changes *calc.Project) *job {
	s := ref.Source
	record := result.Record{ID: ref.ID(), File: s.summary.Name, Status: result.Error, Warnings: slices.Clip(s.summary.Warnings)}
	j := &job{jobResult: jobResult{ref: ref, row: summary.Row{Record: record, Source: &s.summary, Index: ref.Index, Label: ref.ID()}}}
	j.try(func() error {
		j.building = new(s.File.Changed(ref.Index, changes))
		return j.compute()
	})
	return j
}

// finish encodes the job's record, and lets go of the rest.
func (j *job) finish() *jobResult {
	if j.row.Warnings == nil {
		j.row.Warnings = []string{}
	}
	for j.json == nil {
		j.row.UnreadColumns = append([]string{}, j.ref.Source.File.Unread...)
		// The second try cannot fail, since a building with errors keeps no numbers.
		j.try(func() (err error) {
			j.json, err = json.Encode(&j.row.Record)
			return err
		})
	}
	j.row.Months, j.row.UnreadColumns, j.notes = nil, nil, j.ownNotes()
	return new(j.jobResult)
}

// try makes an error or a panic in some work the building's error.
func (j *job) try(work func() error) {
	if err := RecoverPanic(work); err != nil {
		r := &j.row.Record
		j.design = nil
		*r = result.Record{ID: r.ID, Name: r.Name, File: r.File, Status: result.Error, Warnings: r.Warnings, Errors: r.Errors}
		j.fail(result.Problem{Message: Explain(j.ref.Source.Language, err)})
	}
}

func (j *job) fail(p result.Problem) {
	j.row.Errors = append(j.row.Errors, p)
	j.addMessage(Error, p)
}

func (j *job) warn(p result.Problem) {
	j.row.Warnings = append(j.row.Warnings, p.String())
	j.addMessage(Warning, p)
}

func (j *job) addMessage(severity Severity, p result.Problem) {
	m := messageOf(severity, j.ref.Source.Language, j.ref.Source.Path, p)
	m.Building = cmp.Or(j.row.Name, j.row.ID)
	j.messages = append(j.messages, m)
}

// failAt adds an error at the cell of a field, and of its month if that is not 0.
func (j *job) failAt(key string, month int, text string) {
	sheet, cell := j.building.Locate(key, month)
	j.fail(result.Problem{Sheet: sheet, Cell: cell, Field: key, Message: text})
}

func (j *job) compute() error {
	s := j.ref.Source
	p := &j.building.Project
	j.row.Name, j.row.Label, j.row.VariantOf = p.Info.Name.V, label(j.row.ID, &p.Info), p.Info.VariantOf.V
	j.row.ReportTitle, j.row.Client = p.Info.ReportTitle.V, p.Info.Client.V
	for _, e := range j.building.Errors {
		if slices.Contains(s.File.Errors, e) { // told once, for the whole file
			j.row.Errors = append(j.row.Errors, worded(s.Language, e))
		} else {
			j.fail(worded(s.Language, e))
		}
	}
	for _, w := range j.building.Warnings {
		j.warn(worded(s.Language, w))
	}
	j.readAttachments()

	design, err := calc.Compute(*p)
	var problems calc.Problems
	if err != nil && !errors.As(err, &problems) {
		return err
	}
	for _, problem := range dropFollowOnErrors(problems, *p, j.row.Errors) {
		j.failAt(problem.Field, problem.Month, sections.Problem(problem).In(s.Language))
	}
	if len(j.row.Errors) > 0 {
		return nil
	}
	j.design = design
	j.row.Fill(design)
	site := &design.Used.Site
	j.row.Site = fmt.Sprint(site.LatitudeDeg.V, site.City.V, site.Climate.V, site.WeatherFile.V)
	if changed := changedResult(s.File.Stored(), design); changed != nil {
		j.warn(result.Problem{Message: changed.In(s.Language)})
	}
	for _, w := range design.Warnings {
		j.warn(result.Problem{Field: w.Field, Message: sections.Problem(w).In(s.Language)})
	}
	return nil
}

// label joins the id and the name, unless one was made from the other.
func label(id string, info *calc.Info) string {
	switch name := info.Name.V; {
	case name == "" || name == id:
		return id
	case info.ID.Origin.Stated():
		return id + " · " + name
	}
	return info.Name.V
}

// readAttachments loads the files that a building names.
func (j *job) readAttachments() {
	p, s := &j.building.Project, j.ref.Source
	for _, f := range schema.All() {
		if f.Kind == schema.Path && f.Words(p).V != "" {
			f.Words(p).V = s.beside(f.Words(p).V)
		}
	}
	var err error
	if path := p.Info.Logo.V; path != "" {
		if j.logo, err = s.Logo(path); err != nil {
			j.failAt(schema.Logo.Key, 0, Explain(s.Language, err))
		}
	}
	site := &p.Site
	if !site.WeatherFile.IsSet() || !schema.MethodOf(p).Reads(schema.WeatherFile) {
		return
	}
	site.Weather, j.weatherNotices, err = s.attachments.readWeather(site.WeatherFile.V, weatherfile.Site{
		Known: site.LatitudeDeg.IsSet() && site.LongitudeDeg.IsSet(), LatitudeDeg: site.LatitudeDeg.V, LongitudeDeg: site.LongitudeDeg.V,
	})
	if err != nil {
		j.failAt(schema.WeatherFile.Key, 0, Explain(s.Language, err))
	}
	for _, notice := range j.weatherNotices {
		j.warn(result.Problem{Field: schema.WeatherFile.Key, Message: notice.In(s.Language)})
	}
}
