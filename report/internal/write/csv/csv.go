// Package csv writes a table as delimited text, the way a spreadsheet in the user's language expects it.
package csv

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// WriteWithBOM is Write after a byte order mark, without which Excel does not read accents as UTF-8.
func WriteWithBOM(w io.Writer, table document.Grid, lang wording.Language) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	return Write(w, table, lang)
}

// Write writes the headings and the rows. Numbers keep all their digits. Where
// the language's decimal mark is a comma, semicolons separate the fields.
func Write(w io.Writer, table document.Grid, lang wording.Language) error {
	out := csv.NewWriter(w)
	out.UseCRLF = true
	decimalMark := lang.Text("locale.decimal_mark")
	if decimalMark == "," {
		out.Comma = ';'
	}
	var fields []string
	for _, c := range table.Columns {
		fields = append(fields, c.Heading)
	}
	_ = out.Write(fields) // Error returns the first failure
	for cells := range table.Rows {
		fields = fields[:0]
		for _, c := range cells {
			if c.IsNumber {
				c.Text = strings.Replace(strconv.FormatFloat(c.Number+0, 'f', -1, 64), ".", decimalMark, 1) // −0 + 0 is 0
			}
			fields = append(fields, c.Text)
		}
		_ = out.Write(fields)
	}
	out.Flush()
	return out.Error()
}
