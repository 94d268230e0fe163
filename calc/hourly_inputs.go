package calc

import (
	"slices"

	"sunsheet/calc/hourly"
)

// shiftSetpointC is what a boiler brings a single tank to before a shift ends.
const shiftSetpointC = 45

// profile is the user's own weights, or else a built-in profile.
func (h *Hourly) profile() (hourly.Profile, bool) {
	if h.Weights.IsSet() {
		return hourly.Profile{Weights: h.Weights.V}, true
	}
	return hourly.BuiltInProfile(h.Profile.V)
}

// hasDwellingsUnderHE4 reports whether the Spanish code's own draw profile applies.
func (p *Project) hasDwellingsUnderHE4() bool {
	d := &p.Demand
	hasDwellings := d.hasResidents() || slices.ContainsFunc(d.Dwellings[:], func(n Number) bool { return n.V > 0 })
	return hasDwellings && p.regulation().rules != nil
}

// hourlyInputs fills the blanks that only the hourly method needs, and reports controls that contradict each other.
func (c *computation) hourlyInputs() {
	p := &c.Used
	h, standard := &p.Hourly, &c.defaults.Hourly
	p.Collectors.IncidenceB0.assume(c.defaults.Collectors.IncidenceB0)
	h.Layout.assume(standard.Layout)
	h.TankLossU.assume(standard.TankLossU)
	h.RoomC.assume(standard.RoomC)
	h.TankMaximumC.assume(standard.TankMaximumC)
	if !h.Weights.IsSet() {
		if p.hasDwellingsUnderHE4() {
			h.Profile.fill("cte", Assumed)
		}
		h.Profile.assume(standard.Profile)
	}

	profile, known := h.profile()
	switch {
	case !known:
		c.fail(Problem{Code: "unknown_profile", Field: "profile", Words: []string{h.Profile.V}})
	case !profile.Valid():
		c.fail(Problem{Code: "empty_profile", Field: "profile", Words: []string{h.Profile.V}})
	}
	if _, unread := hourly.ParseHolidays(h.Holidays.V); unread != nil {
		c.fail(Problem{Code: "bad_holiday", Field: "holidays", Words: unread[:1]})
	}
	if hotC := p.Demand.HotC.V; h.TankMaximumC.V < hotC {
		c.fail(Problem{Code: "maximum_below_hot", Field: "tank_maximum", Numbers: []float64{h.TankMaximumC.V, hotC}})
	}
	if h.RoomC.V >= h.TankMaximumC.V {
		c.fail(Problem{Code: "room_above_maximum", Field: "room_temperature", Numbers: []float64{h.RoomC.V, h.TankMaximumC.V}})
	}
	if h.DumpAboveC.IsSet() && h.DumpAboveC.V >= h.TankMaximumC.V {
		c.warn(Problem{Code: "dump_never", Field: "dump_above", Numbers: []float64{h.DumpAboveC.V, h.TankMaximumC.V}})
	}
	switch {
	case h.Layout.V == string(hourly.SingleTank):
		c.boilerInputs(profile.Shifts > 0)
	case h.BoilerSetpointC.Origin == Given:
		c.warn(Problem{Code: "boiler_unused", Field: "boiler_setpoint"})
	case h.BoilerPreheatC.Origin == Given:
		c.warn(Problem{Code: "boiler_unused", Field: "boiler_preheat"})
	}
}

// boilerInputs settles the temperatures that the boiler of a single tank aims at.
func (c *computation) boilerInputs(shifts bool) {
	h := &c.Used.Hourly
	preheat, setpoint := &h.BoilerPreheatC, &h.BoilerSetpointC
	if shifts {
		setpoint.fill(min(shiftSetpointC, h.TankMaximumC.V), Assumed)
		preheat.fill(min(c.defaults.Hourly.BoilerPreheatC.V, setpoint.V), Assumed)
		if preheat.V > setpoint.V {
			c.fail(Problem{Code: "preheat_above_setpoint", Field: "boiler_preheat", Numbers: []float64{preheat.V, setpoint.V}})
		}
	}
	setpoint.fill(c.Used.Demand.HotC.V, Assumed)
	if setpoint.Origin.Stated() && setpoint.V > h.TankMaximumC.V {
		c.fail(Problem{Code: "setpoint_above_maximum", Field: "boiler_setpoint", Numbers: []float64{setpoint.V, h.TankMaximumC.V}})
	}
	if h.DumpAboveC.IsSet() && h.DumpAboveC.V < setpoint.V {
		c.warn(Problem{Code: "dump_boiler_heat", Field: "dump_above", Numbers: []float64{h.DumpAboveC.V, setpoint.V}})
	}
}
