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

// fullOnly keeps checks that bind nothing out of the short report. Its first page names any that the design breaks.
func fullOnly(blocks ...document.Block) document.Block {
	return document.Only{Need: document.FullOnly, Blocks: blocks}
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
	// opening is set while the first page is gone through, and cover if that page is also the cover.
	opening, cover bool
	months         document.Table
}

// shorten prints only what is essential. The workbook keeps everything.
func (b *builder) shorten(doc *document.Document) {
	s := shortener{byHand: !schema.MethodOf(b.used).IsYearly(), cover: doc.Cover}
	s.months.Caption = b.t("short.months")
	var printed []document.Section
	for i, full := range doc.Sections {
		if !full.Medium.Includes(document.Print) {
			continue
		}
		short := full
		s.opening, short.Medium = i == 0, document.Print
		short.Blocks = s.pick(full.Blocks, document.Unmarked)
		printed = append(printed, short)
		if doc.Sections[i].Medium = document.Workbook; full.Medium == document.Print {
			doc.Sections[i].Blocks = nil
		}
	}
	for i := range printed {
		if p := &printed[i]; p.Title == b.t("production.title") && s.months.Columns != nil {
			p.Blocks = append(s.monthTables(), p.Blocks...)
		}
	}
	printed[0].Blocks = append(printed[0].Blocks, document.Paragraph{Text: b.t("short.note"), Small: true})
	b.stateOnce(printed)
	doc.Sections, doc.Contents, doc.PageLimit = append(printed, doc.Sections...), false, shortPages
}

// pick lists the blocks that are needed, of some that stand within a mark. Those for which there may be no room stay marked.
func (s *shortener) pick(blocks []document.Block, within document.Need) (picked []document.Block) {
	for _, block := range blocks {
		only, isOnly := block.(document.Only)
		need := within
		if need == document.Unmarked {
			need = s.needOf(block)
		}
		switch {
		case isOnly && !only.Medium.Includes(document.Print), need == document.FullOnly:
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
		if s.opening && !s.cover {
			return document.IfRoom
		}
		return document.Unmarked
	case document.Facts, document.Step:
		if s.byHand {
			return document.Essential
		}
	}
	if s.opening {
		return document.Essential
	}
	return document.Unmarked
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

// stateOnce marks the defaults where the chapters state them, and leaves them out of the list of assumptions.
func (b *builder) stateOnce(sections []document.Section) {
	assumed, stated := map[string]bool{}, map[string]bool{}
	for _, v := range b.assumed() {
		assumed[v.ID], assumed[v.ID+"_converted"] = true, true
	}
	for _, section := range sections {
		for i, block := range section.Blocks {
			facts, ok := block.(document.Facts)
			if !ok {
				continue
			}
			var fresh []*formula.Var
			for _, v := range facts.Vars {
				shown := *v
				if assumed[v.ID] && section.Title != b.t("notes.title") {
					shown.Label = b.t("short.assumed", plain(v.Label))
				}
				if !stated[v.ID] {
					stated[v.ID], fresh = true, append(fresh, &shown)
				}
			}
			if fresh != nil { // or its heading would stand alone
				section.Blocks[i] = document.Facts{Vars: fresh}
			}
		}
	}
}
