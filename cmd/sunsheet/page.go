package main

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"sunsheet/report"
)

const (
	usualWidth = 80
	// widestCell keeps one long name from pushing every figure off the screen.
	widestCell = 44
	gap        = "  "
)

// textWidth is where running text is wrapped. The last column stays free, or Windows adds an empty line.
func (a *app) textWidth() int {
	const narrowest, widest = 50, 110
	if a.width == 0 {
		return usualWidth
	}
	return min(widest, max(narrowest, a.width-1))
}

// page lays text out for a terminal.
type page struct {
	strings.Builder
	width int
}

func (p *page) line(text string) { p.WriteString(strings.TrimRight(text, " ") + "\n") }

func (p *page) heading(text string) {
	p.line("")
	p.line(text)
}

func (p *page) paragraph(text string) { p.hang("", text) }

// hang wraps text to the right of a lead, which only the first line shows.
func (p *page) hang(lead, text string) {
	indent := strings.Repeat(" ", uniseg.StringWidth(lead))
	line, empty := lead, true
	for word := range strings.FieldsSeq(text) {
		if !empty && uniseg.StringWidth(line)+uniseg.StringWidth(word) > p.width {
			p.line(line)
			line = indent
		}
		line, empty = line+word+" ", false
	}
	p.line(line)
}

// terms lists terms, with what each means beside it.
func (p *page) terms(terms [][2]string) {
	width := 0
	for _, t := range terms {
		width = max(width, uniseg.StringWidth(t[0]))
	}
	for _, t := range terms {
		p.hang(gap+pad(t[0], width, false)+gap, t[1])
	}
}

func (p *page) examples(title, lines string) {
	p.heading(title)
	for line := range strings.SplitSeq(strings.TrimSpace(lines), "\n") {
		p.line(gap + line)
	}
}

// table sets the columns apart with spaces. A cell that is too wide to align is shown whole, on a line of its own.
func (p *page) table(t report.Table) {
	headings, widths := make([]string, len(t.Columns)), make([]int, len(t.Columns))
	for i, c := range t.Columns {
		headings[i] = c.Heading
	}
	head := headRows(headings)
	for _, row := range slices.Concat(head, t.Rows) {
		for i, cell := range row.Cells {
			if width := uniseg.StringWidth(cell); width <= widestCell {
				widths[i] = max(widths[i], width)
			}
		}
	}
	rule := report.Row{}
	for _, width := range widths {
		rule.Cells = append(rule.Cells, strings.Repeat("-", width))
	}
	for _, row := range slices.Concat(head, []report.Row{rule}, t.Rows) {
		line, start := "", 0
		for i, cell := range row.Cells {
			line += pad(cell, widths[i], t.Columns[i].Right) + gap
			if start += widths[i] + len(gap); uniseg.StringWidth(cell) > widths[i] {
				p.line(line)
				line = strings.Repeat(" ", start)
			}
		}
		p.line(line)
		if row.Note != "" {
			p.hang(gap+gap, row.Note)
		}
	}
	if t.Note != "" {
		p.line("")
		p.paragraph(t.Note)
	}
}

// headRows puts the units under their headings, which keeps the columns narrow.
func headRows(headings []string) []report.Row {
	names, units := make([]string, len(headings)), make([]string, len(headings))
	for i, heading := range headings {
		at := strings.Index(heading+" (", " (")
		names[i], units[i] = heading[:at], strings.TrimSpace(heading[at:])
	}
	if strings.Join(units, "") == "" {
		return []report.Row{{Cells: names}}
	}
	return []report.Row{{Cells: names}, {Cells: units}}
}

func pad(text string, width int, right bool) string {
	spaces := strings.Repeat(" ", max(0, width-uniseg.StringWidth(text)))
	if right {
		return spaces + text
	}
	return text + spaces
}
