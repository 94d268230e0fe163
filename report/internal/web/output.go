package web

import (
	"cmp"
	"context"
	"io"
	"maps"
	"math"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/text/wording"
)

// output is a job that makes files: a build, an exercise or its marking.
type output struct {
	job
	bundle
	// typed is its form as it was sent, to show it again.
	typed url.Values
	// source is the reading of the workbook that a build was made from.
	source *reading
	// earlier is the record of the variants that an exercise keeps, or nil.
	earlier *exercise.Record
	// part is a subfolder that is also offered alone.
	part string

	// The job sets the rest. first names the files to list before the others.
	first   []string
	outcome []*wording.Message
	// marks has a row for each returned workbook.
	marks func(wording.Language) *table
}

// outputs lists the latest output of each kind, by the name that the page knows it by.
func (s *Server) outputs() map[string]*output {
	all := map[string]*output{"build": s.build, "exercise": s.exercise, "grade": s.marking}
	maps.DeleteFunc(all, func(_ string, o *output) bool { return o == nil })
	return all
}

// replace starts the job of an output in place of an earlier one, once the user has agreed to lose that.
func (s *Server) replace(r *request, earlier **output, o *output, options batch.Options, work func(context.Context, batch.Options) error) error {
	if err := r.confirm((*earlier).loss()); err != nil {
		return err
	}
	(*earlier).discard()
	*earlier, o.typed = o, r.Values
	o.typed.Del("password")
	if !o.onDisk {
		options.Output = batch.Stream(o.put)
	}
	s.start(&o.job, options, work)
	return nil
}

// loss is nil if discarding the output, which may be nil, would lose nothing.
func (o *output) loss() *wording.Message {
	switch {
	case o == nil:
		return nil
	case o.isRunning():
		return wording.Say("page.loss_running", filepath.Base(o.folder))
	case o.waiting() > 0:
		return wording.New("page.loss_files", wording.Plain(o.folder), wording.Exact(o.waiting()))
	}
	return nil
}

func (o *output) discard() {
	if o != nil {
		o.cancel()
		<-o.finished
		o.close()
	}
}

// outputView is the panel that shows an output, from its progress bar to its files.
type outputView struct {
	Job      string
	Progress *progress
	Verdict  verdict
	// Folder is set for files on the disk.
	Folder   string
	Waiting  bool
	Problems problems
	// Part names a subfolder that is also offered alone.
	Part         string
	Marks, Files *tableView
}

// outputView is nil if there is no such output.
func (s *Server) outputView(r *request, name string) *outputView {
	o := s.outputs()[name]
	if o == nil {
		return nil
	}
	v := &outputView{Job: name, Part: o.part, Progress: s.progressOf(name)}
	if v.Progress != nil {
		return v
	}
	// The results show each building's warnings.
	messages := slices.DeleteFunc(slices.Clone(o.messages), func(m batch.Message) bool { return o == s.build && m.Severity == batch.Warning })
	if o.isLocked {
		messages = []batch.Message{{Severity: batch.Error, Text: s.lang.Text("page.needs_password")}}
	}
	v.Problems, v.Waiting = newProblems(append(o.failure(s.lang), problemsOf(messages, true)...)), o.waiting() > 0
	files := o.list()
	v.Verdict = s.outputVerdict(o, len(files), v.Problems.HasErrors)
	if len(files) == 0 {
		return v
	}
	if o.onDisk {
		v.Folder, _ = filepath.Abs(o.folder)
	}
	if o.marks != nil {
		v.Marks = o.marks(s.lang).view(r, "marks", s.lang)
	}
	v.Files = s.fileTable(name, o, files).view(r, name+"-files", s.lang)
	return v
}

func (s *Server) outputVerdict(o *output, files int, hasErrors bool) verdict {
	v := verdict{Tone: document.Good, Title: s.lang.Text("page.files_ready", s.number(files))}
	v.Text = strings.Join(worded(s.lang, o.outcome), " ")
	switch {
	case o.wasCancelled():
		return verdict{document.Caution, s.lang.Text("page.cancelled"), s.lang.Text("page.cancelled_files", s.number(files))}
	case files == 0:
		return verdict{Tone: document.Bad, Title: s.lang.Text("page.no_files")}
	case o.source != nil && o.source != s.book.reading:
		return verdict{document.Caution, s.lang.Text("page.outdated"), s.lang.Text("page.outdated_text")}
	case o.marks != nil && hasErrors:
		v.Tone, v.Title = document.Caution, s.lang.Text("page.marked_with_errors")
	case o.marks != nil:
		v.Title = s.lang.Text("page.marked")
	case hasErrors:
		v.Tone, v.Title = document.Caution, s.lang.Text("page.files_with_errors", s.number(files))
	}
	return v
}

func (s *Server) fileTable(job string, o *output, files []*bundled) *table {
	t := &table{caption: s.lang.Text("page.files"), perPage: 12, columns: []column{
		{Heading: s.lang.Text("summary.file")}, {Heading: s.lang.Text("page.size"), Right: true},
	}}
	collator := collate.New(language.Und, collate.Numeric)
	depth := func(f *bundled) int { return strings.Count(f.name, "/") }
	rank := func(f *bundled) uint { return uint(slices.Index(o.first, f.name)) } // which puts −1 last
	slices.SortStableFunc(files, func(x, y *bundled) int {
		return cmp.Or(cmp.Compare(rank(x), rank(y)), depth(x)-depth(y), collator.CompareString(x.name, y.name))
	})
	for _, f := range files {
		link := "file?" + url.Values{"job": {job}, "name": {f.name}}.Encode()
		t.add(row{IsDownload: true, cells: []document.Cell{
			{Text: f.name, Link: link}, {IsNumber: true, Number: math.Ceil(float64(f.size) / 1000)},
		}})
	}
	return t
}

// finishedOutput is the one that a download names.
func (s *Server) finishedOutput(r *request) (*output, error) {
	if o := s.outputs()[r.Get("job")]; o != nil && !o.isRunning() {
		return o, nil
	}
	return nil, errGone
}

func (s *Server) outputFile(r *request) (download, error) {
	o, err := s.finishedOutput(r)
	if err != nil {
		return download{}, err
	}
	f := o.find(r.Get("name"))
	if f == nil {
		return download{}, errGone
	}
	return s.tracked(o, path.Base(f.name), []*bundled{f}, func(w io.Writer) error { return o.copy(w, f) }), nil
}

// outputZip packs all the files, or those of the subfolder "part".
func (s *Server) outputZip(r *request) (download, error) {
	o, err := s.finishedOutput(r)
	if err != nil {
		return download{}, err
	}
	name, files := filepath.Base(o.folder), o.list()
	if part := r.Get("part"); part != "" {
		name += "-" + part
		files = slices.DeleteFunc(files, func(f *bundled) bool { return !strings.HasPrefix(f.name, part+"/") })
	}
	if len(files) == 0 {
		return download{}, errGone
	}
	return s.tracked(o, name+".zip", files, func(w io.Writer) error { return o.zip(w, files) }), nil
}

// tracked is a download that counts its files as saved once it is whole.
func (s *Server) tracked(o *output, name string, files []*bundled, write func(io.Writer) error) download {
	return download{name, func(w io.Writer) error {
		err := write(w)
		if err == nil {
			o.markDownloaded(files...)
			s.version.Add(1)
		}
		return err
	}}
}
