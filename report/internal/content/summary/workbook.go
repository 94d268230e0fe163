package summary

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/wording"
)

// Workbook has a row for each building: its status, files and results, and then what the user typed.
func (p *Portfolio) Workbook() *document.Document {
	lang := p.Language
	link := func(key string, name func(*Row) string) column {
		return column{key: key, width: 20, words: func(_ wording.Language, r *Row) document.Cell {
			return document.Cell{Text: name(r), Link: name(r)}
		}}
	}
	name := text("summary.name", 32, func(r *Row) string {
		if r.Name == r.ID {
			return ""
		}
		return r.Name
	})
	columns := []column{text("summary.id", 20, func(r *Row) string { return r.ID }), status, name}
	if len(p.Sources) > 1 {
		columns = append(columns, text("summary.file", 24, func(r *Row) string { return r.File }))
	}
	columns = append(columns,
		link("summary.report", func(r *Row) string { return r.Report }),
		link("summary.workbook", func(r *Row) string { return r.Workbook }))
	columns = append(columns, resultColumns()...)
	columns = append(columns,
		text("summary.problem", 56, func(r *Row) string { return problem(lang, r) }),
		text("summary.warnings", 56, func(r *Row) string { return sentences(r.Warnings) }))

	rows := p.all()
	doc := p.document()
	doc.Properties = map[string]string{fileformat.KindProperty: "summary"}
	doc.Sections = []document.Section{{
		Sheet: lang.Text("summary.sheet"), Blocks: []document.Block{p.withTyped(table(lang, rows, columns...), rows)},
	}}
	doc.Sections = append(doc.Sections, p.comparisons(p.alternatives(), document.Workbook)...)
	doc.Sections = append(doc.Sections, p.changes(document.Workbook)...)
	return doc
}

func sentences(clauses []string) string {
	lines := make([]string, len(clauses))
	for i, clause := range clauses {
		lines[i] = wording.Sentence(clause)
	}
	return strings.Join(lines, "\n")
}

// withTyped adds the user's own columns to a table of rows.
func (p *Portfolio) withTyped(g document.Grid, rows []*Row) document.Grid {
	typed := p.typedColumns(rows)
	for i, c := range g.Columns {
		if slices.ContainsFunc(typed.columns, func(t document.GridColumn) bool { return strings.EqualFold(t.Heading, c.Heading) }) {
			g.Columns[i].Heading = p.Language.Text("summary.as_result", c.Heading)
		}
	}
	results := g.Rows
	g.Columns = append(g.Columns, typed.columns...)
	g.Rows = func(yield func([]document.Cell) bool) {
		i := 0
		for cells := range results {
			if !yield(append(cells, typed.cells(rows[i])...)) {
				return
			}
			i++
		}
	}
	return g
}

// typed is the users' columns of all the sources together.
type typed struct {
	columns []document.GridColumn
	// places gives the column of each of a source's headings.
	places map[*Source][]int
}

// typedColumns joins the columns that several sources head alike, and makes each as wide as its first cells.
func (p *Portfolio) typedColumns(rows []*Row) typed {
	const narrowest, widest, sampled = 11, 40, 200
	t := typed{places: map[*Source][]int{}}
	type occurrence struct {
		heading string
		n       int
	}
	known := map[occurrence]int{}
	for _, s := range p.Sources {
		seen := map[string]int{}
		for _, heading := range s.Headings {
			key := occurrence{heading, seen[heading]}
			seen[heading]++
			if _, ok := known[key]; !ok {
				known[key] = len(t.columns)
				inTwoLines := min(widest, float64(len([]rune(heading))/2+4)) // or one long heading makes the whole row tall
				t.columns = append(t.columns, document.GridColumn{Heading: heading, Width: max(narrowest, inTwoLines), Unprinted: true})
			}
			t.places[s] = append(t.places[s], known[key])
		}
	}
	for _, r := range rows[:min(len(rows), sampled)] {
		for i, cell := range t.cells(r) {
			c := &t.columns[i]
			c.Right = c.Right || cell.IsNumber
			c.Width = min(widest, max(c.Width, float64(len([]rune(cell.Digits(p.Language)))+1)))
		}
	}
	return t
}

func (t typed) cells(r *Row) []document.Cell {
	cells := make([]document.Cell, len(t.columns))
	if places := t.places[r.Source]; len(places) > 0 {
		for i, cell := range r.Source.Cells(r.Index) {
			cells[places[i]] = cell
		}
	}
	return cells
}
