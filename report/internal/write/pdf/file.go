package pdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"time"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"

	"sunsheet/report/internal/model/document"
)

// file binds typeset pages into a PDF. fpdf makes the page tree, links, bookmarks, pictures and metadata.
type file struct {
	pdf   *fpdf.Fpdf
	fonts *typecase
	// contents holds what is drawn on each page, compressed.
	contents  [][]byte
	papers    []fpdf.SizeType
	bookmarks []bookmark
	logos     [][]byte
}

func newFile(title string, doc *document.Document) *file {
	f := &file{pdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "mm", Size: paperOf(doc)}), fonts: &typecase{}}
	f.pdf.SetCompression(false)
	f.pdf.SetCatalogSort(true)
	date := doc.Date
	if date.IsZero() {
		date = time.Unix(0, 0).UTC() // fpdf would read the clock
	}
	f.pdf.SetCreationDate(date)
	f.pdf.SetModificationDate(date)
	f.pdf.SetLang(string(doc.Language))
	describe := func(set func(string, bool), text string) {
		if text != "" {
			set(f.fonts.oneLine(text), true)
		}
	}
	describe(f.pdf.SetTitle, title)
	describe(f.pdf.SetSubject, doc.Kind)
	describe(f.pdf.SetAuthor, doc.Firm)
	describe(f.pdf.SetAuthor, doc.Author)
	describe(f.pdf.SetCreator, doc.Producer)
	return f
}

func (f *file) addPage(paper fpdf.SizeType, body []byte) {
	f.pdf.AddPageFormat("P", paper)
	f.papers = append(f.papers, paper)
	f.contents = append(f.contents, body)
}

func (f *file) startOnOddPage() {
	if n := len(f.papers); n%2 == 1 {
		f.addPage(f.papers[n-1], deflate(nil))
	}
}

// bookmark marks a place in the document that is added next.
func (f *file) bookmark(b bookmark) {
	b.page += len(f.papers)
	b.text = f.fonts.oneLine(b.text)
	f.bookmarks = append(f.bookmarks, b)
}

// add takes over a document's pages, with its bookmarks depth levels down.
func (f *file) add(l *layout, depth int) {
	for _, b := range l.bookmarks {
		b.level += depth
		f.bookmark(b)
	}
	before := len(f.papers)
	logo := f.register(l.doc.Logo)
	for _, p := range l.pages {
		f.addPage(l.paper, p.body)
		f.pdf.RawWriteBuf(bytes.NewReader(p.content))
		if p.logo.w > 0 {
			f.pdf.ImageOptions(logo, p.logo.x, p.logo.y, p.logo.w, p.logo.h, false, fpdf.ImageOptions{}, 0, "")
		}
		for _, k := range p.links {
			if k.path != "" {
				f.pdf.LinkString(k.x, k.y, k.w, k.h, (&url.URL{Path: filepath.ToSlash(k.path)}).String())
				continue
			}
			target := f.pdf.AddLink()
			f.pdf.SetLink(target, k.to.y, before+k.to.page+1)
			f.pdf.Link(k.x, k.y, k.w, k.h, target)
		}
	}
}

// register embeds a logo once, however many documents show it, and returns its name.
func (f *file) register(logo *document.Image) string {
	if logo == nil {
		return ""
	}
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

func (f *file) write(w io.Writer) (Result, error) {
	last := len(f.papers) - 1
	for _, b := range f.bookmarks {
		f.pdf.SetPage(b.page + 1)
		// fpdf measures every bookmark against the height of the last page.
		f.pdf.Bookmark(utf16Text(b.text), b.level, b.y+f.papers[last].Ht-f.papers[b.page].Ht)
	}
	f.pdf.SetPage(last + 1)
	var bound bytes.Buffer
	if err := f.pdf.Output(&bound); err != nil {
		return Result{}, fmt.Errorf("pdf: %w", err)
	}
	if err := splice(w, bound.Bytes(), f.contents, f.fonts.embedded()); err != nil {
		return Result{}, err
	}
	return Result{Pages: len(f.papers), Unprintable: f.fonts.unprintable()}, nil
}

// utf16Text encodes text as PDF strings outside the pages are, with a byte order mark.
func utf16Text(text string) string {
	b := append(make([]byte, 0, 2+2*len(text)), 0xFE, 0xFF)
	for _, code := range utf16.Encode([]rune(text)) {
		b = binary.BigEndian.AppendUint16(b, code)
	}
	return string(b)
}
