package grid

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf16"

	"sunsheet/report/internal/text/wording"
)

// sheetReader reads the cells of one worksheet.
type sheetReader struct {
	*xlsxReader
	row, column int // of the last row and cell seen
	filled      []Cell
	marks       marks
	shared      map[int]formula // the first of each group of copied formulas
	value, code []byte          // scratch
}

func (x *xlsxReader) readSheet(part string) error {
	r := &sheetReader{xlsxReader: x, row: -1, shared: map[int]formula{}}
	return x.zip.scan(part, func(s *scanner) {
		switch string(s.name) {
		case "row":
			r.readRow(s)
		case "c": // outside any row
			s.fail(errMalformed)
		case "col":
			if isTrue(s.attr("hidden")) {
				first, _ := strconv.Atoi(s.attr("min"))
				last, _ := strconv.Atoi(s.attr("max"))
				x.hideColumns(first-1, last-1)
			}
		case "mergeCell":
			if a, ok := parseArea(s.attr("ref")); ok {
				s.fail(x.addMerge(a))
			} else {
				s.fail(errMalformed)
			}
		case "worksheet", "sheetData", "cols", "mergeCells", "chartsheet", "dialogsheet", "macrosheet":
		default:
			if s.depth() == 1 {
				s.fail(errMalformed)
			}
			s.skip()
		}
	})
}

func (r *sheetReader) readRow(s *scanner) {
	r.row, r.column, r.filled = r.row+1, -1, r.filled[:0]
	r.marks = marks{}
	for name, value := range s.attributes {
		switch string(name) {
		case "r":
			r.row = s.integer(value) - 1
		case "hidden":
			r.marks.hidden = isTrue(string(value))
		}
		if s.closing && string(name) == "r" { // nothing else matters in a row without cells
			break
		}
	}
	for depth := s.depth(); s.within(depth); {
		if s.is("c") {
			r.readCell(s)
		} else {
			s.skip()
		}
	}
	r.flush(s)
}

func (r *sheetReader) flush(s *scanner) {
	if r.row < 0 || r.row >= sheetRows && len(r.filled) > 0 {
		s.fail(errMalformed)
	}
	s.fail(r.addRows(r.row, 1, r.filled, r.marks))
	r.filled, r.marks = r.filled[:0], marks{hidden: r.marks.hidden}
}

// storage is a cell's t attribute.
type storage uint8

const (
	storedNumber storage = iota
	storedShared
	storedText
	storedBool
	storedError
	storedDate
)

var storages = map[string]storage{
	"": storedNumber, "n": storedNumber, "s": storedShared, "str": storedText, "inlineStr": storedText,
	"b": storedBool, "e": storedError, "d": storedDate,
}

func (r *sheetReader) cellAttributes(s *scanner) (t storage, f cellFormat) {
	r.column++
	style := 0
	for name, value := range s.attributes {
		switch string(name) {
		case "r":
			row, column, ok := parseAddress(string(value))
			if !ok {
				s.fail(errMalformed)
				return t, f
			}
			if row != r.row { // the cell's own address wins over its row's
				r.flush(s)
			}
			r.row, r.column = row, column
			if s.closing {
				return t, f
			}
		case "s":
			if len(value) > 0 {
				style = s.integer(value)
			}
		case "t":
			var known bool
			if t, known = storages[string(value)]; !known {
				s.fail(errMalformed)
			}
		}
	}
	if style < len(r.formats) {
		f = r.formats[style]
	} else if style > 0 && r.lacksStyles {
		r.lacksStyles = false // one notice is enough
		r.book.Notices = append(r.book.Notices, wording.Say("grid.no_styles"))
	}
	return t, f
}

func (r *sheetReader) readCell(s *scanner) {
	t, format := r.cellAttributes(s)
	d := format.display
	var c Cell
	var f formulaTag
	stored := false
	for depth := s.depth(); s.within(depth); {
		switch string(s.name) {
		case "v":
			if r.value = s.text(r.value[:0]); c.Kind == Empty {
				c = r.storedValue(s, t, d)
			}
			stored = c.Kind != Empty || t == storedText || t == storedShared && len(r.value) > 0
		case "is":
			c, stored = textCell(r.richText(s)), true
		case "f":
			f = r.readFormula(s)
		default:
			s.skip()
		}
	}
	if f.present {
		r.marks.sumsAbove = r.marks.sumsAbove || sumsAbove(r.code, r.row, r.column)
		c = r.formulaCell(s, f, c, stored, d)
	}
	if c.Kind == Empty && !c.Formula { // to other formulas, an empty result is not a blank cell
		return
	}
	if r.column >= sheetColumns || len(r.filled) == sheetColumns {
		s.fail(errMalformed)
	}
	c.Column, r.marks.struck = int32(r.column), r.marks.struck || format.struck
	r.filled = append(r.filled, c)
}

func (r *sheetReader) storedValue(s *scanner, t storage, d display) Cell {
	if t == storedText {
		r.textBytes += len(r.value)
		s.fail(r.check())
		return textCell(officeText(r.value))
	}
	value := bytes.TrimSpace(r.value)
	if len(value) == 0 {
		if t == storedError {
			return Cell{Kind: Broken, Text: "#VALUE!"}
		}
		return Cell{}
	}
	switch t {
	case storedShared:
		if i := s.integer(value); i < len(r.strings) {
			return textCell(r.strings[i])
		}
		s.fail(errMalformed)
		return Cell{}
	case storedBool:
		return boolCell(string(value) == "1" || bytes.EqualFold(value, []byte("true")))
	case storedDate:
		r.textBytes += len(value)
		return isoCell(string(value), d)
	case storedNumber:
		if n, err := strconv.ParseFloat(string(value), 64); err == nil {
			c := r.storedNumber(n, d)
			r.textBytes += len(c.Text)
			return c
		}
	}
	r.textBytes += len(value)
	s.fail(r.check())
	return Cell{Kind: Broken, Text: cleanText(value)}
}

// formulaTag is what an f element says. Its text is in the reader's code.
type formulaTag struct {
	present bool
	group   int    // of a shared formula, or -1
	spill   string // the range of an array formula or a data table
}

func (r *sheetReader) readFormula(s *scanner) formulaTag {
	f := formulaTag{present: true, group: -1}
	for name, value := range s.attributes {
		switch {
		case string(name) == "si":
			f.group = s.integer(value)
		case string(name) == "t" && (string(value) == "array" || string(value) == "dataTable"):
			f.spill = s.attr("ref")
		}
	}
	r.code = s.text(r.code[:0])
	if f.group >= 0 && len(r.code) > 0 && len(r.shared) < MaxFormulas {
		r.shared[f.group] = formula{code: string(r.code), row: r.row, column: r.column}
		r.textBytes += len(r.code)
		s.fail(r.check())
	}
	return f
}

// formulaCell returns a formula's stored result if that can be trusted, and else leaves it to be worked out.
// Libraries that cannot calculate store nothing, or store 0 or "" and ask for recalculation.
func (r *sheetReader) formulaCell(s *scanner, tag formulaTag, c Cell, stored bool, d display) Cell {
	zero := c.Kind != Text && c.Kind != Broken && c.Kind != Empty && c.Kind != Bool && string(bytes.TrimSpace(r.value)) == "0"
	if stored && (!zero && c.Kind != Empty || !r.recalculate) {
		r.calculated = r.calculated || c.Kind != Empty
		c.Formula = true
		return c
	}
	f := formula{code: string(r.code), row: r.row, column: r.column}
	r.textBytes += len(r.code)
	s.fail(r.check())
	if len(r.code) == 0 {
		f = r.shared[tag.group]
	}
	f.display, f.storedZero, f.storedBlank = d, stored && zero, stored && !zero
	if a, ok := parseArea(tag.spill); ok && a.height()+a.width() > 2 {
		r.arrays[r.current()] = append(r.arrays[r.current()], a)
		s.fail(r.entry())
		return unevaluated(f.code)
	}
	return r.postpone(position{r.current(), r.row, r.column}, f)
}

var officeEscapes = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

// officeText decodes the _x000D_ escapes that stand for UTF-16 units which XML cannot hold.
// XML's own line ends are made one character first, since Excel writes a CR as its escape and then CR LF.
func officeText(b []byte) string {
	if !bytes.Contains(b, []byte("_x")) {
		return cleanText(b)
	}
	return cleanText(officeEscapes.ReplaceAllFunc([]byte(cleanText(b)), func(run []byte) []byte {
		var units []uint16
		for escape := range slices.Chunk(run, len("_x000D_")) {
			n, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // the pattern has checked it
			units = append(units, uint16(n))
		}
		return []byte(string(utf16.Decode(units)))
	}))
}
