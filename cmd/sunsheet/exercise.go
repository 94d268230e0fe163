package main

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "exercise", rank: 50, operands: "FILE", least: 1, most: 1, run: (*app).exercise,
		summary: "cli.exercise", details: "cli.exercise_details", examples: "cli.exercise_examples",
		options: []option{
			{name: "output", short: "o", value: "DIR", help: "cli.flag_output_exercise"},
			{name: "students", value: "FILE", help: "cli.flag_students"},
			{name: "variants", value: "N", help: "cli.flag_variants"},
			{name: "seed", value: "N", help: "cli.flag_seed"},
			languageOption("cli.flag_lang_exercise"),
			{name: "title", value: "TEXT", help: "cli.flag_title"},
			{name: "points", value: "N[,N...]", help: "cli.flag_points"},
			{name: "tolerance", value: "PERCENT", help: "cli.flag_tolerance"},
			{name: "no-example", help: "cli.flag_no_example"},
			{name: "example", help: "cli.flag_example"},
			{name: "redraw", help: "cli.flag_redraw"},
			onlyOption, dateOption, jobsOption, forceOption,
		},
	})
}

func (a *app) exercise(c *cli.Context) error {
	m := &monitor{app: a}
	o, err := a.exerciseOptions(c, m)
	if err != nil {
		return err
	}
	class, err := report.Exercise(c.Context, c.Args().First(), o)
	if m.close(nil); err != nil {
		return err
	}
	a.lang = class.Language
	p := &page{width: a.textWidth()}
	p.line(a.lang.Text("cli.variants", strconv.Itoa(class.Drawn), strconv.Itoa(class.Kept)))
	a.whereWritten(p, class.Folder, true)
	p.paragraph(a.lang.Text("cli.hand_out", class.Folder.Path))
	_, _ = io.WriteString(a.stdout, p.String())
	if class.Errors > 0 {
		return statusErrors
	}
	return nil
}

func (a *app) exerciseOptions(c *cli.Context, m *monitor) (report.ExerciseOptions, error) {
	o := report.ExerciseOptions{
		Folder: c.String("output"), Students: c.String("students"), Title: c.String("title"), Redraw: c.Bool("redraw"), Force: c.Bool("force"),
	}
	var errs [5]error
	o.Options, errs[0] = a.batchOptions(c, m)
	o.Variants, errs[1] = a.wholeNumber(c, "variants")
	o.Date, errs[2] = a.date(c)
	if c.IsSet("points") {
		for text := range strings.SplitSeq(c.String("points"), ",") {
			points, err := a.positive("points", text)
			o.Points, errs[3] = append(o.Points, points), cmp.Or(errs[3], err)
		}
	}
	if c.IsSet("tolerance") {
		o.TolerancePercent, errs[4] = a.positive("tolerance", strings.Replace(strings.TrimSuffix(c.String("tolerance"), "%"), ",", ".", 1))
	}
	if c.IsSet("seed") {
		seed, err := strconv.ParseUint(c.String("seed"), 10, 64)
		if o.Seed = &seed; err != nil {
			return o, a.errorf("cli.not_a_seed", c.String("seed"))
		}
	}
	if c.IsSet("example") || c.IsSet("no-example") {
		o.Example = new(c.Bool("example") && !c.Bool("no-example"))
	}
	return o, cmp.Or(errs[:]...)
}

func (a *app) positive(name, text string) (float64, error) {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(v > 0) {
		return 0, a.errorf("cli.not_a_number", "--"+name, text)
	}
	return v, nil
}
