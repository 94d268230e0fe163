package calc

import (
	"math"
	"strings"

	"sunsheet/calc/datasheet"
)

// The fluid temperatures that a collector's figures refer to, for Collectors.Basis.
const (
	BasisInlet = "inlet"
	BasisMean  = "mean"
)

// The areas that a collector's figures refer to, for Collectors.AreaBasis.
const (
	AreaGross    = "gross"
	AreaAperture = "aperture"
)

// The built-in collector: round figures for a glazed flat plate, and no maker's product.
const (
	genericAreaM2            = 2
	genericOpticalEfficiency = 0.75
	genericLossA1            = 4
)

const (
	// roundingShare is how far two statements of one figure may differ by their rounding alone.
	roundingShare = 0.02
	// flatPlateLossWm2K is a loss, a1 + 40 a2, above that of evacuated tubes and below that of ordinary flat plates.
	flatPlateLossWm2K = 3
)

func sameFigure(a, b float64) bool { return math.Abs(a-b) <= roundingShare*max(a, b) }

func isGeneric(model string) bool {
	name := strings.ReplaceAll(strings.ToLower(model), "é", "e")
	return strings.Contains(name, "generic")
}

// collector fills the blanks of the collector's data, for the method and for its cross-check.
func (c *computation) collector() {
	k := &c.Used.Collectors
	c.collectorArea()
	c.opticalEfficiency()
	// A figure that could not be worked out has its own error.
	hasArea := k.AreaM2.IsSet() || k.GrossAreaM2.IsSet() || k.ApertureAreaM2.IsSet()
	hasEfficiency := k.OpticalEfficiency.IsSet() || k.BeamEfficiency.IsSet()
	switch {
	case hasArea && hasEfficiency && k.LossA1.IsSet():
	case isGeneric(k.Model.V):
		k.AreaM2.fill(genericAreaM2, Assumed)
		k.OpticalEfficiency.fill(genericOpticalEfficiency, Assumed)
		k.LossA1.fill(genericLossA1, Assumed)
		c.warn(Problem{Code: "generic_collector", Field: "collector"})
	case !hasArea && !hasEfficiency && !k.LossA1.IsSet():
		c.fail(Problem{Code: "no_collector", Field: "collector"})
	default:
		c.need("collector_area", hasArea)
		c.need("optical_efficiency", hasEfficiency)
		c.need("loss_a1", k.LossA1.IsSet())
	}
	if k.BeamEfficiency.IsSet() && !k.Basis.IsSet() && c.Used.Rules.Method.V != MethodBalance {
		c.warn(Problem{Code: "basis_blank", Field: "collector_basis"})
	}
	k.Basis.assume(c.defaults.Collectors.Basis)
	c.choice("collector_basis", k.Basis, BasisInlet, BasisMean)
	k.LossA2.assume(c.defaults.Collectors.LossA2)
	c.incidence()
	k.ExchangerFactor.assume(c.defaults.Collectors.ExchangerFactor)
	k.FChartC.fill(c.Used.Demand.HotC.V, Assumed)
	switch {
	case c.Used.Site.AbsorberC.IsSet():
		k.Emissivity.assume(c.defaults.Collectors.Emissivity)
	case k.Emissivity.Origin == Given && c.Used.Rules.Method.V != MethodBalance:
		c.warn(Problem{Code: "balance_only", Field: "emissivity"})
	}
}

// collectorArea takes the area that the coefficients refer to from those that the data sheet prints.
func (c *computation) collectorArea() {
	k := &c.Used.Collectors
	gross, aperture := k.GrossAreaM2, k.ApertureAreaM2
	c.choice("area_basis", k.AreaBasis, AreaGross, AreaAperture)
	if gross.IsSet() && aperture.V > gross.V {
		c.fail(Problem{Code: "aperture_above_gross", Field: "aperture_area", Numbers: []float64{aperture.V, gross.V}})
		return
	}
	key, chosen := "gross_area", gross
	if k.AreaBasis.V == AreaAperture || !k.AreaBasis.IsSet() && !gross.IsSet() {
		key, chosen = "aperture_area", aperture
	}
	switch {
	case !gross.IsSet() && !aperture.IsSet():
	case k.AreaM2.IsSet():
		c.checkTypedArea(key, chosen)
	case !chosen.IsSet():
		c.fail(Problem{Code: "area_basis_blank", Field: key})
	case k.AreaBasis.IsSet():
		k.AreaM2.fill(chosen.V, Derived)
	// The sheets that print η0,b refer it to the gross area.
	case aperture.IsSet() && chosen.V != aperture.V && !k.BeamEfficiency.IsSet():
		c.fail(Problem{Code: "which_area", Field: "area_basis", Numbers: []float64{gross.V, aperture.V}})
	default:
		k.AreaM2.fill(chosen.V, Derived)
		if k.BeamEfficiency.IsSet() && !gross.IsSet() {
			c.warn(Problem{Code: "beam_on_aperture", Field: key})
		}
	}
}

// checkTypedArea holds the collector's own area against the one that the data sheet's would have given.
func (c *computation) checkTypedArea(key string, chosen Number) {
	k := &c.Used.Collectors
	both := []float64{chosen.V, k.AreaM2.V}
	switch {
	case !chosen.IsSet() || sameFigure(chosen.V, k.AreaM2.V):
	case k.AreaBasis.IsSet():
		c.fail(Problem{Code: "two_areas", Field: key, Numbers: both})
	case !sameFigure(k.ApertureAreaM2.V, k.AreaM2.V) || k.BeamEfficiency.IsSet():
		c.warn(Problem{Code: "area_unused", Field: key, Numbers: both})
	}
}

// opticalEfficiency works η0 out from the two figures that a current Solar Keymark sheet prints in its place.
func (c *computation) opticalEfficiency() {
	k := &c.Used.Collectors
	beam, diffuse := k.BeamEfficiency, k.DiffuseModifier
	switch eta0 := datasheet.OpticalEfficiency(beam.V, diffuse.V); {
	case !beam.IsSet():
		if diffuse.IsSet() {
			c.warn(Problem{Code: "modifier_unused", Field: "diffuse_modifier"})
		}
	case k.OpticalEfficiency.IsSet():
		if !diffuse.IsSet() || !sameFigure(eta0, k.OpticalEfficiency.V) {
			c.warn(Problem{Code: "beam_unused", Field: "beam_efficiency", Numbers: []float64{k.OpticalEfficiency.V}})
		}
	case !diffuse.IsSet():
		c.fail(Problem{Code: "beam_alone", Field: "diffuse_modifier"})
	default:
		k.OpticalEfficiency.fill(eta0, Derived)
	}
}

// incidence lets the modifier at 50° and b0 each give the other, and doubts what no collector has.
func (c *computation) incidence() {
	k := &c.Used.Collectors
	factor, b0 := k.IncidenceFactor, k.IncidenceB0
	key := "incidence_factor"
	switch fromB0 := datasheet.ModifierAt50(b0.V); {
	case factor.IsSet() && b0.IsSet():
		if factor.Origin.Stated() && b0.Origin.Stated() && !sameFigure(factor.V, fromB0) {
			c.warn(Problem{Code: "incidence_differs", Field: "incidence_b0", Numbers: []float64{b0.V, fromB0, factor.V}})
		}
	case factor.IsSet():
		k.IncidenceB0.fill(datasheet.B0(factor.V), Derived)
	case b0.IsSet():
		key = "incidence_b0"
		k.IncidenceFactor.fill(fromB0, Derived)
	default:
		k.IncidenceFactor.assume(c.defaults.Collectors.IncidenceFactor)
	}
	if factor.IsSet() && factor.V < datasheet.LeastUsualModifier {
		c.warn(Problem{Code: "factor_like_b0", Field: "incidence_factor", Numbers: []float64{factor.V}})
	}
	if b0.V > datasheet.LeastUsualModifier {
		c.warn(Problem{Code: "b0_like_factor", Field: "incidence_b0", Numbers: []float64{b0.V}})
	}
	if k.IncidenceFactor.V > 1 && k.curve().LossWm2K() > flatPlateLossWm2K {
		c.warn(Problem{Code: "plate_above_one", Field: key, Numbers: []float64{k.IncidenceFactor.V}})
	}
}

func (k *Collectors) curve() datasheet.Curve {
	return datasheet.Curve{OpticalEfficiency: k.OpticalEfficiency.V, LossA1: k.LossA1.V, LossA2: k.LossA2.V}
}

// atInlet is the efficiency curve as f-chart and the simulation take it.
func (k *Collectors) atInlet() datasheet.Curve {
	if k.Basis.V == BasisMean {
		return k.curve().AtInlet()
	}
	return k.curve()
}
