package collectorday

import (
	"math"
	"slices"
	"testing"
)

func TestLectureDay(t *testing.T) {
	hours := []Hour{{0.01, -3}, {0.40, 0}, {1.90, 4}, {2.85, 5}, {3.02, 7}, {3.42, 9}, {3.21, 11}, {1.54, 5}, {1.07, 1}, {0.52, -4}}
	want := []float64{0, 0, 1.214, 2.105, 2.296, 2.699, 2.540, 0.900, 0.399, 0}
	r := Collector{HeatRemovalFactor: 0.92, LossWM2K: 5.2, InletC: 35}.Day(hours)
	for i, g := range r.Hours {
		if math.Abs(g.UsefulMJM2-want[i]) > 0.0005 {
			t.Errorf("hour from %d:00 gives %v, want %v", 7+i, g.UsefulMJM2, want[i])
		}
	}
	// The lecture prints 11.080, which is not the sum of its own hours.
	if math.Abs(r.UsefulMJM2-12.153) > 0.0005 {
		t.Errorf("the day gives %v, want 12.153", r.UsefulMJM2)
	}
}

func TestHomework(t *testing.T) {
	r := Collector{HeatRemovalFactor: 0.747, LossWM2K: 6.2, InletC: 35}.Day(slices.Repeat([]Hour{{2.85, 2}}, 5))
	areaM2, ok := r.AreaM2(500 * 0.0042 * (50 - 18))
	if math.Abs(r.UsefulMJM2-7.894) > 0.0005 || !ok || math.Abs(areaM2-8.5) > 0.05 || !r.Frost {
		t.Errorf("got %v MJ/m², %v m², frost %t; want 7.894, 8.5 and frost", r.UsefulMJM2, areaM2, r.Frost)
	}
}

func TestFrostEdge(t *testing.T) {
	for ambientC, want := range map[float64]bool{4.99: true, 5: true, 5.01: false} {
		if got := (Collector{}).Day([]Hour{{1, 20}, {1, ambientC}, {1, 20}}).Frost; got != want {
			t.Errorf("frost at %v °C = %t, want %t", ambientC, got, want)
		}
	}
}

func TestNoLossAtTheAirTemperature(t *testing.T) {
	if g := (Collector{HeatRemovalFactor: 1, LossWM2K: 8, InletC: 20}).gain(Hour{2, 20}); g != (Gain{UsefulMJM2: 2}) {
		t.Errorf("got %+v, want all that is absorbed", g)
	}
}

func TestDullDayHasNoArea(t *testing.T) {
	if areaM2, ok := (Collector{HeatRemovalFactor: 0.9, LossWM2K: 6, InletC: 60}).Day([]Hour{{0.2, 0}}).AreaM2(10); ok {
		t.Errorf("got an area of %v m²", areaM2)
	}
}
