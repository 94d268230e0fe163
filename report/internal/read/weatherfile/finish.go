package weatherfile

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/text/wording"
)

// Missing values are interpolated only while they are too few to move a year's result.
const (
	maxGapHours    = 4
	maxFilledHours = 24
)

// finish checks that the year is whole, fills small gaps and puts the hours on the local clock.
func (t *table) finish() (*climate.Year, []*wording.Message, error) {
	if t.averages != nil {
		return t.finishMeans()
	}
	if t.hour < climate.HoursPerYear-1 || t.rows < t.rowsPerHour {
		return nil, nil, t.fail("weather.cut_short", strconv.Itoa(t.hour+min(1, t.rows/max(1, t.rowsPerHour))))
	}
	notices, err := t.judgeGaps()
	if err != nil {
		return nil, nil, err
	}

	year := t.year
	aheadH := math.Round(year.ZoneH - t.stampZoneH)
	year.Clock.ShiftH = year.LongitudeDeg/15 - t.stampZoneH - aheadH + t.sampledH
	var beamHorizontalWm2 []float64
	for _, s := range t.series {
		for h := range s.values {
			s.values[h] /= float64(t.rowsPerHour)
		}
		interpolate(s.values)
		rotate(s.values, int(aheadH))
		switch s.role {
		case ambient:
			year.AmbientC = s.values
		case global:
			year.GlobalWm2 = s.values
		case diffuse:
			year.DiffuseWm2 = s.values
		case beamNormal:
			year.BeamNormalWm2 = s.values
		case beamHorizontal:
			beamHorizontalWm2 = s.values
		case tilted:
			year.Planes = append(year.Planes, climate.TabulatedPlane{TiltDeg: s.tiltDeg, AzimuthDeg: s.azimuthDeg, TotalWm2: s.values})
		}
	}
	switch {
	case t.has(global) && t.has(diffuse) && t.has(beamNormal):
		notices = append(notices, t.checkClock(&year)...)
	case !t.has(diffuse) && !t.has(beamNormal):
		year.EstimateDiffuse()
	default:
		complete(&year, beamHorizontalWm2)
	}
	return &year, notices, nil
}

// judgeGaps returns the notice of a few missing hours, or the error of too many.
func (t *table) judgeGaps() ([]*wording.Message, error) {
	hours := slices.Sorted(maps.Keys(t.gapLines))
	if len(hours) == 0 {
		return nil, nil
	}
	count := strconv.Itoa(len(hours))
	tooMany := func(hour int) error {
		return wording.Say("weather.missing", t.name, strconv.Itoa(t.gapLines[hour]), count,
			strconv.Itoa(maxGapHours), strconv.Itoa(maxFilledHours))
	}
	if len(hours) > maxFilledHours {
		return nil, tooMany(hours[0])
	}
	for i := maxGapHours; i < len(hours); i++ {
		if start := hours[i-maxGapHours]; hours[i]-start == maxGapHours {
			return nil, tooMany(start)
		}
	}
	firstLine := strconv.Itoa(t.gapLines[hours[0]])
	if len(hours) == 1 {
		return []*wording.Message{wording.Say("weather.filled_one", t.name, firstLine)}, nil
	}
	return []*wording.Message{wording.Say("weather.filled", t.name, firstLine, count)}, nil
}

// interpolate draws a straight line across each run of NaN. The year wraps round.
func interpolate(values []float64) {
	n := len(values)
	for h, v := range values {
		if !math.IsNaN(v) {
			continue
		}
		back, ahead := 1, 1
		for math.IsNaN(values[(h-back+n)%n]) {
			back++
		}
		for math.IsNaN(values[(h+ahead)%n]) {
			ahead++
		}
		before, after := values[(h-back+n)%n], values[(h+ahead)%n]
		values[h] = before + (after-before)*float64(back)/float64(back+ahead)
	}
}

// rotate moves every value so many hours later, round the end of the year.
func rotate(values []float64, hours int) {
	cut := (len(values) - hours) % len(values)
	copy(values, slices.Concat(values[cut:], values[:cut]))
}

// complete derives the global or the diffuse where a file gives only the other and the beam: G = Gb + Gd.
func complete(year *climate.Year, beamHorizontalWm2 []float64) {
	if year.GlobalWm2 != nil && year.DiffuseWm2 != nil {
		return
	}
	beam := beamHorizontalWm2
	if beam == nil {
		beam = make([]float64, climate.HoursPerYear)
		path := year.SunPath()
		for h, normal := range year.BeamNormalWm2 {
			beam[h] = normal * max(0, path.At(h).Up)
		}
	}
	derived := make([]float64, climate.HoursPerYear)
	if year.GlobalWm2 == nil {
		for h := range derived {
			derived[h] = year.DiffuseWm2[h] + beam[h]
		}
		year.GlobalWm2 = derived
		return
	}
	for h := range derived {
		derived[h] = max(0, year.GlobalWm2[h]-beam[h])
	}
	year.DiffuseWm2 = derived
}
