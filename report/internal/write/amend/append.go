package amend

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/write/xlsx"
)

const (
	lastColumn = excelize.MaxColumns - 1
	// maxSheetSize and maxCopiedBytes bound the memory that excelize takes, to some hundreds of megabytes.
	maxSheetSize   = 1_000_000
	maxCopiedBytes = 256 << 20
	// maxRefreshedSize leaves room for the columns that were added to a sheet of maxSheetSize.
	maxRefreshedSize = 3 * maxSheetSize
	// maxLinks and maxMerged bound the time, since excelize searches all of a sheet's links, or merged ranges, for each cell.
	maxLinks  = 10_000
	maxMerged = 10_000
	// maxUnnumbered bounds it too: for each row without a number, excelize moves all the rows below.
	maxUnnumbered = 20_000
)

// ErrNoRoom says that a sheet is too wide, or too large, to take the columns.
var ErrNoRoom = errors.New("the sheet has no room")

// Column is a column to write.
type Column struct {
	Heading string
	// Width is in characters.
	Width float64
	// Cells has one for each of the Results' Rows.
	Cells []document.Cell
	// At is where it stands already, and Stale are the rows that it holds values in. Both are for Results that Refresh.
	At    int
	Stale []int
}

// Results are columns for some rows of a sheet.
type Results struct {
	// Sheet is added if it is NewSheet.
	Sheet      string
	NewSheet   bool
	HeadingRow int
	Rows       []int
	Columns    []Column
	// Refresh writes over the columns where they stand. Otherwise they
	// follow all that the rows hold, and take their look from the column Like.
	Refresh bool
	Like    int
	// Extension is that of the copy's name.
	Extension string
	// Properties become custom document properties.
	Properties map[string]string
}

// Append returns a copy of a workbook with the results in it.
func Append(workbook []byte, r Results) (Copy, error) {
	b, err := open(workbook, maxCopiedBytes)
	if err != nil {
		return Copy{}, err
	}
	r.Columns = slices.Clone(r.Columns)
	w := resultsWriter{book: b, Results: r, styles: map[styleKey]int{}}
	if err := w.place(); err != nil {
		return Copy{}, err
	}
	// This is asked first, while the sheets are still as they were read.
	isRead, isSmall := r.Refresh, true
	if r.Refresh {
		isRead, isSmall = w.areColumnsRead()
	}
	w.write()
	if isRead && isSmall {
		b.recalculate()
	} else if isRead {
		b.check(b.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	}
	for _, name := range slices.Sorted(maps.Keys(r.Properties)) {
		b.check(b.SetCustomProps(excelize.CustomProperty{Name: name, Value: r.Properties[name]}))
	}
	var c Copy
	if c.Data, err = b.save(r.Extension); err == nil {
		c.Lost, err = losses(workbook, c.Data)
	}
	return c, err
}

type resultsWriter struct {
	*book
	Results
	styles map[styleKey]int
	links  int
	// fitsItself says that the row of headings has no stored height, and so may be taller than it seems.
	fitsItself bool
}

// place finds where the columns go.
func (w *resultsWriter) place() error {
	first := 0
	if w.NewSheet {
		_, err := w.File.NewSheet(w.Sheet)
		w.check(err)
	} else {
		part := w.sheetParts()[w.Sheet]
		s := surveyOf(w.part(part), maxRefreshedSize)
		first, w.fitsItself = s.firstFreeColumn(w.HeadingRow), !slices.Contains(s.measured, w.HeadingRow)
		hasRoom := first+len(w.Columns) <= lastColumn && len(w.Rows)*first <= maxSheetSize && s.isWithin(maxSheetSize)
		if !hasRoom && (!w.Refresh || !s.isWithin(maxRefreshedSize)) {
			return ErrNoRoom
		}
		if !w.Refresh {
			defer func() { w.makeRoom(w.Sheet, part, w.HeadingRow, w.Columns) }()
		}
	}
	for i := 0; i < len(w.Columns) && !w.Refresh; i++ {
		w.Columns[i].At = first + i
	}
	return w.err
}

// areColumnsRead reports whether any formula may read the columns, and whether the workbook is small enough to load whole.
func (w *resultsWriter) areColumnsRead() (isRead, isSmall bool) {
	sheet, left, isSmall := w.Sheet, maxSheetSize, true
	for name, part := range w.sheetParts() {
		s := surveyOf(w.part(part), maxSheetSize)
		isSmall, left = isSmall && s.isWithin(left), left-s.size
		isRead = isRead || slices.ContainsFunc(s.formulas, func(f placedFormula) bool {
			// A formula that was dragged under the columns is stored only once, for its first cell.
			isUnder := name == sheet && slices.ContainsFunc(w.Columns, func(c Column) bool { return c.At == f.column })
			return isUnder || mayRead(f.code, name, sheet, w.Columns)
		})
	}
	for _, name := range w.GetDefinedName() {
		isRead = isRead || !strings.HasPrefix(name.Name, "_xlnm.") && mayRead(name.RefersTo, "", sheet, w.Columns)
	}
	return isRead, isSmall
}

func (w *resultsWriter) write() {
	sheet := w.Sheet
	if !w.Refresh {
		w.writeHeadings()
	}
	for _, c := range w.Columns {
		for _, row := range c.Stale {
			if _, isKept := slices.BinarySearch(w.Rows, row); !isKept {
				w.writeCell(row, c.At, document.Cell{})
			}
		}
	}
	for i, row := range w.Rows {
		for _, c := range w.Columns {
			w.writeCell(row, c.At, c.Cells[i])
		}
	}
	// Some programs read no further than the sheet says that it goes.
	used, _ := w.GetSheetDimension(sheet)
	if a, ok := parseArea(used); ok && !w.Refresh {
		a.right, a.bottom = max(a.right, w.Columns[len(w.Columns)-1].At), max(a.bottom, slices.Max(w.Rows))
		w.check(w.SetSheetDimension(sheet, a.String()))
	}
}

func (w *resultsWriter) writeHeadings() {
	sheet := w.Sheet
	style := excelize.Style{Font: &excelize.Font{Bold: true}}
	if !w.NewSheet {
		_, style = w.styleOf(sheet, address(w.HeadingRow, w.Like))
	}
	style.Alignment = &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true}
	id := w.styleID(&style)
	from := 0
	for i, c := range w.Columns {
		at := address(w.HeadingRow, c.At)
		w.set(sheet, at, document.TextCell(c.Heading))
		w.check(w.SetCellStyle(sheet, at, at, id))
		// Each call is slow on a sheet that is formatted to its last column.
		if i+1 == len(w.Columns) || w.Columns[i+1].Width != c.Width {
			w.check(w.SetColWidth(sheet, columnName(w.Columns[from].At), columnName(c.At), c.Width))
			from = i + 1
		}
	}
	first, last := columnName(w.Columns[0].At), columnName(w.Columns[len(w.Columns)-1].At)
	if isShown, _ := w.GetColVisible(sheet, last); !isShown { // as when all that a table does not use is hidden
		w.check(w.SetColVisible(sheet, first+":"+last, true))
	}
	const usualSize, lineSpacing, padding = 11, 1.3, 3 // points
	size, lines := float64(usualSize), 2
	if style.Font != nil {
		size = max(size, style.Font.Size)
	}
	for _, c := range w.Columns {
		lines = max(lines, linesOf(c.Heading, c.Width*usualSize/size))
	}
	if w.fitsItself {
		lines = max(lines, 3)
	}
	needed := min(math.Ceil(float64(lines)*size*lineSpacing+padding), excelize.MaxRowHeight)
	if height, _ := w.GetRowHeight(sheet, w.HeadingRow+1); w.fitsItself || height < needed {
		w.check(w.SetRowHeight(sheet, w.HeadingRow+1, needed))
	}
}

// linesOf counts the lines of a heading in a column of so many characters.
func linesOf(heading string, width float64) int {
	const bold = 1.15
	lines, used := 1, -1
	for word := range strings.FieldsSeq(heading) {
		length := utf8.RuneCountInString(word)
		if used += 1 + length; float64(used)*bold > width && used > length {
			lines, used = lines+1, length
		}
	}
	return lines
}

func (w *resultsWriter) writeCell(row, column int, c document.Cell) {
	sheet, at := w.Sheet, address(row, column)
	if w.Refresh && c.Link == "" {
		if old, _ := w.GetCellValue(sheet, at); old != "" && !c.IsNumber && old != c.Text {
			w.check(w.SetCellHyperLink(sheet, at, "", "None"))
		}
	}
	if c.Link != "" {
		if w.links++; w.links <= maxLinks {
			w.check(w.SetCellHyperLink(sheet, at, xlsx.LinkTarget(c.Link), "External"))
		}
	}
	w.set(sheet, at, c)
	like := at // the user may have dressed the columns since
	if !w.Refresh && !w.NewSheet {
		like = address(row, w.Like)
	}
	base, err := w.GetCellStyle(sheet, like)
	w.check(err)
	w.check(w.SetCellStyle(sheet, at, at, w.styleFor(styleKey{base, c.IsNumber, c.Fraction, c.Link != "", c.Decimals, c.Tone})))
}

// styleKey is a style of the workbook's own, and what a result changes in it.
type styleKey struct {
	base                         int
	isNumber, isFraction, isLink bool
	decimals                     int
	tone                         document.Tone
}

func (w *resultsWriter) styleFor(key styleKey) int {
	if id, ok := w.styles[key]; ok {
		return id
	}
	style := w.style(key.base)
	font, alignment := excelize.Font{}, excelize.Alignment{}
	if style.Font != nil {
		font = excelize.Font{Family: style.Font.Family, Size: style.Font.Size}
	}
	if font.Family == "" { // as for a cell that has the workbook's own font
		font.Family = w.usualFont()
	}
	if style.Alignment != nil {
		alignment.Vertical = style.Alignment.Vertical
	}
	colours := theme.Colours()
	tones := map[document.Tone]theme.Pair{document.Good: colours.Good, document.Caution: colours.Caution, document.Bad: colours.Bad}
	switch pair, isToned := tones[key.tone]; {
	case isToned:
		font.Color, font.Bold = string(pair.Strong), true
	case key.isLink:
		font.Color, font.Underline = string(colours.Primary), "single"
	}
	if !key.isNumber {
		alignment.Horizontal, alignment.Indent = "left", 1
	}
	// A fill is the row's or the column's own sign, such as that of cells to type in, so only the lines are followed.
	own := excelize.Style{Font: &font, Alignment: &alignment, Border: style.Border}
	if key.isNumber {
		own.CustomNumFmt = new(numberFormat(key.decimals, key.isFraction))
	}
	if w.Refresh {
		own.Fill = style.Fill
	}
	w.styles[key] = w.styleID(&own)
	return w.styles[key]
}

func numberFormat(decimals int, isFraction bool) string {
	format := "#,##0"
	if decimals > 0 {
		format += "." + strings.Repeat("0", decimals)
	}
	if isFraction {
		format += `\ %`
	}
	return format
}
