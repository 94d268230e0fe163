// Package pdf typesets a document for print. It knows nothing about solar energy.
//
// Each block is measured into a box of horizontal slices (blocks.go), the boxes
// flow onto pages (flow.go), and fpdf binds the pages into a file (file.go).
// Lengths are millimetres from the top left corner of the page, and type sizes are points.
//
// Nothing is shared between calls but read-only fonts and pooled buffers, so
// documents may be written at the same time.
package pdf

import (
	"errors"
	"io"
	"iter"

	"sunsheet/report/internal/model/document"
)

// Result describes a PDF that has been written.
type Result struct {
	Pages int
	// Unprintable lists, in ascending order, the characters that the font lacks. Each is printed as an empty square.
	Unprintable []rune
}

// Write writes one document. The same document always gives the same bytes.
func Write(w io.Writer, doc *document.Document) (Result, error) {
	title := doc.Title
	if title == "" {
		title = doc.Kind
	}
	f := newFile(title, doc)
	f.add(typeset(doc, f.fonts), 0)
	return f.write(w)
}

// WriteAll writes documents into one PDF for double-sided printing. Each starts on an odd page, counts
// its own pages and has one top-level bookmark. The file's author, language and date are those of the first.
func WriteAll(w io.Writer, title string, docs iter.Seq[*document.Document]) (Result, error) {
	var f *file
	for doc := range docs {
		if f == nil {
			f = newFile(title, doc)
		}
		f.startOnOddPage()
		l := typeset(doc, f.fonts)
		f.bookmark(bookmark{text: l.name()})
		f.add(l, 1)
	}
	if f == nil {
		return Result{}, errors.New("pdf: no documents to write")
	}
	return f.write(w)
}
