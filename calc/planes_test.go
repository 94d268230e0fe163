package calc_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

// dice draws a seeded test's values.
type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) calc.Number { return calc.Give(low + (high-low)*d.Float64()) }
func (d dice) whole(low, high int) calc.Number       { return calc.Give(float64(low + d.IntN(high-low+1))) }

// forRandomRoofs runs a property on seeded flats beside a wall. Every third is simulated.
func forRandomRoofs(t *testing.T, property func(p calc.Project, d dice)) {
	t.Helper()
	d := dice{rand.New(rand.NewPCG(13, 1))}
	for i := range 18 {
		p := flatsIn(climate.Capitals()[d.IntN(52)].Name)
		p.Collectors.TiltDeg, p.Collectors.AzimuthDeg = d.between(10, 60), d.between(-90, 90)
		p.Shade.Obstacles[0] = calc.Obstacle{
			HeightM: d.between(2, 12), DistanceM: d.between(15, 40), WidthM: d.between(5, 40), AzimuthDeg: d.between(-90, 90),
		}
		if i%3 == 0 {
			p.Rules.Method = calc.Give(calc.MethodHourly)
		}
		if property(p, d); t.Failed() {
			t.Fatalf("building %d: %+v %+v", i, p.Collectors, p.Shade)
		}
	}
}

func solarShare(t *testing.T, p calc.Project) float64 {
	t.Helper()
	return compute(t, p).Yearly.System.SolarFraction
}

func TestEqualPlanesEqualOne(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		k, split := &p.Collectors, p
		split.Collectors.Count = d.whole(0, 6)
		k.Count = split.Collectors.Count
		for i := range 1 + d.IntN(3) {
			n := d.whole(1, 6)
			split.Collectors.OtherPlanes[i] = calc.Plane{Count: n, TiltDeg: k.TiltDeg, AzimuthDeg: k.AzimuthDeg}
			k.Count.V += n.V
		}
		reference.Near(t, "the share of the split field", solarShare(t, split), solarShare(t, p), 1e-9)
	})
}

func TestMoreShadeNeverHelps(t *testing.T) {
	forRandomRoofs(t, func(p calc.Project, d dice) {
		p.Collectors.Count = d.whole(3, 9)
		p.Collectors.OtherPlanes[0] = calc.Plane{Count: d.whole(3, 9), AzimuthDeg: d.between(-90, 90)}
		first := solarShare(t, p)
		before, wall := first, &p.Shade.Obstacles[0]
		for i, darken := range []func(){
			func() { wall.HeightM.V *= 1.5 },
			func() { wall.WidthM.V *= 1.5 },
			func() { wall.DistanceM.V /= 1.5 },
			func() { p.Shade.Horizon = calc.Give(fmt.Sprintf("-100:%d 100:%d", 5+d.IntN(20), 5+d.IntN(20))) },
			func() { p.Collectors.OtherPlanes[0].ShadePercent = d.between(1, 20) },
		} {
			darken()
			after := solarShare(t, p)
			if after > before+1e-12 {
				t.Errorf("change %d raises the share from %g to %g", i, before, after)
			}
			before = after
		}
		if before >= first {
			t.Error("all that shade takes nothing")
		}
	})
}

func TestSizingFillsTheSunniestPlaneAndOneCollectorFewerFails(t *testing.T) {
	spread := 0
	forRandomRoofs(t, func(p calc.Project, d dice) {
		k := &p.Collectors
		k.MaxCount = d.whole(4, 16)
		k.OtherPlanes[0] = calc.Plane{MaxCount: d.whole(4, 16), TiltDeg: d.between(10, 60), AzimuthDeg: d.between(-90, 90)}
		k.OtherPlanes[1] = calc.Plane{MaxCount: d.whole(4, 30), AzimuthDeg: d.between(-90, 90)}
		design := compute(t, p)
		y := design.Yearly
		counts := []*calc.Number{&k.Count, &k.OtherPlanes[0].Count, &k.OtherPlanes[1].Count}
		room := []float64{k.MaxCount.V, k.OtherPlanes[0].MaxCount.V, k.OtherPlanes[1].MaxCount.V}
		light := func(i int) float64 { return climate.YearMean(y.Planes[i].ReceivedKWhM2Day) }
		darkest := -1
		for i, n := range y.System.OnPlane[:3] {
			if *counts[i] = calc.Give(float64(n)); n > 0 && (darkest < 0 || light(i) < light(darkest)) {
				darkest = i
			}
		}
		for i, n := range counts {
			if n.V > room[i] || light(i) > light(darkest) && n.V < room[i] {
				t.Errorf("%v stand in room for %v", y.System.OnPlane, room)
			}
		}
		if design.Status != calc.Pass {
			return
		}
		if slices.Max(y.System.OnPlane[:]) < y.System.Collectors {
			spread++
		}
		if compute(t, p).Status != calc.Pass {
			t.Error("the sized counts fail when they are typed")
		}
		if counts[darkest].V--; compute(t, p).Status != calc.Fail {
			t.Errorf("one fewer than %v passes", y.System.OnPlane)
		}
	})
	if spread < 6 {
		t.Errorf("only %d passes stand on several planes", spread)
	}
}

// wantRefusal fails the test unless the project has that error, on that field.
func wantRefusal(t *testing.T, p calc.Project, code, field string) {
	t.Helper()
	var problems calc.Problems
	_, err := calc.Compute(p)
	if !errors.As(err, &problems) || !slices.ContainsFunc(problems, func(p calc.Problem) bool { return p.Code == code && p.Field == field }) {
		t.Errorf("want %s on %s, got %v", code, field, err)
	}
}

func TestSenselessPlanesAndSkylinesAreRefused(t *testing.T) {
	p := flatsIn("Zaragoza")
	p.Collectors.OtherPlanes[0] = calc.Plane{Count: calc.Give(9.0), MaxCount: calc.Give(8.0), AzimuthDeg: calc.Give(90.0)}
	p.Shade.Obstacles[1] = calc.Obstacle{HeightM: calc.Give(9.0), WidthM: calc.Give(9.0)}
	p.Site.TiltedKWhM2Day = level(3)
	wantRefusal(t, p, "over_room", "collectors_2")
	wantRefusal(t, p, "obstacle_incomplete", "obstacle_distance_2")
	wantRefusal(t, p, "tilted_one_plane", "tilted")
}
