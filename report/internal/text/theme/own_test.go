package theme

import (
	"math"
	"testing"
)

// The figures are WCAG 2's: 21 is the greatest ratio, and #767676 the palest grey that reaches 4.5 on white.
func TestContrast(t *testing.T) {
	if got := Contrast(Black, White); math.Abs(got-21) > 1e-9 {
		t.Errorf("black on white: %v", got)
	}
	if Contrast("767676", White) < legible || Contrast(White, "777777") >= legible {
		t.Errorf("the greys give %v and %v", Contrast("767676", White), Contrast(White, "777777"))
	}
}

func TestAnyColourStaysLegible(t *testing.T) {
	usual := Colours()
	owns := []Colour{""}
	for i := range 6 * 6 * 6 {
		owns = append(owns, fromRGB(i%6*51, i/6%6*51, i/36*51))
	}
	for _, own := range owns {
		p := For(own)
		for job, pair := range map[string]Pair{
			"title": {p.OnTitle, p.Title}, "kind": {p.KindOnTitle, p.Title}, "heading": {p.Primary, White}, "column": {p.Primary, p.Head},
			"result": {p.Primary, p.Band}, "unit": {p.Muted, p.Head}, "statement": p.Neutral,
		} {
			if got := Contrast(pair.Strong, pair.Tint); got < legible {
				t.Errorf("%s: the %s has a contrast of %.2f", own, job, got)
			}
		}
		for i, c := range p.Series {
			if got := Contrast(c, usual.Series[i]); got > 1.05 {
				t.Errorf("%s: series %d differs in greyscale by %.2f", own, i, got)
			}
		}
		if p.Good != usual.Good || p.Caution != usual.Caution || p.Bad != usual.Bad {
			t.Errorf("%s changes the colour of a verdict", own)
		}
	}
}

func TestParse(t *testing.T) {
	for typed, want := range map[string]Colour{
		"#1b5e20": "1B5E20", " 1B5E20 ": "1B5E20", "336699": "336699", "#0a3": "00AA33", "rgb(27, 94, 32)": "1B5E20", "27;94;32": "1B5E20",
		"Dark Green": "006400", "verde oscuro": "006400", "MARRON": "A52A2A", "steelblue": "4682B4",
		"3366": "", "123": "", "#12345G": "", "#1B5E20FF": "", "256,0,0": "", "greenish": "", "": "",
	} {
		if got, ok := Parse(typed); ok != (want != "") || ok && got != want {
			t.Errorf("%q gives %s, %t; want %q", typed, got, ok, want)
		}
	}
}
