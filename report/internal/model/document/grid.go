package document

import (
	"iter"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/wording"
)

// Cell is text, or a number if IsNumber. The zero Cell is empty.
type Cell struct {
	Text     string
	Number   float64
	IsNumber bool
	// Decimals may be formula.AsGiven. Fraction shows the number as a percentage.
	Decimals int
	Fraction bool
	// IsDate marks Text as a day, YYYY-MM-DD, which a workbook holds as a date.
	IsDate bool
	// Tone tints the cell unless it is Neutral.
	Tone Tone
	Bold bool
	// Link is the path of a file to open, relative to the document.
	Link string
}

// TextCell makes a cell of text.
func TextCell(text string) Cell { return Cell{Text: text} }

// NumberCell makes a cell that shows a number as it was given.
func NumberCell(number float64) Cell {
	return Cell{Number: number, IsNumber: true, Decimals: formula.AsGiven}
}

// Digits writes the cell as a document shows it, but for a fraction's per-cent sign.
func (c Cell) Digits(lang wording.Language) string {
	switch {
	case !c.IsNumber:
		return c.Text
	case c.Fraction:
		c.Number *= 100
	}
	if c.Decimals == formula.AsGiven {
		return lang.Exact(c.Number)
	}
	return lang.Number(c.Number, c.Decimals)
}

// Rule is what a workbook lets the user type into a cell, and the help that it shows there.
type Rule struct {
	// Choices become a drop-down list. Open also lets other text in.
	Choices []string
	Open    bool
	// Bounded asks for a number from Min to Max, and Whole for one without decimals.
	Bounded, Whole bool
	Min, Max       float64
	Help           string
	// Refusal is what the workbook says to a value that breaks the rule.
	Refusal string
}

// GridColumn heads a column of a Grid.
type GridColumn struct {
	Heading string
	// Width is about how many characters the column should hold on a line.
	Width float64
	// Right aligns the column as numbers are.
	Right bool
	// Rule makes it a column to type in. Folded groups it out of sight until the user unfolds it.
	Rule   *Rule
	Folded bool
	// Nested folds it once more, behind the first column of its subject.
	Nested bool
	// AsBuilt marks results that give way, in a workbook, once an input is changed.
	AsBuilt bool
	// Unprinted leaves it off the paper, with all the columns after it, if the Grid is alone on its sheet.
	Unprinted bool
	// Var holds the column's numbers, for formulas to read. The column is its home, if the Grid is alone on its sheet.
	Var *formula.Var
}

// Grid is a table of fixed text and numbers, of any length. Alone on a sheet it
// starts in A1 under a frozen header, so that it can be filtered and read as input.
type Grid struct {
	Caption string
	Columns []GridColumn
	// Rows may be ranged over more than once, and a row is not kept after it is yielded.
	Rows iter.Seq[[]Cell]
	// Whole asks that it be printed on one page.
	Whole bool
	// Spare is how many empty rows a workbook prepares for typing in.
	Spare int
	// CellRules are for single cells of a grid that is alone on its sheet, in columns whose own Rule is empty.
	CellRules []CellRule
}

// CellRule is the Rule of one cell of a Grid. Its row and column count from 0.
type CellRule struct {
	Row, Column int
	Rule        Rule
}
