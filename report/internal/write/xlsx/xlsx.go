// Package xlsx writes a document as an Office Open XML workbook, with live
// formulas, their cached values and native charts. It knows nothing about solar energy.
//
// The parts are written directly and not through excelize, which takes longer over nine
// bare sheets and three charts (BenchmarkExcelizeBare) than a whole report may, and whose
// cell writer gives cached values the wrong type. The tests read every part back with excelize.
//
// Blocks are first laid out as rows of cells, which gives each Var its home. Formulas
// are worded only as the rows are written, so they may refer to any sheet.
package xlsx

import (
	"io"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// Write writes the workbook: the same bytes for the same document. It refuses numbers that are
// not finite, formulas that read a Var without a home, and whatever else Excel would not open.
// After an error, what was written is no workbook. It is safe for concurrent use.
func Write(w io.Writer, doc *document.Document) error {
	b := layOut(doc)
	defer b.store.release()
	if b.err != nil {
		return b.err
	}
	return b.write(w)
}

// Place is a cell, or for a series a run of cells down a column.
type Place struct {
	Sheet       string
	Column, Row int // from 0
	Rows        int
}

// Cell is the address of the value in a row, such as D5. A single cell stands for every row.
func (p Place) Cell(row int) string {
	if p.Rows == 1 {
		row = 0
	}
	return address(p.Column, p.Row+row)
}

// Directory says where a workbook keeps things.
type Directory struct {
	// Vars and IDs give each Var's home. That of an input is its Used cell.
	Vars map[*formula.Var]Place
	IDs  map[string]Place
	// Typed gives the cells to type in, by the Key of their Entry or FormColumn.
	Typed map[string]Place
}

// Places tells where Write puts a document's values.
func Places(doc *document.Document) Directory {
	b := layOut(doc)
	defer b.store.release()
	d := Directory{Vars: map[*formula.Var]Place{}, IDs: map[string]Place{}, Typed: map[string]Place{}}
	for _, v := range b.vars {
		d.Vars[v] = b.homes[v].place()
		if _, taken := d.IDs[v.ID]; !taken && v.ID != "" {
			d.IDs[v.ID] = d.Vars[v]
		}
	}
	for key, at := range b.typed {
		d.Typed[key] = at.place()
	}
	return d
}

func appendColumn(b []byte, column int) []byte {
	if column >= 26 {
		b = appendColumn(b, column/26-1)
	}
	return append(b, byte('A'+column%26))
}

func appendAddress(b []byte, column, row int) []byte {
	return strconv.AppendInt(appendColumn(b, column), int64(row+1), 10)
}

func address(column, row int) string {
	var buf [16]byte
	return string(appendAddress(buf[:0], column, row))
}

func absolute(column, row int) string {
	var buf [16]byte
	b := append(appendColumn(append(buf[:0], '$'), column), '$')
	return string(strconv.AppendInt(b, int64(row+1), 10))
}
