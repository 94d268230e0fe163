package formula

import (
	"math"
	"slices"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// comparedDecimals is where comparisons and rounding stop looking.
const comparedDecimals = 8

// Lookup gives the value of a Var in a row. (*Var).Value is the Lookup of the document's own values.
type Lookup func(v *Var, row int) float64

// Eval works a formula out for one row. A condition gives 1 or 0, and Unknown and Words give NaN.
func Eval(e Expr, row int, value Lookup) float64 { return evaluator{row, value}.eval(e) }

// Holds reports whether a condition is true of the document's own values.
func Holds(condition Expr, row int) bool { return Eval(condition, row, (*Var).Value) == 1 }

type evaluator struct {
	row   int
	value Lookup
}

func (ev evaluator) eval(e Expr) float64 {
	n := e.node()
	switch n.op {
	case opConst:
		return n.number
	case opVar:
		return ev.value(n.v, ev.row)
	case opAt:
		return ev.value(n.v, int(n.number))
	case opSum, opSumProduct, opHighest, opLowest, opCountAbove:
		return ev.series(n)
	case opIf:
		if ev.eval(n.args[0]) != 0 {
			return ev.eval(n.args[1])
		}
		return ev.eval(n.args[2])
	case opByRow:
		return ev.eval(n.args[ev.row])
	case opIs:
		return truth(slices.ContainsFunc(n.words, func(w string) bool { return strings.EqualFold(w, n.v.Words) }))
	case opIsBlank:
		return truth(n.v.IsBlank())
	case opUnknown, opWords:
		return math.NaN()
	case opOptional, opPrinted, opIfNumber:
		return ev.eval(n.args[0])
	}
	x := ev.eval(n.args[0])
	if len(n.args) == 1 {
		return unary(n.op, x)
	}
	for _, a := range n.args[1:] {
		x = binary(n.op, x, ev.eval(a))
	}
	return x
}

func (ev evaluator) series(n node) float64 {
	values := make([]float64, max(1, len(n.v.Values)))
	for row := range values {
		values[row] = ev.value(n.v, row)
	}
	switch n.op {
	case opHighest:
		return slices.Max(values)
	case opLowest:
		return slices.Min(values)
	}
	total := 0.0
	for row, x := range values {
		switch n.op {
		case opCountAbove:
			x = binary(opAbove, x, ev.eval(n.args[0]))
		case opSumProduct:
			x *= Eval(n.args[0], row, ev.value)
		}
		total += x
	}
	return total
}

func unary(o op, x float64) float64 {
	switch o {
	case opAbs:
		return math.Abs(x)
	case opSin:
		return math.Sin(x * math.Pi / 180)
	case opCos:
		return math.Cos(x * math.Pi / 180)
	case opTan:
		return math.Tan(x * math.Pi / 180)
	case opLn:
		return math.Log(x)
	case opAtan:
		return math.Atan(x) * 180 / math.Pi
	case opCeil:
		return math.Ceil(wording.Round(x, comparedDecimals))
	case opFloor:
		return math.Floor(wording.Round(x, comparedDecimals))
	case opRound:
		return wording.Round(x, 0)
	}
	return x // a sum, product or the like of one argument
}

func binary(o op, a, b float64) float64 {
	const dust = 0.5e-8 // half of the last compared decimal
	switch o {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opPow:
		return math.Pow(a, b)
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opAbove:
		return truth(a-b >= dust)
	case opAtLeast:
		return truth(a-b > -dust)
	case opAnd:
		return truth(a != 0 && b != 0)
	}
	return truth(a != 0 || b != 0)
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Rows is how many values a formula gives: one, unless it reads a series row by row.
func Rows(e Expr) int {
	n := e.node()
	rows := 1
	switch n.op {
	case opVar:
		return max(1, len(n.v.Values))
	case opSumProduct:
		return 1
	case opByRow:
		return len(n.args)
	}
	for _, a := range n.args {
		rows = max(rows, Rows(a))
	}
	return rows
}

// Agrees reports whether a formula gives a Var's values in every row, to nine digits.
func Agrees(e Expr, v *Var) bool {
	for row, want := range v.Values {
		if !(math.Abs(Eval(e, row, (*Var).Value)-want) <= 1e-9*max(1, math.Abs(want))) {
			return false
		}
	}
	return true
}
