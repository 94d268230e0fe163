package calc

import (
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/calc/hourly"
)

const kJPerKWh = 3600

// water counts the people and their litres. It runs even where the site has errors, so that its own are found with them.
func (c *computation) water() Water {
	used := &c.Used.Demand
	used.HotC.assume(c.defaults.Demand.HotC)
	used.WorkingDays.assume(c.defaults.Demand.WorkingDays)
	used.OccupancyPercent.assume(c.defaults.Demand.OccupancyPercent)

	w := Water{Centralisation: 1, KWhPerLitreK: demand.WaterKWhPerLitreK}
	if used.SpecificHeatKJ.IsSet() {
		w.KWhPerLitreK = used.SpecificHeatKJ.V / kJPerKWh
	}
	d := c.countDwellings(&w)
	w.People = w.Residents + d.Occupants.V
	for _, u := range d.OtherUses {
		w.People += u.Occupants.V
	}
	if w.Dwellings > 0 && !w.House {
		if used.Centralised.assume(c.defaults.Demand.Centralised); used.Centralised.V {
			w.Centralisation = demand.Centralisation(w.Dwellings)
		}
	}
	hasDwellings := w.Dwellings > 0 || d.hasResidents()
	w.DwellingsOnly = hasDwellings && !d.anyUse(Use.ofOthers)
	if w.Held = hasDwellings && c.Used.regulation().holdsDwellings; w.Held {
		c.holdToMinimum(&d, &w)
	}

	if warmest := slices.Max(c.Used.Site.MainsC.V[:]); d.LitresC.IsSet() && d.LitresC.V <= warmest {
		c.fail(Problem{Code: "litres_below_mains", Field: "litres_temperature", Numbers: []float64{d.LitresC.V, warmest}})
	}
	known := len(c.errors)
	if d.DailyLitres.IsSet() {
		w.OwnLitres = d.DailyLitres.V
		if w.Dwellings > 0 || d.anyUse(Use.hasDemand) {
			c.warn(Problem{Code: "litres_replace", Field: "daily_litres", Numbers: []float64{d.DailyLitres.V}})
		}
	} else {
		c.litresOfPeople(&d, &w)
	}
	switch {
	case len(c.errors) > known:
		if used.DailyLitres.IsSet() {
			c.fail(Problem{Code: "litres_below_dwellings", Field: "daily_litres", Numbers: []float64{w.MinimumLitres}})
		}
	case w.TableLitres+w.OwnLitres <= 0:
		c.fail(Problem{Code: "no_demand", Field: "daily_litres"})
	case d.OccupancyPercent.V == [12]float64{}:
		c.fail(Problem{Code: "never_occupied", Field: "occupancy"})
	}
	return w
}

// ownLitresC is the temperature of the user's own litres.
func (d *Demand) ownLitresC() float64 {
	if d.LitresC.IsSet() {
		return d.LitresC.V
	}
	return d.HotC.V
}

// restate puts the litres at the hot and the reference temperature once the mains is known, and finds the standing losses.
func (w *Water) restate(p *Project) {
	hotC, mainsC := p.Demand.HotC.V, p.Site.MainsC.V
	w.MeanMainsC = climate.YearMean(mainsC)
	w.ReferenceLitres = w.TableLitres + demand.Restate(w.OwnLitres, p.Demand.ownLitresC(), demand.ReferenceC, w.MeanMainsC)
	for m := range w.HotLitres {
		own := w.OwnLitres
		if p.Demand.LitresC.IsSet() {
			own = demand.Restate(own, p.Demand.LitresC.V, hotC, mainsC[m])
		}
		w.HotLitres[m] = demand.Restate(w.TableLitres, demand.ReferenceC, hotC, mainsC[m]) + own
		w.EveryDayLitres[m] = min(w.HotLitres[m], demand.Restate(w.MinimumLitres, demand.ReferenceC, hotC, mainsC[m]))
	}
	if w.Held && w.DwellingsOnly {
		w.EveryDayLitres = w.HotLitres
	}
	w.Standing = w.standing(p)
}

// meanLitres is a month's mean daily draw at the hot temperature, where the building is open on a share of the days.
func (w *Water) meanLitres(p *Project, m int, openShare float64) float64 {
	inUse := p.Demand.OccupancyPercent.V[m] / 100 * openShare
	return w.EveryDayLitres[m] + (w.HotLitres[m]-w.EveryDayLitres[m])*inUse
}

// calendar is that of a simulation, and the share of its open days on which a use draws water.
// Dwellings under HE4 draw on every day, so another use beside them is spread over the week.
func (w *Water) calendar(p *Project) (calendar hourly.Calendar, openShare float64) {
	if w.Held {
		return hourly.Calendar{WorkingDays: 7}, p.Demand.WorkingDays.V / 7
	}
	return p.calendar(), 1
}

// drawn is the calendar of a simulation, and the litres on each of its open days. Every loss counts as more litres.
func (w *Water) drawn(p *Project) (calendar hourly.Calendar, litres [12]float64) {
	calendar, openShare := w.calendar(p)
	for m, days := range calendar.WorkedDays() {
		litres[m] = w.meanLitres(p, m, openShare) * (1 + p.Demand.LossPercent.V/100)
		if kWh := w.Standing.LoopKWh[m] + w.Standing.TankKWh[m]; kWh > 0 && days > 0 {
			litres[m] += kWh / (days * w.KWhPerLitreK * (p.Demand.HotC.V - p.Site.MainsC.V[m]))
		}
	}
	return calendar, litres
}

// monthlyKWh is each month's demand with the project's losses.
func (w *Water) monthlyKWh(p *Project) (kwh [12]float64) {
	d := &p.Demand
	for m := range kwh {
		kwh[m] = demand.Draw{
			LitresPerDay: w.meanLitres(p, m, d.WorkingDays.V/7),
			HotC:         d.HotC.V,
			MainsC:       p.Site.MainsC.V[m],
			Days:         climate.Days(m),
			KWhPerLitreK: w.KWhPerLitreK,
			InUse:        1,
			Losses:       d.LossPercent.V / 100,
		}.KWh() + w.Standing.LoopKWh[m] + w.Standing.TankKWh[m]
	}
	return kwh
}
