package teach_test

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/grade"
	"sunsheet/report/internal/testkit/e2e"
)

// marked is a marking's result, with the rows of its list of problems as text.
type marked struct {
	*teach.Grades
	problems string
}

// markOnly marks without rendering the pages of feedback.
func markOnly(tb testing.TB, folder string, answers ...string) marked {
	tb.Helper()
	o := teach.GradeOptions{Marks: filepath.Join(tb.TempDir(), "marks.xlsx")}
	o.Output = onDisk(`marks\.xlsx`)
	m := marked{Grades: e2e.Must(teach.GradeFolder(tb.Context(), folder, answers, o))}
	rows, _ := e2e.Open(tb, o.Marks).GetRows("Problems") // there may be none
	m.problems = fmt.Sprint(rows)
	return m
}

// asked lists the names of the student's answer cells, without their prefix.
func (s *student) asked() (names []string) {
	for _, n := range s.file.GetDefinedName() {
		if name, ok := strings.CutPrefix(n.Name, "answer_"); ok {
			names = append(names, name)
		}
	}
	return names
}

// untidy writes the answers as text with signs and symbols, on a copy of the sheet, and leaves the first sheet empty.
func (s *student) untidy() {
	const copied = "My try"
	e2e.Check(s.tb, s.file.CopySheet(0, e2e.Must(s.file.NewSheet(copied))))
	for i, name := range slices.Sorted(maps.Keys(s.answers)) {
		_, cell, _ := named(s.file, "answer_"+name)
		text := fmt.Sprintf([]string{"≈ %s", "P = %s", " %s ", "approx. %s"}[i%4], strconv.FormatFloat(s.answers[name], 'f', -1, 64))
		switch {
		case name == "verdict":
			text = map[float64]string{0: "No, it is not", 1: "Yes"}[s.answers[name]]
		case s.answers[name] == 0:
			text = "–"
		case name == "demand_kwh":
			text += " kWh/year"
		}
		e2e.Check(s.tb, s.file.SetCellStr(copied, cell, text))
		e2e.Check(s.tb, s.file.SetCellValue(exerciseSheet, cell, nil))
	}
}

func TestAClassOfEachMethodIsMarkedFairly(t *testing.T) {
	t.Parallel()
	// Each question is worth 12, and the slip is in one of so many single answers of its question.
	for sample, c := range map[string]struct {
		slip               string
		questions, answers int
	}{
		"exercise.xlsx": {"reference_litres", 6, 3}, "exercise-fchart.xlsx": {"reference_litres", 6, 3},
		"exercise-screening.xlsx": {"daily_litres", 4, 2}, "exercise-florida.xlsx": {"btu_need", 4, 3},
		"exercise-day.xlsx": {"load_kwh_day", 3, 4},
	} {
		t.Run(sample, func(t *testing.T) {
			t.Parallel()
			o := teach.ExerciseOptions{Variants: 5, Settings: exercise.Settings{Points: slices.Repeat([]float64{12}, c.questions)}}
			folder, returned := issueOnly(t, theWorkbooks, e2e.Sample(t, sample), o), t.TempDir()
			var class []*student
			for n := range o.Variants {
				class = append(class, newStudent(t, statement(folder, n+1, "xlsx")))
			}
			honest, slipped, copier, idler, untidy := class[0], class[1], class[2], class[3], class[4]
			slipped.slips = map[string]float64{c.slip: 1.3}
			for _, s := range []*student{honest, slipped, untidy} {
				exercises[sample](s)
			}
			for name, v := range honest.answers {
				copier.put(name, v)
			}
			for _, name := range idler.asked() {
				idler.put(name, 1)
			}
			untidy.untidy()
			for n, s := range class {
				s.save(filepath.Join(returned, strconv.Itoa(n)+".xlsx"))
			}

			m, full := markOnly(t, folder, returned), 12*float64(c.questions)
			less := full - 12/float64(c.answers)
			for i, want := range []struct {
				least, most float64
				flags, from string
			}{{full, full, "", ""}, {less, less, "", ""}, {0, 0.35 * full, "copied", "v001"}, {0, 0.05 * full, "trivial", ""}, {full, full, "", ""}} {
				if got := m.Marks[i]; got.Score < want.least || got.Score > want.most || string(got.Flags) != want.flags || got.CopiedFrom != want.from {
					t.Errorf("got %+v, want %+v\n%s", got, want, m.problems)
				}
			}
			e2e.WantIn(t, m.problems, "probably copied from v001", "cells that hold a filler")
		})
	}
}

func TestASlipThatMeetsALaterLimitCostsOnlyItsOwnPoints(t *testing.T) {
	t.Parallel()
	// A demand that is far too small gives every month more heat than it can use, and takes X and Y off the chart.
	for _, sample := range []string{"exercise.xlsx", "exercise-fchart.xlsx"} {
		o := teach.ExerciseOptions{Variants: 1, Settings: exercise.Settings{Points: slices.Repeat([]float64{12}, 6)}}
		folder := issueOnly(t, theWorkbooks, e2e.Sample(t, sample), o)
		for _, factor := range []float64{0.1, 0.4, 10} {
			s := newStudent(t, statement(folder, 1, "xlsx"))
			s.slips = map[string]float64{"reference_litres": factor}
			exercises[sample](s)
			got := markOnly(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx"))).Marks[0]
			e2e.Near(t, fmt.Sprint(sample, " with the litres times ", factor), got.Score, 72-4, 0)
		}
	}
}

func TestCountsAreExact(t *testing.T) {
	t.Parallel()
	o := teach.ExerciseOptions{Variants: 1, Settings: exercise.Settings{TolerancePercent: 2, Points: slices.Repeat([]float64{12}, 6)}}
	folder := issueOnly(t, theWorkbooks+`|moodle\.xml`, withSheet(t, e2e.Sample(t, "exercise.xlsx"), "Vary"), o)
	s := newStudent(t, statement(folder, 1, "xlsx"))
	s.slips = map[string]float64{"residents": 141.0 / 140} // 20 flats of three and 20 of four
	s.balance()
	e2e.Near(t, "one resident too many", markOnly(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx"))).Marks[0].Score, 72-4, 0)
	e2e.WantIn(t, string(e2e.Tree(t, folder)["moodle.xml"]), ":NUMERICAL:=140:0.001}")
}

func TestAnswersAwayFromTheirCells(t *testing.T) {
	t.Parallel()
	folder := denver(t)
	// drag moves a cell as a spreadsheet program does, with its name.
	drag := func(s *student, columns, rows int) {
		_, cell, _ := named(s.file, "answer_area_m2")
		column, row, _ := excelize.CellNameToCoordinates(cell)
		to := e2e.Must(excelize.CoordinatesToCellName(column+columns, row+rows, true))
		e2e.Check(t, s.file.DeleteDefinedName(&excelize.DefinedName{Name: "answer_area_m2"}))
		e2e.Check(t, s.file.SetDefinedName(&excelize.DefinedName{Name: "answer_area_m2", RefersTo: exerciseSheet + "!" + to}))
	}
	for name, c := range map[string]struct {
		do      func(*student)
		want    float64
		problem string
	}{
		"dragged with its answer": {func(s *student) { drag(s, 6, 1); s.put("area_m2", 9.27) }, 1, ""},
		"typed where it was":      {func(s *student) { s.put("area_m2", 9.27); drag(s, 6, 1) }, 1, ""},
		"typed beside it":         {func(s *student) { drag(s, 3, 0); s.put("area_m2", 9.27); drag(s, -3, 0) }, 1, "taken for the answer"},
		"in words":                {func(s *student) { fill(t, s.file, map[string]string{"answer_area_m2": "nine"}) }, 0, "“nine” could not be read"},
		"an error":                {func(s *student) { fill(t, s.file, map[string]string{"answer_area_m2": "=1/0"}) }, 0, "could not be read"},
		"two tries":               {func(s *student) { fill(t, s.file, map[string]string{"answer_area_m2": "9.27 or 12"}) }, 0, "could not be read"},
		"nothing":                 {func(*student) {}, 0, "no answer cell is filled in"},
	} {
		s := newStudent(t, statement(folder, 1, "xlsx"))
		c.do(s)
		m := markOnly(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx")))
		e2e.Near(t, name, m.Marks[0].Score, c.want, 0)
		e2e.WantIn(t, m.problems, c.problem)
	}
}

func TestChangesByHandSurviveMarkingAgain(t *testing.T) {
	t.Parallel()
	o := teach.ExerciseOptions{Variants: 4}
	folder, returned := issueOnly(t, theWorkbooks, e2e.Sample(t, "exercise-screening.xlsx"), o), t.TempDir()
	for n := 1; n <= 3; n++ {
		s := newStudent(t, statement(folder, n, "xlsx"))
		s.screening()
		s.save(filepath.Join(returned, strconv.Itoa(n)+".xlsx"))
	}
	scores(t, folder, returned)
	path := filepath.Join(folder, "marks.xlsx")
	edit := func(cells map[string]string) {
		book := e2e.Open(t, path)
		for cell, text := range cells {
			e2e.Check(t, book.SetCellStr("Marks", cell, text))
		}
		e2e.Check(t, book.Save())
	}
	// The score is in D, the four questions follow it, and the comment is in K. The fourth student handed in on paper.
	edit(map[string]string{"D2": "7.5", "E3": "0,5", "K4": "See me on Monday.", "D5": "6"})
	for range 2 {
		if got := scores(t, folder, returned); !slices.Equal(got, []float64{7.5, 8.5, 10, 6}) {
			t.Fatalf("marked again, the scores are %v", got)
		}
	}
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "marks-feedback", "v003.pdf")), "See me on Monday.")
	edit(map[string]string{"D2": ""})
	if got := scores(t, folder, returned); !slices.Equal(got, []float64{10, 8.5, 10, 6}) {
		t.Errorf("with a score cleared, the scores are %v", got)
	}
	edit(map[string]string{"D2": "75"})
	before := e2e.Tree(t, folder)
	_, err := teach.GradeFolder(t.Context(), folder, []string{returned}, teach.GradeOptions{Options: batch.Options{}})
	e2e.WantIn(t, fmt.Sprint(err), "Marks!D2", "from 0 to 10")
	if paths := e2e.Changed(before, e2e.Tree(t, folder)); paths != nil {
		t.Errorf("a refusal changed %v", paths)
	}
}

// FuzzMarksChangedByHand holds that whatever is typed into the marks is refused with its cell, or leaves a mark within the points.
func FuzzMarksChangedByHand(f *testing.F) {
	for column, text := range []string{"v002", "", "Marked", "7,5", "1.5", "-1", "50 %", "NaN", "1e9", "a.xlsx", "Well done"} {
		f.Add(uint8(column), text)
	}
	folder := issueOnly(f, theWorkbooks, e2e.Sample(f, "exercise-screening.xlsx"), teach.ExerciseOptions{Variants: 2})
	scores(f, folder, statement(folder, 1, "xlsx"))
	record, marks := e2e.Must(exercise.Load(folder)), e2e.Tree(f, folder)["marks.xlsx"]
	f.Fuzz(func(t *testing.T, column uint8, text string) {
		book := e2e.Must(grid.ReadFrom("marks.xlsx", bytes.NewReader(marks), int64(len(marks))))
		cells := book.Sheets[0].Rows[1].Cells
		cell := &cells[int(column)%len(cells)]
		*cell = grid.Cell{Column: cell.Column, Kind: grid.Text, Text: strings.ToValidUTF8(text, "?")}
		round := grade.Round{Marker: grade.NewMarker(record)}
		earlier, problems := round.ReadEarlier(book)
		if problems != nil {
			e2e.WantIn(t, problems[0].Cell, grid.Address(1, int(cell.Column)))
			return
		}
		round.Review(earlier)
		for _, s := range round.Scripts {
			if !(s.Score() >= 0 && s.Score() <= 10) {
				t.Errorf("%q gives a mark of %v", text, s.Score())
			}
		}
	})
}
