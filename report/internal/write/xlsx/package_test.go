package xlsx_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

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

func parts(data []byte) fs.FS { return must(zip.NewReader(bytes.NewReader(data), int64(len(data)))) }

func parse(files fs.FS, name string) (e element, err error) {
	data, err := fs.ReadFile(files, name)
	if err == nil {
		err = xml.Unmarshal(data, &e)
	}
	return e, err
}

// sequences gives the order that ECMA-376 sets for an element's children, which Excel insists on.
var sequences = map[string]string{
	"workbook":   "workbookPr bookViews sheets definedNames calcPr",
	"worksheet":  "sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells conditionalFormatting dataValidations hyperlinks pageMargins pageSetup headerFooter rowBreaks ignoredErrors drawing",
	"sheetPr":    "tabColor outlinePr pageSetUpPr",
	"c":          "f v is",
	"styleSheet": "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs",
	"font":       "b i u vertAlign sz color name family",
	"border":     "left right top bottom diagonal",
	"chartSpace": "roundedCorners chart spPr txPr",
	"plotArea":   "layout barChart lineChart scatterChart catAx valAx",
	"barChart":   "barDir grouping varyColors ser gapWidth overlap axId",
	"lineChart":  "grouping varyColors ser marker axId",
	"ser":        "idx order tx spPr invertIfNegative marker cat val xVal yVal smooth",
	"scaling":    "orientation max min",
	"catAx":      "axId scaling delete axPos majorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses auto lblAlgn lblOffset tickLblSkip noMultiLvlLbl",
	"valAx":      "axId scaling delete axPos majorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses crossBetween majorUnit",
	"legend":     "legendPos legendEntry overlay",
}

// limits gives the longest that Excel lets an attribute or an element's text be.
var limits = map[string]int{
	"prompt": 255, "error": 255, "promptTitle": 32, "errorTitle": 32, "formatCode": 255,
	"formula1": 257, "oddHeader": 255, "oddFooter": 255, "f": 8192, "t": 32767, "v": 32767,
}

// inspect lists what would make Excel repair a workbook.
func inspect(data []byte) (flaws []string) {
	files := parts(data)
	types := must(parse(files, "[Content_Types].xml"))
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, _ error) error {
		flaw := func(format string, args ...any) { flaws = append(flaws, name+": "+fmt.Sprintf(format, args...)) }
		if ext := path.Ext(name); entry.IsDir() || ext != ".xml" && ext != ".rels" {
			return nil
		}
		root, err := parse(files, name)
		if err != nil {
			flaw("%v", err)
		}
		root.inspect(flaw)
		if path.Ext(name) == ".xml" && root.XMLName.Local != "Types" && !slices.ContainsFunc(types.Children, func(e element) bool { return e.get("PartName") == "/"+name }) {
			flaw("has no content type")
		}
		for _, r := range root.all("Relationship") {
			if _, err := fs.Stat(files, path.Join(path.Dir(path.Dir(name)), r.get("Target"))); err != nil && r.get("TargetMode") == "" {
				flaw("%v", err)
			}
		}
		for _, row := range root.all("row") {
			last := 0
			for _, c := range row.Children {
				column, number, _ := excelize.CellNameToCoordinates(c.get("r"))
				if column <= last || strconv.Itoa(number) != row.get("r") {
					flaw("%s is out of order", c.get("r"))
				}
				last = column
			}
		}
		return nil
	})
	return flaws
}

func (e element) inspect(flaw func(string, ...any)) {
	name := e.XMLName.Local
	for _, a := range append(e.Attributes, xml.Attr{Name: e.XMLName, Value: e.Text}) {
		if limit, ok := limits[a.Name.Local]; ok && len(utf16.Encode([]rune(a.Value))) > limit {
			flaw("%s is too long", a.Name.Local)
		}
	}
	if count := e.get("count"); count != "" && (count != strconv.Itoa(len(e.Children)) || count == "0") {
		flaw("%s miscounts its children", name)
	}
	order, last := strings.Fields(sequences[name]), 0
	for _, c := range e.Children {
		at := slices.Index(order, c.XMLName.Local)
		if len(order) > 0 && at < last {
			flaw("%s is out of place in %s", c.XMLName.Local, name)
		}
		last = at
		c.inspect(flaw)
	}
}

func TestPackagesAreSound(t *testing.T) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 30, 10))); err != nil {
		t.Fatal(err)
	}
	long := usualStall()
	long.Logo = &document.Image{Data: picture.Bytes(), Width: 30, Height: 10}
	long.Title, long.Producer, long.Subtitle = strings.Repeat("&", 300), strings.Repeat("😀", 300), strings.Repeat("😀", 20000)
	for name, doc := range map[string]*document.Document{
		"empty": {}, "long texts": long, "list": oneSheet(list(3)), "report": report(flats(), wording.Spanish),
	} {
		for _, flaw := range inspect(write(t, doc)) {
			t.Errorf("%s: %s", name, flaw)
		}
	}
	f := readBack(t, long)
	if cells := must(f.GetPictureCells("Summary")); len(cells) != 1 || !bytes.Equal(must(f.GetPictures("Summary", cells[0]))[0].File, picture.Bytes()) {
		t.Errorf("the logo is in %v", cells)
	}
}

func TestChartsPlotTheirCells(t *testing.T) {
	doc := usualStall()
	f, files, places := readBack(t, doc), parts(write(t, doc)), xlsx.Places(doc)
	var plotted []string
	for _, name := range must(fs.Glob(files, "xl/charts/*.xml")) {
		for _, ref := range must(parse(files, name)).all("numRef") {
			sheet, cells, _ := strings.Cut(strings.ReplaceAll(ref.all("f")[0].Text, "$", ""), "'!")
			first, _, _ := strings.Cut(cells, ":")
			sheet = strings.ReplaceAll(sheet[1:], "''", "'")
			plotted = append(plotted, must(f.GetCellFormula(sheet, first)))
			column, row, _ := excelize.CellNameToCoordinates(first)
			for _, point := range ref.all("pt") {
				cell := must(excelize.CoordinatesToCellName(column, row+must(strconv.Atoi(point.get("idx")))))
				if held := must(f.GetCellValue(sheet, cell, excelize.Options{RawCellValue: true})); held != point.Children[0].Text {
					t.Errorf("%s caches %s for %s!%s, which holds %s", name, point.Children[0].Text, sheet, cell, held)
				}
			}
		}
	}
	takings, rent := places.IDs["takings"], places.IDs["rent"]
	if len(plotted) != 7 || plotted[0] != must(f.GetCellFormula(takings.Sheet, takings.Cell(0))) || plotted[1] != "'Project'!$D$"+strconv.Itoa(rent.Row+1) {
		t.Errorf("the series start with %q", plotted)
	}
}

func TestPageBreaksPartNoTableOrChart(t *testing.T) {
	doc := usualStall()
	working := &doc.Sections[2]
	working.Blocks = slices.Repeat(working.Blocks, 6)
	f, files := readBack(t, doc), parts(write(t, doc))
	breaks := must(parse(files, "xl/worksheets/sheet3.xml")).all("brk")
	if len(breaks) < 3 {
		t.Fatalf("%d page breaks", len(breaks))
	}
	for _, b := range breaks {
		row := must(strconv.Atoi(b.get("id")))
		if first := must(f.GetCellValue(working.Sheet, "A"+strconv.Itoa(row+1))); slices.Contains([]string{"January", "February", "March", "Quarter"}, first) {
			t.Errorf("a page starts with %s", first)
		}
		for _, chart := range must(parse(files, "xl/drawings/drawing3.xml")).Children {
			if ends := chart.all("row"); must(strconv.Atoi(ends[0].Text)) < row && row < must(strconv.Atoi(ends[1].Text)) {
				t.Errorf("row %d parts a chart", row)
			}
		}
	}
}
