package report_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

func format1(name string) string { return filepath.Join("testdata", "format1", name) }

func TestFormat1InputIsReadWhole(t *testing.T) {
	t.Parallel()
	rows := e2e.Must(csv.NewReader(strings.NewReader(string(e2e.Must(os.ReadFile(format1("input-results.csv")))))).ReadAll())
	keys, got := rows[0], e2e.Results(t, format1("input.xlsx"))
	if len(got) != len(rows)-1 {
		t.Fatalf("%d buildings were read, want %d", len(got), len(rows)-1)
	}
	for i, row := range rows[1:] {
		for k, want := range row {
			value := string(got[i][keys[k]])
			if number, err := strconv.ParseFloat(want, 64); err == nil {
				e2e.Near(t, row[0]+" "+keys[k], e2e.Must(strconv.ParseFloat(value, 64)), number, 0.051) // the file has one decimal
			} else if value != strconv.Quote(want) {
				t.Errorf("%s %s is %s, want %s", row[0], keys[k], value, want)
			}
		}
	}
}

func TestFormat1CompletedWorkbookIsReadWhole(t *testing.T) {
	t.Parallel()
	var messages e2e.Log
	o := report.BuildOptions{Options: messages.Options(), Folder: t.TempDir()}
	e2e.Must(report.Build(t.Context(), []string{format1("completed.xlsx")}, o))
	if len(messages) > 0 {
		t.Errorf("something was not understood:\n%s", &messages)
	}
	// The figures are the published ones.
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(o.Folder, "valencia.pdf")),
		"Forty flats in Valencia", "Closed circuit with a pump", "140 people", "3,332 L", "2,700 L", "9,720 L", "3,000 L", "57.16 %")
}

func TestFormat1ExerciseIsMarkedAndGrows(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	e2e.Write(t, filepath.Join(folder, "exercise.json"), string(e2e.Must(os.ReadFile(format1("exercise.json")))))
	wantFullMarks := func() {
		t.Helper()
		got := e2e.Must(report.Grade(t.Context(), folder, []string{format1("returned.xlsx")}, report.GradeOptions{})).Marks
		if len(got) != 1 || got[0].Score != 10 {
			t.Errorf("the returned workbook scores %v, want 10", got)
		}
	}
	wantFullMarks()
	class := e2e.Must(report.Exercise(t.Context(), format1("exercise.xlsx"), report.ExerciseOptions{Folder: folder, Variants: 2, Force: true}))
	if class.Kept != 1 || class.Drawn != 1 || class.Errors != 0 {
		t.Errorf("got %+v, want one variant kept and one drawn", class)
	}
	wantFullMarks()
}
