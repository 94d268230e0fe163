// Package report runs sunsheet on spreadsheets: it reads their buildings, designs a
// system for each, and writes the reports. The command does nothing that this package cannot.
//
// A building with an error never stops the others. What is wrong with it is
// passed to Options.Message, and counted in the Outcome.
package report

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/text/printable"
	"sunsheet/report/internal/text/wording"
)

// Options is what Check and Build share. The zero Options is ready to use.
type Options struct {
	// Language is that of every message and report. If it is empty, each file and building decides.
	Language Language
	// Fallback is the language of what is said where no file can decide. It defaults to English.
	Fallback Language
	// Only limits the run to the buildings with these ids.
	Only []string
	// Jobs is how many buildings are worked on at once, and 0 for one a processor. It changes no result.
	Jobs int
	// JSON receives the results as one array, in input order.
	JSON io.Writer
	// Message and Progress are called in input order, from the caller's goroutine.
	Message  func(Message)
	Progress func(done, total int)
	// Group holds the buildings' messages until the end, and makes one message, with a count, of those that share a cause.
	Group bool
	// Map is the path of a map, as WriteMap writes it, for every file. If it is empty, each file has the one beside it, if any.
	Map string
	// Visible leaves out the buildings in hidden rows.
	Visible bool
	// Password is asked for that of an encrypted workbook until one opens it or ok is false.
	// attempt counts from 0 for each file. It is called from the caller's goroutine.
	Password func(file string, attempt int) (password string, ok bool)
}

// internal checks the options, and gives them as the pipeline takes them.
func (o Options) internal() (batch.Options, error) {
	options := batch.Options{
		Language: wording.Language(o.Language), Fallback: wording.Language(o.Fallback),
		Only: o.Only, Jobs: o.Jobs, JSON: o.JSON, Progress: o.Progress, Producer: "sunsheet " + Version(),
		Group: o.Group, Map: o.Map, Visible: o.Visible, Password: o.Password,
	}
	if o.Message != nil {
		options.Message = func(m batch.Message) { o.Message(messageOf(m)) }
	}
	return options, errors.Join(o.Language.check(), o.Fallback.check())
}

// BuildOptions adds what only writing needs.
type BuildOptions struct {
	Options
	// Folder receives the files of every input. If it is empty, each input has a folder <name>-reports beside it.
	Folder string
	// NoPDF and NoWorkbook leave a format out, for the summary too.
	NoPDF, NoWorkbook bool
	// Hours also writes <id>.hours.csv for each building of the hourly method.
	Hours bool
	// Combine also writes reports.pdf: the summary and every report of the run in one file.
	Combine bool
	// WriteBack also writes <name>.results.xlsx: a copy of each input with the results beside its rows. It cannot go with Only.
	WriteBack bool
	// Forms are the paths of workbooks to fill in for each building, as <id>.<form>.xlsx.
	Forms []string
	// All also writes again the files that an earlier run made from the same inputs, which otherwise keep their date.
	All bool
	// Date is that of every report. If it is zero, each building's own holds, or else today's.
	Date time.Time
	// Force overwrites files that were edited or are not sunsheet's, but never an input.
	Force bool
}

// ErrNoInput is returned when none of the files could be read. Options.Message has been told why.
var ErrNoInput = batch.ErrNoInput

// Check computes the buildings of some files, and writes no file.
// Without an Outcome, its error is ErrNoInput or says what is wrong with the options.
func Check(ctx context.Context, files []string, o Options) (*Outcome, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	return outcomeOf(batch.Check(ctx, batch.OnDisk(files...), options))
}

// Build computes the buildings of some files, and writes each one's report and completed
// workbook, the results as JSON, and a summary. Once ctx is done it finishes the files
// in hand and returns the Outcome so far with ctx's error. Its other errors are those of Check.
func Build(ctx context.Context, files []string, o BuildOptions) (*Outcome, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	options.Folder, options.Date, options.Force = o.Folder, o.Date, o.Force
	options.Combine, options.WriteBack, options.All, options.Forms = o.Combine, o.WriteBack, o.All, batch.OnDisk(o.Forms...)
	options.NoPDF, options.NoWorkbook, options.Hours = o.NoPDF, o.NoWorkbook, o.Hours
	return outcomeOf(batch.Build(ctx, batch.OnDisk(files...), options))
}

// Status is how a building fared.
type Status string

// The statuses, as the JSON spells them.
const (
	Pass     = Status(calc.Pass)
	Fail     = Status(calc.Fail)
	Computed = Status(calc.Computed) // no rule applies
	Invalid  = Status(result.Error)
)

// In words the status.
func (s Status) In(l Language) string { return summary.Status(l.wording(), calc.Status(s)).Text }

// Outcome is what a run came to.
type Outcome struct {
	// Language is that of the options, or else of the first file.
	Language  Language
	Buildings []Building
	// Folders are those that Build could open.
	Folders []Folder
	// Changes holds each building against the last run into its folder, if there was one.
	Changes []Change
	// Errors counts the messages that were errors: about inputs, buildings, and files that were not written.
	Errors int
	// Notes say, safe to print, which map was used, what is left to settle in one, and whose notes are printed.
	Notes []string

	rows []summary.Row
}

func outcomeOf(run *batch.Outcome, err error) (*Outcome, error) {
	if run == nil {
		return nil, err
	}
	o := &Outcome{Language: Language(run.Language), Errors: run.Errors, rows: run.Rows}
	o.Changes = changesOf(run.Changes)
	for _, row := range run.Rows {
		building := Building{File: row.Source.Path, ID: row.ID, Status: Status(row.Status)}
		if building.Status == Fail {
			building.Shortfall = summary.Shortfall(run.Language, &row)
		}
		o.Buildings = append(o.Buildings, building)
	}
	for _, note := range run.Notes {
		o.Notes = append(o.Notes, printable.Line(note))
	}
	for _, tally := range run.Folders {
		o.Folders = append(o.Folders, Folder(tally))
	}
	return o, err
}

// Building is one building's part in an Outcome. Its figures are in the JSON.
type Building struct {
	// File is the input's path as it was given.
	File, ID string
	Status   Status
	// Shortfall says why a design fails, and what would pass.
	Shortfall string
}

// Folder is an output folder.
type Folder struct {
	Path string
	// Written and Unwritten count its files. First is the path of the one to open first, if there is one.
	Written, Unwritten int
	First              string
	// Kept counts the files that were current, and were left alone.
	Kept int
}

// Table has a row for each building, with its main figures.
func (o *Outcome) Table() Table {
	return tableOf(o.Language.wording(), summary.Brief(o.Language.wording(), o.rows))
}

// Margins has a line for each design that complies, the thinnest first: how far its pass holds, and its second opinion.
func (o *Outcome) Margins() []string {
	lang := o.Language.wording()
	var lines []string
	for _, row := range (&summary.Portfolio{Rows: o.rows}).Passes() {
		clauses := strings.TrimSuffix(summary.Margins(lang, row)+"; "+summary.SecondOpinion(lang, row), "; ")
		lines = append(lines, row.ID+": "+clauses+".")
	}
	return lines
}
