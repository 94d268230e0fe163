package weatherfile

import (
	"math"
	"regexp"
	"strings"
	"time"
)

func isPOWER(head []string) bool {
	return strings.HasPrefix(strings.TrimLeft(head[0], `"`), "-BEGIN HEADER-")
}

// powerRoles are the parameters of NASA POWER that are read.
var powerRoles = map[string]role{
	"T2M": ambient, "ALLSKY_SFC_SW_DWN": global, "ALLSKY_SFC_SW_DIFF": diffuse, "ALLSKY_SFC_SW_DNI": beamNormal,
}

// powerUnits gives each unit of its three communities in mean W/m², and the temperature's as it is.
var powerUnits = map[string]float64{
	"c": 1, "wh/m^2": 1, "w/m^2": 1, "w m-2": 1, "kw-hr/m^2/day": 1000.0 / 24, "mj/m^2/day": 1e6 / 86400,
	"mj/hr": 1e6 / 3600, "mj/m^2/hr": 1e6 / 3600,
}

var (
	powerPlace     = regexp.MustCompile(`(?i)latitude\s+(-?[\d.]+)\s+longitude\s+(-?[\d.]+)`)
	powerParameter = regexp.MustCompile(`^(\w+)\s.*\((.+)\)$`)
)

// powerFile is a file from NASA POWER for one point, once its header is read.
type powerFile struct {
	*table
	utc bool
	// scales turn each parameter into W/m² or °C.
	scales map[role]float64
	names  []string
}

// readPOWER reads hours, days, months or a climatology. The header's elevation is the mean of a wide cell, and is left out.
func readPOWER(s *scanner) (*table, error) {
	p := &powerFile{table: newTable(s), scales: map[role]float64{}}
	if err := p.readHeader(); err != nil {
		return nil, err
	}
	line, _ := s.next()
	p.names = headerFields(line)
	if p.column("HR") >= 0 {
		return p.table, p.readHours()
	}
	p.gather("")
	add := p.addDay
	if p.column("PARAMETER") >= 0 {
		add = p.addMonths
	}
	for line, ok := s.next(); ok; line, ok = s.next() {
		fields := s.commas(line, len(p.names))
		if len(fields) < len(p.names) {
			return nil, s.fail("weather.short_row")
		}
		if err := add(fields); err != nil {
			return nil, err
		}
	}
	return p.table, nil
}

func (p *powerFile) column(name string) int { return columnIndex(p.names, name) }

func (p *powerFile) readHeader() error {
	latitude, longitude := math.NaN(), math.NaN()
	for line, ok := p.next(); ok && !strings.Contains(line, "-END HEADER-"); line, ok = p.next() {
		line = strings.Trim(line[:min(len(line), 1<<10)], `," `)
		p.utc = p.utc || strings.HasSuffix(line, "UTC")
		if place := powerPlace.FindStringSubmatch(line); place != nil {
			latitude, longitude = number(place[1]), number(place[2])
		}
		if named := powerParameter.FindStringSubmatch(line); named != nil {
			if r, isRead := powerRoles[named[1]]; isRead {
				if p.scales[r] = powerUnits[strings.ToLower(named[2])]; p.scales[r] == 0 {
					return p.fail("weather.unknown_unit", printable(named[2]))
				}
			}
		}
	}
	return p.locateInUTC(latitude, longitude, 0)
}

// readHours reads hours that start at their stamp, in UTC or in local solar time, which is that of the nearest 15° meridian.
func (p *powerFile) readHours() error {
	if !p.utc {
		p.stampZoneH = math.Round(p.year.LongitudeDeg / 15)
	}
	month, day, hour := p.column("MO"), p.column("DY"), p.column("HR")
	for field, name := range p.names {
		if r, isRead := powerRoles[name]; isRead && p.scales[r] > 0 && !p.has(r) {
			p.use(r, field)
			p.series[len(p.series)-1].scale = p.scales[r]
		}
	}
	if month < 0 || day < 0 || !p.has(ambient) || !p.has(global) {
		return p.fail("weather.no_column", "MO, DY, T2M, ALLSKY_SFC_SW_DWN")
	}
	p.needed = max(p.needed, 1+max(month, day, hour))
	when := func(f []string) stamp { return stamp{integer(f[month]), integer(f[day]), integer(f[hour])} }
	for line, ok := p.next(); ok; line, ok = p.next() {
		if err := p.addCommaRow(line, when); err != nil {
			return err
		}
	}
	return nil
}

// addMonths takes in a row of one parameter's twelve months, of one year or of a climatology.
func (p *powerFile) addMonths(fields []string) error {
	year := 0
	if i := p.column("YEAR"); i >= 0 {
		year = integer(fields[i])
	}
	for i, name := range p.names {
		if month := monthNumber(name); month > 0 {
			if err := p.addMean(fields[p.column("PARAMETER")], wholeMonth(year, month), fields[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// addDay takes in a row of a day, which is dated by its month or by its place in the year.
func (p *powerFile) addDay(fields []string) error {
	figure := func(name string) int { return integer(fieldAt(fields, p.column(name))) }
	day := period{year: figure("YEAR"), month: figure("MO"), days: 1}
	if ofYear := figure("DOY"); ofYear >= 1 && ofYear <= 366 {
		day.month = int(time.Date(day.year, 1, ofYear, 0, 0, 0, 0, time.UTC).Month())
	}
	for i, name := range p.names {
		if err := p.addMean(name, day, fields[i]); err != nil {
			return err
		}
	}
	return nil
}

func (p *powerFile) addMean(parameter string, when period, field string) error {
	const kWhDayPerW = 24.0 / 1000
	r, isRead := powerRoles[parameter]
	switch v := number(field) * p.scales[r]; {
	case !isRead || r == beamNormal || p.scales[r] == 0:
	case !when.valid():
		return p.fail("weather.bad_date")
	case math.IsNaN(v) && !isBlank(field):
		return p.fail("weather.not_a_number", printable(field))
	case r == ambient:
		p.averages.add(r, when, v)
	default:
		p.averages.add(r, when, v*kWhDayPerW)
	}
	return nil
}
