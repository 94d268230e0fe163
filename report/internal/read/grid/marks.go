package grid

import (
	"bytes"
	"regexp"
)

// marks are what a row's formats and formulas tell of it: see Row.
type marks struct{ hidden, struck, sumsAbove bool }

var sumOfRange = regexp.MustCompile(`^[=+]*(?:SUM\(|SUBTOTAL\(\d+, ?)([$A-Z\d]+:[$A-Z\d]+)\)$`)

// sumsAbove reports whether a cell's formula only adds up cells above it.
func sumsAbove(code []byte, row, column int) bool {
	if !bytes.Contains(code, []byte("SU")) {
		return false
	}
	m := sumOfRange.FindSubmatch(code)
	if m == nil {
		return false
	}
	a, ok := parseArea(string(bytes.ReplaceAll(m[1], []byte("$"), nil)))
	return ok && a.left == column && a.right == column && a.bottom < row
}
