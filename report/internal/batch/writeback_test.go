package batch_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

var onlyTheCopy = report.BuildOptions{WriteBack: true, NoPDF: true, NoWorkbook: true}

// dressedWorkbook has a title, an Excel table of some buildings with a formula and a total, a chart beside it and another sheet.
func dressedWorkbook(tb testing.TB, buildings int) *excelize.File {
	f := excelize.NewFile()
	lines := []string{"Jobs of the year", "", "Job no|Town|2B|3B|Panels|collector|Fee|Notes (internal)"}
	for i := range buildings {
		lines = append(lines, fmt.Sprintf("J%d|Madrid|%d|10|%d|generic|=100*(C%d+D%[4]d)|unpaid", i, 2+i%9, 4+i%2*16, i+4))
	}
	last := buildings + 3
	sheetOf(tb, f, "Sheet1", append(lines, fmt.Sprintf("Total||||||=SUM(G4:G%d)", last))...)
	sheetOf(tb, f, "Accounts", fmt.Sprintf("Billed|=Sheet1!G%d*1.21", last+1))
	e2e.Check(tb, f.AddTable("Sheet1", &excelize.Table{Name: "Jobs", Range: fmt.Sprintf("A3:H%d", last)}))
	e2e.Check(tb, f.SetCellStyle("Sheet1", "G4", "G5", e2e.Must(f.NewStyle(&excelize.Style{CustomNumFmt: new(`#,##0 "€"`)}))))
	chart := &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$E$4:$E$6"}}}
	e2e.Check(tb, f.AddChart("Sheet1", "J3", chart))
	return f
}

// resultUnder is a cell of a column that was written back, whose heading is in row 3.
func resultUnder(t *testing.T, f *excelize.File, heading string, row int) (cell, value string) {
	t.Helper()
	column := slices.Index(e2e.Must(f.GetRows("Sheet1"))[2], "sunsheet: "+heading)
	cell = e2e.Must(excelize.CoordinatesToCellName(column+1, row))
	return cell, e2e.Must(f.GetCellValue("Sheet1", cell))
}

// partsOf joins the parts of a workbook whose names start alike.
func partsOf(path, prefix string) (text string) {
	data := e2e.Must(os.ReadFile(path))
	for _, part := range e2e.Must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		if strings.HasPrefix(part.Name, prefix) {
			text += string(e2e.Must(io.ReadAll(e2e.Must(part.Open()))))
		}
	}
	return text
}

func TestACopyKeepsEveryCellFormulaAndChartThroughLibreOffice(t *testing.T) {
	t.Parallel()
	in := saveWorkbook(t, dressedWorkbook(t, 3))
	before := e2e.Must(os.ReadFile(in))
	folder, said := build(t, in, report.BuildOptions{WriteBack: true, NoWorkbook: true})
	if !bytes.Equal(before, e2e.Must(os.ReadFile(in))) || strings.Contains(said.String(), "this copy") {
		t.Errorf("the original changed, or the copy lacks something:\n%s", said)
	}
	resaved := e2e.Resave(t, []string{"xlsx"}, in, filepath.Join(folder, "office.results.xlsx"))[0]
	copyPath := filepath.Join(resaved, "office.results.xlsx")
	original, copied := e2e.Open(t, filepath.Join(resaved, "office.xlsx")), e2e.Open(t, copyPath)
	for _, sheet := range []string{"Sheet1", "Accounts"} {
		for r, row := range e2e.Must(original.GetRows(sheet)) {
			for c, want := range row {
				at := e2e.Must(excelize.CoordinatesToCellName(c+1, r+1))
				got := e2e.Must(copied.GetCellValue(sheet, at))
				if got != want || e2e.Must(copied.GetCellFormula(sheet, at)) != e2e.Must(original.GetCellFormula(sheet, at)) {
					t.Errorf("%s!%s is %q, want %q and its formula", sheet, at, got, want)
				}
			}
		}
	}
	if billed := e2e.Must(copied.GetCellValue("Accounts", "B1")); billed != "4719" { // 39 flats at 100, and 21 %
		t.Errorf("the other sheet shows %s", billed)
	}
	e2e.WantIn(t, partsOf(copyPath, "xl/charts/chart"), "Sheet1!$E$4:$E$6")
	_, first := resultUnder(t, copied, "Status", 4)
	_, second := resultUnder(t, copied, "Status", 5)
	cell, _ := resultUnder(t, copied, "Report", 5)
	_, link, err := e2e.Open(t, filepath.Join(folder, "office.results.xlsx")).GetCellHyperLink("Sheet1", cell)
	if first != "Fail" || second != "Pass" || err != nil || link != "J1.pdf" {
		t.Errorf("the results are %s and %s, with the link %q", first, second, link)
	}
	last, _ := resultUnder(t, copied, "Warnings", 6)
	if table := e2e.Must(copied.GetTables("Sheet1"))[0].Range; table != "A3:"+last {
		t.Errorf("the table covers %s, so sorting it would part rows from their results", table)
	}
}

func TestACopyAsInputIsRefreshedInPlace(t *testing.T) {
	t.Parallel()
	folder, _ := build(t, saveWorkbook(t, dressedWorkbook(t, 3)), onlyTheCopy)
	edited := e2e.Open(t, filepath.Join(folder, "office.results.xlsx"))
	headings := e2e.Must(edited.GetRows("Sheet1"))[2]
	e2e.Check(t, edited.SetCellInt("Sheet1", "E4", 20))
	e2e.Check(t, edited.SetCellStr("Sheet1", "B5", "Madird"))
	e2e.Check(t, edited.Save())
	before := e2e.Must(os.ReadFile(edited.Path))

	again, said := build(t, edited.Path, onlyTheCopy)
	copied := e2e.Open(t, filepath.Join(again, "office.results.xlsx"))
	if got := e2e.Must(copied.GetRows("Sheet1"))[2]; !slices.Equal(got, headings) || strings.Contains(said.String(), "sunsheet: ") {
		t.Errorf("the headings are %q, with %s", got, said)
	}
	_, mended := resultUnder(t, copied, "Status", 4)
	_, broken := resultUnder(t, copied, "Status", 5)
	if _, stale := resultUnder(t, copied, "Solar share", 5); mended != "Pass" || broken != "Error" || stale != "" {
		t.Errorf("got %s and %s, with the share %q", mended, broken, stale)
	}

	inPlace := onlyTheCopy
	inPlace.Folder, inPlace.Force = folder, true
	if build(t, edited.Path, inPlace); !bytes.Equal(before, e2e.Must(os.ReadFile(edited.Path))) {
		t.Error("the input was overwritten")
	}
}

func TestACopySaysWhatItLoses(t *testing.T) {
	t.Parallel()
	signed := dressedWorkbook(t, 2)
	signed.Pkg.Store("_xmlsignatures/sig1.xml", []byte("<Signature/>"))
	_, said := build(t, saveWorkbook(t, signed), onlyTheCopy)
	e2e.WantIn(t, said.String(), "this copy lacks", "digital signature")

	ods := e2e.Resave(t, []string{"ods"}, saveWorkbook(t, dressedWorkbook(t, 2)))[0]
	folder, said := build(t, filepath.Join(ods, "office.ods"), onlyTheCopy)
	e2e.WantIn(t, said.String(), "not their formats, formulas or charts")
	if _, status := resultUnder(t, e2e.Open(t, filepath.Join(folder, "office.results.xlsx")), "Status", 5); status != "Pass" {
		t.Errorf("the copy of the values has %q", status)
	}
}

func TestACopyOfTextGivesTheSameDesignsAndRunsNoFormula(t *testing.T) {
	t.Parallel()
	in := textInput(t, "id;city;daily_litres;collector_area;optical_efficiency;loss_a1;Agent", "007;Madrid;1.500;2,3;0,75;3,8;=1+1")
	folder, _ := build(t, in, onlyTheCopy)
	path := filepath.Join(folder, "in.results.xlsx")
	want, _ := readFile(t, in)
	got, _ := readFile(t, path)
	if wantAlike(t, got[0], want[0]); got[0].ID != "007" || strings.Contains(partsOf(path, "xl/worksheets/"), "<f>") {
		t.Errorf("got %+v, or a formula", got[0])
	}
}

func TestACopyKeepsItsPassword(t *testing.T) {
	t.Parallel()
	o, locked := onlyTheCopy, excelize.Options{Password: "contraseña"}
	o.Password = func(string, int) (string, bool) { return locked.Password, true }
	folder, said := build(t, saveWorkbook(t, dressedWorkbook(t, 2), locked), o)
	e2e.WantIn(t, said.String(), "the other files of the folder have none")
	path := filepath.Join(folder, "office.results.xlsx")
	if _, err := excelize.OpenFile(path); err == nil {
		t.Error("the copy opens without it")
	}
	if _, status := resultUnder(t, e2e.Must(excelize.OpenFile(path, locked)), "Status", 5); status != "Pass" {
		t.Errorf("the copy has %q", status)
	}
}

func TestAnOwnFormIsFilledIn(t *testing.T) {
	t.Parallel()
	form := excelize.NewFile()
	sheetOf(t, form, "Sheet1", "Building: {{name}}|{{collectors}}")
	in := textInput(t, tableHead+",collectors", "A,=Alder,Madrid,10,2,0.75,4,7")
	folder, _ := build(t, in, report.BuildOptions{NoPDF: true, NoWorkbook: true, Forms: []string{saveWorkbook(t, form)}})
	got := e2e.Must(e2e.Open(t, filepath.Join(folder, "A.office.xlsx")).GetRows("Sheet1"))[0]
	if !slices.Equal(got, []string{"Building: =Alder", "7"}) {
		t.Errorf("got %q", got)
	}
}

// The difference between the two is what the copy costs.
func BenchmarkWriteBack(b *testing.B) {
	in := saveWorkbook(b, dressedWorkbook(b, 1000))
	for name, o := range map[string]report.BuildOptions{"without": {NoPDF: true, NoWorkbook: true}, "with": onlyTheCopy} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				build(b, in, o)
			}
		})
	}
}
