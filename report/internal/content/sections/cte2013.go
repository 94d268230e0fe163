package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// cte2013 judges a design by the 2013 edition of HE4.
func (y *yearly) cte2013(c *chapter, r *results) judgement {
	j := judgement{name: wording.New("answer.edition_2013"), renewable: r.share}
	c.add(document.Paragraph{Text: y.t("compliance.intro_2013", unit.Litre.Of(cte.Threshold2013L))})
	j.applies = f.Above(r.referenceLitres, f.Const(cte.Threshold2013L))
	if y.RequiredFraction == 0 {
		y.exempt(c, &j, y.belowThreshold(r.referenceLitres, cte.Threshold2013L))
		return j
	}
	j.required = y.required2013(c, r.referenceLitres)
	share := y.check(calc.CheckShare, y.t("check.title_share"), y.t("check.clause_share_2013"), r.share, atLeast, j.required, true)
	j.checks = append([]document.Check{share}, y.otherChecks(c, r, true)...)
	return j
}

// required2013 finds the least solar share of table 2.1.
func (y *yearly) required2013(c *chapter, litres *f.Var) *f.Var {
	shares := cte.Shares2013()
	row := func(band int) f.Expr {
		return y.lookUp(schema.SolarZone, cte.Zones(), func(zone int) f.Expr { return f.Const(shares[band][zone]) })
	}
	required := y.result("required_fraction", "F_{min}", unit.Fraction, 0, f.If(f.Above(litres, f.Const(cte.LargeDemandL)), row(2),
		f.If(f.AtLeast(litres, f.Const(cte.SmallDemandL)), row(1), f.If(f.Above(litres, f.Const(cte.Threshold2013L)), row(0), zero))),
		y.RequiredFraction)

	table := document.Grid{
		Caption: y.t("compliance.table_2013"),
		Columns: []document.GridColumn{{Heading: y.t("compliance.band", atReference), Width: 30}},
	}
	for _, zone := range cte.Zones() {
		table.Columns = append(table.Columns, document.GridColumn{Heading: y.t("compliance.zone", plain(zone)), Width: 10, Right: true})
	}
	var rows [][]document.Cell
	for band, name := range []string{
		y.t("compliance.band_small", unit.LitrePerDay.Of(cte.SmallDemandL)),
		y.t("compliance.band_middle", unit.LitrePerDay.Range(cte.SmallDemandL, cte.LargeDemandL)),
		y.t("compliance.band_large", unit.LitrePerDay.Of(cte.LargeDemandL)),
	} {
		cells := []document.Cell{document.TextCell(name)}
		for zone, share := range shares[band] {
			cell := document.Cell{Number: share, IsNumber: true, Fraction: true}
			if band == cte.Band2013(y.Water.ReferenceLitres) && cte.Zones()[zone] == y.used.Site.SolarZone.V {
				cell.Bold, cell.Tone = true, document.Caution
			}
			cells = append(cells, cell)
		}
		rows = append(rows, cells)
	}
	table.Rows = slices.Values(rows)
	c.add(document.Heading{Text: y.t("compliance.share")})
	c.addPrinted(table)
	c.addEssential(document.Step{Var: required, Note: y.t("compliance.required_2013_note")})
	return required
}

// outlook says how a 2013 design fares under the edition in force.
func (y *yearly) outlook() string {
	o := y.Under2022
	share, required := percentAgainst(o.System.RenewableFraction, o.RequiredFraction), percent(o.RequiredFraction, 0)
	switch {
	case o.RequiredFraction == 0:
		return y.t("answer.outlook_exempt")
	case o.Remedy == nil:
		return y.t("answer.outlook_passes", share, required)
	}
	return y.t("answer.outlook_fails", share, required)
}

// editionInForce says how a 2013 design fares under the 2022 edition.
func (y *yearly) editionInForce(c *chapter) {
	o := y.Under2022
	if o == nil {
		return
	}
	text := y.t("compliance.in_force_intro", quantity(o.LossPercent, 0, unit.Percent), quantity(o.System.DemandKWh, 0, unit.KWh))
	text += " " + y.outlook()
	if o.Remedy != nil {
		text += " " + y.remedy(o.Remedy)
	}
	c.addPrinted(document.Heading{Text: y.t("compliance.in_force")}, document.Paragraph{Text: text})
}
