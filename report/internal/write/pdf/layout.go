package pdf

import (
	"cmp"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

const (
	sideMargin   = 18
	firstPageTop = 15
	laterPageTop = 24
	bottomMargin = 20
)

// layout is the state of one document while it is typeset.
type layout struct {
	*typesetter
	*styles
	file  *file
	doc   *document.Document
	lang  wording.Language
	paper fpdf.SizeType
	// left and width bound the text.
	left, width float64
	// bottom is where the text must end, above the footer.
	bottom float64
	footer []run
	// cover is true where the title has a page to itself.
	cover bool

	pages           []*page
	bookmarks       []bookmark
	chapters        []*chapter
	tables, figures int
	explained       map[legendKey]bool
	// opening is set while the section that shares its page with the contents is laid out.
	opening bool
}

// chapter is a section with something to print.
type chapter struct {
	number, title string
	blocks        []document.Block
	newPage       bool
	start         destination
	// listed is where the contents name it, and listedOn is nil if they do not.
	listed   rect
	listedOn *page
}

func paperOf(doc *document.Document) fpdf.SizeType {
	paper := fpdf.SizeType{Wd: 210, Ht: 297}
	if doc.Letter {
		paper = fpdf.SizeType{Wd: 215.9, Ht: 279.4}
	}
	if doc.Landscape {
		paper.Wd, paper.Ht = paper.Ht, paper.Wd
	}
	return paper
}

func chaptersOf(doc *document.Document) []*chapter {
	var chapters []*chapter
	count := 0
	for _, s := range doc.Sections {
		c := &chapter{title: s.Title, newPage: s.NewPage}
		for _, b := range s.Shown(document.Print) {
			switch b.(type) {
			case document.Form, document.FormTable:
			default:
				c.blocks = append(c.blocks, b)
			}
		}
		if len(c.blocks) == 0 {
			continue
		}
		if _, signs := c.blocks[0].(document.Signature); signs && doc.PageLimit > 0 && chapters != nil {
			last := chapters[len(chapters)-1] // there was no room for the rest of this one
			last.blocks = append(last.blocks, c.blocks...)
			continue
		}
		if s.Numbered {
			count++
			c.number = strconv.Itoa(count)
		}
		chapters = append(chapters, c)
	}
	return chapters
}

func languageOf(doc *document.Document) wording.Language {
	return cmp.Or(doc.Language, wording.English)
}

func newLayout(f *file, doc *document.Document) *layout {
	paper := paperOf(doc)
	l := &layout{
		typesetter: &f.typesetter, styles: stylesOf(theme.For(doc.Colour)), file: f, doc: doc, lang: languageOf(doc),
		paper: paper, left: sideMargin, width: paper.Wd - 2*sideMargin, cover: doc.Cover && doc.PageLimit == 0,
		chapters: chaptersOf(doc), explained: map[legendKey]bool{},
	}
	if doc.PageLimit > 0 {
		l.setClosely()
	}
	l.footer = l.footerLines()
	l.bottom = paper.Ht - bottomMargin - heightOf(l.footer)
	return l
}

// typeset adds a document's pages to a file, and returns their bookmarks.
func typeset(to *file, doc *document.Document) []bookmark {
	l := newLayout(to, doc)
	if l.cover {
		l.drawCover(l.openPage())
	}
	l.pour(l.openPage)
	l.numberContents()
	l.drawFooters()
	return l.bookmarks
}

// pour sets all but the cover on pages. Without openPage it only counts them.
func (l *layout) pour(openPage func() *page) *flow {
	f := &flow{openPage: openPage, top: laterPageTop, laterTop: laterPageTop, bottom: l.bottom, thrifty: l.doc.PageLimit > 0}
	if !l.cover {
		f.top = firstPageTop
		band := l.titleBand()
		if l.doc.Cover {
			band = l.sharedCover()
		}
		if band.strips != nil {
			f.section([]box{band})
		}
	}
	for i, c := range l.chapters {
		f.newPage = f.newPage || c.newPage && i > 0
		l.opening = i == 0 && l.doc.Contents
		boxes := l.chapterBoxes(c, i == 0 && !l.cover)
		if l.opening {
			boxes = append(boxes, l.contents()...)
		}
		f.section(boxes)
		f.newPage = (l.opening || i == 0 && l.doc.Cover && !l.cover && !l.doc.CoverRunsOn) && f.fitsOnePage()
	}
	f.finish()
	return f
}

func (l *layout) openPage() *page {
	p := l.file.addPage(l.paper)
	if len(l.pages) > 0 {
		l.drawHeader(p)
	}
	l.pages = append(l.pages, p)
	return p
}

func (l *layout) right() float64 { return l.left + l.width }

// joined puts a separator between the parts that are not empty.
func joined(separator string, parts ...string) string {
	all := ""
	for _, part := range parts {
		if all != "" && part != "" {
			all += separator
		}
		all += part
	}
	return all
}

// addBookmark marks a height on the page that is being drawn.
func (l *layout) addBookmark(text string, level int, y float64) destination {
	const headroom = 4
	at := destination{len(l.file.pages), y - headroom}
	if text != "" {
		l.bookmarks = append(l.bookmarks, bookmark{at, text, level})
	}
	return at
}

// chapterBoxes measures a chapter. One that stands underTitle needs no heading, unless it has a number.
func (l *layout) chapterBoxes(c *chapter, underTitle bool) []box {
	boxes := make([]box, 0, len(c.blocks)+2)
	if underTitle && c.number == "" {
		if c.title != "" {
			l.bookmarks = append(l.bookmarks, bookmark{destination: destination{page: len(l.file.pages) + 1}, text: c.title})
		}
	} else if c.title != "" || c.number != "" {
		boxes = append(boxes, l.chapterHeading(c))
	}
	level := 1
	if c.title == "" {
		level = 0
	}
	for _, block := range c.blocks {
		if b := l.measure(block, level); len(b.strips) > 0 {
			boxes = append(boxes, b)
		}
	}
	for i := 0; l.compact && i < len(boxes); i++ {
		b := &boxes[i]
		b.above, b.below, b.minRoom = closeSpacing*b.above, closeSpacing*b.below, 0
	}
	keepIntroductions(boxes)
	return boxes
}

// keepIntroductions stops a heading and a line or two under it from ending a page without what they introduce.
func keepIntroductions(boxes []box) {
	const shortLines = 2
	for i := 1; i+1 < len(boxes); i++ {
		b := &boxes[i]
		if boxes[i-1].isHeading && b.isProse() && len(b.strips) <= shortLines && !boxes[i+1].isHeading {
			b.strips[len(b.strips)-1].keepWithNext = true
		}
	}
}

func (l *layout) measure(block document.Block, level int) box {
	switch b := block.(type) {
	case document.Heading:
		return l.subheading(b, level)
	case document.Paragraph:
		return l.paragraph(b)
	case document.List:
		return l.list(b)
	case document.Note:
		return l.note(b)
	case document.Details:
		return l.details(b)
	case document.Signature:
		return l.signature(b)
	case document.Verdict:
		return l.verdict(b)
	case document.Figures:
		return l.headlineFigures(b)
	case document.Step:
		return l.step(b)
	case document.Facts:
		if l.compact {
			return l.closeFacts(b)
		}
		return l.tabulate(l.facts(b))
	case document.Table:
		return l.tabulate(l.seriesTable(b))
	case document.Checks:
		return l.tabulate(l.checks(b))
	case document.Grid:
		return l.tabulate(l.grid(b))
	case document.Chart:
		return l.chart(b)
	case document.Drawing:
		return l.drawing(b)
	}
	panic("pdf: a kind of block has no renderer")
}
