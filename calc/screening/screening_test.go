package screening

import (
	"math"
	"testing"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v ± %v", name, got, want, tolerance)
	}
}

func TestDenver(t *testing.T) {
	rate, _ := RateOf("residence")
	load := Load{Kg: 4 * rate.Kg(), HotC: 50, ColdC: 18, KWhPerKgK: KWhPerKgK}
	near(t, "mass", load.Kg, 605.6, 1e-9)
	near(t, "load", load.KWh(), 22.616, 0.0005)
	r := System{LoadKWhDay: load.KWh(), Efficiency: 0.4, PeakKWhM2Day: 6.1, MeanKWhM2Day: 5.5}.Estimate()
	near(t, "area", r.AreaM2, 9.269, 0.0005)
	near(t, "electricity saved", r.SolarKWh/0.97, 7672.9, 0.05)
}

func TestFamilyOfFourNeedsThePublishedHeat(t *testing.T) {
	rate, _ := RateOf("family_medium")
	near(t, "MJ a day", 3.6*Load{Kg: 4 * rate.Kg(), HotC: 45, ColdC: 18, KWhPerKgK: KWhPerKgK}.KWh(), 18.1, 0.05)
}

func TestSteadySunMeetsTheWholeDemand(t *testing.T) {
	for _, efficiency := range []float64{0.1, 0.4, 1} {
		r := System{LoadKWhDay: 30, Efficiency: efficiency, PeakKWhM2Day: 5, MeanKWhM2Day: 5}.Estimate()
		near(t, "solar heat", r.SolarKWh, r.DemandKWh, 1e-9)
	}
}

func TestRates(t *testing.T) {
	wantKg := map[string]float64{
		"dormitory": 49.205, "motel": 56.775, "hospital": 68.13, "office": 3.785, "food_service": 9.084,
		"residence": 151.4, "school": 6.813, "family_low": 26, "family_medium": 40, "family_high": 54,
		"family_low_max": 66, "family_medium_max": 85, "family_high_max": 104,
	}
	if len(Uses()) != len(wantKg) {
		t.Errorf("uses = %v, want %d", Uses(), len(wantKg))
	}
	for _, use := range Uses() {
		rate, _ := RateOf(use)
		near(t, use, rate.Kg(), wantKg[use], 1e-9)
	}
	if _, ok := RateOf("hotel_3"); ok {
		t.Error("a use of the Spanish table has a rate")
	}
}
