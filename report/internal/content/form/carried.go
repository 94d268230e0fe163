package form

import (
	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// entrySheet is the wording key of the sheet whose entries may hold a field.
func entrySheet(f *schema.Field) string {
	if f.Names == schema.ClimateEntry || f.Entry == schema.ClimateEntry {
		return "sheet.climates"
	}
	return "sheet.collectors"
}

// Carried lists the sheets that a form needs beside it to stand alone: the climate, collector and draw profile
// that the project names, and its hours, whose sheet is the home of their Vars.
func (in *Inputs) Carried() []document.Section {
	p, lang := in.typed, in.lang
	var sections []document.Section
	add := func(sheet string, g document.Grid) {
		if g.Rows != nil {
			name := lang.Text(sheet)
			sections = append(sections, document.Section{Title: name, Sheet: name, Medium: document.Workbook, Blocks: []document.Block{g}})
		}
	}
	add("sheet.climates", in.namedEntry(schema.Climate))
	add("sheet.collectors", in.namedEntry(schema.Collector))
	add("sheet.profiles", profile(p, lang))
	add("sheet.hours", in.hoursSheet())
	return sections
}

// keepNamed holds a value that came from a named entry as it is. Any formula
// that it was given is for a blank that nothing fills, and would override the entry.
func (in *Inputs) keepNamed(f *schema.Field) {
	if f.Origin(in.used) == calc.Named {
		in.Var(f).Formula = nil
	}
}

// namedEntry is a one-row table of the values that came from the entry that a field names.
func (in *Inputs) namedEntry(name *schema.Field) document.Grid {
	p, lang := in.typed, in.lang
	columns := []document.GridColumn{{Heading: name.Label(lang), Width: 28}}
	row := []document.Cell{Cell(name, p, 0, lang)}
	add := func(f *schema.Field, label string, m int) {
		columns = append(columns, document.GridColumn{Heading: withUnit(label, f, lang), Width: 16, Right: f.Words == nil})
		row = append(row, Cell(f, p, m, lang))
	}
	for _, f := range schema.All() {
		switch {
		case f.Origin(p) != calc.Named || entrySheet(f) != entrySheet(name) || f == name:
		case f.Series == nil:
			add(f, f.Label(lang), 0)
		default:
			for m := range 12 {
				add(f, f.Label(lang)+" "+lang.MonthInSentence(m), m)
			}
		}
	}
	// A climate must have its entry even if the row overrode all of it. A collector may be just a name.
	if name.Origin(p) == calc.Blank || len(row) == 1 && name != schema.Climate {
		return document.Grid{}
	}
	return document.Grid{Columns: columns, Rows: rows(row)}
}

func profile(p *calc.Project, lang wording.Language) document.Grid {
	if !p.Hourly.Weights.IsSet() {
		return document.Grid{}
	}
	var all [][]document.Cell
	for hour, weight := range p.Hourly.Weights.V {
		all = append(all, []document.Cell{document.NumberCell(float64(hour)), document.NumberCell(weight)})
	}
	return document.Grid{Rows: rows(all...), Columns: []document.GridColumn{
		{Heading: lang.Text("sheet.hour"), Width: 10, Right: true},
		{Heading: p.Hourly.Profile.V, Width: 24, Right: true},
	}}
}

// Hours is the absorbed radiation and the air temperature in each hour of a collector's day, and the same Vars on every call.
func (in *Inputs) Hours() (absorbed, ambient *formula.Var) {
	if in.absorbed == nil {
		column := func(id, label, symbol string, u unit.Unit) *formula.Var {
			source := in.lang.Text("origin.named", in.lang.Text("sheet.hours"))
			return &formula.Var{ID: id, Label: label, Symbol: symbol, Unit: u, Decimals: formula.AsGiven, Source: source}
		}
		in.absorbed = column("hour_absorbed", in.lang.Text("hand.hour_absorbed"), "S", unit.MJPerM2)
		in.ambient = column("hour_ambient", in.lang.Text("hand.hour_ambient"), "T_{a}", unit.Celsius)
		for _, h := range in.typed.Day.Hours {
			in.absorbed.Values, in.ambient.Values = append(in.absorbed.Values, h.AbsorbedMJM2), append(in.ambient.Values, h.AmbientC)
		}
	}
	return in.absorbed, in.ambient
}

func (in *Inputs) hoursSheet() document.Grid {
	if len(in.typed.Day.Hours) == 0 {
		return document.Grid{}
	}
	var all [][]document.Cell
	for _, h := range in.typed.Day.Hours {
		all = append(all, []document.Cell{document.NumberCell(h.Start), document.NumberCell(h.AbsorbedMJM2), document.NumberCell(h.AmbientC)})
	}
	absorbed, ambient := in.Hours()
	return document.Grid{Rows: rows(all...), Columns: []document.GridColumn{
		{Heading: in.lang.Text("sheet.hour"), Width: 10, Right: true},
		{Heading: in.lang.Text("sheet.absorbed"), Width: 28, Right: true, Var: absorbed},
		{Heading: in.lang.Text("sheet.hour_ambient"), Width: 18, Right: true, Var: ambient},
	}}
}
