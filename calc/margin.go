package calc

import (
	"math"
	"slices"
	"sort"

	"sunsheet/calc/demand"
)

// The margins that are searched for, and the one that is named after no input.
const (
	MarginIrradiation = "irradiation"
	MarginLosses      = "loss_percent"
	MarginSCOP        = "scop"
	MarginThreshold   = "threshold"
)

// Margin is a doubtful value, and how much stricter it must be for a pass to become a fail.
type Margin struct {
	// Field is the key of an input, MarginIrradiation or MarginThreshold.
	Field string
	// FlipsAt is the value at which the design fails: for MarginIrradiation the per cent less sun, and for
	// MarginThreshold the litres a day with their losses. It is zero where the field is a flag or a Choice.
	FlipsAt float64
	Choice  string
	// Further is true of MarginLosses where they come on top of those of the loop and the tank.
	Further bool
}

// MarginStep is the precision of a margin that is searched for. One step short of it, the design still passes.
const MarginStep = 0.1

// maxLossPercent is the top of that input's range.
const maxLossPercent = 200

// margins recomputes a pass, with its own field and tank, under each doubtful value made stricter.
func (c *computation) margins(y *Yearly, pl plant) {
	if c.Status != Pass || c.failed() {
		return
	}
	used := &c.Used
	described := used.Losses.LoopLengthM.V > 0 || used.Losses.BackupTankLitres.V > 0
	search := func(field string, from, to float64, set func(*Project, float64)) {
		at, found := firstFailing(from, to, func(x float64) bool {
			return c.failsWithModel(y, pl, func(p *Project) { set(p, x) })
		})
		if found {
			y.Margins = append(y.Margins, Margin{Field: field, FlipsAt: at, Further: field == MarginLosses && described})
		}
	}
	hasField := y.System.Collectors > 0 || used.Pool.Count.V > 0
	if hasField {
		search(MarginIrradiation, 0, 100, (*Project).dimSun)
	}
	search(MarginLosses, used.Demand.LossPercent.V, maxLossPercent, func(p *Project, x float64) { p.Demand.LossPercent = Give(x) })

	try := func(lenient bool, m Margin, change func(*Project)) {
		if lenient && c.failsWith(change) {
			y.Margins = append(y.Margins, m)
		}
	}
	// A loop or a backup tank that was described is that of a central plant.
	try(used.Demand.Centralised.Origin == Assumed && y.Water.Centralisation < 1 && !described, Margin{Field: "centralised"},
		func(p *Project) { p.Demand.Centralised = Give(false) })
	try(used.Collectors.Basis.Origin == Assumed && hasField, Margin{Field: "collector_basis", Choice: BasisMean},
		func(p *Project) { p.Collectors.Basis = Give(BasisMean) })
	strictC := max(used.Demand.HotC.V, demand.ReferenceC)
	try(used.method().correlated && used.Collectors.FChartC.V < strictC, Margin{Field: "fchart_temperature", FlipsAt: strictC},
		func(p *Project) { p.Collectors.FChartC = Give(strictC) })
	try(used.Demand.HotC.V < demand.ReferenceC, Margin{Field: "hot_temperature", FlipsAt: demand.ReferenceC},
		func(p *Project) { p.Demand.HotC = Give[float64](demand.ReferenceC) })
	c.thresholdMargin(y, pl)
}

// dimSun takes a per cent off the light that reaches the collectors.
func (p *Project) dimSun(percent float64) {
	for _, i := range p.Collectors.roofs() {
		r := p.Collectors.roof(i)
		r.ShadePercent = Give(100 - (100-r.ShadePercent.V)*(1-percent/100))
		p.Collectors.setRoof(i, r)
	}
}

// firstFailing is the least multiple of MarginStep above from at which a design fails, if there is one up to a limit.
func firstFailing(from, to float64, fails func(float64) bool) (at float64, found bool) {
	const stepsPerUnit = 1 / MarginStep
	base := math.Floor(from*stepsPerUnit + 1e-9)
	value := func(steps int) float64 { return (base + float64(steps)) / stepsPerUnit }
	most := int(to*stepsPerUnit - base)
	if most < 1 {
		return 0, false
	}
	// Whole points first: a try of an hourly design costs a simulated year.
	points := fewest((most+stepsPerUnit-1)/stepsPerUnit, func(n int) bool { return fails(value(min(most, n*stepsPerUnit))) })
	passes := (points - 1) * stepsPerUnit
	if passes >= most {
		return 0, false
	}
	return value(passes + 1 + sort.Search(min(most-passes, stepsPerUnit)-1, func(i int) bool { return fails(value(passes + 1 + i)) })), true
}

// failsWithModel judges the design under a change that alters its heat, but not the rules that it is held to.
func (c *computation) failsWithModel(y *Yearly, pl plant, change func(*Project)) bool {
	p, changed := c.Used, *y
	change(&p)
	pl.model, pl.tank, pl.simulated = c.model(&changed, &p), Storage{Litres: p.Storage.Litres}, nil
	if y.System.BeyondFChart() {
		pl.simulated = c.asBuilt(change).secondModel()
	}
	s := pl.with(y.System.Collectors)
	return len(s.Failed()) > 0 || c.poolFails(change)
}

// asBuilt starts the computation again for a changed project, with the sizes that were chosen.
func (c *computation) asBuilt(change func(*Project)) *computation {
	p := c.typed
	p.Storage.Litres = Give(c.Used.Storage.Litres.V)
	for _, l := range c.planes {
		r := p.Collectors.roof(l.Index)
		r.Count = c.Used.Collectors.roof(l.Index).Count
		p.Collectors.setRoof(l.Index, r)
	}
	change(&p)
	return newComputation(p)
}

// failsWith judges the design under any change. One that makes the project impossible is no margin.
func (c *computation) failsWith(change func(*Project)) bool {
	other := c.asBuilt(change)
	_, pl := other.prepare()
	if other.failed() {
		return false
	}
	pl.simulated = other.secondModel()
	s := pl.with(other.fill.typed)
	return len(s.Failed()) > 0 || c.poolFails(change)
}

// thresholdMargin counts the losses towards the litres that the required share goes by. The regulation leaves that open.
func (c *computation) thresholdMargin(y *Yearly, pl plant) {
	w := y.Water
	w.ReferenceLitres = w.litresWithLosses(&c.Used)
	scratch := computation{Design: Design{Used: c.Used}, defaults: c.defaults, weather: c.weather, planes: slices.Clone(c.planes)}
	pl.rules, pl.tank = scratch.rules(y.Place, w), Storage{Litres: c.Used.Storage.Litres}
	if s := pl.with(y.System.Collectors); len(s.Failed()) > 0 {
		y.Margins = append(y.Margins, Margin{Field: MarginThreshold, FlipsAt: w.ReferenceLitres})
	}
}
