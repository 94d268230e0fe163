package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/content/customary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
)

func (b *builder) showsUS() bool { return b.used.Info.Units.V == "us" }

// worksInUS is true of the one method whose formulas are not in SI.
func (b *builder) worksInUS() bool { return b.used.Rules.Method.V == calc.MethodFSEC }

// unitsNote says how a report is converted, if it is shown in other units than its method's.
func (b *builder) unitsNote() []string {
	return b.those(when{b.showsUS() && !b.worksInUS(), "customary.note_us"}, when{!b.showsUS() && b.worksInUS(), "customary.note_si"})
}

// inChosenUnits shows the report in the units that the project asks for, followed by its sheets of inputs.
func (b *builder) inChosenUnits(report, inputs []document.Section) []document.Section {
	if !b.showsUS() && !b.worksInUS() {
		return append(report, inputs...)
	}
	o := customary.Options{ToSI: !b.showsUS(), Currency: b.used.Money.Currency.V, Inputs: inputs}
	for _, f := range schema.All() {
		if f.Words != nil && f.Origin(b.used).Stated() {
			o.Verbatim = append(o.Verbatim, f.Words(b.used).V)
		}
	}
	if year := b.used.Site.Weather; year != nil {
		o.Verbatim = append(o.Verbatim, year.Station, baseName(b.used.Site.WeatherFile.V))
	}
	return customary.Convert(report, b.lang, o)
}
