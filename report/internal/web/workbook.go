package web

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// workbook is the input that the page shows.
type workbook struct {
	// path is that of `serve FILE` if onDisk, and else the name of one of files.
	path   string
	onDisk bool
	files  uploads
	// corrections are those of the Columns page, until they are saved as a map. visible leaves hidden rows out.
	corrections *mapping.Map
	visible     bool
	password    string

	reading *reading
	check   *check
	// survey is nil until it is needed.
	survey *survey
}

// reading is the workbook as it stands. Whatever changes how it reads makes another.
type reading struct {
	input   batch.Input
	finder  *finder
	visible bool
	// stamp changes when a file on the disk is saved.
	stamp string
}

// check is the job that designs the workbook's buildings.
type check struct {
	job
	// run and portfolio are nil if it did not finish.
	run       *batch.Run
	portfolio *portfolio
	// hasCells is set for a file that gave no buildings, but is a spreadsheet all the same.
	hasCells bool
}

func (b *workbook) name() string { return filepath.Base(b.path) }

// loss is nil if closing the workbook, which may be nil, would lose nothing.
func (b *workbook) loss() *wording.Message {
	if b == nil || b.corrections == nil {
		return nil
	}
	return wording.Say("page.loss_map", b.name())
}

// stopJobs does not wait for them, since they leave nothing behind.
func (b *workbook) stopJobs() {
	if b.check != nil {
		b.check.cancel()
	}
	if b.survey != nil {
		b.survey.cancel()
	}
}

func (b *workbook) stamp() string {
	if !b.onDisk {
		return ""
	}
	var stamp string
	for _, path := range []string{b.path, batch.MapPathOf(b.path)} {
		if info, err := os.Stat(path); err == nil {
			stamp += fmt.Sprintln(path, info.Size(), info.ModTime().UnixNano())
		}
	}
	return stamp
}

// open shows another workbook, and drops what was built from the last.
func (s *Server) open(b *workbook) {
	if s.book != nil {
		s.book.stopJobs()
	}
	s.build.discard()
	s.book, s.build = b, nil
	s.read()
}

// confirmOpen is open, once the user has agreed to what it loses.
func (s *Server) confirmOpen(r *request, b *workbook) (string, error) {
	if err := r.confirm(s.book.loss(), s.build.loss()); err != nil {
		return "", err
	}
	s.open(b)
	return "results", nil
}

// read takes the workbook as it is now, and checks it.
func (s *Server) read() {
	b := s.book
	b.reading = &reading{input: batch.OnDisk(b.path)[0], finder: newFinder(b.files), visible: b.visible, stamp: b.stamp()}
	if !b.onDisk {
		u, _ := b.files.find(b.path)
		b.reading.input = batch.Input{Path: u.name, Data: u.data, Files: b.reading.finder.find}
	}
	b.reading.input.Map = cmp.Or(b.corrections, b.files.mapFor(b.path))
	b.reading.input.Password = b.password
	s.check()
}

func (s *Server) check() {
	b, c, lang := s.book, &check{}, s.lang
	b.stopJobs()
	b.check, b.survey = c, nil
	s.version.Add(1)
	reading := b.reading
	s.start(&c.job, batch.Options{Language: lang, Visible: reading.visible}, func(ctx context.Context, o batch.Options) error {
		run, err := reading.check(ctx, o)
		if names := reading.finder.ambiguousNames(); err == nil && len(names) > 0 {
			// The first building to ask for such a file got it, so all are designed again.
			c.messages = nil
			o.Message(batch.Message{File: reading.input.Path, Text: lang.Text("page.ambiguous", lang.And(names))})
			run, err = reading.check(ctx, o)
		}
		if err == nil {
			c.run, c.portfolio = run, newPortfolio(lang, run.Outcome.Rows)
		} else if ctx.Err() == nil && !c.isLocked {
			_, unopened := reading.input.Book()
			c.hasCells = unopened == nil
		}
		return err
	})
}

func (r *reading) check(ctx context.Context, o batch.Options) (*batch.Run, error) {
	run, err := batch.Start(ctx, []batch.Input{r.input}, o)
	if err == nil {
		_, err = run.Check(ctx)
	}
	return run, err
}

// watch reads a workbook on the disk again if it has been saved. One that is caught half written is read again when it is whole.
func (s *Server) watch() {
	if s.book != nil && s.book.stamp() != s.book.reading.stamp {
		s.read()
	}
}

func (s *Server) readAgain(*request) (string, error) {
	if s.book == nil {
		return "", errGone
	}
	s.read()
	return "", nil
}

func (b *workbook) isLocked() bool { return !b.check.isRunning() && b.check.isLocked }

func (s *Server) unlock(r *request) (string, error) {
	if s.book == nil {
		return "", errGone
	}
	s.book.password = r.Get("password")
	s.read()
	return "results", nil
}

// openUpload takes dropped files. Those with no workbook among them, or with the open one again, join the open workbook.
func (s *Server) openUpload(r *request) (string, error) {
	files := r.files["files"]
	if _, err := uploads(nil).with(files); err != nil {
		return "", err
	}
	main, ok := files.main()
	switch {
	case s.book != nil && (!ok || !s.book.onDisk && main.is(s.book.path)):
		return s.addFiles(r)
	case !ok:
		return "", wording.Say("page.no_workbook")
	}
	return s.confirmOpen(r, &workbook{path: main.name, files: files})
}

func (s *Server) addFiles(r *request) (string, error) {
	files := r.files["files"]
	switch {
	case s.book == nil:
		return "", errGone
	case s.book.onDisk && slices.ContainsFunc(files, func(u upload) bool { return !u.isMap() }):
		return "", wording.Say("page.beside_workbook", s.book.name())
	case slices.ContainsFunc(files, upload.isMap):
		if err := r.confirm(s.book.loss()); err != nil {
			return "", err
		}
	}
	return "results", s.add(files)
}

// add gives the workbook more files. A map among them takes the place of any other, and of the corrections.
func (s *Server) add(more uploads) error {
	b, hasMap := s.book, slices.ContainsFunc(more, upload.isMap)
	files, err := slices.DeleteFunc(slices.Clone(b.files), func(u upload) bool { return hasMap && !u.is(b.path) && u.isMap() }).with(more)
	if err != nil {
		return err
	}
	if b.files = files; hasMap {
		b.corrections = nil
	}
	s.read()
	return nil
}

// chooseFile opens another of the uploaded files as the workbook.
func (s *Server) chooseFile(r *request) (string, error) {
	if s.book != nil {
		if u, ok := s.book.files.find(r.Get("name")); ok {
			return s.confirmOpen(r, &workbook{path: u.name, files: s.book.files})
		}
	}
	return "", errGone
}

func (s *Server) openWatched(r *request) (string, error) {
	if s.options.File == "" {
		return "", errGone
	}
	return s.confirmOpen(r, &workbook{path: s.options.File, onDisk: true})
}

// sourceView says where the workbook is from.
type sourceView struct {
	// Watched is its path on the disk. An uploaded one has Others beside it.
	Name, Watched string
	Others        []otherFile
	WasCancelled  bool
}

type otherFile struct {
	Name    string
	CanOpen bool
}

func (b *workbook) source() sourceView {
	v := sourceView{Name: b.name(), WasCancelled: !b.check.isRunning() && b.check.wasCancelled()}
	if b.onDisk {
		v.Watched, _ = filepath.Abs(b.path)
	}
	for _, u := range b.files {
		if !u.is(b.path) {
			v.Others = append(v.Others, otherFile{u.name, !u.isNamedAsMap() && (u.isWorkbook() || u.hasExtension(".csv", ".txt"))})
		}
	}
	return v
}
