package document

import (
	"slices"

	"sunsheet/report/internal/model/formula"
)

// VarsOf lists the Vars of a block.
func VarsOf(block Block) []*formula.Var {
	var vars []*formula.Var
	switch b := block.(type) {
	case Step:
		vars = append(vars, b.Var)
	case Facts:
		vars = append(vars, b.Vars...)
	case Figures:
		for _, item := range b.Items {
			vars = append(vars, item.Var)
		}
	case Checks:
		for _, item := range b.Items {
			vars = append(vars, item.Value, item.Limit, item.Margin)
		}
	case Table:
		for _, column := range b.Columns {
			vars = append(vars, column.Var, column.Total)
		}
	case Form:
		for _, e := range b.Entries {
			vars = append(vars, e.Used)
		}
	case FormTable:
		for _, column := range b.Columns {
			vars = append(vars, column.Used)
		}
	case Grid:
		for _, column := range b.Columns {
			vars = append(vars, column.Var)
		}
	}
	return slices.DeleteFunc(vars, func(v *formula.Var) bool { return v == nil })
}
