package summary

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// BackColumn is a column of results for the user's own table.
type BackColumn struct {
	// Key is that of its heading's wording.
	Key   string
	Width float64
	Cells []document.Cell
}

// BackColumns are the same for any rows, so that a later run finds a column for all that it has to say.
// The first names the building, for results that stand apart from their rows.
func BackColumns(lang wording.Language, rows []*Row) []BackColumn {
	const figures, links, sentence = 17, 22, 60
	link := func(name func(*Row) string) column {
		return column{words: func(_ wording.Language, r *Row) document.Cell { return document.Cell{Text: name(r), Link: name(r)} }}
	}
	// A line break would make the user's rows taller.
	line := func(words func(*Row) string) column {
		return text("", 0, func(r *Row) string { return strings.ReplaceAll(words(r), "\n", " ") })
	}
	ownWarnings := func(r *Row) string {
		return sentences(slices.DeleteFunc(slices.Clone(r.Warnings), func(w string) bool { return slices.Contains(r.Source.Warnings, w) }))
	}
	var all []BackColumn
	add := func(key string, width float64, c column) {
		back := BackColumn{Key: key, Width: width}
		for _, r := range rows {
			back.Cells = append(back.Cells, c.cell(lang, r))
		}
		all = append(all, back)
	}
	add("writeback.column_building", sentence/2, line(func(r *Row) string { return r.Label }))
	add("writeback.column_status", figures, status)
	add("writeback.column_collectors", figures, collectors)
	add("writeback.column_area", figures, area)
	add("writeback.column_tank", figures, tank)
	add("writeback.column_demand", figures, demand)
	add("writeback.column_solar", figures, solar)
	add("writeback.column_share", figures, share)
	add("writeback.column_renewable", figures, renewable)
	add("writeback.column_required", figures, required)
	add("writeback.column_report", links, link(func(r *Row) string { return r.Report }))
	add("writeback.column_workbook", links, link(func(r *Row) string { return r.Workbook }))
	add("writeback.column_problem", sentence, line(func(r *Row) string { return problem(lang, r) }))
	add("writeback.column_warnings", sentence, line(ownWarnings))
	return all
}
