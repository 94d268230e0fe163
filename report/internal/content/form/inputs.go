// Package form lays a project's inputs out for a workbook, and gives them to the report as Vars.
package form

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Inputs is a project as it was typed and as it was used.
type Inputs struct {
	lang        wording.Language
	typed, used *calc.Project
	defaults    calc.Project
	vars        map[*schema.Field]*formula.Var
	// omitted are the fields that the report does not rest on.
	omitted []*schema.Field
	// absorbed and ambient are the hours of a collector's day.
	absorbed, ambient *formula.Var
}

// NewInputs pairs a project with the copy of it whose blanks calc has filled.
func NewInputs(typed, used *calc.Project, lang wording.Language) *Inputs {
	return &Inputs{
		lang: lang, typed: typed, used: used, defaults: calc.Defaults(used.Rules.Method.V),
		vars: map[*schema.Field]*formula.Var{},
	}
}

// Var is the value used for a field, and the same Var on every call. A caller may give
// it the Formula that the workbook follows while the field is blank, or a more exact Source.
func (in *Inputs) Var(f *schema.Field) *formula.Var {
	if v, ok := in.vars[f]; ok {
		return v
	}
	v := &formula.Var{
		ID: f.Key, Defined: f.Series == nil, Label: f.Label(in.lang), Symbol: f.Symbol,
		Unit: f.Unit.Money(in.used.Money.Currency.V), Decimals: formula.AsGiven,
	}
	in.vars[f] = v
	origin := f.Origin(in.used)
	if origin == calc.Blank {
		return v
	}
	v.Source = in.source(f, origin)
	switch {
	case f.Number != nil:
		v.Values = []float64{f.Number(in.used).V}
	case f.Series != nil:
		v.Values = f.Series(in.used).V[:]
	default:
		v.Words = words(f, in.used, in.lang)
	}
	if !origin.Stated() {
		// What was worked out has a tail of digits that nobody typed.
		const mostDecimals = 3
		v.Decimals = min(mostDecimals, v.ShownDecimals())
	}
	return v
}

func (in *Inputs) source(f *schema.Field, origin calc.Origin) string {
	switch origin {
	case calc.Shared:
		return in.lang.Text("origin.shared", in.lang.Text("sheet.defaults"))
	case calc.Named:
		return in.lang.Text("origin.named", in.lang.Text(entrySheet(f)))
	case calc.FromWeather:
		return in.lang.Text("origin.weather")
	case calc.BuiltIn:
		return in.lang.Text("origin.built_in")
	case calc.Assumed:
		return in.lang.Text("origin.assumed")
	case calc.Derived:
		return in.lang.Text("origin.derived")
	case calc.Sized:
		return in.lang.Text("origin.sized")
	}
	return in.lang.Text("origin.given")
}

// Omit marks fields that the report does not rest on, and so neither states nor lists as assumptions.
func (in *Inputs) Omit(fields ...*schema.Field) { in.omitted = append(in.omitted, fields...) }

// Omits reports whether a field was omitted.
func (in *Inputs) Omits(f *schema.Field) bool { return slices.Contains(in.omitted, f) }

// Assumed lists the inputs that were left to their defaults, in the order of the form.
func (in *Inputs) Assumed() []*formula.Var {
	var vars []*formula.Var
	for _, f := range schema.All() {
		if f.Origin(in.used) == calc.Assumed && !in.Omits(f) {
			vars = append(vars, in.Var(f))
		}
	}
	return vars
}

// words is a flag or text field's value as it is shown.
func words(f *schema.Field, p *calc.Project, lang wording.Language) string {
	switch {
	case f == schema.Profile && p.Hourly.Weights.IsSet():
		return p.Hourly.Profile.V // the user's own keeps its name, even that of a built-in one
	case f.Boolean == nil:
		return f.ChoiceLabel(lang, f.Words(p).V)
	case f.Boolean(p).V:
		return lang.Text("locale.yes")
	}
	return lang.Text("locale.no")
}
