package teach_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/testkit/e2e"
)

func scores(tb testing.TB, folder string, answers ...string) (all []float64) {
	tb.Helper()
	var messages e2e.Log
	grades, err := report.Grade(tb.Context(), folder, answers, report.GradeOptions{Options: messages.Options()})
	if err != nil {
		tb.Fatalf("%v\n%s", err, &messages)
	}
	for _, m := range grades.Marks {
		all = append(all, m.Score)
	}
	return all
}

func TestVariantsSolvedFromTheirGivensScoreFullMarksAndUntouchedOnesNone(t *testing.T) {
	t.Parallel()
	const variants = 6
	for name, solve := range exercises {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// The tolerance is little more than the student's rounding, so a given with hidden digits would show.
			o := teach.ExerciseOptions{Variants: variants, Settings: exercise.Settings{TolerancePercent: 0.05}}
			folder, returned := issueOnly(t, theWorkbooks, e2e.Sample(t, name), o), t.TempDir()
			for n := 1; n <= variants; n++ {
				s := newStudent(t, statement(folder, n, "xlsx"))
				solve(s)
				s.save(filepath.Join(returned, "my homework "+strconv.Itoa(variants-n)+".xlsx"))
			}
			if got := scores(t, folder, returned); !slices.Equal(got, slices.Repeat([]float64{10}, variants)) {
				t.Errorf("solved variants score %v", got)
			}
			if slips := e2e.Must(e2e.Open(t, filepath.Join(folder, "marks.xlsx")).GetRows("Slips")); len(slips) > 1 {
				t.Errorf("some answers are not the key's: %v", slips[1:])
			}
			if got := scores(t, folder, filepath.Join(folder, "students")); !slices.Equal(got, make([]float64, variants)) {
				t.Errorf("untouched variants score %v", got)
			}
		})
	}
}

func TestOneSlipCostsOnlyItsOwnPoints(t *testing.T) {
	t.Parallel()
	// Each question is worth 12. A single answer weighs as much as four rows, and one row is the worked example.
	for _, c := range []struct {
		sample, slip string
		questions    int
		factor, cost float64
	}{
		{"exercise.xlsx", "reference_litres", 6, 1.13, 12.0 / 3},
		{"exercise.xlsx", "residents", 6, 0.5, 12.0 / 3},
		{"exercise.xlsx", "area_m2", 6, 0.7, 12.0 / 4},
		{"exercise.xlsx", "convection_month_7", 6, -1, 12.0 / 44},
		{"exercise-fchart.xlsx", "reference_litres", 6, 1.2, 12.0 / 3},
		{"exercise-fchart.xlsx", "fchart_k1", 6, 1.5, 12.0 * 4 / 48},
		{"exercise-screening.xlsx", "daily_litres", 4, 1 / 3.785, 12.0 / 2},
		{"exercise-florida.xlsx", "cold_f", 4, 1.1, 12.0 / 3},
		{"exercise-day.xlsx", "load_kwh_day", 3, 1000, 12.0 / 4},
	} {
		o := teach.ExerciseOptions{Variants: 1, Settings: exercise.Settings{Points: slices.Repeat([]float64{12}, c.questions)}}
		folder := issueOnly(t, theWorkbooks, e2e.Sample(t, c.sample), o)
		s := newStudent(t, statement(folder, 1, "xlsx"))
		s.slips = map[string]float64{c.slip: c.factor}
		exercises[c.sample](s)
		got := scores(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx")))
		e2e.Near(t, c.sample+" with a wrong "+c.slip, got[0], 12*float64(c.questions)-c.cost, 0.005)
	}
}

// fill types into cells by their defined names. A text that starts with = is a formula.
func fill(tb testing.TB, f *excelize.File, cells map[string]string) {
	for name, text := range cells {
		sheet, cell, _ := named(f, name)
		if formula, ok := strings.CutPrefix(text, "="); ok {
			e2e.Check(tb, f.SetCellFormula(sheet, cell, formula))
		} else {
			e2e.Check(tb, f.SetCellStr(sheet, cell, text))
		}
	}
}

// denver sets the published Denver case, whose answers are known, with a point for each answer.
func denver(tb testing.TB) string {
	o := teach.ExerciseOptions{Variants: 1, Settings: exercise.Settings{Points: []float64{2, 1, 3, 6}}}
	return issueOnly(tb, theWorkbooks, e2e.Sample(tb, "denver.xlsx"), o)
}

func TestAnswersAsStudentsTypeThem(t *testing.T) {
	t.Parallel()
	folder := denver(t)
	for name, c := range map[string]struct {
		cells map[string]string
		want  float64
	}{
		"within the tolerance": {map[string]string{"answer_area_m2": "9.36"}, 1},
		"beyond it":            {map[string]string{"answer_area_m2": "9.37"}, 0},
		"comma and unit": {map[string]string{"answer_area_m2": "9,27 m2",
			"answer_payback_years": "9,35 años", "answer_saved_kwh": "7.673"}, 3},
		"another unit":        {map[string]string{"answer_saved_kwh": "7.67 MWh", "answer_area_m2": "9.27 kWh"}, 1},
		"share as a fraction": {map[string]string{"answer_solar_fraction": "0.902"}, 1},
		"share with its sign": {map[string]string{"answer_solar_fraction": "90 %", "answer_verdict": "Sí"}, 2},
		"uncached formulas": {map[string]string{"answer_daily_litres": "=occupants*40*3.785",
			"answer_load_kwh_day": "=answer_daily_litres*0.001167*32"}, 2},
		"no numbers":      {map[string]string{"answer_area_m2": "=1/0", "answer_sir": "about two", "answer_verdict": "maybe"}, 0},
		"a changed given": {map[string]string{"occupants": "1", "answer_daily_litres": "=occupants*40*3.785"}, 0},
		"zeros": {map[string]string{"answer_daily_litres": "0", "answer_load_kwh_day": "0",
			"answer_area_m2": "0", "answer_installed_cost": "0"}, 0},
	} {
		s := newStudent(t, statement(folder, 1, "xlsx"))
		fill(t, s.file, c.cells)
		e2e.Near(t, name, scores(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx")))[0], c.want, 0)
	}
}

func TestWorkbooksThatOtherProgramsHaveSaved(t *testing.T) {
	t.Parallel()
	folder, dir := issueOnly(t, theWorkbooks, e2e.Sample(t, "exercise.xlsx"), teach.ExerciseOptions{Variants: 1}), t.TempDir()
	s := newStudent(t, statement(folder, 1, "xlsx"))
	s.balance()
	fill(t, s.file, map[string]string{
		"answer_area_m2": "=collectors*collector_area", "answer_solar_fraction": "=answer_solar_kwh/answer_demand_kwh",
	})
	e2e.Check(t, s.file.InsertRows(exerciseSheet, 12, 3))
	solved := s.save(filepath.Join(dir, "solved.xlsx"))
	// A text file has neither defined names nor properties.
	formats := []string{"xlsx", "ods", "csv:Text - txt - csv (StarCalc):44,34,76"}
	for i, saved := range e2e.Resave(t, formats, solved) {
		if got := scores(t, folder, saved); !slices.Equal(got, []float64{10}) {
			t.Errorf("as %s it scores %v", formats[i], got)
		}
	}
}

func TestProblemsAreListedAndTheRestIsMarked(t *testing.T) {
	t.Parallel()
	folder, dir := issue(t, e2e.Sample(t, "exercise-screening.xlsx"), report.ExerciseOptions{Variants: 5}), t.TempDir()
	handIn := func(n int, name string, slips map[string]float64) {
		s := newStudent(t, statement(folder, n, "xlsx"))
		s.slips = slips
		s.screening()
		s.save(filepath.Join(dir, name))
	}
	handIn(1, "a.xlsx", nil)
	handIn(2, "v001.xlsx", map[string]float64{"daily_litres": 2})
	handIn(3, "c.xlsx", nil)
	handIn(3, "c again.xlsx", nil)
	e2e.Write(t, filepath.Join(dir, "broken.xlsx"), "PK\x03\x04 cut short")
	e2e.Write(t, filepath.Join(dir, "~$a.xlsx"), "Excel's lock")
	for name, from := range map[string]string{
		"other.xlsx": statement(denver(t), 1, "xlsx"), "solution.xlsx": filepath.Join(folder, "solutions", "v004.xlsx"),
	} {
		e2e.Write(t, filepath.Join(dir, name), string(e2e.Must(os.ReadFile(from))))
	}

	var messages e2e.Log
	var printed bytes.Buffer
	o := report.GradeOptions{Options: messages.Options(), Output: filepath.Join(t.TempDir(), "term.xlsx")}
	o.JSON = &printed
	grades := e2e.Must(report.Grade(t.Context(), folder, []string{dir}, o))
	var marks []report.Mark
	e2e.Check(t, json.Unmarshal(printed.Bytes(), &marks))
	in := func(name string) string { return filepath.Join(dir, name) }
	if diff := cmp.Diff([]report.Mark{
		{ID: "v001", File: in("a.xlsx"), Score: 10, OutOf: 10}, {ID: "v002", File: in("v001.xlsx"), Score: 9, OutOf: 10},
		{ID: "v003", File: in("c again.xlsx"), Score: 10, OutOf: 10, Flags: "double"},
		{ID: "v003", File: in("c.xlsx"), Score: 10, OutOf: 10, Flags: "double"},
	}, marks); diff != "" || grades.Errors != 5 || !slices.Equal(grades.Missing, []string{"v004", "v005"}) {
		t.Errorf("%+v\n%s", grades, diff)
	}
	e2e.WantIn(t, messages.String(), "broken.xlsx: ", "other.xlsx: not marked: it belongs to another exercise", "solution.xlsx: not marked",
		"c.xlsx: double submission", "named for v001 but is the variant of v002", "v004: warning: missing")

	book := e2e.Open(t, o.Output)
	if problems := e2e.Must(book.GetRows("Problems")); len(problems) != 1+len(messages) {
		t.Errorf("the workbook lists %v", problems)
	}
	// Of 10 and 9, with the double submission left out.
	statistics := e2e.Must(book.GetRows("Statistics"))
	want := []string{"Whole exercise", "10", "2", "9.5", "0.95", "9.5", "0.5", "9", "10", "1"}
	if diff := cmp.Diff(want, statistics[len(statistics)-1]); diff != "" {
		t.Error(diff)
	}
	feedback := e2e.PDFText(t, filepath.Join(filepath.Dir(o.Output), "term-feedback", "v002.pdf"))
	e2e.WantIn(t, feedback, "9 out of 10", "Daily hot water: ", "Accepted as following from an earlier slip")
}
