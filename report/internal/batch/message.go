package batch

import (
	"errors"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/text/printable"
	"sunsheet/report/internal/text/wording"
)

// Severity says how much a Message matters.
type Severity int

// The severities, as package report documents and numbers them.
const (
	Error Severity = iota
	Warning
	Notice
)

// Message says where something is wrong, what, and how to mend it. A part that does not apply is empty.
type Message struct {
	Severity          Severity
	Language          wording.Language
	File, Sheet, Cell string
	Building, Field   string
	Text              string
}

// MessageOf is the message for a problem in a file.
func MessageOf(severity Severity, lang wording.Language, path string, p input.Problem) Message {
	return messageOf(severity, lang, path, worded(lang, p))
}

// worded puts a problem of the reader's into a language.
func worded(lang wording.Language, p input.Problem) result.Problem {
	return result.Problem{Sheet: p.Sheet, Cell: p.Cell, Field: p.Field, Message: p.Message.In(lang)}
}

func messageOf(severity Severity, lang wording.Language, path string, p result.Problem) Message {
	return Message{Severity: severity, Language: lang, File: path, Sheet: p.Sheet, Cell: p.Cell, Field: p.Field, Text: p.Message}
}

// String is the message on one line, safe to print.
func (m Message) String() string {
	where := m.File
	if place := (result.Problem{Sheet: m.Sheet, Cell: m.Cell}).Place(); place != "" {
		where += ": " + place
	}
	if m.Building != "" {
		where += " (" + m.Building + ")"
	}
	if m.Severity == Warning || m.Severity == Notice {
		return printable.Line(m.Language.Text("batch.warning", where, m.Text))
	}
	return printable.Line(where + ": " + m.Text)
}

// Explain words an error of any stage.
func Explain(lang wording.Language, err error) string {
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

// OptionError says, safe to print, why a run cannot start as it was asked to.
func OptionError(lang wording.Language, why *wording.Message) error {
	return errors.New(printable.Line(why.In(lang)))
}

// FileError says, safe to print, why a file stops a run.
func FileError(lang wording.Language, path string, why error) error {
	return errors.New(Message{File: path, Text: Explain(lang, why)}.String())
}

// outputError is the message for a file or folder that could not be written.
func outputError(lang wording.Language, err error) Message {
	m := Message{Language: lang, Text: Explain(lang, err)}
	var unwritten *outdir.Error
	if errors.As(err, &unwritten) {
		m.File = unwritten.Path
	}
	return m
}
