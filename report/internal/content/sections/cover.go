package sections

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
)

// cover is the first page and the first sheet: who the report is for, the answer, and what to be wary of.
func (b *builder) cover(method body) document.Section {
	c := chapter{document.Section{Title: b.t("cover.title"), Sheet: b.t("cover.sheet")}}
	c.add(b.details())
	c.addEssential(paragraphs(b.used.Info.Introduction.V)...)
	// What qualifies the verdict stands before the chart, so that it is the chart that a long list moves off the page.
	chart := slices.IndexFunc(method.answer, func(block document.Block) bool { _, is := block.(document.Chart); return is })
	if chart < 0 {
		chart = len(method.answer)
	}
	c.add(method.answer[:chart]...)
	if method.scope != "" {
		c.addPrinted(document.Paragraph{Text: method.scope, Small: true})
	}
	c.add(b.warningNote(document.Print, slices.Concat(b.caveats(), method.cautions))...)
	c.add(method.answer[chart:]...)
	c.add(b.warningNote(document.Workbook, b.warnings())...)
	return c.Section
}

func (b *builder) details() document.Details {
	var d document.Details
	add := func(label, text string) {
		if text != "" {
			d.Items = append(d.Items, document.Detail{Label: label, Text: text})
		}
	}
	if id := b.used.Info.ID; id.Origin.Stated() {
		add(schema.ID.Label(b.lang), id.V)
	}
	for _, v := range b.present(schema.Client, schema.Author) {
		add(v.Label, v.Words)
	}
	add(b.t("cover.place"), b.place())
	add(b.t("cover.date"), b.lang.Date(b.Date))
	for _, v := range b.present(schema.MethodField, schema.RegulationField) {
		add(v.Label, v.Words)
	}
	return d
}

// place names the town, and its province where the user gave one.
func (b *builder) place() string {
	s := &b.used.Site
	switch {
	case s.City.IsSet() && s.Province.Origin.Stated() &&
		!strings.EqualFold(s.City.V, s.Province.V) && !strings.Contains(s.City.V, "("):
		return s.City.V + " (" + s.Province.V + ")"
	case s.City.IsSet():
		return s.City.V
	}
	return s.Province.V
}
