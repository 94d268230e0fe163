package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// compliance is the chapter on the regulation's checks. Those of the 2013 edition that do not bind the design are advice.
func (y *yearly) compliance() document.Section {
	c := y.chapter("compliance.title", "compliance.sheet")
	y.renewable = y.share
	binding := y.RequiredFraction > 0
	switch {
	case y.under(calc.RegulationNone):
		c.add(document.Paragraph{Text: y.t("compliance.none")})
	case y.under(calc.RegulationCTE2013):
		c.add(document.Paragraph{Text: y.t("compliance.intro_2013")})
		if binding {
			y.share2013(c)
		}
	default:
		c.add(document.Paragraph{Text: y.t("compliance.intro_2022")})
		y.share2022(c)
	}
	if !binding && !y.under(calc.RegulationNone) {
		c.say(y.exemption())
	}

	if binding && y.under(calc.RegulationCTE2013) {
		y.checks = slices.Concat(y.checks, y.otherChecks(c, true))
	}
	if y.checks != nil {
		c.add(document.Heading{Text: y.t("compliance.result")}, document.Checks{Caption: y.t("compliance.checks", y.edition()), Items: y.checks})
	}
	if y.Remedy != nil {
		c.addPrinted(document.Note{Tone: document.Bad, Title: y.t("compliance.remedy"), Lines: y.remedies(y.Remedy)})
	}
	if y.System.Advice != nil {
		c.add(document.Heading{Text: y.t("compliance.advice")}, document.Paragraph{Text: y.t("compliance.advice_intro")})
		advice := y.otherChecks(c, false)
		c.add(document.Checks{Caption: y.t("compliance.advice_table"), Items: advice})
	}
	if y.System.Overheating.Protect && y.System.Collectors > 0 {
		c.addPrinted(document.Note{Tone: document.Caution, Title: y.t("compliance.protect"), Lines: []string{y.t("compliance.protect_text")}})
	}
	y.editionInForce(c)
	return c.Section
}

// share2013 finds the least solar share of table 2.1.
func (y *yearly) share2013(c *chapter) {
	shares := cte.Shares2013()
	row := func(band int) f.Expr {
		return y.lookUp("solar_zone", cte.Zones(), func(zone int) f.Expr { return f.Const(shares[band][zone]) })
	}
	litres := y.referenceLitres
	y.require = y.result("required_fraction", "F_{min}", unit.Fraction, 0, f.If(f.Above(litres, f.Const(cte.LargeDemandL)), row(2),
		f.If(f.AtLeast(litres, f.Const(cte.SmallDemandL)), row(1), f.If(f.Above(litres, f.Const(cte.Threshold2013L)), row(0), zero))), y.RequiredFraction)

	table := document.Grid{Caption: y.t("compliance.table_2013"), Columns: []document.GridColumn{{Heading: y.t("compliance.band"), Width: 30}}}
	for _, zone := range cte.Zones() {
		table.Columns = append(table.Columns, document.GridColumn{Heading: y.t("compliance.zone", zone), Width: 10, Right: true})
	}
	var rows [][]document.Cell
	for band, key := range []string{"compliance.band_small", "compliance.band_middle", "compliance.band_large"} {
		cells := []document.Cell{document.TextCell(y.t(key))}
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
	c.add(document.Step{Var: y.require, Note: y.t("compliance.required_2013_note")})
	y.checks = []document.Check{y.check(calc.CheckShare, y.t("check.title_share"), y.t("check.clause_share_2013"), y.share, atLeast, y.require, true)}
}

// share2022 adds the backup's renewable part to the solar heat, and finds the least share.
func (y *yearly) share2022(c *chapter) {
	litres, scop := y.referenceLitres, y.input("scop")
	scop.Clearable = true
	y.require = y.result("required_fraction", "F_{min}", unit.Fraction, 0, f.If(f.AtLeast(litres, f.Const(cte.SmallDemandL)), f.Const(cte.Share2022),
		f.If(f.Above(litres, f.Const(cte.Threshold2022L)), f.Const(cte.SmallShare2022), zero)), y.RequiredFraction)
	part := y.result("backup_renewable", "r_{b}", unit.None, 4, f.If(y.is("backup", "heat_pump"),
		f.If(f.AtLeast(scop, f.Const(cte.MinSCOP)), f.Sub(one, f.Div(one, scop)), zero),
		f.If(y.is("backup", "biomass"), f.Div(f.Const(cte.PelletRenewable), f.Const(cte.PelletTotal)), zero)), y.BackupRenewable)
	fromBackup := y.shown("backup_renewable_month", "Q_{rb}", unit.KWh, 1, f.Mul(part, y.backup))
	column := y.summed(fromBackup)
	column.Total.Symbol = "Q_{rb,y}"
	y.renewable = y.result("renewable_fraction", "F_{ren}", unit.Fraction, telling(100*y.System.RenewableFraction, 100*y.RequiredFraction, 2),
		f.Div(f.Add(y.solarKWh, f.Optional(column.Total)), y.demandKWh), y.System.RenewableFraction)

	note := "compliance.heat_pump_note"
	if y.used.Backup.Kind.V == "biomass" {
		note = "compliance.biomass_note"
	}
	c.addIf(y.RequiredFraction > 0, document.Step{Var: y.require, Note: y.t("compliance.required_2022_note")})
	c.addIf(y.BackupRenewable > 0,
		document.Step{Var: part, Note: y.t(note)},
		y.step(fromBackup, ""),
		y.monthTable(y.t("compliance.renewable_table"), y.column(y.demand, y.demandKWh), y.column(y.solar, y.solarKWh), column))
	c.add(document.Step{Var: y.renewable, Note: y.t("compliance.recovered_note")})
	if y.RequiredFraction > 0 {
		y.checks = []document.Check{y.check(calc.CheckShare, y.t("check.title_renewable"), y.t("check.clause_share_2022"), y.renewable, atLeast, y.require, true)}
	}
}

// remedies says what would make a failing design comply, or why nothing does.
func (y *yearly) remedies(z *calc.Sizing) []string {
	lines := []string{y.remedy(z)}
	if cool := z.LargestCool; cool != nil {
		lines = append(lines, y.t("compliance.largest_cool", y.system(cool), y.percent(cool.RenewableFraction)))
	}
	if slices.Contains(z.System.Failed(), calc.CheckOrientation) {
		lines = append(lines, y.t("compliance.mend_orientation"))
	}
	if !z.Reached {
		lines = append(lines, y.t("compliance.mend_share"))
	}
	return lines
}

// editionInForce says how a 2013 design fares under the 2022 edition.
func (y *yearly) editionInForce(c *chapter) {
	o := y.Under2022
	if o == nil {
		return
	}
	text := y.t("compliance.in_force_intro", y.quantity(o.LossPercent, 0, unit.Percent), y.quantity(o.System.DemandKWh, 0, unit.KWh)) + " " + y.outlook()
	if o.Remedy != nil {
		text += " " + y.remedy(o.Remedy)
	}
	c.addPrinted(document.Heading{Text: y.t("compliance.in_force")}, document.Paragraph{Text: text})
}
