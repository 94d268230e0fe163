package weatherfile

import (
	"math"
	"strings"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/text/wording"
)

// pvgisOffset introduces the time, after a row's stamp, at which the satellite saw the sky.
const pvgisOffset = "Irradiance Time Offset (h):"

func isPVGIS(head []string) bool { return strings.HasPrefix(head[0], "Latitude (decimal degrees):") }

// readPVGIS reads a typical year or the monthly irradiation from PVGIS. Its stamps are
// in UTC, its header's length varies between releases, and a legend follows the data.
func readPVGIS(s *scanner) (*table, error) {
	t := newTable(s)
	latitude, longitude, altitude, offsetH, database := math.NaN(), math.NaN(), 0.0, math.NaN(), ""
	line, ok := s.next()
	for ; ok && !strings.HasPrefix(line, "time") && !strings.HasPrefix(line, "year"); line, ok = s.next() {
		_, text, _ := strings.Cut(line, ":")
		text = strings.Trim(text, ",; \t")
		switch figure := number(strings.Replace(text, ",", ".", 1)); {
		case strings.HasPrefix(line, "Latitude"):
			latitude = figure
		case strings.HasPrefix(line, "Longitude"):
			longitude = figure
		case strings.HasPrefix(line, "Elevation"):
			altitude = figure
		case strings.HasPrefix(line, "Radiation database"):
			database = text
		case strings.HasPrefix(line, pvgisOffset):
			offsetH = figure
		}
	}
	switch {
	case !ok && database != "": // from another of its tools
		return nil, wording.Say("weather.no_horizontal", s.name)
	case !ok:
		return nil, s.fail("weather.cut_short", "0")
	}
	if err := t.locateInUTC(latitude, longitude, altitude); err != nil {
		return nil, err
	}
	if names := pvgisFields(line); fieldAt(names, 1) == "month" {
		return t, t.readPVGISMonths(names, database)
	}
	return t, t.readPVGISHours(headerFields(line), offsetH)
}

// locateInUTC records a place whose stamps are in UTC, and whose own clock the file does not name.
func (t *table) locateInUTC(latitudeDeg, longitudeDeg, altitudeM float64) error {
	if err := t.locate(latitudeDeg, longitudeDeg, climate.LikelyZoneH(latitudeDeg, longitudeDeg), altitudeM); err != nil {
		return err
	}
	t.year.ZoneAssumed, t.stampZoneH = true, 0
	return nil
}

func (t *table) readPVGISHours(names []string, offsetH float64) error {
	if columnIndex(names, "G(i)", "Gb(i)") >= 0 {
		return t.fail("weather.pvgis_series")
	}
	if err := t.useNamed(names); err != nil {
		return err
	}
	minute := 0
	when := func(f []string) (s stamp) {
		s, minute = pvgisStamp(f[0])
		return s
	}
	for line, ok := t.next(); ok && line[0] >= '0' && line[0] <= '9'; line, ok = t.next() {
		if err := t.addCommaRow(line, when); err != nil {
			return err
		}
	}
	return t.samplePVGIS(minute, offsetH)
}

func pvgisStamp(text string) (when stamp, minute int) {
	if len(text) != len("20180101:0000") {
		return stamp{}, 0
	}
	if minute = integer(text[11:]); minute < 0 || minute > 59 {
		return stamp{}, 0
	}
	return stamp{integer(text[4:6]), integer(text[6:8]), integer(text[9:11])}, minute
}

// samplePVGIS puts the sun at a minute of the row's hour and an offset after it. Older files give no offset, which is then NaN.
func (t *table) samplePVGIS(minute int, offsetH float64) error {
	if t.sampleUnknown = math.IsNaN(offsetH); t.sampleUnknown {
		offsetH = 0
	}
	if math.Abs(offsetH) > 3 {
		return t.fail("weather.bad_place")
	}
	t.sampledH = float64(minute)/60 + offsetH - 0.5
	return nil
}
