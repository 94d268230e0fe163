package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// judgement is what a regulation makes of a design.
type judgement struct {
	// name is the regulation's, for the verdict.
	name wording.Arg
	// renewable is the share that is judged, and required the least that it may be.
	renewable, required *f.Var
	// applies holds where the regulation covers the building, and bound is true where it did so as built.
	applies f.Expr
	bound   bool
	// checks are the rules that bind the design, the local minimum among them.
	checks []document.Check
	// others are the sources that count besides the sun, and rest is what nothing renewable covers. Both may be nil.
	others []document.Column
	rest   *f.Var
	pool   *poolVars
	// duties are what else it asks, which no figure shows.
	duties []string
	// Where none does, outcome is the verdict, and exemption says why.
	outcome   document.Outcome
	exemption []string
}

func (y *yearly) unregulated(c *chapter, r *results) judgement {
	if !y.used.Rules.MinimumPercent.IsSet() {
		c.add(document.Paragraph{Text: y.t("compliance.none")})
	}
	return judgement{renewable: r.share, outcome: document.Outcome{Then: document.Statement{Text: y.t("answer.computed")}}}
}

// exempt completes the judgement of a building that the regulation does not cover.
func (y *yearly) exempt(c *chapter, j *judgement, why string) {
	j.outcome = document.Outcome{
		Holds: not(j.applies),
		Then:  document.Statement{Text: y.t("answer.exempt", j.name)},
		Else:  document.Statement{Text: y.t("answer.run_again"), Tone: document.Caution},
	}
	j.exemption = []string{why}
	c.addProse(why)
}

func (y *yearly) belowThreshold(litres *f.Var, thresholdL float64) string {
	return y.t("answer.below_threshold", litres, quantity(thresholdL, 0, unit.LitrePerDay), atReference)
}

// compliance is the chapter on the regulation's checks. Those of the 2013 edition that do not bind the design are advice.
func (y *yearly) compliance(r *results) (document.Section, judgement) {
	c := y.chapter("compliance.title", "compliance.sheet")
	j := y.rules.judge(y, c, r)
	j.checks = append(j.checks, y.simulatedCheck(j)...)
	if j.pool = y.pool(r.days); j.pool != nil {
		j.checks = append(j.checks, j.pool.checks...)
	}
	j.bound = j.checks != nil
	local := y.localMinimum(c, r)
	j.checks = slices.Concat(j.checks, local, y.simulatedLocalCheck(local), y.unitsCheck())
	if j.checks != nil {
		caption := y.t("works.checks")
		if local == nil {
			caption = y.t("compliance.checks", j.name)
		}
		c.add(document.Heading{Text: y.t("compliance.result")}, document.Checks{Caption: caption, Items: j.checks})
	}
	if y.Remedy != nil {
		c.addPrinted(document.Note{Tone: document.Bad, Title: y.t("compliance.remedy"), Lines: y.remedies(y.Remedy)})
		if hints := y.hints(y.Remedy); hints != nil {
			c.addToWorkbook(document.Note{Title: y.t("compliance.remedy"), Lines: hints})
		}
	}
	if lines := y.poolRemedy(); lines != nil {
		c.addPrinted(document.Note{Tone: document.Bad, Title: y.t("compliance.remedy"), Lines: lines})
	}
	if j.duties != nil && y.hasNoField() {
		c.addEssential(document.Heading{Text: y.t("compliance.duties")}, document.List{Items: j.duties})
	} else if j.duties != nil {
		c.add(ifRoom(document.Heading{Text: y.t("compliance.duties")}, document.List{Items: j.duties}))
	}
	y.rite(c, r.area, j.pool)
	if y.System.Advice != nil {
		c.add(document.Heading{Text: y.t("compliance.advice")}, document.Paragraph{Text: y.t("compliance.advice_intro")})
		advice := y.otherChecks(c, r, false)
		c.add(fullOnly(document.Checks{Caption: y.t("compliance.advice_table"), Items: advice}))
	}
	if y.needsProtection() {
		c.addPrinted(document.Note{Tone: document.Caution, Title: y.t("compliance.protect"), Lines: []string{y.t(y.ofLayout("compliance.protect_text"))}})
	}
	y.editionInForce(c)
	return c.Section, j
}

// remedies says what would make a failing design comply, or why nothing does.
func (y *yearly) remedies(z *calc.Sizing) []string {
	lines := append([]string{y.remedy(z)}, y.scopRemedy()...)
	if cool := z.LargestCool; cool != nil {
		lines = append(lines, y.t("compliance.largest_cool", system(cool), y.percent(cool.RenewableFraction)))
	}
	return lines
}

// hints tells the designer what to try where no number of collectors complies.
func (y *yearly) hints(z *calc.Sizing) []string {
	return slices.Concat(
		y.when(z.LargestCool != nil, "compliance.mend_overheating"),
		y.when(slices.Contains(z.System.Failed(), calc.CheckOrientation), "compliance.mend_orientation"),
		y.when(z.OutOfRoom, "planes.mend_room"),
		y.when(!z.Reached, "compliance.mend_share"),
	)
}
