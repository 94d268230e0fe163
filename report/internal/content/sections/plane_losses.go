package sections

import (
	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// planeLosses works out each plane's losses from orientation and shade, and gives the worst of each among those with collectors.
func (y *yearly) planeLosses(c *chapter, planes []plane) (orientation, shade, total *f.Var) {
	limits := cte.LossLimits(y.used.Collectors.Mounting.V)
	formulas, note := y.orientationFormulas(c, planes)
	result := func(id, symbol string, formula f.Expr, value, limit float64) *f.Var {
		return y.result(id, symbol, unit.Percent, distinctDecimals(value, limit, 2), formula, value)
	}
	var own, sum [len(schema.Planes)]*f.Var
	for i, p := range planes {
		own[p.Index] = y.ofPlane(p.PlaneLight, result("orientation_loss", "L_{o}", formulas[i], p.Losses.Orientation, limits.Orientation))
		sum[p.Index] = y.ofPlane(p.PlaneLight, result("total_loss", "L", f.Add(own[p.Index], p.shade), p.Losses.Total, limits.Total))
	}
	c.add(document.Step{Var: own[0], Note: note})
	c.addIf(planes[0].shade.Value(0) > 0, document.Step{Var: sum[0]})
	if !y.severalPlanes() {
		return own[0], planes[0].shade, sum[0]
	}

	for _, p := range planes[1:] {
		c.addToWorkbook(document.Step{Var: own[p.Index]}, document.Step{Var: sum[p.Index]})
	}
	var columns []document.Column
	worst := func(id, symbol string, of func(p *plane) f.Expr, value, limit float64) *f.Var {
		columns = append(columns, y.byPlane(planes, id, y.t("planes."+id), unit.Percent, 2, of))
		var used []f.Expr
		for i := range planes {
			used = append(used, f.If(f.Above(y.input(planes[i].Collectors), zero), of(&planes[i]), zero))
		}
		return result(id, symbol, f.If(f.Above(y.collectorCount(), zero), f.Max(used...), of(&planes[0])), value, limit)
	}
	orientation = worst("orientation_loss", "L_{o}", func(p *plane) f.Expr { return own[p.Index] }, y.Losses.Orientation, limits.Orientation)
	shade = worst("shade_loss", "L_{s}", func(p *plane) f.Expr { return p.shade }, y.Losses.Shade, limits.Shade)
	total = worst("total_loss", "L", func(p *plane) f.Expr { return sum[p.Index] }, y.Losses.Total, limits.Total)
	table := y.planeRows(y.t("planes.losses_table"), columns...)
	table.Footnote = y.t("planes.losses_note")
	c.add(table)
	return orientation, shade, total
}

// orientationFormulas measure each plane against the best one, or by the short formula where other planes are not known.
func (y *yearly) orientationFormulas(c *chapter, planes []plane) (losses []f.Expr, note string) {
	if best := y.BestPlane; best != nil {
		found := func(id, symbol string, u unit.Unit, decimals int, value float64) *f.Var {
			v := y.result(id, symbol, u, decimals, nil, value)
			v.Source, v.Validity = y.t("origin.derived"), f.WhileLive
			return v
		}
		most := found("best_plane_year", "H_{opt}", unit.KWhPerM2, 1, best.KWhM2)
		var facts []*f.Var
		for _, p := range planes {
			own := y.ofPlane(p.PlaneLight, found("plane_year", "H_{c}", unit.KWhPerM2, 1, p.OpenKWhM2))
			facts, losses = append(facts, own), append(losses, f.Mul(hundred, f.Sub(one, f.Div(own, most))))
		}
		c.add(document.Facts{Vars: append(facts, most, found("best_plane_tilt", "", unit.Degree, 0, best.TiltDeg))})
		return losses, y.t("compliance.orientation_note")
	}
	latitude := y.input(schema.Latitude)
	north := f.AtLeast(latitude, zero)
	square := func(factor float64, x f.Expr) f.Expr { return f.Mul(f.Const(factor), f.Pow(x, f.Const(2))) }
	for _, p := range planes {
		tilt, azimuth := y.input(p.Tilt), y.input(p.Azimuth)
		byTilt := square(cte.TiltLossFactor, f.Sub(tilt, f.If(north, latitude, f.Abs(latitude))))
		byAzimuth := square(cte.AzimuthLossFactor, f.If(north, azimuth, f.Sub(f.Const(180), f.Abs(azimuth))))
		losses = append(losses, f.Mul(hundred, f.If(f.Above(tilt, f.Const(cte.FlatTiltDeg)), f.Add(byTilt, byAzimuth), byTilt)))
	}
	return losses, y.t("compliance.short_formula_note")
}
