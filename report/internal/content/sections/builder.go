package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/customary"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// builder holds what every chapter of one report needs.
type builder struct {
	Input
	lang   wording.Language
	used   *calc.Project
	inputs *form.Inputs
	units  *customary.Units
	// followed and frozen are the inputs that this report's formulas follow, or cannot, unlike those of others.
	followed, frozen []*schema.Field
}

// plain is an argument of a sentence that needs no more wording.
type plain = wording.Plain

// t words a sentence, with its quantities in the report's units.
func (b *builder) t(key string, args ...wording.Arg) string {
	if len(args) == 0 {
		return b.lang.Text(key)
	}
	return b.units.Text(wording.New(key, args...))
}

// origin says where the value used for a field came from.
func (b *builder) origin(field *schema.Field) calc.Origin { return field.Origin(b.used) }

// input is the value used for a field.
func (b *builder) input(field *schema.Field) *formula.Var { return b.inputs.Var(field) }

// present lists those of the fields that have a value, and play a part.
func (b *builder) present(fields ...*schema.Field) []*formula.Var {
	var vars []*formula.Var
	for _, field := range fields {
		if b.origin(field) != calc.Blank && !b.inputs.Omits(field) {
			vars = append(vars, b.input(field))
		}
	}
	return vars
}

// result makes a quantity that is labelled by the wording "var.<id>". Without a formula it is a fixed value.
func (b *builder) result(id, symbol string, u unit.Unit, decimals int, f formula.Expr, values ...float64) *formula.Var {
	v := &formula.Var{
		ID: id, Label: b.t("var." + id), Symbol: symbol, Unit: u.Money(b.used.Money.Currency.V),
		Decimals: decimals, Formula: f, Values: values,
	}
	if f == nil {
		v.Source, v.Validity = b.t("origin.value"), formula.AsBuilt
	}
	return v
}

// derived makes a quantity that only restates others, such as a margin, and so has no value of its own in calc.
func (b *builder) derived(id, symbol string, u unit.Unit, decimals int, f formula.Expr) *formula.Var {
	rows := formula.Rows(f)
	values := make([]float64, rows)
	for row := range values {
		values[row] = formula.Eval(f, row, (*formula.Var).Value)
	}
	return b.result(id, symbol, u, decimals, f, values...)
}

// cited makes a figure that is taken from a table.
func (b *builder) cited(id, symbol string, u unit.Unit, source string, values ...float64) *formula.Var {
	v := b.result(id, symbol, u, formula.AsGiven, nil, values...)
	v.Source, v.Validity = source, formula.Always
	return v
}

// defined makes a result a defined name of the workbook.
func defined(v *formula.Var) *formula.Var {
	v.Defined = true
	return v
}

// column heads a series by its short label, where it has one. total may be nil.
func (b *builder) column(v, total *formula.Var) document.Column {
	c := document.Column{Var: v, Total: total}
	if key := "column." + v.ID; wording.Has(key) {
		c.Heading = b.t(key)
	}
	return c
}

// summed is a column with its sum under it.
func (b *builder) summed(v *formula.Var) document.Column {
	total := *v
	total.ID, total.Symbol, total.Source, total.Formula = v.ID+"_total", "", "", formula.Sum(v)
	total.Values = []float64{formula.Eval(total.Formula, 0, (*formula.Var).Value)}
	return b.column(v, &total)
}

// monthTable sets columns against the twelve months.
func (b *builder) monthTable(caption string, columns ...document.Column) document.Table {
	t := document.Table{Caption: caption, RowHeading: b.t("sheet.month"), Rows: b.lang.Months(), Columns: columns}
	if slices.ContainsFunc(columns, func(c document.Column) bool { return c.Total != nil }) {
		t.TotalLabel = b.t("column.year")
	}
	return t
}

// chapter starts a numbered section on the worksheet that a wording key names.
func (b *builder) chapter(titleKey, sheetKey string) *chapter {
	return &chapter{document.Section{Title: b.t(titleKey), Numbered: true, Sheet: b.t(sheetKey)}}
}

// chapter is a section in the making.
type chapter struct{ document.Section }

func (c *chapter) add(blocks ...document.Block) { c.Blocks = append(c.Blocks, blocks...) }

// addPrinted adds blocks to the PDF alone.
func (c *chapter) addPrinted(blocks ...document.Block) {
	c.add(document.Only{Medium: document.Print, Blocks: blocks})
}

// addToWorkbook adds blocks to the workbook alone.
func (c *chapter) addToWorkbook(blocks ...document.Block) {
	c.add(document.Only{Medium: document.Workbook, Blocks: blocks})
}

// addIf prints blocks only where they matter. The workbook always has them, for when its inputs are changed.
func (c *chapter) addIf(matters bool, blocks ...document.Block) {
	if matters {
		c.add(blocks...)
	} else {
		c.addToWorkbook(blocks...)
	}
}

// addEssential adds blocks that the short report prints too.
func (c *chapter) addEssential(blocks ...document.Block) { c.add(essential(blocks...)) }

// addProse adds running text to the PDF alone, since it may quote results.
func (c *chapter) addProse(text string) { c.addPrinted(document.Paragraph{Text: text}) }

// is holds when a choice field has that choice, as its key or as its label.
func (b *builder) is(field *schema.Field, choice string) formula.Expr {
	words := []string{choice, field.ChoiceLabel(b.lang, choice)}
	return formula.Is(b.input(field), slices.Compact(words)...)
}

// lookUp gives the formula of whichever choice a field has, and #N/A for any other text.
func (b *builder) lookUp(field *schema.Field, choices []string, of func(i int) formula.Expr) formula.Expr {
	e := formula.Unknown()
	for i, choice := range slices.Backward(choices) {
		e = formula.If(b.is(field, choice), of(i), e)
	}
	return e
}

// simplified prints a simpler formula when this design allows it.
func simplified(general formula.Expr, allowed bool, simpler formula.Expr) formula.Expr {
	if allowed {
		return formula.Printed(general, simpler)
	}
	return general
}

// each gives one value for each month.
func each(value func(m int) float64) []float64 {
	values := make([]float64, 12)
	for m := range values {
		values[m] = value(m)
	}
	return values
}

// quantity is a computed number with its unit, for running text.
func quantity(v float64, decimals int, u unit.Unit) *formula.Var {
	return &formula.Var{Values: []float64{v}, Decimals: decimals, Unit: u}
}

func count(n int) wording.Arg { return wording.Exact(n) }

// percent is a fraction as a percentage.
func percent(fraction float64, decimals int) wording.Arg {
	return quantity(fraction, decimals, unit.Fraction)
}

// collectors is "1 collector" or "25 collectors".
func collectors(n int) wording.Arg {
	if n == 1 {
		return wording.New("cover.one_collector")
	}
	return wording.New("cover.collectors", count(n))
}

// when is the sentence if it applies, and otherwise nothing.
func (b *builder) when(applies bool, key string, args ...wording.Arg) []string {
	if !applies {
		return nil
	}
	return []string{b.t(key, args...)}
}

// texts words each key.
func (b *builder) texts(keys ...string) []string {
	texts := make([]string, len(keys))
	for i, key := range keys {
		texts[i] = b.t(key)
	}
	return texts
}

// Short names for the constants that most formulas have.
const (
	zero    = formula.Const(0)
	one     = formula.Const(1)
	hundred = formula.Const(100)
)

// positive is x, or zero where that is negative. Only the case that holds is printed.
func positive(x formula.Expr) formula.Expr { return formula.If(formula.Above(x, zero), x, zero) }
