package main

import (
	"strconv"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func (a *app) mapCommand() *cli.Command {
	var o report.MapOptions
	return &cli.Command{
		Name: "map", ArgsUsage: "FILE", Usage: "map.usage", Description: "map.details", UsageText: "map.examples",
		Flags: []cli.Flag{
			a.flag("output", "MAP", "map.flag_output", setText(&o.Path), "o"),
			a.languageFlag("map.flag_lang", &o.Language),
			boolFlag("force", "map.flag_force", &o.Force),
		},
		Action: func(c *cli.Context) error {
			a.newMonitor(c, &o.Options)
			outcome, err := report.WriteMap(c.Context, c.Args().First(), o)
			if err != nil {
				return err
			}
			a.lang = outcome.Language
			a.print(a.lang.Text("map.written", outcome.Path))
			a.printTerms([][2]string{
				{strconv.Itoa(outcome.Read), a.lang.Text("map.count_read")},
				{strconv.Itoa(outcome.Unread), a.lang.Text("map.count_unread")},
				{strconv.Itoa(outcome.Words), a.lang.Text("map.count_words")},
			})
			if o.Path == "" {
				a.print(a.lang.Text("map.next", c.Args().First()))
			} else {
				a.print(a.lang.Text("map.next_with_flag", c.Args().First(), outcome.Path))
			}
			return nil
		},
	}
}

func (a *app) mapFlag(o *report.Options) cli.Flag {
	return a.flag("map", "MAP", "map.flag_map", setText(&o.Map))
}

func visibleFlag(o *report.Options) cli.Flag {
	return boolFlag("visible", "map.flag_visible", &o.Visible)
}

// printNotes ends a run with what it says of maps, where no list of messages can push it out of sight.
func (a *app) printNotes(outcome *report.Outcome) {
	for i, note := range outcome.Notes {
		if i == 0 {
			a.print("")
		}
		a.print(note)
	}
}
