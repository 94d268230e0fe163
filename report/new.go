package report

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/write/xlsx"
)

// NewOptions chooses a template. The zero NewOptions is an English table for f-chart.
type NewOptions struct {
	Language Language
	// Method is one of Methods. Its fields come first, and the example uses it.
	Method string
	// Form asks for one building, a field a line, in place of a table of many.
	Form bool
	// Force overwrites an existing file.
	Force bool
}

// New writes a template to fill in, with an example that builds as it stands. The path ends in .xlsx or .csv.
func New(path string, o NewOptions) error {
	if err := o.Language.check(); err != nil {
		return err
	}
	lang := o.Language.wording()
	if o.Method != "" && !slices.Contains(Methods(), o.Method) {
		return errors.New(o.Language.Text("batch.unknown_method", o.Method, lang.Or(Methods())))
	}
	var template bytes.Buffer
	var err error
	switch wanted := (starter.Options{Method: o.Method, Form: o.Form, Language: lang}); strings.ToLower(filepath.Ext(path)) {
	case ".xlsx":
		err = xlsx.Write(&template, starter.Workbook(wanted))
	case ".csv":
		err = starter.CSV(&template, wanted)
	default:
		err = errors.New(lang.Text("batch.new_format"))
	}
	if err == nil {
		err = outdir.WriteFile(path, outdir.Options{Force: o.Force}, func(w io.Writer) error {
			_, err := template.WriteTo(w)
			return err
		})
	}
	if err != nil {
		return errors.New(Message{File: path, Text: explain(lang, err)}.String())
	}
	return nil
}
