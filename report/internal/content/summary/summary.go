// Package summary sets a batch of buildings side by side: a workbook that repeats
// the user's rows with their results, and a PDF that shows the portfolio at a glance.
package summary

import (
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Portfolio is a batch whose buildings have been designed.
type Portfolio struct {
	Language     wording.Language
	Date         time.Time
	Producer     string
	Author, Firm string
	Logo         *document.Image
	Look         document.Look
	Sources      []*Source
	Rows         []Row
	// Changes holds the buildings against the run before, if there was one.
	Changes []Change
}

// Source is an input file.
type Source struct {
	// Path is as the user gave it, and Name is its last part.
	Path, Name string
	// Headings are the user's own, and Cells gives a building's row under them. A form has neither.
	Headings []string
	Cells    func(index int) []document.Cell
	// Design designs a building again, since a Row keeps too little to compare it with its alternatives. It is nil for one with errors.
	Design func(index int) *calc.Design
	// Errors and Warnings concern the whole file. Each of its rows repeats the Warnings first.
	Errors, Warnings []string
}

// Row is a building. Its Record needs no months.
type Row struct {
	result.Record
	Source *Source
	Index  int // in its Source
	// Label is what readers know the building by.
	Label string
	// ReportTitle and Client are as the user stated them.
	ReportTitle, Client string
	// VariantOf is the id of the building that this is an alternative to.
	VariantOf string
	// Site is equal for buildings in the same place.
	Site string
	// Report and Workbook name the building's files, and are empty for those that were not written.
	Report, Workbook string
}

// passesSuperseded reports a pass under an edition that is no longer in force, which is not shown as good.
func (r *Row) passesSuperseded() bool { return StandingOf(&r.Record).passesSuperseded() }

// Statuses lists every status, the one that most needs attention first.
func Statuses() []calc.Status {
	return []calc.Status{result.Error, calc.Fail, calc.Pass, calc.Computed}
}

// Status words a status in one cell.
func Status(lang wording.Language, s calc.Status) document.Cell {
	switch s {
	case calc.Pass:
		return document.Cell{Text: lang.Text("summary.pass"), Tone: document.Good}
	case calc.Fail:
		return document.Cell{Text: lang.Text("summary.fail"), Tone: document.Bad, Bold: true}
	case calc.Computed:
		return document.Cell{Text: lang.Text("summary.computed")}
	}
	return document.Cell{Text: lang.Text("summary.error"), Tone: document.Caution, Bold: true}
}

func (p *Portfolio) document() *document.Document {
	names := make([]string, len(p.Sources))
	for i, s := range p.Sources {
		names[i] = s.Name
	}
	const maxNamed = 3
	title := p.Language.And(names)
	if len(names) > maxNamed {
		title = p.Language.Text("summary.many_files", names[0], p.count(len(names)-1))
	}
	look := p.Look
	look.Cover = false // the bound file has it
	return &document.Document{
		Language: p.Language, Kind: p.Language.Text("summary.kind"), Title: title, Subtitle: p.Language.Date(p.Date), Landscape: true,
		Author: p.Author, Firm: p.Firm, Logo: p.Logo, Look: look, Date: p.Date, Producer: p.Producer,
	}
}

func (p *Portfolio) count(n int) string { return p.Language.Number(float64(n), 0) }

// where picks rows, in their order.
func (p *Portfolio) where(keep func(*Row) bool) []*Row {
	var rows []*Row
	for i := range p.Rows {
		if keep(&p.Rows[i]) {
			rows = append(rows, &p.Rows[i])
		}
	}
	return rows
}

func (p *Portfolio) all() []*Row { return p.where(func(*Row) bool { return true }) }

func (p *Portfolio) with(status calc.Status) []*Row {
	return p.where(func(r *Row) bool { return r.Status == status })
}

func (p *Portfolio) by(keep func(*schema.Method) bool) []*Row {
	return p.where(func(r *Row) bool { return r.Status != result.Error && keep(schema.MethodByKey(r.Method)) })
}
