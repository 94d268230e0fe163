package starter

import (
	"cmp"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// example is a template's content. With sheets, what rows would otherwise repeat stands on sheets of its own.
func example(o Options, sheets bool) *Book {
	lang, method := cmp.Or(o.Language, wording.English), cmp.Or(schema.MethodByKey(o.Method), schema.DefaultMethod())
	b := &Book{
		Language: lang, Form: o.Form, About: []string{lang.Text("starter.invented")},
		Title: lang.Text("starter.title", method.Label(lang)),
	}
	p := method.Example(lang)
	b.Hours, p.Day.Hours = p.Day.Hours, nil
	if sheets && p.Site.Climate.IsSet() {
		b.Climates, p.Site = []calc.Project{{Site: p.Site}}, calc.Site{Climate: p.Site.Climate}
	} else {
		p.Site.Climate = calc.Text{}
	}
	if sheets && method.IsYearly() { // in its row, the example's figures would win over those of the user's own collector
		b.Collectors = []calc.Project{{Collectors: p.Collectors}}
		b.Collectors[0].Collectors.TiltDeg = calc.Number{}
		p.Collectors = calc.Collectors{Model: p.Collectors.Model, TiltDeg: p.Collectors.TiltDeg}
	}
	if method.Reads(schema.Profile) {
		weights := [24]float64{6: 6, 16, 18, 10, 4, 3, 2, 2, 2, 2, 2, 3, 5, 8, 8, 5, 3, 1}
		b.Profiles = []Profile{{lang.Text("starter.example_profile"), weights}}
	}
	p.Rules.Method = calc.Give(method.Key)
	if method != schema.DefaultMethod() { // or a new row would fall back on the default
		b.Defaults.Rules.Method = p.Rules.Method
	}
	b.Defaults.Collectors.Basis = method.Example(lang).Collectors.Basis // for the collectors that are yet to be typed
	b.Buildings = []Building{{Project: p}}
	return b
}
