package grid

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
)

// The bounds of working out formulas. Past them a formula is Broken.
const (
	maxFormulaBytes = 8192       // as in Excel
	maxTextResult   = 32767      // likewise
	maxNested       = 5000       // brackets and formulas that wait on one another
	maxWork         = 60_000_000 // cells looked at
	workOfTerm      = 30         // what reading one term of a formula counts as
)

// formula is one whose result the file does not hold.
type formula struct {
	code        string
	row, column int // where the code was written, which for a copied formula is another cell
	display     display
	// The file holds a 0 or an empty text, which may be the result or may only stand in for it.
	storedZero, storedBlank bool
}

// unevaluated is the cell of a formula that has no result.
func unevaluated(code string) Cell {
	const most = 80
	if len(code) > most {
		code = cleanText([]byte(code[:most])) + "…"
	}
	return Cell{Kind: Broken, Text: "=" + cleanText([]byte(code)), Formula: true}
}

// postpone notes a formula to be worked out, and returns its cell until then.
func (b *builder) postpone(at position, f formula) Cell {
	if len(b.pending) >= MaxFormulas {
		return Cell{Kind: Broken, Text: "=…", Formula: true}
	}
	b.pending[at] = &f
	return unevaluated(f.code)
}

// evaluator works out the pending formulas, each after those that it refers to.
type evaluator struct {
	*builder
	names        definedNames
	sheets       map[string]int // by name in lower case
	work, nested int
	changed      int
}

// evaluate returns how many cells got a value that the file did not hold.
func evaluate(b *builder, names definedNames) int {
	e := &evaluator{builder: b, names: names, sheets: map[string]int{}}
	for i, s := range b.book.Sheets {
		e.sheets[strings.ToLower(s.Name)] = i
	}
	for _, at := range slices.SortedFunc(maps.Keys(b.pending), func(a, b position) int {
		return cmp.Or(a.sheet-b.sheet, a.row-b.row, a.column-b.column)
	}) {
		e.evaluateCell(at)
	}
	return e.changed
}

// evaluateCell works out a cell if it is pending. It stays unknown meanwhile, which is how a circular reference fails.
func (e *evaluator) evaluateCell(at position) {
	f := e.pending[at]
	if f == nil {
		return
	}
	delete(e.pending, at)
	result := e.result(at, f)
	switch {
	case f.storedZero && e.calculated && (isUnknown(result) || result.Kind == Number && math.Abs(result.Number) < 1e-9):
		result = numberCell(0, f.display) // its writer does calculate, and nothing speaks against the 0
	case f.storedBlank && (result.Kind == Empty || e.calculated && isUnknown(result)):
		result = Cell{}
	case isUnknown(result):
		return
	case result.Kind == Number:
		result = e.storedNumber(result.Number, f.display)
		fallthrough
	default:
		e.changed++
	}
	result.Column, result.Formula = int32(at.column), true
	if c := cellAt(&e.book.Sheets[at.sheet], at.row, at.column); c != nil {
		*c = result
	}
}

func (e *evaluator) result(at position, f *formula) Cell {
	if len(f.code) > maxFormulaBytes {
		return unknown
	}
	terms, ok := e.parse(f.code, at, at.row-f.row, at.column-f.column, 0)
	if !ok {
		return unknown
	}
	e.nested += 1 + len(terms)/64 // so that long formulas, which wait in memory, count for more
	result := e.calculate(terms)
	e.nested -= 1 + len(terms)/64
	e.textBytes += len(result.Text)
	switch {
	case e.work > maxWork, e.textBytes > MaxTextBytes:
		e.textBytes -= len(result.Text)
		return unknown
	case result.Kind == Empty:
		return number(0)
	case result.Kind == Text:
		return textCell(result.Text)
	}
	return result
}

// cells yields what a block holds, worked out, with each cell's row. To a formula
// a date is a number, and an empty result is a text.
func (e *evaluator) cells(b block) iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		for _, r := range rowsIn(&e.book.Sheets[b.sheet], b.area) {
			cells := cellsIn(r, b.area)
			if e.work += 1 + len(cells); e.work > maxWork {
				yield(r.Index, unknown)
				return
			}
			for i := range cells {
				if isUnknown(cells[i]) && e.nested < maxNested {
					e.evaluateCell(position{b.sheet, r.Index, int(cells[i].Column)})
				}
				c := Cell{Kind: cells[i].Kind, Number: cells[i].Number, Text: cells[i].Text, Column: cells[i].Column}
				switch e.work += len(c.Text) / 16; {
				case c.Kind == Date && e.date1904:
					c.Kind, c.Text, c.Number = Number, "", c.Number-serial1904
				case c.Kind == Date, c.Kind == Time:
					c.Kind, c.Text = Number, ""
				case c.Kind == Empty && cells[i].Formula:
					c.Kind = Text
				}
				if c.Kind != Empty && !yield(r.Index, c) {
					return
				}
			}
		}
	}
}

// cell returns the value at an offset from a block's corner.
func (e *evaluator) cell(b block, down, right int) Cell {
	row, column := b.top+down, b.left+right
	for _, c := range e.cells(block{b.sheet, area{row, column, row, column}}) {
		return c
	}
	return Cell{}
}
