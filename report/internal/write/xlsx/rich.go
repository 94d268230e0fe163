package xlsx

import "sunsheet/report/internal/model/formula"

// level raises or lowers a run of text.
type level string

const (
	subscript   level = "subscript"
	superscript level = "superscript"
)

type run struct {
	text  string
	font  font
	level level
}

// rich is text in several fonts.
type rich []run

func (r rich) add(text string, f font, l level) rich {
	if text == "" {
		return r
	}
	if last := len(r) - 1; last >= 0 && r[last].font == f && r[last].level == l {
		r[last].text += text
		return r
	}
	return append(r, run{text, f, l})
}

// line adds text on a line of its own.
func (r rich) line(text string, f font) rich {
	if len(r) > 0 && text != "" {
		text = "\n" + text
	}
	return r.add(text, f, "")
}

func (r rich) symbol(symbol string, f font) rich { return r.math(formula.Symbol(symbol), f, "") }

// math sets mathematics on one line, with a stroke for each fraction.
func (r rich) math(m formula.Math, f font, l level) rich {
	for i, a := range m {
		switch a.Kind {
		case formula.Variable:
			slanted := f
			slanted.italic = true
			r = r.add(a.Text, slanted, l)
		case formula.Operator:
			r = r.add(formula.Math{a}.Plain(), f, l)
		case formula.Fraction:
			// In a / b · c a reader could take c to be below the stroke.
			unclear := a.Exponent != nil || i+1 < len(m) && m[i+1].Text == "·"
			r = r.addIf(unclear, "(", f, l).operand(a.Inner, true, f, l).add(" / ", f, l).operand(a.Below, false, f, l).addIf(unclear, ")", f, l)
		case formula.Brackets:
			pair := []rune(a.Text)
			r = r.add(string(pair[0]), f, l).math(a.Inner, f, l).add(string(pair[1]), f, l)
		default:
			r = r.add(a.Text, f, l)
		}
		if l != "" { // a cell has no second level
			r = r.addIf(a.Subscript != "", "_"+a.Subscript, f, l)
			if a.Exponent != nil {
				r = r.add("^", f, l).operand(a.Exponent, false, f, l)
			}
			continue
		}
		r = r.add(a.Subscript, f, subscript).math(a.Exponent, f, superscript)
	}
	return r
}

// operand sets one side of a stroke, in brackets unless it is a single thing or a product above the stroke.
func (r rich) operand(m formula.Math, above bool, f font, l level) rich {
	needed := false
	for _, a := range m {
		needed = needed || a.Kind == formula.Fraction || a.Kind == formula.Operator && (!above || a.Text != "·")
	}
	return r.addIf(needed, "(", f, l).math(m, f, l).addIf(needed, ")", f, l)
}

func (r rich) addIf(wanted bool, text string, f font, l level) rich {
	if !wanted {
		return r
	}
	return r.add(text, f, l)
}
