package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/text/wording"
)

type parts map[string]string

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// zip stores the parts uncompressed, so that tests can find and damage their bytes.
func (p parts) zip(tb testing.TB) []byte {
	tb.Helper()
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		must(tb, err)
		_, err = w.Write([]byte(p[name]))
		must(tb, err)
	}
	must(tb, z.Close())
	return out.Bytes()
}

func (p parts) with(name, content string) parts {
	p[name] = content
	return p
}

const (
	sheetPart    = "xl/worksheets/sheet1.xml"
	relationType = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
)

// xlsxOf makes a workbook whose styles 1, 2 and 3 are a percentage, a date and a time.
func xlsxOf(rows string) parts {
	return parts{
		"xl/workbook.xml": workbookWith(""),
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="` + relationType +
			`worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="s" Type="` + relationType + `styles" Target="styles.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot;%&quot;"/></numFmts><cellStyleXfs>` +
			`<xf numFmtId="9"/></cellStyleXfs>` +
			`<cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/></cellXfs>` +
			`<dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs></styleSheet>`,
		"xl/sharedStrings.xml": `<sst><si><t>plain</t></si><si><r><rPr><b/></rPr><t>m</t></r> <r><t xml:space="preserve">2 </t>` +
			`</r><rPh><t>guide</t></rPh></si><si><t/></si></sst>`,
		sheetPart: `<?xml version="1.0"?>` + "\n<worksheet><sheetData>" + rows + "</sheetData></worksheet>\n",
	}
}

func workbookWith(more string) string {
	return `<workbook><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets>` + more + `</workbook>`
}

func mergedXLSX(rows string, ranges ...string) parts {
	return xlsxOf("").with(sheetPart, `<worksheet><sheetData>`+rows+`</sheetData><mergeCells><mergeCell ref="`+
		strings.Join(ranges, `"/><mergeCell ref="`)+`"/></mergeCells></worksheet>`)
}

const (
	odsHead = `<office:document><office:body><office:spreadsheet><table:table table:name="S">`
	odsTail = `</table:table></office:spreadsheet></office:body></office:document>`
)

func odsOf(rows string) parts { return parts{"content.xml": odsHead + rows + odsTail} }

func readBytes(data []byte) (*Book, error) { return read(bytes.NewReader(data), int64(len(data))) }

func mustRead(tb testing.TB, data []byte) *Book {
	tb.Helper()
	book, err := readBytes(data)
	must(tb, err)
	checkBook(tb, book)
	return book
}

// show writes a cell briefly: = marks a formula, and + a merged copy.
func show(c Cell) string {
	text := map[Kind]string{
		Text: fmt.Sprintf("%q", c.Text), Number: fmt.Sprintf("%.12g", c.Number), Bool: fmt.Sprint(c.Number == 1),
		Date: fmt.Sprintf("%s(%.8g)", c.Text, c.Number), Time: fmt.Sprintf("%.6gd", c.Number), Broken: "!" + c.Text,
	}[c.Kind]
	if c.Percent {
		text += "%"
	}
	if c.Formula {
		text = "=" + text
	}
	if c.Merged {
		text = "+" + text
	}
	return text
}

func showSheet(s Sheet) string {
	var out []string
	for _, r := range s.Rows {
		if r.Hidden {
			out = append(out, "hidden")
		}
		for _, c := range r.Cells {
			out = append(out, Address(r.Index, int(c.Column))+":"+show(c))
		}
	}
	return strings.Join(out, " ")
}

func same[T any](tb testing.TB, got, want T) {
	tb.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		tb.Errorf("(-want +got)\n%s", diff)
	}
}

// keyOf returns an error's key and arguments, having checked that it is fully worded in every language.
func keyOf(tb testing.TB, err error) string {
	tb.Helper()
	var m *wording.Message
	if !errors.As(err, &m) {
		tb.Fatalf("got %v, want a message", err)
	}
	for _, l := range wording.Languages() {
		if strings.Contains(m.In(l), "{1}") {
			tb.Errorf("unfilled: %s", m.In(l))
		}
	}
	text := strings.TrimPrefix(m.Key, "grid.")
	for _, arg := range m.Args {
		text += " " + arg.In(wording.English)
	}
	return text
}

func refusal(tb testing.TB, data []byte) string {
	tb.Helper()
	_, err := readBytes(data)
	return keyOf(tb, err)
}

// checkBook tests what the types promise.
func checkBook(tb testing.TB, b *Book) {
	tb.Helper()
	for _, s := range b.Sheets {
		last := -1
		for _, r := range s.Rows {
			if r.Index <= last || len(r.Cells) == 0 || !ascending(r.Cells) {
				tb.Fatalf("row %d is empty or out of order", r.Index)
			}
			last = r.Index
			for _, c := range r.Cells {
				needsText := c.Kind == Text || c.Kind == Broken || c.Kind == Date
				if c.Kind == Empty || c.Column < 0 || c.Column >= sheetColumns || c.Number-c.Number != 0 ||
					needsText != (c.Text != "") || strings.ToValidUTF8(c.Text, "") != c.Text {
					tb.Fatalf("row %d holds %+v", r.Index, c)
				}
			}
		}
	}
}
