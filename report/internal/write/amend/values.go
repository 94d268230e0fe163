package amend

import (
	"iter"
	"strconv"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// Sheet is a sheet of plain values.
type Sheet struct {
	Name   string
	Hidden bool
	Values iter.Seq[Value]
	// HiddenRows may still be left out by whoever reads the copy.
	HiddenRows []int
}

// Value is a cell with its place.
type Value struct {
	Row, Column int
	document.Cell
}

// FromValues makes a workbook to append to, for a file that is none or that excelize cannot copy.
// It returns the sheets' names with it, which differ from those given where Excel would refuse them.
func FromValues(sheets []Sheet) (workbook []byte, names []string, err error) {
	b := &book{File: excelize.NewFile()}
	for i, s := range sheets {
		name := s.Name
		if b.addSheet(i, name) != nil {
			name = "Sheet " + strconv.Itoa(i+1)
			b.check(b.addSheet(i, name))
		}
		names = append(names, name)
		b.fillSheet(name, s)
	}
	for i, s := range sheets {
		if s.Hidden {
			b.check(b.SetSheetVisible(names[i], false))
		}
	}
	b.Pkg.Delete("docProps/core.xml") // which names the library's author
	b.check(b.SetDocProps(&excelize.DocProperties{}))
	workbook, err = b.save(".xlsx")
	return workbook, names, err
}

func (b *book) addSheet(index int, name string) error {
	if index == 0 {
		return b.SetSheetName(b.GetSheetName(0), name)
	}
	at, err := b.NewSheet(name)
	if err == nil && at != index {
		return excelize.ErrExistsSheet
	}
	return err
}

func (b *book) fillSheet(name string, s Sheet) {
	const percent, narrowest, widest, maxSized = 10, 11, 30, 200
	percentID := b.styleID(&excelize.Style{NumFmt: percent})
	var widths []int
	for v := range s.Values {
		at := address(v.Row, v.Column)
		if b.set(name, at, v.Cell); v.Fraction && v.Decimals == formula.AsGiven {
			b.check(b.SetCellStyle(name, at, at, percentID))
		}
		if v.Column < maxSized {
			widths = append(widths, make([]int, max(0, v.Column+1-len(widths)))...)
			widths[v.Column] = max(widths[v.Column], len([]rune(v.Text))+2)
		}
	}
	for column, width := range widths {
		b.check(b.SetColWidth(name, columnName(column), columnName(column), float64(min(widest, max(narrowest, width)))))
	}
	for _, row := range s.HiddenRows {
		b.check(b.SetRowVisible(name, row+1, false))
	}
}
