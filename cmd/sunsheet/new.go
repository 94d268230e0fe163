package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func (a *app) newCommand() *cli.Command {
	var o report.NewOptions
	var layout string
	return &cli.Command{
		Name: "new", ArgsUsage: "FILE", Usage: "cli.new", Description: "cli.new_details", UsageText: "cli.new_examples",
		Flags: []cli.Flag{
			a.choiceFlag("layout", "table|form", "cli.flag_layout", []string{"table", "form"}, &layout),
			a.choiceFlag("method", "M", "cli.flag_method", report.Methods(), &o.Method),
			a.languageFlag("cli.flag_lang_new", &a.lang),
			boolFlag("force", "cli.flag_force_new", &o.Force),
		},
		Action: func(c *cli.Context) error {
			path := c.Args().First()
			o.Language, o.Form = a.lang, layout == "form"
			if err := report.New(path, o); err != nil {
				return err
			}
			a.print(a.lang.Text("cli.created", path))
			return nil
		},
	}
}

func (a *app) listCommand() *cli.Command {
	var method string
	return &cli.Command{
		Name: "list", ArgsUsage: "fields|cities|uses", Usage: "cli.list", UsageText: "cli.list_examples",
		Flags: []cli.Flag{
			a.choiceFlag("method", "M", "cli.flag_method_list", report.Methods(), &method),
			a.languageFlag("cli.flag_lang_messages", &a.lang),
		},
		Action: func(c *cli.Context) error {
			list, err := a.choose("list", c.Args().First(), argChoices(c))
			switch list {
			case "fields":
				a.printTable(report.Fields(a.lang, method))
			case "cities":
				a.printTable(report.Cities(a.lang))
			case "uses":
				a.printTable(report.Uses(a.lang))
			}
			return cmp.Or(err, a.printErr)
		},
	}
}
