package teach

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/text/wording"
)

// findAnswers lists the files handed in. It leaves out a statement that has come back with its workbook.
func findAnswers(answers []string, names outputNames) []string {
	var files []string
	for _, answer := range answers {
		if info, err := os.Stat(answer); err == nil && info.IsDir() {
			files = append(files, answersIn(answer, names)...)
		} else {
			files = append(files, answer)
		}
	}
	stems := map[string]int{}
	for _, path := range files {
		stems[batch.WithoutExtension(path)]++
	}
	return slices.DeleteFunc(files, func(path string) bool {
		return strings.EqualFold(filepath.Ext(path), ".pdf") && stems[batch.WithoutExtension(path)] > 1
	})
}

// answersIn lists the files under a folder, but for hidden ones and what an earlier marking wrote or read.
func answersIn(folder string, names outputNames) (files []string) {
	var own []fs.FileInfo
	for _, path := range names.paths() {
		if info, err := os.Stat(path); err == nil {
			own = append(own, info)
		}
	}
	isIgnored := func(path string) bool {
		info, _ := os.Stat(path)
		return moodle.IsHidden(filepath.Base(path)) || filepath.Base(path) == names.feedback() ||
			slices.ContainsFunc(own, func(other fs.FileInfo) bool { return os.SameFile(info, other) })
	}
	top := folder + string(filepath.Separator) // so that a link to a folder is followed
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil: // marking will tell of it
			files = append(files, path)
		case entry.IsDir() && path != top && isIgnored(path):
			return fs.SkipDir
		case !entry.IsDir() && !isIgnored(path):
			files = append(files, path)
		}
		return nil
	})
	return files
}

// returned is a file that was handed in, by itself or in a zip.
type returned struct {
	path string
	from *moodle.Submitter
	book func() (*grid.Book, error)
}

// unpack lists the workbooks among some inputs and within their zips, which stay open until done.
func (g *gradeRun) unpack(answers []batch.Input) (workbooks []returned, done func()) {
	var others []returned
	var closers []func()
	add := func(r returned, isPacked bool) {
		if known := g.from[r.participant()]; known != nil {
			r.from.Identifier, r.from.Email, r.from.IDNumber = known.Identifier, known.Email, known.IDNumber
		}
		// A file that the teacher has named is tried whatever its name.
		if moodle.IsWorkbook(r.path) || !isPacked && r.from == nil {
			workbooks = append(workbooks, r)
		} else {
			others = append(others, r)
		}
	}
	for _, in := range answers {
		if from := moodle.SubmitterOf(in.Path); from != nil || !strings.EqualFold(filepath.Ext(in.Path), ".zip") {
			add(returned{in.Path, from, in.Book}, false)
			continue
		}
		var files []moodle.File
		contents, closeZip, err := in.Open()
		if err == nil {
			closers = append(closers, closeZip)
			files, err = moodle.ReadZip(contents, contents.Size())
		}
		if err != nil {
			g.problem(batch.Error, in.Path, exercise.Student{}, err)
		}
		for _, f := range files {
			add(returned{in.Path + "/" + f.Name, moodle.SubmitterOf(f.Name), f.Book}, true)
		}
	}
	g.passOver(others, workbooks)
	return workbooks, func() {
		for _, closeZip := range closers {
			closeZip()
		}
	}
}

func (r returned) participant() string {
	if r.from == nil {
		return ""
	}
	return r.from.Participant
}

// passOver tells of the files that are no workbooks, but for those that came with one.
func (g *gradeRun) passOver(others, workbooks []returned) {
	sender := func(r returned) string {
		if r.from != nil {
			return r.participant()
		}
		return batch.WithoutExtension(r.path)
	}
	told := map[string]bool{}
	for _, r := range workbooks {
		told[sender(r)] = true
	}
	for _, r := range others {
		if !told[sender(r)] {
			told[sender(r)] = true
			g.problem(batch.Notice, r.path, g.studentOf(r), wording.Say("grade.passed_over"))
		}
	}
}

// studentOf is who handed a file in, as far as its name tells.
func (g *gradeRun) studentOf(r returned) exercise.Student {
	switch v := g.Student(r.from, nil); {
	case v != nil:
		return v.Student
	case r.from != nil:
		return exercise.Student{Name: r.from.Name, Email: r.from.Email}
	}
	return exercise.Student{}
}
