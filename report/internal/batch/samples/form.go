package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/text/theme"
)

// formsFolder holds the forms for --template, apart from the inputs.
const formsFolder = "forms"

// formSource is a form as an office might have drawn it: lines of four columns.
type formSource struct {
	Sheet, Title, Subtitle string
	Parts                  []struct {
		Title string
		// Lines are a label and its value, and then perhaps a unit, a number format and a name for the value's cell.
		Lines [][]string
		// Months are the rows of a table, the first its headings and the last its totals, and Formats those of its columns.
		Months  [][]string
		Formats []string
		Text    string
	} `toml:"part"`
}

// rebuildDrawn writes the workbooks that are drawn cell by cell.
func rebuildDrawn[Source any](from, to string, save func(*Source, string) error) error {
	sources, err := filepath.Glob(filepath.Join(from, "*.toml"))
	if err = errors.Join(err, os.MkdirAll(to, 0o777)); err != nil {
		return err
	}
	for _, path := range sources {
		var source Source
		text, err := os.ReadFile(path)
		if err = errors.Join(err, toml.Unmarshal(text, &source)); err == nil {
			err = save(&source, filepath.Join(to, strings.TrimSuffix(filepath.Base(path), ".toml")+".xlsx"))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	return nil
}

// formSheet writes a form from the top down.
type formSheet struct {
	*excelize.File
	name string
	row  int
	err  error
}

func (s *formSheet) check(err error) { s.err = cmp.Or(s.err, err) }

// put fills a range of the current row, such as "BD". A text that starts with = is a formula.
func (s *formSheet) put(columns, text string, style excelize.Style) {
	first, last := fmt.Sprint(columns[:1], s.row), fmt.Sprint(columns[len(columns)-1:], s.row)
	if code, ok := strings.CutPrefix(text, "="); ok {
		s.check(s.SetCellFormula(s.name, first, strings.ReplaceAll(code, "#", fmt.Sprint(s.row))))
	} else {
		s.check(s.SetCellStr(s.name, first, text))
	}
	id, err := s.NewStyle(&style)
	s.check(cmp.Or(err, s.SetCellStyle(s.name, first, last, id)))
	if first != last {
		s.check(s.MergeCell(s.name, first, last))
	}
}

func (s *formSheet) next(height float64) {
	s.row++
	s.check(s.SetRowHeight(s.name, s.row, height))
}

func lineStyle(align, format string, bold bool) excelize.Style {
	style := excelize.Style{
		Font:      &excelize.Font{Family: "Arial", Size: 9, Bold: bold},
		Alignment: &excelize.Alignment{Horizontal: align, Vertical: "center", WrapText: true, Indent: 1},
		Border:    []excelize.Border{{Type: "bottom", Color: string(theme.Colours().Rule), Style: 1}},
	}
	if format != "" {
		style.CustomNumFmt = &format
	}
	return style
}

func (f *formSource) save(path string) error {
	s := &formSheet{File: excelize.NewFile(), name: f.Sheet}
	s.check(s.SetSheetName(s.GetSheetName(0), s.name))
	s.check(cmp.Or(s.SetColWidth(s.name, "A", "A", 32), s.SetColWidth(s.name, "B", "D", 18)))
	s.next(26)
	s.put("AD", f.Title, excelize.Style{Font: &excelize.Font{Family: "Arial", Size: 15, Bold: true, Color: string(theme.Colours().Primary)}})
	s.next(16)
	s.put("AD", f.Subtitle, excelize.Style{Font: &excelize.Font{Family: "Arial", Size: 9, Color: string(theme.Colours().Muted)}})
	for _, part := range f.Parts {
		heading := lineStyle("left", "", true)
		heading.Font.Color, heading.Fill = "FFFFFF", excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(theme.Colours().Primary)}}
		s.next(8)
		s.next(17)
		s.put("AD", part.Title, heading)
		if part.Text != "" {
			s.next(42)
			s.put("AD", part.Text, lineStyle("left", "", false))
		}
		for _, line := range part.Lines {
			s.line(append(line, "", "", ""))
		}
		for i, cells := range part.Months {
			s.next(14.5)
			for column, text := range cells {
				align := "right"
				if column == 0 {
					align = "left"
				}
				s.put(string(rune('A'+column)), text, lineStyle(align, part.Formats[column], i == 0 || i == len(part.Months)-1))
			}
		}
	}
	s.check(s.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	s.check(s.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	s.check(s.SetPageLayout(s.name, &excelize.PageLayoutOptions{Size: new(a4)}))
	return s.finish(path, f.Title)
}

func (s *formSheet) finish(path, title string) error {
	s.Pkg.Delete("docProps/core.xml") // which names the library's author
	s.check(s.SetDocProps(&excelize.DocProperties{Title: title}))
	return cmp.Or(s.err, s.SaveAs(path))
}

func (s *formSheet) line(cells []string) {
	label, value, unit, format, name := cells[0], cells[1], cells[2], cells[3], cells[4]
	s.next(15.5)
	s.put("A", label, lineStyle("left", "", false))
	if format == "" {
		s.put("BD", value, lineStyle("left", "", true))
	} else {
		s.put("B", value, lineStyle("right", format, true))
		s.put("CD", unit, lineStyle("left", "", false))
	}
	if name != "" {
		s.check(s.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: fmt.Sprintf("'%s'!$B$%d", s.name, s.row)}))
	}
}
