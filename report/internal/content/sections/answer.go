package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// answer is what a yearly design's first page says.
func (y *yearly) answer(r *results, j judgement) []document.Block {
	c := &chapter{}
	c.add(y.verdict(j))
	chart := document.Chart{
		Caption: y.t(y.ofHotWater("answer.chart")), YTitle: unit.KWh.Label(y.lang), Categories: y.lang.ShortMonths(),
		Series: []document.Series{{Var: r.solar, Mark: document.Stacked}, {Var: r.backup, Mark: document.Stacked, Colour: 2}},
	}
	if y.Hourly != nil {
		if y.Hourly.Year.HoursUnmet > 0 {
			chart.Series = append(chart.Series, document.Series{Var: r.unmet, Mark: document.Stacked, Colour: 4})
		}
	}
	if y.hasNoField() {
		chart.Caption, chart.Series = y.t("bare.chart"), []document.Series{{Var: r.demand, Colour: 2}}
	}
	y.renewableChart(&chart, r, j)
	c.add(y.figures(r, j))
	if j.pool != nil {
		c.add(y.poolFigures(j.pool))
	}
	c.add(chart)
	if j.checks != nil {
		c.addToWorkbook(document.Checks{Items: j.checks})
	}
	return append(c.Blocks, y.margins()...)
}

func (y *yearly) verdict(j judgement) document.Verdict {
	text := []string{y.t("answer.covers", system(&y.System), y.percent(y.System.SolarFraction))}
	if y.hasNoField() {
		text[0] = y.t("bare.no_collectors")
	} else if y.System.Collectors == 0 {
		text[0] = y.noCollectors()
	}
	outcome := j.outcome
	text = append(text, j.exemption...)
	if j.checks != nil {
		var all []formula.Expr
		for _, c := range j.checks {
			all = append(all, c.Outcome.Holds)
		}
		outcome = document.Outcome{Holds: formula.And(all...), Else: document.Statement{Tone: document.Bad}}
		if j.bound {
			outcome.Then, outcome.Else.Text = y.complies(j), y.t("answer.fails", j.name)
		}
		text = slices.Concat(text, y.standing(y.withLocalMinimum(&outcome, j)))
	} else {
		text = append(text, y.poolStanding()...)
	}
	if y.Under2022 != nil {
		text = slices.Concat(text, y.when(y.Design.Status != calc.Pass, "answer.superseded"), []string{y.outlook()})
	}
	return document.Verdict{Outcome: outcome, Text: strings.Join(text, " ")}
}

func (y *yearly) complies(j judgement) document.Statement {
	if y.rules.superseded {
		return document.Statement{Text: y.t("answer.complies_superseded", j.name), Tone: document.Caution}
	}
	return document.Statement{Text: y.t("answer.complies", j.name), Tone: document.Good}
}

// standing says how the design stands against its regulation and the local minimum, and what would mend it.
func (y *yearly) standing(local []string) []string {
	required := percent(y.RequiredFraction, 0)
	text := y.when(y.RequiredFraction > 0, "answer.required", required)
	if (y.countsOthers() || y.hasNoField()) && text != nil {
		text[0] = y.withOthers(required)
	}
	text = append(text, local...)
	if y.Sizing != nil && y.Sizing.Optional {
		text = append(text, y.t(y.ofHotWater("answer.optional")))
	}
	text = slices.Concat(text, y.overruled(), y.poolStanding())
	if failed := y.System.Failed(); failed != nil {
		text = append(text, y.t("answer.failed_checks", checkNames(failed)))
	}
	if y.Remedy != nil {
		text = append(text, y.remedy(y.Remedy))
	}
	return slices.Concat(text, y.poolRemedy(), y.scopRemedy())
}

// remedy says what a search for a complying design found.
func (y *yearly) remedy(z *calc.Sizing) string {
	share := y.percent(z.System.RenewableFraction)
	if z.Local {
		share = percentAgainst(z.System.SolarFraction, z.GoalFraction)
	}
	switch {
	case z.Found():
		return y.t(y.ofHotWater("answer.remedy"), system(&z.System), share)
	case z.OutOfRoom:
		return y.t("planes.out_of_room", percent(z.GoalFraction, 0), system(&z.System), share)
	case !z.Reached:
		return y.t("answer.out_of_reach", percent(z.GoalFraction, 0), system(&z.System), share)
	}
	return y.t("answer.conflict", system(&z.System), checkNames(z.System.Failed()))
}

// system is "31 collectors and 4,000 L".
func system(s *calc.System) wording.Arg {
	return wording.New("answer.system", placed(s), quantity(s.StorageL, 0, unit.Litre))
}

func checkNames(ids []string) wording.And {
	names := make(wording.And, len(ids))
	for i, id := range ids {
		names[i] = wording.New("check." + id)
	}
	return names
}

func (y *yearly) percent(fraction float64) wording.Arg {
	return percentAgainst(fraction, y.RequiredFraction)
}

func percentAgainst(fraction, required float64) wording.Arg {
	return percent(fraction, distinctDecimals(100*fraction, 100*required, 1))
}

// distinctDecimals is the fewest decimals from least on at which a value that misses a limit does not look equal to it.
func distinctDecimals(value, limit float64, least int) int {
	const most = 6
	decimals := least
	if wording.Round(value, most) != limit {
		for wording.Round(value, decimals) == limit {
			decimals++
		}
	}
	return decimals
}

// headline is a figure as the first page rounds it.
func (y *yearly) headline(v *formula.Var) *formula.Var {
	short := *v
	short.ID, short.Defined, short.Formula, short.Decimals = v.ID+"_headline", false, v, 0
	if v.Unit == unit.Fraction {
		short.Decimals = distinctDecimals(100*v.Value(0), 100*y.RequiredFraction, 1)
	}
	return &short
}

func (y *yearly) figures(r *results, j judgement) document.Figures {
	if y.hasNoField() {
		return y.figuresWithoutField(r, j)
	}
	items := []document.Figure{
		{Var: y.collectorsHeadline(), Detail: y.t("answer.area", r.area)},
		{Var: r.tank},
		{Var: y.headline(r.solarKWh), Detail: y.t("answer.of_demand", quantity(y.System.DemandKWh, 0, unit.KWh))},
		{Var: y.headline(r.share)},
	}
	if y.System.Collectors > 0 {
		items[1].Detail = y.units.Text(quantity(y.System.StorageL/y.System.AreaM2, 1, unit.LitrePerM2))
	}
	if y.countsOthers() {
		items[2], items[3] = items[3], document.Figure{Var: y.headline(j.renewable)}
	}
	if y.RequiredFraction > 0 {
		items[3].Detail = y.t("answer.needs", percent(y.RequiredFraction, 0))
	}
	return document.Figures{Items: items}
}
