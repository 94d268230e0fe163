package report

import (
	"cmp"
	"encoding/json"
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
)

// job is a building being worked on.
type job struct {
	finished
	building *input.Building
	// design is nil for a building with errors.
	design *calc.Design
	logo   *document.Image
	// notices are those of the weather file.
	notices []*wording.Message
}

// finished is the little that is kept of a building.
type finished struct {
	at       place
	row      summary.Row
	json     json.RawMessage
	messages []Message
	written  written
}

// finish designs a building. If write is not nil it is then called, for a building with errors too.
func (b *batch) finish(at place, write func(*job)) *finished {
	j := b.work(at, nil)
	if write != nil {
		write(j)
	}
	for j.json == nil {
		// The second try cannot fail, since a faulty building keeps no numbers.
		j.attempt(func() (err error) {
			j.json, err = j.row.Encode()
			return err
		})
	}
	j.row.Months = nil
	return new(j.finished)
}

// work designs a building, with any changes to what was typed.
func (b *batch) work(at place, changes *calc.Project) *job {
	s := at.source
	j := &job{finished: finished{at: at, row: summary.Row{
		Record: result.Record{ID: at.id(), File: s.summary.Name, Status: result.Error, Warnings: slices.Clip(s.summary.Warnings)},
		Source: &s.summary, Index: at.index, Label: at.id(),
	}}}
	j.attempt(func() error {
		j.building = new(s.file.Changed(at.index, changes))
		return b.design(j)
	})
	return j
}

// attempt makes a fault in some work the building's error.
func (j *job) attempt(work func() error) {
	if err := survive(work); err != nil {
		r := &j.row.Record
		j.design, *r = nil, result.Record{ID: r.ID, Name: r.Name, File: r.File, Status: result.Error, Warnings: r.Warnings, Errors: r.Errors}
		j.fail(input.Problem{Message: explain(j.at.source.lang, err)})
	}
}

func (j *job) fail(p input.Problem) {
	j.row.Errors = append(j.row.Errors, result.Problem(p))
	j.messages = append(j.messages, j.at.source.message(Error, cmp.Or(j.row.Name, j.row.ID), p))
}

func (j *job) warn(p input.Problem) {
	j.row.Warnings = append(j.row.Warnings, result.Problem(p).String())
	j.messages = append(j.messages, j.at.source.message(Warning, cmp.Or(j.row.Name, j.row.ID), p))
}

// about places a message at the cell of a field, and of its month if that is not 0.
func (j *job) about(key string, month int, text string) input.Problem {
	sheet, cell := j.building.Locate(key, month)
	return input.Problem{Sheet: sheet, Cell: cell, Field: key, Message: text}
}

func (b *batch) design(j *job) error {
	s := j.at.source
	p := &j.building.Project
	j.row.Name, j.row.Label = p.Info.Name.V, label(j.row.ID, &p.Info)
	for _, e := range j.building.Errors {
		if slices.Contains(s.file.Errors, e) { // told once, for the whole file
			j.row.Errors = append(j.row.Errors, result.Problem(e))
		} else {
			j.fail(e)
		}
	}
	for _, w := range j.building.Warnings {
		j.warn(w)
	}
	b.attach(j)

	design, err := calc.Compute(*p)
	var problems calc.Problems
	if err != nil && !errors.As(err, &problems) {
		return err
	}
	for _, problem := range independent(problems, *p, j.row.Errors) {
		j.fail(j.about(problem.Field, problem.Month, sections.Problem(s.lang, problem)))
	}
	if len(j.row.Errors) > 0 {
		return nil
	}
	j.design = design
	j.row.Fill(design)
	site := &design.Used.Site
	j.row.Site = fmt.Sprint(site.LatitudeDeg.V, site.City.V, site.Climate.V, site.WeatherFile.V)
	for _, w := range design.Warnings {
		j.warn(input.Problem{Field: w.Field, Message: sections.Problem(s.lang, w)})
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

// attach loads the files that a building names.
func (b *batch) attach(j *job) {
	p, lang := &j.building.Project, j.at.source.lang
	var err error
	if path := p.Info.Logo.V; path != "" {
		if j.logo, err = b.logos.read(path); err != nil {
			j.fail(j.about("logo", 0, explain(lang, err)))
		}
	}
	site := &p.Site
	if !site.WeatherFile.IsSet() || !schema.MethodOf(p).Reads(schema.WeatherFile) {
		return
	}
	site.Weather, j.notices, err = b.weather.Read(site.WeatherFile.V, weatherfile.Site{
		Known: site.LatitudeDeg.IsSet() && site.LongitudeDeg.IsSet(), LatitudeDeg: site.LatitudeDeg.V, LongitudeDeg: site.LongitudeDeg.V,
	})
	if err != nil {
		j.fail(j.about("weather_file", 0, explain(lang, err)))
	}
	for _, notice := range j.notices {
		j.warn(input.Problem{Field: "weather_file", Message: notice.In(lang)})
	}
}
