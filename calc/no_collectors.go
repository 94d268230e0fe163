package calc

import (
	"slices"
)

// describesCollector reports whether anything at all was said of the collector's model.
func (k *Collectors) describesCollector() bool {
	figures := []Number{k.AreaM2, k.GrossAreaM2, k.ApertureAreaM2, k.OpticalEfficiency, k.BeamEfficiency, k.LossA1}
	return k.Model.IsSet() || slices.ContainsFunc(figures, Number.IsSet)
}

// lacksCollectors reports whether a building is to be judged without collector data. Its collectors
// are then typed as none, or left blank beside some other renewable energy and no solar goal.
func (c *computation) lacksCollectors() bool {
	k := &c.Used.Collectors
	if k.describesCollector() || c.Used.Pool.Count.V > 0 || c.Used.regulation().superseded {
		return false
	}
	if k.anyTyped() {
		return false
	}
	b, other := &c.Used.Backup, &c.Used.Renewables
	renewable := b.mayBeRenewable() || other.OnSite.isAny() || other.Recovered.isAny()
	solarGoal := k.TargetPercent.IsSet() || c.Used.Rules.MinimumPercent.V > 0
	counted := c.Used.regulation().rules != nil || c.failed() // a place that was not found has no regulation yet
	return k.blankCount() == "" || renewable && counted && !solarGoal
}

// anyTyped reports whether some plane was given collectors, and typedAsNone whether every plane was given zero.
func (k *Collectors) anyTyped() bool {
	return slices.ContainsFunc(k.roofs(), func(i int) bool { return k.roof(i).Count.V > 0 })
}

func (k *Collectors) typedAsNone() bool { return k.blankCount() == "" && !k.anyTyped() }

// designWithout judges a building that has no collectors, and no data with which to try any.
func (c *computation) designWithout(y *Yearly, pl plant) {
	p := &c.Used
	if !p.isSimulated() {
		pl.tank = Storage{}
	}
	y.System = pl.with(0)
	if c.finite(y.System.DemandKWh, y.System.RenewableFraction); c.failed() {
		return
	}
	switch {
	case len(y.System.Failed()) > 0:
		if c.Status = Fail; c.fill.sized {
			c.warn(Problem{Code: "short_without_collectors", Field: p.Collectors.blankCount()})
		}
	case len(y.System.Checks) > 0:
		c.Status = Pass
	}
	c.ignoredWithoutCollectors()
	c.settlePlanes(y)
	if tank := p.Storage.Litres; tank.Origin == Given && tank.V != y.System.StorageL {
		c.warn(Problem{Code: "solar_tank_unused", Field: "storage_litres"})
	}
	p.Storage.Litres.fill(y.System.StorageL, Sized)
	if p.isSimulated() {
		y.Hourly = c.simulation(y)
	}
	c.judgePool(y)
	c.margins(y, pl)
	c.heatPump(y, pl)
	c.Yearly = y
}
