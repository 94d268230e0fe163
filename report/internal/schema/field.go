// Package schema declares each input once. The reader, the templates, the
// report's tables of inputs and the field reference all work from it.
//
// A field's wording stands under its key in templates/wording/field.toml. Its default is the one that calc applies.
package schema

import (
	"math"
	"strconv"

	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Kind says what a field holds, and so how it is read.
type Kind uint8

// The kinds of field. The first three are held as a calc.Number.
const (
	Quantity Kind = iota
	Count         // a whole number
	Ratio         // from 0 to 1, which people also write as a percentage
	Monthly       // twelve quantities
	Flag
	Choice
	Text
	Path
	Date
	DayList // days of the year, as MM-DD
)

// Notation is a way of writing a number that people use for some quantities, beside digits and a unit.
type Notation uint8

// The notations.
const (
	DigitsOnly  Notation = iota
	AsLatitude           // 39°28'N
	AsLongitude          // 0.38 W
	AsAzimuth            // south-west, 20° E, or a bearing from north
	AsPitch              // 5 in 12
	AsRValue
)

// Entry is a kind of named entry: a set of values, on a sheet of its own, that buildings refer to.
type Entry string

// The kinds of entry.
const (
	ClimateEntry   Entry = "climate"
	CollectorEntry Entry = "collector"
)

// Field is one input. Exactly one of its accessors is set.
type Field struct {
	Key    string
	Group  Group
	Kind   Kind
	Symbol string // in formulas; see formula.Var
	Unit   unit.Unit
	// Min and Max bound a number, both included.
	Min, Max float64
	// Least, if set, is the least that people mean. It tells 3.000 litres from three.
	Least float64
	// Choices lists the keys that a Choice may hold, or those built in for a Text that also takes the user's own.
	Choices []string
	// Methods are those that read the field. None means all of them. Basic are those whose template shows it first.
	Methods, Basic MethodSet
	// Stem is the key of a numbered field without its number, and Ordinal that number. Other fields have neither.
	Stem    string
	Ordinal int
	// NumberFirst gives the first of a numbered field its number too.
	NumberFirst bool

	// Entry is the kind of entry that may hold the field, which its group gives if it is not stated.
	// Names is the kind of entry that the field refers to.
	Entry, Names Entry
	// Identifies marks a field that tells one building from another.
	Identifies bool
	// GivesDemand marks a field that is enough to give a building a demand.
	GivesDemand bool
	// Neutral is a choice that brings no warning under a method that ignores the field, as its default and zero do not.
	Neutral string
	// StandsFor is the field that this one gives where that is blank.
	StandsFor *Field
	// Sized marks a field whose blank is filled by the sizing, and may be typed as "auto".
	Sized bool
	// Notation is how else its number may be written.
	Notation Notation
	// ImpliedUnit is the unit that typed numbers are converted to, in a field that is shown without one.
	ImpliedUnit unit.Unit
	// UsuallyWhole marks a Quantity that seldom has decimals. It tells 1.500 people from one and a half.
	UsuallyWhole bool
	// OddMonths marks a Monthly field that is often given for the year with a few months apart, which then needs no warning.
	OddMonths bool
	// MonthsOf marks a Monthly field that gives another's yearly total month by month. Few need it, so no form shows it unasked.
	MonthsOf *Field
	// Normalise, if set, gives a Text its one spelling, which is empty for a blank. It is false for a text that is refused.
	Normalise func(typed string) (string, bool)

	Number  func(*calc.Project) *calc.Number
	Series  func(*calc.Project) *calc.Monthly
	Boolean func(*calc.Project) *calc.Flag
	Words   func(*calc.Project) *calc.Text
}

// WordingKey is the key of a part of the field's wording, such as "help" or "choices.gas", which may not exist.
// A numbered field takes a part that it lacks from its stem.
func (f *Field) WordingKey(part string) string {
	own := "field." + f.Key + "." + part
	if f.Stem == "" || wording.Has(own) {
		return own
	}
	return "field." + f.Stem + "." + part
}

// Label is the field's name, without its unit. A numbered field without a label of its own takes its stem's, with its number.
func (f *Field) Label(lang wording.Language) string {
	if f.Stem != "" && !wording.Has("field."+f.Key+".label") {
		return lang.Text(f.WordingKey("label")) + " " + strconv.Itoa(f.Ordinal)
	}
	return lang.Text(f.WordingKey("label"))
}

// Help says what to type.
func (f *Field) Help(lang wording.Language) string { return lang.Text(f.WordingKey("help")) }

// ChoiceLabel is how a choice is shown. A choice without wording, such as a solar zone, is shown as it is.
func (f *Field) ChoiceLabel(lang wording.Language, choice string) string {
	if key := f.WordingKey("choices." + choice); wording.Has(key) {
		return lang.Text(key)
	}
	return choice
}

// IsNumeric reports whether the field holds a number, or one for each month.
func (f *Field) IsNumeric() bool { return f.Number != nil || f.Series != nil }

// ByMonth is the field that a heading with this field's name and a month stands for, as in pv_kwh_3. It is nil where there is none.
func (f *Field) ByMonth() *Field {
	if f.Kind == Monthly {
		return f
	}
	if months := ByKey(f.Key + monthlySuffix); months != nil && months.MonthsOf == f {
		return months
	}
	return nil
}

// IsRatio reports whether the field holds parts of one, which people also write as percentages.
func (f *Field) IsRatio() bool {
	return f.Kind == Ratio || f.Kind == Monthly && f.Unit == unit.None && f.Max == 1
}

// IsDescriptive reports whether the field only describes the project, and so never changes its design.
func (f *Field) IsDescriptive() bool { return f.Group == projectGroup || f.Group == documentsGroup }

// Holds reports whether a number is within the field's range, and whole if it is a count.
func (f *Field) Holds(v float64) bool {
	return v >= f.Min && v <= f.Max && (f.Kind != Count || v == math.Trunc(v))
}

// Origin says where the field's value in p came from.
func (f *Field) Origin(p *calc.Project) calc.Origin {
	switch {
	case f.Number != nil:
		return f.Number(p).Origin
	case f.Series != nil:
		return f.Series(p).Origin
	case f.Boolean != nil:
		return f.Boolean(p).Origin
	}
	return f.Words(p).Origin
}
