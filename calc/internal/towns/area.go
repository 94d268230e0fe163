package towns

import (
	"math/bits"
	"slices"
	"strings"
	"sync"
)

// area is a set of provinces, with a bit for each code.
type area uint64

const spain area = 1<<53 - 2

func areaOf(provinces ...int) (a area) {
	for _, code := range provinces {
		a |= 1 << code
	}
	return a
}

func (a area) holds(province int) bool { return a&areaOf(province) != 0 }

// province is the code of an area's only province, or 0.
func (a area) province() int {
	if bits.OnesCount64(uint64(a)) != 1 {
		return 0
	}
	return bits.TrailingZeros64(uint64(a))
}

// regions are the country, and the autonomous communities of more than one province.
var regions = sync.OnceValue(func() map[string]area {
	known := map[string]area{}
	for names, a := range map[string]area{
		"España|Spain|Espanya|Espainia|Espanha|Espagne|Spanien|Spagna|Reino de España|Kingdom of Spain|ES|ESP": spain,

		"Andalucía|Andalusia":                    areaOf(4, 11, 14, 18, 21, 23, 29, 41),
		"Aragón":                                 areaOf(22, 44, 50),
		"Canarias|Islas Canarias|Canary Islands": areaOf(35, 38),
		"Castilla-La Mancha":                     areaOf(2, 13, 16, 19, 45),
		"Castilla y León|Castilla-León":          areaOf(5, 9, 24, 34, 37, 40, 42, 47, 49),
		"Cataluña|Catalunya|Catalonia":           areaOf(8, 17, 25, 43),
		"Extremadura":                            areaOf(6, 10),
		"Galicia|Galiza":                         areaOf(15, 27, 32, 36),
		"País Vasco|Euskadi|Basque Country":      areaOf(1, 20, 48),

		"Comunidad Valenciana|Comunitat Valenciana|C. Valenciana": areaOf(3, 12, 46),
	} {
		for name := range strings.SplitSeq(names, "|") {
			known[exactKey(words(name))] = a
		}
	}
	return known
})

var provinces = sync.OnceValue(func() map[string]area {
	known := map[string]area{}
	for i, c := range capitals() {
		for _, name := range c.ProvinceNames() {
			known[exactKey(words(name))] = areaOf(i + 1)
		}
	}
	return known
})

func areaNamed(name []string) (area, bool) {
	key := exactKey(name)
	if a, ok := provinces()[key]; ok {
		return a, true
	}
	a, ok := regions()[key]
	return a, ok
}

// fillers may stand beside the name of an area, and say nothing.
var fillers = strings.Fields("provincia province prov capital ciudad city isla de of")

// readArea reads words such as "provincia de Málaga, España" as what all the areas that they name have in common.
// That is empty where they contradict each other.
func readArea(text []string) (area, bool) {
	if len(text) == 0 {
		return spain, true
	}
	for cut := len(text); cut > 0; cut-- {
		first, ok := areaNamed(text[:cut])
		if !ok && cut == 1 && slices.Contains(fillers, text[0]) {
			first, ok = spain, true
		}
		if ok {
			rest, ok := readArea(text[cut:])
			return first & rest, ok
		}
	}
	return 0, false
}

// IsSpain reports whether the name of a country is Spain's, even with a slip of the finger, or that of one of its regions.
func IsSpain(country string) bool {
	name := words(country)
	if _, ok := regions()[exactKey(name)]; ok {
		return true
	}
	isSpain := func(word string) bool { return typos(word, "espana") <= 1 || typos(word, "spain") <= 1 }
	return len(name) <= 2 && slices.ContainsFunc(name, isSpain) // as in "España (ES)"
}
