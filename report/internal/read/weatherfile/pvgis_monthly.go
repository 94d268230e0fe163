package weatherfile

import (
	"math"
	"strings"
)

// pvgisMonth is a row of PVGIS's monthly irradiation. What was not asked for is nil.
type pvgisMonth struct {
	Year            int      `json:"year"`
	Month           int      `json:"month"`
	HorizontalKWhM2 *float64 `json:"H(h)_m"`
	DiffuseShare    *float64 `json:"Kd"`
	AmbientC        *float64 `json:"T2m"`
}

func (t *table) addPVGISMonth(row pvgisMonth) error {
	p := wholeMonth(row.Year, row.Month)
	if !p.valid() {
		return t.fail("weather.bad_date")
	}
	if row.HorizontalKWhM2 != nil {
		kWhM2Day := *row.HorizontalKWhM2 / p.days
		t.averages.add(global, p, kWhM2Day)
		if share := row.DiffuseShare; share != nil && *share >= 0 && *share <= 1 {
			t.averages.add(diffuse, p, *share*kWhM2Day)
		} else if share != nil {
			t.averages.add(diffuse, p, math.NaN())
		}
	}
	if row.AmbientC != nil {
		t.averages.add(ambient, p, *row.AmbientC)
	}
	return nil
}

// pvgisFields splits a monthly row at its runs of tabs, or at what a spreadsheet has put in their place.
func pvgisFields(line string) []string {
	line = line[:min(len(line), 1<<10)]
	if strings.ContainsAny(line, "\t;") {
		line = strings.ReplaceAll(line, ",", ".")
	}
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("\t;, \"", r) })
}

// readPVGISMonths reads the rows under the headings of a monthly file: one for each month of each year. A legend follows them.
func (t *table) readPVGISMonths(names []string, database string) error {
	t.gather(database)
	for line, ok := t.next(); ok && line[0] >= '0' && line[0] <= '9'; line, ok = t.next() {
		fields := pvgisFields(line)
		if len(fields) != len(names) {
			return t.fail("weather.short_row")
		}
		row := pvgisMonth{Year: integer(fields[0]), Month: monthNumber(fields[1])}
		for i, name := range names {
			v := number(fields[i])
			if i > 1 && math.IsNaN(v) && !isBlank(fields[i]) {
				return t.fail("weather.not_a_number", printable(fields[i]))
			}
			switch name {
			case "H(h)_m":
				row.HorizontalKWhM2 = &v
			case "Kd":
				row.DiffuseShare = &v
			case "T2m":
				row.AmbientC = &v
			}
		}
		if err := t.addPVGISMonth(row); err != nil {
			return err
		}
	}
	return nil
}
