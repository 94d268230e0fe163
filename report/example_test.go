package report_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"sunsheet/report"
)

func ExampleCheck() {
	outcome, err := report.Check(context.Background(), []string{"../samples/buildings.csv"}, report.Options{
		Message: func(m report.Message) { fmt.Println(m) },
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, b := range outcome.Buildings {
		fmt.Println(b.ID, b.Status)
	}
	// Output:
	// flats pass
	// hotel pass
	// hostel pass
}

func ExampleBuild() {
	folder, _ := os.MkdirTemp("", "reports")
	defer func() { _ = os.RemoveAll(folder) }()

	outcome, err := report.Build(context.Background(), []string{"../samples/valencia.xlsx"}, report.BuildOptions{Folder: folder})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(outcome.Buildings[0].Status, filepath.Base(outcome.Folders[0].First))
	// Output: pass valencia.pdf
}

func ExampleExercise() {
	folder, _ := os.MkdirTemp("", "class")
	defer func() { _ = os.RemoveAll(folder) }()

	ctx := context.Background()
	if _, err := report.Exercise(ctx, "../samples/exercise.xlsx", report.ExerciseOptions{Folder: folder, Variants: 2}); err != nil {
		fmt.Println(err)
		return
	}
	// The workbooks come back untouched.
	grades, err := report.Grade(ctx, folder, []string{filepath.Join(folder, "students")}, report.GradeOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, m := range grades.Marks {
		fmt.Println(m.ID, m.Score, "of", m.OutOf)
	}
	// Output:
	// v001 0 of 10
	// v002 0 of 10
}
