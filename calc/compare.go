package calc

// compare sets the design beside its alternatives: the edition in force, the other method and other tilts.
func (c *computation) compare(y *Yearly, pl plant) {
	p := &c.Used
	pl.tank, pl.simulated = Storage{Litres: p.Storage.Litres}, nil
	if p.regulation().superseded {
		y.Under2022 = c.under2022(*p, y, pl)
	}
	if y.System.Collectors == 0 {
		return
	}
	if other := otherMethod(p); other != "" {
		pl.model = methodOf(other).monthly(p, &y.Water, y.Place.ReceivedKWhM2Day)
		y.CrossCheck = &CrossCheck{Method: other, System: pl.with(y.System.Collectors)}
		if len(y.System.Failed()) == 0 && len(y.System.Checks) > 0 && !y.CrossCheck.System.Checks[0].OK {
			c.warn(Problem{Code: "cross_check_fails", Field: "method", Words: []string{other},
				Numbers: []float64{100 * y.CrossCheck.System.RenewableFraction, 100 * y.RequiredFraction}})
		}
	}
	if p.Site.HorizontalKWhM2Day.IsSet() && p.Site.LatitudeDeg.IsSet() && len(y.Planes) == 1 {
		y.BestTilt = bestTilt(p, y, &c.weather)
	}
}

// under2022 takes the project by value, since it changes the losses.
func (c *computation) under2022(p Project, y *Yearly, pl plant) *Outlook {
	if !p.Demand.LossPercent.Origin.Stated() {
		p.Demand.LossPercent.V = assumedLossPercent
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
			solarKWh += min(m.ProducedKWh, m.DemandKWh)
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
