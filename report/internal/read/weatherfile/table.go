package weatherfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"sunsheet/calc/climate"
)

// role is what a column holds.
type role int

const (
	ambient role = iota
	global
	diffuse
	beamNormal
	beamHorizontal
	tilted
)

// Outside these bounds a figure is one of the many codes for a missing value: 9999, −9900, 99.9.
const (
	coldestC, hottestC = -90, 65
	// A pyranometer reads a little below zero at night.
	darkestWm2, brightestWm2 = -5, 1600
)

// series is one column that is used, hour by hour in the file's order. A missing hour is NaN.
type series struct {
	role                role
	field               int
	tiltDeg, azimuthDeg float64
	values              []float64
	// scale turns the file's unit into W/m² or °C.
	scale float64
}

// table gathers a file's rows into hours, and insists that they come in order and whole.
type table struct {
	*scanner
	// year holds what the header says of the place. Its ZoneH is the local clock's.
	year climate.Year
	// stampZoneH is the time zone of the rows' stamps.
	stampZoneH float64
	// sampledH is how long after the middle of its hour a row's sun stands.
	sampledH float64
	// sampleUnknown is true where the file leaves that open.
	sampleUnknown bool
	// averages is set in place of series by a file of months or of days.
	averages *averages

	series []series
	needed int // the fields that a row must have to reach every series

	hour        int // the last row's, from 0
	rows        int // so far in that hour
	rowsPerHour int // as the first hour sets it
	firstWidth  int
	firstFilled int         // the first row's width without its blank fields at the end
	gapLines    map[int]int // the line at which an hour first lacked a value
}

func newTable(s *scanner) *table { return &table{scanner: s, gapLines: map[int]int{}} }

// use names the column that holds something. A negative field means that the file has none.
func (t *table) use(r role, field int) {
	if field >= 0 {
		t.series = append(t.series, series{role: r, field: field, scale: 1, values: make([]float64, climate.HoursPerYear)})
		t.needed = max(t.needed, field+1)
	}
}

func (t *table) has(r role) bool {
	return slices.ContainsFunc(t.series, func(s series) bool { return s.role == r })
}

func onEarth(latitudeDeg, longitudeDeg float64) bool {
	return math.Abs(latitudeDeg) <= 90 && math.Abs(longitudeDeg) <= 180
}

// locate records the place, and takes the stamps to be on its clock.
func (t *table) locate(latitudeDeg, longitudeDeg, zoneH, altitudeM float64) error {
	if !onEarth(latitudeDeg, longitudeDeg) || !isZone(zoneH) || !(altitudeM > -500 && altitudeM < 9000) {
		return t.fail("weather.bad_place")
	}
	y := &t.year
	y.Located, y.LatitudeDeg, y.LongitudeDeg, y.AltitudeM = true, latitudeDeg, longitudeDeg, altitudeM
	y.ZoneH, t.stampZoneH = zoneH, zoneH
	return nil
}

func isZone(hours float64) bool { return hours >= -12 && hours <= 14 }

// stamp is the hour that a row belongs to. January is month 1, and the day's first hour is 0.
type stamp struct{ month, day, hour int }

// addCommaRow is add for a line that has not been split yet.
func (t *table) addCommaRow(line string, when func(fields []string) stamp) error {
	fields := t.commas(line, t.needed)
	if err := t.checkWidth(strings.Count(line, ",")+1, len(line)-len(strings.TrimRight(line, ","))); err != nil {
		return err
	}
	return t.add(when(fields), fields)
}

// checkWidth holds a row's width against the first row's, since a field left out or split in two moves all
// that follow. Only the blank fields at the end, which spreadsheets add and drop, may differ.
func (t *table) checkWidth(width, blanksAtEnd int) error {
	if t.firstWidth == 0 {
		t.firstWidth, t.firstFilled = width, width-blanksAtEnd
	}
	switch filled := width - blanksAtEnd; {
	case width < t.needed || width < t.firstFilled:
		return t.fail("weather.short_row")
	case width != t.firstWidth && filled != t.firstFilled:
		return t.fail("weather.uneven_row", strconv.Itoa(width), strconv.Itoa(t.firstWidth))
	}
	return nil
}

// add takes in one row that checkWidth has passed.
func (t *table) add(when stamp, fields []string) error {
	if when.month == 2 && when.day == 29 {
		return nil
	}
	if err := t.advance(when); err != nil {
		return err
	}
	for i := range t.series {
		s := &t.series[i]
		v, ok := s.read(fields[s.field])
		if !ok {
			return t.fail("weather.not_a_number", printable(fields[s.field]))
		}
		if math.IsNaN(v) && t.gapLines[t.hour] == 0 {
			t.gapLines[t.hour] = t.line
		}
		s.values[t.hour] += v
	}
	return nil
}

// advance moves to a row's hour, which must be the current one or, once that is full, the next.
func (t *table) advance(when stamp) error {
	const maxRowsPerHour = 60
	if when.month < 1 || when.month > 12 || when.day < 1 || when.day > 31 || when.hour < 0 || when.hour > 23 {
		return t.fail("weather.bad_date")
	}
	first, end := climate.MonthHours(when.month - 1)
	hour := first + 24*(when.day-1) + when.hour
	if hour >= end {
		return t.fail("weather.bad_date")
	}
	if t.rowsPerHour == 0 && t.rows > 0 && (hour != 0 || t.rows == maxRowsPerHour) {
		t.rowsPerHour = t.rows
	}
	if t.rows > 0 && t.rows == t.rowsPerHour {
		t.hour, t.rows = t.hour+1, 0
	}
	switch {
	case t.hour == climate.HoursPerYear:
		return t.fail("weather.too_long")
	case hour != t.hour:
		return t.fail("weather.out_of_order", hourLabel(t.hour), hourLabel(hour))
	}
	t.rows++
	return nil
}

// read returns a field's value, NaN where it is missing, and false where it is not a number at all.
func (s *series) read(field string) (float64, bool) {
	switch v := number(field) * s.scale; {
	case math.IsNaN(v):
		return v, isBlank(field)
	case s.role == ambient && v >= coldestC && v <= hottestC:
		return v, true
	case s.role != ambient && v >= darkestWm2 && v <= brightestWm2:
		return max(0, v), true
	}
	return math.NaN(), true
}

func isBlank(field string) bool {
	return slices.Contains([]string{"", "nan", "na", "n/a", "null", "-"}, strings.ToLower(strings.TrimSpace(field)))
}

// hourLabel writes an hour of the year as "MM-DD hh:00–hh:00", which reads the same in every language.
func hourLabel(hour int) string {
	const commonYear = 2001
	t := time.Date(commonYear, 1, 1, hour, 0, 0, 0, time.UTC)
	return fmt.Sprintf("%s–%02d:00", t.Format("01-02 15:04"), t.Hour()+1)
}
