package form

import (
	"slices"
	"sync"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Cell is a field's value in p as it is typed into a workbook. For a monthly field it is that of month m, from 0.
func Cell(f *schema.Field, p *calc.Project, m int, lang wording.Language) document.Cell {
	switch {
	case f.Origin(p) == calc.Blank:
		return document.Cell{}
	case f.Number != nil:
		return document.NumberCell(f.Number(p).V)
	case f.Series != nil:
		return document.NumberCell(f.Series(p).V[m])
	}
	return document.Cell{Text: words(f, p, lang), IsDate: f.Kind == schema.Date}
}

// Default words the fixed value that a blank stands for, or is empty. Defaults
// that depend on other inputs are told in the field's help.
func Default(f *schema.Field, lang wording.Language) string {
	return defaultUnder(schema.DefaultMethod(), f, lang)
}

func defaultUnder(method *schema.Method, f *schema.Field, lang wording.Language) string {
	defaults := calc.Defaults(method.Key)
	cell := Cell(f, &defaults, 0, lang)
	if cell.IsNumber {
		return lang.Exact(cell.Number)
	}
	return cell.Text
}

// rules keeps each Rule, since every workbook of a batch has a hundred of the same.
var rules sync.Map

// Rule is what a workbook lets the user type for a field under a method, with its help and default. Its Choices are shared.
func Rule(f *schema.Field, method *schema.Method, lang wording.Language) document.Rule {
	key := [3]string{f.Key, method.Key, string(lang)}
	r, known := rules.Load(key)
	if !known {
		r, _ = rules.LoadOrStore(key, newRule(f, method, lang))
	}
	return r.(document.Rule)
}

func newRule(f *schema.Field, method *schema.Method, lang wording.Language) document.Rule {
	r := document.Rule{Help: f.Help(lang)}
	if standard := defaultUnder(method, f, lang); standard != "" {
		r.Help = lang.Text("form.help_with_default", r.Help, standard)
	}
	switch {
	case f.Kind == schema.Flag:
		r.Choices = []string{lang.Text("locale.yes"), lang.Text("locale.no")}
		r.Refusal = lang.Text("form.refuse_choice")
	case f.Kind == schema.Choice:
		for _, choice := range f.Choices {
			r.Choices = append(r.Choices, f.ChoiceLabel(lang, choice))
		}
		r.Refusal = lang.Text("form.refuse_choice")
	case f.Number != nil || f.Series != nil:
		r.Bounded, r.Whole, r.Min, r.Max = true, f.Kind == schema.Count, f.Min, f.Max
		r.Refusal = lang.Text("form.refuse_number", lang.Exact(f.Min), lang.Exact(f.Max))
		if r.Whole {
			r.Refusal = lang.Text("form.refuse_count", lang.Exact(f.Min), lang.Exact(f.Max))
		}
	}
	return r
}

// Entry is the line of a form for a field that is not monthly, holding its value in p.
func Entry(f *schema.Field, p *calc.Project, method *schema.Method, lang wording.Language) document.Entry {
	return document.Entry{
		Key: f.Key, Label: f.Label(lang), Unit: f.Unit.Money(p.Money.Currency.V).Label(lang),
		Typed: Cell(f, p, 0, lang), Rule: Rule(f, method, lang),
	}
}

// Column is the column of a form's monthly table for a field, holding its values in p.
func Column(f *schema.Field, p *calc.Project, method *schema.Method, lang wording.Language) document.FormColumn {
	c := document.FormColumn{Key: f.Key, Heading: withUnit(f.Label(lang), f, lang), Rule: Rule(f, method, lang)}
	if f.Origin(p) != calc.Blank {
		for m := range 12 {
			c.Typed = append(c.Typed, Cell(f, p, m, lang))
		}
	}
	return c
}

// MonthlyTable is a form's table of monthly inputs.
func MonthlyTable(columns []document.FormColumn, lang wording.Language) document.FormTable {
	return document.FormTable{
		Title: lang.Text("form.monthly"), UsedTitle: lang.Text("form.monthly_used"),
		RowHeading: lang.Text("sheet.month"), Rows: lang.Months(), Columns: columns,
	}
}

func withUnit(label string, f *schema.Field, lang wording.Language) string {
	if u := f.Unit.Label(lang); u != "" {
		return label + " (" + u + ")"
	}
	return label
}

func rows(all ...[]document.Cell) func(func([]document.Cell) bool) { return slices.Values(all) }
