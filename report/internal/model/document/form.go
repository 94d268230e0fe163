package document

import "sunsheet/report/internal/model/formula"

// Entry is one line of a Form.
type Entry struct {
	Key, Label, Unit string
	// Typed is what the user wrote, which may be empty.
	Typed Cell
	Rule  Rule
	// Used is the value that formulas read, or nil in a blank form. Its cell gives
	// what is typed, and while that is empty the Var's formula or else its value.
	Used *formula.Var
}

// Form is a titled group of inputs, one a line. It appears only in workbooks.
type Form struct {
	Title   string
	Entries []Entry
	// Folded groups the lines out of sight until the user unfolds them.
	Folded bool
}

// FormColumn is an input with one value a row. Used works as in an Entry.
type FormColumn struct {
	Key, Heading string
	Typed        []Cell // nil when nothing is typed
	Rule         Rule
	Used         *formula.Var
}

// FormTable is a table of inputs, and under UsedTitle a second one of the values used.
// It appears only in workbooks.
type FormTable struct {
	Title, UsedTitle string
	RowHeading       string
	Rows             []string
	Columns          []FormColumn
}
