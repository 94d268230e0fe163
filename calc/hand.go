package calc

import (
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/collectorday"
	"sunsheet/calc/fsec"
	"sunsheet/calc/screening"
)

// Hand is the result of a short method that is worked by hand: screening, fsec or collector_day.
// A figure is blank where the method, or what was given, does not lead to it.
type Hand struct {
	People, DailyLitres          Number
	Collectors, AreaM2, StorageL Number
	// DemandKWh and SolarKWh are a year's.
	DemandKWh, SolarKWh, SolarFraction Number
	// Load is a day's hot water under screening, and under collector_day where a demand was given.
	Load *screening.Load

	// Florida is set under fsec, and Day under collector_day.
	Florida *fsec.Result
	Day     *collectorday.Result
}

func derived(v float64) Number { return Number{V: v, Origin: Derived} }

// unregulated settles the regulation of a method that none recognises.
func (c *computation) unregulated() {
	r := &c.Used.Rules.Regulation
	c.knownRegulation()
	if c.Used.regulation().rules != nil {
		c.warn(Problem{Code: "regulation_unchecked", Field: "regulation"})
	}
	if r.V != RegulationNone {
		*r = Text{V: RegulationNone, Origin: Derived}
	}
}

// dailyLoad finds the day's hot water from the litres given, or else from the occupants.
// ofUse is one occupant's litres at the hot temperature, and false for a use that the method lacks.
func (c *computation) dailyLoad(h *Hand, ofUse func(use string, load screening.Load) (float64, bool), unknownUse string) {
	d, mains := &c.Used.Demand, &c.Used.Site.MainsC
	d.HotC.assume(c.defaults.Demand.HotC)
	mains.assume(c.defaults.Site.MainsC)
	c.hotAboveMains()
	load := screening.Load{HotC: d.HotC.V, ColdC: mains.V[0], KWhPerKgK: screening.KWhPerKgK}
	if slices.Min(mains.V[:]) != slices.Max(mains.V[:]) {
		load.ColdC = climate.YearMean(mains.V)
	}
	if d.SpecificHeatKJ.IsSet() {
		load.KWhPerKgK = d.SpecificHeatKJ.V / 3600
	}

	known := len(c.errors)
	tableLitres, inTable := ofUse(d.Use.V, load)
	hasRate := d.Use.IsSet() || d.LitresPerPerson.IsSet()
	switch {
	case d.DailyLitres.IsSet():
		load.Kg = d.DailyLitres.V
		if d.Occupants.V > 0 && hasRate {
			c.warn(Problem{Code: "litres_replace", Field: "daily_litres", Numbers: []float64{load.Kg}})
		}
	case d.Use.IsSet() && !inTable && !d.LitresPerPerson.IsSet():
		c.fail(Problem{Code: unknownUse, Field: "use", Words: []string{d.Use.V}})
	case hasRate && !d.Occupants.IsSet():
		c.fail(Problem{Code: "no_occupants", Field: "occupants"})
	case !hasRate && d.Occupants.V > 0:
		c.fail(Problem{Code: "no_use", Field: "use"})
	case d.LitresPerPerson.IsSet():
		load.Kg = d.Occupants.V * d.LitresPerPerson.V
	default:
		load.Kg = d.Occupants.V * tableLitres
	}
	if len(c.errors) == known && load.Kg <= 0 {
		c.fail(Problem{Code: "no_daily_load", Field: "daily_litres"})
	}
	d.DailyLitres.fill(load.Kg, Derived)
	h.People, h.DailyLitres, h.Load = d.Occupants, d.DailyLitres, &load
}
