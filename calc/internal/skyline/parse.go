package skyline

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// MostPoints allows a horizon one point a degree, and MostBytes some twenty characters for each.
const (
	MostPoints = 361
	MostBytes  = 8000
)

// The reasons for which a horizon is refused.
const (
	TooLong      = "horizon_long"
	NotPairs     = "horizon_unread"
	OnePoint     = "horizon_one_point"
	BadAzimuth   = "horizon_azimuth"
	BadElevation = "horizon_elevation"
	OutOfOrder   = "horizon_order"
)

// Fault is why a horizon was refused. Near quotes the start of the text at fault.
type Fault struct{ Reason, Near string }

func fault(reason, near string) *Fault {
	const mostRunes = 24
	runes := []rune(strings.Join(strings.Fields(near), " "))
	if len(runes) > mostRunes {
		runes = append(runes[:mostRunes], '…')
	}
	return &Fault{reason, string(runes)}
}

var (
	signs   = strings.NewReplacer("−", "-", "–", "-", "°", "", "º", "", ";", " ", "|", " ")
	decimal = regexp.MustCompile(`^[-+]?\d+(?:[.,]\d+)?$`)
)

// Parse reads pairs of azimuth:elevation, such as "-90:20 0:20 10:0", from east to west.
// Spaces, semicolons or commas part the pairs, and a decimal may have a point or a comma.
func Parse(text string) ([]Point, *Fault) {
	if len(text) > MostBytes || strings.Count(text, ":") > MostPoints {
		return nil, fault(TooLong, text)
	}
	// A spreadsheet takes a leading minus for a formula, unless an apostrophe comes first.
	parts := strings.Split(signs.Replace(strings.TrimPrefix(strings.TrimSpace(text), "'")), ":")
	if len(parts) < 2 {
		return nil, fault(NotPairs, text)
	}
	var points []Point
	azimuth := strings.TrimSpace(parts[0])
	for i, part := range parts[1:] {
		elevation, next := strings.TrimFunc(part, isGap), ""
		if i+2 < len(parts) {
			elevation, next = splitNumbers(elevation)
		}
		pair := azimuth + ":" + elevation
		p, reason := point(azimuth, elevation)
		if reason == "" && i > 0 && p.AzimuthDeg < points[i-1].AzimuthDeg {
			reason = OutOfOrder
		}
		if reason != "" {
			return nil, fault(reason, pair)
		}
		points, azimuth = append(points, p), next
	}
	if points[0].AzimuthDeg == points[len(points)-1].AzimuthDeg {
		return nil, fault(OnePoint, text)
	}
	return points, nil
}

func isGap(r rune) bool { return unicode.IsSpace(r) || r == ',' }

// splitNumbers parts what stands between two colons: one pair's elevation, and the next one's azimuth.
// A text that can be parted in several ways, or in none, gives an elevation that is no number.
func splitNumbers(text string) (elevation, azimuth string) {
	numbers := strings.Fields(text)
	if len(numbers) == 1 {
		numbers = strings.Split(text, ",")
	} else if len(numbers) == 3 && numbers[1] == "," {
		numbers = []string{numbers[0], numbers[2]}
	}
	if len(numbers) != 2 {
		return text + ":", ""
	}
	return strings.TrimSuffix(numbers[0], ","), numbers[1]
}

func point(azimuth, elevation string) (p Point, reason string) {
	if !decimal.MatchString(azimuth) || !decimal.MatchString(elevation) {
		return p, NotPairs
	}
	// Too many digits give an infinity, which is out of range.
	p.AzimuthDeg, _ = strconv.ParseFloat(strings.Replace(azimuth, ",", ".", 1), 64)
	p.ElevationDeg, _ = strconv.ParseFloat(strings.Replace(elevation, ",", ".", 1), 64)
	switch {
	case p.AzimuthDeg < -180 || p.AzimuthDeg > 180:
		return p, BadAzimuth
	case p.ElevationDeg < 0 || p.ElevationDeg > 90:
		return p, BadElevation
	}
	return p, ""
}
