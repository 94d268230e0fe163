package batch_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

const formInput = "id,name,client,city,dwellings_3,collector,collectors\nA,=1+1 {{id}} <b>&,007,Sevilla,10,generic,9\n"

func rawCell(f *excelize.File, sheet, at string) string {
	return e2e.Must(f.GetCellValue(sheet, at, excelize.Options{RawCellValue: true}))
}

func TestAFormIsFilledAndKeepsItsLayout(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const sheet = "Sheet1"
	f := excelize.NewFile()
	for at, value := range map[string]any{
		"A1": "{{name}}", "A2": "{{client}}", "A3": "{{collectors}}", "A4": "{{ Demand_kWh_3 }}", "A5": "{{hourly_dumped_kwh}}",
		"A6": "{{collectors}} at {{tilt:0}}° in {{city}}", "B1": 999, "C1": "Untouched",
	} {
		e2e.Check(t, f.SetCellValue(sheet, at, value))
	}
	e2e.Check(t, f.SetCellFormula(sheet, "B1", "A3*2")) // which keeps 999 as its result
	e2e.Check(t, f.SetDefinedName(&excelize.DefinedName{Name: "solar_fraction", RefersTo: "Sheet1!$B$2"}))
	style := e2e.Must(f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, NumFmt: 10}))
	e2e.Check(t, f.SetCellStyle(sheet, "B2", "B2", style))
	e2e.Check(t, f.MergeCell(sheet, "A6", "D6"))
	e2e.Check(t, f.SetColWidth(sheet, "A", "A", 41))
	form := filepath.Join(dir, "region.xlsx")
	e2e.Check(t, f.SaveAs(form))

	in := e2e.Write(t, filepath.Join(dir, "in.csv"), formInput)
	folder, _ := build(t, in, report.BuildOptions{Forms: []string{form}, NoPDF: true, NoWorkbook: true})
	path := filepath.Join(folder, "A.region.xlsx")
	filled := e2e.Open(t, path)
	for at, want := range map[string]string{
		"A1": "=1+1 {{id}} <b>&", "A2": "007", "A3": "9", "A5": "", "A6": "9 at 37° in Sevilla", "B1": "", "C1": "Untouched",
	} {
		if got := rawCell(filled, sheet, at); got != want {
			t.Errorf("%s holds %q, want %q", at, got, want)
		}
	}
	results := e2e.Results(t, in)[0]
	var months []struct {
		DemandKWh float64 `json:"demand_kwh"`
	}
	e2e.Check(t, json.Unmarshal(results["months"], &months))
	for at, want := range map[string]float64{
		"A3": 9, "A4": months[2].DemandKWh, "B2": e2e.Must(strconv.ParseFloat(string(results["solar_fraction"]), 64)),
	} {
		e2e.Near(t, at, e2e.Must(strconv.ParseFloat(rawCell(filled, sheet, at), 64)), want, 1e-9)
		if kind := e2e.Must(filled.GetCellType(sheet, at)); kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
			t.Errorf("%s is of type %v, and no number", at, kind)
		}
	}
	if e2e.Must(filled.GetCellFormula(sheet, "A1")) != "" || e2e.Must(filled.GetCellFormula(sheet, "B1")) != "A3*2" {
		t.Error("a text became a formula, or a formula was lost")
	}
	if e2e.Must(filled.GetCellStyle(sheet, "B2")) != style || e2e.Must(filled.GetColWidth(sheet, "A")) != 41 ||
		len(e2e.Must(filled.GetMergeCells(sheet))) != 1 {
		t.Error("a style, a width or a merged range was lost")
	}
	opened := e2e.Open(t, filepath.Join(e2e.Resave(t, []string{"xlsx"}, path)[0], "A.region.xlsx"))
	if got := rawCell(opened, sheet, "B1"); got != "18" {
		t.Errorf("LibreOffice shows %q for twice 9 collectors", got)
	}
}

func TestABadFormIsAnErrorAtItsCellAndNothingIsWritten(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"{{solar_fracton}}":  "did you mean solar_fraction?",
		"See {{zzzz}} here":  "unknown key “zzzz”",
		"{{horizontal}}":     "horizontal_1 to horizontal_12",
		"{{name":             "does not close",
		"{{area_m2:wide}}":   "unknown format",
		"{{unread_columns}}": "unknown key",
	} {
		dir := t.TempDir()
		form := writeBook(t, filepath.Join(dir, "form.xlsx"), map[string][]string{"Front": {"{{id}}"}, "Back": {"a", "b|" + text}})
		var messages e2e.Log
		options := report.BuildOptions{Options: messages.Options(), Folder: filepath.Join(dir, "out"), Forms: []string{form}}
		if _, err := report.Build(t.Context(), []string{e2e.Write(t, filepath.Join(dir, "in.csv"), formInput)}, options); err == nil {
			t.Errorf("%s was accepted", text)
		}
		e2e.WantIn(t, messages.String(), "Back!B2", want)
		if _, err := os.Stat(options.Folder); err == nil {
			t.Errorf("%s: the folder was made", text)
		}
	}
}

func TestTheExampleFormsAreFilledWhole(t *testing.T) {
	t.Parallel()
	forms := []string{e2e.Sample(t, "forms/declaration.xlsx"), e2e.Sample(t, "forms/ficha.xlsx")}
	folder, _ := build(t, e2e.Sample(t, "office.xlsx"), report.BuildOptions{Forms: forms, NoPDF: true, NoWorkbook: true})
	for _, name := range []string{"H-01.declaration.xlsx", "H-01.ficha.xlsx"} {
		f := e2e.Open(t, filepath.Join(folder, name))
		text := fmt.Sprint(e2e.Must(f.GetRows(f.GetSheetName(0))))
		if e2e.WantIn(t, text, "Harbour Hotel", "Valencia", "59.8"); strings.Contains(text, "{{") {
			t.Errorf("%s keeps a placeholder: %s", name, text)
		}
	}
}
