// Package pdf typesets a document for print, as PDF/A-2b. It knows nothing about solar energy.
//
// Each block is measured into a box of horizontal strips (layout.go), the boxes flow onto pages (flow.go, breaks.go),
// fpdf draws the pages (page.go) and makes the file (file.go), and a last pass adds what fpdf cannot write (finish.go).
// Finished files can be bound into one (bind.go).
// Lengths are millimetres from the top left corner of the page, and type sizes are points.
//
// Calls share only read-only fonts and pooled buffers, so documents may be written at the same time.
package pdf

import (
	"cmp"
	"errors"
	"io"
	"iter"

	"sunsheet/report/internal/model/document"
)

// Result describes a PDF that has been written.
type Result struct {
	Pages int
	// LostCover is true where the page limit left no room for the cover.
	LostCover bool
	// Unprintable lists, in ascending order, the characters that the font lacks. Each is printed as an empty square.
	Unprintable []rune
}

// Write writes one document. The same document always gives the same bytes.
func Write(w io.Writer, doc *document.Document) (Result, error) {
	f, fitted := newFile(cmp.Or(doc.Title, doc.Kind), doc), withinLimit(doc)
	f.addBookmarks(typeset(f, fitted), 0)
	result, err := f.write(w)
	result.LostCover = doc.Cover && !fitted.Cover
	return result, err
}

// WriteAll writes documents into one PDF for double-sided printing. Each starts on an odd page, counts
// its own pages and has one top-level bookmark. The file's author, language and date are those of the first.
func WriteAll(w io.Writer, title string, docs iter.Seq[*document.Document]) (Result, error) {
	var f *file
	for doc := range docs {
		if f == nil {
			f = newFile(title, doc)
		}
		if n := len(f.pages); n%2 == 1 {
			f.addPage(f.pages[n-1].paper)
		}
		start := bookmark{destination: destination{page: len(f.pages) + 1}, text: joined(" · ", doc.Title, doc.Subtitle)}
		f.addBookmarks([]bookmark{start}, 0)
		f.addBookmarks(typeset(f, doc), 1)
	}
	if f == nil {
		return Result{}, errors.New("pdf: no documents to write")
	}
	return f.write(w)
}
