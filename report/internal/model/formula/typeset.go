package formula

import (
	"math"
	"strconv"
	"strings"

	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// argumentSeparator is a semicolon in every language, since a comma also stands inside numbers.
const argumentSeparator = ";"

// Working is a formula as a reader follows it.
type Working struct {
	// InSymbols and InNumbers are the right-hand side, before and after the values are put in.
	InSymbols, InNumbers Math
	// Legend lists the Vars whose symbols appear.
	Legend []*Var
}

// Work typesets a formula for one row.
func Work(e Expr, row int, lang wording.Language) Working { return WorkKeeping(e, row, lang, nil) }

// WorkKeeping is Work with some Vars kept as symbols among the numbers, so that their values are not shown.
func WorkKeeping(e Expr, row int, lang wording.Language, kept func(*Var) bool) Working {
	w := InSymbols(e, row, lang)
	numbers := typesetter{row: row, lang: lang, numbers: true, kept: kept}
	w.InNumbers = numbers.set(e, bindsAsCondition)
	return w
}

// InSymbols is Work without InNumbers, which is most of its cost.
func InSymbols(e Expr, row int, lang wording.Language) Working {
	symbols := typesetter{row: row, lang: lang}
	inSymbols := symbols.set(e, bindsAsCondition)
	return Working{InSymbols: inSymbols, Legend: symbols.seen}
}

type typesetter struct {
	row     int
	lang    wording.Language
	numbers bool
	// inAngle is set within a sine or the like, where a calculator must be told of degrees.
	inAngle bool
	kept    func(*Var) bool
	seen    []*Var
}

var printedInfix = map[op]string{
	opAdd: "+", opSub: "−", opMul: "·", opAbove: ">", opAtLeast: "≥", opAnd: argumentSeparator, opOr: argumentSeparator,
}

var printedCalls = map[op]string{
	opMin: "min", opMax: "max", opHighest: "max", opLowest: "min",
	opSin: "formula.sin", opCos: "cos", opTan: "formula.tan", opCeil: "formula.ceil", opFloor: "formula.floor", opRound: "formula.round",
	opCountAbove: "formula.count", opAtan: "arctan", opLn: "ln",
}

func (t *typesetter) set(e Expr, within int) Math {
	switch n := e.node(); n.op {
	case opConst:
		return t.constant(n.number, within)
	case opVar, opIs, opIsBlank:
		return t.variable(n.v, t.row, within)
	case opAt:
		return t.variable(n.v, int(n.number), within)
	case opIf:
		if Holds(n.args[0], t.row) {
			return t.set(n.args[1], within)
		}
		return t.set(n.args[2], within)
	case opByRow:
		return t.set(n.args[t.row], within)
	case opOptional, opIfNumber:
		return t.set(n.args[0], within)
	case opPrinted:
		return t.set(n.args[1], within)
	case opWords:
		return Math{{Text: n.words[0]}}
	case opUnknown:
		return Math{{Text: "?"}}
	case opDiv:
		fraction := Atom{Kind: Fraction, Inner: t.set(n.args[0], bindsAsCondition), Below: t.set(n.args[1], bindsAsCondition)}
		return bracket(Math{fraction}, within > bindsAsPower)
	case opPow:
		base := t.set(n.args[0], bindsAsAtom)
		base = bracket(base, base[len(base)-1].Exponent != nil)
		base[len(base)-1].Exponent = t.set(n.args[1], bindsAsCondition)
		return base
	case opAbs:
		return Math{{Kind: Brackets, Text: "||", Inner: t.set(n.args[0], bindsAsCondition)}}
	case opSum, opSumProduct:
		term := Mul(append([]Expr{n.v}, n.args...)...)
		if t.numbers {
			return bracket(t.listed(term, len(n.v.Values), "+"), within > bindsAsSum)
		}
		return append(Math{{Text: "Σ\u00a0"}}, t.set(term, bindsAsProduct)...)
	case opAdd, opSub, opMul, opAbove, opAtLeast, opAnd, opOr:
		return t.infix(n, within)
	default:
		return t.call(n)
	}
}

func (t *typesetter) infix(n node, within int) Math {
	binds, rest, neutral := bindsAsCondition, bindsAsSum, 0.0
	if in, ok := sheetInfix[n.op]; ok {
		binds, rest = in.binds, in.rest
	}
	if n.op == opMul {
		neutral = 1
	}
	var args []Expr
	for _, a := range n.args {
		if a.node().op != opOptional || !alwaysEquals(a, neutral) {
			args = append(args, a)
		}
	}
	switch len(args) {
	case 0:
		return t.constant(neutral, within)
	case 1:
		return t.set(args[0], within)
	}
	m := t.set(args[0], binds)
	for _, a := range args[1:] {
		m = append(append(m, Atom{Kind: Operator, Text: printedInfix[n.op]}), t.set(a, rest)...)
	}
	return bracket(m, binds < within)
}

func alwaysEquals(e Expr, x float64) bool {
	for row := range Rows(e) {
		if Eval(e, row, (*Var).Value) != x {
			return false
		}
	}
	return true
}

func (t *typesetter) call(n node) Math {
	var inner Math
	if n.op == opSin || n.op == opCos || n.op == opTan {
		defer func(outer bool) { t.inAngle = outer }(t.inAngle)
		t.inAngle = true
	}
	separator := argumentSeparator
	if n.v != nil && t.numbers {
		inner = t.listed(n.v, len(n.v.Values), argumentSeparator)
	} else if n.v != nil {
		inner = t.variable(n.v, 0, bindsAsCondition)
	}
	if n.op == opCountAbove {
		separator = ">"
	}
	for _, a := range n.args {
		if inner != nil {
			inner = append(inner, Atom{Kind: Operator, Text: separator})
		}
		inner = append(inner, t.set(a, bindsAsCondition)...)
	}
	name := printedCalls[n.op]
	if strings.Contains(name, ".") {
		name = t.lang.Text(name)
	}
	return append(Math{{Text: name}}, bracket(inner, true)...)
}

// listed writes a series out in full, or by its ends when it is longer than a year's months.
func (t *typesetter) listed(term Expr, rows int, separator string) Math {
	inRow := typesetter{lang: t.lang, numbers: true, kept: t.kept}
	m := inRow.set(term, bindsAsSum)
	last := rows - 1
	for row := 1; row <= last; row++ {
		m = append(m, Atom{Kind: Operator, Text: separator})
		if last >= 12 && row == 2 {
			m, row = append(m, Atom{Text: "…"}), last-1
			continue
		}
		inRow.row = row
		m = append(m, inRow.set(term, bindsAsSum)...)
	}
	return m
}

func (t *typesetter) variable(v *Var, row, within int) Math {
	if t.kept != nil && t.kept(v) || !t.numbers && v.Symbol != "" {
		t.seen = appendNew(t.seen, v)
		return Symbol(v.Symbol)
	}
	text := v.Digits(t.lang, row)
	switch {
	case text == "":
		text = "0"
	case v.Unit == unit.Fraction:
		// A calculator wants 0.572, not 57.2 %.
		text = t.lang.Number(v.Value(row), v.ShownDecimals()+2)
	case v.Unit == unit.Degree && t.inAngle:
		text += "°"
	}
	return signed(text, within)
}

func (t *typesetter) constant(x float64, within int) Math {
	const smallestInFull = 1e-3
	if x == float64(Pi) {
		return Math{{Text: "π"}}
	}
	if x == 0 || math.Abs(x) >= smallestInFull {
		return signed(t.lang.Exact(x), within)
	}
	exponent := int(math.Floor(math.Log10(math.Abs(x))))
	return bracket(Math{
		{Text: t.lang.Exact(x/math.Pow10(exponent)) + "×10", Exponent: signed(strconv.Itoa(exponent), bindsAsCondition)},
	}, within > bindsAsPower)
}

// signed gives a number a true minus sign, and brackets where that would meet an operator.
func signed(number string, within int) Math {
	if digits, negative := strings.CutPrefix(number, "-"); negative {
		return bracket(Math{{Text: "−" + digits}}, within > bindsAsCondition)
	}
	return Math{{Text: number}}
}

func bracket(m Math, needed bool) Math {
	if !needed {
		return m
	}
	return Math{{Kind: Brackets, Text: "()", Inner: m}}
}
