package sections

import (
	"math"
	"slices"
	"strconv"

	"sunsheet/calc/fsec"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// doubtful marks what was pieced together from the worksheet's damaged scan.
const doubtful = " †"

func (w *worksheet) column(id string, u unit.Unit, decimals int, values ...float64) *f.Var {
	return w.tabled(id, u, decimals, w.t("florida.source"), values...)
}

// choiceRow is the place of a field's value among its choices, which is also its row of the table.
func (w *worksheet) choiceRow(field *schema.Field) int {
	return slices.Index(field.Choices, field.Words(w.used).V)
}

func (w *worksheet) region() fsec.Region { return fsec.Region(w.choiceRow(schema.FloridaRegion)) }

// byChoice gives the formula of whichever choice a field has.
func (w *worksheet) byChoice(field *schema.Field, of func(row int) f.Expr) f.Expr {
	return w.lookUp(field, field.Choices, of)
}

// choiceTable adds a table with a row for each of a field's choices, and returns its look-up.
func (w *worksheet) choiceTable(c *chapter, field *schema.Field, caption string, rows []string, column *f.Var) f.Expr {
	c.lookUpTable(document.Table{Caption: caption, RowHeading: w.input(field).Label, Rows: rows, Columns: []document.Column{{Var: column}}}, w.choiceRow(field))
	return w.byChoice(field, func(row int) f.Expr { return f.At(column, row) })
}

// water is the first step: the gallons a day, and the tank.
func (w *worksheet) water() document.Section {
	c := w.step("florida.water_title")
	c.add(document.Facts{Vars: w.present(schema.Occupants, schema.Bedrooms)})
	byPeople := w.usage(c, schema.Occupants, "people", "G_{P}", fsec.ByPeople())
	byBedrooms := w.usage(c, schema.Bedrooms, "bedrooms", "G_{B}", fsec.ByBedrooms())
	larger, note := f.Max(byPeople, byBedrooms), ""
	switch {
	case byPeople.Value(0) == 0:
		larger = f.Printed(larger, byBedrooms.Formula)
	case byBedrooms.Value(0) == 0:
		larger = f.Printed(larger, byPeople.Formula)
	default:
		note = w.t("florida.larger_note")
	}
	w.gallons = defined(w.result("gallons", "G", unit.GallonPerDay, 0, larger, w.Florida.Gallons))
	c.addIf(note != "", document.Step{Var: byPeople}, document.Step{Var: byBedrooms})
	c.add(document.Step{Var: w.gallons, Note: note})

	sizes := w.column("tank_table", unit.Gallon, 0)
	table := document.Table{Caption: w.t("florida.tank_table") + doubtful, RowHeading: w.gallons.Label, Columns: []document.Column{{Var: sizes}}}
	var bands []f.Band
	for row, t := range fsec.Tanks() {
		sizes.Values, bands = append(sizes.Values, t.Gallons), append(bands, f.Band{UpTo: t.UpToGallons, Then: f.At(sizes, row)})
		table.Rows = append(table.Rows, w.t("florida.up_to", quantity(t.UpToGallons, 0, unit.GallonPerDay)))
	}
	table.Footnote = w.t("florida.tank_note")
	c.lookUpTable(table, w.Florida.TankRow)
	w.tank = defined(w.result("tank_gallons", "V", unit.Gallon, 0,
		f.Bands(w.gallons, bands, f.Max(w.gallons, f.At(sizes, len(bands)-1))), w.Florida.TankGallons))
	c.add(document.Step{Var: w.tank})
	return c.Section
}

// usage adds the table of gallons by people or by bedrooms, and looks the home up in it.
func (w *worksheet) usage(c *chapter, field *schema.Field, name, symbol string, u fsec.Usage) *f.Var {
	count, listed := w.input(field), len(u.Gallons)
	count.Clearable = true
	column := w.column("gallons_table", unit.GallonPerDay, 0, append(u.Gallons, u.EachMore)...)
	column.ID += "_" + name
	table := document.Table{Caption: w.t("florida.by_"+name) + doubtful, RowHeading: count.Label, Columns: []document.Column{{Var: column}}}
	bands := []f.Band{{UpTo: 0, Then: zero}}
	for row := range listed {
		table.Rows, bands = append(table.Rows, strconv.Itoa(row+1)), append(bands, f.Band{UpTo: float64(row + 1), Then: f.At(column, row)})
	}
	table.Rows = append(table.Rows, w.t("florida.each_more"))
	whole := math.Ceil(count.Value(0))
	switch {
	case whole == 0:
		c.lookUpTable(table)
	case int(whole) <= listed:
		c.lookUpTable(table, int(whole)-1)
	default:
		c.lookUpTable(table, listed-1, listed)
	}
	more := f.Sub(simplified(f.Ceil(count), whole == count.Value(0), count), f.Const(listed))
	beyond := f.Add(f.At(column, listed-1), f.Mul(f.At(column, listed), more))
	return w.result("gallons_by_"+name, symbol, unit.GallonPerDay, 0, f.Bands(count, bands, beyond), u.For(int(whole)))
}

func (w *worksheet) coldWater() document.Section {
	c := w.step("florida.cold_title")
	c.add(document.Facts{Vars: w.present(schema.FloridaRegion)})
	coldF := fsec.ColdF()
	rows := []string{w.t("florida.north"), w.t("florida.central"), w.t("florida.south")}
	lookUp := w.choiceTable(c, schema.FloridaRegion, w.t("florida.cold_table"), rows, w.column("cold_table", unit.Fahrenheit, 0, coldF[:]...))
	w.cold = w.result("cold_f", "T_{c}", unit.Fahrenheit, 0, lookUp, w.Florida.ColdF)
	c.add(document.Step{Var: w.cold})
	return c.Section
}

// heat is the third step: the day's heat, with the tank's standby loss.
func (w *worksheet) heat() document.Section {
	c := w.step("florida.heat_title")
	c.add(document.Facts{Vars: w.present(schema.FSECSystem, schema.BackupTank, schema.InsulationR)})
	thin, thick := fsec.Insulations()[0], fsec.Insulations()[1]
	factors := w.column("standby_table", unit.None, 2, thin.Factor, thick.Factor)
	table := document.Table{Caption: w.t("florida.standby_table"), RowHeading: w.input(schema.InsulationR).Label, Columns: []document.Column{{Var: factors}}}
	for _, i := range fsec.Insulations() {
		table.Rows = append(table.Rows, w.t("florida.r_values", wording.Exact(i.FromR), wording.Exact(i.ToR)))
	}
	r, first, second := w.input(schema.InsulationR), f.At(factors, 0), f.At(factors, 1)
	alone := f.And(w.is(schema.FSECSystem, "srcc"), f.If(f.Is(w.input(schema.BackupTank), "yes", w.t("locale.yes")), zero, one))
	isThin, isThick := f.AtLeast(f.Const(thin.ToR), r), f.AtLeast(r, f.Const(thick.FromR))
	between := f.Add(first, f.Mul(f.Sub(second, first), f.Div(f.Sub(r, f.Const(thin.ToR)), f.Sub(f.Const(thick.FromR), f.Const(thin.ToR)))))
	standby := w.result("standby", "F_{s}", unit.None, max(2, min(4, wording.Decimals(w.Florida.Standby))),
		f.If(alone, one, f.If(f.IsBlank(r), f.Unknown(), f.If(isThin, first, f.If(isThick, second, between)))), w.Florida.Standby)
	switch {
	case f.Holds(alone, 0):
		c.lookUpTable(table)
	case f.Holds(isThin, 0):
		c.lookUpTable(table, 0)
	case f.Holds(isThick, 0):
		c.lookUpTable(table, 1)
	default:
		c.lookUpTable(table, 0, 1)
	}
	w.need = defined(w.result("btu_need", "Q", unit.BtuPerDay, 1,
		f.Mul(f.Const(fsec.BtuPerGallonF), w.gallons, f.Sub(f.Const(fsec.HotF), w.cold), standby), w.Florida.NeedBtuDay))
	c.add(document.Step{Var: standby, Note: w.t("florida.standby_note")}, document.Step{Var: w.need, Note: w.t("florida.need_note")})
	return c.Section
}

// penalties is the fourth step: what the kind of system and the roof cost in output.
func (w *worksheet) penalties() document.Section {
	c := w.step("florida.penalty_title")
	r, factors := w.Florida, fsec.SystemFactors()
	systems := schema.FSECSystem
	var rows []string
	for _, choice := range systems.Choices {
		rows = append(rows, systems.ChoiceLabel(w.lang, choice))
	}
	lookUp := w.choiceTable(c, schema.FSECSystem, w.t("florida.system_table"), rows, w.column("system_table", unit.None, 2, factors[:]...))
	system := w.result("system_factor", "F_{sys}", unit.None, 2, lookUp, r.SystemFactor)
	tilt := w.result("tilt_factor", "F_{β}", unit.None, 2, w.tiltTable(c), r.TiltFactor)
	facing := w.result("orientation_factor", "F_{γ}", unit.None, 2, w.facingTable(c), r.OrientationFactor)
	w.penalty = defined(w.result("penalty", "F", unit.None, max(2, min(4, wording.Decimals(r.Penalty))), f.Mul(system, tilt, facing), r.Penalty))
	for i, v := range []*f.Var{system, tilt, facing} {
		v.Source = w.t([]string{"florida.system_table", "florida.tilt_table", "florida.facing_table"}[i])
	}
	c.add(document.Facts{Vars: []*f.Var{system, tilt, facing}}, document.Step{Var: w.penalty})
	return c.Section
}

// tiltTable finds the tilt, adds its table and returns the look-up.
func (w *worksheet) tiltTable(c *chapter) f.Expr {
	tilt, pitch, latitude := w.input(schema.Tilt), w.input(schema.RoofPitch), w.input(schema.Latitude)
	pitch.Symbol = "p"
	ofRegion := w.byChoice(schema.FloridaRegion, func(row int) f.Expr { return f.Const(fsec.LatitudesDeg()[row]) })
	tilt.Formula = f.If(f.IsBlank(pitch), f.If(f.IsBlank(latitude), ofRegion, f.Abs(latitude)), f.Atan(f.Div(pitch, f.Const(fsec.PitchRun))))
	if !w.origin(schema.Tilt).Stated() {
		tilt.Decimals = min(2, tilt.Decimals)
	}
	c.add(document.Facts{Vars: w.present(schema.RoofPitch, schema.Latitude, schema.Azimuth)}, w.givenOrWorked(schema.Tilt))

	table := document.Table{Caption: w.t("florida.tilt_table"), RowHeading: tilt.Label, Footnote: w.t("florida.tilt_note")}
	columns := []*f.Var{w.column("tilt_north", unit.None, 2), w.column("tilt_central", unit.None, 2), w.column("tilt_south", unit.None, 2)}
	for row, b := range fsec.TiltBands() {
		name := w.t("florida.tilt_band", quantity(b.UpToDeg, 0, unit.Degree), wording.Exact(b.Pitch))
		if row == fsec.MendedBand {
			name += doubtful
		}
		table.Rows = append(table.Rows, name)
		for region, column := range columns {
			column.Values = append(column.Values, b.Factors[region])
		}
	}
	own := w.result("tilt_own", "", unit.None, 2, w.byChoice(schema.FloridaRegion, func(row int) f.Expr { return columns[row] }), columns[w.region()].Values...)
	for _, column := range append(columns, own) {
		table.Columns = append(table.Columns, document.Column{Var: column})
	}
	c.lookUpTable(table, w.Florida.TiltRow)
	var bands []f.Band
	for row, b := range fsec.TiltBands() {
		bands = append(bands, f.Band{UpTo: b.UpToDeg, Then: f.At(own, row)})
	}
	return f.Bands(tilt, bands, f.Unknown())
}

// facingTable adds the table of orientations and returns its look-up.
func (w *worksheet) facingTable(c *chapter) f.Expr {
	azimuth, factors := w.input(schema.Azimuth), w.column("facing_table", unit.None, 2)
	azimuth.Formula = zero
	facings := fsec.Facings()
	for _, facing := range facings {
		factors.Values = append(factors.Values, facing.Factor)
	}
	lookUp := f.Unknown()
	for row, facing := range slices.Backward(facings) {
		lookUp = f.If(f.Above(f.Const(facing.BelowDeg), f.Abs(azimuth)), f.At(factors, row), lookUp)
	}
	c.addProse(w.t("florida.facing", direction(azimuth.Value(0))))
	c.lookUpTable(document.Table{
		Caption: w.t("florida.facing_table"), RowHeading: w.t("florida.direction"), Columns: []document.Column{{Var: factors}},
		Rows:     []string{w.t("florida.facing_south"), w.t("florida.facing_between"), w.t("florida.facing_side")},
		Footnote: w.t("florida.facing_note"),
	}, w.Florida.FacingRow)
	return lookUp
}
