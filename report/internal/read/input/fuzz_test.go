package input

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// bookOf makes sheets of lines, as workbook does, without a file.
func bookOf(text string) *grid.Book {
	book := &grid.Book{Sheets: []grid.Sheet{{Name: "Sheet1"}}}
	for i, line := range strings.Split(text, "\n") {
		if name, ok := strings.CutPrefix(line, "["); ok {
			book.Sheets = append(book.Sheets, grid.Sheet{Name: strings.TrimSuffix(name, "]")})
			continue
		}
		row := grid.Row{Index: i}
		for column, text := range strings.Split(line, "|") {
			cell := grid.Cell{Column: int32(column), Kind: grid.Text, Text: text}
			if n, err := strconv.Atoi(text); err == nil {
				cell.Kind, cell.Text, cell.Number = grid.Number, "", float64(n)
			}
			if last := len(row.Cells) - 1; text == "<" && last >= 0 { // merged with the cell before
				cell = row.Cells[last]
				cell.Column, cell.Merged = int32(column), true
			}
			if text != "" {
				row.Cells = append(row.Cells, cell)
			}
		}
		if sheet := &book.Sheets[len(book.Sheets)-1]; row.Cells != nil {
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return book
}

// FuzzSheets holds that whatever the cells, a value that is read is within its field's range, and a problem has a place.
func FuzzSheets(f *testing.F) {
	for _, c := range layoutCases {
		f.Add(strings.Join(c.lines, "\n"))
	}
	for _, c := range valueCases {
		f.Add("id|" + c.heading + "\nA|" + c.cell)
	}
	f.Add("id|method|climate|collector|profile\nA|collector_day|c|k|p\n[Defaults]\ntilt|3\n[Climates]\nname|month|mains\nc|1|<\n" +
		"[Collectors]\nname|k\narea|2\n[Hours]\nhour|absorbed|ambient\n7|1|2\n[Profiles]\nhour|" + months("%d", 0) + "\np|" +
		months("%d", 1))
	f.Fuzz(func(t *testing.T, text string) {
		file, err := FromBook(bookOf(strings.ToValidUTF8(text, "?")), "in.xlsx", Options{})
		if message := (*wording.Message)(nil); errors.As(err, &message) && message.In(wording.Spanish) != "" {
			return
		}
		check(t, err)
		for i := range file.Len() {
			b := file.Building(i)
			for _, f := range schema.All() {
				if f.Number != nil && f.Number(&b.Project).IsSet() && !f.Holds(f.Number(&b.Project).V) {
					t.Errorf("%s was read as %v", f.Key, f.Number(&b.Project).V)
				}
			}
			for _, p := range b.Errors {
				if p.Cell == "" || p.Message.In(wording.Spanish) == "" {
					t.Errorf("an error has no place or no words: %+v", p)
				}
			}
			if !file.Form && len(file.Row(i)) != len(file.Headings) {
				t.Errorf("row %d does not fit the headings", i)
			}
		}
	})
}
