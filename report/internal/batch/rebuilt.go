package batch

import (
	"math"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// changedResult says how a design differs from what its completed workbook showed, and why. It is nil if it does not.
func changedResult(was *input.Stored, d *calc.Design) *wording.Message {
	if was == nil || d.Yearly == nil {
		return nil
	}
	now := &d.Yearly.System
	var changes wording.And
	if was.Status != "" && was.Status != d.Status {
		changes = append(changes, wording.New("rebuilt."+string(d.Status)))
	}
	const leastShown = 0.0005
	if share := was.SolarFraction; share.IsSet() && math.Abs(share.V-now.SolarFraction) >= leastShown {
		changes = append(changes,
			wording.New("rebuilt.share", unit.Percent.Rounded(100*share.V, 1), unit.Percent.Rounded(100*now.SolarFraction, 1)))
	}
	if count := was.Used[schema.Collectors]; len(count) == 1 && count[0] != float64(now.OnPlane[0]) {
		changes = append(changes, wording.New("rebuilt.collectors", wording.Exact(count[0]), wording.Exact(now.OnPlane[0])))
	}
	if changes == nil {
		return nil
	}
	return wording.New("rebuilt.changed", changes, whyChanged(was, d))
}

func whyChanged(was *input.Stored, d *calc.Design) wording.Arg {
	var reasons, others wording.And
	for _, f := range schema.All() {
		switch origin := f.Origin(&d.Used); {
		case origin == calc.Blank || origin == calc.Sized || origin.Stated() || !differs(was.Used[f], f, &d.Used):
		case f.Group == schema.InstalledCost.Group || f.Group == schema.PipeLength.Group: // these follow from the result
		case f == schema.Horizontal && origin == calc.BuiltIn && d.Used.Site.Irradiation.Origin == calc.Assumed:
			reasons = append(reasons, wording.New("rebuilt.local"))
		case f != schema.Tilted || reasons == nil:
			others = append(others, wording.New("rebuilt.field", wording.Lazy(f.Label)))
		}
	}
	if others != nil {
		reasons = append(reasons, wording.New("rebuilt.values", others))
	}
	if kWh := d.Yearly.System.DemandKWh; was.DemandKWh.IsSet() && math.Abs(was.DemandKWh.V-kWh) >= 1 {
		reasons = append(reasons, wording.New("rebuilt.demand", unit.KWh.Rounded(was.DemandKWh.V, 0), unit.KWh.Rounded(kWh, 0)))
	}
	if reasons == nil {
		return wording.New("rebuilt.corrected")
	}
	return reasons
}

// differs reports whether a field had other numbers than a project gives it.
func differs(was []float64, f *schema.Field, p *calc.Project) bool {
	var now []float64
	switch {
	case f.Number != nil:
		now = []float64{f.Number(p).V}
	case f.Series != nil:
		now = f.Series(p).V[:]
	}
	return was != nil && !slices.EqualFunc(was, now, func(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) })
}
