package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

// monitor shows a run's messages above its progress bar.
type monitor struct {
	*app
	bar *progressbar.ProgressBar
	// maxWarnings keeps a large batch's errors from scrolling away. It is 0 to show them all.
	maxWarnings, warnings int
}

// newMonitor sends a run's messages, progress and JSON to the terminal.
func (a *app) newMonitor(c *cli.Context, o *report.Options) *monitor {
	m := &monitor{app: a}
	o.Fallback, o.Message, o.Progress = a.lang, m.message, m.progress
	o.Group = true
	o.Password = a.passwords(c.Context)
	if c.Bool("json") {
		o.JSON = a.stdout
		a.showsBar = a.showsBar && a.width == 0 // the bar would be drawn over the JSON
	}
	return m
}

func (m *monitor) hidesWarnings() bool { return m.maxWarnings != 0 && m.warnings > m.maxWarnings }

func (m *monitor) message(message report.Message) {
	if message.Severity == report.Warning {
		m.warnings++
		if m.hidesWarnings() {
			return
		}
	}
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	_, _ = fmt.Fprintln(m.stderr, message)
}

func (m *monitor) progress(done, total int) {
	const minTotal = 10 // fewer are done before a bar could be read
	if !m.showsBar || total < minTotal {
		return
	}
	if m.bar == nil {
		m.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(m.stderr), progressbar.OptionShowCount(),
			progressbar.OptionSetWidth(30), progressbar.OptionThrottle(80*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	_ = m.bar.Set(done)
}

// close clears the bar, and switches to the language of the input.
func (m *monitor) close(outcome *report.Outcome) {
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	if outcome != nil {
		m.lang = outcome.Language
	}
	if m.hidesWarnings() {
		m.notify("cli.more_warnings", strconv.Itoa(m.warnings-m.maxWarnings))
	}
}

// printResults shows each building's figures, and why any fails.
func (a *app) printResults(outcome *report.Outcome) {
	a.printTable(outcome.Table())
	for i, b := range withStatus(outcome, report.Fail) {
		if i == 0 {
			a.print("")
		}
		a.print(a.lang.Text("cli.shortfall", b.ID, b.Shortfall))
	}
	for i, line := range outcome.Margins() {
		if i == 0 {
			a.print("")
			a.print(a.lang.Text("margin.thinnest"))
		}
		a.print(line)
	}
}

// printTally counts the buildings by status, and names the first few that need attention.
func (a *app) printTally(outcome *report.Outcome) {
	total := strconv.Itoa(len(outcome.Buildings))
	a.print(a.lang.Text("cli.tally", total))
	var terms [][2]string
	for _, s := range []report.Status{report.Pass, report.Computed, report.Fail, report.Invalid} {
		if buildings := withStatus(outcome, s); len(buildings) > 0 {
			count := pad(strconv.Itoa(len(buildings)), len(total), true)
			terms = append(terms, [2]string{count + gap + s.In(a.lang), a.tallyNote(s, buildings)})
		}
	}
	a.printTerms(terms)
}

func (a *app) tallyNote(s report.Status, buildings []report.Building) string {
	const maxNamed = 5
	var ids []string
	for _, b := range buildings[:min(len(buildings), maxNamed)] {
		ids = append(ids, b.ID)
	}
	switch {
	case s == report.Pass:
		return ""
	case s == report.Computed:
		return a.lang.Text("cli.no_rule")
	case len(buildings) > maxNamed:
		return a.lang.Text("cli.and_more", strings.Join(ids, ", "), strconv.Itoa(len(buildings)-maxNamed))
	}
	return a.lang.Text("cli.as_typed", strings.Join(ids, ", "))
}

func (a *app) printFolder(f report.Folder, withFirst bool) {
	a.print(a.lang.Text("cli.written", strconv.Itoa(f.Written), f.Path))
	if f.Kept > 0 {
		a.print(a.lang.Text("second.kept", strconv.Itoa(f.Kept)))
	}
	if f.Unwritten > 0 {
		a.print(a.lang.Text("cli.unwritten", strconv.Itoa(f.Unwritten)))
	}
	if f.First != "" && withFirst {
		a.print(a.lang.Text("cli.open_first", f.First))
	}
}

// exitStatus ranks an error above a design that does not comply.
func exitStatus(outcome *report.Outcome, strict bool) error {
	switch {
	case len(outcome.Buildings) == 0:
		return statusUsage
	case outcome.Errors > 0:
		return statusErrors
	case strict && len(withStatus(outcome, report.Fail)) > 0:
		return statusFails
	}
	return nil
}

func withStatus(outcome *report.Outcome, s report.Status) []report.Building {
	return slices.DeleteFunc(slices.Clone(outcome.Buildings), func(b report.Building) bool { return b.Status != s })
}
