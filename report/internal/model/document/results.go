package document

import "sunsheet/report/internal/model/formula"

// In a workbook each Var has one home, which holds its formula or plain value and
// which everything else refers to. The home is its place in a Form or FormTable;
// failing that, the first Step (of a single value), Facts row, Table column or
// total that shows it; failing that, the first Figure or Check that does.
// Every Var that a formula reads must have a home.

// Outcome is what is said when a condition holds, and when it does not.
type Outcome struct {
	Holds      formula.Expr
	Then, Else Statement
}

// Statement is a few words with their tone.
type Statement struct {
	Text string
	Tone Tone
}

// Now is the statement that applies to the document's own values. Without a condition it is Then.
func (o Outcome) Now() Statement {
	if o.Holds == nil || formula.Holds(o.Holds, 0) {
		return o.Then
	}
	return o.Else
}

// Verdict is the banner that opens a report. In a workbook its Outcome is live, and Text is left out.
type Verdict struct {
	Outcome Outcome
	Text    string
}

// Figure is a headline number with its label. Detail is a short line under it, printed only.
type Figure struct {
	Var    *formula.Var
	Detail string
}

// Figures is a row of up to four headline numbers.
type Figures struct{ Items []Figure }

// Facts lists single values, each with its label, symbol, unit and Source.
type Facts struct {
	Caption string
	Vars    []*formula.Var
}

// Step works a Var's formula through: in symbols, with the numbers in, and the result.
// A Var without a formula, or one that is only looked up, shows just its result.
// In a workbook a single value is a live cell, and a series shows its formula in symbols.
type Step struct {
	Var *formula.Var
	// Row is the row of a series that is worked, and RowName its name, such as "January".
	Row     int
	RowName string
	// Note explains the step or cites its clause. It quotes no results.
	Note string
	// Also is the result again in other units, printed after it.
	Also *formula.Var
	// Work stands in for the working of a Var that carries no formula, as one that is Asked must not.
	Work *formula.Working
}

// Column is a series, headed by its label, symbol and unit. Total may be nil.
type Column struct {
	Var, Total *formula.Var
	// Heading replaces a label that is too long for a column.
	Heading string
	// Essential puts the column in the short version, whose tables with the same rows are joined into one.
	Essential bool
}

// Table sets series side by side, one row for each of Rows.
type Table struct {
	Caption    string
	RowHeading string
	Rows       []string
	Columns    []Column
	TotalLabel string
	// Marked lists the rows to pick out.
	Marked []int
	// Footnote stands under the table.
	Footnote string
}

// Check is one requirement held against the design.
type Check struct {
	Title, Clause        string
	Value, Limit, Margin *formula.Var
	// Relation stands before the limit, such as "≥".
	Relation string
	Outcome  Outcome
}

// Checks is a table of requirements: check and clause, value, limit, margin, result.
type Checks struct {
	Caption string
	Items   []Check
}
