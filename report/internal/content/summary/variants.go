package summary

import (
	"slices"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
)

// maxVariants is how many columns fit across the page.
const maxVariants = 8

// variants returns the designs if they are alternatives for one building: a few, in one
// place and with one demand. Their totals would mean nothing.
func (p *Portfolio) variants() []*Row {
	rows := p.where(func(r *Row) bool { return r.Status != result.Error })
	differs := func(r *Row) bool {
		return r.Site != rows[0].Site || r.DailyLitres == nil || *r.DailyLitres != *rows[0].DailyLitres
	}
	if len(rows) < 2 || len(rows) > maxVariants || slices.ContainsFunc(rows, differs) {
		return nil
	}
	return rows
}

// sideBySide gives each variant a column: first what the user typed differently, then the results.
func (p *Portfolio) sideBySide(rows []*Row) document.Grid {
	lang := p.Language
	g := document.Grid{Columns: []document.GridColumn{{Width: 30}}}
	for _, r := range rows {
		g.Columns = append(g.Columns, document.GridColumn{Heading: r.Label, Width: 20, Right: true})
	}
	var lines [][]document.Cell
	title := func(key string) {
		line := make([]document.Cell, len(g.Columns))
		line[0] = document.Cell{Text: lang.Text(key), Bold: true}
		lines = append(lines, line)
	}
	if differences := p.differences(rows); len(differences) > 0 {
		title("summary.differences")
		lines = append(lines, differences...)
		title("summary.results")
	}
	for _, c := range filled(lang, rows, append(resultColumns(), status)) {
		line := []document.Cell{document.TextCell(c.heading(lang))}
		for _, r := range rows {
			line = append(line, c.cell(lang, r))
		}
		lines = append(lines, line)
	}
	g.Rows = slices.Values(lines)
	return g
}

// differences has a line for each of the user's columns that tells the variants apart, other than their names.
func (p *Portfolio) differences(rows []*Row) [][]document.Cell {
	typed := p.typedColumns(rows)
	lines := make([][]document.Cell, len(typed.columns))
	for _, r := range rows {
		for i, cell := range typed.cells(r) {
			if cell.Text == r.ID || cell.Text == r.Name {
				cell = document.Cell{}
			}
			lines[i] = append(lines[i], cell)
		}
	}
	var differing [][]document.Cell
	for i, line := range lines {
		if slices.ContainsFunc(line, func(c document.Cell) bool { return c != line[0] }) {
			differing = append(differing, slices.Insert(line, 0, document.TextCell(typed.columns[i].Heading)))
		}
	}
	return differing
}
