package xlsx

import (
	"cmp"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// The columns of a form. In a blank one the help takes all those between the unit and the key.
const (
	valueColumn  = 1
	usedColumn   = 3
	originColumn = 4
)

func isEmpty(c document.Cell) bool { return !c.IsNumber && c.Text == "" }

func (b *book) noteInputs(block document.Block) {
	switch block := block.(type) {
	case document.Form:
		for _, e := range block.Entries {
			if e.Used != nil && !b.inputs[e.Used] {
				b.inputs[e.Used] = true
				b.origins[e.Used] = b.origin(e.Used, !isEmpty(e.Typed)).now
			}
		}
	case document.FormTable:
		for _, c := range block.Columns {
			if c.Used != nil {
				b.inputs[c.Used] = true
			}
		}
	}
}

// origin is what a form says of an input while its cell is blank, once it is typed in, and as it stands.
type origin struct{ blank, typed, now string }

func (b *book) origin(v *formula.Var, isTyped bool) origin {
	o := origin{typed: b.lang.Text("origin.given")}
	switch {
	case v == nil || v.IsBlank():
	case isTyped:
		o.typed = cmp.Or(v.Source, o.typed)
		if _, isDefault := v.Formula.(formula.Const); isDefault {
			o.blank = b.lang.Text("origin.assumed")
		} else if v.Formula != nil {
			o.blank = b.lang.Text("origin.derived")
		}
	default:
		o.blank = v.Source
	}
	if o.now = o.blank; isTyped {
		o.now = o.typed
	}
	return o
}

func (s *sheet) form(f document.Form, headed bool) {
	lang := s.book.lang
	if headed {
		if s.gap(); s.book.doc.Guard != nil {
			s.remedyLine()
		}
		head := func(key string) cell { return textCell(lang.Text(key), headerStyle) }
		middle := []cell{head("sheet.help")}
		if s.layout == completedForm {
			middle = []cell{head("sheet.used"), head("sheet.origin")}
			middle[0].style.align = right
		}
		value := textCell(lang.Text("sheet.value"), headerStyle.aligned(right))
		s.formLine(head("sheet.field"), value, head("sheet.unit"), middle, head("sheet.key")).keepWithNext = true
	}
	if title := f.Title; title != "" || f.Folded {
		if f.Folded {
			title = lang.Text("xlsx.unfold", title)
		}
		// Not merged, or a reader would find the title in the column of values too.
		st := captionStyle.toned(document.Neutral)
		st.overflows, st.border = true, ruleBelow
		cells := slices.Repeat([]cell{textCell("", st)}, len(s.columns))
		cells[0].text = title
		*s.add() = row{cells: cells, points: 19, keepWithNext: !f.Folded}
	}
	first := len(s.rows)
	for _, e := range f.Entries {
		s.entry(e).folded = f.Folded
	}
	s.keepEndsTogether(first)
}

// formLine fills any columns that a wide table has added after the key.
func (s *sheet) formLine(name, value, units cell, middle []cell, key cell) *row {
	const helpColumns = 4
	if s.layout == blankForm {
		middle[0] = middle[0].across(helpColumns)
	}
	cells := append(append(append(make([]cell, 0, usualColumns), name, value, units), middle...), key)
	for n := len(cells) + middle[0].merged; n < len(s.columns); n++ {
		cells = append(cells, textCell("", key.style))
	}
	return s.add(cells...)
}

func (s *sheet) entry(e document.Entry) *row {
	b := s.book
	at := s.nextRange(valueColumn, 1)
	s.typeIn(e.Label, guardedInput{e.Key, at, []document.Cell{e.Typed}, e.Rule, e.Used})
	st := entryStyle.aligned(right)
	usesNumber := e.Used != nil && len(e.Used.Values) > 0
	if takesNumber := e.Rule.Bounded || e.Unit != "" || usesNumber; !takesNumber {
		st.format = textFormat
	}
	typed := constantCell(e.Typed, st)
	if typed.text != "" {
		// A long text widens its column a little before it wraps.
		const maxChars = 24
		typed.chars = min(maxChars, textChars(typed.text, bodyFont)/3)
	}

	middle := []cell{textCell(e.Rule.Help, remarkStyle)}
	if s.layout == completedForm {
		o := b.origin(e.Used, !isEmpty(e.Typed))
		middle = []cell{textCell("", lineStyle), textCell(o.now, remarkStyle)}
		middle[1].formula = func(references) string {
			return "IF(" + address(at.column, at.row) + `="",` + quote(o.blank) + "," + quote(o.typed) + ")"
		}
		if v := e.Used; v != nil {
			if b.offerHome(v, s.nextRange(usedColumn, 1), inForm) {
				b.homes[v].origin = new(s.nextRange(originColumn, 1))
			}
			middle[0] = b.usedCell(v, 0, typed, at)
		}
	}
	key := textCell(e.Key, remarkStyle)
	key.chars = textChars(e.Key, smallFont)
	r := s.formLine(textCell(e.Label, lineStyle), typed, textCell(e.Unit, remarkStyle), middle, key)
	r.autoHeight = s.layout == completedForm
	if s.layout == blankForm && st.format == textFormat {
		r.points = 28 // two lines for the text to come
	}
	return r
}

// usedCell makes the cell that formulas read: what is typed, or else the Var's formula or value.
func (b *book) usedCell(v *formula.Var, index int, typed cell, at cellRange) cell {
	c := b.valueCell(v, index, lineStyle.aligned(right))
	isTyped := typed.isNumber || typed.text != ""
	if isTyped && !c.isNumber {
		c.text, c.number, c.isNumber, c.chars = typed.text, typed.number, typed.isNumber, typed.chars
		if typed.isNumber {
			c.style.format = typed.style.format
		}
	}
	c.formula = func(r references) string {
		// A value that was typed and then cleared must not live on in the formula.
		otherwise := `""`
		switch {
		case v.IsBlank():
		case v.Formula != nil || !isTyped:
			otherwise = cmp.Or(r.ownFormula(v, index), constantText(v, index))
		}
		cell := address(at.column, at.row+index)
		return "IF(" + cell + `="",` + otherwise + "," + cell + ")"
	}
	return c
}

func (s *sheet) typeIn(title string, in guardedInput) {
	b := s.book
	if _, taken := b.typed[in.key]; !taken && in.key != "" {
		b.typed[in.key] = in.at
	}
	b.guardedInputs = append(b.guardedInputs, in)
	s.validate(in.at, title, in.rule)
}

func (s *sheet) formTable(t document.FormTable) {
	if len(t.Rows) == 0 {
		return
	}
	b := s.book
	first := s.formTableHead(t, t.Title, cmp.Or(t.RowHeading, b.lang.Text("sheet.month")))
	for i, c := range t.Columns {
		s.typeIn(c.Heading, guardedInput{c.Key, s.nextRange(1+i, len(t.Rows)), c.Typed, c.Rule, c.Used})
	}
	typed := len(s.rows)
	for index, name := range t.Rows {
		cells := append(make([]cell, 0, usualColumns), textCell(name, lineStyle))
		for _, c := range t.Columns {
			var value document.Cell
			if index < len(c.Typed) {
				value = c.Typed[index]
			}
			cells = append(cells, constantCell(value, entryStyle.aligned(right)))
		}
		s.add(cells...)
	}
	s.keepTogether(first)
	if slices.ContainsFunc(t.Columns, func(c document.FormColumn) bool { return c.Used != nil }) {
		s.usedTable(t, typed)
	}
}

// usedTable follows the table whose typed values start in a row.
func (s *sheet) usedTable(t document.FormTable, typed int) {
	b := s.book
	first := s.formTableHead(t, t.UsedTitle, b.lang.Text("sheet.month_used"))
	typedArea := func(i int) cellRange { return cellRange{s, 1 + i, typed, len(t.Rows)} }
	origins := []cell{textCell(b.lang.Text("sheet.origin"), remarkStyle)}
	for i, c := range t.Columns {
		if c.Used != nil {
			b.offerHome(c.Used, s.nextRange(1+i, len(t.Rows)), inForm)
		}
		origins = append(origins, b.columnOrigin(c, typedArea(i)))
	}
	for index, name := range t.Rows {
		cells := append(make([]cell, 0, usualColumns), textCell(name, lineStyle))
		for i, c := range t.Columns {
			if c.Used == nil {
				cells = append(cells, textCell("", lineStyle))
			} else {
				cells = append(cells, b.usedCell(c.Used, index, s.rows[typed+index].cells[1+i], typedArea(i)))
			}
		}
		s.add(cells...)
	}
	s.add(origins...)
	s.keepTogether(first)
}

func (b *book) columnOrigin(c document.FormColumn, typed cellRange) cell {
	count := 0
	for _, value := range c.Typed {
		if !isEmpty(value) {
			count++
		}
	}
	o, partly := b.origin(c.Used, count > 0), b.lang.Text("xlsx.partly_given")
	said := textCell(o.now, remarkStyle.aligned(right))
	if count > 0 && count < typed.rows {
		said.text = partly
	}
	said.otherText = [2]string{o.typed, partly}
	said.formula = func(r references) string {
		counted := "IF(COUNTA(" + r.all(typed) + ")="
		allOrPart := counted + strconv.Itoa(typed.rows) + "," + quote(o.typed) + "," + quote(partly) + ")"
		return counted + "0," + quote(o.blank) + "," + allOrPart + ")"
	}
	return said
}

// formTableHead returns the row of the headings.
func (s *sheet) formTableHead(t document.FormTable, title, rowHeading string) int {
	s.gap()
	if title != "" {
		st := headingStyle
		st.overflows = true
		s.add(textCell(title, st)).keepWithNext = true
	}
	cells := []cell{textCell(rowHeading, headerStyle)}
	for _, c := range t.Columns {
		cells = append(cells, textCell(c.Heading, columnStyle))
	}
	s.add(cells...)
	return len(s.rows) - 1
}
