package main

import (
	"cmp"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/text/theme"
)

// ownFolder holds the sources of workbooks that owe nothing to the templates.
const ownFolder = "own"

// a4 is the paper's code in a workbook.
const a4 = 9

// ownSource is a workbook as an office might keep it.
type ownSource struct {
	Sheets []struct {
		Name string
		// Rows are lines whose cells are parted by bars, and Headings the range that heads them.
		Rows, Headings string
		Merged         []string
		Widths         []float64
	} `toml:"sheet"`
}

func (o *ownSource) save(path string) error {
	s := &formSheet{File: excelize.NewFile()}
	heading := lineStyle("center", "", true)
	heading.Alignment.Indent, heading.Font.Color = 0, "FFFFFF"
	heading.Font.Family = "Calibri" // as the cells without a style
	heading.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(theme.Colours().Muted)}}
	style, err := s.NewStyle(&heading)
	s.check(cmp.Or(err, s.SetSheetName(s.GetSheetName(0), o.Sheets[0].Name)))
	centred, err := s.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{Horizontal: "center"}})
	s.check(err)
	for _, sheet := range o.Sheets {
		_, err := s.NewSheet(sheet.Name)
		s.check(err)
		for row, line := range strings.Split(sheet.Rows, "\n") {
			for column, text := range strings.Split(line, "|") {
				cell, err := excelize.CoordinatesToCellName(column+1, row+1)
				if text != "" {
					s.check(cmp.Or(err, s.SetCellDefault(sheet.Name, cell, text)))
				}
				if column > 0 {
					s.check(s.SetCellStyle(sheet.Name, cell, cell, centred))
				}
			}
		}
		for _, merged := range sheet.Merged {
			first, last, _ := strings.Cut(merged, ":")
			s.check(s.MergeCell(sheet.Name, first, last))
		}
		for i, width := range sheet.Widths {
			column, err := excelize.ColumnNumberToName(i + 1)
			s.check(cmp.Or(err, s.SetColWidth(sheet.Name, column, column, width)))
		}
		s.check(s.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
		s.check(s.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape")}))
		first, last, _ := strings.Cut(sheet.Headings, ":")
		s.check(s.SetCellStyle(sheet.Name, first, last, style))
	}
	return s.finish(path, o.Sheets[0].Name)
}
