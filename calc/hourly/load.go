package hourly

import (
	"errors"
	"math"
	"strings"
	"time"

	"sunsheet/calc/climate"
)

// Profile is when in a day the water is drawn.
type Profile struct {
	// Weights shares the day's water among its hours from midnight, on any scale.
	Weights [24]float64
	// Shifts, from 1 to 3, replaces Weights: equal crews wash in the hour after
	// shifts that end at 14:00, at 22:00 and at 06:00 the next day.
	Shifts int
}

// shiftEnds counts hours from the midnight before the day's first shift.
var shiftEnds = [...]int{14, 22, 30}

// BuiltInProfile returns the profile "residential", "shifts_1", "shifts_2" or "shifts_3".
// The residential one is this project's own, and comes from no standard.
func BuiltInProfile(name string) (Profile, bool) {
	switch name {
	case "residential":
		return Profile{Weights: [24]float64{0, 0, 0, 0, 0, 1, 5, 12, 10, 7, 5, 4, 5, 5, 4, 3, 4, 5, 7, 8, 7, 5, 2, 1}}, true
	case "shifts_1":
		return Profile{Shifts: 1}, true
	case "shifts_2":
		return Profile{Shifts: 2}, true
	case "shifts_3":
		return Profile{Shifts: 3}, true
	}
	return Profile{}, false
}

// Shares returns the part of a day's water that is drawn in each hour of the clock.
func (p Profile) Shares() [24]float64 {
	var shares [24]float64
	if p.Shifts > 0 {
		for _, end := range shiftEnds[:min(p.Shifts, len(shiftEnds))] {
			shares[end%24] = 1 / float64(p.Shifts)
		}
		return shares
	}
	total := 0.0
	for _, w := range p.Weights {
		total += w
	}
	for h, w := range p.Weights {
		if total > 0 {
			shares[h] = w / total
		}
	}
	return shares
}

// Holiday is a date on which no water is drawn. January is month 1.
type Holiday struct{ Month, Day int }

// ParseHolidays reads dates written MM-DD and set apart by spaces, commas or
// semicolons. It returns apart the words that are no date.
func ParseHolidays(text string) (holidays []Holiday, unread []string) {
	for _, word := range strings.Fields(strings.NewReplacer(",", " ", ";", " ").Replace(text)) {
		if date, err := time.Parse("1-2", word); err == nil {
			holidays = append(holidays, Holiday{Month: int(date.Month()), Day: date.Day()})
		} else {
			unread = append(unread, word)
		}
	}
	return holidays, unread
}

// Load is the hot water that a building draws. The year starts on a Monday.
type Load struct {
	DailyLitres    float64 // at HotC, on a full working day
	HotC           float64
	SpecificHeatKJ float64 // per kg and kelvin
	MainsC         [12]float64
	Occupancy      [12]float64 // 1 is full
	// LossFraction adds the distribution losses to every draw: 0.1 makes it a tenth larger.
	LossFraction float64
	// WorkingDays counts from Monday, up to 7. With 5.5, Saturday draws half a day's water.
	WorkingDays float64
	Holidays    []Holiday
	Profile     Profile
}

func (l *Load) check() error {
	switch {
	case !nonNegative(l.DailyLitres, l.LossFraction) || !nonNegative(l.Occupancy[:]...):
		return errors.New("hourly: the daily volume, losses and occupancy cannot be negative")
	case !finite(l.HotC, l.SpecificHeatKJ) || !finite(l.MainsC[:]...) || l.SpecificHeatKJ <= 0:
		return errors.New("hourly: the water needs temperatures and a specific heat")
	case !(l.WorkingDays > 0 && l.WorkingDays <= 7):
		return errors.New("hourly: a week has more than 0 and at most 7 working days")
	case l.Profile.Shifts < 0 || l.Profile.Shifts > len(shiftEnds):
		return errors.New("hourly: a day has at most three shifts")
	case !nonNegative(l.Profile.Weights[:]...) || l.Profile.Shares() == [24]float64{}:
		return errors.New("hourly: the profile needs a positive weight and no negative one")
	}
	return nil
}

// worked is how much of a full day's water a date draws, before occupancy.
func (l *Load) worked(dayOfYear int, date Holiday) float64 {
	for _, holiday := range l.Holidays {
		if holiday == date {
			return 0
		}
	}
	return min(1, max(0, l.WorkingDays-float64(dayOfYear%7)))
}

// schedule writes the draws and the boiler's stages into hours, and returns the days worked in each month.
// A shift, with its heating and its draw, belongs to the day on which it starts, and the year wraps round.
func (l *Load) schedule(hours []conditions) (workedDays [12]float64) {
	shares := l.Profile.Shares()
	for m := range workedDays {
		first, end := climate.MonthHours(m)
		for midnight := first; midnight < end; midnight += 24 {
			worked := l.worked(midnight/24, Holiday{Month: m + 1, Day: (midnight-first)/24 + 1})
			workedDays[m] += worked
			litres := l.DailyLitres * (1 + l.LossFraction) * l.Occupancy[m] * worked
			if litres == 0 {
				continue
			}
			if l.Profile.Shifts == 0 {
				for h, share := range shares {
					hours[midnight+h].litres = litres * share
				}
			}
			for _, shiftEnd := range shiftEnds[:l.Profile.Shifts] {
				draw := midnight + shiftEnd
				hours[(draw-2)%len(hours)].stage = preheating
				hours[(draw-1)%len(hours)].stage = finishing
				hours[draw%len(hours)].litres = litres * shares[shiftEnd%24]
			}
		}
	}
	return workedDays
}

func finite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}

func nonNegative(values ...float64) bool {
	for _, v := range values {
		if v < 0 {
			return false
		}
	}
	return finite(values...)
}
