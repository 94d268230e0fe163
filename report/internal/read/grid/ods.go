package grid

import (
	"bytes"
	"io"
	"regexp"
	"strconv"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// odsReader reads an OpenDocument spreadsheet.
type odsReader struct {
	*builder
	names        definedNames
	hiddenStyles map[string]bool
	struckStyles map[string]bool
	marks        marks  // of the current row
	style        string // the style that is being defined
	spreadsheet  bool
	row, column  int
	filled       []Cell
	formulas     []formula // of the current row, where they have no result
	text         []byte    // scratch
}

func newODSReader() *odsReader {
	return &odsReader{builder: newBuilder(), names: definedNames{}, hiddenStyles: map[string]bool{}, struckStyles: map[string]bool{}}
}

func readODS(a *archive) (*Book, error) {
	o := newODSReader()
	for _, part := range []string{"META-INF/manifest.xml", "meta.xml", "content.xml"} {
		if !a.has(part) {
			continue
		}
		if err := a.scan(part, o.visit); err != nil {
			return nil, err
		}
	}
	return o.finish(o.names)
}

func isFlatODS(head string) bool {
	return strings.HasPrefix(strings.TrimLeft(head, byteOrderMark+" \t\r\n"), "<") && strings.Contains(head, "<office:document")
}

func readFlatODS(r io.Reader) (*Book, error) {
	o := newODSReader()
	if err := scanXML(r, o.visit); err != nil {
		return nil, err
	}
	return o.finish(o.names)
}

func (o *odsReader) visit(s *scanner) {
	switch string(s.name) {
	case "encryption-data":
		s.fail(wording.Say("grid.is_protected"))
	case "user-defined":
		name := s.attr("name")
		s.fail(o.setProperty(name, cleanText(s.text(nil))))
	case "style":
		o.style = s.attr("name")
	case "table-properties":
		o.hiddenStyles[o.style] = s.attr("display") == "false"
		s.fail(o.entry(o.style))
	case "text-properties":
		if line := s.attr("text-line-through-style"); line != "" && line != "none" {
			o.struckStyles[o.style] = true
			s.fail(o.entry(o.style))
		}
	case "spreadsheet":
		o.spreadsheet = true
	case "text", "presentation", "drawing":
		if !o.spreadsheet && bytes.HasSuffix(s.open[:s.starts[s.depth()-1]], []byte("body")) {
			s.fail(wording.Say("grid.is_document"))
		}
	case "dde-links", "tracked-changes", "master-styles":
		s.skip()
	case "table":
		o.readTable(s)
	case "named-range", "named-expression":
		o.readName(s, wholeBook)
	}
}

func (o *odsReader) readName(s *scanner, scope int) {
	meaning := excelCode(s.attr("expression"))
	if s.is("named-range") {
		meaning = excelReference(s.attr("cell-range-address"))
	}
	s.fail(o.define(o.names, scope, s.attr("name"), meaning))
}

func (o *odsReader) readTable(s *scanner) {
	s.fail(o.addSheet(s.attr("name"), o.hiddenStyles[s.attr("style-name")]))
	o.row = 0
	column := 0
	for depth := s.depth(); s.within(depth); {
		switch string(s.name) {
		case "table-row":
			o.readRow(s)
		case "table-column":
			repeat, _ := strconv.Atoi(s.attr("number-columns-repeated"))
			repeat = min(max(1, repeat), sheetColumns)
			if visibility := s.attr("visibility"); visibility != "" && visibility != "visible" {
				o.hideColumns(column, column+repeat-1)
			}
			column += repeat
		case "table-header-columns", "table-columns", "table-column-group":
		case "named-range", "named-expression":
			o.readName(s, o.current())
		case "table-header-rows", "table-rows", "table-row-group", "named-expressions":
		default:
			s.skip()
		}
	}
}

func (o *odsReader) readRow(s *scanner) {
	repeat := 1
	o.marks = marks{}
	for name, value := range s.attributes {
		switch string(name) {
		case "number-rows-repeated":
			repeat = max(1, s.integer(value))
		case "visibility":
			o.marks.hidden = string(value) != "visible"
		}
	}
	o.column, o.filled, o.formulas = 0, o.filled[:0], o.formulas[:0]
	for depth := s.depth(); s.within(depth); {
		if s.is("table-cell") || s.is("covered-table-cell") {
			o.readCell(s, repeat)
		} else {
			s.skip()
		}
	}
	s.fail(o.addRows(o.row, repeat, o.filled, o.marks))
	for _, f := range o.formulas {
		for i := 0; i < repeat && s.err == nil; i++ {
			f.row = o.row + i
			o.postpone(position{o.current(), f.row, f.column}, f)
		}
	}
	if o.row += repeat; o.row > 1<<29 {
		s.fail(errMalformed)
	}
}

// odsCell is what a cell's attributes say.
type odsCell struct {
	value                  Cell
	typed, isError, struck bool
	code                   string
	repeat, across, down   int
}

func (o *odsReader) cellAttributes(s *scanner) odsCell {
	c := odsCell{repeat: 1, across: 1, down: 1}
	var kind, number, date, clock, truth, text []byte
	for name, value := range s.attributes {
		switch string(name) {
		case "value-type": // LibreOffice writes a second one, which alone tells of an error
			if string(value) == "error" {
				c.isError = true
			} else {
				kind = value
			}
		case "value":
			number = value
		case "date-value":
			date = value
		case "time-value":
			clock = value
		case "boolean-value":
			truth = value
		case "string-value":
			text = value
		case "style-name":
			c.struck = o.struckStyles[string(value)]
		case "formula":
			c.code = string(s.unescape(nil, value))
		case "number-columns-repeated":
			c.repeat = max(1, s.integer(value))
		case "number-columns-spanned":
			c.across = max(1, s.integer(value))
		case "number-rows-spanned":
			c.down = max(1, s.integer(value))
		}
	}
	c.typed = len(kind) > 0
	switch string(kind) {
	case "float", "currency":
		c.value = odsNumber(number, asNumber)
	case "percentage":
		c.value = odsNumber(number, asPercent)
	case "date":
		c.value = isoCell(string(date), asDate)
	case "time":
		c.value = durationCell(string(clock))
	case "boolean":
		c.value = boolCell(isTrue(string(truth)))
	case "string":
		c.value = textCell(cleanText(s.unescape(nil, text)))
	}
	return c
}

func odsNumber(text []byte, d display) Cell {
	if n, err := strconv.ParseFloat(string(text), 64); err == nil {
		return numberCell(n, d)
	}
	return Cell{Kind: Broken, Text: "#VALUE!"}
}

// errorText matches what a failed formula displays, for writers that do not mark it.
var errorText = regexp.MustCompile(`^(#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)|Err:\d+)$`)

func (o *odsReader) readCell(s *scanner, rows int) {
	tag := o.cellAttributes(s)
	hasText := o.readParagraphs(s)
	c := tag.value
	isUnworked := tag.code != "" && !tag.typed && !hasText
	switch {
	case tag.isError, tag.code != "" && errorText.Match(o.text):
		c = Cell{Kind: Broken, Text: "#VALUE!"}
		if len(o.text) > 0 {
			c.Text = cleanText(o.text)
		}
	case isUnworked:
		tag.code = excelCode(tag.code)
		c = unevaluated(tag.code)
		o.textBytes += len(tag.code)
	case c.Kind == Empty:
		c = textCell(cleanText(o.text))
	}
	c.Formula = tag.code != ""
	o.marks.struck = o.marks.struck || tag.struck && c.Kind != Empty
	o.marks.sumsAbove = o.marks.sumsAbove || strings.Contains(tag.code, "SU") && sumsAbove([]byte(excelCode(tag.code)), o.row, o.column)
	o.textBytes += len(c.Text)
	s.fail(o.check())
	merged := tag.across > 1 || tag.down > 1
	if o.column+tag.repeat > sheetColumns && (c.Kind != Empty || merged) {
		s.fail(tooMany("grid.limit_columns", sheetColumns))
	}
	for i := 0; i < tag.repeat && s.err == nil && (c.Kind != Empty || merged); i++ {
		column := o.column + i
		if c.Column = int32(column); c.Kind != Empty {
			o.filled = append(o.filled, c)
		}
		if isUnworked {
			o.formulas = append(o.formulas, formula{code: tag.code, column: column})
		}
		for j := 0; merged && j < rows && s.err == nil; j++ {
			s.fail(o.addMerge(area{o.row + j, column, o.row + j + tag.down - 1, column + tag.across - 1}))
		}
	}
	o.column = min(o.column+tag.repeat, sheetColumns)
}

// readParagraphs gathers a cell's own text, without comments and drawings, and reports whether it has any.
func (o *odsReader) readParagraphs(s *scanner) bool {
	o.text = o.text[:0]
	found := false
	for depth := s.depth(); s.within(depth); {
		if !s.is("p") && !s.is("h") {
			s.skip()
			continue
		}
		if found {
			o.text = append(o.text, '\n')
		}
		found = true
		o.readParagraph(s)
	}
	return found
}

func (o *odsReader) readParagraph(s *scanner) {
	for depth := s.depth(); ; {
		switch t := s.next(); {
		case len(o.text) > MaxCellBytes:
			s.fail(errLongCell())
			return
		case t == tokenNone, s.depth() < depth:
			return
		case t == tokenText:
			o.text = s.appendText(o.text)
		case t == tokenEnd:
		case s.is("s"):
			count := 1
			if c := s.attr("c"); c != "" {
				count = min(s.integer([]byte(c)), MaxCellBytes+1)
			}
			o.text = append(o.text, strings.Repeat(" ", count)...)
		case s.is("tab"):
			o.text = append(o.text, '\t')
		case s.is("line-break"):
			o.text = append(o.text, '\n')
		case s.is("annotation"), s.is("note"), s.is("frame"), s.is("ruby-text"):
			s.skip()
		}
	}
}

var (
	odsRange  = regexp.MustCompile(`^\$?('(?:[^']|'')+'|[^.']*)\.([$\w]+)(?::\$?('(?:[^']|'')+'|[^.']*)\.([$\w]+))?$`)
	odsTokens = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|;`)
)

// excelReference turns $Project.$A$1:.$B$2 into Project!$A$1:$B$2.
func excelReference(text string) string {
	m := odsRange.FindStringSubmatch(text)
	if m == nil || m[3] != "" && m[3] != m[1] {
		return "#REF!"
	}
	reference := m[2]
	if m[1] != "" {
		reference = m[1] + "!" + reference
	}
	if m[4] != "" {
		reference += ":" + m[4]
	}
	return reference
}

// excelCode turns of:=SUM([.A1:.A3];2) into SUM(A1:A3,2).
func excelCode(code string) string {
	if prefix, rest, ok := strings.Cut(code, "="); ok && (prefix == "" || strings.HasSuffix(prefix, ":")) {
		code = rest
	}
	return odsTokens.ReplaceAllStringFunc(code, func(t string) string {
		switch t[0] {
		case ';':
			return ","
		case '[':
			return excelReference(t[1 : len(t)-1])
		}
		return t
	})
}
