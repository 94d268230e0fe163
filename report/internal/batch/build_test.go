package batch_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
)

// build builds a file, into a new folder unless the options name one.
func build(tb testing.TB, file string, o report.BuildOptions) (folder string, messages *e2e.Log) {
	tb.Helper()
	messages = &e2e.Log{}
	if o.Message, o.Date = messages.Options().Message, e2e.Date; o.Folder == "" {
		o.Folder = tb.TempDir()
	}
	if _, err := report.Build(tb.Context(), []string{file}, o); err != nil {
		tb.Fatalf("%v\n%s", err, messages)
	}
	return o.Folder, messages
}

func completedIn(folder string) []string {
	workbooks := e2e.Must(filepath.Glob(filepath.Join(folder, "*.xlsx")))
	return slices.DeleteFunc(workbooks, func(path string) bool { return filepath.Base(path) == "summary.xlsx" })
}

func byID(all []map[string]json.RawMessage) map[string]map[string]json.RawMessage {
	m := map[string]map[string]json.RawMessage{}
	for _, r := range all {
		m[string(r["id"])] = r
	}
	return m
}

func TestCompletedWorkbooksGiveTheSameDesign(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"valencia.xlsx", "portfolio.xlsx", "cartera.xlsx", "edificio.xlsx", "factory.xlsx",
		"denver.xlsx", "florida.xlsx", "collector-day.xlsx", "buildings.csv", "obras.xlsx",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, _ := build(t, e2e.Sample(t, name), report.BuildOptions{NoPDF: true})
			if diff := cmp.Diff(byID(e2e.Results(t, e2e.Sample(t, name))), byID(e2e.Results(t, completedIn(folder)...))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestWorkbooksThatLibreOfficeHasSavedGiveTheSameDesign(t *testing.T) {
	t.Parallel()
	folder, _ := build(t, e2e.Sample(t, "edificio.xlsx"), report.BuildOptions{NoPDF: true})
	files := []string{completedIn(folder)[0], e2e.Sample(t, "portfolio.xlsx"), e2e.Sample(t, "collector-day.xlsx")}
	formats := []string{"xlsx", "ods"}
	for i, folder := range e2e.Resave(t, formats, files...) {
		saved := e2e.Must(filepath.Glob(filepath.Join(folder, "*")))
		if diff := cmp.Diff(byID(e2e.Results(t, files...)), byID(e2e.Results(t, saved...))); diff != "" {
			t.Error(formats[i], diff)
		}
	}
}

func TestEveryTemplateBuildsAsItStands(t *testing.T) {
	t.Parallel()
	for _, method := range report.Methods() {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			shares := map[string]bool{}
			for _, lang := range report.Languages() {
				for _, name := range []string{"table.xlsx", "form.xlsx", "table.csv"} {
					path := filepath.Join(t.TempDir(), name)
					err := report.New(path, report.NewOptions{Language: lang, Method: method, Form: name == "form.xlsx"})
					if method == "collector_day" && name == "table.csv" && err != nil { // its hours need a sheet
						continue
					}
					e2e.Check(t, err)
					// The layouts give one design, so one of them in each language is enough to render.
					plain := name != "form.xlsx"
					_, messages := build(t, path, report.BuildOptions{NoPDF: plain, NoWorkbook: plain})
					r := e2e.Results(t, path)[0]
					shares[string(r["solar_fraction"])+string(r["area_m2"])] = true
					isSound := string(r["method"]) == `"`+method+`"` && string(r["status"]) != `"fail"`
					if !isSound || strings.Contains(messages.String(), "!") {
						t.Errorf("%s in %s is %s by %s:\n%s", name, lang, r["status"], r["method"], messages)
					}
				}
			}
			if len(shares) != 1 {
				t.Errorf("the layouts and languages give different results: %v", shares)
			}
		})
	}
}

func TestBytesDoNotDependOnTheJobs(t *testing.T) {
	t.Parallel()
	one, _ := build(t, e2e.Sample(t, "portfolio.xlsx"), report.BuildOptions{Options: report.Options{Jobs: 1}})
	many, _ := build(t, e2e.Sample(t, "portfolio.xlsx"), report.BuildOptions{Options: report.Options{Jobs: 7}})
	files := e2e.Tree(t, one)
	if paths := e2e.Changed(files, e2e.Tree(t, many)); paths != nil || len(files) != 2*25+3 {
		t.Errorf("of %d files, %v differ", len(files), paths)
	}
	for name, data := range files {
		if filepath.Ext(name) == ".pdf" && len(data) > 200_000 {
			t.Errorf("%s has %d bytes", name, len(data))
		}
	}
}

func TestReportsHoldTheResults(t *testing.T) {
	t.Parallel()
	folder, _ := build(t, e2e.Sample(t, "valencia.xlsx"), report.BuildOptions{})
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "valencia.pdf")),
		"140 people", "3,332 L/d", "2,700 L", "9,720 L", "3,000 L", "57.16 %", "Page 1 of")
	folder, _ = build(t, e2e.Sample(t, "portfolio.xlsx"), report.BuildOptions{Options: report.Options{Language: "es"}, NoWorkbook: true})
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "summary.pdf")), "No cumple", "P04", "P25")
}

const tableHead = "id,name,city,dwellings_3,collector_area,optical_efficiency,loss_a1"

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	ids := []string{"../x", "CON", "summary", "A", "a", "=1+1"}
	text := tableHead + ",Own column\n"
	for _, id := range ids {
		text += id + ",\"=HYPERLINK(\"\"x\"\") \x1b[2J 😀\",Madrid,10,2,0.75,4,@SUM(1)\n"
	}
	folder, messages := build(t, e2e.Write(t, filepath.Join(dir, "in.csv"), text), report.BuildOptions{Folder: filepath.Join(dir, "out")})
	folded := map[string]bool{}
	for name := range e2e.Tree(t, dir) {
		folded[strings.ToLower(name)] = true
	}
	if len(folded) != 2*len(ids)+4 || len(e2e.Must(os.ReadDir(dir))) != 2 || folded["out/con.pdf"] {
		t.Errorf("wrote %v", folded)
	}
	if e2e.WantIn(t, messages.String(), "U+1F600"); strings.Contains(messages.String(), "\x1b") {
		t.Error("a control code reaches the terminal")
	}
	for _, path := range e2e.Must(filepath.Glob(filepath.Join(folder, "*.xlsx"))) {
		f := e2e.Open(t, path)
		for _, sheet := range f.GetSheetList() {
			for _, cell := range e2e.Must(f.SearchSheet(sheet, `^[=@]`, true)) {
				if formula := e2e.Must(f.GetCellFormula(sheet, cell)); strings.Contains(formula, "1+1") || strings.Contains(formula, "HYPERLINK") {
					t.Errorf("%s: %s!%s is the formula %s", path, sheet, cell, formula)
				}
			}
		}
	}
	summary := e2e.Must(e2e.Open(t, filepath.Join(folder, "summary.xlsx")).GetRows("Summary"))
	if last := summary[len(summary)-1]; last[0] != "=1+1" || last[len(last)-1] != "@SUM(1)" {
		t.Errorf("the summary's last row is %q", last)
	}
}

func TestAnOldReportDoesNotOutliveAnError(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "in.csv")
	rows := func(efficiency string) string {
		return e2e.Write(t, path, tableHead+"\nA,,Madrid,10,2,0.75,4\nB,,Madrid,10,2,"+efficiency+",4\n")
	}
	folder, _ := build(t, rows("0.75"), report.BuildOptions{})
	_, messages := build(t, rows("720"), report.BuildOptions{Folder: folder})
	e2e.WantIn(t, messages.String(), "in.csv: F3 (B): optical efficiency is 720; expected", "B.pdf")
	files := e2e.Tree(t, folder)
	if files["B.pdf"] != nil || files["B.xlsx"] != nil || files["B.pdf.outdated"] == nil || files["A.pdf"] == nil {
		t.Errorf("the folder holds %d files, and B's still look current", len(files))
	}
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "summary.pdf")), "optical efficiency is 720")
}

func TestAnInterruptedRunLeavesWholeFiles(t *testing.T) {
	t.Parallel()
	ctx, stop := context.WithCancel(t.Context())
	o := report.BuildOptions{Folder: t.TempDir(), Date: e2e.Date, Options: report.Options{Jobs: 1, Progress: func(int, int) { stop() }}}
	outcome, err := report.Build(ctx, []string{e2e.Sample(t, "cartera.xlsx")}, o)
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	var started report.BuildOptions
	for _, b := range outcome.Buildings {
		started.Only = append(started.Only, b.ID)
	}
	whole, _ := build(t, e2e.Sample(t, "cartera.xlsx"), started)
	if files := e2e.Tree(t, o.Folder); len(files) < 2 || files["results.json"] != nil || e2e.Changed(files, e2e.Tree(t, whole)) != nil {
		t.Errorf("of %d files, %v are not whole", len(files), e2e.Changed(files, e2e.Tree(t, whole)))
	}
}

func TestAWeatherFileIsFoundAgainFromTheCompletedWorkbook(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	year := e2e.Must(os.ReadFile(testenv.Weather(t, "PVGIS_tmy_45.000_8.000_2005_2023.epw")))
	e2e.Write(t, filepath.Join(dir, "year.dat"), string(year))
	in := e2e.Write(t, filepath.Join(dir, "in.csv"),
		"id,method,weather_file,daily_litres,collector_area,optical_efficiency,loss_a1,collectors\n"+
			"H,hourly,year.dat,500,2,0.75,4,4\nF,fchart,year.dat,500,2,0.75,4,4\n")
	folder, _ := build(t, in, report.BuildOptions{Folder: filepath.Join(dir, "a", "b"), Hours: true})
	want := byID(e2e.Results(t, in))
	moved := filepath.Join(t.TempDir(), "moved")
	if lines := bytes.Count(e2e.Must(os.ReadFile(filepath.Join(folder, "H.hours.csv"))), []byte("\n")); lines != 8761 {
		t.Errorf("the hours have %d lines", lines)
	}
	e2e.Check(t, os.Rename(dir, moved))
	if diff := cmp.Diff(want, byID(e2e.Results(t, completedIn(filepath.Join(moved, "a", "b"))...))); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkPortfolio(b *testing.B) {
	const buildings = 100
	text := tableHead + ",energy_price,cost_per_m2\n"
	for i := range buildings {
		text += fmt.Sprintf("B%d,,Zaragoza,%d,2.3,0.76,3.8,0.11,620\n", i, 5+i)
	}
	path := e2e.Write(b, filepath.Join(b.TempDir(), "in.csv"), text)
	for b.Loop() {
		build(b, path, report.BuildOptions{})
	}
	b.ReportMetric(float64(b.N*buildings)/b.Elapsed().Seconds(), "buildings/s")
}
