package recalc

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/xlsx"
)

// Retyping is a value typed into one cell, or down a run of them. It is a Number unless IsText.
type Retyping struct {
	At     xlsx.Place
	Number float64
	Text   string
	IsText bool
}

// Session is a workbook, and retypings to try in it one at a time.
type Session struct {
	Document  *document.Document
	Retypings []Retyping
}

//go:embed retype.bas
var retypeMacro string

// Retype has LibreOffice open each workbook once, and gives a Book for each retyping. That is far quicker than a file for each.
func Retype(tb testing.TB, sessions ...Session) [][]*Book {
	tb.Helper()
	dir := tb.TempDir()
	var script strings.Builder
	for i, s := range sessions {
		var written bytes.Buffer
		must(tb, xlsx.Write(&written, s.Document))
		f, path := open(tb, written.Bytes()), filepath.Join(dir, strconv.Itoa(i)+".xlsx")
		dropCharts(f)
		must(tb, f.SaveAs(path))
		fmt.Fprintf(&script, "open\t%s\n", path)
		for _, r := range s.Retypings {
			kind, value := "number", strconv.FormatFloat(r.Number, 'f', -1, 64)
			if r.IsText {
				kind, value = "text", r.Text
			}
			fmt.Fprintf(&script, "%s\t%s\t%s:%s\t%s\n", kind, r.At.Sheet, r.At.Cell(0), r.At.Cell(r.At.Rows-1), value)
		}
	}
	in, out := filepath.Join(dir, "script"), filepath.Join(dir, "cells")
	must(tb, os.WriteFile(in, []byte(script.String()), 0o600))
	office(tb, retypeMacro, fmt.Sprintf(`macro:///Standard.Module1.Main("%s","%s")`, in, out))

	data, err := os.ReadFile(out)
	must(tb, err)
	dumps := strings.Split(string(data), "\f")
	books := make([][]*Book, len(sessions))
	for i, s := range sessions {
		places := xlsx.Places(s.Document)
		for range s.Retypings {
			if len(dumps) < 2 {
				tb.Fatalf("LibreOffice stopped in workbook %d: %s", i, dumps[0])
			}
			books[i], dumps = append(books[i], &Book{tb: tb, places: places, recalculated: parseDump(dumps[0])}), dumps[1:]
		}
	}
	return books
}

// parseDump reads what the macro wrote of a workbook: its sheets, their rows and their cells, between ASCII's separators.
func parseDump(dump string) cells {
	all := cells{}
	for _, sheet := range strings.Split(dump, "\x1d")[1:] {
		rows := strings.Split(sheet, "\x1e")
		for r, row := range rows[1:] {
			for c, value := range strings.Split(row, "\x1f") {
				if value != "" {
					all[rows[0]+"!"+xlsx.Place{Column: c, Row: r, Rows: 1}.Cell(0)] = value
				}
			}
		}
	}
	return all
}
