package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/fchart"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// liveFields are those that the formulas follow all the way, when they have a value. A field that is
// not listed is safe: changing it makes the workbook ask to be built again. A test tries every one.
func liveFields() []*schema.Field {
	return slices.Concat(schema.Dwellings, []*schema.Field{
		schema.Centralised, schema.Use, schema.Occupants, schema.LitresPerPerson, schema.DailyLitres, schema.HotTemperature,
		schema.SpecificHeat, schema.WorkingDays, schema.LossPercent, schema.Occupancy, schema.Mains, schema.Ambient, schema.Absorber,
		schema.CollectorArea, schema.OpticalEfficiency, schema.LossA1, schema.LossA2, schema.Emissivity, schema.IncidenceFactor,
		schema.ExchangerFactor, schema.Studios, schema.FChartTemperature, schema.Collectors, schema.ShadePercent, schema.Mounting,
		schema.BeamEfficiency, schema.DiffuseModifier, schema.CollectorBasis, schema.IncidenceB0, schema.CollectorLitres,
		schema.StorageLitres, schema.StoragePerM2, schema.SCOP, schema.BackupEfficiency,
		schema.PeakIrradiation, schema.MeanIrradiation, schema.SystemEfficiency,
		schema.FloridaRegion, schema.InsulationR, schema.FSECSystem, schema.BackupTank, schema.BtuRating, schema.GrossAreaFt2,
		schema.HeatRemovalFactor, schema.InletTemperature,
	})
}

// freeFields are live, and no search or simulation rests on them.
func freeFields() []*schema.Field {
	return []*schema.Field{
		schema.EnergyPrice, schema.CostPerM2, schema.InstalledCost, schema.Years, schema.DiscountPercent, schema.PresentWorthFactor,
		schema.CO2PerKWh, schema.PressureMin,
	}
}

func (b *builder) follow(fields ...*schema.Field) { b.followed = append(b.followed, fields...) }
func (b *builder) freeze(fields ...*schema.Field) { b.frozen = append(b.frozen, fields...) }

// guard says which inputs the workbook can follow.
func (b *builder) guard(c body) *document.Guard {
	g := &document.Guard{Valid: c.valid, InRange: c.inRange, Notice: b.t("form.notice"), Banner: b.t("form.banner"), Remedy: b.t("form.remedy")}
	live, free := slices.Concat(liveFields(), b.livePlaneFields(), b.followed), freeFields()
	if b.Design.Hand != nil { // these methods look the plane up in a table
		live = append(live, schema.Tilt, schema.Azimuth, schema.RoofPitch, schema.Bedrooms)
	}
	if b.origin(schema.BackupEfficiency) == calc.Derived { // that of a thermally driven heat pump
		b.input(schema.BackupEfficiency).Formula = b.input(schema.SCOP)
	}
	var sized []string
	for _, field := range schema.All() {
		origin := b.origin(field)
		switch {
		case field.IsDescriptive():
			g.Descriptive = append(g.Descriptive, field.Key)
		case origin == calc.Blank && !b.readsBlank(field): // a value would bring steps that the workbook does not have
		case slices.Contains(b.frozen, field):
		case slices.Contains(free, field):
			g.Free = append(g.Free, field.Key)
		case slices.Contains(live, field), b.isOnlyArea(field):
			g.Live = append(g.Live, field.Key)
		}
		if origin == calc.Sized && b.input(field).Formula == nil {
			b.input(field).Validity, sized = f.WhileSized, append(sized, field.Key)
		}
		if field.Series != nil && (origin == calc.BuiltIn || origin == calc.Derived || origin == calc.FromWeather) {
			b.input(field).Validity = max(b.input(field).Validity, f.WhileLive)
		}
	}
	if len(sized) == 1 && slices.Contains(g.Live, sized[0]) {
		g.Sized, g.Remedy = sized[0], b.t("form.remedy_sized", plain(schema.ByKey(sized[0]).Label(b.lang)))
	}
	for _, s := range b.inputs.Carried() {
		g.Sheets = append(g.Sheets, s.Sheet)
	}
	return g
}

// readsBlank reports whether the workbook's formulas already have a place for a field that is blank.
func (b *builder) readsBlank(field *schema.Field) bool {
	if y := b.Design.Yearly; y != nil {
		counts := append([]*schema.Field{schema.Studios, schema.DailyLitres, schema.LitresPerPerson}, schema.Dwellings...)
		return field == schema.SpecificHeat || field == schema.StoragePerM2 || y.Water.Dwellings > 0 && slices.Contains(counts, field)
	}
	if schema.MethodOf(b.used).WorksInUS {
		return field == schema.Bedrooms || field == schema.BackupTank
	}
	return b.origin(schema.DailyLitres) != calc.Blank && field == schema.SpecificHeat
}

// ofTheSite marks the chapter's plain values as resting on the place and the planes alone, which are never live.
func ofTheSite(site document.Section, days *f.Var) {
	for _, block := range site.Shown(document.Workbook) {
		for _, v := range document.VarsOf(block) {
			if v.Formula == nil && v != days && schema.ByKey(v.ID) == nil {
				v.Validity = f.WhileLive
			}
		}
	}
}

// inRange holds while the inputs do not contradict each other, and f-chart needs no simulation to confirm its share.
func (y *yearly) inRange(r *results) f.Expr {
	if r.produced != nil {
		r.produced.Validity = max(r.produced.Validity, f.WhileInRange)
	}
	sound := y.withinRoom(f.Above(y.input(schema.HotTemperature), f.Highest(y.input(schema.Mains))))
	if gross, aperture := y.input(schema.GrossArea), y.input(schema.ApertureArea); !gross.IsBlank() && !aperture.IsBlank() {
		sound = f.And(sound, f.AtLeast(gross, aperture))
	}
	if y.used.Rules.Method.V != calc.MethodFChart || y.System.BeyondFChart() || y.System.Checks == nil || y.hasNoField() {
		return sound
	}
	least, most := f.Mul(f.Const(fchart.MinLitresPerM2), r.area), f.Mul(f.Const(fchart.MaxLitresPerM2), r.area)
	return f.And(sound, f.AtLeast(r.tank, least), f.AtLeast(most, r.tank))
}

// validScreening holds while the best day is at least the mean, and the use is one of the method's table.
func (b *builder) validScreening() f.Expr {
	tests := []f.Expr{f.AtLeast(b.input(schema.PeakIrradiation), b.input(schema.MeanIrradiation))}
	if b.used.Demand.Use.IsSet() && !b.used.Demand.DailyLitres.Origin.Stated() && !b.used.Demand.LitresPerPerson.IsSet() {
		var uses []f.Expr
		for _, use := range schema.MethodOf(b.used).Uses {
			uses = append(uses, b.is(schema.Use, use))
		}
		tests = append(tests, f.Or(uses...))
	}
	return f.And(tests...)
}
