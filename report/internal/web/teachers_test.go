//go:build browser

package web_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/text/wording"
)

const class = "id,name\nana,Student A\nbeto,Student B\ncaro,Student C\n"

func zone(control string) string { return ".drop:has([name=" + control + "])" }

// answered is a student's workbook with one guess in every cell.
func (p *tab) answered(folder, id string) []byte {
	f := e2e.Open(p, p.path(folder+"/students/"+id+".xlsx"))
	for _, name := range f.GetDefinedName() {
		if sheet, cell, _ := strings.Cut(strings.NewReplacer("$", "", "'", "").Replace(name.RefersTo), "!"); strings.HasPrefix(name.Name, "answer_") {
			e2e.Check(p, f.SetCellValue(sheet, cell, 60))
		}
	}
	return e2e.Must(f.WriteToBuffer()).Bytes()
}

// writeMoodle writes an assignment's zip of submissions and its grading worksheet, for the first two students.
func (p *tab) writeMoodle(folder string) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	worksheet := "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n"
	for i, id := range []string{"ana", "beto"} {
		name := "Student " + string(rune('A'+i))
		e2e.Must(e2e.Must(archive.Create(fmt.Sprintf("%s_%d_assignsubmission_file/answers.xlsx", name, 71+i))).Write(p.answered(folder, id)))
		worksheet += fmt.Sprintf("Participant %d,%s,%s@school.example,Submitted for grading,,10.00,Yes,-,\n", 71+i, name, id)
	}
	e2e.Check(p, archive.Close())
	p.write("submissions.zip", data.String())
	p.write("grades.csv", worksheet)
}

func TestSetAnExerciseAndMarkMoodlesZip(t *testing.T) {
	const folder = "exercise-exercise"
	inEachLanguage(t, func(p *tab) {
		p.write("class.csv", class)
		p.serve()
		p.goTo("teach")
		p.inspect("teach-empty")
		p.write("exercise.xlsx", string(p.download(`a[href$="=exercise.xlsx"]`, "exercise.xlsx")))
		p.drop(zone("project"), "exercise.xlsx")
		p.click("#start-exercise")
		p.wait("#alert", wording.Sentence(p.lang.Text("page.which_class")))
		p.drop(zone("students"), "exercise.xlsx")
		p.click(zone("students") + ".filled + button")
		p.wait(zone("students") + ":not(.filled)")
		p.drop(zone("students"), "class.csv")
		p.enter("[name=title]", "Solar 101")
		p.click("#more summary")
		p.enter("[name=points]", p.lang.Number(12.5, 1))
		p.enter("[name=tolerance]", "2 %")
		p.enter("[name=seed]", "7")
		p.set("[name=example]", "no")
		p.set("select[name=lang]", string(p.lang))
		p.click("#start-exercise")
		p.wait("#exercise-zip")
		p.inspect("teach")
		p.command("exercise", "exercise.xlsx", "--students", "class.csv", "--title", "Solar 101", "--points", "12.5", "--tolerance", "2",
			"--seed", "7", "--no-example", "--lang", string(p.lang))
		for name := range unzip(p, p.download("#part-zip", folder+"-students.zip"), folder) {
			if !strings.HasPrefix(name, "students/") {
				p.Errorf("%s would be handed out", name)
			}
		}
		p.wantSameFolder(folder, unzip(p, p.download("#exercise-zip", folder+".zip"), folder))

		p.writeMoodle(folder)
		p.click("#to-mark")
		p.wait("#issued", folder)
		p.inspect("mark-empty")
		p.drop(zone("answers"), "submissions.zip")
		p.drop(zone("worksheet"), "grades.csv")
		p.click("#start-marking")
		p.wait(".verdict", p.lang.Text("cli.graded", "2", "1"), "marks.moodle.csv", "marks.moodle.zip")
		p.wait("#marks-rows", "ana", "beto", p.lang.Number(12.5, 1))
		p.inspect("marks")
		p.command("grade", folder, "submissions.zip", "--worksheet", "grades.csv", "-o", "marks/marks.xlsx")
		p.wantSameFolder("marks", unzip(p, p.download("#grade-zip", "marks.zip"), "marks"))
	})
}

func TestAddAStudentAndMarkOnAnotherDay(t *testing.T) {
	const folder = "exercise-screening-exercise"
	p := newTab(t, wording.English)
	p.copySample("exercise-screening.xlsx")
	set := func(variants string) {
		p.goTo("teach")
		p.drop(zone("project"), "exercise-screening.xlsx")
		p.enter("[name=variants]", variants)
		p.click("#start-exercise")
		p.command("exercise", "exercise-screening.xlsx", "--variants", variants)
	}
	p.serve()
	set("2")
	p.download("#exercise-zip", folder+".zip")
	set("3")
	p.wait(".verdict.good", p.lang.Text("cli.variants", "1", "2"))
	kept := p.download("#exercise-zip", folder+".zip")
	p.wantSameFolder(folder, unzip(p, kept, folder))
	p.write("kept.zip", string(kept))

	first := strings.TrimSuffix(filepath.Base(e2e.Must(filepath.Glob(p.path(folder + "/students/*.pdf")))[0]), ".pdf")
	p.write("mine.xlsx", string(p.answered(folder, first)))
	p.write("photo.xlsx", "not a workbook")
	p = p.anotherDay()
	p.goTo("teach")
	p.click("#to-mark")
	p.drop(zone("answers"), "mine.xlsx", "photo.xlsx")
	p.drop(zone("exercise"), "mine.xlsx")
	p.click("#start-marking")
	p.wait("#alert", "not an exercise")
	p.drop(zone("exercise"), "kept.zip")
	p.click("#start-marking")
	p.wait(".problems", "photo.xlsx")
	p.inspect("marks-with-errors")
	p.command("grade", folder, "mine.xlsx", "photo.xlsx", "-o", "marks/marks.xlsx")
	p.wantSameFolder("marks", unzip(p, p.download("#grade-zip", "marks.zip"), "marks"))
}

// anotherDay is a new tab on a new server, in the same folder.
func (p *tab) anotherDay() *tab {
	next := newTab(p.TB, p.lang)
	next.dir = p.dir
	next.serve()
	return next
}
