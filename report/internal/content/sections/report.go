// Package sections turns a design into a document, one file a subject.
//
// Each result is a formula.Var whose values come from calc and whose formula says
// the same again, for the workbook and for the reader.
package sections

import (
	"slices"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/wording"
)

// Input is what a report is made from.
type Input struct {
	// Project is as the user typed it.
	Project  *calc.Project
	Design   *calc.Design
	Language wording.Language
	Date     time.Time
	Producer string
	Logo     *document.Image
	// Warnings are the reader's. The design's own are added to them.
	Warnings []string
	// Folder is where the workbook will stand.
	Folder string
}

// Report is the document of one building, for both the PDF and the completed workbook.
func Report(in Input) *document.Document {
	b := newBuilder(in)
	return b.document(b.content())
}

// Working is a report's calculation alone, in its method's own units, and
// the condition that its verdict turns on. That is nil where nothing is judged.
func Working(in Input) (chapters []document.Section, verdict formula.Expr) {
	c := newBuilder(in).content()
	if in.Design.Yearly != nil {
		return c.chapters, c.reachesShare
	}
	return c.chapters, c.answer[0].(document.Verdict).Outcome.Holds
}

func newBuilder(in Input) *builder {
	in.Project = withoutOverriddenTilt(in.Project, &in.Design.Used)
	return &builder{Input: in, lang: in.Language, used: &in.Design.Used, inputs: form.NewInputs(in.Project, &in.Design.Used, in.Language)}
}

func (b *builder) content() content {
	switch h := (hand{b, b.Design.Hand}); b.used.Rules.Method.V {
	case calc.MethodScreening:
		return h.screening()
	case calc.MethodFSEC:
		return h.florida()
	case calc.MethodCollectorDay:
		return h.day()
	}
	return b.yearly()
}

// content is a method's part of a report. What every report has is put round it.
type content struct {
	// kind names the report.
	kind string
	// answer opens the first page: the verdict, the headline figures and a chart.
	answer   []document.Block
	chapters []document.Section
	// limits are those of the method. unchecked are the figures that were not checked against their source.
	limits, unchecked []string
	references        []string
	// reachesShare is set where a regulation asks for a share of the year's demand.
	reachesShare formula.Expr
}

func (b *builder) document(c content) *document.Document {
	info := &b.used.Info
	doc := &document.Document{
		Language: b.lang, Kind: c.kind, Title: b.title(), Subtitle: info.Address.V,
		Author: info.Author.V, Firm: info.Firm.V, Logo: b.Logo, Date: b.Date,
		Producer: b.Producer, Fingerprint: form.Fingerprint(b.Project), Contents: true,
		Letter: b.showsUS() || b.worksInUS(),
	}
	c.limits = append(c.limits, b.unitsNote()...)
	closing := []document.Section{b.assumptions(c), b.references(c.references)}
	// The form comes last, once the chapters have given the inputs their formulas.
	opening := []document.Section{b.cover(c.answer), b.inputs.Sheet(b.Folder)}
	doc.Sections = b.inChosenUnits(slices.Concat(opening, c.chapters, closing), b.inputs.Carried())
	return doc
}

func (b *builder) title() string {
	for _, name := range []calc.Text{b.used.Info.Name, b.used.Info.ID} {
		if name.V != "" {
			return name.V
		}
	}
	return b.t("cover.untitled")
}
