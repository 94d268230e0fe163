package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// The azimuths of the four sides.
const (
	South = 0
	West  = 90
	North = 180
	East  = -90
)

// compassLetters spells each word for a direction in the letters N, E, S and W.
var compassLetters = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for _, letters := range []string{"NE", "NW", "SE", "SW", "N", "S", "E", "W"} {
		for _, lang := range wording.Languages() {
			for _, word := range Spellings("parse.compass_"+strings.ToLower(letters), lang) {
				pairs = append(pairs, fuzzy.Key(word), letters)
			}
		}
	}
	// Single letters come last, so that they match only what no word does.
	return strings.NewReplacer(append(pairs, "n", "N", "s", "S", "e", "E", "w", "W", "o", "W")...)
})

var compassFiller = Lazy("parse.compass_filler")

// Compass reads one of the sixteen points, such as SSW or suroeste, as an azimuth: 0 is south and west is positive.
func Compass(text string) (azimuthDeg float64, ok bool) {
	var letters string
	for word := range strings.FieldsSeq(fuzzy.Fold(text)) {
		if !compassFiller()[word] {
			letters += compassLetters().Replace(word)
		}
		if len(letters) > len("NNE") {
			return 0, false
		}
	}
	if strings.Contains(text, "/") && len(letters) == 2 && letters != "SW" && letters != "SE" { // N/E may be two roofs
		return 0, false
	}
	for i, point := range strings.Fields("NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW N") {
		if letters == point {
			return float64(i-7) * 22.5, true
		}
	}
	return 0, false
}

// FromBearing turns degrees clockwise from north into an azimuth.
func FromBearing(bearingDeg float64) float64 { return Reduce(bearingDeg - 180) }

// Reduce brings an angle into the range above −180 and up to 180.
func Reduce(deg float64) float64 {
	if deg = Tidy(math.Remainder(deg, 360)); deg == -180 {
		return 180
	}
	return deg + 0
}

var (
	wordsAndAngle = regexp.MustCompile(`^([^\d+-]*(?:-\pL[^\d+-]*)*)([+-]?\d+(?:[.,]\d+)?) *(?:°|deg(?:rees)?\b|grados\b)?(\D*)$`)
	ofWords       = regexp.MustCompile(` (?:of|from|del|desde el|respecto al) `)
)

// Azimuth reads a direction given in words, alone or with an angle: south-west, 20° E, S 20 W, 15° east of south, 225° (SW).
func Azimuth(text string) (deg float64, ok bool) {
	text = strings.ToLower(plain(text))
	m := wordsAndAngle.FindStringSubmatch(text)
	if m == nil {
		return Compass(text)
	}
	angle, err := strconv.ParseFloat(strings.Replace(m[2], ",", ".", 1), 64)
	if err != nil || math.Abs(angle) > 360 {
		return 0, false
	}
	before, after := m[1], m[3]
	if parts := ofWords.Split(" "+after, 2); len(parts) == 2 && fuzzy.Key(before) == "" {
		before, after = parts[1], parts[0]
		if from, ok := Compass(before); ok && from == North && fuzzy.Key(after) == "" {
			return FromBearing(angle), angle >= 0
		}
	}
	from, hasFrom := Compass(before)
	toward, hasToward := Compass(after)
	switch {
	case hasFrom && hasToward:
		ok = (from == South || from == North) && math.Abs(toward) == 90 && angle >= 0 && angle <= 90
		return Reduce(math.Copysign(math.Abs(from-angle), toward)), ok
	case hasFrom && fuzzy.Key(after) == "":
		return angleBeside(angle, from)
	case hasToward && fuzzy.Key(before) == "":
		return angleBeside(angle, toward)
	}
	return 0, false
}

// angleBeside reads an angle by the direction written beside it.
func angleBeside(angle, direction float64) (float64, bool) {
	near := func(deg float64) bool { return math.Abs(Reduce(deg-direction)) <= 22.5 }
	switch {
	case math.Abs(direction) == 90 && angle >= 0 && angle <= 90: // so far to that side of south
		return Reduce(math.Copysign(angle, direction)), true
	case near(angle):
		return Reduce(angle), true
	case angle >= 0 && near(FromBearing(angle)):
		return FromBearing(angle), true
	}
	return 0, false
}

var sexagesimal = regexp.MustCompile(`^([+-]?) *(\d{1,3}(?:[.,]\d+)?)` +
	`(?: *[°: ] *(?:(\d{1,2}(?:[.,]\d+)?)(?: *[': ] *(?:(\d{1,2}(?:[.,]\d+)?) *(?:"|'')?)?)?)?)?$`)

// Coordinate reads degrees with any minutes, seconds and side, as in 39°28'N or 0.38 W.
// positiveSide is the azimuth of the side that counts as positive: North for a latitude, East for a longitude.
func Coordinate(text string, positiveSide float64) (deg float64, ok bool) {
	text = plain(text)
	start, end := strings.IndexAny(text, "+-0123456789"), strings.LastIndexAny(text, `0123456789°'"`)+1
	if start < 0 || end <= start {
		return 0, false
	}
	m := sexagesimal.FindStringSubmatch(text[start:end])
	if m == nil {
		return 0, false
	}
	for i, part := range m[2:] {
		v, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64)
		if i > 0 && (v >= 60 || part != "" && strings.ContainsAny(m[i+1], ".,")) {
			return 0, false
		}
		deg += v / math.Pow(60, float64(i))
	}
	negative := m[1] == "-"
	if words := strings.TrimSpace(text[:start] + text[end:]); words != "" {
		side, ok := Compass(words)
		opposite := side == Reduce(positiveSide+180)
		if !ok || !opposite && (side != positiveSide || negative) {
			return 0, false
		}
		negative = opposite
	}
	if negative {
		return 0 - deg, true
	}
	return deg, true
}

var (
	pitch  = regexp.MustCompile(`^(\d{1,3}(?:[.,]\d+)?)"? *-? *(?:in|en|on|over|sobre|/|:) *-? *(\d{1,3})"?$`)
	rValue = regexp.MustCompile(`^r *[-=]? *(\d{1,3}(?:[.,]\d+)?)$`)
)

// Pitch reads a roof's slope, such as 5 in 12 or 5/12, as the rise in 12.
func Pitch(text string) (float64, bool) {
	m := pitch.FindStringSubmatch(strings.ToLower(plain(text)))
	if m == nil {
		return 0, false
	}
	rise, _ := Number(m[1])
	run, _ := Number(m[2])
	if run.Value == 0 {
		return 0, false
	}
	return Tidy(12 * rise.Value / run.Value), true
}

// RValue reads an insulation's rating, such as R-16.
func RValue(text string) (float64, bool) {
	m := rValue.FindStringSubmatch(strings.ToLower(plain(text)))
	if m == nil {
		return 0, false
	}
	f, ok := Number(m[1])
	return f.Value, ok
}
