package calc

import (
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/calc/internal/limit"
)

// useDwelling is the use whose occupants are residents.
const useDwelling = "dwelling"

// countDwellings fills in the dwellings and their residents. It returns the demand
// without the occupants of a house, who are its residents and must not count twice.
func (c *computation) countDwellings(w *Water) Demand {
	d := c.Used.Demand
	w.Dwellings, w.Residents = d.Studios.V, d.Studios.V*demand.ResidentsOf(1)
	for i, residents := range demand.Residents() {
		w.Dwellings += d.Dwellings[i].V
		w.Residents += d.Dwellings[i].V * residents
	}
	switch bedrooms := c.Used.Florida.Bedrooms.V; {
	case bedrooms <= 0:
	case w.Dwellings > 0 || d.Use.IsSet() && d.Use.V != useDwelling:
		c.warn(Problem{Code: "bedrooms_unused", Field: "bedrooms"})
	default:
		w.House, w.Dwellings, w.Residents = true, 1, c.household(demand.ResidentsOf(int(bedrooms)))
		d.Occupants = Number{}
	}
	return d
}

// household is the people of one house. HE4 takes no fewer than its table gives for the bedrooms.
func (c *computation) household(byBedrooms float64) float64 {
	occupants := c.Used.Demand.Occupants.V
	switch {
	case occupants == 0:
		return byBedrooms
	case occupants < byBedrooms && c.Used.regulation().holdsDwellings:
		c.warn(Problem{Code: "household_minimum", Field: "occupants", Numbers: []float64{occupants, byBedrooms}})
		return byBedrooms
	}
	return occupants
}

// holdToMinimum blanks whatever in d would put dwellings under the demand of DB-HE, Anejo F.1, and says so.
func (c *computation) holdToMinimum(d *Demand, w *Water) {
	people := w.Residents * w.Centralisation
	for _, u := range d.uses() {
		if u.ofResidents() {
			people += u.Occupants.V
		}
	}
	w.MinimumLitres = people * demand.DwellingLitres

	meanMainsC := climate.YearMean(c.Used.Site.MainsC.V)
	setAside := func(key string, litres *Number, least float64) {
		if at60 := demand.Restate(litres.V, d.ownLitresC(), demand.ReferenceC, meanMainsC); litres.IsSet() && limit.Above(least, at60) {
			c.warn(Problem{Code: "litres_minimum", Field: key, Numbers: []float64{at60, least}})
			*litres = Number{}
		}
	}
	if people > 0 {
		setAside("daily_litres", &d.DailyLitres, w.MinimumLitres)
	}
	if !d.firstUse().ofOthers() && !d.DailyLitres.IsSet() {
		setAside("litres_per_person", &d.LitresPerPerson, demand.DwellingLitres)
	}
	if w.KWhPerLitreK < demand.WaterKWhPerLitreK {
		w.KWhPerLitreK = demand.WaterKWhPerLitreK
		c.warn(Problem{Code: "heat_minimum", Field: "specific_heat", Numbers: []float64{demand.WaterKWhPerLitreK * kJPerKWh}})
	}

	code := "other_use_only"
	if w.DwellingsOnly {
		code = "every_day"
	}
	if slices.Min(d.OccupancyPercent.V[:]) < 100 {
		c.warn(Problem{Code: code, Field: "occupancy"})
	}
	if d.WorkingDays.V < 7 {
		c.warn(Problem{Code: code, Field: "working_days"})
	}
	if c.Used.Hourly.Holidays.IsSet() && c.Used.isSimulated() {
		c.warn(Problem{Code: "every_day", Field: "holidays"})
	}
}
