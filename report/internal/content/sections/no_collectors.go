package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// hasNoField reports whether the report is that of a building without collectors, and so has no solar chapters.
// The 2013 edition knows only solar heat, and judges an empty field like any other.
func (y *yearly) hasNoField() bool {
	return y.System.Collectors == 0 && !y.poolHasField() && !y.rules.superseded
}

// justification is the body of that report.
func (y *yearly) justification() body {
	y.omitSolarFields()
	for _, field := range []*schema.Field{schema.Backup, schema.BackupKW, schema.BackupPercent, schema.BackupTankLitres, schema.TankClass} {
		y.input(field).Label = y.t("bare.label." + field.Key)
	}
	site, place := y.plainSite()
	ofTheSite(site, place.days)
	if y.isThermosiphon() || y.loopCarriesSolarHeat() {
		y.freeze(slices.Concat(schema.Dwellings, []*schema.Field{schema.Studios, schema.Centralised})...)
	}
	water, demand := y.water(place)
	r := &results{basis: basis{siteVars: place, demandVars: demand}}

	// Other workbooks have these names, which an office's own formulas may read.
	none := func(id, symbol string, u unit.Unit) *f.Var {
		return defined(y.cited(id, symbol, u, y.t("bare.origin"), 0))
	}
	r.area, r.solarKWh = none("area_m2", "A", unit.SquareMetre), none("solar_kwh", "Q_{s,y}", unit.KWh)
	r.share, r.tankMin, r.tankMax = none("solar_fraction", "F", unit.Fraction), none("storage_min_l", "", unit.Litre), none("storage_max_l", "", unit.Litre)
	r.backup = r.demand
	var unmet []document.Block
	if y.Hourly != nil {
		r.unmet = y.simulated("unmet", y.t("hourly.unmet"), "Q_{u}", unit.KWh, 1, y.months(func(m *calc.Month) float64 { return m.Hourly.UnmetKWh })...)
		r.backup = y.derived("backup_month", "Q_{b}", unit.KWh, 1, f.Sub(r.demand, r.unmet))
		unmet = append(unmet, y.monthTable(y.t("production.table"), y.summed(r.unmet), y.summed(r.backup)))
	}
	water.Blocks = append(water.Blocks, unmet...)

	compliance, j := y.compliance(r)
	compliance.Blocks = append(compliance.Blocks, document.Only{Medium: document.Workbook, Blocks: []document.Block{
		document.Heading{Text: y.t("bare.no_solar")}, document.Facts{Vars: []*f.Var{r.area, r.solarKWh, r.share, r.tankMin, r.tankMax}},
	}})
	if y.isBrief() {
		keepIfRoom(water, "demand_month", "loop_month", "backup_tank_month")
		water.Blocks = append(water.Blocks, y.essentialMonths(site, water, compliance))
	}
	c := y.judged(r, j, slices.Concat([]document.Section{site, water}, j.withPool(compliance), []document.Section{y.schedule()})...)
	if c.kind = y.t("bare.kind_demand"); y.rules.spanish {
		c.kind = y.t("bare.kind")
	}
	return c
}

// keepIfRoom has the short report print the steps of some quantities too, as far as they fit.
func keepIfRoom(s document.Section, ids ...string) {
	for i, block := range s.Blocks {
		if step, ok := block.(document.Step); ok && slices.Contains(ids, step.Var.ID) {
			s.Blocks[i] = ifRoom(step)
		}
	}
}

// essentialMonths is the short report's one monthly table, which otherwise stands in the chapter on the solar heat.
func (y *yearly) essentialMonths(chapters ...document.Section) document.Block {
	var s shortener
	for _, chapter := range chapters {
		s.pick(chapter.Blocks, document.Unmarked)
	}
	s.months.Caption = y.t("short.months")
	for i := range s.months.Columns {
		s.months.Columns[i].Essential = false
	}
	return document.Only{Medium: document.Print, Need: document.Essential, Blocks: s.monthTables()}
}

// omitSolarFields keeps what only a collector needs out of the report, and makes the workbook ask to be built again if it is changed.
func (y *yearly) omitSolarFields() {
	solar := []schema.Group{
		schema.Collector.Group, schema.Planes[1].Tilt.Group, schema.Horizon.Group, schema.StorageLitres.Group, schema.PipeLength.Group,
	}
	fields := []*schema.Field{schema.Albedo, schema.SkyModel, schema.FChartTemperature, schema.BackupEfficiency}
	if y.Hourly == nil {
		fields = append(fields, schema.MethodField, schema.Layout)
	}
	if !y.spreadsBySun() {
		fields = append(fields, schema.Irradiation)
	}
	for _, field := range schema.All() {
		if slices.Contains(solar, field.Group) {
			fields = append(fields, field)
		}
	}
	y.inputs.Omit(fields...)
	y.freeze(fields...)
}

// spreadsBySun reports whether a year's on-site electricity was shared out by the horizontal irradiation.
func (y *yearly) spreadsBySun() bool { return y.origin(schema.OnSite.Months) == calc.Derived }

// plainSite is the chapter on the place, for a building whose demand is all that rests on it.
func (y *yearly) plainSite() (document.Section, siteVars) {
	var out siteVars
	c := y.chapter("bare.site", "bare.sheet")
	y.citeTables()
	out.days = y.cited("days", "N", unit.None, y.t("origin.calendar"), each(climate.Days)...)
	if facts := y.present(schema.City, schema.Province, schema.Country, schema.Altitude); facts != nil {
		c.add(document.Facts{Vars: facts})
	}
	mains := y.input(schema.Mains)
	text := y.t("bare.mains", plain(mains.Source))
	if y.origin(schema.Mains) == calc.BuiltIn {
		text = y.t("bare.mains_of", plain(y.Place.Capital), y.input(schema.Altitude))
	}
	c.addEssential(document.Paragraph{Text: text})

	out.meanMains = y.derived("year_mean", "T_{m,y}", unit.Celsius, 2, f.Div(f.SumProduct(mains, out.days), f.Const(365)))
	out.meanMains.ID, out.meanMains.Label = "mains_mean", y.t("site.mean", plain(mains.Label))
	columns := []document.Column{y.summed(out.days), essentialColumn(y.column(mains, out.meanMains))}
	if y.spreadsBySun() {
		columns = append(columns, y.column(y.input(schema.Horizontal), nil))
	}
	c.add(y.monthTable(y.t("site.table"), columns...))
	y.altitude(c)
	return c.Section, out
}

// figuresWithoutField are the first page's figures.
func (y *yearly) figuresWithoutField(r *results, j judgement) document.Figures {
	items := []document.Figure{{Var: y.headline(r.referenceLitres)}, {Var: y.headline(r.demandKWh)}}
	if y.used.Demand.LossPercent.V > 0 || y.hasCalculatedLosses() {
		items[1].Detail = y.t("bare.with_losses")
	}
	if !y.rules.spanish {
		return document.Figures{Items: items}
	}
	share := document.Figure{Var: y.headline(j.renewable)}
	if y.RequiredFraction > 0 {
		share.Detail = y.t("answer.needs", percent(y.RequiredFraction, 0))
	}
	renewableKWh := y.derived("renewable_kwh", "", unit.KWh, 0, f.Mul(j.renewable, r.demandKWh))
	return document.Figures{Items: append(items, document.Figure{Var: renewableKWh}, share)}
}

// isBrief reports whether only what is essential is printed. That is all that a building without collectors needs, unless more is asked for.
func (b *builder) isBrief() bool {
	if length := b.used.Info.ReportLength; length.Origin.Stated() || b.Design.Yearly == nil {
		return length.V == schema.ShortReport
	}
	return b.yearlyChapters().hasNoField()
}
