package main

import (
	"embed"
	"strings"

	"github.com/urfave/cli/v2"
)

// The scripts that come with urfave/cli evaluate the typed line, and need the bash-completion package.
//
//go:embed completion/*
var scripts embed.FS

const completionFlag = "--generate-bash-completion"

func (a *app) completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "bash|zsh|fish|powershell",
		Usage: "cli.completion", Description: "cli.completion_details", UsageText: "cli.completion_examples",
		Flags: []cli.Flag{a.languageFlag("cli.flag_lang_messages", &a.lang)},
		Action: func(c *cli.Context) error {
			shell, err := a.choose("completion", c.Args().First(), argChoices(c))
			if err != nil {
				return err
			}
			script, err := scripts.ReadFile("completion/sunsheet." + strings.Replace(shell, "powershell", "ps1", 1))
			if err == nil {
				_, err = a.stdout.Write(script)
			}
			return err
		},
	}
}

// prepareCompletion sets the library's completion hook, and returns the arguments that call it.
// The typed words are held back, because with "--" among them the library would run the command.
func (a *app) prepareCompletion(program *cli.App, words []string) []string {
	// The word under the cursor has a colon in front, because Windows PowerShell would drop an empty one.
	var current string
	if last := len(words) - 1; last >= 0 && strings.HasPrefix(words[last], ":") {
		current, words = words[last][1:], words[:last]
	}
	flags, operands := splitArgs(program, words)
	command := program.Command("build")
	if len(operands) > 0 && program.Command(operands[0]) != nil {
		command = program.Command(operands[0])
	}
	command.BashComplete = func(c *cli.Context) {
		for _, candidate := range candidates(c, flags, len(operands), current) {
			if strings.HasPrefix(candidate, current) {
				a.print(candidate)
			}
		}
	}
	return []string{command.Name, completionFlag}
}

// candidates lists what the current word may become, or nothing if it is a file's name.
func candidates(c *cli.Context, flags []string, operandCount int, current string) []string {
	if last := len(flags) - 1; last >= 0 && strings.HasSuffix(flags[last], "=") {
		name, _ := cutFlag(flags[last])
		if flag := findValueFlag(name, c.Command); flag != nil {
			return flag.choices
		}
	}
	switch isFlag := strings.HasPrefix(current, "-"); {
	case isFlag && operandCount == 0:
		return append(flagNames(c.Command), "--version")
	case isFlag:
		return flagNames(c.Command)
	case operandCount == 0:
		return commandNames(c.App)
	case operandCount == 1:
		return argChoices(c)
	}
	return nil
}

// argChoices lists the words that a command's first argument may be, or nothing if it is a file.
func argChoices(c *cli.Context) []string {
	switch usage := c.Command.ArgsUsage; {
	case usage == "[COMMAND]":
		return commandNames(c.App)
	case strings.Contains(usage, "|"):
		return strings.Split(usage, "|")
	}
	return nil
}
