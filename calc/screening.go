package calc

import (
	"sunsheet/calc/internal/limit"
	"sunsheet/calc/screening"
)

// screen runs the screening method.
func (c *computation) screen() {
	s, h := &c.Used.Screening, &Hand{}
	c.unregulated()
	c.dailyLoad(h, screeningLitres, "use_not_screening")
	s.SystemEfficiency.assume(c.defaults.Screening.SystemEfficiency)
	c.need("peak_irradiation", s.PeakKWhM2Day.IsSet())
	c.need("mean_irradiation", s.MeanKWhM2Day.IsSet())
	if s.PeakKWhM2Day.IsSet() && limit.Above(s.MeanKWhM2Day.V, s.PeakKWhM2Day.V) {
		c.fail(Problem{Code: "mean_above_peak", Field: "mean_irradiation", Numbers: []float64{s.MeanKWhM2Day.V, s.PeakKWhM2Day.V}})
	}
	c.collectorArea()
	c.moneyInputs()
	if c.failed() {
		return
	}
	r := screening.System{
		LoadKWhDay: h.Load.KWh(), Efficiency: s.SystemEfficiency.V, PeakKWhM2Day: s.PeakKWhM2Day.V, MeanKWhM2Day: s.MeanKWhM2Day.V,
	}.Estimate()
	h.DemandKWh, h.SolarKWh, h.SolarFraction = derived(r.DemandKWh), derived(r.SolarKWh), derived(r.SolarKWh/r.DemandKWh)
	c.cover(h, r.AreaM2)
	c.finite(r.DemandKWh, r.SolarKWh, h.SolarFraction.V)
	c.economics(r.SolarKWh, r.AreaM2)
	c.Hand = h
}

func screeningLitres(use string, _ screening.Load) (float64, bool) {
	rate, ok := screening.RateOf(use)
	return rate.Kg(), ok
}

// cover records the area needed and, where one collector's is known, how many make it up.
func (c *computation) cover(h *Hand, areaM2 float64) {
	h.AreaM2 = derived(areaM2)
	if each := c.Used.Collectors.AreaM2; each.IsSet() {
		h.Collectors = Number{V: limit.Ceil(areaM2 / each.V), Origin: Sized}
	}
	c.finite(areaM2, h.Collectors.V)
}
