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

// renewableBackups are the kinds whose heat may count. Each has its name and its note in the wording.
var renewableBackups = []string{"heat_pump", "thermal_heat_pump", "biomass", "district"}

func (y *yearly) hasRenewableBackup() bool {
	return slices.Contains(renewableBackups, y.used.Backup.Kind.V)
}

func (y *yearly) hasHeatPump() bool {
	kind := y.used.Backup.Kind.V
	return kind == "heat_pump" || kind == "thermal_heat_pump"
}

// countsOthers reports whether anything but the sun adds to the hot water's share.
func (y *yearly) countsOthers() bool {
	return y.BackupRenewable > 0 || y.System.RenewableFraction > y.System.SolarFraction
}

func (y *yearly) has(e schema.EnergyFields) bool { return y.origin(e.Months) != calc.Blank }

// heatLoad is a demand that renewable energy is counted against: the hot water, or a pool.
type heatLoad struct {
	// isPool is true of the pool, which gets none of the site's own electricity.
	isPool bool
	// left is what the sun leaves of each month's demand.
	left      f.Expr
	recovered schema.EnergyFields
	// recoveredBy is what a year's recovered heat is shared among the months by.
	recoveredBy f.Expr
	months      [12]calc.Renewable
	month       int
}

// monthlyEnergy gives the months of a yearly field. Where the year was typed, they are shared out by a monthly weight.
func (y *yearly) monthlyEnergy(c *chapter, e schema.EnergyFields, weight f.Expr, month int, note string) *f.Var {
	year, months := y.input(e.Year), y.input(e.Months)
	if y.origin(e.Months).Stated() {
		if year.IsBlank() {
			y.follow(e.Months)
		}
		return months
	}
	y.follow(e.Year)
	weights := y.derived("spread_weight", "", unit.None, 2, weight)
	weights.ID = e.Year.Key + "_weight"
	total := y.summed(weights)
	part := y.derived("spread_part", "x_{m}", unit.None, 4, f.Ratio(weights, total.Total))
	part.ID = e.Year.Key + "_part"
	months.Formula, months.Decimals = f.Mul(year, part), 1
	c.addToWorkbook(y.monthTable(year.Label, total, y.summed(part)))
	c.add(document.Step{Var: months, Row: month, RowName: y.lang.Month(month), Note: note})
	return months
}

// backupPart is the renewable part of each kWh of the backup's heat, worked out where it is first asked for.
func (y *yearly) backupPart(c *chapter) *f.Var {
	if y.part != nil {
		return y.part
	}
	kind := y.used.Backup.Kind.V
	formula := f.Div(f.Const(cte.PelletRenewable), f.Const(cte.PelletTotal))
	switch {
	case kind == "district":
		formula = f.Div(y.input(schema.DistrictRenewable), hundred)
		y.follow(schema.DistrictRenewable)
	case y.hasHeatPump():
		scop, foundC, least := y.input(schema.SCOP), y.input(schema.SCOPTemperature), f.Const(cte.MinSCOP)
		if kind == "thermal_heat_pump" {
			least = cte.MinThermalSCOP
		}
		foundC.Formula = y.input(schema.HotTemperature)
		y.follow(schema.SCOPTemperature)
		formula = f.If(f.And(f.AtLeast(scop, least), f.AtLeast(foundC, f.Const(cte.MinSCOPTemperatureC))), f.Sub(one, f.Div(one, scop)), zero)
	}
	y.part = y.result("backup_renewable", "r_{b}", unit.None, 4, formula, y.BackupRenewable)
	c.addEssential(document.Step{Var: y.part, Note: y.t("renewable.note_" + kind)})
	return y.part
}

// otherRenewables works out what counts towards a load besides the sun, and gives a column for each source.
func (y *yearly) otherRenewables(c *chapter, l heatLoad, days *f.Var) (columns []document.Column) {
	add := func(id, symbol string, formula f.Expr, of func(calc.Renewable) float64, note string) *f.Var {
		v := y.result(id, symbol, unit.KWh, 1, formula, each(func(m int) float64 { return of(l.months[m]) })...)
		if id == "backup_renewable_month" {
			v.Label = y.t("renewable.heat_" + y.used.Backup.Kind.V)
		}
		column := y.summed(v)
		if l.isPool {
			v.ID, v.Symbol, column.Total.ID = "pool_"+v.ID, schema.WithSubscript(symbol, "v"), "pool_"+column.Total.ID
		}
		column.Total.Symbol = schema.WithSubscript(v.Symbol, "y")
		columns = append(columns, column)
		c.add(document.Step{Var: v, Row: l.month, RowName: y.lang.Month(l.month), Note: note})
		return v
	}
	supplied := l.left
	if y.has(l.recovered) {
		c.addEssential(document.Paragraph{Text: y.t("renewable.recovered_rule")})
		recovered := y.monthlyEnergy(c, l.recovered, l.recoveredBy, l.month, y.t("renewable.by_days"))
		supplied = f.Sub(l.left, add("recovered_month", "Q_{res}", f.Min(recovered, l.left),
			func(r calc.Renewable) float64 { return r.RecoveredKWh }, y.t("renewable.recovered_cap")))
	}
	if share := y.input(schema.BackupPercent); !share.IsBlank() {
		supplied = f.Mul(f.Optional(f.Div(share, hundred)), supplied)
		y.follow(schema.BackupPercent)
	}
	if y.hasRenewableBackup() {
		add("backup_renewable_month", "Q_{rb}", f.Mul(y.backupPart(c), supplied), func(r calc.Renewable) float64 { return r.BackupKWh }, "")
	}
	if !l.isPool && y.has(schema.OnSite) && (y.used.Backup.Kind.V == "heat_pump" || y.used.Backup.Kind.V == "electric") {
		c.addEssential(document.Paragraph{Text: y.t("renewable.on_site_rule")})
		made := y.monthlyEnergy(c, schema.OnSite, f.Mul(y.input(schema.Horizontal), days), l.month, y.t("renewable.by_sun"))
		if y.hasHeatPump() {
			supplied = f.Div(supplied, y.input(schema.SCOP))
		}
		add("on_site_month", "Q_{pv}", f.Min(made, supplied), func(r calc.Renewable) float64 { return r.OnSiteKWh }, "")
	}
	return columns
}

// shareOf is the solar heat and the other sources' totals over a demand.
func shareOf(solarKWh, demandKWh f.Expr, others []document.Column) f.Expr {
	terms := []f.Expr{solarKWh}
	for _, column := range others {
		terms = append(terms, column.Total)
	}
	return f.Div(f.Add(terms...), demandKWh)
}

// renewableShare adds to the solar heat all else that the 2022 edition counts.
func (y *yearly) renewableShare(c *chapter, r *results, j *judgement) {
	facts := y.present(schema.SCOPTemperature, schema.BackupPercent, schema.DistrictRenewable, schema.OnSite.Year, schema.Recovered.Year)
	if y.hasNoField() {
		facts = append(y.backupFacts(), facts...)
	}
	if facts != nil {
		c.addEssential(document.Facts{Vars: facts})
	}
	l := heatLoad{left: r.backup, recovered: schema.Recovered, recoveredBy: r.days, month: y.month}
	for m := range l.months {
		l.months[m] = y.System.Months[m].Renewable
	}
	j.others = y.otherRenewables(c, l, r.days)

	solarKWh, columns := f.Expr(r.solarKWh), []document.Column{y.column(r.demand, r.demandKWh)}
	if !y.hasNoField() {
		columns = append(columns, y.column(r.solar, r.solarKWh))
	} else if j.others != nil {
		solarKWh = f.Optional(solarKWh)
	}
	for _, e := range []schema.EnergyFields{schema.Recovered, schema.OnSite} {
		if y.has(e) {
			columns = append(columns, y.summed(y.input(e.Months)))
		}
	}
	if j.others != nil {
		rest := []f.Expr{r.backup}
		for _, column := range j.others {
			rest, columns = append(rest, column.Var), append(columns, essentialColumn(column))
		}
		j.rest = y.derived("not_renewable_month", "", unit.KWh, 1, f.Max(zero, f.Sub(rest...)))
		c.add(y.monthTable(y.t("compliance.renewable_table"), append(columns, y.summed(j.rest))...))
	}
	j.renewable = y.result("renewable_fraction", "F_{ren}", unit.Fraction,
		distinctDecimals(100*y.System.RenewableFraction, 100*y.RequiredFraction, 2),
		shareOf(solarKWh, r.demandKWh, j.others), y.System.RenewableFraction)
	step := document.Step{Var: j.renewable}
	if !y.has(schema.Recovered) {
		step.Note = y.t("compliance.recovered_note")
	}
	c.addEssential(step)
}

// otherSources names what counts besides the sun.
func (y *yearly) otherSources(months []calc.Renewable) (names wording.And) {
	var year calc.Renewable
	for _, r := range months {
		year.RecoveredKWh, year.OnSiteKWh = year.RecoveredKWh+r.RecoveredKWh, year.OnSiteKWh+r.OnSiteKWh
	}
	if y.BackupRenewable > 0 {
		names = append(names, wording.New("renewable.name_"+y.used.Backup.Kind.V))
	}
	if year.OnSiteKWh > 0 {
		names = append(names, wording.New("renewable.name_on_site"))
	}
	if year.RecoveredKWh > 0 {
		names = append(names, wording.New("renewable.name_recovered"))
	}
	return names
}

// withOthers gives the whole renewable share for the first page.
func (y *yearly) withOthers(required wording.Arg) string {
	var months []calc.Renewable
	for _, m := range y.System.Months {
		months = append(months, m.Renewable)
	}
	share := y.percent(y.System.RenewableFraction)
	if names := y.otherSources(months); names != nil {
		return y.t("renewable.share_with", names, share, required)
	}
	return y.t("renewable.share", share, required)
}

// renewableChart stacks each month's demand by what covers it.
func (y *yearly) renewableChart(chart *document.Chart, r *results, j judgement) {
	if j.rest == nil || !y.countsOthers() {
		return
	}
	colours := map[string]int{"recovered_month": 4, "backup_renewable_month": 3, "on_site_month": 1}
	chart.Caption, chart.Series = y.t(y.ofHotWater("renewable.chart")), nil
	if !y.hasNoField() {
		chart.Series = append(chart.Series, document.Series{Var: r.solar, Mark: document.Stacked})
	}
	for _, column := range j.others {
		chart.Series = append(chart.Series, document.Series{Var: column.Var, Mark: document.Stacked, Colour: colours[column.Var.ID]})
	}
	chart.Series = append(chart.Series, document.Series{Var: j.rest, Mark: document.Stacked, Colour: 2})
}

// scopRemedy names the heat pump with which a failing design would comply as it stands.
func (y *yearly) scopRemedy() []string {
	return y.when(y.Design.Status == calc.Fail && y.SCOPNeeded > 0, "renewable.scop_needed", quantity(y.SCOPNeeded, 2, unit.None))
}

func (y *yearly) renewableLimits() []string {
	counted := y.rules.spanish && !y.rules.superseded
	return slices.Concat(
		y.when(counted && y.hasHeatPump(), "renewable.limit_scop"),
		y.when(counted && y.has(schema.OnSite), "renewable.limit_on_site"),
	)
}
