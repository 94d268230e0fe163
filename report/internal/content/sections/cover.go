package sections

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// coverWarnings is how many warnings the first page has room for. The rest are with the assumptions.
const coverWarnings = 2

// cover is the first page and the first sheet: who the report is for, the answer, and what to be wary of.
func (b *builder) cover(answer []document.Block) document.Section {
	c := chapter{document.Section{Title: b.t("cover.title"), Sheet: b.t("cover.sheet")}}
	c.add(b.details())
	c.add(paragraphs(b.used.Info.Introduction.V)...)
	c.add(answer...)
	if warnings := b.warnings(); len(warnings) > coverWarnings {
		more := b.t("cover.more_warnings", count(len(warnings)), wording.New("notes.title"))
		c.add(b.warningNote([]string{warnings[0], more}))
	} else if warnings != nil {
		c.add(b.warningNote(warnings))
	}
	return c.Section
}

func (b *builder) details() document.Details {
	var d document.Details
	add := func(label, text string) {
		if text != "" {
			d.Items = append(d.Items, document.Detail{Label: label, Text: text})
		}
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
	case s.City.IsSet() && s.Province.Origin.Stated() && !strings.EqualFold(s.City.V, s.Province.V):
		return s.City.V + " (" + s.Province.V + ")"
	case s.City.IsSet():
		return s.City.V
	}
	return s.Province.V
}

// warnings lists the design's warnings and then the reader's, each once.
func (b *builder) warnings() []string {
	var lines []string
	add := func(clause string) {
		if line := wording.Sentence(clause); !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for _, p := range b.Design.Warnings {
		add(b.units.Text(Problem(p)))
	}
	for _, w := range b.Warnings {
		add(w)
	}
	return lines
}

func (b *builder) warningNote(lines []string) document.Note {
	return document.Note{Tone: document.Caution, Title: b.t("cover.warnings"), Lines: lines}
}
