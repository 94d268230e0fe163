package weatherfile

import (
	"math"
	"strings"
)

func isEPW(head []string) bool {
	return strings.EqualFold(fieldAt(headerFields(head[0]), 0), "LOCATION")
}

// readEPW reads an EnergyPlus file. Hours run from 1 to 24 and end at their stamp,
// so the sun stands at mid-hour whether the minute field is 0 or 60.
func readEPW(s *scanner) (*table, error) {
	t := newTable(s)
	line, _ := s.next()
	place := headerFields(strings.TrimRight(line, ","))
	// Counted from the end, because a name may hold a comma.
	last := len(place) - 1
	if last < 9 {
		return nil, s.fail("weather.bad_place")
	}
	if err := t.locate(number(place[last-3]), number(place[last-2]), number(place[last-1]), number(place[last])); err != nil {
		return nil, err
	}
	t.year.Station = station(place[1 : last-5]...)
	t.use(ambient, 6)
	t.use(global, 13)
	t.use(beamNormal, 14)
	t.use(diffuse, 15)

	when := func(f []string) stamp { return stamp{integer(f[1]), integer(f[2]), integer(f[3]) - 1} }
	for line, ok := s.next(); ok; line, ok = s.next() {
		if t.rows > 0 || line[0] >= '0' && line[0] <= '9' {
			if err := t.addCommaRow(line, when); err != nil {
				return nil, err
			}
		} else if _, offset, found := strings.Cut(line, pvgisOffset); found {
			// PVGIS names the local zone in the header, but its sun is at UTC = hour field + offset.
			offsetH := number(strings.Trim(offset, `,"`))
			if !(math.Abs(offsetH) <= 2) {
				return nil, s.fail("weather.bad_place")
			}
			t.stampZoneH, t.sampledH = 0, offsetH+0.5
		}
	}
	return t, nil
}
