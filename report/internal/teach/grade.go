package teach

import (
	"cmp"
	"context"
	stdjson "encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/grade"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/json"
)

// Mark is what one returned workbook earned, as report.Mark documents it.
type Mark struct {
	ID         string  `json:"id"`
	File       string  `json:"file"`
	Score      float64 `json:"score"`
	OutOf      float64 `json:"out_of"`
	Flags      Flags   `json:"flags"`
	CopiedFrom string  `json:"copied_from,omitempty"`
	Email      string  `json:"email,omitempty"`
}

// Flags are keys with spaces between them, which keeps a Mark comparable. In JSON they are an array.
type Flags string

// List is never nil.
func (f Flags) List() []string { return append([]string{}, strings.Fields(string(f))...) }

// MarshalJSON writes the array.
func (f Flags) MarshalJSON() ([]byte, error) { return stdjson.Marshal(f.List()) }

// Status words the flags, and is empty without any.
func (m Mark) Status(lang wording.Language) string {
	return grade.FlagsIn(lang, m.Flags.List(), m.CopiedFrom)
}

// Grades is what Grade came to, as report.Grades documents it.
type Grades struct {
	Language wording.Language
	Marks    []Mark
	Kept     int
	Missing  []string
	Folder   batch.Tally
	// ForMoodle has the paths of the filled worksheet and of the zip of feedback, as far as they were asked for.
	ForMoodle []string
	Errors    int
}

// GradeOptions says where the marks go.
type GradeOptions struct {
	batch.Options
	// Marks is the path of the marks workbook. The other files go beside it.
	Marks string
	// Worksheet is Moodle's grading worksheet, or nil.
	Worksheet *batch.Input
	// Earlier is the marks workbook of the last marking, or nil. What the teacher has changed in it is kept.
	Earlier *batch.Input
}

// GradeFolder is Grade by the record in a teacher's folder. An answer is a file or a folder of them.
// Marks may be empty, and Earlier is the workbook that is there.
func GradeFolder(ctx context.Context, folder string, answers []string, o GradeOptions) (*Grades, error) {
	record, err := exercise.Load(folder)
	if record == nil {
		return nil, batch.FileError(o.FallbackLanguage(), folder, cmp.Or(err, error(wording.Say("grade.no_record", exercise.RecordName))))
	}
	record.ForgetStored()
	o.Marks = cmp.Or(o.Marks, filepath.Join(folder, "marks.xlsx"))
	if info, err := os.Stat(o.Marks); err == nil && info.Mode().IsRegular() {
		o.Earlier = &batch.OnDisk(o.Marks)[0]
	}
	return Grade(ctx, record, batch.OnDisk(findAnswers(answers, o.names())...), o)
}

// Grade marks returned workbooks, or zips of them, and writes the marks with the feedback beside them. Without Grades nothing was marked.
func Grade(ctx context.Context, record *exercise.Record, answers []batch.Input, o GradeOptions) (*Grades, error) {
	lang := cmp.Or(o.Language, record.Settings.Language)
	if !strings.EqualFold(filepath.Ext(o.Marks), ".xlsx") {
		return nil, batch.OptionError(lang, wording.Say("grade.not_xlsx", o.Marks))
	}
	g := &gradeRun{Run: batch.NewRun(o.Options, lang), names: o.names(), from: map[string]*moodle.Submitter{}}
	g.Round = grade.Round{Marker: grade.NewMarker(record), Feedback: map[*grade.Script]string{}}
	g.Protect(answers...)
	if err := cmp.Or(g.readWorksheet(o.Worksheet), g.readEarlier(o.Earlier)); err != nil {
		return nil, err
	}
	workbooks, done := g.unpack(batch.Distinct(answers))
	defer done()
	if err := batch.InOrder(ctx, workbooks, g.Workers(), g.mark, g.collect); err != nil {
		return nil, err
	}
	if len(g.Scripts) == 0 {
		return nil, batch.OptionError(lang, wording.Say("grade.nothing"))
	}
	grades := g.review()
	err := g.write(ctx, grades)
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

// gradeRun is one run of Grade.
type gradeRun struct {
	*batch.Run
	grade.Round
	names outputNames
	// worksheet may be nil. from has its participants by their numbers.
	worksheet *moodle.Worksheet
	from      map[string]*moodle.Submitter
	// earlier is nil unless the last marks workbook shows what was changed in it. earlierFile is then its contents.
	earlier     *grade.Earlier
	earlierFile []byte
}

func (g *gradeRun) readWorksheet(in *batch.Input) error {
	if in == nil {
		return nil
	}
	g.Protect(*in)
	contents, done, err := in.Open()
	if err == nil {
		defer done()
		g.worksheet, err = moodle.ReadWorksheet(contents, contents.Size())
	}
	if err != nil {
		return batch.FileError(g.Outcome.Language, in.Path, err)
	}
	for _, row := range g.worksheet.Rows {
		g.from[row.Participant] = &row.Submitter
	}
	return nil
}

// readEarlier fails where a change in the last marks would be lost. A file that is no such workbook is left to the folder's own guard.
func (g *gradeRun) readEarlier(in *batch.Input) error {
	if in == nil {
		return nil
	}
	contents, done, err := in.Open()
	var book *grid.Book
	if err == nil {
		defer done()
		book, err = grid.ReadFrom(in.Path, contents, contents.Size())
	}
	if err != nil {
		return nil // the guard will not replace it
	}
	earlier, problems := g.ReadEarlier(book)
	var failures []error
	for _, p := range problems {
		failures = append(failures, errors.New(batch.MessageOf(batch.Error, g.Outcome.Language, in.Path, p).String()))
	}
	if g.earlier = earlier; earlier != nil {
		g.earlierFile = make([]byte, contents.Size())
		_, err = contents.ReadAt(g.earlierFile, 0)
	}
	return errors.Join(append(failures, err)...)
}

type markedFile struct {
	returned
	script *grade.Script
	err    error
}

func (g *gradeRun) mark(r returned) markedFile {
	marked := markedFile{returned: r}
	marked.err = batch.RecoverPanic(func() error {
		book, err := r.book()
		if err == nil {
			marked.script, err = g.Mark(r.path, r.from, book)
		}
		return err
	})
	return marked
}

func (g *gradeRun) collect(marked markedFile) {
	if marked.err != nil {
		g.problem(batch.Error, marked.path, g.studentOf(marked.returned), marked.err)
	} else {
		g.Scripts = append(g.Scripts, marked.script)
	}
}

func (g *gradeRun) problem(severity batch.Severity, file string, s exercise.Student, what error) {
	g.problemAt(batch.Message{Severity: severity, File: file}, s, what)
}

// problemAt tells the teacher now, and again in the marks workbook.
func (g *gradeRun) problemAt(m batch.Message, s exercise.Student, what error) {
	place := result.Problem{Sheet: m.Sheet, Cell: m.Cell}.Place()
	g.Problems = append(g.Problems, grade.Problem{File: m.File, Place: place, Student: s, Text: batch.Explain(g.Settings.Language, what)})
	m.Language, m.File, m.Text = g.Outcome.Language, cmp.Or(m.File, s.ID), batch.Explain(g.Outcome.Language, what)
	g.Notify(m)
}

// review settles the marks, and finds what the teacher should check.
func (g *gradeRun) review() *Grades {
	grades := &Grades{Language: g.Outcome.Language}
	g.Review(g.earlier)
	of, outOf := g.Of(), g.OutOf()
	for _, v := range g.Variants {
		if of[v] == nil && !v.Left {
			grades.Missing = append(grades.Missing, v.ID)
			g.problem(batch.Warning, "", v.Student, wording.Say("grade.missing"))
		}
		for _, s := range of[v] {
			if s.IsKept() {
				grades.Kept++
				continue
			}
			if s.Double {
				g.problem(batch.Error, s.Path, v.Student, wording.Say("grade.double", v.ID, strconv.Itoa(len(of[v]))))
			}
			for _, n := range g.Notes(s) {
				g.problemAt(batch.Message{Severity: batch.Notice, File: s.Path, Sheet: n.Sheet, Cell: n.Cell}, v.Student, n.Message)
			}
			grades.Marks = append(grades.Marks, Mark{
				ID: v.ID, File: s.Path, Score: s.Score(), OutOf: outOf,
				Flags: Flags(strings.Join(s.Flags(), " ")), CopiedFrom: s.CopiedFrom(), Email: v.Email,
			})
		}
	}
	if g.Stale != nil {
		g.problem(batch.Warning, g.names.marks, exercise.Student{}, wording.Say("grade.stale", strconv.Itoa(len(g.Stale)), g.names.previous()))
	}
	if g.worksheet != nil {
		for _, p := range g.Fill(g.worksheet) {
			g.problem(batch.Notice, g.names.worksheet, exercise.Student{}, p)
		}
	}
	return grades
}
