package calc

import (
	"errors"
	"math"

	"sunsheet/calc/hourly"
)

const (
	// hourlyCurvePoints stands for curvePoints where each point costs a simulated year.
	hourlyCurvePoints = 8
	// noticeableShare is one point of the solar share.
	noticeableShare = 0.01
)

// Simulation is what the hourly method adds to a Yearly. Each Month holds its own part of Year.
type Simulation struct {
	Year hourly.Period
	// Synthetic is true where the weather was made from monthly means, for want of a file.
	Synthetic bool
	// Zoned is false where the draws follow local mean time, since the longitude is not known.
	// Otherwise their clock is ZoneH ahead of UTC, and ZoneAssumed if that was judged from the place.
	Zoned, ZoneAssumed bool
	ZoneH              float64
	Profile            hourly.Profile
	Calendar           hourly.Calendar
	// SkyModifier and GroundModifier are the incidence modifiers for light from there.
	SkyModifier, GroundModifier float64
}

// Hours simulates the design's year again and keeps every day and hour, which
// a Design does not hold because a batch would fill the memory with them.
func (d *Design) Hours() (*hourly.Result, error) {
	y := d.Yearly
	if y == nil || y.Hourly == nil {
		return nil, errors.New("calc: only a design by the hourly method has hours")
	}
	w, err := d.Used.weather()
	if err != nil {
		return nil, err
	}
	model, err := hourly.Prepare(d.Used.hourlySetup(w, &y.Water))
	if err != nil {
		return nil, err
	}
	system := d.Used.hourlySystem(&y.Water, y.System.AreaM2, y.System.StorageL)
	system.OtherShares = otherShares(newFill(&d.Used.Collectors, y.Planes).shares(y.System.Collectors))
	return model.Run(system, hourly.ByHour)
}

func (p *Project) hourlySetup(w weather, water *Water) hourly.Setup {
	k, d, curve := &p.Collectors, &p.Demand, p.Collectors.atInlet()
	profile, _ := p.Hourly.profile()
	load := hourly.Load{HotC: d.HotC.V, MainsC: p.Site.MainsC.V, KWhPerLitreK: water.KWhPerLitreK, Profile: profile}
	load.Calendar, load.DailyLitres = water.drawn(p)
	return hourly.Setup{
		Weather: w.year, Exposure: w.behind[0], ShadeFraction: k.ShadePercent.V / 100, OtherPlanes: w.otherPlanes(k), Load: load,
		Collector: hourly.Collector{
			OpticalEfficiency: curve.OpticalEfficiency, LossA1: curve.LossA1, LossA2: curve.LossA2,
			IncidenceB0: k.IncidenceB0.V, ExchangerFactor: k.ExchangerFactor.V,
		},
	}
}

func (p *Project) calendar() hourly.Calendar {
	holidays, _ := hourly.ParseHolidays(p.Hourly.Holidays.V)
	return hourly.Calendar{WorkingDays: p.Demand.WorkingDays.V, Holidays: holidays}
}

func (p *Project) hourlySystem(w *Water, areaM2, storageL float64) hourly.System {
	h := &p.Hourly
	s := hourly.System{
		Layout: hourly.Layout(h.Layout.V), AreaM2: areaM2, StorageL: storageL,
		TankLossU: h.TankLossU.V, RoomC: h.RoomC.V, TankMaximumC: h.TankMaximumC.V, DumpAboveC: h.DumpAboveC.V,
		BackupKW: math.Inf(1), BoilerPreheatC: h.BoilerPreheatC.V, BoilerSetpointC: h.BoilerSetpointC.V,
		Tanks: p.Storage.Tanks.V, Effectiveness: h.DwellingEffectiveness.V, LoopWPerK: w.Standing.LoopWPerMK * p.Losses.LoopLengthM.V,
	}
	if p.layout().loop == loopFromTank {
		s.LoopWPerK *= p.Losses.LoopHours.V / 24
	}
	if power := p.Backup.PowerKW; power.IsSet() {
		s.BackupKW = power.V
	}
	return s
}

// hourlyModel simulates a year for each size, and only once: the searches come back to the same sizes.
// Inputs outside their ranges give months without demand, which the caller reports as meaningless.
func hourlyModel(p *Project, w weather, water *Water, f *fill) model {
	prepared, err := hourly.Prepare(p.hourlySetup(w, water))
	known := map[[2]float64]*hourly.Result{}
	return func(areaM2, storageL float64) (months [12]Month) {
		size := [2]float64{areaM2, storageL}
		if known[size] == nil && err == nil {
			system := p.hourlySystem(water, areaM2, storageL)
			system.OtherShares = otherShares(f.sharesOf(areaM2, p))
			known[size], err = prepared.Run(system, hourly.ByMonth)
		}
		if err != nil {
			return months
		}
		// A tank cannot deliver more than is drawn, so an oversized field shows only in the heat that it
		// sheds or turns away. Counting that as produced puts it before the overheating rule.
		for m, solarKWh := range known[size].MonthlySolarKWh() {
			period := known[size].Months[m]
			months[m] = Month{DemandKWh: period.DemandKWh, ProducedKWh: solarKWh + period.SurplusKWh(), Hourly: period}
		}
		return months
	}
}

// simulation sums up the year of the system that was chosen, and says what is wrong with it.
func (c *computation) simulation(y *Yearly) *Simulation {
	p, year := &c.Used, c.weather.year
	setup := p.hourlySetup(c.weather, &y.Water)
	var months [12]hourly.Period
	for m := range months {
		months[m] = y.System.Months[m].Hourly
	}
	s := &Simulation{
		Year: hourly.Total(months[:]), Synthetic: !p.Site.HasHours(), Profile: setup.Load.Profile, Calendar: setup.Load.Calendar,
		Zoned: p.Site.HasHours() || year.Located, ZoneAssumed: year.ZoneAssumed, ZoneH: year.ZoneH,
	}
	s.SkyModifier, s.GroundModifier = setup.Collector.ScatteredModifiers(p.planeAt(y.System.largestPlane()))
	if s.ZoneAssumed && !s.Synthetic {
		c.warn(Problem{Code: "zone_assumed", Field: "weather_file", Numbers: []float64{s.ZoneH}})
	}
	c.warnOfYear(&s.Year)
	return s
}

func (c *computation) warnOfYear(year *hourly.Period) {
	p := &c.Used
	h, hotC := &p.Hourly, p.Demand.HotC.V
	unmet := []float64{math.Ceil(year.UnmetKWh), float64(year.HoursUnmet), math.Ceil(1000*year.UnmetKWh/year.DemandKWh) / 10}
	switch power := p.Backup.PowerKW; {
	case year.HoursUnmet == 0:
	case h.Layout.V == string(hourly.SingleTank) && h.BoilerSetpointC.V < hotC:
		c.warn(Problem{Code: "unmet_setpoint", Field: "boiler_setpoint", Numbers: append(unmet, h.BoilerSetpointC.V, hotC)})
	case power.IsSet() && year.BackupNeededKW > power.V:
		c.warn(Problem{Code: "unmet_power", Field: "backup_kw", Numbers: append(unmet, power.V, math.Ceil(10*year.BackupNeededKW)/10)})
	default:
		c.warn(Problem{Code: "unmet_tank", Field: "storage_litres", Numbers: unmet})
	}
	if year.SolarKWh() < -1e-9*year.DemandKWh {
		c.warn(Problem{Code: "backup_exceeds", Field: "tank_loss_u", Numbers: []float64{math.Ceil(-year.SolarKWh())}})
	}
	if fromRoom := -year.TankLossKWh / year.DemandKWh; fromRoom > noticeableShare && !p.layout().natural {
		c.warn(Problem{Code: "room_heats", Field: "room_temperature", Numbers: []float64{100 * fromRoom}})
	}
	if year.TankMinC < 0 {
		c.warn(Problem{Code: "tank_freezes", Field: "room_temperature", Numbers: []float64{year.TankMinC}})
	}
}
