package batch

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"slices"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/pdf"
)

const (
	volumeStem = "reports"
	volumeName = volumeStem + ".pdf"
)

// combine binds the summary and the reports of this run into one file, if that is wanted. Its only error is that of ctx.
func (s *folderSummary) combine(ctx context.Context) error {
	if !s.Combine || ctx.Err() != nil {
		return context.Cause(ctx)
	}
	p := s.portfolio(slices.Clone(s.Outcome.Rows[s.firstRow:]))
	entries, parts := s.volumeParts(ctx, p)
	if !slices.ContainsFunc(entries, func(e summary.Entry) bool { return e.Row != nil }) {
		return nil
	}
	saved := s.dir.File(volumeName, func(w io.Writer) ([]rune, error) {
		_, err := pdf.Bind(w, parts, func(starts []int) *document.Document { return p.Contents(entries, starts) })
		return nil, err
	}).save(s.label())
	if ctx.Err() != nil && saved.err != nil {
		return context.Cause(ctx)
	}
	s.triedBinding = true
	if s.dir.Count(&s.tally, saved.err) {
		s.tally.First = saved.path
	}
	return nil
}

// retireVolume marks an earlier run's bound file as outdated, unless this run has made another or changed nothing in it.
func (s *folderSummary) retireVolume() {
	if !s.triedBinding {
		s.Notify(s.dir.markOutdated(s.dir.lang, []string{volumeName}, s.label().Stamp)...)
	}
}

// volumeParts lists the summary, and each building that has a design.
func (s *folderSummary) volumeParts(ctx context.Context, p *summary.Portfolio) (entries []summary.Entry, parts []pdf.Part) {
	add := func(e summary.Entry, read func() ([]byte, error)) {
		entries = append(entries, e)
		parts = append(parts, pdf.Part{Name: e.Link, Title: e.Label, Read: func() ([]byte, error) {
			if err := context.Cause(ctx); err != nil {
				return nil, err
			}
			return read()
		}})
	}
	if s.hasSummary() {
		entry := summary.Entry{Label: p.Language.Text("summary.sheet"), Link: summaryStem + ".pdf"}
		add(entry, func() ([]byte, error) { return inMemory(p.ForBinding()) })
	}
	for i, ref := range s.buildingsOf(s.sources) {
		if row := &p.Rows[i]; row.Status != result.Error {
			written := row.Report
			row.Report = s.names[ref].pdf // the summary links to it, even if it is only in the volume
			add(summary.Entry{Label: row.Label, Link: row.Report, Row: row}, func() ([]byte, error) { return s.reportOf(ref, written) })
		}
	}
	return entries, parts
}

// reportOf reads a building's report. Where the folder does not hold it as this run would write it, it is made again.
func (f *folder) reportOf(ref Ref, name string) ([]byte, error) {
	if file, ok := f.dir.earlier.Read(name); ok {
		data, err := io.ReadAll(file)
		return data, cmp.Or(err, file.Close())
	}
	return inMemory(sections.Report(f.reportInput(startJob(ref, nil))))
}

func inMemory(doc *document.Document) ([]byte, error) {
	var file bytes.Buffer
	_, err := pdf.Write(&file, doc)
	return file.Bytes(), err
}
