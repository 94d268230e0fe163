package pdf

import (
	"fmt"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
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

var faces = [faceCount]struct {
	name string
	ttf  []byte
}{
	regular: {"liberationsans", liberationsansregular.TTF},
	bold:    {"liberationsans-bold", liberationsansbold.TTF},
	italic:  {"liberationsans-italic", liberationsansitalic.TTF},
}

// metrics is what typesetting needs to know of the font, by character.
type metrics struct {
	// printable characters are in every face.
	printable [runeLimit]bool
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
	return m
})

func canPrint(r rune) bool { return r < runeLimit && fontMetrics().printable[r] }

// must is for reading the fonts, which are part of the program.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("embedded font: %v", err))
	}
	return value
}
