package pdf

import (
	"fmt"
	"slices"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

type face uint8

const (
	regular face = iota
	bold
	italic
	faceCount
)

// runeLimit is past the last letter or sign of the font that is worth printing.
const runeLimit = 0x2700

// usualCharacters serve nearly every document. fpdf parses a font again for each file, so it is
// given faces cut down to these, and a whole face only for a text that needs one.
const usualCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \u00a0!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~" +
	"¡£§©ª«®°±²³µ·º»½¿×÷ÀÁÂÃÄÇÈÉÊÍÏÑÒÓÔÕÖØÚÜßàáâãäçèéêëìíîïñòóôõöùúûü" +
	"αβγδεηθλμπρστφψωΔΣ–—‘’“”†•…′€₂→−≈≤≥□"

type faceSource struct {
	name string
	ttf  []byte
	// usual returns the face cut down to usualCharacters.
	usual func() []byte
}

func newFaceSource(name string, ttf []byte) faceSource {
	return faceSource{name, ttf, sync.OnceValue(func() []byte { return fpdf.UTF8CutFont(slices.Clone(ttf), usualCharacters) })}
}

var faces = [faceCount]faceSource{
	regular: newFaceSource("liberationsans", liberationsansregular.TTF),
	bold:    newFaceSource("liberationsans-bold", liberationsansbold.TTF),
	italic:  newFaceSource("liberationsans-italic", liberationsansitalic.TTF),
}

// metrics is what typesetting needs to know of the font, by character.
type metrics struct {
	// printable characters are in every face.
	printable [runeLimit]bool
	usual     [runeLimit]bool
	// advance is in thousandths of the type size.
	advance [faceCount][runeLimit]uint16
}

var fontMetrics = sync.OnceValue(func() *metrics {
	m := new(metrics)
	for r := range rune(runeLimit) {
		// The font has Hebrew, but lines are only set from left to right.
		m.printable[r] = unicode.IsGraphic(r) && !unicode.Is(unicode.Hebrew, r)
	}
	var buffer sfnt.Buffer
	for f, source := range faces {
		parsed := must(sfnt.Parse(source.ttf))
		for r := range rune(runeLimit) {
			if !m.printable[r] {
				continue
			}
			glyph := must(parsed.GlyphIndex(&buffer, r))
			m.printable[r] = glyph != 0
			m.advance[f][r] = uint16(must(parsed.GlyphAdvance(&buffer, glyph, fixed.Int26_6(1000), font.HintingNone)))
		}
	}
	for _, r := range usualCharacters {
		m.usual[r] = true
	}
	return m
})

func canPrint(r rune) bool { return r < runeLimit && fontMetrics().printable[r] }

// isUnusual reports whether a printable character is missing from the cut faces.
func isUnusual(r rune) bool { return !fontMetrics().usual[r] }

// must is for reading the fonts, which are part of the program.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("embedded font: %v", err))
	}
	return value
}
