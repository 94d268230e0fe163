// Package recalc has LibreOffice recalculate workbooks, so that tests can hold their formulas against calc.
package recalc

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/xlsx"
)

// Job is a document whose workbook is recalculated after some edits.
type Job struct {
	Document *document.Document
	Edits    []Edit
}

// Edit changes a workbook as a user would.
type Edit func(*excelize.File, xlsx.Directory) error

// Type types a number or text into the input with a key: into every row, if it is monthly.
func Type[T float64 | int | string](key string, value T) Edit {
	return func(f *excelize.File, d xlsx.Directory) error {
		return eachCell(d.Typed, key, func(sheet, cell string) error { return f.SetCellValue(sheet, cell, value) })
	}
}

// Clear empties the input with a key.
func Clear(key string) Edit {
	return func(f *excelize.File, d xlsx.Directory) error {
		return eachCell(d.Typed, key, func(sheet, cell string) error { return f.SetCellValue(sheet, cell, nil) })
	}
}

// Plant replaces the formula at the home of the Var with an ID. The formula has no leading "=".
func Plant(id, formula string) Edit {
	return func(f *excelize.File, d xlsx.Directory) error {
		return eachCell(d.IDs, id, func(sheet, cell string) error { return f.SetCellFormula(sheet, cell, formula) })
	}
}

func eachCell(places map[string]xlsx.Place, name string, set func(sheet, cell string) error) error {
	p, ok := places[name]
	if !ok {
		return fmt.Errorf("the workbook has no %q", name)
	}
	for row := range p.Rows {
		if err := set(p.Sheet, p.Cell(row)); err != nil {
			return err
		}
	}
	return nil
}

// Run writes, edits and recalculates the workbooks. Starting LibreOffice takes
// seconds and each workbook a fraction of one, so give a test's jobs in one call.
func Run(tb testing.TB, jobs ...Job) []*Book {
	tb.Helper()
	dir := tb.TempDir()
	out := filepath.Join(dir, "out")
	args := []string{"--convert-to", "xlsx", "--outdir", out}
	name := func(i int) string { return strconv.Itoa(i) + ".xlsx" }

	books := make([]*Book, len(jobs))
	for i, job := range jobs {
		var written bytes.Buffer
		must(tb, xlsx.Write(&written, job.Document))
		f := open(tb, written.Bytes())
		books[i] = &Book{tb: tb, places: xlsx.Places(job.Document), written: read(tb, f)}
		for _, edit := range job.Edits {
			must(tb, edit(f, books[i].places))
		}
		dropCharts(f)
		// This strips the cached values, which LibreOffice would otherwise trust.
		must(tb, f.UpdateLinkedValue())
		stripped, err := f.WriteToBuffer()
		must(tb, err)
		args = append(args, filepath.Join(dir, name(i)))
		must(tb, os.WriteFile(args[len(args)-1], stripped.Bytes(), 0o600))
	}

	Office(tb, args...)
	for i, book := range books {
		data, err := os.ReadFile(filepath.Join(out, name(i)))
		if err != nil {
			tb.Fatalf("soffice did not convert workbook %d: %v", i, err)
		}
		book.recalculated = read(tb, open(tb, data))
	}
	return books
}

// dropCharts spares LibreOffice the charts, which take it long and change no cell.
func dropCharts(f *excelize.File) {
	for part := range f.Pkg.Range {
		if strings.HasPrefix(part.(string), "xl/drawings/") {
			f.Pkg.Delete(part)
		}
	}
}

func open(tb testing.TB, data []byte) *excelize.File {
	tb.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	must(tb, err)
	tb.Cleanup(func() { must(tb, f.Close()) })
	return f
}

func read(tb testing.TB, f *excelize.File) cells {
	tb.Helper()
	all := cells{}
	for _, sheet := range f.GetSheetList() {
		rows, err := f.GetRows(sheet)
		must(tb, err)
		for r, row := range rows {
			for c, value := range row {
				if value != "" {
					all[sheet+"!"+xlsx.Place{Column: c, Row: r, Rows: 1}.Cell(0)] = value
				}
			}
		}
	}
	return all
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
