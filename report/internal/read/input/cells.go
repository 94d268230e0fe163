package input

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/text/wording"
)

// sheet is a sheet as it stands, or transposed so that what runs across can be read as if it ran down.
type sheet struct {
	name       string
	rows       []grid.Row
	transposed bool
	// hiddenColumns is in the sheet's own columns.
	hiddenColumns grid.Spans
}

// cellRef refers to a cell of a sheet, in the sheet's own rows and columns. The zero cellRef is nowhere.
type cellRef struct {
	sheet       *sheet
	row, column int
}

// position is a cell's row and column as the user sees them, whichever way its sheet is transposed.
type position struct{ row, column int }

func (s *sheet) position(row, column int) position {
	if s.transposed {
		return position{column, row}
	}
	return position{row, column}
}

func (s *sheet) address(row, column int) string {
	p := s.position(row, column)
	return grid.Address(p.row, p.column)
}

func (s *sheet) ref(row grid.Row, c grid.Cell) cellRef { return cellRef{s, row.Index, int(c.Column)} }

// start is the first cell that holds something.
func (s *sheet) start() cellRef {
	if len(s.rows) == 0 {
		return cellRef{sheet: s}
	}
	return s.ref(s.rows[0], s.rows[0].Cells[0])
}

func (at cellRef) locate() (sheet, cell string) {
	if at.sheet == nil {
		return "", ""
	}
	return at.sheet.name, at.sheet.address(at.row, at.column)
}

// In gives the address alone, as an argument of a message.
func (at cellRef) In(wording.Language) string {
	_, cell := at.locate()
	return cell
}

func (at cellRef) problem(key string, message *wording.Message) Problem {
	sheet, cell := at.locate()
	return Problem{Sheet: sheet, Cell: cell, Field: key, Message: message}
}

// transpose swaps rows and columns.
func (s *sheet) transpose() *sheet {
	t := &sheet{name: s.name, transposed: !s.transposed}
	byColumn := map[int32][]grid.Cell{}
	for _, r := range s.rows {
		if r.Hidden {
			t.hiddenColumns.Add(r.Index, r.Index)
		}
		for _, c := range r.Cells {
			column := c.Column
			c.Column = int32(r.Index)
			byColumn[column] = append(byColumn[column], c)
		}
	}
	for _, column := range slices.Sorted(maps.Keys(byColumn)) {
		t.rows = append(t.rows, grid.Row{Index: int(column), Cells: byColumn[column], Hidden: s.hiddenColumns.Has(int(column))})
	}
	return t
}

// part is the sheet with only some of its rows.
func (s *sheet) part(from, to int) *sheet {
	return &sheet{name: s.name, rows: s.rows[from:min(to, len(s.rows))], transposed: s.transposed, hiddenColumns: s.hiddenColumns}
}

// head is the start of a sheet, bounded so that searching a huge one stays quick.
func (s *sheet) head(rows int) *sheet {
	const maxCells = 40_000
	n := 0
	for cells := 0; n < min(rows, len(s.rows)) && cells < maxCells; n++ {
		cells += len(s.rows[n].Cells)
	}
	return s.part(0, n)
}

func textCell(text string) grid.Cell { return grid.Cell{Kind: grid.Text, Text: text} }

// CellText is a cell's value as plain text, without the spaces around it.
func CellText(c grid.Cell) string {
	switch c.Kind {
	case grid.Number, grid.Time:
		if c.Percent {
			return strconv.FormatFloat(parse.Tidy(100*c.Number), 'f', -1, 64) + " %"
		}
		return strconv.FormatFloat(c.Number, 'f', -1, 64)
	case grid.Bool:
		return strings.ToUpper(strconv.FormatBool(c.Number != 0))
	}
	return parse.Trim(c.Text)
}

// IsEmpty reports whether a cell holds nothing but spaces or a dash.
func IsEmpty(c grid.Cell) bool { return isEmpty(c) || isDash(c) }

func isEmpty(c grid.Cell) bool {
	return c.Kind == grid.Empty || c.Kind == grid.Text && parse.Trim(c.Text) == ""
}

// isDash knows the dashes that people put in a cell to show that it is blank on purpose.
func isDash(c grid.Cell) bool {
	return c.Kind == grid.Text && strings.Trim(parse.Trim(c.Text), "-–—−") == ""
}

// isNumber reports whether a cell holds a number, perhaps typed as text with its unit.
func isNumber(c grid.Cell) bool {
	if c.Kind != grid.Text {
		return c.Kind == grid.Number
	}
	f, ok := parse.Number(c.Text)
	isBedrooms := strings.EqualFold(f.Unit, "d") // 3D
	return ok && (f.Unit == "" || isUnit(f.Unit) && !isCounted(f.Unit) && !isBedrooms)
}

func isUnitCell(c grid.Cell) bool { return c.Kind == grid.Text && !isNumber(c) && isUnit(c.Text) }

// FindSheet returns the sheet that has a name of templates/wording/sheet.toml, such as "vary",
// in any language or usual spelling, or nil.
func FindSheet(book *grid.Book, name string) *grid.Sheet {
	for _, words := range []parse.Words{parse.WordsOf("sheet." + name), parse.WordsOf("alias.sheet_" + name)} {
		for i := range book.Sheets {
			if words.Has(book.Sheets[i].Name) {
				return &book.Sheets[i]
			}
		}
	}
	return nil
}
