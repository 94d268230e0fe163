// Package customary restates a document in US customary units, or one that was worked in them in SI.
//
// A worked step keeps the units that its formula's constants belong to, and gains its result in the others.
// Everything else shows a twin of each quantity. In a workbook the twin is a formula of the original,
// which keeps its cell in a form or a step, or else moves to a sheet of its own.
package customary

import (
	"math"
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Units is how one document is converted.
type Units struct {
	lang wording.Language
	// toSI converts US units to SI. Tables then stay as they are, since they are those of a US publication.
	toSI        bool
	conversions map[unit.Unit]conversion
	// singles are the document's single values.
	singles map[unit.Unit][]float64
}

// AsWorked converts nothing.
func AsWorked(lang wording.Language) *Units { return &Units{lang: lang} }

// Choose settles the units that suit the sizes of a document's values.
func Choose(sections []document.Section, lang wording.Language, toSI bool, currency string) *Units {
	u := &Units{lang: lang, toSI: toSI, singles: map[unit.Unit][]float64{}}
	largest := map[unit.Unit]float64{}
	for _, s := range sections {
		for _, block := range append(s.Shown(document.Print), s.Shown(document.Workbook)...) {
			for _, v := range document.VarsOf(block) {
				for _, x := range v.Values {
					largest[v.Unit] = max(largest[v.Unit], math.Abs(x))
				}
				if len(v.Values) == 1 {
					u.singles[v.Unit] = append(u.singles[v.Unit], v.Values[0])
				}
			}
		}
	}
	if toSI {
		u.conversions = siUnits.choose(largest, currency)
	} else {
		u.conversions = usUnits.choose(largest, currency)
	}
	return u
}

type converter struct {
	*Units
	twins map[*formula.Var]*formula.Var
	// housed are the originals that have a cell in the workbook.
	housed map[*formula.Var]bool
	// moved and movedTables are the originals whose places twins have taken. plotted are those of charts.
	moved, plotted []*formula.Var
	movedTables    []document.Block
}

// Convert returns the sections with their values converted, followed by the sheet of originals and by the
// sheets of inputs, which are read back and so left whole. It changes neither the sections nor their Vars.
func (u *Units) Convert(sections, inputs []document.Section) []document.Section {
	if u.conversions == nil {
		return slices.Concat(sections, inputs)
	}
	c := &converter{Units: u, twins: map[*formula.Var]*formula.Var{}, housed: map[*formula.Var]bool{}}
	for _, s := range slices.Concat(sections, inputs) {
		for _, block := range s.Shown(document.Workbook) {
			for _, v := range c.staying(block) {
				c.housed[v] = true
			}
		}
	}
	converted := slices.Clone(sections)
	for i, s := range converted {
		converted[i].Blocks = c.blocks(s.Blocks, s.Medium.Includes(document.Workbook))
	}
	return slices.Concat(converted, c.originals(), inputs)
}

// staying lists the Vars that a block will still be a home to.
func (c *converter) staying(block document.Block) []*formula.Var {
	switch b := block.(type) {
	case document.Step:
		if b.Var.IsSeries() {
			return nil
		}
	case document.Table:
		if !c.toSI {
			return nil
		}
	case document.Form, document.FormTable, document.Grid:
	default:
		return nil
	}
	return document.VarsOf(block)
}

// twin is a quantity in the other units, or the quantity itself if it has nothing to convert.
func (c *converter) twin(v *formula.Var) *formula.Var {
	if v == nil {
		return nil
	}
	return c.twinBy(v, v.Unit)
}

// twinBy converts v as a value in the unit u is.
func (c *converter) twinBy(v *formula.Var, u unit.Unit) *formula.Var {
	to, ok := c.conversions[u]
	if !ok || len(v.Values) == 0 {
		return v
	}
	if known := c.twins[v]; known != nil {
		return known
	}
	t := &formula.Var{
		ID: v.ID + "_converted", Label: v.Label, Symbol: v.Symbol, Unit: to.to, Formula: to.formula(v),
		Source: c.lang.Text("customary.from", v.Unit.Label(c.lang)), Values: make([]float64, len(v.Values)),
	}
	if key := "customary.label_" + v.ID; !c.toSI && wording.Has(key) {
		t.Label = c.lang.Text(key)
	}
	if !v.IsSeries() {
		t.Formula = formula.IfNumber(v, t.Formula)
	}
	for i, x := range v.Values {
		t.Values[i] = to.of(x)
	}
	t.Decimals = to.decimals(v.ShownDecimals(), t.Values...)
	c.twins[v] = t
	return t
}

// originals is the sheet of the quantities that lost their cells to twins, if there are any.
func (c *converter) originals() []document.Section {
	var singles []*formula.Var
	for _, v := range c.moved {
		if !c.housed[v] && c.twins[v] != nil && !v.IsSeries() {
			c.housed[v], singles = true, append(singles, v)
		}
	}
	// What only a chart showed needs no second cell: its twin takes its formula over.
	for _, v := range c.plotted {
		if t := c.twins[v]; t != nil && !c.housed[v] {
			if t.Formula, t.Source, t.Validity = nil, v.Source, v.Validity; v.Formula != nil {
				t.Formula = c.conversions[v.Unit].formula(v.Formula)
			}
		}
	}
	blocks := c.movedTables
	if singles != nil {
		blocks = append([]document.Block{document.Facts{Vars: singles}}, blocks...)
	}
	if blocks == nil {
		return nil
	}
	name := c.lang.Text("customary.sheet_si")
	if c.toSI {
		name = c.lang.Text("customary.sheet_us")
	}
	intro := document.Paragraph{Text: c.lang.Text("customary.originals"), Small: true}
	return []document.Section{{Title: name, Sheet: name, Medium: document.Workbook, Blocks: append([]document.Block{intro}, blocks...)}}
}
