package pdf

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"sync"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// embeddedFont is a face cut down to some characters, ready to go into any file.
// On the page, a character's code is its Unicode number.
type embeddedFont struct {
	face                        face
	name, widths, description   string
	program, glyphs, characters object
}

// embedded returns the faces that have been drawn with.
func (t *typecase) embedded() []*embeddedFont {
	var fonts []*embeddedFont
	for f := range faceCount {
		if t.used[f] {
			fonts = append(fonts, cuts.get(cut{f, string(slices.Sorted(maps.Keys(t.unusual[f])))}))
		}
	}
	return fonts
}

// cut names a face and the characters that it has besides the usual ones.
type cut struct {
	face   face
	others string
}

// cutStore keeps fonts that have been cut, since a cut costs as much as a
// report, and the documents of a batch tend to need the same characters.
type cutStore struct {
	mu    sync.Mutex
	fonts map[cut]func() *embeddedFont
}

var cuts cutStore

func (s *cutStore) get(c cut) *embeddedFont {
	const mostKept = 256
	s.mu.Lock()
	if s.fonts == nil || len(s.fonts) > mostKept {
		s.fonts = map[cut]func() *embeddedFont{}
	}
	once, ok := s.fonts[c]
	if !ok {
		once = sync.OnceValue(func() *embeddedFont { return cutFont(c.face, []rune(c.others)) })
		s.fonts[c] = once
	}
	s.mu.Unlock()
	return once()
}

// cutFont keeps a face's usual characters and some others.
func cutFont(f face, others []rune) *embeddedFont {
	source := faceSources[f]
	runes := append([]rune(source.usual), others...)
	slices.Sort(runes)
	// fpdf renumbers the parts of accented letters in the bytes that it is given.
	program := fpdf.UTF8CutFont(slices.Clone(source.ttf), string(runes))
	parsed := must(sfnt.Parse(program))

	var buffer sfnt.Buffer
	var widths []byte
	glyphs := make([]byte, 2*(runes[len(runes)-1]+1))
	for i, r := range runes {
		binary.BigEndian.PutUint16(glyphs[2*r:], uint16(must(parsed.GlyphIndex(&buffer, r))))
		if i == 0 || runes[i-1] != r-1 {
			widths = fmt.Appendf(widths, "]%d[", r)
		}
		widths = fmt.Appendf(widths, "%d ", fontMetrics().advance[f][r])
	}
	return &embeddedFont{
		face:        f,
		name:        subsetTag(runes) + "+" + source.name,
		widths:      "[" + string(widths[1:]) + "]]",
		description: describeFont(f),
		program:     compressed(deflate(program), fmt.Sprintf(" /Length1 %d", len(program))),
		glyphs:      compressed(deflate(glyphs), ""),
		characters:  compressed(deflate(identityMap(runes)), ""),
	}
}

// subsetTag is six capitals that tell one cut from another, so that a program that merges PDFs keeps both.
func subsetTag(runes []rune) string {
	sum := crc32.ChecksumIEEE([]byte(string(runes)))
	var tag [6]byte
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag[:])
}

func describeFont(f face) string {
	const symbolic, stemWidth = 4, 80
	whole := must(sfnt.Parse(faceSources[f].ttf))
	m := must(whole.Metrics(nil, fixed.Int26_6(1000), font.HintingNone))
	box := must(whole.Bounds(nil, fixed.Int26_6(1000), font.HintingNone))
	return fmt.Sprintf("/Flags %d /FontBBox [%d %d %d %d] /ItalicAngle %g /Ascent %d /Descent %d /CapHeight %d /StemV %d",
		symbolic, box.Min.X, -box.Max.Y, box.Max.X, -box.Min.Y, whole.PostTable().ItalicAngle, m.Ascent, -m.Descent, m.CapHeight, stemWidth)
}

// identityMap tells a reader that searches or copies the text that each code is the character itself.
func identityMap(runes []rune) []byte {
	b := []byte("/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n" +
		"/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n")
	for i, r := range runes {
		if row := r >> 8; i == 0 || runes[i-1]>>8 != row {
			b = fmt.Appendf(b, "1 beginbfrange\n<%02X00> <%02XFF> <%02X00>\nendbfrange\n", row, row, row)
		}
	}
	return append(b, "endcmap CMapName currentdict /CMap defineresource pop end end"...)
}

// addTo adds the font's objects to a file, and returns a reference to the font.
func (e *embeddedFont) addTo(add func(object) string) string {
	dictionary := func(entries string) string { return add(object{dictionary: []byte("<<" + entries + ">>")}) }
	descriptor := dictionary("/Type /FontDescriptor /FontName /" + e.name + " " + e.description + " /FontFile2 " + add(e.program))
	glyphs := dictionary("/Type /Font /Subtype /CIDFontType2 /BaseFont /" + e.name +
		" /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /FontDescriptor " + descriptor +
		" /W " + e.widths + " /CIDToGIDMap " + add(e.glyphs))
	return dictionary("/Type /Font /Subtype /Type0 /BaseFont /" + e.name + " /Encoding /Identity-H /DescendantFonts [" + glyphs +
		"] /ToUnicode " + add(e.characters))
}
