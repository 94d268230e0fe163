package grid

import (
	"math"
	"slices"
	"strings"
	"time"
)

// function is one that takes single values. Those that depend on the clock or the locale are left out.
type function struct {
	minArgs, maxArgs int
	apply            func(args []Cell) Cell
}

const maxArguments = 255

var functions = map[string]function{
	"IF": {2, 3, ifThen}, "IFERROR": {2, 2, ifError}, "CHOOSE": {2, maxArguments, choose},
	"TRUE": constant(boolCell(true)), "FALSE": constant(boolCell(false)),
	"NA": constant(errorCell("#N/A")), "PI": constant(number(math.Pi)),
	"ISBLANK": isKind(Empty), "ISNUMBER": isKind(Number), "ISTEXT": isKind(Text), "ISERROR": isKind(Broken), "N": {1, 1, numberOrZero},
	"NOT": numeric(1, func(n []float64) Cell { return boolCell(n[0] == 0) }),

	"ABS": unary(math.Abs), "SQRT": unary(math.Sqrt), "EXP": unary(math.Exp), "LN": unary(math.Log), "LOG10": unary(math.Log10),
	"SIN": unary(math.Sin), "COS": unary(math.Cos), "TAN": unary(math.Tan),
	"ASIN": unary(math.Asin), "ACOS": unary(math.Acos), "ATAN": unary(math.Atan),
	"RADIANS": unary(func(n float64) float64 { return n * math.Pi / 180 }),
	"DEGREES": unary(func(n float64) float64 { return n * 180 / math.Pi }),
	"POWER":   numeric(2, func(n []float64) Cell { return arithmetic("^", n[0], n[1]) }),
	"MOD":     numeric(2, remainder),

	"INT":   unary(func(n float64) float64 { return math.Floor(round15(n)) }),
	"ROUND": toDecimals(math.Round), "ROUNDUP": toDecimals(math.Ceil), "ROUNDDOWN": toDecimals(math.Floor),
	"CEILING": toMultiple(math.Ceil), "FLOOR": toMultiple(math.Floor),

	"CONCATENATE": {1, maxArguments, join}, "CONCAT": {1, maxArguments, join},
	"UPPER": onText(0, func(t []rune, _ []int) Cell { return textResult(strings.ToUpper(string(t))) }),
	"LOWER": onText(0, func(t []rune, _ []int) Cell { return textResult(strings.ToLower(string(t))) }),
	"TRIM":  onText(0, trim),
	"LEN":   onText(0, func(t []rune, _ []int) Cell { return number(float64(len(t))) }),
	"LEFT":  onText(1, func(t []rune, n []int) Cell { return slice(t, 0, n[0]) }),
	"RIGHT": onText(1, func(t []rune, n []int) Cell { return slice(t, max(0, len(t)-n[0]), n[0]) }),
	"MID":   onText(2, func(t []rune, n []int) Cell { return slice(t, n[0]-1, n[1]) }),
}

func (e *evaluator) call(name string, operands []operand) Cell {
	f, ok := functions[name]
	if !ok {
		if f, ok = dateFunctions[name]; !ok || e.date1904 {
			return e.callOnRanges(name, operands)
		}
	}
	if len(operands) < f.minArgs || len(operands) > f.maxArgs {
		return unknown
	}
	args := make([]Cell, len(operands))
	for i, o := range operands {
		args[i] = e.scalar(o)
		e.work += len(args[i].Text)
	}
	if e.work > maxWork {
		return unknown
	}
	return f.apply(args)
}

func constant(c Cell) function { return function{0, 0, func([]Cell) Cell { return c }} }

func isKind(kind Kind) function {
	return function{1, 1, func(args []Cell) Cell {
		if isUnknown(args[0]) {
			return unknown
		}
		return boolCell(args[0].Kind == kind)
	}}
}

func numberOrZero(args []Cell) Cell {
	if args[0].Kind == Text {
		return number(0)
	}
	return toNumber(args[0])
}

func ifThen(args []Cell) Cell {
	switch test := args[0]; {
	case test.Kind == Broken:
		return test
	case test.Kind == Text:
		return unknown
	case test.Number != 0:
		return args[1]
	case len(args) == 3:
		return args[2]
	}
	return boolCell(false)
}

func ifError(args []Cell) Cell {
	if args[0].Kind == Broken && !isUnknown(args[0]) {
		return args[1]
	}
	return args[0]
}

func choose(args []Cell) Cell {
	switch i := toNumber(args[0]); {
	case i.Kind == Broken:
		return i
	case i.Number < 1 || i.Number >= float64(len(args)):
		return errorCell("#VALUE!")
	default:
		return args[int(i.Number)]
	}
}

func numeric(count int, f func([]float64) Cell) function {
	return function{count, count, func(args []Cell) Cell {
		numbers := make([]float64, count)
		for i := range args {
			args[i] = toNumber(args[i])
			numbers[i] = args[i].Number
		}
		if broken, ok := firstBroken(args...); ok {
			return broken
		}
		return f(numbers)
	}}
}

func unary(f func(float64) float64) function {
	return numeric(1, func(n []float64) Cell { return number(f(n[0])) })
}

func remainder(n []float64) Cell {
	if n[1] == 0 {
		return errorCell("#DIV/0!")
	}
	return arithmetic("-", n[0], n[1]*math.Floor(round15(n[0]/n[1])))
}

// toDecimals rounds a number's size, and keeps its sign.
func toDecimals(round func(float64) float64) function {
	return numeric(2, func(n []float64) Cell {
		if math.Abs(n[1]) > 15 {
			return unknown
		}
		scale := math.Pow10(int(n[1]))
		return number(round15(math.Copysign(round(round15(math.Abs(n[0])*scale))/scale, n[0])))
	})
}

func toMultiple(round func(float64) float64) function {
	return numeric(2, func(n []float64) Cell {
		if n[0] < 0 || n[1] <= 0 {
			return unknown
		}
		return number(round15(round(round15(n[0]/n[1])) * n[1]))
	})
}

// onText makes a function of a text and some counts.
func onText(counts int, f func([]rune, []int) Cell) function {
	return function{1 + counts, 1 + counts, func(args []Cell) Cell {
		text := toText(args[0])
		if text.Kind == Broken {
			return text
		}
		return numeric(counts, func(numbers []float64) Cell {
			whole := make([]int, counts)
			for i, n := range numbers {
				whole[i] = int(max(-1, min(n, maxTextResult)))
			}
			return f([]rune(text.Text), whole)
		}).apply(args[1:])
	}}
}

func slice(text []rune, from, count int) Cell {
	if from < 0 || count < 0 {
		return errorCell("#VALUE!")
	}
	return textResult(string(text[min(from, len(text)):min(from+count, len(text))]))
}

func trim(text []rune, _ []int) Cell {
	return textResult(strings.Join(strings.FieldsFunc(string(text), func(r rune) bool { return r == ' ' }), " "))
}

// dateFunctions count from 1900.
var dateFunctions = map[string]function{
	"DATE":  numeric(3, dateSerial),
	"YEAR":  datePart(time.Time.Year),
	"MONTH": datePart(func(t time.Time) int { return int(t.Month()) }),
	"DAY":   datePart(time.Time.Day),
}

func dateSerial(n []float64) Cell {
	if n[0] <= 1900 || slices.Min(n) < 0 || slices.Max(n) > 9999 {
		return unknown
	}
	t := time.Date(int(n[0]), time.Month(n[1]), int(n[2]), 0, 0, 0, 0, time.UTC)
	return number(float64(t.Unix()/secondsPerDay + unixSerial))
}

func datePart(part func(time.Time) int) function {
	return numeric(1, func(n []float64) Cell {
		if n[0] < leapBugSerial+1 || n[0] >= endSerial {
			return unknown
		}
		return number(float64(part(time.Unix((int64(n[0])-unixSerial)*secondsPerDay, 0).UTC())))
	})
}
