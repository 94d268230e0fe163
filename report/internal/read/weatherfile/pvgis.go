package weatherfile

import (
	"math"
	"strings"

	"sunsheet/calc/climate"
)

// pvgisOffset introduces the time, after a row's stamp, at which the satellite saw the sky.
const pvgisOffset = "Irradiance Time Offset (h):"

func isPVGIS(head []string) bool { return strings.HasPrefix(head[0], "Latitude (decimal degrees):") }

// readPVGIS reads a typical year from PVGIS. Its stamps are in UTC, its header's
// length varies between releases, and a legend follows the data.
func readPVGIS(s *scanner) (*table, error) {
	t := newTable(s)
	latitude, longitude, altitude, offsetH := math.NaN(), math.NaN(), math.NaN(), 0.0
	line, ok := s.next()
	for ; ok && !strings.HasPrefix(line, "time"); line, ok = s.next() {
		_, text, _ := strings.Cut(strings.TrimRight(line, ","), ":")
		switch {
		case strings.HasPrefix(line, "Latitude"):
			latitude = number(text)
		case strings.HasPrefix(line, "Longitude"):
			longitude = number(text)
		case strings.HasPrefix(line, "Elevation"):
			altitude = number(text)
		case strings.HasPrefix(line, pvgisOffset):
			offsetH = number(text)
		}
	}
	if !ok {
		return nil, s.fail("weather.cut_short", "0")
	}
	if !(math.Abs(offsetH) <= 2) {
		return nil, s.fail("weather.bad_place")
	}
	if err := t.locate(latitude, longitude, climate.LikelyZoneH(latitude, longitude), altitude); err != nil {
		return nil, err
	}
	t.year.ZoneAssumed, t.stampZoneH = true, 0
	names := headerFields(line)
	if columnIndex(names, "G(i)", "Gb(i)") >= 0 {
		return nil, s.fail("weather.pvgis_series")
	}
	if err := t.useNamed(names); err != nil {
		return nil, err
	}

	minute := 0
	when := func(f []string) stamp {
		text := f[0]
		if len(text) != len("20180101:0000") {
			return stamp{}
		}
		if minute = integer(text[11:]); minute < 0 || minute > 59 {
			return stamp{}
		}
		return stamp{integer(text[4:6]), integer(text[6:8]), integer(text[9:11])}
	}
	for line, ok = s.next(); ok && line[0] >= '0' && line[0] <= '9'; line, ok = s.next() {
		if err := t.addCommaRow(line, when); err != nil {
			return nil, err
		}
	}
	t.sampledH = float64(minute)/60 + offsetH - 0.5
	return t, nil
}
