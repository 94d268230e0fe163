package grade

import (
	"math"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/unit"
)

func typed(u unit.Unit, text string) answer {
	return read(&task.Item{Unit: u}, grid.Cell{Kind: grid.Text, Text: text}, place{})
}

func TestAnswersWithWordsAndSigns(t *testing.T) {
	t.Parallel()
	euros := unit.Currency.Money("€")
	for _, c := range []struct {
		unit unit.Unit
		text string
		want float64
	}{
		{unit.KWh, "39982 kWh/year", 39982}, {unit.KWh, "39.982 kWh al año", 39982}, {unit.KWh, "≈ 39982", 39982},
		{unit.KWh, "Q = 3 × 13327 = 39,981 kWh (approx.)", 39981}, {unit.KWh, "39 982", 39982}, {unit.KWh, "40 MWh per year", 40000},
		{euros, "2614 euros", 2614}, {euros, "2.614,50 €", 2614.5}, {euros, "€2,614/yr", 2614}, {euros, "2614 EUR", 2614},
		{unit.None, "P = 77", 77}, {unit.None, "77 people", 77}, {unit.None, "Residents: 77", 77},
		{unit.KWh, "-", 0}, {unit.KWh, "—", 0}, {unit.Fraction, "about 57,2 %", 0.572},
		{unit.Fraction, "un 73,1 %", 0.731}, {unit.Fraction, "El 73,1%", 0.731}, {unit.Fraction, "en torno al 73,1 %", 0.731},
		{unit.KWh, "son unos 39982 kWh", 39982}, {unit.KWh, "It is roughly 39982", 39982}, {unit.KWh, "aprox.39982", 39982},
		{unit.None, "about .5", 0.5},
	} {
		if got := typed(c.unit, c.text).readings; !slices.ContainsFunc(got, func(v float64) bool { return math.Abs(v-c.want) < 1e-9 }) {
			t.Errorf("%q is read as %v, want %v", c.text, got, c.want)
		}
	}
	for _, text := range []string{"40 or 41", "40-41", "40 m²", "forty", "3 × 13327", "minus 40", "no es 40", "más de 40"} {
		if got := typed(unit.KWh, text).readings; got != nil {
			t.Errorf("%q is read as %v kWh", text, got)
		}
	}
}

// FuzzAnswer holds that a cell is blank, has at most four readings, or is known to be unread.
func FuzzAnswer(f *testing.F) {
	for _, seed := range []string{"39982 kWh/year", "2614 euros", "≈ 1.500", "P = 77 approx.", "–", "Sí, cumple", "57,2 %", "1e308 MWh"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, it := range []task.Item{{Unit: unit.KWh}, {Unit: unit.Fraction}, {Unit: unit.Currency.Money("€")}, {YesNo: true}} {
			a := read(&it, grid.Cell{Kind: grid.Text, Text: strings.ToValidUTF8(text, "?")}, place{})
			isOdd := func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }
			if len(a.readings) > 4 || slices.ContainsFunc(a.readings, isOdd) || a.typed == "" && strings.ContainsAny(text, "0123456789") {
				t.Errorf("%q is read as %+v", text, a)
			}
		}
	})
}
