package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

// status is the program's exit status. As an error, it has been explained already.
type status int

const (
	statusDone        status = 0
	statusErrors      status = 1 // some things were not done, and the rest were
	statusUsage       status = 2 // or nothing could be done
	statusFails       status = 3 // with --strict
	statusInterrupted status = 130
)

func (s status) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// app is the program's surroundings.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// lang is that of --lang, or else of the system.
	lang report.Language
	// width is the terminal's, or 0 if the output goes elsewhere.
	width    int
	showsBar bool
	// ownsConsole is set when the window will close with the program, as after a double click on Windows.
	ownsConsole bool
}

// command is one of the program's commands. Each has a file of its own, which registers it.
type command struct {
	name string
	// rank orders the commands in the help.
	rank int
	// operands is how the help shows the arguments. There are at least least, and at most most unless that is 0.
	operands    string
	least, most int
	// words are the operands that can be completed, where they are not files.
	words func() []string
	// summary, details and examples are keys of the wording.
	summary, details, examples string
	options                    []option
	// run returns nil, a status, or an error to print with statusUsage.
	run func(*app, *cli.Context) error
}

// option is a flag of a command.
type option struct {
	name, short string
	// value is how the help shows the flag's value, and is empty for a switch.
	value string
	// choices limits the value. With list, it may be several of them, separated by commas.
	choices []string
	list    bool
	// repeats collects the values of a flag that is given more than once.
	repeats bool
	help    string // a key of the wording
}

var commands []*command

func register(c *command) {
	commands = append(commands, c)
	slices.SortFunc(commands, func(a, b *command) int { return a.rank - b.rank })
}

func findCommand(name string) *command {
	if i := slices.IndexFunc(commands, func(c *command) bool { return c.name == name }); i >= 0 {
		return commands[i]
	}
	return nil
}

func commandNames() []string {
	var names []string
	for _, c := range commands {
		names = append(names, c.name)
	}
	return names
}

func (a *app) main(ctx context.Context, args []string) status {
	if a.ownsConsole {
		return a.inWindow(ctx, args)
	}
	return a.run(ctx, args)
}

func (a *app) run(ctx context.Context, args []string) status {
	err := a.dispatch(ctx, args)
	var s status
	switch {
	case err == nil:
		return statusDone
	case errors.As(err, &s):
		return s
	case errors.Is(err, context.Canceled):
		a.tell("cli.interrupted")
		return statusInterrupted
	case !errors.Is(err, report.ErrNoInput):
		a.tell("cli.error", err.Error())
	}
	return statusUsage
}

func (a *app) dispatch(ctx context.Context, args []string) error {
	if len(args) > 0 && args[0] == completeCommand {
		a.complete(args[1:])
		return nil
	}
	line, err := a.parse(args)
	switch {
	case err != nil:
		return err
	case line.version:
		a.print("sunsheet " + report.Version())
		return nil
	case line.help:
		a.help(a.stdout, line.command)
		return nil
	case line.command == nil:
		a.help(a.stderr, nil)
		return statusUsage
	}
	c := line.command
	program := &cli.App{
		Name: "sunsheet", HideHelp: true, DisableSliceFlagSeparator: true, Writer: a.stdout, ErrWriter: a.stderr,
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError:   func(_ *cli.Context, err error, _ bool) error { return err },
		Action:         func(context *cli.Context) error { return c.run(a, context) },
	}
	for _, o := range c.options {
		program.Flags = append(program.Flags, o.flag())
	}
	return program.RunContext(ctx, slices.Concat([]string{c.name}, line.flags, []string{"--"}, line.operands))
}

func (o option) flag() cli.Flag {
	switch {
	case o.value == "":
		return &cli.BoolFlag{Name: o.name}
	case o.repeats:
		return &cli.StringSliceFlag{Name: o.name, KeepSpace: true}
	}
	// Numbers are strings too, because the library would read 010 as 8.
	return &cli.StringFlag{Name: o.name}
}

// wholeNumber reads a flag that is a count, and is 0 if it was not given.
func (a *app) wholeNumber(c *cli.Context, name string) (int, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	n, err := strconv.Atoi(c.String(name))
	if err != nil || n < 1 {
		return 0, a.errorf("cli.not_a_count", "--"+name, c.String(name))
	}
	return n, nil
}

func (a *app) errorf(key string, args ...string) error { return errors.New(a.lang.Text(key, args...)) }

// print writes a line of results. A reader that has gone away needs no telling.
func (a *app) print(line string) { _, _ = fmt.Fprintln(a.stdout, line) }

// tell writes a message.
func (a *app) tell(key string, args ...string) {
	_, _ = fmt.Fprintln(a.stderr, a.lang.Text(key, args...))
}

// systemLanguage is the first language that the environment or else the system asks for, if sunsheet speaks it.
func systemLanguage(getenv func(string) string, preferred []string) report.Language {
	for _, locale := range append([]string{getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG")}, preferred...) {
		if locale == "" {
			continue
		}
		code := locale[:strings.IndexAny(locale+".", "_-.@")]
		if l := report.Language(strings.ToLower(code)); slices.Contains(report.Languages(), l) {
			return l
		}
		// Of the system's list the next one may do, as Spanish does after Catalan.
		if !slices.Contains(preferred, locale) {
			break
		}
	}
	return report.Languages()[0]
}

func languageOption(help string) option {
	o := option{name: "lang", help: help}
	for _, l := range report.Languages() {
		o.choices = append(o.choices, string(l))
	}
	o.value = strings.Join(o.choices, "|")
	return o
}
