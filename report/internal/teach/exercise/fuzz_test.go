package exercise

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
)

// sheetOf makes a sheet of lines whose cells are parted by tabs.
func sheetOf(name, text string) grid.Sheet {
	s := grid.Sheet{Name: name}
	for i, line := range strings.Split(strings.ToValidUTF8(text, "?"), "\n") {
		row := grid.Row{Index: i}
		for column, text := range strings.Split(line, "\t") {
			if text != "" {
				row.Cells = append(row.Cells, grid.Cell{Column: int32(column), Kind: grid.Text, Text: text})
			}
		}
		if row.Cells != nil {
			s.Rows = append(s.Rows, row)
		}
	}
	return s
}

// FuzzTeachersSheets holds that whatever is read without a problem can be used.
func FuzzTeachersSheets(f *testing.F) {
	for _, seed := range []string{
		"Field\tFrom\tTo\tStep\tValues\ntilt (°)\t30\t50\t2,5\ncity\t\t\t\tLugo; Soria", "mains_2\t50 °F\t60 °F\t2\nemissivity\t80 %, 0.9",
		"Title\tHeat\nPoints\t1; 2\nTolerance\t2 %\nSeed\t7\nExample\tno", "Nº\tApellidos\tNombre\tDNI\n1\tUno\tA\tX1", "07\tFirst\n08\tSecond",
		"Opening text\tIn {{city}}\n\tand {{tilt\nDue\t2027-03-14 9:30 pm\nQuestions\twater; 3\nFormulas\tno\nCarried\t50 %",
		"Field\tValues\nabsorbed_factor\t0.8; 1.1\nambient_at_12\t3; 4",
	} {
		f.Add(seed)
	}
	file, err := input.Read(filepath.Join(testenv.Root(f), "samples", "valencia.xlsx"))
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file.Book = &grid.Book{Sheets: []grid.Sheet{sheetOf("Vary", text), sheetOf("Course", text)}}
		axes, _ := ReadVary(file)
		for _, a := range axes {
			for _, i := range []int{0, a.count - 1} {
				if f, v := a.field(), a.value(i); (f.Number != nil || f.Series != nil) && !f.Holds(v.Number) {
					t.Errorf("%s may be drawn as %v", a.Key, v.Number)
				}
			}
		}
		if s, problems := ReadCourse(file, schema.MethodByKey("balance").Syllabus); problems == nil {
			if s = s.Or(Defaults(wording.English)); !ArePoints(s.Points) || !IsTolerance(s.TolerancePercent) {
				t.Errorf("the settings are %+v", s)
			}
		}
		class, problems, _, _ := ReadClass(file.Book)
		for i, s := range class {
			if s.ID == "" || problems == nil && slices.ContainsFunc(class[:i], func(other Student) bool { return other.ID == s.ID }) {
				t.Errorf("the class is %q", class)
			}
		}
	})
}
