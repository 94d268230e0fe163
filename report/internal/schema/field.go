// Package schema declares each input once. The reader, the templates, the
// report's tables of inputs and the field reference all work from it.
//
// A field's label and help stand under its key in templates/wording/field.toml
// and help.toml. Its default is the one that calc applies.
package schema

import (
	"cmp"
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

	Number  func(*calc.Project) *calc.Number
	Series  func(*calc.Project) *calc.Monthly
	Boolean func(*calc.Project) *calc.Flag
	Words   func(*calc.Project) *calc.Text
}

// Label is the field's name, without its unit. A numbered field without wording of its own takes the first's, with its number.
func (f *Field) Label(lang wording.Language) string {
	if f.Ordinal > 1 && !wording.Has("field."+f.Key) {
		return lang.Text("field."+f.Stem) + " " + strconv.Itoa(f.Ordinal)
	}
	return lang.Text("field." + f.Key)
}

// Help says what to type.
func (f *Field) Help(lang wording.Language) string {
	if f.Ordinal > 1 && !wording.Has("help."+f.Key) {
		return lang.Text("help." + f.Stem)
	}
	return lang.Text("help." + f.Key)
}

// ChoiceLabel is how a choice is shown. A choice without wording, such as a solar zone, is shown as it is.
func (f *Field) ChoiceLabel(lang wording.Language, choice string) string {
	if key := "choice." + cmp.Or(f.Stem, f.Key) + "_" + choice; f.Choices != nil && wording.Has(key) {
		return lang.Text(key)
	}
	return choice
}

// Holds reports whether a number is within the field's range, and whole if it is a count.
func (f *Field) Holds(v float64) bool {
	return v >= f.Min && v <= f.Max && (f.Kind != Count || v == math.Trunc(v))
}

// Entry is the key of the field whose named entries may hold this one, "climate" or "collector", or else empty.
func (f *Field) Entry() string {
	switch f.Key {
	case "climate", "collector":
		return ""
	case "peak_irradiation", "mean_irradiation", "florida_region":
		return "climate"
	case "collector_litres", "cost_per_m2", "system_efficiency", "btu_rating", "gross_area_ft2", "fsec_system", "heat_removal_factor":
		return "collector"
	}
	return map[Group]string{"site": "climate", "collectors": "collector"}[f.Group]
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
