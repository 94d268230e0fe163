package xlsx

import (
	"regexp"
	"strings"

	"sunsheet/report/internal/model/formula"
)

// rank orders the places that could be a Var's home. The first of the highest rank is.
type rank uint8

const (
	inHeadline rank = iota
	inWorking
	inForm
)

type home struct {
	area
	rank rank
	// origin is the cell of a form that says where an input came from.
	origin *area
}

// claim offers a Var a home, and reports whether it is the best so far.
func (b *book) claim(v *formula.Var, at area, r rank) bool {
	if len(v.Values) > at.rows || b.inputs[v] && r != inForm {
		return false
	}
	if !v.IsSeries() && r != inForm {
		at.rows = 1
	}
	known := b.homes[v]
	if known == nil {
		b.vars = append(b.vars, v)
	} else if known.rank >= r {
		return false
	}
	b.homes[v] = &home{area: at, rank: r}
	return true
}

// value makes a cell that shows a Var's value in a row.
func (b *book) value(v *formula.Var, index int, s style) cell {
	if v.IsSeries() && index >= len(v.Values) {
		b.fail("%s has %d values, too few for its table", describe(v), len(v.Values))
		return cell{}
	}
	if v.Asked && !isFinite(v.Value(index)) {
		return cell{style: entryStyle.aligned(right)}
	}
	l := b.look(v)
	s.format = l.format
	return cell{style: s, v: v, index: index, text: v.Words, number: v.Value(index), isNumber: len(v.Values) > 0, chars: l.chars}
}

// valueInWords is a value that carries its own unit, and any relation.
func (b *book) valueInWords(v *formula.Var, relation string, s style) cell {
	c := b.value(v, 0, s)
	if c.isNumber {
		l := b.look(v).withWords(relation, v, b.lang)
		c.style.format, c.chars = l.format, l.chars
	}
	return c
}

func describe(v *formula.Var) string { return formula.Quote(joined(": ", v.ID, v.Label)) }

// references words references as a formula on one sheet needs them.
type references struct{ from *sheet }

// Cell refers to a single value by its defined name, if it has one, so that the formula can be read.
func (r references) Cell(v *formula.Var, row int) string {
	h := r.home(v)
	switch {
	case h == nil:
		return ""
	case h.rows == 1 && v.Defined:
		return v.ID
	case h.rows == 1:
		return r.all(h.area)
	case row >= h.rows:
		r.from.book.fail("a formula on %s reads row %d of %s, which has %d", r.from.name, row+1, describe(v), h.rows)
	}
	return r.prefix(h.area) + address(h.column, h.row+row)
}

func (r references) Range(v *formula.Var) string {
	if h := r.home(v); h != nil {
		return r.all(h.area)
	}
	return ""
}

func (r references) home(v *formula.Var) *home {
	h := r.from.book.homes[v]
	if h == nil {
		r.from.book.fail("a formula on %s reads %s, which the workbook does not show", r.from.name, describe(v))
	}
	return h
}

func (r references) prefix(a area) string {
	if a.sheet == r.from {
		return ""
	}
	return a.sheet.prefix
}

// all refers to a whole area. The zero references name the sheet always.
func (r references) all(a area) string {
	if a.rows == 1 {
		return r.prefix(a) + absolute(a.column, a.row)
	}
	return r.prefix(a) + absolute(a.column, a.row) + ":" + absolute(a.column, a.row+a.rows-1)
}

// formulaOf words the formula of the cell in a place, or is empty for a plain value.
func (r references) formulaOf(c *cell, column, row int) string {
	if c.formula != nil {
		return c.formula(r)
	}
	if c.v == nil {
		return ""
	}
	switch h := r.home(c.v); {
	case h == nil:
		return ""
	case h.sheet != r.from || h.column != column || row < h.row || row >= h.row+h.rows:
		return r.Cell(c.v, c.index)
	case c.v.IsBlank():
		return `""` // a reference to an empty cell would show 0
	case c.v.Formula != nil:
		return formula.Spreadsheet(c.v.Formula, c.index, r)
	}
	return ""
}

// flaw says why Excel would refuse a formula, or is empty.
func flaw(text string) string {
	if !fits(text, maxFormula-1) {
		return "is too long"
	}
	var inside byte
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case inside != 0:
			if c == inside {
				inside = 0
			}
		case c == '"' || c == '\'':
			inside = c
		case c == '(':
			if depth++; depth > maxNesting {
				return "is nested too deeply"
			}
		case c == ')':
			depth--
		case c == 'N' && strings.HasPrefix(text[i:], "NAN"), c == 'I' && strings.HasPrefix(text[i:], "INF"):
			return "holds a number that is not finite"
		}
	}
	return ""
}

var (
	wellFormedName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_.]*$`)
	reservedName   = regexp.MustCompile(`^([a-z]{1,3}[0-9]+|r[0-9]*(c[0-9]*)?|c[0-9]*|true|false)$|^(r[0-9]+|c[0-9]+|_xl)`)
)

// definedVars lists the Vars that have defined names, and refuses a name that Excel would.
func (b *book) definedVars() []*formula.Var {
	var vars []*formula.Var
	taken := map[string]bool{}
	for _, v := range b.vars {
		if !v.Defined {
			continue
		}
		name := strings.ToLower(v.ID)
		if taken[name] || len(name) > maxShortText || !wellFormedName.MatchString(name) || reservedName.MatchString(name) {
			b.fail("%s cannot be a defined name: it is taken, malformed or like a cell's address", describe(v))
		}
		taken[name] = true
		vars = append(vars, v)
	}
	return vars
}
