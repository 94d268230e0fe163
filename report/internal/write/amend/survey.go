package amend

import (
	"bytes"
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// survey is what a sheet's XML tells before excelize is made to hold it.
type survey struct {
	// size counts the rows and cells that excelize would make, which are all those up to the last that has even a format,
	// and the sheet's other elements, such as its rules.
	size int
	// merged counts the merged ranges, and sized the columns that have a width or a format, as often as they are given one.
	merged, sized int
	// unnumbered counts the rows that state no number of their own.
	unnumbered int
	// taken are the cells that hold something, as the last of each row, and the merged ranges.
	taken    []area
	formulas []placedFormula
	// measured are the rows whose height is stored.
	measured []int
}

type placedFormula struct {
	column int
	code   string
}

// elements yields the start of each element of a part, with the decoder that stands just after it.
func elements(part []byte) func(yield func(xml.StartElement, *xml.Decoder) bool) {
	return func(yield func(xml.StartElement, *xml.Decoder) bool) {
		d := xml.NewDecoder(bytes.NewReader(part))
		for {
			token, err := d.RawToken()
			if start, ok := token.(xml.StartElement); err != nil || ok && !yield(start, d) {
				return
			}
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	if i := slices.IndexFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.Attr[i].Value
	}
	return ""
}

// surveyOf stops once the size is past a limit.
func surveyOf(part []byte, maxSize int) survey {
	var s survey
	row, column, cellsAbove, others := -1, -1, 0, 0
	for e, d := range elements(part) {
		switch e.Name.Local {
		case "row":
			cellsAbove, column, row = cellsAbove+column+1, -1, row+1
			a, ok := parseArea("A" + attribute(e, "r"))
			if !ok || a.top < row {
				s.unnumbered++
			}
			if ok {
				row = a.top
			}
			if attribute(e, "ht") != "" {
				s.measured = append(s.measured, row)
			}
		case "c":
			column++
			if a, ok := parseArea(attribute(e, "r")); ok {
				column = a.left
			}
		case "f":
			if token, _ := d.RawToken(); token != nil {
				code, _ := token.(xml.CharData)
				s.formulas = append(s.formulas, placedFormula{column, string(code)})
			}
			fallthrough
		case "v", "is":
			if last := len(s.taken) - 1; last >= 0 && s.taken[last].top == row {
				s.taken[last].right = max(s.taken[last].right, column)
			} else {
				s.taken = append(s.taken, area{row, 0, row, column})
			}
		case "mergeCell":
			if a, ok := parseArea(attribute(e, "ref")); ok {
				s.taken, s.merged = append(s.taken, a), s.merged+1
			}
		case "col":
			first, _ := strconv.Atoi(attribute(e, "min"))
			last, _ := strconv.Atoi(attribute(e, "max"))
			s.sized += max(1, min(last, excelize.MaxColumns+1)-max(first, 0)+1)
		case "extLst": // whose formulas are those of rules, and stand in no cell
			skip(d)
		case "t": // a part of its cell
		default:
			others++
		}
		if s.size = cellsAbove + column + row + 2 + others; s.size > maxSize {
			break
		}
	}
	return s
}

// isWithin reports whether excelize can change the sheet in little time and memory.
func (s survey) isWithin(maxSize int) bool {
	return s.size <= maxSize && s.merged <= maxMerged && s.sized <= excelize.MaxColumns && s.unnumbered <= maxUnnumbered
}

// firstFreeColumn is the first from which the sheet is empty, in a row and all those below.
func (s survey) firstFreeColumn(row int) int {
	free := 0
	for _, a := range s.taken {
		if a.bottom >= row {
			free = max(free, a.right+1)
		}
	}
	return free
}

// reference matches a cell, a range or whole columns in a formula, with any sheet's name before it.
var reference = regexp.MustCompile(
	`(?:('(?:[^']|'')+'|[\pL\pN_.]+)!)?\$?\b([A-Z]{1,3})(?:(?:\$?\d+)?:\$?([A-Z]{1,3})|\$?\d+)`)

// mayRead reports whether a formula that stands on one sheet may read some columns of another, or of the same.
func mayRead(code, on, sheet string, columns []Column) bool {
	for _, m := range reference.FindAllStringSubmatch(code, -1) {
		named := strings.ReplaceAll(strings.Trim(m[1], "'"), "''", "'")
		if named == "" && on != sheet || named != "" && !strings.EqualFold(named, sheet) {
			continue
		}
		left, _ := excelize.ColumnNameToNumber(m[2])
		right, _ := excelize.ColumnNameToNumber(m[3])
		if slices.ContainsFunc(columns, func(c Column) bool { return c.At+1 >= left && c.At+1 <= max(left, right) }) {
			return true
		}
	}
	// A table's columns are also known by their headings.
	return slices.ContainsFunc(columns, func(c Column) bool { return strings.Contains(code, c.Heading) })
}

// skip passes over the element that has just started.
func skip(d *xml.Decoder) {
	for depth := 1; depth > 0; {
		switch token, _ := d.RawToken(); token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case nil:
			return
		}
	}
}
