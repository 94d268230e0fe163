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

// cte2022 judges a design by the 2022 edition of HE4, which adds the backup's renewable part to the solar heat.
func (y *yearly) cte2022(c *chapter, r *results) judgement {
	j := judgement{name: wording.New("answer.edition_2022")}
	c.add(document.Paragraph{Text: y.t("compliance.intro_2022", unit.Litre.Of(cte.Threshold2022L))})
	litres, scop := r.referenceLitres, y.input(schema.SCOP)
	scop.Clearable = true
	y.required2022(c, &j, litres)
	counts := f.And(f.AtLeast(scop, f.Const(cte.MinSCOP)), f.AtLeast(y.input(schema.HotTemperature), f.Const(cte.MinSCOPTemperatureC)))
	part := y.result("backup_renewable", "r_{b}", unit.None, 4, f.If(y.is(schema.Backup, "heat_pump"),
		f.If(counts, f.Sub(one, f.Div(one, scop)), zero),
		f.If(y.is(schema.Backup, "biomass"), f.Div(f.Const(cte.PelletRenewable), f.Const(cte.PelletTotal)), zero)), y.BackupRenewable)
	fromBackup := y.derived("backup_renewable_month", "Q_{rb}", unit.KWh, 1, f.Mul(part, r.backup))
	column := essentialColumn(y.summed(fromBackup))
	column.Total.Symbol = "Q_{rb,y}"
	j.renewable = y.result("renewable_fraction", "F_{ren}", unit.Fraction,
		distinctDecimals(100*y.System.RenewableFraction, 100*y.RequiredFraction, 2),
		f.Div(f.Add(r.solarKWh, f.Optional(column.Total)), r.demandKWh), y.System.RenewableFraction)

	note := "compliance.heat_pump_note"
	if y.used.Backup.Kind.V == "biomass" {
		note = "compliance.biomass_note"
	}
	c.addIf(y.BackupRenewable > 0,
		essential(document.Step{Var: part, Note: y.t(note)}),
		y.step(fromBackup, ""),
		y.monthTable(y.t("compliance.renewable_table"), y.column(r.demand, r.demandKWh), y.column(r.solar, r.solarKWh), column))
	c.addEssential(document.Step{Var: j.renewable, Note: y.t("compliance.recovered_note")})
	if y.RequiredFraction == 0 {
		return j
	}
	j.duties = y.texts("compliance.metering", "compliance.building_book")
	j.checks = []document.Check{
		y.check(calc.CheckShare, y.t("check.title_renewable"), y.t("check.clause_share_2022"), j.renewable, atLeast, j.required, true),
	}
	return j
}
