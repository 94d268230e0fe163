package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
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

// copyOf is a folder of stored files that may be written in.
func copyOf(t *testing.T, stored string) string {
	t.Helper()
	folder := t.TempDir()
	e2e.Check(t, os.CopyFS(folder, os.DirFS(filepath.Join("testdata", stored))))
	return folder
}

func TestStoredWorkbooksOfEachKindAreReadWhole(t *testing.T) {
	t.Parallel()
	for _, release := range []string{"format1", "release2"} {
		table := e2e.Must(os.ReadFile(filepath.Join("testdata", release, "stored-results.csv")))
		for _, row := range e2e.Must(csv.NewReader(bytes.NewReader(table)).ReadAll())[1:] {
			file, id, method, demand := filepath.Join("testdata", release, row[0]), row[1], row[2], row[3]
			var out bytes.Buffer
			o := report.Options{Only: []string{id}, JSON: &out, Message: func(m report.Message) {
				if m.Cell != "" {
					t.Errorf("something was not understood: %s", m)
				}
			}}
			var got []struct {
				Method    string  `json:"method"`
				DemandKWh float64 `json:"demand_kwh"`
			}
			outcome := e2e.Must(report.Check(t.Context(), []string{file}, o))
			if e2e.Check(t, json.Unmarshal(out.Bytes(), &got)); outcome.Errors > 0 || len(got) != 1 || got[0].Method != method {
				t.Fatalf("%s gave %+v with %d errors", file, got, outcome.Errors)
			}
			if want, err := strconv.ParseFloat(demand, 64); err == nil { // a collector's day has none
				e2e.Near(t, file, got[0].DemandKWh, want, 0.051)
			}
		}
	}
}

func TestAStoredOutputFolderIsBuiltInto(t *testing.T) {
	t.Parallel()
	for release, input := range map[string]string{"format1": "flats", "release2": "works"} {
		office := copyOf(t, release+"/office")
		o := report.BuildOptions{Folder: filepath.Join(office, input+"-reports"), NoPDF: true, WriteBack: true, All: true}
		got := e2e.Must(report.Build(t.Context(), []string{filepath.Join(office, input+".csv")}, o))
		if folder := got.Folders[0]; got.Errors > 0 || folder.Written == 0 || folder.Unwritten > 0 {
			t.Errorf("%s: its own files were not known: %+v", release, folder)
		}
		if slices.ContainsFunc(got.Changes, func(c report.Change) bool { return c.Before == "" }) {
			t.Errorf("%s: the earlier results were not read: %+v", release, got.Changes)
		}
	}
}

func TestAStoredCopyHasItsColumnsRefreshed(t *testing.T) {
	t.Parallel()
	office := copyOf(t, "release2/office")
	// The copy finds its original's map from a folder of any name.
	e2e.Check(t, os.Rename(filepath.Join(office, "works-reports"), filepath.Join(office, "out")))
	stored := filepath.Join(office, "out", "works.results.xlsx")
	o := report.BuildOptions{Folder: t.TempDir(), NoPDF: true, WriteBack: true}
	if got := e2e.Must(report.Build(t.Context(), []string{stored}, o)); got.Errors > 0 {
		t.Errorf("the copy has %d errors", got.Errors)
	}
	headings := func(path string) []string {
		book := e2e.Open(t, path)
		return append(e2e.Must(book.GetRows(book.GetSheetName(0)))[0], book.GetSheetList()...)
	}
	if got, want := headings(filepath.Join(o.Folder, "works.results.xlsx")), headings(stored); !slices.Equal(got, want) {
		t.Errorf("the copy has %q, want %q", got, want)
	}
}

func TestAStoredClassIsMarkedAndGrows(t *testing.T) {
	t.Parallel()
	for stored, want := range map[string]float64{
		"format1/classes/day": 10, "format1/classes/fchart": 10, "format1/classes/florida": 10, "format1/classes/screening": 10,
		"release2/classes/day": 8.5,
	} {
		folder := copyOf(t, stored)
		class := e2e.Must(report.Exercise(t.Context(), filepath.Join(folder, "project.xlsx"), report.ExerciseOptions{Folder: folder, Variants: 2}))
		if class.Kept != 1 || class.Drawn != 1 || class.Errors != 0 || class.Folder.Unwritten != 0 {
			t.Errorf("%s: got %+v, want one variant kept and one drawn", stored, class)
		}
		got := e2e.Must(report.Grade(t.Context(), folder, []string{filepath.Join(folder, "returned.xlsx")}, report.GradeOptions{}))
		if len(got.Marks) != 1 || got.Marks[0].Score != want || got.Folder.Unwritten != 0 {
			t.Errorf("%s: got %+v, want a mark of %v", stored, got, want)
		}
	}
}
