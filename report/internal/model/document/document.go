// Package document describes a report as plain data, for the PDF and workbook
// renderers alike. It knows nothing about solar energy.
//
// Every string in it is plain text in the document's language. Nothing is markup
// but a Var's Symbol, so users' text can stand anywhere else.
package document

import (
	"time"

	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

// Document is a whole report or workbook.
type Document struct {
	Language wording.Language
	// Kind says what the document is, such as "Solar hot-water design report". Title says what it is about.
	Kind, Title string
	// Subtitle stands under the title, such as an address.
	Subtitle     string
	Author, Firm string
	Logo         *Image
	Date         time.Time
	Look
	// CoverDetails stand under the title, if there is a cover.
	CoverDetails []Detail
	// PageLimit, if set, has the PDF set closely, with the first section on its cover. The blocks
	// that are marked IfRoom are printed where they keep within it, and so is the cover.
	PageLimit int
	// CoverRunsOn lets the chapters start on the cover of a document with a PageLimit, where they need the room.
	CoverRunsOn bool
	// Producer is the program and its version. With Fingerprint it stands in the footer.
	Producer, Fingerprint string
	// Landscape turns the PDF's pages, and Letter takes US paper instead of A4.
	Landscape, Letter bool
	// Contents asks for a list of the numbered sections after the first section of the PDF.
	Contents bool
	// Properties become the workbook's custom document properties.
	Properties map[string]string
	// Guard is nil in a workbook whose figures do not depend on a form.
	Guard    *Guard
	Sections []Section
}

// Look is how an office dresses its documents. The zero Look is sunsheet's own.
type Look struct {
	// Cover gives the PDF's title a page of its own.
	Cover  bool
	Colour theme.Colour
	// Footer stands at the foot of every printed page.
	Footer string
}

// CommonWith keeps the parts of a look that another has too.
func (l Look) CommonWith(other Look) Look {
	l.Cover = l.Cover && other.Cover
	if l.Colour != other.Colour {
		l.Colour = ""
	}
	if l.Footer != other.Footer {
		l.Footer = ""
	}
	return l
}

// Image is a picture that has been checked to be whole.
type Image struct {
	Data          []byte
	JPEG          bool // else PNG
	Width, Height int  // pixels
}

// Medium says which renderers show something.
type Medium uint8

// The media.
const (
	Everywhere Medium = iota
	Print
	Workbook
)

// Includes reports whether something meant for m is shown in the other medium.
func (m Medium) Includes(other Medium) bool { return m == Everywhere || m == other }

// Section is a chapter of the PDF, with a bookmark.
type Section struct {
	// Title is the chapter's heading. Numbered chapters are counted from 1.
	Title    string
	Numbered bool
	// NewPage starts the chapter on a page of its own.
	NewPage bool
	// Sheet is the worksheet that the section is written on, after any earlier
	// section on it. Sheets stand in the order of their first sections.
	Sheet  string
	Medium Medium
	Blocks []Block
}

// Block is one element of a section.
type Block interface{ block() }

// Only shows blocks in one medium. Prose that quotes results is for Print:
// in a workbook it would go stale when an input is changed.
type Only struct {
	Medium Medium
	// Need says whether the short version of the document has them too.
	Need   Need
	Blocks []Block
}

// Need says whether something belongs in a document's short version.
type Need uint8

// The needs.
const (
	Unmarked Need = iota // the kind of block decides
	FullOnly
	IfRoom
	Essential
)

// Shown lists a section's blocks for one medium, with every Only resolved.
func (s Section) Shown(m Medium) []Block {
	if !s.Medium.Includes(m) {
		return nil
	}
	return shown(s.Blocks, m)
}

func shown(blocks []Block, m Medium) []Block {
	var out []Block
	for _, b := range blocks {
		if only, ok := b.(Only); !ok {
			out = append(out, b)
		} else if only.Medium.Includes(m) {
			out = append(out, shown(only.Blocks, m)...)
		}
	}
	return out
}

// Tone colours a statement. The words must say the same, for a greyscale printer.
type Tone uint8

// The tones.
const (
	Neutral Tone = iota
	Good
	Caution
	Bad
)

func (Only) block()      {}
func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Note) block()      {}
func (Details) block()   {}
func (Signature) block() {}
func (Verdict) block()   {}
func (Figures) block()   {}
func (Facts) block()     {}
func (Step) block()      {}
func (Table) block()     {}
func (Checks) block()    {}
func (Grid) block()      {}
func (Chart) block()     {}
func (Drawing) block()   {}
func (Form) block()      {}
func (FormTable) block() {}
