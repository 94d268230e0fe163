package web

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"path/filepath"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/text/wording"
)

func (s *Server) buildPage(r *request) view {
	if s.book == nil {
		return s.emptyPage("build")
	} else if s.book.isLocked() {
		return s.resultsPage(r)
	}
	data := struct {
		Typed  url.Values
		OnDisk bool
		Folder string
		Output *outputView
	}{url.Values{"pdf": {"on"}, "xlsx": {"on"}}, s.book.onDisk, filepath.Base(s.book.folder()), s.outputView(r, "build")}
	if s.build != nil {
		data.Typed = s.build.typed
	}
	return view{Name: "build", Kind: s.lang.Text("page.tab_build"), Title: s.book.name(), Data: data}
}

// folder is where the command writes the workbook's files.
func (b *workbook) folder() string { return batch.WithoutExtension(b.path) + "-reports" }

// commonOptions reads those that every command has.
func (r *request) commonOptions() (o batch.Options, err error) {
	var dateErr, jobsErr error
	o.Language, o.Only = r.language("lang"), r.lines("only")
	o.Date, dateErr = r.date()
	o.Jobs, jobsErr = r.count("jobs")
	return o, cmp.Or(dateErr, jobsErr)
}

func (s *Server) buildOptions(r *request) (batch.Options, error) {
	o, err := r.commonOptions()
	o.NoPDF, o.NoWorkbook, o.Hours = !r.Has("pdf"), !r.Has("xlsx"), r.Has("hours")
	o.Combine, o.Visible, o.Group = r.Has("combine"), s.book.visible, true
	if o.NoPDF && o.NoWorkbook {
		return o, wording.Say("page.no_format")
	}
	if o.WriteBack = r.Has("write_back"); o.WriteBack && len(o.Only) > 0 {
		return o, wording.Say("page.back_with_only")
	}
	for _, u := range r.files["forms"] {
		o.Forms = append(o.Forms, u.input())
	}
	if s.book.onDisk {
		o.Force, o.All = r.Has("force"), r.Has("all")
		if o.Folder = r.Get("output"); o.Folder != "" && !filepath.IsAbs(o.Folder) {
			o.Folder = filepath.Join(filepath.Dir(s.book.path), o.Folder) // the page has no working folder to go by
		}
	}
	return o, err
}

func (s *Server) startBuild(r *request) (string, error) {
	if s.book == nil {
		return "", errGone
	}
	s.watch()
	if s.book.check.isRunning() && !s.book.onDisk { // the check finds the files that two paths name
		return "", wording.Say("page.still_checking")
	}
	options, err := s.buildOptions(r)
	if err != nil {
		return "", err
	}
	o := &output{source: s.book.reading, bundle: bundle{folder: cmp.Or(options.Folder, s.book.folder()), onDisk: s.book.onDisk}}
	writtenBack := batch.WithoutExtension(s.book.name()) + ".results.xlsx"
	return "build", s.replace(r, &s.build, o, options, func(ctx context.Context, options batch.Options) error {
		outcome, err := batch.Build(ctx, []batch.Input{o.source.input}, options)
		if outcome == nil || len(outcome.Folders) == 0 {
			return err
		}
		o.first = []string{filepath.Base(outcome.Folders[0].First), "summary.pdf", "reports.pdf", "summary.xlsx", writtenBack}
		if kept := outcome.Folders[0].Kept; kept > 0 {
			o.outcome = []*wording.Message{wording.New("page.files_kept", wording.Exact(kept))}
		}
		if o.onDisk {
			err = errors.Join(err, o.findOnDisk())
		}
		return err
	})
}
