// Package e2e helps the tests that run the whole program and read what it wrote.
package e2e

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/testkit/testenv"
)

// Date is that of the documents that tests build.
var Date = time.Date(2026, 3, 14, 0, 0, 0, 0, time.UTC)

// Sample is the path of a sample.
func Sample(tb testing.TB, name string) string {
	return filepath.Join(testenv.Root(tb), "samples", name)
}

// Must panics on an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Check ends the test on an error.
func Check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Write writes a file, and returns its path.
func Write(tb testing.TB, path, text string) string {
	tb.Helper()
	Check(tb, os.WriteFile(path, []byte(text), 0o644))
	return path
}

// Log gathers a run's messages.
type Log []string

// Options send their messages to the log.
func (l *Log) Options() report.Options {
	return report.Options{Message: func(m report.Message) { *l = append(*l, m.String()) }}
}

func (l *Log) String() string { return strings.Join(*l, "\n") }

// WantIn expects each part in a text.
func WantIn(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

// Near expects a number within a distance of another.
func Near(tb testing.TB, name string, got, want, within float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= within) {
		tb.Errorf("%s is %v, want %v", name, got, want)
	}
}

// Results is the JSON of a file's buildings, without the keys that depend on the file and not on its data.
func Results(tb testing.TB, files ...string) []map[string]json.RawMessage {
	tb.Helper()
	var out bytes.Buffer
	var messages Log
	o := messages.Options()
	o.JSON = &out
	if outcome, err := report.Check(tb.Context(), files, o); err != nil || outcome.Errors > 0 {
		tb.Fatalf("%v: %v\n%s", files, err, &messages)
	}
	var all []map[string]json.RawMessage
	Check(tb, json.Unmarshal(out.Bytes(), &all))
	for _, r := range all {
		delete(r, "file")
		delete(r, "warnings")
		delete(r, "unread_columns")
	}
	return all
}

// Open opens a workbook until the test ends.
func Open(tb testing.TB, path string) *excelize.File {
	tb.Helper()
	f, err := excelize.OpenFile(path, excelize.Options{RawCellValue: true})
	Check(tb, err)
	tb.Cleanup(func() { _ = f.Close() })
	return f
}

// PDFText checks the structure of a PDF, and returns its text.
func PDFText(tb testing.TB, path string) string {
	tb.Helper()
	if out, err := exec.Command(testenv.Program(tb, "qpdf"), "--check", path).CombinedOutput(); err != nil {
		tb.Fatalf("qpdf refuses %s: %s", path, out)
	}
	out, err := exec.Command(testenv.Program(tb, "pdftotext"), "-layout", path, "-").Output()
	Check(tb, err)
	return strings.ReplaceAll(string(out), "\u00a0", " ")
}

// Tree reads every file under a folder, but for the hidden record of what was written.
func Tree(tb testing.TB, folder string) map[string][]byte {
	files := map[string][]byte{}
	Check(tb, fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			files[path], err = os.ReadFile(filepath.Join(folder, path))
		}
		return err
	}))
	return files
}

// Changed lists the files of one tree that another lacks or has otherwise.
func Changed(from, to map[string][]byte) (paths []string) {
	for path, data := range from {
		if !bytes.Equal(data, to[path]) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// Resave has LibreOffice open files and save them in each of some formats, and returns a folder for each format.
func Resave(tb testing.TB, formats []string, paths ...string) (folders []string) {
	tb.Helper()
	for _, format := range formats {
		dir := tb.TempDir()
		recalc.Office(tb, append([]string{"--convert-to", format, "--outdir", dir}, paths...)...)
		folders = append(folders, dir)
	}
	return folders
}
