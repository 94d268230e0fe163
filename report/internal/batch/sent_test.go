package batch_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

func TestTheBoundFileQuotesNoError(t *testing.T) {
	t.Parallel()
	in := e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"),
		"id,city,dwellings_3,collector,collectors,variant_of\nA,Madrid,20,generic,5,\nB,Soria,10,generic,on hold until paid,A\n")
	folder, _ := build(t, in, report.BuildOptions{Combine: true, NoWorkbook: true})
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "summary.pdf")), "until paid", "E3")
	bound := e2e.PDFText(t, filepath.Join(folder, "reports.pdf"))
	if e2e.WantIn(t, bound, "no report here: 1 of 2", "would comply"); strings.Contains(bound, "paid") || strings.Contains(bound, "E3") {
		t.Error("the bound file quotes an error")
	}
}

func TestFormsAndTheCopyOutliveARunWithoutTheirFlags(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	form := writeBook(t, filepath.Join(dir, "form.v2.xlsx"), map[string][]string{"Front": {"{{id}}"}})
	run := func(dwellings int, o report.BuildOptions) (outdated string) {
		text := fmt.Sprintf("id,city,dwellings_3,collector\nA,Madrid,20,generic\nA.1,Soria,%d,generic\n", dwellings)
		o.Folder, o.NoPDF, o.NoWorkbook = filepath.Join(dir, "out"), true, true
		e2e.Must(report.Build(t.Context(), []string{e2e.Write(t, filepath.Join(dir, "in.csv"), text)}, o))
		for _, path := range e2e.Must(filepath.Glob(filepath.Join(o.Folder, "*.outdated"))) {
			outdated += strings.TrimSuffix(filepath.Base(path), "outdated")
		}
		return outdated
	}
	run(10, report.BuildOptions{Forms: []string{form}, WriteBack: true})
	if got := run(10, report.BuildOptions{}); got != "" {
		t.Errorf("nothing changed, but these are outdated: %s", got)
	}
	if got, want := run(11, report.BuildOptions{}), "A.1.form.v2.xlsx.in.results.xlsx."; got != want {
		t.Errorf("%s are outdated, want %s", got, want)
	}
}

func TestAMapsFaultIsInTheInputsLanguage(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	e2e.Write(t, filepath.Join(dir, "in.map.csv"), "heading,field,value,means\nInclinación,tilt (kW),,\n")
	in := e2e.Write(t, filepath.Join(dir, "in.csv"), "Nombre;Ciudad;Inclinación\nA;Madrid;40\n")
	var messages e2e.Log
	if _, err := report.Check(t.Context(), []string{in}, messages.Options()); err == nil {
		t.Error("the map was accepted")
	}
	e2e.WantIn(t, messages.String(), "no se puede convertir")
}

func TestACopyKeepsTheColoursOfAWorkbookWithoutATheme(t *testing.T) {
	t.Parallel()
	for _, hasTheme := range []bool{true, false} {
		f := officeWorkbook(t)
		style := excelize.Style{Font: &excelize.Font{Color: "EEEEEE"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"7B1E1E"}}}
		e2e.Check(t, f.SetCellStyle("Sheet1", "A1", "G1", e2e.Must(f.NewStyle(&style))))
		// Some libraries write 00 where others write FF.
		f.Styles.Fills.Fill[2].PatternFill.FgColor.RGB, f.Styles.Fonts.Font[1].Color.RGB = "007B1E1E", "00EEEEEE"
		if !hasTheme {
			f.Theme = nil
			f.Pkg.Delete("xl/theme/theme1.xml")
		}
		folder, _ := build(t, saveWorkbook(t, f), report.BuildOptions{WriteBack: true, NoPDF: true, NoWorkbook: true})
		styles := partsOf(filepath.Join(folder, "office.results.xlsx"), "xl/styles")
		e2e.WantIn(t, styles, `rgb="FF7B1E1E"`, `rgb="FFEEEEEE"`)
		for _, m := range regexp.MustCompile(`rgb="(\w*)"`).FindAllStringSubmatch(styles, -1) {
			if len(m[1]) != 8 {
				t.Errorf("with a theme %v: the copy has the colour %q", hasTheme, m[1])
			}
		}
	}
}

func TestAFormsPrintHeaderIsFilled(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	f := excelize.NewFile()
	e2e.Check(t, f.SetHeaderFooter("Sheet1", &excelize.HeaderFooterOptions{OddHeader: "&L{{name}}&R&9{{client}}", OddFooter: "&P"}))
	form := filepath.Join(dir, "region.xlsx")
	e2e.Check(t, f.SaveAs(form))
	// LibreOffice adds empty headers and footers to a sheet that has none.
	plain := writeBook(t, filepath.Join(dir, "plain.xlsx"), map[string][]string{"Front": {"{{id}}"}})
	forms := []string{form, filepath.Join(e2e.Resave(t, []string{"xlsx"}, plain)[0], "plain.xlsx")}
	in := e2e.Write(t, filepath.Join(dir, "in.csv"), formInput)
	folder, messages := build(t, in, report.BuildOptions{Forms: forms, NoPDF: true, NoWorkbook: true})
	got := e2e.Must(e2e.Open(t, filepath.Join(folder, "A.region.xlsx")).GetHeaderFooter("Sheet1"))
	if want := "&L=1+1 {{id}} <b>&&&R&9 007"; got.OddHeader != want || got.OddFooter != "&P" {
		t.Errorf("the header is %q and the footer %q", got.OddHeader, got.OddFooter)
	}
	if strings.Contains(messages.String(), "lack something") {
		t.Error(messages)
	}
}
