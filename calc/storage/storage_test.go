package storage

import "testing"

func TestBoundsAreStrict(t *testing.T) {
	areaM2 := 25.0
	areaM2 *= 2.16 // not quite 54 in floating point
	for litres, want := range map[float64]bool{2699: false, 2700: false, 2701: true, 9719: true, 9720: false, 9721: false} {
		if Within(litres, areaM2) != want {
			t.Errorf("Within(%g L, 54 m²) should be %t", litres, want)
		}
	}
}

func TestStock(t *testing.T) {
	sizes := []float64{100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 2500, 3000, 4000, 5000}
	for i, size := range sizes[:len(sizes)-1] {
		next := sizes[i+1]
		if StockAbove(size-1) != size || StockAbove(size) != next || StockAtLeast(size) != size || StockAtLeast(size+1) != next {
			t.Errorf("the choice is wrong round %g L", size)
		}
	}
}
