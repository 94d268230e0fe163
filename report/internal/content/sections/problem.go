package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Problem words what calc found wrong or doubtful, as a clause without a capital or a full stop.
func Problem(lang wording.Language, p calc.Problem) string {
	name := p.Field
	f := schema.ByKey(p.Field)
	if f != nil {
		name = lang.Text("problem.field", f.Label(lang), f.Key)
	}
	args := []string{name, months(lang, p.Months)}
	for _, word := range p.Words {
		if f != nil {
			word = f.ChoiceLabel(lang, word)
		}
		args = append(args, word)
	}
	for _, n := range p.Numbers {
		args = append(args, lang.Number(n, min(2, wording.Decimals(n))))
	}
	text := lang.Text("problem."+p.Code, args...)
	if meant, ok := suggestion(p, lang); ok {
		return lang.Text("problem.suggestion", text, meant)
	}
	return text
}

// months names months that are counted from 1.
func months(lang wording.Language, numbers []int) string {
	if len(numbers) == 12 {
		return lang.Text("problem.every_month")
	}
	names := make([]string, len(numbers))
	for i, m := range numbers {
		names[i] = lang.MonthInSentence(m - 1)
	}
	return lang.And(names)
}

// suggestion is the known place that an unknown one is most likely a misspelling of,
// or the kinds into which the Spanish table divides a use.
func suggestion(p calc.Problem, lang wording.Language) (string, bool) {
	if p.Code == "use_not_spanish" {
		kinds := slices.DeleteFunc(demand.Uses(), func(use string) bool { return !strings.HasPrefix(use, p.Words[0]+"_") })
		return lang.Or(kinds), len(kinds) > 0
	}
	if !slices.Contains([]string{"unknown_city", "unknown_province", "outside_spain"}, p.Code) {
		return "", false
	}
	var names []string
	for _, c := range climate.Capitals() {
		if p.Field == "province" {
			names = append(names, c.ProvinceNames()...)
		} else {
			names = append(names, c.CityNames()...)
		}
	}
	return fuzzy.Closest(p.Words[0], names)
}
