package formula

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"sunsheet/report/internal/text/wording"
)

func TestRecipeFollowsOpenValuesThroughJSON(t *testing.T) {
	area := &Var{ID: "area", Values: []float64{2}}
	sun := &Var{ID: "sun", Values: []float64{1, 4, 9}}
	gain := &Var{ID: "gain", Values: []float64{2, 8, 18}, Formula: Mul(area, sun)}
	kind := &Var{Words: "flat"}
	role := func(v *Var) Role { return map[*Var]Role{area: Open, gain: Worked}[v] }

	// With an area of 3 the gains are 3, 12 and 27.
	for name, c := range map[string]struct {
		e    Expr
		want float64
	}{
		"row":     {gain, 12},
		"sum":     {Sum(gain), 42},
		"product": {SumProduct(gain, sun), 3 + 48 + 243},
		"highest": {Sub(Highest(gain), Lowest(gain)), 24},
		"count":   {CountAbove(gain, Const(10)), 2},
		"at":      {At(gain, 2), 27},
		"choice":  {If(Is(kind, "flat"), Pow(area, Const(2)), Unknown()), 9},
		"printed": {Printed(Mul(sun, Const(2)), gain), 12},
		"look-up": {Printed(Bands(area, []Band{{2, Const(10)}}, Const(20)), Const(10)), 20},
		"round":   {Ceil(Div(area, Const(2))), 2},
	} {
		data, err := json.Marshal(NewRecipe(c.e, role))
		var r Recipe
		if err != nil || json.Unmarshal(data, &r) != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := r.Eval(1, func(string, int) float64 { return 3 }); got != c.want || !slices.Equal(r.Reads(), []string{"area"}) {
			t.Errorf("%s: %s gives %v and reads %v, want %v", name, data, got, r.Reads(), c.want)
		}
	}
	for _, r := range []Recipe{{}, {Op: "later"}, {Op: "add"}, {Numbers: []float64{1, 2}}} {
		if got := r.Eval(2, nil); !math.IsNaN(got) {
			t.Errorf("%+v gives %v", r, got)
		}
	}
}

func TestWorkKeepingLeavesASymbol(t *testing.T) {
	area, sun := &Var{Symbol: "A", Values: []float64{54}}, &Var{Symbol: "H", Values: []float64{3, 4}}
	got := WorkKeeping(Mul(area, sun), 1, wording.English, func(v *Var) bool { return v == area }).InNumbers.Plain()
	if got != "A · 4" {
		t.Errorf("got %q", got)
	}
}
