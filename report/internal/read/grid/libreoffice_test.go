package grid

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/testkit/testenv"
)

// LibreOffice takes seconds to start, so these tests share its runs, one for each format, and its profile.
func TestAgainstLibreOffice(t *testing.T) {
	program, dir := testenv.Program(t, "soffice"), t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	must(t, mixedWorkbook(t).SaveAs(in("mixed.xlsx")))
	must(t, formulaWorkbook(t).SaveAs(in("formulas.xlsx")))
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(in("profile")), "/")
	for format, files := range map[string][]string{
		"xlsm": {in("mixed.xlsx"), in("formulas.xlsx")}, "ods": {in("mixed.xlsx")}, "xls": {in("mixed.xlsx")},
	} {
		args := append([]string{profile, "--headless", "--convert-to", format, "--outdir", dir}, files...)
		if out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
	}
	contents := func(t *testing.T, name string) []byte {
		data, err := os.ReadFile(in(name))
		must(t, err)
		return data
	}
	for _, name := range []string{"mixed.xlsx", "mixed.xlsm", "mixed.ods"} {
		t.Run(name, func(t *testing.T) { checkMixedWorkbook(t, mustRead(t, contents(t, name))) })
	}
	t.Run("mixed.xls", func(t *testing.T) { same(t, refusal(t, contents(t, "mixed.xls")), "is_xls") })
	t.Run("formulas", func(t *testing.T) {
		checkFormulasAgree(t, mustRead(t, contents(t, "formulas.xlsx")), mustRead(t, contents(t, "formulas.xlsm")))
	})
}

// mixedWorkbook must read the same as excelize writes it, and as LibreOffice saves it in each format.
func mixedWorkbook(t *testing.T) *excelize.File {
	f := excelize.NewFile()
	const sheet = "Sheet1"
	must(t, f.SetSheetRow(sheet, "B3", &[]any{"Logroño  <&>\n2", 0.605, time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC), "007", 5, 5}))
	must(t, f.SetSheetRow(sheet, "C4", &[]any{1}))
	must(t, f.SetSheetRow(sheet, "B6", &[]any{"hidden"}))
	percent, err := f.NewStyle(&excelize.Style{NumFmt: 9})
	must(t, err)
	must(t, f.SetCellStyle(sheet, "C3", "C3", percent))
	must(t, f.MergeCell(sheet, "B3", "B4"))
	must(t, f.SetCellFormula(sheet, "D4", "F3*2"))
	must(t, f.SetCellFormula(sheet, "E4", "F3/0"))
	must(t, f.SetRowVisible(sheet, 6, false))
	must(t, f.AddComment(sheet, excelize.Comment{Cell: "E3", Text: "no part of the value"}))
	_, err = f.NewSheet("Año 2")
	must(t, err)
	must(t, f.SetSheetVisible("Año 2", false))
	must(t, f.SetDefinedName(&excelize.DefinedName{Name: "tilt", RefersTo: "'Año 2'!$D$5"}))
	must(t, f.SetCustomProps(excelize.CustomProperty{Name: "format", Value: "1"}))
	return f
}

func checkMixedWorkbook(t *testing.T, b *Book) {
	same(t, showSheet(b.Sheets[0]), `B3:"Logroño  <&>\n2" C3:0.605% D3:2024-03-01(45352) E3:"007" F3:5 G3:5 `+
		`B4:+"Logroño  <&>\n2" C4:1 D4:=10 E4:=!#DIV/0! hidden B6:"hidden"`)
	same(t, b.Sheets[1:], []Sheet{{Name: "Año 2", Hidden: true}})
	same(t, b.Names, map[string]string{"tilt": "'Año 2'!$D$5"})
	same(t, b.Properties["format"], "1")
}
