package formula

import "strings"

// AtomKind says how an Atom is drawn.
type AtomKind uint8

// The kinds of Atom.
const (
	Upright  AtomKind = iota // Text: a number, a unit, a function's name
	Variable                 // Text in italics
	Operator                 // Text with space on both sides; a line may break before it
	Fraction                 // Inner over Below
	Brackets                 // Inner between the two characters of Text, as tall as it needs
)

// Atom is a piece of typeset mathematics. Any kind may carry a subscript and an exponent.
type Atom struct {
	Kind         AtomKind
	Text         string
	Inner, Below Math
	Subscript    string
	Exponent     Math
}

// Math is a line of typeset mathematics.
type Math []Atom

// Symbol typesets a Var's symbol. A base of several letters, such as SCOP, stands upright.
func Symbol(symbol string) Math {
	if symbol == "" {
		return nil
	}
	base, subscript, _ := strings.Cut(symbol, "_{")
	a := Atom{Kind: Variable, Text: base, Subscript: strings.TrimSuffix(subscript, "}")}
	if len([]rune(base)) > 2 {
		a.Kind = Upright
	}
	return Math{a}
}

// Plain writes the mathematics on one line of plain text, for places that cannot typeset it.
func (m Math) Plain() string {
	var b strings.Builder
	for _, a := range m {
		switch a.Kind {
		case Operator:
			if a.Text != argumentSeparator {
				b.WriteByte(' ')
			}
			b.WriteString(a.Text + " ")
		case Fraction:
			b.WriteString(a.Inner.grouped() + " / " + a.Below.grouped())
		case Brackets:
			pair := []rune(a.Text)
			b.WriteString(string(pair[0]) + a.Inner.Plain() + string(pair[1]))
		default:
			b.WriteString(a.Text)
		}
		if a.Subscript != "" {
			b.WriteString("_" + a.Subscript)
		}
		if a.Exponent != nil {
			b.WriteString("^" + a.Exponent.grouped())
		}
	}
	return b.String()
}

func (m Math) grouped() string {
	if len(m) == 1 && m[0].Kind != Fraction {
		return m.Plain()
	}
	return "(" + m.Plain() + ")"
}
