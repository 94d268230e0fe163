package batch

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/hourcsv"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

// writeResult is how the writing of a building's files went.
type writeResult struct {
	written, unwritten int
	diskFull           bool
	// stamp identifies the building's inputs, and is empty if it has errors.
	stamp  string
	byline byline
}

// byline is who issues a report, and when.
type byline struct {
	author, firm string
	logo         *document.Image
	look         document.Look
	date         time.Time
}

// write writes a building's files, and marks as outdated those of an earlier run that no longer hold.
func (f *folder) write(j *job) {
	if j.design != nil {
		j.try(func() error { return f.render(j) })
	}
	if j.design == nil {
		j.files.stamp, j.row.Report, j.row.Workbook = "", "", ""
	}
	names := f.names[j.ref].all()
	if !j.files.diskFull {
		// A file that was just refused has had its message.
		names = slices.DeleteFunc(names, func(name string) bool {
			return slices.ContainsFunc(j.messages, func(m Message) bool { return m.File == f.dir.Path(name) })
		})
	}
	j.messages = append(j.messages, f.dir.markOutdated(j.ref.Source.Language, names, j.files.stamp)...)
}

// reportInput is all that a building's report is made from.
func (f *folder) reportInput(j *job) sections.Input {
	s, project := j.ref.Source, &j.building.Project
	lang := cmp.Or(f.Language, wording.Language(project.Info.Language.V), s.Language)
	// The reader's warnings are for the designer, and may quote cells that are private.
	var warnings []string
	for _, notice := range j.weatherNotices {
		warnings = append(warnings, notice.In(lang))
	}
	return sections.Input{
		Project: project, Design: j.design, Language: lang, Date: f.DateOf(project.Info.Date.V),
		Producer: f.Producer, Logo: j.logo, Warnings: warnings, Folder: f.tally.Path,
	}
}

func (f *folder) render(j *job) error {
	s, names, doc := j.ref.Source, f.names[j.ref], sections.Report(f.reportInput(j))
	lang := doc.Language
	j.files.stamp, j.files.byline = doc.Fingerprint, byline{doc.Author, doc.Firm, doc.Logo, doc.Look, doc.Date}

	var printed pdf.Result
	writePDF := func(w io.Writer) (err error) {
		printed, err = pdf.Write(w, doc)
		return err
	}
	if !f.NoPDF && f.save(j, names.pdf, writePDF) {
		j.row.Report = names.pdf
	}
	j.noticeLength(doc, printed)
	if len(printed.Unprintable) > 0 {
		j.warn(result.Problem{Message: unprintable(s.Language, printed.Unprintable)})
	}
	if !f.NoWorkbook && f.save(j, names.workbook, func(w io.Writer) error { return xlsx.Write(w, doc) }) {
		j.row.Workbook = names.workbook
		if usual := WithoutExtension(names.pdf) + ".xlsx"; names.workbook != usual {
			text := s.Language.Text("batch.beside_input", names.workbook)
			j.messages = append(j.messages, Message{Severity: Notice, Language: s.Language, File: f.dir.Path(usual), Text: text})
		}
	}
	if f.Hours && j.row.Hourly != nil {
		hours, err := hourcsv.Table(j.design, lang)
		if err != nil {
			return err
		}
		f.save(j, names.hours, func(w io.Writer) error { return csv.Write(w, hours, lang) })
	}
	return nil
}

// save writes one file of a building, and reports whether it could.
func (f *folder) save(j *job, name string, fill func(io.Writer) error) bool {
	err := f.dir.Write(name, outdir.Label{Source: f.origins[j.ref.Source], Stamp: j.files.stamp}, fill)
	if err == nil {
		j.files.written++
		return true
	}
	m := outputError(j.ref.Source.Language, err)
	j.messages = append(j.messages, m)
	j.row.Errors = append(j.row.Errors, result.Problem{Message: name + ": " + m.Text})
	j.files.unwritten++
	j.files.diskFull = j.files.diskFull || isDiskFull(err)
	return false
}

// DateOf is the date of a document: that of the options, or else the one stated as YYYY-MM-DD, or else today's.
func (r *Run) DateOf(stated string) time.Time {
	if !r.Date.IsZero() {
		return day(r.Date)
	}
	if date, err := time.Parse(time.DateOnly, stated); err == nil {
		return date
	}
	return r.today
}

// day drops the time and the zone, which would otherwise reach the files' properties.
func day(t time.Time) time.Time { return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC) }

func unprintable(lang wording.Language, characters []rune) string {
	const maxShown = 8
	var shown []string
	for _, r := range characters[:min(len(characters), maxShown)] {
		shown = append(shown, fmt.Sprintf("%#U", r))
	}
	if len(characters) > maxShown {
		shown = append(shown, "…")
	}
	return lang.Text("batch.unprintable", strings.Join(shown, ", "))
}
