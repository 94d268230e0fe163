package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// problemUnits gives the units of the numbers of each warning that has any, since a report may restate them.
var problemUnits = map[string][]unit.Unit{
	"litres_minimum":         {unit.Litre, unit.Litre},
	"litres_below_dwellings": {unit.Litre},
	"threshold_losses":       {unit.Litre},
	"mains_warm":             {unit.Celsius, unit.Celsius},
	"legionella":             {unit.Celsius, unit.Celsius},
	"scop_mixed":             {unit.Celsius, unit.Celsius},
	"scop_cold":              {unit.Celsius, unit.Celsius},
	"scop_cooler":            {unit.Celsius, unit.Celsius},
	"pool_outside_rite":      {unit.Celsius, unit.Celsius, unit.Celsius},
	"months_differ":          {unit.KWh, unit.KWh},
	"litres_replace":         {unit.Litre},
	"area_unused":            {unit.SquareMetre, unit.SquareMetre},
	"zone_low":               {unit.KWhPerM2},
	"fchart_storage":         {unit.LitrePerM2},
	"mains_freezing":         {unit.Metre, unit.Celsius},
	"dump_never":             {unit.Celsius, unit.Celsius},
	"dump_boiler_heat":       {unit.Celsius, unit.Celsius},
	"unmet_setpoint":         {unit.KWh, unit.None, unit.None, unit.Celsius, unit.Celsius},
	"unmet_power":            {unit.KWh, unit.None, unit.None, unit.KW, unit.KW},
	"unmet_tank":             {unit.KWh},
	"backup_exceeds":         {unit.KWh},
	"tank_freezes":           {unit.Celsius},
	"mains_of_capital":       {unit.Metre},
	"no_second_opinion":      {unit.LitrePerM2},
}

// Problem words what calc found wrong or doubtful, as a clause without a capital or a full stop.
func Problem(p calc.Problem) *wording.Message {
	text := wording.New("problem."+p.Code, problemArgs(p)...)
	if meant := suggestions(p); len(meant) > 0 {
		return wording.New("problem.suggestion", text, wording.Or(wording.Plains(meant...)))
	}
	return text
}

// problemArgs are the field, the months, the words and then the numbers.
func problemArgs(p calc.Problem) []wording.Arg {
	args := []wording.Arg{plain(p.Field), monthNames(p.Months)}
	field := schema.ByKey(p.Field)
	if field != nil {
		args[0] = wording.New("problem.field", wording.Lazy(field.Label), plain(field.Key))
	}
	for _, word := range p.Words {
		args = append(args, wording.Lazy(func(lang wording.Language) string {
			if field == nil {
				return word
			}
			return field.ChoiceLabel(lang, word)
		}))
	}
	for i, n := range p.Numbers {
		u := unit.None
		if units := problemUnits[p.Code]; i < len(units) {
			u = units[i]
		}
		args = append(args, u.Rounded(n, min(2, wording.Decimals(n))))
	}
	if p.Code == "fchart_storage" {
		args[3] = unit.LitrePerM2.Range(p.Numbers[1], p.Numbers[2])
	}
	return args
}

// monthNames names months that are counted from 1.
func monthNames(numbers []int) wording.Arg {
	if len(numbers) == 12 {
		return wording.New("problem.every_month")
	}
	names := make(wording.And, len(numbers))
	for i, m := range numbers {
		names[i] = wording.Lazy(func(lang wording.Language) string { return lang.MonthInSentence(m - 1) })
	}
	return names
}

// suggestions are the known places that a doubtful one may stand for,
// or the kinds into which the Spanish table divides a use.
func suggestions(p calc.Problem) []string {
	if p.Code == "use_not_spanish" {
		return slices.DeleteFunc(demand.Uses(), func(use string) bool { return !strings.HasPrefix(use, p.Words[0]+"_") })
	}
	if !slices.Contains([]string{"unknown_city", "unknown_province", "outside_spain", "namesakes", "no_altitude"}, p.Code) {
		return nil
	}
	if p.Field != schema.Province.Key {
		return p.Words[1:] // calc has the towns
	}
	var names []string
	for _, c := range climate.Capitals() {
		names = append(names, c.ProvinceNames()...)
	}
	if name, ok := fuzzy.Closest(p.Words[0], names); ok {
		return []string{name}
	}
	return nil
}
