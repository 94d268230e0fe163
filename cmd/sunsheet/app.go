package main

import (
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

// status is the program's exit status. Returned as an error, it adds no message.
type status int

const (
	statusDone        status = 0
	statusErrors      status = 1 // some things were not done, and the rest were
	statusUsage       status = 2 // or nothing could be done
	statusFails       status = 3 // with --strict
	statusInterrupted status = 130
)

func (s status) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// app is one run of the program, with its terminal.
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
	// printErr is set once a write to standard output has failed.
	printErr error
}

// program declares the commands. In each, Usage, Description and UsageText (the examples) are keys
// of the wording, and ArgsUsage also sets the arguments that it accepts: see checkArgs.
func (a *app) program() *cli.App {
	commands := []*cli.Command{
		a.serveCommand(), a.buildCommand(), a.checkCommand(), a.mapCommand(), a.newCommand(), a.listCommand(),
		a.exerciseCommand(), a.gradeCommand(), a.completionCommand(), a.helpCommand(),
	}
	for _, c := range commands {
		c.Before, c.OnUsageError, c.CustomHelpTemplate = a.checkArgs, a.flagError, commandHelp
		c.HideHelp = true // or a file named "help" would be taken for a subcommand
	}
	cli.HelpPrinter = a.printHelp
	cli.VersionPrinter = func(c *cli.Context) { a.print("sunsheet " + c.App.Version) }
	return &cli.App{
		Name: "sunsheet", Version: report.Version(), Commands: commands, Action: a.noCommand,
		Writer: a.stdout, ErrWriter: a.stderr, CustomAppHelpTemplate: programHelp,
		HideHelp: true, EnableBashCompletion: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*cli.Context, error) {}, // run chooses the status
	}
}

func (a *app) run(ctx context.Context, args []string) status {
	program := a.program()
	switch last := len(args) - 1; {
	case last >= 0 && args[last] == completionFlag:
		args = a.prepareCompletion(program, args[:last])
	case last >= 0 && args[0] == "__complete": // as saved completion scripts may ask
		args = a.prepareCompletion(program, args[1:])
	default:
		args = a.reorder(program, args)
	}
	err := program.RunContext(ctx, append([]string{program.Name}, args...))
	var s status
	switch {
	case err == nil:
		return statusDone
	case errors.As(err, &s):
		return s
	case errors.Is(err, context.Canceled):
		a.notify("cli.interrupted")
		return statusInterrupted
	case !errors.Is(err, report.ErrNoInput):
		a.notify("cli.error", err.Error())
	}
	return statusUsage
}

func (a *app) errorf(key string, args ...string) error { return errors.New(a.lang.Text(key, args...)) }
