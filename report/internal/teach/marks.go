package teach

import (
	"archive/zip"
	"cmp"
	"context"
	"io"
	"path/filepath"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/grade"
)

// outputNames names the files of a marking, after the marks workbook.
type outputNames struct {
	folder, marks string
	// worksheet is the path of the one that was given, or empty.
	worksheet string
}

func (o *GradeOptions) names() outputNames {
	n := outputNames{folder: filepath.Dir(o.Marks), marks: filepath.Base(o.Marks)}
	if o.Worksheet != nil {
		n.worksheet = o.Worksheet.Path
	}
	return n
}

func (n outputNames) feedback() string { return batch.WithoutExtension(n.marks) + "-feedback" }
func (n outputNames) previous() string { return batch.WithoutExtension(n.marks) + ".previous.xlsx" }
func (n outputNames) filled() string   { return batch.WithoutExtension(n.marks) + ".moodle.csv" }
func (n outputNames) zip() string      { return batch.WithoutExtension(n.marks) + ".moodle.zip" }

// paths lists the files that are no student's.
func (n outputNames) paths() []string {
	paths := []string{n.worksheet}
	for _, name := range []string{n.marks, n.previous(), n.filled(), n.zip()} {
		paths = append(paths, filepath.Join(n.folder, name))
	}
	return paths
}

// write writes the marks workbook first. If it cannot be replaced it may hold changes that the other files would lack.
func (g *gradeRun) write(ctx context.Context, grades *Grades) error {
	n, tally := g.names, &grades.Folder
	tally.Path, tally.First = n.folder, filepath.Join(n.folder, n.marks)
	dirs, ok := openAll(g.Run, n.folder, filepath.Join(n.folder, n.feedback()))
	if !ok {
		return nil
	}
	defer closeAll(dirs)
	top, feedback := dirs[0], dirs[1]
	label := outdir.Label{Source: n.marks}
	files, current := g.feedbackPages(feedback)
	// The teacher's own columns and sheets are not carried over, so an edited workbook is kept whole.
	isEdited := top.IsEdited(n.marks)
	if g.earlier != nil && (isEdited || g.Stale != nil) {
		if !top.Count(tally, top.WriteSynced(n.previous(), outdir.Label{}, g.earlierFile)) {
			return nil
		}
		top.Adopt(n.marks, label)
	}
	workbook := batch.AsWorkbook(func() *document.Document { return g.dated(g.Workbook()) })
	if err := top.WriteAll(ctx, []batch.File{top.File(n.marks, workbook)}, label, tally); err != nil || tally.Unwritten > 0 {
		return err
	}
	// Moodle's files lack a late student, but are not wrong while the other marks stay.
	stay := grades.Kept > 0 && !isEdited && g.RepeatsLast()
	current[n.marks], current[n.filled()], current[n.zip()] = true, stay, stay
	add := func(name string, render batch.Renderer) {
		files, current[name] = append(files, top.File(name, render)), true
		grades.ForMoodle = append(grades.ForMoodle, top.Path(name))
	}
	if g.worksheet != nil {
		add(n.filled(), batch.AsText(g.worksheet.Write))
	}
	if scripts := g.forMoodle(); scripts != nil {
		add(n.zip(), g.feedbackZip(ctx, scripts))
	}
	for _, dir := range dirs {
		dir.MarkOutdated([]string{label.Source}, func(name string) bool { return current[name] })
	}
	return top.WriteAll(ctx, files, label, tally)
}

func (g *gradeRun) dated(doc *document.Document) *document.Document {
	doc.Date, doc.Producer = g.DateOf(""), g.Producer
	return doc
}

func (g *gradeRun) page(s *grade.Script) batch.Renderer {
	return batch.AsPDF(func() *document.Document { return g.dated(g.Marker.Feedback(s)) })
}

// feedbackPages plans a page for each workbook, and lists their names.
func (g *gradeRun) feedbackPages(dir *batch.Dir) (files []batch.File, names map[string]bool) {
	stems := make([]string, len(g.Scripts))
	for i, s := range g.Scripts {
		stems[i] = s.Stem
	}
	names = map[string]bool{}
	for i, stem := range outdir.Stems(stems) {
		if s, name := g.Scripts[i], stem+".pdf"; s.Path != "" {
			g.Feedback[s], names[name] = g.names.feedback()+"/"+name, true
			files = append(files, dir.File(name, g.page(s)))
		}
	}
	return files, names
}

// forMoodle lists the scripts whose pages go back to those who handed them in.
func (g *gradeRun) forMoodle() (scripts []*grade.Script) {
	published := g.Published(nil)
	for _, s := range g.Scripts {
		if s.From != nil && published[s.From.Participant] == s {
			scripts = append(scripts, s)
		}
	}
	return scripts
}

func (g *gradeRun) feedbackZip(ctx context.Context, scripts []*grade.Script) batch.Renderer {
	name, date := g.Settings.Language.Text("grade.feedback")+".pdf", g.DateOf("")
	return batch.AsText(func(w io.Writer) error {
		archive := zip.NewWriter(w)
		for _, s := range scripts {
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: s.From.FeedbackName(name), Modified: date}) // a PDF is packed already
			if err == nil {
				_, err = g.page(s)(entry) // the page in the folder tells what cannot be printed
			}
			if err = cmp.Or(err, context.Cause(ctx)); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}
