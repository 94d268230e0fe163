package xlsx

import (
	"html"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

// validation is a Rule over some cells.
type validation struct {
	at    cellRange
	title string
	rule  document.Rule
	// choices holds them on the hidden sheet, if they cannot be typed out.
	choices cellRange
}

func (s *sheet) validate(at cellRange, title string, rule document.Rule) {
	v := validation{at: at, title: title, rule: rule}
	switch {
	case len(rule.Choices) > 0:
		// Typed out, a list is parted at commas, or at semicolons where those part arguments.
		awkward := func(choice string) bool {
			return strings.ContainsAny(choice, `,;"`) || startsLikeFormula(choice) || hasCode(choice) || choice != oneLine(choice)
		}
		if slices.ContainsFunc(rule.Choices, awkward) || !fits(strings.Join(rule.Choices, ","), maxShortText-len(`""`)) {
			v.choices = s.book.hideList(rule.Choices)
		}
	case rule.Bounded && (math.IsNaN(rule.Min) || math.IsNaN(rule.Max)):
		s.book.fail("the range of %q is not a number", title)
	case !rule.Bounded && rule.Help == "":
		return
	}
	s.validations = append(s.validations, v)
}

func (s *sheet) addValidations() {
	for _, v := range s.validations {
		options, err := v.options()
		s.book.check(err)
		s.book.check(s.book.file.AddDataValidation(s.name, options))
	}
}

func (v validation) options() (o *excelize.DataValidation, err error) {
	const maxTitle, maxRefusal = 32, 225 // what Excel's own dialogue takes
	rule, title := v.rule, escapeCodes(truncate(oneLine(v.title), maxTitle))
	if !fits(title, maxTitle) { // its codes have made it longer
		title = ""
	}
	o = excelize.NewDataValidation(true)
	o.Sqref = address(v.at.column, v.at.row)
	if v.at.rows > 1 {
		o.Sqref += ":" + address(v.at.column, v.at.row+v.at.rows-1)
	}
	switch {
	case v.choices.sheet != nil:
		o.SetSqrefDropList(html.EscapeString(v.choices.reference())) // excelize writes it as it is
	case len(rule.Choices) > 0:
		err = o.SetDropList(rule.Choices)
	case rule.Bounded:
		const largest = 1e307
		kind := excelize.DataValidationTypeDecimal
		if rule.Whole {
			kind = excelize.DataValidationTypeWhole
		}
		low, high := numberText(max(rule.Min, -largest)), numberText(min(rule.Max, largest))
		err = o.SetRange(low, high, kind, excelize.DataValidationOperatorBetween)
	}
	if rule.Help != "" {
		o.SetInput(title, escapeCodes(truncate(rule.Help, maxShortText)))
	}
	o.ShowErrorMessage = o.Type != "" && !rule.Open
	if o.ShowErrorMessage && rule.Refusal != "" {
		o.SetError(excelize.DataValidationErrorStyleStop, title, escapeCodes(truncate(rule.Refusal, maxRefusal)))
	}
	return o, err
}
