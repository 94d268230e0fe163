package report

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/read/weatherfile"
	"sunsheet/report/internal/text/fuzzy"
)

// batch is one run of Check or Build.
type batch struct {
	Options
	// sources were read, and unread could not be.
	sources, unread []*source
	// only holds the ids that Options.Only names, as the files spell them.
	only    map[string]bool
	weather weatherfile.Cache
	logos   logoCache
	json    *result.Array
	outcome Outcome
	total   int
}

// place is where a building stands in the input.
type place struct {
	source *source
	index  int
}

func (p place) id() string { return p.source.file.ID(p.index) }

// start reads the files, and tells what is wrong with any of them as a whole.
func start(ctx context.Context, paths []string, o Options) (*batch, error) {
	if err := errors.Join(o.Language.check(), o.Fallback.check()); err != nil {
		return nil, err
	}
	b := &batch{Options: o}
	err := inOrder(ctx, distinct(paths), b.jobs(), func(path string) *source { return read(path, o) }, func(s *source) {
		for _, m := range s.messages {
			b.say(m)
		}
		if s.file == nil {
			b.unread = append(b.unread, s)
		} else {
			b.sources = append(b.sources, s)
		}
	})
	if err != nil {
		return nil, err
	}
	if len(b.sources) == 0 {
		return nil, ErrNoInput
	}
	b.outcome.Language = Language(b.sources[0].lang)
	if err := b.choose(); err != nil {
		return nil, err
	}
	b.total = len(b.buildings(b.sources))
	b.outcome.rows = make([]summary.Row, 0, b.total)
	if o.JSON != nil {
		b.json = result.NewArray(o.JSON)
	}
	return b, nil
}

// jobs is capped because each one holds a whole report in memory, and more than the processors gain nothing.
func (b *batch) jobs() int {
	const usualMost, most = 12, 32
	if b.Jobs > 0 {
		return min(b.Jobs, most)
	}
	return min(runtime.GOMAXPROCS(0), usualMost)
}

// choose finds the ids of Only: as they are typed, or else whatever their case and punctuation.
func (b *batch) choose() error {
	if len(b.Only) == 0 {
		return nil
	}
	var ids []string
	for _, at := range everyBuilding(b.sources) {
		ids = append(ids, at.id())
	}
	b.only = map[string]bool{}
	for _, typed := range b.Only {
		if slices.Contains(ids, typed) {
			b.only[typed] = true
			continue
		}
		key := fuzzy.Key(typed)
		alike := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return key == "" || fuzzy.Key(id) != key })
		if len(alike) == 1 {
			b.only[alike[0]] = true
			continue
		}
		if meant, ok := fuzzy.Closest(typed, ids); ok {
			return errors.New(b.outcome.Language.Text("batch.unknown_id_near", typed, meant))
		}
		return errors.New(b.outcome.Language.Text("batch.unknown_id", typed, ids[0]))
	}
	return nil
}

func everyBuilding(sources []*source) []place {
	var all []place
	for _, s := range sources {
		for i := range s.file.Len() {
			all = append(all, place{s, i})
		}
	}
	return all
}

// buildings lists those of some sources that the run is for.
func (b *batch) buildings(sources []*source) []place {
	return slices.DeleteFunc(everyBuilding(sources), func(at place) bool { return b.only != nil && !b.only[at.id()] })
}

func (b *batch) say(m Message) {
	if m.Severity == Error {
		b.outcome.Errors++
	}
	if b.Message != nil {
		b.Message(m)
	}
}

func (b *batch) collect(f *finished) {
	for _, m := range f.messages {
		b.say(m)
	}
	if b.json != nil {
		b.json.Add(f.json)
	}
	building := Building{File: f.at.source.path, ID: f.row.ID, Status: Status(f.row.Status)}
	if f.row.Status == calc.Fail {
		building.Shortfall = summary.Shortfall(b.outcome.Language.wording(), &f.row)
	}
	b.outcome.Buildings = append(b.outcome.Buildings, building)
	b.outcome.rows = append(b.outcome.rows, f.row)
	if b.Progress != nil {
		b.Progress(len(b.outcome.rows), b.total)
	}
}

func (b *batch) end(err error) (*Outcome, error) {
	if b.json != nil && err == nil {
		err = b.json.Close()
	}
	outcome := b.outcome
	return &outcome, err
}

func (o Options) fallback() Language { return cmp.Or(o.Language, o.Fallback) }
