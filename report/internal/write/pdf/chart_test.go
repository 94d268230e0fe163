package pdf

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

func TestAxisHoldsItsValuesBetweenDistinctTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var s valueRange
		for range 2 {
			s.include(rapid.Float64Range(-1e14, 1e14).Draw(t, "value"))
		}
		a := axisOver(s, 6)
		const epsilon = 1e-6
		if !(a.fraction(s.low) > -epsilon && a.fraction(s.high) < 1+epsilon) {
			t.Fatalf("%+v does not hold %+v", a, s)
		}
		ticks := a.ticks(wording.English)
		if n := len(ticks); n < 2 || n > 8 || len(slices.CompactFunc(ticks, func(a, b tick) bool { return a.label == b.label })) != n {
			t.Fatalf("ticks are %v", a.ticks(wording.English))
		}
	})
}

func TestTicksAreInTheLanguageAndFractionsInPerCent(t *testing.T) {
	share := series("Share", 3, func(x float64) float64 { return x / 100 })
	share.Unit = unit.Fraction
	doc := documentOf(
		document.Chart{Series: []document.Series{{Var: series("Heat", 3, func(x float64) float64 { return 3000 * (x - 1) })}}},
		document.Chart{Series: []document.Series{{Var: share}}},
	)
	doc.Language = wording.Spanish
	wantAll(t, printed(t, doc).text(t), "3.000", "−3.000", "%", "0,5", "2,0")
}

func (w written) picture(t *testing.T) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader([]byte(output(t, "pdftoppm", "-png", "-r", "100", "-singlefile", string(w)))))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func pixelsIn(picture image.Image, c theme.Colour) float64 {
	wantR, wantG, wantB := c.RGB()
	count, size := 0.0, picture.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			r, g, b, _ := picture.At(x, y).RGBA()
			if math.Abs(float64(int(r>>8)-wantR))+math.Abs(float64(int(g>>8)-wantG))+math.Abs(float64(int(b>>8)-wantB)) < 4 {
				count++
			}
		}
	}
	return count
}

func TestBarsAreInProportionToTheirValues(t *testing.T) {
	for name, count := range map[string]int{"months": 12, "hours": 8760} {
		t.Run(name, func(t *testing.T) {
			picture := printed(t, documentOf(document.Chart{HeightMM: 150, Series: []document.Series{
				{Var: series("Three", count, func(float64) float64 { return 3 }), Mark: document.Stacked, Colour: 3},
				{Var: series("One", count, func(float64) float64 { return 1 }), Mark: document.Stacked, Colour: 4},
			}})).picture(t)
			colours := theme.Colours().Series
			// The second series gives a pixel of each edge to its outline.
			if ratio := pixelsIn(picture, colours[3]) / pixelsIn(picture, colours[4]); !(math.Abs(ratio-3) < 0.3) {
				t.Errorf("the areas are as %.2f to 1; want 3 to 1", ratio)
			}
		})
	}
}

func TestThinningKeepsTheExtremes(t *testing.T) {
	line := make([]point, 8760)
	for i := range line {
		line[i].X = 170 * float64(i) / 8760
	}
	line[4000].Y, line[4001].Y = 9, -9
	peak, trough := line[4000], line[4001]
	if kept := thinned(line); len(kept) > 1400 || !slices.Contains(kept, peak) || !slices.Contains(kept, trough) {
		t.Errorf("%d points were kept, or the extremes were not", len(kept))
	}
}

func TestChartsWithoutValuesSaySo(t *testing.T) {
	text := printed(t, documentOf(awkwardCharts()...)).text(t)
	if strings.Count(text, "No values to plot") != 2 || strings.Contains(text, "NaN") || strings.Contains(text, "Nowhere") {
		t.Error(text)
	}
	wantAll(t, text, "At the right edge", "Beside that one", "And another", "In the corner")
}
