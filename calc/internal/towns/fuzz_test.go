package towns

import (
	"slices"
	"testing"
)

// FuzzPlace holds that a town is never found outside the province that was typed, and that each suggestion can be typed as it is.
func FuzzPlace(f *testing.F) {
	for _, city := range []string{"29400 Ronda (Málaga), España", "Valenica", "Alcoy/Alcoi", "Les, Lleida", "Villanueva", "C.P. 8001", "La Rioja"} {
		f.Add(city, "")
		f.Add(city, "Alicante")
	}
	f.Fuzz(func(t *testing.T, city, province string) {
		m := Find(city, province)
		in, _ := readProvince(province)
		if m.Towns != nil && (m.Contradicts || m.UnknownProvince) || m.Province != 0 && !in.holds(m.Province) {
			t.Fatalf("got %+v", m)
		}
		for _, town := range m.Towns {
			if !in.holds(town.Province) {
				t.Fatalf("%s is in another province", town)
			}
		}
		for _, name := range m.Suggestions() {
			if found := Names(Find(name, province).Towns); !slices.Contains(found, name) {
				t.Fatalf("the suggestion %q finds %q", name, found)
			}
		}
	})
}
