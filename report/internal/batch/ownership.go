package batch

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// A folder may serve several inputs in turn. Each keeps its files, unless a later input is the same one under another name.

// sharedNames are the files that speak for a whole run.
var sharedNames = []string{resultsName, summaryStem + ".pdf", summaryStem + ".xlsx", volumeName}

// originOf identifies a source in the folder's ledger. A file that sunsheet wrote here stands for the input that it came from.
func (f *folder) originOf(s *Source) string { return f.rootOf(relative(f.tally.Path, s.Path)) }

func (f *folder) rootOf(origin string) string {
	if label, ok := f.dir.earlier.Label(origin); ok && label.Source != "" {
		return label.Source
	}
	return origin
}

// identity is what tells a building from another with the same id.
func (j *job) identity() outdir.Building {
	if j.building == nil {
		return outdir.Building{}
	}
	p := &j.building.Project
	return outdir.Building{Data: form.Fingerprint(p), Name: fuzzy.Key(p.Info.Name.V), Town: fuzzy.Key(p.Site.City.V)}
}

// holderOf finds the label of the building whose files have a stem, or had it until they were outdated.
func (f *folder) holderOf(stem string) (outdir.Label, bool) {
	for _, ending := range []string{".pdf", ".xlsx", ".pdf" + outdir.OutdatedSuffix, ".xlsx" + outdir.OutdatedSuffix} {
		if label, ok := f.dir.earlier.Label(stem + ending); ok && label.Source != "" {
			label.Source = f.rootOf(label.Source)
			return label, true
		}
	}
	return outdir.Label{}, false
}

// contest is a building whose stem is held by one from another input.
type contest struct {
	ref    Ref
	stem   *string
	holder outdir.Label
	own    outdir.Building
}

// isSame reports whether the two buildings have the same data, or the same name in the same town.
func (c contest) isSame() bool {
	return c.own.Data == c.holder.Fingerprint() || c.own.Name != "" && c.own.Name == c.holder.Name && c.own.Town == c.holder.Town
}

// spareOthers changes the stems under which another input's different building has its files. It also
// finds the inputs that this run's are versions of: those that have at least half their buildings in one.
func (f *folder) spareOthers(ctx context.Context, refs []Ref, stems []string) error {
	var contests []*contest
	for i, ref := range refs {
		if holder, ok := f.holderOf(stems[i]); ok && holder.Source != f.origins[ref.Source] {
			contests = append(contests, &contest{ref: ref, stem: &stems[i], holder: holder})
		}
	}
	type pair struct {
		earlier string
		source  *Source
	}
	same := map[pair]int{}
	identify := func(c *contest) *contest {
		c.own = startJob(c.ref, nil).identity()
		return c
	}
	err := InOrder(ctx, contests, f.Workers(), identify, func(c *contest) {
		if c.isSame() {
			same[pair{c.holder.Source, c.ref.Source}]++
		}
	})
	for p, count := range same {
		if 2*count >= f.buildingsFrom(p.earlier) {
			f.versions[p.source] = append(f.versions[p.source], p.earlier)
		}
	}
	contests = slices.DeleteFunc(contests, func(c *contest) bool {
		mayShareName := c.own.Name == c.holder.Name || c.holder.Data == "" // older folders have no names on record
		return c.isSame() || mayShareName && slices.Contains(f.versions[c.ref.Source], c.holder.Source)
	})
	if err == nil && len(contests) > 0 {
		f.rename(contests, stems)
	}
	return err
}

func (f *folder) buildingsFrom(origin string) int {
	stems := map[string]bool{}
	for _, name := range f.dir.earlier.MadeFrom([]string{origin}) {
		label, _ := f.dir.earlier.Label(name)
		if label.Stamp != "" && label.Form == "" && !slices.Contains(sharedNames, name) && !strings.HasSuffix(name, hoursSuffix) {
			stems[WithoutExtension(name)] = true
		}
	}
	return len(stems)
}

// rename ends the stems of the buildings that lost with their input's name, and says so.
func (f *folder) rename(losers []*contest, stems []string) {
	taken := newNameSet(stems...)
	for _, c := range losers {
		origin := f.origins[c.ref.Source]
		*c.stem = taken.claim(*c.stem+"-"+tagOf(origin), "", func(stem string) bool {
			holder, ok := f.holderOf(stem)
			return !ok || holder.Source == origin
		})
	}
	first := losers[0]
	lang := first.ref.Source.Language
	text := lang.Text("second.other_input", first.ref.ID(), path.Base(first.holder.Source), *first.stem+".pdf")
	if len(losers) > 1 {
		text = lang.Text("second.other_input_many", text, lang.Number(float64(len(losers)), 0))
	}
	f.Notify(Message{Severity: Notice, Language: lang, File: f.tally.Path, Text: text})
}

// tagOf is an input's name, as a part of other names.
func tagOf(origin string) string { return WithoutExtension(path.Base(origin)) }

// isOurs reports whether an origin is one of the run's sources, or an earlier version of one.
func (f *folder) isOurs(origin string) bool {
	origin = f.rootOf(origin)
	return slices.ContainsFunc(f.sources, func(s *Source) bool { return f.origins[s] == origin || slices.Contains(f.versions[s], origin) }) ||
		slices.ContainsFunc(f.unread, func(s *Source) bool { return f.originOf(s) == origin })
}

// swapShared sets aside another input's results and summary, and brings back those of this run's.
func (f *folder) swapShared() {
	var moved []string
	for _, name := range sharedNames {
		label, ok := f.dir.earlier.Label(name)
		isBuildings := label.Data != "" // as when one is called "reports"
		if !ok || isBuildings || label.Source == "" || f.isOurs(label.Source) {
			continue
		}
		isFree := func(stem string) bool { return !f.dir.earlier.Wrote(stem + path.Ext(name)) }
		aside := f.taken.claim(WithoutExtension(name)+"."+tagOf(label.Source), path.Ext(name), isFree)
		if label.Home = name; f.dir.earlier.Move(name, aside, label) {
			moved = append(moved, aside)
		}
	}
	if moved != nil {
		f.dir.notify(Notice, wording.New("second.set_aside", wording.And(wording.Plains(moved...))))
	}
	for _, name := range f.dir.earlier.MadeFrom(f.ownOrigins()) {
		label, _ := f.dir.earlier.Label(name)
		if home := label.Home; home != "" {
			label.Home = ""
			f.dir.earlier.Move(name, home, label)
		}
	}
}

// ownOrigins are those whose files the run answers for: its sources, and their earlier versions that are gone.
// A completed workbook answers for its own building alone.
func (f *folder) ownOrigins() []string {
	var all []string
	isPartial := f.isPartial()
	for _, s := range f.sources {
		all = append(all, relative(f.tally.Path, s.Path))
		if !s.File.Form || isPartial {
			all = append(all, f.origins[s])
		}
		for _, earlier := range f.versions[s] {
			if !fileExists(filepath.Join(f.tally.Path, earlier)) {
				all = append(all, earlier)
			}
		}
	}
	return all
}

// nameSet holds names that are taken, whatever their case.
type nameSet map[string]bool

func newNameSet(names ...string) nameSet {
	s := nameSet{}
	for _, name := range names {
		s[outdir.FoldCase(name)] = true
	}
	return s
}

// claim takes a safe name that is nearly a stem with an extension. isFree, if set, may turn a stem down.
func (s nameSet) claim(stem, extension string, isFree func(stem string) bool) string {
	var refused []string
	for {
		try := outdir.Stems([]string{stem}, refused...)[0]
		if key := outdir.FoldCase(try + extension); !s[key] && (isFree == nil || isFree(try)) {
			s[key] = true
			return try + extension
		}
		refused = append(refused, try)
	}
}

// nameCopy names a source's copy with its results.
func (f *folder) nameCopy(s *Source) string {
	extension := cmp.Or(s.copyExtension(), ".xlsx")
	return f.taken.claim(copyStem(s), extension, func(stem string) bool {
		label, ok := f.dir.earlier.Label(stem + extension)
		return !ok || f.isOurs(label.Source) || !fileExists(filepath.Join(f.tally.Path, label.Source))
	})
}
