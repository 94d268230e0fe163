package xlsx

import (
	"bytes"
	"fmt"
	"slices"
)

// withOutlineDepths states how deep a sheet's columns and rows fold, which excelize has no call for.
// Without it, Excel leaves too little room for the buttons that unfold them. Any other data is returned as it is.
func withOutlineDepths(sheet []byte) []byte {
	const tag, headBytes = "<sheetFormatPr ", 8192
	at := bytes.Index(sheet[:min(len(sheet), headBytes)], []byte(tag))
	if at < 0 {
		return sheet
	}
	columns, rows, _ := bytes.Cut(sheet, []byte("<sheetData>"))
	depth := func(xml []byte) (level int) {
		for bytes.Contains(xml, fmt.Appendf(nil, `Level="%d"`, level+1)) { // quicker to find than from its first letter
			level++
		}
		return level
	}
	rowDepth, columnDepth := depth(rows), depth(columns)
	if rowDepth+columnDepth == 0 {
		return sheet
	}
	at += len(tag)
	return slices.Concat(sheet[:at], fmt.Appendf(nil, `outlineLevelRow="%d" outlineLevelCol="%d" `, rowDepth, columnDepth), sheet[at:])
}
