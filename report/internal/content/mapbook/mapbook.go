// Package mapbook lays out a map: how each column of an input was read, as a table to correct.
package mapbook

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/wording"
)

// The map's columns.
const (
	headingColumn = iota
	examplesColumn
	fieldColumn
	valueColumn
	meansColumn
	noteColumn
	guessColumn
	sheetColumn
	columns
)

// Workbook is the map, with a list of the fields and a guide.
func Workbook(r *mapping.Reading) *document.Document {
	lang := r.Language
	sheet := func(key string, blocks ...document.Block) document.Section {
		return document.Section{Title: lang.Text(key), Sheet: lang.Text(key), Medium: document.Workbook, Blocks: blocks}
	}
	return &document.Document{
		Language: lang, Kind: lang.Text("map.kind"), Title: lang.Text("map.title", r.File), Landscape: true,
		Properties: map[string]string{fileformat.KindProperty: "map"},
		Sections:   []document.Section{sheet("map.sheet", table(r)), sheet("map.sheet_fields", fields(lang)), sheet("sheet.guide", guide(r)...)},
	}
}

// TextTable is the map for a text file, in which a spreadsheet must not take the office's words for formulas.
// The apostrophe does not count when the map is read.
func TextTable(r *mapping.Reading) document.Grid {
	g := table(r)
	rows := slices.Collect(g.Rows)
	for _, row := range rows {
		for i := range row {
			if text := row[i].Text; strings.IndexAny(text, "=+-@") == 0 && i != meansColumn {
				row[i].Text = "'" + text
			}
		}
	}
	g.Rows = slices.Values(rows)
	return g
}

// table is the map itself: a row for each column, and below them one for each word.
func table(r *mapping.Reading) document.Grid {
	const spareRows = 5
	lang := r.Language
	g := document.Grid{Spare: spareRows, Columns: []document.GridColumn{
		headingColumn:  {Heading: "heading", Width: 22},
		examplesColumn: {Heading: lang.Text("map.column_examples"), Width: 30},
		fieldColumn:    {Heading: "field", Width: 20, Rule: &document.Rule{Choices: choices(lang), Open: true, Help: lang.Text("map.help_field")}},
		valueColumn:    {Heading: "value", Width: 16},
		meansColumn:    {Heading: "means", Width: 16, Rule: &document.Rule{}},
		noteColumn:     {Heading: lang.Text("map.column_note"), Width: 40},
		guessColumn:    {Heading: lang.Text("map.column_guess"), Width: 12},
		sheetColumn:    {Heading: lang.Text("map.column_sheet"), Width: 10},
	}}
	var rows [][]document.Cell
	for _, c := range r.Columns {
		row := make([]document.Cell, columns)
		row[headingColumn].Text, row[examplesColumn].Text, row[fieldColumn].Text = c.Heading, strings.Join(c.Examples, " | "), c.Proposal()
		row[noteColumn].Text, row[guessColumn].Text, row[sheetColumn].Text = c.Note, c.Guess, c.Sheet
		if c.Field == "" || c.Guess != "" {
			row[noteColumn].Tone = document.Caution
		}
		if c.Proposal() == "" {
			row[noteColumn].Tone = document.Bad
		}
		rows = append(rows, row)
	}
	for i, w := range r.Words {
		if i == 0 {
			title := make([]document.Cell, columns)
			title[examplesColumn] = document.Cell{Text: lang.Text("map.words"), Bold: true}
			rows = append(rows, title)
		}
		row := make([]document.Cell, columns)
		row[examplesColumn].Text = lang.Text("map.cells", strconv.Itoa(w.Count))
		row[fieldColumn].Text, row[valueColumn].Text, row[meansColumn].Text, row[noteColumn].Text = w.Field, w.Value, w.Means, w.Note
		if w.Means == "" {
			row[noteColumn].Tone = document.Bad
		}
		rule := document.Rule{Choices: w.Choices, Open: true, Help: lang.Text("map.help_means")}
		g.CellRules = append(g.CellRules, document.CellRule{Row: len(rows), Column: meansColumn, Rule: rule})
		rows = append(rows, row)
	}
	g.Rows = slices.Values(rows)
	return g
}

// choices are the fields that a column may be, each with its label.
func choices(lang wording.Language) []string {
	all := []string{mapping.Ignore + mapping.LabelMark + lang.Text("map.ignore")}
	var months []string
	for _, f := range schema.All() {
		all = append(all, f.Key+mapping.LabelMark+f.Label(lang))
		for m := 0; m < 12 && f.Series != nil; m++ {
			months = append(months, f.Key+"_"+strconv.Itoa(m+1)+mapping.LabelMark+f.Label(lang)+", "+lang.MonthInSentence(m))
		}
	}
	for _, p := range mapping.Parts() {
		all = append(all, string(p)+mapping.LabelMark+lang.Text("map.part_"+string(p)))
	}
	return append(all, months...)
}

func fields(lang wording.Language) document.Grid {
	var rows [][]document.Cell
	for _, f := range schema.All() {
		rows = append(rows, []document.Cell{{Text: f.Key}, {Text: f.Label(lang)}, {Text: f.Unit.Label(lang)}, {Text: f.Help(lang)}})
	}
	for _, p := range mapping.Parts() {
		key := "map.part_" + string(p)
		rows = append(rows, []document.Cell{{Text: string(p)}, {Text: lang.Text(key)}, {}, {Text: lang.Text(key + "_help")}})
	}
	return document.Grid{Rows: slices.Values(rows), Columns: []document.GridColumn{
		{Heading: lang.Text("sheet.key"), Width: 26}, {Heading: lang.Text("map.column_label"), Width: 40},
		{Heading: lang.Text("sheet.unit"), Width: 12}, {Heading: lang.Text("sheet.help"), Width: 88},
	}}
}

func guide(r *mapping.Reading) []document.Block {
	lang := r.Language
	var steps []document.Detail
	for i, key := range []string{"map.step_columns", "map.step_units", "map.step_words", "map.step_save"} {
		steps = append(steps, document.Detail{Label: lang.Text("starter.step", strconv.Itoa(i+1)), Text: lang.Text(key)})
	}
	return []document.Block{document.Note{Lines: []string{lang.Text("map.about", r.File)}}, document.Details{Items: steps}}
}
