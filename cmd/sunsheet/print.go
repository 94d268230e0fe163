package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"sunsheet/report"
)

const (
	defaultWidth = 80
	// maxCellWidth keeps one long name from pushing every figure off the screen.
	maxCellWidth = 44
	gap          = "  "
)

// textWidth is where running text is wrapped. The last column stays free, or Windows adds an empty line.
func (a *app) textWidth() int {
	const minWidth, maxWidth = 50, 110
	if a.width == 0 {
		return defaultWidth
	}
	return min(maxWidth, max(minWidth, a.width-1))
}

// print writes a line to standard output.
func (a *app) print(line string) {
	if _, err := fmt.Fprintln(a.stdout, strings.TrimRight(line, " ")); err != nil {
		a.printErr = err
	}
}

// notify writes a message to standard error.
func (a *app) notify(key string, args ...string) {
	_, _ = fmt.Fprintln(a.stderr, a.lang.Text(key, args...))
}

// printWrapped wraps text to the right of a lead, which only the first line shows.
func (a *app) printWrapped(lead, text string) {
	indent := strings.Repeat(" ", uniseg.StringWidth(lead))
	line, empty := lead, true
	for word := range strings.FieldsSeq(text) {
		if !empty && uniseg.StringWidth(line)+uniseg.StringWidth(word) > a.textWidth() {
			a.print(line)
			line = indent
		}
		line, empty = line+word+" ", false
	}
	a.print(line)
}

// printTerms lists terms, with what each means beside it.
func (a *app) printTerms(terms [][2]string) {
	width := 0
	for _, t := range terms {
		width = max(width, uniseg.StringWidth(t[0]))
	}
	for _, t := range terms {
		a.printWrapped(gap+pad(t[0], width, false)+gap, t[1])
	}
}

// printTable sets the columns apart with spaces. A cell that is too wide to align is shown whole, on a line of its own.
func (a *app) printTable(t report.Table) {
	headings, widths := make([]string, len(t.Columns)), make([]int, len(t.Columns))
	for i, c := range t.Columns {
		headings[i] = c.Heading
	}
	head := headingRows(headings)
	for _, row := range slices.Concat(head, t.Rows) {
		for i, cell := range row.Cells {
			if width := uniseg.StringWidth(cell); width <= maxCellWidth {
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
			start += widths[i] + len(gap)
			if uniseg.StringWidth(cell) > widths[i] {
				a.print(line)
				line = strings.Repeat(" ", start)
			}
		}
		a.print(line)
		if row.Note != "" {
			a.printWrapped(gap+gap, row.Note)
		}
	}
	if t.Note != "" {
		a.print("")
		a.printWrapped("", t.Note)
	}
}

// headingRows puts the units under their headings, which keeps the columns narrow.
func headingRows(headings []string) []report.Row {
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
