package pdf

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/testkit/pdfa"
	"sunsheet/report/internal/text/wording"
)

const manyScripts = "Ελλάδα Київ 太陽 🌞 <a> & (b) 1 0 R"

// filed has all that PDF/A has rules for: a title in several scripts, a logo, formulas and both kinds of link.
func filed(t *testing.T) *document.Document {
	t.Helper()
	doc := documentOf(append(awkwardSteps(), longGrid(2), document.Heading{Text: manyScripts}, filler(1))...)
	doc.Title, doc.Author, doc.Language = manyScripts, "Firm \"A\"\x00\n\uffffand B", wording.Spanish
	doc.Logo, doc.Contents = logoOf(t, emblem(90, 30)), true
	return doc
}

func TestFileIsPDFA2b(t *testing.T) {
	doc := filed(t)
	data, _ := bytesOf(t, doc)
	path := string(save(t, data))
	want := pdfa.Metadata{
		Part: "2", Conformance: "B", Title: manyScripts, Subject: "Test sheet", Author: `Firm "A" and B`, Language: "es",
		Creator: "sunsheet test", Producer: "go-pdf/fpdf", Created: "2026-03-09T00:00:00", Modified: "2026-03-09T00:00:00",
	}
	if diff := cmp.Diff(want, pdfa.Check(t, path)); diff != "" {
		t.Error(diff)
	}
	// The title needs the whole bold face.
	wantAll(t, output(t, "pdffonts", path), "+liberationsans ", "-italic ", "-bold-full ")
	wantAll(t, string(data), "/S /URI", "/Dest [", "/Subtype /Image")
	wantAll(t, output(t, "qpdf", "--json=2", "--json-key=outlines", path), manyScripts)

	doc.Subtitle = "Another"
	other, _ := bytesOf(t, doc)
	if id := regexp.MustCompile(`/ID \[<\w+>`); bytes.Equal(id.Find(data), id.Find(other)) {
		t.Errorf("two files have the identifier %s", id.Find(data))
	}
}

func TestRangesOfCodesVaryOnlyInTheirLastByte(t *testing.T) {
	plain := output(t, "qpdf", "--qdf", string(printed(t, documentOf(document.Paragraph{Text: "Łódź"}))), "-")
	ranges := regexp.MustCompile(`<(\w\w)\w\w> <(\w\w)\w\w> <\w{4}>`).FindAllStringSubmatch(plain, -1)
	for _, codes := range ranges {
		if codes[1] != codes[2] {
			t.Errorf("a font maps %s", codes[0])
		}
	}
	if ranges == nil {
		t.Error("no font maps its codes to Unicode")
	}
}

// Clause 6.1.13 allows a string 32,767 bytes, and a cell can hold as many characters.
func TestLongTitleFitsInAString(t *testing.T) {
	if size := len(utf16Text(metadataText(strings.Repeat("🌞", 32767)))); size > 32767 {
		t.Errorf("the title takes %d bytes", size)
	}
}
