package report_test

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
)

func scores(tb testing.TB, folder string, answers ...string) (all []float64) {
	tb.Helper()
	var messages log
	grades, err := report.Grade(tb.Context(), folder, answers, report.GradeOptions{Options: messages.options()})
	if err != nil {
		tb.Fatalf("%v\n%s", err, &messages)
	}
	for _, m := range grades.Marks {
		all = append(all, m.Score)
	}
	return all
}

func TestVariantsSolvedFromTheirGivensScoreFullMarksAndUntouchedOnesNone(t *testing.T) {
	const variants = 6
	for name, solve := range exercises {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// The tolerance is little more than the student's rounding, so a given with hidden digits would show.
			folder, returned := issue(t, sample(name), report.ExerciseOptions{Variants: variants, TolerancePercent: 0.05}), t.TempDir()
			for n := 1; n <= variants; n++ {
				s := newStudent(t, statement(folder, n, "xlsx"))
				solve(s)
				s.save(filepath.Join(returned, "my homework "+strconv.Itoa(variants-n)+".xlsx"))
			}
			if got := scores(t, folder, returned); !slices.Equal(got, slices.Repeat([]float64{10}, variants)) {
				t.Errorf("solved variants score %v", got)
			}
			if slips := must(open(t, filepath.Join(folder, "marks.xlsx")).GetRows("Slips")); len(slips) > 1 {
				t.Errorf("some answers are not the key's: %v", slips[1:])
			}
			if got := scores(t, folder, filepath.Join(folder, "students")); !slices.Equal(got, make([]float64, variants)) {
				t.Errorf("untouched variants score %v", got)
			}
		})
	}
}

func TestOneSlipCostsOnlyItsOwnPoints(t *testing.T) {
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
		folder := issue(t, sample(c.sample), report.ExerciseOptions{Variants: 1, Points: slices.Repeat([]float64{12}, c.questions)})
		s := newStudent(t, statement(folder, 1, "xlsx"))
		s.slips = map[string]float64{c.slip: c.factor}
		exercises[c.sample](s)
		got := scores(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx")))
		near(t, c.sample+" with a wrong "+c.slip, got[0], 12*float64(c.questions)-c.cost, 0.005)
	}
}

// fill types into cells by their defined names. A text that starts with = is a formula.
func fill(tb testing.TB, f *excelize.File, cells map[string]string) {
	for name, text := range cells {
		sheet, cell, _ := named(f, name)
		if formula, ok := strings.CutPrefix(text, "="); ok {
			check(tb, f.SetCellFormula(sheet, cell, formula))
		} else {
			check(tb, f.SetCellStr(sheet, cell, text))
		}
	}
}

// denver sets the published Denver case, whose answers are known, with a point for each answer.
func denver(tb testing.TB) string {
	return issue(tb, sample("denver.xlsx"), report.ExerciseOptions{Variants: 1, Points: []float64{2, 1, 3, 6}})
}

func TestAnswersAsStudentsTypeThem(t *testing.T) {
	folder := denver(t)
	for name, c := range map[string]struct {
		cells map[string]string
		want  float64
	}{
		"within the tolerance": {map[string]string{"answer_area_m2": "9.36"}, 1},
		"beyond it":            {map[string]string{"answer_area_m2": "9.37"}, 0},
		"comma and unit":       {map[string]string{"answer_area_m2": "9,27 m2", "answer_payback_years": "9,35 años", "answer_saved_kwh": "7.673"}, 3},
		"another unit":         {map[string]string{"answer_saved_kwh": "7.67 MWh", "answer_area_m2": "9.27 kWh"}, 1},
		"share as a fraction":  {map[string]string{"answer_solar_fraction": "0.902"}, 1},
		"share with its sign":  {map[string]string{"answer_solar_fraction": "90 %", "answer_verdict": "Sí"}, 2},
		"uncached formulas":    {map[string]string{"answer_daily_litres": "=occupants*40*3.785", "answer_load_kwh_day": "=answer_daily_litres*0.001167*32"}, 2},
		"no numbers":           {map[string]string{"answer_area_m2": "=1/0", "answer_sir": "about two", "answer_verdict": "maybe"}, 0},
		"a changed given":      {map[string]string{"occupants": "1", "answer_daily_litres": "=occupants*40*3.785"}, 0},
		"zeros":                {map[string]string{"answer_daily_litres": "0", "answer_load_kwh_day": "0", "answer_area_m2": "0", "answer_installed_cost": "0"}, 0},
	} {
		s := newStudent(t, statement(folder, 1, "xlsx"))
		fill(t, s.file, c.cells)
		near(t, name, scores(t, folder, s.save(filepath.Join(t.TempDir(), "a.xlsx")))[0], c.want, 0)
	}
}

func TestWorkbooksThatOtherProgramsHaveSaved(t *testing.T) {
	folder, dir := issue(t, sample("exercise.xlsx"), report.ExerciseOptions{Variants: 1}), t.TempDir()
	s := newStudent(t, statement(folder, 1, "xlsx"))
	s.balance()
	fill(t, s.file, map[string]string{"answer_area_m2": "=collectors*collector_area", "answer_solar_fraction": "=answer_solar_kwh/answer_demand_kwh"})
	check(t, s.file.InsertRows(exerciseSheet, 12, 3))
	solved := s.save(filepath.Join(dir, "solved.xlsx"))
	// A text file has neither defined names nor properties.
	for _, format := range []string{"xlsx", "ods", "csv:Text - txt - csv (StarCalc):44,34,76"} {
		if got := scores(t, folder, resave(t, format, solved)); !slices.Equal(got, []float64{10}) {
			t.Errorf("as %s it scores %v", format, got)
		}
	}
}

func TestProblemsAreListedAndTheRestIsMarked(t *testing.T) {
	folder, dir := issue(t, sample("exercise-screening.xlsx"), report.ExerciseOptions{Variants: 5}), t.TempDir()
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
	write(t, filepath.Join(dir, "broken.xlsx"), "PK\x03\x04 cut short")
	write(t, filepath.Join(dir, "~$a.xlsx"), "Excel's lock")
	for name, from := range map[string]string{"other.xlsx": statement(denver(t), 1, "xlsx"), "solution.xlsx": filepath.Join(folder, "solutions", "v004.xlsx")} {
		write(t, filepath.Join(dir, name), string(must(os.ReadFile(from))))
	}

	var messages log
	var printed bytes.Buffer
	o := report.GradeOptions{Options: messages.options(), Output: filepath.Join(t.TempDir(), "term.xlsx")}
	o.JSON = &printed
	grades := must(report.Grade(t.Context(), folder, []string{dir}, o))
	var marks []report.Mark
	check(t, json.Unmarshal(printed.Bytes(), &marks))
	in := func(name string) string { return filepath.Join(dir, name) }
	if diff := cmp.Diff([]report.Mark{
		{ID: "v001", File: in("a.xlsx"), Score: 10, OutOf: 10}, {ID: "v002", File: in("v001.xlsx"), Score: 9, OutOf: 10},
		{ID: "v003", File: in("c again.xlsx"), Score: 10, OutOf: 10}, {ID: "v003", File: in("c.xlsx"), Score: 10, OutOf: 10},
	}, marks); diff != "" || grades.Errors != 5 || !slices.Equal(grades.Missing, []string{"v004", "v005"}) {
		t.Errorf("%+v\n%s", grades, diff)
	}
	wantIn(t, messages.String(), "broken.xlsx: ", "other.xlsx: not marked: it belongs to another exercise", "solution.xlsx: not marked",
		"c.xlsx: double submission", "named for v001 but is the variant of v002", "v004: warning: missing")

	book := open(t, o.Output)
	if problems := must(book.GetRows("Problems")); len(problems) != 1+len(messages) {
		t.Errorf("the workbook lists %v", problems)
	}
	// Of 10 and 9, with the double submission left out.
	statistics := must(book.GetRows("Statistics"))
	if diff := cmp.Diff([]string{"Whole exercise", "10", "2", "9.5", "0.95", "9.5", "0.5", "9", "10", "1"}, statistics[len(statistics)-1]); diff != "" {
		t.Error(diff)
	}
	feedback := pdfText(t, filepath.Join(filepath.Dir(o.Output), "term-feedback", "v002.pdf"))
	wantIn(t, feedback, "9 out of 10", "Daily hot water: ", "Accepted as following from an earlier slip")
}
