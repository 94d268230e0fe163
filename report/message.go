package report

import (
	"errors"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/text/wording"
)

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
	where := m.File
	if place := (result.Problem{Sheet: m.Sheet, Cell: m.Cell}).Place(); place != "" {
		where += ": " + place
	}
	if m.Building != "" {
		where += " (" + m.Building + ")"
	}
	if m.Severity == Warning || m.Severity == Notice {
		return m.Language.Text("batch.warning", where, m.Text)
	}
	return printable(where + ": " + m.Text)
}

// explain words an error of the packages below.
func explain(lang wording.Language, err error) string {
	var unwritten *outdir.Error
	var message *wording.Message
	switch {
	case errors.As(err, &unwritten):
		return unwritten.In(lang)
	case errors.As(err, &message):
		return message.In(lang)
	}
	return err.Error()
}

// aboutFile is the message for an error of outdir.
func aboutFile(lang wording.Language, err error) Message {
	m := Message{Language: Language(lang), Text: explain(lang, err)}
	var unwritten *outdir.Error
	if errors.As(err, &unwritten) {
		m.File = unwritten.Path
	}
	return m
}
