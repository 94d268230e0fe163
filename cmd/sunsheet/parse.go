package main

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/xrash/smetrics"

	"sunsheet/report"
)

// commandLine is the arguments sorted out. The library ignores a flag
// that follows a file name, and words its errors in English only.
type commandLine struct {
	// command is nil if there is neither a command nor a file.
	command *command
	// flags are spelt --name=value.
	flags, operands []string
	help, version   bool
}

// typedFlag is a flag before its command is known.
type typedFlag struct {
	// typed is as the user spelt it, and name is without the dashes.
	typed, name, value string
	hasValue           bool
}

// split tells flags from operands. A flag takes a value in every command that has it, or in none.
func split(args []string) (flags []typedFlag, operands []string) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			return flags, append(operands, args[i+1:]...)
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
			continue
		}
		var f typedFlag
		f.typed, f.value, f.hasValue = strings.Cut(arg, "=")
		f.name = strings.TrimLeft(f.typed, "-")
		if !f.hasValue && takesValue(f.name) && i+1 < len(args) && !strings.HasPrefix(args[i+1], "--") {
			i++
			f.value, f.hasValue = args[i], true
		}
		flags = append(flags, f)
	}
	return flags, operands
}

func takesValue(name string) bool {
	return slices.ContainsFunc(commands, func(c *command) bool {
		o, ok := c.option(name)
		return ok && o.value != ""
	})
}

func (c *command) option(name string) (option, bool) {
	for _, o := range c.options {
		if o.name == name || o.short == name && name != "" {
			return o, true
		}
	}
	return option{}, false
}

func (a *app) parse(args []string) (line commandLine, err error) {
	flags, operands := split(args)
	flags = slices.DeleteFunc(flags, func(f typedFlag) bool {
		if l := report.Language(strings.ToLower(f.value)); f.name == "lang" && slices.Contains(report.Languages(), l) {
			a.lang = l
		}
		help, version := f.name == "help" || f.name == "h", f.name == "version" || f.name == "v"
		line.help, line.version = line.help || help, line.version || version
		return help || version
	})
	if len(operands) > 0 {
		if line.command, line.operands, err = a.commandOf(operands); err != nil {
			return line, err
		}
	}
	c := line.command
	if line.help || line.version || c == nil && len(flags) == 0 {
		return line, nil
	}
	if c == nil {
		c = findCommand("build")
	}
	for _, f := range flags {
		flag, err := a.spell(c, f)
		if err != nil {
			return line, err
		}
		line.flags = append(line.flags, flag)
	}
	line.operands = expand(line.operands)
	switch n := len(line.operands); {
	case n < c.least:
		return line, a.errorf("cli.too_few", c.name, c.operands)
	case c.most != 0 && n > c.most:
		return line, a.errorf("cli.too_many", c.name, c.operands, line.operands[c.most])
	}
	return line, nil
}

// expand replaces a pattern such as *.xlsx by its files, which the shells of Windows leave to the program.
func expand(operands []string) []string {
	var all []string
	for _, operand := range operands {
		matches, _ := filepath.Glob(operand)
		if _, err := os.Stat(operand); err == nil || matches == nil || !strings.ContainsAny(operand, "*?") {
			matches = []string{operand}
		}
		all = append(all, matches...)
	}
	return all
}

// commandOf takes the first operand for a command, or else for a file to build.
func (a *app) commandOf(operands []string) (*command, []string, error) {
	first := operands[0]
	if c := findCommand(first); c != nil {
		return c, operands[1:], nil
	}
	if _, err := os.Stat(first); err == nil || strings.ContainsAny(first, `./\`) {
		return findCommand("build"), operands, nil
	}
	if meant, ok := closest(first, append(commandNames(), "--version")); ok {
		return nil, nil, a.errorf("cli.unknown_command_near", first, meant)
	}
	return nil, nil, a.errorf("cli.unknown_command", first)
}

// spell checks a flag against its command, and gives it its one spelling.
func (a *app) spell(c *command, f typedFlag) (string, error) {
	o, ok := c.option(f.name)
	switch {
	case !ok:
		if meant, ok := closest(f.name, c.flagNames()); ok {
			return "", a.errorf("cli.unknown_flag_near", c.name, f.typed, meant)
		}
		return "", a.errorf("cli.unknown_flag", c.name, f.typed)
	case o.value == "" && !f.hasValue:
		return "--" + o.name, nil
	case o.value == "":
		if _, err := strconv.ParseBool(f.value); err != nil {
			return "", a.errorf("cli.takes_no_value", f.typed)
		}
	case f.value == "":
		return "", a.errorf("cli.needs_value", f.typed, o.value)
	case o.choices != nil:
		values := []string{f.value}
		if o.list {
			values = strings.Split(f.value, ",")
		}
		for i, v := range values {
			var err error
			if values[i], err = a.choice(f.typed, strings.TrimSpace(v), o.choices); err != nil {
				return "", err
			}
		}
		f.value = strings.Join(values, ",")
	}
	return "--" + o.name + "=" + f.value, nil
}

func (c *command) flagNames() []string {
	var names []string
	for _, o := range c.options {
		names = append(names, "--"+o.name)
	}
	return append(names, "--help")
}

// choice checks the value given to a flag or a command.
func (a *app) choice(owner, value string, choices []string) (string, error) {
	if lower := strings.ToLower(value); slices.Contains(choices, lower) {
		return lower, nil
	}
	if meant, ok := closest(value, choices); ok {
		return "", a.errorf("cli.unknown_choice_near", owner, value, meant)
	}
	return "", a.errorf("cli.unknown_choice", owner, value, strings.Join(choices, ", "))
}

// closest finds what a word is a slip for, or the start of. Dashes in front do not count.
func closest(word string, candidates []string) (string, bool) {
	const shortest = 3
	word = strings.ToLower(word)
	best, least := "", min(3, len(word)/2+1)
	for _, candidate := range candidates {
		bare := strings.TrimLeft(candidate, "-")
		distance := smetrics.WagnerFischer(word, bare, 1, 1, 1)
		if strings.HasPrefix(bare, word) || strings.HasPrefix(word, bare) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	return best, best != "" && len(word) >= shortest
}
