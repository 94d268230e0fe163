package schema

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/demand"
	lecture "sunsheet/calc/screening"
	"sunsheet/report/internal/text/wording"
)

// MethodSet has a bit for each method. Fields name the methods that read them by these.
type MethodSet uint32

const (
	balance MethodSet = 1 << iota
	fChart
	hourly
	screening
	florida
	day

	monthly = balance | fChart
	yearly  = monthly | hourly
	metric  = yearly | screening | day
	priced  = yearly | screening | florida
	every   = ^MethodSet(0)
)

// Method is all that the stages know of a way of calculating, but for its chapters.
type Method struct {
	Key string
	bit MethodSet
	// WorksInUS is true where its formulas are in US units.
	WorksInUS bool
	// GivesBalance is true where a month's result has its gain and losses, and GivesLoad where the result is from a day's load.
	GivesBalance, GivesLoad bool
	// Syllabus is nil for a method that cannot be set as an exercise.
	Syllabus *Syllabus
	// ReadsHours is true where it works through the hours of one day, from the Hours sheet.
	ReadsHours bool
	// CollectorData are the fields that describe a collector to it.
	CollectorData []*Field
	// Uses lists the uses of its table of demand, if that is not the Spanish one.
	Uses []string
	// Help replaces, in a template, help that does not fit the method. It holds wording keys.
	Help map[*Field]string
	// Example is the invented building of its template.
	Example func(wording.Language) calc.Project
}

var efficiencyCurve = []*Field{CollectorArea, OpticalEfficiency, LossA1}

var methods = []*Method{
	{
		Key: calc.MethodBalance, bit: balance, CollectorData: efficiencyCurve, Example: balanceExample,
		GivesBalance: true, Syllabus: balanceSyllabus,
	},
	{Key: calc.MethodFChart, bit: fChart, CollectorData: efficiencyCurve, Example: flatsExample, Syllabus: fChartSyllabus},
	{Key: calc.MethodHourly, bit: hourly, CollectorData: efficiencyCurve, Example: hourlyExample},
	{
		Key: calc.MethodScreening, bit: screening, Uses: lecture.Uses(), Example: screeningExample, GivesLoad: true,
		Syllabus: screeningSyllabus,
	},
	{
		Key: calc.MethodFSEC, bit: florida, WorksInUS: true, CollectorData: []*Field{BtuRating},
		Help: map[*Field]string{Occupants: "starter.help_household"}, Example: floridaExample, Syllabus: floridaSyllabus,
	},
	{
		Key: calc.MethodCollectorDay, bit: day, ReadsHours: true, CollectorData: []*Field{HeatRemovalFactor, LossA1}, Example: dayExample,
		Syllabus: daySyllabus,
	},
}

// The choices that follow from the descriptors are set last, since descriptors refer to fields.
func init() {
	for _, u := range Uses {
		u.Use.Choices = demand.Uses()
	}
	for _, m := range methods {
		MethodField.Choices = append(MethodField.Choices, m.Key)
		for _, use := range m.Uses {
			if !slices.Contains(Use.Choices, use) {
				Use.Choices = append(Use.Choices, use)
			}
		}
	}
	for _, r := range regulations {
		RegulationField.Choices = append(RegulationField.Choices, r.Key)
	}
}

// Methods lists every method.
func Methods() []*Method { return methods }

// DefaultMethod is the method of a building that names none.
func DefaultMethod() *Method { return MethodByKey(calc.MethodFChart) }

// MethodByKey returns the method with that key, or nil.
func MethodByKey(key string) *Method {
	if i := slices.IndexFunc(methods, func(m *Method) bool { return m.Key == key }); i >= 0 {
		return methods[i]
	}
	return nil
}

// MethodOf is the method that a project names, or else the one that its layout needs, or the default.
func MethodOf(p *calc.Project) *Method {
	if m := MethodByKey(p.Rules.Method.V); m != nil {
		return m
	}
	if layout := p.Hourly.Layout.V; layout == "dwelling_exchangers" || layout == "dwelling_tanks" {
		return MethodByKey(calc.MethodHourly)
	}
	return DefaultMethod()
}

// Label is the method's name.
func (m *Method) Label(lang wording.Language) string { return MethodField.ChoiceLabel(lang, m.Key) }

// IsYearly reports whether the method works through a year's climate, and so gives a calc.Yearly.
func (m *Method) IsYearly() bool { return m.bit&yearly != 0 }

// Reads reports whether the method reads a field.
func (m *Method) Reads(f *Field) bool { return f.Methods == 0 || f.Methods&m.bit != 0 }

// AsksFirst reports whether a field is among the few that the method's template shows first.
func (m *Method) AsksFirst(f *Field) bool { return f.Basic&m.bit != 0 }

// Readers lists the methods that read the field.
func (f *Field) Readers() []*Method {
	return slices.DeleteFunc(slices.Clone(methods), func(m *Method) bool { return !m.Reads(f) })
}
