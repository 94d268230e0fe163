package hourly

import (
	"math"

	"sunsheet/calc/solar"
)

// Balance is the heat that moved in some period. It always closes:
//
//	collected + backup + unmet = demand + dumped + tank loss + stored change
type Balance struct {
	DemandKWh    float64 // distribution losses included
	CollectedKWh float64
	BackupKWh    float64 // heat given to the water, before the heater's efficiency
	// UnmetKWh is the demand that was not served, or was served too cold.
	UnmetKWh float64
	// DumpedKWh is what the collectors shed to cool the tank.
	DumpedKWh float64
	// TankLossKWh is negative where the room warms the tank.
	TankLossKWh     float64
	StoredChangeKWh float64
	// ForgoneKWh is what the collectors could have added while the tank was at
	// its maximum. It never enters the system, so it is outside the equation.
	ForgoneKWh float64
	// LoopLossKWh is outside it too: part of TankLossKWh under DwellingExchangers, and already taken off CollectedKWh under DwellingTanks.
	LoopLossKWh float64
}

// SolarKWh is the demand that needed no backup. The months add up to the year.
// It is negative where a boiler makes up more tank loss than the sun supplies.
func (b Balance) SolarKWh() float64 { return b.DemandKWh - b.BackupKWh - b.UnmetKWh }

// SolarFraction is 1 − (backup + unmet)/demand, not below 0, and 0 without demand.
// It is at most collected/demand, since what the room gives a cold tank is not solar.
func (b Balance) SolarFraction() float64 {
	if b.DemandKWh <= 0 {
		return 0
	}
	return max(0, min(b.SolarKWh(), b.CollectedKWh)/b.DemandKWh)
}

// SurplusKWh is the heat that the field had no use for.
func (b Balance) SurplusKWh() float64 { return b.DumpedKWh + b.ForgoneKWh }

func (b *Balance) add(other *Balance) {
	b.DemandKWh += other.DemandKWh
	b.CollectedKWh += other.CollectedKWh
	b.BackupKWh += other.BackupKWh
	b.UnmetKWh += other.UnmetKWh
	b.DumpedKWh += other.DumpedKWh
	b.TankLossKWh += other.TankLossKWh
	b.StoredChangeKWh += other.StoredChangeKWh
	b.ForgoneKWh += other.ForgoneKWh
	b.LoopLossKWh += other.LoopLossKWh
}

// Period sums up a day, a month or the year.
type Period struct {
	Balance
	// The tank's temperatures are those of all its water mixed, at the end of each hour.
	TankMinC, TankMeanC, TankMaxC float64
	Hours                         int
	// HoursAtMaximum counts the hours in which the tank's maximum stopped the pump.
	HoursAtMaximum int
	// HoursUnmet counts the hours with unmet demand.
	HoursUnmet int
	// BackupNeededKW is the least power with which the backup always reaches its
	// temperature, whatever power it has. It is a mean over an hour, not a tap's peak.
	BackupNeededKW float64
}

func emptyPeriod() Period { return Period{TankMinC: math.Inf(1), TankMaxC: math.Inf(-1)} }

// Total joins periods into one.
func Total(periods []Period) Period {
	total := emptyPeriod()
	for i := range periods {
		total.merge(&periods[i])
	}
	return total
}

func (p *Period) merge(other *Period) {
	p.add(&other.Balance)
	p.Hours += other.Hours
	p.TankMeanC += (other.TankMeanC - p.TankMeanC) * float64(other.Hours) / float64(p.Hours)
	p.TankMinC = min(p.TankMinC, other.TankMinC)
	p.TankMaxC = max(p.TankMaxC, other.TankMaxC)
	p.HoursAtMaximum += other.HoursAtMaximum
	p.HoursUnmet += other.HoursUnmet
	p.BackupNeededKW = max(p.BackupNeededKW, other.BackupNeededKW)
}

// Hour is one hour of the simulation.
type Hour struct {
	Balance
	Light       solar.Incident // on the collectors, after shade
	AbsorbedWm2 float64
	AmbientC    float64
	MainsC      float64
	DrawLitres  float64 // at the hot temperature, distribution losses included
	// TankC is the mean at the end of the hour. In a single tank the three are equal.
	TankC, TankTopC, TankBottomC float64
	BackupNeededKW               float64
	// AbsorbedByPlaneWm2 is set where there are several planes. Light and AbsorbedWm2 are then means by area.
	AbsorbedByPlaneWm2 [MostPlanes]float64
}

// Detail is how much of a run is kept.
type Detail int

// Each level includes those before it.
const (
	ByMonth Detail = iota
	ByDay
	ByHour
)

// Result is a simulated year.
type Result struct {
	Year   Period
	Months [12]Period
	Days   []Period // 365, from ByDay. Days and months start at Profile.DayStart.
	Hours  []Hour   // 8,760, with ByHour
}

// MonthlySolarKWh shares the year's solar heat among the months, each between nothing and its demand.
// Where a boiler gave more than a month's demand, to make up tank losses or to heat water for
// the next month, that month counts nothing and the excess comes off the months that follow.
// The year counts no more than was collected.
func (r *Result) MonthlySolarKWh() (solarKWh [12]float64) {
	for m := range solarKWh {
		solarKWh[m] = r.Months[m].SolarKWh()
	}
	owedKWh := 0.0
	for i := range 2 * len(solarKWh) { // twice round, since December may owe January
		left := solarKWh[i%12] - owedKWh
		solarKWh[i%12], owedKWh = max(0, left), max(0, -left)
	}
	r.dropRoomHeat(&solarKWh)
	return solarKWh
}

// dropRoomHeat takes what the year counts beyond the heat collected off the months that count more than they collected.
func (r *Result) dropRoomHeat(solarKWh *[12]float64) {
	var beyondKWh, withinKWh float64
	for m, kWh := range solarKWh {
		excessKWh := kWh - r.Months[m].CollectedKWh
		beyondKWh, withinKWh = beyondKWh+max(0, excessKWh), withinKWh+max(0, -excessKWh)
	}
	if beyondKWh <= withinKWh {
		return
	}
	for m, kWh := range solarKWh {
		if collectedKWh := r.Months[m].CollectedKWh; kWh > collectedKWh {
			solarKWh[m] = collectedKWh + (kWh-collectedKWh)*withinKWh/beyondKWh
		}
	}
}
