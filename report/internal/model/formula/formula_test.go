package formula

import (
	"math"
	"strconv"
	"testing"

	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// byID names each cell after its Var.
type byID struct{}

func (byID) Cell(v *Var, row int) string {
	if v.IsSeries() {
		return v.ID + strconv.Itoa(row+1)
	}
	return v.ID
}

func (byID) Range(v *Var) string { return v.ID + "1:" + v.ID + strconv.Itoa(len(v.Values)) }

func TestThreeFormsOfAFormula(t *testing.T) {
	number := func(id string, u unit.Unit, values ...float64) *Var {
		return &Var{ID: id, Symbol: id, Unit: u, Decimals: AsGiven, Values: values}
	}
	a, b, cold := number("a", "", 6), number("b", "", 2), number("c", "", -3)
	series, tilt, share := number("s", "", 1, 2, 4), number("t", unit.Degree, 30), number("f", unit.Fraction, 0.5)
	kind, blank := &Var{ID: "k", Words: `Gas "B"`}, number("z", "")
	for _, c := range []struct {
		formula                 Expr
		value                   float64
		sheet, symbols, numbers string
	}{
		{Sub(a, Sub(b, cold)), 1, "a-(b-c)", "a − (b − c)", "6 − (2 − (−3))"},
		{Div(a, Mul(b, cold)), -1, "a/(b*c)", "a / (b · c)", "6 / (2 · (−3))"},
		{Mul(Add(a, b), share), 4, "(a+b)*f", "(a + b) · f", "(6 + 2) · 0.50"},
		{Pow(cold, b), 9, "c^b", "c^b", "(−3)^2"},
		{Pow(Pow(b, b), Const(-1)), 0.25, "(b^b)^(-1)", "(b^b)^−1", "(2^2)^−1"},
		{Mul(Const(2.5e-7), a), 1.5e-6, "2.5E-07*a", "2.5×10^−7 · a", "2.5×10^−7 · 6"},
		{Mul(Sin(tilt), tilt), 15, "SIN(RADIANS(t))*t", "sin(t) · t", "sin(30°) · 30"},
		{Mul(series, a), 12, "s2*a", "s · a", "2 · 6"},
		{Div(Sum(series), b), 3.5, "SUM(s1:s3)/b", "(Σ\u00a0s) / b", "(1 + 2 + 4) / 2"},
		{CountAbove(series, b), 1, "SUMPRODUCT(--(ROUND(s1:s3-b,8)>0))", "count(s > b)", "count(1; 2; 4 > 2)"},
		{Add(a, Optional(blank)), 6, "a+N(z)", "a", "6"},
		{Ratio(a, cold), 0, "IF(c>0,a/c,0)", "0", "0"},
		{If(Is(kind, `gas "b"`), a, b), 6, `IF(OR(k&""="gas ""b"""),a,b)`, "a", "6"},
		{Printed(Max(a, b), a), 6, "MAX(a,b)", "a", "6"},
		{Ceil(Mul(Const(0.1), Const(3), Const(10))), 3, "-INT(-ROUND(0.1*3*10,8))", "round up(0.1 · 3 · 10)", "round up(0.1 · 3 · 10)"},
	} {
		work := Work(c.formula, 1, wording.English)
		got := [3]string{Spreadsheet(c.formula, 1, byID{}), work.InSymbols.Plain(), work.InNumbers.Plain()}
		if want := [3]string{c.sheet, c.symbols, c.numbers}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if value := Eval(c.formula, 1, (*Var).Value); math.Abs(value-c.value) > 1e-12 {
			t.Errorf("%s = %g, want %g", c.sheet, value, c.value)
		}
	}
}

func TestDustDoesNotDecideAComparison(t *testing.T) {
	sum := Add(Const(0.1), Const(0.2))
	if Holds(Above(sum, Const(0.3)), 0) || !Holds(AtLeast(Const(0.3), sum), 0) || !Holds(Above(Const(0.3000001), sum), 0) {
		t.Error("0.1 + 0.2 should equal 0.3, and no more")
	}
}
