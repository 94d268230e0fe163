package summary

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// Overview is a batch as one screen shows it.
type Overview struct {
	Verdict document.Verdict
	Counts  []Count
	// Rows has the problems first and then the thinnest passes. Table has a line for each.
	Rows  []*Row
	Table document.Grid
}

// Count is how many buildings have a status.
type Count struct {
	document.Figure
	Status calc.Status
}

// MainColumns is how many of an Overview's columns matter most. The first is the building.
const MainColumns = 3

// NewOverview ranks some rows.
func NewOverview(lang wording.Language, rows []Row) Overview {
	p := &Portfolio{Language: lang, Rows: rows}
	o := Overview{Verdict: p.verdict(), Rows: slices.Concat(p.with(result.Error), p.with(calc.Fail), p.Passes(), p.with(calc.Computed))}
	for _, s := range Statuses() {
		o.Counts = append(o.Counts, Count{p.countOf(s), s})
	}
	o.Table = table(lang, o.Rows, building, status, share, renewable, required, local, spareSun, collectors, area, tank, method)
	return o
}
