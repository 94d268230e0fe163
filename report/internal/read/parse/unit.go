package parse

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// What Convert may find.
var (
	ErrNoUnit    = errors.New("not a unit")
	ErrWrongUnit = errors.New("a unit of something else")
)

// Conversion turns a number in a stated unit into one in the unit wanted. The zero value changes nothing.
type Conversion struct {
	scale, zero float64
	perMonth    bool
	// Stated is false for what settles nothing, such as a bare ° beside a temperature.
	Stated bool
	// Percent marks a per-cent sign.
	Percent bool
}

// Negation is the conversion of degrees west to degrees east.
func Negation() Conversion { return Conversion{scale: -1, Stated: true} }

// MonthDays is the length of a month, counted from 1, in a common year. Month 0 is the mean month.
func MonthDays(month int) float64 {
	return [13]float64{daysPerYear / 12.0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month]
}

// Apply converts v. A month's total is spread over the days of that month, counted from 1.
func (c Conversion) Apply(v float64, month int) float64 {
	switch {
	case c.Same():
		return v
	case c.perMonth:
		v *= MonthDays(0) / MonthDays(month)
	}
	return Tidy((v-c.zero)*c.scale) + 0
}

// Same reports whether the conversion leaves numbers as they are.
func (c Conversion) Same() bool { return c.scale == 0 || c.scale == 1 && c.zero == 0 }

// Convert reads a unit, such as "MJ/m² a day" or "gallons", and says how to get from it to another.
func Convert(text string, to unit.Unit) (Conversion, error) {
	stated, ok := readUnit(text)
	if !ok {
		return Conversion{}, ErrNoUnit
	}
	name := string(to)
	if to == unit.Days || to == unit.Years {
		name = to.Label(wording.English)
	}
	wanted, _ := readUnit(name)
	// Days a week are days, and a yearly rate is a rate.
	stated = slices.DeleteFunc(stated, func(t term) bool {
		return to == unit.Days && t.name == "week" && t.power < 0 || to == unit.Percent && (t.name == "year" || t.name == "yearly")
	})
	if wanted.powers()[dimMoney] != 0 && len(stated) > 0 && stated[0].name == "c" {
		stated[0].atom = atoms()["¢"]
	}
	if c, ok := stated.to(wanted); ok {
		return c, nil
	}
	// A name such as tilted_kwh_m2_day has lost its stroke.
	for from := 1; from >= 0 && !strings.Contains(text, "/"); from-- {
		if c, ok := stated.dividedFrom(from).to(wanted); ok && c.Stated {
			return c, nil
		}
	}
	return Conversion{}, ErrWrongUnit
}

// MentionsUnit reports whether some word of text is a unit of measure.
func MentionsUnit(text string) bool {
	return slices.ContainsFunc(unitTokens(text), func(token string) bool {
		a, ok := atoms()[token]
		return ok && a.powers != powers{} && a.powers != powers{dimTime: 1} && a.powers != powers{dimTime: -1} && token != "in"
	})
}

type term struct {
	atom
	power int
}

type product []term

func (p product) powers() (all powers) {
	for _, t := range p {
		for d := range all {
			all[d] += t.powers[d] * t.power
		}
	}
	return all
}

func (p product) size() float64 {
	size := 1.0
	for _, t := range p {
		size *= math.Pow(t.size, float64(t.power))
	}
	return size
}

func (p product) has(names ...string) bool {
	return slices.ContainsFunc(p, func(t term) bool { return slices.Contains(names, t.name) })
}

func (p product) dividedFrom(from int) product {
	p = slices.Clone(p)
	for i := from; i < len(p); i++ {
		p[i].power = -p[i].power
	}
	return p
}

func (p product) to(wanted product) (Conversion, bool) {
	have, want := p.powers(), wanted.powers()
	c := Conversion{Stated: true, Percent: p.has("%"), perMonth: p.has("month", "monthly") && want[dimTime] < 0}
	size := p.size()
	switch {
	case have == powers{} && !p.has("%", "fraction"):
		return Conversion{}, size == 1 && (want == powers{} || len(p) == 0)
	case have == powers{dimAngle: 1} && want == powers{dimTemperature: 1}, have == powers{dimMoney: 1} && want[dimMoney] == 1 && size == 1:
		return Conversion{}, size == 1
	case have == powers{dimMoney: 1} && want[dimMoney] == 1: // 8 cents, of a price for each kWh
		c.scale = size
		return c, true
	case want == powers{dimTemperature: 1} && len(p) == 1:
		c.zero = map[string]float64{"f": 32, "k": 273.15}[p[0].name]
	case want[dimVolume] == 1 && have[dimTime] != 0 && p.has("h", "week", "month", "monthly", "year", "yearly"):
		return c, false // how many days or hours have a draw is not known
	}
	have, size = wanted.supply(have, size)
	if c.scale = size / wanted.size(); math.Abs(c.scale-1) < 1e-12 {
		c.scale = 1
	}
	return c, have == want && c.scale > 0 && c.scale < 1e30
}

// supply adds to a typed unit what people leave out of p: "a day" and the currency.
func (p product) supply(have powers, size float64) (powers, float64) {
	for _, t := range p {
		d := slices.Index(t.powers[:], 1)
		lacksPerDay := have[dimTime] == 0 && t.powers == (powers{dimTime: 1}) && t.power < 0
		lacksCurrency := d == dimMoney && have[d] == 0
		if lacksPerDay || lacksCurrency {
			have[d] += t.power
			size *= math.Pow(t.size, float64(t.power))
		}
	}
	return have, size
}

var (
	unitToken   = regexp.MustCompile(`[\pL\p{Sc}]+|-?\d+|[^\s.·•⋅*×_^()\[\]-]`)
	unitPhrases = strings.NewReplacer(
		"per cent", "%", "por ciento", "%", "tanto por uno", "fraction",
		"0-1", "fraction", "0 to 1", "fraction", "0 a 1", "fraction", "0-100", "%",
		"imp gal", "impgal ", "imp. gal", "impgal ", "imperial gallons", "impgal", "uk gallons", "impgal", "uk gal", "impgal",
		"us gal", "gal", "u.s. gal", "gal",
		"kw·h", "kwh", "kw h", "kwh", "k wh", "kwh", "n°", "no", "co2e", "co", "co2", "co",
		"m s.n.m", "m", "m a.s.l", "m", "a la ", "/", "kgk", "kg k", "kwhm", "kwh m", "sun hours", "psh",
		"miles de ", "mil ", "millones de ", "million ", "thousands of ", "mil ", "millions of ", "million ",
		"x1000", " mil ", "x 1000", " mil ", "x1.000", " mil ", "x 1.000", " mil ", "'000", " mil ", "000s", " mil ", "€000", "k€", "£000", "k£",
		"m€", "m €", // thousands to some and millions to others, so no unit of money
	)
)

func unitTokens(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(plain(text)))
	return unitToken.FindAllString(unitPhrases.Replace(plain(bare)), -1)
}

// readUnit takes all that follows a stroke as the divisor, as people do who write W/m²K.
func readUnit(text string) (product, bool) {
	const longest = 60
	if len(text) > longest {
		return nil, false
	}
	tokens := unitTokens(text)
	if len(tokens) > 1 && (tokens[0] == "in" || tokens[0] == "en") {
		tokens = tokens[1:]
	}
	var p product
	sign, next := 1, 1
	for _, token := range tokens {
		if power, ok := powerAfter(token); ok {
			if len(p) == 0 || power == 0 || max(power, -power) > 3 || p[len(p)-1].power != sign {
				return nil, false
			}
			p[len(p)-1].power *= power
			continue
		}
		switch token {
		case "/", "per", "por", "a", "al":
			sign = -1
		case "sq", "square":
			next = 2
		case "cu", "cubic":
			next = 3
		case "y": // litros por persona y día
			if sign > 0 || token == tokens[len(tokens)-1] {
				p = append(p, term{atoms()[token], sign})
			}
		default:
			a, ok := findAtom(token)
			if !ok {
				return nil, false
			}
			if n := len(p) - 1; n >= 0 && p[n].name == "°" && a.powers[dimTemperature] == 1 {
				p = p[:n]
			}
			p, next = append(p, term{a, sign * next}), 1
		}
	}
	return p.withVolumes(), next == 1 && (len(p) > 0 || len(tokens) == 0)
}

func powerAfter(token string) (int, bool) {
	switch strings.TrimSuffix(token, "s") {
	case "cuadrado":
		return 2, true
	case "cubico":
		return 3, true
	}
	power, err := strconv.Atoi(token)
	return power, err == nil
}

func (p product) withVolumes() product {
	for i, t := range p {
		if t.powers == (powers{dimLength: 1}) && (t.power == 3 || t.power == -3) {
			p[i] = term{atom{"l", 1000 * t.size * t.size * t.size, powers{dimVolume: 1}}, t.power / 3}
		}
	}
	return p
}
