package calc

// Origin says where a value came from. The zero Origin marks a value that was left blank.
type Origin uint8

// The origins of a value. The first three come from the user; Compute fills blanks with the others.
const (
	Blank       Origin = iota
	Given              // stated for this building
	Shared             // stated once for every building of a file
	Named              // taken from a climate or collector that the building names
	FromWeather        // taken from the weather year
	BuiltIn            // taken from an official table
	Assumed            // a default
	Derived            // worked out from other inputs
	Sized              // chosen by the sizing rules
)

// Stated reports whether the user supplied the value.
func (o Origin) Stated() bool { return o == Given || o == Shared || o == Named }

// Value is an input with its origin. The zero Value is blank.
type Value[T comparable] struct {
	V      T
	Origin Origin
}

// The kinds of input.
type (
	// Number is a quantity or a count.
	Number = Value[float64]
	// Text is free text, or one of a field's choices.
	Text = Value[string]
	// Flag is yes or no.
	Flag = Value[bool]
	// Monthly is one number a month, from January.
	Monthly = Value[[12]float64]
)

// Give marks v as stated for this building.
func Give[T comparable](v T) Value[T] { return Value[T]{V: v, Origin: Given} }

// IsSet reports whether the value is not blank.
func (v Value[T]) IsSet() bool { return v.Origin != Blank }

// fill sets the value unless it has one already.
func (v *Value[T]) fill(with T, origin Origin) {
	if !v.IsSet() {
		*v = Value[T]{V: with, Origin: origin}
	}
}

// assume gives a blank its default.
func (v *Value[T]) assume(standard Value[T]) { v.fill(standard.V, standard.Origin) }
