package main

import (
	"io"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "build", rank: 10, operands: "FILE...", least: 1, run: (*app).build,
		summary: "cli.build", details: "cli.build_details", examples: "cli.build_examples",
		options: []option{
			{name: "output", short: "o", value: "DIR", help: "cli.flag_output"},
			onlyOption,
			languageOption("cli.flag_lang"),
			{name: "format", value: "pdf,xlsx", choices: []string{"pdf", "xlsx"}, list: true, repeats: true, help: "cli.flag_format"},
			{name: "hours", help: "cli.flag_hours"},
			dateOption,
			jobsOption,
			jsonOption,
			strictOption,
			forceOption,
		},
	})
}

func (a *app) build(c *cli.Context) (err error) {
	const mostWarnings = 20
	m := &monitor{app: a, mostWarnings: mostWarnings}
	o := report.BuildOptions{Folder: c.String("output"), Hours: c.Bool("hours"), Force: c.Bool("force")}
	if o.Options, err = a.batchOptions(c, m); err != nil {
		return err
	}
	if formats := strings.Join(c.StringSlice("format"), ","); formats != "" {
		o.NoPDF, o.NoWorkbook = !strings.Contains(formats, "pdf"), !strings.Contains(formats, "xlsx")
	}
	if o.Date, err = a.date(c); err != nil {
		return err
	}
	outcome, err := report.Build(c.Context, c.Args().Slice(), o)
	m.close(outcome)
	if err != nil {
		return err
	}
	if o.JSON == nil && len(outcome.Buildings) > 0 {
		_, _ = io.WriteString(a.stdout, a.closing(outcome))
	}
	return verdict(outcome, c.Bool("strict"))
}

// closing says what passed, what failed and where the files are, in about a screen whatever the size of the batch.
func (a *app) closing(outcome *report.Outcome) string {
	const mostListed, mostFolders = 10, 5
	p := &page{width: a.textWidth()}
	if len(outcome.Buildings) <= mostListed {
		a.results(p, outcome)
	} else {
		a.tally(p, outcome)
	}
	p.line("")
	for _, f := range outcome.Folders[:min(len(outcome.Folders), mostFolders)] {
		a.whereWritten(p, f, len(outcome.Folders) == 1)
	}
	if more := len(outcome.Folders) - mostFolders; more > 0 {
		p.line(a.lang.Text("cli.more_folders", strconv.Itoa(more)))
	}
	return p.String()
}
