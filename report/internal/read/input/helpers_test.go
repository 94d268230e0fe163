package input

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// textFile writes lines whose cells are parted by bars as a tab-separated file.
func textFile(tb testing.TB, lines ...string) string {
	path := filepath.Join(tb.TempDir(), "in.txt")
	check(tb, os.WriteFile(path, []byte("sep=\t\n"+strings.ReplaceAll(strings.Join(lines, "\n"), "|", "\t")), 0o644))
	return path
}

// workbook writes lines as textFile does, with numbers as numbers. A line such as [Defaults]
// starts a sheet, and a cell that starts with = is a formula without a stored result.
func workbook(tb testing.TB, edit func(*excelize.File) error, lines ...string) string {
	f := excelize.NewFile()
	sheet, row := "Sheet1", 0
	for _, line := range lines {
		if name, ok := strings.CutPrefix(line, "["); ok {
			sheet, row = strings.TrimSuffix(name, "]"), 0
			_, err := f.NewSheet(sheet)
			check(tb, err)
			continue
		}
		row++
		for column, text := range strings.Split(line, "|") {
			cell, _ := excelize.CoordinatesToCellName(column+1, row)
			if n, err := strconv.ParseFloat(text, 64); err == nil {
				check(tb, f.SetCellFloat(sheet, cell, n, -1, 64))
			} else if formula, ok := strings.CutPrefix(text, "="); ok {
				check(tb, f.SetCellFormula(sheet, cell, formula))
			} else if text != "" {
				check(tb, f.SetCellStr(sheet, cell, text))
			}
		}
	}
	if edit != nil {
		check(tb, edit(f))
	}
	path := filepath.Join(tb.TempDir(), "in.xlsx")
	check(tb, f.SaveAs(path))
	return path
}

// stated writes a project's values as key=value, in the order of the form.
func stated(p *calc.Project) string {
	var parts []string
	for _, f := range schema.All() {
		var value string
		switch {
		case !f.Origin(p).Stated():
			continue
		case f.Number != nil:
			value = strconv.FormatFloat(f.Number(p).V, 'g', 5, 64)
		case f.Series != nil:
			months := f.Series(p).V
			value = fmt.Sprintf("%.4g…%.4g", months[0], months[11])
		case f.Boolean != nil:
			value = strconv.FormatBool(f.Boolean(p).V)
		default:
			value = f.Words(p).V
		}
		parts = append(parts, f.Key+"="+value)
	}
	return strings.Join(parts, " ")
}

// outcome is everything that reading a file gives, as text: a line for each building, and each problem once.
type outcome struct{ buildings, errors, warnings string }

func readAll(tb testing.TB, path string) outcome {
	f, err := Read(path)
	if err != nil {
		return outcome{errors: err.Error()}
	}
	return outcomeOf(tb, f)
}

func outcomeOf(tb testing.TB, f *File) (o outcome) {
	note := func(to *string, problems []Problem) {
		for _, p := range problems {
			if line := strings.ReplaceAll(p.Cell+": "+p.Message.In(f.Language)+"\n", "\u00a0", " "); !strings.Contains(*to, line) {
				*to += line
			}
		}
	}
	note(&o.warnings, f.Warnings)
	var lines []string
	for i := range f.Len() {
		b := f.Building(i)
		lines = append(lines, stated(&b.Project))
		note(&o.errors, b.Errors)
		note(&o.warnings, b.Warnings)
		if sheet, cell := b.Locate("tilt", 0); cell == "" {
			tb.Errorf("building %d has no place in %q", i, sheet)
		}
	}
	o.buildings = strings.Join(lines, "\n")
	return o
}

// expect holds an outcome against the buildings in full, unless there are errors, and against parts of the messages.
func expect(tb testing.TB, name string, got, want outcome) {
	tb.Helper()
	holds := func(text, parts string) bool {
		for part := range strings.SplitSeq(parts, "…") {
			if !strings.Contains(text, part) {
				return false
			}
		}
		return (text == "") == (parts == "")
	}
	if want.errors == "" && got.buildings != want.buildings || !holds(got.errors, want.errors) || !holds(got.warnings, want.warnings) {
		tb.Errorf("%s:\n got %+v\nwant %+v", name, got, want)
	}
}

// months is twelve cells that count up from a number, each in a pattern.
func months(pattern string, first int) string {
	cells := make([]string, 12)
	for m := range cells {
		cells[m] = fmt.Sprintf(pattern, first+m)
	}
	return strings.Join(cells, "|")
}
