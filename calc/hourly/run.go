package hourly

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"sunsheet/calc/climate"
)

// Layout is how the tank and the backup heater are joined.
type Layout string

// The layouts, spelt as in the input workbooks.
const (
	// Preheat is a stratified solar tank, a tempering valve and an in-line heater.
	Preheat Layout = "preheat"
	// SingleTank is one mixed tank that a boiler also heats.
	SingleTank Layout = "single_tank"
	// Thermosiphon is Preheat with its tank in the outside air.
	Thermosiphon Layout = "thermosiphon"
	// DwellingExchangers is Preheat with a loop from its tank to an exchanger before each heater.
	DwellingExchangers Layout = "dwelling_exchangers"
	// DwellingTanks is Preheat with a loop from its field to the tanks.
	DwellingTanks Layout = "dwelling_tanks"
)

// System is the size and the controls of what is installed.
type System struct {
	Layout Layout
	// AreaM2 is that of the whole field. With none, a Preheat system has no tank in use, and StorageL may be 0.
	AreaM2       float64
	StorageL     float64
	TankLossU    float64 // W/m²·K, over a cylinder twice as high as it is wide
	RoomC        float64
	TankMaximumC float64
	// DumpAboveC is the temperature above which the collectors cool the tank, or 0 for never.
	DumpAboveC float64
	// BackupKW is the heater's output, or +Inf for no limit.
	BackupKW float64
	// With shifts, a single tank's boiler aims at BoilerPreheatC in the second-last hour
	// of each and at BoilerSetpointC in the last. Without, it holds BoilerSetpointC
	// at all times. A setpoint of 0 is the hot temperature.
	BoilerPreheatC, BoilerSetpointC float64
	// OtherShares are the parts of AreaM2 on Setup.OtherPlanes. The rest is on the first plane.
	OtherShares [MostPlanes - 1]float64
	// Tanks is how many equal ones share StorageL, in any layout but SingleTank. Zero stands for one.
	Tanks float64
	// LoopWPerK is the loss of the loop of DwellingExchangers or DwellingTanks, and Effectiveness that of the former's exchangers.
	LoopWPerK, Effectiveness float64
}

func (s *System) check() error {
	switch {
	case !slices.Contains([]Layout{Preheat, SingleTank, Thermosiphon, DwellingExchangers, DwellingTanks}, s.Layout):
		return fmt.Errorf("hourly: unknown layout %q", s.Layout)
	case !nonNegative(s.AreaM2, s.StorageL, s.TankLossU) || !(s.BackupKW >= 0):
		return errors.New("hourly: the area, tank, tank loss and backup power cannot be negative")
	case !nonNegative(s.Tanks, s.LoopWPerK, s.Effectiveness, 1-s.Effectiveness):
		return errors.New("hourly: the tanks and the loop's loss cannot be negative, and an effectiveness is at most 1")
	case s.StorageL == 0 && s.AreaM2 > 0:
		return errors.New("hourly: the system needs a tank")
	case !nonNegative(s.DumpAboveC, s.BoilerPreheatC, s.BoilerSetpointC) || !finite(s.RoomC, s.TankMaximumC) || s.TankMaximumC <= 0:
		return errors.New("hourly: the tank needs a maximum and its controls need temperatures")
	}
	return nil
}

// plant is what every layout knows, with the blanks of a System filled in.
type plant struct {
	field
	hotC, roomC, maximumC, dumpAboveC float64
	backupKW                          float64
	kWhPerLitreK                      float64
}

// tank is a layout in motion.
type tank interface {
	// step runs one hour. It finds the demand and the mains in out, and overwrites all that it ever sets.
	step(at *conditions, out *Hour)
}

const (
	// warmUpHours is the end of December that runs first, to give the year its starting state.
	warmUpHours = 14 * 24
	// noiseKWh is rounding error: less than this does not count an hour as short or as stopped.
	noiseKWh = 1e-9
)

// Run simulates a year.
func (m *Model) Run(s System, detail Detail) (*Result, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	m, err := m.spreadOver(s.shares())
	if err != nil {
		return nil, err
	}
	load := &m.setup.Load
	p := plant{
		field: field{
			a1: m.setup.Collector.LossA1, a2: m.setup.Collector.LossA2,
			kWPerWm2: s.AreaM2 * m.setup.Collector.ExchangerFactor / 1000, shares: m.shares,
		},
		hotC: load.HotC, roomC: s.RoomC, maximumC: s.TankMaximumC,
		dumpAboveC: cmp.Or(s.DumpAboveC, math.Inf(1)), backupKW: s.BackupKW,
		kWhPerLitreK: load.KWhPerLitreK,
	}
	var t tank
	switch {
	case s.Layout == SingleTank && s.StorageL > 0:
		t = newMixedTank(p, s, load)
	case s.AreaM2 == 0:
		t = &heaterOnly{p}
	default:
		t = newLayeredTank(p, s, load.MainsC[11])
	}

	return m.runYear(t, detail), nil
}

func (m *Model) runYear(t tank, detail Detail) *Result {
	load := &m.setup.Load
	result := &Result{}
	if detail >= ByDay {
		result.Days = make([]Period, 0, climate.HoursPerYear/24)
	}
	if detail >= ByHour {
		result.Hours = make([]Hour, climate.HoursPerYear)
	}
	hours, start := new([24]Hour), load.Profile.DayStart()
	for midnight := climate.HoursPerYear - warmUpHours; midnight < climate.HoursPerYear; midnight += 24 {
		m.runDay(t, midnight+start, load.MainsC[11], hours)
	}
	for month := range result.Months {
		result.Months[month] = emptyPeriod()
		first, end := climate.MonthHours(month)
		for midnight := first; midnight < end; midnight += 24 {
			m.runDay(t, midnight+start, load.MainsC[month], hours)
			day := sumUp(hours)
			result.Months[month].merge(&day)
			if detail >= ByDay {
				result.Days = append(result.Days, day)
			}
			if detail >= ByHour {
				copy(result.Hours, hours[copy(result.Hours[midnight+start:], hours[:]):]) // the last day may wrap round
			}
		}
	}
	result.Year = Total(result.Months[:])
	for h := range result.Hours {
		out := &result.Hours[h]
		out.Light, out.AbsorbedWm2 = m.light(h), m.hours[h].absorbedWm2
		if m.byPlane != nil {
			out.AbsorbedByPlaneWm2 = m.byPlane[h]
		}
		out.AmbientC, out.DrawLitres = m.hours[h].ambientC, m.hours[h].litres
	}
	return result
}

func (m *Model) runDay(t tank, first int, mainsC float64, hours *[24]Hour) {
	load := &m.setup.Load
	kWhPerLitre := load.KWhPerLitreK * max(0, load.HotC-mainsC)
	day := (*[24]conditions)(m.hours[first:])
	for h := range hours {
		at, out := &day[h], &hours[h]
		out.MainsC, out.DemandKWh = mainsC, at.litres*kWhPerLitre
		t.step(at, out)
	}
}

func sumUp(hours *[24]Hour) Period {
	day := Period{Hours: len(hours)}
	sumC, lowC, highC, neededKW := 0.0, math.Inf(1), math.Inf(-1), 0.0
	for h := range hours {
		hour := &hours[h]
		day.add(&hour.Balance)
		sumC, lowC, highC = sumC+hour.TankC, lesser(lowC, hour.TankC), greater(highC, hour.TankC)
		neededKW = greater(neededKW, hour.BackupNeededKW)
		if hour.ForgoneKWh > noiseKWh {
			day.HoursAtMaximum++
		}
		if hour.UnmetKWh > noiseKWh {
			day.HoursUnmet++
		}
	}
	day.TankMinC, day.TankMeanC, day.TankMaxC, day.BackupNeededKW = lowC, sumC/float64(len(hours)), highC, neededKW
	return day
}

// TankSurfaceM2 is the whole surface through which a tank loses heat.
func TankSurfaceM2(litres float64) float64 {
	side, end := surfaceM2(litres)
	return side + 2*end
}

// surfaceM2 returns the side and one end of a cylinder twice as high as it is wide.
func surfaceM2(litres float64) (side, end float64) {
	diameter := math.Cbrt(2 * litres / 1000 / math.Pi)
	return 2 * math.Pi * diameter * diameter, math.Pi * diameter * diameter / 4
}

// coolingShare is the part of its excess over the room that water loses in an hour: 1 − e^(−UA/C).
func coolingShare(lossU, areaM2, kWhPerK float64) float64 {
	return -math.Expm1(-lossU * areaM2 / 1000 / kWhPerK)
}

// lesser and greater stand for min and max in the hourly loops, where the
// built-ins' care for NaN and −0 costs several times the comparison.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
