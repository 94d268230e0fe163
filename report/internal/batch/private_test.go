package batch_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

const privateNotes = `Referencia;Nombre;Ciudad;Viviendas de 3 dormitorios;Superficie de un captador;Rendimiento óptico;loss_a1;%s
A;Bloque A;Madrid;30;2,33;78;3,7;Cliente moroso: no entregar hasta cobrar
B;Bloque B;Sevilla;20;2,33;0,78;3,7;
;TOTAL;;50;;;;
(1) Subir honorarios a la promotora del bloque en enero;;;;;;;
;Revisado;;;;;;
`

func TestWhatIsPrivateReachesNoReport(t *testing.T) {
	t.Parallel()
	in := e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"), fmt.Sprintf(privateNotes, "Notas"))
	folder, messages := build(t, in, report.BuildOptions{})
	e2e.WantIn(t, messages.String(), "A5", "bajo los totales", "F2")
	if n := len(e2e.Results(t, in)); n != 2 {
		t.Errorf("read %d buildings", n)
	}
	text, workbook := e2e.PDFText(t, filepath.Join(folder, "A.pdf")), e2e.Open(t, filepath.Join(folder, "A.xlsx"))
	if strings.Contains(text, "se ha leído") { // which the workbook, being the designer's, does say
		t.Error("the report says how a cell was read")
	}
	for _, sheet := range workbook.GetSheetList() {
		text += fmt.Sprint(e2e.Must(workbook.GetRows(sheet)))
	}
	for _, private := range []string{"moroso", "honorarios", "Revisado", "bajo los totales", "F2:"} {
		if strings.Contains(text, private) {
			t.Errorf("the report says %q", private)
		}
	}
}

func TestTheRunSaysThatNotesArePrinted(t *testing.T) {
	t.Parallel()
	in := e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"), fmt.Sprintf(privateNotes, "Observaciones"))
	folder, messages := build(t, in, report.BuildOptions{NoWorkbook: true, Options: report.Options{Only: []string{"A"}}})
	e2e.WantIn(t, messages.String(), "H2: aviso: estas observaciones se imprimen en el informe")
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "A.pdf")), "Cliente moroso")
}

// officeWorkbook has a table of two buildings from A1.
func officeWorkbook(t *testing.T) *excelize.File {
	f := excelize.NewFile()
	e2e.Check(t, f.SetSheetRow("Sheet1", "A1", new(strings.Split(tableHead, ","))))
	e2e.Check(t, f.SetSheetRow("Sheet1", "A2", &[]any{"A", "Alder Court", "Madrid", 10, 2, 0.75, 4}))
	e2e.Check(t, f.SetSheetRow("Sheet1", "A3", &[]any{"B", "Birch House", "Sevilla", 20, 2, 0.75, 4}))
	return f
}

func saveWorkbook(t testing.TB, f *excelize.File, o ...excelize.Options) string {
	path := filepath.Join(t.TempDir(), "office.xlsx")
	e2e.Check(t, f.SaveAs(path, o...))
	return path
}

func TestPasswordsAreAskedForUntilOneOpens(t *testing.T) {
	t.Parallel()
	path := saveWorkbook(t, officeWorkbook(t), excelize.Options{Password: "second"})
	for want, given := range map[string][]string{"SUNSHEET_PASSWORD": nil, "does not open": {"first"}, "": {"first", "second", "third"}} {
		var messages e2e.Log
		o := messages.Options()
		o.Password = func(_ string, attempt int) (string, bool) {
			if attempt == len(given) {
				return "", false
			}
			return given[attempt], true
		}
		outcome, err := report.Check(t.Context(), []string{path}, o)
		if e2e.WantIn(t, messages.String(), want); want == "" && (err != nil || len(outcome.Buildings) != 2) || want != "" && err == nil {
			t.Errorf("%v gives %v", given, err)
		}
	}
	if n := len(e2e.Results(t, saveWorkbook(t, officeWorkbook(t), excelize.Options{Password: "VelvetSweatshop"}))); n != 2 {
		t.Errorf("under Excel's own password there are %d buildings", n)
	}
}

func TestARunThatBuildsNothingLeavesAPageOfErrors(t *testing.T) {
	t.Parallel()
	for want, text := range map[string]string{
		"is a PDF document":         "%PDF-1.4",
		"optical efficiency is 720": "name,Hall\ncity,Madrid\ndwellings_3,10\ncollector_area,2\noptical_efficiency,720\nloss_a1,4\n",
		"Valenica":                  tableHead + "\nA,,Valenica,10,2,0.75,4\n",
	} {
		in := e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"), text)
		page := filepath.Join(filepath.Dir(in), "in-reports", "errors.pdf")
		o := report.BuildOptions{NoPDF: true, NoWorkbook: true}
		_, _ = report.Build(t.Context(), []string{in}, o)
		e2e.WantIn(t, e2e.PDFText(t, page), "No report could be written", want)
		e2e.Must(report.Build(t.Context(), []string{e2e.Write(t, in, tableHead+"\nA,,Valencia,10,2,0.75,4\n")}, o))
		if left := e2e.Must(filepath.Glob(page + "*")); left != nil {
			t.Errorf("%v outlives the errors", left)
		}
	}
	dir := t.TempDir()
	_, err := report.Build(t.Context(), []string{filepath.Join(dir, "mistyped.csv")}, report.BuildOptions{})
	if !errors.Is(err, report.ErrNoInput) || len(e2e.Must(os.ReadDir(dir))) > 0 {
		t.Errorf("a missing file gives %v, and a folder", err)
	}
}

func TestAnInterruptedSummaryIsNotWritten(t *testing.T) {
	t.Parallel()
	ctx, stop := context.WithCancel(t.Context())
	in := e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"), tableHead+"\nA,,Valencia,10,2,0.75,4\n")
	o := report.BuildOptions{Folder: t.TempDir(), NoPDF: true, Options: report.Options{Progress: func(int, int) { stop() }}}
	_, err := report.Build(ctx, []string{in}, o)
	if files := e2e.Tree(t, o.Folder); !errors.Is(err, context.Canceled) || files["A.xlsx"] == nil || files["summary.xlsx"] != nil {
		t.Errorf("the run gives %v and %d files", err, len(files))
	}
}
