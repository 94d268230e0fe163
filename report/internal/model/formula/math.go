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

// Marks says how a line of text shows the parts of a formula.
type Marks struct {
	// Text is applied to every piece first.
	Text, Variable, Subscript func(string) string
	// Exponent is told whether it has several parts.
	Exponent func(text string, compound bool) string
}

// Plain writes the mathematics on one line of plain text, for places that cannot typeset it.
func (m Math) Plain() string {
	same := func(text string) string { return text }
	return m.Linear(Marks{
		Text: same, Variable: same, Subscript: func(text string) string { return "_" + text },
		Exponent: func(text string, compound bool) string { return "^" + grouped(text, compound) },
	})
}

// Linear writes the mathematics on one line.
func (m Math) Linear(marks Marks) string {
	var b strings.Builder
	for _, a := range m {
		switch a.Kind {
		case Operator:
			if a.Text != argumentSeparator {
				b.WriteByte(' ')
			}
			b.WriteString(marks.Text(a.Text) + " ")
		case Fraction:
			b.WriteString(grouped(a.Inner.Linear(marks), a.Inner.isCompound()) + " / " + grouped(a.Below.Linear(marks), a.Below.isCompound()))
		case Brackets:
			pair := []rune(a.Text)
			b.WriteString(string(pair[0]) + a.Inner.Linear(marks) + string(pair[1]))
		case Variable:
			b.WriteString(marks.Variable(marks.Text(a.Text)))
		default:
			b.WriteString(marks.Text(a.Text))
		}
		if a.Subscript != "" {
			b.WriteString(marks.Subscript(marks.Text(a.Subscript)))
		}
		if a.Exponent != nil {
			b.WriteString(marks.Exponent(a.Exponent.Linear(marks), a.Exponent.isCompound()))
		}
	}
	return b.String()
}

func (m Math) isCompound() bool { return len(m) != 1 || m[0].Kind == Fraction }

func grouped(text string, compound bool) string {
	if compound {
		return "(" + text + ")"
	}
	return text
}
