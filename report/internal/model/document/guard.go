package document

import "sunsheet/report/internal/model/formula"

// Guard keeps a workbook from showing what its formulas cannot bring up to date. A figure or a
// verdict gives way to a notice once the condition of its formula.Validity stops holding.
type Guard struct {
	// Live are the keys of the inputs that every formula follows, and Free those on which no fixed value rests either.
	// Descriptive are no part of the design. A change to any other input, or to one of Sheets, ends formula.WhileLive.
	Live, Free, Descriptive []string
	Sheets                  []string
	// Valid is what the live inputs must meet together, and may be nil. It reads no figure that can give way.
	Valid formula.Expr
	// Sized is the key of the input that a search filled. Typing it in restores formula.WhileSized.
	Sized string
	// InRange is the condition of formula.WhileInRange, and may be nil.
	InRange formula.Expr
	// Notice stands for a figure, and Banner for the verdict. Remedy is said on the form.
	Notice, Banner, Remedy string
}
