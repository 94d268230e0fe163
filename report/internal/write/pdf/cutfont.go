package pdf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-pdf/fpdf"
	"github.com/klauspost/compress/zlib"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/encoding/charmap"
)

// fpdf parses, cuts and compresses a Unicode font again for each file, which takes longer than drawing a report.
// A font of one byte a character it embeds as it is given. So each face is made once into such a font, of
// the characters that serve nearly every document, and a whole face is used only for a text that needs one.
const (
	symbolCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 αβγδεηθλπρστφψωΔΣ′"
	usualCharacters  = symbolCharacters + "\u00a0!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~" +
		"¡£§©ª«®°±²³µ·º»½¿×÷ÀÁÂÃÄÇÈÉÊÍÏÑÒÓÔÕÖØÚÜßàáâãäçèéêëìíîïñòóôõöùúûü–—‘’“”†•…€₂→−≈≤≥"
)

// cutCharacters are those that a face is cut down to. Only symbols are set in italics.
func cutCharacters(f face) string {
	if f == italic {
		return symbolCharacters
	}
	return usualCharacters
}

// glyphNames has the names in the Adobe Glyph List of the usual characters that Windows-1252 lacks.
var glyphNames = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'η': "eta", 'θ': "theta", 'λ': "lambda", 'π': "pi",
	'ρ': "rho", 'σ': "sigma", 'τ': "tau", 'φ': "phi", 'ψ': "psi", 'ω': "omega", 'Δ': "Deltagreek", 'Σ': "Sigma",
	'′': "minute", '₂': "twoinferior", '→': "arrowright", '−': "minus", '≈': "approxequal", '≤': "lessequal", '≥': "greaterequal",
}

// encoding is Windows-1252, with the usual characters that it lacks in the places of unusual ones.
type encoding struct {
	// codes has 0 for an unusual character.
	codes [runeLimit]byte
	// differences names the characters that are not those of Windows-1252, and toUnicode maps every code.
	differences, toUnicode string
}

const toUnicodeMap = `/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<00> <FF>
endcodespacerange
%sendcmap
CMapName currentdict /CMap defineresource pop
end
end`

var usualEncoding = sync.OnceValue(func() *encoding {
	e := new(encoding)
	var taken [256]bool
	for _, r := range usualCharacters {
		if code, ok := charmap.Windows1252.EncodeRune(r); ok {
			e.codes[r], taken[code] = code, true
		}
	}
	for _, r := range usualCharacters {
		if e.codes[r] == 0 {
			const pastASCII = 128
			code := pastASCII + slices.Index(taken[pastASCII:], false)
			e.codes[r], taken[code] = byte(code), true
			e.differences += fmt.Sprintf("%d /%s ", code, glyphNames[r])
		}
	}
	const mostInBlock = 100
	var blocks strings.Builder
	for some := range slices.Chunk([]rune(usualCharacters), mostInBlock) {
		fmt.Fprintf(&blocks, "%d beginbfchar\n", len(some))
		for _, r := range some {
			fmt.Fprintf(&blocks, "<%02X> <%04X>\n", e.codes[r], r)
		}
		blocks.WriteString("endbfchar\n")
	}
	e.toUnicode = fmt.Sprintf(toUnicodeMap, &blocks)
	return e
})

// cutFont is a face cut down to its cutCharacters, in the form that fpdf's own MakeFont gives a font.
type cutFont struct {
	compressed []byte
	definition fontDefinition
	encoding   *encoding
}

// encode writes printable text in the font's codes, and reports whether the font has all its characters.
func (c *cutFont) encode(text string) (encoded string, ok bool) {
	codes := make([]byte, 0, 256)
	for _, r := range text {
		code := c.encoding.codes[r]
		if c.definition.Cw[code] == 0 {
			return text, false
		}
		codes = append(codes, code)
	}
	if len(codes) == len(text) { // ASCII keeps its codes
		return text, true
	}
	return string(codes), true
}

// fontDefinition has the keys of fpdf's JSON.
type fontDefinition struct {
	Tp, Name, File, Diff string
	Desc                 fpdf.FontDescType
	Cw                   [256]uint16
	OriginalSize         int
}

func cutFace(f face) *cutFont {
	source, encoding := faces[f], usualEncoding()
	ttf := fpdf.UTF8CutFont(withoutHints(source.ttf), cutCharacters(f))
	var compressed bytes.Buffer
	z := zlib.NewWriter(&compressed)
	_, _ = z.Write(ttf) // writing to memory cannot fail
	_ = z.Close()
	d := fontDefinition{
		Tp: "TrueType", Name: subsetTag(crc32.ChecksumIEEE(ttf)) + "+" + source.name, File: source.name + ".z",
		Diff: encoding.differences, Desc: describeFace(f), OriginalSize: len(ttf),
	}
	for _, r := range cutCharacters(f) {
		d.Cw[encoding.codes[r]] = fontMetrics().advance[f][r]
	}
	return &cutFont{compressed.Bytes(), d, encoding}
}

var cutFonts = [faceCount]func() *cutFont{
	regular: sync.OnceValue(func() *cutFont { return cutFace(regular) }),
	bold:    sync.OnceValue(func() *cutFont { return cutFace(bold) }),
	italic:  sync.OnceValue(func() *cutFont { return cutFace(italic) }),
}

func describeFace(f face) fpdf.FontDescType {
	const ascent, descent, usualStem, boldStem = 905, -212, 80, 140
	parsed, thousandths := must(sfnt.Parse(faces[f].ttf)), fixed.Int26_6(1000)
	box := must(parsed.Bounds(nil, thousandths, font.HintingNone)) // its y runs downwards
	d := fpdf.FontDescType{
		Ascent: ascent, Descent: descent, Flags: fpdf.FontFlagNonsymbolic, StemV: usualStem,
		CapHeight:   int(must(parsed.Metrics(nil, thousandths, font.HintingNone)).CapHeight),
		ItalicAngle: int(parsed.PostTable().ItalicAngle),
	}
	d.FontBBox.Xmin, d.FontBBox.Ymin, d.FontBBox.Xmax, d.FontBBox.Ymax = int(box.Min.X), -int(box.Max.Y), int(box.Max.X), -int(box.Min.Y)
	if f == bold {
		d.StemV = boldStem
	}
	if f == italic {
		d.Flags |= fpdf.FontFlagItalic
	}
	return d
}

// addTo gives fpdf the font. The suffix sets it apart from the same font in another file.
func (c *cutFont) addTo(pdf *fpdf.Fpdf, name, suffix string) {
	d := c.definition
	d.Name += suffix
	pdf.AddFontFromBytes(name, "", must(json.Marshal(&d)), c.compressed)
}
