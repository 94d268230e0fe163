package report

import (
	"slices"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/text/printable"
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
		return batch.OptionError(l.wording(), wording.Say("batch.unknown_language", string(l)))
	}
	return nil
}

// Text returns a sentence of the templates, with args in place of {1} to {9} and made safe
// to print. It serves the sunsheet command: the keys may change in any release, and an unknown one panics.
func (l Language) Text(key string, args ...string) string {
	printed := make([]string, len(args))
	for i, arg := range args {
		printed[i] = printable.Line(arg)
	}
	return l.wording().Text(key, printed...)
}

// Severity says how much a Message matters.
type Severity int

// The severities.
const (
	// Error means that something was not done.
	Error Severity = iota
	// Warning is a doubt about a building's data or design, which its results also list.
	Warning
	// Notice concerns a whole input or an output file, and stops nothing.
	Notice
)

// Message says where something is wrong, what, and how to mend it. A part that does not apply is empty.
type Message struct {
	Severity Severity
	Language Language
	// File is the path of an input or an output.
	File, Sheet, Cell string
	// Building is its name or id, and Field the key of the input to mend.
	Building, Field string
	Text            string
}

// String is the message on one line, safe to print:
//
//	flats.xlsx: Buildings!C9 (Block B): unknown city "Valenica"; did you mean Valencia?
func (m Message) String() string {
	return batch.Message{
		Severity: batch.Severity(m.Severity), Language: m.Language.wording(),
		File: m.File, Sheet: m.Sheet, Cell: m.Cell, Building: m.Building, Text: m.Text,
	}.String()
}

func messageOf(m batch.Message) Message {
	return Message{
		Severity: Severity(m.Severity), Language: Language(m.Language),
		File: m.File, Sheet: m.Sheet, Cell: m.Cell, Building: m.Building, Field: m.Field, Text: m.Text,
	}
}
