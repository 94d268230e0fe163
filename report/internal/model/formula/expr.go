package formula

import "math"

// Expr is a formula or a part of one. A *Var is an Expr: a series stands for its value in the current row.
type Expr interface{ node() node }

// Const is a number written into a formula.
type Const float64

// Pi is printed as its symbol.
const Pi = Const(math.Pi)

type op uint8

const (
	opConst op = iota
	opVar
	opAt
	opAdd
	opSub
	opMul
	opDiv
	opPow
	opMin
	opMax
	opAbs
	opSin
	opCos
	opTan
	opAtan
	opLn
	opByRow
	opIfNumber
	opCeil
	opFloor
	opRound
	opSum
	opSumProduct
	opHighest
	opLowest
	opCountAbove
	opIf
	opAbove
	opAtLeast
	opAnd
	opOr
	opIs
	opIsBlank
	opUnknown
	opWords
	opOptional
	opPrinted
)

type node struct {
	op     op
	args   []Expr
	v      *Var
	number float64
	words  []string
}

func (n *node) node() node { return *n }
func (c Const) node() node { return node{op: opConst, number: float64(c)} }
func (v *Var) node() node  { return node{op: opVar, v: v} }

func apply(o op, args ...Expr) Expr { return &node{op: o, args: args} }

// Add is the sum of its terms.
func Add(terms ...Expr) Expr { return apply(opAdd, terms...) }

// Sub is the first term less all the others.
func Sub(terms ...Expr) Expr { return apply(opSub, terms...) }

// Mul is the product of its factors.
func Mul(factors ...Expr) Expr { return apply(opMul, factors...) }

// Div is a quotient, typeset as a fraction.
func Div(top, bottom Expr) Expr { return apply(opDiv, top, bottom) }

// Pow is a power.
func Pow(base, exponent Expr) Expr { return apply(opPow, base, exponent) }

// Min is the least of its arguments.
func Min(args ...Expr) Expr { return apply(opMin, args...) }

// Max is the greatest of its arguments.
func Max(args ...Expr) Expr { return apply(opMax, args...) }

// Abs is the absolute value.
func Abs(x Expr) Expr { return apply(opAbs, x) }

// Sin is the sine of an angle in degrees.
func Sin(degrees Expr) Expr { return apply(opSin, degrees) }

// Cos is the cosine of an angle in degrees.
func Cos(degrees Expr) Expr { return apply(opCos, degrees) }

// Tan is the tangent of an angle in degrees.
func Tan(degrees Expr) Expr { return apply(opTan, degrees) }

// Ln is the natural logarithm.
func Ln(x Expr) Expr { return apply(opLn, x) }

// Atan is the angle in degrees that has a tangent.
func Atan(x Expr) Expr { return apply(opAtan, x) }

// ByRow is a series with a formula of its own for each row.
func ByRow(rows ...Expr) Expr { return apply(opByRow, rows...) }

// Ceil rounds up to a whole number, ignoring floating-point dust.
func Ceil(x Expr) Expr { return apply(opCeil, x) }

// Floor rounds down to a whole number, ignoring floating-point dust.
func Floor(x Expr) Expr { return apply(opFloor, x) }

// Round gives the nearest whole number.
func Round(x Expr) Expr { return apply(opRound, x) }

// At is a series' value in a fixed row.
func At(series *Var, row int) Expr { return &node{op: opAt, v: series, number: float64(row)} }

// Sum adds up a series.
func Sum(series *Var) Expr { return &node{op: opSum, v: series} }

// SumProduct adds up the products of two series.
func SumProduct(a, b *Var) Expr { return &node{op: opSumProduct, v: a, args: []Expr{b}} }

// Highest is the greatest value of a series.
func Highest(series *Var) Expr { return &node{op: opHighest, v: series} }

// Lowest is the least value of a series.
func Lowest(series *Var) Expr { return &node{op: opLowest, v: series} }

// CountAbove counts the values of a series that are Above a limit.
func CountAbove(series *Var, limit Expr) Expr {
	return &node{op: opCountAbove, v: series, args: []Expr{limit}}
}

// If chooses between two formulas. Only the one that applies is typeset.
func If(condition, then, otherwise Expr) Expr { return apply(opIf, condition, then, otherwise) }

// Above is a > b. Like AtLeast it compares to eight decimals, so that a value
// exactly on a limit is not moved across it by floating-point dust.
func Above(a, b Expr) Expr { return apply(opAbove, a, b) }

// AtLeast is a ≥ b.
func AtLeast(a, b Expr) Expr { return apply(opAtLeast, a, b) }

// And holds when every condition does.
func And(conditions ...Expr) Expr { return apply(opAnd, conditions...) }

// Or holds when any condition does.
func Or(conditions ...Expr) Expr { return apply(opOr, conditions...) }

// Is holds when a text Var is any of the words, in any case.
func Is(v *Var, words ...string) Expr { return &node{op: opIs, v: v, words: words} }

// IsBlank holds when a Var has no value.
func IsBlank(v *Var) Expr { return &node{op: opIsBlank, v: v} }

// IfNumber is x, but in a workbook passes on a blank or words where a single value has come to hold them.
func IfNumber(v *Var, x Expr) Expr { return &node{op: opIfNumber, v: v, args: []Expr{x}} }

// Unknown is the result where no case applies: #N/A in a workbook, rather than a guess.
func Unknown() Expr { return apply(opUnknown) }

// Words is a result that is text, such as "never". The Var then holds it in its own Words.
func Words(text string) Expr { return &node{op: opWords, words: []string{text}} }

// Optional marks a factor or term that is not typeset while it changes nothing
// in any row. It stays in the workbook, where its inputs can still be changed.
func Optional(x Expr) Expr { return apply(opOptional, x) }

// Printed is x, typeset as a simpler formula that gives the same result for this document's values.
func Printed(x, simpler Expr) Expr { return apply(opPrinted, x, simpler) }

// Ratio is top ÷ bottom, and zero unless bottom is positive.
func Ratio(top, bottom Expr) Expr { return If(Above(bottom, Const(0)), Div(top, bottom), Const(0)) }

// Band is one line of a look-up table: the result for values up to and including UpTo.
type Band struct {
	UpTo float64
	Then Expr
}

// Bands looks x up in ascending bands, and gives beyond past the last.
func Bands(x Expr, bands []Band, beyond Expr) Expr {
	for i := len(bands) - 1; i >= 0; i-- {
		beyond = If(AtLeast(Const(bands[i].UpTo), x), bands[i].Then, beyond)
	}
	return beyond
}

// Reads lists the Vars that a formula refers to directly, each once, in order of appearance.
func Reads(e Expr) []*Var {
	var vars []*Var
	var walk func(Expr)
	walk = func(e Expr) {
		n := e.node()
		if n.v != nil {
			vars = appendNew(vars, n.v)
		}
		for _, a := range n.args {
			walk(a)
		}
	}
	walk(e)
	return vars
}

func appendNew(vars []*Var, v *Var) []*Var {
	for _, known := range vars {
		if known == v {
			return vars
		}
	}
	return append(vars, v)
}

// AsPrinted is the formula with every Printed part replaced by the simpler one that a reader sees.
func AsPrinted(e Expr) Expr {
	n := e.node()
	switch {
	case n.op == opPrinted:
		return AsPrinted(n.args[1])
	case n.args == nil:
		return e
	}
	args := make([]Expr, len(n.args))
	for i, a := range n.args {
		args[i] = AsPrinted(a)
	}
	n.args = args
	return &n
}
