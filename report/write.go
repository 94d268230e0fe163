package report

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
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

// written is what came of writing a building's files.
type written struct {
	files, failures int
	diskFull        bool
	// stamp identifies the building's inputs, and is empty if it has errors.
	stamp string
	byline
}

// byline is who issues a report, and when.
type byline struct {
	author, firm string
	logo         *document.Image
	date         time.Time
}

// write writes a building's files, and sets aside those of an earlier run that no longer hold.
func (f *folder) write(j *job) {
	if j.design != nil {
		j.attempt(func() error { return f.render(j) })
	}
	if j.design == nil {
		j.written.stamp, j.row.Report, j.row.Workbook = "", "", ""
	}
	// A file that was just refused has had its message.
	names := slices.DeleteFunc(f.names[j.at].all(), func(name string) bool {
		return slices.ContainsFunc(j.messages, func(m Message) bool { return m.File == f.dir.Path(name) }) && !j.written.diskFull
	})
	j.messages = append(j.messages, retire(f.dir, j.at.source.lang, names, j.written.stamp)...)
}

func (f *folder) render(j *job) error {
	s, project, names := j.at.source, &j.building.Project, f.names[j.at]
	lang := cmp.Or(wording.Language(f.Language), wording.Language(project.Info.Language.V), s.lang)
	warnings := s.warningsIn(lang, j.at.index, j.building.Warnings)
	for _, notice := range j.notices {
		warnings = append(warnings, notice.In(lang))
	}
	doc := sections.Report(sections.Input{
		Project: project, Design: j.design, Language: lang, Date: f.date(project.Info.Date.V),
		Producer: producer(), Logo: j.logo, Warnings: warnings, Folder: f.Path,
	})
	j.written.stamp, j.written.byline = doc.Fingerprint, byline{doc.Author, doc.Firm, doc.Logo, doc.Date}

	var printed pdf.Result
	if !f.options.NoPDF && f.save(j, names.pdf, func(w io.Writer) (err error) {
		printed, err = pdf.Write(w, doc)
		return err
	}) {
		j.row.Report = names.pdf
	}
	if len(printed.Unprintable) > 0 {
		j.warn(input.Problem{Message: unprintable(s.lang, printed.Unprintable)})
	}
	if !f.options.NoWorkbook && f.save(j, names.workbook, func(w io.Writer) error { return xlsx.Write(w, doc) }) {
		j.row.Workbook = names.workbook
		if usual := strings.TrimSuffix(names.pdf, "pdf") + "xlsx"; names.workbook != usual {
			j.messages = append(j.messages, Message{
				Severity: Notice, Language: Language(s.lang), File: f.dir.Path(usual), Text: s.lang.Text("batch.beside_input", names.workbook),
			})
		}
	}
	if f.options.Hours && j.row.Hourly != nil {
		f.save(j, names.hours, func(w io.Writer) error { return hourcsv.Write(w, j.design, lang) })
	}
	return nil
}

// save writes one file of a building, and reports whether it could.
func (f *folder) save(j *job, name string, fill func(io.Writer) error) bool {
	err := f.dir.Write(name, outdir.Label{Source: f.origins[j.at.source], Stamp: j.written.stamp}, fill)
	if err == nil {
		j.written.files++
		return true
	}
	m := aboutFile(j.at.source.lang, err)
	j.messages = append(j.messages, m)
	j.row.Errors = append(j.row.Errors, result.Problem{Message: name + ": " + m.Text})
	j.written.failures++
	j.written.diskFull = j.written.diskFull || isDiskFull(err)
	return false
}

func (f *folder) date(stated string) time.Time { return dateOf(f.options.Date, stated, f.today) }

// dateOf is the chosen date, or else the one stated as YYYY-MM-DD, or else today's.
func dateOf(chosen time.Time, stated string, today time.Time) time.Time {
	if !chosen.IsZero() {
		return day(chosen)
	}
	if date, err := time.Parse(time.DateOnly, stated); err == nil {
		return date
	}
	return today
}

// day drops the time and the zone, which would otherwise reach the files' properties.
func day(t time.Time) time.Time { return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC) }

func unprintable(lang wording.Language, characters []rune) string {
	const mostShown = 8
	var shown []string
	for _, r := range characters[:min(len(characters), mostShown)] {
		shown = append(shown, fmt.Sprintf("%#U", r))
	}
	if len(characters) > mostShown {
		shown = append(shown, "…")
	}
	return lang.Text("batch.unprintable", strings.Join(shown, ", "))
}
