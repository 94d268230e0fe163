package amend

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// What stands at a table's right edge is changed in the parts' XML before excelize reads
// them. It has no call to widen a table, and those that set a filter or move a chart start them anew.

var (
	rangeTag    = regexp.MustCompile(`(<(?:table|autoFilter|sortState)\s[^>]*?\bref=")([^"]+)"`)
	columnCount = regexp.MustCompile(`(<tableColumns\s[^>]*?\bcount=")\d+`)
	anchor      = regexp.MustCompile(`(?s)<(?:\w+:)?from>.*?</(?:\w+:)?from>(?:\s*<(?:\w+:)?to>.*?</(?:\w+:)?to>)?`)
	anchorCol   = regexp.MustCompile(`(<(?:\w+:)?col>)(\d+)`)
)

// makeRoom takes new columns into the table or the filter that ends just before them, so that they
// are sorted with their rows, and moves aside the charts and pictures that would cover them.
func (b *book) makeRoom(sheet, part string, headingRow int, columns []Column) {
	first := columns[0].At
	widen := func(data []byte) []byte {
		return rangeTag.ReplaceAllFunc(data, func(tag []byte) []byte {
			m := rangeTag.FindSubmatch(tag)
			a, ok := parseArea(string(m[2]))
			if !ok || a.right != first-1 || a.top != headingRow && a.top != headingRow+1 {
				return tag
			}
			a.right += len(columns)
			return fmt.Appendf(nil, `%s%s"`, m[1], a)
		})
	}
	if data := b.part(part); bytes.Contains(data, []byte("<autoFilter")) {
		if wider := widen(data); !bytes.Equal(wider, data) {
			b.Pkg.Store(part, wider)
			b.widenFilterName(sheet, first, len(columns))
		}
	}
	for _, r := range b.relationsOf(part) {
		switch data := b.part(r.part); r.kind {
		case "drawing":
			b.Pkg.Store(r.part, moveAnchors(data, first, len(columns)))
		case "table":
			if endsBefore(data, headingRow, first) {
				b.Pkg.Store(r.part, withColumns(widen(data), columns))
			}
		}
	}
}

// endsBefore reports whether a table has its headings in a row, and ends just before a column.
func endsBefore(table []byte, headingRow, column int) bool {
	for e := range elements(table) {
		a, ok := parseArea(attribute(e, "ref"))
		isPlain := attribute(e, "headerRowCount") != "0" && attribute(e, "tableType") != "queryTable" // a query owns its columns
		return ok && isPlain && a.top == headingRow && a.right == column-1 && bytes.Contains(table, []byte("</tableColumns>"))
	}
	return false
}

func withColumns(table []byte, columns []Column) []byte {
	count, lastID := len(columns), 0
	for e := range elements(table) {
		if e.Name.Local == "tableColumn" {
			id, _ := strconv.Atoi(attribute(e, "id"))
			count, lastID = count+1, max(lastID, id)
		}
	}
	var added bytes.Buffer
	for i, c := range columns {
		fmt.Fprintf(&added, `<tableColumn id="%d" name="`, lastID+1+i)
		_ = xml.EscapeText(&added, []byte(c.Heading)) // a buffer does not fail
		added.WriteString(`"/>`)
	}
	added.WriteString("</tableColumns>")
	table = columnCount.ReplaceAll(table, []byte("${1}"+strconv.Itoa(count)))
	return bytes.Replace(table, []byte("</tableColumns>"), added.Bytes(), 1)
}

// widenFilterName keeps the hidden name of a sheet's filter in step with it.
func (b *book) widenFilterName(sheet string, first, count int) {
	if b.WorkBook.DefinedNames == nil {
		return
	}
	index, _ := b.GetSheetIndex(sheet)
	for i := range b.WorkBook.DefinedNames.DefinedName {
		if name := &b.WorkBook.DefinedNames.DefinedName[i]; name.Name == "_xlnm._FilterDatabase" {
			if name.LocalSheetID != nil && *name.LocalSheetID == index {
				name.Data = strings.Replace(name.Data, ":$"+columnName(first-1)+"$", ":$"+columnName(first-1+count)+"$", 1)
			}
		}
	}
}

// moveAnchors moves the drawings that start in a column or beyond by so many columns.
func moveAnchors(drawing []byte, from, by int) []byte {
	columnOf := func(tag []byte) (start []byte, column int) {
		m := anchorCol.FindSubmatch(tag)
		if m == nil {
			return nil, -1
		}
		column, _ = strconv.Atoi(string(m[2]))
		return m[1], column
	}
	return anchor.ReplaceAllFunc(drawing, func(corners []byte) []byte {
		if _, left := columnOf(corners); left < from {
			return corners
		}
		return anchorCol.ReplaceAllFunc(corners, func(tag []byte) []byte {
			start, column := columnOf(tag)
			return fmt.Appendf(nil, "%s%d", start, min(column+by, lastColumn))
		})
	})
}
