package report

import (
	"slices"
	"strings"

	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/calc/screening"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/printable"
	"sunsheet/report/internal/text/wording"
)

// Table is text for people to read, and is safe to print. Its columns may change in any release.
type Table struct {
	Columns []Column
	Rows    []Row
	// Note explains the whole table, and may be empty.
	Note string
}

// Column heads a column of a Table. Right marks one of numbers.
type Column struct {
	Heading string
	Right   bool
}

// Row has a cell for each column. Its Note is a longer text to show under it, and may be empty.
type Row struct {
	Cells []string
	Note  string
}

func tableOf(lang wording.Language, g document.Grid) Table {
	var t Table
	for _, c := range g.Columns {
		t.Columns = append(t.Columns, Column{Heading: c.Heading, Right: c.Right})
	}
	for cells := range g.Rows {
		row := Row{Cells: make([]string, len(cells))}
		for i, c := range cells {
			row.Cells[i] = printable.Line(c.Digits(lang))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Methods lists the keys of the calculation methods.
func Methods() []string { return slices.Clone(schema.MethodField.Choices) }

// Fields lists the inputs that a method reads, or all of them if it is empty.
func Fields(l Language, method string) Table {
	lang := l.wording()
	t := Table{Note: lang.Text("batch.fields_note"), Columns: []Column{
		{Heading: lang.Text("sheet.key")}, {Heading: lang.Text("sheet.field")}, {Heading: lang.Text("sheet.unit")},
	}}
	for _, f := range schema.All() {
		if m := schema.MethodByKey(method); method != "" && (m == nil && f.Methods != 0 || m != nil && !m.Reads(f)) {
			continue
		}
		note := []string{f.Help(lang)}
		if accepts := accepted(lang, f); accepts != "" {
			note = append(note, accepts)
		}
		if standard := form.Default(f, lang); standard != "" {
			note = append(note, lang.Text("batch.default", standard))
		}
		cells := []string{f.Key, f.Label(lang), f.Unit.Label(lang)}
		t.Rows = append(t.Rows, Row{Cells: cells, Note: printable.Line(strings.Join(note, " "))})
	}
	return t
}

func accepted(lang wording.Language, f *schema.Field) string {
	switch {
	case f == schema.Use:
		return "" // too many to name here, and Uses has them
	case f.Kind == schema.Choice:
		return lang.Text("batch.choices", lang.Or(f.Choices))
	case f.Series != nil:
		return lang.Text("batch.monthly_range", lang.Exact(f.Min), lang.Exact(f.Max), f.Key)
	case f.Number != nil:
		return lang.Text("batch.range", lang.Exact(f.Min), lang.Exact(f.Max))
	}
	return ""
}

// Cities lists the Spanish provincial capitals, whose climates are built in.
func Cities(l Language) Table {
	lang := l.wording()
	t := Table{Note: lang.Text("batch.cities_note"), Columns: []Column{
		{Heading: schema.City.Label(lang)}, {Heading: schema.Province.Label(lang)},
		{Heading: schema.Altitude.Label(lang) + " (m)", Right: true}, {Heading: schema.Latitude.Label(lang) + " (°)", Right: true},
		{Heading: lang.Text("batch.climate_zone")},
	}}
	for _, c := range climate.Capitals() {
		t.Rows = append(t.Rows, Row{Cells: []string{
			c.Name, c.Province, lang.Number(c.AltitudeM, 0), lang.Number(c.LatitudeDeg, 2), c.At(c.AltitudeM).Zone,
		}})
	}
	return t
}

// Uses lists the uses of a building, with the hot water that each person draws in a day.
func Uses(l Language) Table {
	lang, use := l.wording(), schema.Use
	t := Table{Note: lang.Text("batch.uses_note"), Columns: []Column{
		{Heading: lang.Text("sheet.key")}, {Heading: use.Label(lang)},
		{Heading: lang.Text("batch.uses_spanish"), Right: true}, {Heading: lang.Text("batch.uses_screening"), Right: true},
	}}
	for _, key := range use.Choices {
		cells := []string{key, use.ChoiceLabel(lang, key), "", ""}
		if litres, ok := demand.LitresPerPerson(key); ok {
			cells[2] = lang.Exact(litres)
		}
		if rate, ok := screening.RateOf(key); ok {
			cells[3] = lang.Number(rate.Kg(), 1)
		}
		t.Rows = append(t.Rows, Row{Cells: cells})
	}
	return t
}
