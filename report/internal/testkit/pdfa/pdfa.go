// Package pdfa holds a file against those points of PDF/A-2b that can be read from its objects. It is no validator.
package pdfa

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/testkit/testenv"
)

// Metadata is what a file says of itself in XMP, and its language.
type Metadata struct {
	Part        string `xml:"http://www.aiim.org/pdfa/ns/id/ part"`
	Conformance string `xml:"http://www.aiim.org/pdfa/ns/id/ conformance"`
	Title       string `xml:"title>Alt>li"`
	Subject     string `xml:"description>Alt>li"`
	Author      string `xml:"creator>Seq>li"`
	Creator     string `xml:"http://ns.adobe.com/xap/1.0/ CreatorTool"`
	Producer    string `xml:"http://ns.adobe.com/pdf/1.3/ Producer"`
	Created     string `xml:"http://ns.adobe.com/xap/1.0/ CreateDate"`
	Modified    string `xml:"http://ns.adobe.com/xap/1.0/ ModifyDate"`
	Language    string `xml:"-"`
}

// dictionary is as qpdf gives it in JSON. A text string starts with "u:", and a binary one with "b:".
type dictionary = map[string]any

type file struct {
	testing.TB
	path    string
	objects map[string]struct {
		Value  any
		Stream struct {
			Dict dictionary
			Data []byte
		}
	}
}

// Check has qpdf check a file, and then tests it by the clauses of ISO 19005-2.
func Check(tb testing.TB, path string) Metadata {
	tb.Helper()
	f := &file{TB: tb, path: path}
	f.qpdf("--check")
	var found struct{ QPDF [2]json.RawMessage }
	f.must(json.Unmarshal(f.qpdf("--json=2", "--json-key=qpdf", "--json-stream-data=inline"), &found))
	f.must(json.Unmarshal(found.QPDF[1], &f.objects))
	f.structure()
	f.outputIntent()
	for _, o := range f.objects {
		f.walk(o.Value)
		f.walk(o.Stream.Dict)
	}
	f.pages(f.at("/Root", "/Pages"))
	return f.metadata()
}

func (f *file) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatalf("%s: %v", f.path, err)
	}
}

func (f *file) want(holds bool, clause string, found any) {
	f.Helper()
	if !holds {
		f.Errorf("%s breaks %s: %.200s", f.path, clause, fmt.Sprint(found))
	}
}

// qpdf fails on a warning too.
func (f *file) qpdf(args ...string) []byte {
	f.Helper()
	out, err := exec.Command(testenv.Program(f, "qpdf"), append(args, f.path)...).CombinedOutput()
	if err != nil {
		f.Fatalf("qpdf %s: %v\n%.2000s", f.path, err, out)
	}
	return out
}

// dict follows a reference, and takes the first item of an array.
func (f *file) dict(value any) dictionary {
	if items, ok := value.([]any); ok && len(items) > 0 {
		value = items[0]
	}
	if reference, ok := value.(string); ok {
		o := f.objects["obj:"+reference]
		if value = o.Value; value == nil {
			value = o.Stream.Dict
		}
	}
	d, _ := value.(dictionary)
	return d
}

// at follows keys from the trailer.
func (f *file) at(keys ...string) any {
	value := f.objects["trailer"].Value
	for _, key := range keys {
		value = f.dict(value)[key]
	}
	return value
}

func (f *file) stream(reference any) []byte {
	return f.objects[fmt.Sprint("obj:", reference)].Stream.Data
}

var (
	header   = regexp.MustCompile(`^%PDF-1\.[0-7]\n%`)
	trailer  = regexp.MustCompile(`/ID \[<[0-9A-F]{32}> <[0-9A-F]{32}>\]>>\nstartxref\n\d+\n%%EOF\n$`)
	subset   = regexp.MustCompile(`^/[A-Z]{6}\+`)
	fontUsed = regexp.MustCompile(`BT (/F\w+) [\d.]+ Tf`)
	// forbidden are keys and names that PDF/A-2 rules out, or that would need more than is tested here.
	forbidden = strings.Fields(`/Launch /JavaScript /AA /Encrypt /LZWDecode /DeviceCMYK /SMask /Interpolate /OCProperties /EF
		/EmbeddedFiles /AcroForm /Alternates /OPI /ExtGState /FFilter /Crypt /PS /Ref`)
)

func (f *file) structure() {
	data, err := os.ReadFile(f.path)
	f.must(err)
	f.want(header.Match(data) && slices.Min(data[10:14]) > 127, "6.1.2, the header", string(data[:16]))
	end := data[len(data)-200:]
	f.want(trailer.Match(end), "6.1.3, the trailer", string(end))
	f.want(bytes.Contains(data, []byte("\nxref\n0 ")), "6.1.4, the cross-reference table", "")
}

func (f *file) outputIntent() {
	profile := f.at("/Root", "/OutputIntents", "/DestOutputProfile")
	icc := f.stream(profile)
	whole := len(icc) > 40 && int(binary.BigEndian.Uint32(icc)) == len(icc)
	isRGB := whole && icc[8] <= 4 && string(icc[12:20]) == "mntrRGB " && string(icc[36:40]) == "acsp" && f.dict(profile)["/N"] == 3.0
	f.want(isRGB && f.at("/Root", "/OutputIntents", "/S") == "/GTS_PDFA1", "6.2.3, the output intent", f.at("/Root", "/OutputIntents"))
}

// walk tests every value within an object.
func (f *file) walk(value any) {
	const longestString = 32767
	switch v := value.(type) {
	case []any:
		for _, item := range v {
			f.walk(item)
		}
	case string:
		f.want(!slices.Contains(forbidden, v), "6.1 to 6.5, on what is forbidden", v)
		f.want(len(v) <= longestString, "6.1.13, the limits", v)
	case dictionary:
		f.byType(v)
		for key, item := range v {
			f.walk(key)
			f.walk(item)
		}
	}
}

func (f *file) byType(d dictionary) {
	switch {
	case d["/Type"] == "/Annot":
		f.want(d["/Subtype"] == "/Link" && d["/F"] == 4.0, "6.3, annotations", d)
		f.want(d["/Dest"] == nil || f.dict(d["/Dest"])["/Type"] == "/Page", "a link's destination", d)
	case d["/Subtype"] == "/CIDFontType2":
		embedded := len(f.stream(f.dict(d["/FontDescriptor"])["/FontFile2"])) > 0
		f.want(embedded && subset.MatchString(fmt.Sprint(d["/BaseFont"])) && f.stream(d["/CIDToGIDMap"]) != nil, "6.2.11, fonts", d)
	case d["/Subtype"] == "/TrueType":
		const symbolic, nonsymbolic = 4, 32
		descriptor := f.dict(d["/FontDescriptor"])
		flags, _ := descriptor["/Flags"].(float64)
		f.want(len(f.stream(descriptor["/FontFile2"])) > 0 && subset.MatchString(fmt.Sprint(d["/BaseFont"])), "6.2.11, fonts", d)
		isWindows := f.dict(d["/Encoding"])["/BaseEncoding"] == "/WinAnsiEncoding"
		f.want(int(flags)&(symbolic|nonsymbolic) == nonsymbolic && isWindows && f.stream(d["/ToUnicode"]) != nil, "6.2.11.6, encodings", d)
	case d["/Type"] == "/Font":
		f.want(d["/Encoding"] == "/Identity-H" && f.stream(d["/ToUnicode"]) != nil, "6.2.11, fonts", d)
	}
}

// pages tests that each page has the fonts that it draws with among its own resources.
func (f *file) pages(node any) {
	d := f.dict(node)
	kids, _ := d["/Kids"].([]any)
	for _, kid := range kids {
		f.want(f.dict(kid)["/Parent"] == node, "the page tree", kid)
		f.pages(kid)
	}
	contents, isArray := d["/Contents"].([]any)
	if !isArray {
		contents = []any{d["/Contents"]}
	}
	fonts := f.dict(f.dict(d["/Resources"])["/Font"])
	for _, stream := range contents {
		for _, used := range fontUsed.FindAllSubmatch(f.stream(stream), -1) {
			f.want(f.dict(fonts[string(used[1])])["/Type"] == "/Font", "6.2.2, a page's resources", string(used[1]))
		}
	}
}

func (f *file) metadata() Metadata {
	var xmp struct {
		Metadata Metadata `xml:"RDF>Description"`
	}
	f.must(xml.Unmarshal(f.stream(f.at("/Root", "/Metadata")), &xmp))
	m := xmp.Metadata
	f.want(m.Part == "2" && m.Conformance == "B", "6.6.4, the identification", m)
	date := func(text string) string { return "D:" + strings.NewReplacer("-", "", "T", "", ":", "").Replace(text) }
	for key, text := range map[string]string{
		"/Title": m.Title, "/Subject": m.Subject, "/Author": m.Author, "/Creator": m.Creator, "/Producer": m.Producer,
		"/CreationDate": date(m.Created), "/ModDate": date(m.Modified),
	} {
		got, _ := f.at("/Info", key).(string)
		f.want(strings.TrimPrefix(got, "u:") == text, "6.6.3, that "+key+" be "+text, got)
	}
	language, _ := f.at("/Root", "/Lang").(string)
	m.Language = strings.TrimPrefix(language, "u:")
	f.want(m.Title != "" && m.Language != "", "the need for a title and a language", m)
	return m
}
