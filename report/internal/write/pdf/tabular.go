package pdf

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// tableOf makes a table of rows that are all at hand, without the columns that are empty in every one of them.
func tableOf(caption string, columns []column, rows []row) table {
	for i := len(columns) - 1; i >= 0; i-- {
		if slices.ContainsFunc(rows, func(r row) bool { return r.cells[i] != cell{} }) {
			continue
		}
		columns = slices.Delete(columns, i, i+1)
		for j := range rows {
			rows[j].cells = slices.Delete(rows[j].cells, i, i+1)
		}
	}
	return table{caption: caption, columns: columns, rows: slices.Values(rows)}
}

func (l *layout) facts(f document.Facts) table {
	rows := make([]row, len(f.Vars))
	for i, v := range f.Vars {
		l.explain(v)
		value, inUnit := cell{text: l.digits(v, 0)}, cell{}
		if len(v.Values) > 0 {
			value.number, inUnit.text = true, v.Unit.Label(l.lang)
		}
		rows[i].cells = []cell{{text: v.Label}, {symbol: v.Symbol}, value, inUnit, {text: v.Source, muted: v.Source != ""}}
	}
	return tableOf(f.Caption, []column{
		{heading: l.lang.Text("pdf.quantity"), share: 36},
		{heading: l.lang.Text("pdf.symbol"), share: 9},
		{heading: l.lang.Text("pdf.value"), share: 15, align: document.Right},
		{heading: l.lang.Text("pdf.unit"), share: 11},
		{heading: l.lang.Text("pdf.source"), share: 29},
	}, rows)
}

func (l *layout) seriesTable(t document.Table) table {
	columns := []column{{heading: t.RowHeading, share: 1}}
	total := row{cells: []cell{{text: t.TotalLabel}}, total: true}
	for _, c := range t.Columns {
		l.explain(c.Var)
		heading := c.Heading
		if heading == "" {
			heading = c.Var.Label
		}
		columns = append(columns, column{
			heading: heading, symbol: c.Var.Symbol, unit: c.Var.Unit.Label(l.lang), share: 1, align: document.Right,
		})
		total.cells = append(total.cells, l.totalCell(c))
	}
	rows := make([]row, len(t.Rows), len(t.Rows)+1)
	for i, name := range t.Rows {
		rows[i] = row{cells: append(make([]cell, 0, len(columns)), cell{text: name}), marked: slices.Contains(t.Marked, i)}
	}
	for _, c := range t.Columns {
		v := *c.Var
		v.Decimals = v.ShownDecimals() // once for the column, since it may read every value
		for i := range rows {
			rows[i].cells = append(rows[i].cells, l.numberCell(&v, i))
		}
	}
	if slices.ContainsFunc(t.Columns, func(c document.Column) bool { return c.Total != nil }) {
		rows = append(rows, total)
	}
	set := tableOf(t.Caption, columns, rows)
	set.footnote = t.Footnote
	return set
}

func (l *layout) numberCell(v *formula.Var, row int) cell {
	digits := l.digits(v, row)
	return cell{text: digits, number: len(v.Values) > 0, entry: digits == ""}
}

func (l *layout) totalCell(c document.Column) cell {
	if c.Total == nil {
		return cell{}
	}
	total := l.numberCell(c.Total, 0)
	if c.Total.Unit != c.Var.Unit {
		total.text = l.withUnit(c.Total, 0)
	}
	return total
}

func (l *layout) checks(c document.Checks) table {
	rows := make([]row, len(c.Items))
	for i, check := range c.Items {
		quantity := func(before string, v *formula.Var) cell {
			if !hasValue(v, 0) {
				return cell{}
			}
			return cell{text: joined("\u00a0", before, l.withUnit(v, 0)), number: len(v.Values) > 0}
		}
		now := check.Outcome.Now()
		rows[i].cells = []cell{
			{text: check.Title, second: check.Clause},
			quantity("", check.Value), quantity(check.Relation, check.Limit), quantity("", check.Margin),
			{text: now.Text, tone: now.Tone, bold: true},
		}
	}
	t := tableOf(c.Caption, []column{
		{heading: l.lang.Text("pdf.check"), share: 42},
		{heading: l.lang.Text("pdf.value"), share: 13, align: document.Right},
		{heading: l.lang.Text("pdf.limit"), share: 14, align: document.Right},
		{heading: l.lang.Text("pdf.margin"), share: 14, align: document.Right},
		{heading: l.lang.Text("pdf.result"), share: 17, align: document.Centre},
	}, rows)
	t.centred = true
	return t
}

func (l *layout) grid(g document.Grid) table {
	const usualWidth = 12
	t := table{caption: g.Caption, isList: !g.Whole}
	for _, c := range g.Columns {
		col := column{heading: c.Heading, share: c.Width}
		if col.share <= 0 {
			col.share = usualWidth
		}
		if c.Right {
			col.align = document.Right
		}
		t.columns = append(t.columns, col)
	}
	t.rows = func(yield func(row) bool) {
		if g.Rows == nil {
			return
		}
		cells := make([]cell, len(g.Columns))
		for given := range g.Rows {
			for i, c := range g.Columns {
				var from document.Cell
				if i < len(given) {
					from = given[i]
				}
				cells[i] = l.gridCell(from)
				cells[i].entry = cells[i].text == "" && c.Rule != nil
			}
			if !yield(row{cells: cells}) {
				return
			}
		}
	}
	return t
}

func (l *layout) gridCell(from document.Cell) cell {
	c := cell{text: from.Text, number: from.IsNumber || from.IsDate, tone: from.Tone, bold: from.Bold, link: from.Link}
	if from.IsNumber {
		v := formula.Var{Decimals: from.Decimals, Values: []float64{from.Number}}
		if from.Fraction {
			v.Unit = unit.Fraction
		}
		c.text = l.withUnit(&v, 0)
	}
	return c
}
