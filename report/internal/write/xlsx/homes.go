package xlsx

import (
	"regexp"
	"strings"

	"sunsheet/report/internal/model/formula"
)

// priority orders the places that show a Var. The first with the highest priority is its home.
type priority uint8

const (
	inHeadline priority = iota
	inWorking
	inForm
)

type home struct {
	cellRange
	priority priority
	// origin is the cell of a form that says where an input came from.
	origin *cellRange
}

// offerHome reports whether a range is the best home for a Var so far. An input can live only in a form.
func (b *book) offerHome(v *formula.Var, at cellRange, r priority) bool {
	tooShort, inputOutsideForm := len(v.Values) > at.rows, b.inputs[v] && r != inForm
	if tooShort || inputOutsideForm {
		return false
	}
	if !v.IsSeries() && r != inForm {
		at.rows = 1
	}
	known := b.homes[v]
	if known == nil {
		b.vars = append(b.vars, v)
	} else if known.priority >= r {
		return false
	}
	b.homes[v] = &home{cellRange: at, priority: r}
	return true
}

// valueCell makes a cell that shows a Var's value in a row.
func (b *book) valueCell(v *formula.Var, index int, s style) cell {
	if v.IsSeries() && index >= len(v.Values) {
		b.fail("%s has %d values, too few for its table", describe(v), len(v.Values))
		return cell{}
	}
	if v.Asked && !isFinite(v.Value(index)) {
		return cell{style: entryStyle.aligned(right)}
	}
	l := b.display(v)
	s.format = l.format
	return cell{style: s, v: v, index: index, text: v.Words, number: v.Value(index), isNumber: len(v.Values) > 0, chars: l.chars}
}

// valueWithUnit makes a cell whose number format shows the unit, and any relation.
func (b *book) valueWithUnit(v *formula.Var, relation string, s style) cell {
	c := b.valueCell(v, 0, s)
	if c.isNumber {
		l := b.display(v).withUnit(relation, v, b.lang)
		c.style.format, c.chars = l.format, l.chars
	}
	return c
}

func describe(v *formula.Var) string { return formula.Quote(joined(": ", v.ID, v.Label)) }

// references writes cell references for the formulas of one sheet.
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
		return r.all(h.cellRange)
	case row >= h.rows:
		r.from.book.fail("a formula on %s reads row %d of %s, which has %d", r.from.name, row+1, describe(v), h.rows)
	}
	return r.prefix(h.cellRange) + address(h.column, h.row+row)
}

func (r references) Range(v *formula.Var) string {
	if h := r.home(v); h != nil {
		return r.all(h.cellRange)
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

func (r references) prefix(a cellRange) string {
	if a.sheet == r.from {
		return ""
	}
	return a.sheet.prefix
}

// all refers to a whole range. The zero references name the sheet always.
func (r references) all(a cellRange) string {
	if a.rows == 1 {
		return r.prefix(a) + absolute(a.column, a.row)
	}
	return r.prefix(a) + absolute(a.column, a.row) + ":" + absolute(a.column, a.row+a.rows-1)
}

// formulaOf gives the formula of the cell in a place, or is empty for a plain value.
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
	case !h.contains(r.from, column, row):
		return r.Cell(c.v, c.index)
	case c.v.IsBlank():
		return `""` // a reference to an empty cell would show 0
	}
	return r.ownFormula(c.v, c.index)
}

// formulaProblem says why Excel would refuse a formula, or is empty.
func formulaProblem(text string) string {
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

func isValidName(lowered string) bool {
	return len(lowered) <= maxShortText && wellFormedName.MatchString(lowered) && !reservedName.MatchString(lowered)
}

// definedVars lists the Vars that have defined names, and refuses a name that Excel would.
func (b *book) definedVars() []*formula.Var {
	var vars []*formula.Var
	taken := map[string]bool{}
	for _, v := range b.vars {
		if !v.Defined {
			continue
		}
		name := strings.ToLower(v.ID)
		if taken[name] || !isValidName(name) {
			b.fail("%s cannot be a defined name: it is taken, malformed or like a cell's address", describe(v))
		}
		taken[name] = true
		vars = append(vars, v)
	}
	return vars
}
