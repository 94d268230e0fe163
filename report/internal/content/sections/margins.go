package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/margin"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// margins tells the designer how firmly the design passes, and what the simulation makes of it.
func (y *yearly) margins() (blocks []document.Block) {
	if y.Design.Status == calc.Pass {
		for _, clause := range margin.Clauses(y.Margins) {
			blocks = append(blocks, document.Paragraph{Text: wording.Sentence(y.units.Text(clause)), AsBuilt: true})
		}
	}
	if o := y.SecondOpinion; o != nil {
		text := y.t("margin.simulated", percent(o.System.SolarFraction, 1))
		blocks = append(blocks, document.Paragraph{Text: wording.Sentence(text), AsBuilt: true})
	}
	if blocks == nil {
		return nil
	}
	blocks = slices.Insert(blocks, 0, document.Block(document.Heading{Text: y.t("margin.title")}))
	blocks = append(blocks, document.Paragraph{Text: y.t("margin.intro"), Small: true})
	return []document.Block{document.Only{Medium: document.Workbook, Blocks: blocks}}
}

// simulatedCheck is the further check on an f-chart design whose tank is outside the method's range.
func (y *yearly) simulatedCheck(j judgement) []document.Check {
	if j.checks == nil || y.SecondOpinion == nil || !y.System.BeyondFChart() {
		return nil
	}
	fraction := y.SecondOpinion.System.RenewableFraction
	share := y.result("simulated_renewable", "", unit.Fraction, distinctDecimals(100*fraction, 100*y.RequiredFraction, 2), nil, fraction)
	return []document.Check{y.check("simulated", y.t("margin.check"), y.t("margin.check_clause"), share, atLeast, j.required, true)}
}

// simulatedLocalCheck is the same for the local minimum.
func (y *yearly) simulatedLocalCheck(local []document.Check) []document.Check {
	if local == nil || y.SecondOpinion == nil || !y.System.BeyondFChart() {
		return nil
	}
	share := y.result("simulated_solar", "", unit.Fraction, 2, nil, y.SecondOpinion.System.SolarFraction)
	return []document.Check{y.check("simulated_local", y.t("margin.local_check"), y.t("margin.check_clause"), share, atLeast, local[0].Limit, true)}
}

// overruled says why a design fails although f-chart would pass it.
func (y *yearly) overruled() []string {
	if !y.System.Overruled {
		return nil
	}
	return []string{y.t("margin.overruled", y.percent(y.SecondOpinion.System.SolarFraction))}
}
