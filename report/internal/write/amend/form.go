package amend

import (
	"archive/zip"
	"bytes"
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

// The limits of a form, which is opened again for every copy. Its size counts every cell up to the last that has a format.
const (
	MaxFormBytes         = 5 << 20
	MaxFormUnpackedBytes = 20 << 20
	MaxFormSize          = 200_000
	// MaxFormPlaces bounds the placeholders, named cells and merged ranges together.
	MaxFormPlaces = 10_000
)

// ErrFormTooLarge says that a form is past one of the limits.
var ErrFormTooLarge = errors.New("the form is too large")

// Form is a workbook to fill in. Fill is safe for concurrent use.
type Form struct {
	workbook []byte
	// Slots are the cells to fill. At first they are those whose text has a placeholder.
	Slots []Slot
	Names []Name
}

// Slot is a cell, with the text that says what goes into it. One without a Cell is the sheet's print headers and footers.
type Slot struct{ Sheet, Cell, Text string }

// Name is a defined name of one cell, or of a few.
type Name struct {
	Name, Sheet string
	// Cells has only the first of those that are merged, and ends at one more than a year's months.
	Cells      []string
	HasFormula bool
}

// Filling is what a placeholder stands for: Alone where a cell holds nothing else, and Words within a text.
type Filling struct {
	Alone document.Cell
	Words string
}

// OpenForm finds the places of a form that may be filled. The workbook must be known to be whole.
func OpenForm(workbook []byte) (*Form, error) {
	z, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return nil, err
	}
	var unpacked uint64
	for _, part := range z.File {
		unpacked += min(part.UncompressedSize64, MaxFormUnpackedBytes+1)
	}
	if len(workbook) > MaxFormBytes || unpacked > MaxFormUnpackedBytes {
		return nil, ErrFormTooLarge
	}
	b, err := open(workbook, MaxFormUnpackedBytes)
	if err != nil {
		return nil, err
	}
	parts, size, places := b.sheetParts(), 0, 0
	for _, part := range parts {
		s := surveyOf(b.part(part), MaxFormSize)
		if size, places = size+s.size, places+s.merged; size > MaxFormSize || places > MaxFormPlaces || s.unnumbered > maxUnnumbered {
			return nil, ErrFormTooLarge
		}
	}
	f := &Form{workbook: workbook}
	for _, sheet := range b.GetSheetList() {
		if parts[sheet] == "" {
			continue
		}
		for slot := range b.slotsOf(sheet) {
			if places += strings.Count(slot.Text, "{{"); places > MaxFormPlaces {
				return nil, ErrFormTooLarge
			}
			f.Slots = append(f.Slots, slot)
		}
	}
	for _, name := range b.GetDefinedName() {
		if n, ok := b.named(name, parts); ok {
			if f.Names = append(f.Names, n); places+len(f.Names) > MaxFormPlaces {
				return nil, ErrFormTooLarge
			}
		}
	}
	return f, b.err
}

func (b *book) slotsOf(sheet string) iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		rows, err := b.GetRows(sheet)
		b.check(err)
		for row, texts := range rows {
			for column, text := range texts {
				// A formula may repeat a placeholder's text, and a merged range may hide one.
				at := address(row, column)
				isSlot := strings.Contains(text, "{{") && !b.hasFormula(sheet, at) && !isCovered(b.mergesOf(sheet), row, column)
				if isSlot && !yield(Slot{sheet, at, text}) {
					return
				}
			}
		}
		if text := b.marginText(sheet); strings.Contains(text, "{{") {
			yield(Slot{Sheet: sheet, Text: text})
		}
	}
}

func (b *book) hasFormula(sheet, at string) bool {
	code, err := b.GetCellFormula(sheet, at)
	b.check(err)
	return code != ""
}

func (b *book) mergesOf(sheet string) []area {
	if b.merges[sheet] == nil {
		merged, err := b.GetMergeCells(sheet, true)
		b.check(err)
		b.merges[sheet] = []area{}
		for _, m := range merged {
			if a, ok := parseArea(m[0]); ok {
				b.merges[sheet] = append(b.merges[sheet], a)
			}
		}
	}
	return b.merges[sheet]
}

// isCovered reports whether a cell is in a merged range, and not its first.
func isCovered(merges []area, row, column int) bool {
	return slices.ContainsFunc(merges, func(a area) bool {
		return row >= a.top && row <= a.bottom && column >= a.left && column <= a.right && (row != a.top || column != a.left)
	})
}

// named is false for a name of the program's own, and for one of anything but a small range.
func (b *book) named(name excelize.DefinedName, sheets map[string]string) (Name, bool) {
	const maxCells, maxListed = 500, 13
	cut := strings.LastIndex(name.RefersTo, "!")
	if cut < 0 || strings.HasPrefix(name.Name, "_xl") {
		return Name{}, false
	}
	sheet := strings.TrimPrefix(name.RefersTo[:cut], "=")
	if len(sheet) > 1 && sheet[0] == '\'' {
		sheet = strings.ReplaceAll(sheet[1:len(sheet)-1], "''", "'")
	}
	a, ok := parseArea(name.RefersTo[cut+1:])
	if !ok || sheets[sheet] == "" || a.bottom-a.top >= maxCells || (a.bottom-a.top+1)*(a.right-a.left+1) > maxCells || a.bottom >= MaxFormSize {
		return Name{}, false
	}
	n := Name{Name: name.Name, Sheet: sheet}
	var merges []area
	for _, m := range b.mergesOf(sheet) {
		if m.top <= a.bottom && m.bottom >= a.top && m.left <= a.right && m.right >= a.left {
			merges = append(merges, m)
		}
	}
	for row := a.top; row <= a.bottom; row++ {
		for column := a.left; column <= a.right && len(n.Cells) < maxListed; column++ {
			if !isCovered(merges, row, column) {
				at := address(row, column)
				n.Cells, n.HasFormula = append(n.Cells, at), n.HasFormula || b.hasFormula(sheet, at)
			}
		}
	}
	return n, n.Cells != nil
}

// Extension is that of the form's copies.
func (f *Form) Extension() string { return Extension(f.workbook) }

// Fill returns a copy with its slots filled, in which no formula has a result left from before.
func (f *Form) Fill(fillings map[string]Filling) ([]byte, error) {
	b, err := open(f.workbook, MaxFormUnpackedBytes)
	if err != nil {
		return nil, err
	}
	words := func(key string) string { return fillings[key].Words }
	for _, s := range f.Slots {
		if s.Cell == "" {
			b.fillMargins(s.Sheet, words)
			continue
		}
		if key, ok := alone(s.Text); ok {
			b.set(s.Sheet, s.Cell, fillings[key].Alone)
			continue
		}
		runs, err := b.GetCellRichText(s.Sheet, s.Cell)
		b.check(err)
		texts := make([]string, len(runs))
		for i, run := range runs {
			texts[i] = run.Text
		}
		if len(runs) < 2 || strings.Join(texts, "") != s.Text {
			b.set(s.Sheet, s.Cell, document.TextCell(substitute([]string{s.Text}, words)[0]))
			continue
		}
		for i, text := range substitute(texts, words) {
			runs[i].Text = text
		}
		b.set(s.Sheet, s.Cell, document.Cell{}) // or excelize leaves an inline text beside the new one
		b.check(b.SetCellRichText(s.Sheet, s.Cell, slices.DeleteFunc(runs, func(r excelize.RichTextRun) bool { return r.Text == "" })))
	}
	b.recalculate()
	return b.save(f.Extension())
}

// Try fills the form with blanks, and names the XML elements that its copies lose.
// It fails with the address of any placeholder that stays, as in a merged range that is at fault.
func (f *Form) Try() (lost []string, err error) {
	filled, err := f.Fill(nil)
	if err != nil {
		return nil, err
	}
	b, err := open(filled, maxCopiedBytes)
	if err != nil {
		return nil, err
	}
	for _, sheet := range slices.Sorted(maps.Keys(b.sheetParts())) {
		for s := range b.slotsOf(sheet) {
			if _, isClosed := Placeholders(s.Text); isClosed {
				return nil, errors.New(s.Sheet + "!" + s.Cell)
			}
		}
	}
	return losses(f.workbook, filled)
}
