package calc

import (
	"sunsheet/calc/cte"
	"sunsheet/calc/storage"
)

// plant is everything about a design but its number of collectors.
type plant struct {
	model model
	fill  *fill
	// simulated is the second opinion on an f-chart design, and nil under another method.
	simulated   func() model
	rules       rules
	collectorM2 float64
	tank        Storage
}

// tankFor is the user's storage, or else that of the stock tanks for a field.
func (p *plant) tankFor(areaM2 float64) float64 {
	switch tanks := p.tank.tanks(); {
	case p.tank.Litres.IsSet():
		return p.tank.Litres.V
	case areaM2 == 0:
		return 0
	case p.tank.LitresPerM2.IsSet():
		return tanks * storage.StockAtLeast(p.tank.LitresPerM2.V*areaM2/tanks)
	default:
		return tanks * storage.StockAbove(storage.MinLitresPerM2*areaM2/tanks)
	}
}

// with works a number of collectors through the year, and judges the result.
func (p *plant) with(collectors int) System {
	s := p.byOwnMethod(collectors)
	p.confirm(&s)
	return s
}

func (p *plant) byOwnMethod(collectors int) System {
	areaM2 := float64(collectors) * p.collectorM2
	s := System{
		Collectors: collectors, OnPlane: p.fill.spread(collectors), AreaM2: areaM2, StorageL: p.tankFor(areaM2),
		StorageMinL: storage.MinLitresPerM2 * areaM2, StorageMaxL: storage.MaxLitresPerM2 * areaM2,
	}
	s.Months = p.model(areaM2, s.StorageL)
	var producedKWh, demandKWh [12]float64
	renewableKWh := 0.0
	for m := range s.Months {
		month := &s.Months[m]
		month.SolarKWh = month.usedKWh()
		month.Renewable = p.rules.sources.of(m, month.DemandKWh-month.SolarKWh-month.Hourly.UnmetKWh)
		renewableKWh += month.Renewable.KWh()
		producedKWh[m], demandKWh[m] = month.ProducedKWh, month.DemandKWh
		s.DemandKWh += month.DemandKWh
		s.SolarKWh += month.SolarKWh
	}
	s.SolarFraction = s.SolarKWh / s.DemandKWh
	s.RenewableFraction = s.SolarFraction + renewableKWh/s.DemandKWh
	s.Overheating = cte.Overheat(producedKWh, demandKWh)
	p.rules.judge(&s)
	return s
}
