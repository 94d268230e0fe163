package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/circuit"
	"sunsheet/report/internal/text/unit"
)

// limits says what a yearly design leaves out.
func (y *yearly) limits() []string {
	losses := y.used.Demand.LossPercent
	return slices.Concat(
		y.method.limits(y),
		y.when(y.onReferenceClimate(), "limit.reference_climate"),
		y.when(y.Place.MeanDays != nil, "limit.transposition"),
		y.when(losses.Origin == calc.Assumed && losses.V > 0, "limit.losses"),
		y.when(losses.V == 0, "limit.no_losses"),
		y.when(y.Circuit != nil, "limit.circuit"),
		y.when(y.Design.Economics != nil, "limit.money"),
		y.rules.limits(y),
		y.texts("limit.rounding"),
	)
}

// unchecked lists the figures in use that were not checked against their official text.
func (y *yearly) unchecked() []string {
	var ofMethods []string
	for _, m := range y.methodsUsed() {
		if m.unchecked != nil {
			ofMethods = append(ofMethods, m.unchecked(y)...)
		}
	}
	judged := y.System.Collectors > 0 || y.rules.boundsStorage
	return slices.Concat(
		ofMethods,
		y.when(y.used.Site.SolarZone.Origin == calc.Derived, "limit.unchecked_zones"),
		y.when(judged, "limit.unchecked_months"),
		y.when(judged && y.Losses != nil, "limit.unchecked_losses"),
		y.when(y.used.Backup.Kind.V == "biomass" && y.rules.spanish, "limit.unchecked_pellets"),
		y.when(y.Circuit != nil, "limit.unchecked_coil", unit.SquareMetre.Of(circuit.CoilM2PerM2)),
		y.when(y.Circuit != nil && y.Circuit.RowGapM.IsSet(), "limit.unchecked_rows"),
	)
}

// sources lists the documents that the design draws on.
func (y *yearly) sources() []string {
	var ofMethods []string
	for _, m := range y.methodsUsed() {
		ofMethods = append(ofMethods, y.texts(m.references...)...)
	}
	s := &y.used.Site
	spanish := y.Place.Capital != "" || y.rules.spanish
	return slices.Concat(
		y.when(spanish || y.Water.TableLitres > 0, "reference.cte_2022"),
		y.texts("reference.cte_2013"),
		y.when(s.AmbientC.Origin == calc.BuiltIn, "reference.da_he2"),
		y.when(spanish && y.Circuit != nil, "reference.rite"),
		ofMethods,
		y.when(y.Place.MeanDays != nil || y.BestTilt != nil, "reference.klein_theilacker"),
		y.when(s.MainsC.Origin == calc.Derived, "reference.burch"),
		y.when(y.Circuit != nil, "reference.idae"),
		y.when(s.LatitudeDeg.Origin == calc.BuiltIn || s.LongitudeDeg.Origin == calc.BuiltIn, "reference.ign"),
		y.hourlySources(),
	)
}
