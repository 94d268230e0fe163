package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"sunsheet/report"
)

func (a *app) serveCommand() *cli.Command {
	var o report.PageOptions
	var noOpen bool
	return &cli.Command{
		Name: "serve", ArgsUsage: "[FILE]", Usage: "cli.serve", Description: "cli.serve_details", UsageText: "cli.serve_examples",
		Flags: []cli.Flag{
			a.flag("port", "N", "cli.flag_port", a.setPort(&o.Port)),
			boolFlag("no-open", "cli.flag_no_open", &noOpen),
			a.languageFlag("cli.flag_lang_page", &a.lang),
		},
		Action: func(c *cli.Context) error {
			o.File, o.Language = c.Args().First(), a.lang
			return a.serve(c.Context, o, !noOpen)
		},
	}
}

func (a *app) setPort(into *int) setter {
	return func(_, value string) error {
		port, err := strconv.ParseUint(value, 10, 16)
		if *into = int(port); err != nil {
			return a.errorf("cli.not_a_port", value)
		}
		return nil
	}
}

func (a *app) serve(ctx context.Context, o report.PageOptions, opensBrowser bool) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(signals)
	page, err := report.Serve(o)
	if err != nil {
		return err
	}
	defer page.Close()
	a.print(page.Address())
	a.notify("cli.serving")
	a.notify("cli.serving_keep")
	if opensBrowser {
		openBrowser(page.Address())
	}
	a.awaitStop(ctx, page, signals)
	return nil
}

// awaitStop waits until the page is to be closed. At a keyboard, the first Ctrl-C only warns of what would be lost.
func (a *app) awaitStop(ctx context.Context, page *report.Page, signals <-chan os.Signal) {
	keyboard, isFile := a.stdin.(*os.File)
	mayAsk := isFile && term.IsTerminal(int(keyboard.Fd()))
	ended := ctx.Done()
	if mayAsk {
		ended = nil // the first Ctrl-C ends ctx too
	}
	for {
		var received os.Signal
		select {
		case <-page.Done():
			return
		case <-ended:
		case received = <-signals:
		}
		unsaved := page.Unsaved()
		if len(unsaved) == 0 {
			return
		}
		for _, line := range unsaved {
			_, _ = fmt.Fprintln(a.stderr, line)
		}
		if !mayAsk || received != os.Interrupt {
			a.notify("cli.serving_dropped")
			return
		}
		a.notify("cli.serving_unsaved")
		mayAsk = false
	}
}

// openBrowser may fail unnoticed, since the user has been told to open the address if no page appears.
func openBrowser(address string) {
	command := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "windows":
		command = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case "darwin":
		command = exec.Command("open", address)
	}
	detach(command)
	go func() { _ = command.Run() }()
}
