package formula

import (
	"math"
	"slices"
)

// Role is the part that a Var plays in a Recipe.
type Role uint8

// The roles.
const (
	Fixed  Role = iota // its values are written in
	Open               // its values are supplied when the Recipe is used
	Worked             // its own formula is written in
)

// Recipe is a formula that stands alone and can be kept as JSON. It is Numbers, the Open
// Var that ID names, or an operation on other Recipes. Stored Recipes must stay readable.
type Recipe struct {
	Op string   `json:"op,omitempty"`
	Of []Recipe `json:"of,omitempty"`
	// Rows is the length of the series that an operation on a whole series goes over.
	Rows int    `json:"rows,omitempty"`
	ID   string `json:"id,omitempty"`
	// Numbers holds one value, or one for each row.
	Numbers []float64 `json:"numbers,omitempty"`
}

var recipeOps = map[op]string{
	opAdd: "add", opSub: "subtract", opMul: "multiply", opDiv: "divide", opPow: "power", opMin: "min", opMax: "max",
	opAbove: "above", opAtLeast: "at_least", opAnd: "and", opOr: "or", opIf: "if",
	opAbs: "abs", opSin: "sin", opCos: "cos", opTan: "tan", opAtan: "atan", opCeil: "ceil", opFloor: "floor", opRound: "round",
	opLn: "ln", opAt: "at", opSum: "sum", opSumProduct: "sum", opHighest: "highest", opLowest: "lowest", opCountAbove: "sum",
}

var opsByName = func() map[string]op {
	ops := map[string]op{}
	for o, name := range recipeOps {
		ops[name] = o
	}
	ops[recipeOps[opSum]] = opSum
	return ops
}()

// unknownOp stands for a result that is no number.
const unknownOp = "unknown"

// NewRecipe states a formula as it is printed, in terms of its Open Vars alone.
// A formula that is printed as a bare number is a look-up, and is kept whole.
func NewRecipe(e Expr, role func(*Var) Role) Recipe {
	n := e.node()
	r := Recipe{Op: recipeOps[n.op]}
	args := n.args
	switch n.op {
	case opVar:
		switch role(n.v) {
		case Open:
			return Recipe{ID: n.v.ID}
		case Worked:
			return NewRecipe(n.v.Formula, role)
		}
	case opOptional:
		return NewRecipe(args[0], role)
	case opPrinted:
		if args[1].node().op == opConst {
			return NewRecipe(args[0], role)
		}
		return NewRecipe(args[1], role)
	case opIf:
		if c := NewRecipe(args[0], role).Numbers; len(c) > 0 && slices.Min(c) == slices.Max(c) {
			return NewRecipe(args[2-int(truth(c[0] != 0))], role)
		}
	case opAt:
		args = []Expr{n.v, Const(n.number)}
	case opSum, opSumProduct, opHighest, opLowest, opCountAbove:
		r.Rows, args = max(1, len(n.v.Values)), []Expr{seriesTerm(n)}
	}
	for _, a := range args {
		r.Of = append(r.Of, NewRecipe(a, role))
	}
	if r.Reads() != nil {
		return r
	}
	return settled(e)
}

// seriesTerm is what an operation on a whole series takes from each row.
func seriesTerm(n node) Expr {
	switch n.op {
	case opSumProduct:
		return Mul(n.v, n.args[0])
	case opCountAbove:
		return Above(n.v, n.args[0])
	}
	return n.v
}

// settled is the Recipe of a formula that reads no Open Var.
func settled(e Expr) Recipe {
	numbers := make([]float64, Rows(e))
	for row := range numbers {
		if numbers[row] = Eval(e, row, (*Var).Value); math.IsNaN(numbers[row]) || math.IsInf(numbers[row], 0) {
			return Recipe{Op: unknownOp}
		}
	}
	return Recipe{Numbers: numbers}
}

// Reads lists the IDs of the Open Vars, each once.
func (r Recipe) Reads() []string {
	var ids []string
	if r.ID != "" {
		return []string{r.ID}
	}
	for _, part := range r.Of {
		for _, id := range part.Reads() {
			if !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// Eval works the Recipe out for one row. A Recipe that makes no sense gives NaN.
func (r Recipe) Eval(row int, value func(id string, row int) float64) float64 {
	o, known := opsByName[r.Op]
	switch {
	case r.ID != "":
		return value(r.ID, row)
	case len(r.Numbers) == 1:
		return r.Numbers[0]
	case row >= 0 && row < len(r.Numbers):
		return r.Numbers[row]
	case !known || len(r.Of) == 0:
		return math.NaN()
	case o == opAt && len(r.Of) == 2:
		return r.Of[0].Eval(int(r.Of[1].Eval(row, value)), value)
	}
	if fold, whole := seriesFolds[o]; whole {
		x := r.Of[0].Eval(0, value)
		for row := 1; row < r.Rows; row++ {
			x = binary(fold, x, r.Of[0].Eval(row, value))
		}
		return x
	}
	x := r.Of[0].Eval(row, value)
	switch {
	case o == opIf && len(r.Of) == 3:
		return r.Of[2-int(truth(x != 0))].Eval(row, value)
	case len(r.Of) == 1:
		return unary(o, x)
	}
	for _, part := range r.Of[1:] {
		x = binary(o, x, part.Eval(row, value))
	}
	return x
}

var seriesFolds = map[op]op{opSum: opAdd, opHighest: opMax, opLowest: opMin}

// Renamed is the Recipe with other IDs for its Open Vars.
func (r Recipe) Renamed(rename func(id string) string) Recipe {
	if r.ID != "" {
		r.ID = rename(r.ID)
	}
	r.Of = slices.Clone(r.Of)
	for i, part := range r.Of {
		r.Of[i] = part.Renamed(rename)
	}
	return r
}
