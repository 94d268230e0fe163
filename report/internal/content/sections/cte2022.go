package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// cte2022 judges a design by the 2022 edition of HE4, which adds other renewable energy to the solar heat.
func (y *yearly) cte2022(c *chapter, r *results) judgement {
	j := judgement{name: wording.New("answer.edition_2022")}
	c.add(document.Paragraph{Text: y.t("compliance.intro_2022", unit.Litre.Of(cte.Threshold2022L))})
	y.required2022(c, &j, r.referenceLitres)
	y.renewableShare(c, r, &j)
	if y.RequiredFraction > 0 || y.Pool != nil {
		j.duties = y.texts("compliance.metering", "compliance.building_book")
	}
	if y.RequiredFraction == 0 {
		return j
	}
	j.checks = []document.Check{
		y.check(calc.CheckShare, y.t("check.title_renewable"), y.t("check.clause_share_2022"), j.renewable, atLeast, j.required, true),
	}
	return j
}
