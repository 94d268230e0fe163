package pdf

import (
	"bytes"
	"compress/zlib"
	"io"
	"math"
	"os"
	"path/filepath"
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
	for i, source := range faces {
		ttf := must(io.ReadAll(must(zlib.NewReader(bytes.NewReader(cutFonts[i]().compressed)))))
		whole, cut := must(sfnt.Parse(source.ttf)), must(sfnt.Parse(ttf))
		for _, r := range cutCharacters(face(i)) {
			if !canPrint(r) || !slices.Equal(outline(whole, r), outline(cut, r)) {
				t.Errorf("%s: %q is missing or has changed", source.name, r)
			}
		}
	}
}

func TestUsualCharactersReadBackFromTheCutFaces(t *testing.T) {
	var lines []string
	for some := range slices.Chunk([]rune(strings.Join(strings.Fields(usualCharacters), "")), 40) {
		lines = append(lines, "x"+string(some)+"x")
	}
	words := printed(t, documentOf(document.Paragraph{Text: strings.Join(lines, "\n")})).words(t)[0]
	for _, line := range lines {
		_, isCut := cutFonts[regular]().encode(line)
		if !isCut || !slices.ContainsFunc(words, func(w word) bool { return w.Text == line }) {
			t.Errorf("%q was not printed in a cut face", line)
		}
	}
}

// A viewer finds the outline of a character in a cut face by its name.
func TestCutFacesAreDrawnAsTheWholeOnesAre(t *testing.T) {
	picture := func(suffix string) string {
		f := newFile("", documentOf())
		p, y := f.addPage(paperOf(documentOf())), 0.0
		for i := range faceCount {
			s := stylesOf(theme.Colours()).body.withFace(i)
			for j, r := range []rune(cutCharacters(i)) {
				if j%40 == 0 {
					y += 8
				}
				p.text(10+4.7*float64(j%40), y, f.typesetter.line(string(r)+suffix, s))
			}
		}
		var data bytes.Buffer
		must(f.write(&data))
		path := filepath.Join(t.TempDir(), "faces.pdf")
		if err := os.WriteFile(path, data.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
		return output(t, "pdftoppm", "-gray", "-r", "100", "-H", "500", path)
	}
	const unusualSpace = "\u2002"
	if cut := picture(""); cut != picture(unusualSpace) || cut == picture(".") {
		t.Error("the cut faces do not look like the whole ones")
	}
}

// The longest reports have about 135 KB without their fonts.
func TestCutFacesLeaveRoomForAReportOf200KB(t *testing.T) {
	size := 0
	for _, font := range cutFonts {
		size += len(font().compressed)
	}
	if size > 50_000 {
		t.Errorf("the cut faces take %d bytes", size)
	}
}

// A whole face makes a report much slower.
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
