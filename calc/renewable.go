package calc

import (
	"math"
	"sort"

	"sunsheet/calc/climate"
	"sunsheet/calc/cte"
	"sunsheet/calc/internal/limit"
)

// Energy is a figure in kWh that is given for the year, or month by month. Compute fills in the months.
type Energy struct {
	YearKWh  Number
	MonthKWh Monthly
}

// Renewables is the energy, other than the sun's and the backup's own, that the 2022 edition counts.
type Renewables struct {
	// OnSite is the part of the electricity made on the site that is allotted to hot water.
	OnSite Energy
	// Recovered is heat from cooling plant, dehumidifiers or a heat pump's engine.
	Recovered Energy
}

// Renewable is what counts in a month besides the solar heat.
type Renewable struct {
	RecoveredKWh float64
	// BackupKWh is the renewable part of the backup's heat, and OnSiteKWh the site's own electricity that it uses.
	BackupKWh, OnSiteKWh float64
}

// KWh adds up the three.
func (r Renewable) KWh() float64 { return r.RecoveredKWh + r.BackupKWh + r.OnSiteKWh }

// sources is what the 2022 edition adds to the solar heat. Its zero adds nothing.
type sources struct {
	// backupShare is the part of the remaining heat that the named backup supplies.
	backupShare float64
	// backupPart of each kWh of it is renewable, and it takes electricityPerKWh.
	backupPart, electricityPerKWh float64
	onSiteKWh, recoveredKWh       [12]float64
}

func (s *sources) addAny() bool {
	return s.backupShare*s.backupPart > 0 || s.onSiteKWh != [12]float64{} || s.recoveredKWh != [12]float64{}
}

// of shares out the heat that the sun leaves in a month.
func (s *sources) of(m int, leftKWh float64) Renewable {
	recoveredKWh := min(s.recoveredKWh[m], max(0, leftKWh))
	backupKWh := s.backupShare * max(0, leftKWh-recoveredKWh)
	return Renewable{recoveredKWh, s.backupPart * backupKWh, min(s.onSiteKWh[m], s.electricityPerKWh*backupKWh)}
}

// leastSCOP is that from which a kind of heat pump counts, and zero for any other backup.
func (b *Backup) leastSCOP() float64 {
	return map[string]float64{"heat_pump": cte.MinSCOP, "thermal_heat_pump": cte.MinThermalSCOP}[b.Kind.V]
}

func (b *Backup) mayBeRenewable() bool {
	return b.leastSCOP() > 0 || b.Kind.V == "biomass" || b.Kind.V == "district"
}

func (p *Project) scopC() float64 {
	if p.Backup.SCOPTemperatureC.Origin.Stated() {
		return p.Backup.SCOPTemperatureC.V
	}
	return p.Demand.HotC.V
}

func (p *Project) sources() sources {
	b := &p.Backup
	s := sources{backupShare: 1, onSiteKWh: p.Renewables.OnSite.MonthKWh.V, recoveredKWh: p.Renewables.Recovered.MonthKWh.V}
	if b.SharePercent.IsSet() {
		s.backupShare = b.SharePercent.V / 100
	}
	if least := b.leastSCOP(); least > 0 && limit.AtLeast(b.SCOP.V, least) && limit.AtLeast(p.scopC(), cte.MinSCOPTemperatureC) {
		s.backupPart = 1 - 1/b.SCOP.V
	}
	switch b.Kind.V {
	case "heat_pump":
		s.electricityPerKWh = 1 / max(1, b.SCOP.V)
	case "electric":
		s.electricityPerKWh = 1
	case "biomass":
		s.backupPart = cte.PelletRenewable / cte.PelletTotal
	case "district":
		s.backupPart = b.DistrictRenewablePercent.V / 100
	}
	return s
}

func (e *Energy) isAny() bool { return e.YearKWh.V > 0 || e.MonthKWh.V != [12]float64{} }

// key is the field of an Energy that was typed, given that of its year.
func (e *Energy) key(ofYear string) string {
	if !e.YearKWh.IsSet() && e.MonthKWh.IsSet() {
		return ofYear + "_monthly"
	}
	return ofYear
}

func sum(months [12]float64) (total float64) {
	for _, v := range months {
		total += v
	}
	return total
}

// byDays turns a figure a day into one a month.
func byDays(perDay [12]float64) (perMonth [12]float64) {
	for m, v := range perDay {
		perMonth[m] = v * climate.Days(m)
	}
	return perMonth
}

// spread shares a year's total among the months by their weights, and refuses one that contradicts typed months.
func (c *computation) spread(key string, e *Energy, weights [12]float64) {
	year, months := e.YearKWh, sum(e.MonthKWh.V)
	c.finite(append(e.MonthKWh.V[:], year.V)...)
	switch {
	case !year.IsSet():
	case e.MonthKWh.Origin.Stated():
		if !sameFigure(year.V, months) {
			c.fail(Problem{Code: "months_differ", Field: key, Numbers: []float64{year.V, months}})
		}
	case sum(weights) > 0:
		var kWh [12]float64
		for m, weight := range weights {
			kWh[m] = year.V * weight / sum(weights)
		}
		e.MonthKWh.fill(kWh, Derived)
	case year.V > 0:
		c.fail(Problem{Code: "cannot_spread", Field: key})
	}
}

// renewableInputs spreads the yearly totals, and reports figures that the backup has no use for.
func (c *computation) renewableInputs() {
	p := &c.Used
	b, r := &p.Backup, &p.Renewables
	if regulation := p.regulation(); regulation.rules == nil || regulation.superseded {
		unused := func(key string, e *Energy) {
			if e.isAny() {
				c.warn(Problem{Code: "renewables_unused", Field: e.key(key)})
			}
		}
		unused("pv_kwh", &r.OnSite)
		unused("recovered_kwh", &r.Recovered)
		if regulation.rules == nil {
			return
		}
	}
	c.spread("pv_kwh", &r.OnSite, byDays(p.Site.HorizontalKWhM2Day.V))
	c.spread("recovered_kwh", &r.Recovered, byDays(everyMonth(1)))
	if r.OnSite.isAny() && b.Kind.V != "electric" && b.Kind.V != "heat_pump" {
		c.fail(Problem{Code: "pv_not_electric", Field: r.OnSite.key("pv_kwh")})
	}
	if b.SharePercent.V < 100 && b.SharePercent.Origin == Given && !b.Kind.IsSet() {
		c.fail(Problem{Code: "share_of_nothing", Field: "backup_percent"})
	}
}

// doubtBackup fills the backup's blanks under the 2022 edition, and says why its heat may count for less than was meant.
func (c *computation) doubtBackup() {
	p := &c.Used
	b, coldKey := &p.Backup, "hot_temperature"
	if b.SCOPTemperatureC.Origin.Stated() {
		coldKey = "scop_temperature"
	}
	switch least := b.leastSCOP(); {
	case least == 0:
		if b.SCOP.Origin == Given {
			c.warn(Problem{Code: "scop_unused", Field: "scop"})
		}
	case !b.SCOP.IsSet():
		c.fail(Problem{Code: "no_scop", Field: "scop"})
	case !limit.AtLeast(b.SCOP.V, least):
		c.warn(Problem{Code: "scop_low", Field: "scop", Numbers: []float64{b.SCOP.V, least}})
	case limit.Above(cte.MinSCOPTemperatureC, p.scopC()):
		c.warn(Problem{Code: "scop_cold", Field: coldKey, Numbers: []float64{p.scopC(), cte.MinSCOPTemperatureC}})
	case limit.Above(p.Demand.HotC.V, p.scopC()):
		c.warn(Problem{Code: "scop_cooler", Field: coldKey, Numbers: []float64{p.scopC(), p.Demand.HotC.V}})
	case limit.Above(cte.MinSCOPTemperatureC, p.Demand.HotC.V):
		c.warn(Problem{Code: "scop_mixed", Field: "hot_temperature", Numbers: []float64{p.Demand.HotC.V, cte.MinSCOPTemperatureC}})
	}
	if b.Kind.V == "heat_pump" {
		c.unused("efficiency_unused", "backup_efficiency", b.Efficiency.Origin)
	}
	if b.leastSCOP() > 0 {
		b.SCOPTemperatureC.fill(p.Demand.HotC.V, Assumed)
	}
	if district := b.DistrictRenewablePercent; b.Kind.V == "district" && !district.IsSet() {
		c.fail(Problem{Code: "no_district_share", Field: "district_renewable_percent"})
	} else if b.Kind.V != "district" && district.Origin == Given && district.V > 0 {
		c.fail(Problem{Code: "not_district", Field: "district_renewable_percent"})
	}
	if b.mayBeRenewable() || p.Renewables.OnSite.isAny() {
		b.SharePercent.assume(c.defaults.Backup.SharePercent)
	}
}

// scopStep is the precision of a SCOP that is searched for, and mostSCOP the top of that input's range.
const (
	scopStep = 0.01
	mostSCOP = 10
)

// scopNeeded is the least SCOP at which a design does not fail, and zero if there is none.
func scopNeeded(fails func(change func(*Project)) bool) float64 {
	const perUnit = 1 / scopStep
	at := func(steps int) float64 { return float64(perUnit+steps) / perUnit }
	most := int(math.Round((mostSCOP - 1) * perUnit))
	steps := sort.Search(most+1, func(i int) bool { return !fails(func(p *Project) { p.Backup.SCOP = Give(at(i)) }) })
	if steps > most {
		return 0
	}
	return at(steps)
}

// heatPump finds the SCOP that the verdict turns on.
func (c *computation) heatPump(y *Yearly, pl plant) {
	if c.Used.Backup.leastSCOP() == 0 || c.Used.regulation().superseded || c.Status == Computed {
		return
	}
	pl.tank.Litres = Give(y.System.StorageL)
	y.SCOPNeeded = scopNeeded(func(change func(*Project)) bool {
		p := c.Used
		change(&p)
		pl.rules.sources = p.sources()
		s := pl.with(y.System.Collectors)
		return len(s.Failed()) > 0 || c.poolFails(change)
	})
	if c.Status == Pass && y.SCOPNeeded > 1 {
		y.Margins = append(y.Margins, Margin{Field: MarginSCOP, FlipsAt: math.Round(y.SCOPNeeded/scopStep-1) / (1 / scopStep)})
	}
}
