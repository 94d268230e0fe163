package weatherfile

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"sunsheet/report/internal/text/wording"
)

// maxFields is more than any format's columns. It bounds what a line of commas can cost.
const maxFields = 256

// scanner hands out a file's lines and their fields without copying them.
type scanner struct {
	name   string
	rest   string
	line   int // the number of the last line handed out
	fields []string
}

// next returns the next line that holds anything, trimmed.
func (s *scanner) next() (string, bool) {
	for number := s.line + 1; s.rest != ""; number++ {
		var line string
		line, s.rest, _ = strings.Cut(s.rest, "\n")
		// A spreadsheet saves an empty line as commas, and DOS ends a file with Ctrl-Z.
		if line = strings.TrimSpace(line); strings.TrimLeft(line, ",\x1a") != "" {
			s.line = number
			return line, true
		}
	}
	return "", false
}

// peek returns the next n lines, empty past the end, and stays where it is.
func (s *scanner) peek(n int) []string {
	ahead := *s
	lines := make([]string, n)
	for i := range lines {
		lines[i], _ = ahead.next()
	}
	return lines
}

// commas returns a row's first n fields, or as many as it has. They last until the next call.
func (s *scanner) commas(line string, n int) []string {
	fields := s.fields[:0]
	for len(fields) < n {
		end := strings.IndexByte(line, ',')
		if end < 0 {
			fields = append(fields, line)
			break
		}
		fields, line = append(fields, line[:end]), line[end+1:]
	}
	s.fields = fields
	return fields
}

// words returns the fields of a row that spaces or tabs divide. They last until the next call.
func (s *scanner) words(line string) []string {
	s.fields = s.fields[:0]
	for word := range strings.FieldsSeq(line) {
		if s.fields = append(s.fields, word); len(s.fields) == maxFields {
			break
		}
	}
	return s.fields
}

// fail makes an error about the last line handed out.
func (s *scanner) fail(key string, args ...string) error {
	return wording.Say(key, append([]string{s.name, strconv.Itoa(s.line)}, args...)...)
}

// headerFields splits a header line, where names may be quoted.
func headerFields(line string) []string {
	reader := csv.NewReader(strings.NewReader(line[:min(len(line), 1<<14)]))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	fields, _ := reader.Read() // a line that is not CSV has no fields, and so lacks what is looked for
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	return fields[:min(len(fields), maxFields)]
}

// columnIndex finds the first field that bears one of the names, whatever its case and its unit in brackets, or −1.
func columnIndex(fields []string, names ...string) int {
	for _, name := range names {
		for i, field := range fields {
			if bare, _, _ := strings.Cut(field, " ("); strings.EqualFold(bare, name) {
				return i
			}
		}
	}
	return -1
}

// fieldAt returns a field, or nothing where there is none.
func fieldAt(fields []string, i int) string {
	if i < 0 || i >= len(fields) {
		return ""
	}
	return fields[i]
}

// number reads a figure. What is not one gives NaN, which fails every test of range.
func number(field string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// integer reads a part of a date. What is not one gives −1, which no date has.
func integer(field string) int {
	if v := number(field); v >= 0 && v < 1e4 && v == math.Trunc(v) {
		return int(v)
	}
	return -1
}

// printable makes a short, valid copy of a file's text, which may be Latin-1, for a report or a message.
func printable(text string) string {
	const maxRunes = 60
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte decodes
	}
	var runes []rune
	for _, r := range text {
		if len(runes) == maxRunes {
			break
		}
		if !unicode.IsPrint(r) {
			r = ' '
		}
		runes = append(runes, r)
	}
	return strings.Join(strings.Fields(string(runes)), " ")
}

// station joins the parts of a place's name, without the fillers that stand for none.
func station(parts ...string) string {
	var named []string
	for _, part := range parts {
		if part = printable(part); part != "" && part != "-" && !strings.EqualFold(part, "unknown") {
			named = append(named, part)
		}
	}
	return strings.Join(named, ", ")
}
