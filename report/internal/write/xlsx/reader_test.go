package xlsx_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/xlsx"
)

// element is any XML. The tests read workbooks with it, and not with the library that wrote them.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
	Text       string     `xml:",chardata"`
}

func (e element) get(name string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) number(name string) int { return must(strconv.Atoi("0" + e.get(name))) }

func (e element) is(name string) bool { return e.get(name) == "1" || e.get(name) == "true" }

func (e element) all(name string) []element {
	var found []element
	for _, c := range e.Children {
		if c.XMLName.Local == name {
			found = append(found, c)
		}
		found = append(found, c.all(name)...)
	}
	return found
}

// find gives the first descendant with a name whose attribute has a value, or an empty element.
func (e element) find(name, attribute, value string) element {
	for _, c := range e.all(name) {
		if c.get(attribute) == value {
			return c
		}
	}
	return element{}
}

func (e element) first(name string) element { return e.find(name, "", "") }

var characterCode = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// decoded is an element's text as ECMA-376 reads an ST_Xstring.
func (e element) decoded() string {
	return characterCode.ReplaceAllStringFunc(e.Text, func(code string) string {
		return string(rune(must(strconv.ParseInt(code[2:6], 16, 32))))
	})
}

// value is what a cell holds.
func (e element) value() string {
	var text strings.Builder
	for _, piece := range append(e.all("v"), e.all("t")...) {
		text.WriteString(piece.decoded())
	}
	return text.String()
}

func (e element) formula() string { return e.first("f").decoded() }

// workbook holds the files of a workbook, and its XML parts by name.
type workbook struct {
	files fs.FS
	parts map[string]element
}

func write(tb testing.TB, doc *document.Document) []byte {
	tb.Helper()
	var buf bytes.Buffer
	if err := xlsx.Write(&buf, doc); err != nil {
		tb.Fatal(err)
	}
	return buf.Bytes()
}

func readBack(t *testing.T, doc *document.Document) workbook {
	t.Helper()
	data := write(t, doc)
	files := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	w := workbook{files, map[string]element{}}
	for _, file := range files.File {
		if strings.HasPrefix(file.Name, "xl/media/") {
			continue
		}
		var root element
		if err := xml.Unmarshal(must(fs.ReadFile(files, file.Name)), &root); err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		w.parts[file.Name] = root
	}
	return w
}

func (w workbook) index() element { return w.parts["xl/workbook.xml"] }

func (w workbook) sheet(name string) element {
	id := w.index().find("sheet", "name", name).get("id")
	return w.parts["xl/"+w.parts["xl/_rels/workbook.xml.rels"].find("Relationship", "Id", id).get("Target")]
}

func (w workbook) cell(p xlsx.Place, row int) element {
	return w.sheet(p.Sheet).find("c", "r", p.Cell(row))
}

// referred gives the first cell of a reference such as 'Sheet'!$A$1:$A$3.
func (w workbook) referred(reference string) element {
	sheet, cells, _ := strings.Cut(strings.ReplaceAll(reference[1:], "$", ""), "'!")
	first, _, _ := strings.Cut(cells, ":")
	return w.sheet(sheet).find("c", "r", first)
}

// rows gives each row's values, parted by strokes, without the empty ones at its end.
func (w workbook) rows(sheet string) (rows []string) {
	for _, row := range w.sheet(sheet).all("row") {
		var values []string
		for _, c := range row.Children {
			values = append(values, c.value())
		}
		rows = append(rows, strings.TrimRight(strings.Join(values, "|"), "|"))
	}
	return rows
}

// format gives the number format of a style.
func (w workbook) format(style int) string {
	styles := w.parts["xl/styles.xml"]
	id := styles.first("cellXfs").Children[style].get("numFmtId")
	if builtIn, ok := map[string]string{"0": "General", "49": "@"}[id]; ok {
		return builtIn
	}
	return styles.find("numFmt", "numFmtId", id).get("formatCode")
}

func same(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
