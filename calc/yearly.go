package calc

import "sunsheet/calc/internal/limit"

// yearly runs the methods that work through the twelve months.
func (c *computation) yearly() {
	y, pl := c.prepare()
	if !c.failed() {
		c.designPool(y)
	}
	switch {
	case c.failed():
	case c.lacksCollectors():
		c.designWithout(y, pl)
	default:
		pl.simulated = c.secondModel()
		c.design(y, pl)
	}
}

// prepare settles all that does not depend on the size of the field. Its results mean nothing once c has failed.
func (c *computation) prepare() (*Yearly, plant) {
	p := &c.Used
	y := &Yearly{Place: c.site()}
	siteKnown := !c.failed()
	c.chooseLayout()
	c.chooseRegulation(y.Place)
	c.orient()
	if siteKnown {
		c.irradiate(&y.Place)
	}
	known := len(c.errors)
	y.Water = c.water()
	c.hotAboveMains()
	c.layoutInputs(&y.Water)
	c.lossInputs()
	c.worksInputs()
	var r rules
	if siteKnown && len(c.errors) == known {
		y.Water.restate(p)
		c.renewableInputs()
		c.poolInputs()
		r = c.rules(y.Place, y.Water)
		c.needGoal(r)
	}
	if !c.lacksCollectors() {
		c.collector()
	}
	c.circuitInputs()
	c.moneyInputs()
	if inputs := p.method().inputs; inputs != nil {
		inputs(c)
	}
	if c.failed() {
		return y, plant{}
	}
	y.RequiredFraction, y.BackupRenewable, y.Losses, y.BestPlane = r.required, r.sources.backupPart, r.losses, r.bestPlane
	return y, plant{model: c.model(y, p), fill: c.fill, rules: r, collectorM2: p.Collectors.AreaM2.V, tank: p.Storage}
}

// model is the production of the project's own method.
func (c *computation) model(y *Yearly, p *Project) model {
	if p.isSimulated() {
		return hourlyModel(p, c.weather, &y.Water, c.fill)
	}
	return c.monthlyModel(p, &y.Water)
}

// needGoal reports a field that is to be sized with nothing to size it for.
func (c *computation) needGoal(r rules) {
	k := &c.Used.Collectors
	if c.lacksCollectors() || k.blankCount() == "" || k.TargetPercent.IsSet() || r.required > 0 || r.local > 0 {
		return
	}
	if c.Used.regulation().rules == nil {
		c.fail(Problem{Code: "no_goal", Field: k.blankCount()})
	} else {
		c.fail(Problem{Code: "no_goal_exempt", Field: k.blankCount()})
	}
}

// design sizes the field if it has to, and works out everything that follows from it.
func (c *computation) design(y *Yearly, pl plant) {
	p := &c.Used
	one := pl.with(1)
	if c.finite(one.AreaM2, 1/one.AreaM2, one.DemandKWh, one.SolarFraction, one.StorageL, p.Collectors.Count.V); c.failed() {
		return
	}
	if !c.fill.sized {
		y.System = pl.with(c.fill.typed)
	} else {
		y.Sizing = pl.size(p.Collectors.TargetPercent.V / 100)
		y.System = y.Sizing.System
	}
	system := &y.System
	c.settlePlanes(y)
	p.Storage.Litres.fill(system.StorageL, Sized)

	named := []int{system.Collectors}
	switch {
	case len(system.Failed()) > 0:
		c.Status, y.Remedy = Fail, pl.remedy(system)
		if y.Remedy.Reached {
			named = append(named, y.Remedy.System.Collectors)
		}
	case len(system.Checks) > 0:
		c.Status = Pass
	}
	if target := p.Collectors.TargetPercent; target.IsSet() && limit.Above(target.V/100, system.SolarFraction) {
		c.warn(Problem{Code: "target_missed", Field: "target_percent", Numbers: []float64{100 * system.SolarFraction, target.V}})
	}
	if warn := p.method().warn; warn != nil && system.Collectors > 0 {
		warn(c, system)
	}
	c.warnOfUnits(system)
	points := curvePoints
	if p.isSimulated() {
		y.Hourly, points = c.simulation(y), hourlyCurvePoints
	}
	y.Curve = pl.curve(points, named...)
	c.compare(y, pl)
	c.secondOpinion(y, pl)
	c.judgePool(y)
	c.margins(y, pl)
	c.heatPump(y, pl)
	c.Yearly = y
	if system.Collectors > 0 {
		y.Circuit = c.circuit(system)
		c.economics(system.SolarKWh, system.AreaM2)
	}
}
