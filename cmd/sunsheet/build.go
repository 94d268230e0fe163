package main

import (
	"io"
	"strconv"
	"strings"
	"time"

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
			{name: "date", value: "YYYY-MM-DD", help: "cli.flag_date"},
			jobsOption,
			jsonOption,
			strictOption,
			{name: "force", help: "cli.flag_force"},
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
	if c.IsSet("date") {
		const earliest = 1900 // a spreadsheet has no dates before it
		if o.Date, err = time.Parse(time.DateOnly, c.String("date")); err != nil || o.Date.Year() < earliest {
			return a.errorf("cli.not_a_date", c.String("date"))
		}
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
		p.line(a.lang.Text("cli.written", strconv.Itoa(f.Written), f.Path))
		if f.Unwritten > 0 {
			p.line(a.lang.Text("cli.unwritten", strconv.Itoa(f.Unwritten)))
		}
		if f.First != "" && len(outcome.Folders) == 1 {
			p.line(a.lang.Text("cli.open_first", f.First))
		}
	}
	if more := len(outcome.Folders) - mostFolders; more > 0 {
		p.line(a.lang.Text("cli.more_folders", strconv.Itoa(more)))
	}
	return p.String()
}
