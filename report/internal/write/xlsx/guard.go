package xlsx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// conditionNames are the defined names of the cells that say whether each formula.Validity still holds.
var conditionNames = [...]string{
	formula.WhileLive: "is_live", formula.WhileSized: "is_sized", formula.WhileInRange: "is_in_range", formula.AsBuilt: "is_as_built",
}

// guard is what a book needs to carry out its document.Guard.
type guard struct {
	guardedInputs []guardedInput
	// headlines are what the verdict and the headline figures read.
	headlines  []formula.Expr
	validities map[*formula.Var]formula.Validity
	conditions cellRange
}

// guardedInput is a line or a column of a form, as it was written.
type guardedInput struct {
	key   string
	at    cellRange
	typed []document.Cell
	rule  document.Rule
	used  *formula.Var
}

// validity is the shortest of a Var's own and of all that it is worked from.
func (b *book) validity(v *formula.Var) formula.Validity {
	if b.doc.Guard == nil {
		return formula.Always
	}
	validity, known := b.validities[v]
	if known {
		return validity
	}
	if validity = v.Validity; v.Formula != nil {
		for _, read := range formula.Reads(v.Formula) {
			validity = max(validity, b.validity(read))
		}
		if !b.inputs[v] {
			validity = max(validity, formula.WhileLive)
		}
	}
	b.validities[v] = validity
	return validity
}

// validityOf is that of a statement which rests on some formulas, of which any may be nil.
func (b *book) validityOf(all ...formula.Expr) formula.Validity {
	if b.doc.Guard == nil {
		return formula.Always
	}
	validity := formula.WhileLive
	for _, e := range all {
		if e == nil {
			continue
		}
		for _, read := range formula.Reads(e) {
			validity = max(validity, b.validity(read))
		}
	}
	return validity
}

// guarded makes a formula give way to a notice.
func guarded(validity formula.Validity, text, notice string) string {
	if validity == formula.Always {
		return text
	}
	return "IF(" + conditionNames[validity] + "," + text + "," + quote(notice) + ")"
}

// ownFormula is what a Var's home works out, and is empty for a value that always holds.
func (r references) ownFormula(v *formula.Var, row int) string {
	b := r.from.book
	text := ""
	if v.Formula != nil {
		text = formula.Spreadsheet(v.Formula, row, r)
	}
	validity := b.validity(v)
	if validity == formula.Always {
		return text
	}
	if text == "" {
		text = constantText(v, row)
	}
	return guarded(validity, text, b.doc.Guard.Notice)
}

func constantText(v *formula.Var, row int) string {
	if len(v.Values) > 0 {
		return numberText(v.Value(row))
	}
	return quote(v.Words)
}

// whileAsBuilt makes a cell give way once any input is changed.
func (b *book) whileAsBuilt(c cell) cell {
	if b.doc.Guard == nil {
		return c
	}
	text, number, isNumber := c.text, c.number, c.isNumber
	c.formula = func(references) string {
		if isNumber {
			return guarded(formula.AsBuilt, numberText(storable(number)), b.doc.Guard.Notice)
		}
		return guarded(formula.AsBuilt, quote(text), b.doc.Guard.Notice)
	}
	return c
}

// remedyLine tells whoever types in the form that the results have given way.
func (s *sheet) remedyLine() {
	b := s.book
	c := textCell("", style{font: font{points: 10, colour: strong(document.Bad), bold: true}})
	c.otherText[0] = b.doc.Guard.Remedy
	c.formula = func(references) string { return guarded(b.validityOf(b.headlines...), `""`, b.doc.Guard.Remedy) }
	s.addFullWidth(c).keepWithNext = true
}

// addConditions puts the conditions on the hidden sheet. Under them stand their tests, a few to a cell.
func (b *book) addConditions() {
	g := b.doc.Guard
	if g == nil {
		return
	}
	var others, live []string
	sized := "FALSE"
	for _, in := range b.guardedInputs {
		switch {
		case slices.Contains(g.Descriptive, in.key):
		case slices.Contains(g.Free, in.key):
			others = append(others, in.valid()...)
		case slices.Contains(g.Live, in.key):
			others, live = append(others, in.valid()...), append(live, b.unchanged(in)...)
		default:
			others = append(others, b.unchanged(in)...)
		}
		if in.key == g.Sized {
			sized = "ISNUMBER(" + in.at.reference() + ")"
		}
	}
	for _, s := range b.sheets {
		if slices.Contains(g.Sheets, s.name) && s.streamed != nil {
			others = append(others, s.unchangedGrid()...)
		}
	}

	if g.Valid != nil {
		others = append(others, formula.Spreadsheet(g.Valid, 0, references{b.sheets[0]}))
	}

	cells := make([]cell, len(conditionNames))
	column := len(b.hiddenColumns)
	// A test that ends in an error, as after a row is deleted, counts as failed.
	all := func(tests []string) string {
		const testsPerCell = 12
		refs := []string{"1"}
		for part := range slices.Chunk(tests, testsPerCell) {
			refs = append(refs, address(column, len(cells)))
			cells = append(cells, condition(func(references) string { return "IFERROR(AND(" + strings.Join(part, ",") + "),FALSE)" }))
		}
		return "AND(" + strings.Join(refs, ",") + ")"
	}
	othersSame, liveSame := all(others), all(live)
	within := func(outer formula.Validity, test func(references) string) cell {
		return condition(func(r references) string { return "IF(" + conditionNames[outer] + "," + test(r) + ",FALSE)" })
	}
	cells[formula.WhileLive] = condition(func(references) string { return othersSame })
	cells[formula.WhileSized] = within(formula.WhileLive, func(references) string { return "OR(" + sized + "," + liveSame + ")" })
	cells[formula.WhileInRange] = within(formula.WhileLive, func(r references) string {
		inRange := "TRUE"
		if g.InRange != nil {
			inRange = formula.Spreadsheet(g.InRange, 0, r)
		}
		return "IF(" + conditionNames[b.validityOf(g.InRange)] + "," + inRange + ",FALSE)"
	})
	cells[formula.AsBuilt] = within(formula.WhileLive, func(references) string { return liveSame })
	b.conditions = b.hideCells(cells)
}

// condition is a cell that holds 1 while a test holds, as every test does when the workbook is written.
func condition(test func(references) string) cell {
	return cell{style: bodyStyle, isNumber: true, number: 1, formula: func(r references) string { return "IF(" + test(r) + ",1,0)" }}
}

func (b *book) defineConditions() {
	at := b.conditions
	for row := int(formula.WhileLive); row < len(conditionNames) && at.sheet != nil; row++ {
		reference := cellRange{at.sheet, at.column, row, 1}.reference()
		b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: conditionNames[row], RefersTo: reference}))
	}
}

// unchanged tests that an input is as it was written. It looks at the value used where it
// can, since that may be typed over too. One that gives way itself would make a circle.
func (b *book) unchanged(in guardedInput) []string {
	if v := in.used; v != nil && !v.IsBlank() && b.validity(v) == formula.Always {
		var tests []string
		for row := range in.at.rows {
			value := document.Cell{Text: v.Words, Number: v.Value(row), IsNumber: len(v.Values) > 0}
			if row < len(in.typed) && !isEmpty(in.typed[row]) {
				value = in.typed[row]
			}
			at := b.homes[v].cellRange
			tests = append(tests, holds(cellRange{at.sheet, at.column, at.row + row, 1}.reference(), value))
		}
		return tests
	}
	if !slices.ContainsFunc(in.typed, func(c document.Cell) bool { return !isEmpty(c) }) {
		return []string{"COUNTA(" + in.at.reference() + ")=0"}
	}
	var tests []string
	for row, c := range in.typed {
		tests = append(tests, holds(cellRange{in.at.sheet, in.at.column, in.at.row + row, 1}.reference(), c))
	}
	return tests
}

// holds tests that a cell has a value. An empty cell equals zero, so a zero is told apart as text.
func holds(reference string, c document.Cell) string {
	switch {
	case c.IsNumber && c.Number == 0:
		return reference + `&""="0"`
	case c.IsNumber:
		return reference + "=" + numberText(storable(c.Number))
	}
	return reference + `&""=` + quote(truncate(c.Text, maxComparedText))
}

// maxComparedText keeps a cell's tests within the length of a formula. No input that decides a design is as long.
const maxComparedText = 500

// valid tests that an input is one that the formulas can follow: not cleared, and a number within its range.
// A spreadsheet's own validation does not see what is pasted.
func (in guardedInput) valid() (tests []string) {
	all := in.at.reference()
	filled := "COUNTA(" + all + ")"
	if slices.ContainsFunc(in.typed, func(c document.Cell) bool { return !isEmpty(c) }) {
		tests = append(tests, filled+"="+strconv.Itoa(in.at.rows))
	}
	if r := in.rule; r.Bounded {
		tests = append(tests, "COUNT("+all+")="+filled, "MIN("+all+","+numberText(r.Max)+")>="+numberText(r.Min),
			"MAX("+all+","+numberText(r.Min)+")<="+numberText(r.Max))
	}
	return tests
}

// unchangedGrid tests that a sheet of inputs is as it was written, but for the columns that formulas read.
func (s *sheet) unchangedGrid() []string {
	g := s.streamed
	var tests []string
	filled, row := len(g.Columns), 0
	for values := range g.Rows {
		row++
		for i, c := range values {
			if !isEmpty(c) {
				filled++
			}
			if g.Columns[i].Var == nil {
				tests = append(tests, holds(cellRange{s, i, row, 1}.reference(), c))
			}
		}
	}
	const spare = 30 // rows and columns in which more could be typed
	beyond := absolute(len(g.Columns)+spare, row+spare)
	return append(tests, "COUNTA("+s.prefix+"$A$1:"+beyond+")="+strconv.Itoa(filled))
}
