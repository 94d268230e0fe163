package summary

import (
	"slices"

	"sunsheet/report/internal/model/document"
)

// Entry is a line of the contents of a bound file.
type Entry struct {
	// Link is the name of the file that was bound.
	Label, Link string
	// Row is nil for the summary.
	Row *Row
}

// Contents is the front of a bound file. pages holds the one that each entry starts on.
func (p *Portfolio) Contents(entries []Entry, pages []int) *document.Document {
	lang := p.Language
	lines := make([][]document.Cell, len(entries))
	for i, e := range entries {
		page := document.Cell{Number: float64(pages[i]), IsNumber: true, Link: e.Link}
		lines[i] = []document.Cell{{Text: e.Label, Link: e.Link, Bold: e.Row == nil}, {}, page}
		if e.Row != nil {
			lines[i][1] = Status(lang, e.Row.Status)
		}
	}
	doc := p.document()
	doc.Kind, doc.Landscape, doc.Cover = lang.Text("summary.volume_kind"), false, p.Look.Cover
	doc.Sections = []document.Section{{}, {Title: lang.Text("pdf.contents"), Blocks: []document.Block{document.Grid{
		Rows: slices.Values(lines),
		Columns: []document.GridColumn{
			{Heading: lang.Text("summary.document"), Width: 75}, {Heading: lang.Text("summary.status"), Width: 14},
			{Heading: lang.Text("summary.volume_page"), Width: 14, Right: true},
		},
	}}}}
	return doc
}
