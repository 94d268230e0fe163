package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func (a *app) buildCommand() *cli.Command {
	var o report.BuildOptions
	return &cli.Command{
		Name: "build", ArgsUsage: "FILE...", Usage: "cli.build", Description: "cli.build_details", UsageText: "cli.build_examples",
		Flags: []cli.Flag{
			a.flag("output", "DIR", "cli.flag_output", setText(&o.Folder), "o"),
			a.onlyFlag(&o.Only),
			a.mapFlag(&o.Options),
			visibleFlag(&o.Options),
			a.languageFlag("cli.flag_lang", &o.Language),
			a.formatFlag(&o),
			boolFlag("hours", "cli.flag_hours", &o.Hours),
			boolFlag("combine", "cli.flag_combine", &o.Combine),
			boolFlag("write-back", "writeback.flag", &o.WriteBack),
			a.flag("template", "FORM.xlsx", "ownform.flag", func(_, path string) error {
				o.Forms = append(o.Forms, path)
				return nil
			}),
			boolFlag("all", "second.flag_all", &o.All),
			a.dateFlag(&o.Date),
			a.jobsFlag(&o.Jobs),
			jsonFlag(),
			strictFlag(),
			boolFlag("force", "cli.flag_force", &o.Force),
		},
		Action: func(c *cli.Context) error { return a.build(c, o) },
	}
}

// formatFlag takes several formats, with commas or by repeating it.
func (a *app) formatFlag(o *report.BuildOptions) cli.Flag {
	formats := []string{"pdf", "xlsx"}
	var chosen []string
	f := a.flag("format", "pdf,xlsx", "cli.flag_format", func(flag, list string) error {
		for value := range strings.SplitSeq(list, ",") {
			format, err := a.choose(flag, value, formats)
			if err != nil {
				return err
			}
			chosen = append(chosen, format)
		}
		o.NoPDF, o.NoWorkbook = !slices.Contains(chosen, "pdf"), !slices.Contains(chosen, "xlsx")
		return nil
	})
	f.choices = formats
	return f
}

func (a *app) build(c *cli.Context, o report.BuildOptions) error {
	m := a.newMonitor(c, &o.Options)
	m.maxWarnings = 20
	paced, undo := paceGarbage(o.Progress)
	defer undo()
	o.Progress = paced
	outcome, err := report.Build(c.Context, c.Args().Slice(), o)
	m.close(outcome)
	if err != nil {
		return err
	}
	if o.JSON == nil && len(outcome.Buildings) > 0 {
		a.printBuilt(outcome)
		a.printNotes(outcome)
	}
	return exitStatus(outcome, c.Bool("strict"))
}

// printBuilt says what passed, what failed and where the files are, in about a screen whatever the size of the batch.
func (a *app) printBuilt(outcome *report.Outcome) {
	const maxBuildings, maxFolders = 10, 5
	if len(outcome.Buildings) <= maxBuildings {
		a.printResults(outcome)
	} else {
		a.printTally(outcome)
	}
	a.printChanges(outcome.Changes)
	a.print("")
	for _, f := range outcome.Folders[:min(len(outcome.Folders), maxFolders)] {
		a.printFolder(f, len(outcome.Folders) == 1)
	}
	if more := len(outcome.Folders) - maxFolders; more > 0 {
		a.print(a.lang.Text("cli.more_folders", strconv.Itoa(more)))
	}
}

func (a *app) checkCommand() *cli.Command {
	var o report.Options
	return &cli.Command{
		Name: "check", ArgsUsage: "FILE...", Usage: "cli.check", UsageText: "cli.check_examples",
		Flags: []cli.Flag{
			jsonFlag(), a.onlyFlag(&o.Only), a.languageFlag("cli.flag_lang_messages", &o.Language), a.jobsFlag(&o.Jobs), strictFlag(),
			a.mapFlag(&o), visibleFlag(&o),
		},
		Action: func(c *cli.Context) error { return a.check(c, o) },
	}
}

func (a *app) check(c *cli.Context, o report.Options) error {
	m := a.newMonitor(c, &o)
	outcome, err := report.Check(c.Context, c.Args().Slice(), o)
	m.close(outcome)
	if err != nil {
		return err
	}
	if o.JSON == nil {
		a.printResults(outcome)
		if len(outcome.Buildings) > 1 {
			a.print("")
			a.printTally(outcome)
		}
		a.printNotes(outcome)
	}
	return exitStatus(outcome, c.Bool("strict"))
}
