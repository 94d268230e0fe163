package task

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// index finds things in the printed chapters of a report.
type index struct {
	vars map[string]*formula.Var
	// steps holds the step that works a Var out, and tables the first table that has it for a column.
	steps  map[*formula.Var]document.Step
	tables map[*formula.Var]*document.Table
	// shares is the regulation's table of least shares, if it has one.
	shares *document.Grid
}

func indexOf(chapters []document.Section) *index {
	x := &index{vars: map[string]*formula.Var{}, steps: map[*formula.Var]document.Step{}, tables: map[*formula.Var]*document.Table{}}
	var latest *document.Grid
	for _, c := range chapters {
		for _, block := range c.Shown(document.Print) {
			switch b := block.(type) {
			case document.Grid:
				latest = &b
			case document.Step:
				x.note(b.Var)
				if x.steps[b.Var] = b; b.Var.ID == "required_fraction" {
					x.shares = latest
				}
			case document.Facts:
				x.note(b.Vars...)
			case document.Table:
				for _, column := range b.Columns {
					if x.note(column.Var, column.Total); x.tables[column.Var] == nil {
						x.tables[column.Var] = &b
					}
				}
			}
		}
	}
	return x
}

func (x *index) note(vars ...*formula.Var) {
	for _, v := range vars {
		if v != nil && x.vars[v.ID] == nil {
			x.vars[v.ID] = v
		}
	}
}

// heading is what the report's table calls a series.
func (x *index) heading(v *formula.Var) string {
	if t := x.tables[v]; t != nil {
		for _, c := range t.Columns {
			if c.Var == v && c.Heading != "" {
				return c.Heading
			}
		}
	}
	return v.Label
}
