package exercise

import (
	"errors"
	"regexp"
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// hourlyInput is a way to vary a column of a collector's day: all its hours together, or one of them.
type hourlyInput struct {
	*hourlyKind
	// hour is when the one hour starts.
	hour int
}

type hourlyKind struct {
	schema.Field
	// column is its place in Givens.Hours, and decimals is how many a changed value keeps.
	column, decimals int
	oneHour          bool
	apply            func(old, drawn float64) float64
	words            func() parse.Words
}

func newHourlyKind(key string, u unit.Unit, least, most float64, k hourlyKind) *hourlyKind {
	k.Field = schema.Field{Key: key, Unit: u, Min: least, Max: most, Number: func(*calc.Project) *calc.Number { return nil }}
	k.words = parse.Lazy("alias.vary_" + key)
	return &k
}

// maxAbsorbedMJM2 is what an hour brings above the air.
const maxAbsorbedMJM2 = 5.1

var hourlyKinds = []*hourlyKind{
	newHourlyKind("absorbed_factor", unit.None, 0.1, 3, hourlyKind{column: 1, decimals: 2, apply: func(a, b float64) float64 { return a * b }}),
	newHourlyKind("ambient_shift", unit.Kelvin, -40, 40, hourlyKind{column: 2, decimals: 1, apply: func(a, b float64) float64 { return a + b }}),
	newHourlyKind("absorbed_at", unit.MJPerM2, 0, maxAbsorbedMJM2, hourlyKind{column: 1, oneHour: true}),
	newHourlyKind("ambient_at", unit.Celsius, -50, 60, hourlyKind{column: 2, oneHour: true}),
}

var withHour = regexp.MustCompile(`^(.*?)(?: (\d\d?)(?: 00)?(?: ?h)?)?$`)

// matchHourly reads a name such as absorbed_factor, ambient_at_12 or "Absorbed at 9:00".
func matchHourly(name string) (hourlyInput, bool) {
	parts := withHour.FindStringSubmatch(fuzzy.Fold(name))
	for _, k := range hourlyKinds {
		if hour, err := strconv.Atoi(parts[2]); k.words().Has(parts[1]) && k.oneHour == (err == nil) {
			return hourlyInput{k, hour}, true
		}
	}
	return hourlyInput{}, false
}

func (h hourlyInput) label(lang wording.Language) string {
	return lang.Text("exercise.hourly_"+h.Key, strconv.Itoa(h.hour))
}

// field gives the kind and the unit of an input.
func (v Varied) field() *schema.Field {
	if h, ok := matchHourly(v.Key); ok {
		return &h.Field
	}
	if f := schema.ByKey(v.Key); f != nil {
		return f
	}
	return &schema.Field{}
}

func (r *reader) hourlySubject(h hourlyInput) subject {
	s := subject{Varied: Varied{Key: h.Key}, field: &h.Field}
	if h.oneHour {
		s.Key += "_" + strconv.Itoa(h.hour)
	}
	s.read = func(c grid.Cell) (input.Value, *wording.Message) {
		if input.IsEmpty(c) {
			return input.Value{Blank: true}, nil
		}
		number, typed, err := r.file.Conventions.Number(c)
		isOwnUnit := typed == "" || typed == string(h.Unit) || h.Unit == unit.Kelvin && typed == string(unit.Celsius)
		if err == nil && (!isOwnUnit || !h.Holds(number)) {
			err = wording.New("exercise.hourly_range", wording.Lazy(h.label), h.Unit.Range(h.Min, h.Max))
		}
		return input.Value{Number: number}, err
	}
	return s
}

// varyHours changes a day's hours as a pick says, and returns what it drew. A value for one hour wins over a change to all.
func (d *drawer) varyHours(p pick, hours [][3]float64) (drawn map[string]float64, err error) {
	for _, oneHour := range []bool{false, true} {
		for i, a := range d.axes {
			h, ok := matchHourly(a.Key)
			if !ok || h.oneHour != oneHour {
				continue
			}
			if drawn == nil {
				drawn = map[string]float64{}
			}
			drawn[a.Key] = a.value(p[i]).Number
			if !h.change(hours, drawn[a.Key]) {
				return nil, errors.New(d.lang.Text("exercise.no_such_hour", h.label(d.lang)))
			}
		}
	}
	if drawn != nil && slices.ContainsFunc(hours, func(hour [3]float64) bool { return hour[1] > maxAbsorbedMJM2 }) {
		return nil, errors.New(d.lang.Text("exercise.absurd_hour", unit.MJPerM2.Of(maxAbsorbedMJM2).In(d.lang)))
	}
	return drawn, nil
}

// change is false if the day has no hour that the input applies to.
func (h hourlyInput) change(hours [][3]float64, drawn float64) (changed bool) {
	for i := range hours {
		switch value := &hours[i][h.column]; {
		case !h.oneHour:
			*value, changed = wording.Round(h.apply(*value, drawn), h.decimals), true
		case int(hours[i][0]) == h.hour:
			*value, changed = drawn, true
		}
	}
	return changed
}
