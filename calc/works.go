package calc

import (
	"sunsheet/calc/cte"
	"sunsheet/calc/internal/limit"
)

// The kinds of works, for Rules.Works.
const (
	WorksNew        = "new"
	WorksRenovation = "renovation"
	WorksExtension  = "extension"
)

// worksInputs reports an extension that cannot be judged, and a local minimum that has only its name.
func (c *computation) worksInputs() {
	r := &c.Used.Rules
	c.choice("works", r.Works, WorksNew, WorksRenovation, WorksExtension)
	switch regulation := c.Used.regulation(); {
	case r.Works.V != WorksExtension || regulation.rules == nil:
		c.unused("existing_unused", "existing_litres", r.ExistingLitres.Origin)
	case regulation.superseded:
		c.fail(Problem{Code: "extension_2013", Field: "works"})
	case !r.ExistingLitres.IsSet():
		c.fail(Problem{Code: "no_existing", Field: "existing_litres"})
	}
	if r.MinimumSource.Origin == Given && !r.MinimumPercent.IsSet() {
		c.fail(Problem{Code: "no_minimum", Field: "minimum_percent", Words: []string{r.MinimumSource.V}})
	}
}

// required2022 is the least renewable share of a demand. That of an extension is its increase (HE4, 1.1.c and 3.1, paragraph 2).
func (r *Rules) required2022(litres float64) float64 {
	switch existing := r.ExistingLitres.V; {
	case r.Works.V != WorksExtension:
		return cte.Required2022(litres)
	case limit.Above(existing, cte.SmallDemandL) && limit.Above(litres, cte.ExtensionShare*existing):
		return cte.Share2022
	}
	return 0
}
