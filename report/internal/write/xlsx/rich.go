package xlsx

import (
	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/formula"
)

// script raises or lowers a run of text.
type script string

const (
	subscript   script = "subscript"
	superscript script = "superscript"
)

type run struct {
	text   string
	font   font
	script script
}

// richText is text in several fonts.
type richText []run

// isPlain reports whether a cell in a font can do without runs, which cost far more to write.
func (r richText) isPlain(f font) bool {
	return len(r) == 1 && r[0].font == f && r[0].script == "" && !hasCode(r[0].text)
}

// options gives the runs to excelize, within a cell's limit. A run ends inside
// whatever looks like a character's code, since excelize does not escape all of those.
func (r richText) options(p palette) []excelize.RichTextRun {
	runs := make([]excelize.RichTextRun, 0, len(r))
	for _, run := range r {
		f := run.font.options(p)
		f.VertAlign = string(run.script)
		text := truncate(run.text, max(2, excelize.TotalCellChars/len(r)))
		for hasCode(text) {
			end := characterCode.FindStringIndex(text)[0] + len("_")
			runs, text = append(runs, excelize.RichTextRun{Text: text[:end], Font: f}), text[end:]
		}
		runs = append(runs, excelize.RichTextRun{Text: text, Font: f})
	}
	return runs
}

// inCell is options for a cell in a font, which the first run may leave unsaid.
func (r richText) inCell(f font, p palette) []excelize.RichTextRun {
	runs := r.options(p)
	if r[0].font == f && r[0].script == "" {
		runs[0].Font = nil
	}
	return runs
}

func (r richText) add(text string, f font, l script) richText {
	if text == "" {
		return r
	}
	if last := len(r) - 1; last >= 0 && r[last].font == f && r[last].script == l {
		r[last].text += text
		return r
	}
	return append(r, run{text, f, l})
}

// line adds text on a line of its own.
func (r richText) line(text string, f font) richText {
	if len(r) > 0 && text != "" {
		text = "\n" + text
	}
	return r.add(text, f, "")
}

func (r richText) symbol(symbol string, f font) richText {
	return r.math(formula.Symbol(symbol), f, "")
}

func (r richText) equation(symbol string, m formula.Math) richText {
	return r.symbol(symbol, bodyFont).addIf(symbol != "", " ", bodyFont, "").add("= ", bodyFont, "").math(m, bodyFont, "")
}

// math sets mathematics on one line, with a stroke for each fraction.
func (r richText) math(m formula.Math, f font, l script) richText {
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
			r = r.addIf(unclear, "(", f, l).operand(a.Inner, true, f, l).add(" / ", f, l)
			r = r.operand(a.Below, false, f, l).addIf(unclear, ")", f, l)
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
func (r richText) operand(m formula.Math, above bool, f font, l script) richText {
	needed := false
	for _, a := range m {
		isProductAbove := above && a.Text == "·"
		if a.Kind == formula.Fraction || a.Kind == formula.Operator && !isProductAbove {
			needed = true
		}
	}
	return r.addIf(needed, "(", f, l).math(m, f, l).addIf(needed, ")", f, l)
}

func (r richText) addIf(wanted bool, text string, f font, l script) richText {
	if !wanted {
		return r
	}
	return r.add(text, f, l)
}
