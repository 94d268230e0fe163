package xlsx

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// outcome is a cell that takes the tone of what it says.
type outcome struct {
	at         cellRange
	statements []document.Statement
}

// outcome makes the cell for the next row's column. A headline gives way to the guard's banner, with the headline figures.
func (s *sheet) outcome(o document.Outcome, column int, st style, isHeadline bool) cell {
	b, guard := s.book, s.book.doc.Guard
	if o.Holds == nil && guard == nil {
		return textCell(o.Then.Text, st.toned(o.Then.Tone))
	}
	statements := []document.Statement{o.Then}
	if o.Holds != nil {
		statements = append(statements, o.Else)
	}
	notice := document.Statement{Tone: document.Caution}
	if guard != nil {
		if notice.Text = guard.Notice; isHeadline {
			notice.Text, b.headlines = guard.Banner, append(b.headlines, o.Holds)
		}
		statements = append(statements, notice)
	}
	s.outcomes = append(s.outcomes, outcome{s.nextRange(column, 1), statements})
	// The cell itself is neutral, so that an error value never stands on green.
	c := textCell(o.Now().Text, st.toned(document.Neutral))
	c.otherText = [2]string{o.Then.Text, o.Else.Text}
	c.formula = func(r references) string {
		text, validity := quote(o.Then.Text), b.validityOf(o.Holds)
		if o.Holds != nil {
			text = "IF(" + formula.Spreadsheet(o.Holds, 0, r) + "," + text + "," + quote(o.Else.Text) + ")"
		}
		if isHeadline {
			validity = b.validityOf(b.headlines...)
		}
		return guarded(validity, text, notice.Text)
	}
	return c
}

func (s *sheet) verdict(v document.Verdict) {
	s.gap()
	s.addFullWidth(s.outcome(v.Outcome, 0, style{font: font{points: 14, bold: true}}, true)).points = 34
}

func (s *sheet) figures(f document.Figures) {
	tile := style{font: smallFont, fill: band, border: whiteSides, align: centre}
	big := tile
	big.font = font{points: 18, colour: primary, bold: true}
	for items := range slices.Chunk(f.Items, 4) {
		s.gap()
		var values, labels []cell
		column := 0
		for i, span := range s.spans(slices.Repeat([]float64{1}, len(items))) {
			v := items[i].Var
			s.book.offerHome(v, s.nextRange(column, 1), inHeadline)
			s.book.headlines = append(s.book.headlines, v)
			values = append(values, s.book.valueWithUnit(v, "", big).across(span))
			labels = append(labels, textCell(v.Label, tile).across(span))
			column += span
		}
		*s.add() = row{cells: values, points: 32, keepWithNext: true}
		s.add(labels...).points = 20
	}
}

func (s *sheet) facts(f document.Facts) {
	s.caption(f.Caption)
	first := len(s.rows)
	for _, v := range f.Vars {
		value := textCell(s.book.lang.Text("xlsx.series"), remarkStyle.aligned(right))
		if !v.IsSeries() {
			value = s.lineValue(v, lineStyle)
		}
		remark := s.source(v)
		if remark.text == "" && remark.formula == nil {
			remark.rich = s.working(v, 0)
		}
		s.line(v, value, remark)
	}
	s.keepTogether(first)
}

func (s *sheet) step(step document.Step) {
	v := step.Var
	s.explained[v] = true
	remark := cell{style: remarkStyle, rich: s.working(v, step.Row)}
	if step.Work != nil {
		remark.rich = s.givenWorking(step)
	}
	if remark.rich == nil && !s.book.inputs[v] {
		remark.rich = remark.rich.line(s.source(v).text, smallFont)
	}
	remark.rich = remark.rich.line(step.Note, smallFont)
	if remark.rich == nil {
		remark = s.source(v)
	}
	if onlyWorking := step.Work != nil && v.IsBlank(); onlyWorking || v.IsSeries() {
		s.line(v, textCell("", lineStyle), remark)
		return
	}
	s.line(v, s.lineValue(v, lineStyle.bolded()), remark)
	if also := step.Also; also != nil && !also.IsSeries() {
		s.rows[len(s.rows)-1].keepWithNext = true
		s.line(also, s.lineValue(also, lineStyle), s.source(also))
	}
}

// lineValue makes the value cell of the next line.
func (s *sheet) lineValue(v *formula.Var, st style) cell {
	columns := 1
	if v.Words != "" && v.Symbol == "" {
		columns = 2 // words take the symbol's place too
	}
	s.book.offerHome(v, s.nextRange(s.labelColumns+2-columns, 1), inWorking)
	return s.book.valueCell(v, 0, st.aligned(right)).across(columns)
}

// line writes a Var's label, symbol, value and unit, and a remark.
func (s *sheet) line(v *formula.Var, value, remark cell) {
	s.explained[v] = true
	name := textCell(v.Label, lineStyle).across(s.labelColumns)
	symbol := cell{style: lineStyle.aligned(centre), rich: richText{}.symbol(v.Symbol, bodyFont)}
	remark = remark.across(len(s.columns) - s.labelColumns - 3)
	units := v.Unit.Label(s.book.lang)
	if v.Unit == unit.Fraction && value.isNumber {
		units = "" // the number carries its sign
	}
	if value.merged > 0 {
		s.add(name, value, textCell(units, remarkStyle), remark)
	} else {
		s.add(name, symbol, value, textCell(units, remarkStyle), remark)
	}
}

// isConstant reports whether a Var is a plain value: not worked out, left blank or to be answered.
func isConstant(v *formula.Var) bool { return v.Formula == nil && !v.IsBlank() && !v.Asked }

// source makes the cell that says where a value came from. That of an input follows its form.
func (s *sheet) source(v *formula.Var) cell {
	b := s.book
	c := textCell(v.Source, remarkStyle)
	switch origin, isEntry := b.origins[v]; {
	case isEntry:
		c.text = origin
		c.formula = func(r references) string { return r.all(*b.homes[v].origin) }
	case isConstant(v) && v.Source == "" && !b.inputs[v] && len(b.inputs) > 0: // without a form, nothing else is live
		c.text = b.lang.Text("xlsx.fixed")
	}
	return c
}

// working sets a Var's formula in symbols, and names those that only a form holds, since a form shows no symbols.
// It is nil for a value that is plain or only looked up.
func (s *sheet) working(v *formula.Var, row int) richText {
	if v.Formula == nil {
		return nil
	}
	w := formula.InSymbols(v.Formula, row, s.book.lang)
	if len(w.Legend) == 0 {
		return nil
	}
	text := richText{}.equation(v.Symbol, w.InSymbols)
	separator := "\n"
	for _, read := range w.Legend {
		if s.book.inputs[read] && !s.explained[read] {
			s.explained[read] = true
			text = text.add(separator, smallFont, "").symbol(read.Symbol, smallFont).add(": "+read.Label, smallFont, "")
			separator = "; "
		}
	}
	return text
}

// givenWorking sets a working that a step brings with it: in symbols, and then any row that is worked.
func (s *sheet) givenWorking(step document.Step) (text richText) {
	v, lang := step.Var, s.book.lang
	if step.Work.InSymbols != nil {
		text = text.equation(v.Symbol, step.Work.InSymbols)
	}
	if step.Work.InNumbers != nil {
		text = text.line(step.RowName+": ", bodyFont).equation(v.Symbol, step.Work.InNumbers)
		text = text.add(" = "+v.Show(lang, step.Row), bodyFont, "")
	}
	return text
}

func (s *sheet) checks(c document.Checks) {
	b := s.book
	s.caption(c.Caption)
	const numbers, results = 3, 2
	each := 1
	if s.layout == headlines {
		each = 2
	}
	first, labels := len(s.rows), len(s.columns)-numbers*each-results
	s.add(
		textCell(b.lang.Text("xlsx.check"), headerStyle).across(labels),
		textCell(b.lang.Text("xlsx.value"), headerStyle.aligned(right)).across(each),
		textCell(b.lang.Text("xlsx.limit"), headerStyle.aligned(right)).across(each),
		textCell(b.lang.Text("xlsx.margin"), headerStyle.aligned(right)).across(each),
		textCell(b.lang.Text("xlsx.result"), headerStyle.aligned(centre)).across(results),
	)
	for _, item := range c.Items {
		title := cell{style: lineStyle, rich: richText{}.line(item.Title, bodyFont).line(item.Clause, smallFont)}
		cells := append(make([]cell, 0, 2+numbers), title.across(labels))
		relations := [numbers]string{1: item.Relation}
		for i, v := range [numbers]*formula.Var{item.Value, item.Limit, item.Margin} {
			if v == nil {
				cells = append(cells, textCell("", lineStyle).across(each))
				continue
			}
			b.offerHome(v, s.nextRange(labels+i*each, 1), inHeadline)
			cells = append(cells, b.valueWithUnit(v, relations[i], lineStyle.aligned(right)).across(each))
		}
		s.add(append(cells, s.outcome(item.Outcome, labels+numbers*each, lineStyle.bolded().aligned(centre), false).across(results))...)
	}
	s.keepTogether(first)
}
