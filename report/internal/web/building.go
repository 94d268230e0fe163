package web

import (
	"cmp"
	"context"
	"io"
	"net/url"
	"path"
	"slices"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/wording"
)

// designView is the first page of a building's report, with what only its designer is shown.
type designView struct {
	Details []document.Detail
	Verdict verdict
	Figures []figure
	Chart   *chart
	Checks  []checkRow
	Margins []string
	// Scope says what the verdict assumes and leaves out.
	Scope    []string
	Warnings problems
}

type verdict struct {
	Tone        document.Tone
	Title, Text string
}

func verdictOf(v document.Verdict) verdict {
	now := v.Outcome.Now()
	return verdict{now.Tone, now.Text, v.Text}
}

type figure struct{ Label, Value, Unit, Detail string }

type checkRow struct {
	Title, Clause, Value, Limit, Margin string
	Result                              document.Statement
}

// newDesignView is nil for a building with errors.
func newDesignView(p batch.Preview, lang wording.Language) *designView {
	if p.Report == nil {
		return nil
	}
	v := &designView{Warnings: newProblems(problemsOf(p.Warnings, false))}
	show := func(x *formula.Var) string {
		if x == nil {
			return ""
		}
		return x.In(lang)
	}
	// The first page is the first section with a verdict. Only the workbook's lists the checks.
	for _, section := range p.Report.Sections {
		for _, block := range slices.Concat(section.Shown(document.Workbook), section.Shown(document.Print)) {
			switch b := block.(type) {
			case document.Details:
				v.Details = b.Items
			case document.Verdict:
				v.Verdict = verdictOf(b)
			case document.Paragraph:
				if b.AsBuilt {
					v.Margins = append(v.Margins, b.Text)
				}
			case document.Chart:
				v.Chart = newChart(b, lang)
			case document.Figures:
				v.Figures = nil
				for _, f := range b.Items {
					v.Figures = append(v.Figures, figure{f.Var.Label, f.Var.Digits(lang, 0), f.Var.Unit.Label(lang), f.Detail})
				}
			case document.Checks:
				v.Checks = nil
				for _, c := range b.Items {
					limit := c.Relation + "\u00a0" + show(c.Limit)
					v.Checks = append(v.Checks, checkRow{c.Title, c.Clause, show(c.Value), limit, show(c.Margin), c.Outcome.Now()})
				}
			}
		}
		if v.Verdict.Title != "" {
			v.Scope = smallPrint(section.Shown(document.Print))
			break
		}
	}
	return v
}

func smallPrint(blocks []document.Block) (texts []string) {
	for _, block := range blocks {
		if p, ok := block.(document.Paragraph); ok && p.Small {
			texts = append(texts, p.Text)
		}
	}
	return texts
}

// buildingView is one building of the workbook.
type buildingView struct {
	// Report is the address of its PDF.
	Report string
	Errors []problem
	Design *designView
}

func (s *Server) buildingView(row *summary.Row) *buildingView {
	run := s.book.check.run
	p := run.Preview(run.Buildings()[row.Index])
	v := &buildingView{Report: "report?" + url.Values{"id": {row.ID}}.Encode(), Design: newDesignView(p, s.lang)}
	for _, e := range row.Errors {
		v.Errors = append(v.Errors, problemOf(e))
	}
	return v
}

// findRow is nil unless the workbook has been checked and has the building. A link names it by its id,
// which outlasts a new row above it, and by its place, which tells apart two that have one id.
func (s *Server) findRow(r *request) *summary.Row {
	if s.book == nil || s.book.check.isRunning() || s.book.check.run == nil {
		return nil
	}
	var found *summary.Row
	rows := s.book.check.run.Outcome.Rows
	place, _ := r.count("row")
	for i := range rows {
		if rows[i].ID == r.Get("id") && (found == nil || i+1 == place) {
			found = &rows[i]
		}
	}
	return found
}

func (s *Server) buildingPage(r *request) view {
	row := s.findRow(r)
	if row == nil {
		return s.resultsPage(r)
	}
	data := resultsView{Source: s.book.source(), Building: s.buildingView(row), HasOthers: true}
	data.Doubt = s.book.check.run.Buildings()[0].Source.File.InDoubt
	return view{Name: "results", Kind: s.book.name(), Title: row.Label, Data: data}
}

// report builds one building's PDF as the Build page's last options would.
func (s *Server) report(r *request) (download, error) {
	row := s.findRow(r)
	if row == nil {
		return download{}, errGone
	}
	o := batch.Options{Only: []string{row.ID}, NoWorkbook: true, Visible: s.book.visible, Fallback: s.lang, Producer: s.options.Producer}
	if s.build != nil {
		last := request{Values: s.build.typed}
		o.Language = last.language("lang")
		o.Date, _ = last.date() // the build has checked it
	}
	input := s.book.reading.input
	return download{outdir.Stems([]string{row.ID})[0] + ".pdf", func(w io.Writer) error { return writeReport(r.ctx, w, input, o) }}, nil
}

func writeReport(ctx context.Context, w io.Writer, input batch.Input, o batch.Options) error {
	var pdf []byte
	o.Output = batch.Stream(func(name string, data []byte) error {
		if path.Ext(name) == ".pdf" {
			pdf = data
		}
		return nil
	})
	if _, err := batch.Build(ctx, []batch.Input{input}, o); err != nil || pdf == nil {
		return cmp.Or(err, error(wording.Say("page.no_report")))
	}
	_, err := w.Write(pdf)
	return err
}
