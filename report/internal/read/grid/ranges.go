package grid

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// callOnRanges works out the functions that take ranges.
func (e *evaluator) callOnRanges(name string, args []operand) Cell {
	n := len(args)
	switch {
	case n == 0:
	case reducers[name] != nil:
		return e.reduce(name, args)
	case name == "SUMPRODUCT" && n == 2:
		return e.sumProduct(args[0].reference, args[1].reference)
	case name == "COUNTIF" && n == 2:
		return e.sumIf(args[0].reference, e.scalar(args[1]), nil)
	case name == "SUMIF" && n == 2, name == "SUMIF" && n == 3 && args[2].reference != nil:
		return e.sumIf(args[0].reference, e.scalar(args[1]), args[2*(n-2)].reference)
	case name == "MATCH" && (n == 2 || n == 3):
		return e.match(e.scalar(args[0]), args[1].reference, e.option(args, 2))
	case (name == "VLOOKUP" || name == "HLOOKUP") && (n == 3 || n == 4):
		return e.lookUp(name == "VLOOKUP", args)
	case name == "INDEX" && (n == 2 || n == 3):
		return e.indexOf(args)
	}
	return unknown
}

// option returns an argument that is 1 when left out.
func (e *evaluator) option(args []operand, i int) Cell {
	if i >= len(args) {
		return number(1)
	}
	return toNumber(e.scalar(args[i]))
}

// reducers get at least one number, except the counts.
var reducers = map[string]func([]float64) Cell{
	"SUM":     func(n []float64) Cell { return number(total(n)) },
	"AVERAGE": func(n []float64) Cell { return number(total(n) / float64(len(n))) },
	"MIN":     func(n []float64) Cell { return number(slices.Min(n)) },
	"MAX":     func(n []float64) Cell { return number(slices.Max(n)) },
	"AND":     func(n []float64) Cell { return boolCell(!slices.Contains(n, 0)) },
	"OR":      func(n []float64) Cell { return boolCell(slices.Min(n) != 0 || slices.Max(n) != 0) },
	"COUNT":   count,
	"COUNTA":  count,
	"PRODUCT": func(n []float64) Cell {
		product := 1.0
		for _, v := range n {
			product *= v
		}
		return number(product)
	},
}

func count(n []float64) Cell { return number(float64(len(n))) }

func total(numbers []float64) (sum float64) {
	for _, n := range numbers {
		sum += n
	}
	return sum
}

// reduce gathers numbers. The texts in a range are passed over; programs disagree on truth values there.
func (e *evaluator) reduce(name string, args []operand) Cell {
	var numbers []float64
	counts, logical := strings.HasPrefix(name, "COUNT"), name == "AND" || name == "OR"
	for _, o := range args {
		if o.reference == nil {
			switch c := o.value; {
			case isUnknown(c), c.Kind == Text && name != "COUNTA", c.Kind == Empty, c.Kind == Broken && counts:
				return unknown
			case c.Kind == Broken:
				return c
			}
			numbers = append(numbers, o.value.Number)
			continue
		}
		for _, c := range e.cells(*o.reference) {
			switch {
			case isUnknown(c), len(numbers) > MaxRows:
				return unknown
			case c.Kind == Number, c.Kind == Bool && logical, name == "COUNTA":
				numbers = append(numbers, c.Number)
			case c.Kind == Bool:
				return unknown
			case c.Kind == Broken && !counts:
				return c
			}
		}
	}
	switch {
	case len(numbers) > 0:
		return reducers[name](numbers)
	case name == "AVERAGE":
		return errorCell("#DIV/0!")
	case logical:
		return errorCell("#VALUE!")
	}
	return number(0)
}

func (e *evaluator) sumProduct(a, b *block) Cell {
	if a == nil || b == nil || a.height() != b.height() || a.width() != b.width() {
		return unknown
	}
	if check := e.reduce("SUM", []operand{{reference: a}, {reference: b}}); check.Kind == Broken {
		return check
	}
	sum := 0.0
	for row, c := range e.cells(*a) {
		sum += c.Number * e.cell(*b, row-a.top, int(c.Column)-a.left).Number
	}
	return number(sum)
}

var numberCriterion = regexp.MustCompile(`^(<=|>=|<|>|=|)(-?\d+)$`)

// isPlain reports whether a text stands for itself in a search.
func isPlain(text string) bool { return !strings.ContainsAny(text, "*?~") }

// sumIf counts if it has nothing to add up. It knows a comparison with a number, and a plain word.
func (e *evaluator) sumIf(tested *block, criterion Cell, added *block) Cell {
	mark := "="
	if m := numberCriterion.FindStringSubmatch(criterion.Text); m != nil {
		n, _ := strconv.ParseFloat(m[2], 64) // digits
		if criterion = number(n); m[1] != "" {
			mark = m[1]
		}
	}
	isWord := criterion.Kind == Text && isPlain(criterion.Text) && startsWithLetter.MatchString(criterion.Text)
	if tested == nil || criterion.Kind != Number && !isWord {
		return unknown
	}
	sum := 0.0
	for row, c := range e.cells(*tested) {
		switch {
		case isUnknown(c), c.Kind == Bool, c.Kind == Text && !isWord && mark == "=" && hasDigit(c.Text):
			return unknown
		case c.Kind != criterion.Kind || operate(mark, c, criterion).Number == 0:
		case added == nil:
			sum++
		default:
			if c = e.cell(*added, row-tested.top, int(c.Column)-tested.left); c.Kind == Broken || c.Kind == Bool {
				return unknown
			}
			sum += c.Number
		}
	}
	return number(sum)
}

var startsWithLetter = regexp.MustCompile(`^\pL`)

// match finds a value in a row or a column, from 1. Unless the mode is 0 it takes
// the last number that is not above the value, and needs the numbers in order.
func (e *evaluator) match(sought Cell, in *block, mode Cell) Cell {
	if broken, ok := firstBroken(sought, mode); ok {
		return broken
	}
	exact := mode.Number == 0
	if in == nil || in.height() > 1 && in.width() > 1 || mode.Number < 0 ||
		sought.Kind != Number && (!exact || sought.Kind != Text || sought.Text == "" || !isPlain(sought.Text)) {
		return unknown
	}
	found, previous := errorCell("#N/A"), Cell{}
	for row, c := range e.cells(*in) {
		position := number(float64(row - in.top + int(c.Column) - in.left + 1))
		switch {
		case isUnknown(c):
			return unknown
		case c.Kind != sought.Kind:
			continue
		case exact && compare(c, sought) == 0:
			return position
		case exact:
		case previous.Kind != Empty && c.Number < previous.Number:
			return unknown
		case c.Number <= sought.Number:
			found = position
		}
		previous = c
	}
	return found
}

func (e *evaluator) lookUp(vertical bool, args []operand) Cell {
	if args[1].reference == nil {
		return unknown
	}
	table, keys, mode := *args[1].reference, *args[1].reference, e.option(args, 3)
	if vertical {
		keys.right = keys.left
	} else {
		keys.bottom = keys.top
	}
	along, across := e.match(e.scalar(args[0]), &keys, mode), e.option(args, 2)
	if vertical {
		return e.pick(table, along, across)
	}
	return e.pick(table, across, along)
}

func (e *evaluator) indexOf(args []operand) Cell {
	table, first := args[0].reference, e.option(args, 1)
	switch {
	case table == nil, len(args) == 2 && table.height() > 1 && table.width() > 1:
		return unknown
	case len(args) == 2 && table.height() == 1:
		return e.pick(*table, number(1), first)
	}
	return e.pick(*table, first, e.option(args, 2))
}

// pick counts from 1. A 0 would stand for a whole row or column.
func (e *evaluator) pick(table block, row, column Cell) Cell {
	if broken, ok := firstBroken(row, column); ok {
		return broken
	}
	switch {
	case row.Number < 1, column.Number < 1:
		return unknown
	case row.Number >= float64(table.height()+1), column.Number >= float64(table.width()+1):
		return errorCell("#REF!")
	}
	return e.cell(table, int(row.Number)-1, int(column.Number)-1)
}
