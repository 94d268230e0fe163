package summary

import (
	"math"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// problem says what needs attention in a building, a line for each thing, and is empty if nothing does.
func problem(lang wording.Language, r *Row) string {
	var lines []string
	for _, e := range r.Errors {
		lines = append(lines, e.String())
	}
	if r.Status == calc.Fail {
		lines = append(lines, Shortfall(lang, r))
	}
	return strings.Join(lines, "\n")
}

// Shortfall says which checks a design fails, and what would pass.
func Shortfall(lang wording.Language, r *Row) string {
	var sentences []string
	for _, c := range r.Checks {
		if !c.OK {
			sentences = append(sentences, failure(lang, r, c.ID))
		}
	}
	if remedy := r.Remedy; remedy != nil {
		key := "summary.remedy"
		if remedy.Collectors == 1 {
			key = "summary.remedy_one"
		}
		sentences = append(sentences, lang.Text(key, lang.Number(remedy.Collectors, 0), lang.Number(remedy.StorageL, 0)))
	}
	return strings.Join(slices.Compact(sentences), " ")
}

func failure(lang wording.Language, r *Row, check string) string {
	switch check {
	case calc.CheckShare:
		return shortShare(lang, r, "summary.fails_share", *counted(r), *r.RequiredFraction)
	case calc.CheckLocal:
		return shortShare(lang, r, "summary.fails_local", *r.SolarFraction, *r.LocalFraction)
	case calc.CheckPool:
		p := r.Pool // rounded down, so that a near miss does not look like the requirement
		text := lang.Text("summary.fails_pool", lang.Percent(math.Floor(1000*p.RenewableFraction)/1000, 1), lang.Percent(*p.RequiredFraction, 0))
		if p.NeededCollectors != nil {
			text += " " + lang.Text("summary.pool_needs", lang.Number(*p.NeededCollectors, 0))
		}
		return text
	case calc.CheckStorage:
		litres := func(v *float64) string { return lang.Number(*v, 0) }
		return lang.Text("summary.fails_storage", litres(r.StorageL), litres(r.StorageMinL), litres(r.StorageMaxL))
	}
	return lang.Text("summary.fails_" + check)
}

// shortShare sets a share beside its minimum. One that only just fails must not be shown as equal to it.
func shortShare(lang wording.Language, r *Row, key string, got, least float64) string {
	if o := r.SecondOpinion; o != nil && o.Overrules && got >= least {
		return lang.Text("margin.overruled", lang.Percent(o.SolarFraction, 1))
	}
	const maxDecimals = 6
	decimals := 1
	for decimals < maxDecimals && lang.Percent(got, decimals) == lang.Percent(least, decimals) {
		decimals++
	}
	return lang.Text(key, lang.Percent(got, decimals), lang.Percent(least, min(2, wording.Decimals(wording.Round(100*least, 2)))))
}

// problems lists what could not be read, and then the designs that do not comply.
func (p *Portfolio) problems() []document.Block {
	lang := p.Language
	var blocks []document.Block
	for _, s := range p.Sources {
		if len(s.Errors) > 0 {
			blocks = append(blocks, document.Note{Tone: document.Bad, Title: s.Name, Lines: s.Errors})
		}
	}
	// An error of a whole file is not listed again for each of its buildings.
	own := func(r *Row) string {
		row := *r
		isOfFile := func(e result.Problem) bool { return slices.Contains(r.Source.Errors, e.String()) }
		row.Errors = slices.DeleteFunc(slices.Clone(r.Errors), isOfFile)
		return problem(lang, &row)
	}
	rows := p.where(func(r *Row) bool { return own(r) != "" })
	rank := func(r *Row) int { return slices.Index(Statuses(), r.Status) }
	slices.SortStableFunc(rows, func(a, b *Row) int { return rank(a) - rank(b) })
	if len(rows) > 0 {
		blocks = append(blocks, table(lang, rows, building, status, text("summary.problem", 120, own)))
	}
	return blocks
}

// shortfalls lists the designs that do not comply, and only counts what could not be read.
func (p *Portfolio) shortfalls() []document.Block {
	lang := p.Language
	var blocks []document.Block
	if n := len(p.with(result.Error)); n > 0 {
		blocks = append(blocks, document.Note{Tone: document.Bad, Lines: []string{lang.Text("summary.bound_errors", p.count(n), p.count(len(p.Rows)))}})
	} else if slices.ContainsFunc(p.Sources, func(s *Source) bool { return len(s.Errors) > 0 }) {
		blocks = append(blocks, document.Note{Tone: document.Bad, Lines: []string{lang.Text("summary.bound_unread")}})
	}
	if rows := p.with(calc.Fail); len(rows) > 0 {
		why := text("summary.problem", 120, func(r *Row) string { return Shortfall(lang, r) })
		blocks = append(blocks, table(lang, rows, building, status, why))
	}
	return blocks
}

// warnings lists each warning once, with the buildings that have it.
func (p *Portfolio) warnings() []document.Block {
	const maxNamed, maxListed = 6, 200
	lang := p.Language
	var texts []string
	labels := map[string][]string{}
	for _, r := range p.where(func(r *Row) bool { return r.Status != result.Error }) {
		for _, w := range r.Warnings {
			if labels[w] == nil {
				texts = append(texts, w)
			}
			labels[w] = append(labels[w], r.Label)
		}
	}
	if len(texts) == 0 {
		return nil
	}
	var lines [][]document.Cell
	for _, w := range texts[:min(len(texts), maxListed)] {
		who := strings.Join(labels[w][:min(len(labels[w]), maxNamed)], "; ")
		if more := len(labels[w]) - maxNamed; more > 0 {
			who = lang.Text("summary.and_more", who, p.count(more))
		}
		lines = append(lines, []document.Cell{document.TextCell(who), document.TextCell(wording.Sentence(w))})
	}
	blocks := []document.Block{document.Grid{
		Columns: []document.GridColumn{
			{Heading: lang.Text("summary.buildings"), Width: 45}, {Heading: lang.Text("summary.warning"), Width: 120},
		},
		Rows: slices.Values(lines),
	}}
	if more := len(texts) - maxListed; more > 0 {
		blocks = append(blocks, document.Paragraph{Text: lang.Text("summary.more_warnings", p.count(more)), Small: true})
	}
	return blocks
}
