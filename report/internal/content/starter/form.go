package starter

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
)

// lines gathers a form's entries under the headings of their groups.
type lines []document.Form

func (l layout) addLine(to *lines, f *schema.Field, p *calc.Project, folded bool) {
	title := f.Group.Label(l.Language)
	if folded {
		title = l.Language.Text("starter.more", title)
	}
	if len(*to) == 0 || (*to)[len(*to)-1].Title != title {
		*to = append(*to, document.Form{Title: title, Folded: folded})
	}
	e := form.Entry(f, p, l.methods[0], l.Language)
	e.Rule = l.rule(f)
	last := &(*to)[len(*to)-1]
	last.Entries = append(last.Entries, e)
}

func (ls lines) blocks() []document.Block {
	blocks := make([]document.Block, len(ls))
	for i, f := range ls {
		blocks[i] = f
	}
	return blocks
}

// project is the form: what is asked for first or stated, the rest folded, and the months.
func (l layout) project() []document.Block {
	own := l.projects()[:1]
	var shown, folded lines
	var months []document.FormColumn
	monthsNeeded := false
	for _, f := range schema.All() {
		switch first := stated(f, own) || l.asksFirst(f); {
		case !first && !l.reads(f):
		case f.Series != nil && (l.isYearly() || varies(f, own)):
			months = append(months, form.Column(f, &own[0], l.methods[0], l.Language))
			monthsNeeded = monthsNeeded || first
		case first:
			l.addLine(&shown, f, &own[0], false)
		default:
			l.addLine(&folded, f, &own[0], true)
		}
	}
	intro := document.Paragraph{Text: l.Language.Text("starter.form_intro", l.Language.Text("sheet.guide")), Small: true}
	blocks := slices.Concat([]document.Block{intro}, shown.blocks(), folded.blocks())
	if months != nil {
		table := form.MonthlyTable(months, l.Language)
		if !monthsNeeded {
			table.Title = l.Language.Text("starter.optional", table.Title)
		}
		blocks = append(blocks, table)
	}
	return blocks
}

// usuallyShared are the fields that an office tends to give once for all its buildings.
var usuallyShared = []string{
	"client", "author", "licence", "firm", "logo", "date", "language", "units", "method", "regulation",
	"collector", "backup", "backup_efficiency", "energy_price", "cost_per_m2", "currency",
	"report_title", "report_length", "cover", "colour", "footer", "introduction", "closing",
}

func (l layout) defaults() []document.Block {
	var all lines
	for _, f := range schema.All() {
		if f.Origin(&l.Defaults) != calc.Blank || slices.Contains(usuallyShared, f.Key) && l.reads(f) {
			l.addLine(&all, f, &l.Defaults, false)
		}
	}
	return append([]document.Block{document.Paragraph{Text: l.Language.Text("starter.sheet_defaults"), Small: true}}, all.blocks()...)
}
