package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"runtime"
	"slices"
	"sync"

	"sunsheet/calc"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/json"
)

// folderSummary collects each building's result for results.json, summary.xlsx and summary.pdf.
type folderSummary struct {
	*folder
	// firstRow is the folder's first among the rows of the run.
	firstRow int
	results  *json.Array
	// A partial run keeps its results in rebuilt, to merge them with the earlier ones.
	partial bool
	rebuilt []*jobResult
	stamps  hash.Hash
	// byline is what the reports have in common, once there is one.
	byline *byline
	// triedBinding is set once the bound file has been written, or has had its message.
	triedBinding bool
	// comparison is nil on a first run.
	comparison *comparison
}

func newFolderSummary(f *folder) *folderSummary {
	return &folderSummary{
		folder: f, firstRow: len(f.Outcome.Rows), partial: f.isPartial(), stamps: sha256.New(), comparison: f.compareWithEarlier(),
	}
}

func (s *folderSummary) startResults(w io.Writer) { s.results = json.NewArray(w) }

func (s *folderSummary) add(done *jobResult) {
	if s.partial {
		s.rebuilt = append(s.rebuilt, done)
	} else {
		s.results.Add(done.json)
	}
	if s.comparison != nil {
		s.comparison.add(done)
	}
	// The summary also holds the dates, warnings, errors and the user's own columns, which no building's stamp does.
	_, _ = io.WriteString(s.stamps, done.files.label.Stamp+done.files.label.Date)
	_, _ = s.stamps.Write(done.json)
	if source := done.row.Source; source.Headings != nil {
		_, _ = io.WriteString(s.stamps, digest(source.Headings)+digest(source.Cells(done.row.Index)))
	}
	if done.files.label.Stamp != "" {
		s.keepCommon(done.files.byline)
	}
}

// label is that of a file that speaks for all the buildings so far.
func (s *folderSummary) label() outdir.Label {
	return outdir.Label{Source: s.origins[s.sources[0]], Stamp: hex.EncodeToString(s.stamps.Sum(nil)[:6])}
}

func (s *folderSummary) keepCommon(own byline) {
	if s.byline == nil {
		s.byline = &own
	}
	common := s.byline
	if common.firm != own.firm || common.logo != own.logo {
		common.firm, common.logo = "", nil
	}
	common.look = common.look.CommonWith(own.look)
	if common.author != own.author {
		common.author = ""
	}
	if !common.date.Equal(own.date) {
		common.date = s.today
	}
}

func (s *folderSummary) endResults() {
	if s.partial {
		s.mergeResults()
	}
	if c := s.comparison; c != nil {
		if !s.partial {
			c.addGone()
		}
		s.Outcome.Changes = append(s.Outcome.Changes, c.changes...)
	}
	_ = s.results.Close() // the Output meets the same failure, and names the file
}

// resultKey tells a result from the others in its file.
type resultKey struct {
	ID   string `json:"id"`
	File string `json:"file"`
}

// mergeResults puts a partial run's results in their places among those of the earlier run.
// That run's summary is left as it is, since a new one would hold only these few buildings.
func (s *folderSummary) mergeResults() {
	var records []json.Element
	var keys []resultKey
	if earlier, ok := s.dir.earlier.Read(resultsName); ok {
		records, keys, _ = json.Decode[resultKey](earlier) // it is as sunsheet wrote it
		_ = earlier.Close()
	}
	order := map[resultKey]int{}
	for i, ref := range allBuildings(s.sources) {
		order[resultKey{ref.ID(), ref.Source.summary.Name}] = i + 1
	}
	changed := false
	for _, done := range s.rebuilt {
		key := resultKey{done.row.ID, done.row.File}
		i := slices.Index(keys, key)
		if i < 0 { // as when a completed workbook stands in for its row
			i = slices.IndexFunc(keys, func(k resultKey) bool { return k.ID == key.ID && order[k] == 0 })
		}
		if i < 0 {
			if i = slices.IndexFunc(keys, func(k resultKey) bool { return order[k] > order[key] }); i < 0 {
				i = len(keys)
			}
			keys, records = slices.Insert(keys, i, key), slices.Insert(records, i, nil)
		}
		changed = changed || !bytes.Equal(records[i], done.json)
		keys[i], records[i] = key, done.json
	}
	for _, record := range records {
		s.results.Add(record)
	}
	hadSummary := s.dir.earlier.Wrote(summaryStem+".pdf") || s.dir.earlier.Wrote(summaryStem+".xlsx")
	if changed && hadSummary {
		s.dir.notify(Notice, wording.Say("batch.summary_earlier"))
	}
	if changed {
		s.dir.MarkOutdated(s.ownOrigins(), func(name string) bool { return !s.isCopy(name) })
	}
}

// write writes the summary, if the folder is to have a new one, and chooses the file to open first.
func (s *folderSummary) write(ctx context.Context) {
	rows := s.Outcome.Rows[s.firstRow:]
	if buildsNothing(rows) {
		defer s.writeErrorPage(ctx, rows)
	}
	if name := cmp.Or(rows[0].Report, rows[0].Workbook); name != "" && len(rows) == 1 {
		s.tally.First = s.dir.Path(name)
	}
	if s.partial || !s.hasSummary() {
		return
	}
	p := s.portfolio(rows)
	label := s.label()
	files := []File{
		s.dir.File(summaryStem+".xlsx", interruptible(ctx, AsWorkbook(p.Workbook))),
		s.dir.File(summaryStem+".pdf", interruptible(ctx, AsPDF(p.Report))),
	}
	wanted, saved := []bool{!s.NoWorkbook, !s.NoPDF}, make([]savedFile, len(files))
	const longSummary = 3000
	var writers sync.WaitGroup
	for i, f := range files {
		if wanted[i] {
			writers.Go(func() { saved[i] = f.save(label) })
		}
		// A long summary takes more memory than all else in a run, so its files are written in turn.
		if len(rows) > longSummary {
			writers.Wait()
			runtime.GC()
		}
	}
	if writers.Wait(); ctx.Err() != nil {
		return
	}
	// Each building has had its warning of what cannot be printed.
	for i, f := range files {
		if !wanted[i] {
			s.Notify(s.dir.markOutdated(s.dir.lang, []string{f.name}, label.Stamp)...)
		} else if s.dir.Count(&s.tally, saved[i].err) && len(rows) > 1 {
			s.tally.First = saved[i].path
		}
	}
}

func (s *folderSummary) portfolio(rows []summary.Row) *summary.Portfolio {
	p := &summary.Portfolio{Language: s.dir.lang, Date: s.DateOf(""), Producer: s.Producer, Rows: rows}
	if s.comparison != nil {
		p.Changes = s.comparison.changes
	}
	if b := s.byline; b != nil {
		p.Author, p.Firm, p.Logo, p.Look, p.Date = b.author, b.firm, b.logo, b.look, b.date
	}
	for _, source := range slices.Concat(s.sources, s.unread) {
		source.summary.Design = func(index int) *calc.Design { return startJob(Ref{source, index}, nil).design }
		p.Sources = append(p.Sources, &source.summary)
	}
	return p
}
