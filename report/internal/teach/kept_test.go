package teach_test

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// term is a class of Moodle's that has been marked once. Its students s0 to s4 hand in a right workbook, one with a slip,
// a copy, one with a cell that cannot be read, and a blank one. s5 is late.
type term struct {
	*testing.T
	folder, download, late string
	site                   site
}

func newTerm(t *testing.T) *term {
	dir := t.TempDir()
	c := &term{T: t, site: site{englishClass, englishWorksheet, "Participant ", "100.00", "-", "/"}}
	list := e2e.Write(t, filepath.Join(dir, "participants.csv"), c.site.classList())
	c.folder = issue(t, e2e.Sample(t, "exercise-screening.xlsx"), report.ExerciseOptions{Students: list})
	var class []*student
	for i := range moodleClass {
		class = append(class, newStudent(t, filepath.Join(c.folder, "students", fmt.Sprintf("s%d.xlsx", i))))
	}
	class[1].slips = map[string]float64{"daily_litres": 1.3}
	for _, i := range []int{0, 1, 3, 5} {
		class[i].screening()
	}
	for name, v := range class[0].answers {
		class[2].put(name, v)
	}
	fill(t, class[3].file, map[string]string{"answer_payback_years": "nine or so"})
	files := map[string][]byte{}
	for i, s := range class[:5] {
		files[c.site.path(i, "work.xlsx")] = e2e.Must(s.file.WriteToBuffer()).Bytes()
	}
	c.download, c.late = writeZip(t, filepath.Join(dir, "all.zip"), files), class[5].save(filepath.Join(dir, "late.xlsx"))
	c.grade(c.download, c.site.worksheet())
	return c
}

func (c *term) grade(answers, worksheet string) (*report.Grades, string) {
	var messages e2e.Log
	o := report.GradeOptions{Options: messages.Options()}
	if worksheet != "" {
		o.Worksheet = e2e.Write(c, filepath.Join(c.TempDir(), "Grades.csv"), worksheet)
	}
	return e2e.Must(report.Grade(c.Context(), c.folder, []string{answers}, o)), messages.String()
}

func (c *term) sheet(name string) [][]string {
	return e2e.Must(e2e.Open(c, filepath.Join(c.folder, "marks.xlsx")).GetRows(name))
}

func (c *term) edit(cells map[string]string) {
	book := e2e.Open(c, filepath.Join(c.folder, "marks.xlsx"))
	for cell, text := range cells {
		e2e.Check(c, book.SetCellStr("Marks", cell, text))
	}
	e2e.Check(c, book.Save())
}

func (c *term) page(i int) string {
	return strings.Join(strings.Fields(e2e.PDFText(c, filepath.Join(c.folder, "marks-feedback", fmt.Sprintf("s%d.pdf", i)))), " ")
}

func (c *term) filled() string { return string(e2e.Tree(c, c.folder)["marks.moodle.csv"]) }

// told is all that a student is told: their page, and their comment in Moodle.
func (c *term) told(i int) string { return c.page(i) + readCSV(c.filled())[i+1][commentColumn] }

func (c *term) wantNone(text string, parts ...string) {
	c.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			c.Errorf("%q is in %s", part, text)
		}
	}
}

func TestMarkingALateWorkbookKeepsTheOtherMarks(t *testing.T) {
	t.Parallel()
	c := newTerm(t)
	before, marks, slips, problems := e2e.Tree(t, c.folder), c.sheet("Marks"), c.sheet("Slips"), c.sheet("Problems")
	for range 2 {
		if grades, _ := c.grade(c.late, ""); len(grades.Marks) != 1 || grades.Kept != 5 || grades.Missing != nil {
			t.Fatalf("got %+v", grades)
		}
		diff := cmp.Diff(marks[:6], c.sheet("Marks")[:6]) + cmp.Diff(slips, c.sheet("Slips"))
		if diff += cmp.Diff(problems[:len(problems)-1], c.sheet("Problems")); diff != "" { // the last problem was the missing workbook
			t.Error(diff)
		}
		after := e2e.Tree(t, c.folder)
		e2e.WantIn(t, string(after["marks.moodle.zip"]), c.site.path(0, "Feedback.pdf"), c.site.path(4, "Feedback.pdf"))
		for _, name := range []string{"marks.moodle.csv", "marks-feedback/s1.pdf", "marks-feedback/s2.pdf"} {
			if !slices.Equal(before[name], after[name]) {
				t.Errorf("%s has changed", name)
			}
		}
	}
	e2e.WantIn(t, c.page(4), "No answer was filled in")
	statistics := c.sheet("Statistics")
	e2e.WantIn(t, strings.Join(statistics[len(statistics)-1], "|"), "Whole exercise|10|6|")

	// A kept mark can still be changed by hand, and goes to Moodle.
	c.edit(map[string]string{"E3": "9.5"})
	c.grade(c.late, c.filled())
	e2e.WantIn(t, c.page(1), "9.5 out of 10")
	if rows := readCSV(c.filled()); rows[2][gradeColumn] != "95.00" || rows[6][gradeColumn] != "100.00" {
		t.Errorf("the worksheet has %v", rows)
	}

	// Marks by another tolerance are not mixed with the new ones.
	issue(t, e2e.Sample(t, "exercise-screening.xlsx"), report.ExerciseOptions{Folder: c.folder, TolerancePercent: 3})
	last := e2e.Tree(t, c.folder)["marks.xlsx"]
	_, messages := c.grade(c.late, "")
	if e2e.WantIn(t, messages, "earlier marks that were not kept"); !slices.Equal(last, e2e.Tree(t, c.folder)["marks.previous.xlsx"]) {
		t.Error("the marks that were dropped are nowhere")
	}
}

func TestTheTeachersMarkOverrulesTheRemarks(t *testing.T) {
	t.Parallel()
	const charge, unread = "not those of your variant", "could not be read"
	c := newTerm(t)
	e2e.WantIn(t, c.told(2)+c.told(3)+c.told(1), charge, unread, "Daily hot water: you gave")
	// The score is in E, and the last question in I.
	c.edit(map[string]string{"E3": "9.5", "E4": "8", "I5": "4"})
	for _, answers := range []string{c.download, c.download, c.late} {
		c.grade(answers, c.filled())
		c.wantNone(c.told(2), charge, "Points", "All correct")
		c.wantNone(c.told(3), unread)
		c.wantNone(c.told(1), "Points")
		e2e.WantIn(t, c.told(2), "8 out of 10", "<p>Your teacher has reviewed")
		e2e.WantIn(t, c.told(3), "10 out of 10", "Points set by your teacher")
		e2e.WantIn(t, c.told(1), "9.5 out of 10", "Daily hot water: you gave")
	}
	c.edit(map[string]string{"E4": "", "E3": "9.8"})
	c.grade(c.late, c.filled())
	e2e.WantIn(t, c.page(2), charge)
	rows := readCSV(c.filled())
	e2e.WantIn(t, rows[3][commentColumn]+rows[2][gradeColumn], charge, "98.00")
}

func TestAGradeGivenInMoodleIsTheOneOnThePage(t *testing.T) {
	t.Parallel()
	c := newTerm(t)
	with := func(grade string) string {
		var text strings.Builder
		rows := readCSV(c.filled())
		rows[1][gradeColumn], rows[3][gradeColumn] = grade, grade
		e2e.Check(t, csv.NewWriter(&text).WriteAll(rows))
		return text.String()
	}
	for _, worksheet := range []string{with("85.00"), ""} {
		c.grade(map[bool]string{true: c.late, false: c.download}[worksheet == ""], worksheet)
		for _, i := range []int{0, 2} {
			e2e.WantIn(t, c.told(i), "8.5 out of 10", "<p>Your teacher has reviewed")
			c.wantNone(c.told(i), "All correct", "not those of your variant")
		}
	}
	c.grade(c.download, with(""))
	e2e.WantIn(t, c.told(0), "10 out of 10", "<p>All correct")
}
