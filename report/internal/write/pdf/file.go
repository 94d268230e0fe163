package pdf

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"sync"

	"codeberg.org/go-pdf/fpdf"

	"sunsheet/report/internal/model/document"
)

// file is a PDF that fpdf is drawing, of one document or several.
type file struct {
	pdf        *fpdf.Fpdf
	typesetter typesetter
	pages      []*page
	bookmarks  []bookmark
	// fonts and logos are those that fpdf has been given.
	fonts map[fontChoice]string
	logos [][]byte
	// fontSuffix sets the fonts apart from those of a file that this one's pages are laid over.
	fontSuffix string
}

// destination is a height on a page. The file's pages are counted from 1.
type destination struct {
	page int
	y    float64
}

type bookmark struct {
	destination
	text  string
	level int
}

func newFile(title string, doc *document.Document) *file {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "mm", Size: paperOf(doc)})
	pdf.SetCompression(false) // fpdf would allocate a compressor for each page; finish compresses them
	pdf.SetCatalogSort(true)
	pdf.SetLineJoinStyle("round")
	setMetadata(pdf, title, doc)
	return &file{pdf: pdf, fonts: map[fontChoice]string{}}
}

// addPage starts a page. It can be drawn on until another is added or reopened.
func (f *file) addPage(paper fpdf.SizeType) *page {
	f.pdf.AddPageFormat("P", paper)
	p := &page{file: f, pdf: f.pdf, number: len(f.pages) + 1, paper: paper}
	f.pages = append(f.pages, p)
	return p
}

func (f *file) addBookmarks(bookmarks []bookmark, levelsDown int) {
	for _, b := range bookmarks {
		b.level += levelsDown
		f.bookmarks = append(f.bookmarks, b)
	}
}

// fontChoice is a face, either cut or whole.
type fontChoice struct {
	face    face
	isWhole bool
}

// fontName returns fpdf's name for a font, which is added when it is first needed.
func (f *file) fontName(font fontChoice) string {
	name, ok := f.fonts[font]
	if ok {
		return name
	}
	if source := faces[font.face]; font.isWhole {
		name = source.name + "-full" + f.fontSuffix
		f.pdf.AddUTF8FontFromBytes(name, "", slices.Clone(source.ttf)) // fpdf may write to the bytes
	} else {
		name = source.name
		cutFonts[font.face]().addTo(f.pdf, name, f.fontSuffix)
	}
	f.fonts[font] = name
	return name
}

// logoName returns fpdf's name for a logo, which is embedded once however many pages show it.
func (f *file) logoName(logo *document.Image) string {
	if i := slices.IndexFunc(f.logos, func(known []byte) bool { return bytes.Equal(known, logo.Data) }); i >= 0 {
		return strconv.Itoa(i)
	}
	name, options := strconv.Itoa(len(f.logos)), fpdf.ImageOptions{ImageType: "png"}
	if logo.JPEG {
		options.ImageType = "jpg"
	}
	f.logos = append(f.logos, logo.Data)
	f.pdf.RegisterImageOptionsReader(name, options, bytes.NewReader(logo.Data))
	return name
}

var drafts = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func (f *file) write(w io.Writer) (Result, error) {
	draft := drafts.Get().(*bytes.Buffer)
	defer drafts.Put(draft)
	draft.Reset()
	all, err := f.objects(draft)
	if err == nil {
		err = all.write(w)
	}
	return Result{Pages: len(f.pages), Unprintable: f.typesetter.unprintable()}, err
}

// objects ends the drawing. They lie within what it writes to an empty draft.
func (f *file) objects(draft *bytes.Buffer) (objects, error) {
	last := f.pages[len(f.pages)-1]
	for _, b := range f.bookmarks {
		f.pdf.SetPage(b.page)
		// fpdf measures every bookmark against the height of the last page. It panics on an emoji, so finish writes the text.
		f.pdf.Bookmark("", b.level, b.y+last.paper.Ht-f.pages[b.page-1].paper.Ht)
	}
	f.pdf.SetPage(last.number) // fpdf ends the file at the current page
	if err := f.pdf.Output(draft); err != nil {
		return nil, fmt.Errorf("pdf: %w", err)
	}
	return finish(draft.Bytes(), f.pages, f.bookmarks)
}
