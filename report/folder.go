package report

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/text/wording"
)

const (
	resultsName = "results.json"
	summaryStem = "summary"
)

// folder is the part of a Build that goes to one output folder.
type folder struct {
	*batch
	Folder
	options BuildOptions
	inputs  []string
	today   time.Time
	// sources are the batch's that are written here, and unread those that would have been.
	sources, unread []*source

	dir   *outdir.Dir
	lang  wording.Language
	names map[place]fileNames
	// origins identify the sources in the folder's record.
	origins map[*source]string
}

// fileNames are those of one building's files.
type fileNames struct{ pdf, workbook, hours string }

func (n fileNames) all() []string { return []string{n.pdf, n.workbook, n.hours} }

// folders groups the sources by where they are written. Those that share a folder share its results and summary.
func (b *batch) folders(chosen string) []*folder {
	var all []*folder
	byPath := map[string]*folder{}
	find := func(s *source) *folder {
		path := chosen
		if path == "" {
			path = withoutExtension(s.path) + "-reports"
		}
		key, _ := filepath.Abs(path)
		if byPath[key] == nil {
			byPath[key] = &folder{batch: b, Folder: Folder{Path: path}, lang: s.lang}
			all = append(all, byPath[key])
		}
		return byPath[key]
	}
	for _, s := range b.sources {
		f := find(s)
		f.sources = append(f.sources, s)
	}
	for _, s := range b.unread {
		f := find(s)
		f.unread = append(f.unread, s)
	}
	return slices.DeleteFunc(all, func(f *folder) bool { return len(b.buildings(f.sources)) == 0 })
}

// build writes the folder. Its only error is that of ctx: the rest are messages.
func (f *folder) build(ctx context.Context) (err error) {
	if f.dir, err = outdir.Open(f.Path, outdir.Options{Inputs: f.inputs, Force: f.options.Force}); err != nil {
		f.say(aboutFile(f.lang, err))
		return nil
	}
	defer f.dir.Close()
	defer func() { f.outcome.Folders = append(f.outcome.Folders, f.Folder) }()
	f.plan()
	if !f.isPartial() {
		f.retireStrays()
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	whole := f.startWhole()
	defer whole.discard()
	err = inOrder(ctx, f.buildings(f.sources), f.jobs(), func(at place) *finished {
		return f.finish(at, f.write)
	}, func(done *finished) {
		f.collect(done)
		whole.add(done)
		f.Written += done.written.files
		f.Unwritten += done.written.failures
		if done.written.diskFull {
			stop(errDiskFull)
		}
	})
	if errors.Is(err, errDiskFull) {
		f.say(Message{Language: Language(f.lang), File: f.Path, Text: f.lang.Text("batch.stopped_full")})
		return nil
	}
	if err == nil {
		whole.finish()
	}
	return err
}

// plan names the files of every building, those that the run leaves out too, so that --only changes no name.
func (f *folder) plan() {
	places := everyBuilding(f.sources)
	ids := make([]string, len(places))
	for i, at := range places {
		ids[i] = at.id()
	}
	inputs := map[string]bool{}
	f.origins = map[*source]string{}
	for _, s := range f.sources {
		inputs[strings.ToLower(s.summary.Name)], f.origins[s] = true, relative(f.Path, s.path)
	}
	stems := outdir.Stems(ids, summaryStem)
	f.names = make(map[place]fileNames, len(places))
	for i, stem := range stems {
		names := fileNames{pdf: stem + ".pdf", workbook: stem + ".xlsx", hours: stem + ".hours.csv"}
		if inputs[strings.ToLower(names.workbook)] && f.dir.IsInput(names.workbook) {
			names.workbook = outdir.Stems([]string{stem + completedSuffix}, stems...)[0] + ".xlsx"
		}
		f.names[places[i]] = names
	}
}

// completedSuffix sets a completed workbook apart from an input that stands where it would go.
const completedSuffix = ".completed"

// relative is the way from a folder to a file, which stays the same when the two are moved together.
func relative(folder, path string) string {
	from, _ := filepath.Abs(folder)
	to, _ := filepath.Abs(path)
	if way, err := filepath.Rel(from, to); err == nil {
		return filepath.ToSlash(way)
	}
	return to
}

// isPartial reports whether the run renews only some of the folder's buildings:
// those of Only, or completed workbooks that are built again where they stand.
func (f *folder) isPartial() bool {
	return f.only != nil || !slices.ContainsFunc(f.sources, func(s *source) bool {
		return !f.dir.Wrote(s.summary.Name) || !f.dir.IsInput(s.summary.Name)
	})
}

// retireStrays sets aside the files of buildings that have left the input or changed their id.
func (f *folder) retireStrays() {
	expected := map[string]bool{resultsName: true, summaryStem + ".pdf": f.hasSummary(), summaryStem + ".xlsx": f.hasSummary()}
	for _, names := range f.names {
		for _, name := range names.all() {
			expected[name] = true
		}
	}
	var origins []string
	for _, s := range f.sources {
		origins = append(origins, f.origins[s])
	}
	strays := slices.DeleteFunc(f.dir.MadeFrom(origins), func(name string) bool { return expected[name] })
	for _, m := range retire(f.dir, f.lang, strays, "") {
		f.say(m)
	}
}
