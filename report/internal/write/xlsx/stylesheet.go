package xlsx

import (
	"errors"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

const stylesPart = "xl/styles.xml"

// styleList is the styles that a book is known to need once it is laid out.
type styleList struct {
	palette palette
	styles  []style
	tones   []document.Tone
}

func (l *styleList) equal(other *styleList) bool {
	return slices.Equal(l.styles, other.styles) && slices.Equal(l.tones, other.tones) && slices.Equal(l.palette, other.palette)
}

// stylesheet is what excelize wrote for a styleList. It compares each new style with all those
// before, which takes an eighth of a workbook's time, and most workbooks of a run have the same list.
type stylesheet struct {
	styleList
	styleIDs map[style]int
	toneIDs  map[document.Tone]int
	// file holds the styles as excelize does, and xml as it wrote them. Neither is changed again.
	file *excelize.File
	xml  []byte
}

// stylesheets holds those that were made last.
var stylesheets struct {
	sync.Mutex
	made []*stylesheet
}

// borrowStyles gives the file a stylesheet that others share, and that it may only read.
func (b *book) borrowStyles() {
	sheet, err := stylesheetFor(b.styleList())
	if b.check(err); err != nil {
		return
	}
	b.borrowed, b.file.Styles = sheet, sheet.file.Styles
	b.styleIDs, b.toneIDs = sheet.styleIDs, sheet.toneIDs
}

// returnStyles leaves the file with the stylesheet's XML. excelize saves that as it is, or reads it back to add a style.
func (b *book) returnStyles() {
	if sheet := b.borrowed; sheet != nil {
		b.borrowed, b.file.Styles = nil, nil
		b.styleIDs, b.toneIDs = maps.Clone(sheet.styleIDs), maps.Clone(sheet.toneIDs)
		b.file.Pkg.Store(stylesPart, slices.Clone(sheet.xml))
	}
}

func (b *book) styleList() *styleList {
	list, seen := &styleList{palette: b.palette}, map[style]bool{{}: true}
	note := func(s style) {
		if !seen[s] {
			seen[s], list.styles = true, append(list.styles, s)
		}
	}
	noteRow := func(cells []cell) {
		for i := range cells {
			if i == 0 || cells[i].style != cells[i-1].style {
				note(cells[i].style)
			}
			if startsLikeFormula(cells[i].text) {
				note(cells[i].styleAsText())
			}
		}
	}
	for _, s := range b.sheets {
		for _, r := range s.rows {
			noteRow(r.cells)
		}
		if s.streamed != nil {
			for first := range b.gridRows(*s.streamed) {
				noteRow(first)
				break
			}
		}
		for _, o := range s.outcomes {
			for _, statement := range o.statements {
				intern(&list.tones, statement.Tone)
			}
		}
	}
	return list
}

func stylesheetFor(list *styleList) (*stylesheet, error) {
	const kept = 64
	stylesheets.Lock()
	made := stylesheets.made
	stylesheets.Unlock()
	for _, sheet := range made {
		if sheet.equal(list) {
			return sheet, nil
		}
	}
	sheet, err := newStylesheet(list)
	if err == nil {
		stylesheets.Lock()
		stylesheets.made = append([]*stylesheet{sheet}, stylesheets.made[:min(len(stylesheets.made), kept-1)]...)
		stylesheets.Unlock()
	}
	return sheet, err
}

// newStylesheet has excelize write an empty workbook with the styles.
func newStylesheet(list *styleList) (*stylesheet, error) {
	b := &book{palette: list.palette, file: excelize.NewFile(), styleIDs: map[style]int{}, toneIDs: map[document.Tone]int{}}
	for _, s := range list.styles {
		b.styleID(s)
	}
	for _, t := range list.tones {
		b.toneID(t)
	}
	b.check(b.save(io.Discard))
	part, _ := b.file.Pkg.Load(stylesPart)
	xml, ok := part.([]byte)
	if !ok {
		b.fail("excelize wrote no %s", stylesPart)
	}
	return &stylesheet{*list, b.styleIDs, b.toneIDs, b.file, xml}, errors.Join(b.err, b.file.Close())
}
