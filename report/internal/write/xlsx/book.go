package xlsx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/wording"
)

// book is a workbook being laid out.
type book struct {
	doc    *document.Document
	lang   wording.Language
	sheets []*sheet
	store  *store
	// backing holds the columns of the hidden sheet, which long drop-down lists and charts read.
	backing      [][]cell
	backingSheet *sheet
	lists        map[string]area

	inputs map[*formula.Var]bool
	// origins holds what the forms say of each single input.
	origins map[*formula.Var]string
	vars    []*formula.Var // in the order in which they are first shown
	homes   map[*formula.Var]*home
	typed   map[string]area
	looks   map[*formula.Var]look
	styles  styles
	err     error
}

// fail keeps the first error.
func (b *book) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf("workbook: "+format, args...)
	}
}

// chapter is what a workbook shows of a section.
type chapter struct {
	title  string
	blocks []document.Block
}

func layOut(doc *document.Document) *book {
	b := &book{
		doc: doc, lang: doc.Language, store: stores.Get().(*store),
		lists: map[string]area{}, inputs: map[*formula.Var]bool{}, homes: map[*formula.Var]*home{},
		origins: map[*formula.Var]string{}, typed: map[string]area{}, looks: map[*formula.Var]look{}, styles: styles{numbers: map[style]int{}},
	}
	if b.lang == "" {
		b.lang = wording.English
	}
	names, sheets := b.gather()
	for _, name := range names {
		b.addSheet(name)
	}
	covered := false
	for i, chapters := range sheets {
		s := b.sheets[i]
		if g, ok := loneGrid(chapters); ok {
			s.listGrid(g)
			continue
		}
		s.plan(chapters)
		s.head(!covered)
		covered = true
		for _, c := range chapters {
			s.chapter(c)
		}
	}
	for _, s := range b.sheets {
		for i := range s.charts {
			b.bind(&s.charts[i])
		}
	}
	b.finishBacking()
	return b
}

// gather sorts the sections into sheets, and notes the inputs. A section that names no sheet follows the one before.
func (b *book) gather() (names []string, chapters [][]chapter) {
	at := -1
	for _, section := range b.doc.Sections {
		blocks := slices.DeleteFunc(section.Shown(document.Workbook), isPrintedOnly)
		if len(blocks) == 0 {
			continue
		}
		if section.Sheet != "" || at < 0 {
			if at = intern(&names, section.Sheet); at == len(chapters) {
				chapters = append(chapters, nil)
			}
		}
		chapters[at] = append(chapters[at], chapter{title: section.Title, blocks: blocks})
		for _, block := range blocks {
			b.noteInputs(block)
		}
	}
	if names == nil {
		return []string{""}, [][]chapter{nil}
	}
	return names, chapters
}

func isPrintedOnly(block document.Block) bool {
	switch block.(type) {
	case document.Signature, document.Drawing:
		return true
	}
	return false
}

func loneGrid(chapters []chapter) (document.Grid, bool) {
	if len(chapters) != 1 || len(chapters[0].blocks) != 1 {
		return document.Grid{}, false
	}
	g, ok := chapters[0].blocks[0].(document.Grid)
	return g, ok && len(g.Columns) > 0
}

// addSheet gives a new sheet the nearest name that Excel allows.
func (b *book) addSheet(wanted string) *sheet {
	wanted = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`[]:*?/\`, r) {
			return '-'
		}
		return r
	}, oneLine(wanted))
	wanted = strings.ReplaceAll(wanted, "_x", "-x") // programs differ on whether _xHHHH_ in a name is a code
	if wanted = strings.Trim(wanted, "' "); wanted == "" {
		wanted = b.lang.Text("xlsx.sheet")
	}
	name := cut(wanted, maxSheetName)
	isTaken := func(s *sheet) bool { return strings.EqualFold(s.name, name) }
	for n := 2; slices.ContainsFunc(b.sheets, isTaken) || strings.EqualFold(name, "History"); n++ {
		suffix := " " + strconv.Itoa(n)
		name = cut(wanted, maxSheetName-len(suffix)) + suffix
	}
	s := &sheet{book: b, name: name, prefix: "'" + strings.ReplaceAll(name, "'", "''") + "'!", explained: map[*formula.Var]bool{}}
	b.sheets = append(b.sheets, s)
	return s
}

// head says what the workbook is about: in full on its cover, and in a line on the other sheets.
func (s *sheet) head(cover bool) {
	doc := s.book.doc
	if !cover {
		if doc.Title != "" {
			s.wide(label(doc.Title, smallStyle)).keep = true
			s.unprinted = 1 // the page's header says the same
		}
		return
	}
	columns := len(s.columns)
	if logo := doc.Logo; logo != nil && logo.Width > 0 && logo.Height > 0 && columns > 1 {
		s.logo = logo
		for room := 0.0; room*pixelsPerChar < logoWidthPixels && columns > 1; columns-- {
			room += s.columns[columns-1].chars
		}
	}
	for _, c := range []cell{
		label(doc.Kind, style{font: font{points: 11, colour: muted}}),
		label(doc.Title, style{font: font{points: 18, colour: primary, bold: true}}),
		label(doc.Subtitle, style{font: font{points: 10, colour: muted}}),
	} {
		if c.text != "" {
			s.add(c.across(columns))
		}
	}
	if s.logo != nil {
		s.add().points = max(6, logoHeightPixels*pointsPerPixel-float64(len(s.rows))*minRowPoints)
	}
}

func (s *sheet) chapter(c chapter) {
	s.gap()
	if c.title != "" {
		s.wide(label(c.title, titleStyle)).keep = true
		*s.add() = row{points: 6, keep: true}
	}
	var previous document.Block
	lead := -1 // the last row of a heading's opening paragraph, which stays with what it opens
	for _, block := range c.blocks {
		s.block(block, previous)
		for i := lead; i >= 0 && i < min(lead+2, len(s.rows)-1); i++ {
			s.rows[i].keep = true
		}
		_, opens := previous.(document.Heading)
		if _, isProse := block.(document.Paragraph); opens && isProse {
			lead = len(s.rows) - 1
		} else {
			lead = -1
		}
		previous = block
	}
}

func (s *sheet) block(block, previous document.Block) {
	switch block := block.(type) {
	case document.Heading:
		s.gap()
		s.wide(label(block.Text, headingStyle)).keep = true
	case document.Paragraph:
		s.paragraph(block)
	case document.List:
		s.bullets(block)
	case document.Note:
		s.note(block)
	case document.Details:
		s.details(block)
	case document.Verdict:
		s.verdict(block)
	case document.Figures:
		s.figures(block)
	case document.Facts:
		s.facts(block)
	case document.Step:
		if _, follows := previous.(document.Step); !follows {
			s.gap()
		}
		s.step(block)
	case document.Table:
		s.table(block)
	case document.Checks:
		s.checks(block)
	case document.Grid:
		s.grid(block)
	case document.Chart:
		s.chart(block)
	case document.Form:
		_, follows := previous.(document.Form)
		s.form(block, !follows)
	case document.FormTable:
		s.formTable(block)
	default:
		s.book.fail("no layout for a %T", block)
	}
}

// back puts a column of cells on the hidden sheet.
func (b *book) back(cells []cell) area {
	if b.backingSheet == nil {
		b.backingSheet = b.addSheet(b.lang.Text("sheet.lists"))
		b.backingSheet.hidden = true
	}
	b.backing = append(b.backing, cells)
	return area{b.backingSheet, len(b.backing) - 1, 0, len(cells)}
}

// backWords puts a list on the hidden sheet, once.
func (b *book) backWords(words []string) area {
	key := strings.Join(words, "\x00")
	if _, ok := b.lists[key]; !ok {
		cells := make([]cell, len(words))
		for i, word := range words {
			cells[i] = label(word, bodyStyle)
		}
		b.lists[key] = b.back(cells)
	}
	return b.lists[key]
}

func (b *book) finishBacking() {
	s := b.backingSheet
	for i, cells := range b.backing {
		s.columns = append(s.columns, column{chars: 24})
		for j, c := range cells {
			if j == len(s.rows) {
				s.add()
			}
			r := &s.rows[j]
			r.cells = append(append(r.cells, make([]cell, i-len(r.cells))...), c)
		}
	}
}
