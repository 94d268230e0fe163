package main

import (
	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "new", rank: 30, operands: "FILE", least: 1, most: 1, run: (*app).create,
		summary: "cli.new", details: "cli.new_details", examples: "cli.new_examples",
		options: []option{
			{name: "layout", value: "table|form", choices: []string{"table", "form"}, help: "cli.flag_layout"},
			methodOption("cli.flag_method"),
			languageOption("cli.flag_lang_new"),
			{name: "force", help: "cli.flag_force_new"},
		},
	})
}

func (a *app) create(c *cli.Context) error {
	path := c.Args().First()
	err := report.New(path, report.NewOptions{
		Language: a.lang, Method: c.String("method"), Form: c.String("layout") == "form", Force: c.Bool("force"),
	})
	switch {
	case err != nil:
		return err
	case a.ownsConsole:
		a.print(a.lang.Text("cli.window_created", path))
	default:
		a.print(a.lang.Text("cli.created", path))
	}
	return nil
}
