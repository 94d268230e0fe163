package calc

import (
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/standing"
)

// Losses is what the recirculation loop and the backup's tank are like.
type Losses struct {
	LoopLengthM                      Number // flow and return together
	LoopDiameterMM, LoopInsulationMM Number
	LoopHours                        Number // a day
	BackupTankLitres                 Number // each dwelling's, where there is no central plant
	TankClass                        Text   // "A+" to "F"
}

// Standing is the heat that the loop and the backup's tanks lose, however much water is drawn.
type Standing struct {
	LoopWPerMK float64
	// BackupTanks is how many there are, and the rest the two terms of their class.
	BackupTanks               float64
	TankFixedW, TankByVolumeW float64
	// LoopKWh and TankKWh are part of each month's demand. A loop that carries solar heat is not among them.
	LoopKWh, TankKWh [12]float64
}

// loopDropK is how far under the hot temperature a loop's water is, on the mean.
const loopDropK = 2.5

// YearKWh adds up both losses.
func (s *Standing) YearKWh() (loop, tanks float64) { return sum(s.LoopKWh), sum(s.TankKWh) }

// hasCentralPlant is true unless each dwelling heats its own water.
func (p *Project) hasCentralPlant() bool {
	return !p.layout().individual && (p.Demand.Centralised.V || !p.Demand.Centralised.IsSet())
}

// standInPercent is what is assumed for losses until the greater of them is described: a central plant's loop, or else the tanks.
func (p *Project) standInPercent(r regulation) float64 {
	described := p.Losses.BackupTankLitres
	if p.hasCentralPlant() {
		described = p.Losses.LoopLengthM
	}
	if described.IsSet() {
		return 0
	}
	return r.lossPercent
}

// lossInputs fills the blanks of the loop and the tank that were described, and names figures of one that was not.
func (c *computation) lossInputs() {
	l, standard := &c.Used.Losses, &c.defaults.Losses
	if l.LoopLengthM.V > 0 {
		l.LoopDiameterMM.assume(standard.LoopDiameterMM)
		l.LoopInsulationMM.fill(standing.InsulationMM(l.LoopDiameterMM.V), Assumed)
		if c.Used.layout().loop != loopInPrimary {
			l.LoopHours.assume(standard.LoopHours)
		} else {
			c.unused("hours_unused", "loop_hours", l.LoopHours.Origin)
		}
	} else if !l.LoopLengthM.IsSet() {
		c.unused("loop_unused", "loop_diameter", l.LoopDiameterMM.Origin)
		c.unused("loop_unused", "loop_insulation", l.LoopInsulationMM.Origin)
		c.unused("loop_unused", "loop_hours", l.LoopHours.Origin)
	}
	if l.BackupTankLitres.V > 0 {
		l.TankClass.assume(standard.TankClass)
	} else if !l.BackupTankLitres.IsSet() {
		c.unused("class_unused", "tank_class", l.TankClass.Origin)
	}
	if _, known := standing.ClassOf(l.TankClass.V); l.TankClass.IsSet() && !known {
		c.fail(Problem{Code: "unknown_choice", Field: "tank_class", Words: []string{l.TankClass.V}})
	}
	if l.LoopLengthM.V > 0 || l.BackupTankLitres.V > 0 {
		c.Used.Hourly.RoomC.assume(c.defaults.Hourly.RoomC)
	}
}

// standing works out the losses of the months in which any water is drawn.
func (w *Water) standing(p *Project) (s Standing) {
	l, riseK := &p.Losses, p.Demand.HotC.V-p.Hourly.RoomC.V
	if l.LoopLengthM.V > 0 {
		s.LoopWPerMK = standing.PipeWPerMK(l.LoopDiameterMM.V, l.LoopInsulationMM.V)
	}
	class, _ := standing.ClassOf(l.TankClass.V)
	if l.BackupTankLitres.V > 0 {
		s.BackupTanks, s.TankFixedW, s.TankByVolumeW = 1, class.FixedW, class.ByVolumeW
		if !p.hasCentralPlant() {
			s.BackupTanks = max(1, w.Dwellings)
		}
	}
	calendar, openShare := w.calendar(p)
	for m, days := range calendar.WorkedDays() {
		if w.meanLitres(p, m, openShare) == 0 || days == 0 && p.isSimulated() {
			continue
		}
		if p.layout().loop == loopAfterBackup {
			s.LoopKWh[m] = s.LoopWPerMK * l.LoopLengthM.V * max(0, riseK-loopDropK) * l.LoopHours.V * climate.Days(m) / 1000
		}
		s.TankKWh[m] = s.BackupTanks * class.WPerK(l.BackupTankLitres.V) * max(0, riseK) * 24 * climate.Days(m) / 1000
	}
	return s
}

// litresWithLosses is the reference demand, raised as the year's losses raise its heat.
func (w *Water) litresWithLosses(p *Project) float64 {
	loopKWh, tanksKWh := w.Standing.YearKWh()
	allKWh := sum(w.monthlyKWh(p))
	return w.ReferenceLitres * (1 + p.Demand.LossPercent.V/100) * (allKWh / (allKWh - loopKWh - tanksKWh))
}
