package summary

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Report shows the portfolio at a glance, with its problems first.
func (p *Portfolio) Report() *document.Document {
	doc := p.results(p.problems())
	doc.Sections = slices.Insert(doc.Sections, 1, p.changes(document.Print)...)
	if passes := p.Passes(); len(passes) > 0 {
		thinnest := table(p.Language, passes, building, share, simulated, renewable, required, local, spareSun, margins)
		doc.Sections = append(doc.Sections, document.Section{Title: p.Language.Text("margin.thinnest"), Blocks: []document.Block{thinnest}})
	}
	if warnings := p.warnings(); warnings != nil {
		doc.Sections = append(doc.Sections, document.Section{Title: p.Language.Text("summary.title_warnings"), Blocks: warnings})
	}
	return doc
}

// ForBinding is the summary as it is bound with the reports, for their reviewer. It leaves out
// what is for the designer: the margins, and the errors and warnings, which may quote any cell.
func (p *Portfolio) ForBinding() *document.Document { return p.results(p.shortfalls()) }

func (p *Portfolio) results(problems []document.Block) *document.Document {
	lang := p.Language
	doc := p.document()
	doc.Sections = []document.Section{{Blocks: []document.Block{p.verdict(), p.counts()}}}
	add := func(title string, blocks ...document.Block) {
		if len(blocks) > 0 {
			doc.Sections = append(doc.Sections, document.Section{Title: title, Blocks: blocks})
		}
	}
	list := func(title string, rows []*Row, columns ...column) {
		if len(rows) > 0 {
			add(title, table(lang, rows, slices.Concat([]column{building}, columns)...))
		}
	}
	add(lang.Text("summary.title_problems"), problems...)
	sets := p.alternatives()
	if len(sets) == 1 && len(sets[0]) >= len(p.Rows)-len(p.with(result.Error)) && len(p.Rows) <= mostAbreast {
		add("", p.chart()...) // the comparison says the rest
	} else {
		totals := p.oncePerBuilding(sets).totals()
		if sets != nil && totals != nil {
			totals = append(totals, document.Paragraph{Text: lang.Text("summary.once_each"), Small: true})
		}
		add(lang.Text("summary.title_totals"), append(totals, p.chart()...)...)
		list(lang.Text("summary.title_yearly"), p.by((*schema.Method).IsYearly), append(designColumns(), status)...)
		list(lang.Text("summary.title_hourly"), p.where(func(r *Row) bool { return r.Hourly != nil }), append(hourlyColumns(), share)...)
		for _, m := range schema.Methods() {
			if rows := p.by(func(other *schema.Method) bool { return other == m }); rows != nil && !m.IsYearly() {
				list(titleOf(m, lang), rows, handColumns(rows[0])...)
			}
		}
		add(lang.Text("summary.title_equipment"), p.oncePerBuilding(sets).quantities()...)
		list(lang.Text("summary.title_money"), p.where(func(r *Row) bool { return r.Economics != nil }), moneyColumnsOf(p.all())...)
	}
	doc.Sections = append(doc.Sections, p.comparisons(sets, document.Print)...)
	return doc
}

// titleOf heads the table of a method that is worked by hand.
func titleOf(m *schema.Method, lang wording.Language) string {
	if key := "summary.title_" + m.Key; wording.Has(key) {
		return lang.Text(key)
	}
	return m.Label(lang)
}

// handColumns are the columns for the method of a row that was worked by hand.
func handColumns(r *Row) []column {
	switch {
	case r.FSEC != nil:
		return append(floridaColumns(), collectors, area, share)
	case r.CollectorDay != nil:
		return []column{dailyLitres, usefulHeat, collectors, area}
	}
	return []column{dailyLitres, dailyLoad, collectors, area, demand, solar, share}
}

func (p *Portfolio) verdict() document.Verdict {
	lang := p.Language
	troubled := len(p.where(func(r *Row) bool { return r.Status == calc.Fail || len(r.Errors) > 0 }))
	passed, total := len(p.with(calc.Pass)), len(p.Rows)
	superseded := len(p.where((*Row).passesSuperseded))
	var s document.Statement
	switch {
	case troubled > 0:
		s = document.Statement{Text: lang.Text("summary.verdict_trouble", p.count(troubled), p.count(total)), Tone: document.Bad}
	case slices.ContainsFunc(p.Sources, func(s *Source) bool { return len(s.Errors) > 0 }):
		s = document.Statement{Text: lang.Text("summary.verdict_unread"), Tone: document.Bad}
	case superseded > 0:
		s = document.Statement{Text: lang.Text("summary.verdict_superseded", p.count(superseded), p.count(total)), Tone: document.Caution}
	case passed == total:
		s = document.Statement{Text: lang.Text("summary.verdict_all"), Tone: document.Good}
	case passed > 0:
		s = document.Statement{Text: lang.Text("summary.verdict_ruled"), Tone: document.Good}
	default:
		s = document.Statement{Text: lang.Text("summary.verdict_computed")}
	}
	return document.Verdict{Outcome: document.Outcome{Then: s}, Text: lang.Text("summary.verdict_text")}
}

func (p *Portfolio) figure(key string, u unit.Unit, decimals int, value float64, detail string) document.Figure {
	v := &formula.Var{ID: key, Label: p.Language.Text(key), Unit: u, Decimals: decimals, Values: []float64{value}}
	return document.Figure{Var: v, Detail: detail}
}

func (p *Portfolio) counts() document.Figures {
	return document.Figures{Items: []document.Figure{
		p.countOf(calc.Pass), p.countOf(calc.Fail), p.countOf(calc.Computed), p.countOf(result.Error),
	}}
}

func (p *Portfolio) countOf(s calc.Status) document.Figure {
	return p.figure("summary.count_"+string(s), unit.None, 0, float64(len(p.with(s))), p.Language.Text("summary.out_of", p.count(len(p.Rows))))
}

// totals adds up each figure over the buildings that have it, and says how many those are.
func (p *Portfolio) totals() []document.Block {
	sum := func(rows []*Row, c column) (total float64) {
		for _, r := range rows {
			total += *c.number(r)
		}
		return total
	}
	over := func(rows []*Row) string {
		return p.Language.Text("summary.over", p.count(len(rows)), p.count(len(p.Rows)))
	}
	var items []document.Figure
	for _, c := range []column{collectors, area, solar} {
		if rows := p.where(func(r *Row) bool { return c.number(r) != nil }); len(rows) > 0 {
			items = append(items, p.figure(c.key, c.unit, 0, sum(rows, c), over(rows)))
		}
	}
	if rows := p.where(func(r *Row) bool { return r.SolarKWh != nil && r.DemandKWh != nil }); sum(rows, demand) > 0 {
		items = append(items, p.figure("summary.overall_share", unit.Fraction, 1, sum(rows, solar)/sum(rows, demand), over(rows)))
	}
	if items == nil {
		return nil
	}
	return []document.Block{document.Figures{Items: items}}
}
