package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "list", rank: 40, operands: "fields|cities|uses", least: 1, most: 1, words: lists, run: (*app).list,
		summary: "cli.list", examples: "cli.list_examples",
		options: []option{methodOption("cli.flag_method_list"), languageOption("cli.flag_lang_messages")},
	})
}

func lists() []string { return []string{"fields", "cities", "uses"} }

func methodOption(help string) option {
	return option{name: "method", value: "M", choices: report.Methods(), help: help}
}

func (a *app) list(c *cli.Context) error {
	which, err := a.choice("list", c.Args().First(), lists())
	if err != nil {
		return err
	}
	p := &page{width: a.textWidth()}
	switch which {
	case "fields":
		p.table(report.Fields(a.lang, c.String("method")))
	case "cities":
		p.table(report.Cities(a.lang))
	default:
		p.table(report.Uses(a.lang))
	}
	_, err = io.WriteString(a.stdout, p.String())
	return err
}
