package towns

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestNamesAsPeopleTypeThem(t *testing.T) {
	for want, typed := range map[string][]string{
		"Ronda (Málaga)": {
			"Ronda", "RONDA", "Ronda (Málaga)", "ronda, malaga", "Ronda - Málaga", "Ronda Málaga", "29400 Ronda", "Ronda 29400",
			"E-29400 Ronda",
			"Ronda, C.P. 29400", "29.400 Ronda", "29400 Ronda (Málaga), España", "Ronda, provincia de Málaga", "Ronda, Andalucía, Spain",
		},
		"Madrid": {"28013 Madrid", "Madrid, España", "Madrid (Madrid)", "Madrid capital",
			"Madrid, Comunidad de Madrid"},
		"Barcelona":                             {"08001 Barcelona", "8001 Barcelona", "Barcelona, Catalunya"},
		"Castellón/Castelló":                    {"Castellón de la Plana/Castelló de la Plana", "Castelló de la Plana (Castellón)"},
		"A Coruña":                              {"Coruña (A)", "15001 Coruña, A", "La Coruña, Galicia"},
		"San Sebastián":                         {"20001 Donostia-San Sebastián", "Donostia / San Sebastián, Gipuzkoa"},
		"Granada":                               {"Granada, España"},
		"La Granada (Barcelona)":                {"La Granada", "Granada, La", "Granada (Barcelona)"},
		"Elche (Alacant/Alicante)":              {"Elx", "Elche/Elx", "Elx-Elche", "Elche (Elx)", "Elx (Alacant)"},
		"El Ejido (Almería)":                    {"Ejido", "Ejido, El", "Ejido (El)", "EJIDO, EL (ALMERIA)"},
		"L'Hospitalet de Llobregat (Barcelona)": {"Hospitalet de Llobregat", "Hospitalet de Llobregat, L’", "Hospitalet"},
		"Sant Cugat del Vallès (Barcelona)":     {"San Cugat del Vallés"},
		"Barakaldo (Bizkaia)":                   {"Baracaldo (Vizcaya)"},
		"Las Rozas de Madrid (Madrid)":          {"Las Rozas", "Las Rozas, Madrid", "Rozas de Madrid, Las"},
		"Jerez de la Frontera (Cádiz)":          {"Jerez de la Fra.", "Jerez (Cádiz)"},
		"Mora de Rubielos (Teruel)":             {"Mora de Rubielos"},
		"Rubielos de Mora (Teruel)":             {"Rubielos de Mora"},
		"Torrent (València/Valencia)":           {"Torrent (Valencia)", "46900 Torrent", "Torrente"},
		"Burlata (Navarra)":                     {"Burlada/Burlata"},
		"Valencia de Alcántara (Cáceres)":       {"Valencia de Alcantara"},
		"Vélez-Málaga (Málaga)":                 {"Velez Malaga"},
		"Dos Hermanas (Sevilla)":                {"dos hermanas"},
	} {
		for _, city := range typed {
			if got := Names(Find(city, "").Towns); !slices.Equal(got, []string{want}) {
				t.Errorf("%q is %q, want %q", city, got, want)
			}
		}
	}
}

func TestDoubtfulNamesFindNoOneTown(t *testing.T) {
	for _, c := range []struct {
		city, province string
		towns, code    int
		contradicts    bool
		meant          string
	}{
		{city: "Torrent", towns: 2},
		{city: "Pozuelo", towns: 2}, // a village in Albacete, and what people call Pozuelo de Alarcón
		{city: "Valenica", meant: "Valencia"},
		{city: "Marbela", meant: "Marbella (Málaga)"},
		{city: "Talavera", meant: "Talavera de la Reina (Toledo)"},
		{city: "Santiago", province: "A Coruña", code: 15, meant: "Santiago de Compostela (A Coruña)"},
		{city: "Aravaca (Madrid)", code: 28},
		{city: "28023 Aravaca, España", code: 28},
		{city: "28065", code: 28},
		{city: "Ronda", province: "Sevilla", code: 41},
		{city: "41001 Madrid", contradicts: true},
		{city: "Ronda (Málaga)", province: "Cádiz", contradicts: true},
		{city: "Ronda, Galicia", contradicts: true},
		{city: "10115 Berlin"}, {city: "Guadalajara, México"}, {city: "Toledo (Ohio)"}, {city: "Valencia/Carabobo"},
		{city: "Durango/México"},
		{city: "Santiago de Chile"}, {city: "La Palma"}, {city: "La Rioja"}, {city: "España"}, {city: "de"}, {city: "()"},
		{city: strings.Repeat("de ", 5000)},
	} {
		m := Find(c.city, c.province)
		if len(m.Towns) != c.towns || m.Province != c.code || m.Contradicts != c.contradicts {
			t.Errorf("%.30q in %q is %q, in province %d; contradicts: %v", c.city, c.province, Names(m.Towns), m.Province, m.Contradicts)
		}
		if c.meant != "" && !slices.Contains(m.Suggestions(), c.meant) {
			t.Errorf("%q suggests %q, want %q", c.city, m.Suggestions(), c.meant)
		}
	}
}

// A suggestion must be something that can be typed back.
func TestEveryTownIsFoundByItsNameAndProvince(t *testing.T) {
	seen := map[*Town]bool{}
	for _, s := range everyTown().spellings {
		town := s.town
		if seen[town] {
			continue
		}
		seen[town] = true
		if found := Find(town.String(), "").Towns; !slices.Equal(found, []*Town{town}) {
			t.Errorf("%s is %q", town, Names(found))
		}
		if gap := math.Abs(town.LatitudeDeg - Capital(town.Province).LatitudeDeg); gap > 1.5 {
			t.Errorf("%s is %.1f° from its capital", town, gap)
		}
	}
	if want := len(rows(townTable)) + 52; len(seen) != want {
		t.Errorf("%d towns have a name, want %d", len(seen), want)
	}
}

func TestOtherNamesBelongToTownsOfTheTable(t *testing.T) {
	for _, row := range rows(otherNameTable) {
		for name := range strings.SplitSeq(row[2], "|") {
			if !slices.ContainsFunc(Find(name, "").Towns, func(t *Town) bool { return t.Name == row[1] }) {
				t.Errorf("%s does not find %s", name, row[1])
			}
		}
	}
}

func TestIsSpain(t *testing.T) {
	for country, want := range map[string]bool{
		"España": true, "SPAIN": true, "es": true, "Espanya": true, "Espña": true, "España (ES)": true, "Euskadi": true,
		"México": false, "USA": false, "Estonia": false, "Granada": false, "Port of Spain": false, "": false,
	} {
		if IsSpain(country) != want {
			t.Errorf("IsSpain(%q) is not %v", country, want)
		}
	}
}

func BenchmarkFirstTown(b *testing.B) {
	for b.Loop() {
		readTowns()
	}
}
