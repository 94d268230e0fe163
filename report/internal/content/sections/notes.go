package sections

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// assumptions is the chapter of everything that the result rests on but the user did not state.
func (b *builder) assumptions(method body) document.Section {
	c := b.chapter("notes.title", "notes.sheet")
	if notes := b.used.Info.Notes; notes.IsSet() {
		c.addEssential(document.Heading{Text: b.t("notes.own")}, document.Paragraph{Text: notes.V})
	}
	if assumed := b.assumed(); len(assumed) > 0 {
		c.addPrinted(essential(document.Heading{Text: b.t("notes.assumed")}), document.Paragraph{Text: b.t("notes.assumed_intro")},
			essential(document.Facts{Vars: assumed}))
	}
	c.add(ifRoom(document.Heading{Text: b.t("notes.limits")}, document.List{Items: method.limits}))
	return c.Section
}

// assumed lists the defaults that were used. A monthly one is the same in every month, and is shown once.
func (b *builder) assumed() []*formula.Var {
	// The first page names the method and the regulation.
	omitted := []string{schema.MethodField.Key, schema.RegulationField.Key}
	// A short report of a year has neither the circuit nor the savings, so nothing in it rests on their defaults.
	y := b.Design.Yearly
	isShort := y != nil && b.used.Info.ReportLength.V == schema.ShortReport
	if isShort || y != nil && y.Circuit == nil {
		omitted = append(omitted, schema.CollectorLitres.Key, schema.PipeLength.Key, schema.PressureMin.Key, schema.PressureMax.Key)
	}
	if isShort {
		omitted = append(omitted, schema.Years.Key, schema.DiscountPercent.Key, schema.Currency.Key)
	}
	vars := slices.DeleteFunc(b.inputs.Assumed(), func(v *formula.Var) bool { return slices.Contains(omitted, v.ID) })
	for i, v := range vars {
		if v.IsSeries() {
			once := *v
			once.ID, once.Values, once.Formula = v.ID+"_assumed", v.Values[:1], nil
			vars[i] = &once
		}
	}
	return vars
}

// references lists the sources.
func (b *builder) references(sources []string) document.Section {
	c := b.chapter("reference.title", "notes.sheet")
	c.add(ifRoom(document.List{Items: slices.Compact(sources), Numbered: true}))
	return c.Section
}

// signature is the place to sign.
func (b *builder) signature() document.Signature {
	info := &b.used.Info
	return document.Signature{
		Statement: b.t("notes.statement"), Caption: b.t("notes.signature"),
		Details: []document.Detail{
			{Label: b.input(schema.Author).Label, Text: info.Author.V},
			{Label: b.input(schema.Licence).Label, Text: info.Licence.V},
			{Label: b.input(schema.Firm).Label, Text: info.Firm.V},
			{Label: b.t("notes.place_and_date")},
		},
	}
}
