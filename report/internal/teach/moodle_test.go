package teach_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// site is what a Moodle site writes. The headings are the strings that mod/assign/gradingtable.php names, in its order.
type site struct {
	classHeadings, worksheetHeadings string
	participant, maximum, modified   string
	// after follows "Name_12_assignsubmission_file" in the zip, as in mod/assign/classes/downloader.php.
	after string
}

const (
	englishClass     = `"First name","Last name","ID number","Email address",Groups`
	englishWorksheet = `Identifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed",` +
		`"Last modified (submission)","Online text","Last modified (grade)","Feedback comments"`
	spanishClass     = `Nombre,Apellido(s),"Número de ID","Dirección de correo",Grupos`
	spanishWorksheet = `Identificador,"Nombre completo","Dirección de correo",Estado,Calificación,"Calificación máxima",` +
		`"La calificación puede ser cambiada","Última modificación (entrega)","Texto en línea","Última modificación (calificación)",` +
		`"Comentarios de retroalimentación"`
	gradeColumn, commentColumn = 4, 10
)

// The invented class has two namesakes, and a name that loses its apostrophe in the zip. Participants are numbered from 11.
var moodleClass = [][3]string{
	{"Student", "One", "one@example.org"}, {"Student", "One", "other.one@example.org"}, {"Él", "O'Three", "three@example.org"},
	{"Student", "Four", "four@example.org"}, {"Student", "Five", "five@example.org"}, {"Student", "Six", "six@example.org"},
}

func (s site) classList() string {
	text := "\ufeff" + s.classHeadings + "\n"
	for i, c := range moodleClass {
		text += fmt.Sprintf("%s,%s,s%d,%s,\n", c[0], c[1], i, c[2])
	}
	return text
}

func (s site) worksheet() string {
	text := "\ufeff" + s.worksheetHeadings + "\n"
	for i, c := range moodleClass {
		text += fmt.Sprintf("\"%s%d\",\"%s %s\",%s,\"Submitted for grading -  - \",,%q,Yes,%q,\"<p>a, \"\"b\"\"\nc</p>\",-,\n",
			s.participant, 11+i, c[0], c[1], c[2], s.maximum, s.modified)
	}
	return text
}

func (s site) path(i int, file string) string {
	name := strings.ReplaceAll(moodleClass[i][0]+" "+moodleClass[i][1], "'", "")
	return fmt.Sprintf("%s_%d_assignsubmission_file%s%s", name, 11+i, s.after, file)
}

func writeZip(tb testing.TB, path string, files map[string][]byte) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		e2e.Must(e2e.Must(archive.Create(name)).Write(files[name]))
	}
	e2e.Check(tb, archive.Close())
	return e2e.Write(tb, path, data.String())
}

func readCSV(text string) [][]string {
	return e2e.Must(csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll())
}

// importedFor applies the rule of mod/assign/feedback/file/importziplib.php: the first part of a path has
// a name, the participant's number, the kind of plugin and the plugin between underscores, and the rest names the file.
func importedFor(path string) (participant int, file string) {
	first, rest, _ := strings.Cut(path, "/")
	parts := append(strings.SplitN(first, "_", 5), "")
	if len(parts) < 5 || parts[2] != "assignsubmission" || parts[3] != "file" || strings.ContainsAny(filepath.Base(path)[:1], ".~") {
		return 0, ""
	}
	participant, _ = strconv.Atoi(parts[1])
	return participant, parts[4] + rest
}

func TestMoodleRoundTrip(t *testing.T) {
	t.Parallel()
	const monday = "Monday, 15 March 2027, 9:30 AM"
	for name, c := range map[string]struct {
		site
		full, slipped string
	}{
		"folders":       {site{englishClass, englishWorksheet, "Participant ", "100.00", monday, "/"}, "100.00", "90.00"},
		"older folders": {site{englishClass, englishWorksheet, "Participant ", "20.00", monday, "_/"}, "20.00", "18.00"},
		"flat, Spanish": {site{spanishClass, spanishWorksheet, "Participante", "2,50", "lunes, 15 de marzo de 2027, 09:30", "_"}, "2,50", "2,25"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			list := e2e.Write(t, filepath.Join(dir, "participants.csv"), c.classList())
			folder := issue(t, e2e.Sample(t, "exercise-screening.xlsx"), report.ExerciseOptions{Students: list})
			solved := func(i int, slips map[string]float64) []byte {
				s := newStudent(t, filepath.Join(folder, "students", fmt.Sprintf("s%d.xlsx", i)))
				s.slips = slips
				s.screening()
				return e2e.Must(s.file.WriteToBuffer()).Bytes()
			}
			// The fourth hands in the third's workbook, the fifth a photograph, and the sixth nothing.
			download := writeZip(t, filepath.Join(dir, "SOL-Task 1-7.zip"), map[string][]byte{
				c.path(0, "my_work.xlsx"): solved(0, nil), c.path(0, "notes.pdf"): []byte("%PDF"), c.path(0, "~$my_work.xlsx"): {1},
				c.path(1, "my_work.xlsx"): solved(1, map[string]float64{"daily_litres": 1.3}),
				c.path(2, "s2.xlsx"):      solved(2, nil), c.path(3, "s3.xlsx"): solved(2, nil), c.path(4, "photo.jpg"): {0xff},
				"Student One_11_assignsubmission_onlinetext" + c.after + "onlinetext.html": []byte("<p>Here</p>"),
			})
			var messages e2e.Log
			o := report.GradeOptions{Options: messages.Options(), Worksheet: e2e.Write(t, filepath.Join(dir, "Grades.csv"), c.worksheet())}
			grades := e2e.Must(report.Grade(t.Context(), folder, []string{download}, o))
			e2e.WantIn(t, messages.String(), "photo.jpg: warning: passed over", "s3 handed in the variant of s2")
			if len(grades.Marks) != 4 || grades.Errors != 0 || strings.Contains(messages.String(), "notes.pdf") {
				t.Fatalf("got %+v\n%s", grades, &messages)
			}
			for i, m := range grades.Marks {
				if m.Email != moodleClass[i][2] || i < 3 && m.Flags != "" || i == 3 && (m.Flags != "copied other_variant" || m.Score > 3.5) {
					t.Errorf("got %+v", m)
				}
			}

			written := e2e.Tree(t, folder)
			got, want := readCSV(string(written["marks.moodle.csv"])), readCSV(c.worksheet())
			copied := e2e.Must(strconv.ParseFloat(strings.Replace(got[4][gradeColumn], ",", ".", 1), 64))
			e2e.Near(t, "the copy's grade", copied, grades.Marks[3].Score/10*e2e.Must(strconv.ParseFloat(strings.Replace(c.full, ",", ".", 1), 64)), 0.0051)
			for i, grade := range []string{c.full, c.slipped, c.full, got[4][gradeColumn]} {
				e2e.WantIn(t, got[i+1][commentColumn], []string{"All correct", "Daily hot water", "All correct", "not those of your variant"}[i])
				want[i+1][gradeColumn], want[i+1][commentColumn] = grade, got[i+1][commentColumn]
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}

			feedback := e2e.Must(zip.NewReader(bytes.NewReader(written["marks.moodle.zip"]), int64(len(written["marks.moodle.zip"]))))
			var participants []int
			for _, f := range feedback.File {
				participant, file := importedFor(f.Name)
				page := written[fmt.Sprintf("marks-feedback/s%d.pdf", participant-11)]
				if participants = append(participants, participant); file != "Feedback.pdf" || !bytes.Equal(e2e.Must(fs.ReadFile(feedback, f.Name)), page) {
					t.Errorf("%s is not the page of participant %d", f.Name, participant)
				}
			}
			if slices.Sort(participants); !slices.Equal(participants, []int{11, 12, 13, 14}) {
				t.Errorf("feedback goes to %v", participants)
			}
		})
	}
}
