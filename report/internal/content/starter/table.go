package starter

import (
	"slices"
	"unicode/utf8"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
)

// column is a field in a table, or one month of it.
type column struct {
	*schema.Field
	month  int
	folded bool
}

// columnsOf gives a monthly field twelve columns, unless one can hold all that is said of it.
func columnsOf(f *schema.Field, byMonth, folded bool) []column {
	if f.Series == nil || !byMonth {
		return []column{{f, form.AllMonths, folded}}
	}
	columns := make([]column, 12)
	for m := range columns {
		columns[m] = column{f, m, folded}
	}
	return columns
}

func varies(f *schema.Field, projects []calc.Project) bool {
	return f.Series != nil && slices.ContainsFunc(projects, func(p calc.Project) bool {
		months := f.Series(&p).V
		return slices.Min(months[:]) != slices.Max(months[:])
	})
}

// isClimate reports whether a field is a series of the year's weather, which in a table belongs in the sheet of climates.
func (l layout) isClimate(f *schema.Field) bool {
	return l.isYearly() && f.Series != nil && f.Group == schema.Climate.Group
}

// buildingColumns are those that hold something, and then the rest, folded. While there is
// only one building to go by, those that are asked for first are shown too.
func (l layout) buildingColumns() (shown, folded []column) {
	projects := l.projects()
	var months []column
	for _, f := range schema.All() {
		switch {
		case varies(f, projects):
			months = append(months, columnsOf(f, true, false)...)
		case stated(f, projects), len(projects) == 1 && l.asksFirst(f) && !l.isClimate(f) && !stated(f, slices.Concat(l.Climates, l.Collectors)):
			shown = append(shown, columnsOf(f, false, false)...)
		case l.reads(f) && !l.isClimate(f):
			folded = append(folded, columnsOf(f, true, true)...)
		}
	}
	return append(shown, months...), folded
}

func (l layout) buildings() document.Grid {
	const spareRows = 25
	shown, folded := l.buildingColumns()
	columns, rows := l.table(slices.Concat(shown, folded), l.projects())
	for i, heading := range l.OwnColumns {
		columns = slices.Insert(columns, len(shown)+i, document.GridColumn{Heading: heading, Rule: &document.Rule{}})
		for j := range rows {
			rows[j] = slices.Insert(rows[j], len(shown)+i, l.Buildings[j].Own[i])
		}
	}
	return Fitted(columns, rows, max(5, spareRows-len(rows)))
}

func (l layout) table(columns []column, projects []calc.Project) ([]document.GridColumn, [][]document.Cell) {
	var heads []document.GridColumn
	rows := make([][]document.Cell, len(projects))
	for i, c := range columns {
		heads = append(heads, document.GridColumn{
			Heading: form.Heading(c.Field, c.month, l.Language), Width: leastWidth(c.Field), Rule: new(l.rule(c.Field)), Folded: c.folded,
			Nested: c.folded && i > 0 && columns[i-1].folded && columns[i-1].Group == c.Group,
			Right:  c.Number != nil || c.Series != nil || c.Kind == schema.Date,
		})
		for i := range projects {
			rows[i] = append(rows[i], form.Cell(c.Field, &projects[i], max(0, c.month), l.Language))
		}
	}
	return heads, rows
}

// leastWidth leaves room for what is yet to be typed.
func leastWidth(f *schema.Field) float64 {
	switch {
	case f == schema.ID, f == schema.Currency:
		return 0
	case f.Kind == schema.Text, f.Kind == schema.Path, f.Kind == schema.DayList, f.Stem == schema.Use.Key:
		return 20
	case f.Kind == schema.Choice && f.Key != "solar_zone":
		return 14
	}
	return 10
}

// Fitted makes a grid whose columns are wide enough for their cells, and for their headings on a few lines.
func Fitted(columns []document.GridColumn, rows [][]document.Cell, spare int) document.Grid {
	const headingLines, mostChars = 3, 48
	for i := range columns {
		c := &columns[i]
		chars := max(longestWord(c.Heading)+2, utf8.RuneCountInString(c.Heading)/headingLines+2)
		for _, r := range rows {
			if i < len(r) {
				chars = max(chars, utf8.RuneCountInString(r[i].Text))
			}
		}
		c.Width = max(c.Width, float64(min(chars, mostChars)))
	}
	return document.Grid{Columns: columns, Rows: slices.Values(rows), Spare: spare}
}

func longestWord(text string) int {
	longest, run := 0, 0
	for _, r := range text {
		if run++; r == ' ' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// entries is a sheet of named entries. Its first field names them, and the others are shown if offered or stated.
func (l layout) entries(projects []calc.Project, offered ...string) document.Grid {
	const spareRows = 8
	name := schema.ByKey(offered[0])
	columns := columnsOf(name, false, false)
	for _, f := range schema.All() {
		if f != name && (stated(f, projects) || slices.Contains(offered, f.Key) && l.reads(f)) {
			columns = append(columns, columnsOf(f, varies(f, projects) || !stated(f, projects), false)...)
		}
	}
	heads, rows := l.table(columns, projects)
	heads[0].Rule = &document.Rule{Help: l.Language.Text("starter.entry_name", l.Language.Text("sheet.buildings"), name.Label(l.Language))}
	return Fitted(heads, rows, spareRows)
}

func (l layout) climates() document.Grid {
	offered := []string{"climate", "latitude", "solar_zone"}
	if l.Climates == nil {
		offered = append(offered, "mains", "ambient", "horizontal", "tilted")
	}
	return l.entries(l.Climates, offered...)
}

func (l layout) collectors() document.Grid {
	return l.entries(l.Collectors, "collector", "collector_area", "gross_area", "aperture_area", "area_basis", "optical_efficiency",
		"beam_efficiency", "diffuse_modifier", "loss_a1", "loss_a2", "collector_basis", "incidence_factor", "collector_length", "collector_litres")
}

func (l layout) numberColumn(heading, helpKey string, least, most float64) document.GridColumn {
	lang := l.Language
	return document.GridColumn{Heading: heading, Width: 14, Right: true, Rule: &document.Rule{
		Bounded: true, Min: least, Max: most, Help: lang.Text(helpKey),
		Refusal: lang.Text("form.refuse_number", lang.Exact(least), lang.Exact(most)),
	}}
}

func (l layout) profiles() document.Grid {
	const mostWeight = 1e9
	columns := []document.GridColumn{{Heading: l.Language.Text("sheet.hour"), Width: 8, Right: true}}
	for _, p := range l.Profiles {
		columns = append(columns, l.numberColumn(p.Name, "starter.help_weight", 0, mostWeight))
	}
	rows := make([][]document.Cell, 24)
	for hour := range rows {
		rows[hour] = append(rows[hour], document.NumberCell(float64(hour)))
		for _, p := range l.Profiles {
			rows[hour] = append(rows[hour], document.NumberCell(p.Weights[hour]))
		}
	}
	return Fitted(columns, rows, 0)
}

func (l layout) hours() document.Grid {
	const mostMJM2 = 5 // an hour of sunlight above the atmosphere
	lang, ambient := l.Language, schema.Ambient
	var rows [][]document.Cell
	for _, h := range l.Hours {
		rows = append(rows, []document.Cell{document.NumberCell(h.Start), document.NumberCell(h.AbsorbedMJM2), document.NumberCell(h.AmbientC)})
	}
	return Fitted([]document.GridColumn{
		l.numberColumn(lang.Text("sheet.hour"), "starter.help_hour", 0, 23),
		l.numberColumn(lang.Text("sheet.absorbed"), "starter.help_absorbed", 0, mostMJM2),
		l.numberColumn(lang.Text("sheet.hour_ambient"), "starter.help_hour_ambient", ambient.Min, ambient.Max),
	}, rows, max(0, 24-len(rows)))
}
