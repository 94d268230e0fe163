package weatherfile

import (
	"math"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/text/wording"
)

// The misclosure of a file on the right clock is within 2 % of its irradiation, and 4 % or more at 25 minutes off.
const (
	soundMisclosure = 0.025
	// Past these a shift has not found the file's clock, and the three irradiances are not of one sky.
	fittedMisclosure, grossMisclosure = 0.05, 0.15
	// clearGain is the most of the misclosure that a clear shift leaves.
	clearGain = 2.0 / 3
	// A longer shift than this is more likely a wrong place than a wrong clock.
	mostShiftMin = 150
)

// misclosure is how far the hours are from G = Gd + Gn cos z, as a share of the year's G, with the sun so many minutes later.
func misclosure(year *climate.Year, laterMin int) float64 {
	clock := year.Clock
	clock.ShiftH += float64(laterMin) / 60
	path := solar.NewPath(year.LatitudeDeg, clock)
	var offWh, totalWh float64
	for h, global := range year.GlobalWm2 {
		sum := year.DiffuseWm2[h]
		if normal := year.BeamNormalWm2[h]; normal > 0 {
			sum += normal * max(0, path.At(h).Up)
		}
		offWh, totalWh = offWh+math.Abs(global-sum), totalWh+global
	}
	return offWh / max(1, totalWh)
}

// bestShift is the shift with the least misclosure, which has one broad trough.
func bestShift(year *climate.Year) (laterMin int, least float64) {
	const coarseMin = 15
	least = math.Inf(1)
	try := func(from, to, step int) {
		for shift := from; shift <= to; shift += step {
			if off := misclosure(year, shift); off < least {
				laterMin, least = shift, off
			}
		}
	}
	try(-mostShiftMin, mostShiftMin, coarseMin)
	try(laterMin-coarseMin+1, laterMin+coarseMin-1, 1)
	return laterMin, least
}

// checkClock corrects the clock of a year that has all three irradiances, where they clearly belong to another time.
func (t *table) checkClock(year *climate.Year) []*wording.Message {
	stated := misclosure(year, 0)
	if stated <= soundMisclosure && !t.sampleUnknown {
		return nil
	}
	laterMin, least := bestShift(year)
	switch {
	case least > fittedMisclosure || least > clearGain*stated:
		return nil
	case stated <= soundMisclosure: // only the minute that the file leaves open
		year.Clock.ShiftH += float64(laterMin) / 60
		return nil
	}
	// Up to three quarters of an hour is the moment at which the sun was sampled. Whole hours are
	// the time zone's, and the rows move by them so that the draws keep their time of day.
	hours := int(math.Trunc(float64(laterMin)/60 + math.Copysign(0.25, float64(laterMin))))
	for _, values := range [][]float64{year.GlobalWm2, year.DiffuseWm2, year.BeamNormalWm2, year.AmbientC} {
		rotate(values, hours)
	}
	year.Clock.ShiftH += float64(laterMin)/60 - float64(hours)
	year.CorrectedMin = laterMin
	key := "weather.clock_later"
	if laterMin < 0 {
		key = "weather.clock_earlier"
	}
	return []*wording.Message{wording.Say(key, t.name, rounded(math.Abs(float64(laterMin))), rounded(100*stated), rounded(100*least))}
}

// hourCount tells from a file's first row whether its hours count from 0 and start at their stamp, or from 1 and end at it.
type hourCount struct {
	started, fromOne bool
	last             stamp
}

// of is the hour that a row's stamp stands for. Counting from 1, midnight may be 24:00, or 00:00 under either day's date.
func (c *hourCount) of(s stamp) stamp {
	if !c.started {
		c.started, c.fromOne = true, s.hour == 1
	}
	sameDay := s.month == c.last.month && s.day == c.last.day
	nextDay := s.month == c.last.month && s.day == c.last.day+1 || s.month == c.last.month%12+1 && s.day == 1
	switch {
	case !c.fromOne:
		return s
	case s.hour == 0 && (sameDay || nextDay):
		return stamp{c.last.month, c.last.day, 23}
	}
	c.last = s
	return stamp{s.month, s.day, s.hour - 1}
}
