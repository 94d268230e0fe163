package batch

import (
	"context"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
)

const (
	resultsName = "results.json"
	summaryStem = "summary"
	hoursSuffix = ".hours.csv"
	// completedSuffix sets a completed workbook apart from an input that stands where it would go.
	completedSuffix = ".completed"
)

// folder is the part of a Build that goes to one output folder.
type folder struct {
	*Run
	tally Tally
	// sources are those of the run that are written here, and unread those that would have been.
	sources, unread []*Source

	dir   *Dir
	names map[Ref]fileNames
	// origins identify the sources in the folder's ledger.
	origins map[*Source]string
	// versions are the origins that each source had under other names, and copies name the files of --write-back.
	versions map[*Source][]string
	copies   map[*Source]string
	taken    nameSet
}

// fileNames are those of one building's files.
type fileNames struct {
	pdf, workbook, hours string
	// forms are those of this run, or if it fills none, those that an earlier run left.
	forms []string
}

func (n fileNames) all() []string { return append([]string{n.pdf, n.workbook, n.hours}, n.forms...) }

// folders groups the sources by where they are written. Those that share a folder share its results and summary.
func (r *Run) folders() []*folder {
	var all []*folder
	byPath := map[string]*folder{}
	folderOf := func(s *Source) *folder {
		path := r.Folder
		if path == "" {
			path = WithoutExtension(s.Path) + "-reports"
		}
		key, _ := filepath.Abs(path)
		if byPath[key] == nil {
			byPath[key] = &folder{Run: r, tally: Tally{Path: path}}
			all = append(all, byPath[key])
		}
		return byPath[key]
	}
	for _, s := range r.sources {
		f := folderOf(s)
		f.sources = append(f.sources, s)
	}
	for _, s := range r.unread {
		f := folderOf(s)
		f.unread = append(f.unread, s)
	}
	return slices.DeleteFunc(all, func(f *folder) bool { return len(f.sources) > 0 && len(r.buildingsOf(f.sources)) == 0 })
}

// build writes the folder. Its only error is that of ctx: the rest are messages.
func (f *folder) build(ctx context.Context) error {
	var ok bool
	if f.dir, ok = f.Open(f.tally.Path, f.sources[0].Language); !ok {
		return nil
	}
	defer f.dir.Close()
	defer func() { f.Outcome.Folders = append(f.Outcome.Folders, f.tally) }()
	f.removeErrorPage()
	if err := f.nameFiles(ctx); err != nil {
		return err
	}
	f.swapShared()
	summary := newFolderSummary(f)
	defer summary.retireVolume()
	if !summary.partial {
		f.markOrphans()
		defer summary.retireCopies()
	}

	// The results are written as the buildings are, so that they are never all in memory.
	var started bool
	var stopped error
	writeBuildings := func(results io.Writer) error {
		started, stopped = true, f.writeBuildings(ctx, summary, results)
		return stopped
	}
	resultsErr := f.dir.Write(resultsName, outdir.Label{Source: f.origins[f.sources[0]]}, writeBuildings)
	if !started {
		_ = writeBuildings(io.Discard)
	}
	if stopped != nil {
		return f.dir.notifyIfFull(stopped)
	}
	f.dir.Count(&f.tally, resultsErr)
	summary.write(ctx)
	if f.WriteBack {
		summary.writeBack(ctx)
	}
	return summary.combine(ctx)
}

// writeBuildings writes each building's files and its result. The error says why it stopped early.
func (f *folder) writeBuildings(ctx context.Context, summary *folderSummary, results io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	summary.startResults(results)
	err := InOrder(ctx, f.buildingsOf(f.sources), f.Workers(), func(ref Ref) *jobResult {
		j := startJob(ref, nil)
		f.write(j)
		return j.finish()
	}, func(done *jobResult) {
		f.collect(done)
		summary.add(done)
		f.tally.Written += done.files.written
		f.tally.Kept += done.files.kept
		f.tally.Unwritten += done.files.unwritten
		if done.files.diskFull {
			stop(errDiskFull)
		}
	})
	if err == nil {
		summary.endResults()
	}
	return err
}

// nameFiles names the files of every building, those that the run leaves out too, so that --only changes no name.
func (f *folder) nameFiles(ctx context.Context) error {
	refs := allBuildings(f.sources)
	ids := make([]string, len(refs))
	for i, ref := range refs {
		ids[i] = ref.ID()
	}
	inputs := map[string]bool{}
	f.origins, f.versions, f.copies = map[*Source]string{}, map[*Source][]string{}, map[*Source]string{}
	for _, s := range f.sources {
		inputs[strings.ToLower(s.summary.Name)], f.origins[s] = true, f.originOf(s)
	}
	stems := outdir.Stems(ids, summaryStem, volumeStem)
	if err := f.spareOthers(ctx, refs, stems); err != nil {
		return err
	}
	f.taken = newNameSet(sharedNames...)
	for _, stem := range stems {
		maps.Copy(f.taken, newNameSet(stem+".pdf", stem+".xlsx"))
	}
	for i := 0; i < len(f.sources) && f.WriteBack; i++ {
		f.copies[f.sources[i]] = f.nameCopy(f.sources[i])
	}
	f.names = make(map[Ref]fileNames, len(refs))
	for i, stem := range stems {
		names := fileNames{pdf: stem + ".pdf", workbook: stem + ".xlsx", hours: stem + hoursSuffix}
		if inputs[strings.ToLower(names.workbook)] && f.dir.earlier.IsInput(names.workbook) {
			names.workbook = f.taken.claim(stem+completedSuffix, ".xlsx", nil)
		}
		for _, form := range f.forms {
			names.forms = append(names.forms, f.taken.claim(stem+"."+form.stem, form.Extension(), nil))
		}
		f.names[refs[i]] = names
	}
	if f.forms == nil {
		f.nameEarlierForms(refs, stems)
	}
	return nil
}

// relative is the path from a folder to a file, which stays the same when the two are moved together.
func relative(folder, path string) string {
	from, _ := filepath.Abs(folder)
	to, _ := filepath.Abs(path)
	if rel, err := filepath.Rel(from, to); err == nil {
		return filepath.ToSlash(rel)
	}
	return to
}

// isPartial reports whether the run rebuilds only some of the folder's buildings:
// those of Only, or completed workbooks that are built again where they stand.
func (f *folder) isPartial() bool {
	if f.only != nil {
		return true
	}
	for _, s := range f.sources {
		if name := s.summary.Name; !s.File.Form || !f.dir.earlier.Wrote(name) || !f.dir.earlier.IsInput(name) {
			return false
		}
	}
	return true
}

func (f *folder) hasSummary() bool {
	return len(f.sources)+len(f.unread) > 1 || !f.sources[0].File.Form
}

// markOrphans marks as outdated the files of buildings that have left the input or changed their id.
func (f *folder) markOrphans() {
	expected := map[string]bool{resultsName: true, summaryStem + ".pdf": f.hasSummary(), summaryStem + ".xlsx": f.hasSummary()}
	expected[volumeName] = true // see retireVolume
	for _, names := range f.names {
		for _, name := range names.all() {
			expected[name] = true
		}
	}
	for _, name := range f.copies {
		expected[name] = true
	}
	f.dir.MarkOutdated(f.ownOrigins(), func(name string) bool { return expected[name] || !f.WriteBack && f.isCopy(name) }) // see retireCopies
}
