package climate

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Other usual names, by province code: Castilian, co-official, shortened and English ones.
var (
	otherCityNames = map[string][]string{
		"01": {"Vitoria", "Gasteiz"},
		"07": {"Palma"},
		"12": {"Castellón de la Plana", "Castelló de la Plana"},
		"14": {"Cordova"},
		"15": {"La Coruña", "Coruña", "Corunna"},
		"17": {"Gerona"},
		"20": {"Donostia", "Donostia/San Sebastián"},
		"25": {"Lérida"},
		"31": {"Iruñea"},
		"32": {"Orense"},
		"33": {"Uviéu"},
		"35": {"Las Palmas", "Las Palmas de G.C."},
		"38": {"Sta. Cruz de Tenerife", "S.C. de Tenerife", "S.C. Tenerife", "Santa Cruz Tenerife"},
		"41": {"Seville"},
		"50": {"Saragossa"},
	}
	otherProvinceNames = map[string][]string{
		"07": {"Baleares", "Islas Baleares", "Balears", "Balearic Islands", "Mallorca", "Menorca", "Ibiza", "Eivissa"},
		"20": {"Guipúzcoa"},
		"26": {"Rioja"},
		"31": {"Nafarroa", "Navarre", "Comunidad Foral de Navarra"},
		"28": {"Comunidad de Madrid"},
		"30": {"Región de Murcia"},
		"33": {"Principado de Asturias"},
		"35": {"Gran Canaria", "Lanzarote", "Fuerteventura"},
		"38": {"Tenerife", "La Palma", "La Gomera", "El Hierro"},
		"48": {"Vizcaya", "Biscay"},
	}
)

// CityNames lists the names that FindCapital knows the capital by.
func (c Capital) CityNames() []string {
	return append(bothLanguages(c.Name), otherCityNames[c.code]...)
}

// ProvinceNames lists the names that FindProvince knows the province by. Its capital's are among them.
func (c Capital) ProvinceNames() []string {
	return slices.Concat(bothLanguages(c.Province), otherProvinceNames[c.code], c.CityNames())
}

func bothLanguages(name string) []string {
	if first, second, ok := strings.Cut(name, "/"); ok {
		return []string{first, second, name}
	}
	return []string{name}
}

var (
	byCity     = index(Capital.CityNames)
	byProvince = index(Capital.ProvinceNames)
)

func index(names func(Capital) []string) func() map[string]Capital {
	return sync.OnceValue(func() map[string]Capital {
		known := map[string]Capital{}
		for _, c := range capitals() {
			for _, name := range names(c) {
				known[placeKey(name)] = c
			}
		}
		return known
	})
}

// FindCapital finds a capital under any of its names, whatever the case, accents and order of the words.
func FindCapital(city string) (Capital, bool) {
	c, ok := byCity()[placeKey(city)]
	return c, ok
}

// FindProvince finds the capital of a province, as tolerantly as FindCapital.
func FindProvince(province string) (Capital, bool) {
	c, ok := byProvince()[placeKey(province)]
	return c, ok
}

// placeKey sorts the words, since official lists write "Coruña, A" and "Castelló/Castellón".
func placeKey(name string) string {
	plain := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
	words := strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	slices.Sort(words)
	return strings.Join(slices.Compact(words), " ")
}
