package teach_test

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/testkit/e2e"
)

// someFiles is an Output that renders only the files that a test reads, since rendering takes most of its time.
type someFiles struct {
	names *regexp.Regexp
	batch.Output
}

func (s someFiles) Write(name string, label outdir.Label, fill func(io.Writer) error) error {
	if !s.names.MatchString(name) {
		return nil
	}
	return s.Output.Write(name, label, fill)
}

func onDisk(names string) batch.Output {
	return someFiles{regexp.MustCompile("/(" + names + ")$"), batch.Stream(func(name string, data []byte) error {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		return os.WriteFile(name, data, 0o666)
	})}
}

// The files for issueOnly.
const (
	theKey       = `key\.xlsx`
	theWorkbooks = `exercise\.json|students/.*\.xlsx`
)

// issueOnly sets an exercise in a new folder, and writes only the files whose names match.
func issueOnly(tb testing.TB, names, file string, o teach.ExerciseOptions) string {
	tb.Helper()
	o.Folder, o.Date, o.Output, o.Message = tb.TempDir(), e2e.Date, onDisk(names), func(m batch.Message) { tb.Log(m) }
	if class, err := teach.Exercise(tb.Context(), batch.OnDisk(file)[0], o); err != nil || class.Errors > 0 {
		tb.Fatal(err)
	}
	return o.Folder
}

func TestAnExerciseIsSetAndMarkedInMemory(t *testing.T) {
	t.Parallel()
	const class = "id\nana\n"
	project := e2e.Sample(t, "exercise-screening.xlsx")
	want := e2e.Tree(t, issue(t, project, report.ExerciseOptions{Students: e2e.Write(t, filepath.Join(t.TempDir(), "class.csv"), class)}))

	files := map[string][]byte{}
	o := batch.Options{Folder: ".", Date: e2e.Date, Producer: "sunsheet " + report.Version()}
	o.Output = batch.Stream(func(name string, data []byte) error {
		files[name] = data
		return nil
	})
	in := batch.Input{Path: "project.xlsx", Data: e2e.Must(os.ReadFile(project))}
	e2e.Must(teach.Exercise(t.Context(), in, teach.ExerciseOptions{Options: o, Students: &batch.Input{Data: []byte(class)}}))
	if paths := e2e.Changed(want, files); paths != nil || len(files) != len(want) {
		t.Errorf("of %d files, %v differ from those on the disk", len(files), paths)
	}

	record, answers := e2e.Must(exercise.Parse(files[exercise.RecordName])), []batch.Input{{Path: "a.xlsx", Data: files["students/ana.xlsx"]}}
	grades := e2e.Must(teach.Grade(t.Context(), record, answers, teach.GradeOptions{Options: o, Marks: "marks.xlsx"}))
	untouched := teach.Mark{ID: "ana", File: "a.xlsx", OutOf: 10}
	if grades.Marks[0] != untouched || files["marks.xlsx"] == nil || files["marks-feedback/ana.pdf"] == nil {
		t.Errorf("got %+v", grades)
	}
}
