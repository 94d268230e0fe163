package pdf

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

func TestCutFacesKeepTheirOutlines(t *testing.T) {
	outline := func(f *sfnt.Font, r rune) sfnt.Segments {
		return must(f.LoadGlyph(nil, must(f.GlyphIndex(nil, r)), fixed.I(2048), nil))
	}
	for _, source := range faces {
		whole, cut := must(sfnt.Parse(source.ttf)), must(sfnt.Parse(source.usual()))
		for _, r := range usualCharacters {
			if !canPrint(r) || !slices.Equal(outline(whole, r), outline(cut, r)) {
				t.Errorf("%s: %q is missing or has changed", source.name, r)
			}
		}
	}
}

// A whole face makes a report a quarter slower.
func TestOrdinaryReportsNeedOnlyTheCutFaces(t *testing.T) {
	for _, doc := range []*document.Document{reportOf(t, flats(), wording.English), balanceReport(t)} {
		f := newFile("", doc)
		if typeset(f, doc); len(f.fonts) != len(faces) {
			t.Errorf("the fonts are %v; add the new character to usualCharacters", f.fonts)
		}
	}
}

// The widths in the file are fpdf's, and those that lines are broken by are ours.
func TestLatinGreekAndCyrillicAreAsWideAsMeasured(t *testing.T) {
	var all []rune
	for r := range rune(runeLimit) {
		inScripts := r < 0x250 || r >= 0x391 && r < 0x460
		if inScripts && canPrint(r) && !unicode.IsSpace(r) {
			all = append(all, r)
		}
	}
	var lines []string
	for some := range slices.Chunk(all, 40) {
		lines = append(lines, "x"+string(some)+"x")
	}
	words := printed(t, documentOf(document.Paragraph{Text: strings.Join(lines, "\n")})).words(t)[0]
	var setter typesetter
	for _, line := range lines {
		i := slices.IndexFunc(words, func(w word) bool { return w.Text == setter.clean(line) })
		if i < 0 {
			t.Errorf("%q was not printed", line)
		} else if want := setter.line(line, stylesOf(theme.Colours()).body).width; math.Abs(words[i].area().w-want) > 0.05 {
			t.Errorf("%q is %.2f mm wide; want %.2f", line, words[i].area().w, want)
		}
	}
}
