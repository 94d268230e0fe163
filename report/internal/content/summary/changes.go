package summary

import (
	"math"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// ChangeKind says how a building differs from the run before.
type ChangeKind string

// The kinds of change.
const (
	NewVerdict ChangeKind = "verdict"
	Changed    ChangeKind = "changed"
	New        ChangeKind = "new"
	Gone       ChangeKind = "gone"
	// Rewritten has the same data and figures, in files that were written again.
	Rewritten ChangeKind = "rewritten"
	Unchanged ChangeKind = "unchanged"
)

// ChangeKinds lists every kind, the one that most needs attention first.
func ChangeKinds() []ChangeKind {
	return []ChangeKind{NewVerdict, Changed, New, Gone, Rewritten, Unchanged}
}

// In words the kind.
func (k ChangeKind) In(lang wording.Language) string { return lang.Text("second.kind_" + string(k)) }

// Standing is a building's status and main figures, under their JSON keys.
type Standing struct {
	Status        calc.Status `json:"status"`
	Regulation    string      `json:"regulation"`
	Collectors    *float64    `json:"collectors"`
	StorageL      *float64    `json:"storage_l"`
	SolarFraction *float64    `json:"solar_fraction"`
}

// StandingOf is that of a record.
func StandingOf(r *result.Record) Standing {
	return Standing{r.Status, r.Regulation, r.Collectors, r.StorageL, r.SolarFraction}
}

func (s Standing) passesSuperseded() bool {
	return s.Status == calc.Pass && schema.RegulationOf(&calc.Project{Rules: calc.Rules{Regulation: calc.Give(s.Regulation)}}).Superseded
}

// Equal allows for the last digits, in which processors differ.
func (s Standing) Equal(other Standing) bool {
	same := func(a, b *float64) bool {
		return a == b || a != nil && b != nil && math.Abs(*a-*b) <= 1e-9*math.Abs(*a)
	}
	return s.Status == other.Status && same(s.Collectors, other.Collectors) && same(s.StorageL, other.StorageL) &&
		same(s.SolarFraction, other.SolarFraction)
}

func (s Standing) cell(lang wording.Language) document.Cell {
	if s.Status == "" {
		return document.Cell{}
	}
	c := Status(lang, s.Status)
	if s.passesSuperseded() {
		c.Text, c.Tone = lang.Text("summary.pass_superseded"), document.Caution
	}
	var figures []string
	switch {
	case s.Collectors == nil:
	case *s.Collectors == 1:
		figures = append(figures, lang.Text("second.one_collector"))
	default:
		figures = append(figures, lang.Text("second.collectors", lang.Number(*s.Collectors, 0)))
	}
	if s.StorageL != nil {
		figures = append(figures, lang.Text("second.tank", lang.Number(*s.StorageL, 0)))
	}
	if s.SolarFraction != nil {
		figures = append(figures, lang.Text("second.share", lang.Percent(*s.SolarFraction, 1)))
	}
	if figures != nil {
		c.Text += ": " + strings.Join(figures, "; ")
	}
	c.Bold = false
	return c
}

// Change is a building held against the run before. Before is zero for a new one, and Now for one that is gone.
type Change struct {
	Kind              ChangeKind
	ID, Label, Report string
	Before, Now       Standing
}

// changes lists what is new, changed or gone. Where nothing is, the summary is that of a first run.
func (p *Portfolio) changes(medium document.Medium) []document.Section {
	const maxPrinted = 200
	lang := p.Language
	listed := slices.DeleteFunc(slices.Clone(p.Changes), func(c Change) bool { return c.Kind == Rewritten || c.Kind == Unchanged })
	if len(listed) == 0 {
		return nil
	}
	slices.SortStableFunc(listed, func(a, b Change) int {
		return slices.Index(ChangeKinds(), a.Kind) - slices.Index(ChangeKinds(), b.Kind)
	})
	others, more := len(p.Changes)-len(listed), 0
	if medium == document.Print && len(listed) > maxPrinted {
		listed, more = listed[:maxPrinted], len(listed)-maxPrinted
	}
	var rows [][]document.Cell
	for _, c := range listed {
		kind := document.Cell{Text: c.Kind.In(lang), Bold: c.Kind == NewVerdict}
		rows = append(rows, []document.Cell{{Text: c.Label, Link: c.Report}, kind, c.Before.cell(lang), c.Now.cell(lang)})
	}
	s := document.Section{Medium: medium, Blocks: []document.Block{document.Grid{
		Columns: []document.GridColumn{
			{Heading: lang.Text("summary.building"), Width: 40}, {Heading: lang.Text("second.change"), Width: 22},
			{Heading: lang.Text("second.before"), Width: 52}, {Heading: lang.Text("second.now"), Width: 52},
		},
		Rows: slices.Values(rows),
	}}}
	if medium == document.Workbook {
		s.Sheet = lang.Text("second.sheet")
		return []document.Section{s}
	}
	s.Title = lang.Text("second.title")
	if more > 0 {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: lang.Text("second.more", p.count(more)), Small: true})
	}
	if others > 0 {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: lang.Text("second.others", p.count(others)), Small: true})
	}
	return []document.Section{s}
}
