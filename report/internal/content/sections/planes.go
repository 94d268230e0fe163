package sections

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// plane is one plane of the design, with its inputs and what is worked from them.
type plane struct {
	*calc.PlaneLight
	schema.PlaneFields
	// tilted, lost and received are monthly. lost is nil without a skyline.
	tilted, lost, received *f.Var
	// openYear and receivedYear are the year's sums.
	openYear, receivedYear *f.Var
	// shade is the per cent of the year's light that the skyline and the typed shade take.
	shade *f.Var
}

func (y *yearly) severalPlanes() bool { return len(y.Planes) > 1 }

// hasPlanesChapter is false of one plane under an open sky, of which the site's chapter says all.
func (y *yearly) hasPlanesChapter() bool { return y.severalPlanes() || y.Skyline != nil }

// collectorCount is the number of collectors on all the planes.
func (y *yearly) collectorCount() *f.Var {
	if !y.severalPlanes() {
		return y.input(schema.Collectors)
	}
	if y.total == nil {
		y.input(schema.Collectors).Symbol = "n_{1}"
		var counts []f.Expr
		for _, l := range y.Planes {
			counts = append(counts, y.input(schema.Planes[l.Index].Collectors))
		}
		y.total = defined(y.result("total_collectors", "n_{t}", unit.None, 0, f.Add(counts...), float64(y.System.Collectors)))
	}
	return y.total
}

// ofPlane gives a result its plane's number, where there are several.
func (y *yearly) ofPlane(l *calc.PlaneLight, v *f.Var) *f.Var {
	if number := strconv.Itoa(l.Index + 1); y.severalPlanes() {
		v.ID, v.Label, v.Symbol = v.ID+"_plane_"+number, y.t("planes.of_plane", plain(v.Label), plain(number)), schema.WithSubscript(v.Symbol, number)
	}
	return v
}

// sunlight works out the light on each plane, and gives the collectors' mean after shade.
func (y *yearly) sunlight(days *f.Var) (planes []plane, received *f.Var) {
	var weighted []f.Expr
	for i := range y.Planes {
		p := y.planeLight(&y.Planes[i], days)
		planes, weighted = append(planes, p), append(weighted, f.Mul(y.input(p.Collectors), p.received))
	}
	if !y.severalPlanes() {
		return planes, planes[0].received
	}
	sunniest := slices.MaxFunc(planes, func(a, b plane) int {
		return cmp.Compare(climate.YearMean(a.ReceivedKWhM2Day), climate.YearMean(b.ReceivedKWhM2Day))
	})
	mean := f.If(f.Above(y.collectorCount(), zero), f.Div(f.Add(weighted...), y.collectorCount()), sunniest.received)
	received = y.result("received", "H", unit.KWhPerM2Day, 3, mean, y.Place.ReceivedKWhM2Day[:]...)
	received.Label = y.t("planes.mean")
	return planes, received
}

func (y *yearly) planeLight(l *calc.PlaneLight, days *f.Var) plane {
	fields := schema.Planes[l.Index]
	typed := y.input(fields.ShadePercent)
	p := plane{PlaneLight: l, PlaneFields: fields, tilted: y.input(schema.Tilted), shade: typed}
	if y.severalPlanes() {
		p.tilted = y.ofPlane(l, y.result("plane_tilted", "H_{β}", unit.KWhPerM2Day, 3, nil, l.TiltedKWhM2Day[:]...))
		if p.tilted.Source = y.t("origin.derived"); l.Index == 0 {
			p.tilted.Formula = y.input(schema.Tilted)
		}
	}
	afterTyped := f.Sub(one, f.Div(typed, hundred))
	light := f.Mul(p.tilted, afterTyped)
	if y.Skyline != nil {
		p.lost = y.ofPlane(l, y.result("skyline_loss", "s_{h}", unit.Fraction, 2, nil, l.SkylineLoss[:]...))
		p.lost.Source = y.t("origin.derived")
		light = simplified(f.Mul(p.tilted, f.Sub(one, p.lost), afterTyped), typed.Value(0) == 0, f.Mul(p.tilted, f.Sub(one, p.lost)))
	}
	p.received = y.ofPlane(l, y.result("received", "H", unit.KWhPerM2Day, 3, light, l.ReceivedKWhM2Day[:]...))
	p.openYear = y.ofPlane(l, y.derived("open_year", "H_{β,y}", unit.KWhPerM2, 1, f.SumProduct(p.tilted, days)))
	p.receivedYear = y.ofPlane(l, y.derived("received_year", "H_{y}", unit.KWhPerM2, 1, f.SumProduct(p.received, days)))
	if y.Skyline != nil {
		if typed.Value(0) == 0 { // "no shade" would be untrue
			y.inputs.Omit(fields.ShadePercent)
		}
		loss := f.If(f.Above(p.openYear, zero), f.Mul(hundred, f.Sub(one, f.Div(p.receivedYear, p.openYear))), typed)
		p.shade = y.ofPlane(l, y.result("shade_loss", "L_{s}", unit.Percent, 2, loss, l.ShadePercent))
	}
	return p
}

// planesAndShade is the chapter on the light of each plane. It is left out unless hasPlanesChapter.
func (y *yearly) planesAndShade(in *siteVars) []document.Section {
	if !y.hasPlanesChapter() {
		return nil
	}
	title := "planes.title"
	if !y.severalPlanes() {
		title = "planes.title_shade"
	} else if y.Skyline == nil {
		title = "planes.title_planes"
	}
	c := y.chapter(title, "planes.sheet")
	if y.Skyline != nil {
		y.skyline(c, in.planes)
		c.add(document.Heading{Text: y.t("planes.light")})
	}
	first := in.planes[0]
	if y.severalPlanes() {
		c.add(document.Paragraph{Text: y.t("planes.intro") + " " + y.t(y.mixing())})
	}
	c.addIf(y.Skyline != nil || first.shade.Value(0) > 0, y.step(first.received, ""))
	if y.severalPlanes() {
		c.add(y.step(in.received, ""))
	}
	y.lightTables(c, in)
	for i, p := range in.planes {
		c.addToWorkbook(document.Step{Var: p.openYear}, document.Step{Var: p.receivedYear})
		if p.lost != nil && y.severalPlanes() {
			c.addIf(i == 0, document.Step{Var: p.shade})
		} else if p.lost != nil {
			c.addEssential(document.Step{Var: p.shade})
		}
	}
	if y.severalPlanes() {
		c.addEssential(y.planesTable(in))
	}
	ofTheSite(c.Section, in.days)
	return []document.Section{c.Section}
}

// mixing is the key of the sentence on how the method joins the planes.
func (y *yearly) mixing() string {
	if y.Hourly != nil {
		return "planes.by_hour"
	}
	return "planes.by_month"
}

// lightTables shows each month's light, two planes to a table. The PDF leaves out columns that only repeat others.
func (y *yearly) lightTables(c *chapter, in *siteVars) {
	column := func(v *f.Var, heading string, p *plane) document.Column {
		mean := y.derived("year_mean", "", v.Unit, 2, f.Div(f.SumProduct(v, in.days), f.Const(365)))
		mean.ID, mean.Label = v.ID+"_year_mean", y.t("site.mean", plain(v.Label))
		if p != nil && v == p.lost { // weighted by the light, as the year's loss is
			mean = y.derived("year_mean", "", v.Unit, 2, f.Ratio(weightedLoss(p), p.openYear))
			mean.ID, mean.Label = v.ID+"_year_mean", y.t("site.mean", plain(v.Label))
		}
		if heading = y.t(heading); p != nil && y.severalPlanes() {
			heading = y.t("planes.heading", count(p.Index+1), plain(strings.ToLower(heading)))
		}
		return document.Column{Var: v, Total: mean, Heading: heading, Essential: v == in.received}
	}
	var all, printed []document.Column
	for i := range in.planes {
		p := &in.planes[i]
		own := []document.Column{column(p.tilted, "planes.open", p)}
		if p.lost != nil {
			own = append(own, column(p.lost, "planes.lost", p))
		}
		own = append(own, column(p.received, "planes.received", p))
		if all = append(all, own...); p.lost == nil && p.shade.Value(0) == 0 {
			own = own[:1]
		}
		printed = append(printed, own...)
	}
	if y.severalPlanes() {
		mean := column(in.received, "planes.mean_heading", nil)
		all, printed = append(all, mean), append(printed, mean)
	}
	const mostColumns = 7
	tables := func(columns []document.Column) (blocks []document.Block) {
		for len(columns) > 0 {
			n := len(columns)
			if n > mostColumns {
				n = mostColumns - 1
			}
			blocks, columns = append(blocks, y.monthTable(y.t("planes.months"), columns[:n]...)), columns[n:]
		}
		return blocks
	}
	c.addPrinted(tables(printed)...)
	c.addToWorkbook(tables(all)...)
}

// weightedLoss is the year's irradiation that the skyline takes from a plane.
func weightedLoss(p *plane) f.Expr {
	var months []f.Expr
	for m := range 12 {
		months = append(months, f.Mul(f.At(p.lost, m), f.At(p.tilted, m), f.Const(climate.Days(m))))
	}
	return f.Add(months...)
}

// byPlane is a column with a row for each plane.
func (y *yearly) byPlane(planes []plane, id, heading string, u unit.Unit, decimals int, of func(p *plane) f.Expr) document.Column {
	rows := make([]f.Expr, len(planes))
	v := &f.Var{ID: id + "_by_plane", Label: heading, Unit: u, Decimals: decimals}
	for i := range planes {
		rows[i] = of(&planes[i])
		v.Values = append(v.Values, f.Eval(rows[i], 0, (*f.Var).Value))
	}
	v.Formula = f.ByRow(rows...)
	return document.Column{Var: v}
}

func (y *yearly) planeRows(caption string, columns ...document.Column) document.Table {
	t := document.Table{Caption: caption, RowHeading: y.t("planes.plane"), Columns: columns}
	for _, l := range y.Planes {
		t.Rows = append(t.Rows, y.t("planes.row", count(l.Index+1), facing(&l)))
	}
	return t
}

func facing(l *calc.PlaneLight) wording.Arg {
	if l.TiltDeg == 0 {
		return wording.New("planes.level")
	}
	return direction(l.AzimuthDeg)
}

// planesTable sums up each plane's year.
func (y *yearly) planesTable(in *siteVars) document.Table {
	column := func(id string, u unit.Unit, decimals int, of func(p *plane) f.Expr) document.Column {
		return y.byPlane(in.planes, id, y.t("planes."+id), u, decimals, of)
	}
	return y.planeRows(y.t("planes.table"),
		column("collectors", unit.None, 0, func(p *plane) f.Expr { return y.input(p.Collectors) }),
		column("tilt", unit.Degree, f.AsGiven, func(p *plane) f.Expr { return y.input(p.Tilt) }),
		column("azimuth", unit.Degree, f.AsGiven, func(p *plane) f.Expr { return y.input(p.Azimuth) }),
		column("open_year", unit.KWhPerM2, 0, func(p *plane) f.Expr { return p.openYear }),
		column("shade", unit.Percent, 2, func(p *plane) f.Expr { return p.shade }),
		column("received_year", unit.KWhPerM2, 0, func(p *plane) f.Expr { return p.receivedYear }),
	)
}

// listPlanes says in the equipment's chapter how each plane stands, and how many collectors it holds.
func (y *yearly) listPlanes(c *chapter) {
	var items []string
	for _, l := range y.Planes {
		fields, n := schema.Planes[l.Index], y.System.OnPlane[l.Index]
		held := collectors(n)
		if n == 0 {
			held = wording.New("planes.none")
		}
		text := y.t("planes.item", count(l.Index+1), held, direction(l.AzimuthDeg), y.input(fields.Tilt))
		if l.TiltDeg == 0 {
			text = y.t("planes.item_level", count(l.Index+1), held)
		}
		if room := y.input(fields.MaxCollectors); !room.IsBlank() {
			text += " " + y.t("planes.room", room)
			if l.Index == 0 && y.poolHasField() {
				text += " " + y.t("planes.pool_room", count(y.Pool.Collectors))
			}
		}
		items = append(items, text)
	}
	c.addPrinted(document.List{Items: items})
}

// planeFacts says how the only plane stands. Several have a table of their own.
func (y *yearly) planeFacts() []*f.Var {
	if y.severalPlanes() {
		return nil
	}
	return y.present(schema.Collectors, schema.Planes[0].MaxCollectors, schema.Tilt, schema.Azimuth, schema.ShadePercent)
}

// collectorsHeadline is the number of collectors for the first page.
func (y *yearly) collectorsHeadline() *f.Var {
	if !y.severalPlanes() {
		return y.collectorCount()
	}
	return y.derived("collectors_headline", "", unit.None, 0, y.collectorCount())
}

// placed is a number of collectors, with the planes that they stand on unless that is the first alone.
func placed(s *calc.System) wording.Arg {
	if s.OnPlane[0] == s.Collectors {
		return collectors(s.Collectors)
	}
	var parts wording.And
	for i, n := range s.OnPlane {
		if n == s.Collectors {
			return wording.New("planes.on_plane", collectors(n), count(i+1))
		} else if n > 0 {
			parts = append(parts, wording.New("planes.on_plane", count(n), count(i+1)))
		}
	}
	return wording.New("planes.placed", collectors(s.Collectors), parts)
}

// steepestTilt is that of the plane, among those with collectors, whose rows need the widest gap.
func (y *yearly) steepestTilt() f.Expr {
	if !y.severalPlanes() {
		return y.input(schema.Tilt)
	}
	var tilts []f.Expr
	for _, l := range y.Planes {
		fields := schema.Planes[l.Index]
		tilts = append(tilts, f.If(f.Above(y.input(fields.Collectors), zero), y.input(fields.Tilt), zero))
	}
	return f.Max(tilts...)
}

// withinRoom holds while no plane has more collectors than it has room for.
func (y *yearly) withinRoom(also f.Expr) f.Expr {
	for _, l := range y.Planes {
		fields := schema.Planes[l.Index]
		if room := y.input(fields.MaxCollectors); !room.IsBlank() {
			placed := f.Expr(y.input(fields.Collectors))
			if l.Index == 0 && y.poolHasField() {
				placed = f.Add(placed, y.input(schema.PoolCollectors))
			}
			also = f.And(also, f.AtLeast(room, placed))
		}
	}
	return also
}

// livePlaneFields are the counts and typed shades of the planes that the workbook has formulas for.
func (b *builder) livePlaneFields() (live []*schema.Field) {
	if y := b.Design.Yearly; y != nil {
		for _, l := range y.Planes {
			live = append(live, schema.Planes[l.Index].Collectors, schema.Planes[l.Index].ShadePercent)
		}
	}
	return live
}

// isUnshaded reports whether nothing at all was said of shade.
func (y *yearly) isUnshaded() bool {
	return y.Skyline == nil && !slices.ContainsFunc(y.Planes, func(l calc.PlaneLight) bool {
		return y.origin(schema.Planes[l.Index].ShadePercent) != calc.Assumed
	})
}
