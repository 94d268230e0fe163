package xlsx

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

// book is a workbook being laid out, and then written to its file.
type book struct {
	doc     *document.Document
	lang    wording.Language
	palette palette
	sheets  []*sheet
	// The hidden sheet holds what long drop-down lists and charts read. hiddenLists finds its columns of text by their words.
	hiddenSheet   *sheet
	hiddenColumns [][]cell
	hiddenLists   map[string]cellRange

	inputs map[*formula.Var]bool
	// origins holds what the forms say of each single input.
	origins  map[*formula.Var]string
	vars     []*formula.Var // in the order in which they are first shown
	homes    map[*formula.Var]*home
	typed    map[string]cellRange
	displays map[*formula.Var]display
	guard

	file     *excelize.File
	borrowed *stylesheet
	styleIDs map[style]int
	toneIDs  map[document.Tone]int
	err      error // the first
}

func (b *book) check(err error) {
	if b.err == nil && err != nil {
		b.err = fmt.Errorf("workbook: %w", err)
	}
}

func (b *book) fail(format string, args ...any) { b.check(fmt.Errorf(format, args...)) }

// chapter is what a workbook shows of a section.
type chapter struct {
	title  string
	blocks []document.Block
}

func layOut(doc *document.Document) *book {
	b := &book{
		doc: doc, lang: cmp.Or(doc.Language, wording.English), palette: paletteOf(theme.For(doc.Colour)), hiddenLists: map[string]cellRange{},
		inputs: map[*formula.Var]bool{}, origins: map[*formula.Var]string{}, homes: map[*formula.Var]*home{},
		typed: map[string]cellRange{}, displays: map[*formula.Var]display{},
	}
	b.validities = map[*formula.Var]formula.Validity{}
	names, sheets := b.groupBySheet()
	for _, name := range names {
		b.addSheet(name)
	}
	hasCover := false
	for i, chapters := range sheets {
		s := b.sheets[i]
		if g, ok := loneGrid(chapters); ok {
			s.streamGrid(g)
			continue
		}
		s.chooseColumns(chapters)
		s.titleBlock(!hasCover)
		hasCover = true
		for _, c := range chapters {
			s.chapter(c)
		}
	}
	for _, s := range b.sheets {
		for i := range s.charts {
			b.bind(&s.charts[i])
		}
	}
	b.addConditions()
	b.fillHiddenSheet()
	return b
}

// groupBySheet sorts the sections into sheets, and notes the inputs. A section that names no sheet follows the one before.
func (b *book) groupBySheet() (names []string, chapters [][]chapter) {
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
	// excelize would not double an apostrophe in a filter's range.
	wanted = cmp.Or(strings.ReplaceAll(strings.Trim(wanted, "' "), "'", "’"), b.lang.Text("xlsx.sheet"))
	name := truncate(wanted, excelize.MaxSheetNameLength)
	isTaken := func(s *sheet) bool { return strings.EqualFold(s.name, name) }
	for n := 2; slices.ContainsFunc(b.sheets, isTaken) || strings.EqualFold(name, "History"); n++ {
		suffix := " " + strconv.Itoa(n)
		name = truncate(wanted, excelize.MaxSheetNameLength-len(suffix)) + suffix
	}
	s := &sheet{book: b, name: name, prefix: "'" + name + "'!", explained: map[*formula.Var]bool{}}
	b.sheets = append(b.sheets, s)
	return s
}

// titleBlock says what the workbook is about: in full on its cover, and in a line on the other sheets.
func (s *sheet) titleBlock(cover bool) {
	doc := s.book.doc
	if !cover {
		if doc.Title != "" {
			s.addFullWidth(textCell(doc.Title, smallStyle)).keepWithNext = true
			s.unprintedRows = 1 // the page's header says the same
		}
		return
	}
	columns := len(s.columns)
	if hasLogo := doc.Logo != nil && doc.Logo.Width > 0 && doc.Logo.Height > 0; hasLogo && columns > 1 {
		s.logo = doc.Logo
		for room := 0.0; room*pixelsPerChar < logoWidthPixels && columns > 1; columns-- {
			room += s.columns[columns-1].chars
		}
	}
	for _, c := range []cell{
		textCell(doc.Kind, style{font: font{points: 11, colour: muted}}),
		textCell(doc.Title, style{font: font{points: 18, colour: primary, bold: true}}),
		textCell(doc.Subtitle, style{font: font{points: 10, colour: muted}}),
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
		s.addFullWidth(textCell(c.title, titleStyle)).keepWithNext = true
		*s.add() = row{points: 6, keepWithNext: true}
	}
	var previous document.Block
	introduced := false // by a heading's opening paragraph, which stays on a page with the next block
	for _, block := range c.blocks {
		last := len(s.rows) - 1
		s.block(block, previous)
		for i := last; introduced && i < min(last+2, len(s.rows)-1); i++ {
			s.rows[i].keepWithNext = true
		}
		_, followsHeading := previous.(document.Heading)
		_, isParagraph := block.(document.Paragraph)
		previous, introduced = block, followsHeading && isParagraph
	}
}

func (s *sheet) block(block, previous document.Block) {
	switch block := block.(type) {
	case document.Heading:
		s.gap()
		s.addFullWidth(textCell(block.Text, headingStyle)).keepWithNext = true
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

// hideCells puts a column of cells on the hidden sheet.
func (b *book) hideCells(cells []cell) cellRange {
	if b.hiddenSheet == nil {
		b.hiddenSheet = b.addSheet(b.lang.Text("sheet.lists"))
	}
	b.hiddenColumns = append(b.hiddenColumns, cells)
	return cellRange{b.hiddenSheet, len(b.hiddenColumns) - 1, 0, len(cells)}
}

// hideList puts a list on the hidden sheet, once.
func (b *book) hideList(words []string) cellRange {
	key := strings.Join(words, "\x00")
	if _, ok := b.hiddenLists[key]; !ok {
		cells := make([]cell, len(words))
		for i, word := range words {
			cells[i] = textCell(word, bodyStyle)
		}
		b.hiddenLists[key] = b.hideCells(cells)
	}
	return b.hiddenLists[key]
}

func (b *book) fillHiddenSheet() {
	s := b.hiddenSheet
	for i, cells := range b.hiddenColumns {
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
