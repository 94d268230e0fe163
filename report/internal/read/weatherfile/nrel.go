package weatherfile

import (
	"slices"
	"strings"
)

func isTMY3(head []string) bool {
	names := headerFields(head[1])
	return columnIndex(names, "Date") == 0 && columnIndex(names, "Time") == 1
}

// readTMY3 reads NREL's third typical year. Hours end at their stamp.
func readTMY3(s *scanner) (*table, error) {
	t := newTable(s)
	line, _ := s.next()
	place := headerFields(line)
	figure := func(i int) float64 { return number(fieldAt(place, i)) }
	if err := t.locate(figure(4), figure(5), figure(3), figure(6)); err != nil {
		return nil, err
	}
	t.year.Station = station(place[1], place[2])
	line, _ = s.next()
	if err := t.useNamed(headerFields(line)); err != nil {
		return nil, err
	}
	var count hourCount
	when := func(f []string) stamp {
		month, rest, _ := strings.Cut(f[0], "/")
		day, _, _ := strings.Cut(rest, "/")
		hour, _, _ := strings.Cut(f[1], ":")
		return count.of(stamp{integer(month), integer(day), integer(hour)})
	}
	for line, ok := s.next(); ok; line, ok = s.next() {
		if err := t.addCommaRow(line, when); err != nil {
			return nil, err
		}
	}
	if !count.fromOne { // the first row is the old year's last hour
		t.stampZoneH++
	}
	return t, nil
}

func isSAM(head []string) bool {
	return columnIndex(headerFields(head[0]), "Latitude", "Lat") >= 0 && columnIndex(headerFields(head[2]), "Month") >= 0
}

// readSAM reads the CSV of the System Advisor Model and of the NSRDB: names and values of the
// place, then named columns. Hours that count from 0 start at their stamp, and those that count from 1
// end at it. The sun stands at the minute where the file has that column, and otherwise at mid-hour.
func readSAM(s *scanner) (*table, error) {
	t := newTable(s)
	line, _ := s.next()
	keys := headerFields(line)
	line, _ = s.next()
	values := headerFields(line)
	about := func(names ...string) string { return fieldAt(values, columnIndex(keys, names...)) }
	err := t.locate(number(about("Latitude", "Lat")), number(about("Longitude", "Lon", "Long", "Lng")),
		number(about("Time Zone", "Timezone", "TZ")), number(about("Elevation", "Elev", "El", "Altitude")))
	if err != nil {
		return nil, err
	}
	if local := number(about("Local Time Zone")); isZone(local) { // the NSRDB can stamp its rows in UTC
		t.year.ZoneH = local
	}
	t.year.Station = station(about("City"), about("State", "Region"), about("Country"))

	line, _ = s.next()
	names := headerFields(line)
	if err := t.useNamed(names); err != nil {
		return nil, err
	}
	month, day := columnIndex(names, "Month"), columnIndex(names, "Day")
	hour, minute := columnIndex(names, "Hour"), columnIndex(names, "Minute")
	if day < 0 || hour < 0 {
		return nil, s.fail("weather.no_column", "Day, Hour")
	}
	t.needed = max(t.needed, 1+max(month, day, hour, minute))
	var minutes, rows int
	var count hourCount
	when := func(f []string) stamp {
		if minute >= 0 {
			m := integer(f[minute])
			if m < 0 || m > 59 {
				return stamp{}
			}
			minutes, rows = minutes+m, rows+1
		}
		return count.of(stamp{integer(f[month]), integer(f[day]), integer(f[hour])})
	}
	for line, ok := s.next(); ok; line, ok = s.next() {
		if err := t.addCommaRow(line, when); err != nil {
			return nil, err
		}
	}
	if rows > 0 && (minutes > 0 || !count.fromOne) {
		t.sampledH = float64(minutes)/float64(rows)/60 - 0.5
	}
	return t, nil
}

// useNamed finds the air temperature, and at least two of the three irradiances, by their headings.
func (t *table) useNamed(names []string) error {
	air := columnIndex(names, "Dry-bulb", "Tdry", "Temperature", "Dry Bulb", "Temp", "Tamb", "T2m")
	if air < 0 {
		return t.fail("weather.no_column", "Temperature, Tdry, Dry-bulb, T2m")
	}
	light := []int{
		columnIndex(names, "GHI", "GH", "Global", "G(h)"),
		columnIndex(names, "DHI", "DF", "Diffuse", "Gd(h)"),
		columnIndex(names, "DNI", "DN", "Beam", "Gb(n)"),
	}
	if slices.Sorted(slices.Values(light))[1] < 0 {
		return t.fail("weather.no_column", "GHI, DHI, DNI")
	}
	t.use(ambient, air)
	t.use(global, light[0])
	t.use(diffuse, light[1])
	t.use(beamNormal, light[2])
	return nil
}
