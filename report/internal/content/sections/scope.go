package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/cte"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// scope says what a verdict under HE4 takes for granted, and what it leaves out.
func (y *yearly) scope() string {
	if !y.rules.spanish {
		return ""
	}
	d := &y.used.Demand
	var taken wording.And
	if !y.used.Rules.Works.IsSet() {
		taken = append(taken, wording.New("scope.new_building"))
	}
	if d.Centralised.Origin == calc.Assumed && y.Water.Centralisation < 1 {
		taken = append(taken, wording.New("scope.central"))
	}
	if y.isUnshaded() && (y.System.Collectors > 0 || y.poolHasField()) {
		taken = append(taken, wording.New("scope.no_shade"))
	}
	return strings.Join(slices.Concat(
		y.when(taken != nil, "scope.taken", taken),
		y.when(y.isExtension(), "scope.extension"),
		[]string{y.t("scope.left_out", y.leftOut())},
		y.lossesLeftOut(),
		y.when(y.lossesStandIn(), "scope.losses", unit.Percent.Of(d.LossPercent.V)),
	), " ")
}

func (y *yearly) leftOut() wording.Arg {
	local := "scope.local_rules"
	if y.used.Rules.MinimumPercent.IsSet() {
		local = "scope.other_local_rules"
	}
	var items wording.And
	if y.Pool == nil {
		items = append(items, wording.New("scope.pools"))
	}
	if !y.has(schema.Recovered) && !y.has(schema.PoolRecovered) || y.rules.superseded {
		items = append(items, wording.New("scope.recovered"))
	}
	return append(items, wording.New(local))
}

// cautions names the advice that the design breaks, and what is doubtful in its verdict.
func (y *yearly) cautions() []string {
	var broken []string
	for _, advice := range y.System.Advice {
		if !advice.OK {
			broken = append(broken, advice.ID)
		}
	}
	countsLosses := y.rules.spanish && !y.rules.superseded
	return slices.Concat(
		y.when(countsLosses && y.RequiredFraction > 0 && y.countsNoLosses(), "scope.no_losses"),
		y.when(broken != nil, "scope.advice_broken", checkNames(broken)),
		y.when(y.needsProtection(), "scope.protect"),
		y.when(y.poolOverheats(), "pool.surplus"),
		y.secondHand(),
	)
}

func (y *yearly) needsProtection() bool {
	return y.System.Overheating.Protect && y.System.Collectors > 0
}

// secondHand names the figures that decide the verdict, and were not read in the official text. Only the 2013 edition has any.
func (y *yearly) secondHand() []string {
	if !y.rules.superseded || y.RequiredFraction == 0 {
		return nil
	}
	var figures wording.And
	add := func(decides bool, key string) {
		if decides {
			figures = append(figures, wording.New(key))
		}
	}
	failed := y.System.Failed()
	failsOnly := func(check string) bool { return slices.Equal(failed, []string{check}) }
	add(y.used.Site.SolarZone.Origin == calc.Derived && y.zoneDecides(), "scope.zone_starts")
	add(failed == nil && y.quietMonthsDecide(), "scope.quiet_months")
	add(failsOnly(calc.CheckOverheating), "scope.overheating_limits")
	add(failsOnly(calc.CheckOrientation) || failed == nil && y.Losses != nil && !y.Losses.Within(cte.LossLimits("general")),
		"scope.loss_limits")
	return y.when(figures != nil, "scope.second_hand", figures)
}

// zoneDecides reports whether the share would be judged otherwise in the zone above or below.
func (y *yearly) zoneDecides() bool {
	zone, share := slices.Index(cte.Zones(), y.used.Site.SolarZone.V), y.System.SolarFraction
	meets := func(zone int) bool {
		return share >= cte.Required2013(y.Water.ReferenceLitres, min(max(zone, 0), len(cte.Zones())-1))
	}
	return meets(zone-1) != meets(zone+1)
}

// quietMonthsDecide reports whether the design would overheat if its months of low demand counted.
func (y *yearly) quietMonthsDecide() bool {
	var all cte.Overheating
	for _, m := range y.System.Months {
		if m.DemandKWh > 0 {
			all.Peak = max(all.Peak, m.ProducedKWh/m.DemandKWh)
			if m.ProducedKWh > m.DemandKWh {
				all.SurplusMonths++
			}
		}
	}
	return !all.OK()
}
