// Package amend changes a copy of a workbook that somebody else made, through excelize: it appends
// columns to a table, or fills in a form. Nothing is ever inserted or moved among the cells, since
// excelize leaves charts' references behind. Rows and columns count from 0.
package amend

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"path"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
)

// book is an open copy. After its first error, further calls do no harm.
type book struct {
	*excelize.File
	err error
	// merges are those of the sheets that have been asked about.
	merges map[string][]area
}

// open opens a workbook that unpacks to at most so many bytes. All stay in memory, for they may have been encrypted.
func open(data []byte, maxBytes int64) (*book, error) {
	f, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes})
	return &book{File: f, merges: map[string][]area{}}, err
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Copy is a finished workbook.
type Copy struct {
	Data []byte
	// Lost names the XML elements that the original has and the copy lacks.
	Lost []string
}

// Extension is the one that a workbook's copy needs to keep all that it has.
func Extension(workbook []byte) string {
	if bytes.Contains(workbook, []byte("vbaProject.bin")) { // a zip holds its names uncompressed
		return ".xlsm"
	}
	return ".xlsx"
}

// save returns the workbook as a file with an extension must have it, which makes a template an ordinary workbook.
func (b *book) save(extension string) ([]byte, error) {
	if b.err != nil {
		return nil, b.err
	}
	b.Path = "copy" + extension // from which excelize takes the content type
	var file bytes.Buffer
	err := b.Write(&file)
	return file.Bytes(), err
}

// Encrypt protects a workbook with a password.
func Encrypt(workbook []byte, password string) ([]byte, error) {
	return excelize.Encrypt(workbook, &excelize.Options{Password: password})
}

// recalculate drops every formula's stored result, which spreadsheet programs would otherwise go on showing.
func (b *book) recalculate() {
	settings, err := b.GetCalcProps()
	b.check(err)
	b.check(b.UpdateLinkedValue()) // which also drops the settings, such as that of circular references
	settings.FullCalcOnLoad, settings.CalcID = new(true), nil
	if settings.CalcMode != nil && *settings.CalcMode == "" {
		settings.CalcMode = nil
	}
	if settings.RefMode != nil && *settings.RefMode == "" {
		settings.RefMode = nil
	}
	b.check(b.SetCalcProps(&settings))
}

func address(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // empty beyond the sheet, which excelize then refuses
	return name
}

func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

// area is a rectangle of cells, edges included.
type area struct{ top, left, bottom, right int }

func parseArea(ref string) (a area, ok bool) {
	first, last, isRange := strings.Cut(strings.ReplaceAll(ref, "$", ""), ":")
	if !isRange {
		last = first
	}
	left, top, errFirst := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	return area{top - 1, left - 1, bottom - 1, right - 1}, errFirst == nil && errLast == nil && top <= bottom && left <= right
}

func (a area) String() string { return address(a.top, a.left) + ":" + address(a.bottom, a.right) }

// set gives a cell a value, and keeps its format. Text is never taken for a formula.
func (b *book) set(sheet, at string, c document.Cell) {
	day, err := time.Parse(time.DateOnly, c.Text)
	switch {
	case c.IsNumber:
		b.check(b.SetCellFloat(sheet, at, c.Number, -1, 64))
	case c.IsDate && err == nil && day.Year() > 1904:
		b.setDate(sheet, at, day)
	case c.Text == "":
		b.check(b.SetCellDefault(sheet, at, ""))
	default:
		b.check(b.SetCellStr(sheet, at, c.Text))
	}
}

// setDate keeps a cell's own format, or else gives it that of the reader's short dates.
func (b *book) setDate(sheet, at string, day time.Time) {
	const shortDate = 14
	id, style := b.styleOf(sheet, at)
	b.check(b.SetCellValue(sheet, at, day))
	if style.NumFmt == 0 && style.CustomNumFmt == nil {
		style.NumFmt = shortDate
		id = b.styleID(&style)
	}
	b.check(b.SetCellStyle(sheet, at, at, id))
}

func (b *book) styleOf(sheet, at string) (int, excelize.Style) {
	id, err := b.GetCellStyle(sheet, at)
	b.check(err)
	return id, b.style(id)
}

func (b *book) style(id int) excelize.Style {
	if b.Theme == nil { // without one, excelize gives no colour at all
		b.Theme = excelize.NewFile().Theme
		defer func() { b.Theme = nil }()
	}
	style, err := b.GetStyle(id)
	if err != nil || style == nil {
		return excelize.Style{} // as in a workbook without styles
	}
	if style.Font != nil {
		style.Font.Color = opaque(style.Font.Color)
	}
	for i := range style.Border {
		style.Border[i].Color = cmp.Or(opaque(style.Border[i].Color), "000000")
	}
	for i, colour := range style.Fill.Color {
		if style.Fill.Color[i] = opaque(colour); style.Fill.Color[i] == "" {
			style.Fill = excelize.Fill{}
			break
		}
	}
	return *style
}

// usualFont is the name of the workbook's first font, or empty. excelize's own call panics where there is none.
func (b *book) usualFont() string {
	if b.Styles == nil || b.Styles.Fonts == nil || len(b.Styles.Fonts.Font) == 0 {
		return ""
	}
	if name := b.Styles.Fonts.Font[0].Name; name != nil && name.Val != nil {
		return *name.Val
	}
	return ""
}

// opaque is a colour's six digits, or empty. excelize leaves any opacity but FF before them, and then writes it as part of the colour.
func opaque(colour string) string {
	const digits = 6
	if len(colour) < digits {
		return ""
	}
	return colour[len(colour)-digits:]
}

func (b *book) styleID(style *excelize.Style) int {
	id, err := b.NewStyle(style)
	b.check(err)
	return id
}

// part is the XML of a part as it was read, and nil if there is none.
func (b *book) part(name string) []byte {
	stored, _ := b.Pkg.Load(name)
	data, _ := stored.([]byte)
	return data
}

// relation leads from one part to another. Its kind is the last word of its type.
type relation struct{ id, kind, part string }

func (b *book) relationsOf(part string) []relation {
	dir, file := path.Split(part)
	var list struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	_ = xml.Unmarshal(b.part(dir+"_rels/"+file+".rels"), &list) // most parts have none
	var all []relation
	for _, r := range list.Relationship {
		target, isAbsolute := strings.CutPrefix(r.Target, "/")
		if !isAbsolute {
			target = path.Join(dir, target)
		}
		all = append(all, relation{r.ID, path.Base(r.Type), target})
	}
	return all
}

// sheetParts gives the part of each worksheet by its name.
func (b *book) sheetParts() map[string]string {
	parts := map[string]string{}
	if b.GetSheetList() == nil {
		return parts
	}
	for _, main := range b.relationsOf("") {
		if main.kind != "officeDocument" {
			continue
		}
		for _, r := range b.relationsOf(main.part) {
			for _, sheet := range b.WorkBook.Sheets.Sheet {
				if sheet.ID == r.id && r.kind == "worksheet" {
					parts[sheet.Name] = r.part
				}
			}
		}
	}
	return parts
}
