// Package xlsx writes a document as an Excel workbook through excelize, with live
// formulas, their cached values and native charts. It knows nothing about solar energy.
//
// Blocks are first laid out as rows of cells, which gives each Var its home: the cell that
// all formulas read. Formulas are made only as the rows are written, so they may refer to any sheet.
package xlsx

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// Write writes the workbook: the same bytes for the same document. It refuses numbers that are
// not finite, formulas that read a Var without a home, and whatever else Excel would not open.
// A refused document writes nothing. It is safe for concurrent use.
func Write(w io.Writer, doc *document.Document) (err error) {
	b := layOut(doc)
	b.file = excelize.NewFile()
	defer func() { err = errors.Join(err, b.file.Close()) }() // removes the temporary file of a long sheet
	if b.build(); b.err != nil {
		return b.err
	}
	return b.save(w)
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

// address is empty beyond the edge of a sheet, which Write refuses.
func address(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1)
	return name
}

func absolute(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1, true)
	return name
}
