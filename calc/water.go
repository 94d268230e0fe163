package calc

import (
	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
)

// water counts the people and their litres. It needs no climate, so that its problems are found along with the site's.
func (c *computation) water() Water {
	d := &c.Used.Demand
	d.HotC.assume(c.defaults.Demand.HotC)
	d.WorkingDays.assume(c.defaults.Demand.WorkingDays)
	d.OccupancyPercent.assume(c.defaults.Demand.OccupancyPercent)

	w := Water{Centralisation: 1, KWhPerLitreK: demand.WaterKWhPerLitreK}
	if d.SpecificHeatKJ.IsSet() {
		w.KWhPerLitreK = d.SpecificHeatKJ.V / 3600
	}
	for i, residents := range demand.Residents() {
		w.Dwellings += d.Dwellings[i].V
		w.Residents += d.Dwellings[i].V * residents
	}
	w.People = w.Residents + d.Occupants.V
	if w.Dwellings > 0 {
		if d.Centralised.assume(c.defaults.Demand.Centralised); d.Centralised.V {
			w.Centralisation = demand.Centralisation(w.Dwellings)
		}
	}

	known := len(c.errors)
	if d.DailyLitres.IsSet() {
		w.OwnLitres = d.DailyLitres.V
		if w.Dwellings > 0 || d.Occupants.V > 0 && (d.Use.IsSet() || d.LitresPerPerson.IsSet()) {
			c.warn(Problem{Code: "litres_replace", Field: "daily_litres", Numbers: []float64{d.DailyLitres.V}})
		}
	} else {
		c.litresOfPeople(&w)
	}
	switch {
	case len(c.errors) > known:
	case w.TableLitres+w.OwnLitres <= 0:
		c.fail(Problem{Code: "no_demand", Field: "daily_litres"})
	case d.OccupancyPercent.V == [12]float64{}:
		c.fail(Problem{Code: "never_occupied", Field: "occupancy"})
	}
	return w
}

// litresOfPeople adds the dwellings' litres to those of another use. The user's
// own litres a person are for the occupants, or for the residents where there are none.
func (c *computation) litresOfPeople(w *Water) {
	d := &c.Used.Demand
	residents := w.Residents * w.Centralisation
	ofUse, inTable := demand.LitresPerPerson(d.Use.V)
	switch own := d.LitresPerPerson; {
	case d.Use.IsSet() && !inTable && !own.IsSet():
		c.fail(Problem{Code: "use_not_spanish", Field: "use", Words: []string{d.Use.V}})
	case d.Use.IsSet() && d.Use.V != "dwelling" && !d.Occupants.IsSet():
		c.fail(Problem{Code: "no_occupants", Field: "occupants"})
	case d.Occupants.V > 0 && !inTable && !own.IsSet():
		c.fail(Problem{Code: "no_use", Field: "use"})
	case !own.IsSet():
		w.TableLitres = residents*demand.DwellingLitres + d.Occupants.V*ofUse
	case d.Occupants.V > 0:
		w.TableLitres, w.OwnLitres = residents*demand.DwellingLitres, d.Occupants.V*own.V
	default:
		w.OwnLitres = residents * own.V
	}
	if w.Dwellings > 0 && d.Occupants.V > 0 && d.Use.V == "dwelling" {
		c.warn(Problem{Code: "residents_twice", Field: "occupants", Numbers: []float64{d.Occupants.V, w.Residents}})
	}
}

// restate puts the litres at the hot and the reference temperature, once the mains is known.
func (w *Water) restate(p *Project) {
	hotC, mainsC := p.Demand.HotC.V, p.Site.MainsC.V
	w.MeanMainsC = climate.YearMean(mainsC)
	w.ReferenceLitres = w.TableLitres + demand.Restate(w.OwnLitres, hotC, demand.ReferenceC, w.MeanMainsC)
	for m := range w.HotLitres {
		w.HotLitres[m] = demand.Restate(w.TableLitres, demand.ReferenceC, hotC, mainsC[m]) + w.OwnLitres
	}
}

// monthlyKWh is each month's demand with the project's losses.
func (w *Water) monthlyKWh(p *Project) (kwh [12]float64) {
	d := &p.Demand
	for m := range kwh {
		kwh[m] = demand.Draw{
			LitresPerDay: w.HotLitres[m],
			HotC:         d.HotC.V,
			MainsC:       p.Site.MainsC.V[m],
			Days:         climate.Days(m),
			KWhPerLitreK: w.KWhPerLitreK,
			InUse:        d.OccupancyPercent.V[m] / 100 * d.WorkingDays.V / 7,
			Losses:       d.LossPercent.V / 100,
		}.KWh()
	}
	return kwh
}
