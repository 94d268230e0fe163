package sections

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/report/internal/field"
	"sunsheet/report/internal/fuzzy"
	"sunsheet/report/internal/wording"
)

// Problem words what calc found wrong or doubtful, as a clause without a capital or a full stop.
func Problem(lang wording.Language, p calc.Problem) string {
	name := p.Field
	f := field.ByKey(p.Field)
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
	if meant, ok := suggestion(p); ok {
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

// suggestion is the known place that an unknown one is most likely a misspelling of.
func suggestion(p calc.Problem) (string, bool) {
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

// sentence gives a clause its capital and its full stop.
func sentence(clause string) string {
	first, size := utf8.DecodeRuneInString(clause)
	if size == 0 {
		return ""
	}
	if last := clause[len(clause)-1]; last != '.' && last != '?' {
		clause += "."
	}
	return string(unicode.ToUpper(first)) + clause[size:]
}
