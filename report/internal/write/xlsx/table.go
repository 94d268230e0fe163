package xlsx

import (
	"cmp"
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

func (s *sheet) table(t document.Table) {
	b := s.book
	s.caption(t.Caption)
	longest := 0.0
	for _, name := range t.Rows {
		longest = max(longest, textChars(name, bodyFont))
	}
	first, labels := len(s.rows), s.columnsFor(longest, min(s.labelColumns, len(s.columns)-len(t.Columns)))
	s.tableHead(t, labels)

	var plain []*formula.Var
	offerHome := func(v *formula.Var, at cellRange) {
		if b.offerHome(v, at, inWorking) && isConstant(v) {
			plain = append(plain, v)
		}
	}
	for i, c := range t.Columns {
		if len(c.Var.Values) > max(1, len(t.Rows)) {
			b.fail("%s has %d values, too many for its table", describe(c.Var), len(c.Var.Values))
		}
		if len(t.Rows) > 0 {
			offerHome(c.Var, s.nextRange(labels+i, len(t.Rows)))
		}
	}
	cells := make([]cell, 0, usualColumns)
	for index, name := range t.Rows {
		st := lineStyle
		if slices.Contains(t.Marked, index) {
			st.fill, st.bold = tint(document.Caution), true
		}
		cells = append(cells[:0], textCell(name, st).across(labels))
		for _, c := range t.Columns {
			cells = append(cells, b.valueCell(c.Var, index, st.aligned(right)))
		}
		s.add(cells...)
	}
	if slices.ContainsFunc(t.Columns, func(c document.Column) bool { return c.Total != nil }) {
		st := style{font: bodyFont, fill: band, border: totalLines}.bolded()
		cells = append(cells[:0], textCell(t.TotalLabel, st).across(labels))
		for i, c := range t.Columns {
			if c.Total == nil {
				cells = append(cells, textCell("", st))
				continue
			}
			offerHome(c.Total, s.nextRange(labels+i, 1))
			cells = append(cells, b.valueCell(c.Total, 0, st.aligned(right)))
		}
		s.add(cells...)
	}
	s.sources(plain)
	if t.Footnote != "" {
		s.prose(t.Footnote, smallStyle)
	}
	s.keepTogether(first)
}

func (s *sheet) tableHead(t document.Table, labels int) {
	under := style{font: font{points: 9, colour: primary}, fill: tint(document.Neutral), align: right}
	names := append(make([]cell, 0, usualColumns), textCell(t.RowHeading, headerStyle).across(labels))
	units := append(make([]cell, 0, usualColumns), textCell("", under).across(labels))
	hasUnits := false
	for _, c := range t.Columns {
		s.explained[c.Var] = true
		names = append(names, textCell(cmp.Or(c.Heading, c.Var.Label), columnStyle))
		text := richText{}.symbol(c.Var.Symbol, under.font)
		if u := c.Var.Unit.Label(s.book.lang); u != "" {
			text = text.addIf(len(text) > 0, "\u00a0", under.font, "").add("("+u+")", under.font, "")
		}
		hasUnits = hasUnits || len(text) > 0
		units = append(units, cell{style: under, rich: text})
	}
	s.add(names...)
	if hasUnits {
		s.add(units...)
	}
}

// sources says under a table where its plain values came from, a line for each source.
func (s *sheet) sources(plain []*formula.Var) {
	var sources, names []string
	for _, v := range plain {
		i := intern(&sources, s.source(v).text)
		if i == len(names) {
			names = append(names, "")
		}
		names[i] = joined(", ", names[i], v.Label)
	}
	for i, source := range sources {
		if source != "" {
			s.prose(names[i]+": "+strings.TrimSuffix(source, ".")+".", smallStyle)
		}
	}
}
