package xlsx_test

import (
	"bytes"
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

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

// sheetOrder is the order that ECMA-376 sets for a worksheet's children, which Excel insists on.
var sheetOrder = strings.Fields(`sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells conditionalFormatting
	dataValidations hyperlinks pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing`)

// limits gives the longest that Excel lets an attribute or an element's text be.
var limits = map[string]int{
	"prompt": 255, "error": 255, "promptTitle": 32, "errorTitle": 32, "formatCode": 255,
	"formula1": 257, "oddHeader": 255, "oddFooter": 255, "f": 8192, "t": 32767, "v": 32767,
}

// faults lists what would make Excel repair a workbook.
func (w workbook) faults() (faults []string) {
	for name, root := range w.parts {
		fault := func(format string, args ...any) { faults = append(faults, name+": "+fmt.Sprintf(format, args...)) }
		root.checkSizes(fault)
		if root.XMLName.Local == "worksheet" {
			root.checkOrder(fault)
		}
		for _, r := range root.all("Relationship") {
			target := path.Join(path.Dir(path.Dir(name)), strings.TrimPrefix(r.get("Target"), "/"))
			if _, err := fs.Stat(w.files, target); err != nil && r.get("TargetMode") == "" {
				fault("%v", err)
			}
		}
		for _, o := range root.all("Override") {
			if _, ok := w.parts[o.get("PartName")[1:]]; !ok {
				fault("%s is missing", o.get("PartName"))
			}
		}
	}
	return faults
}

func (e element) checkSizes(fault func(string, ...any)) {
	texts := map[string]string{e.XMLName.Local: e.decoded()}
	for _, a := range e.Attributes {
		texts[a.Name.Local] = a.Value
	}
	for name, text := range texts {
		if limit, ok := limits[name]; ok && len(utf16.Encode([]rune(text))) > limit {
			fault("%s is too long", name)
		}
	}
	if e.get("count") != "" && e.number("count") != len(e.Children) {
		fault("%s miscounts its children", e.XMLName.Local)
	}
	for _, c := range e.Children {
		c.checkSizes(fault)
	}
}

func (e element) checkOrder(fault func(string, ...any)) {
	last := 0
	for _, c := range e.Children {
		at := slices.Index(sheetOrder, c.XMLName.Local)
		if at < last {
			fault("%s is out of place", c.XMLName.Local)
		}
		last = at
	}
	last = 0
	for _, c := range e.all("col") {
		if c.number("min") != last+1 {
			fault("column %s is out of order", c.get("min"))
		}
		last = c.number("max")
	}
}

func withLogo(doc *document.Document) *document.Document {
	var picture bytes.Buffer
	must(0, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 10))))
	doc.Logo = &document.Image{Data: picture.Bytes(), Width: 40, Height: 10}
	return doc
}

func TestPackagesAreSound(t *testing.T) {
	long := withLogo(usualStall())
	long.Title, long.Producer, long.Subtitle = strings.Repeat("&", 300), strings.Repeat("😀", 300), strings.Repeat("😀", 20000)
	for name, doc := range map[string]*document.Document{
		"empty": {}, "long texts": long, "grid": oneSheet(grid(3)), "report": report(wording.Spanish),
	} {
		for _, fault := range readBack(t, doc).faults() {
			t.Errorf("%s: %s", name, fault)
		}
	}
}

func TestLogoFitsItsBox(t *testing.T) {
	doc := withLogo(usualStall())
	w := readBack(t, doc)
	if !bytes.Equal(must(fs.ReadFile(w.files, "xl/media/image1.png")), doc.Logo.Data) {
		t.Error("the picture has changed")
	}
	const emuPerPixel = 9525
	size := w.parts["xl/drawings/drawing1.xml"].first("oneCellAnchor").first("ext")
	if size.number("cx") != 160*emuPerPixel || size.number("cy") != 40*emuPerPixel {
		t.Errorf("the logo's size is %v", size.Attributes)
	}
}

func TestChartsPlotTheirCells(t *testing.T) {
	doc := usualStall()
	w, places := readBack(t, doc), xlsx.Places(doc)
	var got []string
	for _, name := range []string{"xl/charts/chart1.xml", "xl/charts/chart2.xml"} {
		for _, kind := range []string{"barChart", "lineChart", "scatterChart"} {
			for _, series := range w.parts[name].first(kind).all("ser") {
				formulas := series.all("f") // name, x and y
				said := kind + "|" + formulas[0].Text
				for _, reference := range formulas[1:] {
					said += "|" + w.referred(reference.Text).value()
				}
				got = append(got, said)
			}
		}
	}
	same(t, got, `barChart|"Takings"|January|250`, `lineChart|"The rent"|January|100`, `lineChart|"Low"|January|`,
		`scatterChart|"Takings"|100|250`, `scatterChart|""|80|200`)
	level := w.referred(w.parts["xl/charts/chart1.xml"].first("lineChart").first("val").first("f").Text)
	if want := "'Project'!$D$" + strconv.Itoa(places.IDs["rent"].Row+1); level.formula() != want {
		t.Errorf("the level line reads %q, want %s", level.formula(), want)
	}
}

func TestChartsFillTheirRowsAndPageBreaksPartNothing(t *testing.T) {
	doc := usualStall()
	working := &doc.Sections[2]
	working.Blocks = slices.Repeat(working.Blocks, 6)
	w := readBack(t, doc)
	sheet, rows := w.sheet(working.Sheet), w.rows(working.Sheet)
	breaks, charts := sheet.all("brk"), w.parts["xl/drawings/drawing2.xml"].Children
	if len(breaks) < 3 || len(charts) != 6 {
		t.Fatalf("%d page breaks and %d charts", len(breaks), len(charts))
	}
	for _, b := range breaks {
		first, _, _ := strings.Cut(rows[b.number("id")], "|")
		if slices.Contains([]string{"January", "February", "March", "Quarter"}, first) {
			t.Errorf("a page starts with %s", first)
		}
	}
	for _, chart := range charts {
		to := chart.first("to")
		top, bottom := must(strconv.Atoi(chart.first("row").Text)), must(strconv.Atoi(to.first("row").Text))
		// 70 mm, enlarged by 1.3, take 18 rows of 15 points.
		same(t, []string{to.first("col").Text, to.first("colOff").Text, strconv.Itoa(bottom - top), to.first("rowOff").Text},
			strconv.Itoa(len(sheet.all("col"))), "0", "18", "0")
		if slices.ContainsFunc(breaks, func(b element) bool { return top < b.number("id") && b.number("id") < bottom }) {
			t.Errorf("a page break parts the chart in row %d", top)
		}
	}
}

func TestOutcomesTakeTheirTone(t *testing.T) {
	w := readBack(t, usualStall())
	rules, styles := w.sheet("Summary").first("conditionalFormatting"), w.parts["xl/styles.xml"].all("dxf")
	var got []string
	for _, rule := range rules.Children {
		_, says, _ := strings.Cut(rule.first("formula").Text, "=")
		got = append(got, says, styles[rule.number("dxfId")].first("bgColor").get("rgb"))
	}
	colours := theme.Colours()
	same(t, got, `"It ""pays"""`, "FF"+string(colours.Good.Tint), `"It loses"`, "FF"+string(colours.Bad.Tint))
}
