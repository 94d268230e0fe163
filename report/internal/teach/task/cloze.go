package task

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Cloze is the statement as the HTML of a Moodle question, with a numerical gap for each answer. It names no student.
func (t *Task) Cloze(p *Paper) string {
	c := &cloze{lang: t.lang, gaps: map[string][]string{}}
	items := t.Items()
	points := CellPoints(items, p.Questions)
	// Moodle takes whole weights, and scales their sum to the quiz's mark.
	const lightest = 4
	perWeight := slices.Min(points) / lightest
	for i, it := range items {
		for _, v := range it.Values {
			scale, decimals, allowance := it.Var().Scale(), it.Decimals+3, it.Allowance(v, p.Tolerance)
			if it.Bounds != nil {
				bounds := t.tankBounds()
				least, most := bounds[0].Value(0), bounds[1].Value(0)
				v, allowance = (least+most)/2, (most-least)/2+it.Rounding()
			}
			c.gaps[it.ID] = append(c.gaps[it.ID], fmt.Sprintf("{%.0f:NUMERICAL:=%s:%s}",
				math.Round(points[i]/perWeight), decimal(scale*v, decimals), decimal(scale*allowance, decimals)))
		}
	}
	for line := range strings.Lines(t.brief(p).Text) {
		c.element("p", strings.TrimSpace(line))
	}
	if p.Due != "" {
		c.element("p", t.lang.Text("task.due")+": "+p.Due)
	}
	c.element("p", strings.Join(append(t.instructions(p), t.lang.Text("task.how_moodle")), " "))
	for _, s := range t.dataAndQuestions(p) {
		c.element("h4", s.Title)
		for _, b := range s.Blocks {
			c.block(b)
		}
	}
	return c.String()
}

func decimal(v float64, decimals int) string {
	return strconv.FormatFloat(wording.Round(v, decimals), 'f', -1, 64)
}

type cloze struct {
	strings.Builder
	lang wording.Language
	// gaps holds each answer's gap, by ID and row.
	gaps map[string][]string
}

// inert keeps text from being read as a gap, or by Moodle's filters as TeX.
var inert = strings.NewReplacer("{", "&#123;", "}", "&#125;", "$", "&#36;", `\`, "&#92;")

func escape(text string) string {
	return inert.Replace(html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)))
}

func (c *cloze) put(markup ...string) {
	for _, m := range markup {
		c.WriteString(m)
	}
}

func (c *cloze) element(tag, text string) {
	if text != "" {
		c.put("<", tag, ">", escape(text), "</", tag, ">\n")
	}
}

// table takes cells that are HTML already. Its first row is the headings.
func (c *cloze) table(caption string, rows [][]string) {
	c.element("p", caption)
	c.put(`<table border="1" cellpadding="4" style="border-collapse: collapse; margin-bottom: 1em">`, "\n")
	for i, row := range rows {
		tag := "td"
		if i == 0 {
			tag = "th"
		}
		c.put("<tr><", tag, ">", strings.Join(row, "</"+tag+"><"+tag+">"), "</", tag, "></tr>\n")
	}
	c.put("</table>\n")
}

// value is a figure, or the gap for one.
func (c *cloze) value(v *formula.Var, row int) string {
	if v.Asked && math.IsNaN(v.Value(row)) {
		return c.gaps[v.ID][row]
	}
	return escape(v.Digits(c.lang, row))
}

func (c *cloze) block(block document.Block) {
	switch b := block.(type) {
	case document.Paragraph:
		c.element("p", b.Text)
	case document.Facts:
		rows := [][]string{{c.lang.Text("pdf.quantity"), c.lang.Text("pdf.symbol"), c.lang.Text("pdf.value"), c.lang.Text("pdf.unit")}}
		for _, v := range b.Vars {
			rows = append(rows, []string{escape(v.Label), markup(formula.Symbol(v.Symbol)), c.value(v, 0), escape(v.Unit.Label(c.lang))})
		}
		c.table(b.Caption, rows)
	case document.Table:
		c.series(b)
	case document.Grid:
		rows := [][]string{nil}
		for _, column := range b.Columns {
			rows[0] = append(rows[0], escape(column.Heading))
		}
		for cells := range b.Rows {
			var row []string
			for _, cell := range cells {
				text := cell.Digits(c.lang)
				if cell.Fraction {
					text = unit.Fraction.After(text, c.lang)
				}
				row = append(row, escape(text))
			}
			rows = append(rows, row)
		}
		c.table(b.Caption, rows)
	case document.Step:
		c.step(b)
	}
}

func (c *cloze) series(t document.Table) {
	rows := [][]string{{escape(t.RowHeading)}}
	for _, name := range t.Rows {
		rows = append(rows, []string{escape(name)})
	}
	for _, column := range t.Columns {
		v := column.Var
		heading := strings.TrimSpace(escape(v.Label) + " " + markup(formula.Symbol(v.Symbol)))
		if u := v.Unit.Label(c.lang); u != "" {
			heading += " (" + escape(u) + ")"
		}
		rows[0] = append(rows[0], heading)
		for row := range t.Rows {
			rows[row+1] = append(rows[row+1], c.value(v, row))
		}
	}
	c.table(t.Caption, rows)
	c.element("p", t.Footnote)
}

func (c *cloze) step(s document.Step) {
	v := s.Var
	sides := []string{markup(formula.Symbol(v.Symbol)), markup(s.Work.InSymbols)}
	if v.Asked && !v.IsSeries() {
		sides = append(sides, c.value(v, 0)+" "+escape(v.Unit.Label(c.lang)))
	}
	sides = slices.DeleteFunc(sides, func(side string) bool { return side == "" })
	c.put("<p><strong>", escape(v.Label), "</strong><br>", strings.Join(sides, " = "))
	if s.Work.InNumbers != nil {
		c.put("<br>", escape(s.RowName), ": ", markup(s.Work.InNumbers), " = ", escape(v.Show(c.lang, s.Row)))
	}
	if s.Note != "" {
		c.put("<br><small>", escape(s.Note), "</small>")
	}
	c.put("</p>\n")
}

func markup(m formula.Math) string {
	return m.Linear(formula.Marks{
		Text:      escape,
		Variable:  func(name string) string { return "<i>" + name + "</i>" },
		Subscript: func(text string) string { return "<sub>" + text + "</sub>" },
		Exponent:  func(text string, _ bool) string { return "<sup>" + text + "</sup>" },
	})
}
