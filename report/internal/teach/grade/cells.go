package grade

import (
	"slices"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// valueOffset is how far a single answer stands from its label, in the workbooks that sunsheet has issued.
const valueOffset = 4

// place is a cell of a workbook, counted from 0.
type place struct {
	sheet       string
	row, column int
}

func (p place) address() string { return grid.Address(p.row, p.column) }

// finder finds a student's answers. A defined name follows its cell when rows are inserted, but also when the cell is
// dragged away, and it is lost in a copy of the sheet. So what stands by a label comes first, and the name second.
type finder struct {
	book  *grid.Book
	items []task.Item
	// named has where each asked cell's name points.
	named map[cell]place
	notes []Note
}

// cell is a row of an item.
type cell struct{ item, row int }

// askedCells lists those that the student fills in.
func askedCells(items []task.Item) (cells []cell) {
	for i := range items {
		for row := range items[i].Values {
			if items[i].IsAsked(row) {
				cells = append(cells, cell{i, row})
			}
		}
	}
	return cells
}

// answers has what was given for each row of each item.
type answers [][]answer

func (a answers) at(c cell) *answer { return &a[c.item][c.row] }

func newAnswers(items []task.Item) answers {
	a := make(answers, len(items))
	for i := range items {
		a[i] = make([]answer, len(items[i].Values))
	}
	return a
}

// form is a sheet that has the labels of the answers.
type form struct {
	*grid.Sheet
	// labelled has where the labels put each cell, and lines the row that it is on.
	labelled map[cell]place
	lines    map[cell]grid.Row
	taken    map[place]bool
	filled   int
}

// find reads the answers from some sheets of the workbook. It is false if no cell can be found.
func (f *finder) find(sheets []*grid.Sheet) (found answers, ok bool) {
	cells := askedCells(f.items)
	f.named = map[cell]place{}
	for _, c := range cells {
		name := f.items[c.item].ID
		if f.items[c.item].Rows != nil {
			name = formula.CellName(name, c.row)
		}
		if sheet, row, column, ok := f.book.Locate(name); ok {
			f.named[c] = place{sheet.Name, row, column}
		}
	}
	var forms []*form
	for _, sheet := range sheets {
		if form := f.formOn(sheet, cells); 2*len(form.labelled) >= len(cells) {
			forms = append(forms, form)
		}
	}
	// The fullest sheet is the student's work. Another only fills its blanks, so that two tries earn no more than one.
	slices.SortStableFunc(forms, func(a, b *form) int { return b.filled - a.filled })
	found = newAnswers(f.items)
	for _, c := range cells {
		*found.at(c) = f.answer(c, forms)
		ok = ok || found.at(c).found
	}
	f.noteDifferences(found, cells, forms)
	return found, ok
}

func (f *finder) formOn(sheet *grid.Sheet, cells []cell) *form {
	s := &form{Sheet: sheet, labelled: map[cell]place{}, lines: map[cell]grid.Row{}, taken: map[place]bool{}}
	offset := f.offsetOn(sheet, cells)
	for _, c := range cells {
		for _, caption := range f.items[c.item].Captions() {
			line, column, ok := f.singleLine(sheet, c, caption, offset)
			if caption.Rows != nil {
				line, column, ok = tableLine(sheet, caption, c.row)
			}
			if at := (place{sheet.Name, line.Index, column}); ok {
				s.labelled[c], s.lines[c], s.taken[at] = at, line, true
				if !input.IsEmpty(line.At(column)) {
					s.filled++
				}
				break
			}
		}
	}
	return s
}

// offsetOn is how far most single answers stand from their labels, which changes when a column is inserted.
func (f *finder) offsetOn(sheet *grid.Sheet, cells []cell) int {
	counts, best := map[int]int{valueOffset: 1}, valueOffset
	for _, c := range cells {
		at, isNamed := f.named[c]
		line := rowAt(sheet, at.row)
		if isNamed && at.sheet == sheet.Name && f.items[c.item].Rows == nil && line.Cells != nil {
			offset := at.column - int(line.Cells[0].Column)
			if counts[offset]++; counts[offset] > counts[best] {
				best = offset
			}
		}
	}
	return best
}

func rowAt(sheet *grid.Sheet, index int) grid.Row {
	if i, ok := slices.BinarySearchFunc(sheet.Rows, index, func(r grid.Row, index int) int { return r.Index - index }); ok {
		return sheet.Rows[i]
	}
	return grid.Row{Index: index}
}

// singleLine finds the line of a single answer. A table's heading, or the student's own notes, may repeat its label.
func (f *finder) singleLine(sheet *grid.Sheet, c cell, caption task.Caption, offset int) (best grid.Row, column int, ok bool) {
	highest := 0
	for i := 0; caption.Rows == nil && i < len(sheet.Rows); i++ {
		line := sheet.Rows[i]
		if input.CellText(line.Cells[0]) != caption.Label {
			continue
		}
		at := place{sheet.Name, line.Index, int(line.Cells[0].Column) + offset}
		rank := 1
		switch value := line.At(at.column); {
		case f.named[c] == at:
			rank = 4
		case read(&f.items[c.item], value, at).readings != nil:
			rank = 3
		case input.IsEmpty(value):
			rank = 2
		}
		if rank > highest || rank == 1 && highest == 1 { // a table stands before the steps that use it
			best, column, highest = line, at.column, rank
		}
	}
	return best, column, highest > 0
}

func tableLine(sheet *grid.Sheet, caption task.Caption, row int) (line grid.Row, column int, ok bool) {
	for i, r := range sheet.Rows {
		at := slices.IndexFunc(r.Cells, func(c grid.Cell) bool { return c.Text == caption.Heading })
		if at < 1 || r.Cells[at].Merged {
			continue
		}
		// A row of units may stand under the headings.
		for _, below := range sheet.Rows[i+1 : min(len(sheet.Rows), i+2+len(caption.Rows))] {
			if input.CellText(below.Cells[0]) == caption.Rows[row] {
				return below, int(r.Cells[at].Column), true
			}
		}
	}
	return grid.Row{}, 0, false
}

// answer takes the first of the cells that may hold an answer that can be read, or else that holds anything, or else that exists.
func (f *finder) answer(c cell, forms []*form) answer {
	it := &f.items[c.item]
	var candidates []answer
	for _, s := range forms {
		if at, ok := s.labelled[c]; ok {
			candidates = append(candidates, read(it, s.lines[c].At(at.column), at))
		}
	}
	// A cell that was dragged onto another answer's place is that answer.
	at, isNamed := f.named[c]
	if isNamed && !slices.ContainsFunc(forms, func(s *form) bool { return s.taken[at] }) {
		sheet := slices.IndexFunc(f.book.Sheets, func(s grid.Sheet) bool { return s.Name == at.sheet })
		candidates = append(candidates, read(it, rowAt(&f.book.Sheets[sheet], at.row).At(at.column), at))
	}
	rank := func(a answer) int { return min(1, len(a.readings)) + min(1, len(a.typed)) }
	if candidates == nil {
		return answer{}
	}
	best := slices.MaxFunc(candidates, func(a, b answer) int { return rank(a) - rank(b) })
	if best.typed == "" {
		return f.stray(c, forms, best)
	}
	return best
}

// stray looks along the line of a blank for a number that is in no answer's cell. Where it can only be this answer, it is taken.
func (f *finder) stray(c cell, forms []*form, blank answer) answer {
	it := &f.items[c.item]
	for _, s := range forms {
		var strays []answer
		for _, beside := range s.lines[c].Cells {
			at := place{s.Name, s.lines[c].Index, int(beside.Column)}
			isPrinted := at.column < s.labelled[c].column && it.Rows != nil // a table has its data to the left
			if beside.Kind == grid.Number && !beside.Merged && !s.taken[at] && !isPrinted && !f.isNamed(at) {
				strays = append(strays, read(it, beside, at))
			}
		}
		switch heading := cellName(it, c.row); {
		case len(strays) == 1 && it.Rows == nil:
			f.note(strays[0].place, wording.Say("grade.stray_taken", heading, blank.address()))
			return strays[0]
		case strays != nil && !slices.ContainsFunc(f.notes, func(n Note) bool { return n.item == it }):
			f.note(strays[0].place, wording.Say("grade.stray_left", heading, blank.address())).item = it
		}
	}
	return blank
}

func (f *finder) isNamed(at place) bool {
	for _, named := range f.named {
		if named == at {
			return true
		}
	}
	return false
}

func (f *finder) note(at place, message *wording.Message) *Note {
	f.notes = append(f.notes, noteAt(at, message))
	return &f.notes[len(f.notes)-1]
}

// noteDifferences tells of the first answer that another sheet gives otherwise.
func (f *finder) noteDifferences(found answers, cells []cell, forms []*form) {
	for _, s := range forms {
		for _, c := range cells {
			at, taken := s.labelled[c], found.at(c)
			other := read(&f.items[c.item], s.lines[c].At(at.column), at)
			if other.typed != "" && at.sheet != taken.sheet && other.typed != taken.typed {
				f.note(at, wording.Say("grade.two_sheets", cellName(&f.items[c.item], c.row), taken.sheet))
				break
			}
		}
	}
}

// cellName is an answer's label, with its row.
func cellName(it *task.Item, row int) string {
	if it.Rows == nil {
		return it.Label
	}
	return it.Label + " (" + it.Rows[row] + ")"
}
