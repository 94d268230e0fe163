package skyline

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

func written(points []Point) string {
	var pairs []string
	for _, p := range points {
		pairs = append(pairs, strconv.FormatFloat(p.AzimuthDeg, 'f', -1, 64)+":"+strconv.FormatFloat(p.ElevationDeg, 'f', -1, 64))
	}
	return strings.Join(pairs, " ")
}

// FuzzHorizon holds that a horizon is refused in few words, or else lies in the sky, has every pair and reads back as it is.
func FuzzHorizon(f *testing.F) {
	for _, text := range []string{"-90:20 0:20 10:0", "'−90°:20,5; 0:20 | 10:0", "-90:20,0:20,10:0", "0:5 0:9 1:9", "10:0 -10:5", "1,5:2,5,3:4"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		points, fault := Parse(text)
		if fault != nil {
			if points != nil || !utf8.ValidString(fault.Near) || utf8.RuneCountInString(fault.Near) > 25 {
				t.Fatalf("got %v with %+v", points, fault)
			}
			return
		}
		if len(points) != strings.Count(text, ":") || len(points) > MostPoints {
			t.Fatalf("got %d points", len(points))
		}
		for i, p := range points {
			high := Skyline{Horizon: points}.ElevationDeg(p.AzimuthDeg + 0.25)
			if !(p.AzimuthDeg >= -180 && p.AzimuthDeg <= 180 && high > -1e-9 && high < 90+1e-9) || p.AzimuthDeg < points[max(0, i-1)].AzimuthDeg {
				t.Fatalf("point %d of %v, past which the horizon is at %g°", i, points, high)
			}
		}
		if again, fault := Parse(written(points)); len(written(points)) <= MostBytes && !slices.Equal(again, points) {
			t.Fatalf("%v reads back as %v, %+v", points, again, fault)
		}
	})
}

func TestAHorizonHasALimit(t *testing.T) {
	var points []Point
	for azimuth := -180.0; azimuth <= 180; azimuth++ {
		points = append(points, Point{azimuth, 12.25})
	}
	if got, fault := Parse(written(points)); !slices.Equal(got, points) {
		t.Errorf("a point for each degree gave %+v", fault)
	}
	for _, text := range []string{written(points) + " 180:0", "0:0" + strings.Repeat(" ", MostBytes) + "1:0"} {
		if _, fault := Parse(text); fault == nil || fault.Reason != TooLong {
			t.Errorf("%d bytes gave %+v", len(text), fault)
		}
	}
}
