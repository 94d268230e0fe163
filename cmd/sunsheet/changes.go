package main

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report"
)

// printChanges says how the run differs from the last one into the same folder, if there was one.
func (a *app) printChanges(changes []report.Change) {
	if len(changes) == 0 {
		return
	}
	a.print("")
	if !slices.ContainsFunc(changes, func(c report.Change) bool { return c.Kind != report.Unchanged }) {
		a.print(a.lang.Text("second.nothing"))
		return
	}
	a.print(a.lang.Text("second.since"))
	var terms [][2]string
	for _, kind := range []report.ChangeKind{report.ChangedVerdict, report.Changed, report.Added, report.Gone, report.Rewritten, report.Unchanged} {
		if some := slices.DeleteFunc(slices.Clone(changes), func(c report.Change) bool { return c.Kind != kind }); len(some) > 0 {
			count := pad(strconv.Itoa(len(some)), len(strconv.Itoa(len(changes))), true)
			terms = append(terms, [2]string{count + gap + kind.In(a.lang), a.changeNote(some)})
		}
	}
	a.printTerms(terms)
}

// changeNote names the first few buildings of one kind.
func (a *app) changeNote(changes []report.Change) string {
	const maxNamed = 10
	var names []string
	for _, c := range changes[:min(len(changes), maxNamed)] {
		switch c.Kind {
		case report.Unchanged:
			return ""
		case report.Rewritten:
			return a.lang.Text("second.why_rewritten")
		case report.ChangedVerdict:
			names = append(names, a.lang.Text("second.from_to", c.ID, c.Before.In(a.lang), c.Now.In(a.lang)))
		default:
			names = append(names, c.ID)
		}
	}
	if len(changes) > maxNamed {
		return a.lang.Text("cli.and_more", strings.Join(names, ", "), strconv.Itoa(len(changes)-maxNamed))
	}
	return a.lang.Text("cli.as_typed", strings.Join(names, ", "))
}
