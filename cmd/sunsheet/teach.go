package main

import (
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func (a *app) exerciseCommand() *cli.Command {
	var o report.ExerciseOptions
	return &cli.Command{
		Name: "exercise", ArgsUsage: "FILE", Usage: "cli.exercise", Description: "cli.exercise_details", UsageText: "cli.exercise_examples",
		Flags: []cli.Flag{
			a.flag("output", "DIR", "cli.flag_output_exercise", setText(&o.Folder), "o"),
			a.flag("students", "FILE", "cli.flag_students", setText(&o.Students)),
			a.flag("variants", "N", "cli.flag_variants", a.setCount(&o.Variants)),
			a.flag("seed", "N", "cli.flag_seed", a.setSeed(&o)),
			a.languageFlag("cli.flag_lang_exercise", &o.Language),
			a.flag("title", "TEXT", "cli.flag_title", setText(&o.Title)),
			a.flag("points", "N[,N...]", "cli.flag_points", a.setPoints(&o.Points)),
			a.flag("tolerance", "PERCENT", "cli.flag_tolerance", a.setPercent(&o.TolerancePercent)),
			&cli.BoolFlag{Name: "no-example", Usage: "cli.flag_no_example"},
			&cli.BoolFlag{Name: "example", Usage: "cli.flag_example"},
			boolFlag("redraw", "cli.flag_redraw", &o.Redraw),
			a.onlyFlag(&o.Only),
			a.dateFlag(&o.Date),
			a.jobsFlag(&o.Jobs),
			boolFlag("force", "cli.flag_force", &o.Force),
		},
		Action: func(c *cli.Context) error { return a.exercise(c, o) },
	}
}

func (a *app) exercise(c *cli.Context, o report.ExerciseOptions) error {
	defer limitMemory()()
	if c.IsSet("example") || c.IsSet("no-example") {
		o.Example = new(c.Bool("example") && !c.Bool("no-example"))
	}
	m := a.newMonitor(c, &o.Options)
	class, err := report.Exercise(c.Context, c.Args().First(), o)
	m.close(nil)
	if err != nil {
		return err
	}
	a.lang = class.Language
	a.print(a.lang.Text("cli.variants", strconv.Itoa(class.Drawn), strconv.Itoa(class.Kept)))
	a.printFolder(class.Folder, true)
	a.printWrapped("", a.lang.Text("cli.hand_out", class.Folder.Path))
	if class.Errors > 0 {
		return statusErrors
	}
	return nil
}

func (a *app) setSeed(o *report.ExerciseOptions) setter {
	return func(_, value string) error {
		seed, err := strconv.ParseUint(value, 10, 64)
		if err != nil {
			return a.errorf("cli.not_a_seed", value)
		}
		o.Seed = &seed
		return nil
	}
}

func (a *app) setPoints(into *[]float64) setter {
	return func(flag, list string) (err error) {
		values := strings.Split(list, ",")
		*into = make([]float64, len(values))
		for i, value := range values {
			if (*into)[i], err = a.parsePositive(flag, value); err != nil {
				return err
			}
		}
		return nil
	}
}

func (a *app) setPercent(into *float64) setter {
	return func(flag, value string) (err error) {
		*into, err = a.parsePositive(flag, strings.Replace(strings.TrimSuffix(value, "%"), ",", ".", 1))
		return err
	}
}

func (a *app) parsePositive(flag, value string) (float64, error) {
	if v, err := strconv.ParseFloat(strings.TrimSpace(value), 64); err == nil && v > 0 {
		return v, nil
	}
	return 0, a.errorf("cli.not_a_number", flag, value)
}

func (a *app) gradeCommand() *cli.Command {
	var o report.GradeOptions
	return &cli.Command{
		Name: "grade", ArgsUsage: "DIR ANSWERS...", Usage: "cli.grade", Description: "cli.grade_details", UsageText: "cli.grade_examples",
		Flags: []cli.Flag{
			a.flag("output", "FILE", "cli.flag_output_grade", setText(&o.Output), "o"),
			a.flag("worksheet", "FILE", "cli.flag_worksheet", setText(&o.Worksheet)),
			jsonFlag(),
			a.languageFlag("cli.flag_lang_messages", &o.Language),
			a.jobsFlag(&o.Jobs),
			boolFlag("force", "cli.flag_force", &o.Force),
		},
		Action: func(c *cli.Context) error { return a.grade(c, o) },
	}
}

func (a *app) grade(c *cli.Context, o report.GradeOptions) error {
	defer limitMemory()()
	m := a.newMonitor(c, &o.Options)
	grades, err := report.Grade(c.Context, c.Args().First(), c.Args().Tail(), o)
	m.close(nil)
	if err != nil {
		return err
	}
	a.lang = grades.Language
	if o.JSON == nil {
		a.printTable(grades.Table())
		a.print("")
		a.print(a.lang.Text("cli.graded", strconv.Itoa(len(grades.Marks)), strconv.Itoa(len(grades.Missing))))
		if grades.Kept > 0 {
			a.print(a.lang.Text("grade.kept", strconv.Itoa(grades.Kept)))
		}
		a.printFolder(grades.Folder, true)
		if grades.ForMoodle != nil {
			a.printWrapped("", a.lang.Text("cli.for_moodle", strings.Join(grades.ForMoodle, ", ")))
		}
	}
	if grades.Errors > 0 {
		return statusErrors
	}
	return nil
}
