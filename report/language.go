package report

import (
	"errors"
	"slices"
	"strings"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/text/wording"
)

// Language is a two-letter code. Where one is needed, an empty or unknown Language stands for English.
type Language string

// Languages lists the languages that sunsheet speaks.
func Languages() []Language {
	var all []Language
	for _, l := range wording.Languages() {
		all = append(all, Language(l))
	}
	return all
}

func (l Language) wording() wording.Language {
	if slices.Contains(wording.Languages(), wording.Language(l)) {
		return wording.Language(l)
	}
	return wording.English
}

func (l Language) check() error {
	if l != "" && Language(l.wording()) != l {
		return errors.New(l.Text("batch.unknown_language", string(l)))
	}
	return nil
}

// Text returns a sentence of the templates, with args in place of {1} to {9} and made safe
// to print. It serves the sunsheet command: the keys may change in any release, and an unknown one panics.
func (l Language) Text(key string, args ...string) string {
	printed := make([]string, len(args))
	for i, arg := range args {
		printed[i] = printable(arg)
	}
	return l.wording().Text(key, printed...)
}

// printable keeps users' text on its line, and keeps it from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t', r == '\u00a0':
			return ' '
		case result.IsControl(r):
			return '\ufffd'
		}
		return r
	}, text)
}
