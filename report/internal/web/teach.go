package web

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/text/wording"
)

// teachView is either of the teacher's pages.
type teachView struct {
	Typed  url.Values
	Output *outputView
	// Samples are exercises to copy, and Issued names the one that was set here.
	Samples []choice
	Issued  string
}

var exerciseSamples = []struct{ file, method string }{
	{"exercise.xlsx", calc.MethodBalance}, {"exercise-fchart.xlsx", calc.MethodFChart}, {"exercise-screening.xlsx", calc.MethodScreening},
	{"exercise-florida.xlsx", calc.MethodFSEC}, {"exercise-day.xlsx", calc.MethodCollectorDay},
}

func (s *Server) teachPage(r *request) view {
	data := teachView{Output: s.outputView(r, "exercise")}
	if s.exercise != nil {
		data.Typed = s.exercise.typed
	}
	for _, x := range exerciseSamples {
		data.Samples = append(data.Samples, choice{Value: x.file, Label: schema.MethodByKey(x.method).Label(s.lang)})
	}
	return view{Name: "teach", Kind: s.lang.Text("page.tab_teach"), Title: s.lang.Text("page.exercise_title"), Data: data}
}

func (s *Server) startExercise(r *request) (string, error) {
	files, err := uploads(nil).with(r.files["project"])
	if err != nil {
		return "", err
	}
	project, ok := files.main()
	if !ok {
		return "", wording.Say("page.no_project")
	}
	in := batch.Input{Path: project.name, Data: project.data, Files: newFinder(files).find, Map: files.mapFor(project.name)}
	in.Password = r.Get("password")
	options, err := r.exerciseOptions(s.lang)
	if err != nil {
		return "", err
	}
	o := &output{bundle: bundle{folder: batch.WithoutExtension(project.name) + "-exercise"}, part: exercise.StudentsFolder}
	// Variants that have left the page may be in students' hands, so they are kept as a folder would keep them.
	if last := s.exercise; options.Earlier == nil && last != nil && last.folder == o.folder {
		options.Earlier = last.earlier
		if !last.isRunning() && last.waiting() < len(last.list()) {
			options.Earlier = last.issued()
		}
	}
	if options.Students != nil && options.Variants > 0 || options.Students == nil && options.Variants == 0 && options.Earlier == nil {
		return "", wording.Say("page.which_class")
	}
	o.earlier = options.Earlier
	return "teach", s.replace(r, &s.exercise, o, options.Options, func(ctx context.Context, common batch.Options) error {
		options.Options = common
		class, err := teach.Exercise(ctx, in, options)
		if class != nil {
			o.first = []string{"statements.pdf", "solutions.pdf", "key.xlsx", "moodle.xml", exercise.RecordName}
			o.outcome = []*wording.Message{
				wording.New("cli.variants", wording.Exact(class.Drawn), wording.Exact(class.Kept)), wording.Say("page.keep_the_zip"),
			}
		}
		return err
	})
}

func (r *request) exerciseOptions(lang wording.Language) (o teach.ExerciseOptions, err error) {
	var errs [6]error
	o.Options, errs[0] = r.commonOptions()
	o.Variants, errs[1] = r.count("variants")
	o.Settings.Points, errs[2] = r.points(lang)
	if typed := strings.TrimSuffix(strings.TrimSpace(r.Get("tolerance")), "%"); typed != "" {
		o.Settings.TolerancePercent, errs[3] = r.positive("tolerance", typed)
	}
	if typed := r.Get("seed"); typed != "" {
		seed, err := strconv.ParseUint(typed, 10, 64)
		if o.Settings.Seed = &seed; err != nil {
			errs[4] = r.badValue("seed")
		}
	}
	o.Earlier, errs[5] = recordIn(r.files["issued"])
	if typed := r.Get("example"); typed != "" {
		o.Settings.Example = new(typed == "yes")
	}
	o.Students, o.Settings.Title, o.Redraw = r.file("students"), strings.TrimSpace(r.Get("title")), r.Has("redraw")
	return o, cmp.Or(errs[:]...)
}

// points reads a list of numbers. A comma parts them, unless it is the language's decimal mark and a digit follows.
func (r *request) points(lang wording.Language) (points []float64, err error) {
	list := strings.NewReplacer(";", " ", ", ", " ").Replace(r.Get("points"))
	if lang.Text("locale.decimal_mark") != "," {
		list = strings.ReplaceAll(list, ",", " ")
	}
	for _, typed := range strings.Fields(list) {
		p, err := r.positive("points", typed)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	return points, nil
}

// issued is the record of an exercise that has been set. It is nil if there is none.
func (o *output) issued() *exercise.Record {
	if o == nil || o.isRunning() {
		return nil
	}
	var data bytes.Buffer
	if f := o.find(exercise.RecordName); f == nil || o.copy(&data, f) != nil {
		return o.earlier
	}
	record, _ := exercise.Parse(data.Bytes()) // it has just been encoded
	return record
}

// recordIn finds the record of an exercise: alone, among the files of its folder, or in the folder's zip. It is nil without files.
func recordIn(files uploads) (*exercise.Record, error) {
	if len(files) == 0 {
		return nil, nil
	}
	u, ok := files.find(exercise.RecordName)
	if !ok && len(files) == 1 {
		u = files[0] // a browser may have numbered it
	}
	if u.hasExtension(".zip") {
		u.data = recordInZip(u.data)
	}
	record, err := exercise.Parse(u.data)
	if err != nil && !u.hasExtension(".json") && (u.data == nil || !u.hasExtension(".zip")) {
		return nil, wording.Say("page.no_record", exercise.RecordName)
	}
	return record, err
}

// recordInZip is nil unless the zip has exactly one.
func recordInZip(data []byte) []byte {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil
	}
	found := slices.DeleteFunc(archive.File, func(f *zip.File) bool { return path.Base(f.Name) != exercise.RecordName })
	if len(found) != 1 {
		return nil
	}
	file, err := found[0].Open()
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()                           // only read
	record, _ := io.ReadAll(io.LimitReader(file, maxUploadBytes)) // one that is cut short is refused as damaged
	return record
}
