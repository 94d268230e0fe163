package calc

import (
	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
)

// loopPlace is where in a system its loop runs, which decides whose heat it loses.
type loopPlace uint8

const (
	loopAfterBackup loopPlace = iota // its loss is part of the demand
	loopFromTank                     // from the solar tank to the dwellings' exchangers
	loopInPrimary                    // from the field to the dwellings' tanks
)

// layout is how the collectors, the tanks and the backup are joined.
type layout struct {
	// individual is true where each dwelling has its own heater, and ownTanks where it has its own solar tank too.
	individual, ownTanks bool
	// natural is true where the fluid circulates without a pump, through a tank outdoors.
	natural bool
	loop    loopPlace
}

// layoutOf is the table of the layouts.
func layoutOf(key string) (l layout, known bool) {
	switch hourly.Layout(key) {
	case hourly.Thermosiphon:
		return layout{individual: true, ownTanks: true, natural: true}, true
	case hourly.DwellingExchangers:
		return layout{individual: true, loop: loopFromTank}, true
	case hourly.DwellingTanks:
		return layout{individual: true, ownTanks: true, loop: loopInPrimary}, true
	case hourly.Preheat, hourly.SingleTank:
		return layout{}, true
	}
	return layout{}, false
}

func (p *Project) layout() layout {
	l, _ := layoutOf(p.Hourly.Layout.V)
	return l
}

// onlySimulated is true where the loop loses solar heat, which no monthly method knows of.
func (l layout) onlySimulated() bool { return l.loop != loopAfterBackup }

// chooseLayout reports a layout that the method cannot work. It comes before the demand, which the layout can raise.
func (c *computation) chooseLayout() {
	p := &c.Used
	key := p.Hourly.Layout
	l, known := layoutOf(key.V)
	switch {
	case !key.IsSet():
	case !known:
		c.fail(Problem{Code: "unknown_choice", Field: "layout", Words: []string{key.V}})
	case p.isSimulated():
	case l.onlySimulated():
		c.fail(Problem{Code: "layout_simulated", Field: "layout", Words: []string{key.V}})
	case key.V == string(hourly.SingleTank):
		c.warn(Problem{Code: "single_tank_unused", Field: "layout"})
	}
	if l.individual {
		p.Demand.Centralised.fill(false, Derived)
	}
}

// layoutInputs fills the blanks that the layout needs, and reports what it cannot have.
func (c *computation) layoutInputs(w *Water) {
	p := &c.Used
	h, l, name := &p.Hourly, p.layout(), []string{p.Hourly.Layout.V}
	refuse := func(senseless bool, code, key string) {
		if senseless {
			c.fail(Problem{Code: code, Field: key, Words: name})
		}
	}
	refuse(l.individual && p.Demand.Centralised.V && w.Dwellings > 1, "layout_not_central", "centralised")
	refuse(l.onlySimulated() && w.Dwellings == 0 && !p.Demand.hasResidents() && p.Demand.hasUses(), "layout_no_dwellings", "layout")
	refuse(l.onlySimulated() && !p.Losses.LoopLengthM.IsSet(), "layout_no_loop", "loop_length")
	refuse(l.onlySimulated() && (c.lacksCollectors() || p.Collectors.typedAsNone()), "layout_no_collectors", "layout")
	refuse(l.natural && h.DumpAboveC.IsSet(), "layout_no_pump", "dump_above")
	refuse(p.isSimulated() && h.Layout.V == string(hourly.SingleTank) && max(p.Storage.Tanks.V-1, p.Losses.BackupTankLitres.V) > 0,
		"layout_one_tank", "layout")
	if l.ownTanks {
		p.Storage.Tanks.fill(max(1, w.Dwellings), Assumed)
	}
	if l.loop == loopInPrimary && p.Storage.Tanks.V < w.Dwellings {
		c.warn(Problem{Code: "shared_tanks", Field: "tanks", Numbers: []float64{p.Storage.Tanks.V, w.Dwellings}})
	}
	if l.individual && w.Dwellings > 1 && !w.DwellingsOnly {
		c.warn(Problem{Code: "other_uses_alike", Field: "layout"})
	}
	if l.loop == loopFromTank {
		h.DwellingEffectiveness.assume(c.defaults.Hourly.DwellingEffectiveness)
	} else {
		c.unused("effectiveness_unused", "dwelling_effectiveness", h.DwellingEffectiveness.Origin)
	}
	if l.natural && !p.isSimulated() {
		h.TankLossU.assume(c.defaults.Hourly.TankLossU)
		h.RoomC.assume(c.defaults.Hourly.RoomC)
	} else if !p.isSimulated() {
		c.unused("tank_loss_unused", "tank_loss_u", h.TankLossU.Origin)
	}
}

// tanks is how many share the solar storage.
func (s *Storage) tanks() float64 { return max(1, s.Tanks.V) }

// outdoorKWh is what a month's solar heat loses where the tanks stand outdoors, beyond the loss indoors that a monthly method allows for.
func (p *Project) outdoorKWh(m int, storageL float64) float64 {
	if !p.layout().natural {
		return 0
	}
	tanks, colderK := p.Storage.tanks(), max(0, p.Hourly.RoomC.V-p.Site.AmbientC.V[m])
	return p.Hourly.TankLossU.V * tanks * hourly.TankSurfaceM2(storageL/tanks) * colderK * 24 * climate.Days(m) / 1000
}

// warnOfUnits says where there are more thermosiphons than collectors.
func (c *computation) warnOfUnits(s *System) {
	if tanks := c.Used.Storage.tanks(); c.Used.layout().natural && s.Collectors > 0 && float64(s.Collectors) < tanks {
		c.warn(Problem{Code: "fewer_than_units", Field: "tanks", Numbers: []float64{float64(s.Collectors), tanks}})
	}
}
