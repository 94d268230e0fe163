package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "check", rank: 20, operands: "FILE...", least: 1, run: (*app).check,
		summary: "cli.check", examples: "cli.check_examples",
		options: []option{jsonOption, onlyOption, languageOption("cli.flag_lang_messages"), jobsOption, strictOption},
	})
}

func (a *app) check(c *cli.Context) error {
	m := &monitor{app: a}
	o, err := a.batchOptions(c, m)
	if err != nil {
		return err
	}
	outcome, err := report.Check(c.Context, c.Args().Slice(), o)
	m.close(outcome)
	if err != nil {
		return err
	}
	if o.JSON == nil {
		p := &page{width: a.textWidth()}
		a.results(p, outcome)
		if len(outcome.Buildings) > 1 {
			p.line("")
			a.tally(p, outcome)
		}
		_, _ = io.WriteString(a.stdout, p.String())
	}
	return verdict(outcome, c.Bool("strict"))
}
