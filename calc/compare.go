package calc

import "slices"

// compare sets the design beside its alternatives: the edition in force, the other method and other tilts.
func (c *computation) compare(y *Yearly, pl plant) {
	p := &c.Used
	pl.tank, pl.simulated = Storage{Litres: p.Storage.Litres, Tanks: p.Storage.Tanks}, nil
	if p.regulation().superseded {
		y.Under2022 = c.under2022(*p, y, pl)
	}
	if y.System.Collectors == 0 || p.layout().onlySimulated() {
		return
	}
	if other := otherMethod(p); other != "" {
		pl.model = methodOf(other).monthly(p, &y.Water, y.Place.ReceivedKWhM2Day)
		y.CrossCheck = &CrossCheck{Method: other, System: pl.with(y.System.Collectors)}
		if len(y.System.Failed()) == 0 && len(y.System.Checks) > 0 {
			c.doubtShare(y.CrossCheck, pl.rules)
		}
	}
	if p.Site.HorizontalKWhM2Day.IsSet() && p.Site.LatitudeDeg.IsSet() && len(y.Planes) == 1 {
		y.BestTilt = bestTilt(p, y, &c.weather)
	}
}

// doubtShare warns where the other method misses a share that the design's own meets.
func (c *computation) doubtShare(other *CrossCheck, r rules) {
	p := Problem{Code: "cross_check_fails", Field: "method", Words: []string{other.Method}}
	switch s := &other.System; {
	case slices.Contains(s.Failed(), CheckShare):
		p.Numbers = []float64{100 * s.RenewableFraction, 100 * r.required}
	case slices.Contains(s.Failed(), CheckLocal):
		p.Numbers = []float64{100 * s.SolarFraction, 100 * r.local}
	default:
		return
	}
	c.warn(p)
}

// under2022 takes the project by value, since it changes the losses.
func (c *computation) under2022(p Project, y *Yearly, pl plant) *Outlook {
	if !p.Demand.LossPercent.Origin.Stated() {
		inForce, _ := regulationOf(RegulationCTE2022)
		p.Demand.LossPercent.V = p.standInPercent(inForce)
	}
	pl.model, pl.rules = c.model(y, &p), rules2022(&p, y.Water)
	o := &Outlook{LossPercent: p.Demand.LossPercent.V, RequiredFraction: pl.rules.required, System: pl.with(y.System.Collectors)}
	if len(o.System.Failed()) > 0 {
		o.Remedy = pl.remedy(&o.System)
	}
	return o
}

// otherMethod is a monthly method, not the project's own, whose inputs are there.
func otherMethod(p *Project) string {
	switch {
	case p.Rules.Method.V != MethodFChart:
		return MethodFChart
	case p.Site.AbsorberC.IsSet():
		return MethodBalance
	}
	return ""
}

// bestTilt is nil where no tilt gives any heat.
func bestTilt(p *Project, y *Yearly, w *weather) *BestTilt {
	best := &BestTilt{Method: MethodFChart}
	if !p.isSimulated() {
		best.Method = p.Rules.Method.V
	}
	share := func(tiltDeg float64) float64 {
		plane := p.plane()
		plane.TiltDeg = tiltDeg
		light := PlaneLight{TiltedKWhM2Day: tilted(p.Site.sky().onPlane(plane)), SkylineLoss: w.skylineLoss(plane)}
		received := light.shadedBy(p).ReceivedKWhM2Day
		solarKWh, demandKWh := 0.0, 0.0
		for _, m := range methodOf(best.Method).monthly(p, &y.Water, received)(y.System.AreaM2, y.System.StorageL) {
			solarKWh += m.usedKWh()
			demandKWh += m.DemandKWh
		}
		return solarKWh / demandKWh
	}
	try := func(fromDeg, toDeg, stepDeg float64) {
		for tiltDeg := max(0, fromDeg); tiltDeg <= min(90, toDeg); tiltDeg += stepDeg {
			if f := share(tiltDeg); f > best.Fraction {
				best.TiltDeg, best.Fraction = tiltDeg, f
			}
		}
	}
	// The share has one broad peak, so a coarse pass finds where to look.
	const coarseDeg = 6
	try(0, 90, coarseDeg)
	try(best.TiltDeg-coarseDeg+1, best.TiltDeg+coarseDeg-1, 1)
	if best.Fraction == 0 {
		return nil
	}
	best.FractionAsBuilt = share(p.Collectors.TiltDeg.V)
	return best
}
