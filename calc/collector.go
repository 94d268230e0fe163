package calc

import (
	"strings"

	"sunsheet/calc/datasheet"
)

// The fluid temperatures that a collector's figures refer to, for Collectors.Basis.
const (
	BasisInlet = "inlet"
	BasisMean  = "mean"
)

// The built-in collector: round figures for a glazed flat plate, and no maker's product.
const (
	genericAreaM2            = 2
	genericOpticalEfficiency = 0.75
	genericLossA1            = 4
)

func isGeneric(model string) bool {
	name := strings.ReplaceAll(strings.ToLower(model), "é", "e")
	return strings.Contains(name, "generic")
}

// collector fills the blanks of the collector's data, for the method and for its cross-check.
func (c *computation) collector() {
	k := &c.Used.Collectors
	complete := k.AreaM2.IsSet() && k.OpticalEfficiency.IsSet() && k.LossA1.IsSet()
	switch {
	case complete:
	case isGeneric(k.Model.V):
		k.AreaM2.fill(genericAreaM2, Assumed)
		k.OpticalEfficiency.fill(genericOpticalEfficiency, Assumed)
		k.LossA1.fill(genericLossA1, Assumed)
		c.warn(Problem{Code: "generic_collector", Field: "collector"})
	case !k.AreaM2.IsSet() && !k.OpticalEfficiency.IsSet() && !k.LossA1.IsSet():
		c.fail(Problem{Code: "no_collector", Field: "collector"})
	default:
		c.need("collector_area", k.AreaM2.IsSet())
		c.need("optical_efficiency", k.OpticalEfficiency.IsSet())
		c.need("loss_a1", k.LossA1.IsSet())
	}
	k.Basis.assume(c.defaults.Collectors.Basis)
	c.choice("collector_basis", k.Basis, BasisInlet, BasisMean)
	k.LossA2.assume(c.defaults.Collectors.LossA2)
	k.IncidenceFactor.assume(c.defaults.Collectors.IncidenceFactor)
	k.ExchangerFactor.assume(c.defaults.Collectors.ExchangerFactor)
	k.FChartC.fill(c.Used.Demand.HotC.V, Assumed)
	if c.Used.Site.AbsorberC.IsSet() {
		k.Emissivity.assume(c.defaults.Collectors.Emissivity)
	}
}

// atInlet is the efficiency curve as f-chart and the simulation take it.
func (k *Collectors) atInlet() datasheet.Curve {
	curve := datasheet.Curve{OpticalEfficiency: k.OpticalEfficiency.V, LossA1: k.LossA1.V, LossA2: k.LossA2.V}
	if k.Basis.V == BasisMean {
		return curve.AtInlet()
	}
	return curve
}
