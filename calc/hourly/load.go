package hourly

import (
	"errors"
	"math"
	"slices"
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

// BuiltInProfile returns the profile "residential", "cte", "shifts_1", "shifts_2" or "shifts_3".
// The residential one is this project's own, and cte is that of DB-HE 2022, Anejo D, table c.
func BuiltInProfile(name string) (Profile, bool) {
	switch name {
	case "residential":
		return Profile{Weights: [24]float64{0, 0, 0, 0, 0, 1, 5, 12, 10, 7, 5, 4, 5, 5, 4, 3, 4, 5, 7, 8, 7, 5, 2, 1}}, true
	case "cte":
		return Profile{Weights: [24]float64{1, 0, 0, 0, 0, 1, 3, 10, 7, 7, 6, 6, 5, 5, 4, 3, 4, 4, 5, 7, 6, 6, 5, 5}}, true
	case "shifts_1":
		return Profile{Shifts: 1}, true
	case "shifts_2":
		return Profile{Shifts: 2}, true
	case "shifts_3":
		return Profile{Shifts: 3}, true
	}
	return Profile{}, false
}

// Valid reports whether the profile draws any water, and none that is negative.
func (p Profile) Valid() bool {
	shares := p.Shares()
	return p.Shifts >= 0 && p.Shifts <= len(shiftEnds) && nonNegative(p.Weights[:]...) && shares != [24]float64{}
}

// DayStart is the hour of the clock at which one day's accounts end and the next day's
// begin: midnight, or 07:00 where a night shift's draw belongs to the day before.
func (p Profile) DayStart() int {
	if p.Shifts == len(shiftEnds) {
		return shiftEnds[p.Shifts-1]%24 + 1
	}
	return 0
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

// Calendar is the days on which water is drawn. The year starts on a Monday.
type Calendar struct {
	// WorkingDays counts from Monday, up to 7. With 5.5, Saturday draws half a day's water.
	WorkingDays float64
	Holidays    []Holiday
}

// open calls visit for each day that is no holiday. January is 0, and so is the year's first day.
func (c Calendar) open(visit func(month, dayOfYear int)) {
	for m := range 12 {
		first, end := climate.MonthHours(m)
		for day := first / 24; day < end/24; day++ {
			if !slices.Contains(c.Holidays, Holiday{Month: m + 1, Day: day - first/24 + 1}) {
				visit(m, day)
			}
		}
	}
}

func (c Calendar) worked(dayOfYear int) float64 {
	return min(1, max(0, c.WorkingDays-float64(dayOfYear%7)))
}

// Weekdays counts each month's Mondays, Tuesdays and so on, without the holidays.
func (c Calendar) Weekdays() (counts [12][7]int) {
	c.open(func(month, day int) { counts[month][day%7]++ })
	return counts
}

// WorkedDays returns how many full days' water each month draws.
func (c Calendar) WorkedDays() (days [12]float64) {
	c.open(func(month, day int) { days[month] += c.worked(day) })
	return days
}

// Load is the hot water that a building draws.
type Load struct {
	// DailyLitres is each month's draw at HotC on a full working day. Distribution losses count as more litres.
	DailyLitres  [12]float64
	HotC         float64
	MainsC       [12]float64
	KWhPerLitreK float64
	Calendar     Calendar
	Profile      Profile
}

func (l *Load) check() error {
	switch {
	case !nonNegative(l.DailyLitres[:]...):
		return errors.New("hourly: the daily volume cannot be negative")
	case !finite(l.HotC, l.KWhPerLitreK) || !finite(l.MainsC[:]...) || l.KWhPerLitreK <= 0:
		return errors.New("hourly: the water needs temperatures and a specific heat")
	case !(l.Calendar.WorkingDays > 0 && l.Calendar.WorkingDays <= 7):
		return errors.New("hourly: a week has more than 0 and at most 7 working days")
	case !l.Profile.Valid():
		return errors.New("hourly: the profile needs up to three shifts, or a positive weight and no negative one")
	}
	return nil
}

// schedule writes the draws and the boiler's stages into hours. A shift, with its
// heating and its draw, belongs to the day on which it starts, and the year wraps round.
func (l *Load) schedule(hours []conditions) {
	shares := l.Profile.Shares()
	l.Calendar.open(func(month, day int) {
		litres, midnight := l.DailyLitres[month]*l.Calendar.worked(day), 24*day
		if litres == 0 {
			return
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
	})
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
