package schema

import (
	"strings"
	"unicode/utf8"

	"sunsheet/calc"
	"sunsheet/report/internal/text/theme"
)

// ShortReport is the choice of ReportLength that keeps a report to three pages.
const ShortReport = "short"

// The fields of the group "documents".
var (
	ReportTitle = documentsGroup.add(Field{Key: "report_title", Kind: Text, Normalise: atMost(150),
		Words: func(p *calc.Project) *calc.Text { return &p.Info.ReportTitle }})
	ReportLength = documentsGroup.add(Field{Key: "report_length", Kind: Choice, Choices: []string{"full", ShortReport},
		Words: func(p *calc.Project) *calc.Text { return &p.Info.ReportLength }})
	Cover = documentsGroup.add(Field{Key: "cover", Kind: Flag,
		Boolean: func(p *calc.Project) *calc.Flag { return &p.Info.Cover }})
	Colour = documentsGroup.add(Field{Key: "colour", Kind: Text, Normalise: hexColour,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Colour }})
	Footer = documentsGroup.add(Field{Key: "footer", Kind: Text, Normalise: atMost(400),
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Footer }})
	Introduction = documentsGroup.add(Field{Key: "introduction", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Introduction }})
	Closing = documentsGroup.add(Field{Key: "closing", Kind: Text,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.Closing }})
	VariantOf = documentsGroup.add(Field{Key: "variant_of", Kind: Text, Normalise: dashForNone,
		Words: func(p *calc.Project) *calc.Text { return &p.Info.VariantOf }})
)

// dashForNone reads a dash as no value, where other descriptive text would print it.
func dashForNone(text string) (string, bool) {
	if strings.Trim(text, "-–— ") == "" {
		return "", true
	}
	return text, true
}

// atMost refuses a text that would be cut short on the page.
func atMost(characters int) func(string) (string, bool) {
	return func(text string) (string, bool) { return text, utf8.RuneCountInString(text) <= characters }
}

func hexColour(text string) (string, bool) {
	if colour, ok := theme.Parse(text); ok {
		return "#" + string(colour), true
	}
	text, _ = dashForNone(text)
	return "", text == ""
}
