package fsec

import (
	"errors"
	"math"
	"testing"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v ± %v", name, got, want, tolerance)
	}
}

// worked is four people in central Florida, with a direct system on a south roof of 5 in 12.
func worked() Home {
	return Home{People: 4, Region: Central, System: Direct, InsulationR: 16, TiltDeg: PitchDeg(5), RatingBtuDay: 30000}
}

func work(t *testing.T, change func(*Home)) Result {
	t.Helper()
	h := worked()
	change(&h)
	r, err := h.Work()
	if err != nil {
		t.Fatalf("%+v: %v", h, err)
	}
	return r
}

func TestWorkedCase(t *testing.T) {
	r := work(t, func(*Home) {})
	near(t, "gallons", r.Gallons, 70, 0)
	near(t, "tank", r.TankGallons, 80, 0)
	near(t, "need", r.NeedBtuDay, 32692.8, 1e-6)
	near(t, "penalty", r.Penalty, 1.2, 1e-12)
	near(t, "rating required", r.RequiredBtuDay, 27462, 0.5)
	near(t, "number", r.Number, 0.915, 0.0005)
	near(t, "collectors", float64(r.Collectors), 1, 0)
	near(t, "share", r.Share, 0.765, 0.0005)
}

func TestGallonsAndTank(t *testing.T) {
	for _, c := range []struct {
		people, bedrooms int
		gallons, tank    float64
	}{
		{1, 0, 20, 20}, {2, 0, 40, 40}, {3, 0, 55, 52}, {4, 0, 70, 80}, {5, 0, 85, 80}, {6, 0, 100, 100}, {7, 0, 115, 120}, {8, 0, 130, 130},
		{0, 1, 30, 30}, {0, 2, 50, 52}, {0, 3, 70, 80}, {0, 4, 90, 100}, {0, 5, 110, 120}, {0, 6, 130, 130}, {0, 7, 150, 150},
		{2, 4, 90, 100}, {5, 2, 85, 80},
	} {
		r := work(t, func(h *Home) { h.People, h.Bedrooms = c.people, c.bedrooms })
		if r.Gallons != c.gallons || r.TankGallons != c.tank {
			t.Errorf("%+v: got %v gallons and a tank of %v", c, r.Gallons, r.TankGallons)
		}
	}
}

func TestTankEdges(t *testing.T) {
	for _, c := range []struct{ edge, upTo, past float64 }{
		{20, 20, 30}, {30, 30, 40}, {40, 40, 52}, {55, 52, 80}, {85, 80, 100}, {100, 100, 120}, {110, 120, 120}, {120, 120, 120.01},
	} {
		for gallons, want := range map[float64]float64{c.edge - 0.01: c.upTo, c.edge: c.upTo, c.edge + 0.01: c.past} {
			got, _ := tankFor(gallons)
			near(t, "tank", got, want, 1e-9)
		}
	}
}

func TestColdWaterAndSystem(t *testing.T) {
	for region, want := range map[Region]float64{North: 68, Central: 72, South: 76} {
		near(t, "need", work(t, func(h *Home) { h.Region = region }).NeedBtuDay, 8.34*70*(122-want)*1.12, 1e-6)
	}
	for system, want := range map[System]float64{Direct: 1.2, Indirect: 1.3, SRCC: 1} {
		near(t, "penalty", work(t, func(h *Home) { h.System = system }).Penalty, want, 1e-12)
	}
}

func TestStandbyEdges(t *testing.T) {
	for _, c := range []struct {
		r, factor float64
		inTable   bool
	}{
		{0, 1.2, false}, {7.99, 1.2, false}, {8, 1.2, true}, {8.01, 1.2, true}, {8.99, 1.2, true}, {9, 1.2, true}, {9.07, 1.1992, true},
		{12.5, 1.16, true},
		{15.93, 1.1208, true}, {16, 1.12, true}, {16.01, 1.12, true}, {16.99, 1.12, true}, {17, 1.12, true}, {17.01, 1.12, false},
	} {
		if factor, inTable := Standby(c.r); math.Abs(factor-c.factor) > 1e-12 || inTable != c.inTable {
			t.Errorf("%+v: got %v, %t", c, factor, inTable)
		}
	}
	near(t, "SRCC alone", work(t, func(h *Home) { h.System = SRCC }).Standby, 1, 0)
	near(t, "SRCC with a backup tank", work(t, func(h *Home) { h.System, h.BackupTank = SRCC, true }).Standby, 1.12, 1e-12)
}

func TestTiltEdges(t *testing.T) {
	edges := []float64{3, 7, 12, 16, 20, 25, 30, 37, 43, 50}
	pitches := []float64{0, 1, 2, 3, 4, 5, 6, 8, 10, 12}
	for region, factors := range map[Region][]float64{
		North:   {1.25, 1.15, 1.09, 1.05, 1.02, 1.00, 1.00, 1.01, 1.04, 1.08},
		Central: {1.22, 1.14, 1.08, 1.04, 1.01, 1.00, 1.00, 1.01, 1.05, 1.10},
		South:   {1.19, 1.12, 1.06, 1.03, 1.01, 1.00, 1.00, 1.02, 1.06, 1.12},
	} {
		check := func(tiltDeg float64, band int) {
			r := work(t, func(h *Home) { h.Region, h.TiltDeg = region, tiltDeg })
			if r.TiltRow != band || r.TiltFactor != factors[band] {
				t.Errorf("region %d at %v°: band %d gives %v, want band %d and %v", region, tiltDeg, r.TiltRow, r.TiltFactor, band, factors[band])
			}
		}
		for band, edge := range edges {
			check(edge-0.01, band)
			check(edge, band)
			check(PitchDeg(pitches[band]), band)
			if band > 0 {
				check(edges[band-1]+0.01, band)
			}
		}
	}
}

func TestOrientationEdges(t *testing.T) {
	for azimuthDeg, want := range map[float64]float64{
		0: 1, 22.49: 1, 22.5: 1.15, 22.51: 1.15, 45: 1.15, 67.49: 1.15, 67.5: 1.4, 67.51: 1.4, 90: 1.4, 112.49: 1.4,
	} {
		for _, side := range []float64{-1, 1} {
			near(t, "factor", work(t, func(h *Home) { h.AzimuthDeg = side * azimuthDeg }).OrientationFactor, want, 0)
		}
	}
}

func TestRoofsOutsideTheTables(t *testing.T) {
	for _, c := range []struct {
		tiltDeg, azimuthDeg float64
		steep, north        bool
	}{
		{50.01, 0, true, false}, {30, 112.5, false, true}, {30, -112.51, false, true}, {30, 180, false, true}, {90, -180, true, true},
	} {
		h := worked()
		h.TiltDeg, h.AzimuthDeg = c.tiltDeg, c.azimuthDeg
		if _, err := h.Work(); errors.Is(err, ErrTooSteep) != c.steep || errors.Is(err, ErrFacesNorth) != c.north {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestRoundingAndShare(t *testing.T) {
	const requiredBtuDay = 32692.8 * 0.7 * 1.2
	for _, c := range []struct {
		number     float64
		collectors int
		share      float64
	}{
		{0.3, 1, 1}, {0.7, 1, 1}, {1, 1, 0.7}, {1.499, 1, 0.467}, {1.5, 2, 0.933}, {1.501, 2, 0.933}, {2.5, 3, 0.84},
	} {
		r := work(t, func(h *Home) { h.RatingBtuDay = requiredBtuDay / c.number })
		if r.Collectors != c.collectors || math.Abs(r.Share-c.share) > 0.0005 {
			t.Errorf("%+v: got %d collectors and a share of %v", c, r.Collectors, r.Share)
		}
	}
	near(t, "share of a given number", work(t, func(h *Home) { h.RatingBtuDay, h.Collectors = requiredBtuDay/4, 2 }).Share, 0.35, 1e-12)
}
