package batch

import (
	"context"
	"os"
	"slices"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// errorPageName is the page that a run leaves when it builds nothing, for those who never see its terminal.
const errorPageName = "errors.pdf"

// errorPageStamp tells the page from the report of a building that is called "errors".
const errorPageStamp = "errors"

// buildsNothing reports whether every building has errors.
func buildsNothing(rows []summary.Row) bool {
	return !slices.ContainsFunc(rows, func(r summary.Row) bool { return r.Status != result.Error })
}

// writeErrorPage lists what is wrong with the folder's inputs and rows, and makes that the file to open first.
func (f *folder) writeErrorPage(ctx context.Context, rows []summary.Row) {
	if earlier, ok := f.dir.earlier.Label(errorPageName); ok && earlier.Stamp != errorPageStamp {
		return
	}
	p := &summary.Portfolio{Language: f.dir.lang, Date: f.DateOf(""), Producer: f.Producer, Rows: rows}
	for _, s := range slices.Concat(f.sources, f.unread) {
		p.Sources = append(p.Sources, &s.summary)
	}
	hasEarlier := len(f.sources) == 0 && f.dir.earlier.Wrote(resultsName)
	page := AsPDF(func() *document.Document { return p.ErrorPage(hasEarlier) })
	saved := f.dir.File(errorPageName, interruptible(ctx, page)).save(outdir.Label{Stamp: errorPageStamp})
	if ctx.Err() == nil && f.dir.Count(&f.tally, saved.err) {
		f.tally.First = saved.path
	}
}

// removeErrorPage removes that of an earlier run, which holds nothing worth keeping.
func (f *folder) removeErrorPage() {
	if earlier, ok := f.dir.earlier.Label(errorPageName); ok && earlier.Stamp == errorPageStamp {
		f.dir.earlier.Remove(errorPageName)
	}
}

// explainUnread leaves the page in a folder none of whose inputs could be read.
// A mistyped name gets no folder, and a stream's reader has the messages.
func (f *folder) explainUnread(ctx context.Context) {
	exists := func(s *Source) bool {
		info, err := os.Stat(s.Path)
		return s.input.onDisk && err == nil && info.Mode().IsRegular()
	}
	if f.Output != nil || !slices.ContainsFunc(f.unread, exists) {
		return
	}
	var ok bool
	if f.dir, ok = f.Open(f.tally.Path, f.unread[0].Language); !ok {
		return
	}
	defer f.dir.Close()
	if f.writeErrorPage(ctx, nil); f.tally.First != "" {
		text := wording.Say("batch.error_page").In(f.dir.lang)
		f.Notify(Message{Severity: Notice, Language: f.dir.lang, File: f.tally.First, Text: text})
	}
}
