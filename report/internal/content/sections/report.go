// Package sections turns a design into a document, one file a subject.
//
// Each result is a formula.Var whose values come from calc and whose formula says
// the same again, for the workbook and for the reader.
package sections

import (
	"cmp"
	"slices"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/customary"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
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
	// Warnings are those of the building's cells and weather file, for the designer. The design's own are added to them.
	Warnings []string
	// Folder is where the workbook will stand.
	Folder string
}

// Report is the document of one building, for both the PDF and the completed workbook.
func Report(in Input) *document.Document {
	b := newBuilder(in, customary.AsWorked(in.Language))
	doc := b.document()
	if b.showsUS() || b.worksInUS() {
		// The units depend on the sizes of the results, so the report is worded again once they are chosen.
		all := slices.Concat(doc.Sections, b.inputs.Carried())
		b = newBuilder(in, customary.Choose(all, b.lang, !b.showsUS(), b.used.Money.Currency.V))
		doc = b.document()
	}
	doc.Sections = b.units.Convert(doc.Sections, b.inputs.Carried())
	if b.isBrief() {
		b.shorten(doc)
	}
	return doc
}

// Working is a report's calculation alone, in its method's own units, and
// the condition that its verdict turns on. That is nil where nothing is judged.
func Working(in Input) (chapters []document.Section, verdict formula.Expr) {
	body := newBuilder(in, customary.AsWorked(in.Language)).body()
	return body.chapters, body.verdict
}

func newBuilder(in Input, units *customary.Units) *builder {
	used := &in.Design.Used
	in.Project = withoutOverriddenTilt(in.Project, used)
	return &builder{Input: in, lang: in.Language, used: used, inputs: form.NewInputs(in.Project, used, in.Language), units: units}
}

func (b *builder) showsUS() bool { return b.used.Info.Units.V == "us" }

func (b *builder) worksInUS() bool { return schema.MethodOf(b.used).WorksInUS }

// body is a method's part of a report. What every report has is put round it.
type body struct {
	// kind names the report.
	kind string
	// answer opens the first page: the verdict, the headline figures and a chart.
	answer   []document.Block
	chapters []document.Section
	// scope says what the verdict leaves out, and cautions what advice the design breaks. Both stand on the first page.
	scope    string
	cautions []string
	// limits are those of the method.
	limits     []string
	references []string
	// verdict is the condition that an exercise asks about, or nil.
	verdict formula.Expr
	// valid and inRange are the conditions of the workbook's document.Guard, or nil.
	valid, inRange formula.Expr
}

func (b *builder) document() *document.Document {
	c, info := b.body(), &b.used.Info
	c.limits = slices.Concat(c.limits,
		b.when(b.showsUS() && !b.worksInUS(), "customary.note_us"), b.when(!b.showsUS() && b.worksInUS(), "customary.note_si"))
	closing := append([]document.Section{b.assumptions(c)}, b.ending(c.references)...)
	// The form comes last, once the chapters have given the inputs their formulas.
	opening := []document.Section{b.cover(c), b.inputs.Sheet(b.Folder)}
	return &document.Document{
		Language: b.lang, Kind: cmp.Or(info.ReportTitle.V, c.kind), Title: b.title(), Subtitle: info.Address.V,
		Author: info.Author.V, Firm: info.Firm.V, Logo: b.Logo, Date: b.Date, Look: LookOf(info), CoverDetails: b.details().Items,
		Producer: b.Producer, Fingerprint: form.Fingerprint(b.Project), Contents: true,
		Letter:   b.showsUS() || b.worksInUS(),
		Guard:    b.guard(c),
		Sections: slices.Concat(opening, c.chapters, closing),
	}
}

func (b *builder) title() string {
	for _, name := range []calc.Text{b.used.Info.Name, b.used.Info.ID} {
		if name.V != "" {
			return name.V
		}
	}
	return b.t("cover.untitled")
}
