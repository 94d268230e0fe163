package xlsx

import (
	"math"
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
)

// validation is a Rule over some cells.
type validation struct {
	at    area
	title string
	rule  document.Rule
	// list is the formula that gives the choices.
	list string
}

func (s *sheet) validate(at area, title string, rule document.Rule) {
	v := validation{at: at, title: title, rule: rule}
	switch {
	case len(rule.Choices) > 0:
		v.list = `"` + strings.Join(rule.Choices, ",") + `"`
		// Typed out, a list is parted at commas, or at semicolons where those part arguments.
		awkward := func(choice string) bool { return strings.ContainsAny(choice, ",;\"\n") || startsLikeFormula(choice) }
		if !fits(v.list, maxShortText) || slices.ContainsFunc(rule.Choices, awkward) {
			v.list = references{}.all(s.book.backWords(rule.Choices))
		}
	case rule.Bounded && (math.IsNaN(rule.Min) || math.IsNaN(rule.Max)):
		s.book.fail("the range of %q is not a number", title)
	case !rule.Bounded && rule.Help == "":
		return
	}
	s.validations = append(s.validations, v)
}

func startsLikeFormula(text string) bool {
	return text != "" && (text[0] == '=' || text[0] == '+' || text[0] == '-' || text[0] == '@')
}

func (v validation) write(x *part) {
	rule, kind := v.rule, "none"
	switch {
	case v.list != "":
		kind = "list"
	case rule.Bounded && rule.Whole:
		kind = "whole"
	case rule.Bounded:
		kind = "decimal"
	}
	title := cut(oneLine(v.title), maxPromptTitle)
	x.put(`<dataValidation type="`, kind, `" allowBlank="1"`)
	if rule.Help != "" {
		x.put(` showInputMessage="1"`)
		x.putAttribute("promptTitle", title)
		x.putAttribute("prompt", cut(rule.Help, maxShortText))
	}
	if kind != "none" && !rule.Open {
		const maxRefusal = 225 // what Excel's own dialogue takes
		x.put(` showErrorMessage="1"`)
		if rule.Refusal != "" {
			x.putAttribute("errorTitle", title)
			x.putAttribute("error", cut(rule.Refusal, maxRefusal))
		}
	}
	x.put(` sqref="`, address(v.at.column, v.at.row))
	if v.at.rows > 1 {
		x.put(":", address(v.at.column, v.at.row+v.at.rows-1))
	}
	x.put(`">`)
	if v.list != "" {
		x.putString("formula1", v.list)
	} else if rule.Bounded {
		const largest = 1e307
		x.put(`<formula1>`)
		x.putNumber(max(rule.Min, -largest))
		x.put(`</formula1><formula2>`)
		x.putNumber(min(rule.Max, largest))
		x.put(`</formula2>`)
	}
	x.put(`</dataValidation>`)
}
