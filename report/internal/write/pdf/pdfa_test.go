package pdf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// parsedFile is a PDF's objects as qpdf reads them. A text string starts with "u:", and a binary one with "b:".
type parsedFile map[string]struct {
	Value  any
	Stream struct {
		Dict map[string]any
		Data []byte
	}
}

func (w written) parse(t *testing.T) parsedFile {
	t.Helper()
	var found struct{ QPDF [2]json.RawMessage }
	var objects parsedFile
	text := output(t, "qpdf", "--json=2", "--json-key=qpdf", "--json-stream-data=inline", string(w))
	if err := json.Unmarshal([]byte(text), &found); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(found.QPDF[1], &objects); err != nil {
		t.Fatal(err)
	}
	return objects
}

// at follows keys from the trailer, through references and into the first item of an array.
func (f parsedFile) at(keys ...string) any {
	value := f["trailer"].Value
	for _, key := range keys {
		if items, ok := value.([]any); ok && len(items) > 0 {
			value = items[0]
		}
		if reference, ok := value.(string); ok {
			if value = f["obj:"+reference].Value; value == nil {
				value = f["obj:"+reference].Stream.Dict
			}
		}
		dictionary, _ := value.(map[string]any)
		value = dictionary[key]
	}
	return value
}

func (f parsedFile) stream(keys ...string) []byte {
	return f[fmt.Sprint("obj:", f.at(keys...))].Stream.Data
}

// filed has all that PDF/A has rules for: a title in several scripts, a logo, formulas and both kinds of link.
func filed(t *testing.T) *document.Document {
	t.Helper()
	doc := documentOf(append(awkwardSteps(), longGrid(2))...)
	doc.Title, doc.Author, doc.Language = "Ελλάδα Київ 太陽 🌞 <a> & (b)", "Firm \"A\"\x00\n\uffffand B", wording.Spanish
	doc.Logo, doc.Contents = logoOf(t, emblem(90, 30)), true
	return doc
}

// The clauses are those of ISO 19005-2.
func TestFileIsPDFA2b(t *testing.T) {
	doc := filed(t)
	data, _ := bytesOf(t, doc)
	path := save(t, data)
	file := path.parse(t)

	t.Run("6.1.2 header", func(t *testing.T) {
		if !regexp.MustCompile(`^%PDF-1\.[0-7]\n%`).Match(data) || min(data[10], data[11], data[12], data[13]) < 128 {
			t.Errorf("the file starts %q", data[:16])
		}
	})
	t.Run("6.1.3 trailer", func(t *testing.T) {
		doc.Subtitle = "Another"
		other, _ := bytesOf(t, doc)
		id := regexp.MustCompile(`/ID \[<([0-9A-F]{32})> <[0-9A-F]{32}>\]>>\nstartxref\n\d+\n%%EOF\n$`)
		if file.at("/ID") == nil || id.Find(data) == nil || bytes.Equal(id.FindSubmatch(data)[1], id.FindSubmatch(other)[1]) {
			t.Errorf("the file ends %q", data[len(data)-160:])
		}
	})
	t.Run("6.2.3 output intent", func(t *testing.T) {
		profile := file.stream("/Root", "/OutputIntents", "/DestOutputProfile")
		channels := file.at("/Root", "/OutputIntents", "/DestOutputProfile", "/N")
		if file.at("/Root", "/OutputIntents", "/S") != "/GTS_PDFA1" || channels != 3.0 {
			t.Fatalf("the intent is %v", file.at("/Root", "/OutputIntents"))
		}
		whole, version := int(binary.BigEndian.Uint32(profile)) == len(profile), profile[8]
		if !whole || version > 4 || string(profile[12:20]) != "mntrRGB " || string(profile[36:40]) != "acsp" {
			t.Errorf("the profile starts %q", profile[:40])
		}
	})
	t.Run("6.2.11 fonts are embedded", func(t *testing.T) {
		// The title needs the whole bold face.
		fonts := strings.Split(strings.TrimSpace(output(t, "pdffonts", string(path))), "\n")[2:]
		wantAll(t, strings.Join(fonts, "\n"), "+liberationsans ", "-italic ", "-bold-full ")
		for _, font := range fonts {
			if !regexp.MustCompile(`^[A-Z]{6}\+.* yes yes yes `).MatchString(font) {
				t.Error(font)
			}
		}
		if n := bytes.Count(data, []byte("/CIDToGIDMap")); n != len(fonts) {
			t.Errorf("%d of %d fonts map their glyphs", n, len(fonts))
		}
	})
	t.Run("ranges of codes vary only in their last byte", func(t *testing.T) {
		found := 0
		for _, object := range file {
			for _, codes := range regexp.MustCompile(`<(\w\w)\w\w> <(\w\w)\w\w> <\w{4}>`).FindAllSubmatch(object.Stream.Data, -1) {
				if found++; !bytes.Equal(codes[1], codes[2]) {
					t.Errorf("a font maps %s", codes[0])
				}
			}
		}
		if found == 0 {
			t.Error("no font maps its codes to Unicode")
		}
	})
	t.Run("6.3.2 links are printed", func(t *testing.T) {
		links, _ := file.at("/Root", "/Pages", "/Kids", "/Annots").([]any)
		for _, link := range links {
			if link.(map[string]any)["/F"] != 4.0 {
				t.Error(link)
			}
		}
		if len(links) != 3 {
			t.Errorf("%d links; want two to files and one to a chapter", len(links))
		}
	})
	t.Run("6.5.1 nothing forbidden", func(t *testing.T) {
		var names strings.Builder
		for _, object := range file {
			fmt.Fprintln(&names, object.Value, object.Stream.Dict)
		}
		wantAll(t, names.String(), "/S:/URI", "/Subtype:/Image")
		forbidden := regexp.MustCompile(`/(Launch|JavaScript|AA|Encrypt|LZWDecode|DeviceCMYK|SMask|Interpolate|OCProperties|EF)\b`)
		if name := forbidden.FindString(names.String()); name != "" {
			t.Errorf("the file has %s", name)
		}
	})
	t.Run("6.6 metadata", func(t *testing.T) { checkMetadata(t, file) })
	t.Run("language", func(t *testing.T) {
		if lang := file.at("/Root", "/Lang"); lang != "u:es" {
			t.Errorf("the language is %v", lang)
		}
	})
}

func checkMetadata(t *testing.T, file parsedFile) {
	t.Helper()
	type properties struct {
		Part        string `xml:"http://www.aiim.org/pdfa/ns/id/ part"`
		Conformance string `xml:"http://www.aiim.org/pdfa/ns/id/ conformance"`
		Title       string `xml:"title>Alt>li"`
		Subject     string `xml:"description>Alt>li"`
		Author      string `xml:"creator>Seq>li"`
		Creator     string `xml:"http://ns.adobe.com/xap/1.0/ CreatorTool"`
		Producer    string `xml:"http://ns.adobe.com/pdf/1.3/ Producer"`
		Created     string `xml:"http://ns.adobe.com/xap/1.0/ CreateDate"`
		Modified    string `xml:"http://ns.adobe.com/xap/1.0/ ModifyDate"`
	}
	var xmp struct {
		Properties properties `xml:"RDF>Description"`
	}
	if err := xml.Unmarshal(file.stream("/Root", "/Metadata"), &xmp); err != nil {
		t.Fatal(err)
	}
	want := properties{
		Part: "2", Conformance: "B", Title: "Ελλάδα Київ 太陽 🌞 <a> & (b)", Subject: "Test sheet", Author: `Firm "A" and B`,
		Creator: "sunsheet test", Producer: "go-pdf/fpdf", Created: "2026-03-09T00:00:00", Modified: "2026-03-09T00:00:00",
	}
	if diff := cmp.Diff(want, xmp.Properties); diff != "" {
		t.Error(diff)
	}
	for key, text := range map[string]string{
		"/Title": want.Title, "/Subject": want.Subject, "/Author": want.Author, "/Creator": want.Creator, "/Producer": want.Producer,
		"/CreationDate": "D:20260309000000", "/ModDate": "D:20260309000000",
	} {
		if got := file.at("/Info", key); got != "u:"+text {
			t.Errorf("%s is %v; want %s", key, got, text)
		}
	}
}

// Clause 6.1.13 allows a string 32,767 bytes, and a cell can hold as many characters.
func TestLongTitleFitsInAString(t *testing.T) {
	if size := len(utf16Text(metadataText(strings.Repeat("🌞", 32767)))); size > 32767 {
		t.Errorf("the title takes %d bytes", size)
	}
}
