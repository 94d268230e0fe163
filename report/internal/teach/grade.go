package teach

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/grade"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/json"
)

// Mark is what one returned workbook earned. A student who handed in two has two.
type Mark struct {
	ID    string  `json:"id"`
	File  string  `json:"file"`
	Score float64 `json:"score"`
	OutOf float64 `json:"out_of"`
}

// Grades is what Grade came to, as report.Grades documents it.
type Grades struct {
	Language wording.Language
	Marks    []Mark
	Missing  []string
	Folder   batch.Tally
	Errors   int
}

// GradeFolder is Grade by the record in a teacher's folder. An answer is a file or a folder of them, and output may be empty.
func GradeFolder(ctx context.Context, folder string, answers []string, output string, o batch.Options) (*Grades, error) {
	record, err := exercise.Load(folder)
	if record == nil {
		return nil, batch.FileError(o.FallbackLanguage(), folder, cmp.Or(err, error(wording.Say("grade.no_record", exercise.RecordName))))
	}
	output = cmp.Or(output, filepath.Join(folder, "marks.xlsx"))
	return Grade(ctx, record, batch.OnDisk(findAnswers(answers, output)...), output, o)
}

// Grade marks returned workbooks, and writes the marks to output with the feedback beside it. Without Grades nothing was marked.
func Grade(ctx context.Context, record *exercise.Record, answers []batch.Input, output string, o batch.Options) (*Grades, error) {
	lang := cmp.Or(o.Language, record.Settings.Language)
	if !strings.EqualFold(filepath.Ext(output), ".xlsx") {
		return nil, batch.OptionError(lang, wording.Say("grade.not_xlsx", output))
	}
	g := &gradeRun{Run: batch.NewRun(o, lang), Round: grade.Round{Marker: grade.NewMarker(record), Feedback: map[*grade.Script]string{}}}
	g.Protect(answers...)
	if err := batch.InOrder(ctx, batch.Distinct(answers), g.Workers(), g.mark, g.collect); err != nil {
		return nil, err
	}
	if len(g.Scripts) == 0 {
		return nil, batch.OptionError(lang, wording.Say("grade.nothing"))
	}
	grades := g.review()
	err := g.write(ctx, output, &grades.Folder)
	grades.Errors = g.Outcome.Errors
	if o.JSON != nil && err == nil {
		err = writeMarks(json.NewArray(o.JSON), grades.Marks)
	}
	return grades, err
}

func writeMarks(array *json.Array, marks []Mark) error {
	for _, m := range marks {
		element, err := json.Encode(m)
		if err != nil {
			return err
		}
		array.Add(element)
	}
	return array.Close()
}

// findAnswers lists the files handed in. It leaves out a statement that has come back with its workbook.
func findAnswers(answers []string, output string) []string {
	var files []string
	for _, answer := range answers {
		if info, err := os.Stat(answer); err == nil && info.IsDir() {
			files = append(files, answersIn(answer, output)...)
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

// answersIn lists the files under a folder, but for hidden ones and earlier marks and feedback.
func answersIn(folder, output string) (files []string) {
	marks, _ := os.Stat(output)
	isIgnored := func(path string) bool {
		name := filepath.Base(path)
		isHidden := name[0] == '.' || strings.HasPrefix(name, "~$") || name == "__MACOSX"
		info, _ := os.Stat(path)
		return isHidden || name == feedbackFolder(output) || os.SameFile(info, marks)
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

func feedbackFolder(output string) string {
	return batch.WithoutExtension(filepath.Base(output)) + "-feedback"
}

// gradeRun is one run of Grade.
type gradeRun struct {
	*batch.Run
	grade.Round
}

type markedFile struct {
	path   string
	script *grade.Script
	err    error
}

func (g *gradeRun) mark(answer batch.Input) markedFile {
	marked := markedFile{path: answer.Path}
	marked.err = batch.RecoverPanic(func() error {
		book, err := answer.Book()
		if err == nil {
			marked.script, err = g.Mark(answer.Path, book)
		}
		return err
	})
	return marked
}

func (g *gradeRun) collect(marked markedFile) {
	if marked.err != nil {
		g.problem(batch.Error, marked.path, exercise.Student{}, marked.err)
	} else {
		g.Scripts = append(g.Scripts, marked.script)
	}
}

// problem tells the teacher now, and again in the marks workbook.
func (g *gradeRun) problem(severity batch.Severity, file string, s exercise.Student, what error) {
	lang := g.Outcome.Language
	g.Notify(batch.Message{Severity: severity, Language: lang, File: cmp.Or(file, s.ID), Text: batch.Explain(lang, what)})
	g.Problems = append(g.Problems, grade.Problem{File: file, Student: s, Text: batch.Explain(g.Settings.Language, what)})
}

// review puts the scripts in the order of the class, and finds what the teacher should check.
func (g *gradeRun) review() *Grades {
	grades := &Grades{Language: g.Outcome.Language}
	of, owners := g.Of(), map[string]*exercise.Variant{}
	for _, v := range g.Variants {
		owners[strings.ToLower(v.Stem)] = v
	}
	outOf := wording.Round(task.Total(g.Questions), 2)
	g.Scripts = nil
	for _, v := range g.Variants {
		if of[v] == nil && !v.Left {
			grades.Missing = append(grades.Missing, v.ID)
			g.problem(batch.Warning, "", v.Student, wording.Say("grade.missing"))
		}
		for _, s := range of[v] {
			if s.Double = len(of[v]) > 1; s.Double {
				g.problem(batch.Error, s.Path, v.Student, wording.Say("grade.double", v.ID, strconv.Itoa(len(of[v]))))
			}
			if named := owners[strings.ToLower(batch.WithoutExtension(filepath.Base(s.Path)))]; named != nil && named != v {
				g.problem(batch.Notice, s.Path, v.Student, wording.Say("grade.misnamed", named.ID, v.ID))
			}
			if s.Lost() > 0 {
				g.problem(batch.Notice, s.Path, v.Student, wording.Say("grade.cells_lost", strconv.Itoa(s.Lost())))
			}
			g.Scripts = append(g.Scripts, s)
			grades.Marks = append(grades.Marks, Mark{ID: v.ID, File: s.Path, Score: s.Score(), OutOf: outOf})
		}
	}
	return grades
}

func (g *gradeRun) write(ctx context.Context, output string, tally *batch.Tally) error {
	tally.Path = filepath.Dir(output)
	dirs, ok := openAll(g.Run, tally.Path, filepath.Join(tally.Path, feedbackFolder(output)))
	if !ok {
		return nil
	}
	defer closeAll(dirs)
	top, feedback := dirs[0], dirs[1]
	dated := func(doc *document.Document) *document.Document {
		doc.Date, doc.Producer = g.DateOf(""), g.Producer
		return doc
	}
	stems := make([]string, len(g.Scripts))
	for i, s := range g.Scripts {
		stems[i] = s.Stem
	}
	var files []batch.File
	current := map[string]bool{}
	for i, stem := range outdir.Stems(stems) {
		s, name := g.Scripts[i], stem+".pdf"
		g.Feedback[s], current[name] = feedbackFolder(output)+"/"+name, true
		files = append(files, feedback.File(name, batch.AsPDF(func() *document.Document { return dated(g.Marker.Feedback(s)) })))
	}
	label := outdir.Label{Source: filepath.Base(output)}
	feedback.MarkOutdated([]string{label.Source}, func(name string) bool { return current[name] })
	tally.First = output
	files = append(files, top.File(filepath.Base(output), batch.AsWorkbook(func() *document.Document { return dated(g.Workbook()) })))
	return top.WriteAll(ctx, files, label, tally)
}
