package calc

import (
	"sync"

	"sunsheet/calc/fchart"
	"sunsheet/calc/internal/limit"
)

// BeyondFChart reports whether the tank is outside the range of storage that f-chart was fitted over.
func (s *System) BeyondFChart() bool {
	perM2 := s.StorageL / s.AreaM2
	return s.Collectors > 0 && (limit.Above(fchart.MinLitresPerM2, perM2) || limit.Above(perM2, fchart.MaxLitresPerM2))
}

// secondModel gives the simulation of an f-chart project when it is first asked for. That is nil if the inputs allow none.
func (c *computation) secondModel() func() model {
	if !c.Used.method().correlated {
		return nil
	}
	return sync.OnceValue(func() model {
		p := c.typed
		p.Rules.Method = Give(MethodHourly)
		// f-chart knows a backup that always meets the demand, after the solar tank.
		p.Backup.PowerKW = Number{}
		if p.Hourly.Layout.V == "single_tank" {
			p.Hourly.Layout = Text{}
		}
		other := newComputation(p)
		other.fill = c.fill // the hours may rank two planes otherwise
		_, pl := other.prepare()
		return pl.model
	})
}

// bySimulation is a system's own field and tank under the second model.
func (p plant) bySimulation(s *System) (System, bool) {
	if p.simulated == nil || p.simulated() == nil {
		return System{}, false
	}
	p.model, p.tank = p.simulated(), Storage{Litres: Give(s.StorageL)}
	other := p.byOwnMethod(s.Collectors)
	return other, other.DemandKWh > 0
}

// confirm lets the lower share decide where f-chart is used beyond its range.
func (p *plant) confirm(s *System) {
	if p.simulated == nil || !s.BeyondFChart() || len(s.Checks) == 0 || !s.Checks[0].OK {
		return
	}
	other, ok := p.bySimulation(s)
	for i := 0; ok && i < len(s.Checks); i++ {
		// A simulated tank sheds heat that f-chart never counts, so its overheating is no second reading of the same figure.
		if check := &s.Checks[i]; check.OK && !other.Checks[i].OK && check.ID != CheckOverheating {
			check.OK, s.Overruled = false, true
		}
	}
}

// secondOpinion simulates an f-chart design, and says where that puts its pass in doubt.
func (c *computation) secondOpinion(y *Yearly, pl plant) {
	if pl.simulated == nil || y.System.Collectors == 0 {
		return
	}
	other, ok := pl.bySimulation(&y.System)
	if ok {
		y.SecondOpinion = &CrossCheck{Method: MethodHourly, System: other}
	} else if c.Status == Pass && y.System.BeyondFChart() {
		perM2 := y.System.StorageL / y.System.AreaM2
		c.fail(Problem{Code: "no_second_opinion", Field: "storage_litres", Numbers: []float64{perM2}})
	}
}
