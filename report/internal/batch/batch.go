// Package batch is the pipeline: it reads inputs, designs their buildings side by side, and writes the results in order.
//
// Inputs come from the disk or from memory, and files go to folders or to a stream, with the same bytes.
package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"time"

	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/json"
)

// Options are those of report.BuildOptions, which documents them, and two more.
type Options struct {
	// Language and Fallback are empty or known.
	Language, Fallback wording.Language
	Only               []string
	Jobs               int
	JSON               io.Writer
	Message            func(Message)
	Progress           func(done, total int)
	Map                string
	Visible, Group     bool
	Password           func(path string, attempt int) (password string, ok bool)

	Folder                   string
	NoPDF, NoWorkbook, Hours bool
	Date                     time.Time
	Force                    bool
	Combine                  bool
	WriteBack, All           bool
	Forms                    []Input

	// Producer names the program in what it writes.
	Producer string
	// Output, if set, receives every file in place of the disk.
	Output Output

	// anyTable reads a table whose headings are all unknown.
	anyTable bool
}

// FallbackLanguage is the language of what is said where no file can decide.
func (o *Options) FallbackLanguage() wording.Language {
	return cmp.Or(o.Language, o.Fallback, wording.English)
}

// ErrNoInput is returned when no input could be used. Options.Message has been told why.
var ErrNoInput = errors.New("no readable input")

// Outcome is what a run came to.
type Outcome struct {
	// Language is that of the options, or else of the first input.
	Language wording.Language
	// Rows has one for each building that was worked on, in input order.
	Rows    []summary.Row
	Folders []Tally
	// Errors counts the messages that were errors.
	Errors int
	// Notes say which map was used, and what is left to settle in one.
	Notes []string
	// Changes holds each building against the last run, in the folders that have had one.
	Changes []summary.Change
}

// Run is one run of the pipeline. Its methods are for the goroutine that made it.
type Run struct {
	Options
	Outcome Outcome
	// sources were read, and unread could not be.
	sources, unread []*Source
	// protected are the paths of the inputs on the disk, which no output may replace.
	protected []string
	// only holds the ids that Options.Only names, as the files spell them.
	only   map[string]bool
	json   *json.Array
	total  int
	today  time.Time
	groups messageGroups
	forms  []*ownForm
}

// Ref says which building of which source is meant.
type Ref struct {
	Source *Source
	Index  int
}

// ID is the building's id.
func (ref Ref) ID() string { return ref.Source.File.ID(ref.Index) }

// Check designs the buildings of some inputs, and writes no file.
func Check(ctx context.Context, inputs []Input, o Options) (*Outcome, error) {
	r, err := Start(ctx, inputs, o)
	if err != nil {
		return nil, err
	}
	return r.Check(ctx)
}

// Check designs the run's buildings, and writes no file.
func (r *Run) Check(ctx context.Context) (*Outcome, error) {
	check := func(ref Ref) *jobResult { return startJob(ref, nil).finish() }
	return r.end(InOrder(ctx, r.Buildings(), r.Workers(), check, r.collect))
}

// Build designs the buildings of some inputs, and writes their files, the results and a summary.
// Once ctx is done it finishes the files that it has started, and returns the Outcome so far with ctx's error.
func Build(ctx context.Context, inputs []Input, o Options) (*Outcome, error) {
	return NewRun(o, o.FallbackLanguage()).build(ctx, inputs)
}

func (r *Run) build(ctx context.Context, inputs []Input) (*Outcome, error) {
	if r.WriteBack && len(r.Only) > 0 {
		return nil, OptionError(r.Outcome.Language, wording.Say("writeback.with_only"))
	}
	go programStamp() // while the inputs are read
	err := r.start(ctx, withoutForms(inputs, r.Forms))
	if err == nil || errors.Is(err, ErrNoInput) {
		err = cmp.Or(r.readForms(ctx), err)
	}
	if err != nil && !errors.Is(err, ErrNoInput) {
		return nil, err
	}
	for _, f := range r.folders() {
		if len(f.sources) == 0 {
			f.explainUnread(ctx)
		} else if err = f.build(ctx); err != nil {
			break
		}
	}
	if errors.Is(err, ErrNoInput) {
		return nil, err
	}
	return r.end(err)
}

// NewRun starts a run that has read nothing, and speaks lang.
func NewRun(o Options, lang wording.Language) *Run {
	return &Run{Options: o, Outcome: Outcome{Language: lang}, today: day(time.Now())}
}

// Start starts a run by reading its inputs, and tells what is wrong with any of them as a whole.
func Start(ctx context.Context, inputs []Input, o Options) (*Run, error) {
	r := NewRun(o, o.FallbackLanguage())
	if err := r.start(ctx, inputs); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Run) start(ctx context.Context, inputs []Input) error {
	r.Protect(inputs...)
	onDisk := &attachments{}
	readOne := func(in Input) *Source { return unlessDone(ctx, func() *Source { return read(in, &r.Options, onDisk) }) }
	_ = InOrder(ctx, Distinct(withoutMaps(inputs, &r.Options)), r.Workers(), readOne, func(s *Source) {
		if s = r.unlock(ctx, s, onDisk); ctx.Err() != nil {
			return
		}
		r.Notify(s.messages...)
		if s.MapPath != "" {
			r.Protect(OnDisk(s.MapPath)...)
		}
		if s.File == nil {
			r.unread = append(r.unread, s)
		} else {
			r.sources = append(r.sources, s)
		}
	})
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if len(r.sources) == 0 {
		return ErrNoInput
	}
	r.Outcome.Language = r.sources[0].Language
	if err := r.resolveOnly(); err != nil {
		return err
	}
	r.total = len(r.Buildings())
	r.Outcome.Rows = make([]summary.Row, 0, r.total)
	if r.JSON != nil {
		r.json = json.NewArray(r.JSON)
	}
	return nil
}

// Protect keeps the run from ever writing over some inputs.
func (r *Run) Protect(inputs ...Input) {
	for _, in := range inputs {
		if in.onDisk {
			r.protected = append(r.protected, in.Path)
		}
	}
}

// Workers is how many things to work on at once. It is capped because each holds a whole report in memory.
func (r *Run) Workers() int {
	const maxByDefault, maxWorkers = 12, 32
	if r.Jobs > 0 {
		return min(r.Jobs, maxWorkers)
	}
	return min(runtime.GOMAXPROCS(0), maxByDefault)
}

// resolveOnly finds the ids of Only: as they are typed, or else whatever their case and punctuation.
func (r *Run) resolveOnly() error {
	if len(r.Only) == 0 {
		return nil
	}
	var ids []string
	for _, ref := range allBuildings(r.sources) {
		ids = append(ids, ref.ID())
	}
	r.only = map[string]bool{}
	for _, typed := range r.Only {
		if slices.Contains(ids, typed) {
			r.only[typed] = true
			continue
		}
		key := fuzzy.Key(typed)
		alike := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return key == "" || fuzzy.Key(id) != key })
		if len(alike) == 1 {
			r.only[alike[0]] = true
			continue
		}
		if meant, ok := fuzzy.Closest(typed, ids); ok {
			return OptionError(r.Outcome.Language, wording.Say("batch.unknown_id_near", typed, meant))
		}
		return OptionError(r.Outcome.Language, wording.Say("batch.unknown_id", typed, ids[0]))
	}
	return nil
}

func allBuildings(sources []*Source) []Ref {
	var all []Ref
	for _, s := range sources {
		for i := range s.File.Len() {
			all = append(all, Ref{s, i})
		}
	}
	return all
}

// Buildings lists those that the run is for.
func (r *Run) Buildings() []Ref { return r.buildingsOf(r.sources) }

func (r *Run) buildingsOf(sources []*Source) []Ref {
	return slices.DeleteFunc(allBuildings(sources), func(ref Ref) bool { return r.only != nil && !r.only[ref.ID()] })
}

// Notify passes messages on to the user, and counts the errors.
func (r *Run) Notify(messages ...Message) {
	for _, m := range messages {
		if m.Severity == Error {
			r.Outcome.Errors++
		}
		r.tell(m)
	}
}

func (r *Run) progress(done, total int) {
	if r.Progress != nil {
		r.Progress(done, total)
	}
}

func (r *Run) collect(done *jobResult) {
	r.Notify(done.messages...)
	for _, e := range done.row.Errors {
		if f := schema.ByKey(e.Field); f != nil && (f.Kind == schema.Choice || f.Kind == schema.Flag) {
			done.ref.Source.hasUnknownWords = true
		}
	}
	done.ref.Source.notes.add(done.notes)
	if r.json != nil {
		r.json.Add(done.json)
	}
	r.Outcome.Rows = append(r.Outcome.Rows, done.row)
	r.progress(len(r.Outcome.Rows), r.total)
}

func (r *Run) end(err error) (*Outcome, error) {
	r.tellGroups()
	r.Outcome.Notes = r.readingNotes()
	r.tellOfNotes()
	if r.json != nil && err == nil {
		err = r.json.Close()
	}
	return new(r.Outcome), err
}
