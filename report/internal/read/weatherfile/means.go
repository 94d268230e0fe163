package weatherfile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/text/wording"
)

const (
	// brightestKWhM2Day is what the horizontal gets above the air, at the South Pole at midsummer.
	brightestKWhM2Day = 13.5
	// leastCover is the part of a month's days that must have a value.
	leastCover = 0.9
	// leastDiffuseShare is that of the clearest sky.
	leastDiffuseShare = 0.05
)

// average is one quantity's mean in each month, over all the years of a file.
type average struct{ sum, days [12]float64 }

func (a *average) means() (means [12]float64, whole bool) {
	for m := range means {
		if a.days[m] < leastCover*climate.Days(m) {
			return means, false
		}
		means[m] = a.sum[m] / a.days[m]
	}
	return means, true
}

// averages gathers a file of months or of days. Irradiations are in kWh/m² a day.
type averages struct {
	of                  map[role]*average
	source              string
	firstYear, lastYear int
	missing             int
}

// gather readies a table for a file without hours.
func (t *table) gather(source string) {
	t.averages = &averages{of: map[role]*average{}, source: printable(source)}
}

// period is a day or a month. A year of 0 is a mean over many, and January is month 1.
type period struct {
	year, month int
	days        float64
}

func wholeMonth(year, month int) period {
	const commonYear = 2001
	calendar := year
	if year == 0 {
		calendar = commonYear
	}
	return period{year, month, float64(time.Date(calendar, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day())}
}

func (p period) valid() bool { return p.year >= 0 && p.month >= 1 && p.month <= 12 }

// add takes in a period's mean. One that is impossible is a code for a missing value.
func (a *averages) add(r role, p period, v float64) {
	if a.of[r] == nil {
		a.of[r] = &average{}
	}
	if r == ambient && !(v >= coldestC && v <= hottestC) || r != ambient && !(v >= 0 && v <= brightestKWhM2Day) {
		a.missing++
		return
	}
	a.of[r].sum[p.month-1] += v * p.days
	a.of[r].days[p.month-1] += p.days
	if r == global && p.year > 0 {
		if a.firstYear == 0 || p.year < a.firstYear {
			a.firstYear = p.year
		}
		a.lastYear = max(a.lastYear, p.year)
	}
}

// finishMeans checks that every month has what the file offers.
func (t *table) finishMeans() (*climate.Year, []*wording.Message, error) {
	a := t.averages
	if a.of[global] == nil {
		return nil, nil, wording.Say("weather.no_horizontal", t.name)
	}
	of := map[role][12]float64{}
	for r, average := range a.of {
		var whole bool
		if of[r], whole = average.means(); !whole {
			return nil, nil, wording.Say("weather.months_missing", t.name)
		}
	}
	means := &climate.Means{Source: a.described(), HorizontalKWhM2Day: of[global], AmbientC: of[ambient], HasAmbient: a.of[ambient] != nil}
	if a.of[diffuse] != nil {
		for m, kWh := range of[global] {
			means.DiffuseShare[m] = min(1, max(leastDiffuseShare, of[diffuse][m]/max(kWh, math.SmallestNonzeroFloat64)))
		}
	}
	var notices []*wording.Message
	if a.missing > 0 {
		notices = append(notices, wording.Say("weather.left_out", t.name, strconv.Itoa(a.missing)))
	}
	year := t.year
	year.Means = means
	return &year, notices, nil
}

// described names the database and the years.
func (a *averages) described() string {
	years := slices.Compact([]string{strconv.Itoa(a.firstYear), strconv.Itoa(a.lastYear)})
	if a.firstYear == 0 {
		return a.source
	}
	return station(a.source, strings.Join(years, "–"))
}

// monthNumber reads a month's number or its English abbreviation. Anything else is no month of a valid period.
func monthNumber(field string) int {
	if date, err := time.Parse("Jan", field); err == nil {
		return int(date.Month())
	}
	return integer(field)
}
