package grid

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Formulas are worked out here and not by excelize, which gives wrong results without
// an error: 2 for IF(3,1,2), 4.34 for ROUNDDOWN(4.35,2), and a number for the text 007.
// Wherever spreadsheet programs or their locales disagree, the result is unknown.

// unknown is a result that cannot be told. Unlike an error value, no function catches it.
var unknown = Cell{Kind: Broken, Text: "="}

func isUnknown(c Cell) bool { return c.Kind == Broken && strings.HasPrefix(c.Text, "=") }

func errorCell(text string) Cell { return Cell{Kind: Broken, Text: text} }
func number(n float64) Cell      { return numberCell(n+0, asNumber) } // adding 0 turns -0 into 0

// textResult keeps the empty text apart from a blank cell.
func textResult(text string) Cell {
	if len(text) > maxTextResult {
		return unknown
	}
	return Cell{Kind: Text, Text: text}
}

// operand is a value, or a reference that has not been followed yet.
type operand struct {
	value     Cell
	reference *block
}

// scalar follows a reference to one cell. A range would mean an array or an intersection.
func (e *evaluator) scalar(o operand) Cell {
	switch {
	case o.reference == nil:
		return o.value
	case o.reference.height() > 1 || o.reference.width() > 1:
		return unknown
	}
	return e.cell(*o.reference, 0, 0)
}

// calculation reads a formula's terms, and works it out as it goes.
type calculation struct {
	*evaluator
	terms     []term
	malformed bool
}

func (e *evaluator) calculate(terms []term) Cell {
	c := calculation{evaluator: e, terms: terms}
	result := e.scalar(c.expression(0))
	if c.malformed || len(c.terms) > 0 {
		return unknown
	}
	return result
}

// take passes the next term if it is one of the marks, and returns it.
func (c *calculation) take(marks ...string) string {
	if len(c.terms) == 0 || c.terms[0].kind != termMark || !slices.Contains(marks, c.terms[0].text) {
		return ""
	}
	mark := c.terms[0].text
	c.terms = c.terms[1:]
	return mark
}

// operators go from the loosest to the tightest. A sign binds tighter still: -3^2 is 9.
var operators = [][]string{{"=", "<>", "<", ">", "<=", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

func (c *calculation) expression(level int) operand {
	if level == len(operators) {
		return c.signed()
	}
	left := c.expression(level + 1)
	for mark := c.take(operators[level]...); mark != ""; mark = c.take(operators[level]...) {
		result := operate(mark, c.scalar(left), c.scalar(c.expression(level+1)))
		c.work += len(result.Text) / 16
		left = operand{value: result}
	}
	return left
}

func (c *calculation) signed() operand {
	factor, converted := 1.0, false
	for sign := c.take("+", "-"); sign != ""; sign = c.take("+", "-") {
		if sign == "-" {
			factor, converted = -factor, true
		}
	}
	o := c.primary()
	for c.take("%") != "" {
		factor, converted = factor*100, true
	}
	if converted {
		return operand{value: operate("/", c.scalar(o), number(factor))}
	}
	return o
}

func (c *calculation) primary() operand {
	if len(c.terms) == 0 || c.nested >= maxNested {
		c.malformed, c.terms = true, nil
		return operand{value: unknown}
	}
	t := &c.terms[0]
	c.terms = c.terms[1:]
	switch {
	case t.kind == termReference:
		return operand{reference: &t.block}
	case t.kind == termText:
		return operand{value: textResult(strings.ReplaceAll(t.text[1:len(t.text)-1], `""`, `"`))}
	case t.kind == termFunction:
		return operand{value: c.call(t.text, c.arguments())}
	case t.text == "TRUE", t.text == "FALSE":
		return operand{value: boolCell(t.text == "TRUE")}
	case t.kind == termNumber:
		n, _ := strconv.ParseFloat(t.text, 64) // too large a one is infinite, and so #NUM!
		return operand{value: number(n)}
	case t.text == "(":
		if inside := c.arguments(); len(inside) == 1 {
			return inside[0]
		}
	}
	c.malformed = true
	return operand{value: unknown}
}

// arguments reads through the closing bracket. One that is left out is blank.
func (c *calculation) arguments() []operand {
	if c.take(")") != "" {
		return nil
	}
	c.nested++
	defer func() { c.nested-- }()
	var all []operand
	for {
		o, end := operand{}, c.take(",", ")")
		if end == "" {
			o, end = c.expression(0), c.take(",", ")")
		}
		if all = append(all, o); end != "," {
			c.malformed = c.malformed || end == ""
			return all
		}
	}
}

func operate(mark string, a, b Cell) Cell {
	switch mark {
	case "&":
		return join([]Cell{a, b})
	case "+", "-", "*", "/", "^":
		if a, b = toNumber(a), toNumber(b); a.Kind != Broken && b.Kind != Broken {
			return arithmetic(mark, a.Number, b.Number)
		}
	}
	if broken, ok := firstBroken(a, b); ok {
		return broken
	}
	order := compare(a, b)
	switch {
	case mark == "=", mark == "<>":
		return boolCell((order == 0) == (mark == "="))
	case order == 0:
		return boolCell(strings.HasSuffix(mark, "="))
	case a.Kind == Text && b.Kind == Text: // their order depends on the language
		return unknown
	}
	return boolCell((order < 0) == (mark[0] == '<'))
}

func arithmetic(mark string, a, b float64) Cell {
	switch {
	case mark == "*":
		return number(a * b)
	case mark == "/" && b == 0:
		return errorCell("#DIV/0!")
	case mark == "/":
		return number(a / b)
	case mark == "^" && a == 0 && b <= 0:
		return unknown
	case mark == "^":
		return number(math.Pow(a, b))
	case mark == "-":
		b = -b
	}
	if compareNumbers(a, -b) == 0 { // spreadsheets hide the crumbs of 0.3-0.1-0.2
		return number(0)
	}
	return number(a + b)
}

// firstBroken returns the first error among some values, unless one of them is unknown.
func firstBroken(values ...Cell) (Cell, bool) {
	if slices.ContainsFunc(values, isUnknown) {
		return unknown, true
	}
	if i := slices.IndexFunc(values, func(c Cell) bool { return c.Kind == Broken }); i >= 0 {
		return values[i], true
	}
	return Cell{}, false
}

// compare ignores case. A blank is 0 or "", whichever fits; numbers come before texts, and those before truth values.
func compare(a, b Cell) int {
	if a.Kind == Empty {
		a.Kind = b.Kind
	} else if b.Kind == Empty {
		b.Kind = a.Kind
	}
	switch {
	case a.Kind != b.Kind:
		order := []Kind{Number, Text, Bool}
		return slices.Index(order, a.Kind) - slices.Index(order, b.Kind)
	case a.Kind != Text:
		return compareNumbers(a.Number, b.Number)
	case strings.EqualFold(a.Text, b.Text):
		return 0
	}
	return strings.Compare(a.Text, b.Text)
}

// compareNumbers looks no further than a spreadsheet's fifteen digits.
func compareNumbers(a, b float64) int {
	if math.Abs(a-b) < 1e-15*math.Abs(a) {
		return 0
	}
	return cmp.Compare(a, b)
}

// round15 rounds to the fifteen digits that a spreadsheet keeps.
func round15(n float64) float64 {
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'e', 14, 64), 64)
	return n
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// toNumber converts only the texts that mean the same everywhere, which 1.500 does not.
func toNumber(c Cell) Cell {
	switch {
	case c.Kind == Broken:
		return c
	case c.Kind != Text:
		return number(c.Number)
	case !hasDigit(c.Text):
		return errorCell("#VALUE!")
	}
	if n, err := strconv.Atoi(c.Text); err == nil {
		return number(float64(n))
	}
	return unknown
}

func toText(c Cell) Cell {
	switch size := math.Abs(c.Number); {
	case c.Kind == Broken:
		return c
	case c.Kind == Text, c.Kind == Empty:
		return textResult(c.Text)
	case c.Kind == Number && (size == 0 || size >= 1e-4 && size < 1e15):
		return textResult(strconv.FormatFloat(round15(c.Number), 'f', -1, 64))
	}
	return unknown
}

func join(values []Cell) Cell {
	var b strings.Builder
	for _, v := range values {
		if v = toText(v); v.Kind == Broken {
			return v
		}
		if b.WriteString(v.Text); b.Len() > maxTextResult {
			return unknown
		}
	}
	return textResult(b.String())
}
