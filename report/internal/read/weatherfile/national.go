package weatherfile

import (
	"math"
	"slices"
	"strings"
)

// firstWords splits the start of a line that is only being recognised, however long it is.
func firstWords(line string) []string { return strings.Fields(line[:min(len(line), 1<<10)]) }

func isMET(head []string) bool {
	place, row := firstWords(head[1]), firstWords(head[2])
	return len(place) == 4 && !math.IsNaN(number(place[0])) && len(row) >= 7 && len(row) < polishColumns && integer(row[0]) > 0
}

// readMET reads a reference climate of Spain's building code: a name, then the latitude, longitude,
// altitude and the clock's meridian. Hours run from 1 to 24 in true solar time and end at their stamp.
func readMET(s *scanner) (*table, error) {
	t := newTable(s)
	name, _ := s.next()
	line, _ := s.next()
	place := firstWords(line)
	if err := t.locate(number(place[0]), number(place[1]), number(place[3])/15, number(place[2])); err != nil {
		return nil, err
	}
	t.year.Station = station(strings.TrimSuffix(name, ".met"))
	t.year.Reference = true
	t.year.Clock.Sundial, t.stampZoneH = true, t.year.LongitudeDeg/15
	t.use(ambient, 3)
	t.use(beamHorizontal, 5)
	t.use(diffuse, 6)
	return t, t.addWordRows(func(f []string) stamp { return stamp{integer(f[0]), integer(f[1]), integer(f[2]) - 1} })
}

const (
	polishColumns = 46
	polishZoneH   = 1
)

func isPolishRow(line string) bool {
	row := firstWords(line)
	return len(row) == polishColumns && integer(row[0]) > 0
}

func isPolish(head []string) bool { return slices.ContainsFunc(head, isPolishRow) }

// readPolish reads a typical year of the Polish Ministry of Infrastructure. It names no place.
// Hours run from 0 to 23 in UTC with the sun on the hour, and all Poland keeps UTC+1.
func readPolish(s *scanner) (*table, error) {
	t := newTable(s)
	for !isPolishRow(s.peek(1)[0]) { // some copies have headings
		s.next()
	}
	t.year.ZoneH, t.sampledH = polishZoneH, -0.5
	t.use(ambient, 4)
	t.use(global, 9)
	t.use(diffuse, 11)
	field := 13
	plane := func(tiltDeg, azimuthDeg float64) {
		t.use(tilted, field)
		added := &t.series[len(t.series)-1]
		added.tiltDeg, added.azimuthDeg = tiltDeg, azimuthDeg
		field++
	}
	plane(0, 0)
	for _, tiltDeg := range []float64{30, 45, 60, 90} {
		for _, azimuthDeg := range []float64{180, -135, -90, -45, 0, 45, 90, 135} { // clockwise from north
			plane(tiltDeg, azimuthDeg)
		}
	}
	return t, t.addWordRows(func(f []string) stamp { return stamp{integer(f[1]), integer(f[2]), integer(f[3])} })
}

// addWordRows takes in the rest of a file whose fields spaces divide.
func (t *table) addWordRows(when func(fields []string) stamp) error {
	for line, ok := t.next(); ok; line, ok = t.next() {
		fields := t.words(line)
		if err := t.checkWidth(len(fields), 0); err != nil {
			return err
		}
		if err := t.add(when(fields), fields); err != nil {
			return err
		}
	}
	return nil
}
