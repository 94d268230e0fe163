package calc

import (
	"math"
	"slices"
)

// Compute designs the project's system. Its error is always Problems.
// It does not change p, and may be called from several goroutines at once.
func Compute(p Project) (*Design, error) {
	c := newComputation(p)
	if run := c.Used.method().run; run != nil {
		run(c)
	} else {
		c.fail(Problem{Code: "unknown_choice", Field: "method", Words: []string{c.Used.Rules.Method.V}})
	}
	if len(c.errors) > 0 {
		return nil, c.errors
	}
	return &c.Design, nil
}

// computation is a Design in the making, with every problem found so far.
type computation struct {
	Design
	typed, defaults Project
	errors          Problems
	location        location
	weather         weather // where the irradiation or the shade comes from hours
	planes          []PlaneLight
	fill            *fill
	poolLight       poolLight
}

func newComputation(p Project) *computation {
	c := &computation{Design: Design{Used: p, Status: Computed}, typed: p}
	method := &c.Used.Rules.Method
	if p.Site.AbsorberC.IsSet() {
		method.fill(MethodBalance, Assumed)
	}
	if p.layout().onlySimulated() {
		method.fill(MethodHourly, Assumed)
	}
	method.fill(MethodFChart, Assumed)
	c.defaults = Defaults(method.V)
	return c
}

func (c *computation) fail(p Problem) { c.errors = append(c.errors, p) }
func (c *computation) warn(p Problem) { c.Warnings = append(c.Warnings, p) }
func (c *computation) failed() bool   { return len(c.errors) > 0 }

func (c *computation) reported(code string) bool {
	return slices.ContainsFunc(c.errors, func(p Problem) bool { return p.Code == code })
}

// need reports a blank that the method cannot do without.
func (c *computation) need(key string, isSet bool) {
	if !isSet {
		c.fail(Problem{Code: "missing", Field: key})
	}
}

// unused warns of a value that was typed for this building and plays no part.
func (c *computation) unused(code, key string, origin Origin) {
	if origin == Given {
		c.warn(Problem{Code: code, Field: key})
	}
}

// choice reports a value that is none of a field's choices.
func (c *computation) choice(key string, v Text, choices ...string) {
	if v.IsSet() && !slices.Contains(choices, v.V) {
		c.fail(Problem{Code: "unknown_choice", Field: key, Words: []string{v.V}})
	}
}

// finite reports results that inputs outside their ranges have made meaningless.
func (c *computation) finite(results ...float64) {
	if slices.ContainsFunc(results, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) || x < 0 }) {
		c.fail(Problem{Code: "not_finite"})
	}
}

// hotAboveMains reports the first month whose cold water is already as warm as the hot.
func (c *computation) hotAboveMains() {
	hot, mains := c.Used.Demand.HotC, c.Used.Site.MainsC
	if m := slices.IndexFunc(mains.V[:], func(t float64) bool { return t >= hot.V }); m >= 0 && mains.IsSet() {
		c.fail(Problem{Code: "hot_below_mains", Field: "hot_temperature", Numbers: []float64{hot.V, mains.V[m]}})
	}
}

// everyMonth repeats a value for the twelve months.
func everyMonth(v float64) (months [12]float64) {
	for m := range months {
		months[m] = v
	}
	return months
}
