package main

import (
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

func init() {
	register(&command{
		name: "help", rank: 99, operands: "[COMMAND]", most: 1, words: commandNames,
		summary: "cli.help", options: []option{languageOption("cli.flag_lang_messages")},
		run: func(a *app, c *cli.Context) error {
			var about *command
			if c.Args().Present() {
				name, err := a.choice("help", c.Args().First(), commandNames())
				if err != nil {
					return err
				}
				about = findCommand(name)
			}
			a.help(a.stdout, about)
			return nil
		},
	})
}

// help explains a command, or the whole program if that is nil.
func (a *app) help(w io.Writer, c *command) {
	p := &page{width: a.textWidth()}
	defer func() { _, _ = io.WriteString(w, p.String()) }()
	t := a.lang.Text
	if c == nil {
		p.paragraph(t("cli.about"))
		p.heading(t("cli.title_usage"))
		p.terms([][2]string{
			{"sunsheet FILE...", t("cli.usage_bare")}, {"sunsheet COMMAND ...", t("cli.usage_command")},
			{"sunsheet --version", t("cli.usage_version", report.Version())},
		})
		p.heading(t("cli.title_commands"))
		var terms [][2]string
		for _, c := range commands {
			terms = append(terms, [2]string{c.name, t(c.summary)})
		}
		p.terms(terms)
		p.examples(t("cli.title_examples"), t("cli.examples"))
		p.heading(t("cli.title_status"))
		p.terms([][2]string{{"0", t("cli.status_0")}, {"1", t("cli.status_1")}, {"2", t("cli.status_2")}, {"3", t("cli.status_3")}})
		return
	}
	p.line(t("cli.title_usage") + " " + t("cli.usage_line", c.name, c.operands))
	p.line("")
	p.paragraph(t(c.summary) + ".")
	if c.details != "" {
		p.line("")
		p.paragraph(t(c.details))
	}
	p.heading(t("cli.title_flags"))
	var terms [][2]string
	for _, o := range c.options {
		term := strings.TrimSpace("--" + o.name + " " + o.value)
		if o.short != "" {
			term = "-" + o.short + ", " + term
		}
		terms = append(terms, [2]string{term, t(o.help, strings.Join(o.choices, ", "))})
	}
	p.terms(terms)
	if c.examples != "" {
		p.examples(t("cli.title_examples"), t(c.examples))
	}
}
