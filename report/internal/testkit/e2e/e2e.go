package report_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/testenv"
)

var fixedDate = time.Date(2026, 3, 14, 0, 0, 0, 0, time.UTC)

func sample(name string) string { return filepath.Join("..", "samples", name) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func write(tb testing.TB, path, text string) string {
	tb.Helper()
	check(tb, os.WriteFile(path, []byte(text), 0o644))
	return path
}

// log gathers a run's messages.
type log []string

func (l *log) options() report.Options {
	return report.Options{Message: func(m report.Message) { *l = append(*l, m.String()) }}
}

func (l *log) String() string { return strings.Join(*l, "\n") }

func wantIn(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func near(tb testing.TB, name string, got, want, within float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= within) {
		tb.Errorf("%s is %v, want %v", name, got, want)
	}
}

// results is the JSON of a file's buildings, without the keys that depend on the file and not on its data.
func results(tb testing.TB, files ...string) []map[string]json.RawMessage {
	tb.Helper()
	var out bytes.Buffer
	var messages log
	o := messages.options()
	o.JSON = &out
	if outcome, err := report.Check(tb.Context(), files, o); err != nil || outcome.Errors > 0 {
		tb.Fatalf("%v: %v\n%s", files, err, &messages)
	}
	var all []map[string]json.RawMessage
	check(tb, json.Unmarshal(out.Bytes(), &all))
	for _, r := range all {
		delete(r, "file")
		delete(r, "warnings")
	}
	return all
}

func open(tb testing.TB, path string) *excelize.File {
	tb.Helper()
	f, err := excelize.OpenFile(path, excelize.Options{RawCellValue: true})
	check(tb, err)
	tb.Cleanup(func() { _ = f.Close() })
	return f
}

// named finds the sheet and cell of a defined name, and is false if there is none.
func named(f *excelize.File, name string) (sheet, cell string, ok bool) {
	for _, n := range f.GetDefinedName() {
		if n.Name == name {
			sheet, cell, _ = strings.Cut(strings.NewReplacer("$", "", "'", "").Replace(n.RefersTo), "!")
			return sheet, cell, true
		}
	}
	return "", "", false
}

func pdfText(tb testing.TB, path string) string {
	tb.Helper()
	if out, err := exec.Command(testenv.Program(tb, "qpdf"), "--check", path).CombinedOutput(); err != nil {
		tb.Fatalf("qpdf refuses %s: %s", path, out)
	}
	out, err := exec.Command(testenv.Program(tb, "pdftotext"), "-layout", path, "-").Output()
	check(tb, err)
	return strings.ReplaceAll(string(out), "\u00a0", " ")
}

// resave has LibreOffice open files and save them in a format, and returns their folder.
func resave(tb testing.TB, format string, paths ...string) string {
	tb.Helper()
	dir := tb.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(tb.TempDir()), "--headless", "--convert-to", format, "--outdir", dir}
	if out, err := exec.Command(testenv.Program(tb, "soffice"), append(args, paths...)...).CombinedOutput(); err != nil {
		tb.Fatalf("%v: %s", err, out)
	}
	return dir
}
