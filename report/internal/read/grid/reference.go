package grid

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// parseAddress reads an address such as B3, counting from 0.
func parseAddress(text string) (row, column int, ok bool) {
	column, row, err := excelize.CellNameToCoordinates(text)
	return row - 1, column - 1, err == nil && column > 0
}

// parseArea reads B3, B3:D9, B:D or 3:9, with or without dollars.
func parseArea(text string) (area, bool) { return shiftArea(text, 0, 0) }

// shiftArea reads an area as it becomes when its formula is copied down and to the right.
func shiftArea(text string, down, right int) (area, bool) {
	first, last, isRange := strings.Cut(text, ":")
	if !isRange {
		last = first
	}
	switch {
	case isRange && !strings.ContainsAny(text, "0123456789"):
		first, last = first+"$1", last+"$1048576"
	case isRange && strings.Trim(text, "$:0123456789") == "":
		first, last = "$A"+first, "$XFD"+last
	}
	corner := func(text string) (int, int, bool) {
		row, column, ok := parseAddress(text)
		if !strings.HasPrefix(text, "$") {
			column += right
		}
		if strings.LastIndexByte(text, '$') < 1 {
			row += down
		}
		return row, column, ok && row >= 0 && column >= 0
	}
	r1, c1, ok1 := corner(first)
	r2, c2, ok2 := corner(last)
	return area{min(r1, r2), min(c1, c2), max(r1, r2), max(c1, c2)}, ok1 && ok2
}

const (
	sheetPattern = `(?:'(?:[^']|'')+'|[\pL\pN_.]+)!`
	areaPattern  = `\$?[A-Za-z]{1,3}\$?\d+(?::\$?[A-Za-z]{1,3}\$?\d+)?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+`
)

var cellReference = regexp.MustCompile(`^` + sheetPattern + `(?:` + areaPattern + `)$`)

// splitReference parts Project!$D$5 into its sheet, unquoted, and the rest.
func splitReference(text string) (sheet, rest string) {
	at := strings.LastIndexByte(text, '!')
	if at < 0 {
		return "", text
	}
	sheet = text[:at]
	if len(sheet) > 1 && sheet[0] == '\'' {
		sheet = strings.ReplaceAll(sheet[1:len(sheet)-1], "''", "'")
	}
	return sheet, text[at+1:]
}

// Named returns the cell that a defined name starts at, which is Empty if it holds nothing.
// It is false if there is no such name.
func (b *Book) Named(name string) (Cell, bool) {
	sheet, row, column, ok := b.Locate(name)
	if !ok {
		return Cell{}, false
	}
	if c := cellAt(sheet, row, column); c != nil {
		return *c, true
	}
	return Cell{}, true
}

// Locate finds the first cell that a defined name refers to.
func (b *Book) Locate(name string) (sheet *Sheet, row, column int, ok bool) {
	sheetName, cells := splitReference(b.Names[name])
	at, ok := parseArea(cells)
	i := slices.IndexFunc(b.Sheets, func(s Sheet) bool { return s.Name == sheetName })
	if !ok || i < 0 {
		return nil, 0, 0, false
	}
	return &b.Sheets[i], at.top, at.left, true
}

// wholeBook is the scope of a name that belongs to no one sheet.
const wholeBook = -1

type scopedName struct {
	sheet int
	name  string // in lower case
}

// definedNames holds what every name stands for, as formulas see it.
type definedNames map[scopedName]string

// define records a name. In Book.Names the workbook's own name wins over a sheet's.
func (b *builder) define(names definedNames, scope int, name, meaning string) error {
	meaning = strings.TrimPrefix(strings.TrimSpace(meaning), "=")
	names[scopedName{scope, strings.ToLower(name)}] = meaning
	_, taken := b.book.Names[name]
	if taken && scope != wholeBook || strings.HasPrefix(name, "_xlnm.") || !cellReference.MatchString(meaning) {
		return b.entry(name, meaning)
	}
	return b.setName(name, meaning)
}
