package teach_test

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/testkit/e2e"
)

// setWith issues one variant of a sample with a Course sheet, and gives its student and the text of its statement.
func setWith(t *testing.T, sample string, course ...string) (folder string, s *student, text string) {
	project := withSheet(t, e2e.Sample(t, sample), "Course", course...)
	folder = issueOnly(t, `exercise\.json|students/.*`, project, teach.ExerciseOptions{Variants: 1})
	return folder, newStudent(t, statement(folder, 1, "xlsx")), strings.Join(strings.Fields(e2e.PDFText(t, statement(folder, 1, "pdf"))), " ")
}

func (s *student) score(folder string) float64 {
	return markOnly(s.tb, folder, s.save(filepath.Join(s.tb.TempDir(), "a.xlsx"))).Marks[0].Score
}

func TestATeachersOwnStatement(t *testing.T) {
	t.Parallel()
	folder, s, text := setWith(t, "exercise-florida.xlsx", "Opening text|{{student}} houses {{occupants}} people.", "|Size it.",
		"Due date|2027-03-14 23:59", "Questions|penalty; gallons; heat; collectors; total_area", "Formulas|no")
	e2e.WantIn(t, text, fmt.Sprintf("v001 houses %v people. Size it.", s.given("Occupants")), "14 March 2027, 23:59",
		"1. Penalty factors", "2. Hot water and tank", "5. Total area")
	if strings.Contains(text, "=") {
		t.Errorf("a formula is printed: %s", text)
	}
	s.florida()
	s.put("area_ft2", s.answers["collectors"]*s.given("Gross collector area"))
	e2e.Near(t, "the score", s.score(folder), 10, 0)
}

func TestCourseSheetsThatCannotBeUsed(t *testing.T) {
	t.Parallel()
	with := func(rows ...string) string {
		return refusal(t, withSheet(t, e2e.Sample(t, "exercise.xlsx"), "Course", rows...), 1)
	}
	e2e.WantIn(t, with("Opening text|{{colectors}} in {{city", "Due date|03/04/2027", "Questions|water; roof; water", "Carried answers|0.5"),
		"Course!B1: “{{colectors}}” is not a field", "not paired", "Course!B2", "only one reading", "“roof” is no question", "twice", "Course!B4")
	e2e.WantIn(t, with("Opening text|A tank of {{storage_litres}} L"), "would give away an answer")
}

func TestATankIsChosenWithinItsBounds(t *testing.T) {
	t.Parallel()
	folder, _, _ := setWith(t, "exercise-fchart.xlsx", "Questions|water; demand; storage; free_tank; fchart; share; monthly_share",
		"Points|1;1;1;2;1;1;3", "Carried answers|0 %")
	for _, factor := range []float64{1, 1.5} {
		s := newStudent(t, statement(folder, 1, "xlsx"))
		s.slips = map[string]float64{"storage_litres": factor}
		s.fChart()
		demand := s.column("Days")
		for m, mains := range s.column("Mains") {
			demand[m] *= s.answers["reference_litres"] * (60 - mains) * 0.001163 * (1 + s.given("Heat losses")/100)
			s.putRow("share_month", m, 100*s.answers[fmt.Sprint("solar_month_", m+1)]/demand[m])
		}
		e2e.Near(t, fmt.Sprint("a tank times ", factor), s.score(folder), 10, 0)
	}
	for perM2, want := range map[float64]float64{49: 0, 50: 2, 180: 2, 181: 0} {
		s := newStudent(t, statement(folder, 1, "xlsx"))
		s.put("storage_litres", perM2*s.given("Number of collectors")*s.given("Area of one collector"))
		e2e.Near(t, fmt.Sprint(perM2, " L/m²"), s.score(folder), want, 0)
	}
}

func TestAQuestionThatIsLeftOutGivesNoAnswerAway(t *testing.T) {
	t.Parallel()
	folder, s, text := setWith(t, "exercise.xlsx", "Questions|balance; monthly_share", "Worked example|no")
	printed := numbersIn(text)
	for _, it := range e2e.Must(exercise.Load(folder)).Variants[0].Items {
		for row, v := range it.Values {
			if it.Quantity() == "produced_month" && slices.ContainsFunc(printed, func(n float64) bool { return math.Abs(n-v) < 0.1 }) {
				t.Errorf("the production of month %d is printed", row+1)
			}
			s.putRow(it.Quantity(), row, v*it.Var().Scale())
		}
	}
	e2e.WantIn(t, text, "Collector area", "Solar heat used")
	e2e.Near(t, "the score", s.score(folder), 10, 0)
}

func TestTheTeacherSetsWhatACarriedAnswerEarns(t *testing.T) {
	t.Parallel()
	// Of the first question's two answers, one is wrong and the other follows from it.
	for carried, want := range map[string]float64{"100 %": 5, "40 %": 2, "0": 0} {
		folder, s, _ := setWith(t, "exercise-screening.xlsx", "Questions|load", "Carried answers|"+carried)
		s.load(s.put("daily_litres", 1.3*s.given("Occupants")*40*3.785))
		e2e.Near(t, carried, s.score(folder), want, 0)
	}
}

func TestADaysHoursVary(t *testing.T) {
	t.Parallel()
	hours := func(rows ...string) (absorbed, air []float64) {
		folder := issueOnly(t, theWorkbooks, withVary(t, "exercise-day.xlsx", rows...), teach.ExerciseOptions{Variants: 1})
		s := newStudent(t, statement(folder, 1, "xlsx"))
		s.day()
		e2e.Near(t, "the score", s.score(folder), 10, 0)
		return s.column("Absorbed radiation"), s.column("Air temperature")
	}
	absorbed, air := hours()
	halved, warmer := hours("Field|Values", "absorbed_factor|0.5", "ambient_shift|10", "ambient_at_7|6")
	air[0] = 6 - 10
	for i := range absorbed {
		e2e.Near(t, "the radiation", halved[i], absorbed[i]/2, 0.0051)
		e2e.Near(t, "the air", warmer[i], air[i]+10, 0)
	}
}

func TestAQuestionWithOneAnswerForAllIsToldOf(t *testing.T) {
	t.Parallel()
	var messages e2e.Log
	project := withVary(t, "exercise-screening.xlsx", "Field|Values", "energy_price|0.2; 0.3")
	e2e.Must(report.Exercise(t.Context(), project, report.ExerciseOptions{Options: messages.Options(), Folder: t.TempDir(), Variants: 2}))
	if e2e.WantIn(t, messages.String(), "question 1 (Daily load) has the same answer"); strings.Contains(messages.String(), "question 4") {
		t.Error(&messages)
	}
}

func TestListsOfMoodleAndCanvas(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\n\"One, A\",7,A1,a,S\n\"Student, Test\",9,,x,S\n": {"7"},
		spanishClass + "\nA,Uno,,a@example.org,\nB,Dos,042,b@example.org,\nA,Uno,,c@example.org,\n":                           {"042", "a@example.org", "c@example.org"},
	} {
		list := e2e.Write(t, filepath.Join(t.TempDir(), "class.csv"), text)
		folder := issueOnly(t, theKey, e2e.Sample(t, "exercise-screening.xlsx"), teach.ExerciseOptions{Students: &batch.OnDisk(list)[0]})
		if got := drawn(t, folder, "Student"); !slices.Equal(got, want) {
			t.Errorf("read %q, want %q", got, want)
		}
	}
}

func TestAClassIsNeverDamaged(t *testing.T) {
	t.Parallel()
	project := e2e.Sample(t, "exercise-screening.xlsx")
	folder := issue(t, project, report.ExerciseOptions{Variants: 2})
	first := e2e.Tree(t, folder)
	issue(t, project, report.ExerciseOptions{Folder: folder, Students: e2e.Write(t, filepath.Join(t.TempDir(), "late.csv"), "id\nlate\n")})
	grown := e2e.Tree(t, folder)
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(folder, "statements.pdf")), "v001", "v002", "late")
	if ids := drawn(t, folder, "Student"); len(ids) != 3 || !bytes.Equal(grown[exercise.PreviousName], first[exercise.RecordName]) {
		t.Errorf("the key has %v, or the first record was not kept", ids)
	}
	shorter := withSheet(t, project, "Course", "Questions|load; area")
	for file, example := range map[string]bool{project: false, shorter: true} {
		var messages e2e.Log
		_, err := report.Exercise(t.Context(), file, report.ExerciseOptions{Options: messages.Options(), Folder: folder, Example: &example})
		e2e.WantIn(t, messages.String(), "add --redraw")
		if paths := e2e.Changed(grown, e2e.Tree(t, folder)); err == nil || paths != nil {
			t.Errorf("a refusal gave %v, and changed %v", err, paths)
		}
	}
	issue(t, shorter, report.ExerciseOptions{Folder: folder, Redraw: true})
	if r := e2e.Must(exercise.Load(folder)); len(r.Variants) != 3 || len(r.Questions) != 2 {
		t.Errorf("a new draw has %d variants and %d questions", len(r.Variants), len(r.Questions))
	}
}

func TestAStatementWithAFreeTankAndNoFormulas(t *testing.T) {
	t.Parallel()
	_, _, text := setWith(t, "exercise-fchart.xlsx", "Questions|water; demand; free_tank; fchart; share", "Formulas|no")
	e2e.WantIn(t, text, "but for its shaded cells", "Smallest tank volume", "Largest tank volume", "(X). The reference temperature")
	if _, _, text = setWith(t, "exercise-fchart.xlsx"); strings.Contains(text, "but for its shaded cells") {
		t.Error("with the stock tank the whole row is worked")
	}
}

func TestACourseInSpanish(t *testing.T) {
	t.Parallel()
	set := func(questions string) (string, string) {
		var messages e2e.Log
		project := withSheet(t, e2e.Sample(t, "exercise-fchart.xlsx"), "Course", "Idioma|es", "Preguntas|"+questions)
		book := e2e.Open(t, project)
		free := len(e2e.Must(book.GetRows("Project"))) + 2 // a line that is no field is told of as the file is read
		e2e.Check(t, cmp.Or(book.SetSheetRow("Project", fmt.Sprint("A", free), &[]string{"Borrador", "7"}), book.Save()))
		o := report.ExerciseOptions{Options: messages.Options(), Folder: filepath.Join(t.TempDir(), "class"), Variants: 1}
		if class, _ := report.Exercise(t.Context(), project, o); class != nil && class.Language != "es" {
			t.Errorf("the messages are in %q", class.Language)
		}
		return o.Folder, messages.String()
	}
	folder, messages := set("consumo; demanda; acumulacion; f-chart; contribución; contribución mensual")
	if e2e.WantIn(t, messages, "la pregunta 6 repite la columna f"); len(e2e.Must(exercise.Load(folder)).Questions) != 6 {
		t.Error("a question is missing")
	}
	e2e.WantIn(t, messages, "«Borrador»")
	_, messages = set("tejado")
	e2e.WantIn(t, messages, "se espera consumo, demanda, acumulación")
	folder, messages = set("demanda; consumo")
	e2e.WantIn(t, messages, "necesita las respuestas de la pregunta 2", "«consumo; demanda»")
	if record, _ := exercise.Load(folder); record != nil {
		t.Error("questions in an order that cannot be worked were issued")
	}
}
