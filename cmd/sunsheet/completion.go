package main

import (
	"embed"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// completeCommand is what the scripts call. It is not for people, so the help leaves it out.
const completeCommand = "__complete"

//go:embed completion/*
var scripts embed.FS

func init() {
	register(&command{
		name: "completion", rank: 90, operands: strings.Join(shells(), "|"), least: 1, most: 1, words: shells,
		summary: "cli.completion", details: "cli.completion_details", examples: "cli.completion_examples",
		options: []option{languageOption("cli.flag_lang_messages")},
		run: func(a *app, c *cli.Context) error {
			shell, err := a.choice("completion", c.Args().First(), shells())
			if err != nil {
				return err
			}
			script, err := scripts.ReadFile("completion/sunsheet." + strings.Replace(shell, "powershell", "ps1", 1))
			if err == nil {
				_, err = a.stdout.Write(script)
			}
			return err
		},
	})
}

func shells() []string { return []string{"bash", "zsh", "fish", "powershell"} }

// complete prints what the last word may become, or nothing if it is a file's name. That word
// comes with a colon in front, because Windows PowerShell would drop an empty one.
func (a *app) complete(words []string) {
	if len(words) == 0 {
		return
	}
	current := strings.TrimPrefix(words[len(words)-1], ":")
	for _, candidate := range candidates(words[:len(words)-1], current) {
		if strings.HasPrefix(candidate, current) {
			a.print(candidate)
		}
	}
}

func candidates(before []string, current string) []string {
	flags, operands := split(before)
	c := findCommand("build")
	if len(operands) > 0 && slices.Contains(commandNames(), operands[0]) {
		c = findCommand(operands[0])
	}
	if last := len(flags) - 1; last >= 0 && !flags[last].hasValue && takesValue(flags[last].name) {
		o, _ := c.option(flags[last].name)
		return o.choices
	}
	switch {
	case strings.HasPrefix(current, "-") && len(operands) == 0:
		return append(c.flagNames(), "--version")
	case strings.HasPrefix(current, "-"):
		return c.flagNames()
	case len(operands) == 0:
		return commandNames()
	case len(operands) == 1 && c.words != nil:
		return c.words()
	}
	return nil
}
