package summary

import (
	"cmp"
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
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
			lines[i][1] = status.cell(lang, e.Row)
			if e.Row.passesSuperseded() { // no column here names the edition
				lines[i][1].Text = lang.Text("summary.pass_superseded")
			}
		}
	}
	title, client := p.common(func(r *Row) string { return r.ReportTitle }), p.common(func(r *Row) string { return r.Client })
	doc := p.document()
	doc.Kind, doc.Title, doc.Landscape, doc.Cover = "", cmp.Or(title, lang.Text("summary.volume_kind")), false, p.Look.Cover
	doc.CoverDetails = []document.Detail{{Label: schema.Client.Label(lang), Text: client}, {Label: schema.Author.Label(lang), Text: p.Author}}
	doc.Sections = []document.Section{{}, {Title: lang.Text("pdf.contents"), Blocks: []document.Block{document.Grid{
		Rows: slices.Values(lines),
		Columns: []document.GridColumn{
			{Heading: lang.Text("summary.document"), Width: 75}, {Heading: lang.Text("summary.status"), Width: 14},
			{Heading: lang.Text("summary.volume_page"), Width: 14, Right: true},
		},
	}}}}
	return doc
}

// common is a text that every building has alike, or else empty.
func (p *Portfolio) common(of func(*Row) string) string {
	if first := of(&p.Rows[0]); p.where(func(r *Row) bool { return of(r) != first }) == nil {
		return first
	}
	return ""
}
