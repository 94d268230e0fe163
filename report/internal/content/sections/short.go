package sections

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// shortPages is the most that a short report takes.
const shortPages = 3

// essential marks blocks that the short report prints too. It always has the first page, the checks and the signature.
func essential(blocks ...document.Block) document.Block {
	return document.Only{Need: document.Essential, Blocks: blocks}
}

// ifRoom marks blocks that the short report prints, all or none, if they fit.
func ifRoom(blocks ...document.Block) document.Block {
	return document.Only{Need: document.IfRoom, Blocks: blocks}
}

// essentialColumn marks a column that the short report prints too, in its one monthly table.
func essentialColumn(c document.Column) document.Column {
	c.Essential = true
	return c
}

// shortener picks the blocks of a short report.
type shortener struct {
	// byHand is true of a method whose few steps are all its substance.
	byHand bool
	// opening is set while the first page is gone through.
	opening bool
	months  document.Table
}

// shorten prints only what is essential. The workbook keeps everything.
func (b *builder) shorten(doc *document.Document) {
	s := shortener{byHand: !schema.MethodOf(b.used).IsYearly()}
	var printed []document.Section
	monthsAt := 0
	for i, full := range doc.Sections {
		if !full.Medium.Includes(document.Print) {
			continue
		}
		short := full
		s.opening, short.Medium = i == 0, document.Print
		short.Blocks = s.pick(full.Blocks, document.FullOnly)
		if printed = append(printed, short); monthsAt == 0 && s.months.Columns != nil {
			monthsAt = len(printed)
		}
		if doc.Sections[i].Medium = document.Workbook; full.Medium == document.Print {
			doc.Sections[i].Blocks = nil
		}
	}
	if monthsAt > 0 {
		// It follows the demand, and stands before what is judged by it.
		months := document.Section{Title: b.t("short.months"), Numbered: true, Medium: document.Print, Blocks: s.monthTables()}
		printed = slices.Insert(printed, monthsAt, months)
	}
	printed[0].Blocks = append(printed[0].Blocks, document.Paragraph{Text: b.t("short.note"), Small: true})
	stateOnce(printed)
	doc.Sections, doc.Contents, doc.PageLimit = append(printed, doc.Sections...), false, shortPages
}

// pick lists the blocks that are needed, of some that stand within a mark. Those for which there may be no room stay marked.
func (s *shortener) pick(blocks []document.Block, within document.Need) (picked []document.Block) {
	for _, block := range blocks {
		only, isOnly := block.(document.Only)
		need := within
		if need == document.FullOnly {
			need = s.needOf(block)
		}
		switch {
		case isOnly && !only.Medium.Includes(document.Print):
		case need == document.IfRoom:
			picked = append(picked, ifRoom(document.Section{Blocks: []document.Block{block}}.Shown(document.Print)...))
		case isOnly:
			picked = append(picked, s.pick(only.Blocks, need)...)
		case s.takesColumns(block):
		case need == document.Essential:
			picked = append(picked, block)
		}
	}
	return picked
}

func (s *shortener) needOf(block document.Block) document.Need {
	switch b := block.(type) {
	case document.Only:
		return b.Need
	case document.Checks, document.Signature:
		return document.Essential
	case document.Chart, document.Table:
		if s.opening {
			return document.IfRoom
		}
	case document.Facts, document.Step:
		if s.byHand {
			return document.Essential
		}
	}
	if s.opening {
		return document.Essential
	}
	return document.FullOnly
}

// takesColumns moves a table's essential columns to the monthly table, and reports whether it had any.
func (s *shortener) takesColumns(block document.Block) (took bool) {
	t, _ := block.(document.Table)
	for _, c := range t.Columns {
		if !c.Essential {
			continue
		}
		took, s.months.RowHeading, s.months.Rows = true, t.RowHeading, t.Rows
		if c.Total != nil {
			s.months.TotalLabel = t.TotalLabel
		}
		if !slices.ContainsFunc(s.months.Columns, func(known document.Column) bool { return known.Var.ID == c.Var.ID }) {
			s.months.Columns = append(s.months.Columns, c)
		}
	}
	return took
}

// monthTables is the monthly table, in equal parts if it is wider than a page.
func (s *shortener) monthTables() (tables []document.Block) {
	const mostColumns = 11
	count := len(s.months.Columns)
	parts := (count + mostColumns - 1) / mostColumns
	for columns := range slices.Chunk(s.months.Columns, (count+parts-1)/parts) {
		t := s.months
		t.Columns = columns
		tables = append(tables, t)
	}
	return tables
}

// stateOnce keeps only the last line that states each value, so that a default stands among the assumptions alone.
func stateOnce(sections []document.Section) {
	stated := map[string]bool{}
	for _, section := range slices.Backward(sections) {
		for i, block := range slices.Backward(section.Blocks) {
			if facts, ok := block.(document.Facts); ok {
				facts.Vars = slices.DeleteFunc(slices.Clone(facts.Vars), func(v *formula.Var) bool {
					again := stated[v.ID]
					stated[v.ID] = true
					return again
				})
				section.Blocks[i] = facts
			}
		}
	}
}
