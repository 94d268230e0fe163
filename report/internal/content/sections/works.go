package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

func (y *yearly) isExtension() bool { return y.used.Rules.Works.V == calc.WorksExtension }

// required2022 states the building's case under 1.1 of the 2022 edition, and the least share that follows.
// It completes the judgement of a building that the edition does not cover.
func (y *yearly) required2022(c *chapter, j *judgement, litres *f.Var) {
	const large = f.Const(cte.SmallDemandL)
	covered := f.Above(litres, f.Const(cte.Threshold2022L))
	share := f.If(f.AtLeast(litres, large), f.Const(cte.Share2022), f.If(covered, f.Const(cte.SmallShare2022), zero))
	works := y.used.Rules.Works
	itsCase, note := y.t("compliance.case_2022", litres, atReference), y.t("compliance.required_2022_note")
	if works.IsSet() {
		itsCase = y.t("works.case_"+works.V, litres, atReference, y.existing(), unit.LitrePerDay.Of(cte.SmallDemandL))
	}
	if y.isExtension() {
		existing := y.input(schema.ExistingLitres)
		covered = f.And(f.Above(existing, large), f.Above(litres, f.Mul(f.Const(cte.ExtensionShare), existing)))
		share, note = f.If(covered, f.Const(cte.Share2022), zero), y.t("works.required_note")
		c.add(document.Facts{Vars: []*f.Var{existing}})
		y.follow(schema.ExistingLitres)
	}
	j.required = y.result("required_fraction", "F_{min}", unit.Fraction, 0, share, y.RequiredFraction)
	switch j.applies = covered; {
	case y.RequiredFraction > 0:
		c.addPrinted(essential(document.Paragraph{Text: itsCase}))
	case y.isExtension():
		y.exempt(c, j, y.t("works.exempt", litres, atReference, y.existing(), unit.LitrePerDay.Of(cte.SmallDemandL)))
	default:
		y.exempt(c, j, y.belowThreshold(litres, cte.Threshold2022L))
	}
	c.addIf(y.RequiredFraction > 0, document.Step{Var: j.required, Note: note})
}

func (y *yearly) existing() wording.Arg { return unit.LitrePerDay.Of(y.used.Rules.ExistingLitres.V) }

// localMinimum holds the solar share against the minimum that the user named.
func (y *yearly) localMinimum(c *chapter, r *results) []document.Check {
	if !y.used.Rules.MinimumPercent.IsSet() {
		return nil
	}
	y.follow(schema.MinimumPercent)
	typed := y.input(schema.MinimumPercent)
	least := y.derived("local_fraction", "", unit.Fraction, typed.ShownDecimals(), f.Div(typed, hundred))
	source := y.used.Rules.MinimumSource.V
	if source == "" {
		source = y.t("works.local_unnamed")
	}
	c.add(document.Heading{Text: y.t("works.local")}, document.Paragraph{Text: y.t("works.local_intro")},
		document.Facts{Vars: y.present(schema.MinimumPercent, schema.MinimumSource)})
	return []document.Check{y.check(calc.CheckLocal, y.t("works.local_check"), source, r.share, atLeast, least, true)}
}

// withLocalMinimum widens a verdict to the local minimum, and says what that asks.
func (y *yearly) withLocalMinimum(outcome *document.Outcome, j judgement) []string {
	rules := &y.used.Rules
	if !rules.MinimumPercent.IsSet() {
		return nil
	}
	if j.bound {
		outcome.Then.Text, outcome.Else.Text = y.t("works.both_met", plain(outcome.Then.Text)), y.t("works.not_all_met")
	} else {
		outcome.Then, outcome.Else.Text = document.Statement{Text: y.t("works.local_met"), Tone: document.Good}, y.t("works.local_missed")
	}
	least := unit.Percent.Of(rules.MinimumPercent.V)
	if rules.MinimumSource.IsSet() {
		return []string{y.t("works.local_named", least, plain(rules.MinimumSource.V))}
	}
	return []string{y.t("works.local_asks", least)}
}
