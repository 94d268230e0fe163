package main

import (
	"io"
	"strconv"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "grade", rank: 60, operands: "DIR ANSWERS...", least: 2, run: (*app).grade,
		summary: "cli.grade", details: "cli.grade_details", examples: "cli.grade_examples",
		options: []option{
			{name: "output", short: "o", value: "FILE", help: "cli.flag_output_grade"},
			jsonOption, languageOption("cli.flag_lang_messages"), jobsOption, forceOption,
		},
	})
}

func (a *app) grade(c *cli.Context) (err error) {
	m := &monitor{app: a}
	o := report.GradeOptions{Output: c.String("output"), Force: c.Bool("force")}
	if o.Options, err = a.batchOptions(c, m); err != nil {
		return err
	}
	grades, err := report.Grade(c.Context, c.Args().First(), c.Args().Tail(), o)
	if m.close(nil); err != nil {
		return err
	}
	if a.lang = grades.Language; o.JSON == nil {
		p := &page{width: a.textWidth()}
		p.table(grades.Table())
		p.line("")
		p.line(a.lang.Text("cli.graded", strconv.Itoa(len(grades.Marks)), strconv.Itoa(len(grades.Missing))))
		a.whereWritten(p, grades.Folder, true)
		_, _ = io.WriteString(a.stdout, p.String())
	}
	if grades.Errors > 0 {
		return statusErrors
	}
	return nil
}
