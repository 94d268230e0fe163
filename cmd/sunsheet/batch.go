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

// The flags that several commands share.
var (
	onlyOption   = option{name: "only", value: "ID", repeats: true, help: "cli.flag_only"}
	jobsOption   = option{name: "jobs", short: "j", value: "N", help: "cli.flag_jobs"}
	strictOption = option{name: "strict", help: "cli.flag_strict"}
	jsonOption   = option{name: "json", help: "cli.flag_json"}
	dateOption   = option{name: "date", value: "YYYY-MM-DD", help: "cli.flag_date"}
	forceOption  = option{name: "force", help: "cli.flag_force"}
)

// batchOptions reads those flags, and sends the run's messages and progress to the terminal.
func (a *app) batchOptions(c *cli.Context, m *monitor) (report.Options, error) {
	o := report.Options{
		Language: report.Language(c.String("lang")), Fallback: a.lang, Only: c.StringSlice("only"),
		Message: m.message, Progress: m.progress,
	}
	if c.Bool("json") {
		o.JSON = a.stdout
		m.hidesBar = a.width > 0
	}
	var err error
	o.Jobs, err = a.wholeNumber(c, "jobs")
	return o, err
}

// date reads --date, and is zero without it.
func (a *app) date(c *cli.Context) (time.Time, error) {
	const earliest = 1900 // a spreadsheet has no dates before it
	date, err := time.Parse(time.DateOnly, c.String("date"))
	if c.IsSet("date") && (err != nil || date.Year() < earliest) {
		return date, a.errorf("cli.not_a_date", c.String("date"))
	}
	return date, nil
}

func (a *app) whereWritten(p *page, f report.Folder, withFirst bool) {
	p.line(a.lang.Text("cli.written", strconv.Itoa(f.Written), f.Path))
	if f.Unwritten > 0 {
		p.line(a.lang.Text("cli.unwritten", strconv.Itoa(f.Unwritten)))
	}
	if f.First != "" && withFirst {
		p.line(a.lang.Text("cli.open_first", f.First))
	}
}

// monitor shows a run's messages above its progress bar.
type monitor struct {
	*app
	bar      *progressbar.ProgressBar
	hidesBar bool
	// mostWarnings keeps a large batch's errors from scrolling away. It is 0 to show them all.
	mostWarnings, warnings int
}

func (m *monitor) message(message report.Message) {
	if message.Severity == report.Warning {
		if m.warnings++; m.mostWarnings != 0 && m.warnings > m.mostWarnings {
			return
		}
	}
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	_, _ = fmt.Fprintln(m.stderr, message)
}

func (m *monitor) progress(done, total int) {
	const fewest = 10 // fewer are done before a bar could be read
	if !m.showsBar || m.hidesBar || total < fewest {
		return
	}
	if m.bar == nil {
		m.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(m.stderr), progressbar.OptionShowCount(),
			progressbar.OptionSetWidth(30), progressbar.OptionThrottle(80*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	_ = m.bar.Set(done)
}

// close clears the bar, and from then on speaks the language of the input.
func (m *monitor) close(outcome *report.Outcome) {
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	if outcome != nil {
		m.lang = outcome.Language
	}
	if hidden := m.warnings - m.mostWarnings; m.mostWarnings != 0 && hidden > 0 {
		m.tell("cli.more_warnings", strconv.Itoa(hidden))
	}
}

// results shows each building's figures, and why any fails.
func (a *app) results(p *page, outcome *report.Outcome) {
	p.table(outcome.Table())
	failed := slices.DeleteFunc(slices.Clone(outcome.Buildings), func(b report.Building) bool { return b.Status != report.Fail })
	if len(failed) > 0 {
		p.line("")
	}
	for _, b := range failed {
		p.line(a.lang.Text("cli.shortfall", b.ID, b.Shortfall))
	}
}

// tally counts the buildings by status, and names the first few that need attention.
func (a *app) tally(p *page, outcome *report.Outcome) {
	const mostNamed = 5
	total := strconv.Itoa(len(outcome.Buildings))
	p.line(a.lang.Text("cli.tally", total))
	var terms [][2]string
	for _, s := range []report.Status{report.Pass, report.Computed, report.Fail, report.Invalid} {
		var ids []string
		for _, b := range outcome.Buildings {
			if b.Status == s {
				ids = append(ids, b.ID)
			}
		}
		which := strings.Join(ids[:min(len(ids), mostNamed)], ", ")
		switch {
		case len(ids) == 0:
			continue
		case s == report.Pass:
			which = ""
		case s == report.Computed:
			which = a.lang.Text("cli.no_rule")
		case len(ids) > mostNamed:
			which = a.lang.Text("cli.and_more", which, strconv.Itoa(len(ids)-mostNamed))
		default:
			which = a.lang.Text("cli.as_typed", which)
		}
		terms = append(terms, [2]string{pad(strconv.Itoa(len(ids)), len(total), true) + gap + s.In(a.lang), which})
	}
	p.terms(terms)
}

// verdict is the exit status of a run. An error outranks a design that does not comply.
func verdict(outcome *report.Outcome, strict bool) error {
	switch {
	case len(outcome.Buildings) == 0:
		return statusUsage
	case outcome.Errors > 0:
		return statusErrors
	case strict && slices.ContainsFunc(outcome.Buildings, func(b report.Building) bool { return b.Status == report.Fail }):
		return statusFails
	}
	return nil
}
