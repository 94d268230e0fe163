package teach_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/testkit/e2e"
)

// issue sets an exercise in a new folder unless the options name one, and returns the folder.
func issue(tb testing.TB, file string, o report.ExerciseOptions) string {
	tb.Helper()
	var messages e2e.Log
	if o.Message, o.Date = messages.Options().Message, e2e.Date; o.Folder == "" {
		o.Folder = tb.TempDir()
	}
	if class, err := report.Exercise(tb.Context(), file, o); err != nil || class.Errors > 0 {
		tb.Fatalf("%v\n%s", err, &messages)
	}
	return o.Folder
}

func statement(folder string, n int, extension string) string {
	return filepath.Join(folder, "students", fmt.Sprintf("v%03d.%s", n, extension))
}

var numberInText = regexp.MustCompile(`\d[\d,]*(\.\d+)?`)

func numbersIn(text string) (numbers []float64) {
	for _, digits := range numberInText.FindAllString(text, -1) {
		numbers = append(numbers, e2e.Must(strconv.ParseFloat(strings.ReplaceAll(digits, ",", ""), 64)))
	}
	return numbers
}

// contents is the text of every element in every part of a workbook: cells, caches, names, charts and properties.
func contents(path string) string {
	archive := e2e.Must(zip.OpenReader(path))
	defer func() { _ = archive.Close() }()
	var text strings.Builder
	markup := regexp.MustCompile(`<[^>]*>|\$[A-Z]+\$\d+`)
	for _, part := range archive.File {
		text.WriteString(markup.ReplaceAllString(string(e2e.Must(fs.ReadFile(archive, part.Name))), " "))
	}
	return text.String()
}

// isTelling is false for a number of few digits, which also stands among the givens or as one choice in a printed table.
func isTelling(n float64) bool {
	return len(strings.Trim(strings.ReplaceAll(strconv.FormatFloat(n, 'f', -1, 64), ".", ""), "0")) > 3
}

func TestStudentsFilesHoldNoAnswer(t *testing.T) {
	t.Parallel()
	for name, solve := range exercises {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// A worked row may equal another row by chance, so the whole of each table is searched for without it.
			for _, example := range []bool{false, true} {
				o := teach.ExerciseOptions{Variants: 1, Settings: exercise.Settings{Example: &example}}
				folder := issueOnly(t, `students/.*|solutions/.*\.pdf`, e2e.Sample(t, name), o)
				s := newStudent(t, statement(folder, 1, "xlsx"))
				solve(s)
				leaks := func(text string) (found []string) {
					numbers := slices.DeleteFunc(numbersIn(text), func(n float64) bool { return !isTelling(n) })
					for answer, v := range s.answers {
						inTable := regexp.MustCompile(`_\d+$`).MatchString(answer)
						if (!example || !inTable) && slices.ContainsFunc(numbers, func(n float64) bool {
							return math.Abs(n-v) <= 2e-4*v || math.Abs(100*n-v) <= 2e-4*v
						}) {
							found = append(found, answer)
						}
					}
					return found
				}
				if found := leaks(contents(statement(folder, 1, "xlsx")) + e2e.PDFText(t, statement(folder, 1, "pdf"))); found != nil {
					t.Errorf("the student's files hold %v", found)
				}
				if found := leaks(e2e.PDFText(t, filepath.Join(folder, "solutions", "v001.pdf"))); len(found) < 2 {
					t.Errorf("the search finds only %v in the solution, so it proves nothing", found)
				}
				if sheets := s.file.GetSheetList(); len(sheets) != 1 {
					t.Errorf("the workbook has the sheets %v", sheets)
				}
			}
		})
	}
}

func TestSolutionWorkbookIsAnInputThatGivesTheKey(t *testing.T) {
	t.Parallel()
	folder := issueOnly(t, `.*\.xlsx`, e2e.Sample(t, "exercise-fchart.xlsx"), teach.ExerciseOptions{Variants: 3})
	key := e2e.Must(e2e.Open(t, filepath.Join(folder, "key.xlsx")).GetRows("Key"))
	column := slices.Index(key[0], "5. Solar share (%)")
	for _, row := range key[1:] {
		built := e2e.Results(t, filepath.Join(folder, "solutions", row[0]+".xlsx"))[0]
		share := e2e.Must(strconv.ParseFloat(string(built["solar_fraction"]), 64))
		e2e.Near(t, row[0], 100*share, e2e.Must(strconv.ParseFloat(row[column], 64)), 1e-9)
	}
	if len(key) != 4 {
		t.Errorf("the key has %d rows", len(key))
	}
}

func TestMoodleAgreesWithTheKey(t *testing.T) {
	t.Parallel()
	gap := regexp.MustCompile(`^\{([1-9]\d*):NUMERICAL:=(-?\d+(?:\.\d+)?):(\d+(?:\.\d+)?)\}$`)
	for name := range exercises {
		const title = "Heat {1:SA:=x} <b>& sun</b> I/II"
		settings := exercise.Settings{Title: title, TolerancePercent: 2, Example: new(false)}
		folder := issueOnly(t, theKey+`|moodle\.xml`, e2e.Sample(t, name), teach.ExerciseOptions{Variants: 2, Settings: settings})
		var quiz struct {
			Questions []struct {
				Type     string `xml:"type,attr"`
				Category string `xml:"category>text"`
				Name     string `xml:"name>text"`
				Text     string `xml:"questiontext>text"`
			} `xml:"question"`
		}
		e2e.Check(t, xml.Unmarshal(e2e.Must(os.ReadFile(filepath.Join(folder, "moodle.xml"))), &quiz))
		if q := quiz.Questions; len(q) != 3 || q[0].Type != "category" || !strings.HasSuffix(q[0].Category, "I//II") {
			t.Fatalf("%s: the quiz has %d entries, from %+v", name, len(q), q[0])
		}
		key := e2e.Must(e2e.Open(t, filepath.Join(folder, "key.xlsx")).GetRows("Key"))
		first := slices.IndexFunc(key[0], func(heading string) bool { return strings.HasPrefix(heading, "1. ") })
		for i, q := range quiz.Questions[1:] {
			var got, want []float64
			for _, text := range regexp.MustCompile(`\{[^}]*\}`).FindAllString(q.Text, -1) {
				parts := gap.FindStringSubmatch(text)
				if parts == nil {
					t.Fatalf("%s: %s is no numerical gap", name, text)
				}
				value, tolerance := e2e.Must(strconv.ParseFloat(parts[2], 64)), e2e.Must(strconv.ParseFloat(parts[3], 64))
				if got = append(got, value); tolerance > 0.5 {
					e2e.Near(t, text, tolerance, 0.02*value, 1e-3)
				}
			}
			for _, text := range key[i+1][first:] {
				want = append(want, e2e.Must(strconv.ParseFloat(strings.NewReplacer("yes", "1", "no", "0").Replace(text), 64)))
			}
			slices.Sort(got)
			slices.Sort(want)
			agree := slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 })
			if !agree || q.Type != "cloze" || q.Name != title+" "+key[i+1][2] {
				t.Errorf("%s: %s has the gaps %v, and the key %v", name, q.Name, got, want)
			}
		}
	}
}

func TestVariantsFollowTheSeedAndStayWithTheirStudents(t *testing.T) {
	t.Parallel()
	dir, project := t.TempDir(), e2e.Sample(t, "exercise-screening.xlsx")
	class := func(text string) string { return e2e.Write(t, filepath.Join(dir, "class.csv"), "id\n"+text) }
	folder := issue(t, project, report.ExerciseOptions{Students: class("a\nb\nc\n"), Points: []float64{20}})
	first := e2e.Tree(t, folder)
	again := issue(t, project, report.ExerciseOptions{Students: class("a\nb\nc\n"), Points: []float64{20}, Options: report.Options{Jobs: 1}})
	if paths := e2e.Changed(first, e2e.Tree(t, again)); paths != nil || len(first) != 17 {
		t.Errorf("of %d files, a second run changes %v", len(first), paths)
	}
	other := issue(t, project, report.ExerciseOptions{Students: class("a\nb\nc\n"), Points: []float64{20}, Seed: new(uint64(2))})
	if paths := e2e.Changed(first, e2e.Tree(t, other)); len(paths) != len(first) {
		t.Errorf("another seed changes only %v", paths)
	}
	// The newcomer sorts first, one student has left, the seed is another and the points are not repeated.
	issue(t, project, report.ExerciseOptions{Folder: folder, Students: class("c\n0\na\n"), Seed: new(uint64(2))})
	whole := []string{"exercise.json", "key.xlsx", "moodle.xml", "solutions.pdf", "statements.pdf"}
	if diff := cmp.Diff(whole, e2e.Changed(first, e2e.Tree(t, folder))); diff != "" {
		t.Error(diff)
	}
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "students", "0.pdf")), "(8 points)")
	issue(t, project, report.ExerciseOptions{Folder: folder, Students: class("a\n"), Redraw: true})
	now := e2e.Tree(t, folder)
	if now["students/b.xlsx"] != nil || !bytes.Equal(now["students/a.xlsx"], e2e.Tree(t, other)["students/a.xlsx"]) {
		t.Error("a new draw should set b aside, and give a the variant of the second seed")
	}
}

func TestStatementsStartOnOddPages(t *testing.T) {
	t.Parallel()
	folder := issueOnly(t, `statements\.pdf`, e2e.Sample(t, "exercise.xlsx"), teach.ExerciseOptions{Variants: 3})
	var starts []int
	for i, page := range strings.Split(e2e.PDFText(t, filepath.Join(folder, "statements.pdf")), "\f") {
		if strings.Contains(page, "Page 1 of") {
			starts = append(starts, i+1)
		}
	}
	if len(starts) != 3 || slices.ContainsFunc(starts, func(page int) bool { return page%2 == 0 }) {
		t.Errorf("statements start on pages %v", starts)
	}
}

// withSheet copies a workbook with another sheet of some name, whose cells are parted by bars.
func withSheet(tb testing.TB, file, sheet string, rows ...string) string {
	f := e2e.Open(tb, file)
	e2e.Check(tb, f.DeleteSheet(sheet))
	e2e.Must(f.NewSheet(sheet))
	for i, row := range rows {
		e2e.Check(tb, f.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), new(strings.Split(row, "|"))))
	}
	path := filepath.Join(tb.TempDir(), filepath.Base(file))
	e2e.Check(tb, f.SaveAs(path))
	return path
}

func withVary(tb testing.TB, sample string, rows ...string) string {
	return withSheet(tb, e2e.Sample(tb, sample), "Vary", rows...)
}

// drawn lists the distinct values under a heading of the key.
func drawn(tb testing.TB, folder, heading string) []string {
	var values []string
	for _, column := range e2e.Must(e2e.Open(tb, filepath.Join(folder, "key.xlsx")).GetCols("Key")) {
		if column[0] == heading {
			values = column[1:]
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func TestVarySheetsAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	const litres, hot = "Daily hot water (L/d)", "Hot water temperature (°C)"
	for name, c := range map[string]struct {
		rows    []string
		heading string
		want    []string
	}{
		"range": {[]string{"Field|From|To|Step", "daily_litres|100|200|50"}, litres, []string{"100", "150", "200"}},
		"title, Spanish": {[]string{"Práctica 2", "", "Paso|Dato|Mín.|Máx.|Notas", "2,5|Temperatura del agua caliente|40|45|12"},
			hot, []string{"40", "42.5", "45"}},
		"no headings":      {[]string{"daily_litres|100|200|50"}, litres, []string{"100", "150", "200"}},
		"list in a cell":   {[]string{"Field|Values", "daily_litres|100, 110, 130"}, litres, []string{"100", "110", "130"}},
		"list along a row": {[]string{"Field|Values", "daily_litres|100|110|130|110"}, litres, []string{"100", "110", "130"}},
		"another unit":     {[]string{"Field|From|To|Step", "hot_temperature (°F)|104|122|9"}, hot, []string{"40", "45", "50"}},
		"percentages": {[]string{"Field|From|To|Step", "heat_removal_factor|80 %|90 %|5"},
			"Heat removal factor", []string{"0.8", "0.85", "0.9"}},
	} {
		folder := issueOnly(t, theKey, withVary(t, "exercise-day.xlsx", c.rows...), teach.ExerciseOptions{Variants: 3})
		if got := drawn(t, folder, c.heading); !slices.Equal(got, c.want) {
			t.Errorf("%s: drew %v, want %v", name, got, c.want)
		}
	}
}

func TestVariantsAvoidEdgesAndAbsurdities(t *testing.T) {
	t.Parallel()
	// 25 collectors give Valencia 57.16 %, so 22 give 50.3 % against 50 %. 23 call for a tank over
	// 2,484 L, which is within 2 % of a stock size. Three give under 15 %, and ninety over 95 %.
	project := withVary(t, "exercise.xlsx", "Field|Values", "collectors|3; 20; 22; 23; 25; 90")
	folder := issueOnly(t, theKey, project, teach.ExerciseOptions{Variants: 2})
	if got := drawn(t, folder, "Number of collectors"); !slices.Equal(got, []string{"20", "25"}) {
		t.Errorf("drew %v", got)
	}
	e2e.WantIn(t, refusal(t, project, 3), "cannot give enough distinct variants: 2 were found, and 3 are needed")
}

// refusal is what an exercise that cannot be set says. Nothing may be written.
func refusal(t *testing.T, project string, variants int) string {
	t.Helper()
	var messages e2e.Log
	folder := filepath.Join(t.TempDir(), "out")
	_, err := report.Exercise(t.Context(), project, report.ExerciseOptions{Options: messages.Options(), Folder: folder, Variants: variants})
	if _, missing := os.Stat(folder); !errors.Is(err, report.ErrNoInput) || missing == nil {
		t.Errorf("the error is %v, and that of the folder %v", err, missing)
	}
	return messages.String()
}

func TestVarySheetsThatCannotBeUsed(t *testing.T) {
	t.Parallel()
	e2e.WantIn(t, refusal(t, withVary(t, "exercise.xlsx", "Field|From|To|Step|Values",
		"colectors|10|20|1", "tilt|50|30|5", "dwellings_2|1|9|0.5", "loss_a1|3|5", "method||||fchart; balance",
		"optical_efficiency|0.6|720|0.1", "city|1|2|1", "emissivity|0.8|1|0.1|0.9", "azimuth|0|10|5", "Azimuth||||0; 5"), 5),
		"Vary!A2: “colectors” is not a field", "did you mean collectors?",
		"Vary!C3: the range runs from 50 down to 30",
		"Vary!D4: “2-bedroom dwellings” is a count",
		"Vary!D5: “Loss coefficient a1” needs a step", "Vary!A6: “Method” cannot vary", "Vary!C7: optical efficiency is 720",
		"Vary!A8: “City” is no number", "Vary!A9: “Emissivity” needs either", "Vary!A11: this field is varied at A10")
	e2e.WantIn(t, refusal(t, withVary(t, "exercise.xlsx", "Field|From|To|Step", "collectors|20|24|1"), 30),
		"it has 5 combinations, and 30 are needed")
	// The project types its own climate, so every city gives the same answers.
	e2e.WantIn(t, refusal(t, withVary(t, "exercise.xlsx", "Field|Values", "city|Madrid; Sevilla"), 2),
		"1 were found", "repeat another", "varying “City” changes no answer")
	e2e.WantIn(t, refusal(t, withVary(t, "exercise-fchart.xlsx", "Field|Values", "city|Madird; Sevila"), 2),
		"no usable variant", "Did you mean")
	e2e.WantIn(t, refusal(t, e2e.Sample(t, "valencia.xlsx"), 2), "add a sheet “Vary”")
}

func TestClassListsAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		text       string
		ids, names []string
	}{
		"names alone":   {"First A\r\nSecond B\r\n", []string{"First A", "Second B"}, []string{"First A", "Second B"}},
		"ids and names": {"07,First\n08,Second\n", []string{"07", "08"}, []string{"First", "Second"}},
		"Moodle's": {"\ufeffFirst name,Last name,ID number,Email address\nA,One,,a@example.org\nB,Two,77,b@example.org\n",
			[]string{"77", "A One"}, []string{"A One", "B Two"}},
		"title, total": {"Grupo 2;;\n;;\nN\xba;Apellidos y nombre;DNI\n1;Uno, \xc1;X1\n;;\n2;Dos, B;X2\n;Total: 2;\n",
			[]string{"X1", "X2"}, []string{"Dos, B", "Uno, Á"}},
		"unsafe for use": {"id\tname\n../x\t=1+1\nCON\t<b>\n", []string{"../x", "CON"}, []string{"<b>", "=1+1"}},
	} {
		list := e2e.Write(t, filepath.Join(t.TempDir(), "class.txt"), c.text)
		folder := issueOnly(t, theKey+"|"+theWorkbooks, e2e.Sample(t, "exercise-screening.xlsx"),
			teach.ExerciseOptions{Students: &batch.OnDisk(list)[0]})
		if ids, names := drawn(t, folder, "Student"), drawn(t, folder, "Name"); !slices.Equal(ids, c.ids) || !slices.Equal(names, c.names) {
			t.Errorf("%s: read %q and %q", name, ids, names)
		}
		if files := e2e.Must(filepath.Glob(filepath.Join(folder, "students", "*.xlsx"))); len(files) != 2 {
			t.Errorf("%s: wrote %v", name, files)
		}
	}
	var messages e2e.Log
	list := e2e.Write(t, filepath.Join(t.TempDir(), "class.csv"), "name\nSame\nOther\nSame\n")
	o := report.ExerciseOptions{Options: messages.Options(), Folder: t.TempDir(), Students: list}
	_, err := report.Exercise(t.Context(), e2e.Sample(t, "exercise.xlsx"), o)
	e2e.WantIn(t, fmt.Sprint(&messages, err), "class.csv: A4: “Same” is on the list at A2", report.ErrNoInput.Error())
}

func TestAnyProjectThatCanBeWorkedByHandCanBeSet(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"portfolio.xlsx", "cartera.xlsx"} {
		for _, r := range e2e.Results(t, e2e.Sample(t, name)) {
			id := strings.Trim(string(r["id"]), `"`)
			if r["hourly"] != nil {
				continue
			}
			t.Run(id, func(t *testing.T) {
				t.Parallel()
				o := teach.ExerciseOptions{Variants: 1, Options: batch.Options{Only: []string{id}, Language: "en"}}
				// The combined PDFs repeat these, and the completed workbook is a report's.
				folder := issueOnly(t, theKey+`|exercise\.json|moodle\.xml|students/.*|solutions/.*\.pdf`, e2e.Sample(t, name), o)
				// Whatever is asked must follow from the earlier answers, or follow-through would mark by another rule than the key.
				items := e2e.Must(exercise.Load(folder)).Variants[0].Items
				key := func(id string, row int) float64 {
					return items[slices.IndexFunc(items, func(it task.Item) bool { return it.ID == id })].Value(row)
				}
				for _, it := range items {
					for row, want := range it.Values {
						e2e.Near(t, it.ID, it.Recipe.Eval(row, key), want, 1e-9*max(1, math.Abs(want)))
					}
				}
			})
		}
	}
}

func BenchmarkExercise200(b *testing.B) {
	for b.Loop() {
		issue(b, e2e.Sample(b, "exercise.xlsx"), report.ExerciseOptions{Variants: 200})
	}
}
