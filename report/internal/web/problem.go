package web

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/text/wording"
)

// problem is an error or a warning as the page shows it. A part that does not apply is empty.
type problem struct {
	IsError bool
	// Subject is the file or building, and Place its sheet and cell.
	Subject, Place string
	Field, Text    string
}

func problemOf(p result.Problem) problem {
	return problem{IsError: true, Place: p.Place(), Field: p.Field, Text: wording.Sentence(p.Message)}
}

func problemsOf(messages []batch.Message, withSubject bool) []problem {
	all := make([]problem, len(messages))
	for i, m := range messages {
		all[i] = problemOf(result.Problem{Sheet: m.Sheet, Cell: m.Cell, Field: m.Field, Message: m.Text})
		if all[i].IsError = m.Severity == batch.Error; withSubject {
			all[i].Subject = cmp.Or(m.Building, m.File)
		}
	}
	return all
}

// problems is a list with its errors first, cut into what is shown, what is folded and what is only counted.
type problems struct {
	Shown, Folded []problem
	Left          int
	HasErrors     bool
}

func newProblems(all []problem) problems {
	const maxShown, maxListed = 5, 200
	isError := func(p problem) bool { return p.IsError }
	errs := slices.DeleteFunc(slices.Clone(all), func(p problem) bool { return !p.IsError })
	all = slices.Concat(errs, slices.DeleteFunc(slices.Clone(all), isError))
	shown, listed := min(len(all), maxShown), min(len(all), maxListed)
	return problems{Shown: all[:shown], Folded: all[shown:listed], Left: len(all) - listed, HasErrors: len(errs) > 0}
}

// phrase is a part of a message, and may link to a page.
type phrase struct{ Text, Link string }

// commandPages are the pages that stand for the commands and flags that messages name.
// Each has its words under "page.instead_of_" and its name.
var commandPages = map[string]string{
	"list_fields": "lists?list=fields", "list_cities": "lists?list=cities", "list_uses": "lists?list=uses",
	"new": "start", "check": "results", "map": "columns", "exercise": "teach", "grade": "teach",
	"force": "", "redraw": "", "only": "", "all": "", "visible": "columns",
}

var commandOrFlag = regexp.MustCompile("`sunsheet (list [a-z]+|[a-z]+)[^`]*`| --([a-z-]+)")

// withoutCommands rewords a message for those who have no terminal.
func withoutCommands(lang wording.Language, message string) []phrase {
	var phrases []phrase
	done := 0
	for _, at := range commandOrFlag.FindAllStringSubmatchIndex(message, -1) {
		var name string
		start := at[0]
		if at[2] >= 0 {
			name = strings.ReplaceAll(message[at[2]:at[3]], " ", "_")
		} else {
			start, name = start+1, message[at[4]:at[5]]
		}
		link, known := commandPages[name]
		if !known {
			continue
		}
		words := lang.Text("page.instead_of_" + name)
		if start == 0 || strings.HasSuffix(message[:start], ". ") {
			words = strings.TrimSuffix(wording.Sentence(words), ".")
		}
		phrases, done = append(phrases, phrase{Text: message[done:start]}, phrase{words, link}), at[1]
	}
	return append(phrases, phrase{Text: message[done:]})
}
