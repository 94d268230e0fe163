package report

import (
	"slices"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/text/wording"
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
		return batch.OptionError(lang, wording.Say("batch.unknown_method", o.Method, lang.Or(Methods())))
	}
	return batch.SaveTemplate(path, starter.Options{Method: o.Method, Form: o.Form, Language: lang}, o.Force)
}
