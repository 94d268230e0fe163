package summary

import (
	"cmp"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/margin"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

var (
	spareSun = figure("margin.spare_sun", unit.Fraction, 1, func(r *Row) *float64 {
		if r.Status != calc.Pass {
			return nil
		}
		return new(margin.SparePercent(r.Margins) / 100)
	})
	simulated = figure("margin.second_opinion", unit.Fraction, 1, within(
		func(r *Row) *result.SecondOpinion { return r.SecondOpinion }, func(o *result.SecondOpinion) *float64 { return &o.SolarFraction }))
	margins = column{key: "margin.title", width: 56, words: func(lang wording.Language, r *Row) document.Cell {
		return document.TextCell(wording.Sentence(Margins(lang, r)))
	}}
)

// Margins says how firmly a design passes, as clauses without a capital or a full stop. It is empty for any other.
func Margins(lang wording.Language, r *Row) string {
	if r.Status != calc.Pass {
		return ""
	}
	var clauses []string
	for _, clause := range margin.Clauses(r.Margins) {
		clauses = append(clauses, clause.In(lang))
	}
	return strings.Join(clauses, "; ")
}

// SecondOpinion is the clause on what the simulation makes of an f-chart design, or empty.
func SecondOpinion(lang wording.Language, r *Row) string {
	if r.SecondOpinion == nil {
		return ""
	}
	return lang.Text("margin.simulated", lang.Percent(r.SecondOpinion.SolarFraction, 1))
}

// Thinner orders two passes: first the one with less sun to spare, and then the one that more doubts would undo.
func Thinner(a, b *Row) int {
	return cmp.Or(cmp.Compare(margin.SparePercent(a.Margins), margin.SparePercent(b.Margins)), len(b.Margins)-len(a.Margins))
}

// Passes lists the designs that comply, the thinnest first.
func (p *Portfolio) Passes() []*Row {
	rows := p.with(calc.Pass)
	slices.SortStableFunc(rows, Thinner)
	return rows
}
