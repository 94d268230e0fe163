package sections

import (
	"math"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// transpositionTestedDeg is the latitude up to which monthly means were held against hourly weather.
const transpositionTestedDeg = 53

// limits says what a yearly design leaves out.
func (y *yearly) limits() []string {
	solar := slices.Concat(
		y.method.limits(y),
		y.siteLimits(),
		y.when(y.severalPlanes(), "planes.limit"),
		y.when(y.Skyline != nil, "shade.limit"),
		y.when(y.Place.MeanDays != nil && math.Abs(y.used.Site.LatitudeDeg.V) < transpositionTestedDeg, "limit.transposition"),
	)
	if y.hasNoField() {
		solar = nil
	}
	return slices.Concat(
		solar,
		y.renewableLimits(),
		y.poolLimits(),
		y.when(y.lossesStandIn(), "limit.losses"),
		y.when(y.countsNoLosses(), "limit.no_losses"),
		y.when(y.layoutWording().limit != "" && y.System.Collectors > 0, y.layoutWording().limit),
		y.when(y.isPumped(), "limit.circuit"),
		y.when(y.Design.Economics != nil && y.Design.Economics.AnnualSaving.IsSet(), "limit.money"),
		y.texts("limit.rounding"),
	)
}

// sources lists the documents that the design draws on.
func (y *yearly) sources() []string {
	var ofMethods []string
	for _, m := range y.methodsUsed() {
		ofMethods = append(ofMethods, y.texts(m.references...)...)
	}
	s, solar := &y.used.Site, !y.hasNoField()
	if ofMethods = append(ofMethods, y.when(y.Place.MeanDays != nil || y.BestTilt != nil, "reference.klein_theilacker")...); !solar {
		ofMethods = nil
	}
	spanish := y.Place.Capital != "" || y.rules.spanish
	return slices.Concat(
		y.when(spanish || y.Water.TableLitres > 0, "reference.cte_2022"),
		y.when(y.rules.spanish && y.Water.Dwellings > 1 && !y.used.Demand.Centralised.V, "reference.he_comments"),
		y.when(y.countsOthers(), "reference.he_guide"),
		y.when(y.rules.superseded || y.System.Collectors > 0, "reference.cte_2013"),
		y.when(y.Losses != nil && (y.rules.superseded || y.System.Collectors > 0), "reference.idae_pv"),
		y.when(solar && s.AmbientC.Origin == calc.BuiltIn, "reference.da_he2"),
		y.when(y.underRITE(), "reference.rite"),
		y.when(slices.ContainsFunc(y.Design.Warnings, func(p calc.Problem) bool { return p.Code == "legionella" }), "reference.legionella"),
		ofMethods,
		y.when(s.MainsC.Origin == calc.Derived, "reference.burch"),
		y.when(y.isPumped(), "reference.idae"),
		y.when(y.used.Losses.BackupTankLitres.V > 0, "reference.tank_label"),
		y.when(y.Pool != nil && !y.has(schema.PoolDemand), "pool.reference"),
		y.siteSources(),
		y.hourlySources(),
	)
}
