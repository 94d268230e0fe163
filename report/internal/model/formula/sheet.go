package formula

import (
	"strconv"
	"strings"
)

// Cells says where a workbook keeps each Var.
type Cells interface {
	// Cell is the reference to a Var's value in a row, or to its only value.
	Cell(v *Var, row int) string
	// Range is the reference to all of a series.
	Range(v *Var) string
}

// How tightly an expression binds, and so where it needs brackets.
const (
	bindsAsCondition = iota
	bindsAsSum
	bindsAsProduct
	bindsAsPower
	bindsAsAtom
)

// Spreadsheet writes a formula for one row, without the leading "=". It uses
// only functions that every spreadsheet program has long had.
func Spreadsheet(e Expr, row int, cells Cells) string {
	w := sheetWriter{row: row, cells: cells}
	w.write(e, bindsAsCondition)
	return w.String()
}

// Quote writes text as a string constant of a formula.
func Quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

type sheetWriter struct {
	strings.Builder
	row   int
	cells Cells
}

var sheetInfix = map[op]struct {
	sign        string
	binds, rest int // rest is what the arguments after the first must bind as
}{
	opAdd: {"+", bindsAsSum, bindsAsSum},
	opSub: {"-", bindsAsSum, bindsAsProduct},
	opMul: {"*", bindsAsProduct, bindsAsProduct},
	opDiv: {"/", bindsAsProduct, bindsAsPower},
	opPow: {"^", bindsAsPower, bindsAsAtom},
}

var sheetCalls = map[op][2]string{
	opMin: {"MIN(", ")"}, opMax: {"MAX(", ")"}, opAbs: {"ABS(", ")"},
	opSin: {"SIN(RADIANS(", "))"}, opCos: {"COS(RADIANS(", "))"}, opTan: {"TAN(RADIANS(", "))"},
	opAtan: {"DEGREES(ATAN(", "))"}, opLn: {"LN(", ")"},
	opCeil: {"-INT(-ROUND(", ",8))"}, opFloor: {"INT(ROUND(", ",8))"}, opRound: {"ROUND(", ",0)"},
	opIf: {"IF(", ")"}, opAnd: {"AND(", ")"}, opOr: {"OR(", ")"}, opUnknown: {"NA(", ")"},
	opSum: {"SUM(", ")"}, opHighest: {"MAX(", ")"}, opLowest: {"MIN(", ")"},
}

func (w *sheetWriter) write(e Expr, within int) {
	switch n := e.node(); n.op {
	case opConst:
		w.bracketed(n.number < 0 && within > bindsAsCondition, func() {
			w.WriteString(strings.ToUpper(strconv.FormatFloat(n.number, 'g', 15, 64)))
		})
	case opVar:
		if n.v.IsBlank() || n.v.Clearable {
			w.WriteString("N(" + w.cells.Cell(n.v, w.row) + ")") // its cell holds "", which is no number
		} else {
			w.WriteString(w.cells.Cell(n.v, w.row))
		}
	case opSumProduct:
		w.WriteString("SUMPRODUCT(" + w.cells.Range(n.v) + "," + w.cells.Range(n.args[0].node().v) + ")")
	case opAt:
		w.WriteString(w.cells.Cell(n.v, int(n.number)))
	case opIfNumber:
		cell := w.cells.Cell(n.v, w.row)
		w.WriteString("IF(ISNUMBER(" + cell + "),")
		w.write(n.args[0], bindsAsCondition)
		w.WriteString("," + cell + ")")
	case opByRow:
		w.write(n.args[w.row], within)
	case opOptional, opPrinted:
		w.write(n.args[0], within)
	case opAdd, opSub, opMul, opDiv, opPow:
		w.infix(n, within)
	case opAbove, opAtLeast:
		w.bracketed(within > bindsAsCondition, func() { w.comparison(n) })
	case opCountAbove:
		w.WriteString("SUMPRODUCT(--(ROUND(" + w.cells.Range(n.v) + "-")
		w.write(n.args[0], bindsAsProduct)
		w.WriteString(",8)>0))")
	case opIs:
		tests := make([]string, len(n.words))
		for i, word := range n.words {
			tests[i] = w.cells.Cell(n.v, w.row) + `&""=` + Quote(word) // &"" lets a typed 4 equal "4"
		}
		w.WriteString("OR(" + strings.Join(tests, ",") + ")")
	case opWords:
		w.WriteString(Quote(n.words[0]))
	case opIsBlank:
		w.WriteString("(" + w.cells.Cell(n.v, w.row) + `="")`)
	default:
		w.call(n)
	}
}

func (w *sheetWriter) infix(n node, within int) {
	in := sheetInfix[n.op]
	w.bracketed(in.binds < within, func() {
		first := in.binds
		if n.op == opPow {
			first = bindsAsAtom
		}
		w.write(n.args[0], first)
		for _, a := range n.args[1:] {
			w.WriteString(in.sign)
			w.write(a, in.rest)
		}
	})
}

func (w *sheetWriter) comparison(n node) {
	if n.args[1] == Expr(Const(0)) {
		w.write(n.args[0], bindsAsSum)
	} else {
		w.WriteString("ROUND(")
		w.write(Sub(n.args...), bindsAsSum)
		w.WriteString(",8)")
	}
	if n.op == opAbove {
		w.WriteString(">0")
	} else {
		w.WriteString(">=0")
	}
}

func (w *sheetWriter) call(n node) {
	call := sheetCalls[n.op]
	w.WriteString(call[0])
	if n.v != nil {
		w.WriteString(w.cells.Range(n.v))
	}
	for i, a := range n.args {
		if i > 0 {
			w.WriteByte(',')
		}
		w.write(a, bindsAsCondition)
	}
	w.WriteString(call[1])
}

func (w *sheetWriter) bracketed(needed bool, inner func()) {
	if needed {
		w.WriteByte('(')
	}
	inner()
	if needed {
		w.WriteByte(')')
	}
}
