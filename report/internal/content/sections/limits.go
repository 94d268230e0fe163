package sections

import (
	"sunsheet/calc"
)

// when is a wording key that a report has only on a condition.
type when struct {
	applies bool
	key     string
}

func (b *builder) those(all ...when) []string {
	var texts []string
	for _, w := range all {
		if w.applies {
			texts = append(texts, b.t(w.key))
		}
	}
	return texts
}

// limits says what a yearly design leaves out.
func (y *yearly) limits() []string {
	spanish := !y.under(calc.RegulationNone)
	return y.those(
		when{y.by(calc.MethodBalance), "limit.balance"},
		when{y.by(calc.MethodFChart), "limit.fchart"},
		when{y.onReferenceClimate(), "limit.reference_climate"},
		when{y.Place.MeanDays != nil, "limit.transposition"},
		when{y.used.Demand.LossPercent.Origin == calc.Assumed && y.used.Demand.LossPercent.V > 0, "limit.losses"},
		when{y.used.Demand.LossPercent.V == 0, "limit.no_losses"},
		when{y.Circuit != nil, "limit.circuit"},
		when{y.Design.Economics != nil, "limit.money"},
		when{spanish, "limit.scope"},
		when{spanish, "limit.filing"},
		when{true, "limit.rounding"},
	)
}

// unchecked lists the figures in use that were not checked against their official text.
func (y *yearly) unchecked() []string {
	judged := y.System.Collectors > 0 || y.under(calc.RegulationCTE2013)
	return y.those(
		when{y.uses(calc.MethodFChart), "limit.unchecked_range"},
		when{y.uses(calc.MethodFChart) && y.used.Collectors.LossA2.V > 0, "limit.unchecked_a2"},
		when{y.used.Site.SolarZone.Origin == calc.Derived, "limit.unchecked_zones"},
		when{judged, "limit.unchecked_months"},
		when{judged && y.Losses != nil, "limit.unchecked_losses"},
		when{y.used.Backup.Kind.V == "biomass" && !y.under(calc.RegulationNone), "limit.unchecked_pellets"},
		when{y.Circuit != nil, "limit.unchecked_coil"},
		when{y.Circuit != nil && y.Circuit.RowGapM.IsSet(), "limit.unchecked_rows"},
	)
}

// sources lists the documents that the design draws on.
func (y *yearly) sources() []string {
	s := &y.used.Site
	spanish := y.Place.Capital != "" || !y.under(calc.RegulationNone)
	return y.those(
		when{spanish || y.Water.TableLitres > 0, "reference.cte_2022"},
		when{true, "reference.cte_2013"},
		when{s.AmbientC.Origin == calc.BuiltIn, "reference.da_he2"},
		when{spanish && y.Circuit != nil, "reference.rite"},
		when{y.uses(calc.MethodBalance), "reference.castro"},
		when{y.uses(calc.MethodFChart), "reference.fchart"},
		when{y.Place.MeanDays != nil || y.BestTilt != nil, "reference.klein_theilacker"},
		when{s.MainsC.Origin == calc.Derived, "reference.burch"},
		when{y.Circuit != nil, "reference.idae"},
		when{s.LatitudeDeg.Origin == calc.BuiltIn || s.LongitudeDeg.Origin == calc.BuiltIn, "reference.ign"},
	)
}
