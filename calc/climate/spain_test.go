package climate

import (
	"slices"
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestEveryNameFindsItsOwnCapital(t *testing.T) {
	if n := len(Capitals()); n != 52 {
		t.Fatalf("%d capitals", n)
	}
	for _, c := range Capitals() {
		for _, name := range c.CityNames() {
			if found, _ := FindCapital(name); found.Name != c.Name {
				t.Errorf("the city %q is %q, want %q", name, found.Name, c.Name)
			}
		}
		for _, name := range c.ProvinceNames() {
			if found, _ := FindProvince(name); found.Name != c.Name {
				t.Errorf("the province %q is that of %q, want %q", name, found.Name, c.Name)
			}
		}
		for _, altitudeM := range []float64{-5, c.AltitudeM, 3000} {
			if p := c.At(altitudeM); p.Zone == "" || slices.Min(p.HorizontalKWhM2Day[:]) < 1 {
				t.Errorf("%s at %g m has no reference climate: %+v", c.Name, altitudeM, p)
			}
		}
	}
}

func TestUsualSpellings(t *testing.T) {
	for typed, want := range map[string]string{
		"Gerona": "Girona", "La Coruña": "A Coruña", "Coruña, A": "A Coruña", "Bilbo": "Bilbao/Bilbo", "Palma": "Palma de Mallorca",
		" MALAGA ": "Málaga", "València": "Valencia", "Donostia-San Sebastián": "San Sebastián", "Castello de la Plana": "Castellón/Castelló",
		"Valenica": "", "": "", "Asturias": "", "Valencia de Alcántara": "", "La Palma": "",
	} {
		if found, _ := FindCapital(typed); found.Name != want {
			t.Errorf("FindCapital(%q) = %q, want %q", typed, found.Name, want)
		}
	}
}

func TestAltitude(t *testing.T) {
	valencia, _ := FindCapital("Valencia") // at 13 m; the mains is 10 °C in January and 19 °C in July
	for altitudeM, zone := range map[float64]string{50: "B3", 50.1: "C3", 500: "C3", 501: "D2", 950: "D2", 951: "E1"} {
		if got := valencia.At(altitudeM).Zone; got != zone {
			t.Errorf("the zone at %g m is %s, want %s", altitudeM, got, zone)
		}
	}
	high, low := valencia.At(513), valencia.At(3)
	reference.Near(t, "January's mains", high.MainsC[0], 10-3.3, 1e-9)
	reference.Near(t, "July's mains", high.MainsC[6], 19-1.65, 1e-9)
	reference.Near(t, "the air above", high.AmbientC[0], valencia.AmbientC[0]-5, 1e-9)
	reference.Near(t, "the air below", low.AmbientC[0], valencia.AmbientC[0], 0)
	reference.Near(t, "the mains below", low.MainsC[0], 10.066, 1e-9)
	for m, b := range []float64{0.0066, 0.0066, 0.0066, 0.0033, 0.0033, 0.0033, 0.0033, 0.0033, 0.0033, 0.0066, 0.0066, 0.0066} {
		reference.Near(t, "B", MainsGradient(m), b, 0)
	}
}

func TestModelMains(t *testing.T) {
	air := [12]float64{0, 2, 6, 10, 15, 19, 22, 21, 17, 11, 5, 1}
	north, south := ModelMains(air, false), ModelMains(air, true)
	// A mean of 10.80 °C is 51.44 °F: the mains is 6 °F warmer, and swings by 0.474 of the air's 11 K.
	reference.Near(t, "the mean", YearMean(north), YearMean(air)+6/1.8, 0.01)
	reference.Near(t, "the swing", (slices.Max(north[:])-slices.Min(north[:]))/2, 0.474*11, 0.1)
	if slices.Index(north[:], slices.Min(north[:])) != 1 || slices.Index(south[:], slices.Max(south[:])) != 1 {
		t.Errorf("the mains should lag to February: north %v, south %v", north, south)
	}
	if arctic := ModelMains([12]float64{-30, -30, -25, -15, -5, 2, 5, 3, -2, -12, -22, -28}, false); slices.Min(arctic[:]) < 0 {
		t.Errorf("frozen mains: %v", arctic)
	}
}
