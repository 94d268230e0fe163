// Package starter lays out the workbooks that users type in: the templates of `sunsheet new`, and the samples.
package starter

import (
	"cmp"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Options chooses a template. The zero Options is an English table for f-chart.
type Options struct {
	// Method is one of the choices of the field "method".
	Method string
	// Form asks for one building, a field a line, in place of a table of many.
	Form     bool
	Language wording.Language
}

// Workbook is a template with one invented example that builds as it stands.
func Workbook(o Options) *document.Document { return example(o, !o.Form).Document() }

// Book is what an input workbook holds. A value is written wherever it is not blank.
type Book struct {
	Language wording.Language
	// Form lays out the first building as a form.
	Form bool
	// Title heads the sheets, and About opens the guide.
	Title string
	About []string

	Buildings []Building
	// OwnColumns head the user's own columns of a table.
	OwnColumns           []string
	Defaults             calc.Project
	Climates, Collectors []calc.Project
	Profiles             []Profile
	Hours                []calc.DayHour
	// Sheets follow the others as they are.
	Sheets []Sheet
}

// Building is a row of the table, with a cell for each of the book's own columns.
type Building struct {
	calc.Project
	Own []document.Cell
}

// Profile is how a day's draw is spread over its hours, from midnight.
type Profile struct {
	Name    string
	Weights [24]float64
}

// Sheet is a plain table.
type Sheet struct {
	Name string
	Grid document.Grid
}

// Document lays the book out for xlsx.Write.
func (b *Book) Document() *document.Document {
	l := newLayout(b)
	d := &document.Document{
		Language: b.Language, Kind: b.Language.Text("starter.kind"), Title: b.Title,
	}
	var explained []document.Detail
	for _, p := range l.pages() {
		name := b.Language.Text(p.name)
		d.Sections = append(d.Sections, section(name, cmp.Or(p.title, name), p.blocks...))
		explained = append(explained, document.Detail{Label: name, Text: b.Language.Text(p.purpose)})
	}
	for _, s := range b.Sheets {
		d.Sections = append(d.Sections, section(s.Name, s.Name, s.Grid))
	}
	guide := b.Language.Text("sheet.guide")
	d.Sections = append(d.Sections, section(guide, guide, l.guide(explained)...))
	return d
}

func section(sheet, title string, blocks ...document.Block) document.Section {
	return document.Section{Title: title, Sheet: sheet, Medium: document.Workbook, Blocks: blocks}
}

// layout is a Book with the methods that its buildings use, in the order of their first use.
type layout struct {
	*Book
	methods []*schema.Method
}

func newLayout(b *Book) layout {
	l := layout{Book: b}
	for _, p := range l.projects() {
		if m := cmp.Or(schema.MethodByKey(p.Rules.Method.V), schema.MethodOf(&b.Defaults)); !slices.Contains(l.methods, m) {
			l.methods = append(l.methods, m)
		}
	}
	return l
}

func (l layout) projects() []calc.Project {
	all := make([]calc.Project, len(l.Buildings))
	for i, b := range l.Buildings {
		all[i] = b.Project
	}
	return all
}

// reads reports whether some method of the book reads a field.
func (l layout) reads(f *schema.Field) bool {
	return f.MonthsOf == nil && slices.ContainsFunc(l.methods, func(m *schema.Method) bool { return m.Reads(f) })
}

// asksFirst reports whether a field is among the few that some method of the book needs.
func (l layout) asksFirst(f *schema.Field) bool {
	return slices.ContainsFunc(l.methods, func(m *schema.Method) bool { return m.AsksFirst(f) })
}

// isYearly reports whether some method of the book needs a year's climate and a collector's curve.
func (l layout) isYearly() bool { return slices.ContainsFunc(l.methods, (*schema.Method).IsYearly) }

func stated(f *schema.Field, projects []calc.Project) bool {
	return slices.ContainsFunc(projects, func(p calc.Project) bool { return f.Origin(&p) != calc.Blank })
}

// page is a sheet, with the wording keys of its name and of what the guide says of it.
type page struct {
	name, purpose, title string
	blocks               []document.Block
}

func (l layout) pages() []page {
	var pages []page
	add := func(wanted bool, name, purpose string, g func() document.Grid) {
		if wanted {
			pages = append(pages, page{name: name, purpose: purpose, blocks: []document.Block{g()}})
		}
	}
	add(!l.Form, "sheet.buildings", "starter.sheet_buildings", l.buildings)
	if l.Form {
		pages = append(pages, page{"sheet.project", "starter.sheet_project", l.Language.Text("form.title"), l.project()})
	} else {
		pages = append(pages, page{"sheet.defaults", "starter.sheet_defaults", "", l.defaults()})
	}
	offered := !l.Form && l.isYearly()
	add(offered || l.Climates != nil, "sheet.climates", "starter.sheet_climates", l.climates)
	add(offered || l.Collectors != nil, "sheet.collectors", "starter.sheet_collectors", l.collectors)
	add(l.Profiles != nil, "sheet.profiles", "starter.sheet_profiles", l.profiles)
	add(l.Hours != nil, "sheet.hours", "starter.sheet_hours", l.hours)
	return pages
}
