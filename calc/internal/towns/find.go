package towns

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc/climate"
)

// Match is what a city and a province, as they were typed, say of a place.
type Match struct {
	// Towns fit all that was typed. More than one means that several provinces share the name.
	Towns []*Town
	// Province is the code of the province that was named, or 0. It stands for a place that is not in the table.
	Province int
	// Elsewhere are the towns of that name, where none is in the province that was named.
	Elsewhere []*Town
	// UnknownProvince is true where the province is none of Spain's.
	UnknownProvince bool
	// Contradicts is true where the name, the postcode and the provinces cannot all be right.
	Contradicts bool

	name []string
	in   area
}

// longestName bounds the words that are read, since each cut of them is tried.
const longestName = 24

var (
	// A spreadsheet drops the zero in front of a postcode.
	postcode  = regexp.MustCompile(`(?i)\b(?:c\.? ?p\.?:? ?|es?-)?(\d{1,2})\.?\d{3}\b`)
	separator = regexp.MustCompile(`[,;()\[\]\n]|\s[-–—]\s`)
	// bilingual are the provinces whose towns may have two official names, with a stroke between them.
	bilingual = areaOf(1, 3, 12, 31, 46)
)

// Find reads a city such as "29400 Ronda (Málaga), España", and a province. Either may be empty.
func Find(city, province string) Match {
	in, ok := readProvince(province)
	if !ok {
		return Match{UnknownProvince: true}
	}
	if c, ok := climate.FindCapital(city); ok {
		if t := CapitalTown(codeOf(c)); in.holds(t.Province) {
			return Match{Towns: []*Town{t}}
		}
	}
	posted := spain
	if at := postcode.FindStringSubmatchIndex(city); at != nil {
		if code, _ := strconv.Atoi(city[at[2]:at[3]]); spain.holds(code) {
			posted, city = areaOf(code), city[:at[0]]+","+city[at[1]:]
		}
	}
	var text []string
	var breaks []int // how many words stand before each comma or bracket
	for _, part := range separator.Split(city, -1) {
		text = append(text, words(part)...)
		breaks = append(breaks, len(text))
	}
	switch {
	case len(text) == 0:
		return Match{Province: (in & posted).province(), Contradicts: in&posted == 0}
	case len(text) > longestName:
		return Match{Province: in.province()}
	}
	if found := findNamed(text, in&posted); found != nil {
		return Match{Towns: found}
	}
	if found := findEitherName(city, in&posted); found != nil {
		return Match{Towns: found}
	}
	return unlisted(text, breaks, in, posted)
}

func codeOf(c climate.Capital) int {
	return 1 + slices.IndexFunc(capitalTowns(), func(t *Town) bool { return t.Name == c.Name })
}

func readProvince(province string) (area, bool) {
	if c, ok := climate.FindProvince(province); ok {
		return areaOf(codeOf(c)), true
	}
	text := words(province)
	if len(text) > longestName {
		return 0, false
	}
	in, ok := readArea(text)
	return in, ok && in != 0
}

// findNamed tries the exact spellings first, so that "Les, Lleida" is not Lleida with an article.
func findNamed(text []string, in area) []*Town {
	if a, ok := areaNamed(text); ok && in == spain {
		in = a // La Rioja is not Rioja in Almería, nor La Palma Palma
	}
	if found := findAtStart(text, in, everyTown().spelt); found != nil {
		return found
	}
	return findAtStart(text, in, everyTown().named)
}

// findAtStart takes the longest start of the text that names a town, provided that the rest agrees with it.
func findAtStart(text []string, in area, lookUp func([]string, area) []*Town) []*Town {
	for cut := len(text); cut > 0; cut-- {
		for end := cut; end <= len(text); end++ {
			where, ok := readArea(text[end:])
			if !ok {
				continue
			}
			found := lookUp(text[:cut], in&where)
			if end > cut { // what stands between must be its name in the other language
				same := everyTown().named(text[cut:end], in&where)
				found = slices.DeleteFunc(found, func(t *Town) bool { return !slices.Contains(same, t) })
			}
			if len(found) > 0 {
				return found
			}
		}
	}
	return nil
}

// findEitherName reads an official double name, of which the table may have only one half.
func findEitherName(city string, in area) []*Town {
	first, second, ok := strings.Cut(city, "/")
	if !ok {
		return nil
	}
	rest := ""
	if at := separator.FindStringIndex(second); at != nil {
		second, rest = second[:at[0]], second[at[0]:]
	}
	a, b := findNamed(words(first+rest), in&bilingual), findNamed(words(second+rest), in&bilingual)
	if a != nil && b != nil {
		return nil // two different towns
	}
	// The capitals' names are all known, so "Valencia/Carabobo" is none of them.
	if found := slices.Concat(a, b); len(found) == 1 && !found[0].IsCapital {
		if _, isArea := readArea(words(second)); !isArea || b != nil {
			return found
		}
	}
	return nil
}

// unlisted finds what can be said of a name that fits no town: its province, or why it does not fit.
func unlisted(text []string, breaks []int, in, posted area) Match {
	m := Match{name: text, in: in}
	saysSpain := in != spain
	for _, cut := range breaks {
		if where, ok := readArea(text[cut:]); ok && cut > 0 && cut < len(text) {
			m.name, m.in, saysSpain = text[:cut], in&where, true
			break
		}
	}
	namesakes := everyTown().named(m.name, spain)
	named := m.in.province()
	m.in &= posted
	if m.Contradicts = m.in == 0 || namesakes != nil && named == 0 && m.in != spain; m.Contradicts {
		return m
	}
	// Other countries have postcodes of five digits too.
	if saysSpain {
		m.Province = m.in.province()
	}
	if m.Province != 0 {
		m.Elsewhere = namesakes
	}
	return m
}
