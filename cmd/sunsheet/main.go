// Command sunsheet turns a spreadsheet of buildings into solar hot-water designs:
// for each building, a completed workbook and a PDF report.
//
// Run "sunsheet help" for its commands.
package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

	"sunsheet/report"
)

// ballastBytes is counted as live but never touched, so it takes no memory. Each report
// makes megabytes of garbage, and without it the collector would run for every one.
const ballastBytes = 48 << 20

// gracePeriod is how long any stage may go on after Ctrl-C or SIGTERM. Cutting it short is safe, since a file appears whole or not at all.
const gracePeriod = 1500 * time.Millisecond

func main() {
	ballast := make([]byte, ballastBytes)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	a := &app{
		stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr,
		lang:        systemLanguage(os.Getenv, preferredLanguages()),
		width:       terminalWidth(os.Stdout),
		showsBar:    terminalWidth(os.Stderr) > 0,
		ownsConsole: ownsConsole() && term.IsTerminal(int(os.Stdin.Fd())) && terminalWidth(os.Stdout) > 0,
	}
	// After the first Ctrl-C the files in hand are finished, if that is quick. A second ends the program at once.
	interrupted := a.lang.Text("cli.interrupted")
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(gracePeriod)
		_, _ = fmt.Fprintln(os.Stderr, interrupted)
		os.Exit(int(statusInterrupted))
	})
	run := a.run
	if a.ownsConsole {
		run = a.runInWindow
	}
	status := run(ctx, os.Args[1:])
	runtime.KeepAlive(ballast)
	os.Exit(int(status))
}

// terminalWidth is 0 for anything but a terminal.
func terminalWidth(f *os.File) int {
	if !term.IsTerminal(int(f.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	return defaultWidth
}

// systemLanguage is the first language that the environment or else the system asks for, if sunsheet speaks it.
func systemLanguage(getenv func(string) string, preferred []string) report.Language {
	// The environment names one language. The system lists several, such as Spanish after Catalan.
	if locale := cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG")); locale != "" {
		preferred = []string{locale}
	}
	for _, locale := range preferred {
		code := locale[:strings.IndexAny(locale+".", "_-.@")]
		if lang := report.Language(strings.ToLower(code)); slices.Contains(report.Languages(), lang) {
			return lang
		}
	}
	return report.Languages()[0]
}
