package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"slices"
	"sync"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
)

// whole gathers what speaks for all the buildings of a folder: results.json and the summary.
type whole struct {
	*folder
	// first is the folder's first row among the batch's.
	first int
	// file receives the results as they come, through array. It is nil if it could not be started.
	file  *outdir.File
	array *result.Array
	// A partial run holds its results back in renewed, to merge them with the earlier ones.
	partial bool
	renewed []result.Keyed
	stamps  hash.Hash
	// common is what the reports agree on, once there is one.
	common *byline
}

func (f *folder) startWhole() *whole {
	w := &whole{folder: f, first: len(f.outcome.rows), partial: f.isPartial(), stamps: sha256.New(), array: result.NewArray(io.Discard)}
	var err error
	if w.file, err = f.dir.Create(resultsName); err != nil {
		w.count(err)
	} else {
		w.array = result.NewArray(w.file)
	}
	return w
}

func (w *whole) discard() {
	if w.file != nil {
		w.file.Discard()
	}
}

func (w *whole) add(done *finished) {
	if w.partial {
		w.renewed = append(w.renewed, result.Keyed{Key: result.Key{ID: done.row.ID, File: done.row.File}, JSON: done.json})
	} else {
		w.array.Add(done.json)
	}
	_, _ = io.WriteString(w.stamps, done.row.ID+"\n"+done.written.stamp+"\n")
	if done.written.stamp != "" {
		w.agree(done.written.byline)
	}
}

func (w *whole) agree(own byline) {
	if w.common == nil {
		w.common = &own
	}
	if c := w.common; c.firm != own.firm || c.logo != own.logo {
		c.firm, c.logo = "", nil
	}
	if w.common.author != own.author {
		w.common.author = ""
	}
	if !w.common.date.Equal(own.date) {
		w.common.date = w.today
	}
}

func (w *whole) count(err error) bool { return w.batch.count(&w.Folder, w.lang, err) }

func (f *folder) hasSummary() bool {
	return len(f.sources)+len(f.unread) > 1 || !f.sources[0].file.Form
}

func (w *whole) finish() {
	label := outdir.Label{Source: w.origins[w.sources[0]], Stamp: hex.EncodeToString(w.stamps.Sum(nil)[:6])}
	rows := w.outcome.rows[w.first:]
	if name := cmp.Or(rows[0].Report, rows[0].Workbook); name != "" && len(rows) == 1 {
		w.First = w.dir.Path(name)
	}
	if w.partial {
		w.merge()
	}
	if w.file != nil {
		_ = w.array.Close() // Commit meets the same failure, and names the file
		w.count(w.file.Commit(label))
	}
	if !w.partial && w.hasSummary() {
		w.summarise(rows, label)
	}
}

// merge puts a partial run's results in their places among those of the earlier run. That
// run's summary is left as it is, since a new one could speak only for these few buildings.
func (w *whole) merge() {
	var records []result.Keyed
	if earlier, ok := w.dir.Read(resultsName); ok {
		records, _ = result.Decode(earlier) // it is as sunsheet wrote it
		_ = earlier.Close()
	}
	order := map[result.Key]int{}
	for i, at := range everyBuilding(w.sources) {
		order[result.Key{ID: at.id(), File: at.source.summary.Name}] = i + 1
	}
	changed := false
	for _, renewed := range w.renewed {
		i := slices.IndexFunc(records, func(r result.Keyed) bool { return r.Key == renewed.Key })
		if i < 0 { // as when a completed workbook stands in for its row
			i = slices.IndexFunc(records, func(r result.Keyed) bool { return r.ID == renewed.ID && order[r.Key] == 0 })
		}
		if i < 0 {
			if i = slices.IndexFunc(records, func(r result.Keyed) bool { return order[r.Key] > order[renewed.Key] }); i < 0 {
				i = len(records)
			}
			records = slices.Insert(records, i, result.Keyed{})
		}
		changed = changed || !bytes.Equal(records[i].JSON, renewed.JSON)
		records[i] = renewed
	}
	for _, r := range records {
		w.array.Add(r.JSON)
	}
	if changed && (w.dir.Wrote(summaryStem+".pdf") || w.dir.Wrote(summaryStem+".xlsx")) {
		w.say(Message{Severity: Notice, Language: Language(w.lang), File: w.Path, Text: w.lang.Text("batch.summary_earlier")})
	}
}

func (w *whole) summarise(rows []summary.Row, label outdir.Label) {
	p := &summary.Portfolio{Language: w.lang, Date: w.date(""), Producer: producer(), Rows: rows}
	if c := w.common; c != nil {
		p.Author, p.Firm, p.Logo, p.Date = c.author, c.firm, c.logo, c.date
	}
	for _, s := range slices.Concat(w.sources, w.unread) {
		p.Sources = append(p.Sources, &s.summary)
	}
	files := []file{{w.dir, summaryStem + ".xlsx", asWorkbook(p.Workbook)}, {w.dir, summaryStem + ".pdf", asPDF(p.Report)}}
	wanted, results := []bool{!w.options.NoWorkbook, !w.options.NoPDF}, make([]saved, len(files))
	var writers sync.WaitGroup
	for i, f := range files {
		if wanted[i] {
			writers.Go(func() { results[i] = f.save(label) })
		}
	}
	writers.Wait()
	// Each building has had its warning of what cannot be printed.
	for i, f := range files {
		if !wanted[i] {
			for _, m := range retire(w.dir, w.lang, []string{f.name}, label.Stamp) {
				w.say(m)
			}
		} else if w.count(results[i].err) && len(rows) > 1 {
			w.First = results[i].path
		}
	}
}
