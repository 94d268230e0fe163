package batch

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/hourcsv"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
	"sunsheet/report/internal/write/pdf"
)

// writeResult is how the writing of a building's files went.
type writeResult struct {
	written, kept, unwritten int
	diskFull                 bool
	// label is that of the building's files, and is zero if it has errors. hasOtherData says that its earlier ones had other inputs.
	label        outdir.Label
	hasOtherData bool
	byline       byline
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
		j.files.label, j.row.Report, j.row.Workbook = outdir.Label{}, "", ""
	}
	names := f.names[j.ref].all()
	if !j.files.diskFull {
		// A file that was just refused has had its message.
		names = slices.DeleteFunc(names, func(name string) bool {
			return slices.ContainsFunc(j.messages, func(m Message) bool { return m.File == f.dir.Path(name) })
		})
	}
	j.messages = append(j.messages, f.dir.markOutdated(j.ref.Source.Language, names, j.files.label.Stamp)...)
}

// reportInput is all that a building's report is made from. It also labels the job's files.
func (f *folder) reportInput(j *job) sections.Input {
	s, project := j.ref.Source, &j.building.Project
	lang := cmp.Or(f.Language, wording.Language(project.Info.Language.V), s.Language)
	// Only the building's own warnings go to its workbook, and without their cells, which
	// move with every row that is inserted. Those of the file may quote what is private.
	var warnings []string
	for _, w := range j.building.Warnings {
		warnings = append(warnings, w.Message.In(lang))
	}
	for _, notice := range j.weatherNotices {
		warnings = append(warnings, notice.In(lang))
	}
	in := sections.Input{
		Project: project, Design: j.design, Language: lang, Date: f.fixedDate(project.Info.Date.V),
		Producer: f.Producer, Logo: j.logo, Warnings: warnings, Folder: f.tally.Path,
	}
	label := outdir.Label{Source: f.origins[s], Stamp: stampOf(in), Building: j.identity()}
	if in.Date.IsZero() {
		in.Date = f.today
	}
	// An unchanged building keeps its date, also in a file that it did not have.
	for _, name := range f.names[j.ref].all() {
		earlier, ok := f.dir.earlier.Label(name)
		if date, err := time.Parse(time.DateOnly, earlier.Date); err == nil && earlier.Stamp == label.Stamp && !f.All {
			in.Date = date
			break
		}
		j.files.hasOtherData = j.files.hasOtherData || ok && earlier.Fingerprint() != label.Data
	}
	label.Date = in.Date.Format(time.DateOnly)
	j.files.label = label
	return in
}

func (f *folder) render(j *job) error {
	s, names, in := j.ref.Source, f.names[j.ref], f.reportInput(j)
	info, label := &j.design.Used.Info, j.files.label
	j.files.byline = byline{info.Author.V, info.Firm.V, j.logo, sections.LookOf(info), f.DateOf(info.Date.V)}
	doc := sync.OnceValue(func() *document.Document { return sections.Report(in) })

	asPDF := func(w io.Writer) ([]rune, error) {
		printed, err := pdf.Write(w, doc())
		j.noticeLength(doc(), printed)
		return printed.Unprintable, err
	}
	if !f.NoPDF && f.save(j, names.pdf, label, asPDF) {
		j.row.Report = names.pdf
	}
	if !f.NoWorkbook && f.save(j, names.workbook, label, AsWorkbook(doc)) {
		j.row.Workbook = names.workbook
		if usual := WithoutExtension(names.pdf) + ".xlsx"; names.workbook != usual {
			text := s.Language.Text("batch.beside_input", names.workbook)
			j.messages = append(j.messages, Message{Severity: Notice, Language: s.Language, File: f.dir.Path(usual), Text: text})
		}
	}
	if f.Hours && j.row.Hourly != nil {
		f.save(j, names.hours, label, AsText(func(w io.Writer) error {
			hours, err := hourcsv.Table(j.design, in.Language)
			if err != nil {
				return err
			}
			return csv.Write(w, hours, in.Language)
		}))
	}
	if f.forms != nil {
		f.fillForms(j, in)
	}
	return nil
}

var fileBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// save writes one file of a building unless the folder has it already, and reports whether it is there.
func (f *folder) save(j *job, name string, label outdir.Label, render Renderer) bool {
	warn := func(characters []rune) {
		if len(characters) > 0 {
			j.warn(result.Problem{Message: unprintable(j.ref.Source.Language, characters)})
		}
	}
	if !f.All {
		if kept, ok := f.dir.earlier.Keep(name, label); ok {
			warn([]rune(kept.Unprintable))
			j.files.kept++
			return true
		}
	}
	// The label goes on record with the file, and must hold what only the rendering tells.
	file := fileBuffers.Get().(*bytes.Buffer)
	defer fileBuffers.Put(file)
	file.Reset()
	lacking, err := render(file)
	label.Unprintable = string(lacking)
	warn(lacking)
	err = f.dir.Write(name, label, func(w io.Writer) error {
		if err == nil {
			_, err = file.WriteTo(w)
		}
		return err
	})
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
	if date := r.fixedDate(stated); !date.IsZero() {
		return date
	}
	return r.today
}

// fixedDate is zero where the date is left to the day of the run.
func (r *Run) fixedDate(stated string) time.Time {
	if !r.Date.IsZero() {
		return day(r.Date)
	}
	date, _ := time.Parse(time.DateOnly, stated)
	return date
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
