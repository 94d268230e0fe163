package calc

import (
	"sunsheet/calc/balance"
	"sunsheet/calc/climate"
	"sunsheet/calc/datasheet"
	"sunsheet/calc/fchart"
)

// model gives the demand and the production of each month, for a field and a tank.
type model func(areaM2, storageL float64) [12]Month

// balanceModel is the heat balance, under an irradiation that is already shaded.
func balanceModel(p *Project, w *Water, receivedKWhM2Day [12]float64) model {
	s, k, demandKWh := &p.Site, &p.Collectors, w.monthlyKWh(p)
	return func(areaM2, storageL float64) (months [12]Month) {
		field := balance.Field{AreaM2: areaM2, OpticalEfficiency: k.OpticalEfficiency.V, LossWm2K: k.LossA1.V, Emissivity: k.Emissivity.V}
		for m := range months {
			r := field.Balance(balance.Month{
				Days: climate.Days(m), TiltedKWhM2Day: receivedKWhM2Day[m], AmbientC: s.AmbientC.V[m], AbsorberC: s.AbsorberC.V[m],
			})
			months[m] = Month{DemandKWh: demandKWh[m], ProducedKWh: r.ProducedKWh, Balance: r, OutdoorKWh: p.outdoorKWh(m, storageL)}
		}
		return months
	}
}

// balanceInputs also names what was typed of the collector and has no place in the balance.
func (c *computation) balanceInputs() {
	c.need("absorber", c.Used.Site.AbsorberC.IsSet())
	unused := func(key string, origin Origin, matters bool) {
		if matters {
			c.unused("not_in_balance", key, origin)
		}
	}
	k := &c.Used.Collectors
	unused("loss_a2", k.LossA2.Origin, k.LossA2.V != 0)
	unused("collector_basis", k.Basis.Origin, k.Basis.V != BasisInlet)
	unused("incidence_factor", k.IncidenceFactor.Origin, k.IncidenceFactor.V != 1)
	unused("incidence_b0", k.IncidenceB0.Origin, k.IncidenceB0.V != 0)
	unused("exchanger_factor", k.ExchangerFactor.Origin, k.ExchangerFactor.V != 1)
}

func (c *computation) warnOfBalance(*System) {
	s := &c.Used.Site
	c.warnOfMonths("absorber_cold", "absorber", func(m int) bool { return s.AbsorberC.V[m] < s.AmbientC.V[m] })
}

// fChartModel is f-chart, under an irradiation that is already shaded.
func fChartModel(p *Project, w *Water, receivedKWhM2Day [12]float64) model {
	s, k, demandKWh := &p.Site, &p.Collectors, w.monthlyKWh(p)
	curve := k.atInlet()
	return func(areaM2, storageL float64) (months [12]Month) {
		system := fchart.System{
			AreaM2: areaM2, StorageL: storageL,
			OpticalEfficiency: curve.OpticalEfficiency, LossA1: curve.LossA1, LossA2: curve.LossA2,
			IncidenceFactor: min(k.IncidenceFactor.V, datasheet.MostModifier), ExchangerFactor: k.ExchangerFactor.V, WaterC: k.FChartC.V,
		}
		for m := range months {
			r := system.Share(fchart.Month{
				Days: climate.Days(m), DemandKWh: demandKWh[m], TiltedKWhM2Day: receivedKWhM2Day[m],
				AmbientC: s.AmbientC.V[m], MainsC: s.MainsC.V[m],
			})
			months[m] = Month{DemandKWh: demandKWh[m], ProducedKWh: r.F * demandKWh[m], FChart: r, OutdoorKWh: p.outdoorKWh(m, storageL)}
		}
		return months
	}
}

func (c *computation) warnOfFChart(system *System) {
	c.warnOfMonths("fchart_range", "collectors", func(m int) bool { return !system.Months[m].FChart.InRange() })
	if perM2 := system.StorageL / system.AreaM2; system.BeyondFChart() {
		c.warn(Problem{Code: "fchart_storage", Field: "storage_litres", Numbers: []float64{perM2, fchart.MinLitresPerM2, fchart.MaxLitresPerM2}})
	}
}
