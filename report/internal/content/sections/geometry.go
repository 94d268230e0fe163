package sections

import (
	"math"

	"sunsheet/calc/solar"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// sunGeometry shows how monthly horizontal irradiation was carried to the collectors.
func (y *yearly) sunGeometry(c *chapter) {
	days := y.Place.MeanDays
	if days == nil {
		return
	}
	fixed := func(id, symbol string, u unit.Unit, decimals int, of func(*solar.MeanDay) float64) *f.Var {
		v := y.result(id, symbol, u, decimals, nil, each(func(m int) float64 { return of(&days[m]) })...)
		v.Source = y.t("origin.sun_geometry")
		return v
	}
	declination := fixed("declination", "δ", unit.Degree, 1, func(d *solar.MeanDay) float64 { return d.DeclinationDeg })
	sunset := fixed("sunset", "ω_{s}", unit.Degree, 1, func(d *solar.MeanDay) float64 { return d.SunsetDeg })
	aboveAir := fixed("extraterrestrial", "H_{0}", unit.KWhPerM2Day, 3, func(d *solar.MeanDay) float64 { return d.ExtraterrestrialKWhM2 })
	clearness := fixed("clearness", "K", unit.None, 4, func(d *solar.MeanDay) float64 { return d.Clearness })
	diffuse := fixed("diffuse_share", "d", unit.None, 4, func(d *solar.MeanDay) float64 { return d.DiffuseShare })
	beam := fixed("beam_ratio", "R_{b}", unit.None, 4, func(d *solar.MeanDay) float64 { return d.BeamRatio })
	ratio := fixed("tilt_ratio", "R", unit.None, 4, func(d *solar.MeanDay) float64 { return d.Ratio })

	horizontal, tilted, tilt := y.input(schema.Horizontal), y.input(schema.Tilted), y.input(schema.Tilt)
	tilted.Formula = f.Mul(ratio, horizontal)
	split, known := y.t("site.split_by_clearness"), y.used.Site.DiffuseShare.IsSet()
	if known {
		diffuse.Source = y.input(schema.Diffuse).Source
		split = y.t("site.split_known", plain(diffuse.Source))
	}
	c.add(document.Heading{Text: y.t("site.geometry")}, document.Paragraph{Text: y.t("site.geometry_intro", plain(split))})

	// These stay fixed in the workbook, since the beam's integral cannot follow a change of tilt there.
	worked := func(v *f.Var, formula f.Expr, note string) {
		printed := *v
		printed.ID, printed.Formula = v.ID+"_worked", formula
		c.addPrinted(y.step(&printed, note))
	}
	if day := days[y.month]; day.Clearness > 0 && !day.OutOfRange && !known {
		k := solar.DiffuseCoefficients(day.SunsetDeg)
		term := func(i int) f.Expr { return f.Mul(f.Const(math.Abs(k[i])), f.Pow(clearness, f.Const(i))) }
		worked(clearness, f.Div(horizontal, aboveAir), "")
		worked(diffuse, f.Sub(f.Add(f.Sub(f.Const(k[0]), f.Mul(f.Const(-k[1]), clearness)), term(2)), term(3)), y.t("site.diffuse_note"))
	}
	const two = f.Const(2)
	worked(ratio, f.Add(beam,
		f.Mul(diffuse, f.Div(f.Add(one, f.Cos(tilt)), two)),
		f.Mul(y.input(schema.Albedo), f.Div(f.Sub(one, f.Cos(tilt)), two))), y.t("site.ratio_note"))
	c.add(y.step(tilted, ""))

	var columns []document.Column
	for _, v := range []*f.Var{declination, sunset, aboveAir, clearness, diffuse, beam, ratio} {
		columns = append(columns, y.column(v, nil))
	}
	c.add(y.monthTable(y.t("site.geometry_table"), columns...))
	c.addToWorkbook(document.Paragraph{Text: y.t("site.geometry_fixed"), Small: true})
}

// direction names the nearest of the eight points of the compass.
func direction(azimuthDeg float64) wording.Arg {
	points := [...]string{
		"equipment.south", "equipment.south_west", "equipment.west", "equipment.north_west",
		"equipment.north", "equipment.north_east", "equipment.east", "equipment.south_east",
	}
	return wording.New(points[(int(math.Round(math.Remainder(azimuthDeg, 360)/45))+len(points))%len(points)])
}
