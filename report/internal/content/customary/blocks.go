package customary

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// changed copies a slice, with each item changed by a function.
func changed[T any](items []T, change func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		change(&items[i])
	}
	return items
}

// blocks converts blocks. inBook says whether the workbook shows them, and so whether their Vars need cells.
func (c *converter) blocks(blocks []document.Block, inBook bool) []document.Block {
	var out []document.Block
	for _, block := range blocks {
		if facts, ok := block.(document.Facts); ok {
			out = append(out, c.facts(facts, inBook)...)
		} else {
			out = append(out, c.block(block, inBook))
		}
	}
	return out
}

func (c *converter) block(block document.Block, inBook bool) document.Block {
	switch b := block.(type) {
	case document.Only:
		b.Blocks = c.blocks(b.Blocks, inBook && b.Medium.Includes(document.Workbook))
		return b
	case document.Step:
		if t := c.twin(b.Var); t != b.Var && b.Also == nil {
			b.Also = t
		}
		return b
	case document.Figures:
		c.move(b, inBook)
		b.Items = changed(b.Items, func(f *document.Figure) { f.Var = c.twin(f.Var) })
		return b
	case document.Checks:
		c.move(b, inBook)
		b.Items = changed(b.Items, c.check)
		return b
	case document.Table:
		return c.table(b, inBook)
	case document.Chart:
		return c.chart(b, inBook)
	}
	return block
}

func (c *converter) move(block document.Block, inBook bool) {
	if inBook {
		c.moved = append(c.moved, document.VarsOf(block)...)
	}
}

// facts prints each original beside its source, since that is the figure which the steps work with.
func (c *converter) facts(b document.Facts, inBook bool) []document.Block {
	c.move(b, inBook)
	printed, live := b, b
	live.Vars = changed(b.Vars, func(v **formula.Var) { *v = c.twin(*v) })
	printed.Vars = changed(b.Vars, func(v **formula.Var) {
		if t := *c.twin(*v); t.Unit != (*v).Unit {
			t.Source = strings.TrimPrefix((*v).Source+": "+(*v).Show(c.lang, 0), ": ")
			*v = &t
		}
	})
	return []document.Block{
		document.Only{Medium: document.Print, Blocks: []document.Block{printed}},
		document.Only{Medium: document.Workbook, Blocks: []document.Block{live}},
	}
}

func (c *converter) check(k *document.Check) {
	k.Value, k.Limit = c.twin(k.Value), c.twin(k.Limit)
	if k.Margin != nil && k.Margin.Unit == unit.Celsius {
		k.Margin = c.twinBy(k.Margin, unit.Kelvin)
	} else {
		k.Margin = c.twin(k.Margin)
	}
}

func (c *converter) table(t document.Table, inBook bool) document.Table {
	if c.toSI {
		return t
	}
	original := document.Table{Caption: t.Caption, RowHeading: t.RowHeading, Rows: t.Rows, TotalLabel: t.TotalLabel}
	homeless := func(v *formula.Var) bool { return inBook && c.twin(v) != v && !c.housed[v] }
	t.Columns = changed(t.Columns, func(column *document.Column) {
		if homeless(column.Var) || homeless(column.Total) {
			original.Columns = append(original.Columns, *column)
			c.housed[column.Var], c.housed[column.Total] = true, true
		}
		column.Var, column.Total = c.twin(column.Var), c.twin(column.Total)
	})
	if original.Columns != nil {
		c.movedTables = append(c.movedTables, original)
	}
	return t
}

func (c *converter) chart(chart document.Chart, inBook bool) document.Chart {
	if len(chart.Series) == 0 {
		return chart
	}
	plot := func(v *formula.Var) *formula.Var {
		if inBook {
			c.plotted = append(c.plotted, v)
		}
		return c.twin(v)
	}
	axis := func(title *string, u unit.Unit, coordinate func(*document.Point) *float64) {
		if to, ok := c.conversions[u]; ok {
			*title = c.heading(*title, u)
			chart.Points = changed(chart.Points, func(p *document.Point) { *coordinate(p) = to.of(*coordinate(p)) })
		}
	}
	axis(&chart.YTitle, chart.Series[0].Var.Unit, func(p *document.Point) *float64 { return &p.Y })
	if chart.X != nil {
		axis(&chart.XTitle, chart.X.Unit, func(p *document.Point) *float64 { return &p.X })
		chart.X = plot(chart.X)
	}
	chart.Series = changed(chart.Series, func(s *document.Series) { s.Var = plot(s.Var) })
	return chart
}

// heading converts the unit of a title that is the unit, or that ends with it in brackets.
func (c *converter) heading(title string, u unit.Unit) string {
	from, to := u.Label(c.lang), c.conversions[u].to.Label(c.lang)
	if title == from {
		return to
	}
	if name, ok := strings.CutSuffix(title, "("+from+")"); ok {
		return name + "(" + to + ")"
	}
	return title
}
