package exercise

import (
	"fmt"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/teach/task"
)

// recipePool keeps one copy of each part of a class's formulas, which differ in few numbers and are most of its memory.
// A part's key names its own parts by their addresses in the pool.
type recipePool map[string][]formula.Recipe

func (p recipePool) share(items []task.Item) {
	for i := range items {
		items[i].Recipe.Of = p.shared(items[i].Recipe.Of)
	}
}

func (p recipePool) shared(parts []formula.Recipe) []formula.Recipe {
	if len(parts) == 0 {
		return parts
	}
	var key []byte
	for i := range parts {
		r := &parts[i]
		r.Of = p.shared(r.Of)
		key = fmt.Appendf(key, "%q %d %q %b %p;", r.Op, r.Rows, r.ID, r.Numbers, r.Of)
	}
	if p[string(key)] == nil {
		p[string(key)] = parts
	}
	return p[string(key)]
}
