package calc

import (
	"math"
	"slices"

	"sunsheet/calc/circuit"
	"sunsheet/calc/climate"
	"sunsheet/calc/cte"
	"sunsheet/calc/datasheet"
	"sunsheet/calc/hourly"
	"sunsheet/calc/internal/limit"
)

// Pool is a covered pool. It is judged apart from the hot water, and has its own field of the same collector on the first plane.
type Pool struct {
	AreaM2, WaterC Number
	Count          Number // of collectors; blank to have it sized
	OpenPercent    Monthly
	// Demand is blank to have it estimated from the area.
	Demand, Recovered Energy
}

// PoolDesign is a pool with a number of collectors, worked through the year.
type PoolDesign struct {
	Collectors int
	AreaM2     float64
	Months     [12]PoolMonth

	DemandKWh, SolarKWh float64
	// RequiredFraction is zero where no rule applies.
	RenewableFraction, RequiredFraction float64
	// Needed is the fewest collectors that comply. It is blank where no sensible field that fits does, or there are no collector data.
	Needed Number
	// Circuit is the first sizing of the field's own circuit, and nil without collectors.
	Circuit *Primary
}

// PoolMonth is one month of a PoolDesign.
type PoolMonth struct {
	// YieldKWhM2 is what the collectors would give if the pool were open and took it all.
	DemandKWh, YieldKWhM2, SolarKWh float64
	Renewable                       Renewable
}

// CheckPool is the rule on a covered pool, for Check.ID.
const CheckPool = "pool"

// poolInletK is how much warmer than the pool the fluid comes back from its exchanger.
const poolInletK = 5

func (p *Pool) exists() bool { return p.AreaM2.V > 0 || p.Demand.isAny() }

func (d *PoolDesign) complies() bool { return limit.AtLeast(d.RenewableFraction, d.RequiredFraction) }

// poolWPerM2 is the steady demand of a m² of water, by a rule of practice that allows for no cover and no make-up water.
func poolWPerM2(waterC float64) float64 { return 130 - 3*waterC + 0.2*waterC*waterC }

// poolInputs fills the blanks of a pool, and reports one that cannot be judged.
func (c *computation) poolInputs() {
	p := &c.Used
	pool, regulation := &p.Pool, p.regulation()
	if !pool.exists() {
		if pool.Count.V > 0 || pool.Recovered.isAny() || !pool.AreaM2.IsSet() && pool.WaterC.Origin == Given {
			c.fail(Problem{Code: "no_pool", Field: "pool_area"})
		}
		return
	}
	pool.WaterC.assume(c.defaults.Pool.WaterC)
	pool.OpenPercent.assume(c.defaults.Pool.OpenPercent)
	c.finite(pool.AreaM2.V, pool.Count.V)
	switch key := "pool_area"; {
	case regulation.superseded:
		if pool.AreaM2.V == 0 {
			key = pool.Demand.key("pool_kwh")
		}
		c.fail(Problem{Code: "pool_2013", Field: key})
	case pool.OpenPercent.V == [12]float64{}:
		c.fail(Problem{Code: "pool_never_open", Field: "pool_open"})
		return
	case pool.Demand.YearKWh.IsSet() && !pool.Demand.isAny(), pool.Demand.MonthKWh.IsSet() && !pool.Demand.isAny():
		c.fail(Problem{Code: "pool_needs_nothing", Field: pool.Demand.key("pool_kwh")})
	case regulation.rules == nil && !pool.Count.IsSet():
		c.fail(Problem{Code: "no_goal_pool", Field: "pool_collectors"})
	case regulation.rules == nil && pool.Recovered.isAny():
		c.warn(Problem{Code: "renewables_unused", Field: pool.Recovered.key("pool_recovered_kwh")})
	}
	if regulation.rules != nil {
		c.doubtPool()
	}
	openDays := byDays(pool.OpenPercent.V)
	c.spread("pool_kwh", &pool.Demand, openDays)
	if regulation.rules != nil {
		c.spread("pool_recovered_kwh", &pool.Recovered, openDays)
	}
	if !p.Site.LatitudeDeg.IsSet() && !c.lacksCollectors() {
		c.fail(Problem{Code: "no_latitude_pool", Field: "latitude"})
	}
}

// doubtPool names what a pool's reviewer should know.
func (c *computation) doubtPool() {
	p := &c.Used
	if waterC := p.Pool.WaterC.V; waterC < cte.PoolLeastC || waterC > cte.PoolMostC {
		c.warn(Problem{Code: "pool_outside_rite", Field: "pool_temperature", Numbers: []float64{waterC, cte.PoolLeastC, cte.PoolMostC}})
	}
	if p.Pool.Demand.isAny() {
		c.warn(Problem{Code: "own_pool", Field: p.Pool.Demand.key("pool_kwh")})
	}
	if !p.hasCentralPlant() && p.Backup.mayBeRenewable() {
		c.warn(Problem{Code: "pool_own_heater", Field: "backup"})
	}
}

// poolLight is the hours on the first plane behind the skyline, brought to the monthly means that the hot water is worked with.
type poolLight struct {
	exposure *climate.Exposure
	ambientC []float64
}

func (c *computation) lightOnPool() poolLight {
	w := c.weather
	if w.year == nil {
		c.Used.Site.Albedo.assume(c.defaults.Site.Albedo)
		p := c.Used
		p.Site.SkyModel = Text{} // evenly bright, as in the monthly transposition; with that sky there is no error
		w, _ = p.weather()
	}
	return poolLight{w.behind[0].ScaledTo(c.planes[0].shadedBy(&Project{}).ReceivedKWhM2Day), w.year.AmbientC}
}

// poolModel gives a project's pool with any number of collectors.
func (c *computation) poolModel(p *Project) func(collectors int) *PoolDesign {
	pool, k := &p.Pool, &p.Collectors
	var yieldKWhM2 [12]float64
	if light := c.poolLight; light.exposure != nil {
		curve, b0 := k.atInlet(), k.IncidenceB0.V
		if !k.IncidenceB0.IsSet() {
			b0 = datasheet.B0(k.IncidenceFactor.V)
		}
		collector := hourly.Collector{
			OpticalEfficiency: curve.OpticalEfficiency, LossA1: curve.LossA1, LossA2: curve.LossA2,
			IncidenceB0: b0, ExchangerFactor: k.ExchangerFactor.V,
		}
		sun := hourly.Sunlight{Exposure: light.exposure, ShadeFraction: k.ShadePercent.V / 100}
		yieldKWhM2 = hourly.SteadyYield(collector, sun, light.ambientC, pool.WaterC.V+poolInletK)
	}
	var others sources
	required := 0.0
	if p.regulation().rules != nil {
		others, required = p.sources(), cte.Share2022
		others.onSiteKWh, others.recoveredKWh = [12]float64{}, pool.Recovered.MonthKWh.V
	}
	return func(collectors int) *PoolDesign {
		d := &PoolDesign{Collectors: collectors, AreaM2: float64(collectors) * k.AreaM2.V, RequiredFraction: required}
		renewableKWh := 0.0
		for m := range d.Months {
			open, demandKWh := pool.OpenPercent.V[m]/100, pool.Demand.MonthKWh.V[m]
			if !pool.Demand.MonthKWh.IsSet() {
				demandKWh = pool.AreaM2.V * poolWPerM2(pool.WaterC.V) * 24 * climate.Days(m) * open / 1000
			}
			solarKWh := min(demandKWh, d.AreaM2*yieldKWhM2[m]*open)
			d.Months[m] = PoolMonth{demandKWh, yieldKWhM2[m], solarKWh, others.of(m, demandKWh-solarKWh)}
			d.DemandKWh, d.SolarKWh = d.DemandKWh+demandKWh, d.SolarKWh+solarKWh
			renewableKWh += d.Months[m].Renewable.KWh()
		}
		d.RenewableFraction = (d.SolarKWh + renewableKWh) / d.DemandKWh
		return d
	}
}

// designPool sizes the pool's field if it has to. That takes its room on the first plane before the hot water's is sized.
func (c *computation) designPool(y *Yearly) {
	p := &c.Used
	if !p.Pool.exists() {
		return
	}
	k, count := p.Collectors, &p.Pool.Count
	room, most := k.roof(0).room()-int(k.Count.V), 0
	if !c.lacksCollectors() {
		c.poolLight = c.lightOnPool()
	}
	with := c.poolModel(p)
	if !c.lacksCollectors() {
		most = int(min(float64(room), math.Ceil(with(0).DemandKWh/leastKWhPerM2/k.AreaM2.V)))
	}
	fewestWith := func(share float64) int {
		return fewest(most+1, func(n int) bool { return limit.AtLeast(with(n-1).RenewableFraction, share) }) - 1
	}
	needed := fewestWith(with(0).RequiredFraction)
	switch {
	case count.V > float64(room):
		c.fail(Problem{Code: "pool_beyond_room", Field: "pool_collectors", Numbers: []float64{count.V, float64(room)}})
		return
	case count.IsSet():
	case needed <= most:
		count.fill(float64(needed), Sized)
	case c.lacksCollectors():
		count.fill(0, Sized)
		c.warn(Problem{Code: "short_without_collectors", Field: "pool_collectors"})
	case most == room:
		count.fill(float64(most), Sized)
	default:
		count.fill(float64(fewestWith(nearEnough*with(most).RenewableFraction)), Sized)
	}
	y.Pool = with(int(count.V))
	c.finite(y.Pool.DemandKWh, y.Pool.RenewableFraction)
	if needed <= most && y.Pool.RequiredFraction > 0 {
		y.Pool.Needed.fill(float64(needed), Sized)
	}
	if n := y.Pool.Collectors; n > 0 {
		own := *p
		own.Losses = Losses{} // the building's loop is no part of it
		y.Pool.Circuit = &Primary{Rows: [MostPlanes]int{circuit.Rows(n)}}
		y.Pool.Circuit.sizePumped(&own, &System{Collectors: n, AreaM2: y.Pool.AreaM2})
	}
	if k.MaxCount.IsSet() {
		k.MaxCount.V -= count.V
		*c.fill = *newFill(&k, c.planes)
	}
}

// judgePool adds the pool's check to those of the hot water.
func (c *computation) judgePool(y *Yearly) {
	if y.Pool == nil || y.Pool.RequiredFraction == 0 {
		return
	}
	y.System.Checks = append(slices.Clip(y.System.Checks), Check{CheckPool, y.Pool.complies()})
	if c.Status = Pass; len(y.System.Failed()) > 0 {
		c.Status = Fail
	}
}

// poolFails judges the pool, with the collectors that it has, under a change.
func (c *computation) poolFails(change func(*Project)) bool {
	if !c.Used.Pool.exists() {
		return false
	}
	p := c.Used
	change(&p)
	return !c.poolModel(&p)(int(p.Pool.Count.V)).complies()
}

// poolAreaM2 is that of the pool's collectors.
func (p *Project) poolAreaM2() float64 { return p.Pool.Count.V * p.Collectors.AreaM2.V }
