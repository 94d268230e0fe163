package calc

import (
	"math"
	"slices"

	"sunsheet/calc/climate"
	"sunsheet/calc/cte"
	"sunsheet/calc/hourly"
	"sunsheet/calc/internal/limit"
	"sunsheet/calc/storage"
)

// assumedLossPercent stands in for the losses that the 2022 edition counts but gives no figure for.
const assumedLossPercent = 10

// regulation is a set of rules that a design may be held against.
type regulation struct {
	// rules finds what it asks of a building. It is nil for the choice of none.
	rules func(*computation, Place, Water) rules
	// lossPercent stands in for losses that were not given.
	lossPercent float64
	// superseded is true of an edition whose designs are also held against the one in force.
	superseded bool
	// holdsDwellings is true where dwellings are judged on no less than the demand of its tables.
	holdsDwellings bool
}

// regulationOf is the table of the regulations.
func regulationOf(key string) (r regulation, known bool) {
	switch key {
	case RegulationCTE2022:
		return regulation{rules: (*computation).cte2022, lossPercent: assumedLossPercent, holdsDwellings: true}, true
	case RegulationCTE2013:
		return regulation{rules: (*computation).cte2013, superseded: true, holdsDwellings: true}, true
	}
	return regulation{}, key == RegulationNone
}

func (p *Project) regulation() regulation {
	r, _ := regulationOf(p.Rules.Regulation.V)
	return r
}

func (c *computation) knownRegulation() {
	key := c.Used.Rules.Regulation
	if _, known := regulationOf(key.V); key.IsSet() && !known {
		c.fail(Problem{Code: "unknown_choice", Field: "regulation", Words: []string{key.V}})
	}
}

// rules is a regulation as it applies to one building.
type rules struct {
	// allBind is true where storage, overheating and orientation are rules, and not only advice.
	allBind bool
	// required is the least share, and zero where no rule applies.
	required float64
	// sources is what counts towards it besides the solar heat.
	sources sources
	// local is the least solar share that a region or a town asks, under any regulation.
	local float64
	// units is how many thermosiphons there are, each of which needs a collector. It is zero unless there are several.
	units int
	// losses is nil where the field's orientation is not judged.
	losses    *cte.Losses
	lossesOK  [MostPlanes]bool
	bestPlane *BestPlane
}

// chooseRegulation fills the regulation and the losses that depend on it.
func (c *computation) chooseRegulation(place Place) {
	p := &c.Used
	if place.Capital != "" || c.location.inSpain {
		p.Rules.Regulation.fill(RegulationCTE2022, Assumed)
	}
	p.Rules.Regulation.fill(RegulationNone, Assumed)
	c.knownRegulation()
	p.Demand.LossPercent.fill(p.standInPercent(p.regulation()), Assumed)
}

// rules finds what the chosen regulation asks of the building.
func (c *computation) rules(place Place, w Water) rules {
	find := c.Used.regulation().rules
	if find != nil || place.Capital != "" {
		c.spanishAdvice(w)
	}
	var r rules
	if find != nil {
		c.doubtMains(place)
		c.doubtFavourable()
		r = find(c, place, w)
	}
	r.local = c.Used.Rules.MinimumPercent.V / 100
	if tanks := c.Used.Storage.tanks(); c.Used.layout().natural && tanks > 1 && !c.lacksCollectors() {
		r.units = int(tanks)
	}
	return r
}

// doubtMains warns of typed mains temperatures that lower the demand well under that of Anejo G.
func (c *computation) doubtMains(place Place) {
	const noticeableK = 1
	mains := c.Used.Site.MainsC
	if place.Capital == "" || !mains.Origin.Stated() {
		return
	}
	official := place.CapitalMainsC
	for m := range official {
		official[m] -= climate.MainsGradient(m) * place.AboveCapitalM
	}
	if typedC, officialC := climate.YearMean(mains.V), climate.YearMean(official); typedC > officialC+noticeableK {
		c.warn(Problem{Code: "mains_warm", Field: "mains", Numbers: []float64{typedC, officialC}})
	}
}

// spanishAdvice warns of what Spain's other rules ask of a design. None of it changes a figure.
func (c *computation) spanishAdvice(w Water) {
	p := &c.Used
	key, finalC := "hot_temperature", p.Demand.HotC.V
	if h := &p.Hourly; p.isSimulated() && h.Layout.V == string(hourly.SingleTank) {
		c.warn(Problem{Code: "backup_in_tank", Field: "layout"})
		if h.BoilerSetpointC.IsSet() {
			key, finalC = "boiler_setpoint", h.BoilerSetpointC.V
		} else if profile, _ := h.profile(); profile.Shifts > 0 {
			key, finalC = "boiler_setpoint", shiftSetpointC
		}
	}
	if !w.DwellingsOnly && limit.Above(cte.LegionellaC, finalC) {
		c.warn(Problem{Code: "legionella", Field: key, Numbers: []float64{finalC, cte.LegionellaC}})
	}
}

func (c *computation) cte2013(place Place, w Water) rules {
	r := rules{allBind: true}
	if limit.Above(w.ReferenceLitres, cte.Threshold2013L) {
		r.required = cte.Required2013(w.ReferenceLitres, c.solarZone(place))
		if !c.Used.Site.LatitudeDeg.IsSet() {
			c.fail(Problem{Code: "no_latitude_2013", Field: "latitude"})
		}
	}
	return c.eitherEdition(r, w)
}

func (c *computation) cte2022(_ Place, w Water) rules {
	c.doubtBackup()
	r := rules2022(&c.Used, w)
	// The text does not say whether its thresholds include the losses.
	withLosses := w.litresWithLosses(&c.Used)
	if stricter := c.Used.Rules.required2022(withLosses); stricter > r.required {
		c.warn(Problem{Code: "threshold_losses", Field: "loss_percent", Numbers: []float64{math.Ceil(withLosses), 100 * stricter}})
	}
	return c.eitherEdition(r, w)
}

// eitherEdition adds what both editions of HE4 look at: the field's orientation, and whose litres were used.
func (c *computation) eitherEdition(r rules, w Water) rules {
	p := &c.Used
	if k := &p.Collectors; p.Site.LatitudeDeg.IsSet() {
		k.Mounting.assume(c.defaults.Collectors.Mounting)
		c.choice("mounting", k.Mounting, "general", "superposed", "integrated")
		r.losses, r.bestPlane = &cte.Losses{}, c.orientationLosses()
		for _, l := range c.planes {
			r.lossesOK[l.Index] = l.Losses.Within(cte.LossLimits(k.Mounting.V))
		}
	}
	// Dwellings that draw more than the tables say need no excuse. An exemption that rests on the user's figure does.
	if aboveTables := w.DwellingsOnly && w.MinimumLitres > 0; w.OwnLitres > 0 && !aboveTables {
		c.warn(Problem{Code: "own_litres", Field: ownLitresKey(p)})
	}
	return r
}

func ownLitresKey(p *Project) string {
	if p.Demand.DailyLitres.IsSet() {
		return "daily_litres"
	}
	own := slices.IndexFunc(p.Demand.uses(), func(u Use) bool { return u.LitresPerPerson.IsSet() })
	return numberedKey("litres_per_person", max(0, own))
}

func rules2022(p *Project, w Water) rules {
	return rules{required: p.Rules.required2022(w.ReferenceLitres), sources: p.sources()}
}

// solarZone is the user's zone, or that of the user's own horizontal irradiation. It
// is never taken from a reference climate, since a zone too low would give a false pass.
func (c *computation) solarZone(place Place) int {
	s := &c.Used.Site
	c.choice("solar_zone", s.SolarZone, cte.Zones()...)
	if origin := s.HorizontalKWhM2Day.Origin; origin.Stated() || origin == FromWeather && !s.Weather.Reference {
		implied := cte.Zone(place.MeanHorizontalKWhM2Day)
		s.SolarZone.fill(cte.Zones()[implied], Derived)
		if implied > slices.Index(cte.Zones(), s.SolarZone.V) {
			c.warn(Problem{
				Code: "zone_low", Field: "solar_zone",
				Words: []string{s.SolarZone.V, cte.Zones()[implied]}, Numbers: []float64{place.MeanHorizontalKWhM2Day},
			})
		}
	}
	if !s.SolarZone.IsSet() {
		c.fail(Problem{Code: "no_zone", Field: "solar_zone"})
	}
	return max(0, slices.Index(cte.Zones(), s.SolarZone.V))
}

// judge holds a system against the rules. Outside the 2013 edition, that edition's other rules are advice.
func (r *rules) judge(s *System) {
	others := []Check{
		{CheckStorage, storage.Within(s.StorageL, s.AreaM2)},
		{CheckOverheating, s.Overheating.OK()},
	}
	if r.losses != nil {
		ok := true
		for plane, within := range r.lossesOK {
			ok = ok && (within || !s.standsOn(plane))
		}
		others = append(others, Check{CheckOrientation, ok})
	}
	if r.required > 0 {
		s.Checks = []Check{{CheckShare, limit.AtLeast(s.RenewableFraction, r.required)}}
	}
	if r.required > 0 && r.allBind {
		s.Checks = append(s.Checks, others...)
	} else if s.Collectors > 0 {
		s.Advice = others
	}
	if r.local > 0 {
		s.Checks = append(s.Checks, Check{CheckLocal, limit.AtLeast(s.SolarFraction, r.local)})
	}
	if r.units > 0 && s.Checks != nil {
		s.Checks = append(s.Checks, Check{CheckUnits, s.Collectors >= r.units})
	}
}
