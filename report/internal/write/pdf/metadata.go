package pdf

import (
	"cmp"
	_ "embed" // for the colour profile
	"encoding/binary"
	"fmt"
	"html"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"

	"sunsheet/report/internal/model/document"
)

// sRGB is the International Color Consortium's profile, unaltered. They allow it to be copied and embedded without restriction.
//
//go:embed sRGB2014.icc
var sRGB []byte

const xmpPacket = `<?xpacket begin="` + "\ufeff" + `" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdfaid:part>2</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
<xmp:CreateDate>%[1]s</xmp:CreateDate>
<xmp:ModifyDate>%[1]s</xmp:ModifyDate>
%[2]s</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>`

// setMetadata gives the file its language and colour space, and describes it twice, alike, as PDF/A asks: in /Info and in XMP.
func setMetadata(pdf *fpdf.Fpdf, title string, doc *document.Document) {
	var properties strings.Builder
	for _, field := range []struct {
		setInfo   func(text string, isUTF8 bool)
		text, xmp string
	}{
		{pdf.SetTitle, title, `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">%s</rdf:li></rdf:Alt></dc:title>`},
		{pdf.SetSubject, doc.Kind, `<dc:description><rdf:Alt><rdf:li xml:lang="x-default">%s</rdf:li></rdf:Alt></dc:description>`},
		{pdf.SetAuthor, cmp.Or(doc.Author, doc.Firm), `<dc:creator><rdf:Seq><rdf:li>%s</rdf:li></rdf:Seq></dc:creator>`},
		{pdf.SetCreator, doc.Producer, `<xmp:CreatorTool>%s</xmp:CreatorTool>`},
		{pdf.SetProducer, "go-pdf/fpdf", `<pdf:Producer>%s</pdf:Producer>`},
	} {
		if text := metadataText(field.text); text != "" {
			field.setInfo(string(utf16Text(text)), false) // fpdf's own encoding panics on an emoji
			fmt.Fprintf(&properties, field.xmp+"\n", html.EscapeString(text))
		}
	}
	date := doc.Date
	if date.IsZero() {
		date = time.Unix(0, 0).UTC() // fpdf would read the clock
	}
	pdf.SetCreationDate(date)
	pdf.SetModificationDate(date)
	// fpdf writes no time zone in /Info, so XMP has none either.
	pdf.SetXmpMetadata(fmt.Appendf(nil, xmpPacket, date.Format("2006-01-02T15:04:05"), &properties))
	pdf.SetLang(string(languageOf(doc)))
	pdf.AddOutputIntent(fpdf.OutputIntentType{
		SubtypeIdent: fpdf.OutputIntent_GTS_PDFA1, OutputConditionIdentifier: "sRGB IEC61966-2.1", ICCProfile: sRGB,
	})
}

// metadataText makes one line of a text that a viewer shows in its own fonts, so every script is kept.
func metadataText(text string) string {
	const maxLength = 2000 // PDF/A allows a string 32,767 bytes
	var kept []rune
	for _, r := range strings.Join(strings.Fields(strings.ToValidUTF8(text, string(unicode.ReplacementChar))), " ") {
		if len(kept) == maxLength {
			return string(kept) + "…"
		}
		if !unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Noncharacter_Code_Point) {
			kept = append(kept, r)
		}
	}
	return string(kept)
}

// utf16Text encodes a PDF text string, with its byte order mark.
func utf16Text(text string) []byte {
	b := append(make([]byte, 0, 2+2*len(text)), 0xFE, 0xFF)
	for _, code := range utf16.Encode([]rune(text)) {
		b = binary.BigEndian.AppendUint16(b, code)
	}
	return b
}
