package weatherfile

import (
	"math"
	"slices"
	"strings"
)

func isEPW(head []string) bool {
	return strings.EqualFold(fieldAt(headerFields(head[0]), 0), "LOCATION")
}

// epwLatitudeField finds the latitude, which the longitude, the zone and the altitude follow. It is the seventh field unless
// a name holds a comma, and some files have more fields after it, so it is where the zone best suits the longitude.
func epwLatitudeField(place []string) int {
	best, leastOffH := 6, math.Inf(1)
	for i := best; i+3 < len(place); i++ {
		latitude, longitude, zoneH := number(place[i]), number(place[i+1]), number(place[i+2])
		offH := math.Abs(math.Remainder(longitude/15-zoneH, 24))
		if onEarth(latitude, longitude) && isZone(zoneH) && !math.IsNaN(number(place[i+3])) && offH < leastOffH {
			best, leastOffH = i, offH
		}
	}
	return best
}

// readEPW reads an EnergyPlus file. Hours run from 1 to 24 and end at their stamp,
// so the sun stands at mid-hour whether the minute field is 0 or 60.
func readEPW(s *scanner) (*table, error) {
	t := newTable(s)
	line, _ := s.next()
	place := headerFields(line)
	first := epwLatitudeField(place)
	figure := func(i int) float64 { return number(fieldAt(place, first+i)) }
	if err := t.locate(figure(0), figure(1), figure(2), figure(3)); err != nil {
		return nil, err
	}
	t.year.Station = station(place[1 : first-2]...)
	t.use(ambient, 6)
	t.use(global, 13)
	t.use(beamNormal, 14)
	t.use(diffuse, 15)

	fromPVGIS, offsetH := slices.Contains(place, "ECMWF/ERA"), math.NaN()
	when := func(f []string) stamp { return stamp{integer(f[1]), integer(f[2]), integer(f[3]) - 1} }
	for line, ok := s.next(); ok; line, ok = s.next() {
		if t.rows > 0 || line[0] >= '0' && line[0] <= '9' {
			if err := t.addCommaRow(line, when); err != nil {
				return nil, err
			}
		} else if _, offset, found := strings.Cut(line, pvgisOffset); found {
			fromPVGIS, offsetH = true, number(strings.Trim(offset, `,"`))
		}
	}
	if !fromPVGIS {
		return t, nil
	}
	// PVGIS names the local zone in the header, but its hours are in UTC. Its offset counts from the hour's end.
	t.stampZoneH = 0
	return t, t.samplePVGIS(0, offsetH+1)
}
