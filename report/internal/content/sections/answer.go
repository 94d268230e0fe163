package sections

import (
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// answer is what a yearly design's first page says.
func (y *yearly) answer() []document.Block {
	blocks := []document.Block{y.verdict(), y.figures(), document.Chart{
		Caption: y.t("answer.chart"), YTitle: unit.KWh.Label(y.lang), Categories: y.lang.ShortMonths(),
		Series: []document.Series{{Var: y.solar, Mark: document.Stacked}, {Var: y.backup, Mark: document.Stacked, Colour: 2}},
	}}
	if y.hours != nil {
		blocks = y.hourlyAnswer(blocks)
	}
	if y.checks != nil {
		blocks = append(blocks, document.Only{Medium: document.Workbook, Blocks: []document.Block{document.Checks{Items: y.checks}}})
	}
	return blocks
}

func (y *yearly) edition() string {
	if y.under(calc.RegulationCTE2013) {
		return y.t("answer.edition_2013")
	}
	return y.t("answer.edition_2022")
}

func (y *yearly) thresholdL() float64 {
	if y.under(calc.RegulationCTE2013) {
		return cte.Threshold2013L
	}
	return cte.Threshold2022L
}

func (y *yearly) verdict() document.Verdict {
	var v document.Verdict
	text := []string{y.t("answer.covers", y.system(&y.System), y.percent(y.System.SolarFraction))}
	if y.System.Collectors == 0 {
		text[0] = y.t("answer.no_collectors")
	}
	switch {
	case y.under(calc.RegulationNone):
		v.Outcome.Then = document.Statement{Text: y.t("answer.computed")}
	case y.checks == nil:
		v.Outcome = document.Outcome{
			Holds: formula.AtLeast(formula.Const(y.thresholdL()), y.referenceLitres),
			Then:  document.Statement{Text: y.t("answer.exempt", y.edition())},
			Else:  document.Statement{Text: y.t("answer.run_again"), Tone: document.Caution},
		}
		text = append(text, y.exemption())
	default:
		var all []formula.Expr
		for _, c := range y.checks {
			all = append(all, c.Outcome.Holds)
		}
		v.Outcome = document.Outcome{
			Holds: formula.And(all...),
			Then:  document.Statement{Text: y.t("answer.complies", y.edition()), Tone: document.Good},
			Else:  document.Statement{Text: y.t("answer.fails", y.edition()), Tone: document.Bad},
		}
		text = append(text, y.standing()...)
	}
	if y.Under2022 != nil {
		text = append(text, y.t("answer.superseded"), y.outlook())
	}
	v.Text = strings.Join(text, " ")
	return v
}

func (y *yearly) exemption() string {
	return y.t("answer.below_threshold", y.referenceLitres.Show(y.lang, 0), y.quantity(y.thresholdL(), 0, unit.LitrePerDay))
}

// standing says how the design stands against its regulation, and what would mend it.
func (y *yearly) standing() []string {
	required := y.lang.Percent(y.RequiredFraction, 0)
	text := []string{y.t("answer.required", required)}
	if y.BackupRenewable > 0 {
		text[0] = y.t("answer.with_backup", y.percent(y.System.RenewableFraction), required)
	}
	if y.Sizing != nil && y.Sizing.Optional {
		text = append(text, y.t("answer.optional"))
	}
	if y.Remedy != nil {
		text = append(text, y.t("answer.failed_checks", y.checkNames(y.System.Failed())), y.remedy(y.Remedy))
	}
	return text
}

// outlook says how a 2013 design fares under the edition in force.
func (y *yearly) outlook() string {
	o := y.Under2022
	share, required := y.percentAgainst(o.System.RenewableFraction, o.RequiredFraction), y.lang.Percent(o.RequiredFraction, 0)
	switch {
	case o.RequiredFraction == 0:
		return y.t("answer.outlook_exempt")
	case o.Remedy == nil:
		return y.t("answer.outlook_passes", share, required)
	}
	return y.t("answer.outlook_fails", share, required)
}

// remedy says what a search for a complying design found.
func (y *yearly) remedy(z *calc.Sizing) string {
	switch {
	case z.Found():
		return y.t("answer.remedy", y.system(&z.System), y.percent(z.System.RenewableFraction))
	case !z.Reached:
		return y.t("answer.out_of_reach", y.lang.Percent(z.GoalFraction, 0), y.system(&z.System), y.percent(z.System.RenewableFraction))
	}
	return y.t("answer.conflict", y.system(&z.System), y.checkNames(z.System.Failed()))
}

// system writes "31 collectors and 4,000 L".
func (y *yearly) system(s *calc.System) string {
	return y.t("answer.system", y.collectors(s.Collectors), y.quantity(s.StorageL, 0, unit.Litre))
}

func (y *yearly) checkNames(ids []string) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = y.t("check." + id)
	}
	return y.lang.And(names)
}

func (y *yearly) percent(fraction float64) string {
	return y.percentAgainst(fraction, y.RequiredFraction)
}

func (y *yearly) percentAgainst(fraction, required float64) string {
	return y.lang.Percent(fraction, telling(100*fraction, 100*required, 1))
}

// telling is the fewest decimals from least on at which a value that misses a limit does not look equal to it.
func telling(value, limit float64, least int) int {
	const most = 6
	decimals := least
	if wording.Round(value, most) != limit {
		for wording.Round(value, decimals) == limit {
			decimals++
		}
	}
	return decimals
}

func (y *yearly) figures() document.Figures {
	headline := func(v *formula.Var) *formula.Var {
		short := *v
		short.ID, short.Defined, short.Formula, short.Decimals = v.ID+"_headline", false, v, 0
		if v.Unit == unit.Fraction {
			short.Decimals = telling(100*v.Value(0), 100*y.RequiredFraction, 1)
		}
		return &short
	}
	items := []document.Figure{
		{Var: y.input("collectors"), Detail: y.t("answer.area", y.area.Show(y.lang, 0))},
		{Var: y.tank},
		{Var: headline(y.solarKWh), Detail: y.t("answer.of_demand", y.quantity(y.System.DemandKWh, 0, unit.KWh))},
		{Var: headline(y.share)},
	}
	if y.System.Collectors > 0 {
		items[1].Detail = y.quantity(y.System.StorageL/y.System.AreaM2, 1, unit.LitrePerM2)
	}
	if y.BackupRenewable > 0 {
		items[2], items[3] = items[3], document.Figure{Var: headline(y.renewable)}
	}
	if y.RequiredFraction > 0 {
		items[3].Detail = y.t("answer.needs", y.lang.Percent(y.RequiredFraction, 0))
	}
	return document.Figures{Items: items}
}
