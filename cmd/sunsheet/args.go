package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"sunsheet/report"
)

// reorder puts the command first, then the flags, then the other arguments, because urfave/cli reads no flag after a file name.
// It also takes the language from --lang, which help and errors need before the flags are parsed.
func (a *app) reorder(program *cli.App, args []string) []string {
	flags, operands := splitArgs(program, args)
	var help, version bool
	for _, flag := range flags {
		name, value := cutFlag(flag)
		if lang := report.Language(strings.ToLower(value)); name == "lang" && slices.Contains(report.Languages(), lang) {
			a.lang = lang
		}
		help = help || slices.Contains(cli.HelpFlag.Names(), name)
		version = version || slices.Contains(cli.VersionFlag.Names(), name)
	}
	command, named := program.Command("build"), len(operands) > 0
	switch {
	case !named && len(flags) == 0:
		return nil
	case named && program.Command(operands[0]) != nil:
		command, operands = program.Command(operands[0]), operands[1:]
	case named && !looksLikeFile(operands[0]):
		return []string{"--", operands[0]} // for noCommand
	}
	switch {
	case version:
		return []string{"--version"}
	case help && named:
		return []string{"help", command.Name}
	case help:
		return []string{"help"}
	}
	return slices.Concat([]string{command.Name}, flags, []string{"--"}, expandPatterns(operands))
}

// splitArgs separates flags from operands. A flag that takes a value becomes --name=value, even if the value is missing.
func splitArgs(program *cli.App, args []string) (flags, operands []string) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, value := cutFlag(arg)
		switch declared := findValueFlag(name, program.Commands...); {
		case arg == "--":
			return flags, append(operands, args[i+1:]...)
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
		case name == "": // for the library to refuse
			flags = append(flags, arg)
		case declared == nil:
			flags = append(flags, "--"+strings.TrimLeft(arg, "-"))
		default:
			valueFollows := i+1 < len(args) && !strings.HasPrefix(args[i+1], "--")
			if valueFollows && !strings.Contains(arg, "=") {
				i++
				value = args[i]
			}
			flags = append(flags, "--"+declared.Name+"="+value) // the library refuses -o beside --output
		}
	}
	return flags, operands
}

func cutFlag(flag string) (name, value string) {
	name, value, _ = strings.Cut(strings.TrimLeft(flag, "-"), "=")
	return name, value
}

// findValueFlag is nil for a switch or an unknown flag. A name takes a value in every command that has it, or in none.
func findValueFlag(name string, commands ...*cli.Command) *valueFlag {
	for _, c := range commands {
		for _, flag := range c.Flags {
			if f, ok := flag.(*valueFlag); ok && slices.Contains(f.Names(), name) {
				return f
			}
		}
	}
	return nil
}

func looksLikeFile(arg string) bool {
	_, err := os.Stat(arg)
	return err == nil || strings.ContainsAny(arg, `./\`)
}

// expandPatterns replaces a pattern such as *.xlsx by its files, which the shells of Windows leave to the program.
func expandPatterns(operands []string) []string {
	var all []string
	for _, operand := range operands {
		_, err := os.Stat(operand)
		isPattern := err != nil && strings.ContainsAny(operand, "*?")
		if matches, _ := filepath.Glob(operand); isPattern && matches != nil {
			all = append(all, matches...)
		} else {
			all = append(all, operand)
		}
	}
	return all
}

// noCommand answers a command line that starts with neither a command nor a file.
func (a *app) noCommand(c *cli.Context) error {
	if !c.Args().Present() {
		cli.HelpPrinter(a.stderr, programHelp, c.App)
		return statusUsage
	}
	word := c.Args().First()
	if meant, ok := closest(word, append(commandNames(c.App), "--version")); ok {
		return a.errorf("cli.unknown_command_near", word, meant)
	}
	return a.errorf("cli.unknown_command", word)
}

// checkArgs counts the arguments against the command's ArgsUsage, in which [NAME] is optional and NAME... repeats.
func (a *app) checkArgs(c *cli.Context) error {
	name, usage := c.Command.Name, c.Command.ArgsUsage
	maxArgs := len(strings.Fields(usage))
	minArgs := maxArgs - strings.Count(usage, "[")
	switch {
	case c.NArg() < minArgs:
		return a.errorf("cli.too_few", name, usage)
	case c.NArg() > maxArgs && !strings.Contains(usage, "..."):
		return a.errorf("cli.too_many", name, usage, c.Args().Get(maxArgs))
	}
	return nil
}

// flagError translates a parsing error, which the flag package gives only as English text.
func (a *app) flagError(c *cli.Context, err error, _ bool) error {
	if rest, ok := strings.CutPrefix(err.Error(), "invalid boolean value"); ok {
		name, _, _ := strings.Cut(rest[strings.LastIndex(rest, " -")+2:], ":")
		return a.errorf("cli.takes_no_value", dashed(name))
	}
	_, flag, _ := strings.Cut(err.Error(), ": ")
	name, _ := cutFlag(flag)
	if name != "" {
		flag = dashed(name)
	}
	if meant, ok := closest(name, flagNames(c.Command)); ok {
		return a.errorf("cli.unknown_flag_near", c.Command.Name, flag, meant)
	}
	return a.errorf("cli.unknown_flag", c.Command.Name, flag)
}

// choose returns the choice that a value names, in any case. owner is the flag or command that was given it.
func (a *app) choose(owner, value string, choices []string) (string, error) {
	value = strings.TrimSpace(value)
	if lower := strings.ToLower(value); slices.Contains(choices, lower) {
		return lower, nil
	}
	if meant, ok := closest(value, choices); ok {
		return "", a.errorf("cli.unknown_choice_near", owner, value, meant)
	}
	return "", a.errorf("cli.unknown_choice", owner, value, strings.Join(choices, ", "))
}

// closest finds the candidate that a word misspells or abbreviates. cli.SuggestFlag would offer one however far off it is.
func closest(word string, candidates []string) (string, bool) {
	const minLength, maxEdits = 3, 2
	word = strings.ToLower(word)
	best, bestEdits := "", min(maxEdits, len(word)/2)+1
	for _, candidate := range candidates {
		name := strings.TrimLeft(candidate, "-")
		edits := smetrics.WagnerFischer(word, name, 1, 1, 1)
		if strings.HasPrefix(name, word) || strings.HasPrefix(word, name) {
			edits = min(edits, 1)
		}
		if edits < bestEdits {
			best, bestEdits = candidate, edits
		}
	}
	return best, best != "" && len(word) >= minLength
}

func commandNames(program *cli.App) []string {
	var names []string
	for _, c := range program.Commands {
		names = append(names, c.Name)
	}
	return names
}

func flagNames(c *cli.Command) []string {
	var names []string
	for _, flag := range c.Flags {
		names = append(names, dashed(flag.Names()[0]))
	}
	return append(names, "--help")
}

func dashed(name string) string { return cli.FlagNamePrefixer([]string{name}, "") }
