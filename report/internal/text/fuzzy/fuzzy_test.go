package fuzzy

import "testing"

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"  Inclinación\u00a0(°) ": "inclinacion",
		"A CORUÑA":                "a coruna",
		"loss_a1":                 "loss a1",
		"Área m²":                 "area m2",
		"Hotel ***":               "hotel ***",
		"Hotel ★★★★":              "hotel ****",
		"\ufeffti\u200blt":        "tilt",
		"":                        "",
	} {
		if got := Fold(text); got != want {
			t.Errorf("Fold(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestClosest(t *testing.T) {
	cities := []string{"Palencia", "Valencia", "Ávila", "León", "Lugo"}
	for word, want := range map[string]string{
		"Valenica": "Valencia", "avila": "Ávila", "Leom": "León", "valncia": "Valencia",
		"Paris": "", "Leo": "", "": "",
	} {
		if got, ok := Closest(word, cities); got != want || ok != (want != "") {
			t.Errorf("Closest(%q) = %q, %v, want %q", word, got, ok, want)
		}
	}
}
