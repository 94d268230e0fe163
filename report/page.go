package report

import (
	"os"
	"slices"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/web"
)

// PageOptions says how to serve the page. The zero PageOptions is ready to use.
type PageOptions struct {
	// File is a workbook that the page follows each time that it is saved, and whose reports go beside it. It may be empty.
	File string
	// Port is 0 for any free one.
	Port int
	// Language is the one that the page starts in.
	Language Language
}

// Page is the page in the browser, being served to this computer alone.
type Page struct{ server *web.Server }

// Serve starts to serve the page, until it is closed.
func Serve(o PageOptions) (*Page, error) {
	if err := o.Language.check(); err != nil {
		return nil, err
	}
	lang := o.Language.wording()
	// Whatever else is wrong with the file can be mended while the page is open.
	if info, err := os.Stat(o.File); o.File != "" && (err != nil || !info.Mode().IsRegular()) {
		_, err = batch.OnDisk(o.File)[0].Book()
		return nil, batch.FileError(lang, o.File, err)
	}
	server, err := web.Listen(web.Options{File: o.File, Port: o.Port, Language: lang, Producer: "sunsheet " + Version(), List: list})
	if err != nil {
		return nil, err
	}
	return &Page{server}, nil
}

// Address is the page's. It holds a random token, without which nothing is served.
func (p *Page) Address() string { return p.server.Address() }

// Done is closed when the user chooses to quit on the page.
func (p *Page) Done() <-chan struct{} { return p.server.StopAsked() }

// Unsaved has a sentence for each piece of the user's work that closing the page would discard.
func (p *Page) Unsaved() []string { return p.server.Unsaved() }

// Close stops any work in hand, and removes the temporary files.
func (p *Page) Close() { p.server.Close() }

// list gives the page a table of `sunsheet list`, with each row's note as one more cell.
func list(name string, lang wording.Language) (document.Grid, string) {
	t := Fields(Language(lang), "")
	switch name {
	case "cities":
		t = Cities(Language(lang))
	case "uses":
		t = Uses(Language(lang))
	}
	var grid document.Grid
	for _, c := range t.Columns {
		grid.Columns = append(grid.Columns, document.GridColumn{Heading: c.Heading, Right: c.Right})
	}
	rows := make([][]document.Cell, len(t.Rows))
	for i, row := range t.Rows {
		for _, text := range append(row.Cells, row.Note) {
			rows[i] = append(rows[i], document.TextCell(text))
		}
	}
	grid.Rows = slices.Values(rows)
	return grid, t.Note
}
