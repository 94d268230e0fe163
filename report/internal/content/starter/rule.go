package starter

import (
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// rule adds to a field's own rule the lists that depend on the book.
func (l layout) rule(f *schema.Field) document.Rule {
	r := form.Rule(f, l.methods[0], l.Language)
	if key := l.handHelp(f); key != "" {
		r.Help = l.Language.Text(key) + strings.TrimPrefix(r.Help, f.Help(l.Language))
	}
	offer := func(choices []string) { r.Choices, r.Open = choices, true }
	switch f {
	case schema.Use:
		r.Choices = l.uses(f)
	case schema.City:
		if l.isYearly() {
			offer(spanishNames(func(c climate.Capital) string { return c.Name }))
		}
	case schema.Province:
		offer(spanishNames(func(c climate.Capital) string { return c.Province }))
	case schema.Climate:
		offer(entryNames(f, l.Climates))
	case schema.Collector:
		if l.isYearly() {
			offer(append(entryNames(f, l.Collectors), l.Language.Text("starter.generic")))
		}
	case schema.Profile:
		offer(l.profileNames(f))
	case schema.Latitude, schema.Longitude, schema.Azimuth, schema.RoofPitch, schema.FloridaRegion:
		r.Open = true // their help offers other spellings, such as south-west
	}
	return r
}

// handHelp replaces help that speaks of cities and dwellings, in a book whose methods know neither.
func (l layout) handHelp(f *schema.Field) string {
	switch {
	case l.isYearly():
		return ""
	case l.methods[0].Help[f] != "":
		return l.methods[0].Help[f]
	}
	return map[*schema.Field]string{
		schema.City: "starter.help_city", schema.Mains: "starter.help_mains", schema.Use: "starter.help_use",
		schema.Occupants: "starter.help_occupants", schema.DailyLitres: "starter.help_daily_litres", schema.Collector: "starter.help_collector",
	}[f]
}

func (l layout) uses(f *schema.Field) []string {
	var labels []string
	for _, method := range l.methods {
		uses := method.Uses
		if uses == nil {
			uses = demand.Uses()
		}
		for _, use := range uses {
			if label := f.ChoiceLabel(l.Language, use); !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

func spanishNames(name func(climate.Capital) string) []string {
	var names []string
	for _, c := range climate.Capitals() {
		names = append(names, name(c))
	}
	collate.New(language.Spanish).SortStrings(names)
	return names
}

func entryNames(f *schema.Field, entries []calc.Project) []string {
	var names []string
	for i := range entries {
		names = append(names, f.Words(&entries[i]).V)
	}
	return names
}

func (l layout) profileNames(f *schema.Field) []string {
	var names []string
	for _, builtIn := range f.Choices {
		names = append(names, f.ChoiceLabel(l.Language, builtIn))
	}
	for _, p := range l.Profiles {
		names = append(names, p.Name)
	}
	return names
}

// Rule is what a method's template lets the user type for a field.
func Rule(f *schema.Field, method *schema.Method, lang wording.Language) document.Rule {
	return layout{Book: &Book{Language: lang}, methods: []*schema.Method{method}}.rule(f)
}
