package grid

import (
	"cmp"
	"slices"
	"strconv"

	"sunsheet/report/internal/text/wording"
)

// position is a cell's sheet, row and column, from 0.
type position struct{ sheet, row, column int }

// area is a rectangle of cells, edges included.
type area struct{ top, left, bottom, right int }

func (a area) height() int { return a.bottom - a.top + 1 }
func (a area) width() int  { return a.right - a.left + 1 }

// builder gathers a Book within the limits, whatever the file's format.
type builder struct {
	budget
	book    Book
	slab    []Cell // rows are cut from it, so that they neither waste room nor leave garbage
	merges  map[int][]area
	arrays  map[int][]area // ranges of array formulas that have no stored result
	pending map[position]*formula
	// calculated says that some formula has a stored result other than 0.
	calculated bool
	date1904   bool
}

func newBuilder() *builder {
	book := Book{Names: map[string]string{}, Properties: map[string]string{}}
	return &builder{book: book, merges: map[int][]area{}, arrays: map[int][]area{}, pending: map[position]*formula{}}
}

func (b *builder) addSheet(name string, hidden bool) error {
	b.book.Sheets = append(b.book.Sheets, Sheet{Name: name, Hidden: hidden})
	return b.entry(name)
}

// current is the index of the sheet that is being read.
func (b *builder) current() int { return len(b.book.Sheets) - 1 }

// addRows adds count rows that hold a copy of cells, unless there are no cells.
func (b *builder) addRows(index, count int, cells []Cell, m marks) error {
	if len(cells) == 0 {
		return nil
	}
	count = min(count, MaxRows+1)
	b.rows += count
	b.cells += min(count, MaxCells/len(cells)+1) * len(cells)
	if err := b.check(); err != nil {
		return err
	}
	sheet := &b.book.Sheets[b.current()]
	for i := range count {
		if cap(b.slab)-len(b.slab) < len(cells) {
			b.slab = make([]Cell, 0, max(8*len(cells), min(2*cap(b.slab), 1<<15)))
		}
		from := len(b.slab)
		b.slab = append(b.slab, cells...)
		sheet.Rows = append(sheet.Rows, Row{
			Index: index + i, Cells: slices.Clip(b.slab[from:]), Hidden: m.hidden, Struck: m.struck, SumsAbove: m.sumsAbove,
		})
	}
	return nil
}

func (b *builder) addMerge(a area) error {
	b.merges[b.current()] = append(b.merges[b.current()], a)
	return b.entry()
}

func (b *builder) setName(name, reference string) error {
	b.book.Names[name] = reference
	return b.entry(name, reference)
}

func (b *builder) setProperty(name, value string) error {
	b.book.Properties[name] = value
	return b.entry(name, value)
}

// finish works out formulas before it fills merged ranges, whose covered cells are blank to a formula.
func (b *builder) finish(names definedNames) (*Book, error) {
	if len(b.book.Sheets) == 0 {
		return nil, errMalformed
	}
	for i := range b.book.Sheets {
		if cell := sortSheet(&b.book.Sheets[i]); cell != "" {
			b.book.Notices = append(b.book.Notices, wording.Say("grid.stored_twice", b.book.Sheets[i].Name+"!"+cell))
		}
		if err := b.fill(&b.book.Sheets[i], b.arrays[i], false); err != nil {
			return nil, err
		}
	}
	if n := evaluate(b, names); n > 0 {
		b.book.Notices = append(b.book.Notices, wording.Say("grid.formulas_worked_out", strconv.Itoa(n)))
	}
	for i := range b.book.Sheets {
		sheet := &b.book.Sheets[i]
		dropEmpty(sheet)
		if err := b.fill(sheet, b.merges[i], true); err != nil {
			return nil, err
		}
		dropEmpty(sheet)
	}
	book := b.book
	return &book, nil
}

func byColumn(a, b Cell) int { return cmp.Compare(a.Column, b.Column) }

// sortSheet puts right what a careless writer left out of order. A cell that is stored twice
// has its last value, as in LibreOffice. It returns the address of the first whose values differ, if any.
func sortSheet(s *Sheet) (doubtful string) {
	slices.SortStableFunc(s.Rows, func(a, b Row) int { return cmp.Compare(a.Index, b.Index) })
	rows := s.Rows[:0]
	for _, r := range s.Rows {
		if last := len(rows) - 1; last >= 0 && rows[last].Index == r.Index {
			rows[last].Cells = append(rows[last].Cells, r.Cells...)
		} else {
			rows = append(rows, r)
		}
	}
	s.Rows = rows
	for i := range rows {
		if column, differ := sortCells(&rows[i]); differ && doubtful == "" {
			doubtful = Address(rows[i].Index, column)
		}
	}
	return doubtful
}

// sortCells orders a row's cells and keeps the last of each column. It returns a column whose cells differed.
func sortCells(r *Row) (column int, differ bool) {
	if ascending(r.Cells) {
		return 0, false
	}
	slices.Reverse(r.Cells)
	slices.SortStableFunc(r.Cells, byColumn)
	r.Cells = slices.CompactFunc(r.Cells, func(a, b Cell) bool {
		if a.Column == b.Column && a != b && !differ {
			column, differ = int(a.Column), true
		}
		return a.Column == b.Column
	})
	return column, differ
}

func ascending(cells []Cell) bool {
	for i := 1; i < len(cells); i++ {
		if cells[i-1].Column >= cells[i].Column {
			return false
		}
	}
	return true
}

func dropEmpty(s *Sheet) {
	for i := range s.Rows {
		s.Rows[i].Cells = slices.DeleteFunc(s.Rows[i].Cells, func(c Cell) bool { return c.Kind == Empty })
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return len(r.Cells) == 0 })
}

// rowsIn returns the rows of a sheet that lie in an area.
func rowsIn(s *Sheet, a area) []Row {
	search := func(index int) int {
		i, _ := slices.BinarySearchFunc(s.Rows, index, func(r Row, index int) int { return cmp.Compare(r.Index, index) })
		return i
	}
	return s.Rows[search(a.top):search(a.bottom+1)]
}

// cellsIn returns the cells of a row that lie in an area.
func cellsIn(r Row, a area) []Cell {
	from, _ := slices.BinarySearchFunc(r.Cells, Cell{Column: int32(a.left)}, byColumn)
	to, _ := slices.BinarySearchFunc(r.Cells, Cell{Column: int32(a.right + 1)}, byColumn)
	return r.Cells[from:to]
}

// cellAt returns a stored cell, or nil.
func cellAt(s *Sheet, row, column int) *Cell {
	a := area{row, column, row, column}
	for _, r := range rowsIn(s, a) {
		if cells := cellsIn(r, a); len(cells) > 0 {
			return &cells[0]
		}
	}
	return nil
}

// lastColumn returns the last column that holds something.
func lastColumn(s *Sheet) int {
	last := 0
	for _, r := range s.Rows {
		last = max(last, int(r.Cells[len(r.Cells)-1].Column))
	}
	return last
}

// fill copies the first cell of each area over the rest, and over any value hidden there.
// It makes no new row, which would read as a second building, and goes no further right than the sheet does.
func (b *builder) fill(s *Sheet, areas []area, merged bool) error {
	if len(areas) == 0 {
		return nil
	}
	last := lastColumn(s)
	firsts := make([]Cell, len(areas))
	added := map[int]int{}
	for i := range areas {
		a := &areas[i]
		if a.right = min(a.right, last); a.width() < 1 {
			continue
		}
		if first := cellAt(s, a.top, a.left); first != nil {
			firsts[i] = *first
		}
		for _, r := range rowsIn(s, *a) {
			added[r.Index] += a.width()
			if b.cells += a.width(); b.cells > MaxCells {
				return b.check()
			}
		}
	}
	for i, a := range areas {
		rows := rowsIn(s, a)
		for j := 0; j < len(rows) && a.width() > 0; j++ {
			r := &rows[j]
			r.Cells = slices.Grow(r.Cells, added[r.Index])
			added[r.Index] = 0
			for column := a.left; column <= a.right; column++ {
				c := firsts[i]
				c.Column, c.Merged = int32(column), merged && (r.Index != a.top || column != a.left)
				r.Cells = append(r.Cells, c)
			}
		}
	}
	for i := range s.Rows {
		sortCells(&s.Rows[i]) // the copy comes last, and is the one that is kept
	}
	return nil
}
