// Package grid turns a spreadsheet file of any supported format into sheets of
// cells. It knows nothing of what the cells mean.
package grid

import (
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/text/wording"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell. In a text file every cell is Text.
const (
	Empty  Kind = iota
	Text        // Text is set
	Number      // Number is set
	Bool        // Number is 1 or 0
	Date        // Text is YYYY-MM-DD, with THH:MM:SS if it has a time, and Number is the serial
	Time        // a time of day or a duration; Number is in days
	Broken      // an error value such as #DIV/0!, or a formula that could not be worked out; Text says which
)

// Cell is one value. The cells of a merged range all hold the range's value.
type Cell struct {
	Text   string
	Number float64
	Column int32 // from 0
	Kind   Kind
	// Percent marks a number that is displayed as a percentage: 0.6 shown as 60 %.
	Percent bool
	// Formula marks a value that a formula gave.
	Formula bool
	// Merged marks a copy of the first cell of a merged range.
	Merged bool
}

// Row is a row that holds something. Its cells are in order, without the empty ones.
type Row struct {
	Index  int // from 0; in a text file, the record that a spreadsheet would show it in
	Cells  []Cell
	Hidden bool
	// Struck says that some value is struck through, and SumsAbove that a formula adds up cells above it in its own column.
	Struck, SumsAbove bool
}

// At returns the cell in a column, which is Empty if the row has none.
func (r Row) At(column int) Cell {
	i, ok := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int { return int(c.Column) - column })
	if !ok {
		return Cell{Column: int32(column)}
	}
	return r.Cells[i]
}

// Sheet is the rows that hold something, in order. A text file has one sheet, without a name.
type Sheet struct {
	Name   string
	Rows   []Row
	Hidden bool
	// HiddenColumns count from 0.
	HiddenColumns Spans
}

// Book is a whole file.
type Book struct {
	Sheets []Sheet
	// Separator is the character between the fields of a text file, and 0 for a workbook.
	Separator rune
	// IsExcel marks an Office Open XML workbook.
	IsExcel bool
	// Properties holds a workbook's custom document properties.
	Properties map[string]string
	// Names maps each defined name that refers to cells to its reference, such as Project!$D$5.
	Names map[string]string
	// Notices are what had to be assumed to read the file, such as its encoding.
	Notices []*wording.Message
}

// Address names a cell as a spreadsheet does: row 0 and column 0 are A1.
func Address(row, column int) string {
	letters, _ := excelize.ColumnNumberToName(min(column+1, sheetColumns)) // fails only outside the sheet
	return letters + strconv.Itoa(row+1)
}
