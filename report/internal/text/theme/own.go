package theme

import (
	"math"
	"slices"
)

// The ends of the scale of lightness.
const (
	Black Colour = "000000"
	White Colour = "FFFFFF"
)

// legible is the least contrast for text, by WCAG 2's success criterion 1.4.3.
const legible = 4.5

// For returns the palette of an office with a colour of its own, or the usual one if that is empty.
// Large areas take the colour as it is. Text and charts take it as dark or as pale as the usual colours are, so that
// they stay legible and print the same in greyscale. The colours of verdicts never change.
func For(own Colour) Palette {
	p := Colours()
	if own == "" {
		return p
	}
	const darkestText, paleStripe = 0.12, 0.45 // luminances; the first has a contrast of 6 with white
	p.Title, p.Primary = own, own.withLuminance(min(own.luminance(), darkestText))
	p.OnTitle, p.Accent = White, own.withLuminance(paleStripe)
	if Contrast(own, White) < legible {
		p.OnTitle, p.Accent = Black, p.Primary
	}
	p.KindOnTitle = p.OnTitle
	// The tints are greyed, so that they are not taken for a verdict's.
	r, g, b := p.Primary.RGB()
	greyed := fromRGB((r+200)/3, (g+200)/3, (b+200)/3)
	p.Band, p.Head = greyed.withLuminance(p.Band.luminance()), greyed.withLuminance(p.Head.luminance())
	// A statement without a verdict is grey, so that a red or green office never seems to give one.
	p.Neutral = Pair{p.Ink, Black.withLuminance(p.Neutral.Tint.luminance())}
	hue := p.Primary
	if r >= g && g > b+(r-b)/8 {
		hue = p.Muted // orange, yellow and brown are taken, by the sun's heat and by limits
	}
	p.Series = slices.Clone(p.Series)
	for _, i := range []int{1, 2, 3} {
		p.Series[i] = hue.withLuminance(p.Series[i].luminance())
	}
	return p
}

// Contrast is WCAG 2's ratio between two colours, from 1 to 21.
func Contrast(a, b Colour) float64 {
	const flare = 0.05
	x, y := a.luminance()+flare, b.luminance()+flare
	return max(x, y) / min(x, y)
}

// luminance is the relative luminance of an sRGB colour, from 0 for black to 1 for white.
func (c Colour) luminance() float64 { return luminanceOf(c.RGB()) }

func luminanceOf(r, g, b int) float64 {
	linear := func(part int) float64 {
		v := float64(part) / 255
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
}

// withLuminance mixes in as much black or white as brings the colour to a luminance.
func (c Colour) withLuminance(target float64) Colour {
	r, g, b := c.RGB()
	from, towards := c.luminance(), 0.0
	if target > from {
		towards = 255
	}
	mixed := func(share float64) (int, int, int) {
		mix := func(part int) int { return int(math.Round(float64(part) + share*(towards-float64(part)))) }
		return mix(r), mix(g), mix(b)
	}
	low, high := 0.0, 1.0
	for range 10 {
		if share := (low + high) / 2; math.Abs(luminanceOf(mixed(share))-from) < math.Abs(target-from) {
			low = share
		} else {
			high = share
		}
	}
	return fromRGB(mixed(low))
}
