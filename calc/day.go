package calc

import (
	"slices"

	"sunsheet/calc/collectorday"
	"sunsheet/calc/demand"
	"sunsheet/calc/internal/limit"
	"sunsheet/calc/screening"
)

// mjPerKWh is exact.
const mjPerKWh = 3.6

// collectorDay runs the one-day method. Its demand is optional.
func (c *computation) collectorDay() {
	p, h := &c.Used, &Hand{}
	c.unregulated()
	c.need("heat_removal_factor", p.Day.HeatRemovalFactor.IsSet())
	c.collectorArea()
	c.need("loss_a1", p.Collectors.LossA1.IsSet())
	c.need("inlet_temperature", p.Day.InletC.IsSet())
	hours := c.dayHours()
	if d := &p.Demand; d.DailyLitres.IsSet() || d.Occupants.IsSet() {
		c.dailyLoad(h, spanishLitres, "use_not_spanish")
	}
	if c.failed() {
		return
	}
	day := collectorday.Collector{
		HeatRemovalFactor: p.Day.HeatRemovalFactor.V, LossWM2K: p.Collectors.LossA1.V, InletC: p.Day.InletC.V,
	}.Day(hours)
	c.finite(day.AbsorbedMJM2, day.UsefulMJM2)
	if day.UsefulMJM2 == 0 {
		c.warn(Problem{Code: "no_yield", Field: "inlet_temperature"})
	}
	if h.Load != nil {
		if areaM2, ok := day.AreaM2(h.Load.KWh() * mjPerKWh); ok {
			c.cover(h, areaM2)
		}
	}
	h.Day, c.Hand = &day, h
}

// spanishLitres restates the Spanish table's litres at the load's hot temperature.
func spanishLitres(use string, load screening.Load) (float64, bool) {
	litres, ok := demand.LitresPerPerson(use)
	return demand.Restate(litres, demand.ReferenceC, load.HotC, load.ColdC), ok
}

// dayHours reports hours that are missing, or that overlap and so would be counted twice.
func (c *computation) dayHours() []collectorday.Hour {
	var hours []collectorday.Hour
	var starts []float64
	for _, h := range c.Used.Day.Hours {
		hours = append(hours, collectorday.Hour{AbsorbedMJM2: h.AbsorbedMJM2, AmbientC: h.AmbientC})
		starts = append(starts, h.Start)
	}
	if len(hours) == 0 {
		c.fail(Problem{Code: "no_hours", Field: "method"})
	}
	slices.Sort(starts)
	for i := 1; i < len(starts); i++ {
		if limit.Above(1, starts[i]-starts[i-1]) {
			c.fail(Problem{Code: "hours_overlap", Field: "method", Numbers: starts[i-1 : i+1]})
			break
		}
	}
	return hours
}
