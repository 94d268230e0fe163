package web

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
	"sunsheet/report/internal/write/xlsx"
)

// maxTyped is the characters that a cell holds, since the form is saved as a workbook.
const maxTyped = excelize.TotalCellChars

// draft is the building that is being typed into the form.
type draft struct {
	// typed holds what is not blank, by the names that controlName gives.
	typed url.Values
	// files are those that its fields name.
	files uploads
	// saved is typed, encoded, as it was when it last became a workbook of the user's.
	saved string
}

// controlName names the control of a field, or of one of its months, from 0.
func controlName(f *schema.Field, month int) string {
	if month == form.AllMonths {
		return f.Key
	}
	return formula.CellName(f.Key, month)
}

// monthsOf lists the controls of a field.
func monthsOf(f *schema.Field) []int {
	months := []int{form.AllMonths}
	for m := 0; f.Series != nil && m < 12; m++ {
		months = append(months, m)
	}
	return months
}

func (d *draft) has(f *schema.Field) bool {
	return slices.ContainsFunc(monthsOf(f), func(m int) bool { return d.typed.Has(controlName(f, m)) })
}

func (d *draft) isEmpty() bool {
	return !slices.ContainsFunc(schema.All(), func(f *schema.Field) bool { return f != schema.MethodField && d.has(f) })
}

func (d *draft) method() *schema.Method {
	return cmp.Or(schema.MethodByKey(d.typed.Get(schema.MethodField.Key)), schema.DefaultMethod())
}

func (d *draft) loss() *wording.Message {
	if d.isEmpty() || d.typed.Encode() == d.saved {
		return nil
	}
	return wording.Say("page.loss_form")
}

// take replaces the draft by what the form sent. A chosen file fills in its field.
func (d *draft) take(r *request) (err error) {
	for name := range r.Values {
		if utf8.RuneCountInString(r.Get(name)) > maxTyped {
			return wording.New("page.too_long", wording.Exact(maxTyped))
		}
	}
	d.typed = url.Values{}
	for _, f := range schema.All() {
		for _, m := range monthsOf(f) {
			if text := strings.TrimSpace(r.Get(controlName(f, m))); text != "" {
				d.typed.Set(controlName(f, m), text)
			}
		}
		if chosen := r.files[f.Key]; len(chosen) > 0 && f.Kind == schema.Path {
			if d.files, err = d.files.with(chosen[:1]); err != nil {
				return err
			}
			d.typed.Set(f.Key, chosen[0].name)
		}
	}
	return nil
}

// preview designs the draft. It goes through the reader as a table of one row, so that it may be typed as any cell may.
func (d *draft) preview(ctx context.Context, lang wording.Language) (batch.Preview, error) {
	var table document.Grid
	var cells []document.Cell
	for _, f := range schema.All() {
		for _, m := range monthsOf(f) {
			// Blank columns are kept for the fields that mark the file as a table of buildings.
			if text := d.typed.Get(controlName(f, m)); text != "" || f.Identifies || f == schema.City || f == schema.Occupants {
				table.Columns = append(table.Columns, document.GridColumn{Heading: form.Heading(f, m, lang)})
				if f == schema.ID {
					text = cmp.Or(text, lang.Text("page.file_form"))
				}
				cells = append(cells, document.TextCell(text))
			}
		}
	}
	table.Rows = slices.Values([][]document.Cell{cells})
	var text bytes.Buffer
	if err := csv.WriteWithBOM(&text, table, lang); err != nil {
		return batch.Preview{}, err
	}
	o, explain := quietOptions(lang)
	o.Language = lang
	run, err := batch.Start(ctx, []batch.Input{{Path: "form.csv", Data: text.Bytes(), Files: newFinder(d.files).find}}, o)
	if err != nil {
		return batch.Preview{}, explain(err)
	}
	return run.Preview(run.Buildings()[0]), nil
}

// workbook writes the draft as a template's form is written.
func (d *draft) workbook(ctx context.Context, lang wording.Language) (upload, error) {
	if d.isEmpty() {
		return upload{}, wording.Say("page.form_is_empty")
	}
	p, err := d.preview(ctx, lang)
	if err != nil {
		return upload{}, err
	}
	// What could not be read would be missing from the workbook.
	for _, e := range p.Row.Errors {
		if f := schema.ByKey(e.Field); f != nil && d.has(f) && f.Origin(p.Project) == calc.Blank {
			return upload{}, wording.Say("page.mend_first", wording.Sentence(e.Message))
		}
	}
	if !d.has(schema.ID) {
		p.Project.Info.ID = calc.Text{}
	}
	book := starter.Book{
		Language: lang, Form: true, Title: lang.Text("starter.title", d.method().Label(lang)),
		Buildings: []starter.Building{{Project: *p.Project}},
	}
	var data bytes.Buffer
	err = xlsx.Write(&data, book.Document())
	stem := outdir.Stems([]string{cmp.Or(p.Project.Info.Name.V, lang.Text("page.file_form"))})[0]
	return upload{stem + ".xlsx", data.Bytes()}, err
}

func (s *Server) keepDraft(r *request) (string, error) { return "form", s.draft.take(r) }

func (s *Server) clearDraft(r *request) (string, error) {
	err := r.confirm(s.draft.loss())
	if err == nil {
		s.draft = draft{}
	}
	return "form", err
}

// fillDraft types the example of the method's template.
func (s *Server) fillDraft(r *request) (string, error) {
	if err := r.confirm(s.draft.loss()); err != nil {
		return "", err
	}
	method := s.draft.method()
	example, typed := method.Example(s.lang), url.Values{schema.MethodField.Key: {method.Key}}
	for _, f := range schema.All() {
		months := monthsOf(f)
		for _, m := range months[min(1, len(months)-1):] {
			switch cell := form.Cell(f, &example, max(0, m), s.lang); {
			case f.Origin(&example) == calc.Blank, f == schema.Climate:
			case f.Kind == schema.Choice:
				typed.Set(f.Key, f.Words(&example).V)
			default:
				typed.Set(controlName(f, m), strings.ReplaceAll(cell.Digits(s.lang), groupMark(cell, s.lang), ""))
			}
		}
	}
	s.draft = draft{typed: typed, saved: typed.Encode()}
	return "form", nil
}

// groupMark is what to cut from a number so that it has one reading.
func groupMark(c document.Cell, lang wording.Language) string {
	if c.IsNumber {
		return lang.Text("locale.group_mark")
	}
	return ""
}

func (s *Server) saveDraft(r *request) (download, error) {
	if err := s.draft.take(r); err != nil {
		return download{}, err
	}
	u, err := s.draft.workbook(r.ctx, s.lang)
	if err == nil {
		s.draft.saved = s.draft.typed.Encode()
	}
	return bytesDownload(u.name, u.data), err
}

// openDraft opens the workbook that saving would give.
func (s *Server) openDraft(r *request) (string, error) {
	if err := s.draft.take(r); err != nil {
		return "", err
	}
	u, err := s.draft.workbook(r.ctx, s.lang)
	if err != nil {
		return "", err
	}
	named := slices.DeleteFunc(slices.Clone(s.draft.files), func(file upload) bool {
		return !slices.ContainsFunc(slices.Concat(slices.Collect(maps.Values(s.draft.typed))...), file.is)
	})
	return s.confirmOpen(r, &workbook{path: u.name, files: append(uploads{u}, named...)})
}
