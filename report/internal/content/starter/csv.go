package starter

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// CSV writes a template as a table with only the columns that the method needs first, as Excel
// expects it in the language. Where that cannot be done it writes nothing, and its error is a *wording.Message.
func CSV(w io.Writer, o Options) error {
	b := example(o, false)
	switch {
	case o.Form:
		return wording.Say("starter.csv_form")
	case b.Hours != nil:
		return wording.Say("starter.csv_hours")
	}
	if _, err := io.WriteString(w, "\uFEFF"); err != nil { // or Excel would not take it for UTF-8
		return err
	}
	l, out := newLayout(b), csv.NewWriter(w)
	out.UseCRLF = true
	point := strings.Trim(b.Language.Exact(0.5), "05")
	if point == "," {
		out.Comma = ';'
	}
	shown, _ := l.buildingColumns()
	columns, rows := l.table(shown, l.projects())
	records := make([][]string, 1+len(rows))
	for i, c := range columns {
		records[0] = append(records[0], c.Heading)
		for j, r := range rows {
			text := r[i].Text
			if r[i].IsNumber {
				text = strings.Replace(strconv.FormatFloat(r[i].Number, 'f', -1, 64), ".", point, 1)
			}
			records[1+j] = append(records[1+j], text)
		}
	}
	return out.WriteAll(records)
}
