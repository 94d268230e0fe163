package hourly

import (
	"math"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g within %g", what, got, want, tolerance)
	}
}

func TestIncidenceModifier(t *testing.T) {
	c := Collector{IncidenceB0: 0.1}
	for degrees, want := range map[float64]float64{0: 1, 60: 0.9, 89: 0, 90: 0, 120: 0} {
		near(t, "K", c.modifier(math.Cos(degrees*math.Pi/180)), want, 1e-12)
	}
}

func TestTubesTakeNoMoreThanAPlaneThatFacesTheSun(t *testing.T) {
	for b0, want := range map[float64]float64{-0.36: 1.36, -1: 2, -1.5: 2} {
		near(t, "K at 60°", (&Collector{IncidenceB0: b0}).modifier(0.5), want, 1e-12)
	}
}

func TestAHundredTimesTheBuildingGivesTheSameShare(t *testing.T) {
	for _, layout := range []Layout{Preheat, SingleTank} {
		c := house()
		c.Layout, c.TankLossU = layout, 0 // a tank's surface does not grow with its volume
		small := c.run(t, ByMonth).Year.SolarFraction()
		c.AreaM2, c.StorageL, c.Load.DailyLitres = 400, 30000, everyMonth(20000)
		near(t, "share", c.run(t, ByMonth).Year.SolarFraction(), small, 1e-9)
	}
}

func TestMoreCollectorsNeverGiveLess(t *testing.T) {
	for _, layout := range []Layout{Preheat, SingleTank} {
		c, last := house(), 0.0
		for c.Layout, c.AreaM2 = layout, 0; c.AreaM2 < 30; c.AreaM2 += 2 {
			share := c.run(t, ByMonth).Year.SolarFraction()
			if share < last {
				t.Errorf("%s: %g m² give %g, and fewer gave %g", layout, c.AreaM2, share, last)
			}
			last = share
		}
	}
}

// A cylinder of 2π·0.5³ m³ is 1 m wide and 2 m high, with a surface of 2.5π m².
func TestATankHeldWarmLosesUATimesTheDifference(t *testing.T) {
	c := house()
	c.Layout, c.AreaM2, c.StorageL, c.Load.DailyLitres = SingleTank, 0, 500*math.Pi, everyMonth(0)
	wantKWh := 2.5 * math.Pi * (60 - 20) * 8760 / 1000
	near(t, "backup", c.run(t, ByMonth).Year.BackupKWh, wantKWh, 0.005*wantKWh)
}

func TestTheBackupNeededIsJustEnough(t *testing.T) {
	for shifts, layout := range []Layout{SingleTank, Preheat, SingleTank} {
		c := house()
		c.Layout, c.Load.Profile.Shifts, c.Load.HotC, c.BoilerPreheatC, c.StorageL = layout, shifts, 45, 35, 150
		neededKW := c.run(t, ByMonth).Year.BackupNeededKW
		for factor, short := range map[float64]bool{1.001: false, 0.95: true} {
			c.BackupKW = factor * neededKW
			// A boiler that holds the tank falls short as soon as the tank cools, before any tap does.
			if y := c.run(t, ByMonth).Year; (y.HoursUnmet > 0 || shifts == 0 && y.TankMinC < 45) != short {
				t.Errorf("%s: %g of the %g kW needed leave %d hours short and the tank at %g °C", layout, factor, neededKW, y.HoursUnmet, y.TankMinC)
			}
		}
	}
}

func TestANightShiftBelongsToTheDayOnWhichItStarts(t *testing.T) {
	c := house()
	c.Load.Profile, c.Load.Calendar = Profile{Shifts: 3}, Calendar{WorkingDays: 5, Holidays: []Holiday{{Month: 1, Day: 3}}}
	var drawn []int
	for h, hour := range c.run(t, ByHour).Hours[:7*24+7] {
		if hour.DrawLitres > 0 {
			drawn = append(drawn, h)
		}
	}
	// The first is the night shift of Monday 31 December. Wednesday is the holiday, and Friday's ends on Saturday.
	if want := []int{6, 14, 22, 30, 38, 46, 54, 86, 94, 102, 110, 118, 126}; !slices.Equal(drawn, want) {
		t.Errorf("water is drawn in hours %v, want %v", drawn, want)
	}
}

// 2018 was a year of 365 days that started on a Monday.
func TestCalendar(t *testing.T) {
	holidays, unread := ParseHolidays("01-01, 1-6; 02-29 13-01 soon")
	if !slices.Equal(unread, []string{"13-01", "soon"}) {
		t.Errorf("unread: %v", unread)
	}
	c := Calendar{WorkingDays: 5.5, Holidays: holidays}
	if got, want := c.Weekdays()[0], [7]int{4, 5, 5, 4, 4, 3, 4}; got != want {
		t.Errorf("January has %v, want %v", got, want)
	}
	near(t, "January's days", c.WorkedDays()[0], 22+1.5, 0)
	near(t, "February's days", c.WorkedDays()[1], 20+2, 0)
}
