package grid

import (
	"strings"

	"sunsheet/report/internal/text/wording"
)

// readText reads delimited text. encoding/csv cannot: it drops blank lines, which
// moves every later address, knows no CR line end, and either refuses 5" or lets
// an unclosed quote swallow the rest of the file.
func readText(data string) (*Book, error) {
	text, notice, err := decode(data)
	if err != nil {
		return nil, err
	}
	if err := refuseText(text); err != nil {
		return nil, err
	}
	p := &csvParser{text: text}
	if p.separator, p.pos = declaredSeparator(text); p.separator == 0 {
		p.separator = findSeparator(text)
	}
	b := newBuilder()
	b.book.Sheets = []Sheet{{}}
	b.book.Separator = rune(p.separator)
	if p.separator == noSeparator {
		b.book.Separator = ','
	}
	if notice != nil {
		b.book.Notices = append(b.book.Notices, notice)
	}
	var cells []Cell
	for index := 0; p.pos < len(text); index++ {
		if cells, err = p.record(cells[:0]); err != nil {
			return nil, err
		}
		if err := b.addRows(index, 1, cells, marks{}); err != nil {
			return nil, err
		}
	}
	book := b.book
	return &book, nil
}

// noSeparator parts the fields of a file that has one column. UTF-8 never holds this byte.
const noSeparator = 0xFF

type csvParser struct {
	text      string
	pos       int
	separator byte
}

// record appends the cells of the next record.
func (p *csvParser) record(cells []Cell) ([]Cell, error) {
	for column, more := 0, true; more; column++ {
		start := p.pos
		value, closed := p.field()
		switch {
		case !closed:
			return nil, wording.Say("grid.unclosed_quote", lineAt(p.text, start))
		case len(value) > MaxCellBytes:
			return nil, errLongCell()
		case value != "" && column >= sheetColumns:
			return nil, tooMany("grid.limit_columns", sheetColumns)
		case value != "":
			cells = append(cells, Cell{Kind: Text, Text: literalFormula(value), Column: int32(column)})
		}
		more = p.advance()
	}
	return cells, nil
}

// advance passes the mark that ends a field, and reports whether the record goes on.
func (p *csvParser) advance() bool {
	if p.pos == len(p.text) {
		return false
	}
	c := p.text[p.pos]
	if p.pos++; c == '\r' && p.pos < len(p.text) && p.text[p.pos] == '\n' {
		p.pos++
	}
	return c == p.separator
}

// fieldEnd finds the next separator or line end.
func (p *csvParser) fieldEnd(i int) int {
	for i < len(p.text) && p.text[i] != p.separator && p.text[i] != '\n' && p.text[i] != '\r' {
		i++
	}
	return i
}

// field reads up to the next separator or line end. A quote is special only at a field's start.
func (p *csvParser) field() (value string, closed bool) {
	start, open := p.pos, p.pos
	for open < len(p.text) && p.text[open] == ' ' && p.separator != ' ' {
		open++
	}
	idiom := strings.HasPrefix(p.text[open:], `="`)
	if idiom {
		open++
	}
	if open == len(p.text) || p.text[open] != '"' {
		p.pos = p.fieldEnd(open)
		return p.text[start:p.pos], true
	}
	shut := closingQuote(p.text, open+1)
	if shut < 0 {
		p.pos = p.fieldEnd(open)
		return p.text[start:p.pos], open > start
	}
	p.pos = p.fieldEnd(shut)
	value = p.text[open+1 : shut]
	if strings.Trim(p.text[shut+1:p.pos], " \t") != "" {
		// "El Pinar" block is text with quotes in it. Over several lines, though, the
		// second quote most likely opens another field, and rows would be lost between.
		return p.text[start:p.pos], !strings.ContainsAny(value, "\r\n")
	}
	value = strings.ReplaceAll(value, `""`, `"`)
	if strings.Contains(value, "\r") {
		value = cleanText([]byte(value))
	}
	return value, true
}

// closingQuote finds the first quote from i on that is not doubled, or returns -1.
func closingQuote(text string, i int) int {
	for {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n + 1; i == len(text) || text[i] != '"' {
			return i - 1
		}
		i++
	}
}

// literalFormula reads ="007", which keeps a spreadsheet from dropping the zeros.
func literalFormula(value string) string {
	if len(value) > 3 && strings.HasPrefix(value, `="`) && closingQuote(value, 2) == len(value)-1 {
		return strings.ReplaceAll(value[2:len(value)-1], `""`, `"`)
	}
	return value
}
