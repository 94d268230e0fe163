package teach

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"sync"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/write/pdf"
)

// The files that cover the whole class.
const (
	statementsName = "statements"
	solutionsName  = "solutions"
	keyName        = "key.xlsx"
	moodleName     = "moodle.xml"
)

// volumeSize is how many students' papers are bound in one PDF, whose pages are all in memory until it is written.
const volumeSize = 200

// volumeName is the file of a volume, counted from 0.
func volumeName(name string, volume int) string {
	if volume == 0 {
		return name + ".pdf"
	}
	return name + "-" + strconv.Itoa(volume+1) + ".pdf"
}

// writeHandouts writes the record first, so that no statement exists without it.
func (e *exerciseRun) writeHandouts(ctx context.Context) error {
	path := e.tally.Path
	dirs, ok := openAll(e.Run, path, filepath.Join(path, exercise.StudentsFolder), filepath.Join(path, exercise.SolutionsFolder))
	if !ok {
		return nil
	}
	defer closeAll(dirs)
	h := &handouts{exerciseRun: e, top: dirs[0], students: dirs[1], solutions: dirs[2], label: outdir.Label{Source: exercise.RecordName}}
	if !h.writeRecord() {
		return nil
	}
	// The papers of a frozen variant stay as they were issued, and so do the files that bind them with the others.
	h.isBound = len(e.issue.Frozen) == 0
	printed := slices.DeleteFunc(e.issue.Class(), func(v *exercise.Variant) bool { return e.issue.Frozen[v] })
	volumes := slices.Collect(slices.Chunk(printed, volumeSize))
	h.markOutdated(len(volumes))
	whole := []batch.File{h.top.File(keyName, batch.AsWorkbook(e.issue.Key))}
	const filesPerStudent, filesPerVolume = 4, 2
	total := len(whole) + filesPerStudent*len(printed)
	if e.tally.First = h.top.Path(keyName); h.isBound {
		whole, total = append(whole, h.top.File(moodleName, batch.AsText(e.issue.Moodle))), total+1+filesPerVolume*len(volumes)
		e.tally.First = h.top.Path(volumeName(statementsName, 0))
	}
	err := h.write(ctx, whole, total)
	for i := 0; i < len(volumes) && err == nil; i++ {
		// One bound PDF at a time, for the sake of memory.
		files := h.volume(i, volumes[i])
		if err = h.write(ctx, files[:len(files)-1], total); err == nil {
			err = h.write(ctx, files[len(files)-1:], total)
		}
	}
	return err
}

// handouts writes a teacher's folder.
type handouts struct {
	*exerciseRun
	top, students, solutions *batch.Dir
	label                    outdir.Label
	isBound                  bool
	// done counts the files that have been tried.
	done int
}

// writeRecord keeps the earlier record beside the one that replaces it, and reports whether both are safe.
func (h *handouts) writeRecord() bool {
	data, err := h.issue.Encode()
	if err != nil {
		return h.top.Count(&h.tally, err)
	}
	if h.earlier != nil && !bytes.Equal(h.earlier.Stored(), data) {
		h.top.Adopt(exercise.PreviousName, h.label)
		if err := h.top.WriteSynced(exercise.PreviousName, h.label, h.earlier.Stored()); err != nil {
			return h.top.Count(&h.tally, err)
		}
		h.top.Adopt(exercise.RecordName, h.label) // it may have been restored from a copy
	}
	return h.top.Count(&h.tally, h.top.WriteSynced(exercise.RecordName, h.label, data))
}

// markOutdated sets aside the papers of an earlier draw.
func (h *handouts) markOutdated(volumes int) {
	sources, issued := []string{h.label.Source}, map[string]bool{}
	for _, v := range h.issue.Variants {
		issued[v.Stem] = true
	}
	for _, dir := range []*batch.Dir{h.students, h.solutions} {
		dir.MarkOutdated(sources, func(name string) bool { return issued[batch.WithoutExtension(name)] })
	}
	bound := map[string]bool{}
	for i := range volumes {
		bound[volumeName(statementsName, i)], bound[volumeName(solutionsName, i)] = true, true
	}
	h.top.MarkOutdated(sources, func(name string) bool { return !h.isBound || bound[name] || filepath.Ext(name) != ".pdf" })
}

// write writes some of a total number of files, and tells the progress of all.
func (h *handouts) write(ctx context.Context, files []batch.File, total int) error {
	if progress := h.Progress; progress != nil {
		h.Progress = func(done, _ int) { progress(h.done+done, total) }
		defer func() { h.Progress = progress }()
	}
	err := h.top.WriteAll(ctx, files, h.label, &h.tally)
	h.done += len(files)
	return err
}

// volume plans the files of some students, who are each worked out once for all of theirs.
func (h *handouts) volume(number int, class []*exercise.Variant) (files []batch.File) {
	lang := h.issue.Settings.Language
	var sets []lazySet
	for _, v := range class {
		set := sync.OnceValues(func() (*exercise.Set, error) {
			set, err := h.issue.Set(v)
			if err == nil {
				set.Paper.Date, set.Paper.Producer, set.Paper.Logo = h.date, h.Producer, h.logo
			}
			return set, err
		})
		completed := func(s *exercise.Set) *document.Document {
			return sections.Report(sections.Input{
				Project: s.Project, Design: s.Design, Language: lang, Date: h.date,
				Producer: h.Producer, Logo: h.logo, Folder: h.solutions.Path(""),
			})
		}
		sets, files = append(sets, set), append(files,
			h.students.File(v.Stem+".pdf", render(set, statementOf, batch.AsPDF)),
			h.students.File(v.Stem+".xlsx", render(set, statementOf, batch.AsWorkbook)),
			h.solutions.File(v.Stem+".pdf", render(set, solutionOf, batch.AsPDF)),
			h.solutions.File(v.Stem+".xlsx", render(set, completed, batch.AsWorkbook)))
	}
	if !h.isBound {
		return files
	}
	return append(files,
		h.top.File(volumeName(statementsName, number), combined(lang.Text("task.kind"), sets, statementOf)),
		h.top.File(volumeName(solutionsName, number), combined(lang.Text("task.kind_solution"), sets, solutionOf)))
}

type lazySet = func() (*exercise.Set, error)

func statementOf(s *exercise.Set) *document.Document { return s.Task.Statement(&s.Paper) }
func solutionOf(s *exercise.Set) *document.Document  { return s.Task.Solution(&s.Paper) }

func render(set lazySet, of func(*exercise.Set) *document.Document, as func(func() *document.Document) batch.Renderer) batch.Renderer {
	return func(w io.Writer) ([]rune, error) {
		s, err := set()
		if err != nil {
			return nil, err
		}
		return as(func() *document.Document { return of(s) })(w)
	}
}

// combined renders one PDF with a document for each student.
func combined(title string, sets []lazySet, of func(*exercise.Set) *document.Document) batch.Renderer {
	return func(w io.Writer) ([]rune, error) {
		var failed error
		printed, err := pdf.WriteAll(w, title, func(yield func(*document.Document) bool) {
			for _, set := range sets {
				s, err := set()
				if failed = err; err != nil || !yield(of(s)) {
					return
				}
			}
		})
		return printed.Unprintable, cmp.Or(failed, err)
	}
}

// openAll opens every one of some folders, or none.
func openAll(run *batch.Run, paths ...string) (dirs []*batch.Dir, ok bool) {
	for _, path := range paths {
		dir, ok := run.Open(path, run.Outcome.Language)
		if !ok {
			closeAll(dirs)
			return nil, false
		}
		dirs = append(dirs, dir)
	}
	return dirs, true
}

func closeAll(dirs []*batch.Dir) {
	for _, dir := range dirs {
		dir.Close()
	}
}
