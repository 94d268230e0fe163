package input

import (
	"slices"
	"strings"
	"sync"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// WrittenColumn is a column of results that was written back to the file. It is never read as input.
type WrittenColumn struct {
	// Key is that of its heading's wording.
	Key   string
	Sheet string
	// Row, which holds the heading, and Column count from 0. Constants are the rows below that hold a value and no formula.
	Row, Column int
	Constants   []int
}

// writtenHeadings gives the key of each heading of results, in any language.
var writtenHeadings = sync.OnceValue(func() map[string]string {
	keys := map[string]string{}
	for _, key := range wording.Keys() {
		if strings.HasPrefix(key, "writeback.column_") {
			for _, lang := range wording.Languages() {
				keys[fuzzy.Key(lang.Text(key))] = key
			}
		}
	}
	return keys
})

// takeWritten removes the columns of results from a book, and lists them.
func takeWritten(book *grid.Book) []WrittenColumn {
	var all []WrittenColumn
	for i := range book.Sheets {
		all = append(all, takeWrittenFrom(&book.Sheets[i])...)
	}
	return all
}

func takeWrittenFrom(s *grid.Sheet) []WrittenColumn {
	var found []WrittenColumn
	byColumn := map[int32]int{}
	for i := 0; i < len(s.Rows) && (i <= searchedRows || found != nil); i++ {
		row := &s.Rows[i]
		row.Cells = slices.DeleteFunc(row.Cells, func(c grid.Cell) bool {
			if at, ok := byColumn[c.Column]; ok {
				if !c.Formula && !c.Merged {
					found[at].Constants = append(found[at].Constants, row.Index)
				}
				return true
			}
			key := writtenKey(c)
			if key != "" {
				byColumn[c.Column] = len(found)
				found = append(found, WrittenColumn{Key: key, Sheet: s.Name, Row: row.Index, Column: int(c.Column)})
			}
			return key != ""
		})
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r grid.Row) bool { return len(r.Cells) == 0 })
	return found
}

func writtenKey(c grid.Cell) string {
	const mark = "sunsheet"
	if len(c.Text) < len(mark) || !strings.EqualFold(c.Text[:len(mark)], mark) {
		return ""
	}
	return writtenHeadings()[fuzzy.Key(c.Text)]
}

// Table says where the buildings stand in their sheet. Rows and columns count from 0.
type Table struct {
	Sheet string
	// HeadingRow holds the headings, the last of which is in LastColumn.
	HeadingRow, LastColumn int
	// Rows has that of each building.
	Rows []int
}

func (f *File) hasRows() bool { return !f.Form && !f.table.sheet.transposed }

// Table is false unless the file has a row for each building.
func (f *File) Table() (Table, bool) {
	if !f.hasRows() {
		return Table{}, false
	}
	t := Table{Sheet: f.main.name, HeadingRow: f.table.row, LastColumn: f.table.columns[len(f.table.columns)-1].index}
	for _, row := range f.rows {
		t.Rows = append(t.Rows, row.Index)
	}
	return t, true
}

// AsValue is a cell of Book as a workbook should hold it. Under a field's heading, a text file's number becomes one.
func (f *File) AsValue(c grid.Cell) grid.Cell {
	if !f.hasRows() || f.Book.Separator == 0 || !f.table.isNumeric(int(c.Column)) {
		return asShown(c, false)
	}
	// The other numbers cease to be text, and with that to show which mark is the decimal one.
	if figure, ok := parse.Number(c.Text); ok && figure.Unit == "" && figure.Ambiguous {
		switch f.Conventions.locale().decimalMark {
		case 0:
		case figure.Mark:
			return grid.Cell{Kind: grid.Number, Number: figure.Value}
		default:
			return grid.Cell{Kind: grid.Number, Number: figure.Grouped}
		}
	}
	return asShown(c, true)
}
